/* The report as text: who took part, the tables, and last, where a terminal leaves it in view, what
 * the tests show. */
#include <inttypes.h>
#include <stdio.h>

#include "base/memory.h"
#include "base/table.h"
#include "features/social/social.h"
#include "features/study/command/report.h"
#include "features/study/command/typeset.h"
#include "features/study/rules/analysis.h"

enum { NAME_COLUMNS = 38, COUNT_COLUMNS = 15 };

static void append_opening(Buffer *out, const Study *study) {
    const StudyDesign *design = &STUDY_DESIGNS[study->kind];
    char date[DATE_TEXT_BYTES];
    buffer_printf(out, "The %s study: %s against %s", STUDY_NAMES[study->kind], design->arms[0],
                  design->arms[1]);
    if (study->is_simulated) {
        buffer_append(out,
                      "\nSIMULATED players. These figures test the study and the game, and say "
                      "nothing\nabout real people.\n");
    } else {
        buffer_printf(out, "\nStudy %" PRId64 ", started %s, %s.\n", study->id,
                      daily_date(daily_day(study->started_s), date),
                      study->is_open ? "still open" : "closed");
    }
    if (study->has_identical_arms) {
        buffer_append(out,
                      "Both arms got the same play, so any difference between them is chance.\n");
    }
    typeset_paragraph(out, 0, study->questionnaire.about);
}

static void append_counts_heading(Buffer *out, const Study *study, const char *heading) {
    typeset_heading(out, study, heading);
    typeset_arm_names(out, study, NAME_COLUMNS, COUNT_COLUMNS);
}

static void append_counts(Buffer *out, const char *label, int32_t first, int32_t second) {
    static const TableColumn COLUMNS[] = {{NULL, 2, NAME_COLUMNS, TABLE_CUT},
                                          {NULL, 0, COUNT_COLUMNS, TABLE_RIGHT}};
    Table table = table_start(out, COLUMNS, COUNT_OF(COLUMNS));
    table_text(&table, label);
    table_cell(&table, "%d", first);
    table_cell(&table, "%d", second);
    table_end_row(&table);
}

static void append_attendance(Buffer *out, const Study *study) {
    const Attendance first = analysis_attendance(study, 0);
    const Attendance second = analysis_attendance(study, 1);
    append_counts_heading(out, study, "Participants");
    append_counts(out, "enrolled", first.enrolled, second.enrolled);
    append_counts(out, "finished", first.finished, second.finished);
    append_counts(out, "dropped out", first.enrolled - first.finished,
                  second.enrolled - second.finished);
    for (int32_t rounds = 0; rounds <= STUDY_MOST_ROUNDS; rounds++) {
        char label[32];
        snprintf(label, sizeof label, "  with %d played", rounds);
        if (first.stopped_after[rounds] + second.stopped_after[rounds] > 0) {
            append_counts(out, label, first.stopped_after[rounds], second.stopped_after[rounds]);
        }
    }
    if (!study->is_simulated) {
        buffer_printf(out, "  %d declined, and %d had their data removed.%s\n", study->declined,
                      study->removed, study->is_open ? " Dropouts may yet come back." : "");
    }
}

static void append_answer_counts(Buffer *out, const Study *study, Asking asking) {
    const Question *question = study_question(study, asking);
    const AnswerCounts counts = analysis_count_answers(study, asking);
    Buffer text = {0};
    buffer_printf(&text, "%s: \"%s\"", question->id, question->text);
    typeset_paragraph(out, 2, buffer_text(&text));
    for (int32_t i = 0; i < question->points; i++) {
        buffer_clear(&text);
        buffer_printf(&text, "  %d %s", i + 1, question->labels[i]);
        append_counts(out, buffer_text(&text), counts.given[0][i], counts.given[1][i]);
    }
    if (question->kind == QUESTION_FREE_TEXT) {
        append_counts(out, "  wrote something (see the export)", counts.written[0],
                      counts.written[1]);
    }
    if (counts.skipped[0] + counts.skipped[1] > 0) {
        append_counts(out, "  skipped", counts.skipped[0], counts.skipped[1]);
    }
    buffer_free(&text);
}

/* The questions of a list that count towards no score. */
static void append_answers(Buffer *out, const Study *study, AskWhen when, const char *heading) {
    const QuestionList *list = &study->questionnaire.lists[when];
    int32_t shown = 0;
    for (int32_t i = 0; i < list->count; i++) {
        if (when != ASK_BACKGROUND && list->items[i].kind == QUESTION_SCALE) {
            continue;
        }
        if (shown++ == 0) {
            append_counts_heading(out, study, heading);
        }
        append_answer_counts(out, study, (Asking){when, 0, i});
    }
}

static void append_test(Buffer *out, const Study *study, const Comparison *comparison) {
    Buffer text = {0};
    buffer_printf(&text, "%s (", comparison->subject);
    comparison_counts(comparison, &text);
    buffer_append(&text, ")");
    analysis_capitalise(text.data);
    buffer_append(out, "\n");
    typeset_paragraph(out, 2, buffer_text(&text));
    buffer_clear(&text);
    comparison_sentence(comparison, study->is_simulated, &text);
    if (comparison->finding.status == FINDING_TESTED) {
        buffer_append(&text, "\n");
        comparison_figures(comparison, &text);
    }
    typeset_paragraph(out, 4, buffer_text(&text));
    buffer_free(&text);
}

static void append_untested(Buffer *out, const Comparisons *comparisons) {
    bool is_first = true;
    for (int32_t i = 0; i < comparisons->count; i++) {
        const Comparison *comparison = &comparisons->items[i];
        if (comparison->finding.status != FINDING_TOO_FEW) {
            continue;
        }
        if (is_first) {
            buffer_printf(
                out, "\n  There is too little data to test these; each needs %d in every group:\n",
                STATISTICS_FEWEST);
        }
        is_first = false;
        buffer_printf(out, "    %s (", comparison->subject);
        comparison_counts(comparison, out);
        buffer_append(out, ")\n");
    }
}

static void append_tests(Buffer *out, const Study *study) {
    Comparisons comparisons = analysis_compare(study);
    typeset_heading(out, study, "Tests");
    typeset_paragraph(
        out, 2,
        comparisons.count == 0
            ? "None: this study asks nothing that a test could compare."
            : "Each participant gives one value to a test, and comparisons of play count only "
              "those who played every round. The threshold is p < 0.05, with no correction for "
              "the number of tests.");
    for (int32_t i = 0; i < comparisons.count; i++) {
        if (comparisons.items[i].finding.status != FINDING_TOO_FEW) {
            append_test(out, study, &comparisons.items[i]);
        }
    }
    append_untested(out, &comparisons);
    comparisons_free(&comparisons);
}

void study_report_text(const Study *study, Buffer *out) {
    append_opening(out, study);
    append_attendance(out, study);
    if (study->participant_count == 0) {
        buffer_append(out, "\nNobody has taken part, so there is too little data for any test.\n");
        return;
    }
    append_answers(out, study, ASK_BACKGROUND, "Background");
    study_report_tables(study, out);
    append_answers(out, study, ASK_CLOSING, "Other closing questions");
    append_tests(out, study);
}
