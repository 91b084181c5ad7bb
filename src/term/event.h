/* What can happen at a terminal. */
#ifndef TERM_EVENT_H
#define TERM_EVENT_H

#include "term/key.h"

typedef enum {
    EVENT_TIMEOUT,
    EVENT_KEY,
    EVENT_MOUSE,
    EVENT_PASTE,
    EVENT_FOCUS_LOST, /* every key counts as released */
    EVENT_NOT_ESCAPE, /* the last Esc has turned out to be the start of something else */
    EVENT_RESIZE,     /* draw again at term_size */
    EVENT_RESUMED,    /* back from Ctrl-Z: every key is released, and the size may differ */
    EVENT_KEYBOARD,   /* the terminal has said whether it reports releases */
    EVENT_QUIT,       /* Ctrl-C, which is in `key`; or SIGINT or SIGTERM, with KEY_NONE there */
    EVENT_HANGUP,     /* the terminal is gone; every later wait returns this at once */
} EventKind;

typedef enum {
    MOUSE_CLICK,
    MOUSE_RIGHT_CLICK,
    MOUSE_WHEEL_UP,
    MOUSE_WHEEL_DOWN,
    MOUSE_DRAG, /* this and the next are of the left button, and come only if they are asked for */
    MOUSE_RELEASE,
} MouseAction;

typedef enum { MOUSE_USE_NONE, MOUSE_USE_CLICKS, MOUSE_USE_DRAGS } MouseUse;

/* On a plain terminal the Esc key sends the byte that also starts most other keys, and a slow link
 * can part that byte from the rest. This says how to tell the two apart. */
typedef enum {
    ESCAPE_PATIENT, /* wait long enough for the rest of any key */
    ESCAPE_CAREFUL, /* and drop an Esc and a key that may together be one key with Alt */
    ESCAPE_QUICK,   /* wait only as long as a player would not notice */
} EscapePolicy;

typedef struct {
    MouseAction action;
    int32_t x; /* the cell, counted from 0 */
    int32_t y;
} MouseEvent;

enum { PASTE_MAX_BYTES = 4096 };

typedef struct {
    /* Valid UTF-8 with no control but '\n' and '\t'. It lasts until the next wait. */
    const char *text;
    bool truncated;
} PasteEvent;

typedef struct {
    EventKind kind;
    int64_t time_ms; /* when its bytes were read, on the clock of term_now_ms */
    KeyEvent key;
    MouseEvent mouse;
    PasteEvent paste;
} Event;

#endif
