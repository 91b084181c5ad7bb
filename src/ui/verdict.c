#include "ui/verdict.h"

#include <stdio.h>

static const char *const ADVICE[HIT_CAUSE_COUNT] = {
    [HIT_NO_MOVE] = "with no key: press as the strip meets the line.",
    [HIT_WRONG_MOVE] = "after the wrong move: jump hurdles, duck bars.",
    [HIT_LATE] = "after a late press: press a little sooner.",
    [HIT_EARLY] = "after an early press: let it come a little closer.",
    [HIT_LET_GO] = "after letting go: hold until you are past.",
    [HIT_HELD_ON] = "on the wire: only tap for a small hurdle.",
    [HIT_IN_THE_AIR] = "in mid-air: let go sooner, or duck to dive.",
    [HIT_CUT_SHORT] = "after a second key: finish one move first.",
    [HIT_WRONG_LANE] = "in the wrong lane: look for the open one.",
};

const char *verdict_on_grade(Grade grade, char out[VERDICT_BYTES]) {
    const GradeLetter letter = grade_letter(grade);
    const GradeLetter needed = grade.stars == 1 ? LETTER_B : LETTER_A;
    const bool lacks_clean_run = grade.stars > 1 && !grade.is_flawless;
    char accuracy[32] = "";
    if (letter < needed) {
        snprintf(accuracy, sizeof accuracy, "%d%% accuracy%s",
                 (int)LETTERS[needed].least_accuracy_milli / 10, lacks_clean_run ? " and " : "");
    }
    const int used = snprintf(out, VERDICT_BYTES, "Grade %s, %d star%s.", LETTERS[letter].name,
                              (int)grade.stars, grade.stars == 1 ? "" : "s");
    if (grade.stars < MOST_STARS) {
        snprintf(out + used, (size_t)(VERDICT_BYTES - used), " The next takes %s%s.", accuracy,
                 lacks_clean_run ? "a whole run with no hit" : "");
    }
    return out;
}

const char *verdict_on_hits(const PlayResult *result, char out[VERDICT_BYTES]) {
    HitCause worst = 0;
    for (HitCause cause = 0; cause < HIT_CAUSE_COUNT; cause++) {
        worst = result->causes[cause] > result->causes[worst] ? cause : worst;
    }
    const int32_t count = result->causes[worst];
    if (result->deaths == 0) {
        out[0] = '\0';
    } else if (result->deaths == 1) {
        snprintf(out, VERDICT_BYTES, "Hit once, %s", ADVICE[worst]);
    } else {
        snprintf(out, VERDICT_BYTES, "Hit %d times, %s %s", (int)result->deaths,
                 count == result->deaths      ? "always"
                 : 2 * count > result->deaths ? "mostly"
                                              : "partly",
                 ADVICE[worst]);
    }
    return out;
}
