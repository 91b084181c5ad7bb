/* A pack: the list of its levels, and the chart of their tries. */
#include <math.h>
#include <stdio.h>

#include "base/number.h"
#include "features/editor/model/figure.h"
#include "features/editor/pane/pane.h"
#include "view/draw.h"
#include "view/lines.h"
#include "view/theme.h"

enum { FIGURES_WIDTH = 39, LABEL_WIDTH = 13, LEAST_CHART_HEIGHT = 5, MOST_BAR_STRIDE = 12 };

static void draw_text_line(const Canvas *canvas, const PackModel *model, int32_t line) {
    static const char *const LABELS[] = {"Name", "Author", "Description"};
    const Pack *pack = pack_model_pack(model);
    const char *const texts[] = {pack->name, pack->author, pack->description};
    const Rect rect = {canvas->rect.x, canvas->rect.y + line, canvas->rect.width, 1};
    draw_textf(canvas->grid, rect.x, rect.y, THEME_QUIET, "%c%s", line == model->line ? '>' : ' ',
               LABELS[line]);
    draw_text_cut(canvas->grid, rect.x + LABEL_WIDTH + 1, rect.y, rect.width - LABEL_WIDTH - 2,
                  THEME_PLAIN, texts[line]);
    if (line == model->line) {
        draw_restyle(canvas->grid, rect, THEME_SELECTED);
    }
    pane_add_target(canvas, (ClickTarget){CLICK_PACK_LINE, line, .rect = rect});
}

static void draw_level(const Canvas *canvas, const PackModel *model, int32_t index, int32_t y) {
    const Template *level = &pack_model_pack(model)->levels[index];
    const char *name = level->name;
    const LevelFigures *figures = &model->figures[index];
    const Summary *summary = &figures->summary;
    const Rect rect = {canvas->rect.x, y, canvas->rect.width, 1};
    const bool is_selected = model->line == PACK_FIRST_LEVEL_LINE + index;
    const int32_t x = rect.x + rect.width - FIGURES_WIDTH;
    Grid *grid = canvas->grid;
    const int32_t used = draw_textf(grid, rect.x, y, THEME_QUIET, "%c%2d  ",
                                    is_selected ? '>' : ' ', (int)index + 1);
    const int32_t room = x - rect.x - used - 1;
    const int32_t world =
        draw_text_right(grid, x - 1 - room / 3, y, room / 3, THEME_ACCENT, level->world);
    draw_text_cut(grid, rect.x + used, y, room - world - (world > 0),
                  name[0] != '\0' ? THEME_PLAIN : THEME_QUIET, name[0] != '\0' ? name : "no name");
    if (isfinite(summary->tries)) {
        draw_textf(grid, x, y, pane_tries_style(summary->tries), "%5s",
                   figure_tries_number(summary->tries).text);
        draw_textf(grid, x + 5, y, THEME_PLAIN, "%9s%8s%8s%8s",
                   summary->minutes > 99 ? ">99 min" : figure_minutes(summary->minutes).text,
                   figure_tries_number(figures->novice_tries).text,
                   figure_tries_number(figures->skilled_tries).text,
                   figure_length(summary->seconds).text);
    } else {
        draw_text(grid, x, y, THEME_BAD, "IMPOSSIBLE");
    }
    if (is_selected) {
        draw_restyle(grid, rect, THEME_SELECTED);
    }
    pane_add_target(canvas,
                    (ClickTarget){CLICK_PACK_LINE, PACK_FIRST_LEVEL_LINE + index, .rect = rect});
}

static void draw_levels(const Canvas *canvas, const PackModel *model) {
    const Rect rect = canvas->rect;
    const int32_t count = pack_model_pack(model)->level_count;
    const int32_t selected = max_i32(0, model->line - PACK_FIRST_LEVEL_LINE);
    const int32_t top = pane_scroll(canvas->panes->chunk_top, selected, count, rect.height);
    canvas->panes->chunk_top = top;
    pane_title(canvas, "%d level%s", (int)count, count == 1 ? "" : "s");
    draw_text(canvas->grid, rect.x + rect.width - FIGURES_WIDTH - 1, rect.y - 1, THEME_QUIET,
              " tries       in  novice skilled   lasts ");
    for (int32_t index = top; index < min_i32(count, top + rect.height); index++) {
        draw_level(canvas, model, index, rect.y + index - top);
    }
    pane_scroll_bar(canvas, top, count, rect.height);
}

/* Bars are to scale up to ten times the easiest level's tries, and logarithmic beyond that. */
static double share_of_bar(double tries, double lowest, double highest) {
    return highest <= 10 * lowest ? tries / highest : log(2 * tries) / log(2 * highest);
}

static void draw_bars(const Canvas *canvas, const PackModel *model, double lowest, double highest) {
    const Rect rect = rect_inset(canvas->rect, 1, 0);
    const int32_t count = pack_model_pack(model)->level_count;
    const int32_t stride = clamp_i32(rect.width / count, 1, MOST_BAR_STRIDE);
    const int32_t shown = min_i32(count, rect.width / stride);
    const int32_t selected = model->line - PACK_FIRST_LEVEL_LINE;
    const int32_t first = clamp_i32(selected - shown / 2, 0, count - shown);
    for (int32_t index = first; index < first + shown; index++) {
        const double tries = model->figures[index].summary.tries;
        const Rect bar = {rect.x + (rect.width - shown * stride) / 2 + (index - first) * stride,
                          rect.y + 1,
                          stride - (stride > 5   ? 2
                                    : stride > 2 ? 1
                                                 : 0),
                          rect.height - 2};
        const double share =
            isfinite(tries) ? share_of_bar(fmin(tries, highest), lowest, highest) : 0;
        const Style label = index == selected ? THEME_SELECTED : THEME_QUIET;
        char number[16];
        snprintf(number, sizeof number, "%d", (int)index + 1);
        draw_upright_bar(canvas->grid, bar, share, pane_tries_style(tries));
        if (stride >= 4) {
            const int32_t y = bar.y + bar.height - (int32_t)ceil(share * bar.height) - 1;
            draw_text_centred(canvas->grid, bar.x, y, bar.width, THEME_PLAIN,
                              figure_tries_number(tries).text);
        }
        draw_text_centred(canvas->grid, bar.x, bar.y + bar.height, bar.width, label,
                          stride >= 3         ? number
                          : index == selected ? "^"
                                              : "");
        pane_add_target(canvas, (ClickTarget){CLICK_PACK_LINE, PACK_FIRST_LEVEL_LINE + index,
                                              .rect = {bar.x, rect.y, stride, rect.height}});
    }
}

static void draw_ramp(const Canvas *canvas, const PackModel *model) {
    /* The figures stop at "over 100 tries", and so do the bars. */
    static const double MOST_TRIES = 100;
    double lowest = MOST_TRIES;
    double highest = 1;
    double minutes = 0;
    for (int32_t i = 0; i < pack_model_pack(model)->level_count; i++) {
        const Summary *summary = &model->figures[i].summary;
        lowest = fmin(lowest, summary->tries);
        highest =
            isfinite(summary->tries) ? clamp_double(summary->tries, highest, MOST_TRIES) : highest;
        minutes += summary->minutes;
    }
    const int32_t dip = pack_model_first_dip(model);
    const int32_t used = pane_title(canvas, "Ramp: tries to a first clear");
    if (dip >= 0) {
        pane_subtitle(canvas, used, "%d is easier than %d; Shift-O sorts", (int)dip + 1, (int)dip);
    } else if (isfinite(minutes)) {
        pane_subtitle(canvas, used, "%s in all", figure_minutes(minutes).text);
    }
    draw_bars(canvas, model, lowest, highest);
}

void pane_pack(const Canvas *whole, const PackModel *model) {
    const Rect area = whole->rect;
    const int32_t room = area.height - PACK_FIRST_LEVEL_LINE - 2;
    const int32_t levels = clamp_i32(pack_model_pack(model)->level_count, min_i32(5, room / 2),
                                     max_i32(room / 2, room - 2 * LEAST_CHART_HEIGHT));
    Canvas texts = *whole;
    Canvas list = *whole;
    Canvas ramp = *whole;
    texts.rect.height = PACK_FIRST_LEVEL_LINE;
    list.rect = (Rect){area.x, area.y + PACK_FIRST_LEVEL_LINE + 1, area.width, levels};
    ramp.rect = (Rect){area.x, list.rect.y + levels + 1, area.width, room - levels};
    draw_border(whole->grid, texts.rect, THEME_QUIET);
    draw_border(whole->grid, list.rect, THEME_QUIET);
    draw_border(whole->grid, ramp.rect, THEME_QUIET);
    pane_title(&texts, "Pack");
    for (int32_t line = 0; line < PACK_FIRST_LEVEL_LINE; line++) {
        draw_text_line(&texts, model, line);
    }
    draw_levels(&list, model);
    draw_ramp(&ramp, model);
}
