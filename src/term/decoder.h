/* Turns whole tokens from the framer into events, and into answers to the program's questions. */
#ifndef TERM_DECODER_H
#define TERM_DECODER_H

#include "term/framer.h"
#include "term/plain_keys.h"
#include "term/releases.h"

typedef enum {
    INPUT_EVENT,
    INPUT_STATUS,      /* the answer to ESC [ 5 n */
    INPUT_ATTRIBUTES,  /* to ESC [ c */
    INPUT_KITTY_FLAGS, /* to ESC [ ? u */
    INPUT_WIN32_MODE,  /* to ESC [ ? 9001 $ p */
} InputKind;

typedef struct {
    InputKind kind;
    Event event;
    uint32_t value; /* the flags, the state of the mode, or a class that came with no features */
} InputItem;

/* The most that one token can give: the release of every held key, and some more. */
enum { DECODER_MOST_ITEMS = RELEASES_MOST_HELD + CSI_PARTS + 8 };

/* Zeroed, with `plain` set, is ready. */
typedef struct {
    PlainKeys *plain;
    Releases releases;
    bool wants_drags;
    int64_t now_ms; /* set by the caller: the time of the events that follow */
    InputItem items[DECODER_MOST_ITEMS];
    int32_t item_count;
    Framer wrapped; /* for what Windows sends inside key records */
    uint32_t first_half;
    char paste[PASTE_MAX_BYTES + 1];
} Decoder;

/* These append to `items`. */
void decoder_take(Decoder *decoder, Token token);
void decoder_take_escape(Decoder *decoder);
/* Puts an event ahead of the item at `index`. */
void decoder_insert(Decoder *decoder, int32_t index, Event event);
/* Releases every held key, and stops believing that the terminal reports releases. */
void decoder_doubt_releases(Decoder *decoder);

#endif
