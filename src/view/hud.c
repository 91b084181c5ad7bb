#include "view/hud.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "view/draw.h"

enum { BACKDROP = 233, GAP = 3, FIGURE_BYTES = 32, LEAST_BAR = 4, LEAST_TITLE = 12 };

Style hud_style(Tone tone, bool is_monochrome) {
    static const Style STYLES[] = {
        [TONE_PLAIN] = {253, BACKDROP, 0},           [TONE_QUIET] = {246, BACKDROP, 0},
        [TONE_TITLE] = {231, BACKDROP, ATTR_BOLD},   [TONE_GOOD] = {84, BACKDROP, ATTR_BOLD},
        [TONE_WARNING] = {220, BACKDROP, ATTR_BOLD}, [TONE_BAD] = {203, BACKDROP, ATTR_BOLD},
    };
    if (is_monochrome) {
        return (Style){COLOUR_DEFAULT, COLOUR_DEFAULT,
                       tone == TONE_QUIET ? ATTR_DIM : STYLES[tone].attributes};
    }
    return STYLES[tone];
}

/* The part of a line that is still free. */
typedef struct {
    Grid *grid;
    int32_t x;
    int32_t end;
    int32_t y;
    bool is_monochrome;
} Line;

static Line line_begin(Grid *grid, Rect rect, bool is_monochrome) {
    draw_fill(grid, (Rect){rect.x, rect.y, rect.width, 1}, ' ',
              hud_style(TONE_PLAIN, is_monochrome));
    return (Line){grid, rect.x + 1, rect.x + rect.width - 1, rect.y, is_monochrome};
}

static int32_t line_room(const Line *line) {
    return line->end - line->x;
}

static void line_add(Line *line, Tone tone, const char *text, int32_t gap) {
    line->x += gap + draw_text_cut(line->grid, line->x, line->y, line_room(line),
                                   hud_style(tone, line->is_monochrome), text);
}

static void line_add_right(Line *line, Tone tone, const char *text) {
    line->end -= GAP + draw_text_right(line->grid, line->x, line->y, line_room(line),
                                       hud_style(tone, line->is_monochrome), text);
}

/* Padded to `width`, so that what follows stays put as the figure grows. */
static void line_add_count(Line *line, const char *label, Tone tone, int64_t count, int width) {
    char figure[FIGURE_BYTES];
    snprintf(figure, sizeof figure, "%-*" PRId64, width, count);
    line_add(line, TONE_QUIET, label, 1);
    line_add(line, tone, figure, 2);
}

/* The bar gets shorter to leave `kept` columns free. */
static void add_goal(Line *line, const HudTop *top, int32_t bar_width, int32_t kept) {
    if (top->goal_amount <= 0) {
        line_add_count(line, top->goal_label, TONE_TITLE, top->goal_done, 3);
        return;
    }
    char figure[FIGURE_BYTES];
    const int digits = snprintf(figure, sizeof figure, "%" PRId32, top->goal_amount);
    snprintf(figure, sizeof figure, "%*" PRId32 "/%" PRId32, digits, top->goal_done,
             top->goal_amount);
    line_add(line, TONE_QUIET, top->goal_label, 1);
    line_add(line, TONE_TITLE, figure, 1);
    bar_width = min_i32(clamp_i32(line_room(line) - kept, LEAST_BAR, bar_width), line_room(line));
    const int64_t share_milli = divide_up((int64_t)top->goal_done * 999, top->goal_amount);
    draw_progress(line->grid, line->x, line->y, bar_width,
                  top->goal_done >= top->goal_amount ? 1000 : (int32_t)share_milli,
                  hud_style(TONE_GOOD, line->is_monochrome),
                  hud_style(TONE_QUIET, line->is_monochrome));
    line->x += bar_width + 2;
}

static int32_t room_for(const char *text) {
    return text[0] != '\0' ? text_width(text) + GAP - 1 : 0;
}

static void add_if_room(Line *line, Tone tone, const char *text) {
    if (text != NULL && text[0] != '\0' && text_width(text) <= line_room(line)) {
        line_add_right(line, tone, text);
        line->end++;
    }
}

bool hud_top(Grid *grid, Rect rect, const HudTop *top) {
    Line line = line_begin(grid, rect, top->is_monochrome);
    line_add_count(&line, "Score", TONE_TITLE, top->score, 4);
    if (top->goal_label == NULL || strcmp(top->goal_label, "Coins") != 0) {
        line_add_count(&line, "Coins", TONE_WARNING, top->coins, 2);
    }
    if (top->full_lives > 1) {
        line_add_count(&line, "Lives", top->lives > 1 ? TONE_GOOD : TONE_BAD, top->lives, 1);
    }
    char tries[FIGURE_BYTES] = "";
    char tempo[FIGURE_BYTES] = "";
    if (top->try_number > 0) {
        snprintf(tries, sizeof tries, "try %" PRId32, top->try_number);
    }
    if (top->bpm > 0) {
        snprintf(tempo, sizeof tempo, "%" PRId32 " BPM", top->bpm);
    }
    const int32_t kept = room_for(tries) + room_for(tempo);
    if (top->goal_label != NULL) {
        add_goal(&line, top, clamp_i32((rect.width - 32) / 4, 8, 42), kept);
    }
    const bool has_name =
        top->level_name == NULL || text_width(top->level_name) + kept <= line_room(&line);
    add_if_room(&line, TONE_PLAIN, has_name ? top->level_name : NULL);
    add_if_room(&line, TONE_QUIET, tries);
    add_if_room(&line, TONE_QUIET, tempo);
    return has_name;
}

int32_t hud_meter(Grid *grid, int32_t x, int32_t y, const char *label, int32_t bar_width,
                  int32_t share_milli, Tone tone, bool is_monochrome) {
    const Style quiet = hud_style(TONE_QUIET, is_monochrome);
    const int32_t label_width = draw_text(grid, x, y, quiet, label) + 1;
    draw_progress(grid, x + label_width, y, bar_width, share_milli, hud_style(tone, is_monochrome),
                  quiet);
    return label_width + bar_width;
}

void hud_bottom(Grid *grid, Rect rect, const HudBottom *bottom) {
    Line line = line_begin(grid, rect, bottom->is_monochrome);
    const int32_t bar_width = clamp_i32(rect.width / 7 + 1, 12, 22);
    if (bottom->meter_label != NULL &&
        text_width(bottom->meter_label) + bar_width < line_room(&line)) {
        const Tone tone = bottom->meter_milli < 300 ? TONE_BAD : TONE_GOOD;
        line.x += GAP + hud_meter(grid, line.x, line.y, bottom->meter_label, bar_width,
                                  bottom->meter_milli, tone, bottom->is_monochrome);
    }
    if (bottom->hint != NULL) {
        line_add_right(&line, TONE_QUIET, bottom->hint);
    }
    if (bottom->link != NULL && text_width(bottom->link) <= line_room(&line)) {
        line_add_right(&line, TONE_QUIET, bottom->link);
    }
    if (bottom->title != NULL && line_room(&line) >= LEAST_TITLE) {
        line_add_right(&line, TONE_PLAIN, bottom->title);
    }
}

void hud_message(Grid *grid, Rect scene, const char *text, Tone tone, bool is_monochrome) {
    const int32_t width = min_i32(text_width(text), scene.width - 6);
    if (width <= 0) {
        return;
    }
    Style style = hud_style(tone, is_monochrome);
    style.attributes |= is_monochrome ? ATTR_REVERSE : 0;
    const int32_t lines = draw_text_wrapped(NULL, (Rect){0, 0, width, 0}, ALIGN_LEFT, style, text);
    const Rect plate = rect_overlap(scene, (Rect){scene.x + (scene.width - width) / 2 - 2,
                                                  scene.y + scene.height / 14, width + 4, lines});
    draw_fill(grid, plate, ' ', style);
    draw_text_wrapped(grid, rect_inset(plate, 2, 0), ALIGN_CENTRE, style, text);
}

Rect hud_panel(Grid *grid, Rect scene, int32_t width, int32_t height, const char *title,
               bool is_monochrome) {
    const int32_t padding = height + 4 <= scene.height ? 1 : 0;
    const Rect box = rect_centred(scene, width + 6, height + 2 + 2 * padding);
    const Rect inside = draw_box(grid, box, hud_style(TONE_QUIET, is_monochrome),
                                 hud_style(TONE_TITLE, is_monochrome), title);
    return rect_inset(inside, 2, padding);
}
