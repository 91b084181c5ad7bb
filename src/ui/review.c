#include "ui/review.h"

#include <stdio.h>

#include "base/number.h"
#include "ui/services.h"
#include "ui/watch.h"
#include "view/draw.h"
#include "view/theme.h"

enum { FIGURE_COLUMNS = 12 };

bool review_act(App *app, Mode mode, int32_t action) {
    if (action == REVIEW_WATCH) {
        watch_replay(app, &app->last_replay, "Replay");
    } else if (action == REVIEW_BOARD) {
        APP_SERVICES.show_leaderboard(app, mode);
    }
    return action == REVIEW_WATCH || action == REVIEW_BOARD;
}

void review_standing(App *app, Mode mode, const Template *level, char text[STANDING_BYTES]) {
    if (!APP_SERVICES.describe_standing(app, mode, level, text, STANDING_BYTES)) {
        text[0] = '\0';
    }
}

void review_draw_figures(Grid *grid, Rect rect, const Figure *figures, int32_t count) {
    const int32_t width = min_i32(FIGURE_COLUMNS, rect.width / count);
    for (int32_t i = 0; i < count; i++) {
        const int32_t x = rect.x + (rect.width - count * width) / 2 + i * width;
        char value[24] = "-";
        if (figures[i].value >= 0) {
            snprintf(value, sizeof value, "%lld", (long long)figures[i].value);
        }
        draw_text_centred(grid, x, rect.y, width, THEME_QUIET, figures[i].label);
        draw_text_centred(grid, x, rect.y + 1, width, i == 0 ? THEME_TITLE : THEME_PLAIN, value);
    }
}
