#include "features/adaptive/cohort/career.h"

#include "features/adaptive/next_level.h"

static double predict(const Player *player, KeyTiming timing, const Template *level) {
    Evaluator *evaluator = evaluator_new(player, timing);
    const double difficulty = evaluator_level(evaluator, level).difficulty;
    evaluator_free(evaluator);
    return difficulty;
}

/* Returns the rating that the game gets to act on. */
static Rating play(CareerLevel *entry, Person *person, const Template *level, RecordBook *book,
                   int32_t truth_runs) {
    entry->bpm_milli = level->bpm_milli;
    entry->truth = truth_runs > 0 ? person_true_difficulty(person, level, truth_runs) : 0;
    entry->outing = person_play(person, level, book);
    entry->rating = person_rate(person, &entry->outing);
    const Rating given = person_skips_rating(person) ? (Rating){0} : entry->rating;
    return rating_complete(given, entry->outing.deaths, entry->outing.won);
}

void career_run(Career *career, Person *person, CareerKind kind,
                const Template fixed[CAREER_LEVELS], int32_t truth_runs) {
    *career = (Career){0};
    Template level = fixed[0];
    NextLevelWish wish = {
        .timing = person->keyboard, .last = &level, .target_milli = FIRST_TARGET_MILLI};
    for (int32_t i = 0; i < CAREER_LEVELS; i++) {
        CareerLevel *entry = &career->levels[i];
        entry->target_milli = wish.target_milli;
        wish.player = player_recorded(&career->book);
        wish.seed = rng_next(&person->rng);
        if (kind == CAREER_ADAPTIVE && i > 0) {
            const NextLevelResult next = next_level_find(&wish);
            level = next.template;
            entry->predicted = next.predicted;
            entry->reached = next.reached;
        } else {
            level = fixed[i];
            entry->predicted = predict(&wish.player, wish.timing, &level);
        }
        const Rating rating = play(entry, person, &level, &career->book, truth_runs);
        wish.last_target_milli = wish.target_milli;
        wish.target_milli = rating_next_target_milli(wish.target_milli, rating);
    }
}
