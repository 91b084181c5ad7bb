#include "ui/screen.h"

#include <stdio.h>
#include <time.h>

#include "base/number.h"
#include "ui/attendance.h"
#include "ui/hidden_lag.h"
#include "ui/hosting.h"
#include "ui/services.h"
#include "ui/widget/pager.h"
#include "view/draw.h"
#include "view/theme.h"

enum {
    /* On a moving screen a notice stays this long. On a still one it stays until the next key. */
    NOTICE_MS = 5000,
    NOTICE_MOST_LINES = 4,
    FIRST_NON_LATIN = 0x370,
    /* A flood of input still lets a frame through this often. */
    MOST_EVENTS_PER_FRAME = 64,
    REST_STEP_MS = 100,
};

bool screen_fits(const App *app) {
    const TermSize size = term_size(app->terminal);
    return size.width >= SCREEN_LEAST_WIDTH && size.height >= SCREEN_LEAST_HEIGHT;
}

void screen_draw_now(Screen *screen) {
    screen->frame_due_us = 0;
}

/* Keys are found by their place in the common alphabets. In any other, say why nothing happens. */
static void explain_unknown_letter(App *app, const KeyEvent *key) {
    if (key->text >= FIRST_NON_LATIN && key->base > '~' &&
        preferences_control(&app->preferences, key) == CONTROL_COUNT) {
        app_notice(app, TONE_WARNING,
                   "Letter keys need a Latin keyboard layout here. Arrows and Space work in any.");
    }
}

static void use_common_key(Screen *screen, const KeyEvent *key) {
    if (!screen->has_no_help && keys_match("? F1", key, MATCH_EXACT)) {
        pager_show_help(screen->app, screen->title, screen->about, screen->keys);
    } else if (keys_match("Escape q", key, MATCH_ANY_CASE)) {
        screen->is_done = true;
    } else if (!screen->is_animating && keys_match(HIDDEN_LAG_KEY, key, MATCH_EXACT)) {
        hidden_lag_measure(screen->app);
    } else {
        explain_unknown_letter(screen->app, key);
    }
}

static void use_key(Screen *screen, const KeyEvent *key) {
    const int32_t action = keys_find(screen->keys, key);
    if (action >= 0 && screen->ops->act != NULL) {
        screen->ops->act(screen, action);
    } else if (keys_match("Ctrl-L", key, MATCH_EXACT)) {
        term_invalidate(screen->app->terminal);
    } else {
        use_common_key(screen, key);
    }
}

/* A key of play that is still repeating extends the time in which such keys are ignored. */
static bool is_ignored(Screen *screen, const Event *event) {
    const bool is_key = event->kind == EVENT_KEY;
    if (is_key && event->key.phase == PHASE_RELEASE) {
        return !screen->wants_releases;
    }
    if (!is_key && event->kind != EVENT_MOUSE && event->kind != EVENT_PASTE) {
        return false;
    }
    App *app = screen->app;
    if (!screen->is_animating && app->notice.shown_ms > 0) {
        app->notice = (Notice){0};
    }
    if (is_key && event->time_ms < screen->ignoring_until_ms &&
        preferences_control(&app->preferences, &event->key) <= CONTROL_FIRE) {
        screen->ignoring_until_ms =
            max_i64(screen->ignoring_until_ms, event->time_ms + screen->ignore_moves_ms / 3);
        return true;
    }
    return !screen_fits(app);
}

static void use_event(Screen *screen, const Event *event) {
    if (event->kind == EVENT_HANGUP) {
        app_leave(screen->app, NULL, false);
    }
    if (event->kind == EVENT_KEYBOARD && !screen->app->options.is_spectator) {
        hidden_lag_offer(screen->app); /* mosh is known only from the answer that brings this */
    }
    if (event->kind == EVENT_KEY && screen->is_animating) {
        explain_unknown_letter(screen->app, &event->key);
    }
    if (is_ignored(screen, event) ||
        (screen->ops->event != NULL && screen->ops->event(screen, event))) {
        return;
    }
    if (event->kind == EVENT_QUIT) {
        app_leave(screen->app, NULL, false);
    } else if (event->kind == EVENT_KEY && event->key.phase != PHASE_RELEASE) {
        use_key(screen, &event->key);
    }
}

static bool is_running(const Screen *screen) {
    return !screen->is_done && !screen->app->is_leaving;
}

Style screen_tone_style(Tone tone) {
    const Style styles[] = {THEME_PLAIN, THEME_QUIET,   THEME_TITLE,
                            THEME_GOOD,  THEME_WARNING, THEME_BAD};
    return styles[tone];
}

static void draw_title(Grid *grid, const Screen *screen) {
    const int32_t width = grid->width - 2;
    const int32_t used = draw_text_cut(grid, 1, 0, width, THEME_TITLE, screen->title) + 2;
    if (screen->subtitle != NULL) {
        draw_text_right(grid, 1 + used, 0, width - used, THEME_QUIET, screen->subtitle);
    }
}

static void draw_screen(Grid *grid, Screen *screen) {
    Rect body = rect_of_grid(grid);
    if (screen->is_overlay && screen->below != NULL) {
        draw_screen(grid, screen->below);
    } else if (!screen->is_opaque) {
        draw_clear(grid);
    }
    if (screen->title != NULL && !screen->is_overlay) {
        draw_title(grid, screen);
        body.y++;
        body.height--;
    }
    body.height -= screen->is_bare ? 0 : 1;
    screen->ops->draw(screen, grid, body);
    if (!screen->is_bare) {
        keys_draw_hints(grid, (Rect){0, grid->height - 1, grid->width, 1}, screen->keys,
                        !screen->has_no_help);
    }
}

static void draw_notice(Grid *grid, Notice *notice) {
    const Style style = screen_tone_style(notice->tone);
    Rect rect = {1, 0, grid->width - 2, 0};
    rect.height =
        min_i32(draw_text_wrapped(NULL, rect, ALIGN_LEFT, style, notice->text), NOTICE_MOST_LINES);
    rect.y = grid->height - rect.height;
    draw_fill(grid, (Rect){0, rect.y, grid->width, rect.height}, ' ', THEME_PLAIN);
    draw_text_wrapped(grid, rect, ALIGN_LEFT, style, notice->text);
    if (notice->shown_ms == 0) {
        notice->shown_ms = term_now_ms();
    }
}

static void draw_too_small(Grid *grid) {
    char text[128];
    snprintf(text, sizeof text, "Too small: Tempolane needs %dx%d, and this window is %dx%d.",
             SCREEN_LEAST_WIDTH, SCREEN_LEAST_HEIGHT, (int)grid->width, (int)grid->height);
    draw_clear(grid);
    const int32_t lines =
        draw_text_wrapped(NULL, (Rect){0, 0, grid->width, 0}, ALIGN_CENTRE, THEME_PLAIN, text);
    draw_text_wrapped(grid, rect_centred(rect_of_grid(grid), grid->width, lines), ALIGN_CENTRE,
                      THEME_PLAIN, text);
}

/* Draws the topmost screen, with its title, hints and notice, and sends it to the terminal. */
static void show_frame(App *app) {
    Grid *grid = &app->grid;
    const TermSize size = term_size(app->terminal);
    if (grid->width != size.width || grid->height != size.height) {
        grid_resize(grid, size.width, size.height);
    }
    if (!screen_fits(app)) {
        draw_too_small(grid);
    } else {
        draw_screen(grid, app->screen);
        if (app->notice.text[0] != '\0') {
            draw_notice(grid, &app->notice);
        }
    }
    if (app_is_monochrome(app)) {
        theme_to_monochrome(grid);
    }
    term_show(app->terminal, grid);
}

static MouseUse mouse_use(const Screen *screen) {
    if (!screen->wants_mouse) {
        return MOUSE_USE_NONE;
    }
    return screen->wants_drags ? MOUSE_USE_DRAGS : MOUSE_USE_CLICKS;
}

static EscapePolicy escape_policy(const Screen *screen) {
    for (const Screen *each = screen; each != NULL; each = each->below) {
        if (each->holds_work) {
            return ESCAPE_CAREFUL;
        }
    }
    return screen->is_animating ? ESCAPE_QUICK : ESCAPE_PATIENT;
}

/* Returns when the next frame is due. */
static int64_t show(Screen *screen, int64_t now_ms) {
    App *app = screen->app;
    const bool is_animating = screen->is_animating && screen_fits(app);
    term_set_mouse(app->terminal, mouse_use(screen));
    term_set_animating(app->terminal, is_animating, &app->grid);
    if (!is_animating) {
        screen->frame_due_us = 0;
        show_frame(app);
        return TERM_NO_DEADLINE;
    }
    if (app->notice.shown_ms > 0 && now_ms - app->notice.shown_ms > NOTICE_MS) {
        app->notice = (Notice){0};
    }
    const int64_t now_us = now_ms * 1000;
    const int64_t frame_us = 1000000 / app_fps(app);
    if (now_us >= screen->frame_due_us) {
        const bool is_shown = term_ready_for_frame(app->terminal);
        if (is_shown) {
            show_frame(app);
        }
        app_count_frame(app, screen->frame_due_us == 0 ? 0 : now_us - screen->frame_due_us,
                        is_shown);
        const bool is_behind = now_us - screen->frame_due_us >= frame_us;
        screen->frame_due_us = (is_behind ? now_us : screen->frame_due_us) + frame_us;
    }
    return divide_up(screen->frame_due_us, 1000);
}

static int64_t rest_due_ms(const App *app) {
    Hosting *hosting = app->options.hosting;
    return hosting != NULL ? cpu_budget_rest_ms(&hosting->cpu) : 0;
}

/* A hosted game that has used up its share of the processor hears only the operator meanwhile. */
static void rest(App *app) {
    for (int64_t ms = rest_due_ms(app); ms > 0 && !app->is_leaving; ms = rest_due_ms(app)) {
        nanosleep(&(struct timespec){.tv_nsec = (long)min_i64(ms, REST_STEP_MS) * 1000000}, NULL);
        attendance_tick(app, term_now_ms());
    }
}

static bool repeats_arrow(const Event *event, Key last) {
    return event->kind == EVENT_KEY && event->key.phase != PHASE_RELEASE &&
           key_equal(event->key.key, last) &&
           keys_match("Left Right Up Down", &event->key, MATCH_EXACT);
}

/* A game that is being slowed drops the waiting repeats of an arrow, which would otherwise go on
 * acting long after the key was let go. */
static void use_events(Screen *screen, int64_t deadline_ms) {
    App *app = screen->app;
    bool is_slowed = false;
    Key last = {0};
    for (int32_t i = 0; i < MOST_EVENTS_PER_FRAME && is_running(screen); i++) {
        term_set_escape_policy(app->terminal, escape_policy(screen));
        const Event event = term_wait(app->terminal, i == 0 ? deadline_ms : 0);
        if (event.kind == EVENT_TIMEOUT) {
            return;
        }
        if (is_slowed && repeats_arrow(&event, last)) {
            continue;
        }
        use_event(screen, &event);
        if (is_slowed) {
            return;
        }
        is_slowed = rest_due_ms(app) > 0;
        last = event.key.key;
    }
}

static void run_once(Screen *screen) {
    App *app = screen->app;
    rest(app);
    const int64_t now_ms = term_now_ms();
    int64_t deadline_ms = APP_SERVICES.tick(app, now_ms);
    deadline_ms = min_i64(deadline_ms, attendance_tick(app, now_ms));
    if (screen->ops->tick != NULL) {
        deadline_ms = min_i64(deadline_ms, screen->ops->tick(screen, now_ms));
    }
    if (!is_running(screen)) {
        return;
    }
    use_events(screen, min_i64(deadline_ms, show(screen, now_ms)));
}

void screen_run(App *app, Screen *screen) {
    screen->app = app;
    screen->below = app->screen;
    screen->is_done = false;
    screen->ignoring_until_ms =
        screen->ignore_moves_ms > 0 ? term_now_ms() + screen->ignore_moves_ms : 0;
    app->screen = screen;
    while (is_running(screen)) {
        run_once(screen);
    }
    app->screen = screen->below;
}
