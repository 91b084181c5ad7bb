#include "features/study/rules/analysis.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"

static const char *const ARM_SIDES[STUDY_KIND_COUNT][ARM_COUNT] = {
    [STUDY_LEVELS] = {"with adaptive levels", "with fixed ones"},
    [STUDY_TRAINING] = {"with the coach", "with the baseline"},
};

/* A participant's two values, for a paired test. */
typedef struct {
    Sample first;
    Sample second;
    Sample differences;
} Pairs;

static Sample gather(const Study *study, Measure measure, int32_t arm, int32_t condition) {
    Sample sample = {0};
    for (int32_t i = 0; i < study->participant_count; i++) {
        const Participant *participant = &study->participants[i];
        if (arm == BOTH_ARMS || participant->arm == arm) {
            sample_add(&sample, condition == ALL_CONDITIONS
                                    ? measure_overall(study, participant, measure)
                                    : measure_in(study, participant, measure, condition));
        }
    }
    return sample;
}

Spread analysis_spread(const Study *study, Measure measure, int32_t arm, int32_t condition) {
    Sample sample = gather(study, measure, arm, condition);
    const Spread spread = {sample.count, sample_mean(&sample), sample_deviation(&sample)};
    sample_free(&sample);
    return spread;
}

PredictionCheck analysis_check_prediction(const Study *study, int32_t arm, int32_t condition) {
    PredictionCheck sums = {0};
    for (int32_t i = 0; i < study->participant_count; i++) {
        const Participant *participant = &study->participants[i];
        for (int32_t j = 0; j < participant->round_count; j++) {
            const Round *round = &participant->rounds[j];
            if ((arm == BOTH_ARMS || participant->arm == arm) &&
                (condition == ALL_CONDITIONS || condition == j)) {
                sums.tries += round->hardest_reached;
                sums.predicted += round->predicted_milli / 1000.0 * round->hardest_reached;
                sums.observed += round->hardest_died;
            }
        }
    }
    const double tries = sums.tries > 0 ? (double)sums.tries : NAN;
    return (PredictionCheck){sums.tries, sums.predicted / tries, sums.observed / tries};
}

TopicCount analysis_count_topic(const Study *study, int32_t arm, Topic topic) {
    TopicCount count = {0};
    for (int32_t i = 0; i < study->participant_count; i++) {
        const Participant *participant = &study->participants[i];
        for (int32_t j = 0; participant->arm == arm && j < participant_rounds_over(participant);
             j++) {
            const MoveProgress *move = &participant->rounds[j].coach.moves[topic];
            count.met += (int64_t)move->passes + move->deaths;
            count.deaths += move->deaths;
        }
    }
    return count;
}

Attendance analysis_attendance(const Study *study, int32_t arm) {
    Attendance attendance = {0};
    for (int32_t i = 0; i < study->participant_count; i++) {
        const Participant *participant = &study->participants[i];
        if (participant->arm != arm) {
            continue;
        }
        attendance.enrolled++;
        if (study_next_stage(study, participant).kind == STAGE_DONE) {
            attendance.finished++;
        } else {
            attendance.stopped_after[participant_rounds_over(participant)]++;
        }
    }
    return attendance;
}

AnswerCounts analysis_count_answers(const Study *study, Asking asking) {
    AnswerCounts counts = {0};
    for (int32_t i = 0; i < study->participant_count; i++) {
        const int32_t arm = study->participants[i].arm;
        const Answer *answer = participant_answer(&study->participants[i], asking);
        if (answer != NULL && answer->value != ANSWER_SKIPPED) {
            counts.given[arm][answer->value - 1]++;
        } else if (answer != NULL) {
            (answer->text != NULL ? counts.written : counts.skipped)[arm]++;
        }
    }
    return counts;
}

static Comparison *add(Comparisons *list, Method method, const char *id, const char *subject) {
    list->items =
        memory_reserve(list->items, &list->capacity, (size_t)list->count + 1, sizeof(Comparison));
    Comparison *comparison = &list->items[list->count++];
    *comparison = (Comparison){.method = method, .means = {NAN, NAN}};
    snprintf(comparison->id, sizeof comparison->id, "%s", id);
    snprintf(comparison->subject, sizeof comparison->subject, "%s", subject);
    return comparison;
}

static void set_sides(Comparison *comparison, const char *const sides[2], const Sample *first,
                      const Sample *second) {
    comparison->sides[0] = sides[0];
    comparison->sides[1] = sides[1];
    comparison->means[0] = sample_mean(first);
    comparison->means[1] = sample_mean(second);
}

static void rank_arms(Comparison *comparison, const Study *study, const Sample *first,
                      const Sample *second) {
    set_sides(comparison, ARM_SIDES[study->kind], first, second);
    if (!comparison->expects_lower) {
        comparison->finding = statistics_mann_whitney(first, second);
        return;
    }
    /* Turned round again, so that U, the counts and the effect are always the first arm's. */
    Finding finding = statistics_mann_whitney(second, first);
    finding.counts[0] = first->count;
    finding.counts[1] = second->count;
    finding.statistic = (double)first->count * second->count - finding.statistic;
    finding.effect = 0 - finding.effect;
    comparison->finding = finding;
}

static void compare_arms(Comparisons *list, const Study *study, Measure measure,
                         bool expects_lower) {
    Sample first = gather(study, measure, 0, ALL_CONDITIONS);
    Sample second = gather(study, measure, 1, ALL_CONDITIONS);
    Comparison *comparison = add(list, METHOD_MANN_WHITNEY, measure.id, measure.label);
    comparison->expects_lower = expects_lower;
    rank_arms(comparison, study, &first, &second);
    sample_free(&first);
    sample_free(&second);
}

static void pairs_add(Pairs *pairs, double first, double second) {
    if (!isnan(first - second)) {
        sample_add(&pairs->first, first);
        sample_add(&pairs->second, second);
        sample_add(&pairs->differences, first - second);
    }
}

static void pairs_free(Pairs *pairs) {
    sample_free(&pairs->first);
    sample_free(&pairs->second);
    sample_free(&pairs->differences);
}

/* Of a study with two conditions: `first` and the other one. */
static Pairs pair_conditions(const Study *study, Measure measure, int32_t arm, int32_t first) {
    Pairs pairs = {0};
    for (int32_t i = 0; i < study->participant_count; i++) {
        const Participant *participant = &study->participants[i];
        if (arm == BOTH_ARMS || participant->arm == arm) {
            pairs_add(&pairs, measure_in(study, participant, measure, first),
                      measure_in(study, participant, measure, 1 - first));
        }
    }
    return pairs;
}

static void compare_pairs(Comparison *comparison, const char *const sides[2], const Pairs *pairs) {
    set_sides(comparison, sides, &pairs->first, &pairs->second);
    comparison->finding = statistics_paired_t(&pairs->differences);
}

static void compare_press_distances(Comparisons *list, const Study *study) {
    static const char *const SIDES[] = {"at 90 BPM", "at 70 BPM"};
    Pairs pairs = {0};
    for (int32_t i = 0; i < study->participant_count; i++) {
        double slow;
        double fast;
        if (measure_press_distances(&study->participants[i], &slow, &fast)) {
            pairs_add(&pairs, fast, slow);
        }
    }
    add(list, METHOD_SHAPIRO_WILK, "press_distance_normality",
        "change in press distance from 70 to 90 BPM")
        ->finding = statistics_shapiro_wilk(&pairs.differences);
    compare_pairs(add(list, METHOD_PAIRED_T, "press_distance", "press distance in beats"), SIDES,
                  &pairs);
    pairs_free(&pairs);
}

static void compare_levels(Comparisons *list, const Study *study) {
    compare_arms(list, study, (Measure){MEASURE_RATING, "fun", "fun"}, false);
    compare_arms(list, study, measure_built_in(MEASURE_DEATHS), true);
    compare_arms(list, study, measure_built_in(MEASURE_IDEAL_DISTANCE), true);
    const Measure flow = {MEASURE_CLOSING, "flow", "flow"};
    int32_t questions;
    if (measure_question(study, flow, &questions) != NULL) {
        compare_arms(list, study, flow, false);
    }
    compare_press_distances(list, study);
}

static void compare_training(Comparisons *list, const Study *study) {
    static const char *const SIDES[] = {"in the second feel", "in the first"};
    const bool is_by_difficulty = study_seeks_top_difficulty(study);
    const Measure outcome =
        measure_built_in(is_by_difficulty ? MEASURE_TOP_DIFFICULTY : MEASURE_SCORE);
    if (is_by_difficulty) {
        compare_arms(list, study, outcome, false);
    }
    Pairs pairs[ARM_COUNT];
    for (int32_t arm = 0; arm < ARM_COUNT; arm++) {
        pairs[arm] = pair_conditions(study, outcome, arm, 1);
        char id[2 * QUESTION_ID_BYTES];
        char subject[2 * QUESTION_LABEL_BYTES];
        snprintf(id, sizeof id, "%s_%s", STUDY_DESIGNS[STUDY_TRAINING].arms[arm], outcome.id);
        snprintf(subject, sizeof subject, "%s %s", outcome.label, ARM_SIDES[STUDY_TRAINING][arm]);
        compare_pairs(add(list, METHOD_PAIRED_T, id, subject), SIDES, &pairs[arm]);
    }
    rank_arms(add(list, METHOD_MANN_WHITNEY, "gain", "gain from the first feel to the second"),
              study, &pairs[0].differences, &pairs[1].differences);
    pairs_free(&pairs[0]);
    pairs_free(&pairs[1]);
    const Measure fun = {MEASURE_CLOSING, "fun", "fun"};
    int32_t questions;
    if (is_by_difficulty && measure_question(study, fun, &questions) != NULL) {
        compare_arms(list, study, fun, false);
    }
}

static void compare_rushes(Comparisons *list, const Study *study) {
    static const char *const SIDES[] = {"in the timed run", "in the untimed one"};
    Measure measures[MEASURES_MOST];
    const int32_t count = measures_of(study, measures);
    for (int32_t i = 0; i < count; i++) {
        if (measures[i].kind == MEASURE_RATING) {
            Pairs pairs = pair_conditions(study, measures[i], BOTH_ARMS, 0);
            compare_pairs(add(list, METHOD_PAIRED_T, measures[i].id, measures[i].label), SIDES,
                          &pairs);
            pairs_free(&pairs);
        }
    }
}

static void compare_background(Comparisons *list, const Study *study, Asking asking) {
    const Question *question = study_question(study, asking);
    const AnswerCounts counts = analysis_count_answers(study, asking);
    char id[2 * QUESTION_ID_BYTES];
    char subject[2 * QUESTION_ID_BYTES];
    snprintf(id, sizeof id, "background_%s", question->id);
    snprintf(subject, sizeof subject, "answers on %s", question->id);
    add(list, METHOD_CHI_SQUARED, id, subject)->finding =
        statistics_chi_squared(counts.given[0], counts.given[1], question->points);
}

Comparisons analysis_compare(const Study *study) {
    static void (*const COMPARE[STUDY_KIND_COUNT])(Comparisons *, const Study *) = {
        compare_levels, compare_training, compare_rushes};
    Comparisons list = {0};
    COMPARE[study->kind](&list, study);
    const QuestionList *background = &study->questionnaire.lists[ASK_BACKGROUND];
    for (int32_t i = 0; i < background->count; i++) {
        if (background->items[i].kind != QUESTION_FREE_TEXT) {
            compare_background(&list, study, (Asking){ASK_BACKGROUND, 0, i});
        }
    }
    return list;
}

void comparisons_free(Comparisons *comparisons) {
    free(comparisons->items);
    *comparisons = (Comparisons){0};
}
