/* The report's tables of means, and their charts. */
#include <math.h>
#include <stdio.h>

#include "base/memory.h"
#include "base/table.h"
#include "features/study/command/report.h"
#include "features/study/command/typeset.h"
#include "features/study/rules/analysis.h"
#include "view/chart.h"
#include "view/theme.h"

enum { LABEL_COLUMNS = 16, CELL_COLUMNS = 26, CHECK_COLUMNS = 30, PLOT_WIDTH = 66, PLOT_ROWS = 12 };

static const char NO_DATA[] = "  No data.\n";

static void append_row(Buffer *out, const Study *study, const char *label, Measure measure,
                       int32_t condition) {
    static const TableColumn COLUMNS[] = {{NULL, 2, LABEL_COLUMNS, TABLE_CUT},
                                          {NULL, 0, CELL_COLUMNS, TABLE_RIGHT}};
    Table table = table_start(out, COLUMNS, COUNT_OF(COLUMNS));
    table_text(&table, label);
    for (int32_t arm = 0; arm < ARM_COUNT; arm++) {
        const Spread spread = analysis_spread(study, measure, arm, condition);
        const int decimals = measure.kind == MEASURE_SCORE ? 0 : 2;
        char mean[32] = "-";
        char deviation[32] = "";
        if (spread.count > 0) {
            snprintf(mean, sizeof mean, "%.*f", decimals, spread.mean);
        }
        if (spread.count > 1) {
            snprintf(deviation, sizeof deviation, "(%.*f)", decimals, spread.deviation);
        }
        table_cell(&table, "%s %7s  n=%-3d", mean, deviation, spread.count);
    }
    table_end_row(&table);
}

/* One point a level. */
static void append_plot(Buffer *out, const ChartSeries series[2], ChartAxis y) {
    char label[64];
    snprintf(label, sizeof label, "level (%c covers %c where they meet)", series[1].glyph,
             series[0].glyph);
    Grid grid = {0};
    grid_resize(&grid, TYPESET_WIDTH, PLOT_ROWS + 1);
    chart_plot(&grid, (Rect){2, 1, PLOT_WIDTH, PLOT_ROWS},
               &(Chart){series, 2, {label, 1, series[0].count}, y});
    typeset_grid(out, &grid);
}

/* The axis is a rating's whole scale, or else starts at 0, so that a small gap looks small. */
static void plot_arms(Buffer *out, const Study *study, Measure measure, const Question *scale) {
    const StudyDesign *design = &STUDY_DESIGNS[study->kind];
    double means[ARM_COUNT][STUDY_MOST_ROUNDS];
    double most = 1;
    ChartSeries series[ARM_COUNT];
    for (int32_t arm = 0; arm < ARM_COUNT; arm++) {
        for (int32_t i = 0; i < design->round_count; i++) {
            means[arm][i] = analysis_spread(study, measure, arm, i).mean;
            most = fmax(most, ceil(means[arm][i]));
        }
        series[arm] = (ChartSeries){design->arms[arm],    NULL, means[arm], design->round_count,
                                    arm == 0 ? 'A' : 'F', true, THEME_PLAIN};
    }
    append_plot(out, series,
                scale != NULL ? (ChartAxis){measure.label, 1, scale->points}
                              : (ChartAxis){measure.label, 0, most});
}

/* Training has a bar for each arm in each feel. Rush pools its arms, which are only the orders. */
static void append_bars(Buffer *out, const Study *study, Measure measure, const Question *scale) {
    const StudyDesign *design = &STUDY_DESIGNS[study->kind];
    const bool is_pooled = study->kind == STUDY_RUSH;
    const int32_t count = is_pooled ? 2 : 4;
    char labels[4][48];
    ChartBar bars[4];
    for (int32_t i = 0; i < count; i++) {
        snprintf(labels[i], sizeof labels[i], "%s, %s",
                 is_pooled ? "both orders" : design->arms[i / 2], design->conditions[i % 2]);
        const Spread spread = analysis_spread(study, measure, is_pooled ? BOTH_ARMS : i / 2, i % 2);
        bars[i] = (ChartBar){labels[i], spread.mean, NULL, THEME_PLAIN};
    }
    Grid grid = {0};
    grid_resize(&grid, TYPESET_WIDTH, count + 1);
    chart_bars(&grid, (Rect){2, 1, PLOT_WIDTH, count}, bars, count,
               scale != NULL ? scale->points : 0);
    typeset_grid(out, &grid);
}

/* What the figures of a table are. */
static void append_meaning(Buffer *out, const Study *study, Measure measure) {
    static const char *const MEANINGS[STUDY_KIND_COUNT][MEASURE_KIND_COUNT] = {
        [STUDY_LEVELS] = {[MEASURE_IDEAL_DISTANCE] = "How far the difficulty rating lay from 3.",
                          [MEASURE_DEATHS] = "Hits, each of which started the level again.",
                          [MEASURE_GIVEN_UP] = "The share of participants who gave the level up.",
                          [MEASURE_PREDICTED] =
                              "The chance of a hit in the hardest chunk, from earlier play."},
        [STUDY_TRAINING] =
            {[MEASURE_DEATHS] = "Hits, each of which repeated a drill.",
             [MEASURE_SCORE] = "The score reached in five minutes.",
             [MEASURE_TOP_DIFFICULTY] =
                 "The outcome: the hardest drill reached in five minutes, from 1 to 100."},
        [STUDY_RUSH] = {[MEASURE_DEATHS] = "Hits, each of which spilled points.",
                        [MEASURE_SCORE] = "The run's score. A timed run may be the shorter."},
    };
    int32_t count;
    const Question *question = measure_question(study, measure, &count);
    Buffer text = {0};
    if (question == NULL) {
        buffer_append(&text, MEANINGS[study->kind][measure.kind]);
    } else if (count > 1 || question->is_reversed) {
        buffer_printf(&text, "A score of %d question%s, from 1 to %d.", count, count > 1 ? "s" : "",
                      question->points);
    } else {
        const char *low = question->labels[0];
        const char *high = question->labels[question->points - 1];
        buffer_printf(&text, "\"%s\" 1%s%s to %d%s%s.", question->text, *low != '\0' ? " = " : "",
                      low, question->points, *high != '\0' ? " = " : "", high);
    }
    typeset_paragraph(out, 2, buffer_text(&text));
    buffer_free(&text);
}

static bool has_values(const Study *study, Measure measure) {
    int32_t count = analysis_spread(study, measure, BOTH_ARMS, ALL_CONDITIONS).count;
    for (int32_t i = 0; i < STUDY_DESIGNS[study->kind].round_count; i++) {
        count += analysis_spread(study, measure, BOTH_ARMS, i).count;
    }
    return count > 0;
}

static void append_by_round(Buffer *out, const Study *study, Measure measure) {
    const StudyDesign *design = &STUDY_DESIGNS[study->kind];
    int32_t count;
    const Question *scale = measure_question(study, measure, &count);
    for (int32_t i = 0; i < design->round_count; i++) {
        append_row(out, study, design->conditions[i], measure, i);
    }
    if (study->kind != STUDY_LEVELS) {
        append_bars(out, study, measure, scale);
        return;
    }
    append_row(out, study, "all six", measure, ALL_CONDITIONS);
    if (scale != NULL || measure.kind == MEASURE_DEATHS) {
        plot_arms(out, study, measure, scale);
    }
}

static void append_measure(Buffer *out, const Study *study, Measure measure) {
    typeset_heading(out, study, measure.label);
    if (!has_values(study, measure)) {
        buffer_append(out, NO_DATA);
        return;
    }
    append_meaning(out, study, measure);
    typeset_arm_names(out, study, LABEL_COLUMNS, CELL_COLUMNS - 1);
    if (measure.kind == MEASURE_CLOSING) {
        append_row(out, study, "at the end", measure, ALL_CONDITIONS);
    } else {
        append_by_round(out, study, measure);
    }
}

/* A label, and four figures for each arm. */
static const TableColumn CHECK_TABLE[] = {
    {NULL, 2, LABEL_COLUMNS, TABLE_CUT}, {"predicted", 0, 11, TABLE_RIGHT},
    {"hit", 0, 6, TABLE_RIGHT},          {"error", 0, 7, TABLE_RIGHT},
    {"tries", 0, 6, TABLE_RIGHT},        {"predicted", 0, 11, TABLE_RIGHT},
    {"hit", 0, 6, TABLE_RIGHT},          {"error", 0, 7, TABLE_RIGHT},
    {"tries", 0, 6, TABLE_RIGHT},
};

static void append_check(Table *table, const Study *study, const char *label, int32_t condition) {
    table_text(table, label);
    for (int32_t arm = 0; arm < ARM_COUNT; arm++) {
        const PredictionCheck check = analysis_check_prediction(study, arm, condition);
        if (check.tries == 0) {
            table_skip(table, 3);
        } else {
            table_cell(table, "%.2f", check.predicted);
            table_cell(table, "%.2f", check.observed);
            table_cell(table, "%+.2f", check.predicted - check.observed);
        }
        table_cell(table, "%d", check.tries);
    }
    table_end_row(table);
}

static void append_prediction_checks(Buffer *out, const Study *study) {
    const StudyDesign *design = &STUDY_DESIGNS[study->kind];
    double predicted[STUDY_MOST_ROUNDS];
    double observed[STUDY_MOST_ROUNDS];
    typeset_heading(out, study, "Prediction error");
    if (analysis_check_prediction(study, BOTH_ARMS, ALL_CONDITIONS).tries == 0) {
        buffer_append(out, NO_DATA);
        return;
    }
    typeset_paragraph(out, 2,
                      "Of all tries that reached the hardest chunk, the share predicted to be hit "
                      "there, and the share that was. Those who tried more often weigh more.");
    typeset_arm_names(out, study, LABEL_COLUMNS, CHECK_COLUMNS);
    Table table = table_start(out, CHECK_TABLE, COUNT_OF(CHECK_TABLE));
    table_headings(&table);
    for (int32_t i = 0; i < design->round_count; i++) {
        const PredictionCheck check = analysis_check_prediction(study, BOTH_ARMS, i);
        predicted[i] = check.predicted;
        observed[i] = check.observed;
        append_check(&table, study, design->conditions[i], i);
    }
    append_check(&table, study, "all six", ALL_CONDITIONS);
    const ChartSeries series[] = {
        {"predicted", NULL, predicted, design->round_count, 'P', true, THEME_PLAIN},
        {"hit", NULL, observed, design->round_count, 'H', true, THEME_PLAIN}};
    append_plot(out, series, (ChartAxis){"both arms", 0, 1});
}

static void append_deaths_by_move(Buffer *out, const Study *study) {
    static const TableColumn COLUMNS[] = {
        {NULL, 2, LABEL_COLUMNS, TABLE_CUT}, {"deaths", 0, 11, TABLE_RIGHT},
        {"met", 0, 7, TABLE_RIGHT},          {"share", 0, 7, TABLE_RIGHT},
        {"deaths", 0, 11, TABLE_RIGHT},      {"met", 0, 7, TABLE_RIGHT},
        {"share", 0, 7, TABLE_RIGHT},
    };
    typeset_heading(out, study, "Deaths by move");
    typeset_paragraph(out, 2,
                      "Totals over both feels. The coach gives more of the moves that are missed.");
    typeset_arm_names(out, study, LABEL_COLUMNS, CELL_COLUMNS - 1);
    Table table = table_start(out, COLUMNS, COUNT_OF(COLUMNS));
    table_headings(&table);
    for (Topic topic = ACTION_LEFT; topic < TOPIC_COUNT; topic++) {
        table_text(&table, topic_label(topic));
        for (int32_t arm = 0; arm < ARM_COUNT; arm++) {
            const TopicCount count = analysis_count_topic(study, arm, topic);
            table_cell(&table, "%lld", (long long)count.deaths);
            table_cell(&table, "%lld", (long long)count.met);
            if (count.met > 0) {
                table_cell(&table, "%.2f", (double)count.deaths / (double)count.met);
            } else {
                table_skip(&table, 1);
            }
        }
        table_end_row(&table);
    }
}

void study_report_tables(const Study *study, Buffer *out) {
    Measure measures[MEASURES_MOST];
    const int32_t count = measures_of(study, measures);
    buffer_append(
        out, "\nEach cell below is a mean over participants, its (deviation) and their number.\n");
    for (int32_t i = 0; i < count; i++) {
        append_measure(out, study, measures[i]);
    }
    if (study->kind == STUDY_LEVELS) {
        append_prediction_checks(out, study);
    }
    if (study_seeks_top_difficulty(study)) {
        append_deaths_by_move(out, study);
    }
}
