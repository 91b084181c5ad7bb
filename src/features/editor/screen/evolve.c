/* Evolving the level to a target. */
#include <stdio.h>
#include <string.h>

#include "adapt/evolve.h"
#include "features/editor/model/figure.h"
#include "features/editor/screen/search.h"

_Static_assert((int)EVOLVE_MOST_RESULTS <= (int)MOST_SEARCH_RESULTS, "too many results");

typedef struct {
    Evaluator *evaluator;
    EvolveRequest request;
    Evolution *evolution; /* NULL before the first step */
} EvolveJob;

static bool step(void *self) {
    EvolveJob *job = self;
    if (job->evolution == NULL) {
        job->evolution = evolution_new(job->evaluator, &job->request);
        return true;
    }
    return evolution_step(job->evolution);
}

static int32_t describe(const void *self, char text[SEARCH_TEXT_BYTES]) {
    const EvolveJob *job = self;
    const EvolveProgress progress = evolution_progress(job->evolution);
    snprintf(text, SEARCH_TEXT_BYTES, "Generation %d of %d: best %.16s, hardest %.3s",
             (int)progress.generation, EVOLVE_GENERATIONS, figure_tries(progress.best.tries).text,
             figure_chance(progress.best.difficulty).text);
    return 1000 * progress.generation / EVOLVE_GENERATIONS;
}

/* Takes over the result's template. */
static SearchResult result_line(const EvolveResult *result) {
    SearchResult item = {.template = result->template, .field = FIELD_BPM};
    char level[SEARCH_TEXT_BYTES];
    char lives[24] = "";
    if (result->template.lives > 1) {
        snprintf(lives, sizeof lives, ", %d lives", (int)result->template.lives);
    }
    snprintf(level, sizeof level, "%d BPM, %d in %.8s%s", (int)(result->template.bpm_milli / 1000),
             (int)result->summary.tally.rows, figure_length(result->summary.seconds).text, lives);
    search_result_line(&item, level, &result->summary);
    return item;
}

static int32_t choose(Editor *editor, const EvolveJob *job, const Error *refusal) {
    EvolveResult results[EVOLVE_MOST_RESULTS];
    char shortfall[EVOLVE_TEXT_BYTES];
    char aim[SEARCH_TEXT_BYTES];
    SearchResults found = {.can_repeat = true,
                           .count =
                               evolution_results(job->evolution, results, EVOLVE_MOST_RESULTS)};
    search_result_heading(&found, "tempo, obstacles and length", "hardest");
    found.remark = refusal->message[0] != '\0'
                       ? refusal->message
                       : evolve_shortfall(&results[0], &job->request, shortfall);
    snprintf(found.title, sizeof found.title, "Evolved to %.40s: choose one",
             search_aim_text(&editor->aim, aim));
    for (int32_t i = 0; i < found.count; i++) {
        found.items[i] = result_line(&results[i]);
    }
    const int32_t answer = search_choose_result(editor, &found);
    if (answer >= 0) {
        model_replace(&editor->model, template_copy(&found.items[answer].template), "Evolved");
        model_go_to_hardest(&editor->model);
    }
    search_results_free(&found);
    return answer;
}

void editor_evolve(Editor *editor) {
    const EditorModel *model = &editor->model;
    const AimQuestion question = {
        .title = "Evolve to",
        .about = model_template(model)->chunk_count > 0
                     ? "Breeds new levels. Hand-written chunks stay."
                     : "Breeds new levels. T makes one change instead.",
        .more = "Seconds may follow, as in 3 60-90. Type R to draw a ramp across the chunks. ",
        .difficulty = model->inspector.now.difficulty,
        .takes_more = true,
    };
    const AimAnswer answer = search_ask_aim(editor, &question);
    if (answer == AIM_RAMP) {
        editor_draw_ramp(editor);
    }
    for (bool is_wanted = answer == AIM_SET; is_wanted;) {
        EvolveJob job = {.evaluator = model->inspector.evaluator,
                         .request = {.target = editor->aim.difficulty,
                                     .tries = editor->aim.tries,
                                     .is_wide = true,
                                     .least_seconds = (int32_t)editor->aim.seconds[0],
                                     .most_seconds = (int32_t)editor->aim.seconds[1],
                                     .seed = rng_next(&editor->app->rng),
                                     .start = model_template(model)}};
        memcpy(job.request.locked, model->locked, sizeof model->locked);
        Error refusal;
        is_wanted = search_run(editor, &(Search){"Evolving", step, describe, &job}, &refusal) &&
                    choose(editor, &job, &refusal) == RESULT_SEARCH_AGAIN;
        if (job.evolution != NULL) {
            evolution_free(job.evolution);
        }
    }
}
