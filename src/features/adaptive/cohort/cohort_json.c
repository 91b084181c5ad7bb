#include "features/adaptive/cohort/cohort_json.h"

enum { DECIMALS = 4 };

static void write_means(JsonWriter *writer, const CohortMeans *means) {
    json_write_double(writer, "bpm", means->bpm, 1);
    json_write_double(writer, "target", means->target, DECIMALS);
    json_write_double(writer, "predicted", means->predicted, DECIMALS);
    json_write_double(writer, "true", means->truth, DECIMALS);
    json_write_double(writer, "error", means->error, DECIMALS);
    json_write_double(writer, "distance", means->distance, DECIMALS);
    json_write_double(writer, "deaths", means->deaths, 2);
    json_write_double(writer, "weakest_third_deaths", means->weakest_deaths, 2);
    json_write_double(writer, "given_up", means->given_up, DECIMALS);
    json_write_double(writer, "fun", means->fun, 2);
}

static void write_arm(JsonWriter *writer, const char *key, const CohortArm *arm) {
    json_begin_object(writer, key, JSON_BLOCK);
    write_means(writer, &arm->all);
    json_write_double(writer, "error_from_third_level", arm->judged_error, DECIMALS);
    json_begin_array(writer, "levels", JSON_BLOCK);
    for (int32_t i = 0; i < CAREER_LEVELS; i++) {
        json_begin_object(writer, NULL, JSON_INLINE);
        json_write_int(writer, "level", i + 1);
        write_means(writer, &arm->levels[i]);
        json_end(writer);
    }
    json_end(writer);
    json_end(writer);
}

void cohort_write_json(JsonWriter *writer, const char *key, const Cohort *cohort) {
    json_begin_object(writer, key, JSON_BLOCK);
    json_write_bool(writer, "simulated", true);
    json_write_int(writer, "players", cohort->players);
    json_write_int(writer, "seed", (int64_t)cohort->seed);
    json_write_int(writer, "truth_runs", COHORT_TRUTH_RUNS);
    json_write_double(writer, "times_closer_to_target", cohort_closeness(cohort), 2);
    json_write_double(writer, "out_of_reach", cohort->out_of_reach, DECIMALS);
    for (CareerKind kind = 0; kind < CAREER_KIND_COUNT; kind++) {
        write_arm(writer, COHORT_ARM_NAMES[kind], &cohort->arms[kind]);
    }
    json_end(writer);
}
