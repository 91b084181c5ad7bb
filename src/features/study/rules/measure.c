#include "features/study/rules/measure.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { IDEAL_DIFFICULTY = 3 };

static const Measure BUILT_IN[MEASURE_KIND_COUNT] = {
    [MEASURE_IDEAL_DISTANCE] = {.id = "ideal_distance", .label = "distance from ideal difficulty"},
    [MEASURE_DEATHS] = {.id = "deaths", .label = "deaths"},
    [MEASURE_GIVEN_UP] = {.id = "given_up", .label = "share given up"},
    [MEASURE_SCORE] = {.id = "best_score", .label = "best score"},
    [MEASURE_PREDICTED] = {.id = "predicted", .label = "predicted difficulty"},
    [MEASURE_TOP_DIFFICULTY] = {.id = "top_difficulty", .label = "highest difficulty"},
};

Measure measure_built_in(MeasureKind kind) {
    return (Measure){kind, BUILT_IN[kind].id, BUILT_IN[kind].label};
}

static int32_t add_scores(const QuestionList *list, MeasureKind kind, Measure *out) {
    int32_t count = 0;
    for (int32_t i = 0; i < list->count; i++) {
        const char *name = question_score_name(&list->items[i]);
        bool is_new = list->items[i].kind == QUESTION_SCALE;
        for (int32_t j = 0; j < count; j++) {
            is_new = is_new && strcmp(out[j].id, name) != 0;
        }
        if (is_new) {
            out[count++] = (Measure){kind, name, name};
        }
    }
    return count;
}

static bool applies(const Study *study, MeasureKind kind) {
    if (kind == MEASURE_TOP_DIFFICULTY) {
        return study_seeks_top_difficulty(study);
    }
    const bool is_for_levels = kind != MEASURE_SCORE;
    return kind == MEASURE_DEATHS || is_for_levels == (study->kind == STUDY_LEVELS);
}

int32_t measures_of(const Study *study, Measure out[MEASURES_MOST]) {
    const QuestionList *lists = study->questionnaire.lists;
    int32_t count = add_scores(&lists[ASK_AFTER_EACH], MEASURE_RATING, out);
    for (MeasureKind kind = MEASURE_IDEAL_DISTANCE; kind < MEASURE_KIND_COUNT; kind++) {
        if (applies(study, kind)) {
            out[count++] = measure_built_in(kind);
        }
    }
    return count + add_scores(&lists[ASK_CLOSING], MEASURE_CLOSING, out + count);
}

static bool counts_towards(const Question *question, const char *name) {
    return question->kind == QUESTION_SCALE && strcmp(question_score_name(question), name) == 0;
}

const Question *measure_question(const Study *study, Measure measure, int32_t *count) {
    const bool is_score = measure.kind == MEASURE_RATING || measure.kind == MEASURE_CLOSING;
    const QuestionList *list =
        &study->questionnaire.lists[measure.kind == MEASURE_RATING ? ASK_AFTER_EACH : ASK_CLOSING];
    const Question *first = NULL;
    *count = 0;
    for (int32_t i = 0; is_score && i < list->count; i++) {
        if (counts_towards(&list->items[i], measure.id) && (*count)++ == 0) {
            first = &list->items[i];
        }
    }
    return first;
}

/* The mean of a score's questions, if at least half of them were answered. */
static double score(const Study *study, const Participant *participant, Asking asking,
                    const char *name) {
    double sum = 0;
    int32_t asked = 0;
    int32_t answered = 0;
    for (; asking.index < study->questionnaire.lists[asking.when].count; asking.index++) {
        const Question *question = study_question(study, asking);
        if (!counts_towards(question, name)) {
            continue;
        }
        const Answer *answer = participant_answer(participant, asking);
        asked++;
        if (answer != NULL && answer->value != ANSWER_SKIPPED) {
            sum += question->is_reversed ? question->points + 1 - answer->value : answer->value;
            answered++;
        }
    }
    return answered > 0 && 2 * answered >= asked ? sum / answered : NAN;
}

double measure_in(const Study *study, const Participant *participant, Measure measure,
                  int32_t condition) {
    const int32_t index = study_condition(study, participant, condition);
    if (index >= participant_rounds_over(participant)) {
        return NAN;
    }
    const Round *round = &participant->rounds[index];
    const Asking after = {ASK_AFTER_EACH, index, 0};
    switch (measure.kind) {
    case MEASURE_RATING:
        return score(study, participant, after, measure.id);
    case MEASURE_IDEAL_DISTANCE:
        return fabs(score(study, participant, after, "difficulty") - IDEAL_DIFFICULTY);
    case MEASURE_DEATHS:
        return round->deaths;
    case MEASURE_GIVEN_UP:
        return round->outcome == ROUND_GIVEN_UP;
    case MEASURE_SCORE:
        return round->outcome == ROUND_FINISHED ? (double)round->best_score : NAN;
    case MEASURE_TOP_DIFFICULTY:
        return round->outcome == ROUND_FINISHED ? (double)round->coach.top_score : NAN;
    case MEASURE_PREDICTED:
        return round->predicted_milli / 1000.0;
    default:
        return NAN;
    }
}

double measure_overall(const Study *study, const Participant *participant, Measure measure) {
    const int32_t rounds = STUDY_DESIGNS[study->kind].round_count;
    if (participant_rounds_over(participant) < rounds) {
        return NAN;
    }
    if (measure.kind == MEASURE_CLOSING) {
        return score(study, participant, (Asking){.when = ASK_CLOSING}, measure.id);
    }
    double sum = 0;
    int32_t count = 0;
    for (int32_t i = 0; i < rounds; i++) {
        const double value = measure_in(study, participant, measure, i);
        sum += isnan(value) ? 0 : value;
        count += !isnan(value);
    }
    return count > 0 ? sum / count : NAN;
}

static double press_distance(const Participant *participant, Action action, int32_t bpm) {
    double sum = 0;
    int32_t count = 0;
    for (size_t i = 0; i < participant->trial_count; i++) {
        const Record *record = &participant->trials[i].record;
        if (record->action == action && record->key == RECORD_PRESSED &&
            abs(record->bpm_milli - bpm * 1000) <= BPM_BAND * 1000) {
            sum -= record->press_milli / 1000.0;
            count++;
        }
    }
    return count > 0 ? sum / count : NAN;
}

bool measure_press_distances(const Participant *participant, double *slow, double *fast) {
    double sums[2] = {0};
    int32_t count = 0;
    for (Action action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        const double at_slow = press_distance(participant, action, SLOW_BPM);
        const double at_fast = press_distance(participant, action, FAST_BPM);
        if (!isnan(at_slow) && !isnan(at_fast)) {
            sums[0] += at_slow;
            sums[1] += at_fast;
            count++;
        }
    }
    *slow = count > 0 ? sums[0] / count : NAN;
    *fast = count > 0 ? sums[1] / count : NAN;
    return count > 0;
}
