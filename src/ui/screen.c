#include "ui/screen.h"

#include "base/number.h"
#include "features/profile/account.h"
#include "ui/chrome.h"
#include "ui/widget/pager.h"

enum {
    /* While something moves, keys are not reading: a notice goes by time instead. */
    NOTICE_MS = 5000,
    /* A flood of input still lets a frame through this often. */
    MOST_EVENTS_PER_FRAME = 64,
};

bool screen_fits(const App *app) {
    const TermSize size = term_size(app->terminal);
    return size.width >= SCREEN_LEAST_WIDTH && size.height >= SCREEN_LEAST_HEIGHT;
}

void screen_hurry(Screen *screen) {
    screen->frame_due_us = 0;
}

static void use_common_key(Screen *screen, const KeyEvent *key) {
    if (!screen->has_no_help && keys_match("? F1", key, MATCH_EXACT)) {
        pager_show_help(screen->app, screen->title, screen->about, screen->keys);
    } else if (keys_match("Escape q", key, MATCH_ANY_CASE)) {
        screen->is_done = true;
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

/* A key that is still repeating from play keeps the screen deaf; Enter and Esc are not such keys.
 */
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
    if (is_key && event->time_ms < screen->deaf_until_ms &&
        preferences_control(&app->preferences, &event->key) <= CONTROL_FIRE) {
        screen->deaf_until_ms =
            max_i64(screen->deaf_until_ms, event->time_ms + screen->deaf_ms / 3);
        return true;
    }
    return !screen_fits(app);
}

static void use_event(Screen *screen, const Event *event) {
    if (event->kind == EVENT_HANGUP) {
        app_leave(screen->app, NULL, false);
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

/* Returns when the next frame is due. */
static int64_t show(Screen *screen, int64_t now_ms) {
    App *app = screen->app;
    const bool is_animating = screen->is_animating && screen_fits(app);
    term_set_mouse(app->terminal, screen->wants_mouse);
    term_set_animating(app->terminal, is_animating);
    if (!is_animating) {
        screen->frame_due_us = 0;
        chrome_show(app);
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
            chrome_show(app);
        }
        app_count_frame(app, screen->frame_due_us == 0 ? 0 : now_us - screen->frame_due_us,
                        is_shown);
        const bool is_behind = now_us - screen->frame_due_us >= frame_us;
        screen->frame_due_us = (is_behind ? now_us : screen->frame_due_us) + frame_us;
    }
    return divide_up(screen->frame_due_us, 1000);
}

static void turn(Screen *screen) {
    App *app = screen->app;
    const int64_t now_ms = term_now_ms();
    int64_t deadline_ms = account_tick(app, now_ms);
    if (screen->ops->tick != NULL) {
        deadline_ms = min_i64(deadline_ms, screen->ops->tick(screen, now_ms));
    }
    if (!is_running(screen)) {
        return;
    }
    deadline_ms = min_i64(deadline_ms, show(screen, now_ms));
    for (int32_t i = 0; i < MOST_EVENTS_PER_FRAME && is_running(screen); i++) {
        const Event event = term_wait(app->terminal, i == 0 ? deadline_ms : 0);
        if (event.kind == EVENT_TIMEOUT) {
            break;
        }
        use_event(screen, &event);
    }
}

void screen_run(App *app, Screen *screen) {
    screen->app = app;
    screen->below = app->screen;
    screen->is_done = false;
    screen->deaf_until_ms = screen->deaf_ms > 0 ? term_now_ms() + screen->deaf_ms : 0;
    app->screen = screen;
    while (is_running(screen)) {
        turn(screen);
    }
    app->screen = screen->below;
}
