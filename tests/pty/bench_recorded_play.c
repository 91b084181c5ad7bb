/* From keys to prediction through the real program. On each keyboard, copies of `play --once` feed
 * one profile with best presses that are off by 90 ms of jitter. Then `inspect --player me` is set
 * against `--player jitter:90` on the fixed levels. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "features/profile/store/profile.h"
#include "pty/tryout.h"
#include "sim/trial.h"
#include "support/bench.h"
#include "support/testing.h"

enum { JITTER_MS = 90, OBSTACLES = 60, NOTES = 6, AT_ONCE = 4, SHORTEST_HOLD_MS = 20 };

static const double MOST_MEAN_GAP = 0.10;

typedef struct {
    ScratchPath data;
    char setting[sizeof(ScratchPath) + 32];
    const char *env[2];
} Folder;

static int32_t records_in(const Folder *folder) {
    Db *db = db_open(folder->data.text, DB_READ);
    Profile *profile = profile_find(db, NULL, NULL);
    assert_non_null(profile);
    const int32_t count = record_book_count(&profile->records);
    profile_free(profile);
    db_close(db, NULL);
    return count;
}

static bool any_report(const Tryout *tryout) {
    (void)tryout;
    return true;
}

static Tryout jittery_tryout(KeyboardKind keyboard, int32_t count, Rng *rng) {
    Note notes[NOTES];
    for (int32_t i = 0; i < count; i++) {
        notes[i] = (Note){.action = (Action)rng_between(rng, ACTION_LEFT, ACTION_COUNT - 1)};
    }
    layout_make_legal(notes, count, LANE_MIDDLE);
    Buffer names = {0};
    for (int32_t i = 0; i < count; i++) {
        buffer_printf(&names, "%s\"%s\"", i > 0 ? ", " : "", ACTIONS[notes[i].action].name);
    }
    Tryout tryout = tryout_of(keyboard, rng_between(rng, 70, 130), buffer_text(&names));
    buffer_free(&names);
    tryout.is_right = any_report;
    tryout_press_best(&tryout);
    for (size_t i = 0; i < tryout.press_count; i++) {
        Keypress *press = &tryout.presses[i];
        const int64_t late_ms = llround(JITTER_MS * rng_normal(rng));
        const int64_t release_late_ms = llround(JITTER_MS * rng_normal(rng));
        press->press_ms += late_ms;
        press->hold_ms = max_i64(SHORTEST_HOLD_MS, press->hold_ms - late_ms + release_late_ms);
    }
    return tryout;
}

/* Returns whether any profile still lacked records. */
static bool play_round(const Folder folders[KEYBOARD_COUNT], Rng *rng) {
    static Tryout tryouts[KEYBOARD_COUNT * AT_ONCE];
    size_t count = 0;
    for (KeyboardKind keyboard = 0; keyboard < KEYBOARD_COUNT; keyboard++) {
        int32_t lacking = OBSTACLES - records_in(&folders[keyboard]);
        for (int32_t i = 0; i < AT_ONCE && lacking > 0; i++, lacking -= NOTES) {
            tryouts[count] = jittery_tryout(keyboard, min_i32(lacking, NOTES), rng);
            tryouts[count++].env = folders[keyboard].env;
        }
    }
    tryout_run(tryouts, count);
    for (size_t i = 0; i < count; i++) {
        tryout_free(&tryouts[i]);
    }
    return count > 0;
}

static JsonDocument *inspect(const Folder *folder, KeyboardKind kind, const char *level,
                             const char *player) {
    const PtyKeyboard keyboard = keyboard_of(kind);
    char input[TRYOUT_INPUT_BYTES];
    CommandResult result =
        command_run((Command){.args = ARGS("inspect", level, "--json", "--player", player,
                                           "--input", tryout_input(&keyboard, input)),
                              .env = folder->env});
    JsonDocument *document = json_parse(result.out, strlen(result.out), "inspect", NULL);
    assert_non_null(document);
    command_free(&result);
    return document;
}

static double difficulty_of(const JsonValue *chunks, int32_t index) {
    return strtod(json_literal(json_get(json_at(chunks, index), "difficulty")), NULL);
}

static Gaps compare(const Folder *folder, KeyboardKind keyboard) {
    static const char *const LEVELS[] = {"1-first-steps", "2-forest-hop", "3-gold-coast",
                                         "4-canyon",      "5-night-city", "6-orbit"};
    Gaps gaps = {0};
    for (size_t i = 0; i < COUNT_OF(LEVELS); i++) {
        JsonDocument *me = inspect(folder, keyboard, LEVELS[i], "me");
        JsonDocument *truth = inspect(folder, keyboard, LEVELS[i], "jitter:90");
        const JsonValue *mine = json_get(json_root(me), "chunks");
        const JsonValue *theirs = json_get(json_root(truth), "chunks");
        for (int32_t chunk = 0; chunk < json_count(mine); chunk++) {
            gaps_add(&gaps, difficulty_of(mine, chunk) - difficulty_of(theirs, chunk));
        }
        json_free(me);
        json_free(truth);
    }
    return gaps;
}

int main(void) {
    static Folder folders[KEYBOARD_COUNT];
    for (Folder *folder = folders; folder < folders + KEYBOARD_COUNT; folder++) {
        const ScratchPath data = scratch_folder();
        folder->data = data;
        snprintf(folder->setting, sizeof folder->setting, "TEMPOLANE_DATA=%s", data.text);
        folder->env[0] = folder->setting;
    }
    Rng rng = rng_seeded(1, 0);
    while (play_round(folders, &rng)) {
    }
    double mean = 0;
    printf("%-14s records  mean gap    bias  worst\n", "keyboard");
    for (KeyboardKind keyboard = 0; keyboard < KEYBOARD_COUNT; keyboard++) {
        const Gaps gaps = compare(&folders[keyboard], keyboard);
        printf("%-14s %7d  %8.3f  %+.3f  %.3f\n", keyboard_of(keyboard).name,
               (int)records_in(&folders[keyboard]), gaps_mean(&gaps),
               gaps.signed_total / gaps.count, gaps.worst);
        mean += gaps_mean(&gaps) / KEYBOARD_COUNT;
    }
    bench_at_most("mean gap", mean, MOST_MEAN_GAP);
    return bench_status();
}
