#include "ui/widget/pager.h"

#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "ui/screen.h"
#include "view/draw.h"
#include "view/theme.h"

enum { WIDEST = 100, LINE_BYTES = 4 * WIDEST + 1 };
enum { DO_CLOSE, DO_UP, DO_DOWN, DO_PAGE_UP, DO_PAGE_DOWN, DO_FIRST, DO_LAST };

static const KeyAction KEYS[] = {
    {DO_CLOSE, "Escape q Enter ?", "back", NULL},
    {DO_DOWN, "Down j", "scroll", NULL},
    {DO_UP, "Up k", NULL, NULL},
    {DO_PAGE_DOWN, "Space PageDown", "next page", NULL},
    {DO_PAGE_UP, "PageUp b", NULL, NULL},
    {DO_FIRST, "Home", NULL, NULL},
    {DO_LAST, "End", NULL, NULL},
};

typedef struct {
    const char *text;
    const PagerMark *marks;
    size_t mark_count;
    int32_t top;
    int32_t page;
} Pager;

/* Copies as much of a line as fits, breaking at a space. Returns where the rest starts. */
static const char *take_line(const char *text, int32_t width, char line[LINE_BYTES]) {
    const size_t length = strcspn(text, "\n");
    size_t fit = text_fit(text, width);
    fit = fit < length ? fit : length;
    fit = fit < LINE_BYTES ? fit : LINE_BYTES - 1;
    size_t cut = fit;
    while (fit < length && cut > 0 && text[cut] != ' ') {
        cut--;
    }
    cut = cut == 0 ? fit : cut;
    snprintf(line, LINE_BYTES, "%.*s", (int)cut, text);
    return cut == length ? text + length + (text[length] == '\n')
                         : text + cut + strspn(text + cut, " ");
}

/* Where the second column of "  key   meaning" starts, so that its overflow lines up. */
static int32_t hanging_indent(const char *line, int32_t width) {
    const size_t lead = strspn(line, " ");
    const char *gap = lead == 0 ? NULL : strstr(line + lead, "  ");
    const size_t indent = gap == NULL ? lead : (size_t)(gap - line) + strspn(gap, " ");
    return min_i32((int32_t)indent, width / 2);
}

static void draw_mark(const Pager *pager, Grid *grid, int32_t x, int32_t y, const char *line) {
    const size_t lead = strspn(line, " ");
    for (size_t i = 0; i < pager->mark_count; i++) {
        const PagerMark *mark = &pager->marks[i];
        if (strncmp(line + lead, mark->text, strlen(mark->text)) == 0) {
            draw_text(grid, x + (int32_t)lead, y, mark->style, mark->text);
        }
    }
}

/* Returns the number of lines. With a NULL grid it only counts. */
static int32_t lay_out(const Pager *pager, Grid *grid, Rect rect) {
    const char *text = pager->text;
    const int32_t top = pager->top;
    int32_t count = 0;
    int32_t indent = 0;
    for (bool is_start = true; *text != '\0'; count++) {
        const bool is_heading = is_start && strncmp(text, "# ", 2) == 0;
        const int32_t x = is_start ? 0 : indent;
        char line[LINE_BYTES];
        text = take_line(text + (is_heading ? 2 : 0), rect.width - x, line);
        if (is_start) {
            indent = hanging_indent(line, rect.width);
        }
        is_start = text[-1] == '\n';
        if (grid != NULL && count >= top && count < top + rect.height) {
            draw_text(grid, rect.x + x, rect.y + count - top,
                      is_heading ? THEME_ACCENT : THEME_PLAIN, line);
            draw_mark(pager, grid, rect.x + x, rect.y + count - top, line);
        }
    }
    return count;
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    Pager *pager = screen->self;
    const Rect rect = {body.x + 1, body.y + 1, min_i32(body.width - 2, WIDEST), body.height - 2};
    const int32_t count = lay_out(pager, NULL, rect);
    pager->page = rect.height - 1;
    pager->top = clamp_i32(pager->top, 0, count - rect.height);
    lay_out(pager, grid, rect);
    screen->keys.count = (int32_t)COUNT_OF(KEYS);
    if (pager->top + rect.height < count) {
        draw_text_right(grid, body.x, rect.y + rect.height, body.width - 1, THEME_ACCENT, "more v");
    } else if (count <= rect.height) {
        screen->keys.count = 1;
    }
}

static void act(Screen *screen, int32_t action) {
    Pager *pager = screen->self;
    const int32_t steps[] = {
        [DO_UP] = -1,
        [DO_DOWN] = 1,
        [DO_PAGE_UP] = -pager->page,
        [DO_PAGE_DOWN] = pager->page,
        [DO_FIRST] = -pager->top,
        [DO_LAST] = INT16_MAX,
    };
    pager->top = clamp_i32(pager->top + steps[action], 0, INT16_MAX);
    screen->is_done = action == DO_CLOSE;
}

static bool scroll(Screen *screen, const Event *event) {
    const MouseAction action = event->mouse.action;
    if (event->kind == EVENT_MOUSE && (action == MOUSE_WHEEL_UP || action == MOUSE_WHEEL_DOWN)) {
        act(screen, action == MOUSE_WHEEL_UP ? DO_UP : DO_DOWN);
    }
    return false;
}

void pager_show(App *app, const char *title, const char *text) {
    pager_show_marked(app, title, text, NULL, 0);
}

void pager_show_marked(App *app, const char *title, const char *text, const PagerMark *marks,
                       size_t mark_count) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .event = scroll};
    Pager pager = {.text = text, .marks = marks, .mark_count = mark_count};
    Screen screen = {.ops = &OPS,
                     .self = &pager,
                     .title = title,
                     .keys = KEY_TABLE(KEYS),
                     .has_no_help = true,
                     .wants_mouse = app->screen != NULL && app->screen->wants_mouse};
    screen_run(app, &screen);
}

void pager_show_help(App *app, const char *title, const char *about, KeyTable keys) {
    Buffer text = {0};
    if (about != NULL) {
        buffer_printf(&text, "%s\n\n", about);
    }
    buffer_append(&text, "# Keys\n");
    keys_write_help(keys, &text);
    buffer_append(&text, "\nEsc goes back, and Ctrl-C quits from anywhere.\n");
    char heading[128];
    snprintf(heading, sizeof heading, "Help%s%s", title == NULL ? "" : ": ",
             title == NULL ? "" : title);
    pager_show(app, heading, buffer_text(&text));
    buffer_free(&text);
}
