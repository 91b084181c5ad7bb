/* Summaries and significance tests. A test that the data cannot support says why, and has no
 * p-value. */
#ifndef FEATURES_STUDY_RULES_STATISTICS_H
#define FEATURES_STUDY_RULES_STATISTICS_H

#include <stddef.h>
#include <stdint.h>

/* A zeroed Sample is empty and ready. */
typedef struct {
    double *values;
    int32_t count;
    size_t capacity;
} Sample;

/* A value that is not finite is a missing one, and is left out. */
void sample_add(Sample *sample, double value);
void sample_free(Sample *sample);
/* NAN for an empty sample; the deviation needs two values. */
double sample_mean(const Sample *sample);
double sample_deviation(const Sample *sample);
/* The values in rising order. The caller frees them. */
double *sample_sorted(const Sample *sample);

/* The fewest values in a group for which a p-value is given. */
enum { STATISTICS_FEWEST = 5 };

typedef enum { FINDING_TESTED, FINDING_TOO_FEW, FINDING_NO_SPREAD } FindingStatus;

/* The figures are NAN unless it was tested, and where the test has no such figure. */
typedef struct {
    FindingStatus status;
    int32_t counts[2];
    double statistic;
    double degrees;
    double p;
    double effect;
    double least_expected; /* chi-squared: below 5, its p-value is rough */
} Finding;

Finding finding_untested(FindingStatus status, int32_t first_count, int32_t second_count);

/* Two-sided, on the difference within each pair. The effect is Cohen's dz. */
Finding statistics_paired_t(const Sample *differences);
/* Two-sided, with a pooled variance. The effect is Cohen's d. */
Finding statistics_student_t(const Sample *first, const Sample *second);
/* One-sided: whether `higher` tends to lie above `lower`. The normal approximation, corrected for
 * ties and continuity. The effect is the rank-biserial correlation. */
Finding statistics_mann_whitney(const Sample *higher, const Sample *lower);
/* Independence in a table of two rows. Empty columns are left out, and a table of two by two gets
 * Yates's correction. The effect is Cramer's V. */
Finding statistics_chi_squared(const int32_t *first, const int32_t *second, int32_t columns);
/* Royston's approximation. A small p says that the values are not normal. */
Finding statistics_shapiro_wilk(const Sample *sample);

#endif
