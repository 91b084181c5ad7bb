/* The campaign's screen: one world at a time, with a card for each of its levels. */
#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "features/campaign/campaign.h"
#include "features/campaign/worlds.h"
#include "features/packs/packs.h"
#include "features/rewards/rewards.h"
#include "store/pack_file.h"
#include "ui/prepare.h"
#include "ui/results.h"
#include "ui/screen.h"
#include "ui/widget/dialog.h"
#include "view/badge.h"
#include "view/draw.h"
#include "view/theme.h"

enum { DO_PLAY, DO_BEFORE, DO_AFTER, DO_WORLD_BEFORE, DO_WORLD_AFTER, DO_SHOP, DO_BACK };
enum { CARD_ROWS = 5, TEXT_ROWS = CARD_ROWS + 3, MOST_CARD_COLUMNS = 24 };

static const KeyAction KEYS[] = {
    {DO_PLAY, "Enter Space", "play", "Play the level"},
    {DO_BEFORE, "Left h", NULL, "The level before"},
    {DO_AFTER, "Right l", NULL, "The level after"},
    {DO_WORLD_BEFORE, "Up k Shift-Tab", NULL, "The world before"},
    {DO_WORLD_AFTER, "Tab Down j", "next world", "The world after"},
    {DO_SHOP, "s", "shop", "Spend your coins on runners and trails"},
    PREPARE_PRACTICE_KEY,
    PREPARE_GHOST_KEY,
    {DO_BACK, "Escape q", "back", "Go back"},
};

typedef struct {
    Pack pack;
    CampaignProgress progress;
    int32_t selected;
    Still still;
    Rect tabs[WORLD_COUNT];
    Rect cards[WORLD_LEVELS];
    char totals[64];
} Map;

static void select_level(Map *map, int32_t level) {
    map->selected = clamp_i32(level, 0, CAMPAIGN_LEVELS - 1);
    still_take(&map->still, &map->pack.levels[map->selected]);
}

/* A guest's grades are not saved, so those of this visit are kept here. */
static void refresh(App *app, Map *map) {
    for (int32_t level = 0; level < CAMPAIGN_LEVELS; level++) {
        Grade *grade = &map->progress.grades[level];
        *grade = grade_best(*grade, rewards_best_grade(app, &map->pack.levels[level]));
    }
    snprintf(map->totals, sizeof map->totals, "Stars %d/%d   Coins %lld",
             (int)campaign_stars(&map->progress), CAMPAIGN_LEVELS * MOST_STARS,
             (long long)rewards_coins(app));
}

static const char *world_name(const Map *map, int32_t world) {
    const int32_t first = world * WORLD_LEVELS;
    return map->pack.levels[first].world;
}

static void draw_tabs(Grid *grid, Rect line, Map *map) {
    int32_t width = 0;
    for (int32_t world = 0; world < WORLD_COUNT; world++) {
        width += text_width(world_name(map, world)) + 3;
    }
    int32_t x = line.x + (line.width - width) / 2;
    for (int32_t world = 0; world < WORLD_COUNT; world++) {
        Style style = campaign_level_is_open(&map->progress, world * WORLD_LEVELS) ? THEME_PLAIN
                                                                                   : THEME_QUIET;
        const bool is_selected = world == map->selected / WORLD_LEVELS;
        if (is_selected) {
            style = THEME_SELECTED;
        }
        map->tabs[world] = (Rect){x, line.y,
                                  draw_textf(grid, x, line.y, style, is_selected ? "[%s]" : " %s ",
                                             world_name(map, world)),
                                  1};
        x += map->tabs[world].width + 1;
    }
}

static void draw_card(Grid *grid, Rect card, const Map *map, int32_t level) {
    const bool is_open = campaign_level_is_open(&map->progress, level);
    const bool is_selected = level == map->selected;
    const Grade grade = map->progress.grades[level];
    char text[32];
    snprintf(text, sizeof text, is_selected ? "> %d-%d <" : "%d-%d",
             (int)(level / WORLD_LEVELS + 1), (int)(level % WORLD_LEVELS + 1));
    const Rect inside = draw_box(grid, card, is_selected ? THEME_ACCENT : THEME_QUIET,
                                 is_selected ? THEME_TITLE : THEME_QUIET, text);
    draw_text_wrapped(grid, (Rect){inside.x, inside.y, inside.width, 2}, ALIGN_CENTRE,
                      is_open ? THEME_PLAIN : THEME_QUIET, map->pack.levels[level].name);
    if (grade.stars > 0) {
        draw_text_centred(grid, inside.x, inside.y + 2, inside.width, BADGE_STAR_STYLE,
                          badge_text(grade, text));
    } else {
        draw_text_centred(grid, inside.x, inside.y + 2, inside.width,
                          is_open ? THEME_GOOD : THEME_QUIET, is_open ? "new" : "locked");
    }
}

static void describe_lock(const Map *map, int32_t level, char *out, size_t size) {
    const int32_t world = level / WORLD_LEVELS;
    const int32_t lacking = STARS_TO_OPEN[world] - campaign_stars(&map->progress);
    if (lacking > 0) {
        snprintf(out, size, "%s opens with %d more star%s.", world_name(map, world), (int)lacking,
                 lacking == 1 ? "" : "s");
    } else {
        snprintf(out, size, "Win the level before it first.");
    }
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    Map *map = screen->self;
    const Rect page = still_draw_above(screen->app, grid, body, TEXT_ROWS, &map->still);
    const int32_t first = map->selected - map->selected % WORLD_LEVELS;
    const int32_t width = min_i32(MOST_CARD_COLUMNS, page.width / WORLD_LEVELS);
    draw_tabs(grid, page, map);
    for (int32_t i = 0; i < WORLD_LEVELS; i++) {
        map->cards[i] = (Rect){page.x + (page.width - WORLD_LEVELS * width) / 2 + i * width,
                               page.y + 1, width, CARD_ROWS};
        draw_card(grid, map->cards[i], map, first + i);
    }
    const int32_t y = page.y + 1 + CARD_ROWS;
    draw_text_centred(grid, page.x, y, page.width, THEME_PLAIN,
                      map->pack.levels[map->selected].description);
    if (!campaign_level_is_open(&map->progress, map->selected)) {
        char text[TEMPLATE_NAME_BYTES + 64];
        describe_lock(map, map->selected, text, sizeof text);
        draw_text_centred(grid, page.x, y + 1, page.width, THEME_WARNING, text);
    }
}

static void announce_new_world(const Map *map, int32_t stars_before, Results *results) {
    for (int32_t world = 0; world < WORLD_COUNT; world++) {
        const int32_t needed = STARS_TO_OPEN[world];
        if (stars_before < needed && campaign_stars(&map->progress) >= needed) {
            results_add_news(results, "A new world is open:", world_name(map, world));
        }
    }
}

static ResultsChoice play_selected(App *app, Map *map) {
    const int32_t level = map->selected;
    const int32_t stars_before = campaign_stars(&map->progress);
    char title[TEMPLATE_NAME_BYTES + 32];
    snprintf(title, sizeof title, "%d-%d %s", (int)(level / WORLD_LEVELS + 1),
             (int)(level % WORLD_LEVELS + 1), map->pack.levels[level].name);
    PlaySpec spec = {.start.level = &map->pack.levels[level], .title = title};
    if (map->progress.grades[level].stars == 0) {
        spec.opening = map->pack.levels[level].description;
    }
    Results results;
    results_play_spec(app, &spec, &results);
    if (results.result.end == PLAY_LEFT) {
        return RESULTS_BACK;
    }
    const bool is_last = level == CAMPAIGN_LEVELS - 1;
    if (results.result.end == PLAY_WON) {
        packs_note_win(app, &map->pack, level);
        map->progress.grades[level] = grade_best(map->progress.grades[level], results.grade);
        announce_new_world(map, stars_before, &results);
        if (is_last) {
            results_add_news(&results, "You have finished the", "campaign");
        }
    }
    return results_show(app, &results,
                        !is_last && campaign_level_is_open(&map->progress, level + 1));
}

static void play_on(App *app, Map *map) {
    ResultsChoice choice = RESULTS_AGAIN;
    while (choice != RESULTS_BACK && !app->is_leaving) {
        choice = play_selected(app, map);
        map->selected += choice == RESULTS_NEXT;
    }
    const bool is_won = map->progress.grades[map->selected].stars > 0;
    select_level(map, map->selected + is_won);
}

static void act(Screen *screen, int32_t action) {
    static const int32_t STEPS[] = {[DO_BEFORE] = -1,
                                    [DO_AFTER] = 1,
                                    [DO_WORLD_BEFORE] = -WORLD_LEVELS,
                                    [DO_WORLD_AFTER] = WORLD_LEVELS};
    Map *map = screen->self;
    const bool is_open = campaign_level_is_open(&map->progress, map->selected);
    if (prepare_act(screen->app, is_open ? &map->pack.levels[map->selected] : NULL, 0, action)) {
        return;
    }
    if (action == DO_BACK) {
        screen->is_done = true;
    } else if (action == DO_SHOP) {
        rewards_show_shop(screen->app);
    } else if (action != DO_PLAY) {
        select_level(map, (map->selected + STEPS[action] + CAMPAIGN_LEVELS) % CAMPAIGN_LEVELS);
        return;
    } else if (is_open) {
        play_on(screen->app, map);
    }
    refresh(screen->app, map);
}

static bool use_event(Screen *screen, const Event *event) {
    Map *map = screen->self;
    if (event->kind != EVENT_MOUSE || event->mouse.action != MOUSE_CLICK) {
        return false;
    }
    for (int32_t world = 0; world < WORLD_COUNT; world++) {
        if (rect_holds(map->tabs[world], event->mouse.x, event->mouse.y)) {
            select_level(map, world * WORLD_LEVELS);
        }
    }
    for (int32_t i = 0; i < WORLD_LEVELS; i++) {
        const int32_t level = map->selected - map->selected % WORLD_LEVELS + i;
        if (rect_holds(map->cards[i], event->mouse.x, event->mouse.y) && level == map->selected) {
            act(screen, DO_PLAY);
        } else if (rect_holds(map->cards[i], event->mouse.x, event->mouse.y)) {
            select_level(map, level);
        }
    }
    return true;
}

/* A hosted player is not shown the server's paths. */
static bool load_pack(const App *app, Pack *pack, Error *error) {
    char path[PATH_BYTES];
    *pack = (Pack){0};
    error_set(error, "The campaign's levels are missing or damaged. Install the game again.");
    return paths_join(path, app->options.paths.shipped, CAMPAIGN_NAME ".json") &&
           pack_file_load(path, pack, NULL, app->options.hosting == NULL ? error : NULL) &&
           pack->level_count == CAMPAIGN_LEVELS;
}

bool campaign_owns(const LibraryEntry *entry) {
    return entry->origin == LEVEL_FROM_SHIPPED &&
           strncmp(entry->name, CAMPAIGN_NAME, strlen(CAMPAIGN_NAME)) == 0;
}

void campaign_show(App *app) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .event = use_event};
    Map map = {0};
    Error error;
    if (load_pack(app, &map.pack, &error)) {
        refresh(app, &map);
        select_level(&map, campaign_level_to_play(&map.progress));
        Screen screen = {.ops = &OPS,
                         .self = &map,
                         .title = "Campaign",
                         .subtitle = map.totals,
                         .about = "A win earns a star, a grade of B a second, and an A with no hit "
                                  "a third. Stars open new worlds.",
                         .keys = KEY_TABLE(KEYS),
                         .wants_mouse = true};
        screen_run(app, &screen);
    } else {
        dialog_tell(app, "Campaign", error.message);
    }
    pack_free(&map.pack);
}
