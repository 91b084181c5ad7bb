/* One attempt at a course: keys in, a run out. The person, the agent and a replay all play through
 * this.
 *
 * Inputs can be dated in the past, by the hold tracker and by lag compensation. So a match keeps a
 * confirmed run that no input can change any more, and previews the present from a copy of it. */
#ifndef GAME_MATCH_H
#define GAME_MATCH_H

#include <stdint.h>

#include "game/course.h"
#include "game/input/hold.h"
#include "game/journal.h"

/* Rows stand on whole beats and the ideal press comes about half a beat before them. So the beat
 * that is seen and heard falls this far into each beat of the track, where the fingers move. */
#define DOWNBEAT_AT (BEAT / 2)

typedef struct {
    Course course;
    Journal *journal; /* not owned; may be NULL */
    HoldTracker tracker;
    InputQueue queue; /* not applied to the confirmed run yet */
    int64_t heard_ms; /* the tracker's present */
    int64_t next_tick_ms;
    Run run; /* confirmed */
    Track track;
} Match;

/* Starts an attempt with the clock at 0, and clears the journal. */
void match_begin(Match *match, Course course, HoldTracker tracker, Journal *journal);
/* The same again; what was learnt of the keyboard stays, and a held key is still just held. */
void match_restart(Match *match, int64_t now_ms);

/* A stroke dated before what is already confirmed counts from then instead. */
void match_stroke(Match *match, GameKey key, Stroke stroke, int64_t at_ms);
void match_release_all(Match *match, int64_t at_ms);
/* For a replay, whose inputs have been through a tracker already. */
void match_input(Match *match, const Input *input);

/* Every stroke up to `heard_ms` has been given: confirms as much of the run as that allows. */
void match_advance(Match *match, int64_t heard_ms);

/* The run at `now_ms` if nothing more arrives. With `ghost`, an unconfirmed hit is run through. */
Run match_preview(const Match *match, int64_t now_ms, bool ghost);

/* A fingerprint of the confirmed run, to prove that a replay has reproduced it. */
uint32_t match_check_value(const Match *match);

#endif
