#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "game/level/level.h"
#include "store/library.h"
#include "store/pack_file.h"
#include "support/scratch.h"
#include "support/testing.h"

typedef void (*Change)(Template *level);

/* The texts are written with ' for ". */
static char *with_quotes(const char *text) {
    char *copy = memory_copy_text(text);
    for (char *at = strchr(copy, '\''); at != NULL; at = strchr(at, '\'')) {
        *at = '"';
    }
    return copy;
}

static void assert_saved_as(const char *before, Change change, const char *after) {
    const ScratchPath folder = scratch_folder();
    char *old = with_quotes(before);
    char *wanted = with_quotes(after);
    const ScratchPath path = scratch_write(&folder, "level.json", old);
    Template level;
    assert_true(template_file_load(path.text, &level, NULL, NULL));
    change(&level);
    assert_true(template_file_save(path.text, &level, NULL));
    char *saved = scratch_read(path.text);
    assert_string_equal(saved, wanted);
    template_free(&level);
    free(saved);
    free(wanted);
    free(old);
}

static void change_nothing(Template *level) {
    (void)level;
}

static void set_tempo(Template *level) {
    level->bpm_milli = 99500;
}

static void set_palette(Template *level) {
    level->look.palette = PALETTE_ICE;
}

static void reset_weight(Template *level) {
    level->weights_milli[ACTION_LEFT] = template_default().weights_milli[ACTION_LEFT];
}

static void swap_chunks(Template *level) {
    const WrittenChunk first = level->chunks[0];
    level->chunks[0] = level->chunks[1];
    level->chunks[1] = first;
}

static void drop_first_note(Template *level) {
    WrittenChunk *chunk = &level->chunks[0];
    memmove(chunk->notes, chunk->notes + 1, (size_t)--chunk->note_count * sizeof(Note));
}

static void add_note(Template *level) {
    WrittenChunk *chunk = &level->chunks[0];
    chunk->notes[chunk->note_count++] = (Note){.action = ACTION_LONG_DUCK};
}

static void an_unchanged_level_keeps_every_byte(void **state) {
    (void)state;
    const char *text =
        "\xEF\xBB\xBF# mine\r\n{ 'BPM':'90' , /* a, b */\r\n\t'seed': +07,\r\n} // end";
    assert_saved_as(text, change_nothing, text);
}

static void a_value_changes_where_it_stands(void **state) {
    (void)state;
    assert_saved_as("{\r\n\t'Seed': 3, // lucky\r\n\t'BPM' : 90 /* slow */,\r\n}", set_tempo,
                    "{\r\n\t'Seed': 3, // lucky\r\n\t'BPM' : 99.5 /* slow */,\r\n}");
}

static void a_new_field_adds_one_line_and_no_defaults(void **state) {
    (void)state;
    assert_saved_as("{\n    'name': 'a',\n    'seed': 3 // last\n}\n", set_tempo,
                    "{\n    'name': 'a',\n    'bpm': 99.5,\n    'seed': 3 // last\n}\n");
    assert_saved_as("{'seed': 3}", set_tempo, "{'seed': 3, 'bpm': 99.5}");
    assert_saved_as("{'look': {'drums': 'rock'}}", set_palette,
                    "{'look': {'palette': 'ice', 'drums': 'rock'}}");
}

static void a_field_that_goes_leaves_its_comments(void **state) {
    (void)state;
    assert_saved_as("{'weights': {\n  // sides\n  'left': 5, // most\n  'right': 2\n}}",
                    reset_weight, "{'weights': {\n  // sides\n  // most\n  'right': 2\n}}");
}

static void comments_move_with_their_chunk(void **state) {
    (void)state;
    assert_saved_as(
        "{'chunks': [\n  // in\n  {'notes': ['left']}, // one\n  {'notes':['Right']} // two\n]}",
        swap_chunks,
        "{'chunks': [\n  {'notes':['Right']}, // two\n  // in\n  {'notes': ['left']} // one\n]}");
}

static void a_list_keeps_its_lines_when_notes_come_and_go(void **state) {
    (void)state;
    const char *text = "{'chunks': [{'notes': ['left', 'right',\n   'none', 'left']}]}";
    assert_saved_as(text, drop_first_note,
                    "{'chunks': [{'notes': ['right',\n   'none', 'left']}]}");
    assert_saved_as(text, add_note,
                    "{'chunks': [{'notes': ['left', 'right',\n   'none', 'left', 'long-duck']}]}");
}

static void add_timed_note(Template *level) {
    WrittenChunk *chunk = &level->chunks[0];
    memmove(chunk->notes + 2, chunk->notes + 1, (size_t)(chunk->note_count++ - 1) * sizeof(Note));
    chunk->notes[1] = (Note){.action = ACTION_SHORT_DUCK, .tick = TICKS_PER_BEAT};
}

static void add_triplet(Template *level) {
    add_timed_note(level);
    level->chunks[0].notes[1].tick = 2 * TICKS_PER_BEAT / 3;
}

static void set_checkpoint(Template *level) {
    level->chunks[0].is_checkpoint = true;
}

static void convert(Template *level) {
    Template converted;
    assert_true(level_convert(level, &converted, NULL));
    template_free(level);
    *level = converted;
}

static void format_2_is_edited_in_the_form_that_it_has(void **state) {
    (void)state;
    assert_saved_as("{'format': 2, 'chunks': [\n{'pattern': '< . > .'} // hook\n]}", add_timed_note,
                    "{'format': 2, 'chunks': [\n{'pattern': '< v > .'} // hook\n]}");
    assert_saved_as("{'format': 2, 'chunks': [\n{'pattern': '<  .  >  .'}\n]}", set_checkpoint,
                    "{'format': 2, 'chunks': [\n{'checkpoint': true, 'pattern': '<  .  >  .'}\n]}");
    assert_saved_as(
        "{'format': 2, 'chunks': [{'beats': 4, 'notes': [\n"
        " {'action': 'left', 'at': 0.0}, // out\n {'action': 'right', 'at': 2} // back\n]}]}",
        add_timed_note,
        "{'format': 2, 'chunks': [{'beats': 4, 'notes': [\n"
        " {'action': 'left', 'at': 0.0}, // out\n {'at': 1, 'action': 'short-duck'},\n"
        " {'action': 'right', 'at': 2} // back\n]}]}");
}

static void assert_comments_stay(const char *before, Change change) {
    const ScratchPath folder = scratch_folder();
    char *old = with_quotes(before);
    const ScratchPath path = scratch_write(&folder, "level.json", old);
    Template level;
    assert_true(template_file_load(path.text, &level, NULL, NULL));
    change(&level);
    assert_true(template_file_save(path.text, &level, NULL));
    char *saved = scratch_read(path.text);
    assert_contains(saved, "// one");
    assert_contains(saved, "// two");
    template_free(&level);
    free(saved);
    free(old);
}

static void comments_stay_when_the_form_changes(void **state) {
    (void)state;
    assert_comments_stay(
        "{'format': 2, 'chunks': [{\n 'name': 'a', // one\n 'pattern': '< . > .' // two\n}]}",
        add_triplet);
    assert_comments_stay(
        "{'format': 2, 'chunks': [{'beats': 4, 'notes': [\n"
        " {'at': 2, 'action': 'right'}, // one\n {'at': 0, 'action': 'left'} // two\n]}]}",
        add_timed_note);
    assert_comments_stay(
        "{'bpm': 90, // one\n 'chunks': [\n // two\n {'notes': ['left', 'right']}]}", convert);
}

/* The lines of the longer text that are left when the lines in common at both ends are taken off.
 */
static int32_t count_changed_lines(const char *a, const char *b) {
    size_t front = 0;
    size_t back = 0;
    const size_t shorter = strlen(a) < strlen(b) ? strlen(a) : strlen(b);
    while (front < shorter && a[front] == b[front]) {
        front++;
    }
    while (back < shorter - front && a[strlen(a) - 1 - back] == b[strlen(b) - 1 - back]) {
        back++;
    }
    const char *longer = strlen(a) > strlen(b) ? a : b;
    int32_t breaks = 0;
    for (size_t i = front; i < strlen(longer) - back; i++) {
        breaks += longer[i] == '\n';
    }
    return breaks > 1 ? breaks : 1;
}

static void assert_one_line_changes(const LibraryEntry *entry, const char *old, FieldId id) {
    static ScratchPath folder;
    if (folder.text[0] == '\0') {
        folder = scratch_folder();
    }
    const ScratchPath file = scratch_write(&folder, "copy.json", old);
    Buffer path = {0};
    buffer_printf(&path, "%s%s", file.text, entry->number > 0 ? strrchr(entry->path, '#') : "");
    Template level;
    assert_true(template_file_load(path.data, &level, NULL, NULL));
    field_set(&level, id,
              field_get(&level, id) == FIELDS[id].range.low ? FIELDS[id].range.low + 1
                                                            : FIELDS[id].range.low);
    if (template_check(&level, NULL, NULL)) {
        assert_true(template_file_save(path.data, &level, NULL));
        char *saved = scratch_read(file.text);
        Template reread;
        assert_true(template_file_load(path.data, &reread, NULL, NULL));
        assert_int_equal(field_get(&reread, id), field_get(&level, id));
        assert_int_equal(count_changed_lines(old, saved), 1);
        template_free(&reread);
        free(saved);
    }
    template_free(&level);
    buffer_free(&path);
}

static void one_field_of_a_shipped_level_is_one_line(void **state) {
    (void)state;
    static const FieldId CHANGED[] = {FIELD_SEED, FIELD_BPM, FIELD_SELECTION, FIELD_PALETTE};
    Paths paths = {0};
    text_copy(paths.shipped, sizeof paths.shipped, scratch_source("levels").text);
    Library library;
    assert_true(library_list(&paths, &library, NULL));
    assert_true(library.count >= 10);
    for (int32_t i = 0; i < library.count; i++) {
        const LibraryEntry *entry = &library.entries[i];
        char *old = scratch_read(entry->number > 0 ? library_pack_of(entry).path : entry->path);
        for (size_t j = 0; j < COUNT_OF(CHANGED) && entry->number <= 2; j++) {
            assert_one_line_changes(entry, old, CHANGED[j]);
        }
        free(old);
    }
    library_free(&library);
}

static void a_copy_is_laid_out_like_its_original(void **state) {
    (void)state;
    const ScratchPath folder = scratch_folder();
    const ScratchPath original = scratch_write(&folder, "a.json", "{\"bpm\": 90} // a");
    const ScratchPath copy = scratch_write(&folder, "b.json", "{\"seed\": 5} // b");
    Template level;
    assert_true(template_file_load(original.text, &level, NULL, NULL));
    set_tempo(&level);
    assert_true(template_file_save_like(copy.text, original.text, &level, NULL));
    char *saved = scratch_read(copy.text);
    assert_string_equal(saved, "{\"bpm\": 99.5} // a");
    free(saved);
    template_free(&level);
}

static void comments_that_cannot_be_kept_are_backed_up(void **state) {
    (void)state;
    const ScratchPath folder = scratch_folder();
    const ScratchPath path = scratch_write(&folder, "a.json", "{\"bpm\": 9000} // too fast");
    const Template level = template_default();
    assert_true(template_file_save(path.text, &level, NULL));
    char *old = scratch_read(scratch_join(&folder, "a.json.bak").text);
    assert_contains(old, "too fast");
    free(old);
}

static void a_pack_keeps_its_comments_when_its_levels_move(void **state) {
    (void)state;
    const ScratchPath folder = scratch_folder();
    const ScratchPath path =
        scratch_write(&folder, "p.json",
                      "{\"levels\": [\n\t{\"bpm\": 70}, // slow\n\t{\"bpm\": 150} // fast\n]}");
    Pack pack;
    assert_true(pack_file_load(path.text, &pack, NULL, NULL));
    pack_move(&pack, 1, 0);
    pack.levels[0].bpm_milli = 160000;
    assert_true(pack_file_save(path.text, &pack, NULL));
    char *saved = scratch_read(path.text);
    assert_string_equal(saved,
                        "{\"levels\": [\n\t{\"bpm\": 160}, // fast\n\t{\"bpm\": 70} // slow\n]}");
    free(saved);
    pack_free(&pack);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_unchanged_level_keeps_every_byte),
        cmocka_unit_test(a_value_changes_where_it_stands),
        cmocka_unit_test(a_new_field_adds_one_line_and_no_defaults),
        cmocka_unit_test(a_field_that_goes_leaves_its_comments),
        cmocka_unit_test(comments_move_with_their_chunk),
        cmocka_unit_test(a_list_keeps_its_lines_when_notes_come_and_go),
        cmocka_unit_test(format_2_is_edited_in_the_form_that_it_has),
        cmocka_unit_test(comments_stay_when_the_form_changes),
        cmocka_unit_test(one_field_of_a_shipped_level_is_one_line),
        cmocka_unit_test(a_copy_is_laid_out_like_its_original),
        cmocka_unit_test(comments_that_cannot_be_kept_are_backed_up),
        cmocka_unit_test(a_pack_keeps_its_comments_when_its_levels_move),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
