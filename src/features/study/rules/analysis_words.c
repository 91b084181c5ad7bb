/* Puts a test's result into words. */
#include <math.h>

#include "features/study/rules/analysis.h"

const MethodInfo METHODS[METHOD_COUNT] = {
    {"Mann-Whitney", "U", "rank-biserial r", true},
    {"Paired", "t", "Cohen's dz", false},
    {"Shapiro-Wilk", "W", NULL, false},
    {"Pearson's", "chi-squared", "Cramer's V", true},
};

enum { SOUND_EXPECTED_COUNT = 5 };

void comparison_counts(const Comparison *comparison, Buffer *out) {
    buffer_printf(out, "n = %d", comparison->finding.counts[0]);
    if (METHODS[comparison->method].has_two_groups) {
        buffer_printf(out, " and %d", comparison->finding.counts[1]);
    }
}

void comparison_figures(const Comparison *comparison, Buffer *out) {
    const MethodInfo *method = &METHODS[comparison->method];
    const Finding *finding = &comparison->finding;
    const bool is_ranked = comparison->method == METHOD_MANN_WHITNEY;
    buffer_printf(out, "%s %s = %.*f, ", method->name, method->statistic, is_ranked ? 1 : 3,
                  finding->statistic);
    if (!isnan(finding->degrees)) {
        buffer_printf(out, "df = %.0f, ", finding->degrees);
    }
    buffer_printf(out, "%sp = %.3g", is_ranked ? "one-sided " : "", finding->p);
    if (method->effect != NULL) {
        buffer_printf(out, ", %s = %.2f", method->effect, finding->effect);
    }
}

static void describe_difference(const Comparison *comparison, Buffer *out) {
    const Finding *finding = &comparison->finding;
    const char *const *sides = comparison->sides;
    if (finding->p < SIGNIFICANCE) {
        buffer_printf(out, "%s came out %s %s than %s, by more than chance explains",
                      comparison->subject, finding->effect < 0 ? "lower" : "higher", sides[0],
                      sides[1]);
    } else if (comparison->method == METHOD_MANN_WHITNEY) {
        buffer_printf(out, "the data do not show %s to be %s %s than %s", comparison->subject,
                      comparison->expects_lower ? "lower" : "higher", sides[0], sides[1]);
    } else {
        buffer_printf(out, "the data do not show a difference between %s %s and %s",
                      comparison->subject, sides[0], sides[1]);
    }
    const double *means = comparison->means;
    const int decimals = fmax(fabs(means[0]), fabs(means[1])) >= 100 ? 0 : 2;
    buffer_printf(out, " (means %.*f and %.*f).", decimals, means[0], decimals, means[1]);
    if (comparison->method == METHOD_MANN_WHITNEY && finding->p > 1 - SIGNIFICANCE / 2) {
        buffer_append(out, " They point clearly the other way.");
    }
}

static void describe_tested(const Comparison *comparison, Buffer *out) {
    const bool is_significant = comparison->finding.p < SIGNIFICANCE;
    if (comparison->method == METHOD_SHAPIRO_WILK) {
        buffer_printf(out, "the %s %s", comparison->subject,
                      is_significant ? "does not look normal, so read its t-test with care."
                                     : "could well be normal, as its t-test assumes.");
    } else if (comparison->method == METHOD_CHI_SQUARED) {
        buffer_printf(out, "the arms' %s %s", comparison->subject,
                      is_significant ? "differ, which may account for other differences."
                                     : "differ no more than chance explains.");
        if (comparison->finding.least_expected < SOUND_EXPECTED_COUNT) {
            buffer_append(out, " Some answers are rare, so p is rough.");
        }
    } else {
        describe_difference(comparison, out);
    }
}

void comparison_sentence(const Comparison *comparison, bool is_simulated, Buffer *out) {
    const size_t start = out->length;
    buffer_append(out, is_simulated ? "among simulated players, " : "");
    if (comparison->finding.status == FINDING_TOO_FEW) {
        buffer_printf(out, "there is too little data: the test needs at least %d participants%s.",
                      STATISTICS_FEWEST,
                      METHODS[comparison->method].has_two_groups ? " in each arm" : "");
    } else if (comparison->finding.status == FINDING_NO_SPREAD) {
        buffer_append(out, "the values do not vary, so there is nothing to test.");
    } else {
        describe_tested(comparison, out);
    }
    analysis_capitalise(&out->data[start]);
}

void analysis_capitalise(char *text) {
    if (*text >= 'a' && *text <= 'z') {
        *text = (char)(*text - 'a' + 'A');
    }
}
