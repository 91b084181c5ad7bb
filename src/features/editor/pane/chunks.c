/* The chance of dying in each chunk, beside the saved version's, and the level's figures. */
#include <math.h>
#include <stdio.h>

#include "base/number.h"
#include "base/text.h"
#include "features/editor/model/figure.h"
#include "features/editor/pane/pane.h"
#include "view/draw.h"
#include "view/lines.h"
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
    if (model->outline.is_timed && at->notes_width > 0) {
        Buffer text = {0};
        pane_describe_chunk(model, chunk, false, &text);
        used = draw_text_cut(canvas->grid, at->notes, y, at->notes_width, THEME_PLAIN,
                             buffer_text(&text));
        used += used > 0 ? 1 : 0;
        buffer_free(&text);
    }
    for (int32_t i = 0; i < count && used < at->notes_width; i++) {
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

static void draw_risk_bar(Grid *grid, Rect bar, double now, double saved) {
    draw_meter(grid, bar.x, bar.y, bar.width, (int32_t)lround(now * 1000), theme_heat(now),
               THEME_QUIET);
    if (isfinite(saved) && bar_length(saved, bar.width) != bar_length(now, bar.width)) {
        draw_put(grid, bar.x + max_i32(0, bar_length(saved, bar.width) - 1), bar.y, '|',
                 THEME_PLAIN);
    }
}

/* The hardest of the times that it is played in a row. */
static double difficulty_with_repeats(const Outline *outline, const Forecast *forecast,
                                      int32_t chunk) {
    double hardest = inspector_chunk_difficulty(forecast, chunk);
    while (++chunk < outline->chunk_count && outline->chunks[chunk].repetition > 0) {
        hardest = fmax(hardest, inspector_chunk_difficulty(forecast, chunk));
    }
    return hardest;
}

static bool starts_line_of(const Outline *outline, int32_t chunk, int32_t other) {
    return other >= 0 && other < outline->chunk_count &&
           other - outline->chunks[other].repetition == chunk;
}

static void draw_chunk(const Canvas *canvas, const Columns *at, int32_t chunk, int32_t y) {
    const EditorModel *model = canvas->model;
    const Forecast *forecast = &model->inspector.now;
    const double now = difficulty_with_repeats(&model->outline, forecast, chunk);
    const double saved = difficulty_with_repeats(&model->outline, &model->inspector.saved, chunk);
    const bool is_selected = starts_line_of(&model->outline, chunk, model->cursor.chunk);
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
    } else if (!forecast->beatable &&
               starts_line_of(&model->outline, chunk, forecast->flawed_chunk)) {
        draw_text_cut(grid, bar.x, y, bar.width, THEME_BAD, "impossible");
    } else {
        draw_risk_bar(grid, bar, now, saved);
    }
    if (isfinite(now)) {
        draw_textf(grid, at->bpm, y, THEME_QUIET, "%3.0f", forecast->chunks[chunk].bpm_milli / 1e3);
    }
    draw_textf(grid, at->figures, y, THEME_PLAIN, "%5s", figure_chance(now).text);
    draw_textf(grid, at->figures + 5, y, THEME_QUIET, "%6s", figure_chance(saved).text);
    pane_add_target(canvas, (ClickTarget){CLICK_CHUNK, chunk,
                                          .rect = {canvas->rect.x, y, canvas->rect.width, 1}});
}

/* The level's figures fill two lines, the most important first. */
typedef struct {
    Grid *grid;
    Rect lines[SUMMARY_LINES]; /* what is still free of each */
} SummaryLines;

/* Takes room on the first line that has enough. It is of no width if none has. */
static Rect take_room(SummaryLines *summary, int32_t width) {
    for (int32_t i = 0; i < SUMMARY_LINES; i++) {
        Rect *line = &summary->lines[i];
        if (width <= line->width) {
            const Rect room = {line->x, line->y, width, 1};
            line->x += width + 2;
            line->width -= width + 2;
            return room;
        }
    }
    return (Rect){0};
}

static int32_t draw_figure(Grid *grid, int32_t x, int32_t y, const char *label, Style style,
                           Figure figure) {
    x += draw_text(grid, x, y, THEME_QUIET, label);
    return x + draw_text(grid, x, y, style, figure.text);
}

static void add_figure(SummaryLines *summary, const char *label, Style style, Figure figure) {
    const Rect room = take_room(summary, text_width(label) + text_width(figure.text));
    if (room.width > 0) {
        draw_figure(summary->grid, room.x, room.y, label, style, figure);
    }
}

static void add_tries(SummaryLines *summary, const char *label, double tries) {
    add_figure(summary, label, pane_tries_style(tries), figure_tries_number(tries));
}

static void add_range(SummaryLines *summary, double novice, double skilled) {
    const Figure most = figure_tries_number(novice);
    const Figure least = figure_tries_number(skilled);
    const Rect room = take_room(summary, text_width("novice  to skilled ") + text_width(most.text) +
                                             text_width(least.text));
    if (room.width > 0) {
        const int32_t x =
            draw_figure(summary->grid, room.x, room.y, "novice ", pane_tries_style(novice), most);
        draw_figure(summary->grid, x, room.y, " to skilled ", pane_tries_style(skilled), least);
    }
}

static void draw_summary(Grid *grid, Rect line, const Inspector *inspector) {
    const Forecast *now = &inspector->now;
    const double *panel = inspector->panel_tries;
    SummaryLines summary = {grid, {line, {line.x, line.y + 1, line.width, 1}}};
    Style bold = pane_tries_style(now->tries);
    bold.attributes |= ATTR_BOLD;
    add_figure(&summary, "", bold, figure_tries(now->tries));
    if (isfinite(now->minutes)) {
        summary.lines[0].x--;
        summary.lines[0].width++;
        add_figure(&summary, "in ", THEME_PLAIN, figure_minutes(now->minutes));
    }
    add_range(&summary, panel[SKILL_NOVICE], panel[SKILL_SKILLED]);
    if (inspector->panel[PANEL_ME] != NULL) {
        add_tries(&summary, "you ", panel[PANEL_ME]);
    }
    summary.lines[0].width = 0;
    add_figure(&summary, "hardest ", theme_heat(now->difficulty), figure_chance(now->difficulty));
    add_figure(&summary, "accuracy ", THEME_PLAIN, figure_percent(now->accuracy));
    add_figure(&summary, "lasts ", THEME_PLAIN, figure_length(now->seconds));
    add_figure(&summary, "clears ", THEME_PLAIN, figure_percent(now->clear));
    if (now->chunk_count > 0) {
        Figure rows;
        snprintf(rows.text, sizeof rows.text, "%d obstacles", (int)now->row_count);
        add_figure(&summary, "", THEME_PLAIN, rows);
    }
    add_figure(&summary, "saved ", THEME_PLAIN, figure_tries(inspector->saved.tries));
}

void pane_chunks(const Canvas *canvas) {
    const EditorModel *model = canvas->model;
    const Rect rect = canvas->rect;
    const Columns at = columns_for(canvas);
    const Outline *outline = &model->outline;
    /* A chunk and its repeats share a line. */
    int32_t count = 0;
    int32_t selected = 0;
    for (int32_t chunk = 0; chunk < outline->chunk_count; chunk++) {
        count += outline->chunks[chunk].repetition == 0 ? 1 : 0;
        selected = chunk == model->cursor.chunk ? count - 1 : selected;
    }
    const int32_t room = rect.height - SUMMARY_LINES;
    const int32_t heading = count < room || room > 7 ? 1 : 0;
    const int32_t shown = room - heading;
    const int32_t top = pane_scroll(canvas->panes->chunk_top, selected, count, shown);
    canvas->panes->chunk_top = top;
    pane_title(canvas, rect.width >= 46 ? "Chance of dying, per chunk" : "Chance of dying");
    draw_text(canvas->grid, at.figures + 1, rect.y - 1, THEME_QUIET,
              canvas->panes->is_search_result ? " now   was " : " now saved ");
    if (heading > 0) {
        draw_text(canvas->grid, at.bpm, rect.y, THEME_QUIET,
                  at.notes_width > 0 ? "BPM notes" : "BPM");
    }
    int32_t line = -top;
    for (int32_t chunk = 0; chunk < outline->chunk_count && line < shown; chunk++) {
        if (outline->chunks[chunk].repetition == 0 && line++ >= 0) {
            draw_chunk(canvas, &at, chunk, rect.y + heading + line - 1);
        }
    }
    pane_scroll_bar(canvas, top, count, shown);
    draw_summary(canvas->grid,
                 (Rect){rect.x + 1, rect.y + rect.height - SUMMARY_LINES, rect.width - 1, 1},
                 &model->inspector);
}
