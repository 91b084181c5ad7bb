#include "features/editor/model/inspector.h"

#include <math.h>
#include <string.h>

/* A smaller change of difficulty, or a smaller share of it, is not worth explaining. */
static const double LEAST_STEP = 0.005;
static const double LEAST_STEP_SHARE = 0.05;

static void free_evaluators(Inspector *inspector) {
    for (int32_t i = 0; i < PANEL_COUNT; i++) {
        if (inspector->panel[i] != inspector->evaluator) {
            evaluator_free(inspector->panel[i]);
        }
        inspector->panel[i] = NULL;
    }
    evaluator_free(inspector->evaluator);
    evaluator_free(inspector->exact);
    inspector->evaluator = inspector->exact = NULL;
}

static Evaluator *evaluator_for(const Inspector *inspector, const Player *player) {
    const Player *chosen = evaluator_player(inspector->evaluator);
    if (chosen->model == player->model && strcmp(chosen->name, player->name) == 0) {
        return inspector->evaluator;
    }
    return evaluator_new(player, evaluator_timing(inspector->evaluator));
}

void inspector_set_player(Inspector *inspector, const Player *player, const Player *me,
                          KeyTiming timing) {
    Inspector old = *inspector;
    inspector->evaluator = evaluator_new(player, timing);
    inspector->exact = timing.mode == KEYS_EXACT ? NULL : evaluator_new(player, key_timing_exact());
    for (Skill skill = 0; skill < SKILL_COUNT; skill++) {
        const Player built_in =
            old.panel[skill] != NULL ? *evaluator_player(old.panel[skill]) : player_built_in(skill);
        inspector->panel[skill] = evaluator_for(inspector, &built_in);
    }
    inspector->panel[PANEL_ME] = me != NULL ? evaluator_for(inspector, me) : NULL;
    free_evaluators(&old);
}

static void update(Forecast *forecast, Evaluator *evaluator, const Template *template) {
    forecast_free(forecast);
    *forecast = (Forecast){.flawed_chunk = -1,
                           .tries = NAN,
                           .minutes = NAN,
                           .accuracy = NAN,
                           .difficulty = NAN,
                           .clear = NAN,
                           .seconds = NAN};
    if (template != NULL && template_check(template, NULL, &forecast->flaw)) {
        *forecast = forecast_level(evaluator, template);
    }
}

void inspector_update(Inspector *inspector, const Template *template) {
    update(&inspector->now, inspector->evaluator, template);
    inspector->exact_difficulty = NAN;
    for (int32_t i = 0; i < PANEL_COUNT; i++) {
        Evaluator *evaluator = inspector->panel[i];
        double *tries = &inspector->panel_tries[i];
        if (evaluator == NULL || inspector->now.chunk_count == 0) {
            *tries = NAN;
        } else if (evaluator == inspector->evaluator) {
            *tries = inspector->now.tries;
        } else {
            *tries = evaluator_level(evaluator, template).tries;
        }
    }
}

void inspector_update_saved(Inspector *inspector, const Template *saved) {
    update(&inspector->saved, inspector->evaluator, saved);
}

void inspector_free(Inspector *inspector) {
    free_evaluators(inspector);
    forecast_free(&inspector->now);
    forecast_free(&inspector->saved);
}

double inspector_exact_difficulty(const Inspector *inspector, const Template *template) {
    return inspector->exact != NULL && template_check(template, NULL, NULL)
               ? evaluator_level(inspector->exact, template).difficulty
               : NAN;
}

bool keyboard_causes_step(const double before[2], const double after[2]) {
    const double step = after[0] - before[0];
    const double exact_step = after[1] - before[1];
    const double least = fmax(LEAST_STEP, LEAST_STEP_SHARE * fmin(before[0], after[0]));
    return fabs(step) >= least && exact_step / step < 0.5;
}

double inspector_chunk_difficulty(const Forecast *forecast, int32_t chunk) {
    return (size_t)chunk < forecast->chunk_count ? forecast->chunks[chunk].difficulty : NAN;
}

double inspector_note_risk(const Forecast *forecast, int32_t chunk, int32_t note) {
    if ((size_t)chunk >= forecast->chunk_count) {
        return NAN;
    }
    const ChunkForecast *entry = &forecast->chunks[chunk];
    double passes = 1;
    for (size_t i = 0; i < entry->obstacle_count; i++) {
        const Obstacle *obstacle = &forecast->obstacles[entry->first_obstacle + i];
        passes *= obstacle->row.note == note ? 1 - obstacle->fail : 1;
    }
    return 1 - passes;
}

const Obstacle *inspector_riskiest(const Forecast *forecast, int32_t chunk, int32_t note) {
    if ((size_t)chunk >= forecast->chunk_count) {
        return NULL;
    }
    const ChunkForecast *entry = &forecast->chunks[chunk];
    const Obstacle *riskiest = NULL;
    for (size_t i = 0; i < entry->obstacle_count; i++) {
        const Obstacle *obstacle = &forecast->obstacles[entry->first_obstacle + i];
        if ((note < 0 || obstacle->row.note == note) &&
            (riskiest == NULL || obstacle->fail > riskiest->fail)) {
            riskiest = obstacle;
        }
    }
    return riskiest;
}
