#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "adapt/together/daily.h"
#include "cli/study/report.h"
#include "study/analysis.h"
#include "view/chart.h"
#include "view/draw.h"
#include "view/theme.h"

enum { WIDTH = 79, LABEL_COLUMNS = 16, CELL_COLUMNS = 26, PLOT_WIDTH = 66, PLOT_ROWS = 12 };

static void append_grid(Buffer *out, Grid *grid) {
    char *text = draw_to_text(grid);
    buffer_append(out, text);
    free(text);
    grid_free(grid);
}

static void append_wrapped(Buffer *out, int32_t indent, const char *text) {
    Rect rect = {indent, 0, WIDTH - indent, 0};
    rect.height = draw_text_wrapped(NULL, rect, ALIGN_LEFT, THEME_PLAIN, text);
    Grid grid = {0};
    grid_resize(&grid, WIDTH, rect.height);
    draw_text_wrapped(&grid, rect, ALIGN_LEFT, THEME_PLAIN, text);
    append_grid(out, &grid);
}

static void append_heading(Buffer *out, const Study *study, const char *heading) {
    const size_t start = out->length + 1;
    buffer_printf(out, "\n%s%s\n", heading, study->is_simulated ? " (simulated)" : "");
    analysis_capitalise(&out->data[start]);
}

static void append_arm_names(Buffer *out, const Study *study, int32_t width) {
    const StudyDesign *design = &STUDY_DESIGNS[study->kind];
    buffer_printf(out, "  %*s%*s%*s\n", LABEL_COLUMNS, "", width, design->arms[0], width,
                  design->arms[1]);
}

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
    append_wrapped(out, 0, study->questionnaire.about);
}

static void append_counts(Buffer *out, const char *label, int32_t first, int32_t second) {
    buffer_printf(out, "  %-*s%15d%15d\n", LABEL_COLUMNS, label, first, second);
}

static void append_attendance(Buffer *out, const Study *study) {
    const Attendance first = analysis_attendance(study, 0);
    const Attendance second = analysis_attendance(study, 1);
    append_heading(out, study, "Participants");
    append_arm_names(out, study, 15);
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

static void append_row(Buffer *out, const Study *study, const char *label, Measure measure,
                       int32_t condition) {
    buffer_append(out, "  ");
    buffer_append_column(out, label, LABEL_COLUMNS);
    for (int32_t arm = 0; arm < ARM_COUNT; arm++) {
        const Spread spread = analysis_spread(study, measure, arm, condition);
        const int decimals = measure.kind == MEASURE_SCORE ? 0 : 2;
        char mean[32] = "-";
        char deviation[32] = "";
        char cell[96];
        if (spread.count > 0) {
            snprintf(mean, sizeof mean, "%.*f", decimals, spread.mean);
        }
        if (spread.count > 1) {
            snprintf(deviation, sizeof deviation, "(%.*f)", decimals, spread.deviation);
        }
        snprintf(cell, sizeof cell, "%s %7s  n=%-3d", mean, deviation, spread.count);
        buffer_printf(out, "%*s", CELL_COLUMNS, cell);
    }
    while (out->data[out->length - 1] == ' ') {
        buffer_truncate(out, out->length - 1);
    }
    buffer_append(out, "\n");
}

static void append_plot(Buffer *out, const Study *study, Measure measure) {
    const StudyDesign *design = &STUDY_DESIGNS[study->kind];
    double means[ARM_COUNT][STUDY_MOST_ROUNDS];
    ChartSeries series[ARM_COUNT];
    for (int32_t arm = 0; arm < ARM_COUNT; arm++) {
        for (int32_t i = 0; i < design->round_count; i++) {
            means[arm][i] = analysis_spread(study, measure, arm, i).mean;
        }
        series[arm] = (ChartSeries){design->arms[arm],    NULL, means[arm], design->round_count,
                                    arm == 0 ? 'A' : 'F', true, THEME_PLAIN};
    }
    Grid grid = {0};
    grid_resize(&grid, WIDTH, PLOT_ROWS + 1);
    chart_plot(
        &grid, (Rect){2, 1, PLOT_WIDTH, PLOT_ROWS},
        &(Chart){series, ARM_COUNT, {"level", 1, design->round_count}, {measure.label, 0, 0}});
    append_grid(out, &grid);
}

/* Training has a bar for each arm in each feel. Rush pools its arms, which are only the orders. */
static void append_bars(Buffer *out, const Study *study, Measure measure) {
    const StudyDesign *design = &STUDY_DESIGNS[study->kind];
    const bool is_pooled = study->kind == STUDY_RUSH;
    const int32_t count = is_pooled ? 2 : 4;
    char labels[4][48];
    ChartBar bars[4];
    for (int32_t i = 0; i < count; i++) {
        snprintf(labels[i], sizeof labels[i], "%s, %s", is_pooled ? "all" : design->arms[i / 2],
                 design->conditions[i % 2]);
        const Spread spread = analysis_spread(study, measure, is_pooled ? BOTH_ARMS : i / 2, i % 2);
        bars[i] = (ChartBar){labels[i], spread.mean, NULL, THEME_PLAIN};
    }
    Grid grid = {0};
    grid_resize(&grid, WIDTH, count + 1);
    chart_bars(&grid, (Rect){2, 1, PLOT_WIDTH, count}, bars, count, 0);
    append_grid(out, &grid);
}

static void append_measure(Buffer *out, const Study *study, Measure measure) {
    const StudyDesign *design = &STUDY_DESIGNS[study->kind];
    append_heading(out, study, measure.label);
    append_arm_names(out, study, CELL_COLUMNS - 1);
    for (int32_t i = 0; i < design->round_count; i++) {
        append_row(out, study, design->conditions[i], measure, i);
    }
    const bool has_data = analysis_spread(study, measure, BOTH_ARMS, 0).count > 0;
    if (study->kind != STUDY_LEVELS) {
        if (has_data) {
            append_bars(out, study, measure);
        }
        return;
    }
    append_row(out, study, "all six", measure, ALL_CONDITIONS);
    if (has_data && (measure.kind == MEASURE_RATING || measure.kind == MEASURE_DEATHS ||
                     measure.kind == MEASURE_PREDICTION_ERROR)) {
        append_plot(out, study, measure);
    }
    if (measure.kind == MEASURE_PREDICTION_ERROR) {
        append_wrapped(out, 2,
                       "The gap between the predicted chance of dying in the hardest chunk and the "
                       "share of the participant's tries there that did. A few tries give a rough "
                       "share, so even a perfect prediction would show a gap.");
    }
}

static void append_measures(Buffer *out, const Study *study) {
    Measure measures[MEASURES_MOST];
    const int32_t count = measures_of(study, measures);
    buffer_append(
        out, "\nEach cell below is a mean over participants, its (deviation) and their number.\n");
    for (int32_t i = 0; i < count; i++) {
        if (measures[i].kind != MEASURE_CLOSING) {
            append_measure(out, study, measures[i]);
            continue;
        }
        if (i == 0 || measures[i - 1].kind != MEASURE_CLOSING) {
            append_heading(out, study, "Closing questions");
            append_arm_names(out, study, CELL_COLUMNS - 1);
        }
        append_row(out, study, measures[i].label, measures[i], ALL_CONDITIONS);
    }
}

static void append_tests(Buffer *out, const Study *study) {
    Comparisons comparisons = analysis_compare(study);
    Buffer text = {0};
    append_heading(out, study, "Tests");
    append_wrapped(
        out, 2,
        "Each participant gives one value to a test, and comparisons of play count only "
        "those who played every round. The threshold is p < 0.05, with no correction for "
        "the number of tests.");
    for (int32_t i = 0; i < comparisons.count; i++) {
        const Comparison *comparison = &comparisons.items[i];
        const size_t start = out->length + 3;
        buffer_printf(out, "\n  %s\n", comparison->subject);
        analysis_capitalise(&out->data[start]);
        comparison_figures(comparison, &text);
        buffer_append(&text, "\n");
        comparison_sentence(comparison, study->is_simulated, &text);
        append_wrapped(out, 4, buffer_text(&text));
        buffer_clear(&text);
    }
    buffer_free(&text);
    comparisons_free(&comparisons);
}

void study_report_text(const Study *study, Buffer *out) {
    append_opening(out, study);
    append_attendance(out, study);
    if (study->participant_count == 0) {
        buffer_append(out, "\nNobody has taken part, so there is too little data for any test.\n");
        return;
    }
    append_measures(out, study);
    append_tests(out, study);
}
