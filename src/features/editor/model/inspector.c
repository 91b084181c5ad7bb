#include "features/editor/model/inspector.h"

#include <math.h>
#include <string.h>

static void free_evaluators(Inspector *inspector) {
    for (int32_t i = 0; i < PANEL_COUNT; i++) {
        if (inspector->panel[i] != inspector->evaluator) {
            evaluator_free(inspector->panel[i]);
        }
        inspector->panel[i] = NULL;
    }
    evaluator_free(inspector->evaluator);
    inspector->evaluator = NULL;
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
    *forecast = (Forecast){.flawed_chunk = -1, .difficulty = NAN, .clear = NAN, .seconds = NAN};
    if (template != NULL && template_check(template, NULL, &forecast->flaw)) {
        *forecast = forecast_level(evaluator, template);
    }
}

void inspector_update(Inspector *inspector, const Template *template) {
    update(&inspector->now, inspector->evaluator, template);
    for (int32_t i = 0; i < PANEL_COUNT; i++) {
        Evaluator *evaluator = inspector->panel[i];
        double *difficulty = &inspector->panel_difficulty[i];
        if (evaluator == NULL || inspector->now.chunk_count == 0) {
            *difficulty = NAN;
        } else if (evaluator == inspector->evaluator) {
            *difficulty = inspector->now.difficulty;
        } else {
            *difficulty = evaluator_level(evaluator, template).difficulty;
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
