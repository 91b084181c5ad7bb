/* Every achievement, with a bar of the player's progress. */
#include <inttypes.h>
#include <stdio.h>

#include "base/number.h"
#include "features/profile/profile.h"
#include "features/social/social.h"
#include "features/social/store/counters.h"
#include "ui/screen.h"
#include "ui/widget/list.h"
#include "view/draw.h"
#include "view/lines.h"
#include "view/theme.h"

enum { NAME_COLUMNS = 16, TASK_COLUMNS = 38, FIGURE_COLUMNS = 11, WIDEST = 110 };

static const KeyAction KEYS[] = {{0, "Escape Enter", "back", "Go back"}};

typedef struct {
    Counters counters;
    List list;
} View;

static void draw_row(Grid *grid, Rect line, const View *view, int32_t index, bool has_task) {
    const Achievement achievement = achievement_at(index);
    const int64_t progress = achievement_progress(&achievement, &view->counters);
    const bool is_earned = progress == achievement.goal;
    const bool is_selected = index == view->list.selected;
    const Style quiet = is_selected ? THEME_SELECTED : THEME_QUIET;
    const Style strong = is_selected ? THEME_SELECTED : is_earned ? THEME_GOOD : THEME_PLAIN;
    list_draw_item(grid, &view->list, index, strong, achievement.name);
    int32_t x = line.x + 2 + NAME_COLUMNS;
    if (has_task) {
        draw_text(grid, x, line.y, quiet, achievement.task);
        x += TASK_COLUMNS;
    }
    const int32_t figure_x = line.x + line.width - 1 - FIGURE_COLUMNS;
    draw_meter(grid, x, line.y, figure_x - x - 1, (int32_t)(progress * 1000 / achievement.goal),
               is_earned || is_selected ? strong : THEME_ACCENT, quiet);
    char figure[48] = "earned";
    if (!is_earned) {
        snprintf(figure, sizeof figure, "%" PRId64 "/%" PRId64, progress, achievement.goal);
    }
    draw_text_cut(grid, figure_x, line.y, FIGURE_COLUMNS, strong, figure);
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    View *view = screen->self;
    const bool has_tasks = body.width >= 80;
    const int32_t width = min_i32(body.width, WIDEST);
    const Rect rect = {body.x + (body.width - width) / 2, body.y + 1, width,
                       body.height - (has_tasks ? 2 : 3)};
    const int32_t shown = list_place(&view->list, rect);
    for (int32_t i = 0; i < shown; i++) {
        draw_row(grid, (Rect){rect.x, rect.y + i, rect.width, 1}, view, view->list.top + i,
                 has_tasks);
    }
    list_draw_more(grid, &view->list);
    if (!has_tasks) {
        draw_text(grid, rect.x + 2, body.y + body.height - 1, THEME_PLAIN,
                  achievement_at(view->list.selected).task);
    }
}

static void act(Screen *screen, int32_t action) {
    (void)action;
    screen->is_done = true;
}

static bool use_event(Screen *screen, const Event *event) {
    return list_event(&((View *)screen->self)->list, event);
}

void social_show_achievements(App *app) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .event = use_event};
    const PlayerId player = app->profile->account.id;
    View view = {counters_load(app->profile->db, player), {.count = achievement_count()}};
    char subtitle[48] = "A guest's progress is not kept";
    if (player != PLAYER_GUEST) {
        snprintf(subtitle, sizeof subtitle, "%d of %d earned", achievements_earned(&view.counters),
                 achievement_count());
    }
    Screen screen = {
        .ops = &OPS,
        .self = &view,
        .title = "Achievements",
        .subtitle = subtitle,
        .about = "Every attempt counts, won or not, except try-outs in the editor and studies.",
        .keys = KEY_TABLE(KEYS),
        .wants_mouse = true,
    };
    screen_run(app, &screen);
}
