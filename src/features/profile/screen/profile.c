/* The profile screen: a page each for timing, progress, best scores and recent attempts. */
#include <stdlib.h>

#include "base/number.h"
#include "base/text.h"
#include "features/profile/profile.h"
#include "features/profile/screen/history.h"
#include "features/profile/screen/roster.h"
#include "features/profile/screen/timing.h"
#include "store/replay_file.h"
#include "ui/results.h"
#include "ui/screen.h"
#include "ui/services.h"
#include "ui/watch.h"
#include "view/draw.h"
#include "view/theme.h"

typedef enum { PAGE_TIMING, PAGE_PROGRESS, PAGE_BESTS, PAGE_RECENT, PAGE_COUNT } Page;
enum { DO_NEXT, DO_PREVIOUS, DO_OPEN, DO_EDIT, DO_RENAME, DO_ROSTER, DO_BACK, DO_COUNT };
enum { MOST_COLUMNS = 130 };

static const char *const PAGE_NAMES[PAGE_COUNT] = {"Timing", "Progress", "Best scores", "Recent"};

static const KeyAction KEYS[DO_COUNT] = {
    {DO_NEXT, "Tab Right l", "page", "The next page"},
    {DO_PREVIOUS, "Shift-Tab Left h", NULL, "The page before"},
    {DO_OPEN, "Enter Space", NULL, "Play that level again, or watch that attempt"},
    {DO_EDIT, "e", NULL, "Open a copy of that level in the editor"},
    {DO_RENAME, "r", "rename", "Change your name"},
    {DO_ROSTER, "p", "profiles", "Switch, add or delete profiles"},
    {DO_BACK, "Escape q", "back", "Go back"},
};

typedef struct {
    Page page;
    List lists[PAGE_COUNT];
    Rect tabs[PAGE_COUNT];
    Progress *progress;
    Result recent[RESULTS_NEWEST_REPLAYS];
    KeyAction keys[DO_COUNT];
} View;

static void load(const App *app, View *view) {
    Profile *profile = app->profile;
    profile_refresh(profile);
    progress_free(view->progress);
    view->progress = progress_load(profile);
    const int32_t counts[PAGE_COUNT] = {
        TIMING_ROW_COUNT, view->progress->adaptive_level_count, view->progress->best_count,
        results_newest(profile->db, profile->account.id, view->recent, RESULTS_NEWEST_REPLAYS)};
    for (Page page = 0; page < PAGE_COUNT; page++) {
        List *list = &view->lists[page];
        list->count = counts[page];
        list->selected = list->selected < list->count ? list->selected : 0;
    }
}

static void draw_tabs(Grid *grid, Rect line, View *view) {
    for (Page page = 0; page < PAGE_COUNT; page++) {
        const bool is_open = page == view->page;
        line.width = draw_textf(grid, line.x, line.y, is_open ? THEME_SELECTED : THEME_QUIET,
                                is_open ? "[%s]" : " %s ", PAGE_NAMES[page]);
        view->tabs[page] = line;
        line.x += line.width + 1;
    }
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    View *view = screen->self;
    List *list = &view->lists[view->page];
    const int32_t width = min_i32(body.width - 2, MOST_COLUMNS);
    const Rect rect = {(body.width - width) / 2, body.y + 2, width, body.height - 2};
    draw_tabs(grid, (Rect){rect.x + 1, body.y, 0, 1}, view);
    if (view->page == PAGE_TIMING) {
        timing_draw(grid, rect, &screen->app->profile->records, list);
    } else if (view->page == PAGE_PROGRESS) {
        history_draw_adaptive_levels(grid, rect, view->progress, list);
    } else {
        history_draw_results(grid, rect,
                             view->page == PAGE_BESTS ? view->progress->bests : view->recent, list);
    }
}

static void watch_result(App *app, const Result *result) {
    Buffer text = {0};
    Replay replay;
    Error error;
    if (!results_load_replay(app->profile->db, result->id, &text)) {
        app_notice(app, TONE_WARNING, "The replay of that attempt was not kept.");
    } else if (!replay_file_parse(buffer_text(&text), text.length, "replay", &replay, &error)) {
        app_notice(app, TONE_WARNING, "%s", error.message);
    } else {
        watch_replay(app, &replay, app->profile->account.name);
        replay_free(&replay);
    }
    buffer_free(&text);
}

static void open_row(App *app, const View *view, int32_t action) {
    const List *list = &view->lists[view->page];
    if (view->page == PAGE_TIMING || list->count == 0) {
        return;
    }
    if (view->page == PAGE_PROGRESS) {
        const Template *level = &history_adaptive_level_at(view->progress, list->selected)->level;
        if (action == DO_OPEN) {
            results_play_and_show(app, level, false);
        } else {
            APP_SERVICES.edit_copy(app, level);
        }
    } else if (action == DO_OPEN) {
        const Result *results = view->page == PAGE_BESTS ? view->progress->bests : view->recent;
        watch_result(app, &results[list->selected]);
    }
}

static void act(Screen *screen, int32_t action) {
    View *view = screen->self;
    App *app = screen->app;
    if (action == DO_NEXT || action == DO_PREVIOUS) {
        view->page = (view->page + (action == DO_NEXT ? 1 : PAGE_COUNT - 1)) % PAGE_COUNT;
        return;
    }
    if (action == DO_BACK) {
        screen->is_done = true;
    } else if (action == DO_RENAME) {
        roster_rename_self(app);
    } else if (action != DO_ROSTER) {
        open_row(app, view, action);
    } else if (app->options.hosting == NULL) {
        roster_show(app);
    }
    load(app, view);
}

static bool use_event(Screen *screen, const Event *event) {
    View *view = screen->self;
    const bool is_click = event->kind == EVENT_MOUSE && event->mouse.action == MOUSE_CLICK;
    for (Page page = 0; is_click && page < PAGE_COUNT; page++) {
        if (rect_holds(view->tabs[page], event->mouse.x, event->mouse.y)) {
            view->page = page;
            return true;
        }
    }
    if (list_clicked(&view->lists[view->page], event)) {
        act(screen, DO_OPEN);
        return true;
    }
    return list_event(&view->lists[view->page], event);
}

/* The hints follow the page, and the name follows the profile. */
static int64_t tick(Screen *screen, int64_t now_ms) {
    static const char *const OPEN_HINTS[PAGE_COUNT] = {NULL, "play", "watch", "watch"};
    (void)now_ms;
    View *view = screen->self;
    const bool has_rows = view->lists[view->page].count > 0;
    view->keys[DO_OPEN].hint = has_rows ? OPEN_HINTS[view->page] : NULL;
    view->keys[DO_EDIT].hint = has_rows && view->page == PAGE_PROGRESS ? "edit" : NULL;
    screen->subtitle = screen->app->profile->account.name;
    return TERM_NO_DEADLINE;
}

void profile_show(App *app) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .event = use_event, .tick = tick};
    View *view = memory_new(1, sizeof *view);
    for (int32_t i = 0; i < DO_COUNT; i++) {
        const bool is_hidden = i == DO_ROSTER && app->options.hosting != NULL;
        view->keys[i] = is_hidden ? (KeyAction){.id = i, .keys = ""} : KEYS[i];
    }
    load(app, view);
    view->lists[PAGE_TIMING].selected = timing_weakest_row(&app->profile->records);
    Screen screen = {
        .ops = &OPS,
        .self = view,
        .title = "Profile",
        .about = "Timing shows your newest 20 tries at each move: the bar is the ideal moment, and "
                 "each mark a press. Progress shows how hard your ratings have made each "
                 "level, and how far off your presses were, on average, when you reached it.",
        .keys = KEY_TABLE(view->keys),
        .wants_mouse = true,
    };
    screen_run(app, &screen);
    progress_free(view->progress);
    free(view);
}
