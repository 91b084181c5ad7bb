#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "features/adaptive/cohort/person.h"

/* Fingers go on for about a reaction time after a hit. */
enum { FOLLOW_THROUGH_MS = 250 };

/* Three deviations of a count of deaths, at most, for each root of the number of attempts. */
static const double PLAINLY = 1.5;

static void attempt(Person *person, Match *match, Course course, Journal *journal,
                    int64_t until_ms) {
    person->form = exp(person->traits.moodiness * rng_normal(&person->rng));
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

Outing person_play(Person *person, const Template *level, RecordBook *book) {
    Match *match = memory_new(1, sizeof *match);
    LevelCourse course = {.template = level};
    Journal journal = {0};
    Outing outing = {0};
    while (!outing.won && outing.deaths < person->traits.patience) {
        person_attempt(person, match, level_course(&course), &journal, INT64_MAX);
        outing.won = match->run.status == RUN_WON;
        outing.deaths += !outing.won;
        outing.obstacles += (int32_t)journal.encounter_count;
        outing.played_ms += match->run.now_ms;
        outing.best_score = max_i64(outing.best_score, match->run.score);
        if (book != NULL) {
            record_book_add_journal(book, &journal, match->tracker.timing);
        }
    }
    journal_free(&journal);
    free(match);
    return outing;
}

/* Stops early once the chunk is plainly easier than one with a chance of `to_beat`. */
static double chunk_chance(Person *person, Match *match, LevelCourse *course, int32_t runs,
                           double to_beat) {
    int32_t deaths = 0;
    int32_t tried = 0;
    while (tried < runs && deaths + PLAINLY * sqrt(tried) + 1 > to_beat * tried) {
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
