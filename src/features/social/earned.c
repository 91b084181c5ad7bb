/* What a player has earned so far, for the screens of other features. */
#include "features/social/social.h"
#include "features/social/store/counters.h"

int64_t social_coins_collected(Db *db, PlayerId player) {
    return counters_load(db, player).values[COUNTER_COINS];
}

int32_t social_earned_achievements(App *app, const char **names, int32_t capacity) {
    const Counters counters = counters_load(app->profile->db, app->profile->account.id);
    int32_t count = 0;
    for (int32_t i = 0; i < achievement_count() && count < capacity; i++) {
        const Achievement achievement = achievement_at(i);
        if (achievement_is_earned(&achievement, &counters)) {
            names[count++] = achievement.name;
        }
    }
    return count;
}
