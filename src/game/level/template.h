/* A level template: everything that a level is made from. Fractions are stored in thousandths, so
 * that a template gives the same level on every CPU. */
#ifndef GAME_LEVEL_TEMPLATE_H
#define GAME_LEVEL_TEMPLATE_H

#include <stdbool.h>
#include <stdint.h>

#include "base/error.h"
#include "game/rules/track.h"

enum {
    /* The newest of each. */
    TEMPLATE_FORMAT = 2,
    GENERATOR_VERSION = 2,
    TEMPLATE_NAME_BYTES = 256,
    FORMAT_1_MAX_CHUNKS = 500,
    TEMPLATE_MAX_CHUNKS = 2000,
    CHUNK_MAX_NOTES = 64,
    CHUNK_MAX_PLACED_COINS = 64,
    CHUNK_MAX_BEATS = 1024,
    CHUNK_MAX_REPEAT = 1000,
    CHUNK_NAME_BYTES = 64,
    /* `same` may name a chunk that has `same` itself, to this depth. */
    CHUNK_MAX_LINKS = 8,
    LEVEL_MAX_LIVES = 9,
    LEVEL_MAX_BAR_BEATS = 7,
    /* Of the written chunks. At the slowest tempo, a replay can still hold that many. */
    LEVEL_MAX_BEATS = 50000,
    /* A level that would need more rows or chunks than this to meet its goal is refused. */
    LEVEL_MAX_ROWS = 20000,
};

typedef enum {
    SELECTION_PROBABILITY,
    SELECTION_DIFFICULTY,
    SELECTION_RHYTHM,
    SELECTION_RANDOM,
    SELECTION_COUNT
} Selection;

typedef enum {
    GOAL_DISTANCE,
    GOAL_JUMPS,
    GOAL_DUCKS,
    GOAL_DODGES,
    GOAL_COINS,
    GOAL_CHUNKS,
    /* No goal was given: the level ends after its hand-written chunks. A template with neither is
     * played to the default goal. */
    GOAL_UNSET,
    /* A leaderboard's key holds the number of the kind, so new kinds go last. */
    GOAL_SECONDS,
    GOAL_KIND_COUNT
} GoalKind;

enum { DEFAULT_GOAL_BEATS = 60 };

typedef struct {
    GoalKind kind;
    int32_t amount;
} Goal;

/* The verse or the chorus. */
typedef struct {
    int32_t size;
    int32_t extend_milli;
} Part;

/* Names a template's text for the fields of one JSON object that this release does not know, so
 * that a save can put them back. 0 is none. It means nothing in an unrelated template. */
typedef int32_t KeptId;

/* The JSON objects that hold a template's fields. */
typedef enum {
    SECTION_TOP,
    SECTION_VERSE,
    SECTION_CHORUS,
    SECTION_WEIGHTS,
    SECTION_GOAL,
    SECTION_LOOK,
    SECTION_PHYSICS,
    SECTION_MUSIC,
    SECTION_COUNT
} Section;

/* Format 2 counts time in ticks. Its grid is every quarter and every third of a beat. */
enum { TICKS_PER_BEAT = 12, TICKS_PER_BAR = 4 * TICKS_PER_BEAT };
#define TICK (BEAT / TICKS_PER_BEAT)

static inline bool tick_is_on_grid(int32_t tick) {
    return tick % 3 == 0 || tick % 4 == 0;
}

/* The nearest tick to a time in thousandths of a beat, and the reverse. Neither is negative. */
static inline int32_t ticks_from_milli(int64_t milli) {
    return (int32_t)((milli * TICKS_PER_BEAT + 500) / 1000);
}

static inline int64_t ticks_to_milli(int64_t ticks) {
    return (ticks * 1000 + TICKS_PER_BEAT / 2) / TICKS_PER_BEAT;
}

/* Whether a time is on the grid to two decimals, as 1.33 and 1.333 both are. */
static inline bool ticks_on_grid(int64_t milli, int32_t *ticks) {
    *ticks = ticks_from_milli(milli);
    const int64_t off = ticks_to_milli(*ticks) - milli;
    return tick_is_on_grid(*ticks) && off > -8 && off < 8;
}

typedef struct {
    bool is_row;
    Action action;          /* unless is_row */
    Cell lanes[LANE_COUNT]; /* if is_row */
    KeptId kept;
    int32_t tick;  /* format 2: the press, from the start of the chunk */
    int32_t place; /* in its file's list, from 1; may be 0 where that is in order of time */
} Note;

typedef struct {
    int32_t tick;
    int32_t lane;
    KeptId kept;
    int32_t place; /* as in Note */
} PlacedCoin;

/* Where a chunk's notes, coins and length come from. */
typedef enum { CHUNK_OWN, CHUNK_SAME, CHUNK_GENERATED } ChunkSource;

/* Changes some parts of the look. Both lists are in the order of Look's members. */
enum { LOOK_PART_COUNT = 4 };
typedef struct {
    bool is_set[LOOK_PART_COUNT];
    int32_t values[LOOK_PART_COUNT];
    KeptId kept;
} LookChange;

/* One entry of a template's `chunks`. Everything after `kept` belongs to format 2, and may be left
 * zero, except that a CHUNK_OWN needs its `ticks`. */
typedef struct {
    int32_t note_count;
    Note notes[CHUNK_MAX_NOTES]; /* format 2: in order of time */
    KeptId kept;

    ChunkSource source;
    char name[CHUNK_NAME_BYTES];
    char same[CHUNK_NAME_BYTES]; /* CHUNK_SAME: the name of the chunk that it plays */
    int32_t phrase;     /* CHUNK_GENERATED: which of the seed's phrases, from 1; 0 goes by place */
    int32_t ticks;      /* its length; 0 leaves that to the generator, or to the named chunk */
    int32_t step_ticks; /* above 0: saved as a pattern with this step, if the notes allow */
    int32_t repeat;     /* how many times it is played; 0 is once */
    bool has_rest;      /* if not, the level's rest follows it */
    int32_t rest_ticks;
    int32_t bpm_milli; /* from here on; 0 for no change */
    bool is_checkpoint;
    LookChange look; /* from here on */
    int32_t coin_count;
    PlacedCoin coins[CHUNK_MAX_PLACED_COINS]; /* in order of time */
} WrittenChunk;

typedef struct {
    int32_t jump_height_milli; /* in blocks */
    int32_t jump_length_milli; /* the longest hold of a jump, in beats */
    int32_t duck_limit_milli;  /* the same for a duck */
} LevelPhysics;

typedef struct {
    char file[TEMPLATE_NAME_BYTES]; /* relative to the template; empty for none */
    int32_t offset_ms;              /* the time in the song at which the first chunk starts */
    /* What `file` is relative to; see store/music_path.h. It is neither saved nor owned. */
    const char *folder;
} Music;

typedef struct {
    char name[TEMPLATE_NAME_BYTES]; /* valid UTF-8 that is safe to show; may be empty */
    int32_t format;
    int32_t generator;
    uint32_t seed;
    int32_t bpm_milli;
    int32_t bpm_increase_milli;
    Part verse;
    Part chorus;
    Selection selection;
    int32_t weights_milli[ACTION_COUNT]; /* at most 100000 each */
    int32_t pair_target_milli;           /* what SELECTION_DIFFICULTY climbs to, 0 to 1000 */
    /* These three are for generator 2. */
    int32_t density_milli; /* notes in a beat */
    int32_t syncopation_milli;
    int32_t surprise_milli;
    Goal goal;
    Look look;
    /* These eight belong to format 2. */
    char author[TEMPLATE_NAME_BYTES];
    char description[TEMPLATE_NAME_BYTES];
    char world[TEMPLATE_NAME_BYTES]; /* of a pack, if one starts with this level */
    int32_t bar_beats;               /* for the drums and the editor; the generator writes fours */
    int32_t rest_milli;              /* beats after each chunk */
    int32_t lives;
    LevelPhysics physics;
    Music music;
    KeptId kept[SECTION_COUNT];
    int32_t chunk_count;
    int32_t kept_count;
    WrittenChunk *chunks; /* owned */
    char **kept_texts;    /* owned */
} Template;

/* What an empty template file means. Owns nothing. */
Template template_default(void);
/* What a file with nothing but this `format` means. Owns nothing. */
Template template_of_format(int32_t format);
Template template_copy(const Template *template);
void template_free(Template *template);
/* Whether the two would be saved as the same file. */
bool template_equal(const Template *a, const Template *b);

/* The same for one chunk of each. */
bool template_chunk_equal(const Template *a, const WrittenChunk *in_a, const Template *b,
                          const WrittenChunk *in_b);

/* The index of the first chunk with this name, or -1. */
int32_t template_find_chunk(const Template *template, const char *name);
/* The index of the chunk whose notes this one plays: itself, unless it has `same`. -1 if the links
 * lead nowhere. */
int32_t template_chunk_origin(const Template *template, int32_t index);
/* How many chunks the written ones make, with their repeats. */
int32_t template_played_count(const Template *template);
/* The written chunk behind a played one, both counted from 0; -1 beyond the written chunks. */
int32_t template_written_index(const Template *template, int32_t played);
Look look_changed(Look look, const LookChange *change);

/* What the level is played under, which follows from its format. */
Physics template_physics(const Template *template);
/* Whether the goal counts the action. */
bool goal_counts(GoalKind goal, Action action);

/* Takes over `text`, which came from malloc. */
KeptId template_keep(Template *template, char *text);
/* Empty for none. */
const char *template_kept_text(const Template *template, KeptId id);

/* Where a template contradicts itself. */
typedef struct {
    Section section;
    int32_t chunk;   /* the index of a hand-written chunk, or -1 */
    const char *key; /* the member of that chunk, or of the section, that is at fault; or NULL */
    int32_t item;    /* the index within `notes` or `coins`, or -1 */
} TemplateFault;

/* Checks what no single field's range can: that the parts fit a chunk, that the weights allow a
 * note and the goal, and that the chunks are sound. `fault` may be NULL. */
bool template_check(const Template *template, TemplateFault *fault, Error *error);
/* Checks only that no note of format 2 is too close to the one before. A level with such a note can
 * still be laid and edited, with a flaw, so template_check leaves this out. Call it only
 * for a template that passes template_check. */
bool template_check_spacing(const Template *template, TemplateFault *fault, Error *error);

#endif
