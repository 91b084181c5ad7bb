/* Endless and Training at sizes too large for a test. Fails if a figure is not met. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>

#include "app/mode_numbers.h"
#include "app/mode_support.h"
#include "base/memory.h"
#include "features/endless/rules/endless.h"
#include "features/endless/rules/survey.h"
#include "features/endless/rules/trial.h"
#include "support/bench.h"
#include "support/usage.h"

enum { SEEDS = 30, FRAME_MS = 16, HOUR_MS = 3600000, HOURS = 10, MOST_GROWTH_KB = 256 };
enum { COUNTED_MS = 30000 };

static long peak_kb(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
#ifdef __APPLE__
    return usage.ru_maxrss / 1024;
#else
    return usage.ru_maxrss;
#endif
}

static bool follows_the_curve(void) {
    const Player player = player_built_in(SKILL_AVERAGE);
    Evaluator *evaluator = evaluator_new(&player, key_timing_repeat(500, 30));
    double within[ENDLESS_TRIAL_PATCHES] = {0};
    double lowest = 1;
    for (uint32_t seed = 1; seed <= SEEDS; seed++) {
        Survey survey =
            survey_endless(evaluator, &(EndlessPlan){.version = ENDLESS_NEWEST, .seed = seed}, 0,
                           ENDLESS_TRIAL_PATCHES);
        lowest = fmin(lowest, survey.correlation);
        for (int32_t i = 0; i < ENDLESS_TRIAL_PATCHES; i++) {
            within[i] += survey.patches[i].correlation / SEEDS;
        }
        survey_free(&survey);
    }
    evaluator_free(evaluator);
    printf("Endless, achieved against curve, %d seeds\n  over a run, lowest %.3f\n  within each "
           "stage:",
           SEEDS, lowest);
    double mean = 0;
    for (int32_t i = 0; i < ENDLESS_TRIAL_PATCHES; i++) {
        printf(" %.2f", within[i]);
        mean += within[i] / ENDLESS_TRIAL_PATCHES;
    }
    printf("; mean %.3f\n", mean);
    return lowest >= 0.9 && mean >= 0.9;
}

static bool can_be_beaten(void) {
    const Player player = player_perfect();
    int32_t hits = 0;
    int64_t rows = 0;
    for (int32_t i = 0; i < EVERY_KEYBOARD; i++) {
        Agent agent = agent_new(finger_of(&player), nth_keyboard(i), rng_seeded(1, 0));
        const EndlessPlan endless = {.version = ENDLESS_NEWEST, .seed = 100 * (uint32_t)i};
        const EndlessTrial trial = endless_trial(&agent, &endless, 4);
        for (int32_t patch = 0; patch < ENDLESS_TRIAL_PATCHES; patch++) {
            hits += trial.patches[patch].hits;
        }
        for (uint32_t seed = 0; seed < 60; seed++) {
            const TrainingPlan plan = {coach_new(), 40, seed % 5 != 0, (Feel)(seed % FEEL_COUNT),
                                       (TrainingId)(seed / 30)};
            Training after;
            const Run run =
                pupil_visit(&agent, (PlayStyle)(seed % STYLE_COUNT), seed, &plan, NULL, &after);
            hits += run.revivals;
            rows += run.tally.rows;
        }
    }
    printf("The perfect player on %d keyboards: %d hits in %d stages and %lld Training obstacles\n",
           EVERY_KEYBOARD, (int)hits, EVERY_KEYBOARD * 4 * ENDLESS_TRIAL_PATCHES, (long long)rows);
    return hits == 0;
}

static bool coaches_well(void) {
    bool is_good = true;
    printf("Training: a weak move against the most common other, mean and lowest of %d visits\n",
           SEEDS);
    for (int32_t action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        double mean = 0;
        double lowest = INFINITY;
        for (uint32_t seed = 1; seed <= SEEDS; seed++) {
            const double ratio = weak_move_ratio((Action)action, false, 100, seed);
            mean += ratio / SEEDS;
            lowest = fmin(lowest, ratio);
        }
        printf("  %-12s %.1f %.1f\n", ACTIONS[action].name, mean, lowest);
        is_good = is_good && mean >= 2;
    }
    const int32_t baseline = chunks_to_the_top(STYLE_COLLECTOR, true, 1);
    printf("Chunks for an expert to reach the top: baseline %d", (int)baseline);
    for (int32_t style = 0; style < STYLE_COUNT; style++) {
        const int32_t chunks = chunks_to_the_top((PlayStyle)style, false, 1);
        printf(", %s %d", PLAY_STYLE_NAMES[style], (int)chunks);
        is_good = is_good && 2 * chunks <= baseline;
    }
    printf("\n");
    return is_good;
}

typedef struct {
    Agent *agent;
    Match *match;
} Playing;

static void play_frame(void *context) {
    const Playing *playing = context;
    agent_play(playing->agent, playing->match, playing->agent->now_ms + FRAME_MS);
}

/* Frame by frame; Training goes from one long visit to the next. */
static bool lasts(Mode mode, int64_t duration_ms) {
    const Player player = player_perfect();
    Agent agent = agent_new(finger_of(&player), key_timing_repeat(500, 30), rng_seeded(1, 0));
    const TrainingPlan plan = {
        .coach = coach_new(), .chunks = TRAINING_MOST_CHUNKS, .version = TRAINING_NEWEST};
    const double opened_ms = usage_own_cpu_ms();
    Course course = mode == MODE_ENDLESS
                        ? endless_course(&(EndlessPlan){.version = ENDLESS_NEWEST, .seed = 1})
                        : training_course(1, &plan);
    const double open_ms = usage_own_cpu_ms() - opened_ms;
    Match *match = memory_new(1, sizeof *match);
    match->run.status = RUN_WON;
    long first_kb = 0;
    double worst_ms = 0;
    const double started_ms = usage_own_cpu_ms();
    double last_ms = started_ms;
    for (int64_t now_ms = 0; now_ms < duration_ms; now_ms += FRAME_MS) {
        if (match->run.status == RUN_WON) {
            match_begin(match, course, hold_tracker(agent.keyboard.timing, false), NULL);
            agent_begin(&agent, match);
        }
        bench_counted(play_frame, &(Playing){&agent, match});
        const double frame_ms = usage_own_cpu_ms();
        worst_ms = fmax(worst_ms, frame_ms - last_ms);
        last_ms = frame_ms;
        first_kb = now_ms == HOUR_MS / 10 ? peak_kb() : first_kb;
    }
    const long growth_kb = peak_kb() - first_kb;
    printf("%s for %d hours: opens in %.1f ms; a frame takes %.1f us, at worst %.2f ms; memory "
           "grows %ld KB\n",
           mode_descriptor(mode)->title, HOURS, open_ms,
           (last_ms - started_ms) * 1000 * FRAME_MS / HOURS / HOUR_MS, worst_ms, growth_kb);
    const bool survived = match->run.status != RUN_HIT;
    mode_close(mode, &course);
    free(match);
    return survived && growth_kb <= MOST_GROWTH_KB;
}

int main(int count, char **words) {
    if (count > 1) {
        (void)lasts(words[1][0] == 'e' ? MODE_ENDLESS : MODE_TRAINING, COUNTED_MS);
        return 0;
    }
    /* Memory first, while the peak is still that of a run. */
    int failures = !lasts(MODE_ENDLESS, (int64_t)HOURS * HOUR_MS);
    failures += !lasts(MODE_TRAINING, (int64_t)HOURS * HOUR_MS);
    failures += !follows_the_curve();
    failures += !can_be_beaten();
    failures += !coaches_well();
    /* If half a minute of frames takes less than one frame's time, so does each of them. */
    if (bench_can_count()) {
        bench_at_most("half a minute of Endless, in ms by instructions",
                      bench_reference_ms(ARGS("endless")), FRAME_MS);
        bench_at_most("half a minute of Training, in ms by instructions",
                      bench_reference_ms(ARGS("training")), FRAME_MS);
    }
    return failures + bench_status();
}
