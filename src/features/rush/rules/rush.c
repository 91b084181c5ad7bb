#include "features/rush/rules/rush.h"

#include <stddef.h>

#include "base/memory.h"
#include "base/number.h"
#include "features/rush/rules/mover.h"

/* The most that the tempo changes in one tick. It falls more gently than it rises, so that a hold
 * which was judged at one tempo still reaches. */
enum { RISE_BPM_MILLI = 2000, FALL_BPM_MILLI = 400, FIRST_HISTORY_STEP_MS = 500 };

bool rush_is_boosting(const Rush *rush, const Run *run) {
    return run->at < rush->boost_to;
}

int32_t rush_multiplier(const Rush *rush, const Run *run) {
    return rush_multiplier_at(rush->difficulty) * (rush_is_boosting(rush, run) ? 2 : 1);
}

int64_t rush_time_left_ms(const Rush *rush, const Run *run) {
    return rush->setup.is_untimed ? INT64_MAX : max_i64(0, rush->scoring.ends_ms - run->now_ms);
}

static void record_event(Rush *rush, const Run *run, RushEventKind kind, int64_t points,
                         int32_t time_ms) {
    rush->events[kind] = (RushEvent){rush->events[kind].count + 1, run->now_ms, points, time_ms};
}

/* What the difficulty will be at `at`, if nothing goes wrong before. */
static int32_t difficulty_at(const Rush *rush, const Run *run, int64_t at) {
    if (!rush->setup.is_untimed) {
        return rush_difficulty(rush->setup.curve, at - rush->setback);
    }
    const int64_t then_ms = run->now_ms + (at - run->at) / run->bpm_milli;
    return rush_difficulty(rush->setup.curve, RUSH_CLIMB / RUSH_UNTIMED_CLIMB_MS * then_ms);
}

static int32_t usual_bpm_milli(const Rush *rush) {
    return rush_setting(RUSH_BPM_MILLI, rush->difficulty) + rush->builder.version->extra_bpm_milli;
}

static void lay_ahead(Rush *rush, Track *track, const Run *run) {
    while (rush->builder.layout.at < run->at + TRACK_AHEAD) {
        builder_lay(&rush->builder, track, difficulty_at(rush, run, rush->builder.layout.at));
    }
}

static void begin(void *self, Track *track, Run *run) {
    Rush *rush = self;
    *rush = (Rush){.setup = rush->setup,
                   .builder = builder_start(rush->setup.version, rush->setup.seed),
                   .scoring = scoring_start(),
                   .energy = RUSH_START_ENERGY,
                   .history_count = 1,
                   .history_step_ms = FIRST_HISTORY_STEP_MS};
    *run = run_start(rush->builder.layout.physics, usual_bpm_milli(rush));
    lay_ahead(rush, track, run);
}

static void earn(Rush *rush, const Run *run, RushEventKind kind, int32_t points) {
    points *= rush_multiplier(rush, run);
    scoring_add_to_pot(&rush->scoring, points, run->now_ms);
    record_event(rush, run, kind, points, 0);
}

static void bank(Rush *rush, Run *run) {
    Scoring *scoring = &rush->scoring;
    if (scoring->pot == 0) {
        record_event(rush, run, RUSH_NOTHING_TO_BANK, 0, 0);
        return;
    }
    record_event(rush, run, RUSH_BANKED, scoring->pot, scoring_bank_ms(scoring, run->now_ms));
    rush->best_bank = max_i64(rush->best_bank, scoring->pot);
    scoring_bank(scoring, run->now_ms);
    run->score = scoring->score;
}

static void keep_history(Rush *rush, int64_t now_ms) {
    rush->top_difficulty = max_i32(rush->top_difficulty, rush->difficulty);
    if (now_ms < rush->history_count * rush->history_step_ms) {
        return;
    }
    if (rush->history_count == RUSH_HISTORY) {
        rush->history_count /= 2;
        rush->history_step_ms *= 2;
        for (int32_t i = 0; i < rush->history_count; i++) {
            rush->history[i] = rush->history[2 * i];
        }
    }
    rush->history[rush->history_count++] = (int16_t)rush->difficulty;
}

static void set_tempo(const Rush *rush, Run *run) {
    const int32_t percent = rush_is_boosting(rush, run) ? RUSH_BOOST_PERCENT : 100;
    const int32_t wanted = usual_bpm_milli(rush) * percent / 100;
    run->bpm_milli += clamp_i32(wanted - run->bpm_milli, -FALL_BPM_MILLI, RISE_BPM_MILLI);
}

static void gain_energy(Rush *rush, int32_t energy) {
    rush->energy = min_i32(rush->energy + energy, RUSH_MOST_ENERGY);
}

static void hear_of_raid(Rush *rush, const Run *run, RaidNews news) {
    if (news.taken.coins + news.taken.energy > 0) {
        rush->last_taken = news.taken;
        record_event(rush, run, RUSH_ROBBED, 0, 0);
    }
    for (int32_t i = 0; i < news.dropped.coins; i++) {
        earn(rush, run, RUSH_COIN, COIN_POINTS);
    }
    gain_energy(rush, news.dropped.energy);
    for (int32_t i = 0; i < news.downed; i++) {
        rush->last_dropped = news.dropped;
        earn(rush, run, RUSH_DOWNED, RUSH_DRONE_POINTS);
    }
}

static void tick(void *self, Track *track, Run *run) {
    Rush *rush = self;
    rush->difficulty = difficulty_at(rush, run, run->at);
    keep_history(rush, run->now_ms);
    set_tempo(rush, run);
    lay_ahead(rush, track, run);
    mover_tick(track, run);
    hear_of_raid(rush, run, raid_tick(&rush->raid, track, run));
    if (rush->setup.limit_s > 0 && run->now_ms >= rush->setup.limit_s * INT64_C(1000)) {
        bank(rush, run);
        run->status = RUN_WON;
    } else if (rush_time_left_ms(rush, run) == 0) {
        run->status = RUN_WON;
    }
}

static void take_hit(Rush *rush, Track *track, Run *run) {
    record_event(rush, run, RUSH_HIT, rush->scoring.pot,
                 scoring_bank_ms(&rush->scoring, run->now_ms));
    rush->points_lost += rush->scoring.pot;
    scoring_empty_pot(&rush->scoring);
    rush->was_shot = track_row(track, run->hit.row)->is_unseen;
    rush->boost_to = 0;
    rush->raid = (Raid){0};
    if (!rush->setup.is_untimed) {
        rush->difficulty = max_i32(0, rush->difficulty - RUSH_STEP);
        rush->setback = run->at - rush_climb_to(rush->setup.curve, rush->difficulty);
    }
    builder_clear_ahead(&rush->builder, track, run);
    run_revive(run);
    lay_ahead(rush, track, run);
}

/* The row of a raid whose drones were all shot down is no obstacle. */
static bool is_obstacle(const Row *row) {
    return row_end(row) > row->at;
}

static void happen(void *self, Track *track, Run *run, uint32_t happened) {
    Rush *rush = self;
    if (happened == HAPPENED_HIT) {
        take_hit(rush, track, run);
    } else if (happened == HAPPENED_PASS && is_obstacle(track_row(track, run->next_row - 1))) {
        earn(rush, run, RUSH_EARNED, ROW_POINTS);
    } else if (happened == HAPPENED_COIN) {
        if (track_coin(track, run->next_coin - 1)->kind == COIN_ENERGY) {
            gain_energy(rush, 1);
        } else {
            earn(rush, run, RUSH_COIN, COIN_POINTS);
        }
    }
    run->score = rush->scoring.score;
}

static bool spend(Rush *rush, const Run *run, int32_t energy, RushEventKind kind) {
    if (rush->energy < energy) {
        record_event(rush, run, RUSH_NO_ENERGY, energy, 0);
        return false;
    }
    rush->energy -= energy;
    record_event(rush, run, kind, energy, 0);
    return true;
}

static void fire(Rush *rush, const Run *run) {
    const int32_t target = raid_locked_on(&rush->raid, run->at);
    if (target < 0) {
        record_event(rush, run, RUSH_NO_TARGET, 0, 0);
    } else if (spend(rush, run, RUSH_SHOT_ENERGY, RUSH_FIRED)) {
        rush->raid.drones[target].struck_ms = run->now_ms + RAID_SHOT_MS;
    }
}

/* On a plain terminal a tap stops the repeat of a held jump or duck, and nobody can tell whether
 * that key is still down. So the move lasts as long as its obstacle needs. */
static void carry_move(const Track *track, Run *run) {
    Move *move = &run->move;
    const Row *row = run_row_ahead(run, track, 3 * BEAT);
    if (!run->moving || !run->cut_short || move->at + move->hold < run->at || row == NULL ||
        move_for_key(cell_key(row->cells[run->lane])) != move->kind) {
        return;
    }
    const int64_t needed =
        move_needed_hold(run->physics, row->cells[run->lane], move->at - row->at);
    const int64_t most = move_most_hold(run->physics, move->kind);
    if (needed <= most) {
        move->hold = clamp_i64(needed + UNSURE_MARGIN, move->hold, most);
        run->cut_short = false;
    }
}

static void command(void *self, Track *track, Run *run, GameKey key) {
    Rush *rush = self;
    carry_move(track, run);
    if (key == GAME_KEY_BANK) {
        bank(rush, run);
    } else if (key == GAME_KEY_FIRE) {
        fire(rush, run);
    } else if (spend(rush, run, RUSH_BOOST_ENERGY, RUSH_BOOSTED)) {
        rush->boost_to = max_i64(rush->boost_to, run->at) + RUSH_BOOST_LENGTH;
    }
}

Course rush_course(Rush *rush) {
    static const CourseOps OPS = {begin, tick, happen, command, RUSH_TICK_MS};
    return (Course){&OPS, rush};
}

enum { SETUP_VERSION, SETUP_CURVE, SETUP_UNTIMED, SETUP_LIMIT };

void rush_setup_write(const RushSetup *setup, int32_t values[RUSH_SETUP_COUNT]) {
    values[SETUP_VERSION] = (int32_t)setup->version + 1;
    values[SETUP_CURVE] = (int32_t)setup->curve;
    values[SETUP_UNTIMED] = setup->is_untimed;
    values[SETUP_LIMIT] = setup->limit_s;
}

static bool is_within(int32_t value, int32_t most) {
    return value >= 0 && value <= most;
}

bool rush_open(const ModeStart *start, Course *course, Error *error) {
    const int32_t *values = start->setup;
    if (start->setup_count != RUSH_SETUP_COUNT ||
        !is_within(values[SETUP_CURVE], RUSH_CURVE_COUNT - 1) ||
        !is_within(values[SETUP_UNTIMED], 1) ||
        !is_within(values[SETUP_LIMIT], RUSH_LIMIT_MOST_S)) {
        return error_set(error,
                         "the setup of Rush must be its version, a curve from 0 to %d, 0 or 1 for "
                         "untimed, and a limit from 0 to %d seconds",
                         RUSH_CURVE_COUNT - 1, RUSH_LIMIT_MOST_S);
    }
    Rush *rush = memory_new(1, sizeof *rush);
    rush->setup =
        (RushSetup){start->level->seed, (RushCurve)values[SETUP_CURVE], values[SETUP_UNTIMED] == 1,
                    values[SETUP_LIMIT], (RushId)(values[SETUP_VERSION] - 1)};
    *course = rush_course(rush);
    return true;
}

bool rush_is_ranked(const ModeStart *start) {
    const int32_t *values = start->setup;
    return start->setup_count == RUSH_SETUP_COUNT && values[SETUP_CURVE] == RUSH_LINEAR &&
           values[SETUP_UNTIMED] == 0 && values[SETUP_LIMIT] == 0;
}
