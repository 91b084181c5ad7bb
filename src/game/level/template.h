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
    TEMPLATE_FORMAT = 1,
    GENERATOR_VERSION = 1,
    TEMPLATE_NAME_BYTES = 256,
    TEMPLATE_MAX_CHUNKS = 500,
    CHUNK_MAX_NOTES = 64,
    /* A level that would need more rows than this to meet its goal is refused. */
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
    GOAL_KIND_COUNT
} GoalKind;

enum { DEFAULT_GOAL_BEATS = 60 };

typedef struct {
    GoalKind kind;
    int32_t amount;
} Goal;

typedef enum {
    ENVIRONMENT_MOUNTAINS,
    ENVIRONMENT_FOREST,
    ENVIRONMENT_DESERT,
    ENVIRONMENT_CITY,
    ENVIRONMENT_COAST,
    ENVIRONMENT_SPACE,
    ENVIRONMENT_COUNT
} Environment;

typedef enum {
    PALETTE_DUSK,
    PALETTE_DAWN,
    PALETTE_NEON,
    PALETTE_MOSS,
    PALETTE_EMBER,
    PALETTE_ICE,
    PALETTE_CANDY,
    PALETTE_COUNT
} Palette;

typedef enum {
    CURVE_STRAIGHT,
    CURVE_LEFT,
    CURVE_RIGHT,
    CURVE_WINDING,
    CURVE_ROLLING,
    CURVE_UPHILL,
    CURVE_DOWNHILL,
    CURVE_SLALOM,
    CURVE_COASTER,
    CURVE_COUNT
} Curve;

typedef enum {
    DRUMS_PULSE,
    DRUMS_ROCK,
    DRUMS_DISCO,
    DRUMS_SHUFFLE,
    DRUMS_BREAKS,
    DRUMS_SAMBA,
    DRUMS_COUNT
} Drums;

/* Decoration only: it never changes the track. */
typedef struct {
    Environment environment;
    Palette palette;
    Curve curve;
    Drums drums;
} Look;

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
    SECTION_COUNT
} Section;

typedef struct {
    bool is_row;
    Action action;          /* unless is_row */
    Cell lanes[LANE_COUNT]; /* if is_row */
    KeptId kept;
} Note;

typedef struct {
    int32_t note_count;
    Note notes[CHUNK_MAX_NOTES];
    KeptId kept;
} WrittenChunk;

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
    Goal goal;
    Look look;
    KeptId kept[SECTION_COUNT];
    int32_t chunk_count;
    int32_t kept_count;
    WrittenChunk *chunks; /* owned */
    char **kept_texts;    /* owned */
} Template;

/* What an empty template file means. Owns nothing. */
Template template_default(void);
Template template_copy(const Template *template);
void template_free(Template *template);
/* Whether the two would be saved as the same file. */
bool template_equal(const Template *a, const Template *b);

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
    int32_t chunk; /* the index of a hand-written chunk, or -1 */
} TemplateFault;

/* Checks what no single field's range can: that the parts fit a chunk, that no chunk is empty, and
 * that the weights allow a note and the goal. `fault` may be NULL. */
bool template_check(const Template *template, TemplateFault *fault, Error *error);

#endif
