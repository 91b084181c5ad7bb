/* Rush's track, and whole runs by simulated players. */
#include "support/testing.h"

#include "app/mode_numbers.h"
#include "features/rush/proof.h"
#include "features/rush/rules/pilot.h"
#include "store/replay_file.h"
#include "support/scratch.h"

static Match match;

typedef struct {
    double pieces_per_row;
    double pieces_per_beat;
    int32_t moving;
} Survey;

static void check_row(const Row *row, const Row *before) {
    assert_true(before == NULL || row_passed_at(before) < row->at);
    assert_int_not_equal(row->cells[row->lane], CELL_WALL);
    assert_int_equal(row_press_at(row, row->lane) % BEAT, 0);
    if (row->is_waiting) {
        assert_true(row->cells[0] == CELL_OPEN || row->cells[LANE_COUNT - 1] == CELL_OPEN);
        assert_true(row->at - (before != NULL ? before->at : 0) >= ROW_GLIDES_AHEAD);
    }
    if (row->is_unseen) {
        assert_true(row->at - row_passed_at(before) >= RAID_AIM);
    }
}

static Survey survey(int32_t difficulty) {
    Track *track = &match.track;
    track_clear(track);
    Builder builder = builder_start(RUSH_NEWEST, 7);
    int32_t pieces = 0;
    int32_t moving = 0;
    int32_t cells = 0;
    for (int32_t row = 0, coin = 0; track->row_count < 3000;) {
        builder_lay(&builder, track, difficulty);
        for (; row < track->row_count; row++) {
            const Row *laid = track_row(track, row);
            check_row(laid, track_row(track, row - 1));
            moving += laid->is_waiting;
            for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
                pieces += laid->cells[lane] != CELL_OPEN;
            }
            const Coin *pickup = track_coin(track, coin);
            if (pickup != NULL && pickup->at <= row_end(laid)) {
                assert_false(laid->is_waiting);
                assert_int_not_equal(laid->cells[pickup->lane], CELL_WALL);
                if (pickup->kind == COIN_ENERGY) {
                    assert_int_equal(laid->at / BUILDER_ENERGY_APART > cells, true);
                    cells++;
                }
                coin++;
            }
        }
    }
    const double beats = (double)track->laid_to / BEAT;
    assert_near(beats / cells, 10, 0.1);
    return (Survey){(double)pieces / track->row_count, pieces / beats, moving};
}

static void test_harder_track_is_denser_and_nothing_overlaps(void **state) {
    (void)state;
    Survey easier = {0};
    for (int32_t difficulty = 0; difficulty <= RUSH_HARDEST; difficulty += 250) {
        const Survey harder = survey(difficulty);
        assert_true(harder.pieces_per_row > easier.pieces_per_row);
        assert_true(harder.pieces_per_beat > easier.pieces_per_beat);
        assert_true(harder.moving > 50);
        easier = harder;
    }
}

static void test_perfect_play_is_never_hit_on_any_keyboard(void **state) {
    (void)state;
    Proof proof = {0};
    for (int32_t i = 0; i < 4 * PROOF_KEYBOARDS * PROOF_STYLES; i++) {
        /* The seed picks the version, so each keyboard and style meets both. */
        proof_climb(&proof, 1000 + (uint32_t)i, proof_keyboard(i / 2 % PROOF_KEYBOARDS),
                    (ProofStyle)(i / 2 / PROOF_KEYBOARDS % PROOF_STYLES));
    }
    assert_int_equal(proof.hits, 0);
    assert_true(proof.moving > 1000 && proof.shots > 400);
}

static void test_players_settle_in_order_of_skill(void **state) {
    (void)state;
    RushTrial worse = {0};
    for (Skill skill = 0; skill <= SKILL_COUNT; skill++) {
        const Player player = skill < SKILL_COUNT ? player_thesis(skill) : player_perfect();
        Agent agent = agent_new(finger_of(&player), key_timing_repeat(500, 30), rng_seeded(3, 0));
        const RushTrial trial = rush_trial((RushSetup){.seed = 1}, &agent, 40);
        assert_true(trial.settled > worse.settled + 0.04);
        assert_true(trial.score > worse.score && trial.seconds > worse.seconds);
        assert_true(trial.events[RUSH_BOOSTED] > 1 && trial.events[RUSH_DOWNED] > 0.3);
        worse = trial;
    }
    assert_true(worse.seconds < (SCORING_WORTHLESS_MS + SCORING_MOST_MS) / 1000.0);
}

static void test_drones_steer_round_obstacles(void **state) {
    (void)state;
    const Player player = player_perfect();
    Agent agent = agent_new(finger_of(&player), key_timing_exact(), rng_seeded(1, 0));
    Rush rush = {.setup = {.seed = 5, .version = RUSH_NEWEST}};
    match_begin(&match, rush_course(&rush), hold_tracker(key_timing_exact(), false), NULL);
    agent_begin(&agent, &match);
    int32_t crossings = 0;
    int32_t off_route = 0;
    while (match.run.status == RUN_GOING) {
        rush.energy = 0;
        rush_pilot_play(&agent, &match, agent.now_ms + 10);
        for (int32_t i = 0; i < rush.raid.drone_count; i++) {
            const Place place = raid_drone_place(&rush.raid, i, match.run.at);
            for (int32_t index = match.run.next_row; index < match.track.row_count; index++) {
                const Row *row = track_row(&match.track, index);
                const CellInfo *cell = &CELLS[row->cells[(place.lane_milli + 500) / 1000]];
                if (!row->is_unseen && place.at >= row->at && place.at < row_end(row)) {
                    crossings++;
                    off_route += place.lane_milli != row->lane * 1000;
                    assert_true(place.at >=
                                    row->at + cell_length(row->physics, (Cell)(cell - CELLS)) ||
                                place.height > cell->top || place.height < cell->bottom);
                }
            }
        }
    }
    assert_true(crossings > 200 && off_route > 20);
    assert_true(rush.events[RUSH_ROBBED].count > 5);
}

static void test_a_replay_holds_at_any_frame_rate(void **state) {
    (void)state;
    const ScratchPath folder = scratch_folder();
    const ScratchPath path = scratch_join(&folder, "run.json");
    const Player player = player_thesis(SKILL_SKILLED);
    const int64_t score = proof_save_replay(&player, 11, path.text);
    Replay replay;
    assert_true(replay_file_load(path.text, &replay, NULL));
    const ModeStart start = mode_start_of(&replay);
    Course course;
    assert_true(mode_open(&start, &course, NULL));
    for (int32_t frame_ms = 7; frame_ms < 3000; frame_ms *= 7) {
        match_begin(&match, course, hold_tracker(replay.timing, false), NULL);
        size_t next = 0;
        for (int64_t now_ms = 0; replay_play(&replay, &match, &next, now_ms); now_ms += frame_ms) {
        }
        assert_true(replay_matches(&replay, &match));
        assert_int_equal(match.run.score, score);
        assert_true(match.run.revivals > 0 && score > 1000);
    }
    replay_free(&replay);
    mode_close(MODE_RUSH, &course);
}

/* Stored replays depend on this. If it changes, RUSH_VERSION must. */
static void test_a_seed_gives_the_same_run_on_every_cpu(void **state) {
    (void)state;
    uint64_t checks = 0;
    for (RushCurve curve = 0; curve < RUSH_CURVE_COUNT; curve++) {
        Rush rush = {.setup = {.seed = 4, .curve = curve, .is_untimed = curve == RUSH_ROOT}};
        Rng keys = rng_seeded(curve, 0);
        match_begin(&match, rush_course(&rush), hold_tracker(key_timing_repeat(500, 30), false),
                    NULL);
        for (int64_t now_ms = 0; now_ms < 240000; now_ms += 450) {
            match_stroke(&match, (GameKey)rng_below(&keys, GAME_KEY_OTHER), STROKE_BYTE, now_ms);
            match_advance(&match, now_ms);
        }
        checks = rng_hash(checks + match_check_value(&match));
    }
    assert_int_equal(checks >> 32U, 0x67379a8c);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_harder_track_is_denser_and_nothing_overlaps),
        cmocka_unit_test(test_perfect_play_is_never_hit_on_any_keyboard),
        cmocka_unit_test(test_players_settle_in_order_of_skill),
        cmocka_unit_test(test_drones_steer_round_obstacles),
        cmocka_unit_test(test_a_replay_holds_at_any_frame_rate),
        cmocka_unit_test(test_a_seed_gives_the_same_run_on_every_cpu),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
