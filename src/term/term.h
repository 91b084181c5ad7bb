/* The terminal: shows a Grid, and turns input and signals into events.
 *
 * One may be open at a time. However the program ends or is suspended, even by a crash, the
 * terminal is left as it was found. No call blocks on output. */
#ifndef TERM_TERM_H
#define TERM_TERM_H

#include "base/error.h"
#include "base/grid.h"
#include "term/event.h"
#include "term/link_status.h"

typedef struct Terminal Terminal;

enum { TERM_THRIFT_BYTES_PER_S = 4400 };

typedef struct {
    int32_t width;
    int32_t height;
} TermSize;

/* Zeroed options are the defaults. */
typedef struct {
    bool no_colour;        /* NO_COLOR sets this too */
    bool no_releases;      /* ask for neither the kitty protocol nor win32-input-mode */
    bool expects_releases; /* use the kitty protocol at once, until the terminal says that it cannot
                            */
    bool no_suspend;       /* ignore Ctrl-Z: there is no shell to go back to */
    bool always_ncurses;   /* send the moving picture through ncurses too */
    bool input_was_data; /* standard input held a file, so keys may come from the terminal itself */
    int32_t budget_bytes_per_s; /* a cap on animation, or 0 */
    TermSize most;              /* a larger terminal is used only this far; 0 for no limit */
    int32_t idle_limit_ms;      /* this long without a key counts as a hang-up; 0 for no limit */
    /* A terminal that has answered before, and is then silent for this long though it is asked,
     * counts as hung up; 0 for no limit. */
    int32_t silence_limit_ms;
} TermOptions;

#define TERM_NO_DEADLINE INT64_MAX

/* Takes over standard input and output. NULL, with the reason, if they cannot show the game. */
Terminal *term_open(const TermOptions *options, Error *error);
/* `terminal` may be NULL. */
void term_close(Terminal *terminal);

/* A monotonic clock; it needs no open terminal. */
int64_t term_now_ms(void);

TermSize term_size(const Terminal *terminal);
/* 256, 16, 8, or 0 for monochrome, which includes animating at QUALITY_NO_COLOUR. */
int32_t term_colours(const Terminal *terminal);
/* Whether colours can be sent as red, green and blue to the moving picture. */
bool term_has_true_colour(const Terminal *terminal);
/* Whether the glyph shows as itself, and not as a substitute. */
bool term_can_show(const Terminal *terminal, uint32_t glyph);

/* Sends what differs from the last frame, if anything. A grid of the wrong size is clipped or
 * padded. If the terminal is not taking output, the latest frame follows when it does. */
void term_show(Terminal *terminal, const Grid *grid);
/* Makes the next term_show paint everything, for a screen that something else wrote on. */
void term_invalidate(Terminal *terminal);

/* The next event, or EVENT_TIMEOUT once term_now_ms reaches `deadline_ms`. A deadline in the past
 * still returns input that is waiting. */
Event term_wait(Terminal *terminal, int64_t deadline_ms);

/* Whether presence_wake has been called on this process since the last call. That also ends a wait
 * early, with EVENT_TIMEOUT. */
bool term_take_wake(void);

/* Whether the hang-up was that of TermOptions.idle_limit_ms. */
bool term_idled_out(const Terminal *terminal);

/* False until the terminal says that it does, about one round trip after opening. False
 * again, with an EVENT_KEYBOARD, if its keys show that it does not. */
bool term_reports_releases(const Terminal *terminal);
/* Whether EVENT_KEYBOARD has come. On a terminal that answers nothing it never does. */
bool term_keyboard_known(const Terminal *terminal);
/* Off at first, since it takes text selection away from the user. */
void term_set_mouse(Terminal *terminal, MouseUse use);
void term_set_escape_policy(Terminal *terminal, EscapePolicy policy);

/* While animating, frames go through the game's own painter and carry probes that measure the link.
 * Still frames go through ncurses. `shown` is the grid last given to term_show, unchanged, so that
 * one can carry on from the other. Cheap to call on every frame. */
void term_set_animating(Terminal *terminal, bool animating, const Grid *shown);
/* Ask at each tick of an animation, and skip drawing if not: that frame would only queue up as
 * lag. Always true while not animating. */
bool term_ready_for_frame(Terminal *terminal);
/* Leaving out the scenery is the caller's part; term_show drops the colour by itself. */
LinkStatus term_link(const Terminal *terminal);

#endif
