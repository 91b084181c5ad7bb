#include <math.h>
#include <stdio.h>

#include "sim/record.h"

Player player_recorded(const RecordBook *book) {
    double count = 0;
    double squares = 0;
    for (int32_t action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        const RecordSummary summary = record_summary(book, (Action)action);
        for (int32_t i = 0; i < summary.press_count; i++) {
            squares += (double)summary.errors_ms[i] * summary.errors_ms[i];
            count++;
        }
    }
    Player player = count == 0 ? player_built_in(SKILL_NOVICE)
                               : player_jitter(sqrt((squares + 3 * 200 * 200) / (count + 3)));
    snprintf(player.name, sizeof player.name, "me");
    return player;
}
