/* The built-in players' simulated presses against the measurements in docs/difficulty.md. */
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "sim/model/player.h"
#include "support/testing.h"

/* A recorded map was played three times on average. */
enum { RUNS = 1200, NOTES = 100, PLAYS = 3, MOST = RUNS * NOTES };

static const double TOLERANCE = 0.15;

typedef struct {
    Skill skill;
    Action action;
    int32_t bpm;
    double gap_ms;
    int32_t first_play; /* from 0 */
    int32_t plays;
} Session;

typedef struct {
    double mean_ms;
    double deviation_ms; /* about each run's own mean */
    double low_ms;       /* the 1st percentile */
    double high_ms;      /* the 99th */
    double beyond_three; /* the share of presses, beyond three deviations */
    double missed;
    double missed_after_miss;
    double holds_ms[3];          /* 5%, the median and 95% */
    double run_deviations_ms[2]; /* 5% and 95% */
    double release_deviation_ms;
} Figures;

typedef struct {
    size_t count;
    double errors[MOST];
    double holds[MOST];
    double releases[MOST];
    double run_deviations[RUNS];
    int32_t misses;
    int32_t misses_after_miss;
} Presses;

static double mean_of(const double *values, size_t count) {
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += values[i];
    }
    return sum / (double)count;
}

static double deviation_of(const double *values, size_t count) {
    const double mean = mean_of(values, count);
    double squares = 0;
    for (size_t i = 0; i < count; i++) {
        squares += (values[i] - mean) * (values[i] - mean);
    }
    return sqrt(squares / (double)(count - 1));
}

static double percentile(double *values, size_t count, double share) {
    qsort(values, count, sizeof *values, compare_doubles);
    return values[(size_t)(share * (double)count)];
}

static void play_run(const Session *session, int32_t run, Presses *presses, Rng *rng) {
    const Player player = player_built_in(session->skill);
    const Aim aim = window_aim(PHYSICS_1, session->action, session->bpm * 1000, key_timing_exact());
    const Habit habit = player.habit(&player, &aim);
    /* A song repeats itself in part, and the notes of a rhythm game are long in view. */
    Moment moment = {.situation = {session->gap_ms, INFINITY, 0.25},
                     .form = form_draw(rng),
                     .restarts = session->first_play + run % session->plays};
    const size_t first = presses->count;
    for (int32_t note = 0; note < NOTES; note++) {
        const Gesture gesture = human_draw(player.human, &habit, &moment, rng);
        presses->misses += gesture.lapsed;
        presses->misses_after_miss += gesture.lapsed && moment.follows_hit;
        moment.follows_hit = gesture.lapsed;
        if (!gesture.lapsed) {
            presses->errors[presses->count] = (gesture.press - aim.press) * aim.beat_ms;
            presses->holds[presses->count] = gesture.hold * aim.beat_ms;
            presses->releases[presses->count++] = (gesture.press + gesture.hold) * aim.beat_ms;
        }
    }
    presses->run_deviations[run] = deviation_of(presses->errors + first, presses->count - first);
}

static Figures measure(Session session) {
    Presses *presses = memory_new(1, sizeof *presses);
    Rng rng = rng_seeded(1, 0);
    Figures figures = {0};
    for (int32_t run = 0; run < RUNS; run++) {
        play_run(&session, run, presses, &rng);
        figures.deviation_ms += pow(presses->run_deviations[run], 2) / RUNS;
    }
    const size_t count = presses->count;
    figures.deviation_ms = sqrt(figures.deviation_ms);
    figures.mean_ms = mean_of(presses->errors, count);
    figures.release_deviation_ms = deviation_of(presses->releases, count);
    figures.missed = presses->misses / (double)MOST;
    figures.missed_after_miss = presses->misses_after_miss / (double)presses->misses;
    for (size_t i = 0; i < count; i++) {
        const bool is_far = fabs(presses->errors[i] - figures.mean_ms) > 3 * figures.deviation_ms;
        figures.beyond_three += is_far / (double)count;
    }
    figures.low_ms = percentile(presses->errors, count, 0.01);
    figures.high_ms = percentile(presses->errors, count, 0.99);
    for (int32_t i = 0; i < 3; i++) {
        figures.holds_ms[i] = percentile(presses->holds, count, 0.05 + 0.45 * i);
    }
    figures.run_deviations_ms[0] = percentile(presses->run_deviations, RUNS, 0.05);
    figures.run_deviations_ms[1] = percentile(presses->run_deviations, RUNS, 0.95);
    free(presses);
    return figures;
}

/* A's misses over all gaps are those of notes that are 285 ms apart. */
static Session usual(Skill skill) {
    return (Session){skill, ACTION_LEFT, 120, skill == SKILL_NOVICE ? 600 : 285, 0, PLAYS};
}

#define assert_reproduces(simulated, measured)                                                     \
    assert_near(simulated, measured, fabs(TOLERANCE *(measured)))

static void each_player_reproduces_the_row_that_it_is_built_from(void **state) {
    (void)state;
    static const Figures MEASURED[SKILL_COUNT] = {
        {-16, 65, -160, 167, .missed = 0.050, .holds_ms = {82, 116, 203}},
        {-3, 48, -129, 128, .missed = 0.014, .holds_ms = {66, 103, 191}},
        {0, 19, -46, 51, .missed = 0.005, .holds_ms = {46, 75, 118}},
    };
    for (Skill skill = 0; skill < SKILL_COUNT; skill++) {
        const Figures figures = measure(usual(skill));
        const Figures *measured = &MEASURED[skill];
        assert_near(figures.mean_ms, measured->mean_ms, 0.45);
        assert_reproduces(figures.deviation_ms, measured->deviation_ms);
        assert_reproduces(figures.low_ms, measured->low_ms);
        assert_reproduces(figures.high_ms, measured->high_ms);
        assert_reproduces(figures.missed, measured->missed);
        for (int32_t i = 0; i < 3; i++) {
            assert_reproduces(figures.holds_ms[i], measured->holds_ms[i]);
        }
    }
}

static void tails_form_and_bursts_are_as_measured(void **state) {
    (void)state;
    const Figures a = measure(usual(SKILL_AVERAGE));
    assert_reproduces(a.beyond_three, 0.012);
    assert_reproduces(a.run_deviations_ms[0], 30);
    assert_reproduces(a.run_deviations_ms[1], 60);
    assert_reproduces(a.missed_after_miss, 0.25);
    const Figures b = measure(usual(SKILL_NOVICE));
    assert_reproduces(b.run_deviations_ms[0], 50);
    assert_reproduces(b.run_deviations_ms[1], 95);
    assert_reproduces(b.missed_after_miss, 0.16);
}

static void misses_rise_when_notes_crowd_and_the_error_stays_the_same(void **state) {
    (void)state;
    /* The four columns from 250 ms on differ by chance, and are taken together. */
    static const double GAPS_MS[] = {105, 190, 500};
    static const double MISSED[] = {0.064, 0.025, 0.0105};
    for (size_t i = 0; i < COUNT_OF(GAPS_MS); i++) {
        const int32_t bpm = 200 - 70 * (int32_t)i;
        const Figures figures =
            measure((Session){SKILL_AVERAGE, ACTION_LEFT, bpm, GAPS_MS[i], 0, PLAYS});
        assert_reproduces(figures.missed, MISSED[i]);
        assert_reproduces(figures.deviation_ms, 48);
    }
}

static void releases_are_looser_than_presses(void **state) {
    (void)state;
    for (Skill skill = 0; skill < SKILL_COUNT; skill++) {
        Session session = usual(skill);
        session.action = ACTION_LONG_DUCK;
        const Figures figures = measure(session);
        assert_between(figures.release_deviation_ms / figures.deviation_ms, 2.3, 2.5);
    }
}

static void the_average_player_learns_as_measured(void **state) {
    (void)state;
    Session session = usual(SKILL_AVERAGE);
    session.plays = 1;
    const Figures first = measure(session);
    assert_reproduces(first.missed, 0.021);
    for (session.first_play = 1; session.first_play < 10; session.first_play *= 3) {
        const Figures later = measure(session);
        assert_reproduces(later.deviation_ms / first.deviation_ms,
                          pow(session.first_play + 1, -0.16));
        assert_true(later.deviation_ms < 0.95 * first.deviation_ms);
        if (session.first_play == 9) {
            assert_reproduces(later.missed, 0.005);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_player_reproduces_the_row_that_it_is_built_from),
        cmocka_unit_test(tails_form_and_bursts_are_as_measured),
        cmocka_unit_test(misses_rise_when_notes_crowd_and_the_error_stays_the_same),
        cmocka_unit_test(releases_are_looser_than_presses),
        cmocka_unit_test(the_average_player_learns_as_measured),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
