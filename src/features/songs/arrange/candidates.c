#include "features/songs/arrange/candidates.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/rng.h"
#include "game/level/template.h"

enum { QUARTER = TICKS_PER_BEAT / 4, THIRD = TICKS_PER_BEAT / 3, GROUP_TICKS = 2 * TICKS_PER_BAR };

/* How far, in seconds, an accent may lie from the tick that its note is put on. */
static const double SONG_REACH = 0.03;
static const double CHART_REACH = 0.001;

/* One place for every tick of the level. Those with no strength hold no candidate. */
typedef struct {
    NoteCandidate *places;
    int32_t count;
} TickTable;

static double tick_in_span(const TempoSpan *span, double seconds) {
    return (seconds - span->seconds) / span_tick_seconds(span);
}

/* For each section, whether its accents lie more on thirds of beats than on quarters and halves.
 * The caller frees it. */
static bool *find_swing(const Rhythm *rhythm, const SpanList *spans) {
    double *leads = memory_new((size_t)rhythm->section_count, sizeof(double));
    for (int32_t i = 0; i < rhythm->accent_count; i++) {
        const TempoSpan *span = &spans->spans[spans_find(spans, rhythm->accents[i].seconds)];
        const double tick = tick_in_span(span, rhythm->accents[i].seconds);
        if (fabs(remainder(tick, TICKS_PER_BEAT)) > 2) {
            const bool is_on_third = fabs(remainder(tick, THIRD)) < fabs(remainder(tick, QUARTER));
            leads[span->section] += (is_on_third ? 1 : -1) * rhythm->accents[i].strength;
        }
    }
    bool *is_swung = memory_new((size_t)rhythm->section_count, sizeof(bool));
    for (int32_t i = 0; i < rhythm->section_count; i++) {
        is_swung[i] = leads[i] > 0;
    }
    free(leads);
    return is_swung;
}

/* Notes on the beat, and most of all on the first of a bar, are the easiest to feel. */
static double weight_of_place(const Rhythm *rhythm, const TempoSpan *span, int32_t tick) {
    if (tick % TICKS_PER_BEAT != 0) {
        return tick % (TICKS_PER_BEAT / 2) == 0 || tick % TICKS_PER_BEAT == 2 * THIRD ? 0.75 : 0.55;
    }
    const int32_t beat = span->first_beat + tick * span->beat_count / span->ticks;
    return rhythm->beats[beat].place_in_bar == 0 ? 1.2 : 1;
}

/* Puts the accent on the nearest multiple of `step` ticks, if that is near enough. */
static void place_accent(const Rhythm *rhythm, const SpanList *spans, const Accent *accent,
                         int32_t step, TickTable *table) {
    const double reach = rhythm->is_exact ? CHART_REACH : SONG_REACH;
    const int32_t index = spans_find(spans, accent->seconds + reach);
    const TempoSpan *span = &spans->spans[index];
    const double exact = tick_in_span(span, accent->seconds);
    const double nearest = step * round(exact / step);
    if (nearest < 0 || nearest >= span->ticks ||
        fabs(nearest - exact) * span_tick_seconds(span) > reach) {
        return;
    }
    const int32_t tick = (int32_t)nearest;
    const double held = fmin(accent->length / span_tick_seconds(span), TICKS_PER_BAR);
    const double strength =
        accent->strength * weight_of_place(rhythm, span, tick) * (held >= TICKS_PER_BEAT ? 1.3 : 1);
    NoteCandidate *place = &table->places[span->first_tick + tick];
    if (strength > place->strength) {
        *place = (NoteCandidate){span->first_tick + tick, index,    (int32_t)lround(held),
                                 accent->direction,       strength, 0};
    }
}

static int compare_strengths(const void *a, const void *b) {
    const NoteCandidate *first = *(NoteCandidate *const *)a;
    const NoteCandidate *second = *(NoteCandidate *const *)b;
    const int order = compare_doubles(&second->strength, &first->strength);
    return order != 0 ? order : first->tick - second->tick;
}

/* Every two bars take their strongest accents first, so that no stretch of the level is left empty
 * while another is crowded. One right beside a stronger accent waits longer. Each group starts at
 * its own share of the first step, so that the level fills up one note at a time. */
static void rank_group(TickTable *table, int32_t first, int32_t end, double seconds,
                       double loudness) {
    NoteCandidate *group[GROUP_TICKS];
    int32_t count = 0;
    for (int32_t tick = first; tick < end; tick++) {
        if (table->places[tick].strength > 0) {
            group[count++] = &table->places[tick];
        }
    }
    const double head_start = (double)(rng_hash((uint64_t)first) % 1000) / 1000;
    const double room = seconds * (0.15 + 0.85 * loudness);
    for (int32_t rank = 0; rank < count; rank++) {
        qsort(&group[rank], (size_t)(count - rank), sizeof(NoteCandidate *), compare_strengths);
        group[rank]->density = (rank + 0.2 + 0.8 * head_start) / room;
        for (int32_t other = rank + 1; other < count; other++) {
            const int32_t distance = abs(group[other]->tick - group[rank]->tick);
            group[other]->strength *= distance < TICKS_PER_BEAT       ? 0.65
                                      : distance < 2 * TICKS_PER_BEAT ? 0.85
                                                                      : 1;
        }
    }
}

/* The first tick of each section, and then the end. A section with no span is empty. */
static int32_t *section_ticks(const Rhythm *rhythm, const SpanList *spans, int32_t end) {
    int32_t *ticks = memory_new((size_t)rhythm->section_count + 1, sizeof(int32_t));
    int32_t span = 0;
    for (int32_t section = 0; section <= rhythm->section_count; section++) {
        while (span < spans->count && spans->spans[span].section < section) {
            span++;
        }
        ticks[section] = span < spans->count ? spans->spans[span].first_tick : end;
    }
    return ticks;
}

static bool has_candidate_near(const NoteCandidate *places, int32_t count, int32_t tick) {
    const int32_t end = min_i32(tick + TICKS_PER_BEAT, count);
    for (int32_t near = max_i32(0, tick - TICKS_PER_BEAT); near < end; near++) {
        if (places[near].strength > 0) {
            return true;
        }
    }
    return false;
}

/* Where the music has fallen silent this time, the pattern is left out too. */
static void repeat_pattern(TickTable *table, int32_t from, int32_t to, int32_t count) {
    NoteCandidate *own = memory_copy(&table->places[to], (size_t)count, sizeof(NoteCandidate));
    for (int32_t i = 0; i < count; i++) {
        table->places[to + i] =
            has_candidate_near(own, count, i) ? table->places[from + i] : (NoteCandidate){0};
    }
    free(own);
}

static void rank_sections(const Rhythm *rhythm, const SpanList *spans, TickTable *table) {
    int32_t *starts = section_ticks(rhythm, spans, table->count);
    int32_t span = 0;
    for (int32_t i = 0; i < rhythm->section_count; i++) {
        for (int32_t first = starts[i]; first < starts[i + 1]; first += GROUP_TICKS) {
            while (span + 1 < spans->count && spans->spans[span + 1].first_tick <= first) {
                span++;
            }
            const int32_t end = min_i32(first + GROUP_TICKS, starts[i + 1]);
            rank_group(table, first, end, (end - first) * span_tick_seconds(&spans->spans[span]),
                       rhythm->sections[i].loudness);
        }
        const int32_t original = rhythm->sections[i].repeats;
        if (original != SECTION_IS_NEW) {
            repeat_pattern(
                table, starts[original], starts[i],
                min_i32(starts[i + 1] - starts[i], starts[original + 1] - starts[original]));
        }
    }
    free(starts);
}

CandidateList candidates_find(const Rhythm *rhythm, const SpanList *spans) {
    const TempoSpan *last = &spans->spans[spans->count - 1];
    TickTable table = {.count = last->first_tick + last->ticks};
    table.places = memory_new((size_t)table.count, sizeof(NoteCandidate));
    bool *is_swung = find_swing(rhythm, spans);
    int32_t swung_count = 0;
    for (int32_t i = 0; i < rhythm->accent_count; i++) {
        const Accent *accent = &rhythm->accents[i];
        const bool in_thirds = is_swung[spans->spans[spans_find(spans, accent->seconds)].section];
        if (in_thirds || rhythm->is_exact) {
            place_accent(rhythm, spans, accent, THIRD, &table);
        }
        if (!in_thirds || rhythm->is_exact) {
            place_accent(rhythm, spans, accent, QUARTER, &table);
        }
        swung_count += in_thirds;
    }
    free(is_swung);
    rank_sections(rhythm, spans, &table);

    CandidateList list = {table.places, 0, 2 * swung_count > rhythm->accent_count};
    for (int32_t span = 0; span < spans->count; span++) {
        const int32_t first = spans->spans[span].first_tick;
        for (int32_t tick = first; tick < first + spans->spans[span].ticks; tick++) {
            if (table.places[tick].strength > 0) {
                list.candidates[list.count] = table.places[tick];
                list.candidates[list.count].tick = tick;
                list.candidates[list.count++].span = span;
            }
        }
    }
    return list;
}
