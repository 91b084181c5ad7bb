/* How well an attempt at a level went: its accuracy, its letter and its stars. */
#ifndef GAME_GRADE_H
#define GAME_GRADE_H

#include <stdbool.h>
#include <stdint.h>

#include "game/rules/run.h"

typedef enum { LETTER_D, LETTER_C, LETTER_B, LETTER_A, LETTER_S, LETTER_COUNT } GradeLetter;

typedef struct {
    const char *name;
    int32_t least_accuracy_milli;
} LetterInfo;

extern const LetterInfo LETTERS[LETTER_COUNT];

enum { MOST_STARS = 3 };

typedef struct {
    /* The share of the timing points won. An obstacle that was hit wins none. */
    int32_t accuracy_milli;
    /* One for a win, two with a B, and three with an A and no hit in the whole level. */
    int32_t stars;
    bool is_flawless; /* won from the start of the level, with no hit */
} Grade;

Grade grade_of_run(const Run *run, bool is_from_start);
GradeLetter grade_letter(Grade grade);
/* The better of each part. */
Grade grade_best(Grade first, Grade second);

#endif
