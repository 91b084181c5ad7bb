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
    snprintf(text, SEARCH_TEXT_BYTES, "Generation %d of %d: best %.3s, target %.3s",
             (int)progress.generation, EVOLVE_GENERATIONS,
             figure_chance(progress.best.difficulty).text, figure_chance(job->request.target).text);
    return 1000 * progress.generation / EVOLVE_GENERATIONS;
}

/* Takes over the result's template. */
static SearchResult result_line(const EvolveResult *result) {
    const Goal goal = level_goal(&result->template);
    SearchResult item = {.template = result->template, .field = FIELD_BPM};
    snprintf(item.line, sizeof item.line, "%7.3s %7.4s %4d  %-8s %-6d %7d",
             figure_chance(result->summary.difficulty).text,
             figure_percent(result->summary.clear).text, (int)(result->template.bpm_milli / 1000),
             FIELDS[FIELD_GOAL_KIND].names[goal.kind], (int)goal.amount,
             (int)result->summary.tally.rows);
    return item;
}

static int32_t choose(Editor *editor, const Evolution *evolution, const Error *refusal) {
    EvolveResult results[EVOLVE_MOST_RESULTS];
    char shortfall[EVOLVE_TEXT_BYTES];
    SearchResults found = {.heading = "hardest  clears  BPM  goal          obstacles",
                           .can_repeat = true,
                           .count = evolution_results(evolution, results, EVOLVE_MOST_RESULTS)};
    found.remark =
        refusal->message[0] != '\0'
            ? refusal->message
            : evolve_shortfall(&results[0], &(EvolveRequest){.target = editor->target}, shortfall);
    snprintf(found.title, sizeof found.title, "Evolved to %.3s: choose one",
             figure_chance(editor->target).text);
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
    bool is_wanted = search_ask_target(editor, "Evolve to",
                                       model_template(model)->chunk_count > 0
                                           ? "Breeds new levels. Hand-written chunks stay."
                                           : "Breeds new levels. T makes one change instead.");
    while (is_wanted) {
        EvolveJob job = {model->inspector.evaluator,
                         {.target = editor->target,
                          .is_wide = true,
                          .seed = rng_next(&editor->app->rng),
                          .start = model_template(model)},
                         NULL};
        memcpy(job.request.locked, model->locked, sizeof model->locked);
        Error refusal;
        is_wanted = search_run(editor, &(Search){"Evolving", step, describe, &job}, &refusal) &&
                    choose(editor, job.evolution, &refusal) == RESULT_SEARCH_AGAIN;
        if (job.evolution != NULL) {
            evolution_free(job.evolution);
        }
    }
}
