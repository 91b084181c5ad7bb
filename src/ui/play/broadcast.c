#include "ui/play/broadcast.h"

#include <stdio.h>
#include <unistd.h>

#include "base/text.h"
#include "ui/services.h"

FeedCard broadcast_card(App *app, const ModeStart *start) {
    Attendee who = {0};
    APP_SERVICES.identify(app, &who);
    /* Games that are given one --seed draw the same numbers. */
    FeedCard card = {.id = rng_hash(rng_hash((uint64_t)term_now_ms()) + (uint64_t)getpid()) | 1U,
                     .game = getpid(),
                     .is_private = app->preferences.hides_runs};
    text_copy(card.player, sizeof card.player, who.player != 0 ? who.name : "Guest");
    if (start != NULL) {
        text_copy(card.title, sizeof card.title,
                  start->mode == MODE_LEVEL ? start->level->name
                                            : mode_descriptor(start->mode)->title);
    }
    return card;
}

/* A seat is used again, so a file that a killed game has left is soon replaced. */
Feed *broadcast_open(App *app, const ModeStart *start) {
    const int32_t seat = presence_own_seat(app->attendance.presence);
    if (seat < 0 || app->preferences.hides_runs ||
        app->attendance.self.activity.doing != DOING_PLAYING ||
        (start->mode == MODE_LEVEL && !APP_SERVICES.is_public(app, start->level))) {
        return NULL;
    }
    char name[FEED_NAME_BYTES];
    snprintf(name, sizeof name, "seat-%d", (int)seat);
    const FeedCard card = broadcast_card(app, start);
    return feed_create(&app->options.paths, name, &card, start);
}
