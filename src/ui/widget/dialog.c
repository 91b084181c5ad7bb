#include "ui/widget/dialog.h"

#include <ctype.h>

#include "base/number.h"
#include "base/text.h"
#include "ui/screen.h"
#include "ui/widget/entry.h"
#include "ui/widget/list.h"
#include "view/draw.h"
#include "view/theme.h"

enum { NARROWEST = 26, WIDEST = 62, IGNORE_MOVES_MS = 300 };
enum { DO_ACCEPT, DO_CANCEL, DO_HELP };

static const KeyAction TELL_KEYS[] = {{DO_ACCEPT, "Enter Space", "go on", NULL}};
static const KeyAction KEYS[] = {{DO_ACCEPT, "Enter", "accept", NULL},
                                 {DO_CANCEL, "Escape", "cancel", NULL}};

typedef struct {
    const char *text;
    const char *const *choices;
    List list;
    Entry entry; /* if it has a text */
    int32_t help_choice;
    bool is_accepted;
} Dialog;

static int32_t wanted_width(const Screen *screen) {
    const Dialog *dialog = screen->self;
    int32_t width = dialog->entry.text != NULL ? WIDEST : text_width(screen->title) + 4;
    width = max_i32(width, dialog->text == NULL ? 0 : text_width(dialog->text));
    for (int32_t i = 0; i < dialog->list.count; i++) {
        width = max_i32(width, text_width(dialog->choices[i]) + 4);
    }
    return clamp_i32(width, NARROWEST, WIDEST);
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    Dialog *dialog = screen->self;
    const int32_t width = min_i32(wanted_width(screen), body.width - 4);
    const int32_t controls = dialog->entry.text != NULL ? 1 : dialog->list.count;
    int32_t lines = 0;
    if (dialog->text != NULL) {
        lines =
            draw_text_wrapped(NULL, (Rect){0, 0, width, 0}, ALIGN_LEFT, THEME_PLAIN, dialog->text) +
            (controls > 0);
    }
    const Rect box = rect_centred(body, width + 4, lines + controls + 4);
    Rect inside = rect_inset(draw_box(grid, box, THEME_ACCENT, THEME_TITLE, screen->title), 1, 1);
    lines = min_i32(lines, inside.height - min_i32(controls, 4));
    if (dialog->text != NULL) {
        draw_text_wrapped(grid, (Rect){inside.x, inside.y, inside.width, lines}, ALIGN_LEFT,
                          THEME_PLAIN, dialog->text);
    }
    inside.y += lines;
    inside.height -= lines;
    if (dialog->entry.text != NULL) {
        entry_draw(grid, (Rect){inside.x, inside.y, inside.width, 1}, &dialog->entry);
    }
    const int32_t shown = list_place(&dialog->list, inside);
    for (int32_t i = dialog->list.top; i < dialog->list.top + shown; i++) {
        list_draw_item(grid, &dialog->list, i, THEME_PLAIN, dialog->choices[i]);
    }
    list_draw_more(grid, &dialog->list);
}

static void act(Screen *screen, int32_t action) {
    Dialog *dialog = screen->self;
    if (action == DO_HELP) {
        dialog->list.selected = dialog->help_choice;
    }
    dialog->is_accepted = action != DO_CANCEL;
    screen->is_done = true;
}

static int32_t choice_for_letter(const Dialog *dialog, uint32_t letter) {
    int32_t found = -1;
    for (int32_t i = 0; letter > ' ' && letter <= '~' && i < dialog->list.count; i++) {
        if (tolower((unsigned char)dialog->choices[i][0]) == tolower((int)letter)) {
            if (found >= 0) {
                return -1;
            }
            found = i;
        }
    }
    return found;
}

static bool use_event(Screen *screen, const Event *event) {
    Dialog *dialog = screen->self;
    /* Only a run takes Esc so quickly that it can be wrong, and then this is its pause menu. */
    if (event->kind == EVENT_NOT_ESCAPE && screen->below != NULL && screen->below->wants_releases) {
        act(screen, DO_CANCEL);
        return true;
    }
    if (dialog->entry.text != NULL) {
        return entry_event(&dialog->entry, event);
    }
    const uint32_t letter = event->key.text > '~' ? event->key.base : event->key.text;
    const int32_t lettered = event->kind == EVENT_KEY ? choice_for_letter(dialog, letter) : -1;
    if (lettered >= 0) {
        dialog->list.selected = lettered;
        act(screen, DO_ACCEPT);
        return true;
    }
    const bool is_taken = list_event(&dialog->list, event);
    if (list_clicked(&dialog->list, event)) {
        act(screen, DO_ACCEPT);
    }
    return is_taken;
}

static bool run(App *app, const char *title, Dialog *dialog, KeyTable keys) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .event = use_event};
    const Screen *below = app->screen;
    Screen screen = {.ops = &OPS,
                     .self = dialog,
                     .title = title,
                     .keys = keys,
                     .is_overlay = true,
                     .has_no_help = true,
                     .holds_work = dialog->entry.text != NULL,
                     .wants_mouse = below != NULL && below->wants_mouse,
                     .ignore_moves_ms =
                         below != NULL && below->wants_releases ? IGNORE_MOVES_MS : 0};
    screen_run(app, &screen);
    return dialog->is_accepted;
}

void dialog_tell(App *app, const char *title, const char *text) {
    Dialog dialog = {.text = text};
    run(app, title, &dialog, KEY_TABLE(TELL_KEYS));
}

int32_t dialog_choose(App *app, const char *title, const char *text, const char *const *choices,
                      int32_t count, int32_t selected) {
    Dialog dialog = {
        .text = text, .choices = choices, .list = {.count = count, .selected = selected}};
    return run(app, title, &dialog, KEY_TABLE(KEYS)) && count > 0 ? dialog.list.selected : -1;
}

int32_t dialog_menu(App *app, const char *title, const char *text, const char *const *choices,
                    int32_t count, int32_t help_choice, KeyAction close) {
    const KeyAction keys[] = {{DO_ACCEPT, "Enter", "choose", NULL},
                              {DO_CANCEL, close.keys, close.hint, NULL},
                              {DO_HELP, "? F1", "help", NULL}};
    Dialog dialog = {
        .text = text, .choices = choices, .list = {.count = count}, .help_choice = help_choice};
    return run(app, title, &dialog, KEY_TABLE(keys)) ? dialog.list.selected : -1;
}

bool dialog_ask(App *app, const char *title, const char *text, char *answer, size_t size) {
    Dialog dialog = {.text = text, .entry = entry_start(answer, size)};
    return run(app, title, &dialog, KEY_TABLE(KEYS));
}
