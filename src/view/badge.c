#include "view/badge.h"

#include <stdio.h>

#include "view/draw.h"
#include "view/theme.h"

enum { LETTER_COLUMNS = 13, STAR_COLUMNS = 13 };

const Style BADGE_STAR_STYLE = {178, COLOUR_DEFAULT, ATTR_BOLD};

/* clang-format off */
static const char *const LARGE_LETTERS[LETTER_COUNT][BADGE_ROWS] = {
    [LETTER_D] = {"######  ", "##    ##", "##    ##", "##    ##", "######  "},
    [LETTER_C] = {" #######", "##      ", "##      ", "##      ", " #######"},
    [LETTER_B] = {"####### ", "##    ##", "####### ", "##    ##", "####### "},
    [LETTER_A] = {" ###### ", "##    ##", "########", "##    ##", "##    ##"},
    [LETTER_S] = {" #######", "##      ", " ###### ", "      ##", "####### "},
};
static const char *const STAR[BADGE_ROWS] = {
    "     #     ",
    "    ###    ",
    "###########",
    "  #######  ",
    " ##     ## ",
};
/* clang-format on */

/* Each # is a solid cell, or a dot if the shape is not lit. */
static void draw_shape(Grid *grid, int32_t x, int32_t y, const char *const *rows, Style style,
                       bool is_lit) {
    const Style solid = {style.foreground, style.foreground, 0};
    for (int32_t row = 0; row < BADGE_ROWS; row++) {
        for (int32_t column = 0; rows[row][column] != 0; column++) {
            if (rows[row][column] == '#') {
                draw_put(grid, x + column, y + row, is_lit ? '#' : '.',
                         is_lit ? solid : THEME_QUIET);
            }
        }
    }
}

void badge_draw(Grid *grid, int32_t x, int32_t y, int32_t width, Grade grade, int32_t lit_stars) {
    const GradeLetter letter = grade_letter(grade);
    const int32_t left = x + (width - LETTER_COLUMNS - MOST_STARS * STAR_COLUMNS + 2) / 2;
    draw_shape(grid, left, y, LARGE_LETTERS[letter], letter >= LETTER_A ? THEME_GOOD : THEME_ACCENT,
               true);
    for (int32_t star = 0; star < MOST_STARS; star++) {
        draw_shape(grid, left + LETTER_COLUMNS + star * STAR_COLUMNS, y, STAR, BADGE_STAR_STYLE,
                   star < lit_stars);
    }
}

const char *badge_text(Grade grade, char out[BADGE_TEXT_BYTES]) {
    out[0] = '\0';
    if (grade.stars > 0) {
        snprintf(out, BADGE_TEXT_BYTES, "%.*s%.*s %s", (int)grade.stars, "***",
                 (int)(MOST_STARS - grade.stars), "...", LETTERS[grade_letter(grade)].name);
    }
    return out;
}
