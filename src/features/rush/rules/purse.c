#include "features/rush/rules/purse.h"

#include "base/number.h"

Purse purse_start(void) {
    return (Purse){.ends_ms = PURSE_START_MS};
}

void purse_add(Purse *purse, int32_t points, int64_t now_ms) {
    const int64_t worth_ms =
        min_i64(PURSE_FIRST_MS + (int64_t)purse->pot_count * PURSE_MORE_MS, PURSE_BEST_MS);
    purse->pot += points;
    purse->pot_count++;
    purse->pot_ms += (int32_t)(worth_ms * max_i64(0, PURSE_DRY_MS - now_ms) / PURSE_DRY_MS);
}

int32_t purse_offer_ms(const Purse *purse, int64_t now_ms) {
    const int64_t room_ms = now_ms + PURSE_MOST_MS - purse->ends_ms;
    return (int32_t)(clamp_i64(room_ms, 0, purse->pot_ms) / PURSE_STEP_MS * PURSE_STEP_MS);
}

void purse_bank(Purse *purse, int64_t now_ms) {
    purse->score += purse->pot;
    purse->ends_ms += purse_offer_ms(purse, now_ms);
    purse_spill(purse);
}

void purse_spill(Purse *purse) {
    purse->pot = 0;
    purse->pot_count = 0;
    purse->pot_ms = 0;
}
