/* What each key does. */
#include "features/editor/screen/editor.h"
#include "features/endless/curve_screen.h"

enum { BIG_STEP = 5, DICE_SEEDS = 10000 };

static void change(Editor *editor, int32_t by) {
    if (editor->model.cursor.pane == PANE_FORM) {
        model_step_field(&editor->model, by);
    } else {
        editor_cycle_note(editor, by);
    }
}

static void enter(Editor *editor) {
    const Pane pane = editor->model.cursor.pane;
    editor_flush_draft(editor);
    if (pane == PANE_FORM) {
        editor_ask_field(editor);
    } else if (pane == PANE_CHUNKS) {
        model_focus(&editor->model, PANE_LANES);
    } else {
        editor_ask_note(editor);
    }
}

static void lock(EditorModel *model) {
    const FieldId id = model->cursor.field;
    if (id == FIELD_NAME || FIELDS[id].section == SECTION_LOOK) {
        model_say(model, TONE_PLAIN, "Evolving and tweaking never change this field");
        return;
    }
    model->locked[id] = !model->locked[id];
    model_say(model, TONE_PLAIN, "%s is %s", FIELDS[id].label,
              model->locked[id] ? "locked: E and T keep it" : "unlocked");
}

static void reset(EditorModel *model) {
    const Template before = model->has_saved ? model->saved : template_default();
    if (model->cursor.field == FIELD_NAME) {
        model_type_field(model, before.name, NULL);
    } else {
        model_set_field(model, field_get(&before, model->cursor.field));
    }
}

static void draw_seed(Editor *editor) {
    model_go_to_field(&editor->model, model_form_place(FIELD_SEED));
    model_set_field(&editor->model, rng_between(&editor->app->rng, 0, DICE_SEEDS));
}

static void edit_by_hand(EditorModel *model, EditCommand command) {
    const bool is_chunk = model->cursor.pane == PANE_CHUNKS;
    HandEdit edit = {.value = command == DO_INSERT_BEFORE || command == DO_MOVE_BACK ? -1 : 1};
    if (command == DO_FREEZE) {
        edit.verb = model->outline.chunks[model->cursor.chunk].is_written ? HAND_THAW : HAND_FREEZE;
    } else if (command == DO_DELETE) {
        edit.verb = is_chunk ? HAND_DELETE_CHUNK : HAND_DELETE_NOTE;
    } else if (command == DO_INSERT || command == DO_INSERT_BEFORE) {
        edit.verb = is_chunk ? HAND_INSERT_CHUNK : HAND_INSERT_NOTE;
    } else {
        edit.verb = is_chunk ? HAND_MOVE_CHUNK : HAND_MOVE_NOTE;
    }
    model_hand_edit(model, edit);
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
    case DO_ENDLESS:
        curve_screen_show(editor->app, editor->model.inspector.evaluator,
                          model_template(&editor->model)->seed);
        break;
    case DO_SAVE:
        editor_save(editor);
        break;
    case DO_SAVE_AS:
        editor_save_as(editor);
        break;
    case DO_OPEN:
        editor_pick(editor);
        break;
    case DO_NEW:
        if (editor_may_close(editor)) {
            editor_start_new(editor, template_default());
        }
        break;
    case DO_PUBLISH:
        editor_publish(editor);
        break;
    case DO_HELP:
        editor_show_help(editor);
        break;
    default:
        editor->screen.is_done = editor_may_close(editor);
        break;
    }
}

void editor_act(Editor *editor, EditCommand command) {
    EditorModel *model = &editor->model;
    if (command == DO_BACK && model->is_zoomed) {
        model_zoom(model, model->view, false);
    } else if (command >= DO_BACK) {
        open_screen(editor, command);
    } else if (command >= DO_LESS && command <= DO_MUCH_MORE) {
        static const int32_t STEPS[] = {-1, 1, -BIG_STEP, BIG_STEP};
        change(editor, STEPS[command - DO_LESS]);
    } else if (command >= DO_FREEZE && command <= DO_MOVE_ON) {
        edit_by_hand(model, command);
    } else if (command == DO_ENTER) {
        enter(editor);
    } else if (command == DO_LOCK || command == DO_RESET) {
        (command == DO_LOCK ? lock : reset)(model);
    } else if (command == DO_UNDO || command == DO_REDO) {
        (command == DO_UNDO ? model_undo : model_redo)(model);
    } else if (command == DO_MAKE_ROW) {
        editor_make_row(model);
    } else if (command == DO_DICE) {
        draw_seed(editor);
    } else {
        editor_move(model, command);
    }
}
