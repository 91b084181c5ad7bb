/* Walks a template's level one chunk at a time, up to its goal. */
#ifndef GAME_LEVEL_LEVEL_H
#define GAME_LEVEL_LEVEL_H

#include <stdbool.h>
#include <stdint.h>

#include "game/level/composer.h"
#include "game/level/layout.h"
#include "game/rules/run.h"

/* A moment of a level that is played from its start, and the tempo from then on. */
typedef struct {
    int64_t ms;
    int64_t at;
    int32_t bpm_milli;
} LevelClock;

typedef struct {
    const Template *template;
    Goal goal; /* never GOAL_UNSET */
    Composer composer;
    Layout layout;
    int32_t bpm_milli; /* at the end of the chunks made so far */
    Look look;         /* the same */
    int32_t written;   /* the next chunk's index in the template, and which repetition it is */
    int32_t repetition;
    Tally expected;    /* what the runner will have at the end of the chunks made so far */
    int64_t finish_at; /* 0 until the last chunk is made */
    LevelClock clock;  /* at the end of the chunks made so far; kept only for a goal in seconds */
    bool too_long;     /* it was cut off at LEVEL_MAX_ROWS */
} Level;

/* The template must outlive the level. */
Level level_start(const Template *template);

/* Returns false when the level is complete. The last chunk stops where the goal is met. */
bool level_next(Level *level, Chunk *chunk);

/* The tempo at which the next chunk starts. */
int32_t level_opening_bpm_milli(const Level *level);

/* The runner has fallen behind what was expected, say by missing a coin: the level goes on. */
void level_expect(Level *level, Tally expected);

/* The notes, coins and length of a played chunk as a chunk of its own, in the template's format.
 * `written` keeps its other settings, such as its name and tempo. */
void level_write_out(const Template *template, const Chunk *chunk, WrittenChunk *written);
/* The level of a format 1 template as a format 2 template, with every chunk written out and each
 * note as near as it can be to where it was. The caller frees it. Fails if the level is too long.
 */
bool level_convert(const Template *old, Template *converted, Error *error);

/* Walks the whole level. */
int32_t level_chunk_count(const Template *template);
Goal level_goal(const Template *template);
/* How much of the goal the run has done. */
int32_t goal_progress(GoalKind kind, const Run *run);
/* "Jumps", "Distance" and so on. */
const char *goal_label(GoalKind kind);

#endif
