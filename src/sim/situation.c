#include "sim/situation.h"

#include <math.h>
#include <string.h>

#include "base/number.h"
#include "game/rules/move.h"

/* Every constant here is assumed, not measured. docs/difficulty.md lists them. */

/* A pattern is half known once this many notes in a row have repeated an earlier passage. */
static const double HALF_KNOWN_NOTES = 6;
/* A player starts to read a row this many beats before pressing for the row in front of it. */
static const double READING_BEATS = 3;
static const double HIDDEN_READING_BEATS = 1.5;
/* A row with several ways through takes longer to read, which leaves this share of the time. */
static const double CHOICE_READING_SHARE = 0.8;

/* Rhythm is part of a pattern. Gaps are told apart in twelfths of a beat, up to four beats. */
enum { GAP_STEPS_PER_BEAT = 12, MOST_GAP_STEPS = 48, MOST_MATCHES = 1000 };

double pattern_memory_add(PatternMemory *memory, const Row *previous, const Row *row) {
    const int64_t gap = previous != NULL ? row->at - previous->at : INT32_MAX;
    const int64_t steps = min_i64((gap * GAP_STEPS_PER_BEAT + BEAT / 2) / BEAT, MOST_GAP_STEPS);
    const int16_t note = (int16_t)(1 + steps * ACTION_COUNT + row->action);
    int16_t longest = 0;
    for (int32_t i = 0; i < PATTERN_NOTES; i++) {
        const int16_t longer = (int16_t)(memory->matches[i] + (memory->matches[i] < MOST_MATCHES));
        const int16_t matches = (int16_t)(memory->notes[i] == note ? longer : 0);
        memory->matches[i] = matches;
        longest = (int16_t)(matches > longest ? matches : longest);
    }
    memmove(memory->notes + 1, memory->notes, sizeof memory->notes - sizeof *memory->notes);
    memory->notes[0] = note;
    const double square = (double)longest * longest;
    return square / (square + HALF_KNOWN_NOTES * HALF_KNOWN_NOTES);
}

static int64_t press_at(const Row *row) {
    return row->at + move_ideal_press(row->physics, row->cells[row->lane]);
}

/* A row is hard to see if something tall stands in front of its way through, or if it moves. */
static bool is_hidden(const Row *previous, const Row *row) {
    const CellInfo *in_front = &CELLS[previous->cells[row->lane]];
    return (in_front->bottom == 0 && in_front->top > BLOCK) || row->drift != 0;
}

Situation situation_of(const Row *previous, const Row *row, int32_t bpm_milli, double known) {
    if (previous == NULL) {
        return (Situation){INFINITY, INFINITY, known};
    }
    const double gap_ms = (double)max_i64(0, press_at(row) - press_at(previous)) / bpm_milli;
    const double beats = is_hidden(previous, row) ? HIDDEN_READING_BEATS : READING_BEATS;
    const double reading_ms = gap_ms + beats * (double)BEAT / bpm_milli;
    return (Situation){gap_ms, reading_ms * (row->is_choice ? CHOICE_READING_SHARE : 1), known};
}
