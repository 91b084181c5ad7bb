/* Reading and writing template format 2. */
#include <string.h>

#include "game/random_level.h"
#include "game/timed_rig.h"
#include "store/template_file.h"
#include "support/testing.h"

static TemplateWarnings warnings;
static Error error;

/* The text has ' for ". */
static bool parse(const char *text, Template *template) {
    Buffer json = {0};
    for (; *text != '\0'; text++) {
        buffer_printf(&json, "%c", *text == '\'' ? '"' : *text);
    }
    const bool parsed =
        template_file_parse(json.data, json.length, "a.json", template, &warnings, &error);
    buffer_free(&json);
    return parsed;
}

static void bad_input_is_refused_with_its_line_and_column(void **state) {
    (void)state;
    /* Each is the list of chunks, which starts the second line. */
    static const char *const CASES[][2] = {
        {"{'notes': [{'at': 1.1, 'action': 'left'}]}",
         "a.json:2:19: chunks[0].notes[0].at is 1.1, which is off the grid of quarter beats and "
         "triplets; the nearest are 1 and 1.25"},
        {"{'notes': [{'at': -1, 'action': 'left'}]}",
         "a.json:2:19: chunks[0].notes[0].at must be a number of beats from 0"},
        {"{'notes': [{'action': 'left'}]}", "a.json:2:12: "},
        {"{'notes': ['left']}", "a.json:2:12: chunks[0].notes[0] must be a note with its beat"},
        {"{'beats': 2, 'notes': [{'at': 2, 'action': 'left'}]}",
         "a.json:2:24: chunk 1: the note at 2 is beyond the chunk's 2 beats"},
        {"{'beats': 2, 'coins': [{'at': 3}, {'at': 0}]}",
         "a.json:2:24: chunk 1: the coin at 3 is beyond"},
        {"{'coins': [{'at': 1}, {'at': 1}]}", "a.json:2:23: there is already a coin"},
        {"{'pattern': '< . x .'}", "a.json:2:18: \"x\" is not a sign of a pattern"},
        {"{'pattern': '[#,.]'}", "a.json:2:14: \"[#,.]\" is not a sign"},
        {"{'pattern': '<', 'step': 0}", "a.json:2:26: chunks[0].step must be"},
        {"{'pattern': '<', 'notes': []}", "has both \"notes\" and \"pattern\""},
        {"{'step': 2}", "has no meaning without \"pattern\""},
        {"{'name': 'verse'}, {'same': 'vers'}",
         "a.json:2:29: chunk 2: \"same\" names \"vers\", but no chunk has that name (did you mean "
         "\"verse\"?)"},
        {"{'name': 'a', 'same': 'a'}", "a.json:2:23: chunk 1: \"same\" names this chunk itself"},
        {"{'name': 'a', 'same': 'b'}, {'name': 'b', 'same': 'a'}",
         "a.json:2:23: chunk 1: following"},
        {"{'name': 'a'}, {'name': 'a'}, {'same': 'a'}",
         "a.json:2:25: chunks 1 and 2 are both named"},
        {"{'name': 'a', 'step': 0.5, 'pattern': '< > < > < > < > < > < >', 'repeat': "
         "1000},\n{'same': 'a', 'repeat': 1000}",
         "a.json:3:25: the level is too long: with its repeats, chunk 2"},
        {"{'beats': 1000, 'repeat': 1000}", "a.json:2:27: the level is too long"},
        {"{'repeat': 0}", "a.json:2:12: chunks[0].repeat must be"},
        {"{'bpm': 300}", "a.json:2:9: chunks[0].bpm must be a number from 40 to 200"},
        {"{'look': {'palette': 'neo'}}", "did you mean \"neon\""},
    };
    for (size_t i = 0; i < sizeof CASES / sizeof CASES[0]; i++) {
        Buffer text = {0};
        Template template;
        buffer_printf(&text, "{'format': 2, 'chunks': [\n%s]}", CASES[i][0]);
        assert_false(parse(text.data, &template));
        assert_contains(error.message, CASES[i][1]);
        buffer_free(&text);
    }
}

static void a_note_too_close_to_the_last_opens_with_its_place_and_the_gap_needed(void **state) {
    (void)state;
    static const char *const CASES[][2] = {
        {"{'pattern': '^^^ . ^'}",
         "a.json:2:20: chunk 1, note 2: the short-jump at 2 is too close to the long-jump before "
         "it: they are 2 beats apart, and need 3"},
        {"{'notes': [{'at': 0.25, 'action': 'right'}, {'at': 0, 'action': 'left'}]}",
         "a.json:2:12: chunk 1, note 2: the right at 0.25"},
        {"{'pattern': '. ^^'},\n{'pattern': '^'}", "a.json:3:14: chunk 2, note 1"},
        {"{'pattern': '^ . ^^', 'repeat': 2}", "a.json:2:14: chunk 1 (when it repeats), note 1"},
    };
    for (size_t i = 0; i < sizeof CASES / sizeof CASES[0]; i++) {
        Buffer text = {0};
        Template template;
        buffer_printf(&text, "{'format': 2, 'chunks': [\n%s]}", CASES[i][0]);
        assert_true(parse(text.data, &template));
        assert_true(warnings.is_crowded);
        assert_contains(warnings.crowding.message, CASES[i][1]);
        template_free(&template);
        buffer_free(&text);
    }
}

static void format_2_fields_in_a_format_1_file_warn_and_have_no_effect(void **state) {
    (void)state;
    Template template;
    assert_true(parse("{'lives': 3, 'music': {'file': 'a'}, 'chunks': [{'repeat': 2, 'notes': "
                      "[{'at': 1, 'action': 'left'}]}]}",
                      &template));
    assert_int_equal(warnings.count, 4);
    for (int32_t i = 0; i < warnings.count; i++) {
        assert_contains(warnings.items[i].message,
                        "belongs to format 2, and has no effect here; add \"format\": 2");
    }
    assert_int_equal(template.lives, 1);
    assert_int_equal(template_played_count(&template), 1);
    template_free(&template);
    assert_false(parse("{'chunks': [{'pattern': '<'}]}", &template));
    assert_contains(error.message, "belongs to format 2");
    assert_false(
        parse("{'chunks': [{'notes': [{'lanes': ['open', 'moving-wall', 'open']}]}]}", &template));
    assert_contains(error.message, "moving-wall belongs to format 2");
    assert_false(parse("{'generator': 2}", &template));
    assert_contains(error.message, "generator 2 writes levels of format 2");
}

static void a_chunk_without_beats_lasts_whole_bars_and_triplets_may_be_rounded(void **state) {
    (void)state;
    Template template =
        timed_level("'music': {'offset_ms': -40}, 'chunks': [{'notes': [{'at': 0.33, 'action': "
                    "'left'}, {'at': 2.6666667, 'action': 'long-jump'}]}]");
    assert_int_equal(template.chunks[0].notes[0].tick, 4);
    assert_int_equal(template.chunks[0].notes[1].tick, 32);
    assert_int_equal(template.chunks[0].ticks, 2 * TICKS_PER_BAR);
    assert_int_equal(template.bpm_increase_milli, 0);
    assert_int_equal(field_get(&template, FIELD_MUSIC_OFFSET), -40);
    template_free(&template);
}

static void assert_reads_back(const Template *template, Buffer *text) {
    Template again;
    buffer_clear(text);
    template_file_write(template, text);
    assert_true(template_file_parse(text->data, text->length, "a.json", &again, &warnings, &error));
    assert_int_equal(warnings.count, 0);
    assert_true(template_equal(template, &again));
    template_free(&again);
}

static void whatever_is_written_reads_back_the_same(void **state) {
    (void)state;
    Rng rng = rng_seeded(5, 0);
    Buffer text = {0};
    for (int32_t i = 0; i < 200; i++) {
        Template template = random_timed_level(&rng);
        template.chunks[0].step_ticks = i % 2 == 0 ? 3 : 0;
        assert_reads_back(&template, &text);
        template_free(&template);
    }
    buffer_free(&text);
}

static void a_pattern_stays_one_while_it_fits_and_notes_keep_their_order(void **state) {
    (void)state;
    Template template =
        timed_level("'chunks': [{'x-a': 1, 'step': 0.5, 'pattern': '< . | [#, ^, .] .'}, {'notes': "
                    "[{'at': 2, 'action': 'left'}, {'at': 0, 'action': 'right', 'x-b': 2}]}]");
    Buffer text = {0};
    assert_reads_back(&template, &text);
    assert_contains(text.data, "\"pattern\": \"< . [#,^,.] .\"");
    assert_true(strstr(text.data, "\"left\"") < strstr(text.data, "\"x-b\""));
    template.chunks[0].notes[1].tick = 15;
    assert_reads_back(&template, &text);
    assert_contains(text.data, "{\"at\": 1.25, \"lanes\"");
    buffer_free(&text);
    template_free(&template);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bad_input_is_refused_with_its_line_and_column),
        cmocka_unit_test(a_note_too_close_to_the_last_opens_with_its_place_and_the_gap_needed),
        cmocka_unit_test(format_2_fields_in_a_format_1_file_warn_and_have_no_effect),
        cmocka_unit_test(a_chunk_without_beats_lasts_whole_bars_and_triplets_may_be_rounded),
        cmocka_unit_test(whatever_is_written_reads_back_the_same),
        cmocka_unit_test(a_pattern_stays_one_while_it_fits_and_notes_keep_their_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
