#include "features/host/dismissal.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "base/text.h"
#include "features/profile/profile.h"
#include "term/term.h"

/* A game waits up to three seconds for a stalled terminal before it saves and ends. */
enum { GRACE_MS = 3500, KILL_WAIT_MS = 1000, STEP_MS = 20 };

static bool is_player(Audience audience, const Attendee *who) {
    Account owner = {.id = who->player};
    if (owner.id == PLAYER_GUEST && audience.db != NULL) {
        players_find_by_key(audience.db, who->key, &owner);
    }
    return owner.id != PLAYER_GUEST && owner.id == audience.player;
}

static OnlineGames choose(const Presence *presence, Audience audience) {
    OnlineGames list = presence_list(presence);
    int32_t count = 0;
    for (int32_t i = 0; i < list.count; i++) {
        const Attendee *who = &list.games[i].who;
        const bool matches = audience.is_everyone || (audience.is_every_hosted && who->is_hosted) ||
                             is_player(audience, who) ||
                             (audience.key != NULL && strcmp(who->key, audience.key) == 0);
        if (matches && list.games[i].seat != presence_own_seat(presence)) {
            list.games[count++] = list.games[i];
        }
    }
    list.count = count;
    return list;
}

static int32_t send_to_all(const Presence *presence, const OnlineGames *list, const Order *order) {
    int32_t missed = 0;
    for (int32_t i = 0; i < list->count; i++) {
        const OnlineGame *game = &list->games[i];
        missed += !presence_send(presence, game, order) && presence_is_seated(presence, game);
    }
    return missed;
}

Dismissal dismissal_send(const Presence *presence, Audience audience, const Order *order) {
    const OnlineGames list = choose(presence, audience);
    const Dismissal dismissal = {list.count, send_to_all(presence, &list, order)};
    free(list.games);
    return dismissal;
}

/* Returns how many are still open. */
static int32_t await_closing(const Presence *presence, const OnlineGames *list, int64_t wait_ms) {
    const int64_t end_ms = term_now_ms() + wait_ms;
    for (;;) {
        int32_t open = 0;
        for (int32_t i = 0; i < list->count; i++) {
            open += presence_is_seated(presence, &list->games[i]);
        }
        if (open == 0 || term_now_ms() >= end_ms) {
            return open;
        }
        nanosleep(&(struct timespec){.tv_nsec = STEP_MS * 1000000L}, NULL);
    }
}

Dismissal dismissal_enforce(const Presence *presence, Audience audience, const char *text,
                            int32_t warning_s) {
    const OnlineGames list = choose(presence, audience);
    Order order = {.leave_at_s = db_now_s() + warning_s};
    text_copy_safe(order.text, sizeof order.text, text);
    send_to_all(presence, &list, &order);
    await_closing(presence, &list, 1000 * (int64_t)warning_s + GRACE_MS);
    for (int32_t i = 0; i < list.count; i++) {
        if (list.games[i].who.is_hosted) {
            presence_kill(presence, &list.games[i]);
        }
    }
    const Dismissal dismissal = {list.count, await_closing(presence, &list, KILL_WAIT_MS)};
    free(list.games);
    return dismissal;
}
