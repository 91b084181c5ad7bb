#include "game/level/level.h"

#include <string.h>

#include "base/number.h"

/* From the last obstacle's recovery or the last coin to the finish line. */
#define RUN_OUT BEAT

Goal level_goal(const Template *template) {
    if (template->goal.kind != GOAL_UNSET) {
        return template->goal;
    }
    return template->chunk_count > 0 ? (Goal){GOAL_CHUNKS, template_played_count(template)}
                                     : (Goal){GOAL_DISTANCE, DEFAULT_GOAL_BEATS};
}

/* 0 for the goals that are a place on the track. */
static int32_t counted(GoalKind kind, const Tally *tally) {
    const int32_t amounts[GOAL_KIND_COUNT] = {
        [GOAL_JUMPS] = tally->jumps, [GOAL_DUCKS] = tally->ducks,   [GOAL_DODGES] = tally->dodges,
        [GOAL_COINS] = tally->coins, [GOAL_CHUNKS] = tally->chunks,
    };
    return amounts[kind];
}

int32_t goal_progress(GoalKind kind, const Run *run) {
    if (kind == GOAL_DISTANCE) {
        return (int32_t)(run->at / BEAT);
    }
    if (kind == GOAL_SECONDS) {
        return (int32_t)((run->skipped_ms + run->now_ms) / 1000);
    }
    return counted(kind, &run->tally);
}

const char *goal_label(GoalKind kind) {
    static const char *const LABELS[GOAL_KIND_COUNT] = {"Distance", "Jumps", "Ducks", "Dodges",
                                                        "Coins",    "Parts", "Parts", "Seconds"};
    return LABELS[kind];
}

Level level_start(const Template *template) {
    Level level = {.template = template,
                   .goal = level_goal(template),
                   .composer = composer_start(template),
                   .layout = layout_start(template->seed),
                   .bpm_milli = template->bpm_milli,
                   .look = template->look,
                   .clock = {.bpm_milli = template->bpm_milli}};
    level.layout.physics = template_physics(template);
    return level;
}

static void write_notes(Level *level, Chunk *chunk) {
    /* The composer also runs for a hand-written chunk, so that writing out a generated chunk
     * leaves the later ones as they were. */
    chunk->note_count = composer_next(&level->composer, level->layout.lane, chunk->notes);
    if (level->layout.chunk < level->template->chunk_count) {
        const WrittenChunk *written = &level->template->chunks[level->layout.chunk];
        chunk->note_count = written->note_count;
        memcpy(chunk->notes, written->notes, (size_t)written->note_count * sizeof(Note));
    }
}

/* NULL beyond the written chunks. */
static const WrittenChunk *next_written(const Level *level) {
    const Template *template = level->template;
    return level->written < template->chunk_count ? &template->chunks[level->written] : NULL;
}

int32_t level_opening_bpm_milli(const Level *level) {
    const WrittenChunk *written = next_written(level);
    const bool sets_tempo = written != NULL && written->bpm_milli > 0 && level->repetition == 0;
    return sets_tempo ? written->bpm_milli : level->bpm_milli;
}

/* Returns the name of the phrase. */
static const char *generate(const Level *level, int32_t phrase, int32_t ticks,
                            WrittenChunk *notes) {
    const PhraseRequest request = {level->template, phrase, ticks,
                                   layout_first_free_tick(&level->layout), level->layout.lane};
    generator_of(level->template)->write_phrase(&request, notes);
    return generator_of(level->template)->name_phrase(phrase);
}

static void lay_timed(Level *level, const WrittenChunk *written, Chunk *chunk) {
    const Template *template = level->template;
    const int32_t index = written != NULL ? template_chunk_origin(template, level->written) : -1;
    const WrittenChunk *origin = index >= 0 ? &template->chunks[index] : NULL;
    WrittenChunk notes = {0};
    const char *name = "";
    if (written == NULL) {
        name = generate(level, level->written, 0, &notes);
    } else if (origin != NULL && origin->source == CHUNK_GENERATED) {
        name =
            generate(level, origin->phrase > 0 ? origin->phrase - 1 : index, origin->ticks, &notes);
    } else if (origin != NULL) {
        notes = *origin;
    }
    if (written != NULL && written->ticks > 0) {
        notes.ticks = written->ticks;
    }
    /* Unfinished work may have a chunk with no length, or with a link that leads nowhere. */
    notes.ticks = notes.ticks > 0 ? notes.ticks : TICKS_PER_BAR;
    level->bpm_milli = level_opening_bpm_milli(level);
    layout_timed(&level->layout, &notes, chunk);
    chunk->has_stretch = true;
    chunk->bar_beats = (uint8_t)level->template->bar_beats;
    chunk->name = written != NULL && written->name[0] != '\0' ? written->name : name;
    const bool has_rest = written != NULL && written->has_rest;
    level->layout.at +=
        TICK * (has_rest ? written->rest_ticks : ticks_from_milli(template->rest_milli));
}

/* Says where the chunk came from, and moves on to the next repetition or written chunk. */
static void label_and_advance(Level *level, const WrittenChunk *written, Chunk *chunk) {
    if (written != NULL) {
        level->look = look_changed(level->look, &written->look);
    }
    chunk->written = written != NULL ? level->written : -1;
    chunk->repetition = level->repetition;
    chunk->look = level->look;
    chunk->is_checkpoint = written != NULL && written->is_checkpoint && level->repetition == 0;
    level->repetition++;
    if (written == NULL || level->repetition >= written->repeat) {
        level->written++;
        level->repetition = 0;
    }
}

static bool is_met(const Level *level) {
    return counted(level->goal.kind, &level->expected) >= level->goal.amount;
}

/* Drops whatever is not behind the runner by `at`. */
static void cut(Level *level, Chunk *chunk, int64_t at) {
    const int32_t rows_before = chunk->row_count;
    while (chunk->row_count > 0 && row_passed_at(&chunk->rows[chunk->row_count - 1]) > at) {
        chunk->row_count--;
    }
    const int64_t coins_to = chunk->row_count < rows_before ? chunk->rows[chunk->row_count].at : at;
    while (chunk->coin_count > 0 &&
           chunk->coins[chunk->coin_count - 1].at >= min_i64(coins_to, at)) {
        chunk->coin_count--;
    }
    if (chunk->row_count < rows_before) {
        Row *last = chunk->row_count > 0 ? &chunk->rows[chunk->row_count - 1] : NULL;
        chunk->note_count = last != NULL ? last->note + 1 : 0;
        level->layout.lane = last != NULL ? last->lane : chunk->start_lane;
        if (last != NULL) {
            last->ends_chunk = true;
        }
    }
    if (chunk->flaw != FLAW_NONE && chunk->flawed_note >= chunk->note_count) {
        chunk->flaw = FLAW_NONE;
    }
    chunk->end = min_i64(chunk->end, at);
}

/* Counts the chunk towards the goal. Returns the position just past where it is met, or 0. */
static int64_t count_towards_goal(Level *level, const Chunk *chunk) {
    int32_t coin = 0;
    for (int32_t index = 0; index <= chunk->row_count; index++) {
        const Row *row = index < chunk->row_count ? &chunk->rows[index] : NULL;
        const int64_t to = row != NULL ? row_passed_at(row) : INT64_MAX;
        for (; coin < chunk->coin_count && chunk->coins[coin].at < to; coin++) {
            level->expected.coins += !chunk->coins[coin].is_off_route;
            if (row == NULL && level->goal.kind == GOAL_COINS && is_met(level)) {
                return chunk->coins[coin].at + 1;
            }
        }
        if (row != NULL) {
            tally_add_row(&level->expected, row, row->action);
            if (level->goal.kind != GOAL_CHUNKS && is_met(level)) {
                return to;
            }
        }
    }
    return 0;
}

static void finish(Level *level, Chunk *chunk, int64_t met_at, int64_t finish_at) {
    cut(level, chunk, met_at);
    level->finish_at = finish_at;
    level->layout.at = finish_at;
    /* If a missed coin makes the level go on, it does so after a rest. */
    level->layout.has_last_row = false;
    memset(level->layout.lane_free_at, 0, sizeof level->layout.lane_free_at);
}

/* Runs the clock as the rules do, in whole milliseconds, to `at` or to `last_ms` if that is sooner.
 */
static void run_clock(LevelClock *clock, int64_t at, int64_t last_ms) {
    const int64_t needed_ms = divide_up(max_i64(0, at - clock->at), clock->bpm_milli);
    const int64_t elapsed_ms = min_i64(needed_ms, last_ms - clock->ms);
    clock->ms += elapsed_ms;
    clock->at += elapsed_ms * clock->bpm_milli;
}

/* Where the level ends, for the goals that are a place on the track. INT64_MAX for the others, and
 * for a time that is not up by the end of this chunk. */
static int64_t goal_place(Level *level, Chunk *chunk) {
    if (level->goal.kind != GOAL_SECONDS) {
        return level->goal.kind == GOAL_DISTANCE ? level->goal.amount * BEAT : INT64_MAX;
    }
    const int64_t goal_ms = INT64_C(1000) * level->goal.amount;
    chunk_set_tempo(chunk, level->bpm_milli, level->template->bpm_increase_milli);
    for (int32_t i = 0; i < chunk->tempo_count; i++) {
        run_clock(&level->clock, chunk->tempos[i].at, goal_ms);
        level->clock.bpm_milli = chunk->tempos[i].bpm_milli;
    }
    run_clock(&level->clock, level->layout.at, goal_ms);
    if (level->clock.ms < goal_ms) {
        return INT64_MAX;
    }
    level->layout.at = max_i64(level->layout.at, level->clock.at);
    return level->clock.at;
}

/* Ends the level if the goal is met in this chunk. Returns false if nothing is left of the chunk.
 */
static bool stop_at_goal(Level *level, Chunk *chunk) {
    const int64_t met_at = count_towards_goal(level, chunk);
    const int64_t goal_at = goal_place(level, chunk);
    if (level->layout.at >= goal_at) {
        finish(level, chunk, goal_at, goal_at);
        return chunk->note_count > 0 || chunk->index == 0;
    }
    if (met_at > 0) {
        finish(level, chunk, met_at, (met_at + BEAT / 2) / BEAT * BEAT + 2 * RUN_OUT);
    } else if (level->goal.kind == GOAL_CHUNKS && level->layout.chunk >= level->goal.amount) {
        /* A timed chunk's last obstacle can reach almost two beats beyond its end. */
        const int64_t end = chunk->end + (chunk->has_stretch ? RUN_OUT : 0);
        finish(level, chunk, end + (chunk->has_stretch ? RUN_OUT : RUN_OUT / 2), end + RUN_OUT);
    } else if (level->expected.rows > LEVEL_MAX_ROWS || level->layout.chunk > LEVEL_MAX_ROWS) {
        level->too_long = true;
        finish(level, chunk, level->layout.at, level->layout.at);
    }
    return true;
}

bool level_next(Level *level, Chunk *chunk) {
    if (level->finish_at > 0) {
        return false;
    }
    const WrittenChunk *written = next_written(level);
    if (is_on_the_beat(level->layout.physics)) {
        lay_timed(level, written, chunk);
    } else {
        write_notes(level, chunk);
        layout_notes(&level->layout, chunk);
        layout_rest(&level->layout, chunk, REST_BEATS);
        chunk->name = "";
    }
    label_and_advance(level, written, chunk);
    const bool is_played = stop_at_goal(level, chunk);
    level->bpm_milli =
        chunk_set_tempo(chunk, level->bpm_milli, level->template->bpm_increase_milli);
    return is_played;
}

void level_expect(Level *level, Tally expected) {
    level->expected = expected;
    const GoalKind kind = level->goal.kind;
    if (level->finish_at > 0 && !level->too_long && kind != GOAL_DISTANCE && kind != GOAL_CHUNKS &&
        kind != GOAL_SECONDS && !is_met(level)) {
        level->finish_at = 0;
        level->layout.at += REST_BEATS * BEAT;
    }
}

int32_t level_chunk_count(const Template *template) {
    Level level = level_start(template);
    Chunk chunk;
    int32_t chunks = 0;
    while (level_next(&level, &chunk)) {
        chunks++;
    }
    return chunks;
}
