#include "features/adaptive/rules/person.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"

enum { STREAM_TRAITS = 1, STREAM_PLAY = 2, SSH_TICK_MS = 20 };

static const double USUAL_BPM_MILLI = 90000;

static double between(Rng *rng, double low, double high) {
    return low + (high - low) * rng_unit(rng);
}

static double scatter(Rng *rng, double deviation) {
    return exp(deviation * rng_normal(rng));
}

/* On a ratio scale from the clumsiest to the most expert, and not quite as skill suggests. */
static double by_skill(Rng *rng, double skill, double clumsy, double expert) {
    return clumsy * pow(expert / clumsy, skill) * scatter(rng, 0.2);
}

static Traits draw_traits(Rng *rng) {
    Traits traits = {.skill = rng_unit(rng)};
    traits.bias_ms = by_skill(rng, traits.skill, 45, 15);
    traits.bias_ms *= rng_normal(rng);
    traits.tempo_lead_beats = between(rng, 0, 0.08);
    traits.motor_ms = by_skill(rng, traits.skill, 95, 30);
    traits.visual_beats = by_skill(rng, traits.skill, 0.10, 0.04);
    traits.tail = rng_between(rng, 3, 12);
    traits.lapse = by_skill(rng, traits.skill, 0.05, 0.004);
    traits.hold_scale = 0.98 * scatter(rng, 0.06);
    traits.hold_error = by_skill(rng, traits.skill, 0.16, 0.06);
    traits.release_coupling = between(rng, 0.2, 1);
    for (int32_t action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        traits.action_bias_ms[action] = 0.25 * traits.motor_ms * rng_normal(rng);
        traits.action_weakness[action] = scatter(rng, 0.15);
    }
    traits.beginner_excess = between(rng, 0.05, 0.45);
    traits.learning_rows = between(rng, 60, 300);
    traits.form_spread = between(rng, 0.03, 0.15);
    traits.liked_deaths = 3 * scatter(rng, 0.5);
    traits.patience = rng_between(rng, 10, 25);
    traits.skips = between(rng, 0, 0.3);
    return traits;
}

Person person_new(uint64_t seed, int32_t index) {
    const uint64_t own = rng_seeded(seed, (uint64_t)index).state;
    Rng rng = rng_seeded(own, STREAM_TRAITS);
    Person person = {.traits = draw_traits(&rng), .rng = rng_seeded(own, STREAM_PLAY), .form = 1};
    const int32_t keyboard = rng_below(&rng, COMMON_KEYBOARD_COUNT + 2);
    person.keyboard = keyboard < COMMON_KEYBOARD_COUNT
                          ? key_timing_repeat(COMMON_KEYBOARDS[keyboard].delay_ms,
                                              COMMON_KEYBOARDS[keyboard].interval_ms)
                          : key_timing_exact();
    person.tick_ms = rng_chance_milli(&rng, 300) ? SSH_TICK_MS : 0;
    return person;
}

static double student_t(Rng *rng, int32_t freedom) {
    /* Bailey's polar method. */
    const double radius = sqrt(freedom * (pow(1 - rng_unit(rng), -2.0 / freedom) - 1));
    return radius * cos(2 * M_PI * rng_unit(rng));
}

static Gesture draw_gesture(const void *self, const Aim *aim, const Moment *moment, Rng *rng) {
    (void)moment;
    const Person *person = self;
    const Traits *traits = &person->traits;
    const double pace = aim->bpm_milli / USUAL_BPM_MILLI;
    const double clumsiness =
        person->form * traits->action_weakness[aim->action] *
        (1 + traits->beginner_excess * exp(-person->practice / traits->learning_rows));
    const double bias = (traits->bias_ms + traits->action_bias_ms[aim->action]) / aim->beat_ms -
                        traits->tempo_lead_beats * (pace - 1);
    const double spread = hypot(traits->motor_ms / aim->beat_ms, traits->visual_beats);
    const double error = bias + clumsiness * spread * student_t(rng, traits->tail);
    const double held = traits->hold_scale * scatter(rng, clumsiness * traits->hold_error);
    const bool taps = aim->hold * aim->beat_ms < 2 * TAP_MS;
    return (Gesture){
        .lapsed = rng_unit(rng) < traits->lapse * clumsiness * clumsiness * pace,
        .press = aim->press + clamp_double(error, -2, 2),
        /* Nobody taps as briefly as the ideal. */
        .hold = taps ? 1.5 * aim->hold * held * held
                     : aim->hold * held - traits->release_coupling * error,
    };
}

Finger person_finger(const Person *person) {
    return (Finger){.draw = draw_gesture, .self = person};
}

/* How much harder than they like it the level felt, in doublings of the deaths. */
static double strain(const Person *person, const LevelPlay *play) {
    const double felt = log2((play->deaths + 1) / (person->traits.liked_deaths + 1));
    return play->won ? felt : felt + 0.5;
}

static int32_t mark(double value) {
    return clamp_i32((int32_t)lround(value), RATING_LOWEST, RATING_HIGHEST);
}

Rating person_rate(Person *person, const LevelPlay *play) {
    const double felt = strain(person, play);
    const double difficulty = 3 + felt + 0.4 * rng_normal(&person->rng);
    /* Frustration spoils more than boredom does. */
    const double fun = 4.4 - (felt > 0 ? felt : -0.7 * felt) + 0.6 * rng_normal(&person->rng);
    return (Rating){mark(difficulty), mark(fun)};
}

bool person_skips_rating(Person *person) {
    return rng_unit(&person->rng) < person->traits.skips;
}

/* Fingers go on for about a reaction time after a hit. */
enum { FOLLOW_THROUGH_MS = 250 };

/* Three deviations of a count of deaths, at most, for each root of the number of attempts. */
static const double STOP_DEVIATIONS = 1.5;

static void attempt(Person *person, Match *match, Course course, Journal *journal,
                    int64_t until_ms) {
    person->form = exp(person->traits.form_spread * rng_normal(&person->rng));
    Agent agent =
        agent_new(person_finger(person), person->keyboard, rng_seeded(rng_next(&person->rng), 0));
    agent.keyboard.tick_ms = person->tick_ms;
    match_begin(match, course, hold_tracker(person->keyboard, true), journal);
    agent_begin(&agent, match);
    agent_play(&agent, match, until_ms);
    if (journal != NULL && match->run.status == RUN_HIT) {
        agent_follow_through(&agent, match, match->run.now_ms + FOLLOW_THROUGH_MS);
    }
}

void person_attempt(Person *person, Match *match, Course course, Journal *journal,
                    int64_t until_ms) {
    attempt(person, match, course, journal, until_ms);
    person->practice += match->run.next_row + (match->run.status == RUN_HIT);
}

LevelPlay person_play(Person *person, const Template *level, RecordBook *book) {
    Match *match = memory_new(1, sizeof *match);
    LevelCourse course = {.template = level};
    Journal journal = {0};
    LevelPlay play = {0};
    while (!play.won && play.deaths < person->traits.patience) {
        person_attempt(person, match, level_course(&course), &journal, INT64_MAX);
        play.won = match->run.status == RUN_WON;
        play.deaths += !play.won;
        play.obstacles += (int32_t)journal.encounter_count;
        play.played_ms += match->run.now_ms;
        play.best_score = max_i64(play.best_score, match->run.score);
        if (book != NULL) {
            record_book_add_journal(book, &journal, match->tracker.timing);
        }
    }
    journal_free(&journal);
    free(match);
    return play;
}

/* Stops early once the chunk is plainly easier than one with a chance of `to_beat`. */
static double chunk_chance(Person *person, Match *match, LevelCourse *course, int32_t runs,
                           double to_beat) {
    int32_t deaths = 0;
    int32_t tried = 0;
    while (tried < runs && deaths + STOP_DEVIATIONS * sqrt(tried) + 1 > to_beat * tried) {
        attempt(person, match, level_course(course), NULL, INT64_MAX);
        deaths += match->run.status == RUN_HIT;
        tried++;
    }
    return (double)deaths / tried;
}

double person_true_difficulty(const Person *person, const Template *level, int32_t runs) {
    Person twin = *person;
    twin.rng = rng_seeded(person->rng.state, 0);
    Match *match = memory_new(1, sizeof *match);
    double hardest = 0;
    /* Chunks grow, so the hardest is likely to be among the last. */
    for (int32_t chunk = level_chunk_count(level) - 1; chunk >= 0; chunk--) {
        LevelCourse course = {.template = level, .first_chunk = chunk, .one_chunk = true};
        hardest = fmax(hardest, chunk_chance(&twin, match, &course, runs, hardest));
    }
    free(match);
    return hardest;
}
