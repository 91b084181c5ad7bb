#include "features/adaptive/rules/cohort.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "features/adaptive/rules/next_level.h"
#include "features/adaptive/rules/person.h"

typedef struct {
    int32_t bpm_milli;
    double seconds;
    int32_t target_milli; /* ratings move it in a fixed career too, where nothing follows it */
    bool reached;         /* an adaptive level that was predicted to hit the target */
    double predicted;     /* from the records of the tutorial and the levels before */
    double truth;         /* on starting the level */
    LevelPlay play;
    Rating rating; /* their own, even where they skipped giving it */
} CareerLevel;

typedef struct {
    CareerLevel levels[CAREER_LEVELS];
    RecordBook book; /* at the end */
} Career;

static void predict(CareerLevel *entry, const NextLevelWish *wish, const Template *level) {
    Evaluator *evaluator = evaluator_new(&wish->player, wish->timing);
    const Summary summary = evaluator_level(evaluator, level);
    evaluator_free(evaluator);
    entry->bpm_milli = level->bpm_milli;
    entry->seconds = summary.seconds;
    entry->predicted = tries_share_lost(summary.tries);
}

/* Returns the target of the next level. */
static int32_t play_level(CareerLevel *entry, int32_t number, Person *person, const Template *level,
                          RecordBook *book) {
    entry->truth = tries_share_lost(person_true_tries(person, level, COHORT_TRUTH_RUNS));
    entry->play = person_play(person, level, book);
    entry->rating = person_rate(person, &entry->play);
    const Rating given = person_skips_rating(person) ? (Rating){0} : entry->rating;
    return rating_target_after(&(RatedLevel){ADAPTIVE_VERSION, number, entry->target_milli,
                                             entry->play.deaths, entry->play.won, given});
}

/* Plays six levels as adaptive play does, without the screens. Both kinds start with `fixed[0]`. */
static void career_run(Career *career, Person *person, CareerKind kind,
                       const Template fixed[CAREER_LEVELS]) {
    *career = (Career){0};
    person_take_tutorial(person, &career->book);
    Template level = template_copy(&fixed[0]);
    NextLevelWish wish = {
        .timing = person->keyboard, .last = &level, .target_milli = FIRST_TARGET_MILLI};
    for (int32_t i = 0; i < CAREER_LEVELS; i++) {
        CareerLevel *entry = &career->levels[i];
        entry->target_milli = wish.target_milli;
        wish.number = i + 1;
        wish.player = player_recorded(&career->book);
        wish.seed = rng_next(&person->rng);
        NextLevelResult next = {0};
        if (kind == CAREER_ADAPTIVE && i > 0) {
            next = next_level_find(&wish);
        } else {
            next.template = template_copy(&fixed[i]);
        }
        template_free(&level);
        level = next.template;
        entry->reached = next.reached;
        predict(entry, &wish, &level);
        wish.last_target_milli = wish.target_milli;
        wish.target_milli = play_level(entry, wish.number, person, &level, &career->book);
    }
    template_free(&level);
}

static int by_skill(const void *first, const void *second) {
    const double a = ((const Person *)first)->traits.skill;
    const double b = ((const Person *)second)->traits.skill;
    return (a > b) - (a < b);
}

/* One level's part in the means: `share` of each, and `weak_share` of the weakest third's. */
static void add(CohortMeans *means, const CareerLevel *level, double share, double weak_share) {
    const double target = level->target_milli / 1000.0;
    means->bpm += share * level->bpm_milli / 1000;
    means->seconds += share * level->seconds;
    means->target += share * target;
    means->predicted += share * level->predicted;
    means->truth += share * level->truth;
    means->error += share * fabs(level->predicted - level->truth);
    means->distance += share * fabs(level->truth - target);
    const double taken = level->play.deaths + (level->play.won ? 1 : 0);
    means->tries_off += share * fabs(log(taken / target_tries(level->target_milli)));
    means->deaths += share * level->play.deaths;
    means->weakest_deaths += weak_share * level->play.deaths;
    means->given_up += level->play.won ? 0 : share;
    means->fun += share * level->rating.fun;
}

static void add_career(Cohort *cohort, CareerKind kind, const Career *career, double weak_share) {
    CohortArm *arm = &cohort->arms[kind];
    const double share = 1.0 / cohort->players;
    for (int32_t i = 0; i < CAREER_LEVELS; i++) {
        const CareerLevel *level = &career->levels[i];
        add(&arm->levels[i], level, share, weak_share);
        add(&arm->all, level, share / CAREER_LEVELS, weak_share / CAREER_LEVELS);
        if (i > 0) {
            const double change =
                fabs(level->predicted - level->truth) - fabs(level[-1].predicted - level[-1].truth);
            arm->error_change_squared[i] += share * change * change;
        }
        if (i >= COHORT_JUDGED_FROM) {
            arm->judged_error += fabs(level->predicted - level->truth) * share /
                                 (CAREER_LEVELS - COHORT_JUDGED_FROM);
        }
        if (kind == CAREER_ADAPTIVE && i > 0) {
            cohort->out_of_reach += level->reached ? 0 : share / (CAREER_LEVELS - 1);
            cohort->least_seconds = fmin(cohort->least_seconds, level->seconds);
            cohort->most_seconds = fmax(cohort->most_seconds, level->seconds);
        }
    }
}

/* Sorts the values. */
static double mean_distance_from_median(double *values, size_t count) {
    qsort(values, count, sizeof *values, compare_doubles);
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += fabs(values[i] - values[count / 2]);
    }
    return sum / (double)count;
}

Cohort cohort_run(const Template fixed[CAREER_LEVELS], int32_t players, uint64_t seed,
                  Meter meter) {
    Cohort cohort = {.players = players, .seed = seed, .least_seconds = INFINITY};
    Person *people = memory_new((size_t)players, sizeof *people);
    for (int32_t i = 0; i < players; i++) {
        people[i] = person_new(seed, i);
    }
    qsort(people, (size_t)players, sizeof *people, by_skill);
    const int32_t weakest = (players + 2) / 3;
    Career *career = memory_new(1, sizeof *career);
    const size_t count = (size_t)players;
    double *last_truths = memory_new(CAREER_KIND_COUNT * count, sizeof *last_truths);
    for (int32_t i = 0; i < players; i++) {
        for (CareerKind kind = 0; kind < CAREER_KIND_COUNT; kind++) {
            Person person = people[i];
            career_run(career, &person, kind, fixed);
            add_career(&cohort, kind, career, i < weakest ? 1.0 / weakest : 0);
            last_truths[kind * count + (size_t)i] = career->levels[CAREER_LEVELS - 1].truth;
        }
        meter_step(meter);
    }
    for (CareerKind kind = 0; kind < CAREER_KIND_COUNT; kind++) {
        cohort.arms[kind].single_guess_error =
            mean_distance_from_median(&last_truths[kind * count], count);
    }
    free(last_truths);
    free(career);
    free(people);
    return cohort;
}

double cohort_closeness(const Cohort *cohort) {
    return cohort->arms[CAREER_FIXED].all.distance / cohort->arms[CAREER_ADAPTIVE].all.distance;
}

double cohort_error_rise(const Cohort *cohort, int32_t level) {
    const CohortArm *arm = &cohort->arms[CAREER_ADAPTIVE];
    const double mean = arm->levels[level].error - arm->levels[level - 1].error;
    return mean / sqrt((arm->error_change_squared[level] - mean * mean) / (cohort->players - 1));
}
