/* Turns the bytes from a terminal into events and into answers to our questions. No I/O. */
#ifndef TERM_INPUT_H
#define TERM_INPUT_H

#include "term/framer.h"
#include "term/kitty.h"
#include "term/plain_keys.h"

typedef enum {
    INPUT_NOTHING,
    INPUT_EVENT,
    INPUT_STATUS,      /* the answer to ESC [ 5 n */
    INPUT_ATTRIBUTES,  /* to ESC [ c */
    INPUT_KITTY_FLAGS, /* to ESC [ ? u */
} InputKind;

/* Zeroed, with `plain` set, is ready. */
typedef struct {
    PlainKeys *plain;
    bool releases;         /* the terminal speaks the kitty protocol now */
    bool expects_releases; /* a kitty sequence then overrides the terminal's answer */
    bool has_released;     /* such a sequence has come */
    Framer framer;
    KittyKeys keys;
    Event event;          /* after INPUT_EVENT, without its time */
    uint32_t kitty_flags; /* after INPUT_KITTY_FLAGS */
    char paste[PASTE_MAX_BYTES + 1];
} Input;

InputKind input_push(Input *input, uint8_t byte);

/* As framer_timeout_ms and framer_expire. */
int32_t input_timeout_ms(const Input *input);
InputKind input_expire(Input *input);

#endif
