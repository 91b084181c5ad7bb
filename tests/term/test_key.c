#include "base/memory.h"
#include "support/testing.h"
#include "term/key.h"

static void every_name_reads_back(void **state) {
    (void)state;
    for (uint32_t code = ' '; code <= KEY_F12; code = code == 0x500 ? KEY_UP : code + 1) {
        for (uint8_t modifiers = 0; modifiers < 8; modifiers++) {
            const Key key = key_canonical((Key){code, modifiers});
            Key read = {0};
            const bool is_key = code >= KEY_UP || key_is_character(code);
            assert_int_equal(key_parse(key_name(key).text, &read), is_key);
            assert_true(!is_key || key_equal(read, key));
        }
    }
}

static void other_spellings_read_as_the_usual_one(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"up", "Up"},
        {"SPACE", "Space"},
        {"w", "w"},
        {"W", "W"},
        {"shift-w", "W"},
        {"ctrl+s", "Ctrl-S"},
        {"Control-S", "Ctrl-S"},
        {"Escape", "Esc"},
        {"page down", "PgDn"},
        {"-", "-"},
        {"Alt--", "Alt--"},
        {"shift+ctrl+left", "Ctrl-Shift-Left"},
        {"f12", "F12"},
        {"\xD1\x86", "\xD1\x86"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Key key;
        assert_true(key_parse(cases[i][0], &key));
        assert_string_equal(key_name(key).text, cases[i][1]);
    }
}

static void what_names_no_key_is_refused(void **state) {
    (void)state;
    static const char *const cases[] = {"", "Ctrl-", "Upp", "F13", "\033", "\xFF", "ww", "Shift-1"};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Key key = {'k', 0};
        assert_false(key_parse(cases[i], &key));
        assert_int_equal(key.code, 'k');
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_name_reads_back),
        cmocka_unit_test(other_spellings_read_as_the_usual_one),
        cmocka_unit_test(what_names_no_key_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
