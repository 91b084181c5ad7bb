#include "ui/modes/stage.h"

#include <stdio.h>

#include "base/number.h"
#include "ui/social/social.h"
#include "view/draw.h"
#include "view/theme.h"

/* Short enough to pass on to a friend. */
enum { FRESH_SEEDS = 1000000, FIGURE_COLUMNS = 12 };

uint32_t modes_fresh_seed(App *app) {
    return (uint32_t)rng_below(&app->rng, FRESH_SEEDS);
}

Template modes_level(App *app, Mode mode) {
    Template level = template_default();
    snprintf(level.name, sizeof level.name, "%s", mode_ops(mode)->title);
    level.seed = app->options.has_seed ? app->options.seed : modes_fresh_seed(app);
    return level;
}

bool modes_open_course(App *app, PlaySpec *spec) {
    Error error;
    if (!mode_open(&spec->start, &spec->course, &error)) {
        app_notice(app, TONE_BAD, "%s", error.message);
        return false;
    }
    return true;
}

void modes_standing(App *app, Mode mode, char text[STANDING_BYTES]) {
    if (!social_standing_text(app, mode, NULL, text, STANDING_BYTES)) {
        text[0] = '\0';
    }
}

void modes_draw_figures(Grid *grid, Rect rect, const Figure *figures, int32_t count) {
    const int32_t width = min_i32(FIGURE_COLUMNS, rect.width / count);
    for (int32_t i = 0; i < count; i++) {
        const int32_t x = rect.x + (rect.width - count * width) / 2 + i * width;
        char value[24];
        snprintf(value, sizeof value, "%lld", (long long)figures[i].value);
        draw_text_centred(grid, x, rect.y, width, THEME_QUIET, figures[i].label);
        draw_text_centred(grid, x, rect.y + 1, width, i == 0 ? THEME_TITLE : THEME_PLAIN, value);
    }
}
