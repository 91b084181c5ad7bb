#include "features/demo/scoreboard.h"

#include "adapt/mode.h"
#include "ui/screen.h"
#include "view/draw.h"
#include "view/logo.h"

enum { TABLE_WIDTH = 54, TEXT_ROWS = MODE_COUNT + 5 };

typedef struct {
    const Ledger *ledger;
    int64_t until_ms;
    bool has_run_out;
} Card;

static void draw_table(Grid *grid, int32_t x, int32_t y, const Ledger *ledger, bool mono) {
    draw_textf(grid, x, y, hud_style(TONE_QUIET, mono), "%-21s%11s%11s%11s", "", "predicted",
               "happened", "out of");
    for (Mode mode = 0; mode < MODE_COUNT; mode++) {
        const Count *count = &ledger->counts[mode];
        if (count->trials == 0) {
            continue;
        }
        y++;
        draw_textf(grid, x, y, hud_style(TONE_PLAIN, mono), "%s%s",
                   mode == MODE_LEVEL ? "Levels won" : "Hits in ",
                   mode == MODE_LEVEL ? "" : mode_ops(mode)->title);
        draw_textf(grid, x + 21, y, hud_style(TONE_WARNING, mono), "%11.1f", count->predicted);
        draw_textf(grid, x + 32, y, hud_style(TONE_GOOD, mono), "%11lld", (long long)count->actual);
        draw_textf(grid, x + 43, y, hud_style(TONE_QUIET, mono), "%11lld",
                   (long long)count->trials);
    }
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    const Card *card = screen->self;
    const bool mono = app_is_monochrome(screen->app);
    const int32_t logo_rows = logo_height(body.width, body.height - TEXT_ROWS - 2);
    const Rect page = rect_centred(body, body.width, logo_rows + TEXT_ROWS + 1);
    const int32_t y = page.y + logo_rows + 1;
    draw_fill(grid, body, ' ', hud_style(TONE_PLAIN, mono));
    logo_draw(grid, (Rect){page.x, page.y, page.width, logo_rows}, mono);
    draw_text_centred(grid, page.x, y, page.width, hud_style(TONE_TITLE, mono),
                      "Simulated players run. The game predicts how they fare.");
    draw_table(grid, page.x + (page.width - TABLE_WIDTH) / 2, y + 2, card->ledger, mono);
    draw_text_centred(grid, page.x, y + TEXT_ROWS - 1, page.width, hud_style(TONE_QUIET, mono),
                      "Any key ends the demo");
}

static bool use_event(Screen *screen, const Event *event) {
    screen->is_done = event->kind == EVENT_KEY;
    return screen->is_done;
}

static int64_t tick(Screen *screen, int64_t now_ms) {
    Card *card = screen->self;
    screen->is_done = card->has_run_out = now_ms >= card->until_ms;
    return card->until_ms;
}

bool scoreboard_show(App *app, const Ledger *ledger, int64_t until_ms) {
    static const ScreenOps OPS = {.draw = draw, .event = use_event, .tick = tick};
    Card card = {.ledger = ledger, .until_ms = until_ms};
    Screen screen = {.ops = &OPS, .self = &card, .is_bare = true};
    screen_run(app, &screen);
    return card.has_run_out;
}
