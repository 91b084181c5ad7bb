#include "app/levels.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/text.h"
#include "features/campaign/campaign.h"
#include "features/demo/demo.h"
#include "features/editor/editor.h"
#include "features/packs/packs.h"
#include "features/profile/profile.h"
#include "features/rewards/rewards.h"
#include "sim/forecast.h"
#include "store/level_store.h"
#include "ui/hosting.h"
#include "ui/results.h"
#include "ui/widget/picker.h"
#include "view/badge.h"

enum { DO_PLAY, DO_WATCH, DO_EDIT };

static const KeyAction KEYS[] = {
    {DO_PLAY, "Enter Space p", "play", "Play the level, or open the pack"},
    {DO_WATCH, "w", "watch", "Watch a simulated player run it"},
    {DO_EDIT, "e", "edit", "Open it in the editor"},
};

/* One line of the list: a level, or a whole pack. */
typedef struct {
    LibraryEntry entry;
    Template level;
    Pack pack; /* has no levels unless the line is a pack */
    Error problem;
    int32_t stars;
    char name[TEMPLATE_NAME_BYTES + 16];
    char note[PACKS_NOTE_BYTES + 8];
} Loaded;

typedef struct {
    int32_t count;
    Loaded *loaded;
    PickerItem *items;
    int32_t next; /* the first shipped level that is not won, or 0 */
    char progress[64];
} LevelList;

static const Template *load_level(App *app, LevelStore store, Loaded *loaded) {
    const LibraryEntry *entry = &loaded->entry;
    const bool is_good =
        store.ops->load(store.self, entry, &loaded->level, NULL, &loaded->problem) &&
        forecast_is_playable(&loaded->level, &loaded->problem);
    if (loaded->level.name[0] == '\0') {
        text_copy(loaded->level.name, sizeof loaded->level.name, entry->name);
    }
    const Grade best = is_good ? rewards_best_grade(app, &loaded->level) : (Grade){0};
    loaded->stars = best.stars;
    if (best.stars > 0) {
        badge_text(best, loaded->note);
    } else if (!is_good || entry->origin == LEVEL_FROM_SAVED) {
        snprintf(loaded->note, sizeof loaded->note, "%s", is_good ? "saved" : "broken");
    }
    return is_good ? &loaded->level : NULL;
}

/* A hosted player's entries hold no paths, and the errors that they see must hold none either. */
static bool read_pack(const App *app, Loaded *loaded) {
    if (app->options.hosting == NULL) {
        return pack_file_load(loaded->entry.path, &loaded->pack, NULL, &loaded->problem);
    }
    LibraryEntry file;
    return (library_resolve(&app->options.paths, loaded->entry.name, &file, NULL) &&
            pack_file_load(file.path, &loaded->pack, NULL, NULL)) ||
           error_set(&loaded->problem, "the server's copy of this pack is damaged");
}

/* Returns the level that the player has reached. */
static const Template *load_pack(App *app, Loaded *loaded) {
    if (!read_pack(app, loaded)) {
        snprintf(loaded->note, sizeof loaded->note, "broken");
        return NULL;
    }
    Pack *pack = &loaded->pack;
    char place[PACKS_NOTE_BYTES];
    pack_fill_names(pack, loaded->entry.name);
    snprintf(loaded->note, sizeof loaded->note, "pack %s", packs_note(app, pack, place));
    const Template *level = &pack->levels[packs_place(app, pack) % pack->level_count];
    return forecast_is_playable(level, &loaded->problem) ? level : NULL;
}

/* The shipped levels are a ladder: it numbers them, marks the next to win, and totals the stars. */
static void mark_ladder(LevelList *list) {
    int32_t steps = 0;
    int32_t won = 0;
    int32_t stars = 0;
    for (int32_t i = 0; i < list->count; i++) {
        Loaded *loaded = &list->loaded[i];
        if (loaded->entry.origin != LEVEL_FROM_SHIPPED || loaded->pack.level_count > 0) {
            continue;
        }
        if (loaded->note[0] == '\0') {
            const bool is_next = won == steps;
            list->next = is_next ? i : list->next;
            text_copy(loaded->note, sizeof loaded->note, is_next ? "next" : "...");
        }
        won += loaded->stars > 0;
        stars += loaded->stars;
        snprintf(loaded->name, sizeof loaded->name, "%2d %s", (int)++steps, loaded->entry.title);
        list->items[i].name = loaded->name;
    }
    snprintf(list->progress, sizeof list->progress, "Won %d/%d   Stars %d/%d", (int)won, (int)steps,
             (int)stars, (int)steps * MOST_STARS);
}

static LevelList load(App *app) {
    FileStore files;
    const LevelStore store = app->options.hosting != NULL ? app->options.hosting->store
                                                          : file_store(&files, &app->options.paths);
    Library library = {0};
    Error error;
    if (!store.ops->list(store.self, &library, &error)) {
        app_notice(app, TONE_WARNING, "%s", error.message);
    }
    LevelList list = {.loaded = memory_new((size_t)library.count, sizeof(Loaded)),
                      .items = memory_new((size_t)library.count, sizeof(PickerItem))};
    for (int32_t i = 0; i < library.count; i++) {
        const LibraryEntry *entry = &library.entries[i];
        if (entry->number > 1 || campaign_owns(entry)) {
            continue;
        }
        Loaded *loaded = &list.loaded[list.count];
        loaded->entry = entry->number == 1 ? library_pack_of(entry) : *entry;
        const Template *level =
            entry->number == 1 ? load_pack(app, loaded) : load_level(app, store, loaded);
        list.items[list.count++] = (PickerItem){.name = loaded->entry.title,
                                                .note = loaded->note,
                                                .level = level,
                                                .problem = loaded->problem.message};
    }
    library_free(&library);
    mark_ladder(&list);
    return list;
}

static void unload(LevelList *list) {
    for (int32_t i = 0; i < list->count; i++) {
        template_free(&list->loaded[i].level);
        pack_free(&list->loaded[i].pack);
    }
    free(list->loaded);
    free(list->items);
}

static bool is_playable_level(const LevelList *list, int32_t index) {
    return index < list->count && list->items[index].level != NULL &&
           list->loaded[index].pack.level_count == 0;
}

static void play_from(App *app, const LevelList *list, Picker *picker) {
    if (list->loaded[picker->selected].pack.level_count > 0) {
        packs_show(app, &list->loaded[picker->selected].pack);
    }
    while (is_playable_level(list, picker->selected) &&
           results_play_and_show(app, list->items[picker->selected].level,
                                 is_playable_level(list, picker->selected + 1))) {
        picker->selected++;
    }
}

void levels_show(App *app) {
    Picker picker = {
        .title = "Levels", .is_for_players = true, .keys = KEY_TABLE(KEYS), .selected = -1};
    for (int32_t action = 0; action >= 0 && !app->is_leaving;) {
        LevelList list = load(app);
        picker.items = list.items;
        picker.count = list.count;
        picker.subtitle = list.progress;
        picker.selected = picker.selected < 0 ? list.next : picker.selected;
        action = picker_run(app, &picker);
        if (action == DO_PLAY) {
            play_from(app, &list, &picker);
        } else if (action == DO_WATCH && picker.items[picker.selected].level != NULL) {
            demo_show(app, &(DemoSpec){.level = picker.items[picker.selected].level});
        } else if (action == DO_EDIT) {
            editor_enter(app, list.loaded[picker.selected].entry.path);
        }
        unload(&list);
    }
}
