/* What a visitor asks for by the words after the host's name, as in `ssh -t play@host demo thrift`.
 * Only whole known words and the number in lag=MS are taken. */
#ifndef FEATURES_HOST_REQUEST_H
#define FEATURES_HOST_REQUEST_H

#include <stdbool.h>

#include "base/buffer.h"
#include "base/error.h"
#include "game/mode.h"

typedef enum {
    WORD_PLAY,
    WORD_MODE, /* the name of any mode */
    WORD_DEMO,
    WORD_EDIT,
    WORD_SCORES,
    WORD_LIVE,
    WORD_STUDY,
    WORD_KEYS,
    WORD_MENU,
    WORD_HELP,
    WORD_EXPORT,
    /* The rest go with any of those. */
    WORD_GUEST,
    WORD_THRIFT,
    WORD_NO_COLOR,
    WORD_COUNT
} RequestWord;

typedef struct {
    RequestWord start;
    Mode mode; /* for WORD_MODE */
    bool as_guest;
    bool thrift;
    bool no_colour;
    bool has_lag;
    int32_t lag_ms;
} Request;

/* `command` is SSH_ORIGINAL_COMMAND, or NULL. */
bool request_parse(const char *command, Request *request, Error *error);

/* Adds lines that list the words. */
void request_write_help(Buffer *out);

#endif
