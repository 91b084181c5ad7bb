/* Writes what inspect --seeds adds: the same template under each seed of a range. */
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "features/analysis/inspect.h"

SeedSurvey seed_survey(const Analysis *analysis, uint32_t first, uint32_t last) {
    SeedSurvey survey = {.count = (size_t)(last - first) + 1};
    survey.seeds = memory_new(survey.count, sizeof *survey.seeds);
    Template level = template_copy(&analysis->level);
    for (size_t i = 0; i < survey.count; i++) {
        level.seed = first + (uint32_t)i;
        Forecast forecast = forecast_level(analysis->evaluator, &level);
        survey.seeds[i] = (SeedFigures){
            .seed = level.seed,
            .tries = forecast.beatable ? forecast.tries : INFINITY,
            .minutes = forecast.beatable ? forecast.minutes : INFINITY,
            .difficulty = forecast.difficulty,
            .seconds = forecast.seconds,
        };
        forecast_free(&forecast);
    }
    template_free(&level);
    return survey;
}

void seed_survey_json(JsonWriter *json, const SeedSurvey *survey) {
    json_begin_array(json, "seeds", JSON_BLOCK);
    for (size_t i = 0; i < survey->count; i++) {
        const SeedFigures *figures = &survey->seeds[i];
        json_begin_object(json, NULL, JSON_INLINE);
        json_write_int(json, "seed", figures->seed);
        json_write_double(json, "tries", figures->tries, ANALYSIS_DECIMALS);
        json_write_double(json, "minutes", figures->minutes, ANALYSIS_DECIMALS);
        json_write_double(json, "difficulty", figures->difficulty, ANALYSIS_DECIMALS);
        json_write_double(json, "seconds", figures->seconds, 3);
        json_end(json);
    }
    json_end(json);
}

void seed_survey_csv(Buffer *out, const Analysis *analysis, const SeedSurvey *survey) {
    for (size_t i = 0; i < survey->count; i++) {
        const SeedFigures *figures = &survey->seeds[i];
        analysis_start_csv_level(out, analysis);
        buffer_printf(out, "%" PRIu32 ",", figures->seed);
        if (isfinite(figures->tries)) {
            buffer_printf(out, "%.*f,%.*f,", ANALYSIS_DECIMALS, figures->tries, ANALYSIS_DECIMALS,
                          figures->minutes);
        } else {
            buffer_append(out, ",,");
        }
        buffer_printf(out, "%.*f,%.3f\n", ANALYSIS_DECIMALS, figures->difficulty, figures->seconds);
    }
}

static int by_tries(const void *first, const void *second) {
    const SeedFigures *a = first;
    const SeedFigures *b = second;
    if (a->tries != b->tries) {
        return a->tries < b->tries ? -1 : 1;
    }
    return a->seed < b->seed ? -1 : 1;
}

static void write_spread(Buffer *out, const SeedSurvey *survey) {
    static const char *const LABELS[] = {"easiest", "median", "hardest"};
    SeedFigures *sorted = memory_copy(survey->seeds, survey->count, sizeof *sorted);
    qsort(sorted, survey->count, sizeof *sorted, by_tries);
    const size_t places[] = {0, survey->count / 2, survey->count - 1};
    buffer_append(out, "\n");
    if (sorted[0].tries == sorted[survey->count - 1].tries) {
        buffer_append(out, "  All of these seeds take the same number of tries.\n");
    } else {
        for (size_t i = 0; i < COUNT_OF(places); i++) {
            char tries[TRIES_TEXT_BYTES];
            analysis_write_fact(out, LABELS[i], "%s, with seed %" PRIu32,
                                tries_text(sorted[places[i]].tries, tries), sorted[places[i]].seed);
        }
    }
    free(sorted);
}

void seed_survey_text(Buffer *out, const SeedSurvey *survey) {
    static const TableColumn COLUMNS[] = {
        {"seed", 2, 10, TABLE_RIGHT},        {"tries", 2, 5, TABLE_RIGHT},
        {"in play", 2, 12, TABLE_RIGHT},     {"length", 2, 6, TABLE_RIGHT},
        {"hardest chunk", 2, 0, TABLE_LEFT},
    };
    Table table = table_start(out, COLUMNS, COUNT_OF(COLUMNS));
    buffer_append(out, "\n");
    table_headings(&table);
    for (size_t i = 0; i < survey->count; i++) {
        const SeedFigures *figures = &survey->seeds[i];
        char text[ANALYSIS_TEXT_BYTES];
        table_cell(&table, "%" PRIu32, figures->seed);
        table_text(&table, tries_number(figures->tries, text));
        table_text(&table, minutes_text(figures->minutes, text));
        table_cell(&table, "%.0f s", figures->seconds);
        table_text(&table, analysis_bar(figures->difficulty, ANALYSIS_BAR_COLUMNS, text));
        table_end_row(&table);
    }
    if (survey->count > 1) {
        write_spread(out, survey);
    }
}
