/* The player's best grade on each level, kept in their state under the level's key. */
#include <stdio.h>
#include <stdlib.h>

#include "adapt/rerun.h"
#include "base/memory.h"
#include "features/profile/profile.h"
#include "features/rewards/rewards.h"
#include "store/json.h"
#include "store/replay_file.h"

enum { GRADE_VERSION = 1 };

typedef struct {
    PlayerId player;
    char level_key[LEVEL_KEY_BYTES];
    char name[LEVEL_KEY_BYTES + 8];
    Grade grade;
} GradeEntry;

static GradeEntry entry_for(const App *app, const Template *level) {
    GradeEntry entry = {.player = app->profile->account.id};
    results_level_key(level, entry.level_key);
    snprintf(entry.name, sizeof entry.name, "grade-%s", entry.level_key);
    return entry;
}

/* A grade that is damaged counts as none. */
static Grade stored_grade(Db *db, const GradeEntry *entry) {
    Buffer text = {0};
    Grade grade = {0};
    if (state_load(db, entry->player, entry->name, &text) == GRADE_VERSION) {
        JsonDocument *document = json_parse(buffer_text(&text), text.length, entry->name, NULL);
        const JsonValue *root = document != NULL ? json_root(document) : NULL;
        if (!json_int(json_get(root, "stars"), 0, MOST_STARS, &grade.stars, NULL) ||
            !json_int(json_get(root, "accuracy_milli"), 0, 1000, &grade.accuracy_milli, NULL) ||
            !json_bool(json_get(root, "flawless"), &grade.is_flawless, NULL)) {
            grade = (Grade){0};
        }
        json_free(document);
    }
    buffer_free(&text);
    return grade;
}

/* Wins from before grades were kept are graded from the replay of the best. */
static Grade grade_of_best_result(Db *db, const GradeEntry *entry) {
    Result best;
    if (!results_best(db, entry->player, MODE_LEVEL, entry->level_key, &best) || !best.won) {
        return (Grade){0};
    }
    Grade grade = {.stars = 1};
    Buffer text = {0};
    Replay replay;
    if (results_load_replay(db, best.id, &text) &&
        replay_file_parse(buffer_text(&text), text.length, "the replay", &replay, NULL)) {
        Run run;
        if (rerun_replay(&replay, &run, NULL, NULL)) {
            grade = grade_of_run(&run, replay.first_chunk == 0);
        }
        replay_free(&replay);
    }
    buffer_free(&text);
    return grade;
}

Grade rewards_best_grade(App *app, const Template *level) {
    const GradeEntry entry = entry_for(app, level);
    const Grade stored = stored_grade(app->profile->db, &entry);
    return stored.stars > 0 ? stored : grade_of_best_result(app->profile->db, &entry);
}

/* Another game of the same player may have stored a better one meanwhile. */
static bool store_grade(Db *db, void *context) {
    const GradeEntry *entry = context;
    const Grade best = grade_best(entry->grade, stored_grade(db, entry));
    char text[96];
    snprintf(text, sizeof text, "{\"stars\": %d, \"accuracy_milli\": %d, \"flawless\": %s}",
             (int)best.stars, (int)best.accuracy_milli, best.is_flawless ? "true" : "false");
    return state_write(db, entry->player, entry->name, GRADE_VERSION, text);
}

void rewards_note_attempt(App *app, const Attempt *attempt) {
    const Replay *replay = attempt->replay;
    const ModeStart start = mode_start_of(replay);
    if (replay->mode != MODE_LEVEL || attempt->run->status != RUN_WON || attempt->is_unranked ||
        !mode_is_ranked(&start) || app->profile->account.id == PLAYER_GUEST) {
        return;
    }
    GradeEntry entry = entry_for(app, &replay->level);
    entry.grade = grade_best(grade_of_run(attempt->run, replay->first_chunk == 0),
                             rewards_best_grade(app, &replay->level));
    db_submit(app->profile->db, store_grade, memory_copy(&entry, 1, sizeof entry), free);
}
