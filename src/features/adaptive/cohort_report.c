/* Writes a cohort's figures as text and as JSON. */
#include "features/adaptive/adaptive.h"

#include <math.h>
#include <stdio.h>

#include "base/memory.h"
#include "base/table.h"

static const char *const ARM_NAMES[CAREER_KIND_COUNT] = {"adaptive", "fixed"};

static void describe_means(Table *table, const char *label, const CohortMeans *means) {
    table_text(table, label);
    table_cell(table, "%.0f", means->bpm);
    table_cell(table, "%.2f", means->target);
    table_cell(table, "%.2f", means->predicted);
    table_cell(table, "%.2f", means->truth);
    table_cell(table, "%.3f", means->error);
    table_cell(table, "%.3f", means->distance);
    table_cell(table, "%.1f", means->deaths);
    table_cell(table, "%.1f", means->weakest_deaths);
    table_cell(table, "%.1f", means->fun);
    table_end_row(table);
}

static void describe_arm(const Cohort *cohort, CareerKind kind, Buffer *out) {
    const TableColumn columns[] = {
        {ARM_NAMES[kind], 0, 8, TABLE_LEFT}, {"BPM", 1, 4, TABLE_RIGHT},
        {"target", 1, 7, TABLE_RIGHT},       {"predicted", 1, 10, TABLE_RIGHT},
        {"true", 1, 5, TABLE_RIGHT},         {"error", 1, 6, TABLE_RIGHT},
        {"distance", 1, 9, TABLE_RIGHT},     {"deaths", 1, 7, TABLE_RIGHT},
        {"weakest", 1, 8, TABLE_RIGHT},      {"fun", 1, 4, TABLE_RIGHT},
    };
    Table table = table_start(out, columns, COUNT_OF(columns));
    buffer_append(out, "\n");
    table_headings(&table);
    for (int32_t i = 0; i < CAREER_LEVELS; i++) {
        char label[24];
        snprintf(label, sizeof label, "level %d", (int)i + 1);
        describe_means(&table, label, &cohort->arms[kind].levels[i]);
    }
    describe_means(&table, "all", &cohort->arms[kind].all);
}

void cohort_describe(const Cohort *cohort, Buffer *out) {
    const CohortArm *adaptive = &cohort->arms[CAREER_ADAPTIVE];
    const CohortArm *fixed = &cohort->arms[CAREER_FIXED];
    buffer_printf(
        out,
        "Prediction against truth for %d simulated %s (seed %llu). No people took part.\n"
        "Target, predicted and true are shares of attempts lost: 0.5 is two tries, and\n"
        "0.9 is ten. True is from %d attempts. Error is from predicted to true, and\n"
        "distance from true to target. Weakest is the deaths of the least skilled third.\n",
        (int)cohort->players, cohort->players == 1 ? "player" : "players",
        (unsigned long long)cohort->seed, COHORT_TRUTH_RUNS);
    describe_arm(cohort, CAREER_ADAPTIVE, out);
    describe_arm(cohort, CAREER_FIXED, out);
    buffer_printf(out,
                  "\nFor these simulated players:\n"
                  "  Prediction error on adaptive levels %d to %d: %.3f\n"
                  "  On level %d: %.3f, where the best single guess for everyone gives %.3f\n"
                  "  Tries taken are off the target by a factor of %.2f adaptive, %.2f fixed\n"
                  "  Distance from the target: %.3f adaptive, %.3f fixed (%.1f to 1)\n"
                  "  Deaths a level in the weakest third: %.1f adaptive, %.1f fixed\n"
                  "  Levels given up: %.0f%% adaptive, %.0f%% fixed\n"
                  "  Targets that no level could reach: %.0f%%\n",
                  COHORT_JUDGED_FROM + 1, CAREER_LEVELS, adaptive->judged_error, CAREER_LEVELS,
                  adaptive->levels[CAREER_LEVELS - 1].error, adaptive->single_guess_error,
                  exp(adaptive->all.tries_off), exp(fixed->all.tries_off), adaptive->all.distance,
                  fixed->all.distance, cohort_closeness(cohort), adaptive->all.weakest_deaths,
                  fixed->all.weakest_deaths, 100 * adaptive->all.given_up,
                  100 * fixed->all.given_up, 100 * cohort->out_of_reach);
}

enum { DECIMALS = 4 };

static void write_means(JsonWriter *writer, const CohortMeans *means) {
    json_write_double(writer, "bpm", means->bpm, 1);
    json_write_double(writer, "seconds", means->seconds, 1);
    json_write_double(writer, "target", means->target, DECIMALS);
    json_write_double(writer, "predicted", means->predicted, DECIMALS);
    json_write_double(writer, "true", means->truth, DECIMALS);
    json_write_double(writer, "error", means->error, DECIMALS);
    json_write_double(writer, "distance", means->distance, DECIMALS);
    json_write_double(writer, "tries_off_by_factor", exp(means->tries_off), DECIMALS);
    json_write_double(writer, "deaths", means->deaths, 2);
    json_write_double(writer, "weakest_third_deaths", means->weakest_deaths, 2);
    json_write_double(writer, "given_up", means->given_up, DECIMALS);
    json_write_double(writer, "fun", means->fun, 2);
}

static void write_arm(JsonWriter *writer, const char *key, const CohortArm *arm) {
    json_begin_object(writer, key, JSON_BLOCK);
    write_means(writer, &arm->all);
    json_write_double(writer, "error_from_third_level", arm->judged_error, DECIMALS);
    json_write_double(writer, "single_guess_error", arm->single_guess_error, DECIMALS);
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
        write_arm(writer, ARM_NAMES[kind], &cohort->arms[kind]);
    }
    json_end(writer);
}
