/* Turns the bytes from a terminal into events and answers, however a slow link has cut them up.
 * This is where time comes in: it decides whether an ESC is the Esc key or the start of another.
 * No I/O and no clock. */
#ifndef TERM_INPUT_H
#define TERM_INPUT_H

#include "base/buffer.h"
#include "term/decoder.h"

/* Why an unfinished sequence may be none. The next byte decides. */
typedef enum {
    DOUBT_NONE,
    DOUBT_TYPED, /* its '[' or 'O' came alone, long after the ESC, so it may be a key of its own */
    DOUBT_STALE, /* nothing more has come for seconds, so it may have been a key with Alt */
} Doubt;

/* The start of a token that is still waiting for the rest. */
typedef struct {
    int64_t heard_ms;
    bool was_given_as_escape; /* its first byte has been reported as the Esc key */
    Doubt doubt;
} Wait;

/* Zeroed, with `decoder.plain` set, is ready. */
typedef struct {
    Decoder decoder;
    EscapePolicy policy;
    int32_t items_taken;

    Buffer unread;
    size_t unread_at;
    int64_t read_ms;

    Framer framer;
    Wait wait;
    /* An unfinished token that another ESC broke off. If only an answer came between, as a
     * multiplexer can arrange, it carries on afterwards. */
    Framer interrupted;
    Wait interrupted_wait;
    int64_t interrupted_after_ms; /* the silence before that other ESC */
} Input;

/* Drops what is unread or unfinished, and what was learnt about the terminal but for its claim. */
void input_reset(Input *input);
void input_free(Input *input);

/* Adds the bytes of a read. Take every item before the next read. */
void input_receive(Input *input, const char *bytes, size_t length, int64_t now_ms);
/* False once the bytes have run out. The text of a paste lasts until the next call. */
bool input_next(Input *input, InputItem *item);

/* If nothing has been received by this time, call input_expire and take the items that it gives.
 * INT64_MAX when nothing is waiting. */
int64_t input_deadline_ms(const Input *input);
void input_expire(Input *input, int64_t now_ms);

#endif
