#include <string.h>

#include "base/buffer.h"
#include "base/memory.h"
#include "base/text.h"
#include "support/testing.h"

static void every_character_survives_encoding(void **state) {
    (void)state;
    for (uint32_t code = 1; code < TEXT_INVALID; code++) {
        char bytes[TEXT_CHAR_BYTES + 1] = {0};
        const size_t length = text_encode(code, bytes);
        const char *at = bytes;
        assert_int_equal(text_decode(&at), code >= 0xD800 && code <= 0xDFFF ? 0xFFFD : code);
        assert_ptr_equal(at, bytes + length);
    }
}

static void malformed_bytes_are_invalid(void **state) {
    (void)state;
    const char *const cases[] = {"\x80",         "\xC0\x9B", "\xE0\x80\x9B",
                                 "\xED\xA0\x80", "\xE2\x82", "\xF4\x90\x80\x80"};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_false(text_is_valid(cases[i]));
    }
    assert_true(text_is_valid("Kočur 走"));
}

static void widths_count_columns(void **state) {
    (void)state;
    assert_int_equal(text_width("café"), 4);
    assert_int_equal(text_width("cafe\xCC\x81"), 4);
    assert_int_equal(text_width("走れ🏃"), 6);
    assert_int_equal(text_width("█▀─●"), 4);
    assert_int_equal(text_width("\u1112\u1161\u11ab"), 2); /* Hangul, letter by letter */
    assert_int_equal(text_width("\u0915\u093f"), 2);       /* a spacing mark */
    assert_int_equal(text_fit("走れ", 3), 3);
    assert_int_equal(text_fit("e\xCC\x81x", 1), 3);
}

static void controls_never_survive_a_safe_copy(void **state) {
    (void)state;
    char text[32] = "a\x1B[2J\xC2\x9B\x7F\xFF\né";
    assert_true(text_copy_safe(text, sizeof text, text));
    assert_string_equal(text, "a?[2J??? é");
    assert_false(text_char_is_safe(0x202E));
    assert_false(text_copy(text, 6, "走れ"));
    assert_string_equal(text, "走");
}

static void words_match_loosely_and_slips_get_a_suggestion(void **state) {
    (void)state;
    const char *const words[] = {"bpm", "bpm_increase", "long-jump", "seed"};
    assert_int_equal(text_find_word(" Long_Jump", words, 4), 2);
    assert_int_equal(text_find_word("bpmIncrease", words, 4), 1);
    assert_int_equal(text_find_word("long", words, 4), -1);
    assert_int_equal(text_closest_word("bmp", words, 4), 0);
    assert_int_equal(text_closest_word("bpm_increse", words, 4), 1);
    assert_int_equal(text_closest_word("increase", words, 4), 1);
    assert_int_equal(text_closest_word("author", words, 4), -1);
    assert_int_equal(text_closest_word("", words, 4), -1);
    char joined[64];
    text_join_words(joined, sizeof joined, words, 3);
    assert_string_equal(joined, "bpm, bpm_increase or long-jump");
    assert_true(text_compare_natural("level-2", "Level-10") < 0);
    assert_true(text_compare_natural("level-2b", "level-02") > 0);
}

static void numbers_are_strict(void **state) {
    (void)state;
    const char *const bad[] = {"", "-", ".", " 1", "1 ", "1x", "0x10", "nan", "inf", "1e", "1,5"};
    int64_t whole = 7;
    double real = 7;
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        assert_false(text_parse_int(bad[i], INT64_MIN, INT64_MAX, &whole));
        assert_false(text_parse_double(bad[i], -1e300, 1e300, &real));
    }
    assert_false(text_parse_int("9223372036854775808", 0, INT64_MAX, &whole));
    assert_false(text_parse_int("1.5", 0, 9, &whole));
    assert_false(text_parse_int("10", 0, 9, &whole));
    assert_false(text_parse_double("1e999", 0, 1e300, &real));
    assert_int_equal(whole, 7);
    assert_true(text_parse_int("9223372036854775807", 0, INT64_MAX, &whole) && whole == INT64_MAX);
    assert_true(text_parse_double(".35", 0, 1, &real));
    assert_near(real, 0.35, 1e-15);
}

static void fixed_point_is_exact_or_says_so(void **state) {
    (void)state;
    const struct {
        const char *text;
        const char *shown;
        bool exact;
    } cases[] = {{"0.10", "0.1", true},       {"6e1", "60", true},
                 {"-1250e-3", "-1.25", true}, {"0.0005", "0.001", false},
                 {"0.00049", "0", false},     {"0e999", "0", true},
                 {"5e-999", "0", false},      {"1e999", "9223372036854775.807", false}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        int64_t value = 0;
        bool exact = false;
        char shown[TEXT_NUMBER_BYTES];
        assert_true(text_parse_fixed(cases[i].text, 3, &value, &exact));
        assert_string_equal(text_format_fixed(shown, value, 3), cases[i].shown);
        assert_int_equal(exact, cases[i].exact);
    }
}

static void csv_fields_stay_text(void **state) {
    (void)state;
    const char *const cases[][2] = {{"plain", "plain"},    {"a,\"b\"", "\"a,\"\"b\"\"\""},
                                    {"=1+1", "\"'=1+1\""}, {"\t@x", "\"' @x\""},
                                    {"a\nb", "a b"},       {"", ""}};
    Buffer buffer = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        buffer_clear(&buffer);
        buffer_append_csv(&buffer, cases[i][0]);
        assert_string_equal(buffer_text(&buffer), cases[i][1]);
    }
    buffer_append_column(&buffer, "走れ", 3);
    buffer_printf(&buffer, "|%0200d", 1);
    assert_int_equal(strlen(buffer_text(&buffer)), 205);
    assert_contains(buffer_text(&buffer), "走 |000");
    buffer_free(&buffer);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_character_survives_encoding),
        cmocka_unit_test(malformed_bytes_are_invalid),
        cmocka_unit_test(widths_count_columns),
        cmocka_unit_test(controls_never_survive_a_safe_copy),
        cmocka_unit_test(words_match_loosely_and_slips_get_a_suggestion),
        cmocka_unit_test(numbers_are_strict),
        cmocka_unit_test(fixed_point_is_exact_or_says_so),
        cmocka_unit_test(csv_fields_stay_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
