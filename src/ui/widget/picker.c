#include "ui/widget/picker.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "sim/forecast.h"
#include "sim/tries_range.h"
#include "sim/tries_text.h"
#include "ui/play/play.h"
#include "ui/prepare.h"
#include "ui/screen.h"
#include "ui/widget/list.h"
#include "ui/widget/still.h"
#include "view/chart.h"
#include "view/draw.h"
#include "view/lines.h"
#include "view/theme.h"

enum { FACT_LINES = 6, TRIES_COLUMNS = 4, MOST_BARS = 40, MOST_KEYS = 12, BACK = -1 };

typedef struct {
    Picker *picker;
    List list;
    int32_t action;
    SkillPanel panel;
    double *tries;         /* of each item, for the average player; 0 until it is listed */
    int32_t forecast_item; /* the item that `forecast` and `still` show */
    Forecast forecast;
    TriesRange range;
    Still still;
    bool hides_predictions;
} View;

static void forecast_selected(View *view) {
    const Template *level = view->picker->items[view->list.selected].level;
    if (view->forecast_item == view->list.selected || level == NULL) {
        return;
    }
    view->forecast_item = view->list.selected;
    forecast_free(&view->forecast);
    view->forecast = forecast_level(view->panel.by_skill[SKILL_AVERAGE], level);
    view->range = skill_panel_rate(&view->panel, level);
    still_take(&view->still, level);
}

static void draw_chunks(Grid *grid, Rect line, const Forecast *forecast) {
    const int32_t count = (int32_t)forecast->chunk_count;
    const int32_t x = line.x + draw_text(grid, line.x, line.y, THEME_QUIET, "Hard parts  ");
    const int32_t room = min_i32(line.x + line.width - x, MOST_BARS);
    const int32_t columns = min_i32(room, count * 3);
    for (int32_t i = 0; i < columns; i++) {
        const double difficulty = forecast->chunks[(int64_t)i * count / columns].difficulty;
        draw_put(grid, x + i, line.y, (uint32_t)theme_heat_glyph(difficulty),
                 theme_heat(difficulty));
    }
}

static void draw_facts(Grid *grid, Rect rect, const Template *level, const View *view) {
    const Forecast *forecast = &view->forecast;
    char goal[GOAL_TEXT_BYTES];
    char facts[128];
    snprintf(facts, sizeof facts, "%s, from %d BPM", play_goal_text(level, goal),
             (int)(level->bpm_milli + 500) / 1000);
    draw_text_cut(grid, rect.x, rect.y, rect.width, THEME_TITLE, facts);
    if (!forecast->beatable) {
        draw_text_wrapped(grid, (Rect){rect.x, rect.y + 1, rect.width, rect.height - 1}, ALIGN_LEFT,
                          THEME_BAD, forecast->flaw.message);
        return;
    }
    const int32_t length_y = rect.y + (view->hides_predictions ? 1 : 4);
    const int32_t x = rect.x + draw_text(grid, rect.x, length_y, THEME_QUIET, "Length      ");
    snprintf(facts, sizeof facts, "%d obstacle%s in %.0f s", (int)forecast->row_count,
             forecast->row_count == 1 ? "" : "s", forecast->seconds);
    draw_text_cut(grid, x, length_y, rect.x + rect.width - x, THEME_PLAIN, facts);
    if (view->hides_predictions) {
        return;
    }
    char words[2][TRIES_TEXT_BYTES];
    char range[TRIES_RANGE_BYTES];
    const double share = tries_bar_share(forecast->tries);
    draw_text(grid, rect.x, rect.y + 1, THEME_QUIET, "First clear ");
    snprintf(facts, sizeof facts, "%s, %s", tries_text(forecast->tries, words[0]),
             minutes_text(forecast->minutes, words[1]));
    draw_text_cut(grid, x, rect.y + 1, rect.x + rect.width - x, THEME_PLAIN, facts);
    draw_meter(grid, rect.x, rect.y + 2, x - rect.x - 1, (int32_t)(share * 1000), theme_heat(share),
               THEME_QUIET);
    draw_text_cut(grid, x, rect.y + 2, rect.x + rect.width - x, THEME_PLAIN,
                  tries_range_text(&view->range, range));
    draw_chunks(grid, (Rect){rect.x, rect.y + 3, rect.width, 1}, forecast);
}

static const char *listed_tries(View *view, int32_t index, char out[TRIES_TEXT_BYTES]) {
    const Template *level = view->picker->items[index].level;
    if (level == NULL || view->hides_predictions) {
        return "";
    }
    if (view->tries[index] == 0) {
        view->tries[index] = evaluator_level(view->panel.by_skill[SKILL_AVERAGE], level).tries;
    }
    return tries_number(view->tries[index], out);
}

static int32_t widest_note(const Picker *picker) {
    int32_t widest = 0;
    for (int32_t i = 0; i < picker->count; i++) {
        const char *note = picker->items[i].note;
        widest = max_i32(widest, note != NULL ? text_width(note) : 0);
    }
    return widest;
}

static void draw_list(Grid *grid, Rect rect, View *view) {
    const int32_t note_width = min_i32(widest_note(view->picker), rect.width / 3);
    const int32_t note_x = rect.x + rect.width - 1 - note_width;
    const int32_t tries_x = note_x - (note_width > 0) - TRIES_COLUMNS;
    const int32_t name_width = (view->hides_predictions ? note_x : tries_x) - rect.x - 3;
    draw_text(grid, tries_x - 1, rect.y, THEME_QUIET, view->hides_predictions ? "" : "tries");
    rect.y++;
    rect.height--;
    List *list = &view->list;
    const int32_t shown = list_place(list, rect);
    for (int32_t i = list->top; i < list->top + shown; i++) {
        const PickerItem *item = &view->picker->items[i];
        const Style style = i == list->selected   ? THEME_SELECTED
                            : item->level == NULL ? THEME_BAD
                                                  : THEME_PLAIN;
        const int32_t y = rect.y + i - list->top;
        list_draw_item(grid, list, i, style, "");
        char tries[TRIES_TEXT_BYTES];
        draw_text_cut(grid, rect.x + 2, y, name_width, style, item->name);
        draw_text_right(grid, tries_x, y, TRIES_COLUMNS, style, listed_tries(view, i, tries));
        if (item->note != NULL) {
            draw_text_cut(grid, note_x, y, note_width, i == list->selected ? style : THEME_QUIET,
                          item->note);
        }
    }
    list_draw_more(grid, list);
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    View *view = screen->self;
    const Picker *picker = view->picker;
    body = rect_inset(body, 1, 1);
    if (picker->count == 0) {
        draw_text_wrapped(grid, body, ALIGN_LEFT, THEME_PLAIN,
                          picker->if_empty != NULL ? picker->if_empty
                                                   : "There are no levels here yet.");
        return;
    }
    const int32_t list_width = clamp_i32(body.width * 7 / 16, 28, 48);
    draw_list(grid, (Rect){body.x, body.y, list_width, body.height}, view);
    const Rect side = {body.x + list_width + 2, body.y, body.width - list_width - 2, body.height};
    const PickerItem *item = &picker->items[view->list.selected];
    if (item->level == NULL) {
        draw_text_wrapped(grid, side, ALIGN_LEFT, THEME_BAD, item->problem);
        return;
    }
    forecast_selected(view);
    const char *detail = picker->details != NULL ? picker->details[view->list.selected] : NULL;
    const int32_t height = side.height - FACT_LINES - (detail != NULL);
    if (detail != NULL) {
        draw_text_cut(grid, side.x, side.y + side.height - 1, side.width, THEME_ACCENT, detail);
    }
    still_draw(screen->app, grid, (Rect){side.x, side.y, side.width, height}, &view->still);
    draw_facts(grid, (Rect){side.x, side.y + height + 1, side.width, FACT_LINES - 1}, item->level,
               view);
}

static void act(Screen *screen, int32_t action) {
    View *view = screen->self;
    const Picker *picker = view->picker;
    const Template *level = picker->count > 0 ? picker->items[view->list.selected].level : NULL;
    if (!picker->is_for_players || !prepare_act(screen->app, level, 0, action)) {
        view->action = action;
        screen->is_done = true;
    }
}

static bool use_event(Screen *screen, const Event *event) {
    View *view = screen->self;
    if (list_clicked(&view->list, event)) {
        act(screen, screen->keys.actions[0].id);
    }
    return list_event(&view->list, event);
}

int32_t picker_run(App *app, Picker *picker) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .event = use_event};
    View view = {
        .picker = picker,
        .list = {.count = picker->count, .selected = picker->selected},
        .action = BACK,
        .panel = skill_panel_new(app_timing(app)),
        .tries = memory_new((size_t)picker->count, sizeof(double)),
        .forecast_item = -1,
        .hides_predictions = picker->is_for_players && app->preferences.hides_predictions,
    };
    KeyAction keys[MOST_KEYS + 3];
    int32_t key_count = 0;
    for (; picker->count > 0 && key_count < min_i32(picker->keys.count, MOST_KEYS); key_count++) {
        keys[key_count] = picker->keys.actions[key_count];
    }
    if (picker->is_for_players && picker->count > 0) {
        keys[key_count++] = (KeyAction)PREPARE_PRACTICE_KEY;
        keys[key_count++] = (KeyAction)PREPARE_GHOST_KEY;
    }
    keys[key_count++] = (KeyAction){BACK, "Escape q", "back", "Go back"};
    Screen screen = {
        .ops = &OPS,
        .self = &view,
        .title = picker->title,
        .subtitle = picker->subtitle,
        .about = "The tries and the time are what a first clear is predicted to take an average "
                 "player, on your keyboard, with the tries of a novice and a skilled player below. "
                 "Hard parts shows where in the level the hits are likeliest.",
        .keys = {keys, key_count},
        .wants_mouse = true,
    };
    screen_run(app, &screen);
    picker->selected = view.list.selected;
    forecast_free(&view.forecast);
    skill_panel_free(&view.panel);
    free(view.tries);
    return view.action;
}
