#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "features/profile/store/note_counts.h"
#include "features/profile/store/owner.h"
#include "features/profile/store/state.h"
#include "features/profile/store/timing_json.h"
#include "features/profile/store/transfer.h"
#include "game/mode.h"
#include "store/template_file.h"

/* Far beyond any real result, and small enough for their sums not to overflow. */
#define MOST_AMOUNT INT64_C(1000000000000)

/* Everything is read and checked before the database is locked. Texts point into the document. */
typedef struct {
    const ImportRequest *request;
    const JsonValue *root;
    ImportReport report;
    Profile profile;
    AdaptiveLevel *adaptive_levels;
    int32_t adaptive_level_count;
    Result *results;
    int32_t result_count;
} Import;

static bool read_adaptive_level(const JsonValue *object, AdaptiveLevel *adaptive_level,
                                Error *error) {
    static const char *const NEEDED[] = {"target_milli", "outcome", "level", NULL};
    int32_t outcome = 0;
    Rating *rating = &adaptive_level->rating;
    adaptive_level->version = 1;
    const bool ok =
        timing_json_require_all(object, NEEDED, error) &&
        json_int(json_get(object, "version"), 1, ADAPTIVE_VERSION, &adaptive_level->version,
                 error) &&
        json_int(json_get(object, "target_milli"), 0, 1000, &adaptive_level->target_milli, error) &&
        json_int(json_get(object, "predicted_milli"), 0, 1000, &adaptive_level->predicted_milli,
                 error) &&
        json_bool(json_get(object, "reached"), &adaptive_level->reached, error) &&
        json_int(json_get(object, "error_ms"), 0, INT32_MAX, &adaptive_level->error_ms, error) &&
        json_int(json_get(object, "deaths"), 0, INT32_MAX / 2, &adaptive_level->deaths, error) &&
        json_choice(json_get(object, "outcome"), ADAPTIVE_LEVEL_OUTCOME_NAMES,
                    ADAPTIVE_LEVEL_OUTCOME_COUNT, &outcome, error) &&
        json_int(json_get(object, "difficulty"), 0, RATING_HIGHEST, &rating->difficulty, error) &&
        json_int(json_get(object, "fun"), 0, RATING_HIGHEST, &rating->fun, error) &&
        template_file_read_value(json_get(object, "level"), &adaptive_level->level, NULL, error);
    adaptive_level->outcome = (AdaptiveLevelOutcome)outcome;
    if (ok) {
        results_level_key(&adaptive_level->level, adaptive_level->level_key);
    }
    return ok;
}

static bool read_result(const JsonValue *object, Result *result, Error *error) {
    static const char *const NEEDED[] = {"played_s", "mode", "level_key", "input", "score", NULL};
    const ModeNames modes = mode_names();
    int32_t mode = 0;
    const bool ok =
        timing_json_require_all(object, NEEDED, error) &&
        json_int64(json_get(object, "played_s"), -MOST_AMOUNT, MOST_AMOUNT, &result->played_s,
                   error) &&
        json_choice(json_get(object, "mode"), modes.names, MODE_COUNT, &mode, error) &&
        json_text(json_get(object, "level_key"), result->level_key, LEVEL_KEY_BYTES, error) &&
        json_text(json_get(object, "level_name"), result->level_name, TEMPLATE_NAME_BYTES, error) &&
        json_text(json_get(object, "input"), result->input, KEY_TIMING_TEXT_BYTES, error) &&
        json_bool(json_get(object, "ranked"), &result->ranked, error) &&
        json_bool(json_get(object, "won"), &result->won, error) &&
        json_int64(json_get(object, "score"), 0, MOST_AMOUNT, &result->score, error) &&
        json_int(json_get(object, "obstacles"), 0, INT32_MAX, &result->obstacles, error) &&
        json_int(json_get(object, "coins"), 0, INT32_MAX, &result->coins, error) &&
        json_int64(json_get(object, "duration_ms"), 0, MOST_AMOUNT, &result->duration_ms, error) &&
        json_expect(json_get(object, "replay"), JSON_TEXT, error);
    result->mode = (Mode)mode;
    result->imported = true;
    return ok;
}

typedef struct {
    char name[STATE_NAME_BYTES];
    int32_t version;
    const char *value;
} State;

static bool read_state(const JsonValue *object, State *state, Error *error) {
    static const char *const NEEDED[] = {"name", "version", "value", NULL};
    state->value = json_literal(json_get(object, "value"));
    return timing_json_require_all(object, NEEDED, error) &&
           json_text(json_get(object, "name"), state->name, sizeof state->name, error) &&
           json_int(json_get(object, "version"), 1, INT32_MAX, &state->version, error) &&
           json_expect(json_get(object, "value"), JSON_TEXT, error);
}

static bool read_lists(Import *import, Error *error) {
    const JsonValue *adaptive_levels = json_get(import->root, "adaptive_levels");
    const JsonValue *results = json_get(import->root, "results");
    const JsonValue *states = json_get(import->root, "state");
    import->adaptive_level_count = json_count(adaptive_levels);
    import->adaptive_levels =
        memory_new((size_t)import->adaptive_level_count, sizeof *import->adaptive_levels);
    import->result_count = json_count(results);
    import->results = memory_new((size_t)import->result_count, sizeof *import->results);
    bool ok = json_expect(adaptive_levels, JSON_ARRAY, error) &&
              json_expect(results, JSON_ARRAY, error) && json_expect(states, JSON_ARRAY, error);
    for (int32_t i = 0; ok && i < import->adaptive_level_count; i++) {
        import->adaptive_levels[i].number = i + 1;
        ok = read_adaptive_level(json_at(adaptive_levels, i), &import->adaptive_levels[i], error);
    }
    for (int32_t i = 0; ok && i < import->result_count; i++) {
        ok = read_result(json_at(results, i), &import->results[i], error);
    }
    for (int32_t i = 0; ok && i < json_count(states); i++) {
        ok = read_state(json_at(states, i), &(State){0}, error);
    }
    return ok;
}

static const char *replay_at(const Import *import, int32_t index) {
    const JsonValue *replay = json_get(json_at(json_get(import->root, "results"), index), "replay");
    return replay == NULL ? NULL : json_literal(replay);
}

static bool is_in_use(Db *db, PlayerId player) {
    return db_query_int(
               db,
               "SELECT EXISTS (SELECT 1 FROM results WHERE player_id = ?1)"
               " OR EXISTS (SELECT 1 FROM records WHERE player_id = ?1)"
               " OR EXISTS (SELECT 1 FROM player_state WHERE player_id = ?1 AND name = ?2)",
               DB_ARGS(db_int(player), db_text(EDITED_STATE)), 1) != 0;
}

static bool make_player(Db *db, Import *import) {
    Account *account = &import->profile.account;
    Account usual = players_guest();
    Account old = players_guest();
    players_find_usual(db, &usual);
    if (players_find_local(db, account->name, &old) && !import->request->replaces &&
        is_in_use(db, old.id)) {
        return db_refuse(db,
                         "there is a profile \"%s\" already; give another name with --profile,"
                         " or overwrite it with --replace",
                         old.name);
    }
    import->report.is_usual = usual.id == old.id || !is_in_use(db, usual.id);
    account->id = old.id;
    const bool is_made = old.id != PLAYER_GUEST
                             ? players_start_afresh(db, account)
                             : players_add(db, account->name, NULL, account, NULL);
    return is_made && (!import->report.is_usual || players_choose(db, account->id, NULL));
}

static bool write_all(Db *db, void *context) {
    Import *import = context;
    const Profile *profile = &import->profile;
    bool ok = make_player(db, import);
    const PlayerId player = profile->account.id;
    ok = ok && records_write_keyboard(db, player, &profile->keyboard);
    for (Action action = 0; ok && action < ACTION_COUNT; action++) {
        ok = records_append(db, player, profile->records.records[action],
                            profile->records.counts[action]);
    }
    for (int32_t i = 0; ok && i < import->adaptive_level_count; i++) {
        ok = adaptive_levels_add(db, player, &import->adaptive_levels[i]);
    }
    const JsonValue *states = json_get(import->root, "state");
    for (int32_t i = 0; ok && i < json_count(states); i++) {
        State state = {0};
        ok = read_state(json_at(states, i), &state, NULL) &&
             state_write(db, player, state.name, state.version, state.value);
    }
    for (int32_t i = 0; ok && i < import->result_count; i++) {
        Result *result = &import->results[i];
        result->player = player;
        ok = results_insert(db, result, replay_at(import, i)) &&
             PROFILE_HOOKS.credit_result(db, result, replay_at(import, i));
    }
    return ok && note_counts_import(db, player, import->root);
}

static bool read_and_write(Db *db, Import *import, Error *error) {
    const char *name = import->request->name;
    if (!timing_json_read(import->root, &import->profile, error) || !read_lists(import, error) ||
        !note_counts_check_export(import->root, error) ||
        (name != NULL && !players_check_name(name, import->profile.account.name, error))) {
        return false;
    }
    for (int32_t i = 0; i < import->result_count; i++) {
        Result *result = &import->results[i];
        const char *replay = replay_at(import, i);
        PROFILE_HOOKS.check_result(db, result, replay);
        if (result->ranked && replay != NULL && !result->checked) {
            result->ranked = false;
            import->report.unproved_count++;
        }
    }
    return db_check(db, error) && db_transact(db, write_all, import, error);
}

bool profile_import(Db *db, const ImportRequest *request, ImportReport *report, Error *error) {
    JsonDocument *document = timing_json_open_file(request->path, error);
    if (document == NULL) {
        return false;
    }
    Import *import = memory_new(1, sizeof *import);
    import->request = request;
    import->root = json_root(document);
    const bool ok = read_and_write(db, import, error);
    *report = import->report;
    report->account = import->profile.account;
    for (int32_t i = 0; i < import->adaptive_level_count; i++) {
        adaptive_level_free(&import->adaptive_levels[i]);
    }
    free(import->adaptive_levels);
    free(import->results);
    free(import);
    json_free(document);
    return ok;
}
