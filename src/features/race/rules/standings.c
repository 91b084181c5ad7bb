#include "features/race/rules/standings.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"

int64_t race_limit_ms(Mode mode) {
    return mode == MODE_LEVEL ? RACE_LEVEL_MOST_MS : RACE_ENDLESS_MS;
}

bool standings_add_person(Standings *standings, int32_t place, const char *name, Error *error) {
    Course course;
    if (!mode_open(&standings->start, &course, error)) {
        return false;
    }
    Racer *racer = memory_new(1, sizeof *racer);
    racer->course = course;
    text_copy_safe(racer->name, sizeof racer->name, name);
    match_begin(&racer->match, course, hold_tracker(key_timing_exact(), false), NULL);
    standings->racers[place] = racer;
    return true;
}

bool standings_add_simulated(Standings *standings, int32_t place, uint64_t seed, Error *error) {
    static const char *const NAMES[RACE_PLACES] = {"Amble", "Bolt",  "Cog",   "Dash",
                                                   "Echo",  "Flick", "Gizmo", "Hop"};
    if (!standings_add_person(standings, place, NAMES[place], error)) {
        return false;
    }
    Racer *racer = standings->racers[place];
    racer->is_simulated = true;
    racer->player = player_built_in((Skill)((place + 1) % SKILL_COUNT));
    racer->agent =
        agent_new(finger_of(&racer->player), key_timing_exact(), rng_seeded(seed, (uint64_t)place));
    agent_begin(&racer->agent, &racer->match);
    return true;
}

void standings_free(Standings *standings) {
    for (int32_t place = 0; place < RACE_PLACES; place++) {
        if (standings->racers[place] != NULL) {
            mode_close(standings->start.mode, &standings->racers[place]->course);
            free(standings->racers[place]);
            standings->racers[place] = NULL;
        }
    }
}

static int64_t next_step_ms(const Racer *racer) {
    return (racer->steps + 1) * RACER_STEP_MS;
}

static bool can_step(const Racer *racer, int64_t until_ms) {
    return racer->match.run.status == RUN_GOING && next_step_ms(racer) <= until_ms;
}

static void end_step(Racer *racer) {
    racer->scores[++racer->steps % RACER_KEPT_STEPS] = racer->match.run.score;
}

static RacerState state_of_run(const Run *run, int64_t limit_ms) {
    if (run->status == RUN_HIT) {
        return RACER_OUT;
    }
    return run->status == RUN_WON || run->now_ms >= limit_ms ? RACER_FINISHED : RACER_RUNNING;
}

void standings_follow(Standings *standings, int32_t place, RacerNews news, int64_t until_ms,
                      int64_t race_ms) {
    Racer *racer = standings->racers[place];
    Match *match = &racer->match;
    const Replay *replay = news.replay;
    const int64_t limit_ms = race_limit_ms(standings->start.mode);
    if (replay->end_ms > racer->heard_to_ms) {
        racer->heard_to_ms = replay->end_ms;
        racer->heard_at_ms = race_ms;
    }
    until_ms = min_i64(min_i64(until_ms, limit_ms), replay->end_ms);
    while (can_step(racer, until_ms)) {
        replay_play(replay, match, &racer->next_input, next_step_ms(racer));
        end_step(racer);
    }
    replay_play(replay, match, &racer->next_input, until_ms);

    const bool has_caught_up = until_ms == replay->end_ms;
    racer->state = state_of_run(&match->run, limit_ms);
    if (news.is_ended && replay->end_ms > 0 && replay->end_ms <= limit_ms && has_caught_up &&
        match_check_value(match) != replay->check) {
        racer->state = RACER_VOID;
    } else if (racer->state == RACER_RUNNING && has_caught_up && news.is_ended) {
        racer->state = RACER_LEFT;
    } else if (racer->state == RACER_RUNNING && has_caught_up &&
               race_ms - racer->heard_at_ms > RACER_STALLED_MS) {
        racer->state = RACER_STALLED;
    }
}

/* Whole steps only, so that the run does not depend on a game's frame rate. */
void standings_simulate(Standings *standings, int64_t until_ms) {
    const int64_t limit_ms = race_limit_ms(standings->start.mode);
    for (int32_t place = 0; place < RACE_PLACES; place++) {
        Racer *racer = standings->racers[place];
        while (racer != NULL && racer->is_simulated &&
               can_step(racer, min_i64(until_ms, limit_ms))) {
            agent_play(&racer->agent, &racer->match, next_step_ms(racer));
            end_step(racer);
            racer->state =
                racer->steps * RACER_STEP_MS >= limit_ms && racer->match.run.status == RUN_GOING
                    ? RACER_FINISHED
                    : state_of_run(&racer->match.run, limit_ms);
        }
    }
}

bool standings_has_running(const Standings *standings, bool counts_simulated) {
    for (int32_t place = 0; place < RACE_PLACES; place++) {
        const Racer *racer = standings->racers[place];
        if (racer != NULL && racer->state == RACER_RUNNING &&
            (counts_simulated || !racer->is_simulated)) {
            return true;
        }
    }
    return false;
}

static StandingsRow row_of(const Racer *racer, int32_t place, int64_t at_ms) {
    const int64_t step =
        max_i64(max_i64(0, at_ms) / RACER_STEP_MS, racer->steps - RACER_KEPT_STEPS + 1);
    if (step < racer->steps && racer->state != RACER_VOID) {
        return (StandingsRow){place, 0, racer->scores[step % RACER_KEPT_STEPS], RACER_RUNNING};
    }
    return (StandingsRow){place, 0, racer->match.run.score, racer->state};
}

static int32_t tier_of(const StandingsRow *row, Mode mode) {
    if (row->state == RACER_VOID) {
        return 0;
    }
    return mode == MODE_LEVEL && row->state == RACER_FINISHED ? 2 : 1;
}

static bool is_ahead(const StandingsRow *a, const StandingsRow *b, Mode mode) {
    const int32_t lead = tier_of(a, mode) - tier_of(b, mode);
    return lead != 0 ? lead > 0 : a->score > b->score;
}

StandingsTable standings_table(const Standings *standings, int64_t at_ms) {
    const Mode mode = standings->start.mode;
    StandingsTable table = {0};
    StandingsRow *rows = table.rows;
    for (int32_t place = 0; place < RACE_PLACES; place++) {
        if (standings->racers[place] != NULL) {
            const StandingsRow row = row_of(standings->racers[place], place, at_ms);
            int32_t i = table.count++;
            for (; i > 0 && is_ahead(&row, &rows[i - 1], mode); i--) {
                rows[i] = rows[i - 1];
            }
            rows[i] = row;
        }
    }
    for (int32_t i = 0; i < table.count; i++) {
        rows[i].rank = i == 0 || is_ahead(&rows[i - 1], &rows[i], mode) ? i + 1 : rows[i - 1].rank;
    }
    return table;
}
