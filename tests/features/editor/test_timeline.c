/* Editing format 2 levels on the timeline, with the keys' own commands and no terminal. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "features/editor/model/pack.h"
#include "features/editor/model_kit.h"
#include "features/editor/screen/screen.h"
#include "features/editor/timeline/chunk_field.h"
#include "features/editor/timeline/loop.h"
#include "features/editor/timeline/recorder.h"
#include "features/editor/timeline/timeline.h"
#include "sim/agent.h"
#include "support/testing.h"

static const char EMPTY[] =
    "{\"format\": 2, \"bpm\": 120, \"chunks\": [{\"beats\": 4, \"notes\": []}]}";
static const char SONG[] =
    "{\"format\": 2, \"bpm\": 120, \"x-mood\": 1, \"chunks\": ["
    "{\"name\": \"verse\", \"pattern\": \"< . > .\", \"coins\": [{\"at\": 1, \"lane\": \"left\"}]},"
    "{\"name\": \"chorus\", \"bpm\": 150, \"repeat\": 2, \"pattern\": \"^ . v .\", \"x-tag\": 2},"
    "{\"same\": \"verse\"}]}";

/* Every note as it is played: its sign, and its beat from the start. */
static void assert_plays(const EditorModel *model, const char *expected) {
    Clip clip = clip_copy(&model->outline, (TickRange){0, outline_end(&model->outline)});
    Buffer text = {0};
    for (size_t i = 0; i < clip.note_count; i++) {
        buffer_printf(&text, "%s%s%.3g", i > 0 ? " " : "", pane_note_symbol(&clip.notes[i]),
                      (double)clip.notes[i].tick / TICKS_PER_BEAT);
    }
    assert_string_equal(buffer_text(&text), expected);
    buffer_free(&text);
    clip_free(&clip);
}

static void type(EditorModel *model, const char *digits) {
    for (; *digits != '\0'; digits++) {
        timeline_type(model, (HandEdit){HAND_SET_ACTION, *digits - '0'});
    }
}

static char *file_text(const EditorModel *model) {
    Buffer text = {0};
    template_file_write(model_template(model), &text);
    return buffer_take(&text);
}

static void typing_moves_on_past_each_hold_and_grows_the_level(void **state) {
    (void)state;
    EditorModel *model = kit_model_of(EMPTY);
    type(model, "102593");
    assert_plays(model, "<0 >2 ^^^3 vvv6 ^9");
    assert_int_equal(outline_end(&model->outline), 3 * TICKS_PER_BAR);
    assert_true(model->inspector.now.beatable);
    timeline_erase_back(model);
    timeline_erase_back(model);
    assert_plays(model, "<0 >2 ^^^3");
    assert_int_equal(model->cursor.tick, 6 * TICKS_PER_BEAT);
    kit_free(model);
}

static void an_empty_bar_that_is_typed_stays_before_a_linked_chunk(void **state) {
    (void)state;
    EditorModel *model = kit_model_of(EMPTY);
    type(model, "30000000");
    timeline_link_chunk(model);
    assert_plays(model, "^0 ^8");
    kit_free(model);
}

static void typing_over_a_note_moves_no_other(void **state) {
    (void)state;
    EditorModel *model = kit_model_of(EMPTY);
    type(model, "7777");
    timeline_go(model, TICKS_PER_BEAT);
    type(model, "5");
    assert_plays(model, "v0 ^^^1 v2 v3");
    assert_contains(model->inspector.now.flaw.message, "too close");
    type(model, "00");
    assert_true(model->inspector.now.beatable);
    kit_free(model);
}

static void the_snap_reaches_quarters_and_triplets(void **state) {
    (void)state;
    EditorModel *model = kit_model_of(EMPTY);
    timeline_change_snap(model, 2);
    type(model, "121");
    timeline_change_snap(model, 1);
    type(model, "02");
    assert_plays(model, "<0 >0.667 <1.33 >2.25");
    timeline_change_snap(model, -3);
    timeline_go(model, 0);
    assert_int_equal(timeline_step(model, 1), 8);
    timeline_select(model, (TickRange){0, TICKS_PER_BEAT});
    timeline_copy(model);
    timeline_go(model, 39);
    timeline_paste(model);
    assert_contains(model->status, "between the quarter beats and the triplets");
    kit_free(model);
}

static void a_passage_is_repeated_mirrored_pasted_and_dragged(void **state) {
    (void)state;
    EditorModel *model = kit_model_of(EMPTY);
    type(model, "1020");
    timeline_repeat(model);
    timeline_mirror(model);
    assert_plays(model, "<0 >2 >4 <6");
    timeline_cut(model);
    timeline_go(model, 2 * TICKS_PER_BAR);
    timeline_paste(model);
    assert_plays(model, "<0 >2 >8 <10");
    assert_true(timeline_drag(model, -TICKS_PER_BEAT, false));
    assert_true(timeline_drag(model, -4 * TICKS_PER_BEAT, true));
    assert_plays(model, "<0 >2 >3 <5");
    assert_false(timeline_drag(model, -TICKS_PER_BEAT, true));
    assert_contains(model->status, "in the way");
    model_undo(model);
    assert_plays(model, "<0 >2 >8 <10");
    kit_free(model);
}

static void repeats_and_links_follow_an_edit_and_say_so(void **state) {
    (void)state;
    EditorModel *model = kit_model_of(SONG);
    timeline_go(model, 3 * TICKS_PER_BEAT);
    type(model, "7");
    assert_contains(model->status, "linked chunk 4");
    timeline_select(model, (TickRange){0, outline_end(&model->outline)});
    timeline_mirror(model);
    assert_plays(model, ">0 <2 v3 ^4 v6 ^8 v10 >12 <14 v15");
    assert_int_equal(model_template(model)->chunks[0].coins[0].lane, 2);
    type(model, "3");
    assert_int_equal(model_template(model)->chunk_count, 4);
    model_go_to_chunk(model, 0);
    model_hand_edit(model, (HandEdit){HAND_DELETE_CHUNK, 0});
    assert_contains(model->status, "Chunk 4 plays the same notes");
    kit_free(model);
}

static void forks_new_obstacles_and_coins_are_written(void **state) {
    (void)state;
    EditorModel *model = kit_model_of(EMPTY);
    timeline_type(model, (HandEdit){HAND_SET_CELL, CELL_MOVING_WALL});
    timeline_toggle_coin(model);
    timeline_go(model, TICKS_PER_BAR);
    model->cursor.lane = 2;
    timeline_type(model, (HandEdit){HAND_SET_CELL, CELL_FALLING_FLOOR});
    timeline_go(model, TICKS_PER_BAR);
    model->cursor.lane = 0;
    timeline_type(model, (HandEdit){HAND_SET_CELL, CELL_SHORT_DUCK});
    char *text = file_text(model);
    assert_contains(text, "[\"open\", \"moving-wall\", \"open\"]");
    assert_contains(text, "[\"short-duck\", \"open\", \"falling-floor\"]");
    assert_contains(text, "\"coins\"");
    assert_true(model->inspector.now.beatable);
    free(text);
    kit_free(model);
}

static void three_cells_write_a_fork_and_move_on(void **state) {
    (void)state;
    static const Cell CELLS_TYPED[LANE_COUNT] = {CELL_OPEN, CELL_WALL, CELL_MEDIUM_DUCK};
    EditorModel *model = kit_model_of(EMPTY);
    model->cursor.lane = 0;
    for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
        assert_int_equal(model->cursor.tick, 0);
        timeline_type(model, (HandEdit){HAND_SET_CELL, (int32_t)CELLS_TYPED[lane]});
    }
    assert_memory_equal(outline_notes(&model->outline, 0)[0].lanes, CELLS_TYPED,
                        sizeof CELLS_TYPED);
    type(model, "3");
    timeline_type(model, (HandEdit){HAND_SET_CELL, CELL_FALLING_FLOOR});
    type(model, "7");
    assert_plays(model, "=0 ^2 =3 v4");
    kit_free(model);
}

static void bars_follow_the_beats_per_bar(void **state) {
    (void)state;
    EditorModel *model = kit_model_of("{\"format\": 2, \"beats_per_bar\": 3}");
    timeline_clear(model);
    type(model, "312");
    timeline_repeat(model);
    timeline_mirror(model);
    assert_plays(model, "^0 <1 >2 ^3 >4 <5");
    assert_int_equal(outline_end(&model->outline), 6 * TICKS_PER_BEAT);
    assert_int_equal(timeline_next_bar(model, -1), 3 * TICKS_PER_BEAT);
    PaneState panes = {0};
    char *picture = kit_picture(model, &panes, 80, 23);
    assert_contains(picture, "bar 3 beat 1 ");
    free(picture);
    assert_true(timeline_new_chunk(model));
    assert_true(chunk_field_step(model, CHUNK_FIELD_BEATS, 1));
    assert_int_equal(outline_end(&model->outline), 12 * TICKS_PER_BEAT);
    kit_free(model);
}

static void the_look_comes_before_the_generator_in_a_typed_level(void **state) {
    (void)state;
    EditorModel *model = kit_model_of("{\"format\": 2}");
    assert_true(model_form_place(model, FIELD_DENSITY) <
                model_form_place(model, FIELD_ENVIRONMENT));
    timeline_clear(model);
    assert_true(model_form_place(model, FIELD_DRUMS) < model_form_place(model, FIELD_DENSITY));
    for (int32_t place = 0; place < FORM_FIELD_COUNT; place++) {
        assert_int_equal(model_form_place(model, model_form_field(model, place)), place);
    }
    kit_free(model);
}

static void a_world_may_start_easier_than_the_last_ended(void **state) {
    (void)state;
    EditorModel *model = kit_model_of(EMPTY);
    Template level = template_of_format(2);
    Pack pack = {0};
    level.bpm_milli = 180000;
    assert_true(pack_insert(&pack, 0, &level, NULL));
    assert_true(pack_insert(&pack, 1, model_template(model), NULL));
    PackModel *packed = pack_model_new(pack_copy(&pack), true);
    pack_model_evaluate(packed, &model->inspector);
    assert_int_equal(pack_model_first_dip(packed), 1);
    assert_true(field_parse(&pack.levels[1], FIELD_WORLD, "Forest", NULL, NULL));
    assert_true(pack_model_change(packed, pack, 0));
    assert_int_equal(pack_model_first_dip(packed), -1);
    pack_model_free(packed);
    kit_free(model);
}

static void splitting_a_chunk_moves_nothing(void **state) {
    (void)state;
    EditorModel *model = kit_model_of("{\"format\": 2, \"rest\": 2, \"chunks\": [{\"pattern\": \"< "
                                      ". > ^\"}, {\"pattern\": \"v\"}]}");
    timeline_go(model, 2 * TICKS_PER_BEAT);
    assert_true(timeline_new_chunk(model));
    assert_int_equal(model_template(model)->chunk_count, 3);
    assert_plays(model, "<0 >2 ^3 v6");
    kit_free(model);
}

static void a_chunks_settings_are_checked_and_saved(void **state) {
    (void)state;
    EditorModel *model = kit_model_of(SONG);
    assert_false(chunk_field_type(model, CHUNK_FIELD_NAME, "chorus"));
    assert_false(chunk_field_type(model, CHUNK_FIELD_NAME, ""));
    assert_false(chunk_field_type(model, CHUNK_FIELD_BEATS, "2"));
    assert_false(chunk_field_type(model, CHUNK_FIELD_BPM, "fast"));
    assert_contains(model->status, "from 40 to 200");
    assert_false(model->is_dirty);
    assert_true(chunk_field_type(model, CHUNK_FIELD_NAME, "intro"));
    assert_true(chunk_field_step(model, CHUNK_FIELD_CHECKPOINT, 1));
    assert_true(chunk_field_choose(model, CHUNK_FIELD_LOOK, ENVIRONMENT_CITY));
    assert_true(chunk_field_type(model, CHUNK_FIELD_REST, "1.5"));
    model_go_to_chunk(model, 1);
    assert_true(chunk_field_choose(model, CHUNK_FIELD_SOURCE, 1));
    char *text = file_text(model);
    const char *const parts[] = {"\"same\": \"intro\"", "\"checkpoint\": true", "\"city\"",
                                 "\"rest\": 1.5",       "\"generate\": true",   "x-tag"};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        assert_contains(text, parts[i]);
    }
    free(text);
    kit_free(model);
}

static void moving_a_generated_chunk_keeps_its_phrase(void **state) {
    (void)state;
    EditorModel *model = kit_model(model_new_level());
    Clip before = clip_copy(&model->outline, (TickRange){0, model->outline.chunks[0].ticks});
    model_hand_edit(model, (HandEdit){HAND_INSERT_CHUNK, 0});
    model_hand_edit(model, (HandEdit){HAND_MOVE_CHUNK, -1});
    assert_int_equal(model->outline.chunks[0].note_count, before.note_count);
    for (size_t i = 0; i < before.note_count; i++) {
        assert_int_equal(outline_notes(&model->outline, 0)[i].tick, before.notes[i].tick);
    }
    clip_free(&before);
    kit_free(model);
}

/* At 120 BPM the count-in takes 2,000 ms, and a beat 500. */
static void tap(Recorder *recorder, GameKey key, int64_t at_ms, int32_t held_ms) {
    if (recorder->tracker.timing.mode == KEYS_EXACT) {
        recorder_stroke(recorder, key, STROKE_PRESS, at_ms);
        recorder_stroke(recorder, key, STROKE_RELEASE, at_ms + held_ms);
        return;
    }
    recorder_wait(recorder, at_ms);
    recorder_stroke(recorder, key, STROKE_BYTE, at_ms);
    for (int32_t ms = 300; ms <= held_ms; ms += 30) {
        recorder_stroke(recorder, key, STROKE_BYTE, at_ms + ms);
    }
}

static void taps_are_snapped_and_holds_measured_on_any_keyboard(void **state) {
    (void)state;
    const KeyTiming keyboards[] = {key_timing_exact(), key_timing_repeat(300, 30)};
    for (size_t i = 0; i < COUNT_OF(keyboards); i++) {
        EditorModel *model = kit_model_of(EMPTY);
        timeline_change_snap(model, 1);
        Recorder recorder = recorder_start(model, keyboards[i]);
        tap(&recorder, GAME_KEY_DUCK, 1000, 60);
        tap(&recorder, GAME_KEY_LEFT, 1930, 60);
        tap(&recorder, GAME_KEY_RIGHT, 2810, 60);
        tap(&recorder, GAME_KEY_JUMP, 3540, 480);
        tap(&recorder, GAME_KEY_DUCK, 4970, 1050);
        tap(&recorder, GAME_KEY_JUMP, 7020, 90);
        assert_false(recorder_is_over(&recorder, 8000));
        assert_true(recorder_is_over(&recorder, 30000));
        recorder_finish(&recorder, 8000);
        assert_plays(model, "<0 >1.5 ^^3 vvv6 ^10");
        model_undo(model);
        assert_false(model->is_dirty);
        kit_free(model);
    }
}

static void recording_follows_a_change_of_tempo(void **state) {
    (void)state;
    EditorModel *model = kit_model_of("{\"format\": 2, \"bpm\": 120, \"chunks\": [{\"pattern\": "
                                      "\". . . .\"}, {\"bpm\": 60, \"pattern\": \". . . v\"}]}");
    Recorder recorder = recorder_start(model, key_timing_exact());
    recorder_note(&recorder, ACTION_HIGH_JUMP, 5000);
    recorder_finish(&recorder, 5500);
    assert_plays(model, "A5 v7");
    kit_free(model);
}

static void a_loop_holds_just_the_selection_and_can_be_won(void **state) {
    (void)state;
    EditorModel *model = kit_model_of(SONG);
    LoopCourse loop = {.template = model_template(model),
                       .outline = &model->outline,
                       .range = {TICKS_PER_BEAT, 7 * TICKS_PER_BEAT}};
    const Player player = player_perfect();
    Agent agent = agent_new(finger_of(&player), key_timing_exact(), rng_seeded(1, 0));
    Match *match = memory_new(1, sizeof *match);
    match_begin(match, loop_course(&loop), hold_tracker(key_timing_exact(), false), NULL);
    assert_int_equal(match->run.lane, 0);
    agent_begin(&agent, match);
    agent_play(&agent, match, 20000);
    assert_int_equal(match->run.status, RUN_WON);
    assert_int_equal(match->run.tally.rows, 3);
    assert_int_equal(match->run.bpm_milli, 150000);
    free(match);
    kit_free(model);
}

static void change_at_random(Editor *editor, Rng *rng) {
    static const EditCommand ON_TIMELINE[] = {
        DO_LEFT,        DO_RIGHT,        DO_PAGE_DOWN, DO_PAGE_UP,  DO_HOME,
        DO_END,         DO_UP,           DO_DOWN,      DO_SELECT,   DO_SELECT_RIGHT,
        DO_SELECT_MORE, DO_COIN,         DO_COPY,      DO_CUT,      DO_PASTE,
        DO_MIRROR,      DO_REPEAT,       DO_MORE,      DO_LESS,     DO_ERASE_BACK,
        DO_MOVE_LATER,  DO_MOVE_EARLIER, DO_NEXT_NOTE, DO_MAKE_ROW, DO_HARDEST};
    static const EditCommand ON_CHUNK[] = {DO_INSERT, DO_DELETE, DO_MOVE_LATER, DO_MOVE_EARLIER,
                                           DO_FREEZE, DO_LINK,   DO_MORE,       DO_DOWN};
    EditorModel *model = &editor->model;
    const int32_t kind = rng_below(rng, 12);
    model_focus(model, kind == 0 ? PANE_CHUNKS : PANE_LANES);
    if (kind == 0) {
        editor_act(editor, ON_CHUNK[rng_below(rng, COUNT_OF(ON_CHUNK))]);
    } else if (kind == 1) {
        chunk_field_step(model, (ChunkField)rng_below(rng, CHUNK_FIELD_COUNT),
                         2 * rng_below(rng, 2) - 1);
    } else if (kind == 2) {
        model_go_to_field(model, rng_below(rng, FORM_FIELD_COUNT));
        model_step_field(model, 1);
    } else if (kind == 3) {
        timeline_new_chunk(model);
    } else if (kind < 7) {
        const Event event = {.kind = EVENT_KEY,
                             .key.text = (uint32_t) "0123456789M_#"[rng_below(rng, 13)]};
        editor_take_typing(editor, &event);
    } else {
        editor_act(editor, ON_TIMELINE[rng_below(rng, COUNT_OF(ON_TIMELINE))]);
    }
}

static void assert_survives_a_draft(const EditorModel *model) {
    Buffer text = {0};
    Draft back;
    Error error = {""};
    draft_write(&(Draft){.level = *model_template(model)}, &text);
    draft_read(&text, &back, &error);
    assert_string_equal(error.message, "");
    Buffer again = {0};
    draft_write(&back, &again);
    assert_string_equal(buffer_text(&again), buffer_text(&text));
    draft_free(&back);
    buffer_free(&again);
    buffer_free(&text);
}

static void any_edits_are_drawn_drafted_and_undone(void **state) {
    (void)state;
    enum { ROUNDS = 12, STEPS = 60 };
    static const int32_t SIZES[][2] = {{60, 18}, {80, 24}, {111, 33}, {200, 50}};
    const Player player = player_built_in(SKILL_AVERAGE);
    Rng rng = rng_seeded(5, 0);
    for (int32_t round = 0; round < ROUNDS; round++) {
        Editor *editor = memory_new(1, sizeof *editor);
        EditorModel *model = &editor->model;
        Template level = model_new_level();
        if (round % 2 == 0) {
            assert_true(template_file_parse(SONG, strlen(SONG), "test", &level, NULL, NULL));
        }
        model_set_player(model, &player, NULL, key_timing_exact());
        model_open(model, level, true);
        char *texts[STEPS + 1] = {file_text(model)};
        for (int32_t step = 0; step < STEPS; step++) {
            const size_t applied = model->document.applied;
            change_at_random(editor, &rng);
            if (model->document.applied > applied) {
                texts[model->document.applied] = file_text(model);
                assert_survives_a_draft(model);
            }
            model_show(model, (DetailView)rng_below(&rng, VIEW_COUNT));
            const int32_t *size = SIZES[step % 20 == 0 ? 3 : rng_below(&rng, 3)];
            char *picture = kit_picture(model, &editor->panes, size[0], size[1]);
            assert_null(strstr(picture, "nan"));
            free(picture);
        }
        for (int32_t i = (int32_t)model->document.applied; i >= 0; i--) {
            char *text = file_text(model);
            assert_string_equal(text, texts[i]);
            free(text);
            free(texts[i]);
            model_undo(model);
        }
        model_free(model);
        free(editor);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(typing_moves_on_past_each_hold_and_grows_the_level),
        cmocka_unit_test(an_empty_bar_that_is_typed_stays_before_a_linked_chunk),
        cmocka_unit_test(typing_over_a_note_moves_no_other),
        cmocka_unit_test(the_snap_reaches_quarters_and_triplets),
        cmocka_unit_test(a_passage_is_repeated_mirrored_pasted_and_dragged),
        cmocka_unit_test(repeats_and_links_follow_an_edit_and_say_so),
        cmocka_unit_test(forks_new_obstacles_and_coins_are_written),
        cmocka_unit_test(three_cells_write_a_fork_and_move_on),
        cmocka_unit_test(bars_follow_the_beats_per_bar),
        cmocka_unit_test(the_look_comes_before_the_generator_in_a_typed_level),
        cmocka_unit_test(a_world_may_start_easier_than_the_last_ended),
        cmocka_unit_test(splitting_a_chunk_moves_nothing),
        cmocka_unit_test(a_chunks_settings_are_checked_and_saved),
        cmocka_unit_test(moving_a_generated_chunk_keeps_its_phrase),
        cmocka_unit_test(taps_are_snapped_and_holds_measured_on_any_keyboard),
        cmocka_unit_test(recording_follows_a_change_of_tempo),
        cmocka_unit_test(a_loop_holds_just_the_selection_and_can_be_won),
        cmocka_unit_test(any_edits_are_drawn_drafted_and_undone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
