#include <stdlib.h>
#include <string.h>

#include "sim/trial.h"
#include "support/testing.h"
#include "ui/editor/desk_kit.h"
#include "ui/editor/draft.h"

static const char WRITTEN[] =
    "{\"mood\": \"calm\", \"chunks\": ["
    "{\"notes\": [\"left\", \"short-jump\", {\"lanes\": [\"open\", \"wall\", \"open\"], \"tag\": "
    "7}]},"
    "{\"why\": \"a rest\", \"notes\": [\"long-duck\", \"none\", \"high-jump\"]}]}";

static char *file_text(const Desk *desk) {
    Buffer text = {0};
    template_file_write(desk_template(desk), &text);
    return buffer_take(&text);
}

static void assert_file_is(const Desk *desk, const char *expected) {
    char *text = file_text(desk);
    assert_string_equal(text, expected);
    free(text);
}

static void assert_notes(const Desk *desk, int32_t chunk, const char *expected) {
    Buffer text = {0};
    for (int32_t i = 0; i < desk->outline.chunks[chunk].note_count; i++) {
        buffer_printf(&text, "%s%s", i > 0 ? " " : "",
                      pane_note_symbol(&outline_notes(&desk->outline, chunk)[i]));
    }
    assert_string_equal(buffer_text(&text), expected);
    buffer_free(&text);
}

static void edit_at(Desk *desk, int32_t chunk, int32_t note, HandVerb verb, int32_t value) {
    desk->cursor.chunk = chunk;
    desk->cursor.note = note;
    desk_hand_edit(desk, (HandEdit){verb, value});
}

static void every_state_comes_back_by_undo_and_redo(void **state) {
    (void)state;
    enum { CHANGES = 400 };
    Desk *desk = kit_desk_of(WRITTEN);
    Rng rng = rng_seeded(1, 0);
    char *texts[CHANGES + 1] = {file_text(desk)};
    for (size_t count = 1; count <= CHANGES; count++) {
        while (desk->document.applied < count) {
            kit_edit_at_random(desk, &rng);
        }
        texts[count] = file_text(desk);
    }
    for (int32_t i = CHANGES - 1; i >= 0; i--) {
        desk_undo(desk);
        assert_file_is(desk, texts[i]);
    }
    assert_false(desk->is_dirty);
    desk_undo(desk);
    assert_string_equal(desk->status.message, "Nothing to undo");
    for (int32_t i = 1; i <= CHANGES; i++) {
        desk_redo(desk);
        assert_file_is(desk, texts[i]);
        free(texts[i]);
    }
    free(texts[0]);
    kit_free(desk);
}

static void only_a_real_change_ends_redo(void **state) {
    (void)state;
    Desk *desk = kit_desk_of("{\"bpm\": 40}");
    desk_step_field(desk, 1);
    desk_undo(desk);
    desk_step_field(desk, -1);
    desk_redo(desk);
    assert_int_equal(desk_template(desk)->bpm_milli, 42000);
    desk_undo(desk);
    desk_step_field(desk, 5);
    desk_redo(desk);
    assert_int_equal(desk_template(desk)->bpm_milli, 50000);
    kit_free(desk);
}

static void undo_crosses_a_reload_with_other_unknown_fields(void **state) {
    (void)state;
    Desk *desk = kit_desk_of(WRITTEN);
    Desk *other =
        kit_desk_of("{\"chunks\": [{\"why\": \"new\", \"notes\": [\"left\"]}], \"author\": 1}");
    char *before = file_text(desk);
    char *after = file_text(other);
    desk_replace(desk, template_copy(desk_template(other)), "Reloaded");
    assert_file_is(desk, after);
    desk_undo(desk);
    assert_file_is(desk, before);
    free(before);
    free(after);
    kit_free(other);
    kit_free(desk);
}

static void a_limited_history_forgets_its_oldest_changes(void **state) {
    (void)state;
    Desk *desk = kit_desk_of("{}");
    desk->document.most_bytes = 8000;
    desk->cursor.field = FIELD_SEED;
    for (int32_t i = 0; i < 100; i++) {
        desk_step_field(desk, 1);
    }
    const size_t kept = desk->document.applied;
    assert_between(kept, 5, 50);
    for (int32_t i = 0; i < 100; i++) {
        desk_undo(desk);
    }
    assert_int_equal(desk_template(desk)->seed, 101 - kept);
    kit_free(desk);
}

static void assert_same_level(const Forecast *a, const Forecast *b) {
    assert_int_equal(a->obstacle_count, b->obstacle_count);
    assert_near(a->seconds, b->seconds, 0);
    assert_near(a->clear, b->clear, 0);
    for (size_t i = 0; i < a->obstacle_count; i++) {
        assert_int_equal(a->obstacles[i].row.at, b->obstacles[i].row.at);
        assert_memory_equal(a->obstacles[i].row.cells, b->obstacles[i].row.cells,
                            sizeof a->obstacles[i].row.cells);
    }
}

static void freezing_and_thawing_leave_the_level_as_it_was(void **state) {
    (void)state;
    Rng rng = rng_seeded(2, 0);
    Desk *desk = kit_desk(template_default());
    for (int32_t round = 0; round < 200; round++) {
        const int32_t chunk = rng_below(&rng, desk->outline.chunk_count);
        edit_at(desk, chunk, 0, HAND_FREEZE, 0);
        assert_int_equal(desk_template(desk)->chunk_count, chunk + 1);
        assert_same_level(&desk->inspector.now, &desk->inspector.saved);
        edit_at(desk, rng_below(&rng, chunk + 1), 0, HAND_THAW, 0);
        assert_same_level(&desk->inspector.now, &desk->inspector.saved);
        desk_open(desk, trial_template(&rng), true);
    }
    kit_free(desk);
}

static void notes_are_changed_inserted_moved_and_deleted(void **state) {
    (void)state;
    Desk *desk = kit_desk_of(WRITTEN);
    edit_at(desk, 1, 1, HAND_SET_ACTION, ACTION_MEDIUM_JUMP);
    assert_notes(desk, 1, "vvv ^^ A");
    edit_at(desk, 1, 2, HAND_INSERT_NOTE, 1);
    assert_int_equal(desk->cursor.note, 3);
    edit_at(desk, 1, 0, HAND_MOVE_NOTE, 1);
    assert_notes(desk, 1, "^^ vvv A A");
    edit_at(desk, 1, 3, HAND_DELETE_NOTE, 0);
    assert_notes(desk, 1, "^^ vvv A");
    assert_int_equal(desk->cursor.note, 2);
    edit_at(desk, 0, 0, HAND_INSERT_NOTE, -1);
    assert_notes(desk, 0, "^ < ^ =");
    assert_true(desk->inspector.now.beatable);
    kit_free(desk);
}

static void chunks_move_with_their_unknown_fields(void **state) {
    (void)state;
    Desk *desk = kit_desk_of(WRITTEN);
    edit_at(desk, 1, 0, HAND_MOVE_CHUNK, -1);
    edit_at(desk, 0, 0, HAND_INSERT_CHUNK, 0);
    assert_notes(desk, 1, "vvv . A");
    assert_notes(desk, 2, "< ^ =");
    edit_at(desk, 1, 0, HAND_DELETE_CHUNK, 0);
    char *text = file_text(desk);
    assert_true(strstr(text, "a rest") != NULL && strstr(text, "a rest") < strstr(text, "\"tag\""));
    assert_contains(text, "calm");
    free(text);
    kit_free(desk);
}

static void deleting_the_last_generated_chunk_shortens_the_level(void **state) {
    (void)state;
    Desk *desk = kit_desk_of("{\"goal\": {\"kind\": \"chunks\", \"amount\": 3}}");
    edit_at(desk, 2, 0, HAND_DELETE_CHUNK, 0);
    assert_int_equal(desk->inspector.now.chunk_count, 2);
    assert_contains(desk->status.message, "goal now auto");
    kit_free(desk);
}

static void the_limits_of_a_chunk_are_refused_with_a_reason(void **state) {
    (void)state;
    Desk *desk = kit_desk_of("{\"chunks\": [{\"notes\": [\"short-duck\"]}]}");
    edit_at(desk, 0, 0, HAND_DELETE_NOTE, 0);
    assert_contains(desk->status.message, "keeps one note");
    edit_at(desk, 0, 0, HAND_DELETE_CHUNK, 0);
    assert_contains(desk->status.message, "at least one chunk");
    assert_false(desk->is_dirty);
    for (int32_t i = 0; i < CHUNK_MAX_NOTES; i++) {
        edit_at(desk, 0, 0, HAND_INSERT_NOTE, 1);
    }
    assert_contains(desk->status.message, "at most 64 notes");
    assert_int_equal(desk->outline.chunks[0].note_count, CHUNK_MAX_NOTES);
    kit_free(desk);
}

static void the_first_row_that_cannot_be_passed_is_flagged(void **state) {
    (void)state;
    Desk *desk = kit_desk_of(WRITTEN);
    for (desk->cursor.lane = 0; desk->cursor.lane < LANE_COUNT; desk->cursor.lane++) {
        assert_true(desk->inspector.now.beatable);
        edit_at(desk, 1, 1, HAND_SET_CELL, CELL_WALL);
    }
    assert_contains(desk->inspector.now.flaw.message, "chunk 2, note 2");
    edit_at(desk, 0, 1, HAND_SET_ACTION, ACTION_LEFT);
    assert_contains(desk->inspector.now.flaw.message, "chunk 1, note 2");
    desk_go_to_chunk(desk, 1);
    desk_go_to_worst(desk);
    assert_int_equal(desk->cursor.chunk, 0);
    assert_int_equal(desk->cursor.note, 1);
    kit_free(desk);
}

static void a_draft_keeps_even_a_template_that_cannot_be_saved(void **state) {
    (void)state;
    Desk *desk = kit_desk_of(WRITTEN);
    Template work = template_copy(desk_template(desk));
    memset(work.weights_milli, 0, sizeof work.weights_milli);
    const Source source = {
        true,
        {"/tmp/caf\xc3\xa9 \"1\".json", "caf\xc3\xa9", "", LEVEL_FROM_PATH, false},
        {true, UINT64_MAX - 5},
        {false, false}};
    Buffer text = {0};
    draft_write(&work, &source, &text);
    Template back;
    Source source_back;
    Error error;
    assert_true(draft_read(&text, &back, &source_back, &error));
    assert_true(template_equal(&work, &back));
    assert_string_equal(source_back.entry.path, source.entry.path);
    assert_true(file_stamp_equal(source_back.stamp, source.stamp));
    template_free(&back);

    *strchr(text.data, '1') = '9';
    assert_false(draft_read(&text, &back, &source_back, &error));
    assert_contains(error.message, "update");
    buffer_free(&text);
    template_free(&work);
    kit_free(desk);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_state_comes_back_by_undo_and_redo),
        cmocka_unit_test(only_a_real_change_ends_redo),
        cmocka_unit_test(undo_crosses_a_reload_with_other_unknown_fields),
        cmocka_unit_test(a_limited_history_forgets_its_oldest_changes),
        cmocka_unit_test(freezing_and_thawing_leave_the_level_as_it_was),
        cmocka_unit_test(notes_are_changed_inserted_moved_and_deleted),
        cmocka_unit_test(chunks_move_with_their_unknown_fields),
        cmocka_unit_test(deleting_the_last_generated_chunk_shortens_the_level),
        cmocka_unit_test(the_limits_of_a_chunk_are_refused_with_a_reason),
        cmocka_unit_test(the_first_row_that_cannot_be_passed_is_flagged),
        cmocka_unit_test(a_draft_keeps_even_a_template_that_cannot_be_saved),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
