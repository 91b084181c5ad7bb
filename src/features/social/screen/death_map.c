#include "features/social/screen/death_map.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "features/profile/profile.h"
#include "features/social/store/deaths.h"
#include "ui/screen.h"
#include "ui/widget/list.h"
#include "view/chart.h"
#include "view/draw.h"
#include "view/theme.h"

enum { DO_WORST, DO_BACK, DO_NEXT, DO_PREVIOUS, KEYS_OF_ONE_LEVEL = DO_NEXT };

static const KeyAction KEYS[] = {
    {DO_WORST, "Enter w", "worst", "Go to the obstacle with the most deaths"},
    {DO_BACK, "Escape q", "back", "Go back"},
    {DO_NEXT, "Right n", "next level", "The next level of the pack"},
    {DO_PREVIOUS, "Left p", NULL, "The level before"},
};

typedef struct {
    const Template *levels;
    int32_t count;
    int32_t shown;
    Deaths deaths;
    Buffer table; /* its lines are cut apart */
    const char **lines;
    List list;
} View;

static void unload(View *view) {
    deaths_free(&view->deaths);
    buffer_free(&view->table);
    free(view->lines);
}

static void load(App *app, View *view, int32_t index) {
    unload(view);
    view->shown = index;
    view->deaths = deaths_load(app->profile->db, &view->levels[index], app_timing(app));
    view->list = (List){.count = view->deaths.count};
    deaths_write_table(&view->deaths, &view->table);
    view->lines = memory_new((size_t)view->deaths.count + 1, sizeof *view->lines);
    char *line = view->table.data;
    for (int32_t i = 0; i <= view->deaths.count; i++) {
        view->lines[i] = line;
        line += strcspn(line, "\n");
        *line++ = '\0';
    }
}

static void draw_chart(Grid *grid, Rect rect, const View *view) {
    const int32_t count = view->deaths.count;
    double *seconds = memory_new(3 * (size_t)count, sizeof(double));
    double *predicted = seconds + count;
    double *died = predicted + count;
    for (int32_t i = 0; i < count; i++) {
        const DeathPlace *place = &view->deaths.places[i];
        seconds[i] = place->seconds;
        predicted[i] = 100 * place->risk;
        died[i] = place->count.reached > 0 ? 100 * deaths_share(place) : NAN;
    }
    const int32_t at = view->list.selected;
    const ChartSeries series[] = {
        {"predicted", seconds, predicted, count, 'o', false, THEME_ACCENT},
        {"died", seconds, died, count, 'x', false, THEME_BAD},
        {NULL, seconds + at, died + at, min_i32(count, 1), 'X', false, THEME_SELECTED},
    };
    chart_plot(grid, rect,
               &(Chart){series, (int32_t)COUNT_OF(series), {.label = "seconds"}, {.label = "%"}});
    free(seconds);
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    View *view = screen->self;
    body = rect_inset(body, 1, 0);
    Buffer summary = {0};
    deaths_write_summary(&view->deaths, &summary);
    draw_text_cut(grid, body.x, body.y, body.width, THEME_PLAIN, buffer_text(&summary));
    buffer_free(&summary);
    const int32_t chart_rows = body.height / 2;
    draw_chart(grid, (Rect){body.x, body.y + 1, body.width, chart_rows}, view);
    const int32_t y = body.y + 1 + chart_rows;
    draw_text_cut(grid, body.x + 2, y, body.width - 2, THEME_QUIET, view->lines[0]);
    List *list = &view->list;
    const int32_t shown =
        list_place(list, (Rect){body.x, y + 1, body.width, body.y + body.height - y - 1});
    for (int32_t i = list->top; i < list->top + shown; i++) {
        list_draw_item(grid, list, i,
                       view->deaths.places[i].is_surprising ? THEME_WARNING : THEME_PLAIN,
                       view->lines[i + 1]);
    }
    list_draw_more(grid, list);
}

static void select_worst(View *view) {
    const DeathPlace *places = view->deaths.places;
    for (int32_t i = 0; i < view->deaths.count; i++) {
        if (places[i].count.died > places[view->list.selected].count.died) {
            view->list.selected = i;
        }
    }
}

static void act(Screen *screen, int32_t action) {
    View *view = screen->self;
    if (action == DO_BACK) {
        screen->is_done = true;
    } else if (action == DO_WORST) {
        select_worst(view);
    } else {
        const int32_t step = action == DO_NEXT ? 1 : view->count - 1;
        load(screen->app, view, (view->shown + step) % view->count);
        screen->subtitle = view->levels[view->shown].name;
    }
}

static bool use_event(Screen *screen, const Event *event) {
    return list_event(&((View *)screen->self)->list, event);
}

void death_map_show(App *app, const Template *levels, int32_t count) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .event = use_event};
    View view = {.levels = levels, .count = count};
    load(app, &view, 0);
    Screen screen = {
        .ops = &OPS,
        .self = &view,
        .title = "Where players die",
        .subtitle = levels[0].name,
        .about = "Every attempt by everyone here counts, yours too. The prediction is for an "
                 "average player's first attempt, on your keyboard. An obstacle is marked harder "
                 "or easier only when the difference is more than chance.",
        .keys = count > 1 ? KEY_TABLE(KEYS) : (KeyTable){KEYS, KEYS_OF_ONE_LEVEL},
        .wants_mouse = true,
    };
    screen_run(app, &screen);
    unload(&view);
}
