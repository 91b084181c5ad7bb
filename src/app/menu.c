#include "app/menu.h"

#include <stdio.h>

#include "app/levels.h"
#include "app/modes.h"
#include "base/number.h"
#include "base/text.h"
#include "features/adaptive/adaptive.h"
#include "features/demo/demo.h"
#include "features/editor/editor.h"
#include "features/profile/profile.h"
#include "features/social/social.h"
#include "features/study/study.h"
#include "ui/calibration.h"
#include "ui/guide.h"
#include "ui/screen.h"
#include "ui/settings/settings.h"
#include "ui/widget/list.h"
#include "ui/widget/still.h"
#include "view/draw.h"
#include "view/logo.h"

typedef enum {
    ITEM_PLAY,
    ITEM_LEVELS,
    ITEM_ENDLESS,
    ITEM_TRAINING,
    ITEM_RUSH,
    ITEM_DAILY,
    ITEM_COMMUNITY,
    ITEM_EDITOR,
    ITEM_BOARDS,
    ITEM_ACHIEVEMENTS,
    ITEM_INBOX,
    ITEM_PROFILE,
    ITEM_SETTINGS,
    ITEM_DEMO,
    ITEM_GUIDE,
    ITEM_QUIT,
    ITEM_STUDY,
    ITEM_COUNT,
    DO_OPEN = ITEM_COUNT,
    DO_SWITCH,
    DO_GO_TO_QUIT,
    DO_HELP,
} Item;

enum { COLUMN_ITEMS = ITEM_BOARDS, COLUMN_WIDTH = 20, TRACK_GAP = 36 };

/* An item's hint is its name in the menu, and its help the line below. */
static const KeyAction KEYS[] = {
    {ITEM_PLAY, "p", "Play", "Levels fitted to you, one after another"},
    {ITEM_LEVELS, "l", "Levels", "The shipped levels and your own"},
    {ITEM_ENDLESS, "n", "Endless", "The track keeps getting harder: how far can you get?"},
    {ITEM_TRAINING, "t", "Training", "A coach finds your weak moves and drills them"},
    {ITEM_RUSH, "r", "Rush", "Beat the clock: bank points, boost, shoot drones"},
    {ITEM_DAILY, "d", "Daily", "Three challenges, the same for everyone today"},
    {ITEM_COMMUNITY, "c", "Community", "Levels that players here have published"},
    {ITEM_EDITOR, "e", "Editor", "Design a level, and see why it is hard"},
    {ITEM_BOARDS, "b", "Leaderboards", "The best scores, with their replays"},
    {ITEM_ACHIEVEMENTS, "a", "Achievements", "What you have done, and what is left"},
    {ITEM_INBOX, "i", "Inbox", "Beaten records, new challenges and news"},
    {ITEM_PROFILE, "o", "Profile", "Your timing and your progress"},
    {ITEM_SETTINGS, "s", "Settings", "Keys, colour, motion, sound and calibration"},
    {ITEM_DEMO, "w", "Watch a demo", "A simulated player runs, beside its predicted results"},
    {ITEM_GUIDE, "h", "How to play", "The keys, the obstacles, and how holding works"},
    {ITEM_QUIT, "q", "Quit", "Everything is saved"},
    {ITEM_STUDY, "y", "Study", "Go on with the study that is open here"},
    {DO_OPEN, "Enter Space", NULL, NULL},
    {DO_SWITCH, "Left Right Tab", NULL, NULL},
    {DO_GO_TO_QUIT, "Escape", NULL, NULL},
    {DO_HELP, "? F1", NULL, NULL},
};

typedef struct {
    List list;
    int32_t unread;
    Rect places[ITEM_COUNT];
    Still still;
} Menu;

static void refresh(App *app, Menu *menu) {
    menu->unread = social_unread_count(app);
    menu->list.count = participant_is_offered(app) ? ITEM_COUNT : ITEM_STUDY;
    /* Not to the item above Study, where one more Enter would quit. */
    if (menu->list.selected >= menu->list.count) {
        menu->list.selected = ITEM_PLAY;
    }
}

static void draw_item(Grid *grid, const Menu *menu, int32_t item, bool mono) {
    const Rect line = menu->places[item];
    const bool is_selected = item == menu->list.selected;
    const bool has_news = item == ITEM_INBOX && menu->unread > 0;
    Style style = hud_style(is_selected ? TONE_TITLE : has_news ? TONE_WARNING : TONE_PLAIN, mono);
    style.attributes |= is_selected ? ATTR_REVERSE : 0;
    draw_fill(grid, line, ' ', style);
    draw_text(grid, line.x, line.y, style, is_selected ? ">" : " ");
    const int32_t width = draw_text(grid, line.x + 2, line.y, style, KEYS[item].hint);
    if (has_news) {
        draw_textf(grid, line.x + 3 + width, line.y, style, "(%d)",
                   (int)min_i32(menu->unread, 999));
    }
    draw_text(grid, line.x + line.width - 2, line.y,
              is_selected ? style : hud_style(TONE_QUIET, mono),
              keys_first_name(KEYS[item].keys).text);
}

static void draw_columns(Grid *grid, Rect room, Menu *menu, bool mono) {
    const int32_t gap =
        clamp_i32(room.width - 2 * COLUMN_WIDTH - 2, 0, max_i32(TRACK_GAP, room.width * 2 / 5));
    const int32_t left = room.x + (room.width - gap) / 2 - COLUMN_WIDTH;
    for (int32_t first = 0; first <= COLUMN_ITEMS; first += COLUMN_ITEMS) {
        const int32_t count = first == 0 ? COLUMN_ITEMS : menu->list.count - COLUMN_ITEMS;
        const Rect box = {first == 0 ? left : left + COLUMN_WIDTH + gap,
                          room.y + max_i32(0, room.height - COLUMN_ITEMS - 2) / 2, COLUMN_WIDTH,
                          count + 2};
        const Style border = hud_style(TONE_QUIET, mono);
        const Rect inside = draw_box(grid, box, border, border, NULL);
        for (int32_t i = 0; i < count; i++) {
            menu->places[first + i] = (Rect){inside.x, inside.y + i, inside.width, 1};
            draw_item(grid, menu, first + i, mono);
        }
    }
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    Menu *menu = screen->self;
    const bool mono = app_is_monochrome(screen->app);
    const int32_t top =
        logo_height(body.width, body.height - COLUMN_ITEMS - 5) + (body.height > 21 ? 2 : 0);
    const Rect scene = {0, top, body.width, body.height - top - 1};
    draw_fill(grid, body, ' ', hud_style(TONE_PLAIN, mono));
    logo_draw(grid, (Rect){0, body.height > 21, body.width, body.height - COLUMN_ITEMS - 5}, mono);
    still_draw(screen->app, grid, scene, &menu->still);
    draw_columns(grid, scene, menu, mono);
    const int32_t last = body.height - 1;
    const int32_t used =
        draw_text(grid, 1, last, hud_style(TONE_PLAIN, mono), KEYS[menu->list.selected].help) + 3;
    const char *name = account_name(screen->app);
    draw_text_right(grid, used, last, body.width - used - 1, hud_style(TONE_QUIET, mono),
                    name != NULL ? name : "guest");
}

static void open_item(App *app, Item item) {
    static void (*const OPEN[ITEM_COUNT])(App * app) = {
        [ITEM_PLAY] = adaptive_play,
        [ITEM_LEVELS] = levels_show,
        [ITEM_DAILY] = social_show_challenges,
        [ITEM_COMMUNITY] = social_show_published,
        [ITEM_BOARDS] = social_show_leaderboards,
        [ITEM_ACHIEVEMENTS] = social_show_achievements,
        [ITEM_INBOX] = social_show_inbox,
        [ITEM_PROFILE] = profile_show,
        [ITEM_SETTINGS] = settings_show,
        [ITEM_STUDY] = participant_enter,
    };
    if (OPEN[item] != NULL) {
        OPEN[item](app);
    } else if (item == ITEM_EDITOR) {
        editor_enter(app, NULL);
    } else if (item == ITEM_DEMO) {
        demo_show(app, &(DemoSpec){0});
    } else if (item == ITEM_GUIDE) {
        guide_show(app, MODE_LEVEL, NULL);
    } else {
        modes_enter(app, item == ITEM_ENDLESS    ? MODE_ENDLESS
                         : item == ITEM_TRAINING ? MODE_TRAINING
                                                 : MODE_RUSH);
    }
}

static void act(Screen *screen, int32_t action) {
    Menu *menu = screen->self;
    List *list = &menu->list;
    if (action == DO_SWITCH) {
        list->selected = list->selected < COLUMN_ITEMS
                             ? list->selected + COLUMN_ITEMS
                             : min_i32(list->selected - COLUMN_ITEMS, COLUMN_ITEMS - 1);
    } else if (action == DO_GO_TO_QUIT) {
        list->selected = ITEM_QUIT;
    } else if (action == DO_HELP) {
        open_item(screen->app, ITEM_GUIDE);
    } else if (action == DO_OPEN || action < list->count) {
        list->selected = action == DO_OPEN ? list->selected : action;
        screen->is_done = list->selected == ITEM_QUIT;
        if (!screen->is_done) {
            open_item(screen->app, (Item)list->selected);
            refresh(screen->app, menu);
        }
    }
}

static bool use_event(Screen *screen, const Event *event) {
    Menu *menu = screen->self;
    const bool is_click = event->kind == EVENT_MOUSE && event->mouse.action == MOUSE_CLICK;
    for (int32_t item = 0; is_click && item < menu->list.count; item++) {
        if (rect_holds(menu->places[item], event->mouse.x, event->mouse.y)) {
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
    refresh(app, &menu);
    Screen screen = {
        .ops = &OPS, .self = &menu, .keys = KEY_TABLE(KEYS), .is_bare = true, .wants_mouse = true};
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
