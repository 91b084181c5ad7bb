#include "ui/chrome.h"

#include <stdio.h>

#include "base/number.h"
#include "base/text.h"
#include "view/draw.h"
#include "view/theme.h"

enum { NOTICE_MOST_LINES = 4 };

Style chrome_style(Tone tone) {
    const Style styles[] = {THEME_PLAIN, THEME_QUIET,   THEME_TITLE,
                            THEME_GOOD,  THEME_WARNING, THEME_BAD};
    return styles[tone];
}

static void draw_title(Grid *grid, const Screen *screen) {
    const int32_t width = grid->width - 2;
    const int32_t used = draw_text_cut(grid, 1, 0, width, THEME_TITLE, screen->title) + 2;
    if (screen->subtitle != NULL) {
        draw_text_right(grid, 1 + used, 0, width - used, THEME_QUIET, screen->subtitle);
    }
}

static void draw_screen(Grid *grid, Screen *screen) {
    Rect body = rect_of_grid(grid);
    if (screen->is_overlay && screen->below != NULL) {
        draw_screen(grid, screen->below);
    } else {
        draw_clear(grid);
    }
    if (screen->title != NULL && !screen->is_overlay) {
        draw_title(grid, screen);
        body.y++;
        body.height--;
    }
    body.height -= screen->is_bare ? 0 : 1;
    screen->ops->draw(screen, grid, body);
    if (!screen->is_bare) {
        keys_draw_hints(grid, (Rect){0, grid->height - 1, grid->width, 1}, screen->keys,
                        !screen->has_no_help);
    }
}

static void draw_notice(Grid *grid, Notice *notice) {
    const Style style = chrome_style(notice->tone);
    Rect rect = {1, 0, grid->width - 2, 0};
    rect.height = min_i32(draw_text_wrapped(NULL, rect, ALIGN_LEFT, style, notice->text.message),
                          NOTICE_MOST_LINES);
    rect.y = grid->height - rect.height;
    draw_fill(grid, (Rect){0, rect.y, grid->width, rect.height}, ' ', THEME_PLAIN);
    draw_text_wrapped(grid, rect, ALIGN_LEFT, style, notice->text.message);
    if (notice->shown_ms == 0) {
        notice->shown_ms = term_now_ms();
    }
}

static void draw_too_small(Grid *grid) {
    char text[128];
    snprintf(text, sizeof text, "Too small: Tempolane needs %dx%d, and this window is %dx%d.",
             SCREEN_LEAST_WIDTH, SCREEN_LEAST_HEIGHT, (int)grid->width, (int)grid->height);
    draw_clear(grid);
    const int32_t lines =
        draw_text_wrapped(NULL, (Rect){0, 0, grid->width, 0}, ALIGN_CENTRE, THEME_PLAIN, text);
    draw_text_wrapped(grid, rect_centred(rect_of_grid(grid), grid->width, lines), ALIGN_CENTRE,
                      THEME_PLAIN, text);
}

void chrome_show(App *app) {
    Grid *grid = &app->grid;
    const TermSize size = term_size(app->terminal);
    if (grid->width != size.width || grid->height != size.height) {
        grid_resize(grid, size.width, size.height);
    }
    if (!screen_fits(app)) {
        draw_too_small(grid);
    } else {
        draw_screen(grid, app->screen);
        if (app->notice.text.message[0] != '\0') {
            draw_notice(grid, &app->notice);
        }
    }
    if (app_is_monochrome(app)) {
        theme_to_monochrome(grid);
    }
    term_show(app->terminal, grid);
}
