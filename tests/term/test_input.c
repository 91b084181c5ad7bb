/* From bytes to events: the framer, the kitty protocol and libtermkey together. */
#include <locale.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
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
static Event last_event;
static int64_t now_ms;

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
    {"\033\t\033\033[A\033\033OB", "typed Shift-Tab|typed Alt-Up|typed Alt-Down|"},
    {"\033[a\033Od\033[3$\033[5^",
     "typed Shift-Up|typed Ctrl-Left|typed Shift-Delete|typed Ctrl-PgUp|"},
    {"\033\033[<0;1;1M", "typed Esc|click 0,0|"},
    {"\033]11;rgb:dd/dd/dd\033\\\033P>|xterm\033\\\033]0;s\a", ""},
    {"фЦ", "typed ф text=ф base=a|typed Ц text=Ц base=w|"},
    {"σі", "typed σ text=σ base=s|typed і text=і base=s|"},
    {"\u05D2\u0634", "typed \u05D2 text=\u05D2 base=d|typed \u0634 text=\u0634 base=a|"},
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
    {"\033[119;65u\033[119;65:3u", "press w text=W|release w|"},
    {"\033[105;65;73u\033[105;65:3u", "press i text=I|release i|"},
    {"\033[105:73;66;105u\033[105;65:3u", "press I text=i base=i|release I base=i|"},
    {"\033[57;;93u\033[57;1:3u", "press ] text=] base=9|release ] base=9|"},
    {"\033[113;7;64u\033[113;1:3u", "press @ text=@ base=q|release @ base=q|"},
    {"\033[0;;233u\033[0;;97:98u", "typed é text=é|typed a text=a|typed b text=b|"},
    {"\033[1;129A\033[1;129:3A", "press Up|release Up|"},
    {"\033[1094::119u\033[1094::119;1:3u",
     "press \xD1\x86 text=\xD1\x86 base=w|release \xD1\x86 base=w|"},
    {"\033[99;5u\033[99;1:3u", "press Ctrl-C|release Ctrl-C|"},
    {"\033[1089::99;5u\033[1089::99;5:3u", "press Ctrl-C|release Ctrl-C|"},
    {"\033[57441;2u\033[47:63;2u\033[57441;1:3u\033[47;1:3u",
     "press ? text=? base=/|release ? base=/|"},
    {"\033[13;1:3u", ""},
    {"\033[B\033[O\033[B\033[1;1:3B", "press Down|focus lost|press Down|release Down|"},
    {"\033[27u\033[27;1:3u\033[57414u\033[57414;1:3u",
     "press Esc|release Esc|press Enter|release Enter|"},
    {"\033[6~\033[6;1:3~\033[99999999999999999999u", "press PgDn|release PgDn|"},
};

static const Case win32_cases[] = {
    {"\033[38;72;0;1;256;1_\033[38;72;0;1;256;1_\033[38;72;0;0;256;1_",
     "press Up|repeat Up|release Up|"},
    {"\033[16;42;0;1;16;1_\033[65;30;65;1;16;1_\033[16;42;0;0;0;1_\033[65;30;97;0;0;1_",
     "press A text=A base=a|release A base=a|"},
    {"\033[73;23;73;1;128;1_\033[73;23;73;0;128;1_", "press i text=I|release i|"},
    {"\033[67;46;3;1;8;1_\033[67;46;3;0;8;1_", "press Ctrl-C|release Ctrl-C|"},
    {"\033[65;30;1092;1;0;1_\033[65;30;1092;0;0;1_", "press ф text=ф base=a|release ф base=a|"},
    {"\033[57;10;93;1;9;1_\033[57;10;93;0;9;1_", "press ] text=] base=9|release ] base=9|"},
    {"\033[27;1;27;1;0;1_\033[27;1;27;0;0;1_", "press Esc|release Esc|"},
    {"\033[9;15;9;1;16;1_\033[9;15;9;0;16;1_", "press Shift-Tab|release Shift-Tab|"},
    {"\033[0;0;55357;1;0;1_\033[0;0;56832;1;0;1_", "typed 😀 text=😀|"},
    {"\033[0;0;27;1;0;1_\033[0;0;91;1;0;1_\033[0;0;48;1;0;1_\033[0;0;110;1;0;1_", "status|"},
};

static void hear(void) {
    for (InputItem item; input_next(&input, &item);) {
        if (item.kind == INPUT_EVENT) {
            last_event = item.event;
            buffer_printf(&heard, "%s|", driver_describe(&item.event));
        } else if (item.kind == INPUT_KITTY_FLAGS) {
            buffer_printf(&heard, "flags %d|", (int)item.value);
        } else {
            buffer_append(&heard, item.kind == INPUT_STATUS ? "status|" : "attributes|");
        }
    }
}

/* With `releases`, the terminal has claimed to report them. */
static void restart(const char *term_name, bool releases) {
    input_free(&input);
    input.decoder.plain = plain_keys_new(term_name);
    input.decoder.releases =
        (Releases){.is_wanted = releases, .is_believed = releases, .is_confirmed = releases};
    buffer_clear(&heard);
}

static void receive(const char *bytes, size_t length) {
    input_receive(&input, bytes, length, now_ms);
    hear();
}

static void feed(const char *bytes) {
    for (; *bytes != '\0'; bytes++) {
        receive(bytes, 1);
    }
}

static void pass(int64_t duration_ms) {
    const int64_t end_ms = now_ms + duration_ms;
    while (input_deadline_ms(&input) <= end_ms) {
        now_ms = max_i64(now_ms, input_deadline_ms(&input));
        input_expire(&input, now_ms);
        hear();
    }
    now_ms = end_ms;
}

static void assert_heard(const char *events) {
    assert_string_equal(buffer_text(&heard), events);
    buffer_clear(&heard);
}

/* Bytes go in one at a time, which is every split at once. Each case must also read the same
 * whatever came before it. */
static void check_cases(const Case *cases, size_t count, bool releases) {
    restart("xterm-256color", releases);
    Rng rng = rng_seeded(1, 0);
    for (size_t i = 0; i < 2000; i++) {
        const Case *next = &cases[i < count ? i : (size_t)rng_below(&rng, (int32_t)count)];
        feed(next->bytes);
        assert_heard(next->events);
        assert_true(input_deadline_ms(&input) == INT64_MAX);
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

static void win32_input_mode_is_understood(void **state) {
    (void)state;
    check_cases(win32_cases, COUNT_OF(win32_cases), true);
    restart("xterm-256color", false);
    input.decoder.releases.is_wanted = true;
    feed("\033[40;80;0;1;0;1_");
    assert_heard("keyboard|press Down|");
}

/* In the editor, where a key can save, discard, delete or type, a cut changes nothing at all. Only
 * Alt with an arrow may be dropped, as after a long gap it could be Esc and then the arrow. */
static void check_cuts(const Case *cases, size_t count, bool releases, Rng *rng) {
    Buffer stream = {0};
    Buffer expected = {0};
    for (int32_t i = 0; i < 12; i++) {
        const Case *next = &cases[rng_below(rng, (int32_t)count)];
        if (strstr(next->bytes, "\033\033") == NULL || strstr(next->events, "paste") != NULL) {
            buffer_append(&stream, next->bytes);
            buffer_append(&expected, next->events);
        }
    }
    for (size_t cut = 0; cut <= stream.length; cut++) {
        restart("xterm-256color", releases);
        input.policy = ESCAPE_CAREFUL;
        for (size_t at = 0; at < stream.length; at++) {
            /* The last round cuts at every byte at once. */
            if (at == cut || (cut == stream.length && !releases)) {
                pass(rng_below(rng, 2) == 0 ? 300 : rng_between(rng, 1, 300));
            }
            receive(stream.data + at, 1);
        }
        pass(5000);
        assert_heard(buffer_text(&expected));
    }
    buffer_free(&stream);
    buffer_free(&expected);
}

static void a_stream_cut_at_any_byte_reads_the_same(void **state) {
    (void)state;
    Rng rng = rng_seeded(3, 0);
    for (int32_t round = 0; round < 12; round++) {
        check_cuts(plain_cases, COUNT_OF(plain_cases), false, &rng);
        check_cuts(kitty_cases, COUNT_OF(kitty_cases), true, &rng);
        check_cuts(win32_cases + 1, COUNT_OF(win32_cases) - 1, true, &rng);
    }
}

static void assert_cut_gives(EscapePolicy policy, const char *head, int32_t gap_ms,
                             const char *tail, const char *events) {
    restart("xterm", false);
    input.policy = policy;
    feed(head);
    pass(gap_ms);
    receive(tail, strlen(tail));
    pass(5000);
    assert_heard(events);
}

static void a_run_gets_escape_quickly_and_takes_it_back_if_wrong(void **state) {
    (void)state;
    restart("xterm", false);
    input.policy = ESCAPE_QUICK;
    feed("\033");
    pass(60);
    feed("\033[0n");
    pass(60);
    assert_heard("status|typed Esc|");
    assert_cut_gives(ESCAPE_QUICK, "\033", 80, "[D", "typed Left|");
    assert_cut_gives(ESCAPE_QUICK, "\033", 300, "[D", "typed Esc|not escape|typed Left|");
    assert_cut_gives(ESCAPE_QUICK, "\033", 200, "q", "typed Esc|typed q text=q|");
    assert_cut_gives(ESCAPE_QUICK, "\033[", 300, "D", "typed Left|");
    assert_cut_gives(ESCAPE_QUICK, "\033\033[0n", 80, "[D", "status|typed Left|");
    assert_cut_gives(ESCAPE_QUICK, "\033[1;\033[0n", 80, "5D", "status|typed Ctrl-Left|");
}

static void keys_after_escape_are_told_from_tails(void **state) {
    (void)state;
    assert_cut_gives(ESCAPE_CAREFUL, "\033", 900, "[D", "typed Esc|not escape|typed Left|");
    assert_cut_gives(ESCAPE_CAREFUL, "\033", 900, "OS", "typed Esc|not escape|typed F4|");
    assert_cut_gives(ESCAPE_CAREFUL, "\033", 900, "[", "typed Esc|typed [ text=[|");
    assert_cut_gives(ESCAPE_CAREFUL, "\033", 900, "d", "typed Esc|typed d text=d|");
    assert_cut_gives(ESCAPE_CAREFUL, "\033", 80, "\033[A", "typed Alt-Up|");
    assert_cut_gives(ESCAPE_CAREFUL, "\033", 250, "\033[A", "");
    assert_cut_gives(ESCAPE_CAREFUL, "\033", 250, "\033", "typed Esc|typed Esc|");
    assert_cut_gives(ESCAPE_PATIENT, "\033", 250, "\033[A", "typed Esc|typed Up|");
    assert_cut_gives(ESCAPE_PATIENT, "\033", 150, "q", "typed Esc|typed q text=q|");
    assert_cut_gives(ESCAPE_PATIENT, "\033", 300, "[B", "typed Down|");
}

static void assert_two_cuts_give(const char *middle, int32_t gap_ms, const char *tail,
                                 const char *events) {
    restart("xterm", false);
    input.policy = ESCAPE_CAREFUL;
    feed("\033");
    pass(900);
    assert_heard("typed Esc|");
    feed(middle);
    pass(gap_ms);
    feed(tail);
    pass(5000);
    assert_heard(events);
}

static void no_tail_becomes_letters_after_a_stall(void **state) {
    (void)state;
    assert_two_cuts_give("[", 1, "D", "not escape|typed Left|");
    assert_two_cuts_give("[", 300, "1;5D", "not escape|typed Ctrl-Left|");
    assert_two_cuts_give("O", 300, "S", "not escape|typed F4|");
    assert_two_cuts_give("[", 20, "200~dd\033[201~", "not escape|paste 2 dd|");
    assert_two_cuts_give("O", 100, "u", "typed O text=O base=o|typed u text=u|");
    assert_two_cuts_give("[", 100, "[", "typed [ text=[|typed [ text=[|");
    assert_two_cuts_give("[", 100, "\033[A", "typed [ text=[|typed Up|");
    assert_two_cuts_give("[", 500, "D", "typed [ text=[|typed D text=D base=d|");

    assert_cut_gives(ESCAPE_CAREFUL, "\033[", 9000, "D", "typed Left|");
    assert_cut_gives(ESCAPE_CAREFUL, "\033O", 9000, "S", "typed F4|");
    assert_cut_gives(ESCAPE_CAREFUL, "\033[1;", 9000, "5D", "typed Ctrl-Left|");
    assert_cut_gives(ESCAPE_CAREFUL, "\033[", 9000, "q", "typed q text=q|");
    assert_cut_gives(ESCAPE_CAREFUL, "\033[200~ab", 9000, "ds\033[201~",
                     "paste 2 cut ab|paste 2 ds|");
}

static void silence_ends_what_is_unfinished(void **state) {
    (void)state;
    static const Case cases[] = {
        {"\033", "typed Esc|"}, {"\033[1;", ""}, {"\xE6", ""}, {"\033[200~ab", "paste 2 cut ab|"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        restart("xterm", false);
        feed(cases[i].bytes);
        pass(i == 0 ? 400 : 2000);
        assert_heard(cases[i].events);
        assert_true(input_deadline_ms(&input) == INT64_MAX);
    }
}

static void a_claim_of_releases_is_believed_only_while_it_holds(void **state) {
    (void)state;
    restart("xterm", true);
    feed("\033[D\033[D\033[D");
    assert_heard("press Left|release Left|keyboard|typed Left|typed Left|");
    feed("\033[1;1:3D\033[D\033[D");
    assert_heard("keyboard|press Left|repeat Left|");
    pass(300);
    feed("\033[D");
    assert_heard("release Left|keyboard|typed Left|");

    restart("xterm", true);
    feed("\r");
    assert_heard("keyboard|typed Enter|");

    restart("xterm", true);
    feed("\033[B");
    pass(1500);
    assert_heard("press Down|release Down|keyboard|");

    /* With key repeat off, a long hold is silent. */
    restart("xterm", true);
    feed("\033[13u\033[13;1:3u\033[B");
    pass(5000);
    feed("é\033[1;1:3B");
    assert_heard("press Enter|release Enter|press Down|typed é text=é|release Down|");
}

static void long_input_is_bounded_and_never_becomes_keys(void **state) {
    (void)state;
    restart("xterm", false);
    feed("\033[200~");
    for (int32_t i = 0; i < 100000; i++) {
        feed("\xE6\xBC\xA2");
    }
    feed("\033[201~");
    assert_true(last_event.paste.truncated);
    assert_int_equal(strlen(last_event.paste.text), PASTE_MAX_BYTES / 3 * 3);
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
            input_receive(&input, piece, piece == noise ? 1 : strlen(piece), now_ms);
            for (InputItem item; input_next(&input, &item);) {
                assert_sound(&item.event);
            }
            pass(rng_below(&rng, 50) == 0 ? 3000 : 1);
        }
        pass(3000);
        buffer_clear(&heard);
        feed("w");
        assert_contains(buffer_text(&heard), "typed w text=w|");
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(plain_terminals_are_understood),
        cmocka_unit_test(the_kitty_protocol_is_understood),
        cmocka_unit_test(win32_input_mode_is_understood),
        cmocka_unit_test(a_stream_cut_at_any_byte_reads_the_same),
        cmocka_unit_test(a_run_gets_escape_quickly_and_takes_it_back_if_wrong),
        cmocka_unit_test(keys_after_escape_are_told_from_tails),
        cmocka_unit_test(no_tail_becomes_letters_after_a_stall),
        cmocka_unit_test(a_claim_of_releases_is_believed_only_while_it_holds),
        cmocka_unit_test(silence_ends_what_is_unfinished),
        cmocka_unit_test(long_input_is_bounded_and_never_becomes_keys),
        cmocka_unit_test(random_bytes_give_sound_events_and_are_recovered_from),
    };
    setlocale(LC_CTYPE, "C.UTF-8");
    return cmocka_run_group_tests(tests, NULL, NULL);
}
