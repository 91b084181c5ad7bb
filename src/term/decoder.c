#include "term/decoder.h"

#include <string.h>

#include "base/text.h"
#include "term/kitty.h"
#include "term/win32_keys.h"

enum { BUTTON_LEFT = 0, BUTTON_RIGHT = 2, BUTTON_NONE = 3, BUTTON_MOVED = 32, BUTTON_WHEEL = 64 };
enum { BUTTON_MODIFIERS = 4 | 8 | 16, OLD_MOUSE_OFFSET = 32, WIN32_MODE = 9001 };

static void add_item(Decoder *decoder, InputItem item) {
    if (decoder->item_count < DECODER_MOST_ITEMS) {
        item.event.time_ms = decoder->now_ms;
        decoder->items[decoder->item_count++] = item;
    }
}

static void add_event(Decoder *decoder, Event event) {
    add_item(decoder, (InputItem){.kind = INPUT_EVENT, .event = event});
}

void decoder_insert(Decoder *decoder, int32_t index, Event event) {
    add_event(decoder, event);
    InputItem *items = decoder->items;
    const InputItem added = items[decoder->item_count - 1];
    memmove(items + index + 1, items + index,
            (size_t)(decoder->item_count - 1 - index) * sizeof *items);
    items[index] = added;
}

static void add_key(Decoder *decoder, KeyEvent key) {
    add_event(decoder, (Event){.kind = EVENT_KEY, .key = key});
}

void decoder_doubt_releases(Decoder *decoder) {
    Releases *releases = &decoder->releases;
    for (int32_t i = 0; i < releases->held_count; i++) {
        const KeyEvent *press = &releases->held[i].press.event;
        add_key(decoder,
                (KeyEvent){.key = press->key, .base = press->base, .phase = PHASE_RELEASE});
    }
    *releases =
        (Releases){.is_wanted = releases->is_wanted, .is_confirmed = releases->is_confirmed};
    add_event(decoder, (Event){.kind = EVENT_KEYBOARD});
}

static void believe_releases(Decoder *decoder) {
    if (!decoder->releases.is_believed) {
        decoder->releases.is_believed = true;
        add_event(decoder, (Event){.kind = EVENT_KEYBOARD});
    }
}

static void take_report(Decoder *decoder, KeyReport report) {
    Releases *releases = &decoder->releases;
    const bool is_release = report.event.phase == PHASE_RELEASE;
    if (is_release && releases->is_wanted) {
        releases->is_proven = true;
        believe_releases(decoder);
    } else if (releases->is_believed &&
               releases_contradicted_by(releases, &report, decoder->now_ms)) {
        decoder_doubt_releases(decoder);
    }
    if (releases->is_believed) {
        if (releases_track(releases, &report, decoder->now_ms)) {
            add_key(decoder, report.event);
        }
    } else if (!is_release) {
        report.event.phase = PHASE_TYPED;
        add_key(decoder, report.event);
    }
}

/* A terminal that reports releases sends no key in the plain way. Text beyond ASCII is no sign
 * either way, as it may come from an input method. */
static void add_plain_key(Decoder *decoder, KeyEvent key) {
    const Releases *releases = &decoder->releases;
    if (releases->is_believed && (releases->is_confirmed || releases->uses_win32) &&
        key.text <= '~') {
        decoder_doubt_releases(decoder);
    }
    add_key(decoder, key);
}

void decoder_take_escape(Decoder *decoder) {
    add_plain_key(decoder, key_typed((Key){KEY_ESCAPE, 0}));
}

static void take_plain_key(Decoder *decoder, Token token) {
    KeyEvent key;
    if (plain_keys_decode(decoder->plain, token.bytes, token.length, &key)) {
        add_plain_key(decoder, key);
    }
}

static void take_mouse(Decoder *decoder, int32_t button, int32_t column, int32_t row) {
    MouseAction action;
    switch (button & ~BUTTON_MODIFIERS) {
    case BUTTON_LEFT:
        action = MOUSE_CLICK;
        break;
    case BUTTON_RIGHT:
        action = MOUSE_RIGHT_CLICK;
        break;
    case BUTTON_WHEEL:
        action = MOUSE_WHEEL_UP;
        break;
    case BUTTON_WHEEL + 1:
        action = MOUSE_WHEEL_DOWN;
        break;
    case BUTTON_LEFT + BUTTON_MOVED:
        action = MOUSE_DRAG;
        break;
    case BUTTON_NONE:
        action = MOUSE_RELEASE;
        break;
    default:
        return;
    }
    if (column >= 1 && row >= 1 && (action < MOUSE_DRAG || decoder->wants_drags)) {
        add_event(decoder, (Event){.kind = EVENT_MOUSE, .mouse = {action, column - 1, row - 1}});
    }
}

/* Terminals paste line breaks as CR. The text is cleaned in place, since it only shrinks. */
static void take_paste(Decoder *decoder, Token token) {
    memcpy(decoder->paste, token.bytes, token.length);
    decoder->paste[token.length] = '\0';
    char *out = decoder->paste;
    uint32_t previous = 0;
    for (const char *at = decoder->paste; at < decoder->paste + token.length;) {
        const uint32_t code = text_decode(&at);
        if (code == 0) {
            at++;
        } else if (code == '\r' || (code == '\n' && previous != '\r')) {
            *out++ = '\n';
        } else if (code == '\t' || key_is_character(code)) {
            out += text_encode(code, out);
        }
        previous = code;
    }
    *out = '\0';
    add_event(decoder, (Event){.kind = EVENT_PASTE, .paste = {decoder->paste, token.truncated}});
}

static void take_marked(Decoder *decoder, const Csi *csi) {
    const uint32_t first = csi->values[0][0];
    const int32_t column = (int32_t)csi->values[1][0];
    const int32_t row = (int32_t)csi->values[2][0];
    if (csi->marker == '?' && csi->final == 'c') {
        add_item(decoder,
                 (InputItem){.kind = INPUT_ATTRIBUTES, .value = csi->field_count == 1 ? first : 0});
    } else if (csi->marker == '?' && csi->final == 'u') {
        add_item(decoder, (InputItem){.kind = INPUT_KITTY_FLAGS, .value = first});
    } else if (csi->marker == '?' && csi->final == 'y' && first == WIN32_MODE) {
        add_item(decoder, (InputItem){.kind = INPUT_WIN32_MODE, .value = csi->values[1][0]});
    } else if (csi->marker == '<' && csi->final == 'M') {
        take_mouse(decoder, (int32_t)first, column, row);
    } else if (csi->marker == '<' && csi->final == 'm' &&
               (first & ~(uint32_t)BUTTON_MODIFIERS) == BUTTON_LEFT) {
        take_mouse(decoder, BUTTON_NONE, column, row);
    }
}

/* Text in key records is framed a second time. A record is never unwrapped twice, since the token
 * that holds it would be overwritten. */
static void take_wrapped_text(Decoder *decoder, uint32_t code) {
    char bytes[TEXT_CHAR_BYTES];
    const size_t length = code != 0 ? text_encode(code, bytes) : 0;
    for (size_t i = 0; i < length; i++) {
        const Token token = framer_push(&decoder->wrapped, (uint8_t)bytes[i]);
        KeyEvent key;
        if (token.kind == TOKEN_KEY) {
            if (plain_keys_decode(decoder->plain, token.bytes, token.length, &key)) {
                add_key(decoder, key);
            }
        } else if (token.kind != TOKEN_CSI || token.bytes[token.length - 1] != '_') {
            decoder_take(decoder, token);
        }
    }
}

static void take_win32_record(Decoder *decoder, const Csi *csi) {
    Releases *releases = &decoder->releases;
    KeyReport report;
    const bool is_key = !win32_keys_is_text(csi) && win32_keys_decode(csi, &report);
    const bool is_pasting =
        decoder->wrapped.state == FRAMER_PASTE &&
        !(is_key && report.event.key.modifiers == MOD_CTRL && report.event.base == 'c');
    if (win32_keys_is_text(csi) || is_pasting) {
        take_wrapped_text(decoder, win32_keys_character(csi, &decoder->first_half));
    } else if (is_key) {
        decoder->wrapped.state = FRAMER_GROUND;
        /* Where Windows Terminal does not answer for the mode, the first record is the claim. */
        if (releases->is_wanted && !releases->has_sent_win32) {
            releases->uses_win32 = true;
            believe_releases(decoder);
        }
        releases->has_sent_win32 = true;
        take_report(decoder, report);
    }
}

static void take_key_sequence(Decoder *decoder, const Csi *csi, Token token) {
    const uint32_t *text = kitty_composed_text(csi);
    if (text != NULL) {
        for (int32_t i = 0; i < CSI_PARTS && key_is_character(text[i]); i++) {
            add_key(decoder, key_typed((Key){text[i], 0}));
        }
        return;
    }
    /* Arrows and function keys look the same in the kitty protocol as on a plain terminal. */
    const Releases *releases = &decoder->releases;
    const bool is_kitty_only = csi->final == 'u' || csi->has_parts;
    const bool expects_kitty =
        releases->is_believed && (!releases->uses_win32 || releases->is_confirmed);
    KeyReport report;
    if ((is_kitty_only || expects_kitty) && kitty_decode(csi, &report)) {
        take_report(decoder, report);
        return;
    }
    /* libtermkey would take these for mouse reports, and a cursor report for F3. */
    const bool is_answer = csi->field_count > 2 || csi->final == 'M' || csi->final == 'm' ||
                           (csi->final == 'R' && csi->values[0][0] > 1);
    if (!is_kitty_only && !is_answer) {
        take_plain_key(decoder, token);
    }
}

static void take_sequence(Decoder *decoder, Token token) {
    Csi csi;
    if (!csi_parse(token.bytes, token.length, &csi)) {
        return;
    }
    if (csi.marker != 0 || csi.intermediate != 0) {
        take_marked(decoder, &csi);
    } else if (csi.final == 'n') {
        add_item(decoder, (InputItem){.kind = INPUT_STATUS});
    } else if (csi.final == '_') {
        take_win32_record(decoder, &csi);
    } else if (csi.final == 'O' && csi.field_count == 0) {
        releases_forget_keys(&decoder->releases);
        add_event(decoder, (Event){.kind = EVENT_FOCUS_LOST});
    } else if (csi.final != 'I' || csi.field_count != 0) {
        take_key_sequence(decoder, &csi, token);
    }
}

void decoder_take(Decoder *decoder, Token token) {
    switch (token.kind) {
    case TOKEN_KEY:
        take_plain_key(decoder, token);
        break;
    case TOKEN_CSI:
        take_sequence(decoder, token);
        break;
    case TOKEN_OLD_MOUSE:
        take_mouse(decoder, token.bytes[3] - OLD_MOUSE_OFFSET, token.bytes[4] - OLD_MOUSE_OFFSET,
                   token.bytes[5] - OLD_MOUSE_OFFSET);
        break;
    case TOKEN_PASTE:
        take_paste(decoder, token);
        break;
    case TOKEN_NONE:
        break;
    }
}
