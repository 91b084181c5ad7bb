/* The target for bytes from a terminal: the framer and the decoders behind it. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "fuzz/target.h"
#include "term/input.h"

static void sample(int32_t index, Buffer *out) {
    static const char *const SAMPLES[] = {
        "w\xE6\xBC\xA2\033x\033[A\033OD\033[1;5C\033[15~\033[[A\033[0n\033[?62;22c\033[O",
        "\033[?11u\033[119;1:1;119u\033[119;1:2u\033[1;1:3A\033[1094:1062:119;2u\033[119;1:3u",
        "\033[<0;300;2M\033[M !\"\033[200~one\r\ntwo\033[A\033[201~\033\033[Z",
        "A page of text that arrives all at once, with no brackets.\rIt goes on.\003",
    };
    buffer_append(out, SAMPLES[index]);
}

static bool is_sound_event(const Input *input, InputKind kind) {
    const Event *event = &input->event;
    if (kind == INPUT_EVENT && event->kind == EVENT_KEY) {
        FUZZ_REQUIRE(event->key.base != 0 && text_is_valid(key_name(event->key.key).text));
        FUZZ_REQUIRE(event->key.text == 0 || key_is_character(event->key.text));
    } else if (kind == INPUT_EVENT && event->kind == EVENT_MOUSE) {
        FUZZ_REQUIRE(event->mouse.x >= 0 && event->mouse.y >= 0);
    } else if (kind == INPUT_EVENT && event->kind == EVENT_PASTE) {
        FUZZ_REQUIRE(text_is_valid(event->paste.text) && strchr(event->paste.text, '\033') == NULL);
    }
    return kind == INPUT_EVENT;
}

static bool feed(Input *input, const uint8_t *bytes, size_t length) {
    bool heard = false;
    for (size_t at = 0; at < length;) {
        framer_look_ahead(&input->framer, bytes + at, length - at);
        const bool is_cut = framer_is_cut_by(&input->framer, bytes[at]);
        heard |= is_sound_event(input, is_cut ? input_expire(input) : input_push(input, bytes[at]));
        at += !is_cut;
    }
    return is_sound_event(input, input_expire(input)) || heard;
}

static bool parse(const char *bytes, size_t length) {
    static PlainKeys *plain;
    plain = plain != NULL ? plain : plain_keys_new("xterm");
    FUZZ_REQUIRE(plain != NULL);
    bool heard = false;
    for (int32_t releases = 0; releases < 2; releases++) {
        Input *input = memory_new(1, sizeof *input);
        input->plain = plain;
        input->releases = input->expects_releases = releases == 1;
        heard |= feed(input, (const uint8_t *)bytes, length);
        /* Whatever came before, the keyboard works again after a silence. */
        FUZZ_REQUIRE(input_timeout_ms(input) == 0);
        FUZZ_REQUIRE(input_push(input, 'w') == INPUT_EVENT && input->event.key.key.code == 'w');
        free(input);
    }
    return heard;
}

const FuzzTarget FUZZ_KEYS = {"keys", 4, sample, parse};
