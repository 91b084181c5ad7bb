#include "features/social/store/deaths.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/table.h"
#include "features/profile/profile.h"
#include "store/json_writer.h"

enum { DECIMALS = 4 };

Deaths deaths_load(Db *db, const Template *level, KeyTiming timing) {
    const Player average = player_built_in(SKILL_AVERAGE);
    Evaluator *evaluator = evaluator_new(&average, timing);
    Forecast forecast = forecast_level(evaluator, level);
    Observed observed = {0};
    note_counts_load(db, level, &observed);
    Deaths deaths = {.places = memory_new(forecast.obstacle_count, sizeof(DeathPlace)),
                     .agreement = observed_agreement(&observed, &forecast)};
    for (size_t i = 0; i < forecast.obstacle_count; i++) {
        const Obstacle *obstacle = &forecast.obstacles[i];
        if (observed_leads_row(&forecast, i)) {
            DeathPlace *place = &deaths.places[deaths.count++];
            place->count = observed_at(&observed, obstacle->row.chunk, obstacle->row.note);
            place->count.chunk = obstacle->row.chunk;
            place->count.note = obstacle->row.note;
            place->action = obstacle->step.action;
            place->seconds = (double)obstacle->front_ms / 1000;
            place->risk = observed_row_risk(&forecast, i);
            place->is_surprising =
                place->count.reached > 0 && observed_is_surprising(place->count, place->risk);
        }
    }
    observed_free(&observed);
    forecast_free(&forecast);
    evaluator_free(evaluator);
    return deaths;
}

void deaths_free(Deaths *deaths) {
    free(deaths->places);
    *deaths = (Deaths){0};
}

double deaths_share(const DeathPlace *place) {
    return place->count.reached > 0 ? (double)place->count.died / place->count.reached : 0;
}

const char *deaths_verdict(const DeathPlace *place) {
    if (!place->is_surprising) {
        return "";
    }
    return deaths_share(place) > place->risk ? "harder" : "easier";
}

void deaths_write_summary(const Deaths *deaths, Buffer *out) {
    const Agreement *agreement = &deaths->agreement;
    if (agreement->tries == 0) {
        buffer_append(out, "Nobody has reached an obstacle yet.");
        return;
    }
    buffer_printf(out, "Deaths: %d, against %.1f predicted. Obstacles that do not fit: %d of %d.",
                  (int)agreement->deaths, agreement->expected_deaths, (int)agreement->surprises,
                  (int)agreement->obstacles);
}

void deaths_write_table(const Deaths *deaths, Buffer *out) {
    static const TableColumn COLUMNS[] = {
        {"chunk", 0, 5, TABLE_RIGHT}, {"note", 1, 4, TABLE_RIGHT},
        {"action", 1, 11, TABLE_CUT}, {"died", 1, 11, TABLE_RIGHT},
        {"share", 1, 5, TABLE_RIGHT}, {"predicted", 1, 9, TABLE_RIGHT},
        {NULL, 1, 0, TABLE_LEFT},
    };
    Table table = table_start(out, COLUMNS, COUNT_OF(COLUMNS));
    table_headings(&table);
    for (int32_t i = 0; i < deaths->count; i++) {
        const DeathPlace *place = &deaths->places[i];
        table_cell(&table, "%d", (int)place->count.chunk + 1);
        table_cell(&table, "%d", (int)place->count.note + 1);
        table_text(&table, ACTIONS[place->action].name);
        table_cell(&table, "%d of %d", (int)place->count.died, (int)place->count.reached);
        if (place->count.reached > 0) {
            table_cell(&table, "%.0f%%", 100 * deaths_share(place));
        } else {
            table_text(&table, "-");
        }
        table_cell(&table, "%.0f%%", 100 * place->risk);
        table_text(&table, deaths_verdict(place));
        table_end_row(&table);
    }
}

void deaths_write_json(const Deaths *deaths, Buffer *out) {
    JsonWriter writer = json_writer(out);
    json_begin_object(&writer, NULL, JSON_BLOCK);
    json_write_int(&writer, "deaths", deaths->agreement.deaths);
    json_write_double(&writer, "expected_deaths", deaths->agreement.expected_deaths, DECIMALS);
    json_begin_array(&writer, "obstacles", JSON_BLOCK);
    for (int32_t i = 0; i < deaths->count; i++) {
        const DeathPlace *place = &deaths->places[i];
        json_begin_object(&writer, NULL, JSON_INLINE);
        json_write_int(&writer, "chunk", place->count.chunk + 1);
        json_write_int(&writer, "note", place->count.note + 1);
        json_write_text(&writer, "action", ACTIONS[place->action].name);
        json_write_int(&writer, "reached", place->count.reached);
        json_write_int(&writer, "died", place->count.died);
        json_write_double(&writer, "predicted", place->risk, DECIMALS);
        json_write_bool(&writer, "is_surprising", place->is_surprising);
        json_end(&writer);
    }
    json_end(&writer);
    json_end(&writer);
}
