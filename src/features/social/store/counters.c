#include "features/social/store/counters.h"

#include <stdio.h>

#include "features/social/store/inbox.h"

Counters counters_load(Db *db, PlayerId player) {
    Counters counters = {0};
    DbRows rows = db_query(db, "SELECT counter, value FROM counters WHERE player_id = ?",
                           DB_ARGS(db_int(player)));
    while (db_next(&rows)) {
        const int32_t counter = db_column_i32(&rows, 0);
        if (counter >= 0 && counter < COUNTER_COUNT) {
            counters.values[counter] = db_column_i32(&rows, 1);
        }
    }
    return counters;
}

static bool congratulate(Db *db, PlayerId player, const Achievement *achievement) {
    Message message = {.player = player, .kind = MESSAGE_ACHIEVEMENT, .sent_s = db_now_s()};
    snprintf(message.text, sizeof message.text, "You earned \"%s\": %s.", achievement->name,
             achievement->task);
    return inbox_send(db, &message);
}

bool counters_credit(Db *db, PlayerId player, const Counters *gain) {
    const Counters before = counters_load(db, player);
    Counters after = before;
    counters_add(&after, gain);
    bool ok = true;
    for (int32_t i = 0; ok && i < COUNTER_COUNT; i++) {
        ok = after.values[i] == before.values[i] ||
             db_run(db, "REPLACE INTO counters VALUES (?, ?, ?)",
                    DB_ARGS(db_int(player), db_int(i), db_int(after.values[i])));
    }
    for (int32_t i = 0; ok && i < achievement_count(); i++) {
        const Achievement achievement = achievement_at(i);
        if (achievement_is_earned(&achievement, &after) &&
            !achievement_is_earned(&achievement, &before)) {
            ok = congratulate(db, player, &achievement);
        }
    }
    return ok;
}
