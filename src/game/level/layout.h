/* Turns notes into rows and coins on the track. Levels and modes all lay their track through this,
 * so the spacing that keeps a level beatable is decided here alone. */
#ifndef GAME_LEVEL_LAYOUT_H
#define GAME_LEVEL_LAYOUT_H

#include <stdbool.h>
#include <stdint.h>

#include "game/level/template.h"
#include "game/rules/track.h"

enum {
    OPENING_BEATS = 4,
    REST_BEATS = 4,
    /* Room for two slides and then a jump. */
    CHOICE_RUN_UP_BEATS = 2,
    CHUNK_MAX_COINS = CHUNK_MAX_NOTES + REST_BEATS,
    CHUNK_MAX_TEMPOS = CHUNK_MAX_NOTES + 1,
};

/* Where the next note goes. */
typedef struct {
    int64_t at;
    int32_t lane;
    int32_t chunk;
    uint32_t seed; /* picks among equivalent layouts */
    Physics physics;
    /* Where presses are on the beat, chunks follow each other with no rest, so the last row of one
     * bears on the next. */
    bool has_last_row;
    Row last_row;
    int64_t
        lane_free_at[LANE_COUNT]; /* the first press that may lead into a lane whose floor fell */
} Layout;

typedef enum {
    FLAW_NONE,
    FLAW_NO_LANE, /* left in the left lane, or right in the right */
    FLAW_ALL_WALLS,
    FLAW_NO_FLOOR,  /* it leads into a lane whose floor has fallen */
    FLAW_TOO_CLOSE, /* to the note before */
    FLAW_PHYSICS,   /* the level's own physics cannot clear it */
} Flaw;

typedef struct {
    int64_t start;
    /* In format 1, where its last note has recovered. In format 2, where its beats end, before any
     * rest. */
    int64_t end;
    int32_t index;
    int32_t start_lane;
    int32_t bpm_milli; /* at its start; 0 until chunk_set_tempo */
    int32_t note_count;
    int32_t row_count;
    int32_t coin_count;
    int32_t tempo_count;
    /* The first note that cannot be passed; it is laid as a row of walls. */
    Flaw flaw;
    int32_t flawed_note;
    bool has_row_before; /* see chunk_row_before */
    bool has_stretch;    /* format 2: it puts a Stretch, and its starting tempo, on the track */
    bool is_checkpoint;
    uint8_t bar_beats; /* for its Stretch */
    Note notes[CHUNK_MAX_NOTES];
    Row rows[CHUNK_MAX_NOTES];
    Coin coins[CHUNK_MAX_COINS];
    TempoChange tempos[CHUNK_MAX_TEMPOS];
    Row row_before;
    /* level_next sets these. */
    int32_t written;    /* its index in the template's chunks; -1 beyond them */
    int32_t repetition; /* from 0 */
    const char *name;   /* in the template; may be empty */
    Look look;
} Chunk;

/* In the middle lane, after the opening beats, under rules 1. */
Layout layout_start(uint32_t seed);

/* Lays the notes that `chunk` holds and moves on to the next chunk. At a row with several ways
 * through, the route takes the easiest one that leaves the later notes legal. */
void layout_notes(Layout *layout, Chunk *chunk);
/* Empty beats after the chunk, with a coin between each two. At most REST_BEATS. */
void layout_rest(Layout *layout, Chunk *chunk, int32_t beats);

/* Format 2: lays the notes and coins of `written` at their ticks, and moves on by its `ticks`. The
 * layout's physics must have presses on the beat. Any empty notes stay in the chunk, with no row.
 */
void layout_timed(Layout *layout, const WrittenChunk *written, Chunk *chunk);

/* The first tick of the next chunk at which a note of any single action has room. */
int32_t layout_first_free_tick(const Layout *layout);

/* The row that can get in the way of row `index`, which for the first may be in an earlier chunk.
 * NULL if there is none. */
const Row *chunk_row_before(const Chunk *chunk, int32_t index);

/* Swaps left and right wherever they would leave the track. */
void layout_make_legal(Note *notes, int32_t count, int32_t lane);
int32_t layout_note_beats(const Note *note);

/* Starts the chunk at `bpm_milli`, and adds `increase_milli` for each row, up to BPM_MAX_MILLI.
 * Returns the tempo at its end. */
int32_t chunk_set_tempo(Chunk *chunk, int32_t bpm_milli, int32_t increase_milli);
void chunk_add_to_track(const Chunk *chunk, Track *track);

#endif
