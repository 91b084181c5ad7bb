#include "view/badge.h"

#include <stdio.h>

#include "view/draw.h"
#include "view/theme.h"

enum { LETTER_COLUMNS = 10, STAR_COLUMNS = 9 };

const Style BADGE_STAR_STYLE = {178, COLOUR_DEFAULT, ATTR_BOLD};

static const char *const LARGE_LETTERS[LETTER_COUNT][BADGE_ROWS] = {
    [LETTER_D] = {"|\"\"\\ ", "|   |", "|__/ "},  [LETTER_C] = {"/\"\"\"\"", "|    ", "\\____"},
    [LETTER_B] = {"|\"\"\")", "|--< ", "|___)"},  [LETTER_A] = {" /\"\\ ", "/---\\", "|   |"},
    [LETTER_S] = {"(\"\"\"\"", " `--.", "____)"},
};
static const char *const LIT_STAR[BADGE_ROWS] = {"__/#\\__", "\\#####/", " /#^#\\ "};
static const char *const UNLIT_STAR[BADGE_ROWS] = {"   .   ", " .   . ", "  . .  "};

void badge_draw(Grid *grid, int32_t x, int32_t y, int32_t width, Grade grade, int32_t lit_stars) {
    const GradeLetter letter = grade_letter(grade);
    const int32_t left = x + (width - LETTER_COLUMNS - MOST_STARS * STAR_COLUMNS + 2) / 2;
    Style style = letter >= LETTER_A ? THEME_GOOD : THEME_ACCENT;
    style.attributes |= ATTR_BOLD;
    for (int32_t row = 0; row < BADGE_ROWS; row++) {
        draw_text(grid, left, y + row, style, LARGE_LETTERS[letter][row]);
        for (int32_t star = 0; star < MOST_STARS; star++) {
            const bool is_lit = star < lit_stars;
            draw_text(grid, left + LETTER_COLUMNS + star * STAR_COLUMNS, y + row,
                      is_lit ? BADGE_STAR_STYLE : THEME_QUIET,
                      is_lit ? LIT_STAR[row] : UNLIT_STAR[row]);
        }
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
