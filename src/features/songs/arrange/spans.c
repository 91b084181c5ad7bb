#include "features/songs/arrange/spans.h"

#include <math.h>

#include "base/memory.h"
#include "base/number.h"
#include "game/level/field.h"
#include "game/level/template.h"

enum { SPAN_BARS = 4 };

/* How far, in seconds, a beat may lie from where an even tempo puts it. */
static const double SONG_TOLERANCE = 0.008;
static const double CHART_TOLERANCE = 0.0004;

typedef struct {
    const Rhythm *rhythm;
    double tolerance;
    double slowest; /* in BPM */
    double fastest;
} Cutter;

static double time_of(const Cutter *cutter, int32_t beat) {
    return cutter->rhythm->beats[beat].seconds;
}

static bool is_even(const Cutter *cutter, int32_t first, int32_t end) {
    const double length = (time_of(cutter, end) - time_of(cutter, first)) / (end - first);
    for (int32_t beat = first + 1; beat < end; beat++) {
        const double even = time_of(cutter, first) + (beat - first) * length;
        if (fabs(time_of(cutter, beat) - even) > cutter->tolerance) {
            return false;
        }
    }
    return true;
}

/* Where the span from `first` ends: after four bars, with its section, or where the tempo changes.
 */
static int32_t even_end(const Cutter *cutter, int32_t first, const SongSection *section) {
    const int32_t limit = section->first_beat + section->beat_count;
    int32_t end = first + 1;
    for (int32_t bars = 0; end < limit && is_even(cutter, first, end + 1); end++) {
        bars += cutter->rhythm->beats[end].place_in_bar == 0;
        if (bars == SPAN_BARS) {
            break;
        }
    }
    return end;
}

/* How many of the level's beats stand for the rhythm's beats from `first` to `*end`. A tempo that
 * is too fast or too slow is halved or doubled, which may move the end. Returns 0 if the rest of
 * the rhythm is too short for even one beat. */
static int32_t level_beats(const Cutter *cutter, int32_t first, int32_t *end, double start) {
    const double shortest = 60 / cutter->fastest - 1e-7;
    while (time_of(cutter, *end) - start < shortest) {
        if (*end == cutter->rhythm->beat_count) {
            return 0;
        }
        ++*end;
    }
    const int32_t count = *end - first;
    const double length = (time_of(cutter, *end) - start) / count;
    int32_t joined = 1;
    while (length * joined < shortest - cutter->tolerance / count) {
        joined *= 2;
    }
    if (joined > 1 && count >= joined && is_even(cutter, first, *end)) {
        *end -= count % joined;
    }
    int32_t beats = max_i32(1, (*end - first) / joined);
    while ((time_of(cutter, *end) - start) / beats > 60 / cutter->slowest) {
        beats *= 2;
    }
    return beats;
}

/* The last span's tempo is kept if it is near enough, so that a steady song has just one. */
static int32_t tempo_for(const Cutter *cutter, int32_t beats, double seconds,
                         int32_t last_bpm_milli) {
    if (last_bpm_milli > 0 &&
        fabs(60000.0 * beats / last_bpm_milli - seconds) < cutter->tolerance) {
        return last_bpm_milli;
    }
    return (int32_t)lround(1000 *
                           clamp_double(60 * beats / seconds, cutter->slowest, cutter->fastest));
}

static int32_t first_bar_with_accent(const Rhythm *rhythm) {
    int32_t first = 0;
    for (int32_t beat = 1; beat < rhythm->beat_count && rhythm->accent_count > 0; beat++) {
        if (rhythm->beats[beat].seconds > rhythm->accents[0].seconds + SONG_TOLERANCE) {
            break;
        }
        first = rhythm->beats[beat].place_in_bar == 0 ? beat : first;
    }
    return first;
}

SpanList spans_of_rhythm(const Rhythm *rhythm, bool in_half_time) {
    const FieldRange allowed = FIELDS[FIELD_BPM].range;
    Cutter cutter = {rhythm, rhythm->is_exact ? CHART_TOLERANCE : SONG_TOLERANCE,
                     (double)allowed.low / 1000, (double)allowed.high / 1000};
    if (in_half_time) {
        cutter.fastest = fmin(cutter.fastest, 0.75 * rhythm_usual_bpm(rhythm));
    }
    SpanList list = {memory_new((size_t)rhythm->beat_count, sizeof(TempoSpan)), 0};
    TempoSpan span = {.first_beat = first_bar_with_accent(rhythm)};
    /* The level's offset is rounded. Every span is as late or early as the first, so that the
     * rounding changes no tempo. */
    const double rounding =
        round(1000 * time_of(&cutter, span.first_beat)) / 1000 - time_of(&cutter, span.first_beat);
    span.seconds = time_of(&cutter, span.first_beat) + rounding;
    while (span.first_beat < rhythm->beat_count) {
        while (span.section + 1 < rhythm->section_count &&
               rhythm->sections[span.section + 1].first_beat <= span.first_beat) {
            span.section++;
        }
        const double start = span.seconds - rounding;
        int32_t end = even_end(&cutter, span.first_beat, &rhythm->sections[span.section]);
        const int32_t beats = level_beats(&cutter, span.first_beat, &end, start);
        if (beats == 0) {
            break;
        }
        span.beat_count = end - span.first_beat;
        span.ticks = beats * TICKS_PER_BEAT;
        span.bpm_milli = tempo_for(&cutter, beats, time_of(&cutter, end) - start, span.bpm_milli);
        list.spans[list.count++] = span;
        span.seconds += span.ticks * span_tick_seconds(&span);
        span.first_tick += span.ticks;
        span.first_beat = end;
    }
    return list;
}

double span_tick_seconds(const TempoSpan *span) {
    return 60000.0 / span->bpm_milli / TICKS_PER_BEAT;
}

int32_t spans_find(const SpanList *list, double seconds) {
    int32_t low = 0;
    int32_t high = list->count - 1;
    while (low < high) {
        const int32_t middle = (low + high + 1) / 2;
        if (list->spans[middle].seconds <= seconds) {
            low = middle;
        } else {
            high = middle - 1;
        }
    }
    return low;
}
