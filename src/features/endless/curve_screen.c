#include "features/endless/endless.h"

#include <math.h>
#include <stdio.h>

#include "base/number.h"
#include "features/endless/chart.h"
#include "ui/screen.h"
#include "view/draw.h"
#include "view/theme.h"

enum { DO_NEXT, DO_PREVIOUS, DO_NEXT_SEED, DO_PREVIOUS_SEED, DO_BACK };
enum { LAST_PATCH = 998, NOTE_LINES = 3 };

static const KeyAction KEYS[] = {
    {DO_NEXT, "Right l", "next stage", "Show the next stage"},
    {DO_PREVIOUS, "Left h", "previous", "Show the stage before"},
    {DO_NEXT_SEED, "Up k n", "next seed", "Show this stage of the next seed"},
    {DO_PREVIOUS_SEED, "Down j", NULL, "Show this stage of the seed before"},
    {DO_BACK, "Escape q", "back", "Go back"},
};

typedef struct {
    Evaluator *evaluator;
    uint32_t seed;
    int32_t patch;
    Survey survey;
    Buffer notes;
} View;

static void survey(View *view) {
    survey_free(&view->survey);
    const EndlessPlan plan = {.version = ENDLESS_NEWEST, .seed = view->seed};
    view->survey = survey_endless(view->evaluator, &plan, view->patch, 1);
    buffer_clear(&view->notes);
    const PatchSurvey *patch = &view->survey.patches[0];
    for (int32_t i = 0; i < patch->note_count; i++) {
        buffer_printf(&view->notes, "%s ", ACTIONS[patch->notes[i]].symbol);
    }
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    const View *view = screen->self;
    const PatchSurvey *patch = &view->survey.patches[0];
    const Rect rect = rect_inset(body, 1, 0);
    const int32_t used = draw_textf(grid, rect.x, rect.y, THEME_TITLE, "Stage %d: %s",
                                    (int)view->patch + 1, patch->patch.theme->name);
    char correlation[16] = "none";
    if (isfinite(patch->correlation)) {
        snprintf(correlation, sizeof correlation, "%.2f", patch->correlation);
    }
    draw_textf(grid, rect.x + used + 3, rect.y, THEME_PLAIN, "seed %u   %d BPM   correlation %s",
               (unsigned)view->seed, (int)(patch->patch.bpm_milli / 1000), correlation);
    endless_chart_survey(grid, (Rect){rect.x, rect.y + 1, rect.width, rect.height - NOTE_LINES - 1},
                         &view->survey);
    draw_text_wrapped(grid,
                      (Rect){rect.x, rect.y + rect.height - NOTE_LINES, rect.width, NOTE_LINES},
                      ALIGN_LEFT, THEME_QUIET, buffer_text(&view->notes));
}

static void act(Screen *screen, int32_t action) {
    View *view = screen->self;
    if (action == DO_BACK) {
        screen->is_done = true;
        return;
    }
    if (action == DO_NEXT) {
        view->patch = min_i32(view->patch + 1, LAST_PATCH);
    } else if (action == DO_PREVIOUS) {
        view->patch = max_i32(view->patch - 1, 0);
    } else if (action == DO_NEXT_SEED) {
        view->seed++;
    } else {
        view->seed--;
    }
    survey(view);
}

void endless_show_curve(App *app, Evaluator *evaluator, uint32_t seed) {
    static const ScreenOps OPS = {.draw = draw, .act = act};
    View view = {.evaluator = evaluator, .seed = seed};
    survey(&view);
    Screen screen = {
        .ops = &OPS,
        .self = &view,
        .title = "The curve of Endless",
        .subtitle = evaluator_player(evaluator)->name,
        .about = "The notes of a ranked run are fitted to the curve for the average player on "
                 "repeat:500,30. The stars are what the evaluator makes of them for this player.",
        .keys = KEY_TABLE(KEYS),
    };
    screen_run(app, &screen);
    survey_free(&view.survey);
    buffer_free(&view.notes);
}
