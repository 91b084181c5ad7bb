/* Shares the screen out among the panes, and draws the lines above and below them. */
#include <math.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "features/editor/pane/pane.h"
#include "ui/screen.h"
#include "view/draw.h"
#include "view/lines.h"
#include "view/theme.h"

/* Draws leftwards from `right`, and returns where the next may end. */
static int32_t draw_switch(const Canvas *line, int32_t right, ClickTargetKind kind,
                           const char *label, const char *value) {
    const int32_t value_width = min_i32(text_width(value), line->rect.width / 4);
    const int32_t x = right - value_width - text_width(label);
    const int32_t used = draw_text(line->grid, x, line->rect.y, THEME_QUIET, label);
    draw_text_cut(line->grid, x + used, line->rect.y, value_width, THEME_PLAIN, value);
    pane_add_target(line, (ClickTarget){kind, .rect = {x, line->rect.y, right - x, 1}});
    return x - 2;
}

static void draw_header(const Canvas *line, bool beatable, const char *if_unnamed) {
    const EditorModel *model = line->model;
    const Rect rect = line->rect;
    const bool is_wide = rect.width >= (line->panes->is_stale ? 96 : 76);
    int32_t right = rect.x + rect.width - 2;
    right -=
        draw_text_right(line->grid, rect.x, rect.y, rect.width, beatable ? THEME_GOOD : THEME_BAD,
                        beatable ? "beatable" : "IMPOSSIBLE");
    if (line->panes->is_stale) {
        right -= draw_text_right(line->grid, rect.x, rect.y, right - rect.x, THEME_WARNING,
                                 "changed on disk") +
                 2;
    }
    char timing[KEY_TIMING_TEXT_BYTES];
    key_timing_format(evaluator_timing(model->inspector.evaluator), timing);
    right = draw_switch(line, right, CLICK_KEYBOARD, is_wide ? "K input: " : "", timing);
    right = draw_switch(line, right, CLICK_PLAYER, is_wide ? "M player: " : "",
                        evaluator_player(model->inspector.evaluator)->name);
    const char *name = line->panes->name != NULL ? line->panes->name : if_unnamed;
    const int32_t number = line->panes->level_number;
    int32_t used = draw_text_cut(line->grid, rect.x, rect.y, right - rect.x - (number > 0 ? 6 : 2),
                                 THEME_TITLE, name);
    if (number > 0) {
        used += draw_textf(line->grid, rect.x + used, rect.y, THEME_TITLE, "#%d", (int)number);
    }
    draw_text(line->grid, rect.x + used + 1, rect.y, THEME_TITLE,
              model->is_dirty || line->panes->is_dirty ? "*" : "");
}

/* A long text grows upwards from the line. */
static void draw_message(Grid *grid, Rect line, Style style, const char *text) {
    if (*text == '\0') {
        return;
    }
    Rect rect = {line.x + 1, line.y, line.width - 2, 0};
    rect.height = min_i32(3, draw_text_wrapped(NULL, rect, ALIGN_LEFT, style, text));
    rect.y -= rect.height - 1;
    draw_fill(grid, (Rect){line.x, rect.y, min_i32(line.width, text_width(text) + 2), rect.height},
              ' ', THEME_PLAIN);
    draw_text_wrapped(grid, rect, ALIGN_LEFT, style, text);
}

/* The status is drawn on the bottom border, so that the hints stay in view. The level's flaw
 * replaces any status but a warning. */
static void draw_status(const Canvas *canvas) {
    Grid *grid = canvas->grid;
    const Rect line = canvas->rect;
    const EditorModel *model = canvas->model;
    const char *text = model->status;
    Style style = screen_tone_style(model->status_tone);
    if (!model->inspector.now.beatable && (*text == '\0' || model->status_tone <= TONE_QUIET)) {
        text = model->inspector.now.flaw.message;
        style = THEME_BAD;
    }
    const char *keys =
        model->is_zoomed ? " V view  Esc back " : " V view  Z zoom  G routes  Q quit ";
    if (model->outline.is_timed && model->cursor.pane == PANE_LANES) {
        keys = model->is_zoomed ? " Shift-V view  Esc back "
                                : " Shift-V view  Z zoom  U undo  Q quit ";
    }
    if (model->cursor.pane != PANE_COUNT && text_width(text) + text_width(keys) + 5 < line.width) {
        draw_text_right(grid, line.x, line.y, line.width - 1, THEME_QUIET, keys);
    }
    draw_message(grid, line, style, text);
}

enum { LEAST_WIDTH = 56, LEAST_HEIGHT = 16 };
enum { SLOT_WIDTH = 44, SLOT_HEIGHT = 8, MOST_SLOT_COLUMNS = 3, MOST_SLOT_ROWS = 2 };
enum { MOST_PLACES = 4 + MOST_SLOT_COLUMNS * MOST_SLOT_ROWS };

typedef void (*Painter)(const Canvas *canvas);

static const Painter VIEWS[VIEW_COUNT] = {
    [VIEW_TIMING] = pane_timing,   [VIEW_SWEEP] = pane_sweep,   [VIEW_SIDE] = pane_side,
    [VIEW_PREVIEW] = pane_preview, [VIEW_ROUTES] = pane_routes, [VIEW_ATTEMPTS] = pane_attempts,
};

typedef struct {
    Painter paint;
    Rect rect;
    Pane pane; /* PANE_COUNT for one that takes no keys */
    DetailView view;
} Place;

typedef struct {
    Place places[MOST_PLACES];
    int32_t count;
} Arrangement;

static void place(Arrangement *plan, Painter paint, Rect rect, Pane pane) {
    plan->places[plan->count++] = (Place){paint, rect, pane, VIEW_COUNT};
}

static void place_view(Arrangement *plan, DetailView view, Rect rect) {
    plan->places[plan->count++] = (Place){VIEWS[view], rect, PANE_DETAIL, view};
}

/* Cuts lines off the top of `rest`, and one more for the border. */
static Rect cut_top(Rect *rest, int32_t height) {
    const Rect top = {rest->x, rest->y, rest->width, height};
    rest->y += height + 1;
    rest->height -= height + 1;
    return top;
}

/* Shows as many views as fit. If the chosen one is not among them, it takes the last slot. */
static void place_views(Arrangement *plan, Rect area, DetailView chosen) {
    const int32_t columns = clamp_i32((area.width + 1) / (SLOT_WIDTH + 1), 1, MOST_SLOT_COLUMNS);
    const int32_t rows = clamp_i32((area.height + 1) / (SLOT_HEIGHT + 1), 1, MOST_SLOT_ROWS);
    const int32_t last = columns * rows - 1;
    for (int32_t slot = 0; slot <= last; slot++) {
        const int32_t x = slot % columns * (area.width + 1) / columns;
        const int32_t y = slot / columns * (area.height + 1) / rows;
        const int32_t right = (slot % columns + 1) * (area.width + 1) / columns;
        const int32_t bottom = (slot / columns + 1) * (area.height + 1) / rows;
        const int32_t view = slot == last ? max_i32(slot, (int32_t)chosen) : slot;
        place_view(plan, (DetailView)view,
                   (Rect){area.x + x, area.y + y, right - x - 1, bottom - y - 1});
    }
}

static int32_t lanes_height(const EditorModel *model, bool is_tall) {
    if (model->outline.is_timed) {
        return pane_timeline_height(model);
    }
    return is_tall ? 7 : model_has_attempts(model) ? 6 : 5;
}

static void place_lanes(Arrangement *plan, Rect *rest, const EditorModel *model, bool is_tall) {
    place(plan, model->outline.is_timed ? pane_timeline : pane_lanes,
          cut_top(rest, lanes_height(model, is_tall)), PANE_LANES);
}

static void arrange_zoomed(Arrangement *plan, Rect area, const EditorModel *model) {
    if (view_keeps_lanes(model->view)) {
        place_lanes(plan, &area, model, false);
    }
    place_view(plan, model->view, area);
}

static void arrange(Arrangement *plan, Rect area, const EditorModel *model) {
    const int32_t form_width = area.width >= 110 ? 28 : area.width >= 72 ? 24 : 23;
    Rect left = {area.x, area.y, form_width, area.height};
    Rect right = {area.x + form_width + 1, area.y, area.width - form_width - 1, area.height};
    const bool is_tall = area.height >= 28;
    const bool is_timed = model->outline.is_timed;
    const int32_t lanes = lanes_height(model, is_tall);
    const int32_t upper = is_tall ? clamp_i32(area.height / 4, 9, 18) + lanes
                                  : min_i32(area.height - (is_timed ? 7 : 6),
                                            (is_timed ? 13 : 12) + (area.height - 20) / 2);
    const int32_t chunks = max_i32(3, upper - lanes);
    /* A picture needs the height, and the form does not need the lanes. */
    const bool has_lanes =
        is_tall || model->view != VIEW_PREVIEW || model->cursor.pane == PANE_LANES;
    /* The timeline takes the whole width, unless the form has the keys. */
    const bool is_wide = is_timed && has_lanes && model->cursor.pane != PANE_FORM &&
                         model->cursor.pane != PANE_COUNT;

    const int32_t form =
        is_tall ? min_i32(FORM_FIELD_COUNT + 1, area.height - 8) : chunks + lanes + 1;
    place(plan, pane_form, cut_top(&left, is_wide ? chunks : form), PANE_FORM);
    place(plan, pane_chunks, cut_top(&right, chunks), PANE_CHUNKS);
    if (is_wide) {
        Rect both = {area.x, right.y, area.width, right.height};
        place_lanes(plan, &both, model, is_tall);
        cut_top(&left, lanes);
        cut_top(&right, lanes);
    } else if (has_lanes) {
        place_lanes(plan, &right, model, is_tall);
    }
    place(plan, pane_guide, left, PANE_COUNT);
    if (!is_tall && model->view == VIEW_PREVIEW) {
        place_view(plan, model->view, right);
    } else {
        place_views(plan, right, model->view);
    }
}

static void draw_borders(Grid *grid, const Arrangement *plan) {
    for (int32_t i = 0; i < plan->count; i++) {
        draw_border(grid, plan->places[i].rect, THEME_QUIET);
    }
}

static Rect area_in(Rect body) {
    return (Rect){body.x + 1, body.y + 2, body.width - 2, body.height - 3};
}

static Arrangement arrangement_for(Rect body, const EditorModel *model) {
    Arrangement plan = {0};
    if (body.width >= LEAST_WIDTH && body.height >= LEAST_HEIGHT) {
        if (model->is_zoomed) {
            arrange_zoomed(&plan, area_in(body), model);
        } else {
            arrange(&plan, area_in(body), model);
        }
    }
    return plan;
}

void panes_shown(Rect body, const EditorModel *model, bool shown[VIEW_COUNT]) {
    const Arrangement plan = arrangement_for(body, model);
    memset(shown, 0, VIEW_COUNT * sizeof *shown);
    for (int32_t i = 0; i < plan.count; i++) {
        if (plan.places[i].pane == PANE_DETAIL) {
            shown[plan.places[i].view] = true;
        }
    }
}

void panes_draw(Grid *grid, Rect body, const EditorModel *model, PaneState *panes) {
    const Rect area = area_in(body);
    const Arrangement plan = arrangement_for(body, model);
    panes->target_count = 0;
    panes->change_count = model->change_count;
    panes->chunk = model->cursor.chunk;
    panes->field = model->cursor.field;
    draw_borders(grid, &plan);
    draw_header(&(Canvas){grid, {area.x, body.y, area.width, 1}, model, panes, false},
                model->inspector.now.beatable, panes->level_number > 0 ? "New pack" : "New level");
    for (int32_t i = 0; i < plan.count; i++) {
        const Place *at = &plan.places[i];
        const bool is_view = at->pane == PANE_DETAIL;
        const Canvas canvas = {grid, at->rect, model, panes,
                               at->pane == model->cursor.pane && at->pane != PANE_COUNT &&
                                   (!is_view || at->view == model->view)};
        const Rect with_title = {at->rect.x, at->rect.y - 1, at->rect.width, at->rect.height + 1};
        if (at->pane != PANE_COUNT) {
            pane_add_target(&canvas,
                            (ClickTarget){CLICK_PANE, (int32_t)at->pane, .rect = with_title});
        }
        if (is_view) {
            pane_add_target(&canvas,
                            (ClickTarget){CLICK_VIEW, (int32_t)at->view, .rect = with_title});
        }
        at->paint(&canvas);
    }
    draw_status(
        &(Canvas){grid, {area.x, area.y + area.height, area.width, 1}, model, panes, false});
}

void panes_draw_pack(Grid *grid, Rect body, const PackModel *pack, const EditorModel *model,
                     PaneState *panes) {
    const Rect area = area_in(body);
    bool beatable = true;
    for (int32_t i = 0; i < pack_model_pack(pack)->level_count; i++) {
        beatable = beatable && isfinite(pack->figures[i].summary.tries);
    }
    panes->target_count = 0;
    draw_header(&(Canvas){grid, {area.x, body.y, area.width, 1}, model, panes, false}, beatable,
                "New pack");
    pane_pack(&(Canvas){grid, area, model, panes, false}, pack);
    draw_message(grid, (Rect){area.x, area.y + area.height, area.width, 1},
                 screen_tone_style(model->status_tone), model->status);
}

const ClickTarget *panes_target_at(const PaneState *panes, int32_t x, int32_t y, bool panes_only) {
    for (int32_t i = panes->target_count - 1; i >= 0; i--) {
        const ClickTarget *target = &panes->targets[i];
        const Rect under = rect_overlap(target->rect, (Rect){x, y, 1, 1});
        if (under.width > 0 && under.height > 0 && (!panes_only || target->kind == CLICK_PANE)) {
            return target;
        }
    }
    return NULL;
}
