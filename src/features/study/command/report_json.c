#include "features/study/command/report.h"
#include "features/study/rules/analysis.h"
#include "features/study/store/export.h"

enum { DECIMALS = 6, P_DECIMALS = 15 };

static void write_attendance(const Study *study, int32_t arm, JsonWriter *writer) {
    const StudyDesign *design = &STUDY_DESIGNS[study->kind];
    const Attendance attendance = analysis_attendance(study, arm);
    json_begin_object(writer, NULL, JSON_INLINE);
    json_write_text(writer, "arm", design->arms[arm]);
    json_write_int(writer, "enrolled", attendance.enrolled);
    json_write_int(writer, "finished", attendance.finished);
    json_begin_array(writer, "dropped_out_by_rounds_played", JSON_INLINE);
    for (int32_t rounds = 0; rounds <= design->round_count; rounds++) {
        json_write_int(writer, NULL, attendance.stopped_after[rounds]);
    }
    json_end(writer);
    json_end(writer);
}

static const char *condition_name(const StudyDesign *design, int32_t condition) {
    return condition == ALL_CONDITIONS ? "all" : design->conditions[condition];
}

static void write_measure(const Study *study, Measure measure, JsonWriter *writer) {
    const StudyDesign *design = &STUDY_DESIGNS[study->kind];
    const int32_t conditions = measure.kind == MEASURE_CLOSING ? 0 : design->round_count;
    for (int32_t arm = 0; arm < ARM_COUNT; arm++) {
        for (int32_t condition = ALL_CONDITIONS; condition < conditions; condition++) {
            const Spread spread = analysis_spread(study, measure, arm, condition);
            json_begin_object(writer, NULL, JSON_INLINE);
            json_write_text(writer, "measure", measure.id);
            json_write_text(writer, "arm", design->arms[arm]);
            json_write_text(writer, "condition",
                            conditions == 0 ? "closing" : condition_name(design, condition));
            json_write_int(writer, "n", spread.count);
            json_write_double(writer, "mean", spread.mean, DECIMALS);
            json_write_double(writer, "deviation", spread.deviation, DECIMALS);
            json_end(writer);
        }
    }
}

static void write_background(const Study *study, JsonWriter *writer) {
    const QuestionList *list = &study->questionnaire.lists[ASK_BACKGROUND];
    json_begin_array(writer, "background", JSON_BLOCK);
    for (int32_t i = 0; i < list->count; i++) {
        const AnswerCounts counts = analysis_count_answers(study, (Asking){ASK_BACKGROUND, 0, i});
        for (int32_t arm = 0; arm < ARM_COUNT; arm++) {
            json_begin_object(writer, NULL, JSON_INLINE);
            json_write_text(writer, "question", list->items[i].id);
            json_write_text(writer, "arm", STUDY_DESIGNS[study->kind].arms[arm]);
            json_begin_array(writer, "counts", JSON_INLINE);
            for (int32_t value = 0; value < list->items[i].points; value++) {
                json_write_int(writer, NULL, counts.given[arm][value]);
            }
            json_end(writer);
            json_write_int(writer, "skipped", counts.skipped[arm]);
            json_end(writer);
        }
    }
    json_end(writer);
}

static void write_prediction_checks(const Study *study, JsonWriter *writer) {
    const StudyDesign *design = &STUDY_DESIGNS[study->kind];
    json_begin_array(writer, "prediction_checks", JSON_BLOCK);
    for (int32_t arm = 0; arm < ARM_COUNT; arm++) {
        for (int32_t condition = ALL_CONDITIONS; condition < design->round_count; condition++) {
            const PredictionCheck check = analysis_check_prediction(study, arm, condition);
            json_begin_object(writer, NULL, JSON_INLINE);
            json_write_text(writer, "arm", design->arms[arm]);
            json_write_text(writer, "condition", condition_name(design, condition));
            json_write_int(writer, "tries", check.tries);
            json_write_double(writer, "predicted", check.predicted, DECIMALS);
            json_write_double(writer, "observed", check.observed, DECIMALS);
            json_end(writer);
        }
    }
    json_end(writer);
}

static void write_deaths_by_move(const Study *study, JsonWriter *writer) {
    json_begin_array(writer, "deaths_by_move", JSON_BLOCK);
    for (int32_t arm = 0; arm < ARM_COUNT; arm++) {
        for (Topic topic = ACTION_LEFT; topic < TOPIC_COUNT; topic++) {
            const TopicCount count = analysis_count_topic(study, arm, topic);
            json_begin_object(writer, NULL, JSON_INLINE);
            json_write_text(writer, "arm", STUDY_DESIGNS[study->kind].arms[arm]);
            json_write_text(writer, "move", topic_name(topic));
            json_write_int(writer, "deaths", count.deaths);
            json_write_int(writer, "met", count.met);
            json_end(writer);
        }
    }
    json_end(writer);
}

/* Which way round the test and its effect go. */
static void write_sides(const Comparison *comparison, JsonWriter *writer) {
    json_write_text(writer, "alternative",
                    comparison->method != METHOD_MANN_WHITNEY ? "two-sided"
                    : comparison->expects_lower               ? "less"
                                                              : "greater");
    json_begin_array(writer, "sides", JSON_BLOCK);
    for (int32_t i = 0; i < 2; i++) {
        json_begin_object(writer, NULL, JSON_INLINE);
        json_write_text(writer, "side", comparison->sides[i]);
        json_write_double(writer, "mean", comparison->means[i], DECIMALS);
        json_end(writer);
    }
    json_end(writer);
}

static void write_test(const Study *study, const Comparison *comparison, JsonWriter *writer) {
    static const char *const STATUSES[] = {"tested", "too few", "no spread"};
    const MethodInfo *method = &METHODS[comparison->method];
    const Finding *finding = &comparison->finding;
    Buffer text = {0};
    json_begin_object(writer, NULL, JSON_BLOCK);
    json_write_text(writer, "id", comparison->id);
    buffer_printf(&text, "%s %s", method->name, method->statistic);
    json_write_text(writer, "test", buffer_text(&text));
    json_write_text(writer, "status", STATUSES[finding->status]);
    json_begin_array(writer, "n", JSON_INLINE);
    for (int32_t i = 0; i <= method->has_two_groups; i++) {
        json_write_int(writer, NULL, finding->counts[i]);
    }
    json_end(writer);
    if (comparison->sides[0] != NULL) {
        write_sides(comparison, writer);
    }
    json_write_double(writer, "statistic", finding->statistic, DECIMALS);
    json_write_double(writer, "df", finding->degrees, 0);
    json_write_double(writer, "p", finding->p, P_DECIMALS);
    json_write_text(writer, "effect_name", method->effect);
    json_write_double(writer, "effect", finding->effect, DECIMALS);
    buffer_clear(&text);
    comparison_sentence(comparison, study->is_simulated, &text);
    json_write_text(writer, "sentence", buffer_text(&text));
    json_end(writer);
    buffer_free(&text);
}

void study_report_json(const Study *study, JsonWriter *writer) {
    export_describe(study, writer);
    json_write_int(writer, "edition", study->edition + 1);
    json_write_text(writer, "about_the_questions", study->questionnaire.about);
    json_begin_array(writer, "arms", JSON_BLOCK);
    for (int32_t arm = 0; arm < ARM_COUNT; arm++) {
        write_attendance(study, arm, writer);
    }
    json_end(writer);
    write_background(study, writer);

    Measure measures[MEASURES_MOST];
    const int32_t count = measures_of(study, measures);
    json_begin_array(writer, "means", JSON_BLOCK);
    for (int32_t i = 0; i < count; i++) {
        write_measure(study, measures[i], writer);
    }
    json_end(writer);
    if (study->kind == STUDY_LEVELS) {
        write_prediction_checks(study, writer);
    }
    if (study_seeks_top_difficulty(study)) {
        write_deaths_by_move(study, writer);
    }

    Comparisons comparisons = analysis_compare(study);
    json_begin_array(writer, "tests", JSON_BLOCK);
    for (int32_t i = 0; i < comparisons.count; i++) {
        write_test(study, &comparisons.items[i], writer);
    }
    json_end(writer);
    comparisons_free(&comparisons);
}
