#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "store/template_file.h"
#include "support/scratch.h"
#include "support/testing.h"

/* The texts here are written with ' for ", to be readable. */
static const char CLEAN[] = "{\n"
                            "  'format': 1,\n"
                            "  'generator': 1,\n"
                            "  'name': 'Café €',\n"
                            "  'seed': 4294967295,\n"
                            "  'bpm': 91.5,\n"
                            "  'bpm_increase': 0.4,\n"
                            "  'verse': {'size': 3, 'extend': 0.1},\n"
                            "  'chorus': {'size': 2, 'extend': 0.3},\n"
                            "  'selection': 'rhythm',\n"
                            "  'weights': {\n"
                            "    'long-jump': 2\n"
                            "  },\n"
                            "  'goal': {'kind': 'coins', 'amount': 30},\n"
                            "  'look': {'environment': 'city', 'palette': 'dusk', 'curve': "
                            "'straight', 'drums': 'pulse'},\n"
                            "  'chunks': [\n"
                            "    {\n"
                            "      'notes': [\n"
                            "        'long-jump',\n"
                            "        {'lanes': ['wall', 'high-jump', 'open']}\n"
                            "      ]\n"
                            "    }\n"
                            "  ]\n"
                            "}\n";

static TemplateWarnings warnings;
static Error error;

static char *quoted(const char *text) {
    char *copy = memory_copy_text(text);
    for (char *at = strchr(copy, '\''); at != NULL; at = strchr(at, '\'')) {
        *at = '"';
    }
    return copy;
}

static bool parse(const char *text, Template *template) {
    char *json = quoted(text);
    const bool parsed =
        template_file_parse(json, strlen(json), "a.json", template, &warnings, &error);
    free(json);
    return parsed;
}

static void assert_contains_quoted(const char *text, const char *part) {
    char *expected = quoted(part);
    assert_contains(text, expected);
    free(expected);
}

/* Frees the template. */
static void assert_saves_as_clean(Template *template) {
    Buffer saved = {0};
    template_file_write(template, &saved);
    char *expected = quoted(CLEAN);
    assert_string_equal(saved.data, expected);
    free(expected);
    buffer_free(&saved);
    template_free(template);
}

static void a_clean_file_is_read_and_saved_unchanged(void **state) {
    (void)state;
    Template template;
    assert_true(parse(CLEAN, &template));
    assert_int_equal(warnings.count, 0);
    assert_int_equal(template.bpm_milli, 91500);
    assert_int_equal(template.seed, UINT32_MAX);
    assert_int_equal(template.weights_milli[ACTION_LONG_JUMP], 2000);
    assert_int_equal(template.chunks[0].notes[1].lanes[1], CELL_HIGH_JUMP);
    assert_saves_as_clean(&template);
    assert_true(parse("{}", &template));
    const Template plain = template_default();
    assert_true(template_equal(&template, &plain));
}

static void a_file_as_people_type_it_means_the_same(void **state) {
    (void)state;
    Template template;
    assert_true(parse("// mine\n{'NAME': 'Caf\\u00e9 €', 'Seed': '4294967295', /* fast */\n"
                      "'BPM': ' 91.50 ', 'bpmIncrease': .4, # slow\n"
                      "\t'Verse': {'Size': 3.0,}, 'selection': 'Rhythm',\xC2\xA0\n"
                      "'weights': {'LONG_JUMP': +2}, 'goal': {'amount': 3e1, 'kind': 'COINS'},\n"
                      "'look': {'environment': 'City '}, 'chunks': [{'Notes': ['long_jump',\n"
                      "{'LANES': ['Wall', 'high jump', 'open',],},],},],}",
                      &template));
    assert_int_equal(warnings.count, 0);
    assert_saves_as_clean(&template);
}

typedef struct {
    int32_t unit_bytes; /* 0 for UTF-8, 1 for Windows-1252 */
    bool big_endian;
    const char *mark;
    const char *line_end;
} Encoding;

static void append_encoded(Buffer *out, const char *text, Encoding encoding) {
    for (uint32_t code = text_decode(&text); code != 0; code = text_decode(&text)) {
        if (encoding.unit_bytes == 0) {
            buffer_append_char(out, code);
        }
        code = encoding.unit_bytes == 1 && code == 0x20AC ? 0x80 : code;
        for (int32_t i = 0; i < encoding.unit_bytes; i++) {
            const int32_t byte = encoding.big_endian ? encoding.unit_bytes - 1 - i : i;
            buffer_append_bytes(out, &(uint8_t){(uint8_t)(code >> (8 * byte))}, 1);
        }
    }
}

static void every_encoding_and_line_end_means_the_same(void **state) {
    (void)state;
    static const char MARK[] = "\xEF\xBB\xBF";
    static const Encoding ENCODINGS[] = {
        {0, false, MARK, "\n"}, {0, false, "", "\r\n"}, {0, false, "", "\r"},
        {1, false, "", "\r\n"}, {2, true, MARK, "\n"},  {2, false, MARK, "\r\n"},
        {2, false, "", "\n"},   {2, true, "", "\n"},    {4, false, MARK, "\n"},
    };
    for (size_t i = 0; i < COUNT_OF(ENCODINGS); i++) {
        Buffer bytes = {0};
        append_encoded(&bytes, ENCODINGS[i].mark, ENCODINGS[i]);
        char *json = quoted(CLEAN);
        for (const char *line = strtok(json, "\n"); line != NULL; line = strtok(NULL, "\n")) {
            append_encoded(&bytes, line, ENCODINGS[i]);
            append_encoded(&bytes, ENCODINGS[i].line_end, ENCODINGS[i]);
        }
        Template template;
        assert_true(template_file_parse(bytes.data, bytes.length, "a", &template, &warnings, NULL));
        assert_saves_as_clean(&template);
        assert_int_equal(warnings.count, ENCODINGS[i].unit_bytes == 1);
        assert_int_equal(warnings.was_legacy, warnings.count);
        if (warnings.count > 0) {
            assert_contains(warnings.items[0].message, "a:4:15: warning: this is not UTF-8");
        }
        free(json);
        buffer_free(&bytes);
    }
}

static void a_stray_byte_leaves_the_rest_of_utf8_alone(void **state) {
    (void)state;
    Template template;
    assert_true(parse("{'name': 'No\xEBl, été'}", &template));
    assert_string_equal(template.name, "Noël, été");
    assert_int_equal(warnings.count, 1);
    assert_true(parse("{'name': '\x84Gro\xDF\x93'}", &template));
    assert_string_equal(template.name, "„Groß“");
}

static void errors_give_the_place_the_field_and_what_is_allowed(void **state) {
    (void)state;
    static const char *const CASES[][2] = {
        {"{\r\n 'bpm': 300}", "a.json:2:9: bpm must be a number from 40 to 200, not 300"},
        {"{'name': '日本', 'bpm': 'x'}", ":1:23: bpm must be a number from 40 to 200, not 'x'"},
        {"{'bpm': '60,5'}", "write decimals with a point"},
        {"{'bpm': 60,5}", "write decimals with a point"},
        {"{'bpm': null}", "bpm must be a number from 40 to 200, not null"},
        {"{'bpm': 1e999}", "bpm must be a number from 40 to 200"},
        {"{'bpm': NaN}", ":1:9: 'bpm': NaN is not JSON"},
        {"{'seed': -1}", "seed must be a whole number from 0 to 4294967295, not -1"},
        {"{'verse': {'size': 2.5}}", ":1:20: verse.size must be a whole number from 1 to 63"},
        {"{'verse': 2}", "verse must be an object in { } with fields such as size or extend"},
        {"{'verse': {'size': 63}}", "add up to 65; a chunk holds at most 64 notes"},
        {"{'selection': 'rythm'}", "rhythm or random, not 'rythm' (did you mean 'rhythm'?)"},
        {"{'format': 3, 'bpm': 1}", "format 3 is newer than this release knows"},
        {"{'bpm': 60,\n'bpm': 60}", ":2:1: duplicate key: bpm was already given on line 1"},
        {"{'bpm': 60, 'BPM': 70}", "duplicate key"},
        {"{'goal': {'kind': 'auto', 'amount': 3}}", "goal.amount has no meaning"},
        {"{'goal': {'kind': 'dodges'}, 'weights': {'left': 0, 'right': 0}}", "never be reached"},
        {"{'chunks': [{'notes': []}]}", ":1:13: chunk 1 has no notes"},
        {"{'chunks': [{'nots': ['left']}]}", "'notes' is missing (is chunks[0].nots meant"},
        {"{'chunks': [{'notes': ['lef']}]}", ":1:24: chunks[0].notes[0] must be none, left,"},
        {"{'chunks': [{'notes': [{'lanes': ['open']}]}]}", "a list of exactly 3 items"},
        {"", "the file is empty"},
        {"[]", "the file must be an object"},
        {"{'bpm': 60", "the file ends before the { on line 1 is closed"},
        {"{'bpm': 60\n'seed': 1}", ":2:1: expected a comma or }"},
        {"{} {}", ":1:4: there is more after the end"},
        {"{“bpm”: 60}", "straight double quotes"},
        {"{'name': 'a\\u0000b'}", "cannot hold \\u0000"},
        {"```json\n{}\n```", "Markdown fence"},
        {"{/* ", "never closed"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Template template;
        assert_false(parse(CASES[i][0], &template));
        assert_contains_quoted(error.message, CASES[i][1]);
    }
}

static void doubtful_fields_get_a_warning(void **state) {
    (void)state;
    static const char *const CASES[][2] = {
        {"{'bmp': 90}", ":1:2: warning: unknown field 'bmp' has no effect (did you mean 'bpm'?)"},
        {"{'tempo': 90}", "did you mean 'bpm'?"},
        {"{'palette': 'ice'}", "did you mean 'palette' inside 'look'?"},
        {"{'verse': {'sise': 3}}", "'verse.sise' has no effect (did you mean 'size'?)"},
        {"{'weights': {'long-jmp': 3}}", "did you mean 'long-jump'?"},
        {"{'bpm': 60.00049}", "rounded to 60"},
        {"{'name': 'a\\u001b[2Jb\\u009b'}", "control characters in the name were replaced"},
    };
    Template template;
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        assert_true(parse(CASES[i][0], &template));
        assert_int_equal(warnings.count, 1);
        assert_contains_quoted(warnings.items[0].message, CASES[i][1]);
        template_free(&template);
    }
    assert_string_equal(template.name, "a?[2Jb?");
}

static void unknown_fields_survive_a_save(void **state) {
    (void)state;
    Template template;
    assert_true(
        parse("{'$schema': 's', 'x-id': 12345678901234567890.10, 'look': {'x-fog': [1, {}]},"
              "'chunks': [{'_why': 'a\\u001b', 'notes': [{'action': 'left', 'x-n': null}]}]}",
              &template));
    assert_int_equal(warnings.count, 0);
    const ScratchPath folder = scratch_folder();
    const ScratchPath path = scratch_join(&folder, "kept.json");
    Template copy = template_copy(&template);
    template_free(&template);
    assert_true(template_file_save(path.text, &copy, &error));
    char *text = scratch_read(path.text);
    assert_contains_quoted(text, "'x-id': 12345678901234567890.10");
    assert_contains_quoted(text, "'x-fog': [");
    assert_contains_quoted(text, "'_why': 'a\\u001b'");
    assert_contains_quoted(text, "{'action': 'left', 'x-n': null}");
    assert_true(template_file_load(path.text, &template, NULL, &error));
    assert_true(template_equal(&template, &copy));
    assert_int_equal(template_file_locate(path.text, 0, 0).column, 9);

    copy.chunks[0].note_count = 0;
    assert_false(template_file_save(path.text, &copy, &error));
    assert_contains(error.message, "cannot save: chunk 1 has no notes");
    free(text);
    template_free(&template);
    template_free(&copy);
}

static void files_past_a_limit_are_refused(void **state) {
    (void)state;
    static const struct {
        const char *start;
        const char *repeated;
        int32_t count;
        const char *end;
        const char *message;
    } CASES[] = {
        {"{'x':", "[", 100000, "", "the nesting is too deep; the limit is 64"},
        {"{'x':[", "0,", JSON_MAX_VALUES, "]}", "too many values; the limit is 500000"},
        {"{'name':'", "é", 128, "'}", "name must be text of at most 255 bytes"},
        {"{'chunks':[", "{'notes':['none']},", 501, "]}", "0 to 500 items, not a list of 501"},
        {"{'chunks':[{'notes':[", "'none',", 65, "]}]}", "1 to 64 items, not a list of 65"},
        {"{}", "                                ", JSON_MAX_BYTES / 32, "", "limit is 16 MiB"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Buffer text = {0};
        buffer_append(&text, CASES[i].start);
        for (int32_t j = 0; j < CASES[i].count; j++) {
            buffer_append(&text, CASES[i].repeated);
        }
        buffer_append(&text, CASES[i].end);
        for (size_t j = 0; j < text.length && j < 20000; j++) {
            text.data[j] = (char)(text.data[j] == '\'' ? '"' : text.data[j]);
        }
        Template template;
        assert_false(template_file_parse(text.data, text.length, "a", &template, NULL, &error));
        assert_contains(error.message, CASES[i].message);
        buffer_free(&text);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_clean_file_is_read_and_saved_unchanged),
        cmocka_unit_test(a_file_as_people_type_it_means_the_same),
        cmocka_unit_test(every_encoding_and_line_end_means_the_same),
        cmocka_unit_test(a_stray_byte_leaves_the_rest_of_utf8_alone),
        cmocka_unit_test(errors_give_the_place_the_field_and_what_is_allowed),
        cmocka_unit_test(doubtful_fields_get_a_warning),
        cmocka_unit_test(unknown_fields_survive_a_save),
        cmocka_unit_test(files_past_a_limit_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
