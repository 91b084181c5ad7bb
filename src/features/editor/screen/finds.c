/* Choosing among the levels that a search has found. */
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "features/editor/screen/search.h"
#include "ui/widget/list.h"
#include "view/draw.h"
#include "view/theme.h"

enum { BOX_WIDTH = 55, LEAST_BOX_HEIGHT = 8 };
enum { CHOOSE_TAKE, CHOOSE_CANCEL, CHOOSE_AGAIN };

static const KeyAction KEYS[] = {
    {CHOOSE_TAKE, "Enter", "take it", NULL},
    {CHOOSE_CANCEL, "Escape q", "keep what I had", NULL},
    {CHOOSE_AGAIN, "e", "evolve again", NULL},
};

typedef struct {
    Editor *editor;
    const Finds *finds;
    List list;
    int32_t answer;
    int32_t shown; /* the find that is on `model` */
    EditorModel model;
    Board board;
} Choice;

static void show_selected(Choice *choice) {
    const EditorModel *own = &choice->editor->model;
    EditorModel *model = &choice->model;
    if (choice->shown == choice->list.selected) {
        return;
    }
    choice->shown = choice->list.selected;
    const Find *find = &choice->finds->items[choice->shown];
    model_open(model, template_copy(&find->template), false);
    model_set_saved(model, template_copy(model_template(own)));
    model_go_to_worst(model);
    memcpy(model->locked, own->locked, sizeof own->locked);
    model->view = VIEW_TIMING;
    model->cursor.field = find->field;
    model->cursor.pane = PANE_COUNT;
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    Choice *choice = screen->self;
    const Finds *finds = choice->finds;
    show_selected(choice);
    editor_draw_model(choice->editor, grid, body, &choice->model, &choice->board);
    const int32_t lines = finds->remark[0] == '\0'
                              ? 0
                              : draw_text_wrapped(NULL, (Rect){0, 0, BOX_WIDTH - 4, 0}, ALIGN_LEFT,
                                                  THEME_PLAIN, finds->remark);
    const int32_t height = max_i32(LEAST_BOX_HEIGHT, finds->count + 3 + lines);
    const Rect box = {body.x + body.width - BOX_WIDTH, body.y + body.height - height, BOX_WIDTH,
                      height};
    const Rect inside = draw_box(grid, box, THEME_ACCENT, THEME_TITLE, finds->title);
    draw_text(grid, inside.x + 2, inside.y, THEME_QUIET, finds->heading);
    list_place(&choice->list, (Rect){inside.x, inside.y + 1, inside.width, finds->count});
    for (int32_t i = 0; i < finds->count; i++) {
        list_draw_item(grid, &choice->list, i, THEME_PLAIN, finds->items[i].line);
    }
    draw_text_wrapped(grid,
                      (Rect){inside.x + 1, inside.y + 1 + finds->count, inside.width - 2, lines},
                      ALIGN_LEFT, THEME_WARNING, finds->remark);
}

static void act(Screen *screen, int32_t action) {
    Choice *choice = screen->self;
    choice->answer = action == CHOOSE_TAKE    ? choice->list.selected
                     : action == CHOOSE_AGAIN ? FIND_AGAIN
                                              : FIND_NONE;
    screen->is_done = true;
}

static bool use_event(Screen *screen, const Event *event) {
    Choice *choice = screen->self;
    if (list_clicked(&choice->list, event)) {
        act(screen, CHOOSE_TAKE);
    }
    return list_event(&choice->list, event);
}

int32_t finds_choose(Editor *editor, const Finds *finds) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .event = use_event};
    const Inspector *inspector = &editor->model.inspector;
    const Evaluator *me = inspector->panel[PANEL_ME];
    Choice *choice = memory_new(1, sizeof *choice);
    choice->editor = editor;
    choice->finds = finds;
    choice->list.count = finds->count;
    choice->answer = FIND_NONE;
    choice->shown = -1;
    choice->board.is_trial = true;
    model_judge_by(&choice->model, evaluator_player(inspector->evaluator),
                   me != NULL ? evaluator_player(me) : NULL, editor->timing);
    screen_run(editor->app,
               &(Screen){.ops = &OPS,
                         .self = choice,
                         .keys = {KEYS, (int32_t)COUNT_OF(KEYS) - (finds->can_repeat ? 0 : 1)},
                         .has_no_help = true,
                         .wants_mouse = true});
    const int32_t answer = choice->answer;
    model_free(&choice->model);
    free(choice);
    if (answer == FIND_NONE) {
        model_say(&editor->model, TONE_PLAIN, "Cancelled: the level is as it was");
    }
    return answer;
}

void finds_free(Finds *finds) {
    for (int32_t i = 0; i < finds->count; i++) {
        template_free(&finds->items[i].template);
    }
    finds->count = 0;
}
