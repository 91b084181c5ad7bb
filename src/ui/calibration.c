#include "ui/calibration.h"

#include <stdio.h>

#include "base/number.h"
#include "game/input/calibrator.h"
#include "ui/hidden_lag.h"
#include "ui/screen.h"
#include "ui/services.h"
#include "view/draw.h"
#include "view/lines.h"
#include "view/logo.h"
#include "view/theme.h"

enum {
    /* On most terminals the answer about releases is here by then, and may spare the question. */
    ANSWER_MS = 120,
    LET_GO_MS = 700,
    TEXT_WIDTH = 56,
};

enum { DO_SKIP, DO_TOGGLE };

static const KeyAction KEYS[] = {
    {DO_SKIP, "Escape q", "skip", "Go on without: the game then learns it as you play"},
    {DO_TOGGLE, "t", "my keys do not repeat",
     "Press once to start a jump or a duck, and again to end it"},
};

typedef struct {
    Calibrator calibrator;
    bool is_wanted; /* even where releases are reported */
    bool is_asking;
    bool is_measured;
    bool is_silent; /* a key came, and no repeat */
    int64_t opened_ms;
    int64_t key_ms;
} Calibration;

static void draw_result(Grid *grid, Rect rect, KeyTiming timing) {
    char text[128];
    snprintf(text, sizeof text, "Your keys repeat after %d ms, then every %d ms.",
             (int)timing.delay_ms, (int)timing.interval_ms);
    draw_text_centred(grid, rect.x, rect.y, rect.width, THEME_GOOD, "Got it. Let go.");
    draw_text_centred(grid, rect.x, rect.y + 4, rect.width, THEME_PLAIN, text);
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    const Calibration *calibration = screen->self;
    const int32_t logo = logo_height(body.width, body.height - 10);
    const Rect whole = rect_centred(body, body.width, logo + 10);
    logo_draw(grid, (Rect){whole.x, whole.y, whole.width, logo}, app_is_monochrome(screen->app));
    if (!calibration->is_asking) {
        return;
    }
    const Rect rect = {body.x + (body.width - TEXT_WIDTH) / 2, whole.y + logo + 2, TEXT_WIDTH, 8};
    const int32_t done =
        calibration->is_measured
            ? CALIBRATOR_REPEATS
            : min_i32(calibrator_repeats(&calibration->calibrator) + (calibration->key_ms > 0),
                      CALIBRATOR_REPEATS - 1);
    draw_meter(grid, rect.x + 9, rect.y + 2, rect.width - 18, done * 1000 / CALIBRATOR_REPEATS,
               THEME_GOOD, THEME_QUIET);
    if (calibration->is_measured) {
        draw_result(grid, rect, screen->app->keyboard);
        return;
    }
    draw_text_centred(grid, rect.x, rect.y, rect.width, THEME_TITLE,
                      "Hold down Space until the bar is full");
    draw_text_wrapped(grid, (Rect){rect.x, rect.y + 4, rect.width, 4}, ALIGN_CENTRE,
                      calibration->is_silent ? THEME_WARNING : THEME_QUIET,
                      calibration->is_silent
                          ? "No repeat came. Press Space again and keep it down. If you did, key "
                            "repeat is off: press T."
                          : "Jumps last as long as you hold the key. This terminal only shows that "
                            "by repeating it, so the game times the repeat once.");
}

static void act(Screen *screen, int32_t action) {
    App *app = screen->app;
    if (action == DO_TOGGLE) {
        app->keyboard.mode = KEYS_TOGGLE;
        app->keyboard.known = true;
        APP_SERVICES.save_keyboard(app);
    }
    screen->is_done = true;
}

static bool use_event(Screen *screen, const Event *event) {
    Calibration *calibration = screen->self;
    const KeyEvent *key = &event->key;
    if (event->kind != EVENT_KEY || key->text == '?' || keys_find(screen->keys, key) >= 0) {
        return false;
    }
    calibration->key_ms = event->time_ms;
    calibration->is_silent = false;
    if (!calibration->is_measured && calibrator_add(&calibration->calibrator, key->base,
                                                    event->time_ms, &screen->app->keyboard)) {
        calibration->is_measured = true;
        APP_SERVICES.save_keyboard(screen->app);
    }
    return true;
}

static int64_t tick(Screen *screen, int64_t now_ms) {
    Calibration *calibration = screen->self;
    const Terminal *terminal = screen->app->terminal;
    screen->is_done = !calibration->is_wanted && term_reports_releases(terminal);
    calibration->is_asking =
        term_keyboard_known(terminal) || now_ms >= calibration->opened_ms + ANSWER_MS;
    if (!calibration->is_asking) {
        return calibration->opened_ms + ANSWER_MS;
    }
    const int64_t quiet_at_ms =
        calibration->key_ms + (calibration->is_measured ? LET_GO_MS : KEY_DELAY_MAX_MS);
    if (calibration->key_ms == 0 || now_ms < quiet_at_ms) {
        return calibration->key_ms == 0 ? TERM_NO_DEADLINE : quiet_at_ms;
    }
    screen->is_done |= calibration->is_measured;
    *calibration =
        (Calibration){.is_wanted = calibration->is_wanted, .is_asking = true, .is_silent = true};
    return TERM_NO_DEADLINE;
}

static void run(App *app, bool is_wanted) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .event = use_event, .tick = tick};
    Calibration calibration = {.is_wanted = is_wanted, .opened_ms = term_now_ms()};
    Screen screen = {.ops = &OPS,
                     .self = &calibration,
                     .keys = KEY_TABLE(KEYS),
                     .about = "Hold any key. The game needs the delay before it repeats, and the "
                              "time between repeats, to tell a tap from a hold."};
    screen_run(app, &screen);
}

void calibration_run(App *app) {
    run(app, true);
}

void calibration_run_if_needed(App *app) {
    if (!app->options.has_input && !app->keyboard.known) {
        run(app, false);
    }
    hidden_lag_offer(app);
}
