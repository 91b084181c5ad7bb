#include "term/framer.h"

#include <string.h>

enum { CTRL_C = 0x03, BEL = 0x07, ESC = 0x1B, DEL = 0x7F };
/* More than a name that was typed ahead, or the keys of a run that a slow line has bunched. */
enum { PROSE_BYTES = 48, PROSE_DISTINCT = 12, PROSE_BLANKS = 4 };
enum { PROSE_SAMPLE_BYTES = 256 };
enum { SATURATION = 10000000 };

static const char paste_start[] = "\033[200~";
static const char paste_end[] = "\033[201~";
static const Token nothing = {TOKEN_NONE, NULL, 0, false};

static void begin(Framer *framer, FramerState state) {
    framer->state = state;
    framer->length = 0;
    framer->end_matched = 0;
    framer->overflowed = false;
}

static void keep(Framer *framer, uint8_t byte) {
    const size_t room = framer->state >= FRAMER_PASTE ? PASTE_MAX_BYTES : FRAMER_SEQUENCE_BYTES;
    if (framer->length < room) {
        framer->bytes[framer->length++] = byte;
    } else {
        framer->overflowed = true;
    }
}

static Token finish(Framer *framer, TokenKind kind) {
    framer->state = FRAMER_GROUND;
    if (framer->overflowed && kind != TOKEN_PASTE) {
        return nothing;
    }
    return (Token){kind, framer->bytes, framer->length, framer->overflowed};
}

static Token await(Framer *framer, FramerState state, size_t count) {
    framer->state = state;
    framer->awaited = count;
    return nothing;
}

static Token push_character(Framer *framer, uint8_t byte) {
    keep(framer, byte);
    if (byte >= 0xC2 && byte <= 0xF4) {
        return await(framer, FRAMER_UTF8, byte >= 0xF0 ? 3 : byte >= 0xE0 ? 2 : 1);
    }
    return finish(framer, byte <= DEL ? TOKEN_KEY : TOKEN_NONE);
}

/* Starts a new token. An unfinished one that this byte cannot continue is dropped. */
static Token push_ground(Framer *framer, uint8_t byte) {
    begin(framer, FRAMER_GROUND);
    if (byte == ESC) {
        keep(framer, byte);
        return await(framer, FRAMER_ESCAPE, 0);
    }
    return push_character(framer, byte);
}

static Token push_escape(Framer *framer, uint8_t byte) {
    if (byte == '[' || byte == 'O') {
        keep(framer, byte);
        return await(framer, byte == '[' ? FRAMER_CSI : FRAMER_SS3, 0);
    }
    if (byte == ']' || byte == 'P') {
        return await(framer, FRAMER_STRING, 0);
    }
    return byte < ' ' && byte != '\t' ? push_ground(framer, byte) : push_character(framer, byte);
}

/* A string ends with BEL or ESC and a backslash. Any other control shows that it was a key with
 * Alt. */
static Token push_string(Framer *framer, uint8_t byte) {
    const bool follows_escape = framer->end_matched > 0;
    framer->end_matched = byte == ESC;
    if (byte == BEL || (follows_escape && byte == '\\')) {
        return finish(framer, TOKEN_NONE);
    }
    if (follows_escape) {
        push_ground(framer, ESC);
        return push_escape(framer, byte);
    }
    return byte < ' ' && byte != ESC ? push_ground(framer, byte) : nothing;
}

static Token push_csi(Framer *framer, uint8_t byte) {
    keep(framer, byte);
    if (framer->length == 3 && byte == 'M') {
        return await(framer, FRAMER_OLD_MOUSE, 3);
    }
    if (framer->length == 3 && byte == '[') { /* F1 to F5 on the Linux console */
        return await(framer, FRAMER_SS3, 0);
    }
    const bool rxvt_shift = byte == '$' && framer->length <= 5 && framer->bytes[2] != '?';
    if (byte < '@' && !rxvt_shift) {
        return nothing;
    }
    if (framer->length == strlen(paste_start) &&
        memcmp(framer->bytes, paste_start, framer->length) == 0) {
        begin(framer, FRAMER_PASTE);
        return nothing;
    }
    return finish(framer, TOKEN_CSI);
}

static Token push_ss3(Framer *framer, uint8_t byte) {
    keep(framer, byte);
    return byte < '@' ? nothing : finish(framer, TOKEN_KEY);
}

static Token push_awaited(Framer *framer, uint8_t byte, TokenKind kind) {
    keep(framer, byte);
    return --framer->awaited > 0 ? nothing : finish(framer, kind);
}

static Token push_paste(Framer *framer, uint8_t byte) {
    if (byte != (uint8_t)paste_end[framer->end_matched]) {
        for (size_t i = 0; i < framer->end_matched; i++) {
            keep(framer, (uint8_t)paste_end[i]);
        }
        framer->end_matched = 0;
        if (byte != ESC) {
            keep(framer, byte);
            return nothing;
        }
    }
    return ++framer->end_matched < strlen(paste_end) ? nothing : finish(framer, TOKEN_PASTE);
}

void framer_look_ahead(Framer *framer, const uint8_t *bytes, size_t length) {
    if (framer->state != FRAMER_GROUND || length <= strlen(paste_end)) {
        return;
    }
    bool seen[UINT8_MAX + 1] = {false};
    int32_t distinct = 0;
    int32_t blanks = 0;
    size_t count = 0;
    length = length < PROSE_SAMPLE_BYTES ? length : PROSE_SAMPLE_BYTES;
    for (; count < length && bytes[count] != ESC && bytes[count] != CTRL_C; count++) {
        distinct += !seen[bytes[count]];
        blanks += bytes[count] <= ' ' || bytes[count] > DEL; /* some scripts have no spaces */
        seen[bytes[count]] = true;
    }
    const bool ends_a_paste = count > 0 && length - count >= strlen(paste_end) &&
                              memcmp(bytes + count, paste_end, strlen(paste_end)) == 0;
    if (ends_a_paste ||
        (count >= PROSE_BYTES && distinct >= PROSE_DISTINCT && blanks >= PROSE_BLANKS)) {
        begin(framer, FRAMER_BARE_PASTE);
    }
}

bool framer_is_cut_by(const Framer *framer, uint8_t byte) {
    return framer->state == FRAMER_BARE_PASTE && (byte == ESC || byte == CTRL_C);
}

Token framer_push(Framer *framer, uint8_t byte) {
    const bool printable = byte >= ' ' && byte < DEL;
    switch (framer->state) {
    case FRAMER_ESCAPE:
        return push_escape(framer, byte);
    case FRAMER_UTF8:
        return (byte & 0xC0) == 0x80 ? push_awaited(framer, byte, TOKEN_KEY)
                                     : push_ground(framer, byte);
    case FRAMER_CSI:
        return printable ? push_csi(framer, byte) : push_ground(framer, byte);
    case FRAMER_SS3:
        return printable ? push_ss3(framer, byte) : push_ground(framer, byte);
    case FRAMER_OLD_MOUSE:
        return byte == ESC ? push_ground(framer, byte)
                           : push_awaited(framer, byte, TOKEN_OLD_MOUSE);
    case FRAMER_STRING:
        return push_string(framer, byte);
    case FRAMER_PASTE:
        return push_paste(framer, byte);
    case FRAMER_BARE_PASTE:
        keep(framer, byte);
        return nothing;
    case FRAMER_GROUND:
        break;
    }
    return push_ground(framer, byte);
}

bool framer_is_interrupted_by(const Framer *framer, uint8_t byte) {
    return byte == ESC && framer->state > FRAMER_GROUND && framer->state < FRAMER_STRING;
}

Token framer_expire(Framer *framer) {
    if (framer->state >= FRAMER_PASTE) {
        framer->overflowed = framer->overflowed || framer->state == FRAMER_PASTE;
        return finish(framer, TOKEN_PASTE);
    }
    return finish(framer, TOKEN_NONE);
}

static void add_digit(uint32_t *value, uint8_t digit) {
    if (*value < SATURATION) {
        *value = *value * 10 + (uint32_t)(digit - '0');
    }
}

bool csi_parse(const uint8_t *bytes, size_t length, Csi *csi) {
    *csi = (Csi){.final = (char)bytes[length - 1]};
    size_t at = 2;
    if (bytes[at] >= '<' && bytes[at] <= '?') {
        csi->marker = (char)bytes[at++];
    }
    int32_t field = 0;
    int32_t part = 0;
    for (; at + 1 < length; at++) {
        if (bytes[at] == ';') {
            field++;
            part = 0;
        } else if (bytes[at] == ':') {
            part++;
            csi->has_parts = true;
        } else if (bytes[at] < '0' && at + 2 == length) {
            csi->intermediate = (char)bytes[at];
        } else if (bytes[at] < '0' || bytes[at] > '9') {
            return false;
        } else if (field < CSI_FIELDS && part < CSI_PARTS) {
            add_digit(&csi->values[field][part], bytes[at]);
        }
        csi->field_count = field + 1;
    }
    return true;
}
