/* What each key does. */
#include "ui/editor/editor.h"
#include "ui/modes/curve_screen.h"

enum { BIG_STEP = 5, DICE_SEEDS = 10000 };

static void change(Editor *editor, int32_t by) {
    if (editor->desk.cursor.pane == PANE_FORM) {
        desk_step_field(&editor->desk, by);
    } else {
        editor_cycle_note(editor, by);
    }
}

static void enter(Editor *editor) {
    const Pane pane = editor->desk.cursor.pane;
    editor_flush_draft(editor);
    if (pane == PANE_FORM) {
        editor_ask_field(editor);
    } else if (pane == PANE_CHUNKS) {
        desk_focus(&editor->desk, PANE_LANES);
    } else {
        editor_ask_note(editor);
    }
}

static void lock(Desk *desk) {
    const FieldId id = desk->cursor.field;
    if (id == FIELD_NAME || FIELDS[id].section == SECTION_LOOK) {
        desk_say(desk, TONE_PLAIN, "Evolving and tweaking never change this field");
        return;
    }
    desk->locked[id] = !desk->locked[id];
    desk_say(desk, TONE_PLAIN, "%s is %s", FIELDS[id].label,
             desk->locked[id] ? "locked: E and T keep it" : "unlocked");
}

static void reset(Desk *desk) {
    const Template before = desk->has_saved ? desk->saved : template_default();
    if (desk->cursor.field == FIELD_NAME) {
        desk_type_field(desk, before.name, NULL);
    } else {
        desk_set_field(desk, field_get(&before, desk->cursor.field));
    }
}

static void draw_seed(Editor *editor) {
    desk_go_to_field(&editor->desk, desk_form_place(FIELD_SEED));
    desk_set_field(&editor->desk, rng_between(&editor->app->rng, 0, DICE_SEEDS));
}

static void edit_by_hand(Desk *desk, EditCommand command) {
    const bool is_chunk = desk->cursor.pane == PANE_CHUNKS;
    HandEdit edit = {.value = command == DO_INSERT_BEFORE || command == DO_MOVE_BACK ? -1 : 1};
    if (command == DO_FREEZE) {
        edit.verb = desk->outline.chunks[desk->cursor.chunk].is_written ? HAND_THAW : HAND_FREEZE;
    } else if (command == DO_DELETE) {
        edit.verb = is_chunk ? HAND_DELETE_CHUNK : HAND_DELETE_NOTE;
    } else if (command == DO_INSERT || command == DO_INSERT_BEFORE) {
        edit.verb = is_chunk ? HAND_INSERT_CHUNK : HAND_INSERT_NOTE;
    } else {
        edit.verb = is_chunk ? HAND_MOVE_CHUNK : HAND_MOVE_NOTE;
    }
    desk_hand_edit(desk, edit);
}

static void open_screen(Editor *editor, EditCommand command) {
    editor_flush_draft(editor);
    switch (command) {
    case DO_PLAY:
    case DO_PLAY_ALL:
        editor_play(editor, command == DO_PLAY ? editor->desk.cursor.chunk : 0);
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
        curve_screen_show(editor->app, editor->desk.inspector.evaluator,
                          desk_template(&editor->desk)->seed);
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
    Desk *desk = &editor->desk;
    if (command == DO_BACK && desk->is_zoomed) {
        desk_zoom(desk, desk->view, false);
    } else if (command >= DO_BACK) {
        open_screen(editor, command);
    } else if (command >= DO_LESS && command <= DO_MUCH_MORE) {
        static const int32_t STEPS[] = {-1, 1, -BIG_STEP, BIG_STEP};
        change(editor, STEPS[command - DO_LESS]);
    } else if (command >= DO_FREEZE && command <= DO_MOVE_ON) {
        edit_by_hand(desk, command);
    } else if (command == DO_ENTER) {
        enter(editor);
    } else if (command == DO_LOCK || command == DO_RESET) {
        (command == DO_LOCK ? lock : reset)(desk);
    } else if (command == DO_UNDO || command == DO_REDO) {
        (command == DO_UNDO ? desk_undo : desk_redo)(desk);
    } else if (command == DO_MAKE_ROW) {
        editor_make_row(desk);
    } else if (command == DO_DICE) {
        draw_seed(editor);
    } else {
        editor_move(desk, command);
    }
}
