/* Opening a level: a new one, a named one, or one from the picker. */
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "features/editor/screen/screen.h"
#include "ui/widget/dialog.h"
#include "ui/widget/pager.h"
#include "ui/widget/picker.h"

enum { PICK_OPEN, PICK_NEW, PICK_PACK, PICK_PATH, PICK_REMOVE, PICK_DISCARDED };

static const KeyAction KEYS[] = {
    {PICK_OPEN, "Enter e", "edit", "Open the level"},
    {PICK_NEW, "n", "new", "Start a new level"},
    {PICK_PACK, "p", "pack",
     "Open the whole pack of a level that is in one, or else start a pack with it"},
    {PICK_REMOVE, "x Delete", "delete", "Delete a level that you saved"},
    {PICK_DISCARDED, "u", "undo discard", "Recover the changes that you last discarded"},
    {PICK_PATH, "f", "file", "Open a file by its path"},
};

static const char *first_advice(const EditorModel *model) {
    if (!model->outline.is_timed) {
        return "Up and Down pick a field. Shift-F converts the level to a timeline.";
    }
    return model->cursor.pane == PANE_LANES
               ? "Digits type notes, and Shift-C sets up the chunk"
               : "These fields generate the notes. Shift-X clears them, to type your own.";
}

static void start(Editor *editor, Template template, Source source) {
    editor_drop_draft(editor);
    pack_model_free(editor->pack);
    editor->pack = NULL;
    editor->source = source;
    editor->seen_stamp = source.stamp;
    model_open(&editor->model, template, source.is_set);
    memset(editor->model.locked, 0, sizeof editor->model.locked);
    if (editor->model.inspector.now.beatable) {
        model_say(&editor->model, TONE_QUIET, "%s", first_advice(&editor->model));
    }
    editor_load_attempts(editor);
}

void editor_start_new(Editor *editor, Template template) {
    start(editor, template, (Source){0});
}

static void tell_warnings(Editor *editor, const TemplateWarnings *warnings) {
    Buffer text = {0};
    const size_t folder =
        (size_t)(file_base_name(editor->source.entry.path) - editor->source.entry.path);
    for (int32_t i = 0; i < warnings->count; i++) {
        const char *message = warnings->items[i].message;
        const bool has_folder = strncmp(message, editor->source.entry.path, folder) == 0;
        buffer_printf(&text, "%s%s", i > 0 ? "\n" : "", message + (has_folder ? folder : 0));
    }
    if (warnings->count == 1) {
        model_say(&editor->model, TONE_WARNING, "%s", buffer_text(&text));
    } else if (warnings->count > 1) {
        pager_show(editor->app, "The level opens, with warnings", buffer_text(&text));
    }
    buffer_free(&text);
}

void editor_start_loaded(Editor *editor, const StoredLevel *loaded) {
    start(editor, template_copy(&loaded->template),
          (Source){true, loaded->entry, loaded->stamp, loaded->warnings.was_legacy});
    editor_mention_discarded(editor);
    tell_warnings(editor, &loaded->warnings);
}

void editor_start_pack(Editor *editor, Pack pack, Source source) {
    start(editor, model_new_level(), (Source){0});
    editor->pack = pack_model_new(pack, source.is_set);
    editor->source = source;
    editor->seen_stamp = source.stamp;
    model_say(&editor->model, TONE_QUIET,
              "Enter edits a level, T gives it a title, and M changes the player");
}

static bool can_hold_packs(Editor *editor) {
    if (!editor->store.takes_paths) {
        app_notice(editor->app, TONE_WARNING,
                   "A pack is a file, so it cannot be edited on a server");
    }
    return editor->store.takes_paths;
}

static void start_pack_of(Editor *editor, const Template *level) {
    Pack pack = {0};
    pack_insert(&pack, 0, level, NULL);
    editor_start_pack(editor, pack, (Source){0});
}

/* A level with no file of its own loses nothing by moving into the pack. */
void editor_start_new_pack(Editor *editor) {
    if (can_hold_packs(editor) && (!editor->source.stamp.exists || editor_may_close(editor))) {
        start_pack_of(editor, model_template(&editor->model));
    }
}

bool editor_open_pack(Editor *editor, const LibraryEntry *entry, Error *error) {
    Pack pack;
    TemplateWarnings warnings = {0};
    *error = (Error){0};
    if (!can_hold_packs(editor) || !pack_file_load(entry->path, &pack, NULL, error)) {
        return false;
    }
    pack_free(&pack);
    /* The answer may be to save over this very pack. */
    if (!editor_may_close(editor)) {
        return false;
    }
    const FileStamp stamp = editor->store.ops->stamp(editor->store.self, entry);
    if (!pack_file_load(entry->path, &pack, &warnings, error)) {
        return false;
    }
    editor_start_pack(editor, pack, (Source){true, *entry, stamp, warnings.was_legacy});
    tell_warnings(editor, &warnings);
    return true;
}

/* Unsaved changes are asked about last, once there is something to open in their place. */
static bool open_in_place(Editor *editor, const LibraryEntry *entry, Error *error) {
    if (editor->store.takes_paths && pack_file_count(entry->path) > 0) {
        return editor_open_pack(editor, entry, error);
    }
    StoredLevel loaded;
    bool is_open = level_store_load(editor->store, entry, &loaded, error);
    if (is_open && editor_is_dirty(editor)) {
        *error = (Error){0};
        template_free(&loaded.template);
        /* The answer may be to save over this very level. */
        is_open =
            editor_may_close(editor) && level_store_load(editor->store, entry, &loaded, error);
    }
    if (is_open) {
        editor_start_loaded(editor, &loaded);
    }
    template_free(&loaded.template);
    return is_open;
}

static bool open_by_path(Editor *editor) {
    char answer[PATH_BYTES] = "";
    Error question = {"The path of a level, or its name."};
    LibraryEntry entry;
    while (question.message[0] != '\0' &&
           dialog_ask(editor->app, "Open", question.message, answer, sizeof answer) &&
           answer[0] != '\0') {
        if (editor->store.ops->find(editor->store.self, answer, &entry, &question) &&
            open_in_place(editor, &entry, &question)) {
            return true;
        }
    }
    return false;
}

static void remove_level(Editor *editor, const LibraryEntry *entry) {
    static const char *const CHOICES[] = {"Keep it", "Delete it for good"};
    const LevelStore *store = &editor->store;
    Error error;
    if (entry->origin != LEVEL_FROM_SAVED || store->ops->remove == NULL) {
        app_notice(editor->app, TONE_WARNING, "That level cannot be deleted from here");
    } else if (dialog_choose(editor->app, "Delete this level?", entry->name, CHOICES, 2, 0) == 1 &&
               !store->ops->remove(store->self, entry, &error)) {
        app_notice(editor->app, TONE_BAD, "%s", error.message);
    }
}

/* The first item is a new level, so entry i is item i + 1. */
typedef struct {
    Library library;
    PickerItem *items;
    Template *levels;
    Error *problems;
} LevelList;

static LevelList load_levels(Editor *editor) {
    const LevelStore *store = &editor->store;
    LevelList list = {0};
    Error error;
    if (!store->ops->list(store->self, &list.library, &error)) {
        app_notice(editor->app, TONE_WARNING, "%s", error.message);
    }
    const size_t count = (size_t)list.library.count + 1;
    list.items = memory_new(count, sizeof *list.items);
    list.levels = memory_new(count, sizeof *list.levels);
    list.problems = memory_new(count, sizeof *list.problems);
    list.levels[0] = model_new_level();
    list.items[0] = (PickerItem){"New level", NULL, &list.levels[0], NULL};
    template_file_begin_batch();
    for (size_t i = 1; i < count; i++) {
        const LibraryEntry *entry = &list.library.entries[i - 1];
        const bool loaded =
            store->ops->load(store->self, entry, &list.levels[i], NULL, &list.problems[i]);
        list.items[i] =
            (PickerItem){entry->name, entry->origin == LEVEL_FROM_SHIPPED ? NULL : "yours",
                         loaded ? &list.levels[i] : NULL, list.problems[i].message};
    }
    template_file_end_batch();
    return list;
}

static void free_levels(LevelList *list) {
    for (int32_t i = 0; i <= list->library.count; i++) {
        template_free(&list->levels[i]);
    }
    free(list->items);
    free(list->levels);
    free(list->problems);
    library_free(&list->library);
}

static bool open_pack_of(Editor *editor, const LibraryEntry *entry) {
    Template level = model_new_level();
    Error error = {0};
    bool is_open = false;
    if (entry != NULL && entry->number > 0) {
        const LibraryEntry whole = library_pack_of(entry);
        is_open = editor_open_pack(editor, &whole, &error);
    } else if (can_hold_packs(editor) &&
               (entry == NULL ||
                editor->store.ops->load(editor->store.self, entry, &level, NULL, &error)) &&
               editor_may_close(editor)) {
        start_pack_of(editor, &level);
        is_open = true;
    }
    if (error.message[0] != '\0') {
        app_notice(editor->app, TONE_BAD, "%s", error.message);
    }
    template_free(&level);
    return is_open;
}

/* `entry` is NULL for the new level. Returns whether a level was opened. */
static bool run_picker_action(Editor *editor, int32_t action, const LibraryEntry *entry) {
    Error error;
    if (action == PICK_DISCARDED) {
        return editor_recover_discarded(editor);
    }
    if (action == PICK_PACK) {
        return open_pack_of(editor, entry);
    }
    if (action == PICK_PATH) {
        return open_by_path(editor);
    }
    if (action == PICK_NEW || (action == PICK_OPEN && entry == NULL)) {
        if (!editor_may_close(editor)) {
            return false;
        }
        editor_start_new(editor, model_new_level());
        return true;
    }
    if (action == PICK_REMOVE && entry != NULL) {
        remove_level(editor, entry);
    } else if (action == PICK_OPEN) {
        if (open_in_place(editor, entry, &error)) {
            return true;
        }
        app_notice(editor->app, TONE_BAD, "%s", error.message);
    }
    return false;
}

bool editor_pick(Editor *editor) {
    Picker picker = {.title = "Edit a level", .keys = KEY_TABLE(KEYS)};
    picker.keys.count -= editor->store.takes_paths ? 0 : 1;
    bool is_open = false;
    for (int32_t action = 0; action >= 0 && !is_open && !editor->app->is_leaving;) {
        LevelList list = load_levels(editor);
        picker.items = list.items;
        picker.count = list.library.count + 1;
        picker.selected = min_i32(picker.selected, picker.count - 1);
        action = picker_run(editor->app, &picker);
        is_open = run_picker_action(editor, action,
                                    picker.selected > 0 ? &list.library.entries[picker.selected - 1]
                                                        : NULL);
        free_levels(&list);
    }
    return is_open;
}

bool editor_pick_copy(Editor *editor, Template *level) {
    static const KeyAction COPY_KEYS[] = {{PICK_OPEN, "Enter", "add", "Add a copy to the pack"}};
    LevelList list = load_levels(editor);
    Picker picker = {.title = "Add a level",
                     .items = list.items,
                     .count = list.library.count + 1,
                     .keys = KEY_TABLE(COPY_KEYS)};
    const bool is_chosen =
        picker_run(editor->app, &picker) >= 0 && list.items[picker.selected].level != NULL;
    if (is_chosen) {
        *level = template_copy(list.items[picker.selected].level);
    }
    free_levels(&list);
    return is_chosen;
}
