#include "features/songs/chart/timing.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"

/* StepMania skips the beats of a faster tempo than this. */
static const double INSTANT_BPM = 9999999;
static const double MOST_VALUE = 1e12;

static const char *const TAG_NAMES[TIMING_TAG_COUNT] = {
    [TIMING_TAG_OFFSET] = "OFFSET", [TIMING_TAG_BPMS] = "BPMS",   [TIMING_TAG_STOPS] = "STOPS",
    [TIMING_TAG_DELAYS] = "DELAYS", [TIMING_TAG_WARPS] = "WARPS", [TIMING_TAG_FAKES] = "FAKES",
};

/* What each kind of tag says at one row; 0 where it says nothing. */
typedef struct {
    double values[TIMING_TAG_COUNT];
} RowChanges;

typedef struct {
    RowChanges *rows;
    int32_t count;
    double start;     /* the time of row 0 */
    double first_bpm; /* of the first pair, wherever it stands */
} Changes;

bool timing_tags_take(TimingTags *timing, const Tag *tag) {
    const int32_t kind = tag_is(tag, "FREEZES")
                             ? TIMING_TAG_STOPS
                             : text_find_word(tag->name, TAG_NAMES, TIMING_TAG_COUNT);
    if (kind >= 0) {
        timing->tags[kind] = tag;
    }
    return kind >= 0;
}

static bool parse_number(const char *text, double *value) {
    char *trimmed = text_copy_trimmed(text);
    const bool is_number = text_parse_double(trimmed, -MOST_VALUE, MOST_VALUE, value);
    free(trimmed);
    return is_number;
}

static void note_change(Changes *changes, TimingTagKind kind, double beat, double value) {
    const double row = round(beat * ROWS_PER_BEAT);
    if (kind == TIMING_TAG_BPMS && changes->first_bpm == 0) {
        changes->first_bpm = value;
    }
    if (row < 0 && kind == TIMING_TAG_STOPS) {
        changes->start += value;
    } else if (value != 0 && row < changes->count && (row >= 0 || kind == TIMING_TAG_BPMS)) {
        changes->rows[(int32_t)fmax(row, 0)].values[kind] = value;
    }
}

/* Reads a list such as "0=120,64=180". */
static bool read_pairs(const Tag *tag, TimingTagKind kind, const char *path, Changes *changes,
                       Error *error) {
    char *list = memory_copy_text(tag->fields[0]);
    for (char *each = strchr(list, '\n'); each != NULL; each = strchr(each, '\n')) {
        *each = ' ';
    }
    bool is_read = true;
    for (char *pair = list; is_read && *pair != '\0';) {
        pair += strspn(pair, " \t,");
        char *end = pair + strcspn(pair, ",");
        char *next = *end == ',' ? end + 1 : end;
        *end = '\0';
        char shown[TEXT_EXCERPT_BYTES];
        text_excerpt(shown, pair);
        char *equals = strchr(pair, '=');
        double beat = 0;
        double value = 0;
        if (equals != NULL) {
            *equals = '\0';
        }
        if (equals != NULL && parse_number(pair, &beat) && parse_number(equals + 1, &value)) {
            note_change(changes, kind, beat, value);
        } else if (end > pair) {
            is_read = file_error_at(
                error, path, tag->place,
                "#%s has \"%s\" where it needs a beat, = and a number, such as 64=1.5",
                TAG_NAMES[kind], shown);
        }
        pair = next;
    }
    free(list);
    return is_read;
}

static bool read_changes(const TimingTags *timing, const char *path, Changes *changes,
                         Error *error) {
    const Tag *offset = timing->tags[TIMING_TAG_OFFSET];
    if (offset != NULL && offset->fields[0][0] != '\0') {
        char shown[TEXT_EXCERPT_BYTES];
        if (!parse_number(offset->fields[0], &changes->start)) {
            return file_error_at(error, path, offset->place,
                                 "#OFFSET must be a number of seconds, not \"%s\"",
                                 text_excerpt(shown, offset->fields[0]));
        }
        changes->start = -changes->start;
    }
    for (int32_t kind = TIMING_TAG_BPMS; kind < TIMING_TAG_COUNT; kind++) {
        const Tag *tag = timing->tags[kind];
        if (tag != NULL && !read_pairs(tag, (TimingTagKind)kind, path, changes, error)) {
            return false;
        }
    }
    return changes->first_bpm != 0 ||
           file_error(error, path, "gives no tempo: #BPMS is missing or empty");
}

/* Older charts skip beats with a negative tempo or stop. That turns the clock back, and the rows
 * are skipped until it has caught up. */
static void run_clock(const Changes *changes, RowTime *rows) {
    double clock = changes->start;
    double latest = clock;
    double bpm = changes->first_bpm;
    double warp_end = 0;
    double fake_end = 0;
    for (int32_t row = 0; row < changes->count; row++) {
        const double *values = changes->rows[row].values;
        bpm = values[TIMING_TAG_BPMS] != 0 ? values[TIMING_TAG_BPMS] : bpm;
        warp_end = fmax(warp_end, row + round(values[TIMING_TAG_WARPS] * ROWS_PER_BEAT));
        fake_end = fmax(fake_end, row + round(values[TIMING_TAG_FAKES] * ROWS_PER_BEAT));
        const double delay = fmax(0, values[TIMING_TAG_DELAYS]);
        const double stop = values[TIMING_TAG_STOPS];
        const bool is_instant = row < warp_end || bpm > INSTANT_BPM;
        const double length = is_instant ? 0 : 60 / bpm / ROWS_PER_BEAT;
        clock += delay;
        const bool is_behind = clock < latest - 1e-6;
        const bool is_passed_over = delay == 0 && (stop < 0 || (stop == 0 && length <= 0));
        latest = fmax(latest, clock);
        rows[row] = (RowTime){latest, is_behind || is_passed_over || row < fake_end};
        clock += stop;
        latest = fmax(latest, clock);
        clock += length;
    }
}

bool timing_of_rows(const TimingTags *timing, const char *path, RowTime *rows, int32_t count,
                    Error *error) {
    Changes changes = {.rows = memory_new((size_t)count, sizeof(RowChanges)), .count = count};
    const bool is_read = read_changes(timing, path, &changes, error);
    if (is_read) {
        run_clock(&changes, rows);
    }
    free(changes.rows);
    return is_read;
}
