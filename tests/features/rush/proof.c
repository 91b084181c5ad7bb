#include "features/rush/proof.h"

#include <stdio.h>
#include <stdlib.h>

#include "app/mode_numbers.h"
#include "base/memory.h"
#include "features/rush/rules/pilot.h"
#include "game/rules/hit.h"
#include "store/replay_file.h"
#include "support/testing.h"

KeyTiming proof_keyboard(int32_t index) {
    if (index == COMMON_KEYBOARD_COUNT) {
        return key_timing_exact();
    }
    return key_timing_repeat(COMMON_KEYBOARDS[index].delay_ms, COMMON_KEYBOARDS[index].interval_ms);
}

void proof_run_to(Match *match, int64_t at) {
    while (match->run.at < at && match->run.status == RUN_GOING) {
        match_advance(match, match->heard_ms + 1);
    }
}

void proof_tap(Match *match, GameKey key) {
    match_stroke(match, key, STROKE_PRESS, match->heard_ms);
    match_stroke(match, key, STROKE_RELEASE, match->heard_ms);
    match_advance(match, match->heard_ms);
}

static void count(Proof *proof, const Journal *journal, uint32_t seed, KeyTiming timing) {
    for (size_t i = 0; i < journal->encounter_count; i++) {
        const Encounter *met = &journal->encounters[i];
        proof->rows++;
        proof->moving += met->row.drift != 0;
        proof->shots += met->row.is_unseen && row_end(&met->row) > met->row.at;
        if (!met->passed) {
            proof->hits++;
            printf("seed %u, delay %d ms, %d BPM: %s at %s after %s\n", seed, timing.delay_ms,
                   met->bpm_milli / 1000, HIT_CAUSE_NAMES[met->cause], ACTIONS[met->action].name,
                   i > 0 ? ACTIONS[met[-1].action].name : "the start");
        }
    }
}

void proof_climb(Proof *proof, uint32_t seed, KeyTiming timing, ProofStyle style) {
    const Player player = player_perfect();
    Agent agent = agent_new(finger_of(&player), timing, rng_seeded(seed, 0));
    Rush rush = {.setup = {seed, RUSH_LINEAR, true, RUSH_UNTIMED_CLIMB_MS / 1000 + 60,
                           (RushId)(seed % RUSH_VERSION_COUNT)}};
    Match *match = memory_new(1, sizeof *match);
    Journal journal = {0};
    match_begin(match, rush_course(&rush), hold_tracker(timing, false), &journal);
    agent_begin(&agent, match);
    rush.boost_to = style == PROOF_BOOSTING ? INT64_MAX : 0;
    while (match->run.status == RUN_GOING) {
        rush.energy = style == PROOF_PILOT ? rush.energy : 0;
        rush_pilot_play(&agent, match, agent.now_ms + RUSH_TICK_MS);
    }
    count(proof, &journal, seed, timing);
    journal_free(&journal);
    free(match);
}

int64_t proof_save_replay(const Player *player, uint32_t seed, const char *path) {
    Template level = template_default();
    level.seed = seed;
    int32_t values[RUSH_SETUP_COUNT];
    rush_setup_write(&(RushSetup){.version = RUSH_NEWEST}, values);
    const ModeStart start = {MODE_RUSH, &level, 0, values, RUSH_SETUP_COUNT};
    Agent agent = agent_new(finger_of(player), key_timing_repeat(660, 40), rng_seeded(seed, 0));
    Rush rush = {.setup = {.seed = seed, .version = RUSH_NEWEST}};
    Match *match = memory_new(1, sizeof *match);
    Journal journal = {0};
    match_begin(match, rush_course(&rush), hold_tracker(agent.keyboard.timing, false), &journal);
    agent_begin(&agent, match);
    rush_pilot_play(&agent, match, INT64_MAX);
    Replay replay = mode_replay_of(match, &start);
    assert_true(replay_file_save(path, &replay, NULL));
    replay_free(&replay);
    journal_free(&journal);
    free(match);
    return rush.scoring.score;
}
