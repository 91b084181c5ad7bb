/* The one table of template fields. It gives parsing and its limits, the editor's form, the genes
 * of evolution and the reference pages. Every value but a text is handled as an integer: a whole
 * number, thousandths, or the index of a choice. */
#ifndef GAME_LEVEL_FIELD_H
#define GAME_LEVEL_FIELD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"
#include "game/level/template.h"

/* In the order of a saved file. */
typedef enum {
    FIELD_FORMAT,
    FIELD_GENERATOR,
    FIELD_NAME,
    FIELD_AUTHOR,
    FIELD_DESCRIPTION,
    FIELD_WORLD,
    FIELD_SEED,
    FIELD_BPM,
    FIELD_BPM_INCREASE,
    FIELD_BAR_BEATS,
    FIELD_REST,
    FIELD_LIVES,
    FIELD_DENSITY,
    FIELD_SYNCOPATION,
    FIELD_SURPRISE,
    FIELD_VERSE_SIZE,
    FIELD_VERSE_EXTEND,
    FIELD_CHORUS_SIZE,
    FIELD_CHORUS_EXTEND,
    FIELD_SELECTION,
    FIELD_PAIR_TARGET,
    FIELD_WEIGHT, /* plus an Action */
    FIELD_GOAL_KIND = FIELD_WEIGHT + ACTION_COUNT,
    FIELD_GOAL_AMOUNT,
    FIELD_ENVIRONMENT,
    FIELD_PALETTE,
    FIELD_CURVE,
    FIELD_DRUMS,
    FIELD_JUMP_HEIGHT,
    FIELD_JUMP_LENGTH,
    FIELD_DUCK_LIMIT,
    FIELD_MUSIC_FILE,
    FIELD_MUSIC_OFFSET,
    FIELD_COUNT
} FieldId;

typedef enum {
    FIELD_KIND_VERSION, /* not for the form */
    FIELD_KIND_TEXT,
    FIELD_KIND_WHOLE,
    FIELD_KIND_MILLI,
    FIELD_KIND_CHOICE,
} FieldKind;

typedef struct {
    int64_t low;
    int64_t high;
    int64_t step;
} FieldRange;

typedef struct {
    const char *path;  /* "verse.size" */
    const char *label; /* at most FIELD_LABEL_COLUMNS */
    const char *help;
    Section section;
    FieldKind kind;
    FieldRange range;  /* what a file may hold, and the editor's step */
    FieldRange search; /* what evolution may choose; a step of 0 if it leaves the field alone */
    const char *const *names; /* of a choice, from 0 to range.high */
    int32_t first_format;     /* the format that brought it; 0 if all have it */
    bool is_decoration;       /* it changes nothing in play, so it is no part of a board's key */
    size_t offset;            /* in Template; for field_get and field_set alone */
} Field;

enum { FIELD_LABEL_COLUMNS = 13, FIELD_TEXT_BYTES = TEMPLATE_NAME_BYTES, SEARCH_GOAL_COUNT = 25 };

extern const Field FIELDS[FIELD_COUNT];
/* The key of each section's object; empty for the top. */
extern const char *const SECTION_KEYS[SECTION_COUNT];
extern const Goal SEARCH_GOALS[SEARCH_GOAL_COUNT];

/* The last part of the path. */
const char *field_key(FieldId id);
/* What a goal that names only its kind asks for. */
int32_t field_default_amount(GoalKind kind);

/* 0 for a text, and for the amount of an unset goal. */
int64_t field_get(const Template *template, FieldId id);
/* Empty unless the field is a text. */
const char *field_text(const Template *template, FieldId id);
/* Clamps to the range. A goal stays whole: a kind brings its default amount to an unset goal, and
 * an amount makes it a distance. Call template_check for what fields rule out between them. */
void field_set(Template *template, FieldId id, int64_t value);
/* Moves by the editor's step. Numbers stop at their ends, and choices go round. */
void field_step(Template *template, FieldId id, int32_t steps);
/* Whether the template's format has the field. */
bool field_exists(const Template *template, FieldId id);
/* Whether the field makes any difference, given the others: the form dims those that do not. */
bool field_applies(const Template *template, FieldId id);

/* The value as it is typed and saved; "-" for the amount of an unset goal. Returns `out`. */
const char *field_format(const Template *template, FieldId id, char out[FIELD_TEXT_BYTES]);
/* "a number from 40 to 200", or "a, b or c". Returns `out`. */
const char *field_allowed(FieldId id, char out[FIELD_TEXT_BYTES]);
/* Sets a field from typed text, or leaves it and names the field and what is allowed. `adjusted`
 * (which may be NULL) says that a number was rounded or that a text lost control characters. */
bool field_parse(Template *template, FieldId id, const char *text, bool *adjusted, Error *error);

/* A gene is a field's place among the values that evolution may give it. The goal is one gene, that
 * of FIELD_GOAL_KIND, over SEARCH_GOALS. The count is 0 for a field that is no gene. */
int32_t field_gene_count(FieldId id);
/* The nearest, for a template from outside the search space. */
int32_t field_gene_get(const Template *template, FieldId id);
void field_gene_set(Template *template, FieldId id, int32_t gene);

#endif
