#include <stdlib.h>
#include <string.h>

#include "features/editor/model_kit.h"
#include "features/editor/screen/screen.h"
#include "sim/trial.h"
#include "support/scratch.h"
#include "support/testing.h"

static const char WRITTEN[] =
    "{\"mood\": \"calm\", \"chunks\": ["
    "{\"notes\": [\"left\", \"short-jump\", {\"lanes\": [\"open\", \"wall\", \"open\"], \"tag\": "
    "7}]},"
    "{\"why\": \"a rest\", \"notes\": [\"long-duck\", \"none\", \"high-jump\"]}]}";

static char *file_text(const EditorModel *model) {
    Buffer text = {0};
    template_file_write(model_template(model), &text);
    return buffer_take(&text);
}

static void assert_file_is(const EditorModel *model, const char *expected) {
    char *text = file_text(model);
    assert_string_equal(text, expected);
    free(text);
}

static void assert_notes(const EditorModel *model, int32_t chunk, const char *expected) {
    Buffer text = {0};
    for (int32_t i = 0; i < model->outline.chunks[chunk].note_count; i++) {
        buffer_printf(&text, "%s%s", i > 0 ? " " : "",
                      pane_note_symbol(&outline_notes(&model->outline, chunk)[i]));
    }
    assert_string_equal(buffer_text(&text), expected);
    buffer_free(&text);
}

static void edit_at(EditorModel *model, int32_t chunk, int32_t note, HandVerb verb, int32_t value) {
    model->cursor.chunk = chunk;
    model->cursor.note = note;
    model_hand_edit(model, (HandEdit){verb, value});
}

static void every_state_comes_back_by_undo_and_redo(void **state) {
    (void)state;
    enum { CHANGES = 400 };
    EditorModel *model = kit_model_of(WRITTEN);
    Rng rng = rng_seeded(1, 0);
    char *texts[CHANGES + 1] = {file_text(model)};
    for (size_t count = 1; count <= CHANGES; count++) {
        while (model->document.applied < count) {
            kit_edit_at_random(model, &rng);
        }
        texts[count] = file_text(model);
    }
    for (int32_t i = CHANGES - 1; i >= 0; i--) {
        model_undo(model);
        assert_file_is(model, texts[i]);
    }
    assert_false(model->is_dirty);
    model_undo(model);
    assert_string_equal(model->status, "Nothing to undo");
    for (int32_t i = 1; i <= CHANGES; i++) {
        model_redo(model);
        assert_file_is(model, texts[i]);
        free(texts[i]);
    }
    free(texts[0]);
    kit_free(model);
}

static void only_a_real_change_ends_redo(void **state) {
    (void)state;
    EditorModel *model = kit_model_of("{\"bpm\": 40}");
    model_step_field(model, 1);
    model_undo(model);
    model_step_field(model, -1);
    model_redo(model);
    assert_int_equal(model_template(model)->bpm_milli, 42000);
    model_undo(model);
    model_step_field(model, 5);
    model_redo(model);
    assert_int_equal(model_template(model)->bpm_milli, 50000);
    kit_free(model);
}

static void undo_crosses_a_reload_with_other_unknown_fields(void **state) {
    (void)state;
    EditorModel *model = kit_model_of(WRITTEN);
    EditorModel *other =
        kit_model_of("{\"chunks\": [{\"why\": \"new\", \"notes\": [\"left\"]}], \"author\": 1}");
    char *before = file_text(model);
    char *after = file_text(other);
    model_replace(model, template_copy(model_template(other)), "Reloaded");
    assert_file_is(model, after);
    model_undo(model);
    assert_file_is(model, before);
    free(before);
    free(after);
    kit_free(other);
    kit_free(model);
}

static void a_limited_history_forgets_its_oldest_changes(void **state) {
    (void)state;
    EditorModel *model = kit_model_of("{}");
    model->document.most_bytes = 10 * sizeof(Template);
    model->cursor.field = FIELD_SEED;
    for (int32_t i = 0; i < 100; i++) {
        model_step_field(model, 1);
    }
    const size_t kept = model->document.applied;
    assert_between(kept, 5, 50);
    for (int32_t i = 0; i < 100; i++) {
        model_undo(model);
    }
    assert_int_equal(model_template(model)->seed, 101 - kept);
    kit_free(model);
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
    EditorModel *model = kit_model(template_default());
    for (int32_t round = 0; round < 200; round++) {
        const int32_t chunk = rng_below(&rng, model->outline.chunk_count);
        edit_at(model, chunk, 0, HAND_FREEZE, 0);
        assert_int_equal(model_template(model)->chunk_count, chunk + 1);
        assert_same_level(&model->inspector.now, &model->inspector.saved);
        edit_at(model, rng_below(&rng, chunk + 1), 0, HAND_UNFREEZE, 0);
        assert_same_level(&model->inspector.now, &model->inspector.saved);
        model_open(model, trial_template(&rng), true);
    }
    kit_free(model);
}

static void notes_are_changed_inserted_moved_and_deleted(void **state) {
    (void)state;
    EditorModel *model = kit_model_of(WRITTEN);
    edit_at(model, 1, 1, HAND_SET_ACTION, ACTION_MEDIUM_JUMP);
    assert_notes(model, 1, "vvv ^^ A");
    edit_at(model, 1, 2, HAND_INSERT_NOTE, 1);
    assert_int_equal(model->cursor.note, 3);
    edit_at(model, 1, 0, HAND_MOVE_NOTE, 1);
    assert_notes(model, 1, "^^ vvv A A");
    edit_at(model, 1, 3, HAND_DELETE_NOTE, 0);
    assert_notes(model, 1, "^^ vvv A");
    assert_int_equal(model->cursor.note, 2);
    edit_at(model, 0, 0, HAND_INSERT_NOTE, -1);
    assert_notes(model, 0, "^ < ^ =");
    assert_true(model->inspector.now.beatable);
    kit_free(model);
}

static void chunks_move_with_their_unknown_fields(void **state) {
    (void)state;
    EditorModel *model = kit_model_of(WRITTEN);
    edit_at(model, 1, 0, HAND_MOVE_CHUNK, -1);
    edit_at(model, 0, 0, HAND_INSERT_CHUNK, 0);
    assert_notes(model, 1, "vvv . A");
    assert_notes(model, 2, "< ^ =");
    edit_at(model, 1, 0, HAND_DELETE_CHUNK, 0);
    char *text = file_text(model);
    assert_true(strstr(text, "a rest") != NULL && strstr(text, "a rest") < strstr(text, "\"tag\""));
    assert_contains(text, "calm");
    free(text);
    kit_free(model);
}

static void deleting_the_last_generated_chunk_shortens_the_level(void **state) {
    (void)state;
    EditorModel *model = kit_model_of("{\"goal\": {\"kind\": \"chunks\", \"amount\": 3}}");
    edit_at(model, 2, 0, HAND_DELETE_CHUNK, 0);
    assert_int_equal(model->inspector.now.chunk_count, 2);
    assert_contains(model->status, "goal now auto");
    kit_free(model);
}

static void the_limits_of_a_chunk_are_refused_with_a_reason(void **state) {
    (void)state;
    EditorModel *model = kit_model_of("{\"chunks\": [{\"notes\": [\"short-duck\"]}]}");
    edit_at(model, 0, 0, HAND_DELETE_NOTE, 0);
    assert_contains(model->status, "keeps one note");
    edit_at(model, 0, 0, HAND_DELETE_CHUNK, 0);
    assert_contains(model->status, "at least one chunk");
    assert_false(model->is_dirty);
    for (int32_t i = 0; i < CHUNK_MAX_NOTES; i++) {
        edit_at(model, 0, 0, HAND_INSERT_NOTE, 1);
    }
    assert_contains(model->status, "at most 64 notes");
    assert_int_equal(model->outline.chunks[0].note_count, CHUNK_MAX_NOTES);
    kit_free(model);
}

static void the_first_row_that_cannot_be_passed_is_flagged(void **state) {
    (void)state;
    EditorModel *model = kit_model_of(WRITTEN);
    for (model->cursor.lane = 0; model->cursor.lane < LANE_COUNT; model->cursor.lane++) {
        assert_true(model->inspector.now.beatable);
        edit_at(model, 1, 1, HAND_SET_CELL, CELL_WALL);
    }
    assert_contains(model->inspector.now.flaw.message, "chunk 2, note 2");
    edit_at(model, 0, 1, HAND_SET_ACTION, ACTION_LEFT);
    assert_contains(model->inspector.now.flaw.message, "chunk 1, note 2");
    model_go_to_chunk(model, 1);
    model_go_to_hardest(model);
    assert_int_equal(model->cursor.chunk, 0);
    assert_int_equal(model->cursor.note, 1);
    kit_free(model);
}

static void assert_others_unchanged(const Outline *before, const Outline *after, int32_t edited) {
    for (int32_t chunk = 0; chunk < before->chunk_count; chunk++) {
        const int32_t count = before->chunks[chunk].played_count;
        if (chunk != edited) {
            assert_int_equal(chunk < after->chunk_count ? after->chunks[chunk].played_count : 0,
                             count);
        }
        for (int32_t i = 0; chunk != edited && i < count; i++) {
            assert_int_equal(outline_notes(after, chunk)[i].action,
                             outline_notes(before, chunk)[i].action);
        }
    }
}

static void erasing_a_note_of_night_city_changes_no_other_chunk(void **state) {
    (void)state;
    Template level;
    assert_true(
        template_file_load(scratch_source("levels/5-night-city.json").text, &level, NULL, NULL));
    EditorModel *model = kit_model(level);
    Outline before = {0};
    outline_make(&before, model_template(model));
    model_go_to_chunk(model, 2);
    model_hand_edit(model, (HandEdit){HAND_SET_ACTION, ACTION_NONE});
    assert_true(model->is_dirty);
    assert_int_equal(model->outline.chunk_count, before.chunk_count);
    assert_others_unchanged(&before, &model->outline, 2);
    outline_free(&before);
    kit_free(model);
}

static void an_edit_changes_no_other_chunk_or_says_which(void **state) {
    (void)state;
    enum { ROUNDS = 300 };
    Rng rng = rng_seeded(7, 0);
    EditorModel *model = kit_model(template_default());
    Outline before = {0};
    int32_t told = 0;
    for (int32_t round = 0; round < ROUNDS; round++) {
        Template level = round % 2 == 0 ? trial_template(&rng) : model_new_level();
        level.seed = (uint32_t)round;
        model_open(model, level, true);
        outline_make(&before, model_template(model));
        const int32_t chunk = rng_below(&rng, before.chunk_count);
        model_go_to_chunk(model, chunk);
        model_hand_edit(model, (HandEdit){HAND_SET_ACTION, rng_below(&rng, ACTION_COUNT)});
        if (strstr(model->status, "adapt to it") != NULL) {
            told++;
        } else {
            assert_others_unchanged(&before, &model->outline, chunk);
        }
    }
    assert_between(told, 1, 0.4 * ROUNDS);
    outline_free(&before);
    kit_free(model);
}

static void a_draft_keeps_even_a_template_that_cannot_be_saved(void **state) {
    (void)state;
    EditorModel *model = kit_model_of(WRITTEN);
    Template work = template_copy(model_template(model));
    memset(work.weights_milli, 0, sizeof work.weights_milli);
    const Source source = {.is_set = true,
                           .entry = {.path = "/tmp/caf\xc3\xa9 \"1\".json",
                                     .name = "caf\xc3\xa9",
                                     .origin = LEVEL_FROM_PATH},
                           .stamp = {true, UINT64_MAX - 5}};
    Buffer text = {0};
    draft_write(&(Draft){.level = work, .source = source}, &text);
    Draft back;
    Error error;
    assert_true(draft_read(&text, &back, &error));
    assert_true(template_equal(&work, &back.level));
    assert_string_equal(back.source.entry.path, source.entry.path);
    assert_true(file_stamp_equal(back.source.stamp, source.stamp));
    draft_free(&back);

    *strchr(text.data, '1') = '9';
    assert_false(draft_read(&text, &back, &error));
    assert_contains(error.message, "update");
    buffer_free(&text);
    template_free(&work);
    kit_free(model);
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
        cmocka_unit_test(erasing_a_note_of_night_city_changes_no_other_chunk),
        cmocka_unit_test(an_edit_changes_no_other_chunk_or_says_which),
        cmocka_unit_test(a_draft_keeps_even_a_template_that_cannot_be_saved),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
