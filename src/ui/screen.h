/* The event loop. A screen is a table of operations; running one shows it until it is done, and an
 * operation may run another on top, so a series of screens reads as a series of calls.
 *
 *     Screen screen = {.ops = &OPS, .self = &state, .title = "Inbox", .keys = KEY_TABLE(KEYS)};
 *     screen_run(app, &screen);
 */
#ifndef UI_SCREEN_H
#define UI_SCREEN_H

#include "ui/app.h"
#include "ui/keys.h"

enum { SCREEN_LEAST_WIDTH = 60, SCREEN_LEAST_HEIGHT = 18 };

/* All but `draw` may be NULL. */
typedef struct {
    /* `body` is blank. It leaves out the title line, if there is a title, and the hint line. */
    void (*draw)(Screen *screen, Grid *grid, Rect body);
    /* For a key of the screen's table. */
    void (*act)(Screen *screen, int32_t action);
    /* Sees every event first, and returns true if it has used it. Taking EVENT_QUIT stops the quit.
     * Of the keys that nobody takes, '?' opens the help, and Esc and Q close the screen. */
    bool (*event)(Screen *screen, const Event *event);
    /* Called before each wait. Returns when to be called again: TERM_NO_DEADLINE to sleep, or
     * `now_ms` to go on with some work as soon as the keys are seen to. */
    int64_t (*tick)(Screen *screen, int64_t now_ms);
} ScreenOps;

/* The operations may change any of this while the screen runs. */
struct Screen {
    const ScreenOps *ops;
    void *self;
    const char *title;    /* may be NULL */
    const char *subtitle; /* at the right of the title line; may be NULL */
    const char *about;    /* shown in the help above the keys; may be NULL */
    KeyTable keys;
    bool is_done;
    bool is_bare;      /* draws its own last line, in place of the hints */
    bool is_opaque;    /* draws every cell, so `body` need not be blank */
    bool is_overlay;   /* drawn over the screen below */
    bool is_animating; /* drawn at the frame rate rather than after each event */
    bool wants_mouse;
    bool wants_drags; /* with `wants_mouse`; else `event` never sees MOUSE_DRAG or MOUSE_RELEASE */
    bool holds_work;  /* a stray key here, or on a screen above, could lose what was typed */
    bool wants_releases; /* else `event` never sees PHASE_RELEASE */
    bool has_no_help;
    /* For a screen that follows play: the keys of play are ignored for this long after it opens. */
    int32_t ignore_moves_ms;

    /* Set by screen_run. */
    App *app;
    Screen *below;
    int64_t ignoring_until_ms;
    int64_t frame_due_us;
};

/* Returns when the screen is done, or the app is leaving. */
void screen_run(App *app, Screen *screen);

/* For an animating screen: draws the next frame without waiting until it is due. */
void screen_draw_now(Screen *screen);
/* Below the least size a request for more room is shown, and keys are ignored. */
bool screen_fits(const App *app);

/* The menu style of a tone. */
Style screen_tone_style(Tone tone);

#endif
