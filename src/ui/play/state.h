/* What the parts of the play screen share. */
#ifndef UI_PLAY_STATE_H
#define UI_PLAY_STATE_H

#include "ui/lag.h"
#include "ui/play/aids.h"
#include "ui/play/feedback.h"
#include "ui/play/play.h"
#include "ui/screen.h"

typedef enum {
    PLAY_PHASE_INTRO,
    PLAY_PHASE_COUNT_IN,
    PLAY_PHASE_GOING,
    PLAY_PHASE_PAUSED,
    PLAY_PHASE_OVER, /* the hit or the win is on show */
} PlayPhase;

typedef struct {
    App *app;
    Screen screen;
    const PlaySpec *spec;
    PlayOps ops;
    PlayResult result;
    int32_t first_chunk; /* of this attempt: the spec's, or the last checkpoint reached */

    PlayPhase phase;
    int64_t phase_ms;  /* when it began, on the terminal's clock */
    int64_t origin_ms; /* when the level's clock read 0, on the same */
    int64_t clock_ms;  /* the level's */
    int64_t now_ms;
    int64_t opened_ms;
    bool is_attempt_open;
    size_t next_input;        /* of a replay */
    int32_t idle_attempts;    /* in a row, since the last key or pause */
    size_t encounters_at_key; /* how many the journal had at the last key or pause */

    Feed *feed; /* NULL unless others may watch */
    Lag lag;
    Run shown;
    FeedbackTracker feedback;
    Aids aids;
    Journal journal;
    Match match;
} Play;

static inline bool play_is_watched(const Play *play) {
    return play->spec->agent != NULL || play->spec->replay != NULL;
}

/* Its key is T, unless the player has given that to a control. */
static inline bool play_offers_practice(const Play *play) {
    static const KeyEvent OFFER = {.key.code = 't', .text = 't', .base = 't'};
    return play->aids.offers_practice &&
           preferences_control(&play->app->preferences, &OFFER) == CONTROL_COUNT;
}

static inline bool play_is_live_replay(const Play *play) {
    return play->spec->company != NULL && play->spec->company->live_clock_ms != NULL;
}

/* In attempt.c. */
void attempt_begin(Play *play, int64_t now_ms);
/* Where the next attempt will start: at the last checkpoint reached, or else where the first did.
 */
void attempt_choose_start(Play *play, bool uses_checkpoint);
/* Brings the run up to `now_ms`. Returns false once it is over. */
bool attempt_advance(Play *play, int64_t now_ms);
/* Whether the person has missed several obstacles in a row without touching a key. */
bool attempt_seems_abandoned(const Play *play);
/* Counts it and hands it on. Returns whether another may follow. */
bool attempt_end(Play *play);

/* In play.c. */
void play_enter(Play *play, PlayPhase phase, int64_t now_ms);
void play_finish(Play *play, PlayEnd end);
int32_t play_count_in_step_ms(const Play *play);
enum { COUNT_IN_STEPS = 3 };

/* In controls.c. */
bool play_event(Screen *screen, const Event *event);
/* Shows the pause menu, and does what is chosen. `reason` may be NULL. */
void play_pause(Play *play, const char *reason);

/* In offscreen.c. Runs one attempt for the app's viewer. */
void play_offscreen(Play *play);

/* In frame.c. */
void play_draw(Screen *screen, Grid *grid, Rect body);

#endif
