#include "app/levels.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/text.h"
#include "features/demo/demo.h"
#include "features/editor/editor.h"
#include "features/profile/account.h"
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
} Shelved;

bool levels_play(App *app, const Template *level, bool has_next) {
    ResultsChoice choice = RESULTS_AGAIN;
    while (choice == RESULTS_AGAIN) {
        Results results;
        results_play(app, level, &results);
        choice =
            results.result.end == PLAY_LEFT ? RESULTS_BACK : results_show(app, &results, has_next);
    }
    return choice == RESULTS_NEXT;
}

static Shelved load(App *app) {
    FileStore files;
    const LevelStore store = app->options.hosting != NULL ? app->options.hosting->store
                                                          : file_store(&files, &app->options.paths);
    Shelved shelved = {0};
    Error error;
    if (!store.ops->list(store.self, &shelved.library, &error)) {
        app_notice(app, TONE_WARNING, "%s", error.message);
    }
    shelved.loaded = memory_new((size_t)shelved.library.count, sizeof(Loaded));
    shelved.items = memory_new((size_t)shelved.library.count, sizeof(PickerItem));
    for (int32_t i = 0; i < shelved.library.count; i++) {
        const LibraryEntry *entry = &shelved.library.entries[i];
        Loaded *loaded = &shelved.loaded[i];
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
        shelved.items[i] = (PickerItem){entry->title, loaded->note, is_good ? &loaded->level : NULL,
                                        loaded->problem.message};
    }
    return shelved;
}

static void unload(Shelved *shelved) {
    for (int32_t i = 0; i < shelved->library.count; i++) {
        template_free(&shelved->loaded[i].level);
    }
    free(shelved->loaded);
    free(shelved->items);
    library_free(&shelved->library);
}

static void play_from(App *app, Picker *picker) {
    while (picker->items[picker->selected].level != NULL) {
        const int32_t next = picker->selected + 1;
        if (!levels_play(app, picker->items[picker->selected].level,
                         next < picker->count && picker->items[next].level != NULL)) {
            return;
        }
        picker->selected = next;
    }
}

void levels_show(App *app) {
    Picker picker = {.title = "Levels", .keys = KEY_TABLE(KEYS)};
    for (int32_t action = 0; action >= 0 && !app->is_leaving;) {
        Shelved shelved = load(app);
        picker.items = shelved.items;
        picker.count = shelved.library.count;
        action = picker_run(app, &picker);
        if (action == DO_PLAY) {
            play_from(app, &picker);
        } else if (action == DO_WATCH && picker.items[picker.selected].level != NULL) {
            demo_show(app, &(DemoSpec){.level = picker.items[picker.selected].level});
        } else if (action == DO_EDIT) {
            editor_enter(app, shelved.library.entries[picker.selected].path);
        }
        unload(&shelved);
    }
}
