#include <string.h>
#include <sys/resource.h>

#include "adapt/rerun.h"
#include "app/mode_numbers.h"
#include "base/text.h"
#include "features/social/rivals.h"
#include "features/social/rules/daily.h"
#include "features/social/store/catalogue.h"
#include "features/social/store/counters.h"
#include "features/social/store/inbox.h"
#include "features/social/store/official.h"
#include "features/social/store/operator.h"
#include "features/social/store/published.h"
#include "game/mode.h"
#include "sim/agent.h"
#include "store/played.h"
#include "store/replay_file.h"
#include "store/template_file.h"
#include "support/scratch.h"
#include "support/testing.h"

typedef struct {
    Db *db;
    PlayerId one;
    PlayerId two;
    Template shipped;
    Template own;
} World;

static World world;

static int set_up(void **state) {
    (void)state;
    world.db = db_open_in_memory();
    world.one = rivals_add(world.db, "one");
    world.two = rivals_add(world.db, "two");
    world.shipped = rivals_shipped_level();
    world.own = played_level(
        "{\"name\": \"Mine\", \"seed\": 77, \"goal\": {\"kind\": \"distance\", \"amount\": 30}}");
    return 0;
}

static int tear_down(void **state) {
    (void)state;
    template_free(&world.shipped);
    template_free(&world.own);
    return db_close(world.db, NULL) ? 0 : 1;
}

static Board board_of(const Template *level) {
    return boards_of(world.db, MODE_LEVEL, level);
}

/* Zeroed if the player is not on it. */
static Standing standing_on(Board board, PlayerId player) {
    Standing standing = {0};
    boards_standing(world.db, &board, player, &standing);
    return standing;
}

static int64_t total_of(PlayerId player) {
    return standing_on(boards_overall(world.db), player).score;
}

static int32_t messages_with(PlayerId player, const char *part) {
    static Message messages[INBOX_MOST_MESSAGES];
    int32_t found = 0;
    for (int32_t i = inbox_list(world.db, player, messages) - 1; i >= 0; i--) {
        found += strstr(messages[i].text, part) != NULL;
    }
    return found;
}

static void each_players_best_is_ranked_with_its_input_and_replay(void **state) {
    (void)state;
    const int64_t low = rivals_submit(world.db, rivals_sloppy(world.one, &world.shipped));
    const int64_t high = rivals_submit(world.db, rivals_perfect(world.two, &world.shipped));
    rivals_submit(world.db, rivals_sloppy(world.two, &world.shipped));
    const Board board = board_of(&world.shipped);
    Standing top[3];
    assert_int_equal(board.kind, BOARD_SHIPPED);
    assert_int_equal(board.players, 2);
    assert_int_equal(boards_top(world.db, &board, top, 3), 2);
    assert_string_equal(top[0].name, "two");
    assert_string_equal(top[0].input, "exact");
    assert_string_equal(top[1].input, "repeat:500,30");
    assert_int_equal(standing_on(board, world.one).rank, 2);
    assert_int_equal(total_of(world.one), low);
    assert_int_equal(total_of(world.two), high);

    for (int32_t i = 0; i < 2 * RESULTS_NEWEST_REPLAYS; i++) {
        rivals_submit(world.db, rivals_perfect(world.two, &world.own));
    }
    Replay replay;
    Run run;
    assert_true(boards_load_replay(world.db, &top[0], &replay, NULL));
    assert_true(rerun_replay(&replay, &run, NULL, NULL));
    assert_int_equal(run.score, high);
    replay_free(&replay);
}

static void an_improvement_replaces_a_score_and_a_tie_goes_to_the_older(void **state) {
    (void)state;
    rivals_submit(world.db, rivals_sloppy(world.one, &world.shipped));
    rivals_submit(world.db, rivals_perfect(world.two, &world.shipped));
    const int64_t high = rivals_submit(world.db, rivals_perfect(world.one, &world.shipped));
    assert_int_equal(total_of(world.one), high);
    assert_int_equal(standing_on(board_of(&world.shipped), world.one).rank, 2);
    assert_int_equal(messages_with(world.one, "two beat your record on First Steps"), 1);
    assert_int_equal(messages_with(world.two, "beat your record"), 0);
    assert_int_equal(messages_with(world.two, "Usurper"), 1);
}

static void forged_scores_are_rejected(void **state) {
    (void)state;
    Submission forged[6];
    for (size_t i = 0; i < 6; i++) {
        forged[i] = rivals_perfect(world.one, &world.shipped);
    }
    forged[0].result.score++;
    forged[1].replay.input_count = 0;
    forged[2].replay.check++;
    forged[3].replay.level.bpm_milli += 30000;
    forged[4].result.mode = MODE_RUSH;
    forged[5].replay.first_chunk = 1;
    for (size_t i = 0; i < 6; i++) {
        rivals_submit(world.db, forged[i]);
    }
    assert_int_equal(db_query_int(world.db, "SELECT count(*) FROM bests", NULL, -1), 0);
    assert_int_equal(counters_load(world.db, world.one).values[COUNTER_OBSTACLES], 0);
}

static void a_level_is_known_by_its_content(void **state) {
    (void)state;
    Template disguised = world.shipped;
    text_copy(disguised.name, sizeof disguised.name, "Something Else");
    disguised.look.palette = PALETTE_CANDY;
    rivals_submit(world.db, rivals_perfect(world.one, &disguised));
    assert_string_equal(board_of(&world.shipped).name, "First Steps");
    assert_int_equal(board_of(&world.shipped).players, 1);

    text_copy(world.own.name, sizeof world.own.name, world.shipped.name);
    rivals_submit(world.db, rivals_perfect(world.two, &world.own));
    assert_int_equal(board_of(&world.shipped).players, 1);
    assert_int_equal(board_of(&world.own).kind, BOARD_OTHER);
    assert_int_equal(total_of(world.two), 0);
}

static void a_level_that_is_shipped_later_starts_to_count(void **state) {
    (void)state;
    const int64_t first = rivals_submit(world.db, rivals_perfect(world.one, &world.shipped));
    const int64_t second = rivals_submit(world.db, rivals_sloppy(world.one, &world.own));
    const ScratchPath folder = scratch_folder();
    Paths paths = {0};
    text_copy(paths.shipped, sizeof paths.shipped, folder.text);
    assert_true(template_file_save(scratch_join(&folder, "new.json").text, &world.own, NULL));
    official_adopt_shipped(world.db, &paths);
    official_adopt_shipped(world.db, &paths);
    assert_int_equal(total_of(world.one), first + second);
    const int64_t better = rivals_submit(world.db, rivals_perfect(world.one, &world.own));
    assert_int_equal(total_of(world.one), first + better);
}

static void a_win_outranks_a_loss_and_a_try_out_is_not_ranked(void **state) {
    (void)state;
    Submission lost = rivals_perfect(world.one, &world.shipped);
    for (uint64_t seed = 1; lost.result.won || lost.result.score == 0; seed++) {
        replay_free(&lost.replay);
        lost = rivals_play(world.one, &world.shipped, player_jitter(200), key_timing_exact(), seed);
    }
    rivals_submit(world.db, lost);
    Submission try_out = rivals_perfect(world.one, &world.shipped);
    try_out.result.ranked = false;
    rivals_submit(world.db, try_out);
    rivals_submit(world.db, rivals_sloppy(world.two, &world.shipped));
    const Standing standing = standing_on(board_of(&world.shipped), world.one);
    assert_int_equal(standing.rank, 2);
    assert_false(standing.won);
}

static void win_daily(PlayerId player, int32_t day, int32_t grade, int64_t played_s) {
    const Template level = daily_level(day, grade);
    Submission submission = rivals_perfect(player, &level);
    submission.result.played_s = played_s;
    rivals_submit(world.db, submission);
}

static void a_challenge_counts_on_its_own_day_alone(void **state) {
    (void)state;
    const int32_t day = 20000;
    const int64_t midnight_s = (int64_t)day * DAY_S;
    win_daily(world.two, day, 0, midnight_s - 1);
    assert_int_equal(catalogue_daily(world.db, day, 0).players, 0);
    win_daily(world.one, day, 0, midnight_s + DAY_S + 30);
    win_daily(world.two, day, 0, midnight_s + DAY_S + 3600);
    assert_int_equal(catalogue_daily(world.db, day, 0).players, 1);
    assert_true(total_of(world.one) > 0);
    assert_int_equal(total_of(world.two), 0);
}

enum { UPGRADE_DAY = 21000 };

static bool make_old_board(Db *db, void *context) {
    (void)context;
    const Template old = daily_level_by(1, UPGRADE_DAY, 0);
    Board board = boards_of(db, MODE_LEVEL, &old);
    board.kind = BOARD_DAILY;
    board.day = UPGRADE_DAY;
    return boards_make(db, MODE_LEVEL, &old, &board);
}

static void a_day_that_began_before_the_upgrade_keeps_its_challenges(void **state) {
    (void)state;
    const int32_t day = UPGRADE_DAY;
    const Template old = daily_level_by(1, day, 0);
    assert_int_equal(official_daily(world.db, day, 2).generator, 2);
    assert_true(db_transact(world.db, make_old_board, NULL, NULL));
    assert_int_equal(official_daily(world.db, day, 2).generator, 1);
    assert_int_equal(catalogue_daily(world.db, day, 0).id,
                     boards_of(world.db, MODE_LEVEL, &old).id);
    assert_int_equal(official_daily(world.db, day + 1, 0).generator, 2);
}

static void achievements_are_earned_once_and_show_progress(void **state) {
    (void)state;
    for (int32_t day = 20000; day < 20008; day++) {
        for (int32_t grade = 0; day != 20001 && grade < (day < 20007 ? 1 : DAILY_COUNT); grade++) {
            win_daily(world.one, day, grade, (int64_t)day * DAY_S + 5000);
        }
    }
    const Counters counters = counters_load(world.db, world.one);
    assert_int_equal(counters.values[COUNTER_DAYS_IN_A_ROW], 6);
    assert_int_equal(counters.values[COUNTER_LEVELS_WON], 9);
    assert_int_equal(messages_with(world.one, "Off the Mark"), 1);
    assert_int_equal(messages_with(world.one, "Hat Trick"), 1);
    assert_int_equal(messages_with(world.one, "Regular"), 0);
    win_daily(world.one, 20008, 0, (int64_t)20008 * DAY_S);
    assert_int_equal(messages_with(world.one, "Regular"), 1);
}

static void the_inbox_is_read_player_by_player_and_stays_small(void **state) {
    (void)state;
    static Message messages[INBOX_MOST_MESSAGES];
    inbox_announce_challenges(world.db, DAY_S);
    inbox_announce_challenges(world.db, DAY_S + 9);
    assert_int_equal(inbox_list(world.db, world.one, messages), 1);
    inbox_mark_read(world.db, world.one, messages[0].id);
    assert_int_equal(inbox_unread_count(world.db, world.one), 0);
    assert_int_equal(inbox_unread_count(world.db, world.two), 1);
    inbox_announce_challenges(world.db, 2 * DAY_S);
    assert_int_equal(inbox_unread_count(world.db, world.one), 1);
    for (int32_t i = 0; i < INBOX_MOST_MESSAGES + 20; i++) {
        assert_true(operator_send(world.db, world.one, "hello", NULL));
    }
    assert_int_equal(db_query_int(world.db, "SELECT count(*) FROM messages", NULL, 0),
                     INBOX_MOST_MESSAGES + 1);
    assert_int_equal(messages_with(world.two, "hello"), 0);
}

static void assert_not_published(PlayerId author, const Template *level, const char *why) {
    Error error;
    assert_false(published_add(world.db, author, level, &error));
    assert_contains(error.message, why);
}

static void a_published_level_is_played_by_others(void **state) {
    (void)state;
    Published listed[2];
    Template level;
    assert_true(published_add(world.db, world.one, &world.own, NULL));
    assert_int_equal(
        published_list(world.db, &(PublishedQuery){.order = PUBLISHED_BY_DATE}, listed, 2), 1);
    assert_string_equal(listed[0].author.name, "one");
    assert_true(published_load(world.db, listed[0].board.id, &level, NULL));
    rivals_submit(world.db, rivals_perfect(world.two, &level));
    assert_int_equal(messages_with(world.one, "two won your level Mine"), 1);
    assert_not_published(world.two, &level, "the same track as \"Mine\"");
    assert_false(published_withdraw(world.db, world.two, listed[0].board.id, NULL));

    level.seed++;
    assert_true(published_add(world.db, world.one, &level, NULL));
    assert_int_equal(
        published_list(world.db, &(PublishedQuery){.order = PUBLISHED_BY_PLAYERS}, listed, 2), 1);
    assert_int_equal(listed[0].board.players, 0);
    assert_true(published_withdraw(world.db, world.one, listed[0].board.id, NULL));
    assert_int_equal(
        published_list(world.db, &(PublishedQuery){.order = PUBLISHED_BY_EASE}, listed, 2), 0);
    template_free(&level);
}

static void a_pack_is_published_whole_or_not_at_all(void **state) {
    (void)state;
    Pack pack = {.name = "Steps", .description = "Three of them"};
    Template level = world.own;
    level.name[0] = '\0';
    for (level.seed = 0; level.seed < 3; level.seed++) {
        assert_true(pack_insert(&pack, pack.level_count, &level, NULL));
    }
    pack_fill_names(&pack, "");
    Published listed[4];
    Error error;
    pack.levels[2].seed = 0;
    assert_false(published_add_pack(world.db, world.one, &pack, &error));
    assert_contains(error.message, "level 3 is the same track as \"Steps 1\"");
    assert_int_equal(
        published_list(world.db, &(PublishedQuery){.order = PUBLISHED_BY_DATE}, listed, 4), 0);

    pack.levels[2].seed = 2;
    assert_true(published_add_pack(world.db, world.one, &pack, NULL));
    pack_move(&pack, 2, 0);
    assert_true(published_add_pack(world.db, world.one, &pack, NULL));
    assert_not_published(world.one, &pack.levels[1], "the same track");
    assert_int_equal(
        published_list(world.db, &(PublishedQuery){.order = PUBLISHED_BY_DATE}, listed, 4), 1);
    assert_string_equal(listed[0].pack, "Steps");
    assert_int_equal(listed[0].pack_levels, 3);
    Pack loaded;
    assert_true(published_load_pack(world.db, listed[0].board.id, &loaded, NULL));
    text_copy(pack.author, sizeof pack.author, "one");
    assert_true(pack_equal(&loaded, &pack));

    assert_false(published_withdraw(world.db, world.two, listed[0].board.id, NULL));
    assert_true(published_withdraw(world.db, world.one, listed[0].board.id, NULL));
    assert_int_equal(
        published_list(world.db, &(PublishedQuery){.order = PUBLISHED_BY_DATE}, listed, 4), 0);
    pack_free(&loaded);
    pack_free(&pack);
}

static void publishing_has_limits(void **state) {
    (void)state;
    Template walls = played_level("{\"name\": \"W\", \"chunks\": [{\"notes\": [{\"lanes\": "
                                  "[\"wall\", \"wall\", \"wall\"]}]}]}");
    assert_not_published(world.one, &walls, "chunk 1");
    template_free(&walls);
    assert_not_published(PLAYER_GUEST, &world.own, "guest");
    assert_not_published(world.one, &world.shipped, "the same track as \"First Steps\"");
    Template level = world.own;
    level.goal.amount = 9000;
    assert_not_published(world.one, &level, "1 to 1000 obstacles");
    level = world.own;
    level.name[0] = '\0';
    assert_not_published(world.one, &level, "a name");
    for (level.seed = 0; level.seed < PUBLISHED_MOST_EACH; level.seed++) {
        text_format_fixed(level.name, level.seed, 0);
        assert_true(published_add(world.db, world.one, &level, NULL));
    }
    assert_not_published(world.one, &world.own, "withdraw one");
}

static void the_operator_removes_a_score_a_level_and_a_name(void **state) {
    (void)state;
    assert_true(published_add(world.db, world.one, &world.own, NULL));
    rivals_submit(world.db, rivals_perfect(world.one, &world.own));
    rivals_submit(world.db, rivals_perfect(world.one, &world.shipped));
    rivals_submit(world.db, rivals_sloppy(world.two, &world.shipped));
    Board board = board_of(&world.shipped);
    int32_t count;
    assert_true(operator_remove_scores(world.db, world.one, &board, &count, NULL));
    assert_int_equal(count, 1);
    assert_int_equal(total_of(world.one), 0);
    assert_int_equal(standing_on(board, world.two).rank, 1);
    assert_false(operator_remove_level(world.db, &board, NULL));
    board = boards_of(world.db, MODE_RUSH, NULL);
    assert_false(operator_remove_scores(world.db, world.two, &board, &count, NULL));

    board = board_of(&world.own);
    assert_true(operator_remove_level(world.db, &board, NULL));
    rivals_submit(world.db, rivals_perfect(world.two, &world.own));
    assert_int_equal(board_of(&world.own).players, 0);
    assert_not_published(world.two, &world.own, "removed");

    rivals_submit(world.db, rivals_perfect(world.one, &world.shipped));
    Account account;
    assert_true(operator_find_player(world.db, "ONE", &account, NULL));
    assert_true(operator_remove_name(world.db, &account, NULL));
    assert_string_equal(standing_on(board_of(&world.shipped), world.one).name, "Runner 1");
    assert_int_equal(messages_with(world.two, "one beat"), 0);
    assert_false(players_rename(world.db, &account, "one", NULL));
    assert_false(operator_find_player(world.db, "one", &account, NULL));

    assert_true(players_remove(world.db, world.one, NULL));
    assert_int_equal(board_of(&world.shipped).players, 1);
    assert_int_equal(boards_overall(world.db).players, 1);
}

typedef struct {
    Result result;
    Buffer replay;
} Pending;

static bool save_with_no_file_to_be_had(Db *db, void *context) {
    Pending *pending = context;
    struct rlimit files;
    getrlimit(RLIMIT_NOFILE, &files);
    setrlimit(RLIMIT_NOFILE, &(struct rlimit){0, files.rlim_max});
    const bool ok = results_insert(db, &pending->result, pending->replay.data) &&
                    PROFILE_HOOKS.credit_result(db, &pending->result, pending->replay.data);
    setrlimit(RLIMIT_NOFILE, &files);
    return ok;
}

static void a_first_score_opens_no_file_under_the_lock(void **state) {
    (void)state;
    Submission submission = rivals_perfect(world.one, &world.shipped);
    Pending pending = {.result = submission.result};
    replay_file_write(&submission.replay, &pending.replay);
    PROFILE_HOOKS.check_result(world.db, &pending.result, pending.replay.data);
    assert_true(db_transact(world.db, save_with_no_file_to_be_had, &pending, NULL));
    assert_int_equal(board_of(&world.shipped).kind, BOARD_SHIPPED);
    buffer_free(&pending.replay);
    replay_free(&submission.replay);
}

static void a_run_from_a_checkpoint_earns_only_what_it_passed(void **state) {
    (void)state;
    Template level =
        played_level("{\"format\": 2, \"chunks\": [{\"pattern\": \"^ . ^ .\", \"coins\": [{\"at\": "
                     "3.5, \"lane\":"
                     " \"middle\"}]}, {\"checkpoint\": true, \"pattern\": \". . ^ .\"}]}");
    Submission submission = rivals_perfect(world.one, &level);
    replay_free(&submission.replay);
    LevelCourse course = {.template = &level, .first_chunk = 1};
    const Player player = player_perfect();
    Agent agent = agent_new(finger_of(&player), key_timing_exact(), rng_seeded(1, 0));
    static Match match;
    Journal journal = {0};
    agent_attempt(&agent, &match, level_course(&course), &journal);
    assert_int_equal(match.run.tally.coins, 1);
    submission.replay = mode_replay_of(&match, &(ModeStart){.level = &level, .first_chunk = 1});
    submission.result.score = match.run.score;
    rivals_submit(world.db, submission);
    const Counters counters = counters_load(world.db, world.one);
    assert_int_equal(counters.values[COUNTER_OBSTACLES], 1);
    assert_int_equal(counters.values[COUNTER_COINS], 0);
    journal_free(&journal);
    template_free(&level);
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(each_players_best_is_ranked_with_its_input_and_replay),
        TEST(an_improvement_replaces_a_score_and_a_tie_goes_to_the_older),
        TEST(forged_scores_are_rejected),
        TEST(a_level_is_known_by_its_content),
        TEST(a_level_that_is_shipped_later_starts_to_count),
        TEST(a_win_outranks_a_loss_and_a_try_out_is_not_ranked),
        TEST(a_challenge_counts_on_its_own_day_alone),
        TEST(a_day_that_began_before_the_upgrade_keeps_its_challenges),
        TEST(achievements_are_earned_once_and_show_progress),
        TEST(a_run_from_a_checkpoint_earns_only_what_it_passed),
        TEST(the_inbox_is_read_player_by_player_and_stays_small),
        TEST(a_published_level_is_played_by_others),
        TEST(a_pack_is_published_whole_or_not_at_all),
        TEST(publishing_has_limits),
        TEST(the_operator_removes_a_score_a_level_and_a_name),
        TEST(a_first_score_opens_no_file_under_the_lock),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
