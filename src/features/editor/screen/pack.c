/* The screen of a pack. It orders the levels, and hands them to the level editor one at a time. The
 * editor's source, draft and saving then belong to the whole pack. */
#include "base/number.h"
#include "base/text.h"
#include "features/editor/screen/screen.h"
#include "features/social/social.h"
#include "ui/widget/dialog.h"
#include "ui/widget/list.h"

typedef enum {
    PACK_ENTER,
    PACK_EARLIER,
    PACK_LATER,
    PACK_NEW_LEVEL,
    PACK_ADD,
    PACK_COPY,
    PACK_REMOVE,
    PACK_RENAME,
    PACK_SORT,
    PACK_EVOLVE,
    PACK_PLAY,
    PACK_UNDO,
    PACK_REDO,
    PACK_PLAYER,
    PACK_KEYBOARD,
    PACK_SAVE,
    PACK_SAVE_AS,
    PACK_OPEN,
    PACK_PUBLISH,
    PACK_QUIT,
} PackCommand;

static const KeyAction KEYS[] = {
    {PACK_ENTER, "Enter", "edit", "Edit the level or the text; Q comes back from a level"},
    {PACK_LATER, "> Shift-Down", "move", "Move the level later"},
    {PACK_EARLIER, "< Shift-Up", NULL, "Move it earlier"},
    {PACK_NEW_LEVEL, "n", "new", "Add a new level after it"},
    {PACK_ADD, "i Insert", "add", "Add a copy of a level from the library"},
    {PACK_EVOLVE, "e", "evolve", "Evolve the level to a number of tries"},
    {PACK_REMOVE, "x Delete", "remove", "Remove it from the pack"},
    {PACK_SAVE, "s Ctrl-S", "save", "Save the pack"},
    {PACK_COPY, "d", NULL, "Add a copy of it"},
    {PACK_RENAME, "t F2", NULL, "Give it a title"},
    {PACK_SORT, "O", NULL, "Order the levels by their tries"},
    {PACK_PLAY, "p", "play", "Play the level"},
    {PACK_UNDO, "u", "undo", "Undo"},
    {PACK_REDO, "r Ctrl-R", NULL, "Redo"},
    {PACK_PLAYER, "m", NULL, "Choose the player model that the figures are for"},
    {PACK_KEYBOARD, "k", NULL, "Choose the keyboard that the figures are for"},
    {PACK_SAVE_AS, "a", NULL, "Save under another name"},
    {PACK_OPEN, "o Ctrl-O", NULL, "Open another level or pack"},
    {PACK_PUBLISH, "b", NULL, "Publish the pack for other players"},
    {PACK_QUIT, "q Escape", "quit", "Quit; it asks about unsaved changes"},
};

void editor_change_pack(Editor *editor, Pack next, int32_t line) {
    if (pack_model_change(editor->pack, next, line)) {
        /* The draft is written whenever this count has moved. */
        editor->model.change_count++;
    }
}

Pack editor_pack_with_level(const Editor *editor) {
    Pack pack = pack_copy(pack_model_pack(editor->pack));
    const int32_t index = editor->pack->open_level;
    if (index >= 0) {
        template_free(&pack.levels[index]);
        pack.levels[index] = template_copy(model_template(&editor->model));
    }
    return pack;
}

void editor_put_level_in_pack(Editor *editor) {
    editor_change_pack(editor, editor_pack_with_level(editor), editor->pack->line);
    model_set_saved(&editor->model, template_copy(model_template(&editor->model)));
}

static int32_t selected_level(const Editor *editor) {
    return max_i32(0, editor->pack->line - PACK_FIRST_LEVEL_LINE);
}

/* Opens the selected level for as long as `use` runs, and takes its changes as one step to undo. */
static void with_level(Editor *editor, void (*use)(Editor *editor)) {
    PackModel *pack = editor->pack;
    pack->open_level = selected_level(editor);
    model_open(&editor->model, template_copy(&pack_model_pack(pack)->levels[pack->open_level]),
               true);
    editor_load_attempts(editor);
    use(editor);
    /* Work that was discarded on the way out must not come back into the pack. */
    if (editor->model.is_dirty) {
        editor_put_level_in_pack(editor);
    }
    pack->open_level = -1;
}

static void edit_level(Editor *editor) {
    editor->panes.form_top = 0;
    model_say(&editor->model, TONE_QUIET, "Q goes back to the pack, with your changes");
    editor_run(editor);
}

static void play_level(Editor *editor) {
    editor_play(editor, 0);
}

static void ask_text(Editor *editor) {
    static const char *const TITLES[] = {"The pack's name", "Its author", "Its description"};
    const int32_t line = editor->pack->line;
    Pack next = pack_copy(pack_model_pack(editor->pack));
    char *const texts[] = {next.name, next.author, next.description};
    const bool is_level = line >= PACK_FIRST_LEVEL_LINE;
    if (dialog_ask(editor->app, is_level ? "The level's title" : TITLES[line], NULL,
                   is_level ? next.levels[selected_level(editor)].name : texts[line],
                   line == PACK_LINE_DESCRIPTION ? PACK_DESCRIPTION_BYTES : TEMPLATE_NAME_BYTES)) {
        editor_change_pack(editor, next, line);
    } else {
        pack_free(&next);
    }
}

static void insert(Editor *editor, const Template *level) {
    Pack next = pack_copy(pack_model_pack(editor->pack));
    const int32_t index = selected_level(editor) + 1;
    Error error;
    if (pack_insert(&next, index, level, &error)) {
        editor_change_pack(editor, next, PACK_FIRST_LEVEL_LINE + index);
    } else {
        pack_free(&next);
        model_say(&editor->model, TONE_WARNING, "%s", error.message);
    }
}

static void add_level(Editor *editor, PackCommand command) {
    Template level = model_new_level();
    if (command == PACK_COPY) {
        level = template_copy(&pack_model_pack(editor->pack)->levels[selected_level(editor)]);
    } else if (command == PACK_NEW_LEVEL) {
        level.seed = editor_new_seed(editor);
    } else if (!editor_pick_copy(editor, &level)) {
        return;
    }
    insert(editor, &level);
    template_free(&level);
}

static void rearrange(Editor *editor, PackCommand command) {
    const Pack *pack = pack_model_pack(editor->pack);
    const int32_t index = selected_level(editor);
    int32_t to = index;
    if (command == PACK_REMOVE && pack->level_count == 1) {
        model_say(&editor->model, TONE_WARNING, "A pack keeps at least one level");
        return;
    }
    Pack next = command == PACK_SORT ? pack_model_sorted(editor->pack) : pack_copy(pack);
    if (command == PACK_REMOVE) {
        pack_remove(&next, index);
        model_say(&editor->model, TONE_PLAIN, "Level %d removed. U brings it back.",
                  (int)index + 1);
    } else if (command != PACK_SORT) {
        to = clamp_i32(index + (command == PACK_LATER ? 1 : -1), 0, pack->level_count - 1);
        pack_move(&next, index, to);
    }
    editor_change_pack(editor, next, PACK_FIRST_LEVEL_LINE + to);
}

static void step_history(Editor *editor, int32_t by) {
    const bool has_moved = pack_model_step_history(editor->pack, by);
    editor->model.change_count++;
    if (!has_moved) {
        model_say(&editor->model, TONE_QUIET, "Nothing to %s", by < 0 ? "undo" : "redo");
    }
}

static void act_on_level(Editor *editor, PackCommand command) {
    if (editor->pack->line < PACK_FIRST_LEVEL_LINE) {
        model_say(&editor->model, TONE_QUIET, "Select a level first");
    } else if (command == PACK_ENTER) {
        with_level(editor, edit_level);
    } else if (command == PACK_EVOLVE) {
        with_level(editor, editor_evolve);
    } else if (command == PACK_PLAY) {
        with_level(editor, play_level);
    } else {
        rearrange(editor, command);
    }
}

static void act(Screen *screen, int32_t action) {
    Editor *editor = screen->self;
    const PackCommand command = (PackCommand)action;
    const bool is_on_text = editor->pack->line < PACK_FIRST_LEVEL_LINE;
    editor_flush_draft(editor);
    if (command == PACK_RENAME || (command == PACK_ENTER && is_on_text)) {
        ask_text(editor);
    } else if (command == PACK_NEW_LEVEL || command == PACK_ADD || command == PACK_COPY) {
        add_level(editor, command);
    } else if (command == PACK_SORT) {
        rearrange(editor, command);
    } else if (command == PACK_UNDO || command == PACK_REDO) {
        step_history(editor, command == PACK_UNDO ? -1 : 1);
    } else if (command == PACK_PLAYER) {
        with_level(editor, editor_ask_player);
    } else if (command == PACK_KEYBOARD) {
        with_level(editor, editor_ask_keyboard);
    } else if (command == PACK_SAVE) {
        editor_save(editor);
    } else if (command == PACK_SAVE_AS) {
        editor_save_as(editor);
    } else if (command == PACK_OPEN) {
        editor_pick(editor);
    } else if (command == PACK_PUBLISH) {
        social_publish_pack(editor->app, pack_model_pack(editor->pack),
                            editor->source.is_set ? editor->source.entry.name : "New pack");
    } else if (command == PACK_QUIT) {
        screen->is_done = editor_may_close(editor);
    } else {
        act_on_level(editor, command);
    }
    if (editor->pack == NULL) {
        screen->is_done = true;
    } else {
        pack_model_evaluate(editor->pack, &editor->model.inspector);
    }
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    Editor *editor = screen->self;
    if (editor->pack != NULL) {
        editor_label_panes(editor, &editor->panes);
        panes_draw_pack(grid, body, editor->pack, &editor->model, &editor->panes);
    }
}

static bool click(Screen *screen, const MouseEvent *mouse) {
    Editor *editor = screen->self;
    const ClickTarget *target = panes_target_at(&editor->panes, mouse->x, mouse->y, false);
    if (target == NULL) {
        return true;
    }
    if (target->kind != CLICK_PACK_LINE) {
        act(screen, target->kind == CLICK_PLAYER ? PACK_PLAYER : PACK_KEYBOARD);
    } else if (target->index == editor->pack->line) {
        act(screen, PACK_ENTER);
    } else {
        editor->pack->line = target->index;
    }
    return true;
}

static bool use_event(Screen *screen, const Event *event) {
    Editor *editor = screen->self;
    PackModel *pack = editor->pack;
    if (event->kind == EVENT_QUIT) {
        return editor_holds_off_quit(editor, event);
    }
    if (event->kind != EVENT_KEY && event->kind != EVENT_MOUSE) {
        return false;
    }
    editor->model.status[0] = '\0';
    if (event->kind == EVENT_MOUSE && event->mouse.action == MOUSE_CLICK) {
        return click(screen, &event->mouse);
    }
    if (event->kind == EVENT_KEY && keys_find(screen->keys, &event->key) >= 0) {
        return false;
    }
    List list = {.count = PACK_FIRST_LEVEL_LINE + pack_model_pack(pack)->level_count,
                 .selected = pack->line,
                 .rect = {0, 0, screen->app->grid.width, screen->app->grid.height}};
    const bool is_used = list_event(&list, event);
    pack->line = list.selected;
    return is_used;
}

static int64_t tick(Screen *screen, int64_t now_ms) {
    return editor_tick_draft(screen->self, now_ms);
}

void editor_run_pack(Editor *editor) {
    static const ScreenOps OPS = {draw, act, use_event, tick};
    pack_model_evaluate(editor->pack, &editor->model.inspector);
    screen_run(editor->app,
               &(Screen){.ops = &OPS,
                         .self = editor,
                         .about = "A pack is one file of levels that are played in order. The bars "
                                  "show how many tries each takes a player who is new to it.",
                         .keys = KEY_TABLE(KEYS),
                         .holds_work = true,
                         .wants_mouse = true});
}
