#include "features/editor/screen/search.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "adapt/evolve.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/table.h"
#include "base/text.h"
#include "features/editor/model/figure.h"
#include "ui/widget/dialog.h"
#include "ui/widget/list.h"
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

const char *search_aim_text(const SearchAim *aim, char out[SEARCH_TEXT_BYTES]) {
    char length[48] = "";
    if (aim->seconds[1] > 0) {
        snprintf(length, sizeof length, " in %d-%d s", (int)aim->seconds[0], (int)aim->seconds[1]);
    }
    if (aim->tries > 0) {
        snprintf(out, SEARCH_TEXT_BYTES, "%g tries%s", aim->tries, length);
    } else {
        snprintf(out, SEARCH_TEXT_BYTES, "%.3s%s", figure_chance(aim->difficulty).text, length);
    }
    return out;
}

static void write_question(const EditorModel *model, const AimQuestion *question,
                           const SearchAim *usual, Buffer *text) {
    char aim[SEARCH_TEXT_BYTES];
    buffer_printf(text,
                  "%s\nType the tries, above 1 (now %s), or a difficulty from 0 to 1 (now %s). %s"
                  "Enter alone takes %s.\n",
                  question->about, figure_tries_number(model->inspector.now.tries).text,
                  figure_chance(question->difficulty).text, question->more,
                  search_aim_text(usual, aim));
    const char *separator = "Locked: ";
    for (int32_t place = 0; place < FORM_FIELD_COUNT; place++) {
        if (model->locked[model_form_field(model, place)]) {
            buffer_printf(text, "%s%s", separator, FIELDS[model_form_field(model, place)].label);
            separator = ", ";
        }
    }
    buffer_append(text,
                  separator[0] == ',' ? "." : "Nothing is locked; L in the form locks a field.");
}

/* A number, and after it perhaps a length. The words "tries", "in" and "s" may stand between. */
static bool parse_aim(const char *answer, bool takes_length, SearchAim *aim) {
    static const char *const FILLERS[] = {"tries", "try", "in", "s", "seconds"};
    char *words = memory_copy_text(answer);
    char *rest = NULL;
    const char *word = strtok_r(words, " ", &rest);
    double number = 0;
    bool ok = word != NULL && text_parse_double(word, 0, EVOLVE_MOST_TRIES, &number);
    *aim = (SearchAim){.is_set = true, .tries = number > 1 ? number : 0, .difficulty = number};
    for (word = ok ? strtok_r(NULL, " ", &rest) : NULL; ok && word != NULL;
         word = strtok_r(NULL, " ", &rest)) {
        const int32_t filler = text_find_word(word, FILLERS, COUNT_OF(FILLERS));
        if (filler == 0 || filler == 1) {
            aim->tries = number;
            ok = number >= 1;
        } else if (filler < 0) {
            ok = takes_length && aim->seconds[1] == 0 &&
                 text_parse_range(word, EVOLVE_LEAST_SECONDS, EVOLVE_MOST_SECONDS, aim->seconds);
        }
    }
    free(words);
    return ok;
}

AimAnswer search_ask_aim(Editor *editor, const AimQuestion *question) {
    EditorModel *model = &editor->model;
    if (!model->inspector.now.beatable) {
        model_say(model, TONE_BAD, "Mend this first: %s", model->inspector.now.flaw.message);
        return AIM_NONE;
    }
    SearchAim usual = editor->aim.is_set ? editor->aim : (SearchAim){.is_set = true, .tries = 2};
    if (!question->takes_more) {
        usual.seconds[0] = 0;
        usual.seconds[1] = 0;
    }
    char answer[SEARCH_TEXT_BYTES] = "";
    Buffer text = {0};
    write_question(model, question, &usual, &text);
    AimAnswer result = AIM_NONE;
    while (result == AIM_NONE &&
           dialog_ask(editor->app, question->title, buffer_text(&text), answer, sizeof answer)) {
        SearchAim aim = usual;
        if (question->takes_more && (text_matches(answer, "r") || text_matches(answer, "ramp"))) {
            result = AIM_RAMP;
        } else if (answer[0] == '\0' || parse_aim(answer, question->takes_more, &aim)) {
            editor->aim = aim;
            result = AIM_SET;
        }
        buffer_clear(&text);
        buffer_printf(
            &text,
            "The target must be a number from 0 to 1 for a difficulty, such as 0.45, or up "
            "to %d for tries, such as 3. %s",
            EVOLVE_MOST_TRIES, question->more);
    }
    buffer_free(&text);
    return result;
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

enum { BOX_WIDTH = 58, LEAST_BOX_HEIGHT = 8 };
enum { CHOOSE_TAKE, CHOOSE_CANCEL, CHOOSE_AGAIN };

static const KeyAction CHOICE_KEYS[] = {
    {CHOOSE_TAKE, "Enter", "take it", NULL},
    {CHOOSE_CANCEL, "Escape q", "keep what I had", NULL},
    {CHOOSE_AGAIN, "e", "evolve again", NULL},
};

typedef struct {
    Editor *editor;
    const SearchResults *found;
    List list;
    int32_t answer;
    int32_t shown; /* the item that is on `model` */
    EditorModel model;
    PaneState panes;
} ResultChoice;

static void show_selected(ResultChoice *choice) {
    const EditorModel *own = &choice->editor->model;
    EditorModel *model = &choice->model;
    if (choice->shown == choice->list.selected) {
        return;
    }
    choice->shown = choice->list.selected;
    const SearchResult *item = &choice->found->items[choice->shown];
    model_open(model, template_copy(&item->template), false);
    model_set_saved(model, template_copy(model_template(own)));
    model_go_to_hardest(model);
    memcpy(model->locked, own->locked, sizeof own->locked);
    model->view = VIEW_TIMING;
    model->cursor.field = item->field;
    model->cursor.pane = PANE_COUNT;
}

static void draw_choice(Screen *screen, Grid *grid, Rect body) {
    ResultChoice *choice = screen->self;
    const SearchResults *found = choice->found;
    show_selected(choice);
    editor_draw_model(choice->editor, grid, body, &choice->model, &choice->panes);
    const int32_t lines = found->remark[0] == '\0'
                              ? 0
                              : draw_text_wrapped(NULL, (Rect){0, 0, BOX_WIDTH - 4, 0}, ALIGN_LEFT,
                                                  THEME_PLAIN, found->remark);
    const int32_t height = max_i32(LEAST_BOX_HEIGHT, found->count + 3 + lines);
    const Rect box = {body.x + body.width - BOX_WIDTH, body.y + body.height - height, BOX_WIDTH,
                      height};
    const Rect inside = draw_box(grid, box, THEME_ACCENT, THEME_TITLE, found->title);
    draw_text(grid, inside.x + 2, inside.y, THEME_QUIET, found->heading);
    list_place(&choice->list, (Rect){inside.x, inside.y + 1, inside.width, found->count});
    for (int32_t i = 0; i < found->count; i++) {
        list_draw_item(grid, &choice->list, i, THEME_PLAIN, found->items[i].line);
    }
    draw_text_wrapped(grid,
                      (Rect){inside.x + 1, inside.y + 1 + found->count, inside.width - 2, lines},
                      ALIGN_LEFT, THEME_WARNING, found->remark);
}

static void act_on_choice(Screen *screen, int32_t action) {
    ResultChoice *choice = screen->self;
    choice->answer = action == CHOOSE_TAKE    ? choice->list.selected
                     : action == CHOOSE_AGAIN ? RESULT_SEARCH_AGAIN
                                              : RESULT_NONE;
    screen->is_done = true;
}

static bool use_choice_event(Screen *screen, const Event *event) {
    ResultChoice *choice = screen->self;
    if (list_clicked(&choice->list, event)) {
        act_on_choice(screen, CHOOSE_TAKE);
    }
    return list_event(&choice->list, event);
}

int32_t search_choose_result(Editor *editor, const SearchResults *found) {
    static const ScreenOps OPS = {
        .draw = draw_choice, .act = act_on_choice, .event = use_choice_event};
    const Inspector *inspector = &editor->model.inspector;
    const Evaluator *me = inspector->panel[PANEL_ME];
    ResultChoice *choice = memory_new(1, sizeof *choice);
    choice->editor = editor;
    choice->found = found;
    choice->list.count = found->count;
    choice->answer = RESULT_NONE;
    choice->shown = -1;
    choice->panes.is_search_result = true;
    model_set_player(&choice->model, evaluator_player(inspector->evaluator),
                     me != NULL ? evaluator_player(me) : NULL, editor->timing);
    screen_run(editor->app, &(Screen){.ops = &OPS,
                                      .self = choice,
                                      .keys = {CHOICE_KEYS, (int32_t)COUNT_OF(CHOICE_KEYS) -
                                                                (found->can_repeat ? 0 : 1)},
                                      .has_no_help = true,
                                      .wants_mouse = true});
    const int32_t answer = choice->answer;
    model_free(&choice->model);
    free(choice);
    if (answer == RESULT_NONE) {
        model_say(&editor->model, TONE_PLAIN, "Cancelled: the level is as it was");
    }
    return answer;
}

static void write_line(char out[SEARCH_TEXT_BYTES], const char *const cells[4]) {
    static const TableColumn COLUMNS[] = {{NULL, 0, 32, TABLE_CUT},
                                          {NULL, 0, 5, TABLE_RIGHT},
                                          {NULL, 1, 7, TABLE_RIGHT},
                                          {NULL, 1, 7, TABLE_RIGHT}};
    Buffer text = {0};
    Table table = table_start(&text, COLUMNS, COUNT_OF(COLUMNS));
    for (size_t i = 0; i < COUNT_OF(COLUMNS); i++) {
        table_text(&table, cells[i]);
    }
    text_copy(out, SEARCH_TEXT_BYTES, buffer_text(&text));
    buffer_free(&text);
}

void search_result_line(SearchResult *item, const char *first, const Summary *level) {
    const Figure tries = figure_tries_number(level->tries);
    const Figure minutes = figure_minutes(level->minutes);
    const Figure difficulty = figure_chance(level->difficulty);
    write_line(item->line, (const char *const[]){first, tries.text, minutes.text, difficulty.text});
}

void search_result_heading(SearchResults *found, const char *first, const char *difficulty) {
    write_line(found->heading, (const char *const[]){first, "tries", "in play", difficulty});
}

void search_results_free(SearchResults *found) {
    for (int32_t i = 0; i < found->count; i++) {
        template_free(&found->items[i].template);
    }
    found->count = 0;
}
