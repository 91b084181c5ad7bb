#include "term/input.h"

#include <string.h>

#include "base/text.h"

enum { BUTTON_MODIFIERS = 4 | 8 | 16, BUTTON_WHEEL = 64, OLD_MOUSE_OFFSET = 32 };
enum { KITTY_TIMEOUT_MS = 1000 };

static InputKind key_event(Input *input, bool decoded, const KeyEvent *key) {
    if (!decoded) {
        return INPUT_NOTHING;
    }
    input->event = (Event){.kind = EVENT_KEY, .key = *key};
    return INPUT_EVENT;
}

static InputKind plain_key(Input *input, Token token) {
    KeyEvent key;
    return key_event(input, plain_keys_decode(input->plain, token.bytes, token.length, &key), &key);
}

static InputKind mouse_event(Input *input, int32_t button, int32_t column, int32_t row) {
    MouseAction action;
    switch (button & ~BUTTON_MODIFIERS) {
    case 0:
        action = MOUSE_CLICK;
        break;
    case 2:
        action = MOUSE_RIGHT_CLICK;
        break;
    case BUTTON_WHEEL:
        action = MOUSE_WHEEL_UP;
        break;
    case BUTTON_WHEEL + 1:
        action = MOUSE_WHEEL_DOWN;
        break;
    default:
        return INPUT_NOTHING;
    }
    if (column < 1 || row < 1) {
        return INPUT_NOTHING;
    }
    input->event = (Event){.kind = EVENT_MOUSE, .mouse = {action, column - 1, row - 1}};
    return INPUT_EVENT;
}

/* Terminals paste line breaks as CR. The text is cleaned in place, since it only shrinks. */
static InputKind paste_event(Input *input, Token token) {
    memcpy(input->paste, token.bytes, token.length);
    input->paste[token.length] = '\0';
    char *out = input->paste;
    uint32_t previous = 0;
    for (const char *at = input->paste; at < input->paste + token.length;) {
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
    input->event = (Event){.kind = EVENT_PASTE, .paste = {input->paste, token.truncated}};
    return INPUT_EVENT;
}

static InputKind marked_sequence(Input *input, const Csi *csi) {
    if (csi->marker == '?' && csi->final == 'c') {
        return INPUT_ATTRIBUTES;
    }
    if (csi->marker == '?' && csi->final == 'u') {
        input->kitty_flags = csi->values[0][0];
        return INPUT_KITTY_FLAGS;
    }
    if (csi->marker == '<' && csi->final == 'M') {
        return mouse_event(input, (int32_t)csi->values[0][0], (int32_t)csi->values[1][0],
                           (int32_t)csi->values[2][0]);
    }
    return INPUT_NOTHING;
}

static InputKind key_sequence(Input *input, const Csi *csi, Token token) {
    KeyEvent key = {0};
    if (input->expects_releases && csi->has_parts) {
        input->releases = input->has_released = true;
    }
    if (input->releases) {
        return key_event(input, kitty_track(&input->keys, csi, &key), &key);
    }
    if (csi->final == 'u' || csi->has_parts) {
        const bool typed = kitty_decode(csi, &key) && key.phase != PHASE_RELEASE;
        key.phase = PHASE_TYPED;
        return key_event(input, typed, &key);
    }
    /* libtermkey would take these for mouse reports, and a cursor report for F3. */
    const bool report = csi->field_count > 2 || csi->final == 'M' || csi->final == 'm' ||
                        (csi->final == 'R' && csi->values[0][0] > 1);
    return report ? INPUT_NOTHING : plain_key(input, token);
}

static InputKind sequence(Input *input, Token token) {
    Csi csi;
    if (!csi_parse(token.bytes, token.length, &csi)) {
        return INPUT_NOTHING;
    }
    if (csi.marker != 0) {
        return marked_sequence(input, &csi);
    }
    if (csi.final == 'n') {
        return INPUT_STATUS;
    }
    if (csi.final == 'O' && csi.field_count == 0) {
        input->keys = (KittyKeys){0};
        input->event = (Event){.kind = EVENT_FOCUS_LOST};
        return INPUT_EVENT;
    }
    const bool focus_gained = csi.final == 'I' && csi.field_count == 0;
    return focus_gained ? INPUT_NOTHING : key_sequence(input, &csi, token);
}

static InputKind decode(Input *input, Token token) {
    switch (token.kind) {
    case TOKEN_KEY:
        return plain_key(input, token);
    case TOKEN_CSI:
        return sequence(input, token);
    case TOKEN_OLD_MOUSE:
        return mouse_event(input, token.bytes[3] - OLD_MOUSE_OFFSET,
                           token.bytes[4] - OLD_MOUSE_OFFSET, token.bytes[5] - OLD_MOUSE_OFFSET);
    case TOKEN_PASTE:
        return paste_event(input, token);
    case TOKEN_NONE:
        break;
    }
    return INPUT_NOTHING;
}

InputKind input_push(Input *input, uint8_t byte) {
    return decode(input, framer_push(&input->framer, byte));
}

int32_t input_timeout_ms(const Input *input) {
    const int32_t timeout_ms = framer_timeout_ms(&input->framer);
    /* The kitty protocol has a sequence for Escape, so there a lone ESC is a split one. */
    return input->releases && timeout_ms > 0 && input->framer.state != FRAMER_BARE_PASTE
               ? KITTY_TIMEOUT_MS
               : timeout_ms;
}

InputKind input_expire(Input *input) {
    return decode(input, framer_expire(&input->framer));
}
