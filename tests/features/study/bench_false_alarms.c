/* How often a study of two identical arms comes out significant. Every study has simulated people
 * of its own. The argument, if any, is the number of studies. */
#include <math.h>
#include <stdio.h>

#include "base/text.h"
#include "features/study/null_studies.h"
#include "features/study/rules/analysis.h"

enum { PLAYERS = 18 };

int main(int count, char **words) {
    static const char *const NAMES[NULL_STUDY_TESTS] = {"fun", "deaths", "ideal distance", "flow"};
    int64_t studies = 200;
    if (count > 1 && !text_parse_int(words[1], 1, 100000, &studies)) {
        return 2;
    }
    int32_t alarms[NULL_STUDY_TESTS] = {0};
    for (int64_t seed = 1; seed <= studies; seed++) {
        Study study = null_study((uint64_t)seed, PLAYERS);
        null_study_count_alarms(&study, alarms);
        study_free(&study);
    }
    /* Two standard errors of a share of this many studies. */
    const double margin = 2 * sqrt(SIGNIFICANCE * (1 - SIGNIFICANCE) / (double)studies);
    bool ok = true;
    printf(
        "%d studies of %d simulated players with identical arms; 5%% give or take %.1f expected\n",
        (int)studies, PLAYERS, 100 * margin);
    for (int32_t i = 0; i < NULL_STUDY_TESTS; i++) {
        const double share = alarms[i] / (double)studies;
        printf("  %-15s %4.1f%% significant\n", NAMES[i], 100 * share);
        ok = ok && fabs(share - SIGNIFICANCE) <= margin;
    }
    return ok ? 0 : 1;
}
