#include "features/rush/screen/progress.h"

#include "base/number.h"
#include "features/profile/store/profile.h"
#include "features/profile/store/state.h"
#include "store/json_writer.h"

enum { PROGRESS_VERSION = 1 };

static const char STATE_NAME[] = "rush";

static const struct {
    const char *key;
    int64_t most;
} FIGURES[PROGRESS_FIGURES] = {
    [PROGRESS_BEST_SCORE] = {"best_score", INT32_MAX},
    [PROGRESS_BEST_BANK] = {"best_bank", INT32_MAX},
    [PROGRESS_BEST_SECONDS] = {"best_seconds", INT32_MAX},
    [PROGRESS_RUNS] = {"runs", INT32_MAX},
    [PROGRESS_BANKS] = {"banks", INT32_MAX},
    [PROGRESS_BOOSTS] = {"boosts", INT32_MAX},
    [PROGRESS_DRONES] = {"drones", INT32_MAX},
    [PROGRESS_CURVE] = {"curve", RUSH_CURVE_COUNT - 1},
    [PROGRESS_UNTIMED] = {"untimed", 1},
};

static const Medal MEDALS[] = {
    {"Bronze", 1500}, {"Silver", 6000}, {"Gold", 25000}, {"Platinum", 60000}};

static bool has_player(const App *app) {
    return app->profile != NULL && app->profile->account.id != PLAYER_GUEST;
}

RushProgress rush_progress_load(const App *app) {
    RushProgress progress = {0};
    Buffer text = {0};
    Error error;
    const bool is_saved = has_player(app) &&
                          state_load(app->profile->db, app->profile->account.id, STATE_NAME, &text);
    JsonDocument *document =
        is_saved ? json_parse(buffer_text(&text), text.length, STATE_NAME, &error) : NULL;
    if (document != NULL) {
        for (int32_t i = 0; i < PROGRESS_FIGURES; i++) {
            json_int64(json_get(json_root(document), FIGURES[i].key), 0, FIGURES[i].most,
                       &progress.figures[i], &error);
        }
        json_free(document);
    }
    buffer_free(&text);
    return progress;
}

void rush_progress_save(const App *app, const RushProgress *progress) {
    if (!has_player(app)) {
        return;
    }
    Buffer text = {0};
    JsonWriter writer = json_writer(&text);
    json_begin_object(&writer, NULL, JSON_INLINE);
    for (int32_t i = 0; i < PROGRESS_FIGURES; i++) {
        json_write_int(&writer, FIGURES[i].key, min_i64(progress->figures[i], FIGURES[i].most));
    }
    json_end(&writer);
    state_save(app->profile->db, app->profile->account.id, STATE_NAME, PROGRESS_VERSION,
               buffer_text(&text));
    buffer_free(&text);
}

void rush_progress_add(RushProgress *progress, const Rush *rush, const Run *run, bool is_ranked) {
    int64_t *figures = progress->figures;
    if (is_ranked) {
        figures[PROGRESS_BEST_SCORE] = max_i64(figures[PROGRESS_BEST_SCORE], run->score);
        figures[PROGRESS_BEST_BANK] = max_i64(figures[PROGRESS_BEST_BANK], rush->best_bank);
        figures[PROGRESS_BEST_SECONDS] =
            max_i64(figures[PROGRESS_BEST_SECONDS], run->now_ms / 1000);
    }
    figures[PROGRESS_RUNS]++;
    figures[PROGRESS_BANKS] += rush->events[RUSH_BANKED].count;
    figures[PROGRESS_BOOSTS] += rush->events[RUSH_BOOSTED].count;
    figures[PROGRESS_DRONES] += rush->events[RUSH_DOWNED].count;
}

const Medal *rush_medal(int64_t score) {
    const Medal *next = rush_next_medal(score);
    return next == MEDALS ? NULL : next != NULL ? next - 1 : &MEDALS[COUNT_OF(MEDALS) - 1];
}

const Medal *rush_next_medal(int64_t score) {
    for (size_t i = 0; i < COUNT_OF(MEDALS); i++) {
        if (score < MEDALS[i].score) {
            return &MEDALS[i];
        }
    }
    return NULL;
}
