/* What is known of the line between the program and the player's screen. */
#ifndef TERM_LINK_STATUS_H
#define TERM_LINK_STATUS_H

#include <stdbool.h>
#include <stdint.h>

#define GO_BETWEEN_MOSH "mosh"

typedef enum { QUALITY_FULL, QUALITY_NO_SCENERY, QUALITY_NO_COLOUR } LinkQuality;

typedef struct {
    bool measured;         /* false until the terminal answers; the times are 0 until then */
    bool stalled;          /* an answer is long overdue: the player is not seeing the game */
    int32_t round_trip_ms; /* from writing a frame to reading a key pressed on sight of it */
    int32_t distance_ms;   /* the part of the round trip that an empty line would take too */
    int32_t jitter_ms;
    int32_t late_ms;    /* how much later than usual the input that was just read is, or 0 */
    int32_t overdue_ms; /* how much later than usual the next answer is already, or 0 */
    LinkQuality quality;
    /* "tmux", "screen" or "mosh" if that answers in the terminal's place, so that the times above
     * end there; else NULL. */
    const char *go_between;
    /* The rest are the app's to set. */
    bool is_remote;      /* the player has come in over SSH */
    int32_t assumed_ms;  /* the round trip that the player has given, or 0 */
    bool is_lag_unknown; /* a go-between may hide a distance, and the player has given none */
} LinkStatus;

#endif
