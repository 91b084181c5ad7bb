/* Shows that two builds lay the same levels and agree on every replay.
 * Usage: ONE-BUILD record | OTHER-BUILD verify */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "adapt/rerun.h"
#include "base/memory.h"
#include "base/text.h"
#include "features/endless/rules/endless.h"
#include "features/rush/rules/pilot.h"
#include "features/rush/rules/rush.h"
#include "features/training/rules/training.h"
#include "game/level/field.h"
#include "game/random_level.h"

enum { CASES = 900, FIRST_TIMED_CASE = 600, CASES_PER_MODE = 40, LONGEST_MS = 180000 };

/* The program's descriptors also hold screens, which need libraries. These have only the rules. */
#define RULES_ONLY(mode_name, open, is_ranked, count)                                              \
    {                                                                                              \
        .name = (mode_name),                                                                       \
        .versions = (const ModeVersion[]){{open, is_ranked, RULES_1}, {open, is_ranked, RULES_2}}, \
        .version_count = (count), .close = free                                                    \
    }

const ModeDescriptor ENDLESS_MODE =
    RULES_ONLY("endless", endless_open, endless_is_ranked, ENDLESS_VERSION_COUNT);
const ModeDescriptor TRAINING_MODE =
    RULES_ONLY("training", training_open, training_is_ranked, TRAINING_VERSION_COUNT);
const ModeDescriptor RUSH_MODE = RULES_ONLY("rush", rush_open, rush_is_ranked, RUSH_VERSION_COUNT);

enum { MODE_ENDLESS = 1, MODE_TRAINING, MODE_RUSH };
const ModeDescriptor *const MODES[] = {&LEVEL_MODE, &ENDLESS_MODE, &TRAINING_MODE, &RUSH_MODE};
const int32_t MODE_COUNT = (int32_t)COUNT_OF(MODES);

typedef struct {
    Template level;
    int32_t setup[ENDLESS_MOST_SETUP + TRAINING_MOST_SETUP + RUSH_SETUP_COUNT];
    ModeStart start;
    KeyTiming timing;
} Case;

static void make_case(int32_t index, Case *out) {
    Rng rng = rng_seeded((uint64_t)index, 0);
    out->level = template_default();
    for (FieldId id = 0; id < FIELD_COUNT; id++) {
        if (field_gene_count(id) > 0) {
            field_gene_set(&out->level, id, rng_below(&rng, field_gene_count(id)));
        }
    }
    out->level.seed = (uint32_t)rng_next(&rng);
    if (index >= FIRST_TIMED_CASE) {
        out->level = random_timed_level(&rng);
    }
    const int32_t group = index / CASES_PER_MODE;
    out->start =
        (ModeStart){group < MODE_COUNT ? (Mode)group : MODE_LEVEL, &out->level, 0, out->setup, 0};
    /* The version changes every second case, and the keyboard with each. */
    const int32_t version = index / 2 % MODES[out->start.mode]->version_count;
    if (out->start.mode == MODE_ENDLESS) {
        EndlessPlan plan = {.version = (EndlessId)version};
        if (plan_version(&plan)->has_choices) {
            plan.first = index % 3 * 7;
            plan.own_count = index % 5 == 0;
            for (int32_t i = 0; i < CURVE_POINTS; i++) {
                plan.own[0].points_milli[i] = rng_below(&rng, OWN_MOST_MILLI);
            }
        }
        out->start.setup_count = plan_write(&plan, out->setup);
    } else if (out->start.mode == MODE_TRAINING) {
        const Coach coach = coach_new();
        const TrainingPlan visit = training_visit((TrainingId)version, &coach);
        out->start.setup_count = training_setup(&visit, out->setup);
    } else if (out->start.mode == MODE_RUSH) {
        rush_setup_write(&(RushSetup){.version = (RushId)version}, out->setup);
        out->start.setup_count = RUSH_SETUP_COUNT;
    }
    out->timing = index % 2 == 0 ? key_timing_exact() : key_timing_repeat(500, 30);
}

static int64_t digest_of(const Template *template) {
    uint64_t digest = 0;
    Level level = level_start(template);
    Chunk chunk;
    while (level_next(&level, &chunk)) {
        for (int32_t i = 0; i < chunk.row_count * LANE_COUNT; i++) {
            const Row *row = &chunk.rows[i / LANE_COUNT];
            digest = rng_hash(digest + (uint64_t)row->at + row->cells[i % LANE_COUNT]);
        }
        for (int32_t i = 0; i < chunk.coin_count; i++) {
            digest = rng_hash(digest + (uint64_t)(chunk.coins[i].at + chunk.coins[i].lane));
        }
    }
    return (int64_t)(rng_hash(digest + (uint64_t)level.finish_at) >> 2U);
}

static bool record(const Case *test, Error *error) {
    Course course;
    if (!mode_open(&test->start, &course, error)) {
        return false;
    }
    static Match match;
    Journal journal = {0};
    const Player player = player_jitter(35);
    Agent agent = agent_new(finger_of(&player), test->timing, rng_seeded(test->level.seed, 1));
    match_begin(&match, course, hold_tracker(test->timing, false), &journal);
    agent_begin(&agent, &match);
    if (test->start.mode == MODE_RUSH) {
        rush_pilot_play(&agent, &match, LONGEST_MS);
    } else {
        agent_play(&agent, &match, LONGEST_MS);
    }
    Replay replay = mode_replay_of(&match, &test->start);
    printf("%" PRId64 " %d %" PRId64 " %" PRIu32 " %zu\n", digest_of(&test->level), replay.rules,
           replay.end_ms, replay.check, replay.input_count);
    for (size_t i = 0; i < replay.input_count; i++) {
        const Input *input = &replay.inputs[i];
        printf("%" PRId64 " %d %d %d %d\n", input->at_ms, input->key, input->kind, input->unsure_ms,
               input->down_ms);
    }
    replay_free(&replay);
    journal_free(&journal);
    mode_close(test->start.mode, &course);
    return true;
}

static int64_t next_number(void) {
    char word[32];
    int64_t number = 0;
    if (scanf("%31s", word) != 1 || !text_parse_int(word, INT32_MIN, INT64_MAX, &number)) {
        fputs("the recording ends early\n", stderr);
        exit(1);
    }
    return number;
}

static bool verify(Case *test, Error *error) {
    if (next_number() != digest_of(&test->level)) {
        return error_set(error, "the level differs");
    }
    Replay replay = {.mode = test->start.mode,
                     .level = test->level,
                     .setup = test->setup,
                     .setup_count = test->start.setup_count,
                     .timing = test->timing};
    replay.rules = (int32_t)next_number();
    replay.end_ms = next_number();
    replay.check = (uint32_t)next_number();
    replay.input_count = (size_t)next_number();
    replay.inputs = memory_new(replay.input_count, sizeof(Input));
    for (size_t i = 0; i < replay.input_count; i++) {
        replay.inputs[i].at_ms = next_number();
        replay.inputs[i].key = (GameKey)next_number();
        replay.inputs[i].kind = (InputKind)next_number();
        replay.inputs[i].unsure_ms = (int32_t)next_number();
        replay.inputs[i].down_ms = (int32_t)next_number();
    }
    Run run;
    const bool same = rerun_replay(&replay, &run, NULL, error);
    free(replay.inputs);
    return same;
}

int main(int count, char **words) {
    if (count < 2) {
        return puts("Give record or verify.") < 0;
    }
    const bool records = strcmp(words[1], "record") == 0;
    for (int32_t index = 0; index < CASES; index++) {
        Case test;
        Error error;
        make_case(index, &test);
        if (records ? !record(&test, &error) : !verify(&test, &error)) {
            fprintf(stderr, "case %d (%s): %s\n", index, mode_name(test.start.mode), error.message);
            return 1;
        }
        template_free(&test.level);
    }
    if (!records) {
        printf("the %zu-bit build agrees on %d levels and replays\n", 8 * sizeof(void *), CASES);
    }
    return 0;
}
