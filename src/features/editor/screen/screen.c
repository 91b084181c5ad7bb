#include "features/editor/screen/screen.h"

#include <time.h>

/* The slower views get this much time before each frame, and the keys are seen to in between. */
enum { WORK_SLICE_US = 5000 };
/* With more rows than this, an edit takes most of a frame, so its frame comes before any slice. */
enum { LONG_LEVEL_ROWS = 500 };

int64_t editor_cpu_us(void) {
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (int64_t)now.tv_sec * 1000000 + now.tv_nsec / 1000;
}

bool editor_work(EditorModel *model, Rect body) {
    const bool is_just_changed = model->shown_change_count != model->change_count;
    model->shown_change_count = model->change_count;
    if (is_just_changed && model->inspector.now.row_count > LONG_LEVEL_ROWS) {
        return true;
    }
    bool shown[VIEW_COUNT];
    panes_shown(body, model, shown);
    const int64_t until_us = editor_cpu_us() + WORK_SLICE_US;
    bool has_worked = false;
    while (model_work(model, shown)) {
        has_worked = true;
        if (editor_cpu_us() >= until_us) {
            return true;
        }
    }
    return has_worked || model_work_later(model, shown);
}

bool editor_is_dirty(const Editor *editor) {
    return editor->model.is_dirty || (editor->pack != NULL && editor->pack->is_dirty);
}

void editor_label_panes(const Editor *editor, PaneState *panes) {
    const Source *source = &editor->source;
    panes->name = source->is_set ? file_base_name(source->entry.path) : NULL;
    panes->is_stale = !file_stamp_equal(editor->seen_stamp, source->stamp);
    panes->is_dirty = editor_is_dirty(editor);
    panes->level_number = editor->pack != NULL ? editor->pack->open_level + 1 : 0;
}

void editor_draw_model(const Editor *editor, Grid *grid, Rect body, EditorModel *model,
                       PaneState *panes) {
    editor_label_panes(editor, panes);
    panes->is_monochrome = app_is_monochrome(editor->app);
    /* The editor's tick does not run while another screen is on top. */
    if (editor->app->screen != &editor->screen) {
        editor_work(model, body);
    }
    panes_draw(grid, body, model, panes);
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    Editor *editor = screen->self;
    editor_draw_model(editor, grid, body, &editor->model, &editor->panes);
}

static int64_t tick(Screen *screen, int64_t now_ms) {
    Editor *editor = screen->self;
    const TermSize size = term_size(editor->app->terminal);
    editor_bind_keys(editor);
    editor_follow_song(editor);
    const int64_t draft_ms = editor_tick_draft(editor, now_ms);

    const Rect body = {0, 0, size.width, size.height - 1};
    return editor_work(&editor->model, body) ? now_ms : draft_ms;
}

static void act(Screen *screen, int32_t action) {
    editor_act(screen->self, (EditCommand)action);
}

/* Ctrl-C asks, and a second one leaves. A signal does not wait: the draft keeps the work. */
bool editor_holds_off_quit(Editor *editor, const Event *event) {
    const bool is_typed = event->key.key.code != KEY_NONE && screen_fits(editor->app);
    return is_typed && !editor_may_close(editor);
}

static bool use_event(Screen *screen, const Event *event) {
    Editor *editor = screen->self;
    if (event->kind == EVENT_QUIT) {
        return editor_holds_off_quit(editor, event);
    }
    const bool is_mouse = event->kind == EVENT_MOUSE;
    const bool ends_click =
        is_mouse && (event->mouse.action == MOUSE_DRAG || event->mouse.action == MOUSE_RELEASE);
    if (event->kind == EVENT_KEY || event->kind == EVENT_PASTE || (is_mouse && !ends_click)) {
        editor->model.status[0] = '\0';
        editor->drag = (MouseDrag){0};
    } else if (event->kind != EVENT_RESUMED && !is_mouse) {
        return false;
    }
    editor_check_store(editor, event->time_ms);
    editor_bind_keys(editor);
    if (event->kind == EVENT_MOUSE) {
        editor_use_mouse(editor, &event->mouse);
        return true;
    }
    return editor_take_typing(editor, event);
}

void editor_run(Editor *editor) {
    static const ScreenOps OPS = {draw, act, use_event, tick};
    editor->screen = (Screen){
        .ops = &OPS, .self = editor, .holds_work = true, .wants_mouse = true, .wants_drags = true};
    screen_run(editor->app, &editor->screen);
}
