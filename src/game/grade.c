#include "game/grade.h"

#include "base/number.h"

const LetterInfo LETTERS[LETTER_COUNT] = {
    [LETTER_D] = {"D", 0},   [LETTER_C] = {"C", 550}, [LETTER_B] = {"B", 720},
    [LETTER_A] = {"A", 850}, [LETTER_S] = {"S", 950},
};

Grade grade_of_run(const Run *run, bool is_from_start) {
    const bool is_won = run->status == RUN_WON;
    const int64_t most_points = (int64_t)PERFECT_POINTS * (run->timed_rows + run->hit_count);
    Grade grade = {.is_flawless = is_won && is_from_start && run->hit_count == 0};
    if (most_points > 0) {
        grade.accuracy_milli = (int32_t)(1000 * run->timing_points / most_points);
    } else if (is_won) {
        grade.accuracy_milli = 1000;
    }
    const GradeLetter letter = grade_letter(grade);
    if (is_won) {
        grade.stars = 1 + (letter >= LETTER_B) + (letter >= LETTER_A && grade.is_flawless);
    }
    return grade;
}

GradeLetter grade_letter(Grade grade) {
    GradeLetter letter = LETTER_S;
    while (letter > LETTER_D && grade.accuracy_milli < LETTERS[letter].least_accuracy_milli) {
        letter--;
    }
    return letter;
}

Grade grade_best(Grade first, Grade second) {
    return (Grade){max_i32(first.accuracy_milli, second.accuracy_milli),
                   max_i32(first.stars, second.stars), first.is_flawless || second.is_flawless};
}
