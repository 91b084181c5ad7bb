/* The painter's bytes are played into libvterm, which must end up showing the grid. */
#include <string.h>

#include "base/memory.h"
#include "base/rng.h"
#include "pty/emulator.h"
#include "support/testing.h"
#include "term/painter.h"

enum { ALL_ATTRIBUTES = ATTR_BOLD | ATTR_DIM | ATTR_REVERSE | ATTR_UNDERLINE };
enum { WIDE = 0x6F22, ACUTE = 0x301 };

static const Caps xterm = {.colours = 256,
                           .attributes = ALL_ATTRIBUTES,
                           .encoding.kind = ENCODING_UTF8,
                           .unicode_lines = true,
                           .blocks = BLOCKS_ALL,
                           .absolute_column = true,
                           .erase_characters = true,
                           .erases_in_colour = true};
static const Style plain = {COLOUR_DEFAULT, COLOUR_DEFAULT, 0};

typedef struct {
    Painter *painter;
    Grid grid;
    Output output;
    Emulator emulator;
} Rig;

static Rig rig_new(const Caps *caps, int32_t width, int32_t height) {
    Rig rig = {.painter = painter_new(caps)};
    painter_resize(rig.painter, width, height);
    grid_resize(&rig.grid, width, height);
    emulator_start(&rig.emulator, EMULATE_PLAIN, width, height);
    return rig;
}

static void rig_free(Rig *rig) {
    painter_free(rig->painter);
    grid_free(&rig->grid);
    output_free(&rig->output);
    emulator_free(&rig->emulator);
}

static size_t paint(Rig *rig) {
    rig->output.length = 0;
    painter_paint(rig->painter, &rig->grid, 256, &rig->output);
    emulator_feed(&rig->emulator, rig->output.bytes, rig->output.length);
    return rig->output.length;
}

static void put(Grid *grid, int32_t x, int32_t y, GridCell cell) {
    GridCell *at = &grid->cells[y * grid->width + x];
    if (at->glyph == GLYPH_WIDE_TAIL) {
        at[-1].glyph = ' ';
    } else if (at->glyph == WIDE) {
        at[1].glyph = ' ';
    }
    *at = cell;
}

static void scribble(Grid *grid, Rng *rng) {
    static const int16_t colours[] = {-1, -1, -1, 1, 9, 17, 208, 255};
    static const uint32_t glyphs[] = {' ', ' ', ' ', '#', 'e', '/', 0x2502, WIDE};
    const Style style = {colours[rng_below(rng, 8)], colours[rng_below(rng, 2) * rng_below(rng, 8)],
                         (uint8_t)(rng_below(rng, 3) == 0 ? rng_below(rng, 16) : 0)};
    const uint32_t glyph = glyphs[rng_below(rng, COUNT_OF(glyphs))];
    const int32_t y = rng_below(rng, grid->height);
    const int32_t step = glyph == WIDE ? 2 : 1;
    int32_t x = rng_below(rng, grid->width);
    for (int32_t left = rng_below(rng, 4) == 0 ? 20 : 1; left > 0 && x + step <= grid->width;
         left--, x += step) {
        put(grid, x, y, (GridCell){' ', 0, style});
        put(grid, x + step - 1, y, (GridCell){glyph == WIDE ? GLYPH_WIDE_TAIL : ' ', 0, style});
        grid->cells[y * grid->width + x] =
            (GridCell){glyph, glyph == 'e' && x + 1 < grid->width ? ACUTE : 0, style};
    }
}

static void assert_shown(const Rig *rig) {
    for (int32_t i = 0; i < rig->grid.width * rig->grid.height; i++) {
        const GridCell wanted = rig->grid.cells[i];
        const GridCell shown =
            emulator_cell(&rig->emulator, i % rig->grid.width, i / rig->grid.width);
        const bool blank =
            wanted.glyph == ' ' && (wanted.style.attributes & (ATTR_REVERSE | ATTR_UNDERLINE)) == 0;
        const int visible = blank ? ATTR_REVERSE | ATTR_UNDERLINE : ALL_ATTRIBUTES & ~ATTR_DIM;
        assert_int_equal(shown.glyph, wanted.glyph);
        assert_int_equal(shown.mark, wanted.mark);
        if (wanted.glyph != GLYPH_WIDE_TAIL) {
            assert_int_equal(shown.style.background, wanted.style.background);
            assert_int_equal(shown.style.attributes & visible, wanted.style.attributes & visible);
            assert_true(blank || shown.style.foreground == wanted.style.foreground);
        }
    }
}

static void random_frames_show_as_drawn(void **state) {
    (void)state;
    static const int32_t sizes[][3] = {{1, 1, 50}, {2, 3, 300}, {40, 8, 1500}, {500, 200, 3}};
    const Caps bare = {.colours = 256,
                       .attributes = ALL_ATTRIBUTES,
                       .encoding.kind = ENCODING_UTF8,
                       .unicode_lines = true,
                       .blocks = BLOCKS_ALL};
    Rng rng = rng_seeded(3, 0);
    for (size_t i = 0; i < 2 * COUNT_OF(sizes); i++) {
        const int32_t *size = sizes[i / 2];
        Rig rig = rig_new(i % 2 == 0 ? &xterm : &bare, size[0], size[1]);
        for (int32_t frame = 0; frame < size[2]; frame++) {
            for (int32_t n = rng_between(&rng, 1, 1 + size[0] * size[1] / 10); n > 0; n--) {
                scribble(&rig.grid, &rng);
            }
            paint(&rig);
            assert_shown(&rig);
            assert_int_equal(paint(&rig), 0);
        }
        rig_free(&rig);
    }
}

static void what_does_not_show_costs_nothing(void **state) {
    (void)state;
    Rig rig = rig_new(&xterm, 80, 24);
    paint(&rig);
    rig.grid.cells[5].style = (Style){208, COLOUR_DEFAULT, ATTR_BOLD};
    assert_int_equal(paint(&rig), 0);
    rig_free(&rig);
}

static void each_colour_is_chosen_once_a_frame(void **state) {
    (void)state;
    Rig rig = rig_new(&xterm, 80, 24);
    paint(&rig);
    for (int32_t i = 0; i < 80 * 24; i += 7) {
        rig.grid.cells[i] = (GridCell){'#', 0, {i % 2 == 0 ? 208 : 39, COLOUR_DEFAULT, 0}};
    }
    const size_t length = paint(&rig);
    int32_t switches = 0;
    for (size_t i = 0; i < length; i++) {
        switches += rig.output.bytes[i] == 'm';
    }
    assert_int_equal(switches, 2);
    rig_free(&rig);
}

static void assert_sends(Rig *rig, const char *bytes) {
    assert_int_equal(paint(rig), strlen(bytes));
    assert_memory_equal(rig->output.bytes, bytes, strlen(bytes));
    assert_shown(rig);
}

static void one_erasure_clears_all_the_blanks_of_a_run(void **state) {
    (void)state;
    Rig rig = rig_new(&xterm, 80, 24);
    paint(&rig);
    for (int32_t x = 0; x < 40; x++) {
        rig.grid.cells[80 + x] = (GridCell){x == 19 ? ':' : ' ', 0, {COLOUR_DEFAULT, 17, 0}};
    }
    assert_sends(&rig, "\033[48;5;17m\n\033[40X\033[19C:");
    rig_free(&rig);
}

static void the_cursor_finishes_one_shape_before_the_next(void **state) {
    (void)state;
    Rig rig = rig_new(&xterm, 80, 24);
    paint(&rig);
    for (int32_t y = 0; y < 3; y++) {
        rig.grid.cells[80 * y + 2 * y].glyph = 'a';
        rig.grid.cells[80 * y + 50].glyph = 'b';
    }
    assert_sends(&rig, "a\n a\n a\033[45Cb\b\033[Ab\b\033[Ab");
    rig_free(&rig);
}

static void a_malformed_grid_stays_in_its_cells(void **state) {
    (void)state;
    static const uint32_t glyphs[] = {0x1B, 0x9B, GLYPH_WIDE_TAIL, WIDE, 'a', ACUTE, 0xD800, WIDE};
    Rig rig = rig_new(&xterm, COUNT_OF(glyphs), 2);
    for (size_t i = 0; i < COUNT_OF(glyphs); i++) {
        rig.grid.cells[i] = (GridCell){glyphs[i], '\n', {999, -7, 0xF0}};
    }
    paint(&rig);
    assert_string_equal(emulator_text(&rig.emulator), "?? ?a???\n\n");
    rig_free(&rig);
}

static void a_grid_of_another_size_is_clipped_or_padded(void **state) {
    (void)state;
    const Caps ascii = {.last_cell_scrolls = true};
    Rig rig = rig_new(&ascii, 3, 2);
    grid_resize(&rig.grid, 5, 5);
    for (int32_t i = 0; i < 25; i++) {
        rig.grid.cells[i] = (GridCell){i == 0 ? WIDE : i == 1 ? GLYPH_WIDE_TAIL : '#', 0, plain};
    }
    paint(&rig);
    assert_string_equal(emulator_text(&rig.emulator), "??#\n##\n");
    grid_resize(&rig.grid, 1, 1);
    rig.grid.cells[0].glyph = 'a';
    paint(&rig);
    assert_string_equal(emulator_text(&rig.emulator), "a\n\n");
    rig_free(&rig);
}

static void fewer_colours_keep_the_hue_and_the_contrast(void **state) {
    (void)state;
    static const int16_t cases[][3] = {{196, 9, 1}, {34, 2, 2},   {226, 11, 3}, {21, 12, 4},
                                       {51, 14, 6}, {231, 15, 7}, {250, 7, 7}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Style style = {cases[i][0], 16, 0};
        assert_int_equal(pen_for(style, 16, 0) & PEN_COLOUR_MASK, cases[i][1] + 1);
        assert_int_equal(pen_for(style, 8, 0) & PEN_COLOUR_MASK, cases[i][2] + 1);
        assert_int_equal(pen_for(style, 0, 0), 0);
    }
    for (int32_t pair = 0; pair < 256 * 256; pair++) {
        const Pen pen = pen_for((Style){(int16_t)(pair / 256), (int16_t)(pair % 256), 0}, 8, 0);
        assert_int_not_equal(pen & PEN_COLOUR_MASK, pen >> PEN_COLOUR_BITS);
        assert_in_range(pen & PEN_COLOUR_MASK, 1, 8);
    }
}

static void text_on_the_terminals_own_background_is_never_yellow_cyan_or_white(void **state) {
    (void)state;
    uint32_t used = 0;
    for (int32_t colour = 0; colour < 256; colour++) {
        used |= 1U << pen_for((Style){(int16_t)colour, COLOUR_DEFAULT, 0}, 8, 0);
    }
    /* The terminal's own colour, then red, green, blue and magenta. */
    assert_int_equal(used, 1U | (1U << 1 | 1U << 2 | 1U << 4 | 1U << 5) << 1);
}

static void eight_colours_keep_black_black_and_blue_visible(void **state) {
    (void)state;
    const uint8_t all = ATTR_BOLD | ATTR_DIM;
    assert_int_equal(pen_for((Style){16, 84, ATTR_BOLD}, 8, all) >> PEN_ATTRIBUTE_SHIFT, 0);
    assert_int_equal(pen_for((Style){18, 16, ATTR_DIM}, 8, all) >> PEN_ATTRIBUTE_SHIFT, ATTR_BOLD);
    assert_int_equal(pen_for((Style){231, 233, ATTR_BOLD | ATTR_REVERSE}, 8, ALL_ATTRIBUTES),
                     pen_for((Style){0, 7, 0}, 256, ALL_ATTRIBUTES));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_on_the_terminals_own_background_is_never_yellow_cyan_or_white),
        cmocka_unit_test(eight_colours_keep_black_black_and_blue_visible),
        cmocka_unit_test(random_frames_show_as_drawn),
        cmocka_unit_test(what_does_not_show_costs_nothing),
        cmocka_unit_test(each_colour_is_chosen_once_a_frame),
        cmocka_unit_test(one_erasure_clears_all_the_blanks_of_a_run),
        cmocka_unit_test(the_cursor_finishes_one_shape_before_the_next),
        cmocka_unit_test(a_malformed_grid_stays_in_its_cells),
        cmocka_unit_test(a_grid_of_another_size_is_clipped_or_padded),
        cmocka_unit_test(fewer_colours_keep_the_hue_and_the_contrast),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
