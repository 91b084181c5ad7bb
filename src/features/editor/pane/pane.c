#include "features/editor/pane/pane.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

#include "base/number.h"
#include "base/text.h"
#include "sim/tries_range.h"
#include "view/draw.h"
#include "view/lines.h"
#include "view/theme.h"

enum { LINE_BYTES = 320, SCROLL_BAR_GREY = 246 };

static const double HOTTEST_RISK = 0.2;
/* From here an obstacle is drawn solid, which shows without colour too. */
static const double SOLID_RISK = 0.1;

int32_t pane_title(const Canvas *canvas, const char *format, ...) {
    char text[LINE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    const Rect rect = canvas->rect;
    const Style style = canvas->has_focus ? THEME_SELECTED : THEME_TITLE;
    const int32_t used =
        draw_text_cut(canvas->grid, rect.x + 2, rect.y - 1, rect.width - 3, style, text);
    draw_put(canvas->grid, rect.x + 1, rect.y - 1, canvas->has_focus ? '[' : ' ', style);
    draw_put(canvas->grid, rect.x + 2 + used, rect.y - 1, canvas->has_focus ? ']' : ' ', style);
    return used + 3;
}

void pane_subtitle(const Canvas *canvas, int32_t used, const char *format, ...) {
    char text[LINE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    const int32_t x = canvas->rect.width - text_width(text) - 3;
    if (x > used) {
        draw_textf(canvas->grid, canvas->rect.x + x, canvas->rect.y - 1, THEME_QUIET, " %s ", text);
    }
}

void pane_message(const Canvas *canvas, const char *text) {
    Rect rect = rect_inset(canvas->rect, 2, 0);
    const int32_t lines =
        draw_text_wrapped(NULL, (Rect){0, 0, rect.width, 0}, ALIGN_CENTRE, THEME_QUIET, text);
    rect = rect_centred(rect, rect.width, lines);
    draw_text_wrapped(canvas->grid, rect, ALIGN_CENTRE, THEME_QUIET, text);
}

const Obstacle *pane_obstacle(const Canvas *canvas, const char *title) {
    const EditorModel *model = canvas->model;
    const Obstacle *obstacle = model_obstacle(model);
    if (obstacle != NULL && obstacle->has_best) {
        return obstacle;
    }
    pane_title(canvas, "%s", title);
    if (model->inspector.now.chunk_count == 0) {
        pane_message(canvas, model->inspector.now.flaw.message);
    } else if (model->outline.chunks[model->cursor.chunk].note_count == 0) {
        pane_message(canvas, "This chunk has no notes yet. Type a digit on the timeline.");
    } else if (model->cursor.note >= model->outline.chunks[model->cursor.chunk].played_count) {
        pane_message(canvas, "The goal is met before this note, so it is never played. Raise the "
                             "goal, or set it to auto.");
    } else if (obstacle != NULL && obstacle->fail > 0 && model->outline.is_timed) {
        pane_message(canvas, "Nothing gets through this note.");
    } else if (obstacle != NULL && obstacle->fail > 0) {
        pane_message(canvas, obstacle->row.is_choice
                                 ? "Nothing gets through: every lane is a wall."
                                 : "Nothing gets through: there is no lane on that side.");
    } else {
        pane_message(canvas, "Nothing to press here: the way is open.");
    }
    return NULL;
}

void pane_fact(Grid *grid, Rect rect, int32_t line, Style style, const char *label,
               const char *format, ...) {
    if (line >= rect.height) {
        return;
    }
    char text[LINE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    const int32_t used = draw_text_right(grid, rect.x, rect.y + line, rect.width, style, text);
    draw_text_cut(grid, rect.x, rect.y + line, rect.width - used - 1, style, label);
}

void pane_add_target(const Canvas *canvas, ClickTarget target) {
    PaneState *panes = canvas->panes;
    if (panes->target_count < MOST_CLICK_TARGETS) {
        panes->targets[panes->target_count++] = target;
    }
}

int32_t pane_scroll(int32_t first, int32_t selected, int32_t count, int32_t shown) {
    const int32_t margin = shown >= 3 ? 1 : 0;
    first = clamp_i32(first, selected + margin - shown + 1, selected - margin);
    return clamp_i32(first, 0, count - shown);
}

void pane_scroll_bar(const Canvas *canvas, int32_t first, int32_t count, int32_t shown) {
    const Rect rect = canvas->rect;
    if (count > shown) {
        const int32_t length = max_i32(1, rect.height * shown / count);
        const int32_t top = (rect.height - length) * first / (count - shown);
        draw_fill(canvas->grid, (Rect){rect.x + rect.width, rect.y + top, 1, length},
                  GLYPH_LINE_UPRIGHT, (Style){SCROLL_BAR_GREY, COLOUR_DEFAULT, ATTR_REVERSE});
    }
}

Style pane_risk_style(double risk) {
    return theme_heat(risk / HOTTEST_RISK);
}

Style pane_tries_style(double tries) {
    return isnan(tries) ? THEME_QUIET : theme_heat(tries_bar_share(tries));
}

Style pane_cell_style(const EditorModel *model, const Chunk *laid, const Row *row, int32_t lane) {
    const Obstacle *obstacle = inspector_riskiest(&model->inspector.now, row->chunk, row->note);
    if (obstacle == NULL ||
        (lane != row->lane && (!row->is_choice || cell_blocks(row->cells[lane])))) {
        return cell_blocks(row->cells[lane]) && model->outline.is_timed ? THEME_PLAIN : THEME_QUIET;
    }
    double risk = inspector_note_risk(&model->inspector.now, row->chunk, row->note);
    if (lane != row->lane) {
        const int32_t index = (int32_t)(row - laid->rows);
        const int32_t from = index > 0 ? row[-1].lane : laid->start_lane;
        risk = 1 - evaluator_row(model->inspector.evaluator, chunk_row_before(laid, index), from,
                                 row, lane, obstacle->bpm_milli);
    }
    Style style = pane_risk_style(risk);
    style.attributes |= risk >= SOLID_RISK ? ATTR_REVERSE : 0;
    return style;
}

Style pane_deaths_style(Tries tries) {
    return tries.is_surprising ? THEME_BAD : pane_risk_style((double)tries.deaths / tries.count);
}

static void describe_settings(const WrittenChunk *entry, Buffer *text) {
    if (entry->bpm_milli > 0) {
        buffer_printf(text, ", %g BPM", entry->bpm_milli / 1000.0);
    }
    for (int32_t part = 0; part < LOOK_PART_COUNT; part++) {
        if (entry->look.is_set[part]) {
            buffer_printf(text, ", %s",
                          FIELDS[FIELD_ENVIRONMENT + part].names[entry->look.values[part]]);
        }
    }
}

void pane_describe_chunk(const EditorModel *model, int32_t chunk, bool is_full, Buffer *text) {
    const OutlineChunk *played = &model->outline.chunks[chunk];
    const WrittenChunk *entry = model_written_chunk(model, chunk);
    buffer_append(text, entry->name);
    if (entry->source == CHUNK_SAME) {
        buffer_printf(text, "=%s", entry->same);
    } else if (entry->name[0] == '\0' && is_full) {
        buffer_printf(text, "%s%d", played->is_written ? "" : "generated ",
                      (int)(chunk - played->repetition + 1));
    }
    const char *gap = text->length > 0 ? " " : "";
    if (entry->repeat > 1 && is_full) {
        buffer_printf(text, " (%d of %d)", (int)played->repetition + 1, (int)entry->repeat);
    } else if (entry->repeat > 1) {
        buffer_printf(text, "%sx%d", gap, (int)entry->repeat);
    }
    if (entry->is_checkpoint && played->repetition == 0) {
        buffer_append(text, is_full ? ", checkpoint" : text->length > 0 ? " CP" : "CP");
    }
    if (is_full && played->repetition == 0) {
        describe_settings(entry, text);
    }
}

const char *pane_note_symbol(const Note *note) {
    return note->is_row ? "=" : ACTIONS[note->action].symbol;
}

char pane_cell_glyph(Cell cell) {
    return CELLS[cell].symbol[0];
}
