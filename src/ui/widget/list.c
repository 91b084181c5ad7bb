#include "ui/widget/list.h"

#include "base/number.h"
#include "ui/keys.h"
#include "view/draw.h"
#include "view/theme.h"

enum { GO_UP, GO_DOWN, GO_PAGE_UP, GO_PAGE_DOWN, GO_FIRST, GO_LAST };

static const KeyAction KEYS[] = {
    {GO_UP, "Up k", NULL, NULL},        {GO_DOWN, "Down j", NULL, NULL},
    {GO_PAGE_UP, "PageUp", NULL, NULL}, {GO_PAGE_DOWN, "PageDown", NULL, NULL},
    {GO_FIRST, "Home", NULL, NULL},     {GO_LAST, "End", NULL, NULL},
};

static void select_item(List *list, int32_t index) {
    list->selected = clamp_i32(index, 0, list->count - 1);
}

int32_t list_place(List *list, Rect rect) {
    list->rect = rect;
    select_item(list, list->selected);
    list->top = clamp_i32(list->top, list->selected - rect.height + 1, list->selected);
    list->top = clamp_i32(list->top, 0, list->count - rect.height);
    return clamp_i32(list->count - list->top, 0, rect.height);
}

static int32_t item_at(const List *list, const Event *event) {
    const Rect rect = list->rect;
    const MouseEvent mouse = event->mouse;
    if (event->kind != EVENT_MOUSE || mouse.action != MOUSE_CLICK ||
        !rect_holds(rect, mouse.x, mouse.y)) {
        return -1;
    }
    const int32_t index = list->top + mouse.y - rect.y;
    return index < list->count ? index : -1;
}

bool list_clicked(const List *list, const Event *event) {
    return item_at(list, event) == list->selected;
}

static bool use_mouse(List *list, const Event *event) {
    const MouseAction action = event->mouse.action;
    if (action == MOUSE_WHEEL_UP || action == MOUSE_WHEEL_DOWN) {
        select_item(list, list->selected + (action == MOUSE_WHEEL_UP ? -1 : 1));
        return true;
    }
    const int32_t index = item_at(list, event);
    if (index >= 0) {
        list->selected = index;
    }
    return index >= 0;
}

bool list_event(List *list, const Event *event) {
    if (event->kind == EVENT_MOUSE) {
        return use_mouse(list, event);
    }
    if (event->kind != EVENT_KEY || event->key.phase == PHASE_RELEASE) {
        return false;
    }
    const int32_t go = keys_find(KEY_TABLE(KEYS), &event->key);
    const int32_t page = max_i32(1, list->rect.height - 1);
    const int32_t last = list->count - 1;
    const int32_t at = list->selected;
    const int32_t targets[] = {
        [GO_UP] = at == 0 ? last : at - 1,
        [GO_DOWN] = at == last ? 0 : at + 1,
        [GO_PAGE_UP] = at - page,
        [GO_PAGE_DOWN] = at + page,
        [GO_FIRST] = 0,
        [GO_LAST] = last,
    };
    if (go >= 0) {
        select_item(list, targets[go]);
    }
    return go >= 0;
}

void list_draw_item(Grid *grid, const List *list, int32_t index, Style style, const char *text) {
    const Rect line = {list->rect.x, list->rect.y + index - list->top, list->rect.width, 1};
    if (index == list->selected) {
        style = THEME_SELECTED;
        draw_fill(grid, line, ' ', style);
        draw_put(grid, line.x, line.y, '>', style);
    }
    draw_text_cut(grid, line.x + 2, line.y, line.width - 2, style, text);
}

void list_draw_more(Grid *grid, const List *list) {
    const Rect rect = list->rect;
    if (list->top > 0) {
        draw_put(grid, rect.x + rect.width - 1, rect.y, '^', THEME_ACCENT);
    }
    if (list->top + rect.height < list->count) {
        draw_put(grid, rect.x + rect.width - 1, rect.y + rect.height - 1, 'v', THEME_ACCENT);
    }
}
