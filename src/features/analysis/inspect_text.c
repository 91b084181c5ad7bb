/* inspect's table of chunks, for 80 columns. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "features/analysis/inspect.h"

enum { NOTES_COLUMN = 10, NOTES_COLUMNS = 24, NOTE_BYTES = 8 };

static void note_symbol(const Chunk *chunk, int32_t index, char out[NOTE_BYTES]) {
    snprintf(out, NOTE_BYTES, "%s", ACTIONS[chunk->notes[index].action].symbol);
    for (int32_t i = 0; i < chunk->row_count; i++) {
        const Row *row = &chunk->rows[i];
        if (row->note == index && row->cells[row->lane] == CELL_WALL) {
            snprintf(out, NOTE_BYTES, "X");
        } else if (row->note == index && row->is_choice) {
            snprintf(out, NOTE_BYTES, "[%s]", ACTIONS[row->action].symbol);
        }
    }
}

/* Writes as many notes from `*next` on as fit, and returns the columns that are left. */
static int32_t write_notes(Buffer *out, const Chunk *chunk, int32_t *next) {
    int32_t left = NOTES_COLUMNS;
    for (; *next < chunk->note_count; ++*next) {
        char symbol[NOTE_BYTES];
        note_symbol(chunk, *next, symbol);
        if ((int32_t)strlen(symbol) >= left) {
            break;
        }
        buffer_printf(out, " %s", symbol);
        left -= (int32_t)strlen(symbol) + 1;
    }
    return left;
}

static void write_riskiest(Buffer *out, const Obstacle *obstacles, size_t count) {
    const Obstacle *riskiest = NULL;
    for (size_t i = 0; i < count; i++) {
        if (obstacles[i].fail > (riskiest != NULL ? riskiest->fail : 0.005)) {
            riskiest = &obstacles[i];
        }
    }
    if (riskiest != NULL && riskiest->has_best) {
        buffer_printf(out, "  %-11s %.2f", ACTIONS[riskiest->step.action].name, riskiest->fail);
    } else if (riskiest != NULL) {
        buffer_printf(out, "  note %d: no way", (int)riskiest->row.note + 1);
    }
}

static void write_obstacle(Buffer *out, const Obstacle *obstacle) {
    buffer_printf(out, "%*snote %-2d %-11s %.2f", NOTES_COLUMN, "", (int)obstacle->row.note + 1,
                  ACTIONS[obstacle->step.action].name, obstacle->fail);
    if (obstacle->has_best) {
        buffer_printf(out, " at %5.1f s, window %4d ms", (double)obstacle->best_press_ms / 1000,
                      (int)(obstacle->press_ms[1] - obstacle->press_ms[0]));
    }
    if (obstacle->has_best && obstacle->hold_ms[0] > 0) {
        buffer_printf(out, ", hold %d-%d ms", (int)obstacle->hold_ms[0], (int)obstacle->hold_ms[1]);
    }
    buffer_append(out, "\n");
}

static void write_chunk(Buffer *out, const Forecast *forecast, const Chunk *chunk, bool obstacles) {
    const ChunkForecast *figures = &forecast->chunks[chunk->index];
    const Obstacle *first =
        figures->obstacle_count > 0 ? &forecast->obstacles[figures->first_obstacle] : NULL;
    int32_t next = 0;
    buffer_printf(out, "%3d %4.0f ", (int)chunk->index + 1, figures->bpm_milli / 1000.0);
    buffer_repeat(out, ' ', write_notes(out, chunk, &next) + 2);
    analysis_write_bar(out, figures->difficulty, ANALYSIS_BAR_COLUMNS);
    write_riskiest(out, first, figures->obstacle_count);
    buffer_append(out, "\n");
    while (next < chunk->note_count) {
        buffer_repeat(out, ' ', NOTES_COLUMN - 1);
        write_notes(out, chunk, &next);
        buffer_append(out, "\n");
    }
    for (size_t i = 0; obstacles && i < figures->obstacle_count; i++) {
        write_obstacle(out, &first[i]);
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
    buffer_printf(out, "  #  bpm  %-*s %-*s  riskiest\n", NOTES_COLUMNS, "notes",
                  ANALYSIS_BAR_COLUMNS + 5, "chance of dying");
    Level level = level_start(&analysis->level);
    Chunk chunk;
    while (level_next(&level, &chunk)) {
        write_chunk(out, forecast, &chunk, obstacles);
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
