#include "features/editor/model/tweak.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* Among changes that land this near the target, the smallest is the best. */
static const double NEAR_ENOUGH = 0.01;
static const double COST_OF_A_POINT = 1e-5;
/* A change that gains less would not show in the figures. */
static const double LEAST_GAIN = 0.005;

static const Note *note_at(const EditorModel *model, const EditCursor *at) {
    return &outline_notes(&model->outline, at->chunk)[at->note];
}

static HandEdit hand_edit_of(const Tweak *tweak) {
    return (HandEdit){tweak->at.lane == LANE_WHOLE_NOTE ? HAND_SET_ACTION : HAND_SET_CELL,
                      (int32_t)tweak->value};
}

Template tweak_template(const EditorModel *model, const Tweak *tweak) {
    Template next = template_copy(model_template(model));
    EditCursor at = tweak->at;
    if (at.pane == PANE_FORM) {
        field_set(&next, at.field, tweak->value);
    } else {
        hand_edit_apply(&next, &model->outline, &at, hand_edit_of(tweak), NULL);
    }
    return next;
}

void tweak_take(EditorModel *model, const Tweak *tweak) {
    model->is_zoomed = false;
    model->cursor.field = tweak->at.field;
    model_focus(model, tweak->at.pane);
    model->cursor = tweak->at;
    if (tweak->at.pane == PANE_FORM) {
        model_set_field(model, tweak->value);
        model_go_to_hardest(model);
    } else {
        model_hand_edit(model, hand_edit_of(tweak));
    }
}

const char *tweak_describe(const EditorModel *model, const Tweak *tweak,
                           char out[TWEAK_TEXT_BYTES]) {
    const EditCursor *at = &tweak->at;
    if (at->pane == PANE_FORM) {
        char from[FIELD_TEXT_BYTES];
        char to[FIELD_TEXT_BYTES];
        Template borrowed = *model_template(model);
        field_format(&borrowed, at->field, from);
        field_set(&borrowed, at->field, tweak->value);
        snprintf(out, TWEAK_TEXT_BYTES, "%s%s %.12s to %.12s", FIELDS[at->field].label,
                 FIELDS[at->field].section == SECTION_WEIGHTS ? " weight" : "", from,
                 field_format(&borrowed, at->field, to));
    } else if (at->lane == LANE_WHOLE_NOTE) {
        snprintf(out, TWEAK_TEXT_BYTES, "Chunk %d, note %d: %s to %s", (int)at->chunk + 1,
                 (int)at->note + 1, ACTIONS[note_at(model, at)->action].symbol,
                 ACTIONS[tweak->value].symbol);
    } else {
        snprintf(out, TWEAK_TEXT_BYTES, "Chunk %d, note %d: %s %s", (int)at->chunk + 1,
                 (int)at->note + 1, LANE_LABELS[at->lane], CELLS[tweak->value].name);
    }
    return out;
}

static Tweak no_tweak(const TweakSearch *search) {
    return (Tweak){.miss = INFINITY, .at = search->model->cursor};
}

TweakSearch tweak_search(const EditorModel *model, double target) {
    TweakSearch search = {model, target, .chunk = forecast_hardest_chunk(&model->inspector.now)};
    search.place_count = FORM_FIELD_COUNT + model->outline.chunks[search.chunk].played_count;
    search.leader = no_tweak(&search);
    return search;
}

/* These two give the search's present option, with the size of the change as its `miss`. False if
 * the place has no more. */

static bool field_option(const TweakSearch *search, Tweak *tweak) {
    const Template *template = model_template(search->model);
    const FieldId id = model_form_field(search->place);
    Sweep scale = {0};
    scale.count = sweep_values(template, id, scale.values);
    /* Shortening the level always makes it easier, so that is not worth suggesting. */
    if (search->model->locked[id] || FIELDS[id].section == SECTION_GOAL ||
        search->option >= scale.count) {
        return false;
    }
    tweak->at.pane = PANE_FORM;
    tweak->at.field = id;
    tweak->value = scale.values[search->option];
    tweak->miss =
        COST_OF_A_POINT * abs(search->option - sweep_nearest(&scale, field_get(template, id)));
    return true;
}

static bool note_option(const TweakSearch *search, Tweak *tweak) {
    tweak->at.pane = PANE_LANES;
    tweak->at.chunk = search->chunk;
    tweak->at.note = search->place - FORM_FIELD_COUNT;
    outline_follow_note(&search->model->outline, &tweak->at);
    const bool is_row = note_at(search->model, &tweak->at)->is_row;
    tweak->at.lane = is_row ? search->option / CELL_COUNT : LANE_WHOLE_NOTE;
    tweak->value = is_row ? search->option % CELL_COUNT : search->option;
    tweak->miss = 0;
    return search->option < (is_row ? LANE_COUNT * CELL_COUNT : ACTION_COUNT);
}

static void evaluate(TweakSearch *search, Tweak tweak) {
    const EditorModel *model = search->model;
    Template next = tweak_template(model, &tweak);
    if (template_check(&next, NULL, NULL)) {
        tweak.summary = evaluator_level(model->inspector.evaluator, &next);
        const double distance = fabs(tweak.summary.difficulty - search->target);
        const double gain = fabs(model->inspector.now.difficulty - search->target) - distance;
        tweak.miss += fmax(distance, NEAR_ENOUGH);
        if (gain >= LEAST_GAIN && tweak.miss < search->leader.miss &&
            tweak.summary.difficulty < 1 && forecast_is_playable(&next, NULL)) {
            search->leader = tweak;
        }
    }
    template_free(&next);
}

static void keep_leader(TweakSearch *search) {
    Tweak moving = search->leader;
    for (int32_t i = 0; i < search->count; i++) {
        if (moving.miss < search->best[i].miss) {
            const Tweak passed = search->best[i];
            search->best[i] = moving;
            moving = passed;
        }
    }
    if (isfinite(moving.miss) && search->count < TWEAKS_KEPT) {
        search->best[search->count++] = moving;
    }
    search->leader = no_tweak(search);
}

bool tweak_search_step(TweakSearch *search) {
    Tweak tweak = no_tweak(search);
    const bool has_option = search->place < FORM_FIELD_COUNT ? field_option(search, &tweak)
                                                             : note_option(search, &tweak);
    if (has_option) {
        evaluate(search, tweak);
        search->option++;
    } else {
        keep_leader(search);
        search->place++;
        search->option = 0;
    }
    return search->place < search->place_count;
}
