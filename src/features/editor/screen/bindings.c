/* The editor's keys: a table for each pane and one for all. They give the hints and the help. */
#include <string.h>

#include "features/editor/model/figure.h"
#include "features/editor/screen/screen.h"
#include "ui/widget/pager.h"

static const KeyAction FORM_KEYS[] = {
    {DO_ENTER, "Enter", "set", "Type a value or pick a choice; a digit starts typing too"},
    {DO_MORE, "Right", NULL, "One step up, or the next choice; so do + and >"},
    {DO_MORE, "+ = >", NULL, NULL},
    {DO_LESS, "Left", NULL, "One step down; so do - and <"},
    {DO_LESS, "- <", NULL, NULL},
    {DO_MUCH_MORE, "Shift-Right", NULL, "Five steps up; Shift-Left goes five down"},
    {DO_MUCH_LESS, "Shift-Left", NULL, NULL},
    {DO_LOCK, "l Space", "lock", "Lock the field, so that evolving and tweaking keep it"},
    {DO_RESET, "x Delete", NULL, "Back to the saved value"},
};

static const KeyAction CHUNK_KEYS[] = {
    {DO_ENTER, "Enter", "notes", "Go to the chunk's riskiest note"},
    {DO_FREEZE, "f", "freeze", "Freeze it and those before it; again to have it generated"},
    {DO_INSERT, "i Insert", "copy", "Insert a copy after it"},
    {DO_DELETE, "x Delete", "delete", "Delete it"},
    {DO_MOVE_LATER, "> Shift-Down", NULL, "Move it later"},
    {DO_MOVE_EARLIER, "< Shift-Up", NULL, "Move it earlier"},
};

static const KeyAction LANE_KEYS[] = {
    {DO_ENTER, "Enter", "pick", "Pick a note, each with its risk; 0 to 9 type one"},
    {DO_MORE, "+", NULL, "The next kind of note; - goes back"},
    {DO_LESS, "-", NULL, NULL},
    {DO_MAKE_ROW, "=", NULL, "Make it a row, to be written lane by lane"},
    {DO_DOWN, "Down", NULL, "Into the lanes, to change one lane of a row"},
    {DO_INSERT, "i Insert", "add", "Insert a note after it; Shift-I before it"},
    {DO_INSERT_BEFORE, "I", NULL, NULL},
    {DO_DELETE, "x Delete", "delete", "Delete it"},
    {DO_MOVE_LATER, "> Shift-Right", "move", "Move it later"},
    {DO_MOVE_EARLIER, "< Shift-Left", NULL, "Move it earlier"},
    {DO_FREEZE, "f", NULL, NULL},
};

static const KeyAction TIMED_CHUNK_KEYS[] = {
    {DO_CHUNK_SETTINGS, "Enter", "settings",
     "Its name, repeats, checkpoint, tempo, look and length"},
    {DO_INSERT, "i Insert", "copy", "Insert a copy after it"},
    {DO_LINK, "=", "again", "Play it again at the end, linked to this one"},
    {DO_DELETE, "x Delete", "delete", "Delete it"},
    {DO_MORE, "+", NULL, "Repeat it once more; - once less"},
    {DO_LESS, "-", NULL, NULL},
    {DO_MOVE_LATER, "> Shift-Down", NULL, "Move it later"},
    {DO_MOVE_EARLIER, "< Shift-Up", NULL, "Move it earlier"},
    {DO_FREEZE, "f", NULL, "Give it its own copy of its notes; again to have it generated"},
    {DO_LOOP, "l", NULL, "Play it in a loop; Shift-L watches it"},
    {DO_WATCH_LOOP, "L", NULL, NULL},
};

static const KeyAction TIMELINE_KEYS[] = {
    {DO_ENTER, "Enter", NULL, "Pick a note, each with its risk; 0 to 9 type one and move on"},
    {DO_DOWN, "Down", NULL, "Into the lanes: three digits then write a fork, left to right"},
    {DO_MAKE_ROW, "=", NULL, NULL},
    {DO_COIN, "$", NULL, "Put a coin in this lane or the runner's, or take it away"},
    {DO_DELETE, "Delete", NULL, "Erase; Backspace steps back and erases"},
    {DO_ERASE_BACK, "Backspace", NULL, NULL},
    {DO_MORE, "+", NULL, "A finer snap: 2, 1, 1/2, 1/3 or 1/4 beat; - is coarser"},
    {DO_LESS, "-", NULL, NULL},
    {DO_PAGE_DOWN, "PageDown", NULL, "The next bar; Page Up goes back"},
    {DO_NEXT_NOTE, "Ctrl-Right }", NULL, "The next note; Ctrl-Left and { go back"},
    {DO_PREVIOUS_NOTE, "Ctrl-Left {", NULL, NULL},
    {DO_SELECT, "Space", "select", "Start a selection, then move; so do Shift and an arrow"},
    {DO_SELECT_LEFT, "Shift-Left", NULL, NULL},
    {DO_SELECT_RIGHT, "Shift-Right", NULL, NULL},
    {DO_SELECT_MORE, "Ctrl-A *", NULL, "Select the chunk; again for the whole level"},
    {DO_COPY, "c", NULL, "Copy the selection, or else the bar"},
    {DO_CUT, "x Ctrl-X", NULL, "Cut the selection, or else erase the note"},
    {DO_PASTE, "v Ctrl-V", NULL, "Paste over what is at the cursor"},
    {DO_REPEAT, "d", NULL, "Repeat the selection, or else the bar, after itself"},
    {DO_REPEAT_CHUNK, "D", NULL, "Have the whole chunk played once more"},
    {DO_MIRROR, "f F", NULL, "Mirror it: left becomes right"},
    {DO_MOVE_LATER, ">", NULL, "Drag the note or selection a step later; < earlier"},
    {DO_MOVE_EARLIER, "<", NULL, NULL},
    {DO_INSERT, "i Insert", "new chunk", "Start a new chunk here"},
    {DO_LOOP, "l", NULL, "Play the selection or chunk in a loop; Shift-L watches it"},
    {DO_WATCH_LOOP, "L", NULL, NULL},
    {DO_RECORD, "R", "record", "Record notes, by tapping them against a click"},
};

static const KeyAction VIEW_KEYS[] = {
    {DO_ZOOM, "Enter", "zoom", NULL},
    {DO_PLAYER, "m", "player", NULL},
    {DO_KEYBOARD, "k", "keyboard", NULL},
};

static const KeyAction FIRST_KEY = {DO_NEXT_PANE, "Tab", "pane", NULL};

static const KeyAction COMMON_KEYS[] = {
    {DO_NEXT_PANE, "Tab", NULL, "The next pane; Shift-Tab goes back"},
    {DO_PREVIOUS_PANE, "Shift-Tab", NULL, NULL},
    {DO_UP, "Up", NULL, NULL},
    {DO_DOWN, "Down", NULL, NULL},
    {DO_LEFT, "Left", NULL, NULL},
    {DO_RIGHT, "Right", NULL, NULL},
    {DO_PAGE_UP, "PageUp", NULL, NULL},
    {DO_PAGE_DOWN, "PageDown", NULL, NULL},
    {DO_HOME, "Home", NULL, NULL},
    {DO_END, "End", NULL, NULL},
    {DO_PLAY, "p", "play", "Play from the chunk until Esc; Shift-P from the start"},
    {DO_PLAY_ALL, "P", NULL, NULL},
    {DO_SAVE, "s Ctrl-S", "save", "Save"},
    {DO_UNDO, "u", "undo", "Undo, as far back as you like"},
    {DO_TWEAK, "t", "tweak", "List gentle changes to the level or the selected chunk"},
    {DO_EVOLVE, "e", "evolve", "Evolve the level to a number of tries, or draw a ramp"},
    {DO_HARDEST, "h", "hardest", "Go to the hardest note, or the first impossible one"},
    {DO_WATCH, "w", "watch", "Watch the simulated player from the selected chunk"},
    {DO_REDO, "r Ctrl-R", "redo", "Redo"},
    {DO_NEXT_VIEW, "v", NULL, "The next view: timing, field, side, picture, routes, tries"},
    {DO_PREVIOUS_VIEW, "V", NULL, NULL},
    {DO_ZOOM, "z", NULL, "Zoom the view to the whole screen, and back"},
    {DO_ROUTES, "g", "routes", "The route graph; Up and Down pick the metric"},
    {DO_NEXT_CHUNK, "]", NULL, "The next chunk; [ goes back"},
    {DO_PREVIOUS_CHUNK, "[", NULL, NULL},
    {DO_CHUNK_SETTINGS, "C", NULL, "The chunk's name, repeats, checkpoint, tempo and look"},
    {DO_COMPOSE, "Ctrl-G", NULL, "Compose the chunk again from the level's song"},
    {DO_CLEAR, "X", NULL, "Empty the level, to write it by hand"},
    {DO_CONVERT, "F", NULL, "Convert a format 1 level, to edit it on a timeline"},
    {DO_NEW_SEED, "d", NULL, "Draw another seed"},
    {DO_PLAYER, "m", NULL, "Choose the player model that the figures are for"},
    {DO_KEYBOARD, "k", NULL, "Choose the keyboard that the figures are for"},
    {DO_CURVE, "c", NULL, "The curve of Endless at this seed, against what it achieves"},
    {DO_SAVE_AS, "a", NULL, "Save under another name"},
    {DO_OPEN, "o Ctrl-O", "open", "Open another level"},
    {DO_NEW, "n Ctrl-N", NULL, "Start a new level"},
    {DO_NEW_PACK, "N", NULL, "Start a pack, with this level as its first"},
    {DO_PUBLISH, "b", NULL, "Publish the level for other players"},
    {DO_BACK, "Escape", NULL, NULL},
    {DO_QUIT, "q", "quit", "Quit; it asks about unsaved changes"},
    {DO_HELP, "? F1", NULL, NULL},
};

_Static_assert(1 + COUNT_OF(TIMELINE_KEYS) + COUNT_OF(COMMON_KEYS) <= EDITOR_MOST_KEYS,
               "too many keys");

static KeyTable keys_of(const EditorModel *model, Pane pane) {
    if (model->outline.is_timed && (pane == PANE_CHUNKS || pane == PANE_LANES)) {
        return pane == PANE_CHUNKS ? KEY_TABLE(TIMED_CHUNK_KEYS) : KEY_TABLE(TIMELINE_KEYS);
    }
    const KeyTable tables[PANE_COUNT] = {KEY_TABLE(FORM_KEYS), KEY_TABLE(CHUNK_KEYS),
                                         KEY_TABLE(LANE_KEYS), KEY_TABLE(VIEW_KEYS)};
    return tables[pane];
}

void editor_bind_keys(Editor *editor) {
    const KeyTable own = keys_of(&editor->model, editor->model.cursor.pane);
    editor->keys[0] = FIRST_KEY;
    memcpy(&editor->keys[1], own.actions, (size_t)own.count * sizeof(KeyAction));
    memcpy(&editor->keys[1 + own.count], COMMON_KEYS, sizeof COMMON_KEYS);
    if (editor->model.is_zoomed && editor->model.cursor.pane == PANE_DETAIL) {
        editor->keys[1].hint = "back";
    }
    editor->screen.keys = (KeyTable){editor->keys, 1 + own.count + (int32_t)COUNT_OF(COMMON_KEYS)};
}

void editor_show_help(Editor *editor) {
    const char *const headings[PANE_DETAIL] = {"In the form", "On a chunk",
                                               editor->model.outline.is_timed ? "On the timeline"
                                                                              : "On a note"};
    const Pane first = editor->model.cursor.pane;
    Buffer text = {0};
    buffer_append(&text, "The arrows move, and the mouse selects and scrolls. Tries and minutes "
                         "are what a player who is new to the level needs for a first clear. The "
                         "figures of chunks and notes are chances of dying on a first attempt.\n");
    if (first < PANE_DETAIL) {
        buffer_printf(&text, "\n# %s\n", headings[first]);
        keys_write_help(keys_of(&editor->model, first), &text);
    }
    buffer_append(&text, "\n# Everywhere\n");
    keys_write_help(KEY_TABLE(COMMON_KEYS), &text);
    for (Pane pane = 0; pane < PANE_DETAIL; pane++) {
        if (pane != first) {
            buffer_printf(&text, "\n# %s\n", headings[pane]);
            keys_write_help(keys_of(&editor->model, pane), &text);
        }
    }
    buffer_append(&text, "\n# Notes\n");
    for (Action action = 0; action < ACTION_COUNT; action++) {
        buffer_printf(&text, "  %d %-5s%s\n", (int)action, ACTIONS[action].symbol,
                      figure_words(ACTIONS[action].name).text);
    }
    buffer_append(&text, "    =    A row written lane by lane\n    #    A wall\n");
    if (editor->model.outline.is_timed) {
        buffer_append(&text,
                      "    M    A wall that moves on the beat\n    _    Floor that falls away\n");
    }
    pager_show(editor->app, "Help: the editor", buffer_text(&text));
    buffer_free(&text);
}
