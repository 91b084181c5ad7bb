/* Evolving the level to a target: the question, the search, and the choice among its results. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "adapt/evolve.h"
#include "base/number.h"
#include "base/text.h"
#include "ui/dialog.h"
#include "ui/editor/editor.h"
#include "ui/editor/figure.h"
#include "ui/list.h"
#include "view/draw.h"
#include "view/theme.h"

enum { SLICE_US = 15000, PROGRESS_WIDTH = 52, PROGRESS_HEIGHT = 6, RESULTS_WIDTH = 55 };
enum { SEARCH_TAKE, SEARCH_CANCEL, SEARCH_AGAIN };

static const KeyAction SEARCH_KEYS[] = {
    {SEARCH_CANCEL, "Escape q", "cancel", NULL},
    {SEARCH_TAKE, "Enter", "stop and see the best so far", NULL},
};

static const KeyAction RESULT_KEYS[] = {
    {SEARCH_TAKE, "Enter", "take it", NULL},
    {SEARCH_AGAIN, "e", "evolve again", NULL},
    {SEARCH_CANCEL, "Escape q", "keep what I had", NULL},
};

typedef struct {
    Editor *editor;
    Evolution *evolution;
    int32_t action;
    Error refusal; /* why the shelf stopped the search; else empty */

    EvolveResult results[EVOLVE_MOST_RESULTS];
    List list;
    int32_t shown; /* the result that is on `desk` */
    Desk desk;
    Board board;
} Search;

static bool spend(Search *search, int64_t cpu_us) {
    const Shelf *shelf = &search->editor->shelf;
    return shelf->ops->spend_cpu == NULL ||
           shelf->ops->spend_cpu(shelf->self, cpu_us, &search->refusal);
}

static void act(Screen *screen, int32_t action) {
    Search *search = screen->self;
    search->action = action;
    screen->is_done = true;
}

static int64_t breed(Screen *screen, int64_t now_ms) {
    Search *search = screen->self;
    const int64_t from_us = editor_cpu_us();
    bool has_more = true;
    while (has_more && editor_cpu_us() - from_us < SLICE_US) {
        has_more = evolution_step(search->evolution);
    }
    if (!spend(search, editor_cpu_us() - from_us) || !has_more) {
        act(screen, SEARCH_TAKE);
    }
    return now_ms;
}

static void draw_progress_box(Screen *screen, Grid *grid, Rect body) {
    const Search *search = screen->self;
    const EvolveProgress progress = evolution_progress(search->evolution);
    const Rect box = rect_centred(body, PROGRESS_WIDTH, PROGRESS_HEIGHT);
    const Rect inside =
        rect_inset(draw_box(grid, box, THEME_ACCENT, THEME_TITLE, "Evolving"), 1, 1);
    draw_progress(grid, inside.x, inside.y, inside.width,
                  1000 * progress.generation / EVOLVE_GENERATIONS, THEME_TITLE, THEME_QUIET);
    draw_textf(grid, inside.x, inside.y + 1, THEME_PLAIN, "Generation %d of %d: best %s, target %s",
               (int)progress.generation, EVOLVE_GENERATIONS,
               figure_chance(progress.difficulty).text, figure_chance(search->editor->target).text);
}

/* The whole editor shows the selected result, beside the level as it was. */
static void show_selected(Search *search) {
    const Desk *own = &search->editor->desk;
    if (search->shown == search->list.selected) {
        return;
    }
    search->shown = search->list.selected;
    desk_open(&search->desk, template_copy(&search->results[search->shown].template), false);
    desk_set_saved(&search->desk, template_copy(desk_template(own)));
    desk_go_to_worst(&search->desk);
    memcpy(search->desk.locked, own->locked, sizeof own->locked);
    search->desk.view = VIEW_TIMING;
    search->desk.cursor.pane = PANE_COUNT;
}

static void draw_results(Screen *screen, Grid *grid, Rect body) {
    Search *search = screen->self;
    show_selected(search);
    editor_draw_desk(search->editor, grid, body, &search->desk, &search->board);
    char shortfall[EVOLVE_TEXT_BYTES];
    evolve_shortfall(&search->results[0], search->editor->target, shortfall);
    const char *remark = search->refusal.message[0] != '\0' ? search->refusal.message : shortfall;
    const int32_t lines = draw_text_wrapped(NULL, (Rect){0, 0, RESULTS_WIDTH - 4, 0}, ALIGN_LEFT,
                                            THEME_PLAIN, remark);
    const int32_t height = max_i32(8, search->list.count + 3 + (remark[0] != '\0' ? lines : 0));
    const Rect box = {body.x + body.width - RESULTS_WIDTH, body.y + body.height - height,
                      RESULTS_WIDTH, height};
    char text[96];
    snprintf(text, sizeof text, "Evolved to %.3s: choose one",
             figure_chance(search->editor->target).text);
    const Rect inside = draw_box(grid, box, THEME_ACCENT, THEME_TITLE, text);
    draw_text(grid, inside.x + 2, inside.y, THEME_QUIET,
              "hardest  clears  BPM  goal          obstacles");
    list_place(&search->list, (Rect){inside.x, inside.y + 1, inside.width, search->list.count});
    for (int32_t i = 0; i < search->list.count; i++) {
        const EvolveResult *result = &search->results[i];
        const Goal goal = level_goal(&result->template);
        snprintf(text, sizeof text, "%7.3s %7.4s %4d  %-8s %-6d %7d",
                 figure_chance(result->summary.difficulty).text,
                 figure_percent(result->summary.clear).text,
                 (int)(result->template.bpm_milli / 1000), FIELDS[FIELD_GOAL_KIND].names[goal.kind],
                 (int)goal.amount, (int)result->summary.tally.rows);
        list_draw_item(grid, &search->list, i, THEME_PLAIN, text);
    }
    draw_text_wrapped(
        grid, (Rect){inside.x + 1, inside.y + 1 + search->list.count, inside.width - 2, lines},
        ALIGN_LEFT, THEME_WARNING, remark);
}

static bool use_result_event(Screen *screen, const Event *event) {
    Search *search = screen->self;
    if (list_clicked(&search->list, event)) {
        act(screen, SEARCH_TAKE);
    }
    return list_event(&search->list, event);
}

static int32_t run(Search *search, const ScreenOps *ops, KeyTable keys) {
    Screen screen = {.ops = ops,
                     .self = search,
                     .keys = keys,
                     .is_overlay = ops->tick != NULL,
                     .has_no_help = true,
                     .wants_mouse = true};
    search->action = SEARCH_CANCEL;
    screen_run(search->editor->app, &screen);
    return search->action;
}

static int32_t choose(Search *search) {
    static const ScreenOps OPS = {.draw = draw_results, .act = act, .event = use_result_event};
    search->list =
        (List){.count = evolution_results(search->evolution, search->results, EVOLVE_MOST_RESULTS)};
    search->shown = -1;
    const int32_t action = run(search, &OPS, KEY_TABLE(RESULT_KEYS));
    if (action == SEARCH_TAKE) {
        Desk *desk = &search->editor->desk;
        desk_replace(desk, template_copy(&search->results[search->list.selected].template),
                     "Evolved");
        desk_go_to_worst(desk);
    }
    for (int32_t i = 0; i < search->list.count; i++) {
        template_free(&search->results[i].template);
    }
    return action;
}

static int32_t search_once(Search *search) {
    static const ScreenOps OPS = {.draw = draw_progress_box, .act = act, .tick = breed};
    Editor *editor = search->editor;
    Desk *desk = &editor->desk;
    if (!spend(search, 0)) {
        desk_say(desk, TONE_WARNING, "%s", search->refusal.message);
        return SEARCH_CANCEL;
    }
    EvolveRequest request = {editor->target, rng_next(&editor->app->rng),
                             .start = desk_template(desk)};
    memcpy(request.locked, desk->locked, sizeof request.locked);
    const int64_t from_us = editor_cpu_us();
    search->evolution = evolution_new(desk->inspector.evaluator, &request);
    const bool has_results = !spend(search, editor_cpu_us() - from_us) ||
                             run(search, &OPS, KEY_TABLE(SEARCH_KEYS)) == SEARCH_TAKE;
    const int32_t action = has_results ? choose(search) : SEARCH_CANCEL;
    evolution_free(search->evolution);
    if (action == SEARCH_CANCEL) {
        desk_say(desk, TONE_PLAIN, "Cancelled: the level is as it was");
    }
    return action;
}

static void write_question(const Desk *desk, double usual, Buffer *text) {
    buffer_printf(text, "A difficulty from 0 to 1. The level is at %s, and Enter alone takes %s.\n",
                  figure_chance(desk->inspector.now.difficulty).text, figure_chance(usual).text);
    const char *separator = "Locked: ";
    for (int32_t place = 0; place < FORM_FIELD_COUNT; place++) {
        if (desk->locked[desk_form_field(place)]) {
            buffer_printf(text, "%s%s", separator, FIELDS[desk_form_field(place)].label);
            separator = ", ";
        }
    }
    buffer_append(text,
                  separator[0] == ',' ? "." : "Nothing is locked; L in the form locks a field.");
    if (desk_template(desk)->chunk_count > 0) {
        buffer_append(text, " Hand-written chunks stay.");
    }
}

static bool ask_target(Editor *editor) {
    const double usual = editor->target > 0 ? editor->target : 0.5;
    char answer[TEXT_NUMBER_BYTES] = "";
    Buffer question = {0};
    write_question(&editor->desk, usual, &question);
    bool is_answered = false;
    while (!is_answered &&
           dialog_ask(editor->app, "Evolve to", buffer_text(&question), answer, sizeof answer)) {
        editor->target = usual;
        is_answered = answer[0] == '\0' || text_parse_double(answer, 0, 1, &editor->target);
        buffer_clear(&question);
        buffer_append(&question, "The target must be a number from 0 to 1, such as 0.45.");
    }
    buffer_free(&question);
    return is_answered;
}

void editor_evolve(Editor *editor) {
    Desk *desk = &editor->desk;
    if (!desk->inspector.now.beatable) {
        desk_say(desk, TONE_BAD, "Mend this first: %s", desk->inspector.now.flaw.message);
        return;
    }
    if (!ask_target(editor)) {
        return;
    }
    Search *search = memory_new(1, sizeof *search);
    const Evaluator *me = desk->inspector.panel[PANEL_ME];
    search->editor = editor;
    search->board.is_trial = true;
    desk_judge_by(&search->desk, evaluator_player(desk->inspector.evaluator),
                  me != NULL ? evaluator_player(me) : NULL, editor->timing);
    while (search_once(search) == SEARCH_AGAIN) {
    }
    desk_free(&search->desk);
    free(search);
}
