/* The screen before a run: the rules in brief, the records, and the choice of game. */
#include <stdio.h>

#include "base/number.h"
#include "features/rush/screen/screens.h"
#include "ui/screen.h"
#include "ui/widget/list.h"
#include "view/draw.h"
#include "view/theme.h"

enum { ITEM_PLAY, ITEM_CLOCK, ITEM_CURVE, ITEM_COUNT };
enum { DO_CHOOSE, DO_NEXT, DO_PREVIOUS, DO_BACK };
enum { WIDTH = 58, HEIGHT = 13, LABEL_WIDTH = 11 };

typedef struct {
    RushProgress *progress;
    const Still *still;
    List list;
    bool plays;
} Lobby;

const char *rush_rules_text(const App *app, char out[RUSH_RULES_BYTES]) {
    const Preferences *keys = &app->preferences;
    snprintf(out, RUSH_RULES_BYTES,
             "Points go into the pot: %d for an obstacle, %d for a coin and %d for a drone, times "
             "the multiplier, which rises as the track gets harder.\n\n"
             "%s banks the pot: it becomes score, and puts time on the clock. Each thing in the "
             "pot buys more time than the one before, so waiting pays. But a hit empties the pot "
             "and lowers the multiplier, and only what is banked counts. Time gets dearer as the "
             "run goes on.\n\n"
             "Collect [+] for energy. %s boosts for %d: faster, with double points. %s shoots the "
             "nearest drone for %d, and wins back what it took. A drone that is left alone marks "
             "your lane with ! and fires down it: change lane. An obstacle marked <=> will move "
             "into your lane.",
             ROW_POINTS, COIN_POINTS, RUSH_DRONE_POINTS,
             preferences_key_name(keys, CONTROL_BANK).text,
             preferences_key_name(keys, CONTROL_BOOST).text, RUSH_BOOST_ENERGY,
             preferences_key_name(keys, CONTROL_FIRE).text, RUSH_SHOT_ENERGY);
    return out;
}

static void draw_rules(const App *app, Grid *grid, Rect rect) {
    static const struct {
        const char *label;
        Control control;
        const char *text;
    } HOW_TO_PLAY[] = {
        {"Run", CONTROL_COUNT, "Obstacles and coins put points in the pot."},
        {"Bank", CONTROL_BANK, "The pot becomes score, and buys time."},
        {"Wait", CONTROL_COUNT, "A fuller pot buys far more. A hit empties it."},
        {"Boost", CONTROL_BOOST, "Faster, for double points. Takes 3 energy [+]."},
        {"Fire", CONTROL_FIRE, "Shoots down a drone. Takes 1 energy."},
    };
    for (int32_t i = 0; i < (int32_t)COUNT_OF(HOW_TO_PLAY); i++) {
        draw_text(grid, rect.x, rect.y + i, THEME_TITLE, HOW_TO_PLAY[i].label);
        if (HOW_TO_PLAY[i].control != CONTROL_COUNT) {
            draw_text_cut(grid, rect.x + 6, rect.y + i, LABEL_WIDTH - 6, THEME_ACCENT,
                          preferences_key_name(&app->preferences, HOW_TO_PLAY[i].control).text);
        }
        draw_text(grid, rect.x + LABEL_WIDTH, rect.y + i, THEME_PLAIN, HOW_TO_PLAY[i].text);
    }
}

static void draw_records(Grid *grid, Rect rect, const int64_t *figures) {
    const int64_t best = figures[PROGRESS_BEST_SCORE];
    const Medal *medal = rush_medal(best);
    const Medal *next = rush_next_medal(best);
    int32_t x = rect.x;
    if (best > 0) {
        x += draw_textf(grid, x, rect.y, THEME_GOOD, "Best %lld%s%s   ", (long long)best,
                        medal != NULL ? ", " : "", medal != NULL ? medal->name : "");
        draw_textf(grid, rect.x, rect.y + 1, THEME_QUIET,
                   "Biggest bank %lld   Longest %lld s   Drones %lld   Runs %lld",
                   (long long)figures[PROGRESS_BEST_BANK],
                   (long long)figures[PROGRESS_BEST_SECONDS], (long long)figures[PROGRESS_DRONES],
                   (long long)figures[PROGRESS_RUNS]);
    }
    if (next != NULL) {
        draw_textf(grid, x, rect.y, THEME_PLAIN, "Score %lld for %s.", (long long)next->score,
                   next->name);
    }
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    static const char *const CLOCKS[] = {"Clock:  on", "Clock:  off, for practice"};
    static const char *const CURVES[RUSH_CURVE_COUNT] = {
        [RUSH_LINEAR] = "Climb:  steady",
        [RUSH_ROOT] = "Climb:  steep at first (square root)",
        [RUSH_EXPONENTIAL] = "Climb:  gentle at first (exponential)",
    };
    Lobby *lobby = screen->self;
    const int64_t *figures = lobby->progress->figures;
    const Rect rect = rect_centred(still_draw_above(screen->app, grid, body, HEIGHT, lobby->still),
                                   WIDTH, HEIGHT);
    draw_rules(screen->app, grid, (Rect){rect.x, rect.y, rect.width, 5});
    draw_records(grid, (Rect){rect.x, rect.y + 6, rect.width, 2}, figures);
    list_place(&lobby->list, (Rect){rect.x, rect.y + 9, rect.width, ITEM_COUNT});
    list_draw_item(grid, &lobby->list, ITEM_PLAY, THEME_TITLE, "Start the run");
    list_draw_item(grid, &lobby->list, ITEM_CLOCK, THEME_PLAIN, CLOCKS[figures[PROGRESS_UNTIMED]]);
    list_draw_item(grid, &lobby->list, ITEM_CURVE, THEME_PLAIN, CURVES[figures[PROGRESS_CURVE]]);
    if (figures[PROGRESS_UNTIMED] != 0 || figures[PROGRESS_CURVE] != RUSH_LINEAR) {
        draw_text_cut(grid, rect.x, rect.y + 12, rect.width, THEME_WARNING,
                      "Records count only with the clock on and a steady climb.");
    }
}

static void act(Screen *screen, int32_t action) {
    Lobby *lobby = screen->self;
    int64_t *figures = lobby->progress->figures;
    const int32_t item = lobby->list.selected;
    if (action == DO_BACK || (action == DO_CHOOSE && item == ITEM_PLAY)) {
        lobby->plays = action == DO_CHOOSE;
        screen->is_done = true;
    } else if (item == ITEM_CLOCK) {
        figures[PROGRESS_UNTIMED] = 1 - figures[PROGRESS_UNTIMED];
    } else if (item == ITEM_CURVE) {
        const int32_t step = action == DO_PREVIOUS ? RUSH_CURVE_COUNT - 1 : 1;
        figures[PROGRESS_CURVE] = (figures[PROGRESS_CURVE] + step) % RUSH_CURVE_COUNT;
    }
}

static bool event(Screen *screen, const Event *event) {
    Lobby *lobby = screen->self;
    const bool is_taken = list_event(&lobby->list, event);
    if (list_clicked(&lobby->list, event)) {
        act(screen, DO_CHOOSE);
    }
    return is_taken;
}

bool rush_lobby(App *app, RushProgress *progress, const Still *still) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .event = event};
    static const KeyAction KEYS[] = {
        {DO_CHOOSE, "Enter Space", "choose", "Start the run, or change the choice"},
        {DO_NEXT, "Right l", NULL, "Change the choice"},
        {DO_PREVIOUS, "Left h", NULL, NULL},
        {DO_BACK, "Escape q", "back", "Go back"},
    };
    char rules[RUSH_RULES_BYTES];
    Lobby lobby = {.progress = progress, .still = still, .list = {.count = ITEM_COUNT}};
    Screen screen = {.ops = &OPS,
                     .self = &lobby,
                     .title = "Rush",
                     .subtitle = "Race the clock. Only what you bank counts.",
                     .about = rush_rules_text(app, rules),
                     .keys = KEY_TABLE(KEYS),
                     .wants_mouse = true};
    screen_run(app, &screen);
    return lobby.plays && !app->is_leaving;
}
