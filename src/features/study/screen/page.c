#include "features/study/screen/page.h"

#include "base/number.h"
#include "ui/screen.h"
#include "view/draw.h"
#include "view/theme.h"

enum { WIDEST = 76, TITLE_ROWS = 2 };

typedef struct {
    const char *title;
    const char *text;
    int32_t top;
    int32_t answer;
} Page;

static void draw(Screen *screen, Grid *grid, Rect body) {
    Page *page = screen->self;
    const int32_t width = min_i32(body.width - 2, WIDEST);
    const int32_t lines =
        draw_text_wrapped(NULL, (Rect){0, 0, width, 0}, ALIGN_LEFT, THEME_PLAIN, page->text);
    const Rect rect = rect_centred(body, width, lines + TITLE_ROWS + 1);
    const int32_t shown = rect.height - TITLE_ROWS - 1;
    page->top = clamp_i32(page->top, 0, lines - shown);
    draw_text_wrapped(grid,
                      (Rect){rect.x, rect.y + TITLE_ROWS - page->top, width, page->top + shown},
                      ALIGN_LEFT, THEME_PLAIN, page->text);
    draw_fill(grid, (Rect){body.x, body.y, body.width, rect.y + TITLE_ROWS - body.y}, ' ',
              THEME_PLAIN);
    draw_text_cut(grid, rect.x, rect.y, width, THEME_TITLE, page->title);
    if (page->top + shown < lines) {
        draw_text_right(grid, rect.x, rect.y + rect.height - 1, width, THEME_ACCENT,
                        "Down for more");
    }
}

static void act(Screen *screen, int32_t action) {
    ((Page *)screen->self)->answer = action;
    screen->is_done = true;
}

static bool use_event(Screen *screen, const Event *event) {
    Page *page = screen->self;
    if (event->kind != EVENT_KEY) {
        return false;
    }
    const int32_t step = keys_match("Down j PageDown", &event->key, MATCH_EXACT) -
                         keys_match("Up k PageUp", &event->key, MATCH_EXACT);
    page->top += 3 * step;
    return step != 0;
}

int32_t page_ask(App *app, const char *title, const char *text, KeyTable keys) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .event = use_event};
    Page page = {title, text, 0, -1};
    screen_run(app, &(Screen){.ops = &OPS, .self = &page, .keys = keys, .has_no_help = true});
    return page.answer;
}
