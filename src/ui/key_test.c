#include "ui/key_test.h"

#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "game/input/calibrator.h"
#include "ui/calibration.h"
#include "ui/screen.h"
#include "ui/services.h"
#include "view/draw.h"
#include "view/theme.h"

enum { MOST_PRESSES = 40, COLUMN_MS = 25, TRACE_COLUMNS = 200 };
enum { DO_CLOSE, DO_CALIBRATE };

static const KeyAction KEYS[] = {
    {DO_CLOSE, "Escape q", "done", "Leave"},
    {DO_CALIBRATE, "c", "calibrate", "Measure the keyboard afresh"},
};

/* One press, with a column for each COLUMN_MS since. */
typedef struct {
    KeyName name;
    uint32_t base;
    int64_t press_ms;
    int32_t hold_ms; /* 0 while it is not known */
    bool is_released;
    char trace[TRACE_COLUMNS + 1];
} SeenPress;

typedef struct {
    HoldTracker tracker;
    Calibrator calibrator;
    GameKey slot; /* the tracker tells keys apart by these, so each new key takes the other one */
    uint32_t base;
    int64_t now_ms;
    int32_t count;
    SeenPress seen[MOST_PRESSES]; /* newest first */
} KeyTest;

static void mark(SeenPress *seen, int64_t at_ms, char glyph) {
    const size_t column =
        (size_t)clamp_i64((at_ms - seen->press_ms) / COLUMN_MS, 0, TRACE_COLUMNS - 1);
    for (size_t i = strlen(seen->trace); i < column; i++) {
        seen->trace[i] = '.';
    }
    seen->trace[column] = glyph;
}

static void add_press(KeyTest *test, const KeyEvent *key, int64_t at_ms) {
    test->count = min_i32(test->count + 1, MOST_PRESSES);
    memmove(test->seen + 1, test->seen, (size_t)(test->count - 1) * sizeof(SeenPress));
    test->seen[0] =
        (SeenPress){.name = key_name(key->key), .base = key->base, .press_ms = at_ms, .trace = "|"};
}

/* A byte that was taken for a repeat can turn out to have been a second tap. */
static void follow_tracker(KeyTest *test) {
    const HoldTracker *tracker = &test->tracker;
    SeenPress *newest = &test->seen[0];
    if (test->count == 0 || tracker->timing.mode != KEYS_REPEAT) {
        return;
    }
    if (tracker->press_ms > newest->press_ms) {
        const KeyName name = newest->name;
        const size_t column =
            (size_t)min_i64((tracker->press_ms - newest->press_ms) / COLUMN_MS, TRACE_COLUMNS);
        newest->trace[column] = '\0';
        add_press(test, &(KeyEvent){.key = {' ', 0}, .base = newest->base}, tracker->press_ms);
        newest->name = name;
    }
    newest->hold_ms = hold_measured_ms(tracker);
}

static void take_byte(Screen *screen, const Event *event) {
    KeyTest *test = screen->self;
    App *app = screen->app;
    if (event->key.base != test->base) {
        test->base = event->key.base;
        test->slot = test->slot == GAME_KEY_JUMP ? GAME_KEY_DUCK : GAME_KEY_JUMP;
    }
    InputQueue queue = {0};
    hold_wait(&test->tracker, event->time_ms, &queue);
    follow_tracker(test);
    hold_stroke(&test->tracker, test->slot, STROKE_BYTE, event->time_ms, &queue);
    if (test->count == 0 || test->tracker.timing.mode != KEYS_REPEAT ||
        test->tracker.press_ms == event->time_ms) {
        add_press(test, &event->key, event->time_ms);
    } else {
        mark(&test->seen[0], event->time_ms, '|');
    }
    if (!app->options.has_input &&
        calibrator_add(&test->calibrator, test->base, event->time_ms, &app->keyboard)) {
        test->tracker.timing = app->keyboard;
        APP_SERVICES.save_keyboard(app);
    }
}

static void take_report(KeyTest *test, const Event *event) {
    for (int32_t i = 0; i < test->count; i++) {
        SeenPress *seen = &test->seen[i];
        if (seen->base == event->key.base && !seen->is_released) {
            seen->is_released = event->key.phase == PHASE_RELEASE;
            seen->hold_ms = (int32_t)clamp_i64(event->time_ms - seen->press_ms, 1, INT32_MAX);
            mark(seen, event->time_ms, seen->is_released ? '^' : '|');
            return;
        }
    }
    if (event->key.phase == PHASE_PRESS) {
        add_press(test, &event->key, event->time_ms);
    }
}

static bool use_event(Screen *screen, const Event *event) {
    KeyTest *test = screen->self;
    if (event->kind != EVENT_KEY || event->key.text == '?' ||
        keys_find(screen->keys, &event->key) >= 0) {
        return false;
    }
    if (event->key.phase == PHASE_TYPED) {
        take_byte(screen, event);
    } else {
        take_report(test, event);
    }
    return true;
}

static int64_t tick(Screen *screen, int64_t now_ms) {
    KeyTest *test = screen->self;
    InputQueue queue = {0};
    test->now_ms = now_ms;
    if (test->tracker.timing.mode != app_timing(screen->app).mode) {
        test->tracker.timing = app_timing(screen->app);
    }
    hold_wait(&test->tracker, now_ms, &queue);
    follow_tracker(test);
    screen->is_animating = test->tracker.phase != HOLD_UP;
    return TERM_NO_DEADLINE;
}

static void draw_keyboard(Grid *grid, Rect line, const App *app) {
    const KeyTiming timing = app_timing(app);
    char name[KEY_TIMING_TEXT_BYTES];
    char text[128];
    key_timing_format(timing, name);
    if (timing.mode == KEYS_REPEAT) {
        snprintf(text, sizeof text, "%s a delay of %d ms, then every %d ms",
                 timing.known ? "Repeats with" : "Not measured; guessing", (int)timing.delay_ms,
                 (int)timing.interval_ms);
    } else {
        snprintf(text, sizeof text, "%s",
                 timing.mode == KEYS_EXACT ? "This terminal reports releases: holds are exact"
                                           : "No repeats: press to start, press to end");
    }
    draw_text_cut(grid, line.x, line.y, line.width, timing.known ? THEME_GOOD : THEME_WARNING,
                  text);
    draw_textf(grid, line.x, line.y + 1, THEME_QUIET, "--input %s", name);
}

static void describe(const KeyTest *test, int32_t index, char *text, size_t size) {
    const SeenPress *seen = &test->seen[index];
    const bool is_exact = test->tracker.timing.mode == KEYS_EXACT;
    HoldState state = index == 0 ? hold_state(&test->tracker, test->slot, test->now_ms) : HOLD_UP;
    if (is_exact) {
        state = seen->is_released ? HOLD_UP : HOLD_DOWN;
    }
    if (state == HOLD_UNSURE || seen->hold_ms == 0) {
        snprintf(text, size, "%s",
                 state == HOLD_UNSURE ? "unsure"
                 : state == HOLD_DOWN ? "down"
                                      : "tap");
    } else {
        snprintf(text, size, "%s %d ms", state == HOLD_DOWN ? "down" : "held", (int)seen->hold_ms);
    }
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    const KeyTest *test = screen->self;
    body = rect_inset(body, 1, 1);
    draw_keyboard(grid, body, screen->app);
    draw_textf(grid, body.x, body.y + 3, THEME_ACCENT, "%-10s%-15sWhat arrived, %d ms a column",
               "Key", "Read as", COLUMN_MS);
    if (test->count == 0) {
        draw_text(grid, body.x, body.y + 5, THEME_PLAIN, "Tap a key, then hold one.");
    }
    for (int32_t i = 0; i < min_i32(test->count, body.height - 4); i++) {
        const int32_t y = body.y + 4 + i;
        char reading[32];
        describe(test, i, reading, sizeof reading);
        draw_text_cut(grid, body.x, y, 9, THEME_PLAIN, test->seen[i].name.text);
        draw_text(grid, body.x + 10, y, i == 0 ? THEME_TITLE : THEME_PLAIN, reading);
        draw_text_cut(grid, body.x + 25, y, body.width - 25, i == 0 ? THEME_GOOD : THEME_QUIET,
                      test->seen[i].trace);
    }
}

static void act(Screen *screen, int32_t action) {
    KeyTest *test = screen->self;
    screen->is_done = action == DO_CLOSE;
    if (action == DO_CALIBRATE) {
        calibration_run(screen->app);
        test->tracker.timing = app_timing(screen->app);
    }
}

void key_test_show(App *app) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .event = use_event, .tick = tick};
    KeyTest test = {.tracker = hold_tracker(app_timing(app), false)};
    Screen screen = {
        .ops = &OPS,
        .self = &test,
        .title = "Keys",
        .keys = KEY_TABLE(KEYS),
        .wants_releases = true,
        .about = "Each line is one press. A | is something that the terminal sent, and a ^ a "
                 "release that it reported.\n\n"
                 "Without releases a key is unsure until its first repeat is overdue, and then it "
                 "was a tap. Once it repeats it is "
                 "down, and the hold is dated from the last repeat. Holding a key here also "
                 "calibrates the keyboard.",
    };
    screen_run(app, &screen);
}
