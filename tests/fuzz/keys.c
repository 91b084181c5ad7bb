/* The target for bytes from a terminal: the framer and the decoders behind it. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "fuzz/target.h"
#include "term/input.h"

enum { LONG_SILENCE_MS = 10000 };

static void sample(int32_t index, Buffer *out) {
    static const char *const SAMPLES[] = {
        "w\xE6\xBC\xA2\033x\033[A\033OD\033[1;5C\033[15~\033[[A\033[0n\033[?62;22c\033[O",
        "\033[?11u\033[119;1:1;119u\033[119;1:2u\033[1;1:3A\033[1094:1062:119;2u\033[119;1:3u",
        "\033[<0;300;2M\033[M !\"\033[200~one\r\ntwo\033[A\033[201~\033\033[Z",
        "\033[38;72;0;1;0;1_\033[0;0;27;1;0;1_\033[38;72;0;0;0;1_\033]11;0\033\\\033[0;;233u",
        "A page of text that arrives all at once, with no brackets.\rIt goes on.\003",
    };
    buffer_append(out, SAMPLES[index]);
}

static bool is_sound_event(const InputItem *item) {
    const InputKind kind = item->kind;
    const Event *event = &item->event;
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

/* Returns whether there was an event, and leaves the last item in `item`. */
static bool take_items(Input *input, InputItem *item) {
    bool heard = false;
    while (input_next(input, item)) {
        heard |= is_sound_event(item);
    }
    return heard;
}

static bool parse(const char *bytes, size_t length) {
    static PlainKeys *plain;
    plain = plain != NULL ? plain : plain_keys_new("xterm");
    FUZZ_REQUIRE(plain != NULL);
    bool heard = false;
    for (int32_t releases = 0; releases < 2; releases++) {
        Input *input = memory_new(1, sizeof *input);
        input->decoder.plain = plain;
        input->decoder.releases.is_wanted = input->decoder.releases.is_believed = releases == 1;
        InputItem item = {0};
        input_receive(input, bytes, length, 0);
        heard |= take_items(input, &item);
        input_expire(input, LONG_SILENCE_MS);
        heard |= take_items(input, &item);
        /* Whatever came before, the keyboard works again after a silence. */
        FUZZ_REQUIRE(input_deadline_ms(input) == INT64_MAX);
        input_receive(input, "w", 1, 2 * (int64_t)LONG_SILENCE_MS);
        FUZZ_REQUIRE(take_items(input, &item) && item.event.key.key.code == 'w');
        buffer_free(&input->unread);
        free(input);
    }
    return heard;
}

const FuzzTarget FUZZ_KEYS = {"keys", 5, sample, parse};
