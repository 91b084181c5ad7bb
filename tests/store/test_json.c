#include <math.h>
#include <string.h>

#include "store/json_writer.h"
#include "support/testing.h"

static Error error;

static JsonDocument *parse(const char *text) {
    JsonDocument *document = json_parse(text, strlen(text), "f", &error);
    assert_non_null(document);
    return document;
}

static void getters_take_loose_values_and_leave_defaults(void **state) {
    (void)state;
    JsonDocument *document = parse("{\"Frame_Rate\": \"30\", \"on\": \"True\","
                                   "\"big\": 9007199254740993, \"who\": \"a\\tb\"}");
    const JsonValue *root = json_root(document);
    int32_t number = 7;
    assert_true(json_int(json_get(root, "absent"), 0, 1, &number, &error));
    assert_int_equal(number, 7);
    assert_true(json_int(json_get(root, "frame-rate"), 1, 240, &number, &error));
    assert_int_equal(number, 30);
    int64_t big = 0;
    assert_true(json_int64(json_get(root, "big"), 0, INT64_MAX, &big, &error));
    assert_true(big == INT64_C(9007199254740993));
    bool on = false;
    assert_true(json_bool(json_get(root, "on"), &on, &error) && on);
    char who[4];
    assert_true(json_text(json_get(root, "who"), who, sizeof who, &error));
    assert_string_equal(who, "a b");
    json_free(document);
}

static void getters_name_the_place_and_the_path(void **state) {
    (void)state;
    JsonDocument *document = parse("{\"runs\": [{\"ms\": 1.5}],\n\"format\": 3}");
    const JsonValue *root = json_root(document);
    const JsonValue *run = json_at(json_get(root, "runs"), 0);
    int32_t number = 0;
    assert_false(json_int(json_get(run, "ms"), 0, 9, &number, &error));
    assert_string_equal(error.message,
                        "f:1:18: runs[0].ms must be a whole number from 0 to 9, not 1.5");
    assert_false(json_require(run, "key", &error));
    assert_string_equal(error.message, "f:1:11: runs[0] needs the field \"key\"");
    assert_false(json_version(json_get(root, "format"), 2, &number, &error));
    assert_contains(error.message, "f:2:11: format 3 is newer");
    json_free(document);
}

static void an_error_in_a_legacy_encoding_names_the_encoding(void **state) {
    (void)state;
    /* Shift-JIS, in which a character can end in a backslash. */
    static const char TEXT[] = "{\"name\": \"\x83\x5c\x83\x8d\"}";
    assert_null(json_parse(TEXT, strlen(TEXT), "f", &error));
    assert_contains(error.message, "save it as UTF-8");
}

static void the_writer_gives_strict_json_whatever_goes_in(void **state) {
    (void)state;
    Buffer out = {0};
    JsonWriter writer = json_writer(&out);
    json_begin_object(&writer, NULL, JSON_BLOCK);
    json_write_text(&writer, "a\"", "\x1b\\\xff");
    json_begin_array(&writer, "b", JSON_INLINE);
    json_write_double(&writer, NULL, -0.0001, 2);
    json_write_double(&writer, NULL, -2.346, 2);
    json_write_double(&writer, NULL, NAN, 2);
    json_write_fixed(&writer, NULL, -1500, 3);
    json_end(&writer);
    json_begin_array(&writer, "c", JSON_BLOCK);
    json_end(&writer);
    json_end(&writer);
    assert_string_equal(out.data, "{\n  \"a\\\"\": \"\\u001b\\\\\xEF\xBF\xBD\",\n"
                                  "  \"b\": [0.00, -2.35, null, -1.5],\n  \"c\": []\n}\n");
    buffer_free(&out);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(getters_take_loose_values_and_leave_defaults),
        cmocka_unit_test(getters_name_the_place_and_the_path),
        cmocka_unit_test(an_error_in_a_legacy_encoding_names_the_encoding),
        cmocka_unit_test(the_writer_gives_strict_json_whatever_goes_in),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
