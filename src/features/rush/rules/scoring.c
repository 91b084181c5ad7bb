#include "features/rush/rules/scoring.h"

#include "base/number.h"

Scoring scoring_start(void) {
    return (Scoring){.ends_ms = SCORING_START_MS};
}

void scoring_add_to_pot(Scoring *scoring, int32_t points, int64_t now_ms) {
    const int64_t worth_ms =
        min_i64(SCORING_FIRST_MS + (int64_t)scoring->pot_count * SCORING_MORE_MS, SCORING_BEST_MS);
    scoring->pot += points;
    scoring->pot_count++;
    scoring->pot_ms +=
        (int32_t)(worth_ms * max_i64(0, SCORING_WORTHLESS_MS - now_ms) / SCORING_WORTHLESS_MS);
}

int32_t scoring_bank_ms(const Scoring *scoring, int64_t now_ms) {
    const int64_t room_ms = now_ms + SCORING_MOST_MS - scoring->ends_ms;
    return (int32_t)(clamp_i64(room_ms, 0, scoring->pot_ms) / SCORING_STEP_MS * SCORING_STEP_MS);
}

void scoring_bank(Scoring *scoring, int64_t now_ms) {
    scoring->score += scoring->pot;
    scoring->ends_ms += scoring_bank_ms(scoring, now_ms);
    scoring_empty_pot(scoring);
}

void scoring_empty_pot(Scoring *scoring) {
    scoring->pot = 0;
    scoring->pot_count = 0;
    scoring->pot_ms = 0;
}
