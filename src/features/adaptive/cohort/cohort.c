#include "features/adaptive/cohort/cohort.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

const char *const COHORT_ARM_NAMES[CAREER_KIND_COUNT] = {"adaptive", "fixed"};

static int by_skill(const void *first, const void *second) {
    const double a = ((const Person *)first)->traits.skill;
    const double b = ((const Person *)second)->traits.skill;
    return (a > b) - (a < b);
}

/* One level's part in the means: `share` of each, and `weak_share` of the weakest third's. */
static void add(CohortMeans *means, const CareerLevel *level, double share, double weak_share) {
    const double target = level->target_milli / 1000.0;
    means->bpm += share * level->bpm_milli / 1000;
    means->target += share * target;
    means->predicted += share * level->predicted;
    means->truth += share * level->truth;
    means->error += share * fabs(level->predicted - level->truth);
    means->distance += share * fabs(level->truth - target);
    means->deaths += share * level->outing.deaths;
    means->weakest_deaths += weak_share * level->outing.deaths;
    means->given_up += level->outing.won ? 0 : share;
    means->fun += share * level->rating.fun;
}

static void add_career(Cohort *cohort, CareerKind kind, const Career *career, double weak_share) {
    CohortArm *arm = &cohort->arms[kind];
    const double share = 1.0 / cohort->players;
    for (int32_t i = 0; i < CAREER_LEVELS; i++) {
        const CareerLevel *level = &career->levels[i];
        add(&arm->levels[i], level, share, weak_share);
        add(&arm->all, level, share / CAREER_LEVELS, weak_share / CAREER_LEVELS);
        if (i >= COHORT_JUDGED_FROM) {
            arm->judged_error += fabs(level->predicted - level->truth) * share /
                                 (CAREER_LEVELS - COHORT_JUDGED_FROM);
        }
        if (kind == CAREER_ADAPTIVE && i > 0 && !level->reached) {
            cohort->out_of_reach += share / (CAREER_LEVELS - 1);
        }
    }
}

Cohort cohort_run(const Template fixed[CAREER_LEVELS], int32_t players, uint64_t seed) {
    Cohort cohort = {.players = players, .seed = seed};
    Person *people = memory_new((size_t)players, sizeof *people);
    for (int32_t i = 0; i < players; i++) {
        people[i] = person_new(seed, i);
    }
    qsort(people, (size_t)players, sizeof *people, by_skill);
    const int32_t weakest = (players + 2) / 3;
    Career *career = memory_new(1, sizeof *career);
    for (int32_t i = 0; i < players; i++) {
        for (CareerKind kind = 0; kind < CAREER_KIND_COUNT; kind++) {
            Person person = people[i];
            career_run(career, &person, kind, fixed, COHORT_TRUTH_RUNS);
            add_career(&cohort, kind, career, i < weakest ? 1.0 / weakest : 0);
        }
    }
    free(career);
    free(people);
    return cohort;
}

double cohort_closeness(const Cohort *cohort) {
    return cohort->arms[CAREER_FIXED].all.distance / cohort->arms[CAREER_ADAPTIVE].all.distance;
}

static void describe_means(const CohortMeans *means, const char *label, Buffer *out) {
    buffer_printf(out, "%-8s %4.0f %7.2f %10.2f %5.2f %6.3f %9.3f %7.1f %8.1f %4.1f\n", label,
                  means->bpm, means->target, means->predicted, means->truth, means->error,
                  means->distance, means->deaths, means->weakest_deaths, means->fun);
}

static void describe_arm(const Cohort *cohort, CareerKind kind, Buffer *out) {
    buffer_printf(out,
                  "\n%-8s  BPM  target  predicted  true  error  distance  deaths  weakest  fun\n",
                  COHORT_ARM_NAMES[kind]);
    for (int32_t i = 0; i < CAREER_LEVELS; i++) {
        char label[] = "level 1";
        label[sizeof label - 2] = (char)('1' + i);
        describe_means(&cohort->arms[kind].levels[i], label, out);
    }
    describe_means(&cohort->arms[kind].all, "all", out);
}

void cohort_describe(const Cohort *cohort, Buffer *out) {
    const CohortArm *adaptive = &cohort->arms[CAREER_ADAPTIVE];
    const CohortArm *fixed = &cohort->arms[CAREER_FIXED];
    buffer_printf(out,
                  "Prediction against truth for %d simulated %s (seed %llu). No people took part.\n"
                  "True is the chance of failing the hardest chunk, from up to %d tries at each.\n"
                  "Error is from predicted to true, and distance from true to target. Weakest is\n"
                  "the deaths of the third with the least skill.\n",
                  (int)cohort->players, cohort->players == 1 ? "player" : "players",
                  (unsigned long long)cohort->seed, COHORT_TRUTH_RUNS);
    describe_arm(cohort, CAREER_ADAPTIVE, out);
    describe_arm(cohort, CAREER_FIXED, out);
    buffer_printf(out,
                  "\nFor these simulated players:\n"
                  "  Prediction error on adaptive levels %d to %d: %.3f\n"
                  "  Distance from the target: %.3f adaptive, %.3f fixed (%.1f to 1)\n"
                  "  Deaths a level in the weakest third: %.1f adaptive, %.1f fixed\n"
                  "  Levels given up: %.0f%% adaptive, %.0f%% fixed\n"
                  "  Targets that no level could reach: %.0f%%\n",
                  COHORT_JUDGED_FROM + 1, CAREER_LEVELS, adaptive->judged_error,
                  adaptive->all.distance, fixed->all.distance, cohort_closeness(cohort),
                  adaptive->all.weakest_deaths, fixed->all.weakest_deaths,
                  100 * adaptive->all.given_up, 100 * fixed->all.given_up,
                  100 * cohort->out_of_reach);
}
