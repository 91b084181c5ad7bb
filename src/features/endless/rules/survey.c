#include "features/endless/rules/survey.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "features/endless/rules/fit.h"

static double correlation_of(const double *a, const double *b, int32_t count) {
    double mean_a = 0;
    double mean_b = 0;
    for (int32_t i = 0; i < count; i++) {
        mean_a += a[i] / count;
        mean_b += b[i] / count;
    }
    double both = 0;
    double only_a = 0;
    double only_b = 0;
    for (int32_t i = 0; i < count; i++) {
        both += (a[i] - mean_a) * (b[i] - mean_b);
        only_a += (a[i] - mean_a) * (a[i] - mean_a);
        only_b += (b[i] - mean_b) * (b[i] - mean_b);
    }
    return only_a > 1e-9 && only_b > 1e-9 ? both / sqrt(only_a * only_b) : NAN;
}

static void measure(Evaluator *evaluator, PatchSurvey *survey, Layout *layout,
                    int32_t hazards[PATCH_BEATS]) {
    const Patch *patch = &survey->patch;
    const int64_t start = patch_start(patch->index);
    Row previous = {
        .at = start - PATCH_BEATS * BEAT, .physics = layout->physics, .lane = layout->lane};
    survey->clear = 1;
    for (layout->at = start; layout->at < patch_start(patch->index + 1);) {
        Chunk chunk;
        patch_lay(patch, layout, &chunk);
        for (int32_t i = 0; i < chunk.note_count; i++) {
            survey->notes[survey->note_count++] = chunk.notes[i].action;
        }
        for (int32_t i = 0; i < chunk.row_count; i++) {
            const Row *row = &chunk.rows[i];
            const double chance = evaluator_row(evaluator, &previous, previous.lane, row, row->lane,
                                                patch->bpm_milli);
            hazards[(row->at - start) / BEAT] = hazard_from_chance(chance);
            survey->clear *= chance;
            survey->obstacles++;
            previous = *row;
        }
    }
}

Survey survey_endless(Evaluator *evaluator, const EndlessPlan *plan, int32_t first, int32_t count) {
    const size_t beats = (size_t)count * PATCH_BEATS;
    Survey survey = {.patch_count = count,
                     .patches = memory_new((size_t)count, sizeof(PatchSurvey)),
                     .beat_count = count * PATCH_BEATS,
                     .curve = memory_new(beats, sizeof(double)),
                     .achieved = memory_new(beats, sizeof(double))};
    Layout layout = sequence_start(plan_version(plan)->rules, plan->seed);
    for (int32_t i = 0; i < count; i++) {
        Fit fit;
        fit_start(&fit, plan, first + i);
        fit_advance(&fit, FIT_GENERATIONS);
        survey.patches[i].patch = fit.patch;
        int32_t hazards[PATCH_BEATS] = {0};
        int32_t pressure[PATCH_BEATS];
        measure(evaluator, &survey.patches[i], &layout, hazards);
        patch_pressure(hazards, pressure);
        double *curve = &survey.curve[(size_t)i * PATCH_BEATS];
        double *achieved = &survey.achieved[(size_t)i * PATCH_BEATS];
        for (int32_t beat = 0; beat < PATCH_BEATS; beat++) {
            curve[beat] = patch_curve_milli(&fit.patch, beat) / 1000.0;
            achieved[beat] = patch_difficulty_of(&fit.patch, pressure[beat]);
        }
        survey.patches[i].correlation = correlation_of(curve, achieved, PATCH_BEATS);
    }
    survey.correlation = correlation_of(survey.curve, survey.achieved, survey.beat_count);
    return survey;
}

void survey_free(Survey *survey) {
    free(survey->patches);
    free(survey->curve);
    free(survey->achieved);
    *survey = (Survey){0};
}

Survey survey_patch(const Survey *survey, int32_t index) {
    const size_t first = (size_t)index * PATCH_BEATS;
    return (Survey){1,
                    &survey->patches[index],
                    PATCH_BEATS,
                    &survey->curve[first],
                    &survey->achieved[first],
                    survey->patches[index].correlation};
}
