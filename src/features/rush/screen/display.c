#include "features/rush/screen/display.h"

#include <stdio.h>

#include "base/number.h"
#include "base/text.h"
#include "features/rush/screen/words.h"
#include "view/draw.h"

enum { ROOMY_WIDTH = 78 };

typedef struct {
    Grid *grid;
    int32_t x;
    int32_t y;
    bool is_monochrome;
} Pen;

static void put(Pen *pen, Tone tone, const char *text) {
    pen->x += draw_text(pen->grid, pen->x, pen->y, hud_style(tone, pen->is_monochrome), text);
}

static void write_clock(Pen *pen, const Rush *rush, const Run *run, int32_t bar_width) {
    char text[32];
    put(pen, TONE_QUIET, "Time ");
    if (rush->setup.is_untimed) {
        snprintf(text, sizeof text, "%d:%02d  ", (int)(run->now_ms / 60000),
                 (int)(run->now_ms / 1000 % 60));
        put(pen, TONE_TITLE, text);
        return;
    }
    const int left_ms = (int)rush_time_left_ms(rush, run);
    const Tone tone = left_ms < RUSH_LOW_CLOCK_MS       ? TONE_BAD
                      : left_ms < 2 * RUSH_LOW_CLOCK_MS ? TONE_WARNING
                                                        : TONE_GOOD;
    if (left_ms < RUSH_LOW_CLOCK_MS) {
        snprintf(text, sizeof text, "%d.%d", left_ms / 1000, left_ms % 1000 / 100);
    } else {
        snprintf(text, sizeof text, "%-3d", left_ms / 1000);
    }
    put(pen, tone, text);
    if (bar_width > 0) {
        pen->x +=
            hud_meter(pen->grid, pen->x, pen->y, "", bar_width,
                      min_i32(1000, left_ms * 1000 / PURSE_MOST_MS), tone, pen->is_monochrome);
    }
    pen->x += 2;
}

static void write_energy(Pen *pen, const Rush *rush) {
    put(pen, TONE_QUIET, "Energy [");
    for (int32_t i = 0; i < RUSH_MOST_ENERGY; i++) {
        const Tone tone = rush->energy >= RUSH_BOOST_ENERGY ? TONE_GOOD : TONE_TITLE;
        put(pen, i < rush->energy ? tone : TONE_QUIET, i < rush->energy ? "+" : ".");
    }
    put(pen, TONE_QUIET, "]");
}

static void draw_top(Pen pen, int32_t width, const Rush *rush, const Run *run) {
    static const char ENERGY_AT_ITS_WIDEST[] = "Energy [++++++] ";
    const bool is_boosting = rush_is_boosting(rush, run);
    const int32_t end = pen.x + width;
    char text[32];
    draw_fill(pen.grid, (Rect){pen.x++, pen.y, width, 1}, ' ',
              hud_style(TONE_PLAIN, pen.is_monochrome));
    write_clock(&pen, rush, run, width >= ROOMY_WIDTH ? min_i32(width - 66, 32) : 0);
    put(&pen, TONE_QUIET, "Score ");
    snprintf(text, sizeof text, "%-6lld ", (long long)rush->purse.score);
    put(&pen, TONE_TITLE, text);
    put(&pen, TONE_QUIET, "Points ");
    snprintf(text, sizeof text, "x%-2d ", (int)rush_multiplier(rush, run));
    put(&pen, is_boosting ? TONE_GOOD : TONE_TITLE, text);
    snprintf(text, sizeof text, "%3d BPM", (int)(run->bpm_milli + 500) / 1000);
    put(&pen, is_boosting ? TONE_GOOD : TONE_QUIET, text);
    pen.x = max_i32(pen.x + 1, end - text_width(ENERGY_AT_ITS_WIDEST));
    write_energy(&pen, rush);
}

/* Over the track, where the eyes are, and always saying what the key would give. */
static void draw_pot(Pen pen, const PlayFrame *frame, const Rush *rush) {
    enum { PLATE_WIDTH = 48 };
    const Purse *purse = &rush->purse;
    char text[128];
    char gain[RUSH_GAIN_BYTES];
    pen.x += (frame->rect.width - PLATE_WIDTH) / 2;
    draw_fill(pen.grid, (Rect){pen.x, pen.y, PLATE_WIDTH, 1}, ' ',
              hud_style(TONE_PLAIN, pen.is_monochrome));
    put(&pen, TONE_QUIET, "  Pot ");
    snprintf(text, sizeof text, "%-6lld", (long long)purse->pot);
    put(&pen, purse->pot > 0 ? TONE_WARNING : TONE_QUIET, text);
    if (purse->pot > 0) {
        snprintf(
            text, sizeof text, "%s banks it: %s",
            preferences_key_name(&frame->app->preferences, CONTROL_BANK).text,
            rush_words_gain(gain, rush, purse->pot, purse_offer_ms(purse, frame->run->now_ms)));
        put(&pen, TONE_PLAIN, text);
    } else {
        put(&pen, TONE_QUIET, "obstacles and coins fill it");
    }
}

void rush_display_draw(Grid *grid, const PlayFrame *frame, const Rush *rush) {
    const Rect rect = frame->rect;
    const bool mono = frame->scene.is_monochrome;
    draw_top((Pen){grid, rect.x, rect.y - 1, mono}, rect.width, rush, frame->run);
    draw_pot((Pen){grid, rect.x, rect.y, mono}, frame, rush);
}
