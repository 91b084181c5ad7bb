/* Lag compensation. A distant player reacts to a picture that is half a round trip old, and the key
 * takes the other half. So a stroke is dated back by the round trip, and the run is confirmed only
 * as far as no such stroke can still arrive. At the machine itself nothing is dated back.
 *
 * It reads no clock, and works on any that counts milliseconds, such as a level's. */
#ifndef UI_LAG_H
#define UI_LAG_H

#include <stdbool.h>
#include <stdint.h>

#include "game/match.h"
#include "term/link_status.h"

enum {
    LAG_LOCAL_MS = 15, /* a shorter round trip is only the terminal's own delay */
    LAG_MOST_MS = 300,
    LAG_MOST_GIVEN_MS = 2000, /* a figure over LAG_MOST_MS is taken, and shown as too far */
    LAG_LABEL_BYTES = 32,
    LATENESS_PRESSES = 12,
};

/* Zeroed is ready. */
typedef struct {
    LinkStatus link;
    int32_t rewind_ms;
    int32_t shown_ms; /* the round trip in the label, which holds still through small changes */
    int64_t steered_ms;
} Lag;

/* Call at every tick, and before dating each stroke. */
void lag_update(Lag *lag, LinkStatus link, int64_t now_ms);

/* The time that the player saw when making a stroke. */
int64_t lag_stroke_ms(const Lag *lag, int64_t arrival_ms);
/* Gives a stroke to the match at that time. mosh sends keys in batches, which blurs the time, so a
 * press that came through mosh is moved a little towards the nearest note. */
void lag_pass_stroke(const Lag *lag, Match *match, GameKey key, Stroke stroke, int64_t arrival_ms);
/* No stroke from before this is still on its way: for match_advance. It stands still while the link
 * does, so that nobody is hit in a stretch that they never saw. */
int64_t lag_heard_ms(const Lag *lag, int64_t now_ms);
/* The player is not seeing the game: pause, and go on later from the match's `heard_ms`. */
bool lag_is_stalled(const Lag *lag);

/* A few words for the bottom line, or NULL when there is nothing to say. */
const char *lag_label(const Lag *lag, char out[LAG_LABEL_BYTES]);

/* Whether the player could be further away than the probes show. Where they have measured a
 * distance and nothing stands in between, a figure that was saved on another link would be wrong.
 */
bool lag_may_be_hidden(LinkStatus link);

/* A player's latest presses. Zeroed is ready. */
typedef struct {
    double late_ms[LATENESS_PRESSES];
    int32_t count;
    int32_t verdicts;
} Lateness;

/* Adds a press. Returns 0, unless it ends a series that is steadily late, or early (below 0): then
 * by about how much. It says so only a few times, so that a slow hand is not nagged. */
int32_t lateness_add(Lateness *lateness, int64_t late_ms);

#endif
