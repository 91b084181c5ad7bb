/* Setting a field or a note outright, by typing it or picking it from a list. */
#include <stdio.h>

#include "base/number.h"
#include "base/text.h"
#include "features/editor/model/figure.h"
#include "features/editor/screen/screen.h"
#include "features/editor/timeline/timeline.h"
#include "ui/widget/dialog.h"
#include "ui/widget/entry.h"
#include "view/draw.h"
#include "view/theme.h"

enum { NUMBER_COLUMNS = 12, NAME_COLUMNS = 48 };
enum { TYPING_DONE, TYPING_CANCEL, TYPING_UP, TYPING_DOWN };

static const KeyAction KEYS[] = {
    {TYPING_DONE, "Enter Tab", "set", NULL},
    {TYPING_CANCEL, "Escape", "cancel", NULL},
    {TYPING_UP, "Up", NULL, NULL},
    {TYPING_DOWN, "Down", NULL, NULL},
};

typedef struct {
    Editor *editor;
    char text[FIELD_TEXT_BYTES];
    Entry entry;
} Typing;

/* In place of the value, on the field's own line of the form. */
static void draw(Screen *screen, Grid *grid, Rect body) {
    const Typing *typing = screen->self;
    const PaneState *panes = &typing->editor->panes;
    const FieldId id = typing->editor->model.cursor.field;
    for (int32_t i = 0; i < panes->target_count; i++) {
        const ClickTarget *target = &panes->targets[i];
        if (target->kind == CLICK_FIELD &&
            target->index == model_form_place(&typing->editor->model, id)) {
            const int32_t label = text_width(FIELDS[id].label) + 2;
            const int32_t width =
                FIELDS[id].kind == FIELD_KIND_TEXT ? NAME_COLUMNS : NUMBER_COLUMNS;
            Rect line = {target->rect.x + label, target->rect.y,
                         max_i32(width, target->rect.width - label), 1};
            line = rect_overlap(line, body);
            draw_fill(grid, (Rect){line.x - 1, line.y, 1, 1}, ' ', THEME_SELECTED);
            entry_draw(grid, line, &typing->entry);
        }
    }
}

static void act(Screen *screen, int32_t action) {
    Typing *typing = screen->self;
    EditorModel *model = &typing->editor->model;
    const bool is_blank =
        typing->text[0] == '\0' && FIELDS[model->cursor.field].kind != FIELD_KIND_TEXT;
    Error error;
    model->status[0] = '\0';
    if (action != TYPING_CANCEL && !is_blank && !model_type_field(model, typing->text, &error)) {
        model_say(model, TONE_BAD, "%s", error.message);
        return;
    }
    screen->is_done = true;
    if (action == TYPING_UP || action == TYPING_DOWN) {
        editor_move(model, action == TYPING_UP ? DO_UP : DO_DOWN);
    }
}

static bool use_event(Screen *screen, const Event *event) {
    Typing *typing = screen->self;
    return entry_event(&typing->entry, event);
}

/* `first` is the key or the paste that began it, or NULL. */
static void type_value(Editor *editor, const Event *first) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .event = use_event};
    EditorModel *model = &editor->model;
    const FieldId id = model->cursor.field;
    Typing typing = {.editor = editor};
    char value[FIELD_TEXT_BYTES];
    char allowed[FIELD_TEXT_BYTES];
    field_format(model_template(model), id,
                 FIELDS[id].kind == FIELD_KIND_TEXT && first == NULL ? typing.text : value);
    if (FIELDS[id].kind != FIELD_KIND_TEXT) {
        model_say(model, TONE_PLAIN, "Now %s. Type %s.", value, field_allowed(id, allowed));
    }
    typing.entry = entry_start(typing.text, sizeof typing.text);
    if (first != NULL) {
        entry_event(&typing.entry, first);
    }
    Screen screen = {.ops = &OPS,
                     .self = &typing,
                     .keys = KEY_TABLE(KEYS),
                     .is_overlay = true,
                     .has_no_help = true,
                     .wants_mouse = true};
    screen_run(editor->app, &screen);
}

void editor_ask_field(Editor *editor) {
    EditorModel *model = &editor->model;
    const Field *field = &FIELDS[model->cursor.field];
    if (field->kind != FIELD_KIND_CHOICE) {
        type_value(editor, NULL);
        return;
    }
    const int32_t choice =
        dialog_choose(editor->app, field->label, NULL, field->names, (int32_t)field->range.high + 1,
                      (int32_t)field_get(model_template(model), model->cursor.field));
    if (choice >= 0) {
        model_set_field(model, choice);
    }
}

/* The kinds that the cursor's place can take: actions for a whole note, and cells for a lane. */
typedef struct {
    HandVerb verb;
    int32_t count;
    int32_t present;
} Kinds;

static Kinds kinds_at_cursor(const EditorModel *model) {
    const Outline *outline = &model->outline;
    const EditCursor *cursor = &model->cursor;
    const Rules *rules = rules_of(template_physics(model_template(model)));
    const int32_t index = outline->is_timed ? outline_note_at(outline, cursor->tick) : cursor->note;
    if (cursor->lane == LANE_WHOLE_NOTE) {
        const Note note = index >= 0 ? outline_notes(outline, cursor->chunk)[index] : (Note){0};
        return (Kinds){HAND_SET_ACTION, rules->action_count,
                       note.is_row ? 0 : (int32_t)note.action};
    }
    Cell cells[LANE_COUNT];
    outline_cells(outline, cursor->chunk, index, cells);
    return (Kinds){HAND_SET_CELL, rules->cell_count, (int32_t)cells[cursor->lane]};
}

static void set_note(EditorModel *model, HandEdit edit) {
    if (model->outline.is_timed) {
        timeline_type(model, edit);
    } else {
        model_hand_edit(model, edit);
    }
}

/* The key that types a cell in a lane, where there are no dodges to take 1 and 2. */
static char key_of_cell(Cell cell) {
    if (cell == CELL_WALL || cell == CELL_MOVING_WALL) {
        return cell == CELL_WALL ? '1' : '2';
    }
    if (cell_blocks(cell)) {
        return pane_cell_glyph(cell);
    }
    return (char)('0' + CELLS[cell].action);
}

void editor_cycle_note(Editor *editor, int32_t by) {
    const Kinds kinds = kinds_at_cursor(&editor->model);
    model_hand_edit(&editor->model,
                    (HandEdit){kinds.verb, (kinds.present + by + kinds.count) % kinds.count});
}

void editor_make_row(EditorModel *model) {
    if (model->cursor.lane == LANE_WHOLE_NOTE) {
        model->cursor.lane = LANE_COUNT / 2;
    }
    model_hand_edit(model, (HandEdit){HAND_SET_CELL, kinds_at_cursor(model).present});
    model_say(model, TONE_PLAIN, "Up and Down pick a lane of the row, and a digit sets it");
}

void editor_ask_note(Editor *editor) {
    enum { MOST_KINDS = (int)ACTION_COUNT + (int)CELL_COUNT };
    EditorModel *model = &editor->model;
    const Kinds kinds = kinds_at_cursor(model);
    const bool is_cell = kinds.verb == HAND_SET_CELL;
    char lines[MOST_KINDS][64];
    const char *choices[MOST_KINDS];
    for (int32_t i = 0; i < kinds.count; i++) {
        const CursorRisks risks = model_risks_after(model, (HandEdit){kinds.verb, i});
        snprintf(lines[i], sizeof lines[i], "%c  %-4s%-14.14s risk %.3s  chunk %.3s",
                 is_cell ? key_of_cell((Cell)i) : '0' + i,
                 is_cell ? CELLS[i].symbol : ACTIONS[i].symbol,
                 figure_words(is_cell ? CELLS[i].name : ACTIONS[i].name).text,
                 figure_chance(risks.note).text, figure_chance(risks.chunk).text);
        choices[i] = lines[i];
    }
    const int32_t choice = dialog_choose(editor->app, is_cell ? "In this lane" : "This note", NULL,
                                         choices, kinds.count, kinds.present);
    if (choice >= 0) {
        set_note(model, (HandEdit){kinds.verb, choice});
    }
}

/* A digit is an Action, or in a lane a Cell. On the timeline, the sign of a cell that blocks its
 * lane puts that cell in the runner's way. */
static bool type_note(EditorModel *model, uint32_t letter) {
    const bool is_timed = model->outline.is_timed;
    const bool is_lane = model->cursor.lane != LANE_WHOLE_NOTE;
    letter = letter == '.' && is_timed ? '0' : letter;
    if (!is_lane && letter >= '0' && letter <= '9') {
        set_note(model, (HandEdit){HAND_SET_ACTION, (int32_t)(letter - '0')});
        return true;
    }
    letter = letter == '2' && !is_timed ? '1' : letter;
    const int32_t count = rules_of(template_physics(model_template(model)))->cell_count;
    for (Cell cell = 0; (int32_t)cell < count && (is_lane || is_timed); cell++) {
        if (letter == (uint32_t)key_of_cell(cell) ||
            (cell_blocks(cell) && letter == (uint32_t)pane_cell_glyph(cell))) {
            set_note(model, (HandEdit){HAND_SET_CELL, (int32_t)cell});
            return true;
        }
    }
    return false;
}

bool editor_take_typing(Editor *editor, const Event *event) {
    EditorModel *model = &editor->model;
    const uint32_t letter = event->kind == EVENT_KEY ? event->key.text : 0;
    if (model->cursor.pane == PANE_LANES) {
        return type_note(model, letter);
    }
    const bool starts_number = (letter >= '0' && letter <= '9') || letter == '.';
    const bool is_choice = FIELDS[model->cursor.field].kind == FIELD_KIND_CHOICE;
    if (model->cursor.pane != PANE_FORM ||
        (event->kind != EVENT_PASTE && (!starts_number || is_choice))) {
        return false;
    }
    editor_flush_draft(editor);
    type_value(editor, event);
    return true;
}
