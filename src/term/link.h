/* Paces frames so that they never queue up between the program and the screen. No I/O, no clock.
 *
 * sshd takes all that is written, however slow the line, so only the terminal can say what has
 * arrived. Frames are followed by a question, the probe; the answers, which come in order, give the
 * round trip and the speed of the line. */
#ifndef TERM_LINK_H
#define TERM_LINK_H

#include <stddef.h>

#include "term/link_status.h"

enum { LINK_PROBES = 128 };

typedef struct {
    int64_t sent_ms;
    int32_t bytes; /* of the frame that was written just before it */
    bool fence;
} Probe;

/* The ticks of the last half second or so, for stepping the quality. */
typedef struct {
    int64_t start_ms;
    int32_t granted;
    int32_t refused;
    int32_t slow_windows; /* in a row */
    int32_t easy_windows;
    int32_t easy_windows_needed;
    int64_t raised_ms;
} QualityWindow;

typedef struct {
    Probe probes[LINK_PROBES]; /* unanswered, oldest first */
    int32_t probe_count;
    bool measured;
    int32_t first_answers; /* counts only the first few */
    int64_t probed_ms;
    int64_t leading_probe_ms;
    int64_t fenced_ms;
    int64_t answered_ms;
    int64_t answer_read_ms;
    int64_t frame_ms;

    int32_t newest_trip_ms;
    int32_t last_trip_ms;     /* the same, as it went into the averages */
    int32_t least_trip_ms[2]; /* in this period and the one before */
    int64_t period_ms;
    double trip_ms;       /* these five are running averages */
    double usual_trip_ms; /* one late answer hardly moves this one */
    double jitter_ms;
    double carried_bytes;
    double carrying_ms;
    int32_t slow_frames; /* large ones that were slow on the line, since the last that was fast */
    int32_t slow_bytes;
    int64_t slow_ms;

    int32_t budget_bytes_per_s;
    double budget_spent_ms; /* when the budget will have covered all that was sent */
    LinkQuality quality;
    QualityWindow window;
} Link;

/* A budget of 0 means no limit. With one, the quality stays below QUALITY_FULL. */
void link_start(Link *link, int32_t budget_bytes_per_s, int64_t now_ms);

/* Whether to draw at this tick of an animation. The answers also steer the quality. */
bool link_grant_frame(Link *link, int64_t now_ms);

/* Whether a probe should go ahead of the next frame, to time the line without the frame on it.
 * If so it counts as sent, as it does for the two below. */
bool link_take_leading_probe(Link *link, int64_t now_ms);
/* Records a frame of an animation, and says whether a probe should follow it. */
bool link_send_frame(Link *link, size_t bytes, int64_t now_ms);
/* A fence is a question of another kind, whose answer shows that the probes before it are lost.
 * Without one, a lost answer would stall the link for good. */
bool link_take_fence(Link *link, int64_t now_ms);
/* Records a probe or a fence that was sent unasked. */
void link_send_probe(Link *link, bool fence, int64_t now_ms);

/* What was just read has an answer in it, perhaps behind some keys. */
void link_note_answer_read(Link *link, int64_t now_ms);
void link_probe_answered(Link *link, int64_t now_ms);
void link_fence_answered(Link *link, int64_t now_ms);

LinkStatus link_status(const Link *link, int64_t now_ms);

#endif
