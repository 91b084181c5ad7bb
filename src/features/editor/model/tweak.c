#include "features/editor/model/tweak.h"
#include "adapt/evolve.h"
#include "base/memory.h"
#include "base/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* A change that gains less would not show in the figures. */
#define LEAST_GAIN 0.005
/* How large changes are, as Tweak counts it. A third more or less tempo is about 1. */
#define SIZE_OF_A_NOTE 0.15
#define SIZE_OF_A_REMOVAL 0.2
#define SIZE_OF_A_LIFE 0.3
#define SIZE_OF_NEW_NOTES 0.7
#define SIZE_OF_TEMPO 3.0
#define LARGEST_GENTLE_SIZE 1.0

/* Tempos are tried as shares of the present one, so that small changes are among them. */
static const int32_t TEMPO_PERCENTS[] = {98,  102, 95,  105, 90,  110, 85,
                                         115, 80,  120, 75,  130, 60,  150};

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

static double distance(TweakAim aim, const Summary *level) {
    return aim.tries > 0 ? fabs(log(fmin(level->tries, 1e12) / aim.tries))
                         : fabs(level->difficulty - aim.difficulty);
}

static double tolerance(TweakAim aim) {
    return aim.tries > 0 ? log(1 + EVOLVE_TRIES_TOLERANCE) : EVOLVE_TOLERANCE;
}

bool tweak_is_reached(TweakAim aim, const Summary *level) {
    return distance(aim, level) <= tolerance(aim);
}

static Summary figures_of(const TweakSearch *search, const Template *level) {
    Evaluator *evaluator = search->model->inspector.evaluator;
    Summary summary = evaluator_level(evaluator, level);
    if (search->aim.is_for_chunk) {
        Forecast forecast = forecast_level(evaluator, level);
        summary.difficulty = inspector_chunk_difficulty(&forecast, search->chunks[0]);
        forecast_free(&forecast);
    }
    return summary;
}

static int32_t note_count(const TweakSearch *search, int32_t which) {
    const bool is_left_out =
        which == 1 && (search->aim.is_for_chunk || search->chunks[0] == search->chunks[1]);
    return is_left_out ? 0 : search->model->outline.chunks[search->chunks[which]].played_count;
}

TweakSearch tweak_search(const EditorModel *model, TweakAim aim) {
    TweakSearch search = {
        .model = model,
        .aim = aim,
        .field_count = aim.is_for_chunk ? 0 : FIELD_COUNT,
        .chunks = {model->cursor.chunk, forecast_hardest_chunk(&model->inspector.now)},
    };
    search.now = figures_of(&search, model_template(model));
    search.place_count = search.field_count + note_count(&search, 0) + note_count(&search, 1);
    search.leader = no_tweak(&search);
    return search;
}

static double size_of_change(const Template *template, FieldId id, int64_t value) {
    const double old = (double)field_get(template, id);
    if (id == FIELD_BPM) {
        return SIZE_OF_TEMPO * fabs(log((double)value / old));
    }
    if (id == FIELD_LIVES) {
        return SIZE_OF_A_LIFE * fabs((double)value - old);
    }
    if (id == FIELD_SEED || FIELDS[id].kind == FIELD_KIND_CHOICE) {
        return SIZE_OF_NEW_NOTES;
    }
    /* The step keeps a change to or from 0 from counting as infinite. */
    const double floor = 2.0 * (double)FIELDS[id].range.step;
    return SIZE_OF_A_REMOVAL + 0.4 * fabs(log(((double)value + floor) / (old + floor)));
}

/* These two give the search's present option. False if the place has no more. */

static bool field_option(const TweakSearch *search, Tweak *tweak) {
    const Template *template = model_template(search->model);
    const FieldId id = (FieldId)search->place;
    int64_t values[SWEEP_MOST_POINTS];
    int32_t count = 0;
    if (id == FIELD_BPM && template->music.file[0] == '\0') {
        for (; count < (int32_t)COUNT_OF(TEMPO_PERCENTS); count++) {
            const int64_t bpm =
                ((int64_t) template->bpm_milli * TEMPO_PERCENTS[count] + 50000) / 100000;
            values[count] = clamp_i64(1000 * bpm, FIELDS[id].range.low, FIELDS[id].range.high);
        }
    } else if (id != FIELD_BPM && FIELDS[id].kind != FIELD_KIND_VERSION &&
               FIELDS[id].kind != FIELD_KIND_TEXT && field_applies(template, id)) {
        count = sweep_values(template, id, values);
    }
    /* Shortening the level always makes it easier, so that is not worth suggesting. */
    if (search->model->locked[id] || FIELDS[id].section == SECTION_GOAL ||
        search->option >= count) {
        return false;
    }
    tweak->at.pane = PANE_FORM;
    tweak->at.field = id;
    tweak->value = values[search->option];
    tweak->size = size_of_change(template, id, tweak->value);
    return true;
}

static bool note_option(const TweakSearch *search, Tweak *tweak) {
    tweak->at.pane = PANE_LANES;
    const int32_t place = search->place - search->field_count;
    const bool is_selected = place < note_count(search, 0);
    tweak->at.chunk = search->chunks[is_selected ? 0 : 1];
    tweak->at.note = is_selected ? place : place - note_count(search, 0);
    const int32_t cells = rules_of(template_physics(model_template(search->model)))->cell_count;
    outline_follow_note(&search->model->outline, &tweak->at);
    const bool is_row = note_at(search->model, &tweak->at)->is_row;
    tweak->at.lane = is_row ? search->option / cells : LANE_WHOLE_NOTE;
    tweak->value = is_row ? search->option % cells : search->option;
    tweak->size = !is_row && tweak->value == ACTION_NONE ? SIZE_OF_A_REMOVAL : SIZE_OF_A_NOTE;
    return search->option < (is_row ? LANE_COUNT * cells : ACTION_COUNT);
}

static void evaluate(TweakSearch *search, Tweak tweak) {
    const EditorModel *model = search->model;
    Template next = tweak_template(model, &tweak);
    if (template_check(&next, NULL, NULL)) {
        tweak.summary = figures_of(search, &next);
        const double before = distance(search->aim, &search->now);
        const double after = distance(search->aim, &tweak.summary);
        tweak.miss = fmax(0, after - tolerance(search->aim) / 2) / before + tweak.size * tweak.size;
        if (before - after >= LEAST_GAIN && tweak.miss < search->leader.miss &&
            isfinite(tweak.summary.tries) && forecast_is_playable(&next, NULL)) {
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

/* A drastic change is offered only where no gentle one helps. */
static void drop_drastic(TweakSearch *search) {
    int32_t gentle = 0;
    for (int32_t i = 0; i < search->count; i++) {
        if (search->best[i].size <= LARGEST_GENTLE_SIZE) {
            search->best[gentle++] = search->best[i];
        }
    }
    search->count = gentle > 0 ? gentle : search->count;
}

bool tweak_search_step(TweakSearch *search) {
    if (search->place == search->place_count) {
        return false;
    }
    Tweak tweak = no_tweak(search);
    const bool has_option = search->place < search->field_count ? field_option(search, &tweak)
                                                                : note_option(search, &tweak);
    if (has_option) {
        evaluate(search, tweak);
        search->option++;
    } else {
        keep_leader(search);
        drop_drastic(search);
        search->place++;
        search->option = 0;
    }
    return search->place < search->place_count;
}
