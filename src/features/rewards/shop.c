/* The shop: runners and trails in a list, beside a picture of the selected one on the track. */
#include <stdio.h>

#include "base/number.h"
#include "features/rewards/outfit.h"
#include "features/rewards/rewards.h"
#include "ui/screen.h"
#include "ui/widget/list.h"
#include "ui/widget/still.h"
#include "view/draw.h"
#include "view/theme.h"

enum { LIST_COLUMNS = 30 };

enum { DO_WEAR, DO_BACK };

static const KeyAction KEYS[] = {
    {DO_WEAR, "Enter Space", "buy or wear", "Wear it, buying it first if need be"},
    {DO_BACK, "Escape q", "back", "Go back"},
};

typedef struct {
    Outfit outfit;
    List list;
    Still still;
    char purse[32];
} Shop;

static Outfit load_outfit(const App *app) {
    return outfit_load(app->profile->db, app->profile->account.id);
}

int64_t rewards_coins(App *app) {
    return load_outfit(app).coins;
}

bool rewards_name_newly_affordable(App *app, int32_t coins, char *out, size_t size) {
    const Outfit outfit = load_outfit(app);
    const int32_t item = outfit_dearest_affordable(&outfit);
    if (item < 0 || item_price(item) <= outfit.coins - coins) {
        return false;
    }
    snprintf(out, size, "%s%s", item_name(item), item_is_runner(item) ? "" : " trail");
    return true;
}

void rewards_put_on_outfit(App *app) {
    const Outfit outfit = app->profile != NULL ? load_outfit(app) : (Outfit){0};
    app->preferences.runner = outfit.runner;
    app->preferences.trail = outfit.trail;
}

static void refresh(App *app, Shop *shop) {
    rewards_put_on_outfit(app);
    shop->outfit = load_outfit(app);
    snprintf(shop->purse, sizeof shop->purse, "Coins: %lld", (long long)shop->outfit.coins);
}

static void draw_item(Grid *grid, const Shop *shop, int32_t item) {
    Outfit with_item = shop->outfit;
    outfit_wear(&with_item, item);
    char state[16];
    if (with_item.runner == shop->outfit.runner && with_item.trail == shop->outfit.trail) {
        snprintf(state, sizeof state, "worn");
    } else if (shop->outfit.is_owned[item]) {
        snprintf(state, sizeof state, "owned");
    } else {
        snprintf(state, sizeof state, "%d", (int)item_price(item));
    }
    char line[64];
    snprintf(line, sizeof line, "%-8s%-11s%6s", item_is_runner(item) ? "Runner" : "Trail",
             item_name(item), state);
    Style style = item_price(item) <= shop->outfit.coins ? THEME_GOOD : THEME_QUIET;
    if (shop->outfit.is_owned[item]) {
        style = THEME_PLAIN;
    }
    list_draw_item(grid, &shop->list, item, style, line);
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    Shop *shop = screen->self;
    const int32_t shown =
        list_place(&shop->list, (Rect){1, body.y + 1, LIST_COLUMNS - 2, body.height - 2});
    for (int32_t item = shop->list.top; item < shop->list.top + shown; item++) {
        draw_item(grid, shop, item);
    }
    Outfit tried = shop->outfit;
    outfit_wear(&tried, shop->list.selected);
    Scene scene = still_scene(screen->app, &shop->still);
    scene.runner = tried.runner;
    scene.trail = tried.trail;
    scene_draw(grid,
               (Rect){LIST_COLUMNS, body.y + 1, body.width - LIST_COLUMNS - 1, body.height - 2},
               &scene);
}

static void act(Screen *screen, int32_t action) {
    if (action == DO_BACK) {
        screen->is_done = true;
        return;
    }
    App *app = screen->app;
    Shop *shop = screen->self;
    Error error;
    if (app->profile->account.id == PLAYER_GUEST) {
        app_notice(app, TONE_WARNING, "Nothing is saved for a guest, coins included.");
    } else if (!outfit_choose(app->profile->db, app->profile->account.id, shop->list.selected,
                              &error)) {
        app_notice(app, TONE_WARNING, "%s", account_trouble(app, &error));
    }
    refresh(app, shop);
}

static bool use_event(Screen *screen, const Event *event) {
    Shop *shop = screen->self;
    if (list_clicked(&shop->list, event)) {
        act(screen, DO_WEAR);
        return true;
    }
    return list_event(&shop->list, event);
}

void rewards_show_shop(App *app) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .event = use_event};
    Shop shop = {.list.count = ITEM_COUNT};
    shop.still.match.run = run_start(PHYSICS_2, template_default().bpm_milli);
    refresh(app, &shop);
    shop.list.selected = max_i32(0, outfit_dearest_affordable(&shop.outfit));
    Screen screen = {
        .ops = &OPS,
        .self = &shop,
        .title = "Shop",
        .subtitle = shop.purse,
        .about = "Every coin that you pick up, in any level or mode, can be spent here. Runners "
                 "and trails change only the look.",
        .keys = KEY_TABLE(KEYS),
        .wants_mouse = true};
    screen_run(app, &screen);
}
