/* A simulated person, for testing adaptive play and studies without people. They are deliberately
 * not a Player: their errors have other shapes than any that the game fits, and the game learns of
 * them only what comes through the keyboard. Say that they are simulated wherever they are shown.
 */
#ifndef FEATURES_ADAPTIVE_RULES_PERSON_H
#define FEATURES_ADAPTIVE_RULES_PERSON_H

#include <stdbool.h>
#include <stdint.h>

#include "adapt/rating.h"
#include "sim/agent.h"
#include "sim/model/record.h"

/* What the game cannot see. From the clumsiest to the most expert, these span the measured people:
 * from a little worse than `novice` to about as good as `skilled`. */
typedef struct {
    double skill; /* 0 clumsy to 1 expert; the rest scatter about what it suggests */
    double bias_ms;
    double motor_ms;     /* the part of the spread that is fixed in time */
    double visual_beats; /* the part of the spread that is fixed on the track */
    int32_t tail;        /* degrees of freedom of the press error; fewer gives heavier tails */
    double lapse;
    double lapse_after_hit;
    double crowding_ms; /* each time the gap grows by this, the extra lapses are divided by e */
    double reaction_ms; /* the mean time to choose a move that is new */
    double tap_ms;
    double release_error;    /* as a multiple of the press's */
    double hold_error;       /* a further error, as a share of the hold */
    double hold_margin;      /* how many deviations of the release they hold on for safety */
    double release_coupling; /* how far the release follows the obstacle rather than the press */
    double action_bias_ms[ACTION_COUNT];
    double action_weakness[ACTION_COUNT];
    double beginner_excess; /* how much larger errors are before any practice */
    double learning_rows;   /* the practice that takes away most of that */
    double level_learning;  /* errors on one level fall as the tries to the power of minus this */
    double pattern_gain;    /* the share of lapses that a known pattern takes away */
    double form_spread;     /* how much form varies between attempts */
    double liked_deaths;    /* on a level that feels just right */
    int32_t patience;       /* deaths before giving up */
    double skips;           /* the chance of not rating a level */
} Traits;

/* A plain value, so a copy makes the same presses as the original. */
typedef struct {
    Traits traits;
    KeyTiming keyboard;
    int32_t tick_ms; /* of their link; see Keyboard */
    Rng rng;
    double practice;  /* obstacles met so far */
    int32_t restarts; /* on the present level */
    double form;      /* in this attempt; above 1 is worse */
} Person;

/* Person number `index` of the population that `seed` names. */
Person person_new(uint64_t seed, int32_t index);

/* The person must outlive the finger. */
Finger person_finger(const Person *person);

/* One attempt at any course, until it ends or the clock reads `until_ms`. It counts as practice.
 * `journal` may be NULL. Set the person's `restarts` first. */
void person_attempt(Person *person, Match *match, Course course, Journal *journal,
                    int64_t until_ms);

/* Plays the tutorial, and adds what the game would record to `book`. */
void person_take_tutorial(Person *person, RecordBook *book);

/* All of a person's attempts at one level. */
typedef struct {
    bool won; /* or given up */
    int32_t deaths;
    int32_t obstacles; /* met, in all attempts */
    int64_t played_ms;
    int64_t best_score;
} LevelPlay;

/* Plays until they win or give up. What the game would record goes into `book`, unless NULL. */
LevelPlay person_play(Person *person, const Template *level, RecordBook *book);

/* Returns how the person would rate the level, from how their attempts went. */
Rating person_rate(Person *person, const LevelPlay *play);
/* Returns whether the person skips the rating this time. */
bool person_skips_rating(Person *person);

/* Returns the mean tries that the level truly takes them as they are now, by letting them play it
 * afresh until about `attempts` are used up. It is no practice, and does not change the person. */
double person_true_tries(const Person *person, const Template *level, int32_t attempts);

#endif
