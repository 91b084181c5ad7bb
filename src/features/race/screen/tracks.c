#include "features/race/screen/tracks.h"

#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "features/endless/endless.h"
#include "features/profile/profile.h"
#include "features/race/race.h"
#include "features/race/screen/heat.h"
#include "features/social/social.h"
#include "game/identity.h"
#include "sim/forecast.h"
#include "ui/hosting.h"
#include "ui/play/mode_screen.h"
#include "ui/widget/dialog.h"
#include "ui/widget/picker.h"

typedef struct {
    Template level;
    const char *note;
} Choice;

typedef struct {
    Choice *items;
    size_t count;
    size_t capacity;
} Choices;

/* Takes over the level. */
static void add(Choices *choices, Template *level, const char *name, const char *note) {
    if (!forecast_is_playable(level, NULL)) {
        template_free(level);
        return;
    }
    text_copy_safe(level->name, sizeof level->name, name);
    choices->items =
        memory_reserve(choices->items, &choices->capacity, choices->count + 1, sizeof(Choice));
    choices->items[choices->count++] = (Choice){*level, note};
}

static void free_choices(Choices *choices) {
    for (size_t i = 0; i < choices->count; i++) {
        template_free(&choices->items[i].level);
    }
    free(choices->items);
}

/* A server's own levels count as shipped. With `title`, only the levels that have it are added. */
static void add_stored(App *app, Choices *choices, bool with_saved, const char *title) {
    FileStore files;
    const LevelStore store = app->options.hosting != NULL ? app->options.hosting->store
                                                          : file_store(&files, &app->options.paths);
    Library library = {0};
    store.ops->list(store.self, &library, NULL);
    template_file_begin_batch();
    for (int32_t i = 0; i < library.count; i++) {
        const LibraryEntry *entry = &library.entries[i];
        const bool is_shipped = entry->origin == LEVEL_FROM_SHIPPED;
        Template level;
        if ((is_shipped || with_saved) && (title == NULL || strcmp(title, entry->title) == 0) &&
            store.ops->load(store.self, entry, &level, NULL, NULL)) {
            add(choices, &level, entry->title, is_shipped ? NULL : "saved");
        }
    }
    template_file_end_batch();
    library_free(&library);
}

static void add_shared(App *app, Choices *choices) {
    const Profile *profile = app->profile;
    const int32_t day = daily_day(db_now_s());
    Catalogue catalogue =
        catalogue_list(profile->db, &app->options.paths, profile->account.id, day);
    for (int32_t i = 0; i < catalogue.count; i++) {
        const Board *board = &catalogue.boards[i];
        const bool is_daily = board->kind == BOARD_DAILY && board->day == day;
        Mode mode;
        Template level;
        if ((is_daily || board->kind == BOARD_PUBLISHED) &&
            catalogue_open(profile->db, &app->options.paths, board, &mode, &level, NULL)) {
            char name[TEMPLATE_NAME_BYTES];
            catalogue_short_name(board, day, name);
            add(choices, &level, name, is_daily ? "daily" : "published");
        }
    }
    catalogue_free(&catalogue);
}

bool race_is_public(App *app, const Template *level) {
    const Profile *profile = app->profile;
    const BoardKind kind = boards_of(profile->db, MODE_LEVEL, level).kind;
    if (kind == BOARD_SHIPPED || kind == BOARD_DAILY || kind == BOARD_PUBLISHED ||
        template_equal(level, &profile->adaptive_level.level)) {
        return true;
    }
    Choices stored = {0};
    add_stored(app, &stored, false, level->name);
    bool is_shipped = false;
    for (size_t i = 0; i < stored.count; i++) {
        is_shipped = is_shipped || identity_is_same(level, &stored.items[i].level);
    }
    free_choices(&stored);
    return is_shipped && kind != BOARD_REMOVED;
}

static void open_on_level(App *app) {
    static const KeyAction KEYS[] = {{0, "Enter Space", "race", "Open a race on this level"}};
    Choices choices = {0};
    add_shared(app, &choices);
    add_stored(app, &choices, app->options.hosting == NULL, NULL);
    PickerItem *items = memory_new(choices.count, sizeof *items);
    for (size_t i = 0; i < choices.count; i++) {
        const Choice *choice = &choices.items[i];
        items[i] = (PickerItem){choice->level.name, choice->note, &choice->level, NULL};
    }
    Picker picker = {.title = "Choose the level of the race",
                     .items = items,
                     .count = (int32_t)choices.count,
                     .keys = KEY_TABLE(KEYS)};
    const bool is_chosen = choices.count > 0 && picker_run(app, &picker) >= 0;
    Template level =
        is_chosen ? template_copy(&choices.items[picker.selected].level) : template_default();
    free(items);
    free_choices(&choices);
    if (is_chosen) {
        level.lives = max_i32(level.lives, RACE_LIVES);
        heat_open(app, &(ModeStart){.mode = MODE_LEVEL, .level = &level});
    }
    template_free(&level);
}

static void open_on_endless(App *app) {
    const Mode mode = mode_of(&ENDLESS_MODE);
    Template level = modes_level(app, mode);
    level.look.curve = CURVE_WINDING;
    level.look.drums = (Drums)(level.seed % DRUMS_COUNT);
    heat_open(app, &(ModeStart){mode, &level, 0, &ENDLESS_MODE.version_count, 1});
}

void tracks_open_race(App *app) {
    static const char *const KINDS[] = {"Endless, for two minutes", "Level"};
    const int32_t kind = dialog_choose(app, "New race", NULL, KINDS, COUNT_OF(KINDS), 0);
    if (kind == 0) {
        open_on_endless(app);
    } else if (kind == 1) {
        open_on_level(app);
    }
}
