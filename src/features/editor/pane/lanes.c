/* One chunk from above, as a heat map: the runner goes from left to right. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "features/editor/model/figure.h"
#include "features/editor/pane/pane.h"
#include "view/draw.h"
#include "view/theme.h"

enum { LABEL_WIDTH = 6, LEAST_STRIDE = 4, LEAD = 2, LEAST_SCALE = 2, MOST_SCALE = 12 };
enum { LINE_NOTES, LINE_LANES, LINE_RISK = LINE_LANES + LANE_COUNT, LINE_YOU, LINE_TIME };

typedef struct {
    const Canvas *canvas;
    Chunk chunk;
    int32_t scale; /* columns to a beat */
    int32_t columns[CHUNK_MAX_NOTES + 1];
    Rect window;
    int32_t left; /* the column at the window's left edge */
} Map;

static int32_t columns_of(const Map *map, int64_t length) {
    return (int32_t)((length * map->scale + BEAT / 2) / BEAT);
}

/* Places the notes to scale, except that no note is too narrow for its figure. */
static void spread_notes(Map *map) {
    const Chunk *chunk = &map->chunk;
    int64_t start = chunk->start;
    int64_t last = 0;
    for (int32_t i = 0; i < chunk->note_count; i++) {
        const Row *row = outline_row_of(chunk, i);
        const int64_t at = row != NULL ? row->at : start + BEAT;
        map->columns[i] =
            i == 0 ? LEAD : map->columns[i - 1] + max_i32(LEAST_STRIDE, columns_of(map, at - last));
        last = at;
        start += layout_note_beats(&chunk->notes[i]) * BEAT;
    }
    map->columns[chunk->note_count] = map->columns[chunk->note_count - 1] +
                                      max_i32(LEAST_STRIDE, columns_of(map, start - last) + 1);
}

static void fit(Map *map) {
    const int32_t count = map->chunk.note_count;
    map->scale = MOST_SCALE + 1;
    do {
        map->scale--;
        spread_notes(map);
    } while (map->scale > LEAST_SCALE && map->columns[count] > map->window.width);
    const int32_t note = map->canvas->model->cursor.note;
    int32_t *left = &map->canvas->panes->lanes_left;
    *left = max_i32(*left, map->columns[min_i32(note + 2, count)] - map->window.width);
    *left = min_i32(*left, map->columns[max_i32(note - 1, 0)] - LEAD);
    map->left = *left = clamp_i32(*left, 0, map->columns[count] - map->window.width);
}

static Rect strip(const Map *map, int32_t column, int32_t line, int32_t width) {
    const Rect rect = {map->window.x + column - map->left, map->window.y + line, width, 1};
    return rect_overlap(rect, map->window);
}

/* Draws the text only if all of it fits, since half a figure would mislead. */
static void put(const Map *map, int32_t column, int32_t line, Style style, const char *text) {
    const Rect rect = strip(map, column, line, text_width(text));
    if (rect.height > 0 && rect.width == text_width(text)) {
        draw_text(map->canvas->grid, rect.x, rect.y, style, text);
    }
}

static int32_t cell_width(const Map *map, Cell cell) {
    const int32_t least = cell == CELL_WALL ? 2 : text_width(ACTIONS[CELLS[cell].action].symbol);
    return max_i32(least, columns_of(map, cell_length(PHYSICS_1, cell)));
}

static void draw_cells(const Map *map, const Row *row) {
    for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
        const Cell cell = row->cells[lane];
        if (cell != CELL_OPEN) {
            draw_fill(map->canvas->grid,
                      strip(map, map->columns[row->note], LINE_LANES + lane, cell_width(map, cell)),
                      (uint32_t)pane_cell_glyph(cell),
                      pane_cell_style(map->canvas->model, &map->chunk, row, lane));
        }
    }
}

/* Draws the route that the figures assume, coloured by the risk of the obstacle that it leads to.
 */
static void draw_route(const Map *map) {
    const EditorModel *model = map->canvas->model;
    Grid *grid = map->canvas->grid;
    const int32_t end = map->columns[map->chunk.note_count];
    for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
        draw_fill(grid, strip(map, 0, LINE_LANES + lane, end), '.', THEME_QUIET);
    }
    int32_t lane = map->chunk.start_lane;
    int32_t from = 0;
    for (int32_t i = 0; i < map->chunk.row_count; i++) {
        const Row *row = &map->chunk.rows[i];
        if (row->note >= model->outline.chunks[row->chunk].played_count) {
            return;
        }
        const Style heat =
            pane_risk_style(inspector_note_risk(&model->inspector.now, row->chunk, row->note));
        const int32_t at = map->columns[row->note];
        draw_fill(grid, strip(map, from, LINE_LANES + lane, at - from - (lane != row->lane)), '-',
                  heat);
        while (lane != row->lane) {
            const bool goes_left = row->lane < lane;
            lane += goes_left ? -1 : 1;
            put(map, at - 1, LINE_LANES + lane, heat, goes_left ? "/" : "\\");
        }
        put(map, at, LINE_LANES + lane, heat, "--");
        from = at + 2;
    }
    draw_fill(grid, strip(map, from, LINE_LANES + lane, end - from), '-', pane_risk_style(0));
}

static void draw_figures(const Map *map, int32_t note) {
    const EditorModel *model = map->canvas->model;
    const Forecast *forecast = &model->inspector.now;
    const int32_t chunk = model->cursor.chunk;
    const int32_t column = map->columns[note];
    const Obstacle *obstacle = inspector_riskiest(forecast, chunk, note);
    if (obstacle == NULL) {
        const bool is_played = note < model->outline.chunks[chunk].played_count;
        put(map, column, LINE_RISK, THEME_QUIET, is_played ? "" : "-");
        return;
    }
    const double risk = inspector_note_risk(forecast, chunk, note);
    if (!forecast->beatable && forecast->flawed_chunk == chunk && forecast->flawed_note == note) {
        put(map, column, LINE_RISK, THEME_BAD, "!!!");
    } else {
        put(map, column, LINE_RISK, pane_risk_style(risk), figure_chance(risk).text);
    }
    const Tries tries = attempts_at(&model->attempts, forecast, obstacle);
    Figure text;
    if (tries.count > 0) {
        const double share = (double)tries.deaths / tries.count;
        snprintf(text.text, sizeof text.text, "%d/%d", (int)tries.deaths, (int)tries.count);
        put(map, column, LINE_YOU, pane_risk_style(share),
            (tries.count < 10 ? text : figure_chance(share)).text);
    }
    snprintf(text.text, sizeof text.text, "%.1f", (double)obstacle->front_ms / 1000);
    if (text_width(text.text) < map->columns[note + 1] - column) {
        put(map, column, LINE_TIME, THEME_QUIET, text.text);
    }
}

static void draw_cursor(const Map *map) {
    const EditCursor *cursor = &map->canvas->model->cursor;
    const bool has_focus = map->canvas->has_focus;
    const int32_t column = map->columns[cursor->note];
    const Row *row = outline_row_of(&map->chunk, cursor->note);
    const bool is_lane = has_focus && cursor->lane != LANE_WHOLE_NOTE;
    const int32_t line = is_lane ? LINE_LANES + cursor->lane : LINE_NOTES;
    const int32_t width = !is_lane ? text_width(pane_note_symbol(&map->chunk.notes[cursor->note]))
                          : row != NULL ? cell_width(map, row->cells[cursor->lane])
                                        : 1;
    put(map, column - 1, line, THEME_TITLE, "[");
    put(map, column + width, line, THEME_TITLE, "]");
    if (has_focus) {
        draw_restyle(map->canvas->grid, strip(map, column - 1, line, width + 2), THEME_SELECTED);
    }
}

static void draw_labels(const Map *map) {
    static const char *const LABELS[] = {"note", "left", "mid", "right", "risk", "died", "at s"};
    const Canvas *canvas = map->canvas;
    const EditorModel *model = canvas->model;
    const Rect rect = canvas->rect;
    for (int32_t line = 0; line < min_i32(rect.height, LINE_TIME + 1); line++) {
        draw_text(canvas->grid, rect.x + 1, rect.y + line, THEME_QUIET, LABELS[line]);
    }
    const int32_t used = pane_title(canvas, "Chunk %d, from above", (int)model->cursor.chunk + 1);
    if (model->agreement.tries > 0) {
        pane_subtitle(canvas, used, "error %s, misordered %s",
                      figure_chance(model->agreement.mean_error).text,
                      figure_percent(model->agreement.wrong_pairs).text);
    } else {
        put(map, map->left + LEAD, LINE_YOU, THEME_QUIET, "P plays; your deaths then show here");
        pane_subtitle(canvas, used, "%s, note %d of %d",
                      model->outline.chunks[model->cursor.chunk].is_written ? "written"
                                                                            : "generated",
                      (int)model->cursor.note + 1, (int)map->chunk.note_count);
    }
    if (map->left > 0) {
        draw_put(canvas->grid, map->window.x - 1, rect.y + LINE_LANES + 1, '<', THEME_TITLE);
    }
    if (map->left + map->window.width < map->columns[map->chunk.note_count]) {
        draw_put(canvas->grid, rect.x + rect.width, rect.y + LINE_LANES + 1, '>', THEME_TITLE);
    }
}

static void mark_note(const Map *map, int32_t note) {
    const int32_t column = map->columns[note] - 1;
    const int32_t width = map->columns[note + 1] - map->columns[note];
    Rect whole = strip(map, column, LINE_NOTES, width);
    whole.height = map->window.height;
    for (int32_t lane = LANE_WHOLE_NOTE; lane < LANE_COUNT && whole.width > 0; lane++) {
        const Rect rect = lane < 0 ? whole : strip(map, column, LINE_LANES + lane, width);
        pane_add_target(map->canvas, (ClickTarget){CLICK_NOTE, note, lane, rect});
    }
}

void pane_lanes(const Canvas *canvas) {
    const EditorModel *model = canvas->model;
    const Rect rect = canvas->rect;
    Map map = {
        .canvas = canvas,
        .window = {rect.x + LABEL_WIDTH + 1, rect.y, rect.width - LABEL_WIDTH - 1, rect.height}};
    outline_lay(&model->outline, model->cursor.chunk, &map.chunk);
    fit(&map);
    draw_labels(&map);
    draw_route(&map);
    for (int32_t i = 0; i < map.chunk.row_count; i++) {
        draw_cells(&map, &map.chunk.rows[i]);
    }
    for (int32_t note = 0; note < map.chunk.note_count; note++) {
        const bool is_played = note < model->outline.chunks[model->cursor.chunk].played_count;
        put(&map, map.columns[note], LINE_NOTES, is_played ? THEME_PLAIN : THEME_QUIET,
            pane_note_symbol(&map.chunk.notes[note]));
        draw_figures(&map, note);
        mark_note(&map, note);
    }
    draw_cursor(&map);
}
