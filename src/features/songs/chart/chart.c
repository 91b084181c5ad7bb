#include "features/songs/chart/chart.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "features/songs/chart/timing.h"
#include "store/encoding.h"

enum {
    BEATS_PER_BAR = 4,
    ROWS_PER_BAR = BEATS_PER_BAR * ROWS_PER_BEAT,
    MOST_BARS = 2500,
    MOST_CHARTS = 64,
    MOST_COLUMNS = 16,
    SECTION_BEATS = 8 * BEATS_PER_BAR,
};

/* One of a file's charts. The texts point into its tags. */
typedef struct {
    const char *style; /* "dance-single" */
    const char *difficulty;
    const char *credit;
    const char *steps;
    const Tag *notes;
    TimingTags timing;
    bool has_own_timing;
} Chart;

typedef struct {
    const char *title;
    const char *artist;
    const char *credit;
    const char *music;
    TimingTags timing;
    Chart charts[MOST_CHARTS];
    int32_t chart_count;
} ChartFile;

typedef struct {
    int32_t arrows;    /* how many are stepped on together */
    int32_t column;    /* of the one that is held longest */
    int32_t held_rows; /* 0 for a tap */
} StepRow;

typedef struct {
    StepRow *rows;
    int32_t row_count; /* whole bars, up to the last step or release */
    int32_t step_count;
    bool is_too_long;
} Steps;

static void add_chart(ChartFile *file, Chart chart, const Tag *notes) {
    chart.notes = notes;
    chart.steps = notes->fields[0];
    if (notes->field_count == TAG_FIELDS) {
        chart.style = notes->fields[0];
        chart.credit = notes->fields[1];
        chart.difficulty = notes->fields[2];
        chart.steps = notes->fields[5];
    }
    /* A chart with any timing of its own takes only the offset from the song's. */
    if (!chart.has_own_timing) {
        chart.timing = file->timing;
    } else if (chart.timing.tags[TIMING_TAG_OFFSET] == NULL) {
        chart.timing.tags[TIMING_TAG_OFFSET] = file->timing.tags[TIMING_TAG_OFFSET];
    }
    if (chart.timing.tags[TIMING_TAG_BPMS] == NULL) {
        chart.timing.tags[TIMING_TAG_BPMS] = file->timing.tags[TIMING_TAG_BPMS];
    }
    if (file->chart_count < MOST_CHARTS && !text_matches(chart.style, "lights-cabinet")) {
        file->charts[file->chart_count++] = chart;
    }
}

static void keep_if_named(const Tag *tag, const char *name, const char **text) {
    if (tag_is(tag, name)) {
        *text = tag->fields[0];
    }
}

/* In an .ssc file, the tags from #NOTEDATA to #NOTES are about one chart. In an .sm file, a chart
 * is one #NOTES tag, and the song's timing may come after it. */
static void sort_tags(const TagList *list, ChartFile *file) {
    static const Chart EMPTY = {.style = "", .difficulty = "", .credit = ""};
    *file = (ChartFile){.title = "", .artist = "", .credit = "", .music = ""};
    for (int32_t i = 0; i < list->count && !tag_is(&list->tags[i], "NOTEDATA"); i++) {
        const Tag *tag = &list->tags[i];
        timing_tags_take(&file->timing, tag);
        keep_if_named(tag, "TITLE", &file->title);
        keep_if_named(tag, "ARTIST", &file->artist);
        keep_if_named(tag, "CREDIT", &file->credit);
        keep_if_named(tag, "MUSIC", &file->music);
    }
    Chart chart = EMPTY;
    bool is_in_chart = false;
    for (int32_t i = 0; i < list->count; i++) {
        const Tag *tag = &list->tags[i];
        if (tag_is(tag, "NOTEDATA")) {
            chart = EMPTY;
            is_in_chart = true;
        } else if (tag_is(tag, "NOTES") || tag_is(tag, "NOTES2")) {
            add_chart(file, chart, tag);
        } else if (is_in_chart) {
            chart.has_own_timing |= timing_tags_take(&chart.timing, tag);
            keep_if_named(tag, "STEPSTYPE", &chart.style);
            keep_if_named(tag, "DIFFICULTY", &chart.difficulty);
            keep_if_named(tag, "CREDIT", &chart.credit);
        }
    }
}

/* Returns the next line that is not blank before `end`, or NULL, and steps past it. */
static const char *next_line(const char **at, const char *end) {
    *at += strspn(*at, " \t\n");
    if (*at >= end) {
        return NULL;
    }
    const char *line = *at;
    *at += strcspn(*at, "\n,&");
    return line;
}

/* 1 is a tap, 2 and 4 start a hold, 3 ends one, and L is a lift. Mines and the rest are no steps.
 * What stands in brackets or braces after a step is a sound or an effect. */
static void read_line(const char *line, const char *end, int32_t row, int32_t *hold_starts,
                      Steps *steps) {
    for (int32_t column = 0; line < end && column < MOST_COLUMNS; column++) {
        const char sign = *line++;
        StepRow *here = &steps->rows[row];
        if (strchr("124L", sign) != NULL) {
            steps->step_count += here->arrows == 0;
            here->column = here->arrows++ == 0 ? column : here->column;
            hold_starts[column] = sign == '2' || sign == '4' ? row + 1 : 0;
        } else if (sign == '3' && hold_starts[column] > 0) {
            StepRow *head = &steps->rows[hold_starts[column] - 1];
            head->held_rows = row - (hold_starts[column] - 1);
            head->column = column;
            hold_starts[column] = 0;
        }
        if (strchr("1234L", sign) != NULL) {
            steps->row_count = (row / ROWS_PER_BAR + 1) * ROWS_PER_BAR;
        }
        while (line < end && (*line == '[' || *line == '{')) {
            line += strcspn(line, "]}\n,&") + 1;
        }
    }
}

/* Commas part the bars, and a bar's lines are spread evenly over its four beats. An & starts a
 * second player's steps. */
static Steps read_steps(const char *text) {
    int32_t bar_count = 1;
    for (const char *at = text; *at != '\0' && *at != '&'; at++) {
        bar_count += *at == ',';
    }
    Steps steps = {.is_too_long = bar_count > MOST_BARS};
    bar_count = min_i32(bar_count, MOST_BARS);
    steps.rows = memory_new((size_t)(bar_count + 1) * ROWS_PER_BAR, sizeof(StepRow));
    int32_t hold_starts[MOST_COLUMNS] = {0}; /* the row plus 1; 0 for none */
    for (int32_t bar = 0; bar < bar_count; bar++) {
        const char *end = text + strcspn(text, ",&");
        int32_t line_count = 0;
        for (const char *at = text; next_line(&at, end) != NULL;) {
            line_count++;
        }
        for (int32_t i = 0; i < line_count; i++) {
            const char *line = next_line(&text, end);
            const double row = (bar + (double)i / line_count) * ROWS_PER_BAR;
            read_line(line, text, (int32_t)lround(row), hold_starts, &steps);
        }
        text = end + (*end == ',');
    }
    return steps;
}

static void list_difficulties(const ChartFile *file, Buffer *out) {
    for (int32_t i = 0; i < file->chart_count; i++) {
        char name[TEXT_EXCERPT_BYTES];
        if (strstr(buffer_text(out), text_excerpt(name, file->charts[i].difficulty)) == NULL) {
            buffer_printf(out, "%s%s", out->length > 0 ? ", " : "", name);
        }
    }
}

/* Takes the chart with the most steps, as thinning can only make it easier. Charts for one dance
 * pad come first. Returns NULL if none has a step. */
static const Chart *choose_chart(const ChartFile *file, const char *difficulty) {
    const Chart *chosen = NULL;
    int32_t best = 0;
    for (int32_t i = 0; i < file->chart_count; i++) {
        const Chart *chart = &file->charts[i];
        if (difficulty != NULL && !text_matches(difficulty, chart->difficulty)) {
            continue;
        }
        Steps steps = read_steps(chart->steps);
        const bool is_preferred =
            steps.step_count > 0 && text_matches(chart->style, "dance-single");
        const int32_t worth = steps.step_count + (is_preferred ? MOST_BARS * ROWS_PER_BAR : 0);
        if (worth > best) {
            best = worth;
            chosen = chart;
        }
        free(steps.rows);
    }
    return chosen;
}

/* For each row, the share of the file's charts that step there. An author keeps the steps that
 * matter most even in the easiest chart. The caller frees it. */
static double *agreement_of_charts(const ChartFile *file, int32_t row_count) {
    double *shares = memory_new((size_t)row_count, sizeof(double));
    for (int32_t i = 0; i < file->chart_count; i++) {
        Steps steps = read_steps(file->charts[i].steps);
        for (int32_t row = 0; row < row_count && row < steps.row_count; row++) {
            shares[row] += steps.rows[row].arrows > 0 ? 1.0 / file->chart_count : 0;
        }
        free(steps.rows);
    }
    return shares;
}

static void add_accents(const ChartFile *file, const Steps *steps, const RowTime *times,
                        Rhythm *rhythm) {
    double *agreement = agreement_of_charts(file, steps->row_count);
    rhythm->accents = memory_new((size_t)steps->step_count, sizeof(Accent));
    for (int32_t row = 0; row < steps->row_count; row++) {
        const StepRow *step = &steps->rows[row];
        if (step->arrows > 0 && !times[row].is_skipped) {
            const double strength = 0.4 + 0.4 * agreement[row] + (step->arrows > 1 ? 0.15 : 0);
            rhythm->accents[rhythm->accent_count++] = (Accent){
                times[row].seconds, times[row + step->held_rows].seconds - times[row].seconds,
                strength, (Direction)(step->column % DIRECTION_COUNT)};
        }
    }
    free(agreement);
}

/* A chart does not mark its sections, so every eight bars make one. */
static void add_beats(const RowTime *times, int32_t count, Rhythm *rhythm) {
    rhythm->beat_count = count;
    rhythm->beats = memory_new((size_t)count + 1, sizeof(Beat));
    for (int32_t beat = 0; beat <= count; beat++) {
        rhythm->beats[beat] = (Beat){times[beat * ROWS_PER_BEAT].seconds, beat % BEATS_PER_BAR};
    }
    rhythm->section_count = (int32_t)divide_up(count, SECTION_BEATS);
    rhythm->sections = memory_new((size_t)rhythm->section_count, sizeof(SongSection));
    for (int32_t i = 0; i < rhythm->section_count; i++) {
        const int32_t first = i * SECTION_BEATS;
        rhythm->sections[i] =
            (SongSection){first, min_i32(SECTION_BEATS, count - first), SECTION_IS_NEW, 1};
    }
}

static bool time_steps(const ChartFile *file, const Chart *chart, const Steps *steps,
                       const char *path, RhythmHints hints, Rhythm *rhythm, Error *error) {
    const int32_t count = steps->row_count + 1;
    RowTime *times = memory_new((size_t)count, sizeof(RowTime));
    bool is_timed = timing_of_rows(&chart->timing, path, times, count, error);
    const double shift = hints.has_offset ? hints.offset - times[0].seconds : 0;
    for (int32_t row = 0; row < count; row++) {
        times[row].seconds += shift;
    }
    const double most = 60 * SONG_MOST_MINUTES;
    if (is_timed &&
        (steps->is_too_long || times[count - 1].seconds > most || times[0].seconds < -most)) {
        is_timed = file_error(error, path,
                              "lasts over %d minutes or %d bars, which is the most for a chart",
                              SONG_MOST_MINUTES, MOST_BARS);
    }
    if (is_timed) {
        add_accents(file, steps, times, rhythm);
        add_beats(times, steps->row_count / ROWS_PER_BEAT, rhythm);
    }
    free(times);
    return is_timed &&
           (rhythm->accent_count > 0 ||
            file_error(error, path, "has no steps but fakes and those that a warp skips"));
}

static bool refuse_charts(const ChartFile *file, const char *path, const char *difficulty,
                          Error *error) {
    if (file->chart_count == 0) {
        return file_error(error, path, "is no StepMania chart: it has no #NOTES");
    }
    if (difficulty == NULL) {
        return file_error(error, path, "has no steps in any of its charts");
    }
    char typed[TEXT_EXCERPT_BYTES];
    Buffer known = {0};
    list_difficulties(file, &known);
    file_error(error, path, "has no \"%s\" chart with steps; its charts are %s",
               text_excerpt(typed, difficulty), buffer_text(&known));
    buffer_free(&known);
    return false;
}

static bool convert(const ChartFile *file, const char *path, RhythmHints hints, Rhythm *rhythm,
                    Error *error) {
    const Chart *chart = choose_chart(file, hints.chart);
    if (chart == NULL) {
        return refuse_charts(file, path, hints.chart, error);
    }
    if (chart->notes->is_unfinished) {
        return file_error_at(error, path, chart->notes->place,
                             "the file is cut short: these #NOTES have no semicolon at their end");
    }
    Steps steps = read_steps(chart->steps);
    const bool is_timed = time_steps(file, chart, &steps, path, hints, rhythm, error);
    free(steps.rows);
    rhythm->is_exact = true;
    rhythm->has_given_tempo = true;
    rhythm->confidence = 1;
    text_copy_safe(rhythm->title, sizeof rhythm->title, file->title);
    text_copy_safe(rhythm->artist, sizeof rhythm->artist, file->artist);
    /* An .sm chart has a description where an .ssc chart has its credit, and it is often a name. */
    const bool has_own_credit = chart->credit[0] != '\0' && chart->notes->field_count < TAG_FIELDS;
    text_copy_safe(rhythm->credit, sizeof rhythm->credit,
                   has_own_credit || file->credit[0] == '\0' ? chart->credit : file->credit);
    text_copy_safe(rhythm->audio_name, sizeof rhythm->audio_name, file->music);
    return is_timed;
}

bool chart_is_named(const char *path) {
    if (file_descriptor_named(path) < 0) {
        return file_has_suffix(path, ".sm") || file_has_suffix(path, ".ssc");
    }
    Buffer bytes = {0};
    Buffer text = {0};
    FilePlace legacy_place;
    const bool has_steps =
        file_read(path, CHART_MOST_BYTES, &bytes, NULL) &&
        encoding_to_utf8(buffer_text(&bytes), bytes.length, path, &text, &legacy_place, NULL) &&
        strstr(buffer_text(&text), "#NOTES") != NULL;
    buffer_free(&bytes);
    buffer_free(&text);
    return has_steps;
}

bool chart_parse(const char *bytes, size_t length, const char *path, RhythmHints hints,
                 Rhythm *rhythm, Error *error) {
    *rhythm = (Rhythm){0};
    Buffer text = {0};
    FilePlace legacy_place;
    bool is_read = encoding_to_utf8(bytes, length, path, &text, &legacy_place, error);
    if (is_read) {
        TagList tags = tags_parse(buffer_text(&text));
        ChartFile *file = memory_new(1, sizeof *file);
        sort_tags(&tags, file);
        is_read = convert(file, path, hints, rhythm, error);
        free(file);
        tags_free(&tags);
    }
    buffer_free(&text);
    if (!is_read) {
        rhythm_free(rhythm);
    }
    return is_read;
}

bool chart_read(const char *path, RhythmHints hints, Rhythm *rhythm, Error *error) {
    Buffer bytes = {0};
    const bool is_read = file_read(path, CHART_MOST_BYTES, &bytes, error) &&
                         chart_parse(buffer_text(&bytes), bytes.length, path, hints, rhythm, error);
    buffer_free(&bytes);
    return is_read;
}
