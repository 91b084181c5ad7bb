#include "ui/results.h"

#include <stdio.h>

#include "base/number.h"
#include "ui/screen.h"
#include "view/draw.h"
#include "view/theme.h"

enum { WIDTH = 56, HISTOGRAM_ROWS = 4, BIN_COLUMNS = 3, DEAF_MS = 450 };

static const char *const ADVICE[HIT_CAUSE_COUNT] = {
    [HIT_NO_MOVE] = "Most hits came with no key: the pattern repeats, so learn it.",
    [HIT_WRONG_MOVE] = "Most hits were the wrong move: jump hurdles, duck bars.",
    [HIT_LATE] = "Most hits were late: press a little sooner.",
    [HIT_EARLY] = "Most hits were early: let it come a little closer.",
    [HIT_LET_GO] = "Most hits came of letting go: hold until you are past.",
    [HIT_HELD_ON] = "Most hits were on the wire: only tap for a small hurdle.",
    [HIT_IN_THE_AIR] = "Most hits came in mid-air: let go sooner, or duck to dive.",
    [HIT_CUT_SHORT] = "Most hits came of a second key: finish one move first.",
    [HIT_WRONG_LANE] = "Most hits were on walls: look for the open lane.",
};

static const char *advice_for(const PlayResult *result) {
    HitCause worst = 0;
    for (HitCause cause = 0; cause < HIT_CAUSE_COUNT; cause++) {
        worst = result->causes[cause] > result->causes[worst] ? cause : worst;
    }
    return result->deaths == 0 ? NULL : ADVICE[worst];
}

static void draw_figure(Grid *grid, Rect line, int32_t place, const char *label, Style style,
                        const char *value) {
    const int32_t width = line.width / 5;
    const int32_t x = line.x + (line.width - 5 * width) / 2 + place * width;
    draw_text_centred(grid, x, line.y, width, THEME_QUIET, label);
    draw_text_centred(grid, x, line.y + 1, width, style, value);
}

static void draw_figures(Grid *grid, Rect line, const Results *results) {
    const PlayResult *result = &results->result;
    const int64_t best =
        max_i64(results->best_before, result->end == PLAY_WON ? result->run.score : 0);
    const char *const labels[] = {"Score", "Best", "Coins", "Tries", "Seconds"};
    const int64_t values[] = {result->run.score, best, result->run.tally.coins, result->attempts,
                              (result->played_ms + 500) / 1000};
    for (int32_t i = 0; i < (int32_t)COUNT_OF(labels); i++) {
        char text[24] = "-";
        if (i != 1 || best > 0) {
            snprintf(text, sizeof text, "%lld", (long long)values[i]);
        }
        draw_figure(grid, line, i, labels[i], i == 0 ? THEME_TITLE : THEME_PLAIN, text);
    }
}

/* Returns the rows taken. */
static int32_t draw_timing(Grid *grid, Rect rect, const int32_t timing[TIMING_BINS]) {
    int32_t most = 0;
    for (int32_t bin = 0; bin < TIMING_BINS; bin++) {
        most = max_i32(most, timing[bin]);
    }
    const int32_t rows = min_i32(HISTOGRAM_ROWS, rect.height - 2);
    if (most == 0 || rows < 1) {
        return 0;
    }
    const int32_t width = TIMING_BINS * BIN_COLUMNS;
    const int32_t left = rect.x + (rect.width - width) / 2;
    for (int32_t bin = 0; bin < TIMING_BINS; bin++) {
        const int32_t height = (int32_t)divide_up((int64_t)timing[bin] * rows, most);
        const int32_t off = bin < TIMING_BINS / 2 ? TIMING_BINS / 2 - bin : bin - TIMING_BINS / 2;
        draw_fill(grid,
                  (Rect){left + bin * BIN_COLUMNS, rect.y + rows - height, BIN_COLUMNS, height},
                  '#', theme_heat(2.0 * off / TIMING_BINS));
    }
    draw_fill(grid, (Rect){left, rect.y + rows, width, 1}, '-', THEME_QUIET);
    draw_put(grid, left + width / 2, rect.y + rows, '+', THEME_QUIET);
    const int edge_ms = TIMING_BINS / 2 * TIMING_BIN_MS;
    char late[24];
    snprintf(late, sizeof late, "%d ms late", edge_ms);
    draw_textf(grid, left, rect.y + rows + 1, THEME_QUIET, "%d ms early", edge_ms);
    draw_text_centred(grid, left, rect.y + rows + 1, width, THEME_PLAIN, "your presses");
    draw_text_right(grid, left, rect.y + rows + 1, width, THEME_QUIET, late);
    return rows + 3;
}

static const char *headline(const Results *results) {
    const PlayResult *result = &results->result;
    if (result->end != PLAY_WON) {
        return result->end == PLAY_TIME_UP ? "Time is up" : "Not this time";
    }
    if (results->best_before > 0 && result->run.score > results->best_before) {
        return "Level clear: a new best!";
    }
    return result->deaths == 0 ? "Level clear, without a hit!" : "Level clear!";
}

int32_t results_draw(Grid *grid, Rect rect, const Results *results) {
    const PlayResult *result = &results->result;
    const Rect column = {rect.x + max_i32(0, rect.width - WIDTH) / 2, rect.y,
                         min_i32(rect.width, WIDTH), rect.height};
    const char *advice = advice_for(result);
    draw_text_centred(grid, rect.x, rect.y, rect.width,
                      result->end == PLAY_WON ? THEME_GOOD : THEME_WARNING, headline(results));
    draw_text_centred(grid, rect.x, rect.y + 1, rect.width, THEME_TITLE, results->name);
    draw_figures(grid, (Rect){column.x, rect.y + 3, column.width, 2}, results);
    int32_t used = 6;
    if (results->standing[0] != '\0') {
        draw_text_centred(grid, rect.x, rect.y + used, rect.width, THEME_ACCENT, results->standing);
        used += 2;
    }
    used += draw_timing(grid,
                        (Rect){column.x, rect.y + used, column.width,
                               rect.height - used - (advice != NULL ? 2 : 0)},
                        result->timing);
    if (advice != NULL && used < rect.height) {
        draw_text_centred(grid, rect.x, rect.y + used++, rect.width, THEME_PLAIN, advice);
    }
    return min_i32(used, rect.height);
}

typedef struct {
    const Results *results;
    ResultsChoice choice;
} View;

static void draw(Screen *screen, Grid *grid, Rect body) {
    const View *view = screen->self;
    results_draw(grid, rect_centred(body, body.width, HISTOGRAM_ROWS + 13), view->results);
}

static void act(Screen *screen, int32_t action) {
    View *view = screen->self;
    view->choice = (ResultsChoice)action;
    screen->is_done = true;
}

ResultsChoice results_show(App *app, const Results *results, bool has_next) {
    static const ScreenOps OPS = {.draw = draw, .act = act};
    static const KeyAction WITH_NEXT[] = {
        {RESULTS_NEXT, "Enter n", "next level", "Play the next level"},
        {RESULTS_AGAIN, "r", "again", "Play this level again"},
        {RESULTS_BACK, "Escape q", "back", "Go back"},
    };
    static const KeyAction WITHOUT[] = {
        {RESULTS_BACK, "Enter Escape q", "done", "Go back"},
        {RESULTS_AGAIN, "r", "again", "Play this level again"},
    };
    View view = {results, RESULTS_BACK};
    Screen screen = {
        .ops = &OPS,
        .self = &view,
        .about = "The chart counts your presses, over all tries, by how far each was from the "
                 "ideal moment.",
        .keys = has_next ? KEY_TABLE(WITH_NEXT) : KEY_TABLE(WITHOUT),
        .deaf_ms = DEAF_MS,
    };
    screen_run(app, &screen);
    return view.choice;
}
