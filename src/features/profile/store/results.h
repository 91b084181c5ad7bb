/* The history of attempts. Every result stays; a replay stays while it is pinned, the player's best
 * on its level, or one of their newest. */
#ifndef FEATURES_PROFILE_STORE_RESULTS_H
#define FEATURES_PROFILE_STORE_RESULTS_H

#include "base/buffer.h"
#include "features/profile/store/players.h"
#include "game/replay.h"

enum { LEVEL_KEY_BYTES = 64, RESULTS_NEWEST_REPLAYS = 30 };

typedef struct {
    int64_t id;
    PlayerId player;
    int64_t played_s;
    int64_t score;
    int64_t duration_ms;
    int32_t obstacles;
    int32_t coins;
    Mode mode;
    char level_key[LEVEL_KEY_BYTES]; /* results of one mode and key can be compared */
    char level_name[TEMPLATE_NAME_BYTES];
    char input[KEY_TIMING_TEXT_BYTES];
    bool ranked; /* played from the start, and not as a try-out or in a study */
    bool won;

    /* For the two hooks below; not stored. */
    bool imported;
    bool checked;
    Run rerun;                              /* how the replay ended, if checked */
    char shipped_name[TEMPLATE_NAME_BYTES]; /* if it is the first score on a shipped level */
} Result;

/* A digest of the level's identity_key, and so the same whatever its name and look. */
void results_level_key(const Template *level, char key[LEVEL_KEY_BYTES]);

/* Inside a DbWork. Sets `result->id`. `replay` is the text of a replay file, or NULL. */
bool results_insert(Db *db, Result *result, const char *replay);
/* Inside a DbWork: keeps that replay until it is unpinned. */
bool results_pin_replay(Db *db, int64_t result_id, bool pinned);

/* What a feature above this one adds to saving. app/services.c fills the table in. */
typedef struct {
    /* Every result that is saved, played or imported, passes through both. The first comes before
     * the lock is taken, for slow work such as re-running the replay, and may set `checked`. The
     * second comes inside the transaction, after results_insert; if it fails, all is rolled back.
     */
    void (*check_result)(Db *db, Result *result, const char *replay);
    bool (*credit_result)(Db *db, const Result *result, const char *replay);
    /* The senders of messages, which no player may be called. */
    const char *const *reserved_names;
    int32_t reserved_name_count;
} ProfileHooks;

extern const ProfileHooks PROFILE_HOOKS;

/* For queries that read whole results: "SELECT " RESULT_COLUMNS " FROM results ...". */
#define RESULT_COLUMNS                                                                             \
    "results.id, results.player_id, results.played_s, results.mode, results.level_key,"            \
    " results.level_name, results.input, results.ranked, results.won, results.score,"              \
    " results.obstacles, results.coins, results.duration_ms"
enum { RESULT_COLUMN_COUNT = 13 };
Result results_read(const DbRows *rows);

/* The version of its mode; 0 for a level. */
int32_t result_version(const Result *result);
/* Its level's name, marked if it is from an earlier version of a mode. Returns `out`. */
const char *result_label(const Result *result, char out[TEMPLATE_NAME_BYTES]);

/* The player's highest ranked score there, a win before any other; false if there is none. */
bool results_best(Db *db, PlayerId player, Mode mode, const char *level_key, Result *best);
/* Newest first. Returns how many it wrote. */
int32_t results_newest(Db *db, PlayerId player, Result *results, int32_t capacity);
/* Replaces what `replay` held; false if it was not kept. */
bool results_load_replay(Db *db, int64_t result_id, Buffer *replay);

#endif
