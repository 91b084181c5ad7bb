/* Cuts the bytes from a terminal into whole keys, control sequences and pastes, wherever the reads
 * happened to split them. Its memory is fixed: what is too long or malformed is dropped. */
#ifndef TERM_FRAMER_H
#define TERM_FRAMER_H

#include <stddef.h>

#include "term/event.h"

enum { FRAMER_SEQUENCE_BYTES = 256 };

typedef enum {
    TOKEN_NONE,
    TOKEN_KEY,       /* a character or control, perhaps after ESC; or ESC O x; or ESC [ [ x */
    TOKEN_CSI,       /* ESC [, parameters and a final byte */
    TOKEN_OLD_MOUSE, /* ESC [ M and three bytes */
    TOKEN_PASTE,     /* what stood between the brackets, as it came */
} TokenKind;

typedef struct {
    TokenKind kind;
    const uint8_t *bytes; /* lasts until the next call */
    size_t length;
    bool truncated;
} Token;

typedef enum {
    FRAMER_GROUND,
    FRAMER_ESCAPE,
    FRAMER_UTF8,
    FRAMER_CSI,
    FRAMER_SS3,
    FRAMER_OLD_MOUSE,
    FRAMER_STRING, /* an answer such as ESC ] ... BEL, which is dropped */
    FRAMER_PASTE,
    FRAMER_BARE_PASTE,
} FramerState;

/* Zeroed is ready. */
typedef struct {
    FramerState state;
    size_t length;
    size_t awaited;     /* bytes still to come of a character or a mouse report */
    size_t end_matched; /* how much of the closing bracket a paste ends with */
    bool overflowed;
    uint8_t bytes[PASTE_MAX_BYTES];
} Framer;

/* Some terminals put no brackets around a paste. Given the rest of a read, this starts a paste
 * if the read holds more prose than anyone could have typed at once, or the end of a paste
 * whose start a stall has cut off. A silence ends the paste. */
void framer_look_ahead(Framer *framer, const uint8_t *bytes, size_t length);
/* Whether this byte ends such a paste too: then call framer_expire before pushing it. */
bool framer_is_cut_by(const Framer *framer, uint8_t byte);

Token framer_push(Framer *framer, uint8_t byte);

/* Whether this byte would break off an unfinished key or sequence by starting another. */
bool framer_is_interrupted_by(const Framer *framer, uint8_t byte);

/* Ends the unfinished input after a silence. Only a paste gives a token. */
Token framer_expire(Framer *framer);

enum { CSI_FIELDS = 5, CSI_PARTS = 16 };

/* A control sequence taken apart: ESC [ marker  a:b:c ; d:e:f ; ...  final. */
typedef struct {
    char marker;       /* one of "<=>?", or 0 */
    char intermediate; /* such as '$' before the final byte, or 0 */
    char final;
    int32_t field_count; /* as sent, which may be more than are kept */
    bool has_parts;
    uint32_t values[CSI_FIELDS][CSI_PARTS]; /* 0 where left out; huge numbers saturate */
} Csi;

/* `bytes` is a TOKEN_CSI. Returns false if it does not have the form of a Csi. */
bool csi_parse(const uint8_t *bytes, size_t length, Csi *csi);

#endif
