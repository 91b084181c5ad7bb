/* A form for the selected chunk of a format 2 level. It lies over the editor, whose figures follow
 * each change. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/number.h"
#include "base/text.h"
#include "features/editor/screen/screen.h"
#include "features/editor/timeline/chunk_field.h"
#include "ui/widget/dialog.h"
#include "ui/widget/entry.h"
#include "ui/widget/list.h"
#include "view/draw.h"
#include "view/theme.h"

enum { BOX_WIDTH = 26, BOX_HEIGHT = 21, HELP_LINES = 3 };
enum { FORM_ENTER, FORM_CLOSE, FORM_UP, FORM_DOWN, FORM_LESS, FORM_MORE, FORM_UNSET, FORM_UNDO };

static const KeyAction KEYS[] = {
    {FORM_ENTER, "Enter", "set", NULL}, {FORM_MORE, "Right + Space", "step", NULL},
    {FORM_LESS, "Left -", NULL, NULL},  {FORM_UNSET, "x Delete", "clear", NULL},
    {FORM_UNDO, "u", "undo", NULL},     {FORM_CLOSE, "q Escape C", "done", NULL},
    {FORM_UP, "Up", NULL, NULL},        {FORM_DOWN, "Down", NULL, NULL},
};

static const KeyAction TYPING_KEYS[] = {
    {FORM_ENTER, "Enter Tab", "set", NULL},
    {FORM_CLOSE, "Escape", "cancel", NULL},
    {FORM_UP, "Up", NULL, NULL},
    {FORM_DOWN, "Down", NULL, NULL},
};

typedef struct {
    Editor *editor;
    Screen screen;
    List list;
    bool is_typing;
    char text[CHUNK_NAME_BYTES];
    Entry entry;
} ChunkForm;

static ChunkField selected(const ChunkForm *form) {
    return (ChunkField)form->list.selected;
}

static void set_typing(ChunkForm *form, bool is_typing) {
    form->is_typing = is_typing;
    form->screen.keys = is_typing ? KEY_TABLE(TYPING_KEYS) : KEY_TABLE(KEYS);
    text_copy(form->text, sizeof form->text,
              selected(form) == CHUNK_FIELD_NAME
                  ? chunk_field_value(&form->editor->model, CHUNK_FIELD_NAME).text
                  : "");
    form->entry = entry_start(form->text, sizeof form->text);
}

static void draw_field(const ChunkForm *form, Grid *grid, ChunkField field, Rect line) {
    const ChunkValue value = chunk_field_value(&form->editor->model, field);
    const bool is_selected = field == selected(form);
    const int32_t used = draw_textf(grid, line.x, line.y, THEME_PLAIN, "%c%s ",
                                    is_selected ? '>' : ' ', chunk_field_label(field));
    const Rect rest = {line.x + used, line.y, line.width - used - 1, 1};
    if (is_selected && form->is_typing) {
        entry_draw(grid, rest, &form->entry);
        return;
    }
    draw_text_right(grid, rest.x, rest.y, rest.width, value.is_own ? THEME_PLAIN : THEME_QUIET,
                    value.text);
    if (is_selected) {
        draw_restyle(grid, line, THEME_SELECTED);
    }
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    ChunkForm *form = screen->self;
    const EditorModel *model = &form->editor->model;
    char title[32];
    snprintf(
        title, sizeof title, "Chunk %d",
        (int)(model->cursor.chunk - model->outline.chunks[model->cursor.chunk].repetition + 1));
    /* The status line stays in sight, since it says why a value is refused. */
    const Rect box = {body.x, body.y + 1, BOX_WIDTH, min_i32(body.height - 2, BOX_HEIGHT)};
    const Rect inside = draw_box(grid, box, THEME_ACCENT, THEME_TITLE, title);
    const int32_t shown =
        list_place(&form->list, (Rect){inside.x, inside.y, inside.width,
                                       min_i32(CHUNK_FIELD_COUNT, inside.height - HELP_LINES)});
    for (int32_t i = 0; i < shown; i++) {
        draw_field(form, grid, (ChunkField)(form->list.top + i),
                   (Rect){inside.x, inside.y + i, inside.width, 1});
    }
    if (!form->is_typing && inside.height > shown + HELP_LINES + 2) {
        draw_text(grid, inside.x + 1, inside.y + shown + 1, THEME_QUIET, "Type a first letter");
        draw_text(grid, inside.x + 1, inside.y + shown + 2, THEME_QUIET, "to go to that line.");
    }
    draw_text_wrapped(
        grid,
        (Rect){inside.x + 1, inside.y + inside.height - HELP_LINES, inside.width - 1, HELP_LINES},
        ALIGN_LEFT, THEME_QUIET, chunk_field_help(selected(form)));
}

static void pick(ChunkForm *form, int32_t count) {
    EditorModel *model = &form->editor->model;
    const ChunkField field = selected(form);
    ChunkValue *values = memory_new((size_t)count, sizeof *values);
    const char **choices = memory_new((size_t)count, sizeof *choices);
    for (int32_t i = 0; i < count; i++) {
        values[i] = chunk_field_choice(model, field, i);
        choices[i] = values[i].text;
    }
    const int32_t choice = dialog_choose(form->editor->app, chunk_field_label(field), NULL, choices,
                                         count, chunk_field_chosen(model, field));
    if (choice >= 0) {
        chunk_field_choose(model, field, choice);
    }
    free((void *)choices);
    free(values);
}

static void enter(ChunkForm *form) {
    const int32_t count = chunk_field_choice_count(&form->editor->model, selected(form));
    if (selected(form) == CHUNK_FIELD_CHECKPOINT) {
        chunk_field_step(&form->editor->model, CHUNK_FIELD_CHECKPOINT, 1);
    } else if (count > 0) {
        pick(form, count);
    } else {
        set_typing(form, true);
    }
}

/* Returns whether the typing is over. */
static bool finish_typing(ChunkForm *form, bool is_cancelled) {
    const bool is_blank = form->text[0] == '\0' && selected(form) != CHUNK_FIELD_NAME;
    if (!is_cancelled && !is_blank &&
        !chunk_field_type(&form->editor->model, selected(form), form->text)) {
        return false;
    }
    set_typing(form, false);
    return true;
}

static void act(Screen *screen, int32_t action) {
    ChunkForm *form = screen->self;
    EditorModel *model = &form->editor->model;
    const bool is_move = action == FORM_UP || action == FORM_DOWN;
    model->status[0] = '\0';
    if (form->is_typing && (!finish_typing(form, action == FORM_CLOSE) || !is_move)) {
        return;
    }
    if (is_move) {
        form->list.selected =
            (form->list.selected + (action == FORM_UP ? CHUNK_FIELD_COUNT - 1 : 1)) %
            CHUNK_FIELD_COUNT;
    } else if (action == FORM_CLOSE) {
        screen->is_done = true;
    } else if (action == FORM_UNSET) {
        chunk_field_type(model, selected(form), "");
    } else if (action == FORM_UNDO) {
        model_undo(model);
        screen->is_done = !model->outline.is_timed;
    } else if (action == FORM_ENTER || selected(form) == CHUNK_FIELD_SOURCE) {
        /* Stepping through the sources would drop the chunk's own notes on the way. */
        enter(form);
    } else {
        chunk_field_step(model, selected(form), action == FORM_MORE ? 1 : -1);
    }
}

/* Selects the next field whose label starts with the small letter. Returns whether there is one. */
static bool select_by_letter(ChunkForm *form, uint32_t letter) {
    for (int32_t by = 1; by <= CHUNK_FIELD_COUNT; by++) {
        const int32_t field = (form->list.selected + by) % CHUNK_FIELD_COUNT;
        if ((uint32_t)tolower((unsigned char)chunk_field_label((ChunkField)field)[0]) == letter) {
            form->list.selected = field;
            return true;
        }
    }
    return false;
}

static bool use_event(Screen *screen, const Event *event) {
    ChunkForm *form = screen->self;
    const uint32_t letter = event->kind == EVENT_KEY ? event->key.text : 0;
    const bool starts_number = ((letter >= '0' && letter <= '9') || letter == '.') &&
                               chunk_field_choice_count(&form->editor->model, selected(form)) == 0;
    if (!form->is_typing && starts_number) {
        set_typing(form, true);
    }
    if (form->is_typing) {
        return entry_event(&form->entry, event);
    }
    if (select_by_letter(form, letter)) {
        return true;
    }
    if (list_clicked(&form->list, event)) {
        enter(form);
        return true;
    }
    return event->kind == EVENT_MOUSE && list_event(&form->list, event);
}

static int64_t tick(Screen *screen, int64_t now_ms) {
    return editor_tick_draft(((ChunkForm *)screen->self)->editor, now_ms);
}

void editor_ask_chunk(Editor *editor, bool types_name) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .event = use_event, .tick = tick};
    ChunkForm form = {.editor = editor, .list.count = CHUNK_FIELD_COUNT};
    form.screen = (Screen){
        .ops = &OPS, .self = &form, .is_overlay = true, .has_no_help = true, .wants_mouse = true};
    set_typing(&form, types_name);
    screen_run(editor->app, &form.screen);
}
