#include "sim/lives.h"

#include <string.h>

/* Smaller shares than this are slow to compute with, and count as none. */
static const double LEAST_SHARE = 1e-100;

void lives_start(LivesLost *lost, int32_t lives) {
    lost->lives = lives;
    lost->recent_count = 0;
    memset(lost->calm, 0, (size_t)lives * sizeof *lost->calm);
    for (int32_t i = 0; i < CONDITION_COUNT; i++) {
        lost->calm[0].at[i] = 1;
    }
}

/* Those of `meeting` who pass are added to `passed`, and the others to `hit`. */
static void split(const ByCondition *restrict meeting, const ByCondition *restrict chance,
                  ByCondition *restrict passed, ByCondition *restrict hit) {
    for (int32_t i = 0; i < CONDITION_COUNT; i++) {
        const double passing = meeting->at[i] * chance->at[i];
        passed->at[i] += passing;
        hit->at[i] += meeting->at[i] - passing;
    }
}

static void subtract(ByCondition *restrict from, const ByCondition *restrict part) {
    for (int32_t i = 0; i < CONDITION_COUNT; i++) {
        from->at[i] -= part->at[i];
    }
}

static void scale(ByCondition *restrict shares, int32_t count, const ByCondition *restrict factor) {
    for (int32_t item = 0; item < count; item++) {
        for (int32_t i = 0; i < CONDITION_COUNT; i++) {
            const double share = shares[item].at[i] * factor->at[i];
            shares[item].at[i] = share > LEAST_SHARE ? share : 0;
        }
    }
}

/* Makes the shares add up to 1 again. Where no attempt is left, they are all 0. */
static void renormalise(LivesLost *lost, const ByCondition *going) {
    ByCondition factor;
    for (int32_t i = 0; i < CONDITION_COUNT; i++) {
        factor.at[i] = 1 / (going->at[i] + LEAST_SHARE);
    }
    scale(lost->calm, lost->lives, &factor);
    for (int32_t i = 0; i < lost->recent_count; i++) {
        scale(lost->recent[i].lost + 1, lost->lives - 1, &factor);
    }
}

void lives_meet_row(LivesLost *lost, const Row *row, const ByCondition *calm,
                    const ByCondition *after_hit, ByCondition *unhurt, ByCondition *going) {
    const int32_t lives = lost->lives;
    if (lives == 1) {
        *unhurt = *calm;
        *going = *calm;
        return;
    }
    /* The oldest hits no longer protect, and the very oldest must make room if there is none. */
    int32_t exposed = lost->recent_count == MOST_RECENT_HITS ? 1 : 0;
    while (exposed < lost->recent_count && lost->recent[exposed].safe_until <= row->at) {
        exposed++;
    }
    ByCondition hit[LEVEL_MAX_LIVES];
    for (int32_t i = 0; i < CONDITION_COUNT; i++) {
        unhurt->at[i] = 1;
        going->at[i] = 1;
    }
    for (int32_t count = 0; count < lives; count++) {
        ByCondition passed = {{0}};
        hit[count] = passed;
        split(&lost->calm[count], calm, &passed, &hit[count]);
        for (int32_t i = 0; i < exposed && count > 0; i++) {
            const bool is_newest = i == lost->recent_count - 1;
            split(&lost->recent[i].lost[count], is_newest ? after_hit : calm, &passed, &hit[count]);
        }
        lost->calm[count] = passed;
        subtract(unhurt, &hit[count]);
    }
    subtract(going, &hit[lives - 1]);
    for (int32_t i = 0; i < CONDITION_COUNT; i++) {
        going->at[i] = going->at[i] > 0 ? going->at[i] : 0;
    }
    const size_t bytes = (size_t)(lives - 1) * sizeof(ByCondition);
    lost->recent_count -= exposed;
    for (int32_t i = 0; i < lost->recent_count && exposed > 0; i++) {
        lost->recent[i].safe_until = lost->recent[i + exposed].safe_until;
        memcpy(lost->recent[i].lost + 1, lost->recent[i + exposed].lost + 1, bytes);
    }
    RecentHits *newest = &lost->recent[lost->recent_count++];
    newest->safe_until = row_safe_until(row);
    memcpy(newest->lost + 1, hit, bytes);
    renormalise(lost, going);
}
