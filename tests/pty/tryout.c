#include "pty/tryout.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "support/testing.h"

/* A repeat that was held up leaves no trace in the report, so a wrong result must come twice. */
enum { WRONG_TO_BELIEVE = 2 };
enum { MOST_ROUNDS = 8, LATE_MS = 25, EXIT_LATE = 3, STAGGER_MS = 40 };

Tryout tryout_of(KeyboardKind keyboard, int32_t bpm, const char *notes) {
    Tryout tryout = {.keyboard = keyboard_of(keyboard), .home = scratch_folder()};
    snprintf(tryout.level, sizeof tryout.level,
             "{\"bpm\": %d, \"bpm_increase\": 0, \"chunks\": [{\"notes\": [%s]}]}", (int)bpm,
             notes);
    scratch_write(&tryout.home, "level.json", tryout.level);
    return tryout;
}

const char *tryout_input(const PtyKeyboard *keyboard, char text[TRYOUT_INPUT_BYTES]) {
    snprintf(text, TRYOUT_INPUT_BYTES, "repeat:%d,%d", (int)keyboard->delay_ms,
             (int)keyboard->interval_ms);
    return keyboard->releases ? "exact" : text;
}

static int32_t number_in(const JsonValue *object, const char *key) {
    int32_t number = -1;
    assert_true(json_require(object, key, NULL) &&
                json_int(json_get(object, key), 0, INT32_MAX, &number, NULL));
    return number;
}

static void add_best(Tryout *tryout, const JsonValue *best) {
    static const char *const MOVES[] = {"left", "right", "jump", "duck"};
    static const char *const KEYS[] = {"Left", "Right", "Up", "Down"};
    const int32_t move =
        text_find_word(json_literal(json_get(best, "key")), MOVES, COUNT_OF(MOVES));
    assert_true(move >= 0 && tryout->press_count < TRYOUT_MOST_PRESSES);
    tryout->presses[tryout->press_count++] =
        (Keypress){KEYS[move], number_in(best, "press_ms"), number_in(best, "hold_ms")};
}

void tryout_press_best(Tryout *tryout) {
    char input[TRYOUT_INPUT_BYTES];
    CommandResult result =
        command_run((Command){.args = ARGS("inspect", "level.json", "--json", "--input",
                                           tryout_input(&tryout->keyboard, input)),
                              .home = tryout->home.text});
    JsonDocument *document = json_parse(result.out, strlen(result.out), "inspect", NULL);
    assert_non_null(document);
    const JsonValue *obstacles =
        json_get(json_at(json_get(json_root(document), "chunks"), 0), "obstacles");
    for (int32_t i = 0; i < json_count(obstacles); i++) {
        const JsonValue *best = json_get(json_at(obstacles, i), "best");
        if (json_type(best) == JSON_OBJECT) {
            add_best(tryout, best);
        }
    }
    json_free(document);
    command_free(&result);
}

/* In a child process, where a failed check must not go on to the next test. */
static _Noreturn void play(const Tryout *tryout, int32_t wait_ms) {
    setenv("CMOCKA_TEST_ABORT", "1", 1);
    char input[TRYOUT_INPUT_BYTES];
    const bool is_told = !tryout->is_uncalibrated && !tryout->keyboard.releases;
    Pty *pty = pty_start((PtyOptions){
        .command = {.args =
                        ARGS("play", "level.json", "--once", "--report", "report.json", "--record",
                             "replay.json", "--fps", "10", is_told ? "--input" : NULL,
                             tryout_input(&tryout->keyboard, input)),
                    .env = tryout->env,
                    .home = tryout->home.text},
        .emulation = tryout->keyboard.releases ? EMULATE_KITTY : EMULATE_PLAIN,
    });
    pty_expect(pty, "Press Enter");
    pty_run_for(pty, wait_ms);
    pty_key(pty, "Enter");
    const int64_t late_ms =
        keyboard_play(pty, tryout->keyboard, tryout->presses, tryout->press_count, pty_now_ms());
    assert_int_equal(pty_wait_exit(pty), 0);
    _exit(late_ms > LATE_MS ? EXIT_LATE : 0);
}

/* The game too can be held up, which shows as presses that it timed later than they were sent. */
static bool was_heard_late(const Tryout *tryout) {
    for (int32_t i = 0; i < min_i32(tryout_action_count(tryout), (int32_t)tryout->press_count);
         i++) {
        if (llabs(tryout_action_ms(tryout, i, "press_ms") - tryout->presses[i].press_ms) >
            LATE_MS + tryout->keyboard.tick_ms) {
            return true;
        }
    }
    return false;
}

/* Returns whether the schedule was kept. */
static bool collect(Tryout *tryout, pid_t child) {
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    status = command_status(status);
    assert_true(status == 0 || status == EXIT_LATE);
    json_free(tryout->report);
    tryout->report = json_read_file(scratch_join(&tryout->home, "report.json").text, NULL);
    assert_non_null(tryout->report);
    return status == 0 && !was_heard_late(tryout);
}

void tryout_run(Tryout *tryouts, size_t count) {
    pid_t *children = memory_new(count, sizeof *children);
    bool *is_done = memory_new(count, sizeof *is_done);
    int32_t *kept = memory_new(count, sizeof *kept);
    for (int32_t round = 0; round < MOST_ROUNDS; round++) {
        for (size_t i = 0; i < count; i++) {
            children[i] = is_done[i] ? -1 : fork();
            if (children[i] == 0) {
                play(&tryouts[i], 500 + STAGGER_MS * (int32_t)i);
            }
        }
        for (size_t i = 0; i < count; i++) {
            if (!is_done[i]) {
                kept[i] += collect(&tryouts[i], children[i]);
                is_done[i] = kept[i] == WRONG_TO_BELIEVE || tryouts[i].is_right(&tryouts[i]);
            }
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (!tryouts[i].is_right(&tryouts[i])) {
            char *report = scratch_read(scratch_join(&tryouts[i].home, "report.json").text);
            print_error("on %s%s, %s gave\n", tryouts[i].keyboard.name,
                        tryouts[i].is_uncalibrated ? ", uncalibrated" : "", tryouts[i].level);
            (void)fputs(report, stderr);
            free(report);
            fail();
        }
    }
    free(children);
    free(is_done);
    free(kept);
}

void tryout_free(Tryout *tryout) {
    json_free(tryout->report);
}

const char *tryout_says(const Tryout *tryout, const char *key) {
    return json_literal(json_get(json_root(tryout->report), key));
}

int32_t tryout_action_count(const Tryout *tryout) {
    return json_count(json_get(json_root(tryout->report), "actions"));
}

int32_t tryout_action_ms(const Tryout *tryout, int32_t index, const char *key) {
    return number_in(json_at(json_get(json_root(tryout->report), "actions"), index), key);
}
