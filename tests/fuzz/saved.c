/* Targets for the files that strangers send: replays and exported profiles. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "app/mode_numbers.h"
#include "base/memory.h"
#include "base/number.h"
#include "cli/report.h"
#include "features/endless/rules/endless.h"
#include "features/profile/store/mode_progress.h"
#include "features/profile/store/transfer.h"
#include "features/rush/rules/pilot.h"
#include "features/rush/rules/rush.h"
#include "features/training/rules/training.h"
#include "fuzz/target.h"
#include "store/replay_file.h"
#include "support/scratch.h"

enum { SAMPLE_MODES = 4, SAMPLE_MS = 15000, LONGEST_RUN_MS = 120000 };

static size_t setup_for(Mode mode, int32_t *setup) {
    const TrainingPlan plan = training_tutorial(LESSON_COUNT);
    if (mode == MODE_ENDLESS) {
        return plan_write(&(EndlessPlan){.version = ENDLESS_NEWEST, .first = 1}, setup);
    }
    if (mode == MODE_TRAINING) {
        return training_setup(&plan, setup);
    }
    if (mode == MODE_RUSH) {
        rush_setup_write(&(RushSetup){0}, setup);
        return RUSH_SETUP_COUNT;
    }
    return 0;
}

static void play(Mode mode, Journal *journal, Buffer *replay_text) {
    const Template level = template_default();
    int32_t setup[ENDLESS_MOST_SETUP + TRAINING_MOST_SETUP + RUSH_SETUP_COUNT];
    const ModeStart start = {mode, &level, 0, setup, setup_for(mode, setup)};
    const KeyTiming timing = mode == MODE_ENDLESS ? key_timing_exact() : key_timing_repeat(500, 30);
    const Player player = player_perfect();
    Agent agent = agent_new(finger_of(&player), timing, rng_seeded(1, 0));
    Course course;
    FUZZ_REQUIRE(mode_open(&start, &course, NULL));
    Match *match = memory_new(1, sizeof *match);
    match_begin(match, course, hold_tracker(timing, false), journal);
    agent_begin(&agent, match);
    (mode == MODE_RUSH ? rush_pilot_play : agent_play)(&agent, match, SAMPLE_MS);
    Replay replay = mode_replay_of(match, &start);
    replay_file_write(&replay, replay_text);
    replay_free(&replay);
    free(match);
    mode_close(mode, &course);
}

static void sample_replay(int32_t index, Buffer *out) {
    Journal journal = {0};
    play((Mode)index, &journal, out);
    journal_free(&journal);
}

static bool parse_replay(const char *bytes, size_t length) {
    Replay replay;
    Error error = {""};
    if (!replay_file_parse(bytes, length, "in", &replay, &error)) {
        return fuzz_refused(&error);
    }
    replay.end_ms = min_i64(replay.end_ms, LONGEST_RUN_MS);
    Buffer first = {0};
    Buffer second = {0};
    if (report_write(&replay, &first, &error) || fuzz_refused(&error)) {
        FUZZ_REQUIRE(report_write(&replay, &second, NULL) && strcmp(first.data, second.data) == 0);
    }
    buffer_free(&first);
    buffer_free(&second);
    replay_free(&replay);
    return true;
}

const FuzzTarget FUZZ_REPLAY = {"replay", SAMPLE_MODES, sample_replay, parse_replay};

static void sample_profile(int32_t index, Buffer *out) {
    (void)index;
    Db *db = db_open_in_memory();
    Profile *profile = profile_claim(db, "sample", NULL);
    const Template level = template_default();
    Journal journal = {0};
    Buffer replay = {0};
    play(MODE_LEVEL, &journal, &replay);
    profile_add_adaptive_level(profile, &level, 0.5, true);
    ProfileAttempt attempt = {.result = {.input = "repeat:500,30", .score = 40, .ranked = true},
                              .replay = replay.data,
                              .journal = &journal,
                              .timing = key_timing_repeat(500, 30)};
    results_level_key(&level, attempt.result.level_key);
    profile_save_attempt(profile, &attempt);
    const TrainingPlan plan = training_tutorial(LESSON_COUNT);
    training_coach_save(db, profile->account.id, &plan.coach);
    endless_progress_save(db, profile->account.id, &(EndlessProgress){1, 2, 3});
    FUZZ_REQUIRE(profile_export(profile, out, NULL));
    journal_free(&journal);
    buffer_free(&replay);
    profile_free(profile);
    db_close(db, NULL);
}

static void require_usable(const Profile *profile) {
    const Player player = player_recorded(&profile->records);
    Evaluator *evaluator = evaluator_new(&player, profile_timing(profile));
    Template level = template_default();
    level.goal = (Goal){GOAL_CHUNKS, 1};
    const double clear = evaluator_level(evaluator, &level).clear;
    FUZZ_REQUIRE(clear >= 0 && clear <= 1 && fuzz_is_safe(profile->account.name));
    evaluator_free(evaluator);
    training_coach_load(profile->db, profile->account.id, &(Coach){0}, NULL);
    endless_progress_load(profile->db, profile->account.id, &(EndlessProgress){0}, NULL);
}

static bool import_and_export(const char *bytes, size_t length, Buffer *out) {
    static ScratchPath path;
    if (path.text[0] == '\0') {
        const ScratchPath folder = scratch_folder();
        path = scratch_join(&folder, "profile.json");
    }
    FILE *file = fopen(path.text, "wb");
    FUZZ_REQUIRE(file != NULL && fwrite(bytes, 1, length, file) == length && fclose(file) == 0);
    Db *db = db_open_in_memory();
    ImportReport report;
    Error error = {""};
    const bool imported = profile_import(db, &(ImportRequest){.path = path.text}, &report, &error);
    if (imported) {
        Profile *profile = profile_load(db, report.account);
        require_usable(profile);
        FUZZ_REQUIRE(profile_export(profile, out, NULL));
        profile_free(profile);
    } else {
        FUZZ_REQUIRE(db_query_int(db, "SELECT count(*) FROM players", NULL, -1) == 0);
    }
    db_close(db, NULL);
    return imported || fuzz_refused(&error);
}

static bool parse_profile(const char *bytes, size_t length) {
    Buffer once = {0};
    Buffer twice = {0};
    const bool accepted = import_and_export(bytes, length, &once);
    FUZZ_REQUIRE(!accepted || import_and_export(once.data, once.length, &twice));
    FUZZ_REQUIRE(strcmp(buffer_text(&once), buffer_text(&twice)) == 0);
    buffer_free(&once);
    buffer_free(&twice);
    return accepted;
}

const FuzzTarget FUZZ_PROFILE = {"profile", 1, sample_profile, parse_profile};
