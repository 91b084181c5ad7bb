/* A level as the notes of its chunks, generated and hand-written alike. Unlike a forecast it also
 * has what lies beyond the goal, since that can be edited too. */
#ifndef FEATURES_EDITOR_MODEL_OUTLINE_H
#define FEATURES_EDITOR_MODEL_OUTLINE_H

#include <stdbool.h>
#include <stddef.h>

#include "game/level/field.h"
#include "game/level/layout.h"

typedef enum { PANE_FORM, PANE_CHUNKS, PANE_LANES, PANE_DETAIL, PANE_COUNT } Pane;

enum { LANE_WHOLE_NOTE = -1 };

/* Each label is at most five columns wide. */
extern const char *const LANE_LABELS[LANE_COUNT];

/* A selection made with Shift or the mouse ends at the next plain move. One begun with Space lasts.
 */
typedef enum { SELECTING_NOT, SELECTING_WITH_SHIFT, SELECTING_FROM_MARK } Selecting;

/* As a cursor's tick after an edit: the start of its chunk, wherever that turns out to be. */
enum { TICK_OF_CHUNK = -1 };

/* Where the designer is. Each pane keeps its place while another has the keys. */
typedef struct {
    Pane pane; /* PANE_COUNT on a model that is only looked at */
    FieldId field;
    int32_t chunk; /* counted as they are played, with their repeats */
    int32_t note;
    int32_t lane; /* or LANE_WHOLE_NOTE */
    /* In format 2 the cursor is a time, from the start of the first chunk. `chunk` and `note`
     * follow it, and name the note there or else the nearest before it. */
    int32_t tick;
    Selecting selecting;
    int32_t anchor; /* the other end of the selection */
} EditCursor;

/* `to` is the first tick after it. */
typedef struct {
    int32_t from;
    int32_t to;
} TickRange;

static inline bool tick_range_holds(TickRange range, int32_t tick) {
    return tick >= range.from && tick < range.to;
}

typedef struct {
    Layout start;
    size_t first_note;
    int32_t note_count;
    int32_t played_count; /* the notes before the finish */
    bool is_written;      /* rather than generated */
    int32_t written;      /* its entry in the template; -1 beyond the entries */
    int32_t origin;       /* the entry that holds its notes; -1 likewise */
    int32_t repetition;   /* from 0 */
    Look look;
    /* The rest belongs to format 2. */
    size_t first_coin;
    int32_t coin_count;
    int32_t tick;
    int32_t ticks;
    int32_t end_tick; /* after its rest */
    int32_t bpm_milli;
    double start_ms;
    double ms_per_tick; /* on average, where the tempo rises within it */
} OutlineChunk;

/* A zeroed Outline is empty and ready. */
typedef struct {
    bool is_timed; /* format 2 */
    int32_t bar_ticks;
    OutlineChunk *chunks;
    int32_t chunk_count;
    size_t chunk_capacity;
    Note *notes;
    size_t note_count;
    size_t note_capacity;
    PlacedCoin *coins;
    size_t coin_count;
    size_t coin_capacity;
} Outline;

/* Gives at least one chunk. Of a template that fails template_check, it gives only the hand-written
 * chunks or else the first, and none as played. */
void outline_make(Outline *outline, const Template *template);
void outline_free(Outline *outline);

const Note *outline_notes(const Outline *outline, int32_t chunk);
/* All of the chunk, as if no goal cut it short. */
void outline_lay(const Outline *outline, int32_t chunk, Chunk *laid);
/* NULL for an empty beat. */
const Row *outline_row_of(const Chunk *laid, int32_t note);
/* What stands in each lane at a note. A note of -1 has nothing in any lane. */
void outline_cells(const Outline *outline, int32_t chunk, int32_t note, Cell cells[LANE_COUNT]);
/* Gives `entry` the chunk's notes, coins and length as its own. Its other settings stay. */
void outline_write_out(const Outline *outline, int32_t chunk, WrittenChunk *entry);
/* How many chunks play the same entry's notes as this one, itself included. */
int32_t outline_play_count(const Outline *outline, int32_t chunk);

/* The rest are for format 2. Ticks and times count from the start of the first chunk. */

const PlacedCoin *outline_coins(const Outline *outline, int32_t chunk);
/* Where the last chunk ends, before any rest. */
int32_t outline_end(const Outline *outline);
static inline int32_t outline_bar_start(const Outline *outline, int32_t tick) {
    return tick - tick % outline->bar_ticks;
}
/* The first chunk for any tick before the level, and the last for any after it. */
int32_t outline_chunk_at(const Outline *outline, int32_t tick);
/* The index within its chunk of the note at exactly this tick, or -1. */
int32_t outline_note_at(const Outline *outline, int32_t tick);
/* The route's lane just before the tick. */
int32_t outline_lane_at(const Outline *outline, int32_t tick);
double outline_ms_at(const Outline *outline, double tick);
double outline_tick_at(const Outline *outline, double ms);
/* Sets the cursor's chunk and note from its tick, and the reverse. Neither changes format 1. */
void outline_follow_tick(const Outline *outline, EditCursor *cursor);
void outline_follow_note(const Outline *outline, EditCursor *cursor);

#endif
