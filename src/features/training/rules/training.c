#include "features/training/rules/training.h"

#include <stdlib.h>
#include <string.h>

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

static const TrainingVersion *version_of(const TrainingPlan *plan) {
    return &TRAINING_VERSIONS[plan->version];
}

bool training_is_bare(const TrainingPlan *plan) {
    return plan->is_baseline && version_of(plan)->has_bare_baseline;
}

bool training_is_over(const Training *training) {
    return training->report_count == training->plan.chunks;
}

static void set_tempo(Training *training, Run *run) {
    training->outcome.is_fast = training->wants_fast && !training->exercise.is_lesson;
    const int32_t percent = training->outcome.is_fast ? TRAINING_FAST_PERCENT : 100;
    run->bpm_milli = min_i32(training->exercise.bpm_milli * percent / 100, BPM_MAX_MILLI);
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
    /* The coins of the rest must not lead into a lane whose floor has fallen. */
    int64_t from = run->at;
    for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
        from = max_i64(from, run->floor_back_at[lane] - BEAT);
    }
    training->start_at = (from + BEAT / 2) / BEAT * BEAT + TRAINING_REST_BEATS * BEAT;
    training->start_score = run->score;
    training->first_row = track->row_count;
    training->side_lane = -1;
    if (!training->exercise.is_lesson && training->outcome.deaths == 0) {
        lay_side_coins(training, track);
    }
    Layout layout = {.at = training->start_at,
                     .lane = training->start_lane,
                     .chunk = training->report_count,
                     .physics.rules = run->physics.rules};
    Chunk chunk;
    exercise_lay(&training->exercise, &layout, &chunk);
    chunk_add_to_track(&chunk, track);
    set_tempo(training, run);
    return chunk.end - run->at;
}

static void start_chunk(Training *training, Track *track, Run *run) {
    Coach *coach = &training->coach;
    Exercise *exercise = &training->exercise;
    *exercise = exercise_draw(version_of(&training->plan), coach, training->plan.is_baseline,
                              &training->rng);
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
    if (training->exercise.new_drill != NO_NEW_DRILL) {
        coach_note_taught(&training->coach, training->exercise.is_late_lesson);
    }
    const TrainingPlan *plan = &training->plan;
    coach_note_chunk(&training->coach, &version_of(plan)->pace, outcome,
                     training_is_bare(plan) ? STEPS_UP_OR_DOWN
                     : plan->is_baseline    ? STEPS_UP
                                            : STEPS_COACHED);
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

static int32_t most_deaths(const Training *training) {
    if (training_is_bare(&training->plan)) {
        return TRAINING_BASELINE_DEATHS + 1;
    }
    return training->exercise.is_lesson ? version_of(&training->plan)->lesson_most_deaths
                                        : TRAINING_MOST_DEATHS;
}

/* The next try starts from the lane of the last one, which may be the one whose floor fell. */
static void restore_floors(Track *track, Run *run) {
    memset(run->floor_back_at, 0, sizeof run->floor_back_at);
    Row *last = &track->rows[max_i32(0, track->row_count - 1) % TRACK_ROWS];
    for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
        last->floor_back_at[lane] = min_i64(last->floor_back_at[lane], run->at);
    }
}

static void take_hit(Training *training, Track *track, Run *run) {
    /* The floor of the last drill can still be stepped into on the way to the finish. */
    if (training_is_over(training)) {
        run_revive(run);
        restore_floors(track, run);
        return;
    }
    const Row *row = track_row(track, run->hit.row);
    const Topic topic =
        run->hit.cell == CELL_FALLING_FLOOR ? TOPIC_FALLING_FLOOR : topic_of_row(row);
    training->hit = run->hit;
    training->hit_action = row->action;
    training->hit_topic = topic;
    training->hit_at = run->at;
    coach_note_move(&training->coach, topic, false);
    const int32_t deaths = ++training->outcome.deaths;
    /* The try's points are taken back, so that repeated deaths cannot build up a score. */
    run->score = training->start_score;
    run_revive(run);
    track_cut(track, run->at + 1);
    /* A fall is blamed on the row ahead if that is near, and that row has just been cut away. */
    run->next_row = min_i32(run->next_row, track->row_count);
    restore_floors(track, run);
    run->lane = run->slide_from = training->start_lane;
    run->queued_slide = 0;
    training->is_stumbling = true;
    if (deaths == most_deaths(training)) {
        announce(training, run, NEWS_FRESH);
        end_chunk(training, track, run);
        return;
    }
    const bool eases = !training_is_bare(&training->plan) &&
                       deaths >= TRAINING_EASE_DEATHS - training->exercise.is_lesson;
    if (eases) {
        exercise_ease(&training->exercise, topic);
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
        coach_note_move(&training->coach, topic_of_row(row), true);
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
    const TrainingPlan *plan = &training->plan;
    if (training_is_bare(plan)) {
        training->coach.known = DRILLS_IN_TURN;
        training->coach.late_lessons = LATE_LESSON_COUNT;
    }
    *run = run_start(
        (Physics){.rules = (uint8_t)version_of(plan)->rules, .feel = (uint8_t)plan->feel}, 0);
    start_chunk(training, track, run);
}

int32_t training_lessons_due(const TrainingPlan *plan) {
    return training_is_bare(plan)
               ? 0
               : max_i32(0, LESSON_COUNT - plan->coach.known) +
                     max_i32(0, version_of(plan)->late_lessons - plan->coach.late_lessons);
}

TrainingPlan training_visit(TrainingId version, const Coach *coach) {
    TrainingPlan plan = {.coach = *coach, .version = version};
    plan.chunks = TRAINING_VISIT_CHUNKS + training_lessons_due(&plan);
    return plan;
}

TrainingPlan training_tutorial(int32_t lessons) {
    return (TrainingPlan){.coach = coach_new(), .chunks = lessons, .version = TRAINING_NEWEST};
}

size_t training_setup(const TrainingPlan *plan, int32_t setup[TRAINING_MOST_SETUP]) {
    setup[0] = (int32_t)plan->version + 1;
    setup[1] = plan->chunks;
    setup[2] = plan->is_baseline;
    setup[3] = (int32_t)plan->feel;
    coach_to_numbers(&plan->coach, &setup[4]);
    return 4 + (size_t)version_of(plan)->coach_numbers;
}

/* mode_open has checked the version. */
static bool read_plan(const ModeStart *start, TrainingPlan *plan, Error *error) {
    const TrainingId version = (TrainingId)(start->setup[0] - 1);
    const int32_t count = 4 + TRAINING_VERSIONS[version].coach_numbers;
    if (start->setup_count != (size_t)count) {
        return error_set(error, "the setup of Training must have %d numbers", (int)count);
    }
    int32_t setup[TRAINING_MOST_SETUP] = {0};
    memcpy(setup, start->setup, start->setup_count * sizeof *setup);
    if (setup[1] < 1 || setup[1] > TRAINING_MOST_CHUNKS) {
        return error_set(error, "Training must have from 1 to %d chunks", TRAINING_MOST_CHUNKS);
    }
    if (setup[2] < 0 || setup[2] > 1 || setup[3] < 0 || setup[3] >= FEEL_COUNT) {
        return error_set(error, "the setup of Training names an unknown coach or feel");
    }
    *plan = (TrainingPlan){.chunks = setup[1],
                           .is_baseline = setup[2] == 1,
                           .feel = (Feel)setup[3],
                           .version = version};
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
           plan.chunks == training_visit(plan.version, &plan.coach).chunks;
}
