/* From bytes to events: the framer, the kitty protocol and libtermkey together. */
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "support/testing.h"
#include "term/driver.h"
#include "term/input.h"

typedef struct {
    const char *bytes;
    const char *events;
} Case;

static Input input;
static Buffer heard;

static const Case plain_cases[] = {
    {"w", "typed w text=w|"},
    {"W", "typed W text=W base=w|"},
    {" ", "typed Space text=Space|"},
    {"\xE6\xBC\xA2", "typed \xE6\xBC\xA2 text=\xE6\xBC\xA2|"},
    {"\r\n\t\177\b", "typed Enter|typed Enter|typed Tab|typed Backspace|typed Backspace|"},
    {"\023\003", "typed Ctrl-S|typed Ctrl-C|"},
    {"\033x", "typed Alt-x|"},
    {"\033[A\033OD\033[1;5C\033[Z", "typed Up|typed Left|typed Ctrl-Right|typed Shift-Tab|"},
    {"\033[H\033[4~\033[5~\033[3~", "typed Home|typed End|typed PgUp|typed Delete|"},
    {"\033OP\033[15~", "typed F1|typed F5|"},
    {"\033\033[0n", "typed Esc|status|"},
    {"\033[?62;22c\033[?5u", "attributes|flags 5|"},
    {"\033[12;40R\033[?2026;2$y\033[>1;2;3c\033[I", ""},
    {"\033[O", "focus lost|"},
    {"\033[<0;300;2M\033[<0;300;2m\033[<65;1;1M\033[<32;1;1M", "click 299,1|wheel-down 0,0|"},
    {"\033[M !\"\033[M#!\"", "click 0,1|"},
    {"\033[200~a\r\nb\033[A\033[20\003\033\033[201~", "paste 8 a\nb[A[20|"},
    {"\033[119;1:3u\033[119u", "typed w text=w|"},
    {"\033[1;\003", "typed Ctrl-C|"},
    {"\xE6\xBCw\xFF\x80", "typed w text=w|"},
};

static const Case kitty_cases[] = {
    {"\033[32u\033[32;1:2u\033[32;1:3u",
     "press Space text=Space|repeat Space text=Space|release Space|"},
    {"\033[A\033[1;1:2A\033[1;1:3A", "press Up|repeat Up|release Up|"},
    {"\033[119;65u\033[119;65:3u", "press W text=W base=w|release W base=w|"},
    {"\033[1;129A\033[1;129:3A", "press Up|release Up|"},
    {"\033[1094::119u\033[1094::119;1:3u",
     "press \xD1\x86 text=\xD1\x86 base=w|release \xD1\x86 base=w|"},
    {"\033[99;5u\033[99;1:3u", "press Ctrl-C|release Ctrl-C|"},
    {"\033[1089::99;5u\033[1089::99;5:3u", "press Ctrl-C|release Ctrl-C|"},
    {"\033[57441;2u\033[47:63;2u\033[57441;1:3u\033[47;1:3u",
     "press ? text=? base=/|release ? base=/|"},
    {"\033[D\033[D\033[1;1:3D", "press Left|repeat Left|release Left|"},
    {"\033[13;1:3u", ""},
    {"\033[B\033[O\033[B\033[1;1:3B", "press Down|focus lost|press Down|release Down|"},
    {"\033[27u\033[27;1:3u\033[57414u\033[57414;1:3u",
     "press Esc|release Esc|press Enter|release Enter|"},
    {"\033[6~\033[6;1:3~\033[99999999999999999999u", "press PgDn|release PgDn|"},
};

static void hear(InputKind kind) {
    if (kind == INPUT_EVENT) {
        buffer_printf(&heard, "%s|", driver_describe(&input.event));
    } else if (kind == INPUT_KITTY_FLAGS) {
        buffer_printf(&heard, "flags %d|", (int)input.kitty_flags);
    } else if (kind != INPUT_NOTHING) {
        buffer_append(&heard, kind == INPUT_STATUS ? "status|" : "attributes|");
    }
}

static void restart(const char *term_name, bool releases) {
    plain_keys_free(input.plain);
    input = (Input){.plain = plain_keys_new(term_name), .releases = releases};
    buffer_clear(&heard);
}

static void feed(const char *bytes) {
    for (; *bytes != '\0'; bytes++) {
        hear(input_push(&input, (uint8_t)*bytes));
    }
}

/* Bytes go in one at a time, which is every split at once. Each case must also read the same
 * whatever came before it. */
static void check_cases(const Case *cases, size_t count, bool releases) {
    restart("xterm-256color", releases);
    Rng rng = rng_seeded(1, 0);
    for (size_t i = 0; i < 2000; i++) {
        const Case *next = &cases[i < count ? i : (size_t)rng_below(&rng, (int32_t)count)];
        buffer_clear(&heard);
        feed(next->bytes);
        assert_string_equal(buffer_text(&heard), next->events);
        assert_int_equal(input_timeout_ms(&input), 0);
    }
}

static void plain_terminals_are_understood(void **state) {
    (void)state;
    check_cases(plain_cases, COUNT_OF(plain_cases), false);
    restart("linux", false);
    feed("\033[[Aw\033[?6c");
    assert_string_equal(buffer_text(&heard), "typed F1|typed w text=w|attributes|");
}

static void the_kitty_protocol_is_understood(void **state) {
    (void)state;
    check_cases(kitty_cases, COUNT_OF(kitty_cases), true);
}

static void silence_ends_what_is_unfinished(void **state) {
    (void)state;
    static const Case cases[] = {
        {"\033", "typed Esc|"}, {"\033[1;", ""}, {"\xE6", ""}, {"\033[200~ab", "paste 2 cut ab|"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        restart("xterm", false);
        feed(cases[i].bytes);
        assert_between(input_timeout_ms(&input), i == 0 ? 20 : 500, i == 0 ? 50 : 1000);
        hear(input_expire(&input));
        assert_string_equal(buffer_text(&heard), cases[i].events);
        assert_int_equal(input_timeout_ms(&input), 0);
    }
}

static void long_input_is_bounded_and_never_becomes_keys(void **state) {
    (void)state;
    restart("xterm", false);
    feed("\033[200~");
    for (int32_t i = 0; i < 100000; i++) {
        feed("\xE6\xBC\xA2");
    }
    feed("\033[201~");
    assert_true(input.event.paste.truncated);
    assert_int_equal(strlen(input.event.paste.text), PASTE_MAX_BYTES / 3 * 3);
    buffer_clear(&heard);
    feed("\033[");
    for (int32_t i = 0; i < 100000; i++) {
        feed("1;");
    }
    feed("Aw");
    assert_string_equal(buffer_text(&heard), "typed w text=w|");
}

static void assert_sound(const Event *event) {
    Key key;
    if (event->kind == EVENT_KEY) {
        assert_true(key_parse(key_name(event->key.key).text, &key));
        assert_true(key_equal(key, event->key.key));
        assert_true(event->key.text == 0 || key_is_character(event->key.text));
    } else if (event->kind == EVENT_PASTE) {
        assert_true(text_is_valid(event->paste.text));
        assert_null(strchr(event->paste.text, '\033'));
    }
}

static void random_bytes_give_sound_events_and_are_recovered_from(void **state) {
    (void)state;
    static const char *const pieces[] = {"\033", "\033[", "\033O",     ";",        ":", "1",
                                         "57",   "3",     "u",         "~",        "A", "M",
                                         "<",    "?",     "\033[200~", "\033[201~"};
    Rng rng = rng_seeded(2, 0);
    for (int32_t round = 0; round < 200; round++) {
        restart("xterm-256color", round % 2 == 0);
        for (int32_t i = 0; i < 2000; i++) {
            const char noise[] = {(char)rng_below(&rng, 256), '\0'};
            const char *piece =
                rng_below(&rng, 3) == 0 ? noise : pieces[rng_below(&rng, COUNT_OF(pieces))];
            do {
                if (input_push(&input, (uint8_t)*piece) == INPUT_EVENT) {
                    assert_sound(&input.event);
                }
            } while (*piece != '\0' && *++piece != '\0');
            if (rng_below(&rng, 50) == 0 && input_expire(&input) == INPUT_EVENT) {
                assert_sound(&input.event);
            }
        }
        input_expire(&input);
        feed("w");
        assert_string_equal(buffer_text(&heard), "typed w text=w|");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(plain_terminals_are_understood),
        cmocka_unit_test(the_kitty_protocol_is_understood),
        cmocka_unit_test(silence_ends_what_is_unfinished),
        cmocka_unit_test(long_input_is_bounded_and_never_becomes_keys),
        cmocka_unit_test(random_bytes_give_sound_events_and_are_recovered_from),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
