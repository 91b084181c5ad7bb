/* What every screen shares: the terminal, the player's settings and saved data, and how to quit. */
#ifndef UI_APP_H
#define UI_APP_H

#include <stdbool.h>
#include <stdint.h>

#include "base/rng.h"
#include "game/input/key_timing.h"
#include "game/replay.h"
#include "store/paths.h"
#include "store/presence.h"
#include "term/term.h"
#include "ui/lag.h"
#include "ui/preferences.h"
#include "view/hud.h"

/* The player's saved data. Only APP_SERVICES, and the code above the engine, look inside. */
typedef struct Profile Profile;

typedef struct Hosting Hosting;
typedef struct Screen Screen;
typedef struct Sound Sound;
typedef struct Viewer Viewer;

typedef struct {
    Paths paths;
    const char *profile; /* NULL for the usual one */
    bool has_input;
    KeyTiming input;
    bool has_seed;
    uint32_t seed;
    const int32_t *mode_setup; /* not owned; what the command line asks of the mode that it names */
    size_t mode_setup_count;
    int32_t fps; /* 0 for the player's setting */
    bool has_picture;
    Picture picture; /* in place of the player's setting */
    bool has_lag;
    int32_t lag_ms; /* in place of the player's setting, and on any link */
    bool thrift;
    bool no_colour;
    bool always_ncurses; /* as in TermOptions, and so is the next */
    bool input_was_data;
    bool is_spectator;    /* nobody plays, so no profile need be made */
    bool is_watch_only;   /* nor read: `profile` may stay NULL, which makes for a quicker start */
    const Viewer *viewer; /* in place of the terminal; see play/offscreen.h */
    Hosting *hosting;     /* set for a remote player, who must not reach any path; not owned */
} AppOptions;

enum { MESSAGE_LINE_BYTES = 768 };

/* What to say once the terminal is given back. */
typedef struct {
    char text[MESSAGE_LINE_BYTES]; /* may be empty */
    bool is_failure;
} ExitMessage;

typedef struct {
    char text[MESSAGE_LINE_BYTES]; /* empty for none */
    Tone tone;
    int64_t shown_ms; /* 0 until it has been drawn */
} Notice;

typedef struct {
    int64_t due;
    int64_t late; /* by more than half a frame, or left out */
} FrameCount;

/* Whether the line carries the fine picture. All of these count frames. */
typedef struct {
    int32_t turns; /* in the present second */
    int32_t shown;
    int64_t rests_until; /* as FrameCount.due counts */
    int64_t rest;        /* the length of the last rest */
} FineTrial;

/* See attendance.h. */
typedef struct {
    Presence *presence; /* NULL if this game is not listed */
    Attendee self;
    Order order;
    int64_t reminder_ms;
} AttendanceState;

typedef struct {
    AppOptions options;
    Preferences preferences;
    KeyTiming keyboard; /* how keys repeat, as calibrated and learnt; see app_timing */
    Rng rng;
    Terminal *terminal; /* NULL if there is a viewer */
    bool is_remote;     /* the player has come in over SSH */
    Grid grid;
    Screen *screen; /* the topmost */
    Profile *profile;
    Sound *sound;
    Replay last_replay; /* of the newest attempt by the player; its `rules` is 0 for none */
    Notice notice;
    AttendanceState attendance;
    FrameCount frames;
    FineTrial fine;
    Lateness lateness; /* these two are for hidden_lag.h */
    bool is_measuring_lag;
    /* Set by Ctrl-C, a signal or a hang-up. Every screen then returns at once, so a loop around
     * screens must check it. Save what must be saved on the way out. */
    bool is_leaving;
    ExitMessage exit_message;
} App;

App *app_open(const AppOptions *options, Error *error);
ExitMessage app_close(App *app);

/* The keyboard to play on: --input, else exact where releases are reported, else `keyboard`. */
KeyTiming app_timing(const App *app);
bool app_is_monochrome(const App *app);
/* With the lag that the player has given, where that applies. All zero without a terminal. */
LinkStatus app_link(const App *app);
/* Whether the terminal has UTF-8, block characters and 256 colours. */
bool app_can_show_fine(const App *app);
/* A scene with all that the options, the settings and the line decide, for a level with `look`. The
 * caller adds the run. */
Scene app_scene(const App *app, const Track *track, Pose pose, Look look);
int32_t app_fps(const App *app);
/* Called at each frame's turn, which has come `late_us` after it was due. */
void app_count_frame(App *app, int64_t late_us, bool is_shown);

/* A line at the foot of the screen until the next key. A warning that was never seen is printed on
 * the way out. */
void app_notice(App *app, Tone tone, const char *format, ...) PRINTF_LIKE(3, 4);
/* Closes every screen. `message` (which may be NULL) is printed afterwards. */
void app_leave(App *app, const char *message, bool is_failure);

#endif
