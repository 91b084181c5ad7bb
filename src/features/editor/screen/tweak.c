/* Offering the single changes that take the level nearest to a target. */
#include <math.h>
#include <stdio.h>

#include "adapt/evolve.h"
#include "features/editor/model/figure.h"
#include "features/editor/model/tweak.h"
#include "features/editor/screen/search.h"

_Static_assert((int)TWEAKS_KEPT <= (int)MOST_SEARCH_RESULTS, "too many tweaks");

static bool step(void *self) {
    return tweak_search_step(self);
}

static int32_t describe(const void *self, char text[SEARCH_TEXT_BYTES]) {
    const TweakSearch *search = self;
    if (search->place < FORM_FIELD_COUNT) {
        snprintf(text, SEARCH_TEXT_BYTES, "%s", FIELDS[model_form_field(search->place)].label);
    } else {
        snprintf(text, SEARCH_TEXT_BYTES, "The notes of chunk %d", (int)search->chunk + 1);
    }
    return 1000 * search->place / search->place_count;
}

static SearchResult result_line(const EditorModel *model, const Tweak *tweak) {
    char change[TWEAK_TEXT_BYTES];
    SearchResult item = {.template = tweak_template(model, tweak), .field = tweak->at.field};
    snprintf(item.line, sizeof item.line, "%-35.35s %5.3s %7.4s",
             tweak_describe(model, tweak, change), figure_chance(tweak->summary.difficulty).text,
             figure_percent(tweak->summary.clear).text);
    return item;
}

static void choose(Editor *editor, const TweakSearch *search, const Error *refusal) {
    const bool is_reached =
        fabs(search->best[0].summary.difficulty - search->target) <= EVOLVE_TOLERANCE;
    SearchResults found = {.heading = "one change                        hardest  clears",
                           .remark = refusal->message[0] != '\0' || is_reached
                                         ? refusal->message
                                         : "None gets there alone: take one and press T again.",
                           .count = search->count};
    snprintf(found.title, sizeof found.title, "From %.3s towards %.3s: choose one",
             figure_chance(editor->model.inspector.now.difficulty).text,
             figure_chance(search->target).text);
    for (int32_t i = 0; i < found.count; i++) {
        found.items[i] = result_line(&editor->model, &search->best[i]);
    }
    const int32_t answer = search_choose_result(editor, &found);
    search_results_free(&found);
    if (answer >= 0) {
        tweak_take(&editor->model, &search->best[answer]);
    }
}

void editor_tweak(Editor *editor) {
    if (!search_ask_target(editor, "Tweak towards",
                           "Lists the changes to one field or one note that help most.")) {
        return;
    }
    TweakSearch search = tweak_search(&editor->model, editor->target);
    Error refusal;
    if (!search_run(editor, &(Search){"Trying every change", step, describe, &search}, &refusal)) {
        return;
    }
    if (search.count > 0) {
        choose(editor, &search, &refusal);
    } else if (search.place < search.place_count) {
        model_say(&editor->model, TONE_WARNING, "Stopped with nothing found. %s", refusal.message);
    } else {
        model_say(&editor->model, TONE_PLAIN, "No single change gets nearer to %s than %s is",
                  figure_chance(search.target).text,
                  figure_chance(editor->model.inspector.now.difficulty).text);
    }
}
