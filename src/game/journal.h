/* The record of one attempt: its inputs for the replay, its presses for the report, and the rows
 * that it met for the player's profile. */
#ifndef GAME_JOURNAL_H
#define GAME_JOURNAL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "game/rules/run.h"

/* Each list stops growing here, some hours into a run; `full` then says that it is incomplete. */
enum { JOURNAL_MOST_ENTRIES = 100000 };

typedef struct {
    GameKey key;
    int64_t press_ms;
    int64_t at;
    int32_t hold_ms;
    bool hold_known; /* if not, it was shorter than the repeat delay, and `hold_ms` is 0 */
    bool open;       /* reported down, and not up yet */
} Press;

typedef struct {
    Row row;
    Action action; /* in the lane that the runner took, or the planned one */
    int32_t bpm_milli;
    int64_t at_ms;
    bool passed;
    HitCause cause;  /* unless passed */
    Physics physics; /* of the run, whose feel may differ from the row's */
} Encounter;

/* A zeroed Journal is empty and ready. */
typedef struct {
    Input *inputs;
    size_t input_count;
    size_t input_capacity;
    Press *presses;
    size_t press_count;
    size_t press_capacity;
    Encounter *encounters;
    size_t encounter_count;
    size_t encounter_capacity;
    int64_t heard_ms; /* every key up to here is in it */
    bool full;
} Journal;

void journal_clear(Journal *journal);
void journal_free(Journal *journal);

void journal_add_input(Journal *journal, const Input *input);
/* Starts a press at `at` if the input was one; otherwise updates the hold of the key's last. */
void journal_note_key(Journal *journal, const Input *input, bool is_press, int64_t at);
/* Call after HAPPENED_PASS or HAPPENED_HIT, before the course hears of it. */
void journal_add_encounter(Journal *journal, const Track *track, const Run *run);

/* Short of a beat, where the press for a neighbouring row would be. */
#define JOURNAL_PRESS_REACH (80 * CENTIBEAT)

/* The press that was meant for the row: the one of the right key nearest to the ideal, within
 * JOURNAL_PRESS_REACH. NULL if there was none. */
const Press *journal_press_for(const Journal *journal, const Encounter *encounter);

#endif
