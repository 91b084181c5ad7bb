/* The chance of dying in each chunk, beside the saved version's, and the level's figures. */
#include <math.h>
#include <stdio.h>

#include "base/number.h"
#include "base/text.h"
#include "features/editor/model/figure.h"
#include "features/editor/pane/pane.h"
#include "view/draw.h"
#include "view/theme.h"

enum { FIGURES_WIDTH = 12, SUMMARY_LINES = 2 };

/* Left edges, and the widths of the two that stretch. */
typedef struct {
    int32_t digits;
    int32_t bpm;
    int32_t notes;
    int32_t notes_width;
    int32_t bar;
    int32_t bar_width;
    int32_t figures;
} Columns;

static Columns columns_for(const Canvas *canvas) {
    const Rect rect = canvas->rect;
    const int32_t count = canvas->model->outline.chunk_count;
    Columns at = {.digits = count > 999 ? 5 : count > 99 ? 3 : 2};
    at.bpm = rect.x + at.digits + 3;
    at.notes = at.bpm + 4;
    at.figures = rect.x + rect.width - FIGURES_WIDTH;
    const int32_t room = at.figures - at.notes;
    at.notes_width = room < 24 ? 0 : min_i32(room * 3 / 5, 48);
    at.bar = at.notes + at.notes_width + (at.notes_width > 0);
    at.bar_width = at.figures - at.bar;
    return at;
}

static void draw_notes(const Canvas *canvas, const Columns *at, int32_t chunk, int32_t y) {
    const EditorModel *model = canvas->model;
    const OutlineChunk *entry = &model->outline.chunks[chunk];
    const Note *notes = outline_notes(&model->outline, chunk);
    const int32_t count = entry->is_written ? entry->note_count : entry->played_count;
    int32_t used = 0;
    for (int32_t i = 0; i < count && at->notes_width > 0; i++) {
        const Cell *lanes = notes[i].lanes;
        const char row[] = {'(',
                            pane_cell_glyph(lanes[0]),
                            pane_cell_glyph(lanes[1]),
                            pane_cell_glyph(lanes[2]),
                            ')',
                            '\0'};
        const char *symbol = notes[i].is_row ? row : pane_note_symbol(&notes[i]);
        if (used + text_width(symbol) + (i + 1 < count ? 2 : 0) > at->notes_width) {
            draw_put(canvas->grid, at->notes + used, y, '+', THEME_QUIET);
            return;
        }
        const Style style =
            i < entry->played_count
                ? pane_risk_style(inspector_note_risk(&model->inspector.now, chunk, i))
                : THEME_QUIET;
        used += draw_text(canvas->grid, at->notes + used, y, style, symbol) + 1;
    }
}

static int32_t bar_length(double chance, int32_t width) {
    return max_i32((int32_t)lround(chance * width), chance >= 0.005);
}

static void draw_bar(Grid *grid, Rect bar, double now, double saved) {
    const int32_t length = bar_length(now, bar.width);
    draw_fill(grid, bar, '.', THEME_QUIET);
    draw_fill(grid, (Rect){bar.x, bar.y, length, 1}, '#', theme_heat(now));
    if (isfinite(saved) && bar_length(saved, bar.width) != length) {
        draw_put(grid, bar.x + max_i32(0, bar_length(saved, bar.width) - 1), bar.y, '|',
                 THEME_PLAIN);
    }
}

static void draw_chunk(const Canvas *canvas, const Columns *at, int32_t chunk, int32_t y) {
    const EditorModel *model = canvas->model;
    const Forecast *forecast = &model->inspector.now;
    const double now = inspector_chunk_difficulty(forecast, chunk);
    const double saved = inspector_chunk_difficulty(&model->inspector.saved, chunk);
    const bool is_selected = chunk == model->cursor.chunk;
    const Rect bar = {at->bar, y, at->bar_width, 1};
    Grid *grid = canvas->grid;
    draw_textf(grid, canvas->rect.x, y,
               !is_selected        ? THEME_PLAIN
               : canvas->has_focus ? THEME_SELECTED
                                   : THEME_TITLE,
               "%c%*d%c", is_selected ? '>' : ' ', (int)at->digits, (int)chunk + 1,
               model->outline.chunks[chunk].is_written ? '*' : ' ');
    draw_notes(canvas, at, chunk, y);
    if (!isfinite(now)) {
        draw_text_cut(grid, bar.x, y, bar.width, THEME_QUIET, "not played");
    } else if (!forecast->beatable && forecast->flawed_chunk == chunk) {
        draw_text_cut(grid, bar.x, y, bar.width, THEME_BAD, "impossible");
    } else {
        draw_bar(grid, bar, now, saved);
    }
    if (isfinite(now)) {
        draw_textf(grid, at->bpm, y, THEME_QUIET, "%3.0f", forecast->chunks[chunk].bpm_milli / 1e3);
    }
    draw_textf(grid, at->figures, y, THEME_PLAIN, "%5s", figure_chance(now).text);
    draw_textf(grid, at->figures + 5, y, THEME_QUIET, "%6s", figure_chance(saved).text);
    pane_add_target(canvas, (ClickTarget){CLICK_CHUNK, chunk,
                                          .rect = {canvas->rect.x, y, canvas->rect.width, 1}});
}

/* A label and a figure, if there is room left on the line for both. */
static void add_figure(Grid *grid, Rect *line, const char *label, Style style, Figure figure) {
    const int32_t width = text_width(label) + text_width(figure.text);
    if (width <= line->width) {
        const int32_t used = draw_text(grid, line->x, line->y, THEME_QUIET, label);
        draw_text(grid, line->x + used, line->y, style, figure.text);
        line->x += width + 2;
        line->width -= width + 2;
    }
}

static void draw_level(Grid *grid, Rect line, const Inspector *inspector) {
    const Forecast *now = &inspector->now;
    const bool is_wide = line.width >= 84;
    Style bold = theme_heat(now->difficulty);
    bold.attributes |= ATTR_BOLD;
    add_figure(grid, &line, "hardest ", bold, figure_chance(now->difficulty));
    if (is_wide) {
        add_figure(grid, &line, "saved ", THEME_PLAIN, figure_chance(inspector->saved.difficulty));
    }
    add_figure(grid, &line, "clears ", THEME_PLAIN, figure_percent(now->clear));
    add_figure(grid, &line, "", THEME_PLAIN,
               now->beatable ? figure_tries(now->clear) : (Figure){"no way through"});
    add_figure(grid, &line, "", THEME_PLAIN, figure_length(now->seconds));
    if (now->chunk_count > 0) {
        Figure rows;
        snprintf(rows.text, sizeof rows.text, "%d obstacles", (int)now->row_count);
        add_figure(grid, &line, "", THEME_PLAIN, rows);
    }
}

static void draw_panel(Grid *grid, Rect line, const Inspector *inspector) {
    static const char *const LONG[PANEL_COUNT] = {"novice ", "average ", "skilled ", "you "};
    static const char *const SHORT[PANEL_COUNT] = {"nov ", "avg ", "ski ", "you "};
    const char *const *labels = line.width >= 45 ? LONG : SHORT;
    for (int32_t i = 0; i < PANEL_COUNT; i++) {
        const double difficulty = inspector->panel_difficulty[i];
        add_figure(grid, &line, labels[i],
                   isfinite(difficulty) ? theme_heat(difficulty) : THEME_QUIET,
                   figure_chance(difficulty));
    }
}

void pane_chunks(const Canvas *canvas) {
    const EditorModel *model = canvas->model;
    const Rect rect = canvas->rect;
    const Columns at = columns_for(canvas);
    const int32_t count = model->outline.chunk_count;
    const int32_t room = rect.height - SUMMARY_LINES;
    const int32_t heading = count < room || room > 7 ? 1 : 0;
    const int32_t shown = room - heading;
    const int32_t top = pane_scroll(canvas->panes->chunk_top, model->cursor.chunk, count, shown);
    canvas->panes->chunk_top = top;
    pane_title(canvas, rect.width >= 46 ? "Chance of dying, per chunk" : "Chance of dying");
    draw_text(canvas->grid, at.figures + 1, rect.y - 1, THEME_QUIET,
              canvas->panes->is_search_result ? " now   was " : " now saved ");
    if (heading > 0) {
        draw_text(canvas->grid, at.bpm, rect.y, THEME_QUIET,
                  at.notes_width > 0 ? "BPM notes" : "BPM");
    }
    for (int32_t chunk = top; chunk < min_i32(count, top + shown); chunk++) {
        draw_chunk(canvas, &at, chunk, rect.y + heading + chunk - top);
    }
    pane_scroll_bar(canvas, top, count, shown);
    Rect line = {rect.x + 1, rect.y + rect.height - SUMMARY_LINES, rect.width - 1, 1};
    draw_level(canvas->grid, line, &model->inspector);
    line.y++;
    draw_panel(canvas->grid, line, &model->inspector);
}
