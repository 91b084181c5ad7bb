/* Writes what inspect --results adds: real attempts beside the prediction. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "features/analysis/inspect.h"
#include "sim/model/record.h"

static void compare_model(Comparison *comparison, const Analysis *analysis, const Player *player) {
    for (int32_t i = 0; i < comparison->model_count; i++) {
        if (strcmp(comparison->models[i].name, player->name) == 0) {
            return;
        }
    }
    Evaluator *evaluator = evaluator_new(player, evaluator_timing(analysis->evaluator));
    Forecast forecast = forecast_level(evaluator, &analysis->level);
    ModelFit *model = &comparison->models[comparison->model_count++];
    snprintf(model->name, sizeof model->name, "%s", player->name);
    model->agreement = observed_agreement(&comparison->attempts->observed, &forecast);
    forecast_free(&forecast);
    evaluator_free(evaluator);
}

Comparison comparison_of(const Analysis *analysis, const LevelAttempts *attempts,
                         const Player *crowd) {
    static const LevelAttempts NONE = {0};
    Comparison comparison = {.attempts = attempts != NULL ? attempts : &NONE};
    if (comparison.attempts->observed.count == 0) {
        return comparison;
    }
    compare_model(&comparison, analysis, evaluator_player(analysis->evaluator));
    for (Skill skill = 0; skill < SKILL_COUNT; skill++) {
        const Player player = player_built_in(skill);
        compare_model(&comparison, analysis, &player);
    }
    for (Skill skill = 0; skill < SKILL_COUNT; skill++) {
        const Player player = player_thesis(skill);
        compare_model(&comparison, analysis, &player);
    }
    if (crowd != NULL) {
        compare_model(&comparison, analysis, crowd);
    }
    for (int32_t i = 1; i < comparison.model_count; i++) {
        if (comparison.models[i].agreement.log_likelihood >
            comparison.models[comparison.best_model].agreement.log_likelihood) {
            comparison.best_model = i;
        }
    }
    return comparison;
}

ObservedPress comparison_at(const Comparison *comparison, const Forecast *forecast,
                            size_t obstacle) {
    const Row *row = &forecast->obstacles[obstacle].row;
    NoteCount count = observed_at(&comparison->attempts->observed, row->chunk, row->note);
    const bool leads = observed_leads_row(forecast, obstacle);
    count.died = leads ? count.died : 0;
    return (ObservedPress){
        .count = count,
        .interval = share_interval(count.died, count.reached),
        .is_surprising =
            leads && observed_is_surprising(count, observed_row_risk(forecast, obstacle)),
    };
}

void comparison_json_press(JsonWriter *json, const ObservedPress *press) {
    json_begin_object(json, "observed", JSON_INLINE);
    json_write_int(json, "reached", press->count.reached);
    json_write_int(json, "died", press->count.died);
    json_write_bool(json, "is_surprising", press->is_surprising);
    json_begin_array(json, "interval", JSON_INLINE);
    json_write_double(json, NULL, press->interval.low, ANALYSIS_DECIMALS);
    json_write_double(json, NULL, press->interval.high, ANALYSIS_DECIMALS);
    json_end(json);
    json_end(json);
}

void comparison_json(JsonWriter *json, const Comparison *comparison) {
    json_begin_object(json, "results", JSON_BLOCK);
    json_write_int(json, "attempts", comparison->attempts->attempts);
    json_write_int(json, "wins", comparison->attempts->wins);
    json_write_text(json, "best_model",
                    comparison->model_count > 0 ? comparison->models[comparison->best_model].name
                                                : NULL);
    json_begin_array(json, "models", JSON_BLOCK);
    for (int32_t i = 0; i < comparison->model_count; i++) {
        const Agreement *agreement = &comparison->models[i].agreement;
        json_begin_object(json, NULL, JSON_INLINE);
        json_write_text(json, "player", comparison->models[i].name);
        json_write_double(json, "mean_error", agreement->mean_error, ANALYSIS_DECIMALS);
        json_write_double(json, "wrong_pairs", agreement->wrong_pairs, ANALYSIS_DECIMALS);
        json_write_double(json, "expected_deaths", agreement->expected_deaths, 2);
        json_write_int(json, "surprises", agreement->surprises);
        json_end(json);
    }
    json_end(json);
    json_end(json);
}

static void write_press(Table *table, const Obstacle *obstacle, double risk,
                        const ObservedPress *press) {
    const double share = (double)press->count.died / press->count.reached;
    table_cell(table, "%d", (int)obstacle->row.chunk + 1);
    table_cell(table, "%d", (int)obstacle->row.note + 1);
    table_text(table, ACTIONS[obstacle->step.action].name);
    table_cell(table, "%d of %d", (int)press->count.died, (int)press->count.reached);
    table_cell(table, "%.2f", share);
    table_cell(table, "%.2f-%.2f", press->interval.low, press->interval.high);
    table_cell(table, "%.2f", risk);
    if (press->is_surprising) {
        table_text(table, share > risk ? "! harder" : "! easier");
    }
    table_end_row(table);
}

static void write_deaths(Buffer *out, const Comparison *comparison, const Forecast *forecast,
                         bool lists_all) {
    static const TableColumn COLUMNS[] = {
        {"chunk", 2, 5, TABLE_RIGHT},     {"note", 1, 4, TABLE_RIGHT},
        {"action", 2, 11, TABLE_LEFT},    {"died", 1, 11, TABLE_RIGHT},
        {"share", 2, 5, TABLE_RIGHT},     {"95% range", 2, 9, TABLE_LEFT},
        {"predicted", 2, 9, TABLE_RIGHT}, {NULL, 2, 0, TABLE_LEFT},
    };
    Table table = table_start(out, COLUMNS, COUNT_OF(COLUMNS));
    bool has_headings = false;
    for (size_t i = 0; i < forecast->obstacle_count; i++) {
        const ObservedPress press = comparison_at(comparison, forecast, i);
        if (press.count.reached == 0 || !observed_leads_row(forecast, i) ||
            !(lists_all || press.count.died > 0 || press.is_surprising)) {
            continue;
        }
        if (!has_headings) {
            buffer_append(out, "\n");
            table_headings(&table);
            has_headings = true;
        }
        write_press(&table, &forecast->obstacles[i], observed_row_risk(forecast, i), &press);
    }
}

static void write_models(Buffer *out, const Comparison *comparison) {
    static const TableColumn COLUMNS[] = {
        {"player model", 2, 15, TABLE_CUT},  {"mean error", 1, 10, TABLE_RIGHT},
        {"wrong pairs", 2, 11, TABLE_RIGHT}, {"expected deaths", 2, 15, TABLE_RIGHT},
        {"flags", 2, 5, TABLE_RIGHT},        {NULL, 2, 0, TABLE_LEFT},
    };
    Table table = table_start(out, COLUMNS, COUNT_OF(COLUMNS));
    buffer_append(out, "\n");
    table_headings(&table);
    for (int32_t i = 0; i < comparison->model_count; i++) {
        const Agreement *agreement = &comparison->models[i].agreement;
        char percent[ANALYSIS_TEXT_BYTES] = "-";
        if (!isnan(agreement->wrong_pairs)) {
            analysis_percent(agreement->wrong_pairs, percent);
        }
        table_text(&table, comparison->models[i].name);
        table_cell(&table, "%.3f", agreement->mean_error);
        table_text(&table, percent);
        table_cell(&table, "%.1f", agreement->expected_deaths);
        table_cell(&table, "%d", (int)agreement->surprises);
        table_text(&table, i == comparison->best_model ? "fits best" : "");
        table_end_row(&table);
    }
}

void comparison_text(Buffer *out, const Comparison *comparison, const Forecast *forecast,
                     bool lists_all) {
    const LevelAttempts *attempts = comparison->attempts;
    if (comparison->model_count == 0) {
        buffer_append(out, "\n  results     no attempt has reached an obstacle of this level\n");
        return;
    }
    const Agreement *own = &comparison->models[0].agreement;
    buffer_printf(out, "\n  results     %lld attempt%s, %lld won, %d death%s; ",
                  (long long)attempts->attempts, analysis_plural(attempts->attempts),
                  (long long)attempts->wins, (int)own->deaths, analysis_plural(own->deaths));
    buffer_printf(out, "%d of %d obstacles flagged (!)\n", (int)own->surprises,
                  (int)own->obstacles);
    write_deaths(out, comparison, forecast, lists_all);
    write_models(out, comparison);
}
