#include "app/menu.h"

#include <string.h>

#include "app/levels.h"
#include "base/number.h"
#include "base/text.h"
#include "features/adaptive/adaptive.h"
#include "features/campaign/campaign.h"
#include "features/demo/demo.h"
#include "features/editor/editor.h"
#include "features/host/host.h"
#include "features/profile/profile.h"
#include "features/race/race.h"
#include "features/rewards/rewards.h"
#include "features/social/social.h"
#include "features/songs/songs.h"
#include "features/study/study.h"
#include "ui/calibration.h"
#include "ui/guide.h"
#include "ui/play/mode_screen.h"
#include "ui/screen.h"
#include "ui/settings/settings.h"
#include "ui/widget/list.h"
#include "ui/widget/still.h"
#include "view/draw.h"
#include "view/logo.h"

typedef struct {
    const char *key;
    const char *label;
    const char *help;
    void (*open)(App *app);          /* NULL for Quit, and for a mode */
    bool (*is_offered)(App *app);    /* NULL if it always is */
    int32_t (*count_news)(App *app); /* for a number beside the label; may be NULL */
    Mode mode;
    bool is_every_mode; /* stands for one entry for each mode */
    bool starts_column;
} MenuEntry;

static void open_editor(App *app) {
    editor_enter(app, NULL);
}

static void open_demo(App *app) {
    demo_show(app, &(DemoSpec){0});
}

static void open_guide(App *app) {
    guide_show(app, MODE_LEVEL, NULL);
}

static const MenuEntry ENTRIES[] = {
    {"g", "Campaign", "Six worlds to run through, with stars to win", .open = campaign_show},
    {"p", "Adaptive play", "New levels made to fit you, one after another", .open = adaptive_play},
    {"l", "Levels", "The shipped levels and your own", .open = levels_show},
    {.is_every_mode = true},
    {"m", "Music", "Run to your own songs and StepMania charts", .open = songs_show,
     .is_offered = songs_are_offered},
    {"v", "Live races", "Race others, or watch them as they run", .open = race_show_lobby,
     .count_news = race_count_open},
    {"d", "Daily", "Three challenges, the same for everyone today", .open = social_show_challenges},
    {"c", "Community", "Levels that players here have published", .open = social_show_published},
    {"e", "Editor", "Design a level, and see why it is hard", .open = open_editor,
     .starts_column = true},
    {"b", "Leaderboards", "The best scores, with their replays", .open = social_show_leaderboards},
    {"a", "Achievements", "What you have done, and what is left", .open = social_show_achievements},
    {"i", "Inbox", "Beaten records, new challenges and news", .open = social_show_inbox,
     .count_news = social_unread_count},
    {"o", "Profile", "Your timing and your progress", .open = profile_show},
    {"s", "Settings", "Keys, colour, motion, sound and calibration", .open = settings_show},
    {"u", "Account", "Your keys, a recovery code, and your data", .open = host_show_account,
     .is_offered = host_has_account},
    {"w", "Watch a demo", "A simulated player runs, beside its predicted results",
     .open = open_demo},
    {"h", "How to play", "The keys, the obstacles, and how holding works", .open = open_guide},
    {"q", "Quit", "Everything is saved", .open = NULL},
    {"y", "Study", "Go on with the study that is open here", .open = participant_enter,
     .is_offered = participant_is_offered},
};

enum { MOST_ITEMS = COUNT_OF(ENTRIES) + MODE_MOST, COLUMN_WIDTH = 20, TRACK_GAP = 36 };
/* Each lower action opens the item of that number. */
enum { DO_OPEN = MOST_ITEMS, DO_SWITCH, DO_GO_TO_QUIT, DO_HELP };

static const KeyAction OTHER_KEYS[] = {
    {DO_OPEN, "Enter Space", NULL, NULL},
    {DO_SWITCH, "Left Right Tab", NULL, NULL},
    {DO_GO_TO_QUIT, "Escape", NULL, NULL},
    {DO_HELP, "? F1", NULL, NULL},
};

typedef struct {
    MenuEntry entry;
    int32_t news;
    Rect place;
} Item;

typedef struct {
    Item items[MOST_ITEMS];
    KeyAction keys[MOST_ITEMS + COUNT_OF(OTHER_KEYS)];
    List list;
    int32_t left_count; /* of the items in the first column */
    int32_t quit;
    Still still;
} Menu;

static bool is_quit(const MenuEntry *entry) {
    return entry->open == NULL && entry->mode == MODE_LEVEL;
}

static void add_item(App *app, Menu *menu, MenuEntry entry) {
    const int32_t index = menu->list.count++;
    menu->items[index] =
        (Item){.entry = entry, .news = entry.count_news != NULL ? entry.count_news(app) : 0};
    menu->keys[index] = (KeyAction){index, entry.key, entry.label, entry.help};
    if (entry.starts_column) {
        menu->left_count = index;
    }
    if (is_quit(&entry)) {
        menu->quit = index;
    }
}

static void add_modes(App *app, Menu *menu) {
    for (Mode mode = MODE_LEVEL + 1; mode < MODE_COUNT; mode++) {
        const ModeScreens *screens = MODES[mode]->screens;
        add_item(
            app, menu,
            (MenuEntry){screens->menu_key, MODES[mode]->title, screens->menu_help, .mode = mode});
    }
}

/* Lists the entries that are on offer now, and returns their keys. */
static KeyTable refresh(App *app, Menu *menu) {
    rewards_put_on_outfit(app);
    menu->list.count = 0;
    for (size_t i = 0; i < COUNT_OF(ENTRIES); i++) {
        if (ENTRIES[i].is_every_mode) {
            add_modes(app, menu);
        } else if (ENTRIES[i].is_offered == NULL || ENTRIES[i].is_offered(app)) {
            add_item(app, menu, ENTRIES[i]);
        }
    }
    /* If the last item has gone, go to the top. On Quit, one more Enter would end the game. */
    if (menu->list.selected >= menu->list.count) {
        menu->list.selected = 0;
    }
    memcpy(&menu->keys[menu->list.count], OTHER_KEYS, sizeof OTHER_KEYS);
    return (KeyTable){menu->keys, menu->list.count + (int32_t)COUNT_OF(OTHER_KEYS)};
}

static void draw_item(Grid *grid, const Menu *menu, int32_t item, bool mono) {
    const Rect line = menu->items[item].place;
    const bool is_selected = item == menu->list.selected;
    const bool has_news = menu->items[item].news > 0;
    Style style = hud_style(is_selected ? TONE_TITLE : has_news ? TONE_WARNING : TONE_PLAIN, mono);
    style.attributes |= is_selected ? ATTR_REVERSE : 0;
    draw_fill(grid, line, ' ', style);
    draw_text(grid, line.x, line.y, style, is_selected ? ">" : " ");
    const int32_t width = draw_text(grid, line.x + 2, line.y, style, menu->items[item].entry.label);
    if (has_news) {
        draw_textf(grid, line.x + 3 + width, line.y, style, "(%d)",
                   (int)min_i32(menu->items[item].news, 999));
    }
    draw_text(grid, line.x + line.width - 2, line.y,
              is_selected ? style : hud_style(TONE_QUIET, mono),
              keys_first_name(menu->items[item].entry.key).text);
}

static void draw_columns(Grid *grid, Rect room, Menu *menu, bool mono) {
    const int32_t gap =
        clamp_i32(room.width - 2 * COLUMN_WIDTH - 2, 0, max_i32(TRACK_GAP, room.width * 2 / 5));
    const int32_t left = room.x + (room.width - gap) / 2 - COLUMN_WIDTH;
    for (int32_t first = 0; first <= menu->left_count; first += menu->left_count) {
        const int32_t count = first == 0 ? menu->left_count : menu->list.count - menu->left_count;
        const Rect box = {first == 0 ? left : left + COLUMN_WIDTH + gap,
                          room.y + max_i32(0, room.height - menu->left_count - 2) / 2, COLUMN_WIDTH,
                          count + 2};
        const Style border = hud_style(TONE_QUIET, mono);
        const Rect inside = draw_box(grid, box, border, border, NULL);
        for (int32_t i = 0; i < count; i++) {
            menu->items[first + i].place = (Rect){inside.x, inside.y + i, inside.width, 1};
            draw_item(grid, menu, first + i, mono);
        }
    }
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    Menu *menu = screen->self;
    const bool mono = app_is_monochrome(screen->app);
    const int32_t top =
        logo_height(body.width, body.height - menu->left_count - 5) + (body.height > 21 ? 2 : 0);
    const Rect scene = {0, top, body.width, body.height - top - 1};
    draw_fill(grid, body, ' ', hud_style(TONE_PLAIN, mono));
    logo_draw(grid, (Rect){0, body.height > 21, body.width, body.height - menu->left_count - 5},
              mono);
    still_draw(screen->app, grid, scene, &menu->still);
    draw_columns(grid, scene, menu, mono);
    const int32_t last = body.height - 1;
    const int32_t used = draw_text(grid, 1, last, hud_style(TONE_PLAIN, mono),
                                   menu->items[menu->list.selected].entry.help) +
                         3;
    const char *name = account_name(screen->app);
    draw_text_right(grid, used, last, body.width - used - 1, hud_style(TONE_QUIET, mono),
                    name != NULL ? name : "guest");
}

static void open_item(Screen *screen, int32_t item) {
    Menu *menu = screen->self;
    const MenuEntry *entry = &menu->items[item].entry;
    menu->list.selected = item;
    if (is_quit(entry)) {
        screen->is_done = true;
        return;
    }
    if (entry->open != NULL) {
        entry->open(screen->app);
    } else {
        modes_enter(screen->app, entry->mode);
    }
    screen->keys = refresh(screen->app, menu);
}

static void act(Screen *screen, int32_t action) {
    Menu *menu = screen->self;
    List *list = &menu->list;
    if (action == DO_SWITCH && list->selected < menu->left_count) {
        list->selected = min_i32(list->selected + menu->left_count, list->count - 1);
    } else if (action == DO_SWITCH) {
        list->selected = min_i32(list->selected - menu->left_count, menu->left_count - 1);
    } else if (action == DO_GO_TO_QUIT) {
        list->selected = menu->quit;
    } else if (action == DO_HELP) {
        open_guide(screen->app);
    } else {
        open_item(screen, action == DO_OPEN ? list->selected : action);
    }
}

static bool use_event(Screen *screen, const Event *event) {
    Menu *menu = screen->self;
    const bool is_click = event->kind == EVENT_MOUSE && event->mouse.action == MOUSE_CLICK;
    for (int32_t item = 0; is_click && item < menu->list.count; item++) {
        if (rect_holds(menu->items[item].place, event->mouse.x, event->mouse.y)) {
            act(screen, item);
            return true;
        }
    }
    return list_event(&menu->list, event);
}

static void take_backdrop(App *app, Still *still) {
    static const Action NOTES[] = {ACTION_SHORT_JUMP, ACTION_LEFT, ACTION_MEDIUM_DUCK, ACTION_RIGHT,
                                   ACTION_HIGH_JUMP};
    WrittenChunk chunk = {.note_count = (int32_t)COUNT_OF(NOTES)};
    for (int32_t i = 0; i < chunk.note_count; i++) {
        chunk.notes[i].action = NOTES[i];
    }
    Template level = template_default();
    level.chunks = &chunk;
    level.chunk_count = 1;
    level.look.environment = (Environment)rng_below(&app->rng, ENVIRONMENT_COUNT);
    level.look.palette = (Palette)rng_below(&app->rng, PALETTE_COUNT);
    still_take(still, &level);
}

void menu_show(App *app) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .event = use_event};
    Menu menu = {0};
    take_backdrop(app, &menu.still);
    const KeyTable keys = refresh(app, &menu);
    Screen screen = {
        .ops = &OPS, .self = &menu, .keys = keys, .is_bare = true, .wants_mouse = true};
    screen_run(app, &screen);
}

void menu_welcome(App *app, bool in_full) {
    calibration_run_if_needed(app);
    if (in_full && !app->is_leaving && account_is_new(app)) {
        modes_teach(app);
        if (!app->is_leaving) {
            account_set_taught(app);
        }
    }
    if (in_full && !app->is_leaving) {
        participant_greet(app);
    }
}
