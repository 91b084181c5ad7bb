/* The play screen. A person, the agent or a replay runs a course on it, attempt after attempt,
 * until it is won or left. It shows no results: the caller does. */
#ifndef UI_PLAY_PLAY_H
#define UI_PLAY_PLAY_H

#include "game/mode.h"
#include "sim/agent.h"
#include "store/feed.h"
#include "ui/app.h"
#include "view/scene.h"

/* One finished attempt. It lasts as long as the call that it is handed to. */
typedef struct {
    const Replay *replay;
    const Journal *journal;
    const Run *run; /* still RUN_GOING if the attempt was broken off */
    int32_t number; /* from 1 */
    bool is_unranked;
    /* A person pressed no key in it. They may have walked away, so it says nothing of their skill.
     */
    bool is_idle;
} Attempt;

/* What a frame is made of. */
typedef struct {
    const App *app;
    const Match *match; /* confirmed, and so perhaps a moment behind `run` */
    const Run *run;     /* as shown */
    Rect rect;          /* of the scene: all but the top and bottom lines */
    Scene scene;
    HudTop top;
    HudBottom bottom;
    const char *message; /* in the sky; may be NULL */
    Tone message_tone;
} PlayFrame;

/* What a mode or another screen adds. Each may be NULL. */
typedef struct {
    /* Changes the frame before it is drawn. Whatever it points the frame at must outlast the call.
     */
    void (*adjust)(void *self, PlayFrame *frame);
    /* Draws over the finished frame, its top and bottom lines included. */
    void (*overlay)(void *self, Grid *grid, const PlayFrame *frame);
    /* In place of agent_play. */
    void (*drive)(void *self, Agent *agent, Match *match, int64_t until_ms);
    /* After the attempt is kept. Returning false ends the screen rather than starting another. */
    bool (*attempt_over)(void *self, const Attempt *attempt);
} PlayOps;

/* What a run that is tied to other people's needs. It works in a mode too. */
typedef struct {
    /* Before each frame. Returning false ends the screen, with PLAY_TIME_UP. */
    bool (*tick)(void *annotator, const Match *match, int64_t now_ms);
    void (*overlay)(void *annotator, Grid *grid, const PlayFrame *frame);
    /* Set for a replay that is still being made: the time to show. It cannot be paused. */
    int64_t (*live_clock_ms)(void *annotator);
} PlayCompany;

/* All but `start.level` may be left zero. */
typedef struct {
    ModeStart start;
    Course course;      /* that of `start`; if zero, play_run opens and closes it */
    const PlayOps *ops; /* a mode puts its own here */
    void *self;
    /* Changes each frame after `ops` has, so it works in a mode too. */
    void (*annotate)(void *annotator, PlayFrame *frame);
    void *annotator;
    const PlayCompany *company;
    Feed *feed;           /* in place of the one that broadcast_open gives; not owned */
    int64_t starts_at_ms; /* if set, it counts in to this time on the clock of term_now_ms */

    Agent *agent;         /* plays in the person's place */
    const Replay *replay; /* likewise; `start` must be its own */

    const char *title;    /* in place of the level's name */
    const char *intro;    /* if set, shown in a panel until Enter starts the clock */
    const char *about;    /* for the help, in place of the description of a level */
    const char *opening;  /* in the sky as the first attempt begins, in place of the goal */
    const char *caption;  /* on the bottom line, in place of the hints */
    int64_t limit_ms;     /* of play, over all attempts */
    int64_t leaves_at_ms; /* on the clock of term_now_ms */
    bool is_single_attempt;
    bool loops;            /* a win starts the next attempt at once */
    bool is_unsaved;       /* keeps the person's attempts out of their profile */
    bool is_unranked;      /* they teach the profile, but count for no best score */
    bool pauses_when_idle; /* within an attempt, for a mode that a hit does not end */
    bool has_aids;         /* for a level: a ghost, the furthest marker and practice; see aids.h */
    bool hides_tempo;
    bool any_key_leaves; /* of those who watch */
    bool escape_leaves;  /* rather than pausing */
} PlaySpec;

typedef enum {
    PLAY_WON,
    PLAY_LOST, /* hit, with no further attempt wanted */
    PLAY_GAVE_UP,
    PLAY_TIME_UP,
    PLAY_LEFT, /* to come back later, or the app is leaving, or the course would not open */
} PlayEnd;

enum { TIMING_BINS = 15, TIMING_BIN_MS = 30 };

typedef struct {
    PlayEnd end;
    int32_t attempts;
    int32_t deaths;
    int32_t coins;     /* picked up in all the attempts */
    int32_t hit_chunk; /* where the last hit was */
    bool is_idle;      /* every attempt was */
    int64_t played_ms;
    Run run; /* at the end of the last attempt */
    int32_t causes[HIT_CAUSE_COUNT];
    /* Presses by their distance from the ideal, early first; the middle bin is on time. */
    int32_t timing[TIMING_BINS];
} PlayResult;

PlayResult play_run(App *app, const PlaySpec *spec);

/* What the hold tracker is told of a key event. */
Stroke play_stroke_of(KeyPhase phase);

enum { GOAL_TEXT_BYTES = 64 };
/* "Clear 30 jumps". Returns `out`. */
const char *play_goal_text(const Template *level, char out[GOAL_TEXT_BYTES]);

#endif
