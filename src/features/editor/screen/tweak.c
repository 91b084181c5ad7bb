/* Offering the single changes that take the level nearest to a target. */
#include <stdio.h>

#include "base/number.h"
#include "features/editor/model/figure.h"
#include "features/editor/model/tweak.h"
#include "features/editor/screen/search.h"

_Static_assert((int)TWEAKS_KEPT <= (int)MOST_SEARCH_RESULTS, "too many tweaks");

static bool step(void *self) {
    return tweak_search_step(self);
}

static int32_t describe(const void *self, char text[SEARCH_TEXT_BYTES]) {
    const TweakSearch *search = self;
    snprintf(text, SEARCH_TEXT_BYTES, "%s",
             search->place < search->field_count ? FIELDS[search->place].label : "The notes");
    return 1000 * search->place / max_i32(1, search->place_count);
}

static SearchResult result_line(const EditorModel *model, const Tweak *tweak) {
    char change[TWEAK_TEXT_BYTES];
    SearchResult item = {.template = tweak_template(model, tweak), .field = tweak->at.field};
    search_result_line(&item, tweak_describe(model, tweak, change), &tweak->summary);
    return item;
}

static Figure present(const TweakSearch *search) {
    return search->aim.tries > 0 ? figure_tries_number(search->now.tries)
                                 : figure_chance(search->now.difficulty);
}

static void choose(Editor *editor, const TweakSearch *search, const Error *refusal) {
    char aim[SEARCH_TEXT_BYTES];
    const bool is_reached = tweak_is_reached(search->aim, &search->best[0].summary);
    SearchResults found = {.remark = refusal->message[0] != '\0' || is_reached
                                         ? refusal->message
                                         : "Gentle changes first: take one and press T again.",
                           .count = search->count};
    search_result_heading(&found, "one change", search->aim.is_for_chunk ? "chunk" : "hardest");
    snprintf(found.title, sizeof found.title, "From %.8s towards %.40s: choose one",
             present(search).text, search_aim_text(&editor->aim, aim));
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
    const EditorModel *model = &editor->model;
    const double chunk_difficulty =
        inspector_chunk_difficulty(&model->inspector.now, model->cursor.chunk);
    const bool is_for_chunk =
        (model->cursor.pane == PANE_CHUNKS || model->cursor.pane == PANE_LANES) &&
        (size_t)model->cursor.chunk < model->inspector.now.chunk_count;
    char title[SEARCH_TEXT_BYTES] = "Tweak towards";
    if (is_for_chunk) {
        snprintf(title, sizeof title, "Tweak chunk %d towards", (int)model->cursor.chunk + 1);
    }
    const AimQuestion question = {
        .title = title,
        .about = is_for_chunk ? "Lists the changes to one note of this chunk that help most. From "
                                "the form, T tweaks the whole level."
                              : "Lists the gentlest changes to one field or one note that help. "
                                "From the chunks, T tweaks the selected one.",
        .more = "",
        .difficulty = is_for_chunk ? chunk_difficulty : model->inspector.now.difficulty,
    };
    if (search_ask_aim(editor, &question) != AIM_SET) {
        return;
    }
    TweakSearch search =
        tweak_search(model, (TweakAim){editor->aim.tries, editor->aim.difficulty, is_for_chunk});
    Error refusal;
    if (!search_run(editor, &(Search){"Trying every change", step, describe, &search}, &refusal)) {
        return;
    }
    if (search.count > 0) {
        choose(editor, &search, &refusal);
    } else if (search.place < search.place_count) {
        model_say(&editor->model, TONE_WARNING, "Stopped with nothing found. %s", refusal.message);
    } else {
        char aim[SEARCH_TEXT_BYTES];
        model_say(&editor->model, TONE_PLAIN, "No single change gets nearer to %s than %s is",
                  search_aim_text(&editor->aim, aim), present(&search).text);
    }
}
