/* The selected obstacle from the side: the feet through a jump, or the head through a duck. A
 * dodge is seen from above instead. */
#include <math.h>

#include "base/number.h"
#include "features/editor/model/figure.h"
#include "features/editor/model/probe.h"
#include "features/editor/pane/pane.h"
#include "view/draw.h"
#include "view/theme.h"

enum { TOP = 2900, DUCKED_HEAD = 750, MOST_FAILED_ARCS = 4 };

typedef struct {
    Grid *grid;
    Rect area; /* above the ground */
    Physics physics;
    Action action;
    Cell cell;
    int64_t from;
    int64_t length;
} Side;

static int64_t position_at(const Side *side, int32_t column) {
    return side->from + side->length * (2 * column + 1) / (2 * side->area.width);
}

static int32_t column_of(const Side *side, int64_t at) {
    return (int32_t)((at - side->from) * side->area.width / side->length);
}

/* In quarters of a line above the ground. */
static int32_t quarters(const Side *side, int32_t height) {
    return min_i32(height * side->area.height * 4 / TOP, side->area.height * 4 - 1);
}

static void put(const Side *side, int32_t column, int32_t height, char glyph, Style style) {
    const int32_t level = quarters(side, height);
    if (column >= 0 && column < side->area.width) {
        draw_put(side->grid, side->area.x + column,
                 side->area.y + side->area.height - 1 - level / 4,
                 (uint32_t)(glyph != 0 ? glyph : "_.-'"[level % 4]), style);
    }
}

static void draw_obstacle(const Side *side) {
    CellInfo shape = CELLS[side->cell];
    if (side->cell == CELL_WALL) {
        shape.bottom = side->action == ACTION_LEFT ? 0 : TOP / 2;
        shape.top = shape.bottom + TOP / 2;
    }
    const CellInfo *cell = &shape;
    const int32_t first = column_of(side, 0);
    const int32_t low = (quarters(side, cell->bottom) + 2) / 4;
    const int32_t high = max_i32(low + 1, (quarters(side, cell->top) + 1) / 4);
    draw_fill(side->grid,
              (Rect){side->area.x + first, side->area.y + side->area.height - high,
                     max_i32(1, column_of(side, cell_length(side->physics, side->cell)) - first),
                     high - low},
              '#', THEME_PLAIN);
    if (cell_has_wire(side->physics, side->cell)) {
        /* Drawn where the feet are when the head meets it. */
        for (int32_t column = column_of(side, WIRE_FROM); column <= column_of(side, WIRE_TO);
             column++) {
            put(side, column, WIRE_HEIGHT - RUNNER_HEIGHT, '~', THEME_WARNING);
        }
    }
}

static int32_t traced_height(const Side *side, const Move *move, int64_t at) {
    if (move->kind == MOVE_NONE) {
        const double across = clamp_double(
            (double)(at - move->at) / (double)rules_of(side->physics)->slide_length, 0, 1);
        return (int32_t)(TOP * (0.25 + 0.5 * (side->action == ACTION_LEFT ? across : 1 - across)));
    }
    if (move->kind == MOVE_JUMP) {
        return at > move->at && at < move_end(move) ? move_height(move, at) : 0;
    }
    const double down = clamp_double((double)(at - move->at) / (double)DUCK_DOWN, 0, 1);
    return RUNNER_HEIGHT -
           (at < move_end(move) ? (int32_t)(down * (RUNNER_HEIGHT - DUCKED_HEAD)) : 0);
}

static bool is_hit(const Side *side, const Move *move, int64_t at) {
    if (move->kind == MOVE_NONE) {
        return at >= 0;
    }
    const bool at_wire = cell_has_wire(side->physics, side->cell) && at >= WIRE_FROM &&
                         span_has(move_wire_span(move), min_i64(at, WIRE_TO - 1));
    const int64_t inside = min_i64(at, cell_length(side->physics, side->cell) - 1);
    return at_wire || (at >= 0 && !span_has(move_clear_span(move, side->cell), inside));
}

/* From column `from` up to `to`. Steep stretches are filled in. */
static void draw_arc(const Side *side, const Move *move, int32_t from, int32_t to, char glyph,
                     Style style) {
    const int32_t line = TOP / side->area.height;
    int32_t last = traced_height(side, move, position_at(side, from));
    for (int32_t column = from; column < to; column++) {
        const int32_t height = traced_height(side, move, position_at(side, column));
        for (int32_t between = min_i32(last, height) + line;
             between < max_i32(last, height) - line / 2; between += line) {
            put(side, column, between, (char)(glyph != 0 ? glyph : ':'), style);
        }
        put(side, column, height, glyph, style);
        last = height;
    }
}

/* Draws only the last stretch before the death, to keep the picture readable. */
static void draw_death(const Side *side, const Move *move) {
    for (int32_t column = 0; column < side->area.width; column++) {
        const int64_t at = position_at(side, column);
        if (is_hit(side, move, at)) {
            draw_arc(side, move, column - side->area.width / 16, column, 0, THEME_WARNING);
            put(side, column, traced_height(side, move, at), 'x', THEME_BAD);
            return;
        }
    }
}

static Move move_for(const Aim *aim, double press, double hold) {
    return ACTIONS[aim->action].cell == CELL_OPEN ? (Move){.at = from_beats(press)}
                                                  : window_move(aim, press, hold);
}

static void draw_failures(const Side *side, const Probe *probe) {
    int32_t drawn = 0;
    for (int32_t i = 0;
         i < PROBE_SAMPLES && drawn < min_i32(MOST_FAILED_ARCS, (side->area.height + 2) / 3); i++) {
        const Gesture *sample = &probe->samples[i];
        const Death death = probe_outcome(probe, sample->press, sample->hold);
        if (death != DEATH_NONE && death != DEATH_CROWDED) {
            const Move move = move_for(&probe->aim, sample->press, sample->hold);
            draw_death(side, &move);
            drawn++;
        }
    }
}

void pane_side(const Canvas *canvas) {
    const Obstacle *obstacle = pane_obstacle(canvas, "From the side");
    if (obstacle == NULL) {
        return;
    }
    const ActionInfo *action = &ACTIONS[obstacle->step.action];
    const Cell cell = action->cell == CELL_OPEN ? CELL_WALL : action->cell;
    const int32_t used = pane_title(canvas, "%s, from %s", figure_words(action->name).text,
                                    cell == CELL_WALL ? "above" : "the side");
    Rect area = rect_inset(canvas->rect, 1, 0);
    if (area.width < 2 || --area.height < 1) {
        return;
    }
    pane_subtitle(canvas, used,
                  cell_has_wire(obstacle->row.physics, cell) ? "* best  x died  ~ wire"
                                                             : "* best  x died");
    Probe probe;
    probe_obstacle(&probe, canvas->model->inspector.evaluator, obstacle);
    const Aim *aim = &probe.aim;
    const int64_t from = from_beats(probe.best_press) - 60 * CENTIBEAT;
    const Side side = {canvas->grid,
                       area,
                       aim->physics,
                       obstacle->step.action,
                       cell,
                       from,
                       cell_length(aim->physics, cell) + 130 * CENTIBEAT - from};
    draw_fill(canvas->grid, (Rect){area.x, area.y + area.height, area.width, 1}, '=', THEME_QUIET);
    draw_obstacle(&side);
    int32_t columns[2];
    for (int32_t edge = 0; edge < 2; edge++) {
        const double press = (double)(obstacle->press_ms[edge] - obstacle->front_ms) / aim->beat_ms;
        const Move move = move_for(aim, press, aim->hold);
        draw_arc(&side, &move, 0, area.width, 0, THEME_QUIET);
        columns[edge] = clamp_i32(column_of(&side, move.at), 0, area.width - 1);
    }
    const Move best = move_for(aim, probe.best_press, aim->hold);
    draw_arc(&side, &best, 0, area.width, '*', THEME_TITLE);
    draw_failures(&side, &probe);
    const Rect window = {area.x + columns[0], area.y + area.height, columns[1] - columns[0] + 1, 1};
    draw_fill(canvas->grid, window, '^', THEME_GOOD);
    if (window.width >= 9) {
        draw_text_centred(canvas->grid, window.x, window.y, window.width, THEME_GOOD, " press ");
    }
}
