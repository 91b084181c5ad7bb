#include <stdlib.h>

#include "base/memory.h"
#include "features/profile/store/note_counts.h"
#include "features/profile/store/timing_json.h"
#include "features/profile/store/transfer.h"
#include "game/mode.h"
#include "store/template_file.h"

static void write_adaptive_level(JsonWriter *writer, const AdaptiveLevel *adaptive_level) {
    json_begin_object(writer, NULL, JSON_INLINE);
    json_write_int(writer, "version", adaptive_level->version);
    json_write_int(writer, "target_milli", adaptive_level->target_milli);
    json_write_int(writer, "predicted_milli", adaptive_level->predicted_milli);
    json_write_bool(writer, "reached", adaptive_level->reached);
    json_write_int(writer, "error_ms", adaptive_level->error_ms);
    json_write_int(writer, "deaths", adaptive_level->deaths);
    json_write_text(writer, "outcome", ADAPTIVE_LEVEL_OUTCOME_NAMES[adaptive_level->outcome]);
    json_write_int(writer, "difficulty", adaptive_level->rating.difficulty);
    json_write_int(writer, "fun", adaptive_level->rating.fun);
    template_file_write_value(writer, "level", &adaptive_level->level);
    json_end(writer);
}

static void write_adaptive_levels(JsonWriter *writer, const Profile *profile) {
    int32_t count = adaptive_levels_count(profile->db, profile->account.id);
    AdaptiveLevel *adaptive_levels = memory_new((size_t)count, sizeof *adaptive_levels);
    count = adaptive_levels_load(profile->db, profile->account.id, adaptive_levels, count);
    json_begin_array(writer, "adaptive_levels", JSON_BLOCK);
    for (int32_t i = 0; i < count; i++) {
        write_adaptive_level(writer, &adaptive_levels[i]);
        adaptive_level_free(&adaptive_levels[i]);
    }
    json_end(writer);
    free(adaptive_levels);
}

static void write_states(JsonWriter *writer, const Profile *profile) {
    DbRows rows =
        db_query(profile->db,
                 "SELECT name, version, value FROM player_state WHERE player_id = ? ORDER BY name",
                 DB_ARGS(db_int(profile->account.id)));
    json_begin_array(writer, "state", JSON_BLOCK);
    while (db_next(&rows)) {
        json_begin_object(writer, NULL, JSON_INLINE);
        json_write_text(writer, "name", db_column_text(&rows, 0));
        json_write_int(writer, "version", db_column_int(&rows, 1));
        json_write_text(writer, "value", db_column_text(&rows, 2));
        json_end(writer);
    }
    json_end(writer);
}

/* A replay stays the text that it was saved as, so that it counts as one value of the file. */
static void write_result(JsonWriter *writer, const Result *result, const char *replay) {
    json_begin_object(writer, NULL, JSON_INLINE);
    json_write_int(writer, "played_s", result->played_s);
    json_write_text(writer, "mode", mode_name(result->mode));
    json_write_text(writer, "level_key", result->level_key);
    json_write_text(writer, "level_name", result->level_name);
    json_write_text(writer, "input", result->input);
    json_write_bool(writer, "ranked", result->ranked);
    json_write_bool(writer, "won", result->won);
    json_write_int(writer, "score", result->score);
    json_write_int(writer, "obstacles", result->obstacles);
    json_write_int(writer, "coins", result->coins);
    json_write_int(writer, "duration_ms", result->duration_ms);
    if (replay[0] != '\0') {
        json_write_text(writer, "replay", replay);
    }
    json_end(writer);
}

static void write_results(JsonWriter *writer, const Profile *profile) {
    DbRows rows = db_query(profile->db,
                           "SELECT " RESULT_COLUMNS ", replay FROM results"
                           " LEFT JOIN replays ON result_id = id"
                           " WHERE results.player_id = ? ORDER BY id",
                           DB_ARGS(db_int(profile->account.id)));
    json_begin_array(writer, "results", JSON_BLOCK);
    while (db_next(&rows)) {
        const Result result = results_read(&rows);
        write_result(writer, &result, db_column_text(&rows, RESULT_COLUMN_COUNT));
    }
    json_end(writer);
}

void profile_write_members(const Profile *profile, JsonWriter *writer) {
    timing_json_write(writer, profile);
    write_adaptive_levels(writer, profile);
    write_states(writer, profile);
    write_results(writer, profile);
    note_counts_export(profile->db, profile->account.id, writer);
}

bool profile_export(const Profile *profile, Buffer *out, Error *error) {
    JsonWriter writer = json_writer(out);
    json_begin_object(&writer, NULL, JSON_BLOCK);
    profile_write_members(profile, &writer);
    json_end(&writer);
    return db_check_readable(profile->db, error) &&
           (out->length <= JSON_LARGE_MAX_BYTES ||
            error_set(error,
                      "this profile is over the %d MiB that an import takes; copy it with "
                      "`tempolane admin backup`",
                      JSON_LARGE_MAX_BYTES >> 20));
}
