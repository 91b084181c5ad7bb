#include "features/editor/screen/search.h"

#include "base/text.h"
#include "features/editor/model/figure.h"
#include "ui/widget/dialog.h"
#include "view/draw.h"
#include "view/theme.h"

enum { SLICE_US = 15000, PROGRESS_WIDTH = 52, PROGRESS_HEIGHT = 6 };
enum { SEARCH_CANCEL, SEARCH_STOP };

static const KeyAction KEYS[] = {
    {SEARCH_CANCEL, "Escape q", "cancel", NULL},
    {SEARCH_STOP, "Enter", "stop and see the best so far", NULL},
};

typedef struct {
    const LevelStore *store;
    const Search *search;
    Error *refusal;
    bool has_results;
} Progress;

static void write_question(const EditorModel *model, double usual, const char *about,
                           Buffer *text) {
    buffer_printf(text, "%s\nType a target from 0 to 1. It is %s now; Enter alone takes %s.\n",
                  about, figure_chance(model->inspector.now.difficulty).text,
                  figure_chance(usual).text);
    const char *separator = "Locked: ";
    for (int32_t place = 0; place < FORM_FIELD_COUNT; place++) {
        if (model->locked[model_form_field(place)]) {
            buffer_printf(text, "%s%s", separator, FIELDS[model_form_field(place)].label);
            separator = ", ";
        }
    }
    buffer_append(text,
                  separator[0] == ',' ? "." : "Nothing is locked; L in the form locks a field.");
}

bool search_ask_target(Editor *editor, const char *title, const char *about) {
    EditorModel *model = &editor->model;
    if (!model->inspector.now.beatable) {
        model_say(model, TONE_BAD, "Mend this first: %s", model->inspector.now.flaw.message);
        return false;
    }
    const double usual = editor->target > 0 ? editor->target : 0.5;
    char answer[TEXT_NUMBER_BYTES] = "";
    Buffer question = {0};
    write_question(model, usual, about, &question);
    bool is_answered = false;
    while (!is_answered &&
           dialog_ask(editor->app, title, buffer_text(&question), answer, sizeof answer)) {
        editor->target = usual;
        is_answered = answer[0] == '\0' || text_parse_double(answer, 0, 1, &editor->target);
        buffer_clear(&question);
        buffer_append(&question, "The target must be a number from 0 to 1, such as 0.45.");
    }
    buffer_free(&question);
    return is_answered;
}

static bool spend(const Progress *progress, int64_t cpu_us) {
    const LevelStore *store = progress->store;
    return store->ops->spend_cpu == NULL ||
           store->ops->spend_cpu(store->self, cpu_us, progress->refusal);
}

static void work(Progress *progress) {
    const int64_t from_us = editor_cpu_us();
    bool has_more = false;
    do {
        has_more = progress->search->step(progress->search->self);
    } while (has_more && editor_cpu_us() - from_us < SLICE_US);
    progress->has_results = !spend(progress, editor_cpu_us() - from_us) || !has_more;
}

static int64_t tick(Screen *screen, int64_t now_ms) {
    Progress *progress = screen->self;
    if (!screen->is_done) {
        work(progress);
        screen->is_done = progress->has_results;
    }
    return now_ms;
}

static void act(Screen *screen, int32_t action) {
    Progress *progress = screen->self;
    progress->has_results = action == SEARCH_STOP;
    screen->is_done = true;
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    const Search *search = ((const Progress *)screen->self)->search;
    const Rect box = rect_centred(body, PROGRESS_WIDTH, PROGRESS_HEIGHT);
    const Rect inside =
        rect_inset(draw_box(grid, box, THEME_ACCENT, THEME_TITLE, search->title), 1, 1);
    char text[SEARCH_TEXT_BYTES];
    draw_progress(grid, inside.x, inside.y, inside.width, search->describe(search->self, text),
                  THEME_TITLE, THEME_QUIET);
    draw_text(grid, inside.x, inside.y + 1, THEME_PLAIN, text);
}

bool search_run(Editor *editor, const Search *search, Error *refusal) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .tick = tick};
    Progress progress = {&editor->store, search, refusal, false};
    *refusal = (Error){0};
    if (!spend(&progress, 0)) {
        model_say(&editor->model, TONE_WARNING, "%s", refusal->message);
        return false;
    }
    work(&progress);
    if (!progress.has_results) {
        screen_run(editor->app, &(Screen){.ops = &OPS,
                                          .self = &progress,
                                          .keys = KEY_TABLE(KEYS),
                                          .is_overlay = true,
                                          .has_no_help = true,
                                          .wants_mouse = true});
    }
    if (!progress.has_results) {
        model_say(&editor->model, TONE_PLAIN, "Cancelled: the level is as it was");
    }
    return progress.has_results;
}
