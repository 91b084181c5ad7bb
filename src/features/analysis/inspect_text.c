/* Writes inspect's table of chunks and its summary, within 80 columns. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "features/analysis/inspect.h"

enum { NOTES_COLUMNS = 24, NOTE_BYTES = 8 };

static const TableColumn CHUNK_COLUMNS[] = {
    {"#", 0, 3, TABLE_RIGHT},
    {"bpm", 1, 4, TABLE_RIGHT},
    {"notes", 2, NOTES_COLUMNS, TABLE_LEFT},
    {"chance of dying", 1, ANALYSIS_BAR_COLUMNS + 5, TABLE_LEFT},
    {"riskiest", 2, 11, TABLE_LEFT},
    {NULL, 1, 0, TABLE_LEFT},
};

static const TableColumn OBSTACLE_COLUMNS[] = {
    {NULL, 10, 7, TABLE_LEFT}, {NULL, 1, 11, TABLE_LEFT}, {NULL, 1, 0, TABLE_LEFT}};

static void note_symbol(const Chunk *chunk, int32_t index, char out[NOTE_BYTES]) {
    snprintf(out, NOTE_BYTES, "%s", ACTIONS[chunk->notes[index].action].symbol);
    for (int32_t i = 0; i < chunk->row_count; i++) {
        const Row *row = &chunk->rows[i];
        if (row->note == index && cell_blocks(row->cells[row->lane])) {
            snprintf(out, NOTE_BYTES, "X");
        } else if (row->note == index && row->is_choice) {
            snprintf(out, NOTE_BYTES, "[%s]", ACTIONS[row->action].symbol);
        }
    }
}

/* The longest step that every note falls on, and so the beats of each sign in a timed chunk. */
static int32_t step_ticks_of(const Chunk *chunk) {
    static const int32_t STEPS[] = {12, 6, 4, 3, 2};
    for (size_t i = 0; i < COUNT_OF(STEPS); i++) {
        bool fits = true;
        for (int32_t note = 0; note < chunk->note_count; note++) {
            fits = fits && chunk->notes[note].tick % STEPS[i] == 0;
        }
        if (fits) {
            return STEPS[i];
        }
    }
    return 1;
}

/* The chunk's signs, each with a space after it. A timed chunk reads as its pattern would. */
static void write_signs(Buffer *signs, const Chunk *chunk) {
    const int32_t step = step_ticks_of(chunk);
    if (step != TICKS_PER_BEAT) {
        buffer_printf(signs, "(1/%d) ", (int)(TICKS_PER_BEAT / step));
    }
    int32_t tick = 0;
    for (int32_t i = 0; i <= chunk->note_count; i++) {
        const int64_t next =
            i < chunk->note_count ? chunk->notes[i].tick : (chunk->end - chunk->start) / TICK;
        for (; chunk->has_stretch && tick < next; tick += step) {
            buffer_printf(signs, "%s ", ACTIONS[ACTION_NONE].symbol);
        }
        if (i < chunk->note_count) {
            char symbol[NOTE_BYTES];
            note_symbol(chunk, i, symbol);
            buffer_printf(signs, "%s ", symbol);
            tick += step;
        }
    }
}

/* Writes one cell with as many whole signs as fit. Returns the rest. */
static const char *write_notes(Table *table, const char *signs) {
    size_t length = strnlen(signs, NOTES_COLUMNS);
    while (length > 0 && signs[length - 1] != ' ') {
        length--;
    }
    table_cell(table, "%.*s", (int)length, signs);
    return signs + length;
}

static void write_riskiest(Table *table, const Obstacle *obstacles, size_t count) {
    const Obstacle *riskiest = NULL;
    for (size_t i = 0; i < count; i++) {
        if (obstacles[i].fail > (riskiest != NULL ? riskiest->fail : 0.005)) {
            riskiest = &obstacles[i];
        }
    }
    if (riskiest != NULL && riskiest->has_best) {
        table_text(table, ACTIONS[riskiest->step.action].name);
        table_cell(table, "%.2f", riskiest->fail);
    } else if (riskiest != NULL) {
        table_cell(table, "note %d: no way", (int)riskiest->row.note + 1);
    }
}

static void write_obstacle(Buffer *out, const Obstacle *obstacle) {
    Table table = table_start(out, OBSTACLE_COLUMNS, COUNT_OF(OBSTACLE_COLUMNS));
    table_cell(&table, "note %d", (int)obstacle->row.note + 1);
    table_text(&table, ACTIONS[obstacle->step.action].name);
    table_cell(&table, "%.2f", obstacle->fail);
    if (obstacle->has_best) {
        buffer_printf(out, " at %5.1f s, window %4d ms", (double)obstacle->best_press_ms / 1000,
                      (int)(obstacle->press_ms[1] - obstacle->press_ms[0]));
    }
    if (obstacle->has_best && obstacle->hold_ms[0] > 0) {
        buffer_printf(out, ", hold %d-%d ms", (int)obstacle->hold_ms[0], (int)obstacle->hold_ms[1]);
    }
    buffer_append(out, "\n");
}

static void write_chunk(Table *table, const Forecast *forecast, const Chunk *chunk,
                        bool obstacles) {
    const ChunkForecast *figures = &forecast->chunks[chunk->index];
    const Obstacle *first =
        figures->obstacle_count > 0 ? &forecast->obstacles[figures->first_obstacle] : NULL;
    char bar[ANALYSIS_TEXT_BYTES];
    table_cell(table, "%d", (int)chunk->index + 1);
    table_cell(table, "%.0f", figures->bpm_milli / 1000.0);
    Buffer signs = {0};
    write_signs(&signs, chunk);
    const char *rest = write_notes(table, buffer_text(&signs));
    table_text(table, analysis_bar(figures->difficulty, ANALYSIS_BAR_COLUMNS, bar));
    write_riskiest(table, first, figures->obstacle_count);
    table_end_row(table);
    while (*rest != '\0') {
        table_skip(table, 2);
        rest = write_notes(table, rest);
        table_end_row(table);
    }
    buffer_free(&signs);
    for (size_t i = 0; obstacles && i < figures->obstacle_count; i++) {
        write_obstacle(table->out, &first[i]);
    }
}

static void write_first_clear(Buffer *out, const Inspection *inspection, const TriesRange *range) {
    const Forecast *forecast = &inspection->analysis->forecast;
    char tries[TRIES_TEXT_BYTES];
    char minutes[TRIES_TEXT_BYTES];
    analysis_write_fact(out, "first clear", "%s, %s in play", tries_text(forecast->tries, tries),
                        minutes_text(forecast->minutes, minutes));
    for (Skill skill = 0; skill < SKILL_COUNT; skill++) {
        char label[PLAYER_NAME_BYTES + 2];
        snprintf(label, sizeof label, "  %s",
                 evaluator_player(inspection->panel->by_skill[skill])->name);
        analysis_write_fact(out, label, "%s, %s", tries_text(range->by_skill[skill].tries, tries),
                            minutes_text(range->by_skill[skill].minutes, minutes));
    }
    analysis_write_fact(out, "accuracy", "%.0f%% of the timing points", 100 * forecast->accuracy);
    buffer_append(out, "\n");
}

static void write_hardest(Buffer *out, const Forecast *forecast, const TriesRange *range) {
    analysis_write_fact(out, "difficulty", "%.2f, in chunk %d", forecast->difficulty,
                        (int)forecast_hardest_chunk(forecast) + 1);
    analysis_write_fact(out, "by player", "novice %.2f, average %.2f, skilled %.2f",
                        range->by_skill[SKILL_NOVICE].difficulty,
                        range->by_skill[SKILL_AVERAGE].difficulty,
                        range->by_skill[SKILL_SKILLED].difficulty);
    char percent[ANALYSIS_TEXT_BYTES];
    analysis_write_fact(out, "clear", "%s of first attempts",
                        analysis_percent(forecast->clear, percent));
}

void inspect_text(Buffer *out, const Inspection *inspection, bool obstacles) {
    const Analysis *analysis = inspection->analysis;
    const Forecast *forecast = &analysis->forecast;
    const TriesRange range = skill_panel_rate(inspection->panel, &analysis->level);
    analysis_write_heading(out, analysis);
    if (forecast->beatable) {
        write_first_clear(out, inspection, &range);
    }
    Table table = table_start(out, CHUNK_COLUMNS, COUNT_OF(CHUNK_COLUMNS));
    table_headings(&table);
    Level level = level_start(&analysis->level);
    Chunk chunk;
    while (level_next(&level, &chunk)) {
        write_chunk(&table, forecast, &chunk, obstacles);
    }
    buffer_append(out, "\n");
    if (forecast->beatable) {
        write_hardest(out, forecast, &range);
    } else {
        buffer_printf(out, "  NOT BEATABLE: %s\n", forecast->flaw.message);
    }
    analysis_write_fact(out, "length", "%.0f s, %d obstacle%s", forecast->seconds,
                        (int)forecast->row_count, analysis_plural(forecast->row_count));
    if (inspection->routes != NULL) {
        inspect_text_routes(out, inspection->routes);
    }
    if (inspection->results != NULL) {
        comparison_text(out, inspection->results, forecast, obstacles);
    }
    if (inspection->seeds != NULL) {
        seed_survey_text(out, inspection->seeds);
    }
}

void inspect_text_key(Buffer *out, bool routes) {
    buffer_append(out,
                  "Notes: < > dodge   ^ ^^ ^^^ short to long jump   A high jump   . empty beat\n"
                  "       v vv vvv short to long duck   [ ] the way taken at a choice of lanes\n");
    if (routes) {
        buffer_append(
            out, "Map:   the least risk of entering each lane; ( ) the safest route   #### wall\n");
    }
}
