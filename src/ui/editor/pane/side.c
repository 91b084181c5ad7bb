/* The selected obstacle from the side: the feet through a jump, or the head through a duck. */
#include <math.h>

#include "base/number.h"
#include "ui/editor/figure.h"
#include "ui/editor/pane/pane.h"
#include "ui/editor/probe.h"
#include "view/draw.h"
#include "view/theme.h"

enum { TOP = 2900, DUCKED_HEAD = 750, MOST_FAILED_ARCS = 4 };

typedef struct {
    Grid *grid;
    Rect area; /* above the ground */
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
    const CellInfo *cell = &CELLS[side->cell];
    const int32_t first = column_of(side, 0);
    const int32_t low = (quarters(side, cell->bottom) + 2) / 4;
    const int32_t high = max_i32(low + 1, (quarters(side, cell->top) + 1) / 4);
    draw_fill(side->grid,
              (Rect){side->area.x + first, side->area.y + side->area.height - high,
                     max_i32(1, column_of(side, cell->length) - first), high - low},
              '#', THEME_PLAIN);
    if (side->cell == CELL_SHORT_JUMP) {
        /* Drawn where the feet are when the head meets it. */
        for (int32_t column = column_of(side, WIRE_FROM); column <= column_of(side, WIRE_TO);
             column++) {
            put(side, column, WIRE_HEIGHT - RUNNER_HEIGHT, '~', THEME_WARNING);
        }
    }
}

static int32_t traced_height(const Move *move, int64_t at) {
    if (move->kind == MOVE_JUMP) {
        return at > move->at && at < move_end(move) ? move_height(move, at) : 0;
    }
    const double down = clamp_double((double)(at - move->at) / (double)DUCK_DOWN, 0, 1);
    return RUNNER_HEIGHT -
           (at < move_end(move) ? (int32_t)(down * (RUNNER_HEIGHT - DUCKED_HEAD)) : 0);
}

static bool is_hit(const Side *side, const Move *move, int64_t at) {
    const bool at_wire = side->cell == CELL_SHORT_JUMP && at >= WIRE_FROM &&
                         span_has(move_wire_span(move), min_i64(at, WIRE_TO - 1));
    const int64_t inside = min_i64(at, CELLS[side->cell].length - 1);
    return at_wire || (at >= 0 && !span_has(move_clear_span(move, side->cell), inside));
}

static void draw_arc(const Side *side, const Move *move, char glyph, Style style, bool can_die) {
    for (int32_t column = max_i32(0, column_of(side, min_i64(move->at, 0)));
         column < side->area.width; column++) {
        const int64_t at = position_at(side, column);
        if (can_die && is_hit(side, move, at)) {
            put(side, column, traced_height(move, at), 'x', THEME_BAD);
            return;
        }
        put(side, column, traced_height(move, at), glyph, style);
        if (at >= move_end(move) && (!can_die || at > CELLS[side->cell].length)) {
            return;
        }
    }
}

static void draw_failures(const Side *side, const Probe *probe) {
    int32_t drawn = 0;
    for (int32_t i = 0;
         i < PROBE_SAMPLES && drawn < min_i32(MOST_FAILED_ARCS, side->area.height / 4); i++) {
        const Gesture *sample = &probe->samples[i];
        const Death death = probe_judge(probe, sample->press, sample->hold);
        if (death != DEATH_NONE && death != DEATH_CROWDED) {
            const Move move = window_move(&probe->aim, sample->press, sample->hold);
            draw_arc(side, &move, 0, THEME_WARNING, true);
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
    const int32_t used = pane_title(canvas, "%s, from the side", figure_words(action->name).text);
    Rect area = rect_inset(canvas->rect, 1, 0);
    if (action->cell == CELL_OPEN || area.width < 2 || --area.height < 1) {
        pane_excuse(canvas, "A dodge stays on the ground, so it has no arc.");
        return;
    }
    pane_aside(canvas, used, "* best  x died");
    Probe probe;
    probe_obstacle(&probe, canvas->desk->inspector.evaluator, obstacle);
    const Aim *aim = &probe.aim;
    const int64_t from = from_beats(probe.best_press) - 60 * CENTIBEAT;
    const Side side = {canvas->grid, area, action->cell, from,
                       CELLS[action->cell].length + 130 * CENTIBEAT - from};
    draw_fill(canvas->grid, (Rect){area.x, area.y + area.height, area.width, 1}, '=', THEME_QUIET);
    draw_obstacle(&side);
    draw_failures(&side, &probe);
    int32_t columns[2];
    for (int32_t edge = 0; edge < 2; edge++) {
        const double press = (double)(obstacle->press_ms[edge] - obstacle->front_ms) / aim->beat_ms;
        const Move move = window_move(aim, press, aim->hold);
        draw_arc(&side, &move, 0, THEME_QUIET, false);
        columns[edge] = clamp_i32(column_of(&side, move.at), 0, area.width - 1);
    }
    const Move best = window_move(aim, probe.best_press, aim->hold);
    draw_arc(&side, &best, '*', THEME_TITLE, false);
    const Rect window = {area.x + columns[0], area.y + area.height, columns[1] - columns[0] + 1, 1};
    draw_fill(canvas->grid, window, '^', THEME_GOOD);
    if (window.width >= 9) {
        draw_text_centred(canvas->grid, window.x, window.y, window.width, THEME_GOOD, " press ");
    }
}
