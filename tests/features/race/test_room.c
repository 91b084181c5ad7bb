/* Several games in one race, through real files and on a virtual clock. */
#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "features/endless/endless.h"
#include "features/race/store/room.h"
#include "support/scratch.h"
#include "support/testing.h"

enum { RACE = 7, OPENED_MS = 1000, START_MS = OPENED_MS + RACE_COUNTDOWN_MS, FRAME_MS = 100 };

typedef struct {
    Room room;
    Course course;
    Journal journal;
    Agent agent;
    Match match;
    int64_t behind_ms;
    bool is_stalled;
} Game;

static Paths paths;
static Template level;
static ModeStart start;
static Game games[RACE_PLACES + 1];
static Player player;
static int64_t race_ms;

static int set_up(void **state) {
    (void)state;
    text_copy(paths.data, sizeof paths.data, scratch_folder().text);
    level = template_default();
    level.goal = (Goal){GOAL_DISTANCE, 30};
    level.lives = RACE_LIVES;
    start = (ModeStart){.level = &level};
    player = player_jitter(20);
    race_ms = 0;
    memset(games, 0, sizeof games);
    return 0;
}

static void leave(Game *game) {
    if (game->room.paths != NULL) {
        room_leave(&game->room);
    }
    mode_close(start.mode, &game->course);
    journal_free(&game->journal);
}

static int tear_down(void **state) {
    (void)state;
    for (int32_t i = 0; i <= RACE_PLACES; i++) {
        leave(&games[i]);
    }
    char folder[PATH_BYTES];
    FileList left = {0};
    paths_in_data(&paths, FEED_FOLDER, folder, NULL);
    file_list(folder, "", &left, NULL);
    const int32_t count = left.count;
    file_list_free(&left);
    return count;
}

static bool join(int32_t index, Error *error) {
    FeedCard card = {.id = (uint64_t)index + 1};
    (void)snprintf(card.player, sizeof card.player, "Player %d", (int)index);
    return room_enter(&games[index].room, &paths, RACE, &card, index == 0 ? &start : NULL, error);
}

/* All of them press alike. The last has a round trip of 250 ms. */
static void begin(int32_t count, bool is_filled) {
    for (int32_t i = 0; i < count; i++) {
        assert_true(join(i, NULL));
    }
    room_start(&games[count - 1].room, is_filled, OPENED_MS);
    room_start(&games[0].room, !is_filled, OPENED_MS + 1);
    for (int32_t i = 0; i < count; i++) {
        Game *game = &games[i];
        assert_true(room_wait(&game->room, OPENED_MS + 2, NULL));
        assert_int_equal(game->room.lineup.start_ms, START_MS);
        assert_true(mode_open(&game->room.standings.start, &game->course, NULL));
        match_begin(&game->match, game->course, hold_tracker(key_timing_exact(), false),
                    &game->journal);
        game->agent = agent_new(finger_of(&player), key_timing_exact(), rng_seeded(1, 0));
        agent_begin(&game->agent, &game->match);
        game->behind_ms = 250 * i / (count - 1);
        feed_begin_attempt(game->room.feed, 0);
    }
}

static void run_until(int64_t until_ms) {
    for (; race_ms < until_ms; race_ms += FRAME_MS) {
        for (Game *game = games; game < games + RACE_PLACES; game++) {
            if (game->room.paths != NULL && !game->is_stalled) {
                agent_play(&game->agent, &game->match, max_i64(0, race_ms - game->behind_ms));
                feed_publish(game->room.feed, &game->match,
                             game->match.run.status == RUN_GOING ? FEED_RUNNING : FEED_ENDED,
                             race_ms, START_MS + race_ms);
                room_follow(&game->room, race_ms - game->behind_ms, START_MS + race_ms);
            }
        }
    }
}

static StandingsTable agreed_table(int32_t from, int32_t to, int64_t at_ms) {
    const StandingsTable table = standings_table(&games[from].room.standings, at_ms);
    for (int32_t i = from + 1; i <= to; i++) {
        const StandingsTable other = standings_table(&games[i].room.standings, at_ms);
        assert_int_equal(other.count, table.count);
        for (int32_t k = 0; k < table.count; k++) {
            assert_int_equal(other.rows[k].place, table.rows[k].place);
            assert_int_equal(other.rows[k].score, table.rows[k].score);
            assert_int_equal(other.rows[k].state, table.rows[k].state);
        }
    }
    return table;
}

static void distance_is_no_handicap_and_nobody_waits_for_one_who_drops_or_stalls(void **state) {
    (void)state;
    begin(RACE_PLACES, false);
    run_until(10000);
    assert_true(agreed_table(0, RACE_PLACES - 1, race_ms - 600).rows[0].score > 0);
    leave(&games[0]);
    games[1].is_stalled = true;
    run_until(30000);
    assert_false(standings_has_running(&games[2].room.standings, true));
    const StandingsTable table = agreed_table(2, RACE_PLACES - 1, INT64_MAX);
    for (int32_t i = 0; i < RACE_PLACES; i++) {
        const StandingsRow row = table.rows[i];
        assert_int_equal(row.state, row.place == 0   ? RACER_LEFT
                                    : row.place == 1 ? RACER_STALLED
                                                     : RACER_FINISHED);
        assert_int_equal(row.score, games[row.place].match.run.score);
        assert_int_equal(row.rank == 1, row.place > 1);
    }
}

static void simulated_racers_run_alike_in_every_game(void **state) {
    (void)state;
    start = (ModeStart){mode_of(&ENDLESS_MODE), &level, 0, &ENDLESS_MODE.version_count, 1};
    begin(2, true);
    run_until(1000);
    standings_simulate(&games[0].room.standings, 12345);
    for (int32_t i = 0; i < 2; i++) {
        standings_simulate(&games[i].room.standings, INT64_MAX);
    }
    const StandingsTable table = agreed_table(0, 1, INT64_MAX);
    assert_int_equal(table.count, RACE_PLACES);
    assert_true(games[0].room.standings.racers[table.rows[0].place]->is_simulated);
    assert_true(table.rows[0].score > table.rows[5].score);
    assert_int_not_equal(table.rows[0].state, RACER_RUNNING);
}

static void a_score_that_the_keys_do_not_give_is_void(void **state) {
    (void)state;
    begin(2, false);
    games[0].match.run.score += 5000;
    run_until(30000);
    const StandingsTable table = agreed_table(0, 1, INT64_MAX);
    assert_int_equal(table.rows[0].place, 1);
    assert_int_equal(table.rows[1].state, RACER_VOID);
    assert_int_equal(table.rows[1].score, table.rows[0].score);
}

static void a_race_that_is_full_or_started_or_over_says_so(void **state) {
    (void)state;
    Error error;
    assert_false(join(1, &error));
    assert_contains(error.message, "over");
    for (int32_t i = 0; i < RACE_PLACES; i++) {
        assert_true(join(i, NULL));
    }
    assert_false(join(RACE_PLACES, &error));
    assert_contains(error.message, "full");
    leave(&games[0]);
    assert_true(join(RACE_PLACES, NULL));
    leave(&games[1]);
    room_start(&games[2].room, false, OPENED_MS);
    assert_false(join(1, &error));
    assert_contains(error.message, "started");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(
            distance_is_no_handicap_and_nobody_waits_for_one_who_drops_or_stalls, set_up,
            tear_down),
        cmocka_unit_test_setup_teardown(simulated_racers_run_alike_in_every_game, set_up,
                                        tear_down),
        cmocka_unit_test_setup_teardown(a_score_that_the_keys_do_not_give_is_void, set_up,
                                        tear_down),
        cmocka_unit_test_setup_teardown(a_race_that_is_full_or_started_or_over_says_so, set_up,
                                        tear_down),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
