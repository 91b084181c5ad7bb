#include "features/songs/arrange/arrange.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/rng.h"
#include "base/text.h"
#include "features/songs/arrange/moves.h"
#include "game/level/spacing.h"

enum { SEARCH_STEPS = 14, LOOK_PART_PALETTE = 1 };

/* Notes a second in the loudest section. */
static const double LEAST_DENSITY = 0.005;
static const double MOST_DENSITY = 60;
/* A level with a checkpoint at every section may be this crowded. Beyond it, checkpoints are left
 * out first, which makes a level harder and keeps it a pleasure to read. */
static const double COMFORTABLE_DENSITY = 3.2;
static const double COIN_DENSITY = 1.8;
/* Windows are in beats, so at a fast tempo a few notes use up the tries. A song this fast is played
 * in half time if it would else have fewer notes a second than this. */
static const double FAST_BPM = 150;
static const double SPARSE_DENSITY = 0.7;
static const double TRIES_TOLERANCE = 0.1;
static const double LEAST_CHECKPOINT_SECONDS = 9;

typedef struct {
    const Rhythm *rhythm;
    Evaluator *evaluator;
    SpanList spans;
    CandidateList candidates;
    Action *actions;
    Template level; /* one chunk for each span */
    double wanted_tries;
} Arranger;

typedef struct {
    double density;
    double checkpoint_seconds; /* the least time from one to the next */
    double tries;
} Hardness;

static bool starts_section(const Arranger *arranger, int32_t span) {
    return span == 0 ||
           arranger->spans.spans[span].section != arranger->spans.spans[span - 1].section;
}

static double seconds_from(const Arranger *arranger, int32_t span) {
    const TempoSpan *last = &arranger->spans.spans[arranger->spans.count - 1];
    return last->seconds + last->ticks * span_tick_seconds(last) -
           arranger->spans.spans[span].seconds;
}

static void lay_out_chunks(Arranger *arranger) {
    const TempoSpan *spans = arranger->spans.spans;
    Template *level = &arranger->level;
    *level = template_of_format(2);
    level->bpm_milli = spans[0].bpm_milli;
    level->music.offset_ms = (int32_t)lround(spans[0].seconds * 1000);
    level->chunk_count = arranger->spans.count;
    level->chunks = memory_new((size_t)level->chunk_count, sizeof(WrittenChunk));
    for (int32_t i = 0; i < level->chunk_count; i++) {
        level->chunks[i].ticks = spans[i].ticks;
        if (i > 0 && spans[i].bpm_milli != spans[i - 1].bpm_milli) {
            level->chunks[i].bpm_milli = spans[i].bpm_milli;
        }
    }
}

static void write_notes(Arranger *arranger, Hardness hardness) {
    const MoveRequest request = {&arranger->spans,
                                 &arranger->candidates,
                                 hardness.density,
                                 !arranger->rhythm->is_exact,
                                 0,
                                 0};
    moves_choose(&request, arranger->actions);
    double left_at_checkpoint = seconds_from(arranger, 0);
    for (int32_t i = 0; i < arranger->level.chunk_count; i++) {
        WrittenChunk *chunk = &arranger->level.chunks[i];
        const double left = seconds_from(arranger, i);
        chunk->note_count = 0;
        chunk->is_checkpoint = starts_section(arranger, i) &&
                               left >= hardness.checkpoint_seconds / 2 &&
                               left_at_checkpoint - left >= hardness.checkpoint_seconds;
        left_at_checkpoint = chunk->is_checkpoint ? left : left_at_checkpoint;
    }
    for (int32_t i = 0; i < arranger->candidates.count; i++) {
        const NoteCandidate *candidate = &arranger->candidates.candidates[i];
        WrittenChunk *chunk = &arranger->level.chunks[candidate->span];
        if (arranger->actions[i] != ACTION_NONE) {
            chunk->notes[chunk->note_count++] =
                (Note){.action = arranger->actions[i],
                       .tick = candidate->tick - arranger->spans.spans[candidate->span].first_tick};
        }
    }
}

/* A level with no note at all counts as no try, so that it is never the nearest. */
static Hardness try_hardness(Arranger *arranger, Hardness hardness) {
    write_notes(arranger, hardness);
    const Summary summary = evaluator_level(arranger->evaluator, &arranger->level);
    hardness.tries = summary.tally.rows > 0 ? summary.tries : 0;
    return hardness;
}

static double miss_of(const Arranger *arranger, Hardness hardness) {
    return hardness.tries > 0 ? fabs(log(hardness.tries / arranger->wanted_tries)) : HUGE_VAL;
}

static Hardness nearer(const Arranger *arranger, Hardness first, Hardness second) {
    return miss_of(arranger, second) < miss_of(arranger, first) ? second : first;
}

/* Tries rise with density, so halving the range finds the wanted ones. */
static Hardness search_density(Arranger *arranger, double checkpoint_seconds, double most) {
    Hardness best = try_hardness(arranger, (Hardness){most, checkpoint_seconds, 0});
    double least = LEAST_DENSITY;
    const bool is_in_reach = best.tries > arranger->wanted_tries;
    for (int32_t step = 0; is_in_reach && step < SEARCH_STEPS && miss_of(arranger, best) > 0.01;
         step++) {
        const Hardness middle =
            try_hardness(arranger, (Hardness){sqrt(least * most), checkpoint_seconds, 0});
        best = nearer(arranger, best, middle);
        if (middle.tries < arranger->wanted_tries) {
            least = middle.density;
        } else {
            most = middle.density;
        }
    }
    return best;
}

/* Each stage is tried only if those before it cannot reach the tries. */
static Hardness search(Arranger *arranger) {
    const Hardness stages[] = {
        {COMFORTABLE_DENSITY, LEAST_CHECKPOINT_SECONDS, 0},
        {COMFORTABLE_DENSITY, 25, 0},
        {MOST_DENSITY, LEAST_CHECKPOINT_SECONDS, 0},
        {MOST_DENSITY, 25, 0},
        {MOST_DENSITY, 50, 0},
        {MOST_DENSITY, 90, 0},
        {MOST_DENSITY, HUGE_VAL, 0},
    };
    Hardness best = stages[0];
    for (size_t i = 0; i < COUNT_OF(stages) && miss_of(arranger, best) > TRIES_TOLERANCE / 2; i++) {
        best = nearer(arranger, best,
                      search_density(arranger, stages[i].checkpoint_seconds, stages[i].density));
    }
    return best;
}

/* Accents on the beat that became no note are marked by coins, in the runner's lane. */
static void place_coins(Arranger *arranger) {
    const NoteCandidate *candidates = arranger->candidates.candidates;
    int32_t lane = LANE_COUNT / 2;
    int32_t free_from = 0;
    int32_t next_note = 0;
    for (int32_t i = 0; i < arranger->candidates.count; i++) {
        const Action action = arranger->actions[i];
        if (action != ACTION_NONE) {
            lane += (action == ACTION_RIGHT) - (action == ACTION_LEFT);
            free_from = candidates[i].tick + spacing_safe_ticks(&(Note){.action = action}) +
                        TICKS_PER_BEAT / 2;
            continue;
        }
        while (next_note < arranger->candidates.count &&
               (next_note < i || arranger->actions[next_note] == ACTION_NONE)) {
            next_note++;
        }
        const bool is_clear = next_note == arranger->candidates.count ||
                              candidates[next_note].tick - candidates[i].tick >= TICKS_PER_BEAT;
        WrittenChunk *chunk = &arranger->level.chunks[candidates[i].span];
        if (is_clear && candidates[i].tick >= free_from &&
            candidates[i].tick % TICKS_PER_BEAT == 0 && candidates[i].density < COIN_DENSITY &&
            chunk->coin_count < CHUNK_MAX_PLACED_COINS) {
            chunk->coins[chunk->coin_count++] = (PlacedCoin){
                .tick = candidates[i].tick - arranger->spans.spans[candidates[i].span].first_tick,
                .lane = lane};
        }
    }
}

static bool plays_alike(const WrittenChunk *a, const WrittenChunk *b) {
    bool is_alike = a->ticks == b->ticks && a->note_count == b->note_count && a->note_count > 0;
    for (int32_t i = 0; is_alike && i < a->note_count; i++) {
        is_alike = a->notes[i].tick == b->notes[i].tick && a->notes[i].action == b->notes[i].action;
    }
    return is_alike;
}

/* Whether `later` is at the same place as `earlier`, in a section that repeats the other's. */
static bool comes_back(const SongSection *sections, const TempoSpan *earlier,
                       const TempoSpan *later) {
    return sections[later->section].repeats == earlier->section &&
           later->first_beat - sections[later->section].first_beat ==
               earlier->first_beat - sections[earlier->section].first_beat;
}

/* Sections are lettered as musicians do, and each letter has its palette. A chunk that comes back
 * unchanged is written with `same`, so that a designer edits it once. */
static void name_sections(Arranger *arranger) {
    const SongSection *sections = arranger->rhythm->sections;
    const TempoSpan *spans = arranger->spans.spans;
    WrittenChunk *chunks = arranger->level.chunks;
    int32_t *letters = memory_new((size_t)arranger->rhythm->section_count, sizeof(int32_t));
    int32_t *counts = memory_new((size_t)arranger->rhythm->section_count, sizeof(int32_t));
    for (int32_t i = spans[0].section, next = 0; i < arranger->rhythm->section_count; i++) {
        letters[i] = sections[i].repeats < spans[0].section ? next++ : letters[sections[i].repeats];
    }
    for (int32_t i = 0; i < arranger->level.chunk_count; i++) {
        const int32_t letter = letters[spans[i].section];
        /* After Z the letters start again, and the numbers go on. */
        snprintf(chunks[i].name, sizeof chunks[i].name, "%c%d", 'A' + letter % 26,
                 (int)++counts[letter % 26]);
        if (i > 0 && letter != letters[spans[i - 1].section]) {
            chunks[i].look.is_set[LOOK_PART_PALETTE] = true;
            chunks[i].look.values[LOOK_PART_PALETTE] =
                ((int32_t)arranger->level.look.palette + letter) % PALETTE_COUNT;
        }
        for (int32_t other = 0; other < i && chunks[i].source == CHUNK_OWN; other++) {
            if (comes_back(sections, &spans[other], &spans[i]) &&
                plays_alike(&chunks[i], &chunks[other])) {
                chunks[i].source = CHUNK_SAME;
                chunks[i].note_count = chunks[i].coin_count = chunks[i].ticks = 0;
                text_copy(chunks[i].same, sizeof chunks[i].same, chunks[other].name);
            }
        }
    }
    free(letters);
    free(counts);
}

/* Each song has a look of its own, the same every time. */
static void choose_look(Arranger *arranger) {
    Rng rng = rng_seeded((uint64_t)arranger->spans.spans[0].bpm_milli,
                         (uint64_t)arranger->rhythm->beat_count);
    Look *look = &arranger->level.look;
    look->environment = (Environment)rng_below(&rng, ENVIRONMENT_COUNT);
    look->palette = (Palette)rng_below(&rng, PALETTE_COUNT);
    look->curve = (Curve)rng_below(&rng, CURVE_COUNT);
    look->drums = arranger->candidates.is_swung ? DRUMS_SHUFFLE : DRUMS_ROCK;
}

/* Keeps at most one empty chunk at the end, as a long fade is no fun to run through. */
static void drop_empty_end(Template *level) {
    const WrittenChunk *chunks = level->chunks;
    int32_t end = level->chunk_count;
    while (end > 1 && chunks[end - 1].source == CHUNK_OWN &&
           chunks[end - 1].note_count + chunks[end - 1].coin_count == 0) {
        end--;
    }
    level->chunk_count = min_i32(end + 1, level->chunk_count);
}

static double tries_for(ArrangeTarget target, double seconds) {
    if (target.tries > 0) {
        return target.tries;
    }
    const double rate = target.restarts_per_minute > 0 ? target.restarts_per_minute : 1;
    return 1 + round(10 * rate * seconds / 60) / 10;
}

static bool arrange(Arranger *arranger, ArrangeTarget target, bool in_half_time, Error *error) {
    arranger->spans = spans_of_rhythm(arranger->rhythm, in_half_time);
    if (arranger->spans.count == 0) {
        return error_set(error, "is too short for even one beat of a level");
    }
    if (arranger->spans.count > TEMPLATE_MAX_CHUNKS) {
        return error_set(error, "changes tempo more often than the %d chunks of a level can follow",
                         TEMPLATE_MAX_CHUNKS);
    }
    arranger->candidates = candidates_find(arranger->rhythm, &arranger->spans);
    if (arranger->candidates.count == 0) {
        return error_set(error,
                         "has nothing on a quarter or a third of a beat, where notes can stand");
    }
    arranger->actions = memory_new((size_t)arranger->candidates.count, sizeof(Action));
    arranger->wanted_tries = tries_for(target, seconds_from(arranger, 0));
    lay_out_chunks(arranger);
    Error cause;
    if (!template_check(&arranger->level, NULL, &cause)) {
        return error_set(error, "does not fit in a level: %s", cause.message);
    }
    write_notes(arranger, search(arranger));
    place_coins(arranger);
    choose_look(arranger);
    name_sections(arranger);
    drop_empty_end(&arranger->level);
    return true;
}

static bool arrange_at_pace(const Rhythm *rhythm, Evaluator *evaluator, ArrangeTarget target,
                            bool in_half_time, Arrangement *arrangement, Error *error) {
    Arranger arranger = {.rhythm = rhythm, .evaluator = evaluator};
    const bool is_arranged = arrange(&arranger, target, in_half_time, error);
    if (is_arranged) {
        const Summary summary = evaluator_level(evaluator, &arranger.level);
        *arrangement = (Arrangement){
            arranger.level, summary, arranger.wanted_tries,
            fabs(summary.tries / arranger.wanted_tries - 1) <= TRIES_TOLERANCE, in_half_time};
    } else {
        template_free(&arranger.level);
    }
    free(arranger.spans.spans);
    free(arranger.candidates.candidates);
    free(arranger.actions);
    return is_arranged;
}

bool arrange_level(const Rhythm *rhythm, Evaluator *evaluator, ArrangeTarget target,
                   Arrangement *arrangement, Error *error) {
    if (!arrange_at_pace(rhythm, evaluator, target, false, arrangement, error)) {
        return false;
    }
    const Summary *summary = &arrangement->summary;
    Arrangement slower;
    if (rhythm->has_given_tempo || rhythm_usual_bpm(rhythm) < FAST_BPM ||
        summary->tally.rows >= SPARSE_DENSITY * summary->seconds ||
        !arrange_at_pace(rhythm, evaluator, target, true, &slower, NULL)) {
        return true;
    }
    if (slower.is_on_target && slower.summary.tally.rows > summary->tally.rows) {
        template_free(&arrangement->level);
        *arrangement = slower;
    } else {
        template_free(&slower.level);
    }
    return true;
}
