#include "features/editor/model/sweep.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"

/* The tempo, shares and choices are swept whole. The open-ended fields start
 * with the part that matters, which doubles until it takes in the present value. */
static FieldRange scale_for(const Template *template, FieldId id) {
    const int64_t gaps = SWEEP_MOST_POINTS - 1;
    const int64_t value = field_get(template, id);
    FieldRange scale = FIELDS[id].range;
    if (id == FIELD_SEED) {
        scale.low = value / gaps * gaps;
    } else if (id == FIELD_BPM || (FIELDS[id].kind == FIELD_KIND_MILLI && scale.high == 1000)) {
        scale.step = (scale.high - scale.low) / gaps;
    } else if (FIELDS[id].kind != FIELD_KIND_CHOICE) {
        const int64_t headroom = id == FIELD_GOAL_AMOUNT ? value / 3 : 0;
        scale.step *= id == FIELD_BPM_INCREASE ? 2 : 1;
        while (scale.low + gaps * scale.step < value + headroom) {
            scale.step *= 2;
        }
    }
    return scale;
}

int32_t sweep_values(const Template *template, FieldId id, int64_t values[SWEEP_MOST_POINTS]) {
    if (FIELDS[id].kind == FIELD_KIND_TEXT || FIELDS[id].is_decoration ||
        !field_applies(template, id)) {
        return 0;
    }
    const FieldRange scale = scale_for(template, id);
    int32_t count = 0;
    for (int64_t value = scale.low; value <= scale.high && count < SWEEP_MOST_POINTS;
         value += scale.step) {
        values[count++] = value;
    }
    return count;
}

void sweep_set(const Sweep *sweep, int32_t point, Template *template) {
    field_set(template, sweep->field, sweep->values[point]);
}

void sweep_aim(Sweep *sweep, const Template *template, FieldId field) {
    int64_t values[SWEEP_MOST_POINTS] = {0};
    const int32_t count = sweep_values(template, field, values);
    Template alike = *template;
    field_set(&alike, field, field_get(&sweep->base, field));
    if (field == sweep->field && count == sweep->count &&
        memcmp(values, sweep->values, sizeof values) == 0 && template_equal(&alike, &sweep->base)) {
        return;
    }
    sweep_free(sweep);
    *sweep = (Sweep){.field = field, .base = template_copy(template), .count = count};
    memcpy(sweep->values, values, sizeof values);
    for (int32_t i = 0; i < count; i++) {
        sweep->tries[i] = NAN;
    }
}

bool sweep_step(Sweep *sweep, const Inspector *inspector) {
    if (sweep->done == sweep->count) {
        return false;
    }
    Template borrowed = sweep->base;
    sweep_set(sweep, sweep->done, &borrowed);
    if (template_check(&borrowed, NULL, NULL)) {
        const Summary summary = evaluator_level(inspector->evaluator, &borrowed);
        sweep->tries[sweep->done] = summary.tally.rows <= LEVEL_MAX_ROWS ? summary.tries : NAN;
        if (sweep->field == FIELD_BPM) {
            sweep->difficulties[sweep->done][0] = summary.difficulty;
            sweep->difficulties[sweep->done][1] = inspector_exact_difficulty(inspector, &borrowed);
        }
    }
    sweep->done++;
    return true;
}

void sweep_free(Sweep *sweep) {
    template_free(&sweep->base);
    *sweep = (Sweep){0};
}

int32_t sweep_nearest(const Sweep *sweep, int64_t value) {
    int32_t nearest = 0;
    for (int32_t i = 1; i < sweep->count; i++) {
        if (llabs(sweep->values[i] - value) < llabs(sweep->values[nearest] - value)) {
            nearest = i;
        }
    }
    return nearest;
}

int32_t sweep_keyboard_step(const Sweep *sweep, int32_t point) {
    int32_t nearest = -1;
    for (int32_t i = 1; i < sweep->done; i++) {
        if (keyboard_causes_step(sweep->difficulties[i - 1], sweep->difficulties[i]) &&
            (nearest < 0 || abs(i - point) < abs(nearest - point))) {
            nearest = i;
        }
    }
    return nearest;
}
