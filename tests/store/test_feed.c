#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/text.h"
#include "sim/agent.h"
#include "store/feed.h"
#include "support/scratch.h"
#include "support/testing.h"

static Paths paths;
static Template level;
static const ModeStart START = {.level = &level};
static const FeedCard CARD = {.id = 1, .player = "Player\033[2J 1", .title = "Hills"};
static Match played;
static Match watched;

static int set_up(void **state) {
    (void)state;
    text_copy(paths.data, sizeof paths.data, scratch_folder().text);
    level = template_default();
    level.goal = (Goal){GOAL_DISTANCE, 120};
    level.lives = 9;
    return 0;
}

/* A simulated player on a plain terminal, whose held keys repeat. Returns the longest time by
 * which the reader was behind. */
static int64_t play_and_follow(uint64_t seed, int64_t follows_from_ms) {
    const Player player = player_built_in(SKILL_AVERAGE);
    const KeyTiming timing = key_timing_repeat(250, 30);
    Agent agent = agent_new(finger_of(&player), timing, rng_seeded(seed, 0));
    Journal journal = {0};
    Course courses[2];
    level.seed = (uint32_t)seed;
    Feed *feed = feed_create(&paths, "a", &CARD, &START);
    FeedReader *reader = feed_open(&paths, "a");
    assert_true(feed_read_start(reader, NULL) && mode_open(&START, &courses[0], NULL));
    const ModeStart theirs = mode_start_of(&reader->replay);
    assert_true(mode_open(&theirs, &courses[1], NULL));
    match_begin(&played, courses[0], hold_tracker(timing, false), &journal);
    match_begin(&watched, courses[1], hold_tracker(key_timing_exact(), false), NULL);
    agent_begin(&agent, &played);
    feed_begin_attempt(feed, 0);
    size_t next = 0;
    int64_t most_behind_ms = 0;
    for (int64_t ms = 0; played.run.status == RUN_GOING; ms += 16) {
        agent_play(&agent, &played, ms);
        const FeedPhase phase = played.run.status == RUN_GOING ? FEED_RUNNING : FEED_ENDED;
        feed_publish(feed, &played, phase, ms, ms);
        if (ms < follows_from_ms && phase == FEED_RUNNING) {
            assert_false(feed_is_read(feed));
            continue;
        }
        feed_follow(reader, ms);
        replay_play(&reader->replay, &watched, &next, ms);
        assert_int_equal(match_check_value(&watched), reader->replay.check);
        if (ms > follows_from_ms + 2 * FEED_LOOK_EVERY_MS) {
            most_behind_ms = max_i64(most_behind_ms, ms - reader->status.clock_ms);
        }
    }
    assert_true(played.run.score > 0);
    assert_int_equal(match_check_value(&watched), match_check_value(&played));
    feed_reader_close(reader);
    feed_close(feed);
    mode_close(MODE_LEVEL, &courses[0]);
    mode_close(MODE_LEVEL, &courses[1]);
    journal_free(&journal);
    return most_behind_ms;
}

static void a_reader_has_the_same_run_at_every_frame_whenever_it_joins(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 8; seed++) {
        assert_between(play_and_follow(seed, 1000 * (int64_t)seed), 0, FEED_READ_EVERY_MS);
    }
}

static void texts_are_safe_and_no_song_is_passed_on(void **state) {
    (void)state;
    level = template_of_format(2);
    text_copy(level.music.file, sizeof level.music.file, "private.ogg");
    Feed *feed = feed_create(&paths, "a", &CARD, &START);
    assert_null(feed_create(&paths, "a", &CARD, &START));
    FeedReader *reader = feed_open(&paths, "a");
    assert_true(feed_read_start(reader, NULL));
    assert_string_equal(reader->card.player, "Player?[2J 1");
    assert_string_equal(reader->replay.level.music.file, "");
    feed_close(feed);
    feed_follow(reader, 1000);
    assert_true(reader->is_gone);
    feed_reader_close(reader);
}

static void the_file_of_a_killed_game_is_not_shown_and_is_cleared(void **state) {
    (void)state;
    const pid_t child = fork();
    if (child == 0) {
        feed_create(&paths, "dead", &CARD, &START);
        (void)raise(SIGKILL);
    }
    waitpid(child, NULL, 0);
    Feed *feed = feed_create(&paths, "alive", &CARD, &START);
    char path[PATH_BYTES];
    assert_true(feed_path(&paths, "dead", FEED_SUFFIX, path) && scratch_exists(path));
    assert_null(feed_open(&paths, "dead"));
    FileList list = feed_list(&paths);
    assert_int_equal(list.count, 1);
    assert_string_equal(list.names[0], "alive");
    assert_false(scratch_exists(path));
    file_list_free(&list);
    feed_close(feed);
}

static void damage_is_refused_or_leaves_safe_values(void **state) {
    (void)state;
    char path[PATH_BYTES];
    assert_true(feed_path(&paths, "a", FEED_SUFFIX, path));
    Rng rng = rng_seeded(1, 0);
    int32_t refused = 0;
    for (int32_t i = 0; i < 300; i++) {
        Feed *feed = feed_create(&paths, "a", &CARD, &START);
        const int fd = open(path, O_WRONLY);
        const uint64_t noise = rng_next(&rng);
        assert_int_equal(pwrite(fd, &noise, sizeof noise, rng_below(&rng, 600)), sizeof noise);
        close(fd);
        FeedReader *reader = feed_open(&paths, "a");
        if (reader != NULL && feed_read_start(reader, NULL)) {
            feed_follow(reader, 0);
            assert_true(text_is_valid(reader->card.player) && text_is_valid(reader->card.title));
            assert_int_equal(reader->replay.input_count, 0);
        } else {
            refused++;
        }
        feed_reader_close(reader);
        feed_close(feed);
    }
    assert_between(refused, 100, 290);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup(a_reader_has_the_same_run_at_every_frame_whenever_it_joins, set_up),
        cmocka_unit_test_setup(texts_are_safe_and_no_song_is_passed_on, set_up),
        cmocka_unit_test_setup(the_file_of_a_killed_game_is_not_shown_and_is_cleared, set_up),
        cmocka_unit_test_setup(damage_is_refused_or_leaves_safe_values, set_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
