#include "app/levels.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/text.h"
#include "features/demo/demo.h"
#include "features/editor/editor.h"
#include "features/profile/profile.h"
#include "sim/forecast.h"
#include "store/level_store.h"
#include "ui/hosting.h"
#include "ui/results.h"
#include "ui/widget/picker.h"

enum { DO_PLAY, DO_WATCH, DO_EDIT };

static const KeyAction KEYS[] = {
    {DO_PLAY, "Enter Space p", "play", "Play the level"},
    {DO_WATCH, "w", "watch", "Watch a simulated player run it"},
    {DO_EDIT, "e", "edit", "Open it in the editor"},
};

typedef struct {
    Template level;
    Error problem;
    char note[24];
} Loaded;

typedef struct {
    Library library;
    Loaded *loaded;
    PickerItem *items;
} LevelList;

static LevelList load(App *app) {
    FileStore files;
    const LevelStore store = app->options.hosting != NULL ? app->options.hosting->store
                                                          : file_store(&files, &app->options.paths);
    LevelList list = {0};
    Error error;
    if (!store.ops->list(store.self, &list.library, &error)) {
        app_notice(app, TONE_WARNING, "%s", error.message);
    }
    list.loaded = memory_new((size_t)list.library.count, sizeof(Loaded));
    list.items = memory_new((size_t)list.library.count, sizeof(PickerItem));
    for (int32_t i = 0; i < list.library.count; i++) {
        const LibraryEntry *entry = &list.library.entries[i];
        Loaded *loaded = &list.loaded[i];
        const bool is_good =
            store.ops->load(store.self, entry, &loaded->level, NULL, &loaded->problem) &&
            forecast_is_playable(&loaded->level, &loaded->problem);
        if (loaded->level.name[0] == '\0') {
            text_copy(loaded->level.name, sizeof loaded->level.name, entry->name);
        }
        const int64_t best = is_good ? account_best_score(app, &loaded->level) : 0;
        if (best > 0) {
            snprintf(loaded->note, sizeof loaded->note, "%lld", (long long)best);
        } else if (!is_good || entry->origin == LEVEL_FROM_SAVED) {
            snprintf(loaded->note, sizeof loaded->note, "%s", is_good ? "saved" : "broken");
        }
        list.items[i] = (PickerItem){entry->title, loaded->note, is_good ? &loaded->level : NULL,
                                     loaded->problem.message};
    }
    return list;
}

static void unload(LevelList *list) {
    for (int32_t i = 0; i < list->library.count; i++) {
        template_free(&list->loaded[i].level);
    }
    free(list->loaded);
    free(list->items);
    library_free(&list->library);
}

static void play_from(App *app, Picker *picker) {
    while (picker->items[picker->selected].level != NULL) {
        const int32_t next = picker->selected + 1;
        if (!results_play_and_show(app, picker->items[picker->selected].level,
                                   next < picker->count && picker->items[next].level != NULL)) {
            return;
        }
        picker->selected = next;
    }
}

void levels_show(App *app) {
    Picker picker = {.title = "Levels", .keys = KEY_TABLE(KEYS)};
    for (int32_t action = 0; action >= 0 && !app->is_leaving;) {
        LevelList list = load(app);
        picker.items = list.items;
        picker.count = list.library.count;
        action = picker_run(app, &picker);
        if (action == DO_PLAY) {
            play_from(app, &picker);
        } else if (action == DO_WATCH && picker.items[picker.selected].level != NULL) {
            demo_show(app, &(DemoSpec){.level = picker.items[picker.selected].level});
        } else if (action == DO_EDIT) {
            editor_enter(app, list.library.entries[picker.selected].path);
        }
        unload(&list);
    }
}
