/* The Shapiro-Wilk test. The polynomials are those of Royston's 1992 approximation. */
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "features/study/rules/distribution.h"
#include "features/study/rules/statistics.h"

enum { TERMS = 6, LARGEST_SMALL_SAMPLE = 11 };

static double polynomial(const double terms[TERMS], double x) {
    double sum = 0;
    for (int i = TERMS - 1; i >= 0; i--) {
        sum = sum * x + terms[i];
    }
    return sum;
}

/* The weight of each gap between the i-th largest value and the i-th smallest. */
static double *gap_weights(int32_t count) {
    static const double OUTER[2][TERMS] = {
        {0, 0.221157, -0.147981, -2.071190, 4.434685, -2.706056},
        {0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633},
    };
    const int32_t half = count / 2;
    double *weights = memory_new((size_t)half, sizeof(double));
    double squares = 0;
    for (int32_t i = 0; i < half; i++) {
        weights[i] = -distribution_normal_quantile((i + 0.625) / (count + 0.25));
        squares += 2 * weights[i] * weights[i];
    }
    const int32_t outer_count = count > 5 ? 2 : 1;
    double inner_squares = squares;
    double inner_share = 1;
    for (int32_t i = 0; i < outer_count; i++) {
        inner_squares -= 2 * weights[i] * weights[i];
        weights[i] = weights[i] / sqrt(squares) + polynomial(OUTER[i], 1 / sqrt(count));
        inner_share -= 2 * weights[i] * weights[i];
    }
    for (int32_t i = outer_count; i < half; i++) {
        weights[i] *= sqrt(inner_share / inner_squares);
    }
    return weights;
}

static double chance_of(double w, int32_t count) {
    static const double SMALL_MEAN[TERMS] = {0.5440, -0.39978, 0.025054, -0.0006714};
    static const double SMALL_SPREAD[TERMS] = {1.3822, -0.77857, 0.062767, -0.0020322};
    static const double MEAN[TERMS] = {-1.5861, -0.31082, -0.083751, 0.0038915};
    static const double SPREAD[TERMS] = {-0.4803, -0.082676, 0.0030302};
    if (w >= 1) {
        return 1;
    }
    const double shortfall = log1p(-w);
    if (count > LARGEST_SMALL_SAMPLE) {
        return distribution_normal_above((shortfall - polynomial(MEAN, log(count))) /
                                         exp(polynomial(SPREAD, log(count))));
    }
    const double room = 0.459 * count - 2.273 - shortfall;
    return room <= 0 ? 0
                     : distribution_normal_above((-log(room) - polynomial(SMALL_MEAN, count)) /
                                                 exp(polynomial(SMALL_SPREAD, count)));
}

Finding statistics_shapiro_wilk(const Sample *sample) {
    const int32_t count = sample->count;
    if (count < STATISTICS_FEWEST) {
        return finding_untested(FINDING_TOO_FEW, count, count);
    }
    const double deviation = sample_deviation(sample);
    if (deviation == 0) {
        return finding_untested(FINDING_NO_SPREAD, count, count);
    }
    double *sorted = sample_sorted(sample);
    double *weights = gap_weights(count);
    double slope = 0;
    for (int32_t i = 0; i < count / 2; i++) {
        slope += weights[i] * (sorted[count - 1 - i] - sorted[i]);
    }
    free(sorted);
    free(weights);
    Finding finding = finding_untested(FINDING_TESTED, count, count);
    finding.statistic = fmin(1, slope * slope / (deviation * deviation * (count - 1)));
    finding.p = chance_of(finding.statistic, count);
    return finding;
}
