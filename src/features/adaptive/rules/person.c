#include "features/adaptive/rules/person.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "features/training/training.h"

enum { STREAM_TRAITS = 1, STREAM_PLAY = 2, SSH_TICK_MS = 20 };

static double between(Rng *rng, double low, double high) {
    return low + (high - low) * rng_unit(rng);
}

static double scatter(Rng *rng, double deviation) {
    return exp(deviation * rng_normal(rng));
}

/* On a ratio scale from the clumsiest to the most expert, and not quite as skill suggests. */
static double by_skill(Rng *rng, double skill, double clumsy, double expert) {
    return clumsy * pow(expert / clumsy, skill) * scatter(rng, 0.15);
}

static Traits draw_traits(Rng *rng) {
    Traits traits = {.skill = rng_unit(rng)};
    traits.bias_ms = by_skill(rng, traits.skill, 16, 3);
    traits.bias_ms *= rng_normal(rng) - 0.7;
    traits.motor_ms = by_skill(rng, traits.skill, 62, 16);
    traits.visual_beats = between(rng, 0, 0.02);
    traits.tail = rng_between(rng, 5, 14);
    traits.lapse = by_skill(rng, traits.skill, 0.04, 0.004) * scatter(rng, 0.25);
    traits.lapse_after_hit = between(rng, 0.12, 0.3);
    traits.crowding_ms = by_skill(rng, traits.skill, 100, 55);
    traits.reaction_ms = by_skill(rng, traits.skill, 560, 380);
    traits.tap_ms = by_skill(rng, traits.skill, 120, 75);
    traits.release_error = between(rng, 1.8, 2.8);
    traits.hold_error = between(rng, 0, 0.05);
    traits.hold_margin = between(rng, 0.4, 1.3);
    traits.release_coupling = between(rng, 0.5, 1);
    for (int32_t action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        traits.action_bias_ms[action] = 0.15 * traits.motor_ms * rng_normal(rng);
        traits.action_weakness[action] = scatter(rng, 0.1);
    }
    traits.beginner_excess = between(rng, 0, 0.25);
    traits.learning_rows = between(rng, 60, 300);
    traits.level_learning = between(rng, 0, 0.18);
    traits.pattern_gain = between(rng, 0.1, 0.5);
    traits.form_spread = between(rng, 0.12, 0.25);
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

/* A reaction takes a fixed part and an exponential one, and a familiar move takes less. */
static bool reads_in_time(const Traits *traits, const Moment *moment, Rng *rng) {
    const double newness = (1 - moment->situation.known) / (1 + moment->restarts);
    const double mean_ms = traits->reaction_ms * (0.6 + 0.4 * newness);
    return mean_ms * (0.7 - 0.3 * log(1 - rng_unit(rng))) < moment->situation.reading_ms;
}

static bool lapses(const Traits *traits, const Moment *moment, double clumsiness, Rng *rng) {
    const double crowding = 1 + 20 * exp(-moment->situation.gap_ms / traits->crowding_ms);
    const double novelty = 1 - traits->pattern_gain * moment->situation.known;
    const double chance = traits->lapse * clumsiness * clumsiness * crowding * novelty;
    return rng_unit(rng) < (moment->follows_hit ? fmax(chance, traits->lapse_after_hit) : chance) ||
           !reads_in_time(traits, moment, rng);
}

static double draw_hold(const Traits *traits, const Aim *aim, double spread, double press_error,
                        Rng *rng) {
    if (aim_takes_tap(aim)) {
        return traits->tap_ms * scatter(rng, 0.3) / aim->beat_ms;
    }
    const double release_spread = traits->release_error * spread;
    return aim->hold * scatter(rng, traits->hold_error) +
           release_spread * (traits->hold_margin + student_t(rng, traits->tail)) -
           traits->release_coupling * press_error;
}

static Gesture draw_gesture(const void *self, const Aim *aim, const Moment *moment, Rng *rng) {
    const Person *person = self;
    const Traits *traits = &person->traits;
    const double clumsiness =
        person->form * traits->action_weakness[aim->action] *
        pow(1 + moment->restarts, -traits->level_learning) *
        (1 + traits->beginner_excess * exp(-person->practice / traits->learning_rows));
    const double bias = (traits->bias_ms + traits->action_bias_ms[aim->action]) / aim->beat_ms;
    const double spread = clumsiness * hypot(traits->motor_ms / aim->beat_ms, traits->visual_beats);
    const double error = bias + spread * student_t(rng, traits->tail);
    Gesture gesture = {.press = aim->press + clamp_double(error, -2, 2)};
    gesture.lapsed = lapses(traits, moment, clumsiness, rng);
    gesture.hold = draw_hold(traits, aim, spread, error, rng);
    return gesture;
}

Finger person_finger(const Person *person) {
    return (Finger){.draw = draw_gesture, .self = person, .is_person = true};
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

/* Draws the person's form for one attempt. */
static Agent agent_of(Person *person) {
    person->form = exp(person->traits.form_spread * rng_normal(&person->rng));
    Agent agent =
        agent_new(person_finger(person), person->keyboard, rng_seeded(rng_next(&person->rng), 0));
    agent.restarts = person->restarts;
    agent.keyboard.tick_ms = person->tick_ms;
    return agent;
}

static void attempt(Person *person, Match *match, Course course, Journal *journal,
                    int64_t until_ms) {
    Agent agent = agent_of(person);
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

void person_take_tutorial(Person *person, RecordBook *book) {
    const TrainingPlan plan = training_tutorial(LESSON_COUNT);
    Agent agent = agent_of(person);
    Journal journal = {0};
    Training after;
    pupil_visit(&agent, STYLE_CASUAL, (uint32_t)rng_next(&person->rng), &plan, &journal, &after);
    person->practice += (double)journal.encounter_count;
    record_book_add_journal(book, &journal, person->keyboard);
    journal_free(&journal);
}

LevelPlay person_play(Person *person, const Template *level, RecordBook *book) {
    Match *match = memory_new(1, sizeof *match);
    LevelCourse course = {.template = level};
    Journal journal = {0};
    LevelPlay play = {0};
    while (!play.won && play.deaths < person->traits.patience) {
        person->restarts = play.deaths;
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
    person->restarts = 0;
    journal_free(&journal);
    free(match);
    return play;
}

double person_true_tries(const Person *person, const Template *level, int32_t attempts) {
    Person twin = *person;
    twin.rng = rng_seeded(person->rng.state, 0);
    twin.restarts = 0;
    Match *match = memory_new(1, sizeof *match);
    LevelCourse course = {.template = level};
    int32_t made = 0;
    int32_t clears = 0;
    /* The last go at the level is finished too, unless it is hopeless. */
    while (made < attempts || (twin.restarts > 0 && made < 2 * attempts)) {
        attempt(&twin, match, level_course(&course), NULL, INT64_MAX);
        made++;
        const bool is_won = match->run.status == RUN_WON;
        clears += is_won;
        twin.restarts = is_won ? 0 : twin.restarts + 1;
        twin.practice = is_won ? person->practice : twin.practice + match->run.next_row + 1;
    }
    free(match);
    return (double)made / max_i32(1, clears);
}
