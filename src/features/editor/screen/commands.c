/* What each key does. */

#include "base/number.h"
#include "features/editor/screen/screen.h"
#include "features/editor/timeline/chunk_field.h"
#include "features/editor/timeline/timeline.h"
#include "features/endless/endless.h"
#include "ui/widget/dialog.h"

enum { PAGE = 10 };

static int32_t wrapped(int32_t value, int32_t count) {
    return (value % count + count) % count;
}

static void move_in_view(EditorModel *model, int32_t by) {
    if (model->view == VIEW_ROUTES) {
        model->metric = (RouteMetric)wrapped((int32_t)model->metric + by, ROUTE_METRIC_COUNT);
    } else if (model->view == VIEW_SWEEP) {
        model->cursor.field = model_form_field(model, model_form_place_after(model, by));
    } else {
        model_step_chunk(model, by);
    }
}

static void move_down(EditorModel *model, int32_t by) {
    EditCursor *cursor = &model->cursor;
    if (cursor->pane == PANE_FORM) {
        model_go_to_field(model, model_form_place_after(model, by));
    } else if (cursor->pane == PANE_CHUNKS) {
        model_step_chunk(model, by);
    } else if (cursor->pane == PANE_LANES) {
        cursor->lane = clamp_i32(cursor->lane + by, LANE_WHOLE_NOTE, LANE_COUNT - 1);
    } else {
        move_in_view(model, by);
    }
}

static void move_along(EditorModel *model, int32_t by) {
    if (model->cursor.pane == PANE_DETAIL && model->view == VIEW_SWEEP) {
        model_step_field(model, by);
    } else {
        model_step_note(model, by);
    }
}

/* Moves by a page, or with `is_all` to the end. */
static void move_far(EditorModel *model, int32_t direction, bool is_all) {
    EditCursor *cursor = &model->cursor;
    if (cursor->pane < PANE_LANES) {
        move_down(model, direction * (is_all ? LEVEL_MAX_ROWS + 1 : PAGE));
    } else if (is_all) {
        cursor->note =
            direction < 0 ? 0 : max_i32(0, model->outline.chunks[cursor->chunk].note_count - 1);
        outline_follow_note(&model->outline, cursor);
    } else {
        model_step_chunk(model, direction);
    }
}

static void change_pane(EditorModel *model, int32_t by) {
    if (model->is_zoomed && view_keeps_lanes(model->view)) {
        model_focus(model, model->cursor.pane == PANE_LANES ? PANE_DETAIL : PANE_LANES);
    } else {
        model->is_zoomed = false;
        model_focus(model, (Pane)wrapped((int32_t)model->cursor.pane + by, PANE_COUNT));
    }
}

static void go_to_hardest(EditorModel *model) {
    model_go_to_hardest(model);
    if (!model->is_zoomed) {
        model_focus(model, PANE_LANES);
    }
}

void editor_move(EditorModel *model, EditCommand command) {
    switch (command) {
    case DO_NEXT_PANE:
    case DO_PREVIOUS_PANE:
        change_pane(model, command == DO_NEXT_PANE ? 1 : -1);
        break;
    case DO_UP:
    case DO_DOWN:
        move_down(model, command == DO_UP ? -1 : 1);
        break;
    case DO_LEFT:
    case DO_RIGHT:
        move_along(model, command == DO_LEFT ? -1 : 1);
        break;
    case DO_PAGE_UP:
    case DO_PAGE_DOWN:
        move_far(model, command == DO_PAGE_UP ? -1 : 1, false);
        break;
    case DO_HOME:
    case DO_END:
        move_far(model, command == DO_HOME ? -1 : 1, true);
        break;
    case DO_PREVIOUS_CHUNK:
    case DO_NEXT_CHUNK:
        model_step_chunk(model, command == DO_PREVIOUS_CHUNK ? -1 : 1);
        break;
    case DO_HARDEST:
        go_to_hardest(model);
        break;
    case DO_NEXT_VIEW:
    case DO_PREVIOUS_VIEW:
        model_show(model,
                   (DetailView)wrapped((int32_t)model->view + (command == DO_NEXT_VIEW ? 1 : -1),
                                       VIEW_COUNT));
        break;
    case DO_ZOOM:
        model_zoom(model, model->view, !model->is_zoomed);
        break;
    case DO_ROUTES:
        model_zoom(model, VIEW_ROUTES, !model->is_zoomed || model->view != VIEW_ROUTES);
        break;
    default:
        break;
    }
}

enum { BIG_STEP = 5, MOST_NEW_SEED = 10000 };

static void change(Editor *editor, int32_t by) {
    if (editor->model.cursor.pane == PANE_FORM) {
        model_step_field(&editor->model, by);
    } else if (editor->model.outline.is_timed) {
        chunk_field_step(&editor->model, CHUNK_FIELD_REPEAT, by);
    } else {
        editor_cycle_note(editor, by);
    }
}

static void enter(Editor *editor) {
    const Pane pane = editor->model.cursor.pane;
    editor_flush_draft(editor);
    if (pane == PANE_FORM) {
        editor_ask_field(editor);
    } else if (pane == PANE_CHUNKS && editor->model.outline.is_timed) {
        editor_ask_chunk(editor, false);
    } else if (pane == PANE_CHUNKS) {
        model_focus(&editor->model, PANE_LANES);
    } else {
        editor_ask_note(editor);
    }
}

static void lock(EditorModel *model) {
    const FieldId id = model->cursor.field;
    if (FIELDS[id].kind == FIELD_KIND_TEXT || FIELDS[id].is_decoration) {
        model_say(model, TONE_PLAIN, "Evolving and tweaking never change this field");
        return;
    }
    model->locked[id] = !model->locked[id];
    model_say(model, TONE_PLAIN, "%s is %s", FIELDS[id].label,
              model->locked[id] ? "locked: E and T keep it" : "unlocked");
}

static void reset(EditorModel *model) {
    const Template before =
        model->has_saved ? model->saved : template_of_format(model_template(model)->format);
    if (FIELDS[model->cursor.field].kind == FIELD_KIND_TEXT) {
        char text[FIELD_TEXT_BYTES];
        model_type_field(model, field_format(&before, model->cursor.field, text), NULL);
    } else {
        model_set_field(model, field_get(&before, model->cursor.field));
    }
}

uint32_t editor_new_seed(Editor *editor) {
    return (uint32_t)rng_between(&editor->app->rng, 0, MOST_NEW_SEED);
}

static void draw_seed(Editor *editor) {
    model_go_to_field(&editor->model, model_form_place(&editor->model, FIELD_SEED));
    model_set_field(&editor->model, editor_new_seed(editor));
}

static void edit_by_hand(EditorModel *model, EditCommand command) {
    const bool is_chunk = model->cursor.pane == PANE_CHUNKS;
    HandEdit edit = {.value = command == DO_INSERT_BEFORE || command == DO_MOVE_EARLIER ? -1 : 1};
    if (command == DO_FREEZE) {
        edit.verb = model_written_chunk(model, model->cursor.chunk)->source == CHUNK_OWN
                        ? HAND_UNFREEZE
                        : HAND_FREEZE;
    } else if (command == DO_DELETE) {
        edit.verb = is_chunk ? HAND_DELETE_CHUNK : HAND_DELETE_NOTE;
    } else if (command == DO_INSERT || command == DO_INSERT_BEFORE) {
        edit.verb = is_chunk ? HAND_INSERT_CHUNK : HAND_INSERT_NOTE;
    } else {
        edit.verb = is_chunk ? HAND_MOVE_CHUNK : HAND_MOVE_NOTE;
    }
    model_hand_edit(model, edit);
}

static void convert(Editor *editor) {
    static const char *const CHOICES[] = {"Convert it", "Keep format 1"};
    EditorModel *model = &editor->model;
    Template converted;
    Error error;
    if (model->outline.is_timed) {
        model_say(model, TONE_QUIET, "The level is in format 2 already");
    } else if (!template_check(model_template(model), NULL, &error) ||
               !level_convert(model_template(model), &converted, &error)) {
        model_say(model, TONE_BAD, "It cannot be converted: %s", error.message);
    } else if (dialog_choose(
                   editor->app, "Convert to format 2?",
                   "Every note gets a place in time, and the level is edited on a "
                   "timeline. It then plays under rules 2, so it gets a new board: scores "
                   "and replays stay with the old version. U undoes it.",
                   CHOICES, 2, 0) == 0) {
        model_replace(model, converted, "Converted to format 2");
        model->is_zoomed = false;
        model_focus(model, PANE_LANES);
    } else {
        template_free(&converted);
    }
}

static void clear(EditorModel *model) {
    model->is_zoomed = false;
    model->cursor.lane = LANE_WHOLE_NOTE;
    model_focus(model, PANE_LANES);
    timeline_clear(model);
    model_say(model, TONE_PLAIN,
              "Cleared. Type notes with the digits; U brings the old ones back.");
}

static void open_other_work(Editor *editor, EditCommand command) {
    if (editor->pack != NULL) {
        model_say(&editor->model, TONE_PLAIN, "This level is part of a pack. Q goes back to it.");
        return;
    }
    if (command == DO_OPEN) {
        editor_pick(editor);
    } else if (command == DO_NEW_PACK) {
        editor_start_new_pack(editor);
    } else if (editor_may_close(editor)) {
        editor_start_new(editor, model_new_level());
    }
    editor->screen.is_done = editor->pack != NULL;
}

static void open_screen(Editor *editor, EditCommand command) {
    editor_flush_draft(editor);
    switch (command) {
    case DO_PLAY:
    case DO_PLAY_ALL:
        editor_play(editor, command == DO_PLAY ? editor->model.cursor.chunk : 0);
        break;
    case DO_WATCH:
        editor_watch(editor);
        break;
    case DO_LOOP:
    case DO_WATCH_LOOP:
        editor_loop(editor, command == DO_WATCH_LOOP);
        break;
    case DO_COMPOSE:
        editor_compose_chunk(editor);
        break;
    case DO_RECORD:
        editor_record(editor);
        break;
    case DO_CHUNK_SETTINGS:
        editor_ask_chunk(editor, false);
        break;
    case DO_CONVERT:
        convert(editor);
        break;
    case DO_EVOLVE:
        editor_evolve(editor);
        break;
    case DO_TWEAK:
        editor_tweak(editor);
        break;
    case DO_PLAYER:
        editor_ask_player(editor);
        break;
    case DO_KEYBOARD:
        editor_ask_keyboard(editor);
        break;
    case DO_CURVE:
        endless_show_curve(editor->app, editor->model.inspector.evaluator,
                           model_template(&editor->model)->seed);
        break;
    case DO_SAVE:
        editor_save(editor);
        break;
    case DO_SAVE_AS:
        editor_save_as(editor);
        break;
    case DO_OPEN:
    case DO_NEW:
    case DO_NEW_PACK:
        open_other_work(editor, command);
        break;
    case DO_PUBLISH:
        editor_publish(editor);
        break;
    case DO_HELP:
        editor_show_help(editor);
        break;
    default:
        editor->screen.is_done = editor->pack != NULL || editor_may_close(editor);
        break;
    }
}

void editor_act(Editor *editor, EditCommand command) {
    EditorModel *model = &editor->model;
    const bool is_timed = model->outline.is_timed;
    if (is_timed && model->cursor.pane == PANE_LANES && editor_act_on_timeline(editor, command)) {
        return;
    }
    const TickRange selection = timeline_selection(&model->cursor);
    if (!is_timed && (command == DO_CLEAR || command == DO_CHUNK_SETTINGS)) {
        model_say(model, TONE_PLAIN, "That needs format 2. Shift-F converts the level.");
    } else if (selection.to > selection.from && (command == DO_PLAY || command == DO_WATCH)) {
        open_screen(editor, command == DO_PLAY ? DO_LOOP : DO_WATCH_LOOP);
    } else if (command == DO_BACK && model->is_zoomed) {
        model_zoom(model, model->view, false);
    } else if (command >= DO_BACK) {
        open_screen(editor, command);
    } else if (command >= DO_LESS && command <= DO_MUCH_MORE) {
        static const int32_t STEPS[] = {-1, 1, -BIG_STEP, BIG_STEP};
        change(editor, STEPS[command - DO_LESS]);
    } else if (command >= DO_FREEZE && command <= DO_MOVE_LATER) {
        edit_by_hand(model, command);
    } else if (command == DO_ENTER) {
        enter(editor);
    } else if (command == DO_LOCK) {
        lock(model);
    } else if (command == DO_RESET) {
        reset(model);
    } else if (command == DO_UNDO) {
        model_undo(model);
    } else if (command == DO_REDO) {
        model_redo(model);
    } else if (command == DO_LINK) {
        timeline_link_chunk(model);
    } else if (command == DO_CLEAR) {
        clear(model);
    } else if (command == DO_MAKE_ROW) {
        editor_make_row(model);
    } else if (command == DO_NEW_SEED) {
        draw_seed(editor);
    } else {
        editor_move(model, command);
    }
}
