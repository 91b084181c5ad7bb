#include "sim/forecast.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "game/level/tempo_map.h"
#include "game/match.h"
#include "game/rules/hit.h"
#include "sim/keyboard.h"
#include "sim/prediction.h"

/* A press range is not reported further back than this from the best, though a slide after a rest
 * may come earlier still. */
#define WIDEST_RANGE 0.8

/* A point at which the tempo changed, on the rules' millisecond grid. */
typedef struct {
    int64_t ms;
    int64_t at;
    int32_t bpm_milli;
} Clock;

typedef struct {
    Evaluator *evaluator;
    Forecast *forecast;
    size_t chunk_capacity;
    size_t obstacle_capacity;
    Clock clock;
    TempoMap map;    /* replaces the clock's times where presses are on the beat; else empty */
    int64_t landing; /* of the last best, if it was a jump */
    Prediction prediction;
    size_t first_of_section; /* an index into the obstacles */
    ByCondition *row_ends;   /* RowPrediction's `ends_here`, for each row of the level */
    size_t row_capacity;
} Builder;

static double clock_ms(Clock clock, int64_t at) {
    return (double)clock.ms + (double)(at - clock.at) / clock.bpm_milli;
}

static void clock_run_to(Clock *clock, int64_t at) {
    const int64_t elapsed_ms = divide_up(max_i64(0, at - clock->at), clock->bpm_milli);
    clock->ms += elapsed_ms;
    clock->at += elapsed_ms * clock->bpm_milli;
}

/* The time at which the runner is this many beats from the obstacle's front. */
static double time_ms(const Builder *builder, const Row *row, double beats) {
    if (builder->map.count > 0) {
        return tempo_map_ms(&builder->map, row->at + llround(beats * (double)BEAT));
    }
    return clock_ms(builder->clock, row->at) + beats * ((double)BEAT / builder->clock.bpm_milli);
}

/* The press furthest towards `limit` that gets through with the best hold. */
static double press_edge(const Aim *aim, double good, double limit) {
    if (window_gets_through(aim, limit, aim->hold)) {
        return limit;
    }
    for (int32_t round = 0; round < 10; round++) {
        const double middle = (good + limit) / 2;
        if (window_gets_through(aim, middle, aim->hold)) {
            good = middle;
        } else {
            limit = middle;
        }
    }
    return good;
}

/* The tempo may change during a hold, so its times are measured along the track. */
static void end_hold_on_the_beat(const Builder *builder, Obstacle *obstacle, const Aim *aim,
                                 HoldRange holds) {
    const double release_ms = time_ms(builder, &obstacle->row, aim->press + aim->hold);
    const int32_t best_ms = (int32_t)(llround(release_ms) - obstacle->best_press_ms);
    if (abs(best_ms - obstacle->best_hold_ms) > 1) {
        const double least_ms = time_ms(builder, &obstacle->row, aim->press + holds.least);
        const bool is_exact = aim->timing.mode != KEYS_REPEAT;
        obstacle->hold_ms[0] =
            is_exact ? (int32_t)(llround(least_ms) - obstacle->best_press_ms) + 2 : best_ms;
    }
    obstacle->best_hold_ms = best_ms;
    obstacle->hold_ms[0] = min_i32(obstacle->hold_ms[0], best_ms);
    obstacle->hold_ms[1] = max_i32(obstacle->hold_ms[1], best_ms);
}

static void find_best(Builder *builder, Obstacle *obstacle) {
    const Step *step = &obstacle->step;
    const Aim aim = window_aim(step->physics, step->action, obstacle->bpm_milli,
                               evaluator_timing(builder->evaluator));
    const MoveKind kind = move_for_key(ACTIONS[step->action].key);
    const int64_t front = obstacle->row.at;
    const double press = aim.press + to_beats(step->shift);
    double earliest = fmax(to_beats(step->presses.from), press - WIDEST_RANGE);
    if (kind == MOVE_JUMP) {
        earliest = fmin(press, fmax(earliest, to_beats(builder->landing - front)));
    }
    const double latest = fmin(to_beats(step->presses.to), aim.latest_press);
    const Row *row = &obstacle->row;
    /* Two milliseconds inside, for the rules' grid and the tempo's last step. */
    obstacle->press_ms[0] = llround(time_ms(builder, row, press_edge(&aim, press, earliest))) + 2;
    obstacle->press_ms[1] = llround(time_ms(builder, row, press_edge(&aim, press, latest))) - 2;
    obstacle->has_best = true;
    obstacle->best_press_ms = llround(time_ms(builder, row, press));
    obstacle->best_hold_ms = (int32_t)lround(aim.hold * aim.beat_ms);

    const HoldRange holds = window_holds(&aim, press, press);
    const double limit = kind == MOVE_NONE ? 1 : to_beats(move_most_hold(aim.physics, kind));
    obstacle->hold_ms[0] = holds.least > 0 ? (int32_t)(holds.least * aim.beat_ms) + 2 : 0;
    obstacle->hold_ms[1] =
        max_i32(obstacle->best_hold_ms, (int32_t)(fmin(holds.most, limit) * aim.beat_ms) - 2);
    if (kind == MOVE_NONE && aim.timing.mode == KEYS_REPEAT) {
        /* A lone repeat could be taken for a second tap. */
        obstacle->hold_ms[1] = min_i32(obstacle->hold_ms[1], aim.timing.delay_ms - 1);
    }
    if (is_on_the_beat(aim.physics) &&
        move_ideal_hold(aim.physics, ACTIONS[step->action].cell) > 0) {
        end_hold_on_the_beat(builder, obstacle, &aim, holds);
    }
    if (kind == MOVE_JUMP) {
        const Move move = window_move(&aim, press, aim.hold);
        builder->landing = front + move_end(&move);
    }
}

/* A hold has to be over, and a jump down, in time for the next best press. */
static void limit_hold_to_next_press(const Builder *builder, Obstacle *earlier,
                                     const Obstacle *next) {
    double most_ms = (double)(next->best_press_ms - earlier->best_press_ms - TAP_MS);
    if (next->step.earlier_jump != ACTION_NONE) {
        const Aim aim = window_aim(earlier->step.physics, earlier->step.action, earlier->bpm_milli,
                                   evaluator_timing(builder->evaluator));
        const int64_t hold = move_hold_to_land(aim.physics, from_beats(most_ms / aim.beat_ms));
        const double unsure = window_unsure_hold(&aim, aim.press);
        most_ms = fmin(most_ms, window_most_hold(&aim, unsure, to_beats(hold)) * aim.beat_ms);
    }
    earlier->hold_ms[1] = clamp_i32((int32_t)most_ms, earlier->best_hold_ms, earlier->hold_ms[1]);
}

/* A press straight after the same key's repeats looks like one more of them. */
static void separate_from_repeats(KeyTiming timing, Obstacle *earlier, Obstacle *next) {
    if (timing.mode != KEYS_REPEAT ||
        ACTIONS[earlier->step.action].key != ACTIONS[next->step.action].key) {
        return;
    }
    const int64_t quiet_from_ms = earlier->best_press_ms + key_timing_stream_ms(timing) + 1;
    const int64_t most_ms = max_i64(timing.delay_ms - 1, next->best_press_ms - quiet_from_ms);
    earlier->hold_ms[1] = (int32_t)clamp_i64(most_ms, earlier->best_hold_ms, earlier->hold_ms[1]);
    if (earlier->best_hold_ms >= timing.delay_ms) {
        next->press_ms[0] = clamp_i64(quiet_from_ms + earlier->best_hold_ms, next->press_ms[0],
                                      next->best_press_ms);
    }
}

static Obstacle *add_obstacle(Builder *builder, const Row *row) {
    Forecast *forecast = builder->forecast;
    forecast->obstacles = memory_reserve(forecast->obstacles, &builder->obstacle_capacity,
                                         forecast->obstacle_count + 1, sizeof(Obstacle));
    Obstacle *obstacle = &forecast->obstacles[forecast->obstacle_count++];
    *obstacle = (Obstacle){.row = *row,
                           .row_index = forecast->row_count,
                           .bpm_milli = row->bpm_milli,
                           .front_ms = llround(time_ms(builder, row, 0))};
    return obstacle;
}

static void add_row(Builder *builder, const Row *row, const RowPrediction *predicted) {
    const bool blocked = cell_blocks(row->cells[row->lane]);
    const int32_t count = predicted->step_count;
    if (count == 0) {
        Obstacle *obstacle = add_obstacle(builder, row);
        obstacle->step = (Step){.physics = row->physics, .action = row->action};
        obstacle->fail = blocked ? 1 : 0;
    }
    for (int32_t i = 0; i < count; i++) {
        Obstacle *obstacle = add_obstacle(builder, row);
        obstacle->step = predicted->steps[i];
        obstacle->fail = predicted->fail[i];
        find_best(builder, obstacle);
        if (obstacle != builder->forecast->obstacles && obstacle[-1].has_best) {
            limit_hold_to_next_press(builder, obstacle - 1, obstacle);
            separate_from_repeats(evaluator_timing(builder->evaluator), obstacle - 1, obstacle);
        }
    }
    const size_t index = (size_t)builder->forecast->row_count++;
    builder->row_ends =
        memory_reserve(builder->row_ends, &builder->row_capacity, index + 1, sizeof(ByCondition));
    builder->row_ends[index] = predicted->ends_here;
}

/* Shares out the restarts of the section that has just ended. The presses of one row share that
 * row's by their chances of failing. */
static void assign_restarts(Builder *builder) {
    Forecast *forecast = builder->forecast;
    const ByCondition attempts = prediction_attempts(&builder->prediction);
    for (size_t first = builder->first_of_section; first < forecast->obstacle_count;) {
        const int32_t row = forecast->obstacles[first].row_index;
        size_t end = first;
        double fails = 0;
        for (; end < forecast->obstacle_count && forecast->obstacles[end].row_index == row; end++) {
            fails += forecast->obstacles[end].fail;
        }
        const double restarts = prediction_restarts_at(&attempts, &builder->row_ends[row]);
        for (; first < end; first++) {
            Obstacle *obstacle = &forecast->obstacles[first];
            obstacle->restarts = fails > 0 ? restarts * obstacle->fail / fails : 0;
            forecast->chunks[obstacle->row.chunk].restarts += obstacle->restarts;
        }
    }
    builder->first_of_section = forecast->obstacle_count;
}

/* Takes the clock through the chunk's changes of tempo up to `at`, from change `*next` on. */
static void follow_tempo(Clock *clock, const Chunk *chunk, int32_t *next, int64_t at) {
    for (; *next < chunk->tempo_count && chunk->tempos[*next].at <= at; ++*next) {
        clock_run_to(clock, chunk->tempos[*next].at);
        clock->bpm_milli = chunk->tempos[*next].bpm_milli;
    }
}

static void add_chunk(Builder *builder, const Chunk *chunk) {
    Forecast *forecast = builder->forecast;
    if (chunk->is_checkpoint) {
        assign_restarts(builder);
    }
    RowPrediction rows[CHUNK_MAX_NOTES];
    ChunkForecast entry = {
        .bpm_milli = chunk->bpm_milli,
        .difficulty = prediction_add_chunk(&builder->prediction, chunk, rows),
        .start = chunk->start,
        .end = chunk->end,
        .start_lane = chunk->start_lane,
        .first_obstacle = forecast->obstacle_count,
    };
    int32_t next_tempo = 0;
    for (int32_t i = 0; i < chunk->row_count; i++) {
        follow_tempo(&builder->clock, chunk, &next_tempo, chunk->rows[i].at);
        add_row(builder, &chunk->rows[i], &rows[i]);
    }
    follow_tempo(&builder->clock, chunk, &next_tempo, INT64_MAX);
    entry.obstacle_count = forecast->obstacle_count - entry.first_obstacle;
    forecast->chunks = memory_reserve(forecast->chunks, &builder->chunk_capacity,
                                      forecast->chunk_count + 1, sizeof entry);
    forecast->chunks[forecast->chunk_count++] = entry;
}

static bool explain_flaw(const Level *level, const Chunk *chunk, Error *error) {
    if (level->too_long) {
        return error_set(error, "the level is too long: its goal takes more than %d obstacles",
                         LEVEL_MAX_ROWS);
    }
    if (chunk->flaw == FLAW_NONE) {
        return true;
    }
    const int index = (int)chunk->index + 1;
    const int note = (int)chunk->flawed_note + 1;
    static const char *const REASONS[] = {
        [FLAW_ALL_WALLS] = "every lane is a wall",
        [FLAW_NO_FLOOR] =
            "it leads into a lane whose floor has fallen, which stays closed for 4 beats",
        [FLAW_TOO_CLOSE] = "it is too close to the note before for the presses that it takes",
        [FLAW_PHYSICS] = "the jump or duck that the level's physics allows cannot clear it",
    };
    if (chunk->flaw != FLAW_NO_LANE) {
        return error_set(error, "chunk %d, note %d cannot be passed: %s", index, note,
                         REASONS[chunk->flaw]);
    }
    const char *side = ACTIONS[chunk->notes[chunk->flawed_note].action].name;
    return error_set(error,
                     "chunk %d, note %d cannot be passed: it says %s, but the runner is already in "
                     "the %s lane",
                     index, note, side, side);
}

bool forecast_is_too_long(const Forecast *forecast) {
    return !forecast->beatable &&
           (forecast->row_count > LEVEL_MAX_ROWS || forecast->chunk_count > LEVEL_MAX_ROWS);
}

int32_t forecast_hardest_chunk(const Forecast *forecast) {
    size_t hardest = 0;
    for (size_t i = 1; i < forecast->chunk_count; i++) {
        if (forecast->chunks[i].difficulty > forecast->chunks[hardest].difficulty) {
            hardest = i;
        }
    }
    return (int32_t)hardest;
}

bool forecast_is_playable(const Template *template, Error *error) {
    Level level = level_start(template);
    Chunk chunk;
    while (level_next(&level, &chunk)) {
        if (!explain_flaw(&level, &chunk, error)) {
            return false;
        }
    }
    return true;
}

static void send_until(Keyboard *keyboard, Match *match, int64_t now_ms) {
    KeyStroke stroke;
    while (keyboard_poll(keyboard, now_ms, &stroke)) {
        match_stroke(match, stroke.key, stroke.stroke, stroke.at_ms);
    }
    match_advance(match, now_ms);
}

static void prove_beatable(Forecast *forecast, const Template *template, KeyTiming timing) {
    Match *match = memory_new(1, sizeof *match);
    LevelCourse course = {.template = template};
    Keyboard keyboard = {.timing = timing};
    match_begin(match, level_course(&course), hold_tracker(timing, false), NULL);
    /* The best presses must do without a spare life. */
    match->run.lives = 1;
    match->run.full_lives = 1;
    for (size_t i = 0; i < forecast->obstacle_count && match->run.status == RUN_GOING; i++) {
        const Obstacle *obstacle = &forecast->obstacles[i];
        if (obstacle->has_best) {
            send_until(&keyboard, match, obstacle->best_press_ms);
            KeyStroke strokes[2];
            const int32_t count =
                keyboard_press(&keyboard, ACTIONS[obstacle->step.action].key,
                               obstacle->best_press_ms, obstacle->best_hold_ms, strokes);
            for (int32_t j = 0; j < count; j++) {
                match_stroke(match, strokes[j].key, strokes[j].stroke, strokes[j].at_ms);
            }
        }
    }
    send_until(&keyboard, match, INT32_MAX);
    if (match->run.status == RUN_HIT) {
        const Row *row = track_row(&match->track, match->run.hit.row);
        char cause[128];
        hit_describe(&match->run.hit, cause, sizeof cause);
        forecast->flawed_chunk = row->chunk;
        forecast->flawed_note = row->note;
        forecast->beatable = false;
        error_set(&forecast->flaw, "chunk %d, note %d cannot be passed on this keyboard (%s)",
                  (int)row->chunk + 1, (int)row->note + 1, cause);
    }
    free(match);
}

Forecast forecast_level(Evaluator *evaluator, const Template *template) {
    Forecast forecast = {.beatable = true};
    Builder builder = {evaluator, &forecast, .clock = {0, 0, template->bpm_milli}};
    prediction_start(&builder.prediction, evaluator, template->lives);
    if (is_on_the_beat(template_physics(template))) {
        builder.map = tempo_map_of(template);
    }
    Level level = level_start(template);
    Chunk chunk;
    while (level_next(&level, &chunk)) {
        add_chunk(&builder, &chunk);
        if (forecast.beatable && !explain_flaw(&level, &chunk, &forecast.flaw)) {
            forecast.beatable = false;
            forecast.flawed_chunk = chunk.index;
            forecast.flawed_note = level.too_long ? 0 : chunk.flawed_note;
        }
    }
    prediction_finish(&builder.prediction, level.finish_at);
    assign_restarts(&builder);
    free(builder.row_ends);
    const Summary summary = prediction_summary(&builder.prediction);
    forecast.tries = summary.tries;
    forecast.minutes = summary.minutes;
    forecast.accuracy = summary.accuracy;
    forecast.difficulty = summary.difficulty;
    forecast.clear = summary.clear;
    clock_run_to(&builder.clock, level.finish_at);
    const int64_t finish_ms = builder.map.count > 0
                                  ? llround(tempo_map_ms(&builder.map, level.finish_at))
                                  : builder.clock.ms;
    forecast.seconds = (double)finish_ms / 1000;
    tempo_map_free(&builder.map);
    if (forecast.beatable) {
        prove_beatable(&forecast, template, evaluator_timing(evaluator));
    }
    return forecast;
}

void forecast_free(Forecast *forecast) {
    free(forecast->chunks);
    free(forecast->obstacles);
    *forecast = (Forecast){0};
}
