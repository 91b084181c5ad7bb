/* What a person did at each obstacle, and the player model that is fitted to it. Records are
 * stored, so every field is an integer and no enum here may be renumbered. */
#ifndef SIM_MODEL_RECORD_H
#define SIM_MODEL_RECORD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "game/journal.h"
#include "sim/model/player.h"

/* Of each action. A player's form differs between attempts, and lapses are rare, so a fit needs the
 * records of several levels. `thesis:me` uses fewer, and charts show fewer still. */
enum { RECORDS_KEPT = 240, RECORDS_OF_THESIS = 60, RECORDS_SHOWN = 20 };

/* A hold up to this long may have been meant as a tap. */
enum { RECORD_LONGEST_TAP_MS = 200 };

typedef enum {
    RECORD_PRESSED,
    RECORD_NO_KEY, /* none by `press_milli`, where the game stopped listening */
    RECORD_WRONG_KEY,
    RECORD_KEY_COUNT
} RecordKey;

typedef enum {
    RECORD_HOLD_KNOWN,
    RECORD_HOLD_UNDER, /* shorter than `hold_ms`, which is the repeat delay */
    RECORD_HOLD_OVER,  /* at least `hold_ms`: another key or the end of the attempt hid the rest */
    RECORD_HOLD_COUNT
} RecordHold;

/* Its press and hold are stated in the terms of rules 1, whatever rules were played. */
typedef struct {
    Action action; /* never ACTION_NONE */
    int32_t bpm_milli;
    RecordKey key;
    int32_t press_milli; /* thousandths of a beat from the obstacle's front; negative before it */
    RecordHold hold;
    int32_t hold_ms;
    int32_t delay_ms; /* the keyboard's repeat; both are 0 where releases are reported */
    int32_t interval_ms;
    bool passed;
    HitCause cause; /* unless passed */
} Record;

/* The newest records of each action, oldest first. A zeroed book is empty; it owns nothing. */
typedef struct {
    int32_t counts[ACTION_COUNT];
    Record records[ACTION_COUNT][RECORDS_KEPT];
} RecordBook;

/* Whether every field is in range: for records that come from a file. */
bool record_is_valid(const Record *record);

/* The record of one of a journal's encounters. Returns false for those that say nothing about
 * timing, such as a row with a choice of ways. */
bool record_of(const Journal *journal, size_t encounter, KeyTiming timing, Record *record);

/* Drops the action's oldest record when it is full. An invalid record is ignored. */
void record_book_add(RecordBook *book, const Record *record);
/* Call once for each attempt, as late as possible: a press just after a hit shows how late it was.
 * Returns the number of records added. */
int32_t record_book_add_journal(RecordBook *book, const Journal *journal, KeyTiming timing);
int32_t record_book_count(const RecordBook *book);

/* The player `me`: a plain value that does not refer to the book. It is `novice` for an empty book.
 * Fitting takes a few milliseconds. */
Player player_recorded(const RecordBook *book);
/* The player `thesis:me`, which starts from `thesis:novice` and has no form and no learning.
 * Studies use it, so that all of a study's participants are treated alike. */
Player player_thesis_recorded(const RecordBook *book);

/* How far the press was from the ideal; early is negative. For RECORD_PRESSED. */
int32_t record_error_ms(const Record *record);

/* One action's newest records, for charts. `passed` and the five kinds of failure add up to
 * `count`. */
typedef struct {
    int32_t count;
    int32_t passed;
    int32_t early;
    int32_t late;
    int32_t too_short;
    int32_t too_long;
    int32_t missed; /* no key, a wrong one, or in the way of another move */

    int32_t press_count;
    int32_t errors_ms[RECORDS_SHOWN]; /* record_error_ms of each press, oldest first */
    int32_t mean_error_ms;
    int32_t spread_ms;
} RecordSummary;

RecordSummary record_summary(const RecordBook *book, Action action);

#endif
