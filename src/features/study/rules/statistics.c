#include "features/study/rules/statistics.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "features/study/rules/distribution.h"

/* Means of equal ratings can differ in their last bits. They are still ties. */
static bool is_tie(double a, double b) {
    return fabs(a - b) <= 1e-12 * fmax(1, fmax(fabs(a), fabs(b)));
}

void sample_add(Sample *sample, double value) {
    if (isfinite(value)) {
        sample->values = memory_reserve(sample->values, &sample->capacity,
                                        (size_t)sample->count + 1, sizeof(double));
        sample->values[sample->count++] = value;
    }
}

void sample_free(Sample *sample) {
    free(sample->values);
    *sample = (Sample){0};
}

double sample_mean(const Sample *sample) {
    double sum = 0;
    for (int32_t i = 0; i < sample->count; i++) {
        sum += sample->values[i];
    }
    return sample->count > 0 ? sum / sample->count : NAN;
}

double sample_deviation(const Sample *sample) {
    const double mean = sample_mean(sample);
    double squares = 0;
    for (int32_t i = 0; i < sample->count; i++) {
        const double value = sample->values[i];
        squares += is_tie(value, mean) ? 0 : (value - mean) * (value - mean);
    }
    return sample->count > 1 ? sqrt(squares / (sample->count - 1)) : NAN;
}

double *sample_sorted(const Sample *sample) {
    double *sorted = memory_copy(sample->values, (size_t)sample->count, sizeof(double));
    qsort(sorted, (size_t)sample->count, sizeof(double), compare_doubles);
    return sorted;
}

Finding finding_untested(FindingStatus status, int32_t first_count, int32_t second_count) {
    return (Finding){status, {first_count, second_count}, NAN, NAN, NAN, NAN, NAN};
}

static Finding finding_begin(int32_t first_count, int32_t second_count) {
    const bool is_enough = first_count >= STATISTICS_FEWEST && second_count >= STATISTICS_FEWEST;
    return finding_untested(is_enough ? FINDING_TESTED : FINDING_TOO_FEW, first_count,
                            second_count);
}

static Finding finish_t(Finding finding, double gap, double spread, double weight, double degrees) {
    if (finding.status == FINDING_TESTED && spread == 0) {
        finding.status = FINDING_NO_SPREAD;
    }
    if (finding.status == FINDING_TESTED) {
        finding.effect = gap / spread;
        finding.statistic = finding.effect * sqrt(weight);
        finding.degrees = degrees;
        finding.p = distribution_t_beyond(finding.statistic, degrees);
    }
    return finding;
}

Finding statistics_paired_t(const Sample *differences) {
    const int32_t count = differences->count;
    return finish_t(finding_begin(count, count), sample_mean(differences),
                    sample_deviation(differences), count, count - 1);
}

Finding statistics_student_t(const Sample *first, const Sample *second) {
    const Finding finding = finding_begin(first->count, second->count);
    if (finding.status != FINDING_TESTED) {
        return finding;
    }
    const double m = first->count;
    const double n = second->count;
    const double squares =
        (m - 1) * pow(sample_deviation(first), 2) + (n - 1) * pow(sample_deviation(second), 2);
    return finish_t(finding, sample_mean(first) - sample_mean(second), sqrt(squares / (m + n - 2)),
                    m * n / (m + n), m + n - 2);
}

/* Steps over the values that tie with `value`, and counts them. */
static double take_ties(const double *sorted, int32_t count, int32_t *next, double value) {
    const int32_t from = *next;
    while (*next < count && is_tie(sorted[*next], value)) {
        (*next)++;
    }
    return *next - from;
}

/* U is the number of pairs that `higher` wins, with a tie as half. */
static double count_wins(const Sample *higher, const Sample *lower, double *tie_term) {
    double *ours = sample_sorted(higher);
    double *theirs = sample_sorted(lower);
    double wins = 0;
    for (int32_t i = 0, j = 0; i < higher->count || j < lower->count;) {
        const double value =
            fmin(i < higher->count ? ours[i] : INFINITY, j < lower->count ? theirs[j] : INFINITY);
        const double beaten = j;
        const double our_ties = take_ties(ours, higher->count, &i, value);
        const double their_ties = take_ties(theirs, lower->count, &j, value);
        const double ties = our_ties + their_ties;
        wins += our_ties * (beaten + their_ties / 2);
        *tie_term += ties * ties * ties - ties;
    }
    free(ours);
    free(theirs);
    return wins;
}

Finding statistics_mann_whitney(const Sample *higher, const Sample *lower) {
    Finding finding = finding_begin(higher->count, lower->count);
    if (finding.status != FINDING_TESTED) {
        return finding;
    }
    const double pairs = (double)higher->count * lower->count;
    const double total = higher->count + lower->count;
    double tie_term = 0;
    const double wins = count_wins(higher, lower, &tie_term);
    const double variance = pairs / 12 * (total + 1 - tie_term / (total * (total - 1)));
    if (variance < 1e-9) {
        finding.status = FINDING_NO_SPREAD;
        return finding;
    }
    finding.statistic = wins;
    finding.p = distribution_normal_above((wins - pairs / 2 - 0.5) / sqrt(variance));
    finding.effect = 2 * wins / pairs - 1;
    return finding;
}

Finding statistics_chi_squared(const int32_t *first, const int32_t *second, int32_t columns) {
    const int32_t *const rows[2] = {first, second};
    int32_t totals[2] = {0};
    int32_t used = 0;
    for (int32_t i = 0; i < columns; i++) {
        totals[0] += first[i];
        totals[1] += second[i];
        used += first[i] + second[i] > 0;
    }
    Finding finding = finding_begin(totals[0], totals[1]);
    if (finding.status == FINDING_TESTED && used < 2) {
        finding.status = FINDING_NO_SPREAD;
    }
    if (finding.status != FINDING_TESTED) {
        return finding;
    }
    const double total = totals[0] + totals[1];
    const double allowance = used == 2 ? 0.5 : 0;
    double uncorrected = 0;
    finding.statistic = 0;
    for (int32_t cell = 0; cell < 2 * columns; cell++) {
        const int32_t column = cell / 2;
        const double expected = (first[column] + second[column]) * (totals[cell % 2] / total);
        if (expected > 0) {
            const double gap = fabs(rows[cell % 2][column] - expected);
            uncorrected += gap * gap / expected;
            finding.statistic += pow(fmax(0, gap - allowance), 2) / expected;
            finding.least_expected = fmin(finding.least_expected, expected);
        }
    }
    finding.degrees = used - 1;
    finding.p = distribution_chi_squared_above(finding.statistic, used - 1);
    finding.effect = sqrt(uncorrected / total);
    return finding;
}
