/* A format 2 level from above and to scale, under a ruler of bars and beats. */
#include <math.h>
#include <stdio.h>

#include "base/number.h"
#include "base/text.h"
#include "features/editor/model/figure.h"
#include "features/editor/pane/pane.h"
#include "features/editor/timeline/timeline.h"
#include "game/level/spacing.h"
#include "view/draw.h"
#include "view/lines.h"
#include "view/theme.h"

/* The lines from top to bottom. The last is there only once the level has been played. */
enum {
    LINE_CHUNK,
    LINE_RULER,
    LINE_NOTES,
    LINE_LANES,
    LINE_RISK = LINE_LANES + LANE_COUNT,
    LINE_DEATHS,
    LINE_COUNT
};

enum { LABEL_WIDTH = 7, WIDE_WINDOW = 128 };

static const Style COIN_STYLE = {184, COLOUR_DEFAULT, ATTR_BOLD};
static const Style GRID_STYLE = {244, COLOUR_DEFAULT, ATTR_DIM};

typedef struct {
    Grid *grid;
    const EditorModel *model;
    TimelineWindow window;
    int32_t right; /* the first tick that is out of sight */
} Strip;

/* A level with a song has two more lines, below all the others. */
enum { SONG_LINES = 2 };

static int32_t first_song_line(const EditorModel *model) {
    return model_has_attempts(model) ? LINE_COUNT : LINE_DEATHS;
}

int32_t pane_timeline_height(const EditorModel *model) {
    return first_song_line(model) + (model->song != NULL ? SONG_LINES : 0);
}

/* Wide enough for a figure under every note that the snap can type. */
static int32_t columns_per_beat(int32_t snap, int32_t width) {
    const int32_t columns = snap >= TICKS_PER_BEAT ? 4 : snap == TICKS_PER_BEAT / 4 ? 8 : 6;
    return width >= WIDE_WINDOW ? 2 * columns : columns;
}

/* Scrolls by whole bars where there is room, and keeps a beat in sight on each side of the cursor.
 */
static void place_window(TimelineWindow *window, Rect rect, const EditorModel *model) {
    window->rect =
        (Rect){rect.x + LABEL_WIDTH + 1, rect.y, rect.width - LABEL_WIDTH - 1, rect.height};
    window->scale = columns_per_beat(model->snap, window->rect.width);
    const int32_t shown = window->rect.width * TICKS_PER_BEAT / window->scale;
    const int32_t unit =
        shown >= 2 * model->outline.bar_ticks ? model->outline.bar_ticks : TICKS_PER_BEAT;
    const int32_t tick = model->cursor.tick;
    const int32_t least = (int32_t)divide_up(max_i32(0, tick + 2 * TICKS_PER_BEAT - shown), unit);
    const int32_t most = max_i32(0, tick - TICKS_PER_BEAT) / unit;
    window->left = clamp_i32(window->left / unit, least, most) * unit;
}

TimelinePlace pane_timeline_place(const PaneState *panes, int32_t x, int32_t y) {
    const TimelineWindow *window = &panes->timeline;
    const int32_t line = y - window->rect.y;
    const bool is_lane = line >= LINE_LANES && line < LINE_RISK;
    return (TimelinePlace){.tick = window->left +
                                   (double)(x - window->rect.x) * TICKS_PER_BEAT / window->scale,
                           .ticks_per_column = (double)TICKS_PER_BEAT / window->scale,
                           .lane = is_lane ? line - LINE_LANES : LANE_WHOLE_NOTE,
                           .is_on_chunk = line == LINE_CHUNK,
                           .is_on_notes = is_lane || line == LINE_NOTES};
}

static int32_t column_of(const Strip *strip, int32_t tick) {
    return (int32_t)lround((double)(tick - strip->window.left) * strip->window.scale /
                           TICKS_PER_BEAT);
}

/* The part in sight. The column just left of the window is free too. */
static Rect cells_at(const Strip *strip, int32_t column, int32_t line, int32_t width) {
    const Rect rect = strip->window.rect;
    return rect_overlap((Rect){rect.x + column, rect.y + line, max_i32(0, width), 1},
                        (Rect){rect.x - 1, rect.y, rect.width + 1, rect.height});
}

static void fill(const Strip *strip, int32_t from, int32_t to, int32_t line, char glyph,
                 Style style) {
    draw_fill(strip->grid, cells_at(strip, from, line, to - from), (uint32_t)glyph, style);
}

/* Draws the text only if all of it is in sight, since half a figure would mislead. */
static void put(const Strip *strip, int32_t column, int32_t line, Style style, const char *text) {
    const Rect rect = cells_at(strip, column, line, text_width(text));
    if (rect.height > 0 && rect.width == text_width(text)) {
        draw_text(strip->grid, rect.x, rect.y, style, text);
    }
}

static void draw_ruler(const Strip *strip) {
    const int32_t end = outline_end(&strip->model->outline);
    const int32_t bar = strip->model->outline.bar_ticks;
    for (int32_t tick = strip->window.left; tick < strip->right; tick += TICKS_PER_BEAT) {
        const int32_t column = column_of(strip, tick);
        const bool is_bar = tick % bar == 0;
        char number[TEXT_NUMBER_BYTES];
        snprintf(number, sizeof number, "%d", (int)(tick / bar + 1));
        put(strip, column, LINE_RULER, is_bar && tick < end ? THEME_PLAIN : THEME_QUIET,
            is_bar ? number : "'");
        for (int32_t line = LINE_LANES; line < LINE_RISK && (is_bar || tick < end); line++) {
            put(strip, column, line, GRID_STYLE, is_bar ? ":" : ".");
        }
    }
}

/* The chunk's name stays in sight for as long as any of the chunk does. */
static void draw_chunk_label(const Strip *strip, int32_t chunk) {
    const EditorModel *model = strip->model;
    const OutlineChunk *played = &model->outline.chunks[chunk];
    const int32_t start = column_of(strip, played->tick);
    const int32_t end = column_of(strip, played->tick + played->ticks);
    const Style style = chunk == model->cursor.chunk ? THEME_TITLE : THEME_QUIET;
    Buffer text = {0};
    pane_describe_chunk(model, chunk, true, &text);
    const Rect rect = cells_at(strip, max_i32(0, start), LINE_CHUNK, end - max_i32(0, start) - 1);
    if (rect.width > 0) {
        draw_text_cut(strip->grid, rect.x, rect.y, rect.width, style, buffer_text(&text));
    }
    put(strip, start - 1, LINE_CHUNK, style, "|");
    put(strip, column_of(strip, played->end_tick) - 1, LINE_CHUNK, THEME_QUIET, "|");
    if (column_of(strip, played->end_tick) - end > text_width("rest")) {
        put(strip, end, LINE_CHUNK, GRID_STYLE, "rest");
    }
    buffer_free(&text);
}

static int32_t press_column(const Strip *strip, const Chunk *laid, const Row *row) {
    return column_of(strip,
                     strip->model->outline.chunks[laid->index].tick + laid->notes[row->note].tick);
}

/* The route that the figures assume. */
static void draw_route(const Strip *strip, const Chunk *laid) {
    const OutlineChunk *played = &strip->model->outline.chunks[laid->index];
    int32_t lane = laid->start_lane;
    int32_t from = column_of(strip, played->tick);
    for (int32_t i = 0; i < laid->row_count; i++) {
        const Row *row = &laid->rows[i];
        const int32_t at = press_column(strip, laid, row);
        fill(strip, from, at - (lane != row->lane ? 1 : 0), LINE_LANES + lane, '-', THEME_QUIET);
        while (lane != row->lane) {
            const bool goes_left = row->lane < lane;
            lane += goes_left ? -1 : 1;
            put(strip, at - 1, LINE_LANES + lane, THEME_QUIET, goes_left ? "/" : "\\");
        }
        from = at;
    }
    fill(strip, from, column_of(strip, played->end_tick), LINE_LANES + lane, '-', THEME_QUIET);
}

static void draw_cells(const Strip *strip, const Chunk *laid, const Row *row) {
    const int32_t column = press_column(strip, laid, row);
    for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
        const Cell cell = row->cells[lane];
        const int64_t length = cell == CELL_FALLING_FLOOR
                                   ? row->floor_back_at[lane] - row->at
                                   : row_release_at(row, lane) - row_press_at(row, lane);
        if (cell != CELL_OPEN) {
            fill(strip, column, column + max_i32(1, (int32_t)(length * strip->window.scale / BEAT)),
                 LINE_LANES + lane, pane_cell_glyph(cell),
                 pane_cell_style(strip->model, laid, row, lane));
        }
    }
}

/* Two figures that touch would read as one. The one before has two columns then, and so is the
 * larger or about as large: it stays, unless this one marks a flaw. */
static void put_figure(const Strip *strip, int32_t column, int32_t line, Style style,
                       const char *text) {
    const Rect before = cells_at(strip, column - 1, line, 1);
    const bool touches = before.width > 0 && before.height > 0 &&
                         strip->grid->cells[before.y * strip->grid->width + before.x].glyph != ' ';
    if (!touches || text[0] == '!') {
        put(strip, column, line, style, text);
    }
}

static void draw_figures(const Strip *strip, int32_t chunk, int32_t note, int32_t column) {
    const EditorModel *model = strip->model;
    const Forecast *forecast = &model->inspector.now;
    const Obstacle *obstacle = inspector_riskiest(forecast, chunk, note);
    if (obstacle == NULL) {
        return;
    }
    const double risk = inspector_note_risk(forecast, chunk, note);
    const bool is_flaw =
        !forecast->beatable && forecast->flawed_chunk == chunk && forecast->flawed_note == note;
    char text[TEXT_NUMBER_BYTES];
    snprintf(text, sizeof text, "%.0f", fmin(99, 100 * risk));
    put_figure(strip, column, LINE_RISK, is_flaw ? THEME_BAD : pane_risk_style(risk),
               is_flaw ? "!!" : text);
    const Tries tries = attempts_at(&model->attempts, forecast, obstacle);
    if (tries.count > 0) {
        snprintf(text, sizeof text, "%.0f", fmin(99, 100.0 * tries.deaths / tries.count));
        put_figure(strip, column, LINE_DEATHS, pane_deaths_style(tries), text);
    }
}

static void draw_notes(const Strip *strip, int32_t chunk) {
    const Outline *outline = &strip->model->outline;
    const OutlineChunk *played = &outline->chunks[chunk];
    for (int32_t i = 0; i < played->note_count; i++) {
        const Note *note = &outline_notes(outline, chunk)[i];
        const int32_t tick = played->tick + note->tick;
        const int32_t column = column_of(strip, tick);
        const Style style = i < played->played_count
                                ? (Style){COLOUR_DEFAULT, COLOUR_DEFAULT, ATTR_BOLD}
                                : THEME_QUIET;
        fill(strip, column, column_of(strip, tick + spacing_hold_ticks(note)), LINE_NOTES, '_',
             THEME_QUIET);
        put(strip, column, LINE_NOTES, style, pane_note_symbol(note));
        draw_figures(strip, chunk, i, column);
    }
    for (int32_t i = 0; i < played->coin_count; i++) {
        const PlacedCoin *coin = &outline_coins(outline, chunk)[i];
        const int32_t tick = played->tick + coin->tick;
        /* A coin on a note stands just after it, so that both show. */
        const int32_t aside = outline_note_at(outline, tick) >= 0 ? 1 : 0;
        put(strip, column_of(strip, tick) + aside, LINE_LANES + coin->lane, COIN_STYLE, "$");
    }
}

static void draw_chunks(const Strip *strip) {
    const Outline *outline = &strip->model->outline;
    /* A hold or a fallen floor can reach in from the bar before. */
    const int32_t first = outline_chunk_at(outline, strip->window.left - TICKS_PER_BAR);
    const int32_t last = outline_chunk_at(outline, strip->right);
    Chunk laid;
    for (int32_t chunk = first; chunk <= last; chunk++) {
        outline_lay(outline, chunk, &laid);
        draw_chunk_label(strip, chunk);
        draw_route(strip, &laid);
    }
    for (int32_t chunk = first; chunk <= last; chunk++) {
        outline_lay(outline, chunk, &laid);
        for (int32_t i = 0; i < laid.row_count; i++) {
            draw_cells(strip, &laid, &laid.rows[i]);
        }
        draw_notes(strip, chunk);
    }
}

static double song_ms_at(const Strip *strip, double column) {
    const double tick = strip->window.left + column * TICKS_PER_BEAT / strip->window.scale;
    return model_template(strip->model)->music.offset_ms +
           outline_ms_at(&strip->model->outline, tick);
}

static void draw_song(const Strip *strip) {
    static const char *const LABELS[SONG_LINES] = {"onset", "loud"};
    const Rect rect = strip->window.rect;
    const int32_t line = first_song_line(strip->model);
    for (int32_t i = 0; i < SONG_LINES && line + i < rect.height; i++) {
        draw_text(strip->grid, rect.x - LABEL_WIDTH, rect.y + line + i, THEME_QUIET, LABELS[i]);
    }
    const char *problem = song_guide_problem(strip->model->song);
    if (problem != NULL && line < rect.height) {
        draw_text_cut(strip->grid, rect.x, rect.y + line, rect.width, THEME_QUIET, problem);
    }
    for (int32_t column = 0; problem == NULL && column < rect.width; column++) {
        const SongSample sample = song_guide_sample(
            strip->model->song, song_ms_at(strip, column - 0.5), song_ms_at(strip, column + 0.5));
        if (sample.onset > 0.15) {
            put(strip, column, line, sample.onset > 0.6 ? THEME_TITLE : THEME_QUIET,
                sample.onset > 0.35 ? "|" : ".");
        }
        draw_upright_bar(strip->grid, cells_at(strip, column, line + 1, 1), sample.loudness,
                         THEME_ACCENT);
    }
}

static void draw_cursor(const Strip *strip, bool has_focus) {
    const EditCursor *cursor = &strip->model->cursor;
    const TickRange selection = timeline_selection(cursor);
    const int32_t from = column_of(strip, selection.from);
    const int32_t width = column_of(strip, selection.to) - from;
    const Style selected = {THEME_ACCENT.foreground, 231, ATTR_REVERSE};
    draw_restyle(strip->grid, cells_at(strip, from, LINE_RULER, width), selected);
    draw_restyle(strip->grid, cells_at(strip, from, LINE_NOTES, width), selected);
    const int32_t column = column_of(strip, cursor->tick);
    const Rect on_ruler = cells_at(strip, column, LINE_RULER, 1);
    /* The mark shows the place where a terminal has no reverse video. */
    if (cursor->tick % strip->model->outline.bar_ticks != 0) {
        put(strip, column, LINE_RULER, THEME_TITLE, "v");
    }
    draw_restyle(strip->grid, on_ruler, THEME_TITLE);
    if (has_focus) {
        const int32_t line =
            cursor->lane == LANE_WHOLE_NOTE ? LINE_NOTES : LINE_LANES + cursor->lane;
        const int32_t step = column_of(strip, cursor->tick + strip->model->snap) - column;
        draw_restyle(strip->grid, cells_at(strip, column, line, step), THEME_SELECTED);
    }
}

static void draw_titles(const Canvas *canvas) {
    static const char *const LABELS[LINE_COUNT] = {"chunk", "bar",   "note",  "left",
                                                   "mid",   "right", "risk%", "died%"};
    const EditorModel *model = canvas->model;
    const EditCursor *cursor = &model->cursor;
    for (int32_t line = 0; line < min_i32(canvas->rect.height, first_song_line(model)); line++) {
        draw_text(canvas->grid, canvas->rect.x + 1, canvas->rect.y + line, THEME_QUIET,
                  LABELS[line]);
    }
    const TickRange selection = timeline_selection(cursor);
    const int32_t used = cursor->selecting == SELECTING_NOT
                             ? pane_title(canvas, "Timeline")
                             : pane_title(canvas, "%.4g beats",
                                          (double)(selection.to - selection.from) / TICKS_PER_BEAT);
    const int32_t tenths = (int32_t)lround(outline_ms_at(&model->outline, cursor->tick) / 100);
    pane_subtitle(canvas, used, "bar %d beat %.3g  %d:%04.1f  snap %s",
                  (int)(cursor->tick / model->outline.bar_ticks + 1),
                  1 + (double)(cursor->tick % model->outline.bar_ticks) / TICKS_PER_BEAT,
                  (int)(tenths / 600), tenths % 600 / 10.0, timeline_snap_name(model->snap));
}

void pane_timeline(const Canvas *canvas) {
    TimelineWindow *window = &canvas->panes->timeline;
    place_window(window, canvas->rect, canvas->model);
    const Strip strip = {canvas->grid, canvas->model, *window,
                         window->left + window->rect.width * TICKS_PER_BEAT / window->scale + 1};
    draw_titles(canvas);
    draw_ruler(&strip);
    draw_chunks(&strip);
    if (canvas->model->song != NULL) {
        draw_song(&strip);
    }
    draw_cursor(&strip, canvas->has_focus);
    pane_add_target(canvas, (ClickTarget){CLICK_TIMELINE, .rect = canvas->rect});
}
