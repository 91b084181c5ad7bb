/* What reacts to the play in version 2 of Rush: rows that move, and the flight of drones. */
#include "support/testing.h"

#include "features/rush/proof.h"
#include "features/rush/rules/mover.h"
#include "features/rush/rules/rush.h"
#include "view/cue.h"

static Rush rush;
static Match match;

/* An empty track that the builder leaves alone, until a hit. */
static void start(void) {
    rush = (Rush){.setup = {.version = RUSH_2}};
    match_begin(&match, rush_course(&rush), hold_tracker(key_timing_exact(), false), NULL);
    track_clear(&match.track);
    rush.builder.layout.at = 100000 * BEAT;
}

static Row row_of(int32_t beat, Cell left, Cell middle, Cell right) {
    return (Row){.at = beat * BEAT,
                 .cells = {left, middle, right},
                 .physics = match.run.physics,
                 .is_choice = true};
}

static void add_row(int32_t beat, Cell left, Cell middle, Cell right) {
    const Row row = row_of(beat, left, middle, right);
    track_add_row(&match.track, &row);
}

static const Row *add_mover(int32_t beat, Cell left, Cell middle, Cell right) {
    Row row = row_of(beat, left, middle, right);
    mover_park(&row, 0);
    track_add_row(&match.track, &row);
    return track_row(&match.track, match.track.row_count - 1);
}

static void add_raid(int32_t beat, int32_t drones) {
    Row row = row_of(beat, CELL_OPEN, CELL_OPEN, CELL_OPEN);
    row.is_unseen = true;
    raid_aim_row(&row, LANE_MIDDLE, drones);
    track_add_row(&match.track, &row);
}

static void go_to_lane(int32_t lane) {
    if (lane != LANE_MIDDLE) {
        proof_tap(&match, lane == 0 ? GAME_KEY_LEFT : GAME_KEY_RIGHT);
    }
}

static int32_t cues_now(Cue cues[CUES_MOST]) {
    return cues_in_sight(&(Scene){.track = &match.track, .pose = run_pose(&match.run)}, cues);
}

static void test_a_wall_moves_into_whichever_lane_the_runner_is_in(void **state) {
    (void)state;
    for (int32_t i = 0; i < 2 * LANE_COUNT; i++) {
        const int32_t lane = i / 2;
        const bool dodges = i % 2 == 1;
        Cue cues[CUES_MOST];
        start();
        const Row *row = add_mover(8, CELL_WALL, CELL_OPEN, CELL_OPEN);
        go_to_lane(lane);
        proof_run_to(&match, 4 * BEAT + BEAT / 2);
        assert_true(row->is_waiting);
        assert_int_equal(cues_now(cues), 0);
        proof_run_to(&match, row->at - ROW_GLIDES_AHEAD);
        assert_int_equal(row->cells[lane], CELL_WALL);
        assert_int_equal(row->drift, -lane);
        assert_int_equal(cues_now(cues), 1);
        proof_run_to(&match, row_press_at(row, row->lane));
        if (dodges) {
            proof_tap(&match, ACTIONS[cues[0].action].key);
        }
        proof_run_to(&match, 9 * BEAT);
        assert_int_equal(rush.events[RUSH_HIT].count, !dodges);
    }
}

/* Where a row goes is settled before it starts to move, so what the player then sees holds. */
static void test_every_moving_row_keeps_its_pieces_and_its_choice(void **state) {
    (void)state;
    static const Cell PIECES[] = {CELL_OPEN, CELL_WALL, CELL_SHORT_JUMP, CELL_LONG_DUCK};
    for (int32_t i = 0; i < 4 * 3 * 2 * LANE_COUNT; i++) {
        const Cell outer = PIECES[1 + i % 3];
        const Cell middle = PIECES[i / 3 % 4];
        const bool is_left = i / 12 % 2 == 0;
        const int32_t lane = i / 24;
        start();
        const Row *row =
            add_mover(8, is_left ? outer : CELL_OPEN, middle, is_left ? CELL_OPEN : outer);
        const Row parked = *row;
        go_to_lane(lane);
        proof_run_to(&match, row->at - ROW_GLIDES_AHEAD);
        const Row chosen = *row;
        assert_int_not_equal(chosen.cells[lane], CELL_OPEN);
        assert_int_not_equal(chosen.cells[chosen.lane], CELL_WALL);
        for (int32_t from = 0; from < LANE_COUNT; from++) {
            if (parked.cells[from] != CELL_OPEN) {
                assert_in_range(from - chosen.drift, 0, LANE_COUNT - 1);
                assert_int_equal(chosen.cells[from - chosen.drift], parked.cells[from]);
            }
        }
        proof_tap(&match, lane == 0 ? GAME_KEY_RIGHT : GAME_KEY_LEFT);
        proof_run_to(&match, row->at - BEAT / 10);
        assert_memory_equal(row->cells, chosen.cells, sizeof chosen.cells);
    }
}

static void test_a_drone_takes_its_lane_for_the_row_after_next(void **state) {
    (void)state;
    for (int32_t gap = 0; gap < LANE_COUNT; gap += 2) {
        start();
        add_row(12, CELL_OPEN, CELL_WALL, CELL_OPEN);
        add_row(14, gap == 0 ? CELL_OPEN : CELL_WALL, CELL_WALL, gap == 0 ? CELL_WALL : CELL_OPEN);
        add_raid(18, 1);
        proof_run_to(&match, 3 * BEAT);
        const Flight *flight = &rush.raid.drones[0].flight;
        assert_int_equal(flight_place(flight, 12 * BEAT).lane_milli, gap * 1000);
        assert_int_equal(flight_place(flight, 14 * BEAT).lane_milli, gap * 1000);
    }
}

typedef enum { SHOT_FIRST, SHOT_AFTER, LEFT_ALONE } Answer;

static void test_a_drone_takes_what_it_reaches_first_and_drops_it_when_shot(void **state) {
    (void)state;
    for (Answer answer = SHOT_FIRST; answer <= LEFT_ALONE; answer++) {
        start();
        add_row(11, CELL_WALL, CELL_OPEN, CELL_OPEN);
        add_row(13, CELL_OPEN, CELL_OPEN, CELL_WALL);
        add_raid(18, 1);
        track_add_coin(&match.track, &(Coin){11 * BEAT, LANE_MIDDLE, 0, COIN_ENERGY, false});
        track_add_coin(&match.track, &(Coin){13 * BEAT, 0, 0, COIN_GOLD, false});
        proof_run_to(&match, 6 * BEAT);
        if (answer == SHOT_FIRST) {
            proof_tap(&match, GAME_KEY_FIRE);
        }
        proof_run_to(&match, 14 * BEAT);
        assert_int_equal(rush.events[RUSH_ROBBED].count, answer == SHOT_FIRST ? 0 : 2);
        assert_int_equal(match.run.tally.energy, answer == SHOT_FIRST);
        if (answer == SHOT_AFTER) {
            proof_tap(&match, GAME_KEY_FIRE);
        }
        proof_run_to(&match, 15 * BEAT);
        /* A shot costs what the cell gives, and the coin is off the runner's way. */
        assert_int_equal(rush.energy, RUSH_START_ENERGY);
        assert_int_equal(rush.events[RUSH_DOWNED].count, answer != LEFT_ALONE);
        assert_int_equal(rush.events[RUSH_COIN].count, answer == SHOT_AFTER);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_a_wall_moves_into_whichever_lane_the_runner_is_in),
        cmocka_unit_test(test_every_moving_row_keeps_its_pieces_and_its_choice),
        cmocka_unit_test(test_a_drone_takes_its_lane_for_the_row_after_next),
        cmocka_unit_test(test_a_drone_takes_what_it_reaches_first_and_drops_it_when_shot),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
