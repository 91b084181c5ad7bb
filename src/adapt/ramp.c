#include "adapt/ramp.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"

enum { MOST_TRIALS = 400, STREAM_RAMP = 0x72616d70 };

#define CLOSE_ENOUGH (RAMP_TOLERANCE / 3)

bool ramp_parse(const char *text, Ramp *ramp, Error *error) {
    char *list = memory_copy_text(text);
    char *rest = NULL;
    bool ok = true;
    ramp->count = 0;
    for (const char *point = strtok_r(list, ", ", &rest); ok && point != NULL;
         point = strtok_r(NULL, ", ", &rest)) {
        ok = ramp->count < RAMP_MOST_POINTS &&
             text_parse_double(point, 0, RAMP_HIGHEST, &ramp->points[ramp->count++]);
    }
    free(list);
    char typed[TEXT_EXCERPT_BYTES];
    return (ok && ramp->count > 0) ||
           error_set(error,
                     "a ramp is 1 to %d difficulties from 0 to %g, such as 0.1,0.3,0.6, not \"%s\"",
                     RAMP_MOST_POINTS, RAMP_HIGHEST, text_excerpt(typed, text));
}

double ramp_at(const Ramp *ramp, int32_t chunk, int32_t chunk_count) {
    const double place = (double)chunk * (ramp->count - 1) / max_i32(1, chunk_count - 1);
    const int32_t before = (int32_t)place;
    const int32_t after = min_i32(before + 1, ramp->count - 1);
    return ramp->points[before] + (place - before) * (ramp->points[after] - ramp->points[before]);
}

double ramp_peak(const Ramp *ramp) {
    double peak = 0;
    for (int32_t i = 0; i < ramp->count; i++) {
        peak = fmax(peak, ramp->points[i]);
    }
    return peak;
}

/* The mean number of hits that gives this chance of at least one. Unlike chances, these add up. */
static double hits_of(double difficulty) {
    return -log(1 - fmin(difficulty, 1 - 1e-9));
}

static Ramp scaled(const Ramp *ramp, double wanted_hits, double hits) {
    Ramp result = *ramp;
    for (int32_t i = 0; hits > 0 && i < ramp->count; i++) {
        result.points[i] = 1 - exp(-hits_of(ramp->points[i]) * wanted_hits / hits);
    }
    return result;
}

Ramp ramp_with_peak(const Ramp *ramp, double peak) {
    return scaled(ramp, hits_of(peak), hits_of(ramp_peak(ramp)));
}

Ramp ramp_as_hard_as(const Ramp *ramp, const Forecast *level) {
    const int32_t count = (int32_t)level->chunk_count;
    double level_hits = 0;
    double ramp_hits = 0;
    for (int32_t i = 0; i < count; i++) {
        level_hits += hits_of(level->chunks[i].difficulty);
        ramp_hits += hits_of(ramp_at(ramp, i, count));
    }
    return scaled(ramp, level_hits, ramp_hits);
}

/* A repetition keeps only what bears on its own end: the rest after it. */
static WrittenChunk written_out(const Template *level, const Chunk *chunk) {
    WrittenChunk written = {0};
    if (chunk->written >= 0 && chunk->repetition == 0) {
        written = level->chunks[chunk->written];
    } else if (chunk->written >= 0) {
        written.has_rest = level->chunks[chunk->written].has_rest;
        written.rest_ticks = level->chunks[chunk->written].rest_ticks;
    }
    level_write_out(level, chunk, &written);
    written.repeat = 0;
    return written;
}

bool ramp_fit_start(RampFit *fit, Evaluator *evaluator, const Template *level, const Ramp *ramp,
                    uint64_t seed, Error *error) {
    *fit = (RampFit){evaluator, *ramp, rng_seeded(seed, STREAM_RAMP), .clear = 1};
    const int32_t count = level_chunk_count(level);
    if (count > RAMP_MOST_CHUNKS) {
        error_set(error, "a ramp fits at most %d chunks, and this level has %d", RAMP_MOST_CHUNKS,
                  (int)count);
        return false;
    }
    fit->level = template_copy(level);
    free(fit->level.chunks);
    fit->level.chunks = memory_new((size_t)count, sizeof *fit->level.chunks);
    fit->level.chunk_count = count;
    fit->level.goal = template_default().goal;
    Level walk = level_start(level);
    Chunk chunk;
    while (level_next(&walk, &chunk)) {
        fit->level.chunks[chunk.index] = written_out(level, &chunk);
    }
    return true;
}

static void remove_note(WrittenChunk *chunk, int32_t index) {
    chunk->note_count--;
    memmove(&chunk->notes[index], &chunk->notes[index + 1],
            (size_t)(chunk->note_count - index) * sizeof(Note));
}

static void insert_note(WrittenChunk *chunk, int32_t index, Note note) {
    memmove(&chunk->notes[index + 1], &chunk->notes[index],
            (size_t)(chunk->note_count - index) * sizeof(Note));
    chunk->notes[index] = note;
    chunk->note_count++;
}

/* Lays the chunk from `before`, after turning round each dodge that would leave the track. Returns
 * the index of a note that still cannot be passed, or -1. */
static int32_t lay(const Level *before, WrittenChunk *written) {
    for (int32_t turned = -1;;) {
        Level walk = *before;
        Chunk chunk;
        level_next(&walk, &chunk);
        if (chunk.flaw == FLAW_NONE) {
            return -1;
        }
        if (chunk.flaw != FLAW_NO_LANE || chunk.flawed_note == turned) {
            return chunk.flawed_note;
        }
        turned = chunk.flawed_note;
        Note *note = &written->notes[turned];
        note->action = note->action == ACTION_LEFT ? ACTION_RIGHT : ACTION_LEFT;
    }
}

/* A change to the chunk before may have left the runner in another lane, or too near. */
static Level mend_chunk(RampFit *fit) {
    Level before = level_start(&fit->level);
    Chunk chunk;
    for (int32_t i = 0; i < fit->chunk; i++) {
        level_next(&before, &chunk);
    }
    WrittenChunk *written = &fit->level.chunks[fit->chunk];
    for (int32_t flawed = lay(&before, written); flawed >= 0; flawed = lay(&before, written)) {
        if (fit->level.format == 1) {
            written->notes[flawed] = (Note){.action = ACTION_NONE};
        } else {
            remove_note(written, flawed);
        }
    }
    return before;
}

/* Draws by the level's own weights, so that a move that the designer left out stays out. */
static Action draw_action(RampFit *fit) {
    const int32_t *weights = fit->level.weights_milli;
    int32_t total = 0;
    for (Action action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        total += weights[action];
    }
    int32_t left = rng_below(&fit->rng, max_i32(1, total));
    for (Action action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        left -= weights[action];
        if (left < 0) {
            return action;
        }
    }
    return ACTION_SHORT_DUCK;
}

/* In format 2 a note goes on a free beat, or now and then half way between two. */
static void add_note(RampFit *fit, WrittenChunk *chunk) {
    Note note = {.action = draw_action(fit)};
    int32_t index = rng_below(&fit->rng, chunk->note_count + 1);
    if (fit->level.format > 1) {
        const int32_t step = rng_chance_milli(&fit->rng, 600) ? TICKS_PER_BEAT : TICKS_PER_BEAT / 2;
        note.tick = step * rng_below(&fit->rng, max_i32(1, chunk->ticks / step));
        for (index = 0; index < chunk->note_count && chunk->notes[index].tick < note.tick;) {
            index++;
        }
        if (index < chunk->note_count && chunk->notes[index].tick == note.tick) {
            remove_note(chunk, index);
        }
    }
    if (chunk->note_count < CHUNK_MAX_NOTES) {
        insert_note(chunk, index, note);
    }
}

/* Of two notes it takes the one further off the bar's strong beats, so that the rhythm is kept. */
static int32_t pick_weak_note(RampFit *fit, const WrittenChunk *chunk) {
    const int32_t a = rng_below(&fit->rng, chunk->note_count);
    const int32_t b = rng_below(&fit->rng, chunk->note_count);
    const int32_t period = 2 * TICKS_PER_BEAT;
    return chunk->notes[a].tick % period == 0 || chunk->notes[b].tick % TICKS_PER_BEAT != 0 ? b : a;
}

/* Changing a note keeps the rhythm, so that is tried as often as adding or removing one. */
static void change_a_note(RampFit *fit, WrittenChunk *chunk, bool is_too_hard) {
    const int32_t choice = rng_below(&fit->rng, 10);
    if (chunk->note_count > 0 && choice < 4) {
        Note *note = &chunk->notes[rng_below(&fit->rng, chunk->note_count)];
        *note = (Note){.action = draw_action(fit), .tick = note->tick};
    } else if (chunk->note_count > 1 && is_too_hard) {
        remove_note(chunk, pick_weak_note(fit, chunk));
    } else {
        /* A long hold can stand in the way of several taps. */
        if (chunk->note_count > 1 && choice == 9) {
            remove_note(chunk, rng_below(&fit->rng, chunk->note_count));
            add_note(fit, chunk);
        }
        add_note(fit, chunk);
    }
}

/* The chance of no hit up to the end of the present chunk. A chunk is easier once its pattern is
 * known, so it is judged with all that come before it. */
static double clear_so_far(const RampFit *fit) {
    Template part = fit->level;
    part.chunk_count = fit->chunk + 1;
    if (part.lives == 1) {
        return evaluator_level(fit->evaluator, &part).clear;
    }
    /* With more lives a run outlasts a hit, and only the slower forecast has each chunk's figure.
     */
    Forecast forecast = forecast_level(fit->evaluator, &part);
    const double clear = fit->clear * (1 - forecast.chunks[fit->chunk].difficulty);
    forecast_free(&forecast);
    return clear;
}

bool ramp_fit_step(RampFit *fit) {
    const Level before = mend_chunk(fit);
    WrittenChunk *chunk = &fit->level.chunks[fit->chunk];
    const double wanted = ramp_at(&fit->ramp, fit->chunk, fit->level.chunk_count);
    double clear = clear_so_far(fit);
    double excess = 1 - clear / fit->clear - wanted;
    for (int32_t trial = 0; trial < MOST_TRIALS && fabs(excess) > CLOSE_ENOUGH; trial++) {
        const WrittenChunk old = *chunk;
        change_a_note(fit, chunk, excess > 0);
        const double new_clear = lay(&before, chunk) < 0 ? clear_so_far(fit) : 0;
        const double new_excess = 1 - new_clear / fit->clear - wanted;
        if (new_clear > 0 && fabs(new_excess) < fabs(excess)) {
            clear = new_clear;
            excess = new_excess;
        } else {
            *chunk = old;
        }
    }
    fit->clear = clear;
    return ++fit->chunk < fit->level.chunk_count;
}

void ramp_fit_finish(RampFit *fit) {
    for (; fit->chunk < fit->level.chunk_count; fit->chunk++) {
        mend_chunk(fit);
    }
}

Ramp ramp_for_tries(Evaluator *evaluator, const Template *level, const Ramp *ramp, double tries,
                    uint64_t seed) {
    enum { HALVINGS = 7 };
    const double near_enough = 0.03;
    Ramp best = *ramp;
    double best_gap = INFINITY;
    double low = 0;
    double high = 1;
    for (int32_t i = 0; i < HALVINGS && best_gap > near_enough; i++) {
        const double peak = (low + high) / 2;
        const Ramp trial = ramp_with_peak(ramp, peak);
        RampFit fit;
        if (!ramp_fit_start(&fit, evaluator, level, &trial, seed, NULL)) {
            break;
        }
        while (ramp_fit_step(&fit)) {
        }
        const double excess = log(evaluator_level(evaluator, &fit.level).tries / tries);
        template_free(&fit.level);
        if (fabs(excess) < best_gap) {
            best_gap = fabs(excess);
            best = trial;
        }
        low = excess < 0 ? peak : low;
        high = excess < 0 ? high : peak;
    }
    return best;
}

bool ramp_check(const Ramp *ramp, const Forecast *level, Error *error) {
    const int32_t count = (int32_t)level->chunk_count;
    int32_t furthest = -1;
    double most = RAMP_TOLERANCE;
    for (int32_t i = 0; i < count; i++) {
        const double gap = fabs(level->chunks[i].difficulty - ramp_at(ramp, i, count));
        if (gap > most) {
            most = gap;
            furthest = i;
        }
    }
    return furthest < 0 ||
           error_set(error, "Chunk %d is %.2f where the ramp asks for %.2f: try a %s tempo.",
                     (int)furthest + 1, level->chunks[furthest].difficulty,
                     ramp_at(ramp, furthest, count),
                     level->chunks[furthest].difficulty > ramp_at(ramp, furthest, count)
                         ? "slower"
                         : "faster");
}
