#include "features/training/rules/training.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "game/rules/hit.h"

enum {
    TICK_MS = 100,
    TRAINING_STREAM = 0x5452414e,
    /* From a chunk's last obstacle, or from a hit, to the next run-up. */
    TRAINING_REST_BEATS = 5,
    POINTS_PER_COST = 10,
};

/* The tempo changes only this long before a chunk, so never in the middle of a move. */
#define TEMPO_LEAD BEAT

bool training_is_over(const Training *training) {
    return training->report_count == training->plan.chunks;
}

static void set_tempo(Training *training, Run *run) {
    training->outcome.is_fast = training->wants_fast && !training->exercise.is_lesson;
    run->bpm_milli = training->exercise.bpm_milli *
                     (training->outcome.is_fast ? TRAINING_FAST_PERCENT : 100) / 100;
}

/* Lays optional coins one lane off the route, with time to get back to it. */
static void lay_side_coins(Training *training, Track *track) {
    const int32_t lane = training->start_lane;
    training->side_lane =
        lane == LANE_MIDDLE ? (int32_t)(training->exercise.seed % 2 * 2) : LANE_MIDDLE;
    training->side_coins_left = coach_style(&training->coach) == STYLE_COLLECTOR ? 4 : 2;
    training->side_from = training->start_at - 5 * BEAT / 2;
    training->side_to = training->side_from + 3 * BEAT / 4;
    const int64_t step =
        (training->side_to - training->side_from) / (training->side_coins_left - 1);
    for (int32_t i = 0; i < training->side_coins_left; i++) {
        track_add_coin(track, &(Coin){training->side_from + i * step, training->side_lane, 0,
                                      COIN_GOLD, false});
    }
}

/* Returns the length of the chunk. */
static int64_t lay_try(Training *training, Track *track, Run *run) {
    training->start_at = (run->at + BEAT / 2) / BEAT * BEAT + TRAINING_REST_BEATS * BEAT;
    training->start_score = run->score;
    training->first_row = track->row_count;
    training->side_lane = -1;
    if (!training->exercise.is_lesson && training->outcome.deaths == 0) {
        lay_side_coins(training, track);
    }
    Layout layout = {.at = training->start_at,
                     .lane = training->start_lane,
                     .chunk = training->report_count,
                     .physics = PHYSICS_1};
    Chunk chunk;
    exercise_lay(&training->exercise, &layout, &chunk);
    chunk_add_to_track(&chunk, track);
    set_tempo(training, run);
    return chunk.end - run->at;
}

static void start_chunk(Training *training, Track *track, Run *run) {
    Coach *coach = &training->coach;
    Exercise *exercise = &training->exercise;
    *exercise = exercise_draw(coach, training->plan.is_baseline, &training->rng);
    training->reports[training->report_count] = (ChunkReport){
        coach->score, exercise_cost(exercise), exercise->new_drill, exercise->bpm_milli, {0}};
    coach_begin_chunk(coach);
    training->outcome = (Outcome){.is_lesson = exercise->is_lesson};
    training->start_lane = clamp_i32(run->lane + run->queued_slide, 0, LANE_COUNT - 1);
    training->start_ms = run->now_ms;
    /* The par time is one and a half times that of a clean run, which allows for one early hit. */
    training->outcome.par_ms =
        (int32_t)(lay_try(training, track, run) / exercise->bpm_milli * 3 / 2);
}

static void end_chunk(Training *training, Track *track, Run *run) {
    Outcome *outcome = &training->outcome;
    outcome->time_ms = (int32_t)(run->now_ms - training->start_ms);
    training->coach.known += training->exercise.new_drill != NO_NEW_DRILL;
    coach_note_chunk(&training->coach, outcome, training->plan.is_baseline);
    training->reports[training->report_count++].outcome = *outcome;
    if (training_is_over(training)) {
        training->side_lane = -1;
        track->finish_at = (run->at / BEAT + 4) * BEAT;
    } else {
        start_chunk(training, track, run);
    }
}

static void announce(Training *training, const Run *run, TrainingNews news) {
    training->news = news;
    training->news_ms = run->now_ms;
}

static void finish_chunk(Training *training, Track *track, Run *run) {
    Outcome *outcome = &training->outcome;
    outcome->finished = training->exercise.easings == 0;
    outcome->is_precise = run->streak >= run->next_row - training->first_row;
    training->bonus = exercise_cost(&training->exercise) * POINTS_PER_COST *
                      (2 + (outcome->deaths == 0) + outcome->is_fast) / 2;
    run->score += training->bonus;
    announce(training, run, NEWS_FINISHED);
    end_chunk(training, track, run);
}

static void take_hit(Training *training, Track *track, Run *run) {
    const Action action = track_row(track, run->hit.row)->action;
    training->hit = run->hit;
    training->hit_action = action;
    training->hit_at = run->at;
    coach_note_move(&training->coach, action, false);
    const int32_t deaths = ++training->outcome.deaths;
    /* The try's points are taken back, so that repeated deaths cannot build up a score. */
    run->score = training->start_score;
    run_revive(run);
    track_cut(track, run->at + 1);
    run->lane = run->slide_from = training->start_lane;
    run->queued_slide = 0;
    training->is_stumbling = true;
    if (deaths ==
        (training->exercise.is_lesson ? TRAINING_LESSON_MOST_DEATHS : TRAINING_MOST_DEATHS)) {
        announce(training, run, NEWS_FRESH);
        end_chunk(training, track, run);
        return;
    }
    const bool eases = deaths >= TRAINING_EASE_DEATHS - training->exercise.is_lesson;
    if (eases) {
        exercise_ease(&training->exercise, action);
        training->wants_fast = false;
    }
    announce(training, run, eases ? NEWS_EASIER : NEWS_RETRY);
    lay_try(training, track, run);
}

static void happen(void *self, Track *track, Run *run, uint32_t happened) {
    Training *training = self;
    if (happened == HAPPENED_HIT) {
        take_hit(training, track, run);
    } else if (happened == HAPPENED_PASS) {
        const Row *row = track_row(track, run->next_row - 1);
        coach_note_move(&training->coach, row->action, true);
        if (row->ends_chunk) {
            finish_chunk(training, track, run);
        }
    } else if (happened == HAPPENED_COIN && training->side_lane >= 0 &&
               run->at < training->start_at) {
        training->outcome.all_coins = --training->side_coins_left == 0;
    }
}

/* The right key just after a hit turns "no jump" into "jumped late", which is a different tip. A
 * late lane change is undone, or the next try would start from the wrong lane. */
static void tick(void *self, Track *track, Run *run) {
    (void)track;
    Training *training = self;
    if (!training->is_stumbling) {
        return;
    }
    const GameKey key = training->hit.key;
    const int64_t pressed_at = key == GAME_KEY_JUMP   ? run->jump.pressed_at
                               : key == GAME_KEY_DUCK ? run->duck.pressed_at
                                                      : run->slide_at;
    if (pressed_at >= training->hit_at) {
        hit_note_press(&training->hit, key, pressed_at, run->bpm_milli);
    }
    if (run->at >= training->hit_at + BEAT) {
        training->is_stumbling = false;
        run->lane = run->slide_from = training->start_lane;
        run->queued_slide = 0;
    }
}

static void command(void *self, Track *track, Run *run, GameKey key) {
    (void)track;
    Training *training = self;
    if (key == GAME_KEY_BOOST) {
        training->wants_fast = !training->wants_fast;
        if (run->at < training->start_at - TEMPO_LEAD) {
            set_tempo(training, run);
        }
    }
}

static void begin(void *self, Track *track, Run *run) {
    Training *training = self;
    *training = (Training){.seed = training->seed,
                           .plan = training->plan,
                           .coach = training->plan.coach,
                           .rng = rng_seeded(training->seed, TRAINING_STREAM),
                           .wants_fast = coach_style(&training->plan.coach) == STYLE_SPEED_RUNNER};
    *run = run_start(PHYSICS_1, 0);
    run->physics.feel = (uint8_t)training->plan.feel;
    start_chunk(training, track, run);
}

TrainingPlan training_visit(const Coach *coach) {
    return (TrainingPlan){
        .coach = *coach, .chunks = TRAINING_VISIT_CHUNKS + max_i32(0, LESSON_COUNT - coach->known)};
}

TrainingPlan training_tutorial(void) {
    return (TrainingPlan){.coach = coach_new(), .chunks = LESSON_COUNT};
}

void training_setup(const TrainingPlan *plan, int32_t setup[TRAINING_SETUP]) {
    setup[0] = TRAINING_VERSION;
    setup[1] = plan->chunks;
    setup[2] = plan->is_baseline;
    setup[3] = (int32_t)plan->feel;
    coach_to_numbers(&plan->coach, &setup[4]);
}

static bool read_plan(const ModeStart *start, TrainingPlan *plan, Error *error) {
    const int32_t *setup = start->setup;
    if (start->setup_count != TRAINING_SETUP) {
        return error_set(error, "the setup of Training must have %d numbers", TRAINING_SETUP);
    }
    if (setup[1] < 1 || setup[1] > TRAINING_MOST_CHUNKS) {
        return error_set(error, "Training must have from 1 to %d chunks", TRAINING_MOST_CHUNKS);
    }
    if (setup[2] < 0 || setup[2] > 1 || setup[3] < 0 || setup[3] >= FEEL_COUNT) {
        return error_set(error, "the setup of Training names an unknown coach or feel");
    }
    *plan =
        (TrainingPlan){.chunks = setup[1], .is_baseline = setup[2] == 1, .feel = (Feel)setup[3]};
    return coach_from_numbers(&setup[4], &plan->coach, error);
}

Course training_course(uint32_t seed, const TrainingPlan *plan) {
    static const CourseOps OPS = {begin, tick, happen, command, TICK_MS};
    Training *training = memory_new(1, sizeof *training);
    training->seed = seed;
    training->plan = *plan;
    return (Course){&OPS, training};
}

bool training_open(const ModeStart *start, Course *course, Error *error) {
    TrainingPlan plan = {0};
    if (!read_plan(start, &plan, error)) {
        return false;
    }
    *course = training_course(start->level->seed, &plan);
    return true;
}

/* A better player's visit is harder and pays more, so ordinary visits compare. */
bool training_is_ranked(const ModeStart *start) {
    TrainingPlan plan = {0};
    return read_plan(start, &plan, NULL) && !plan.is_baseline && plan.feel == FEEL_STANDARD &&
           plan.chunks == training_visit(&plan.coach).chunks;
}
