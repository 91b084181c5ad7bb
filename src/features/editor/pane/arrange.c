/* Shares the screen out among the panes. */
#include <string.h>

#include "base/number.h"
#include "features/editor/pane/pane.h"
#include "view/draw.h"
#include "view/theme.h"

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

/* As many views as fit, each always in the same slot; the chosen one takes the last if it must. */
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

static void arrange_zoomed(Arrangement *plan, Rect area, const EditorModel *model) {
    if (view_keeps_lanes(model->view)) {
        place(plan, pane_lanes, cut_top(&area, model->agreement.tries > 0 ? 6 : 5), PANE_LANES);
    }
    place_view(plan, model->view, area);
}

static void arrange(Arrangement *plan, Rect area, const EditorModel *model) {
    const int32_t form_width = area.width >= 110 ? 28 : area.width >= 72 ? 24 : 23;
    Rect left = {area.x, area.y, form_width, area.height};
    Rect right = {area.x + form_width + 1, area.y, area.width - form_width - 1, area.height};
    const bool is_tall = area.height >= 28;
    const int32_t lanes = is_tall ? 7 : model->agreement.tries > 0 ? 6 : 5;
    const int32_t upper = is_tall ? clamp_i32(area.height / 4, 9, 18) + lanes
                                  : min_i32(area.height - 6, 12 + (area.height - 20) / 2);
    const int32_t chunks = max_i32(3, upper - lanes);

    const int32_t form = is_tall ? min_i32(FORM_FIELD_COUNT + 1, area.height - 8) : upper + 1;
    place(plan, pane_form, cut_top(&left, form), PANE_FORM);
    place(plan, pane_guide, left, PANE_COUNT);
    place(plan, pane_chunks, cut_top(&right, chunks), PANE_CHUNKS);
    /* A picture needs the height, and the form does not need the lanes. */
    if (is_tall || model->view != VIEW_PREVIEW || model->cursor.pane == PANE_LANES) {
        place(plan, pane_lanes, cut_top(&right, lanes), PANE_LANES);
    }
    if (!is_tall && model->view == VIEW_PREVIEW) {
        place_view(plan, model->view, right);
    } else {
        place_views(plan, right, model->view);
    }
}

static void draw_borders(Grid *grid, const Arrangement *plan) {
    for (int32_t i = 0; i < plan->count; i++) {
        draw_box(grid, rect_inset(plan->places[i].rect, -1, -1), THEME_QUIET, THEME_QUIET, NULL);
    }
    for (int32_t i = 0; i < plan->count * 4; i++) {
        const Rect rect = plan->places[i / 4].rect;
        draw_put(grid, i % 2 == 0 ? rect.x - 1 : rect.x + rect.width,
                 i % 4 < 2 ? rect.y - 1 : rect.y + rect.height, '+', THEME_QUIET);
    }
}

static Rect area_in(Rect body) {
    return (Rect){body.x + 1, body.y + 2, body.width - 2, body.height - 3};
}

static Arrangement arrangement_for(Rect body, const EditorModel *model) {
    Arrangement plan = {0};
    if (body.width >= LEAST_WIDTH && body.height >= LEAST_HEIGHT) {
        (model->is_zoomed ? arrange_zoomed : arrange)(&plan, area_in(body), model);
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

void panes_draw(Grid *grid, Rect body, const EditorModel *model, Board *board) {
    const Rect area = area_in(body);
    const Arrangement plan = arrangement_for(body, model);
    board->spot_count = 0;
    board->edition = model->edition;
    board->chunk = model->cursor.chunk;
    board->field = model->cursor.field;
    draw_borders(grid, &plan);
    pane_header(&(Canvas){grid, {area.x, body.y, area.width, 1}, model, board, false});
    for (int32_t i = 0; i < plan.count; i++) {
        const Place *at = &plan.places[i];
        const bool is_view = at->pane == PANE_DETAIL;
        const Canvas canvas = {grid, at->rect, model, board,
                               at->pane == model->cursor.pane && at->pane != PANE_COUNT &&
                                   (!is_view || at->view == model->view)};
        const Rect with_title = {at->rect.x, at->rect.y - 1, at->rect.width, at->rect.height + 1};
        if (at->pane != PANE_COUNT) {
            pane_mark(&canvas, (Spot){SPOT_PANE, (int32_t)at->pane, .rect = with_title});
        }
        if (is_view) {
            pane_mark(&canvas, (Spot){SPOT_VIEW, (int32_t)at->view, .rect = with_title});
        }
        at->paint(&canvas);
    }
    pane_status(
        &(Canvas){grid, {area.x, area.y + area.height, area.width, 1}, model, board, false});
}

const Spot *panes_spot_at(const Board *board, int32_t x, int32_t y, bool panes_only) {
    for (int32_t i = board->spot_count - 1; i >= 0; i--) {
        const Spot *spot = &board->spots[i];
        const Rect under = rect_overlap(spot->rect, (Rect){x, y, 1, 1});
        if (under.width > 0 && under.height > 0 && (!panes_only || spot->kind == SPOT_PANE)) {
            return spot;
        }
    }
    return NULL;
}
