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

/* Writes one cell with as many notes as fit, from `first` on. Returns the index of the next note.
 */
static int32_t write_notes(Table *table, const Chunk *chunk, int32_t first) {
    Buffer notes = {0};
    int32_t next = first;
    for (; next < chunk->note_count; next++) {
        char symbol[NOTE_BYTES];
        note_symbol(chunk, next, symbol);
        if (notes.length + strlen(symbol) >= NOTES_COLUMNS) {
            break;
        }
        buffer_printf(&notes, "%s ", symbol);
    }
    table_text(table, buffer_text(&notes));
    buffer_free(&notes);
    return next;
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
    int32_t next = write_notes(table, chunk, 0);
    table_text(table, analysis_bar(figures->difficulty, ANALYSIS_BAR_COLUMNS, bar));
    write_riskiest(table, first, figures->obstacle_count);
    table_end_row(table);
    while (next < chunk->note_count) {
        table_skip(table, 2);
        next = write_notes(table, chunk, next);
        table_end_row(table);
    }
    for (size_t i = 0; obstacles && i < figures->obstacle_count; i++) {
        write_obstacle(table->out, &first[i]);
    }
}

static void write_clear(Buffer *out, double clear) {
    char percent[ANALYSIS_TEXT_BYTES];
    buffer_printf(out, "  clear       %s of attempts", analysis_percent(clear, percent));
    if (clear >= 1e-6) {
        buffer_printf(out, ", about %.0f %s", 1 / clear, lround(1 / clear) == 1 ? "try" : "tries");
    }
    buffer_append(out, "\n");
}

static void write_players(Buffer *out, const Analysis *analysis) {
    buffer_append(out, "  by player   ");
    for (Skill skill = 0; skill < SKILL_COUNT; skill++) {
        const Player player = player_built_in(skill);
        Evaluator *evaluator = evaluator_new(&player, evaluator_timing(analysis->evaluator));
        buffer_printf(out, "%s %.2f%s", player.name,
                      evaluator_level(evaluator, &analysis->level).difficulty,
                      skill + 1 < SKILL_COUNT ? ", " : "\n");
        evaluator_free(evaluator);
    }
}

void inspect_text(Buffer *out, const Analysis *analysis, bool obstacles) {
    const Forecast *forecast = &analysis->forecast;
    analysis_write_heading(out, analysis);
    Table table = table_start(out, CHUNK_COLUMNS, COUNT_OF(CHUNK_COLUMNS));
    table_headings(&table);
    Level level = level_start(&analysis->level);
    Chunk chunk;
    while (level_next(&level, &chunk)) {
        write_chunk(&table, forecast, &chunk, obstacles);
    }
    buffer_append(out, "\n");
    if (forecast->beatable) {
        buffer_printf(out, "  difficulty  %.2f, in chunk %d\n", forecast->difficulty,
                      (int)forecast_hardest_chunk(forecast) + 1);
        write_players(out, analysis);
        write_clear(out, forecast->clear);
    } else {
        buffer_printf(out, "  NOT BEATABLE: %s\n", forecast->flaw.message);
    }
    buffer_printf(out, "  length      %.0f s, %d obstacle%s\n", forecast->seconds,
                  (int)forecast->row_count, analysis_plural(forecast->row_count));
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
