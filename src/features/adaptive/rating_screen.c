/* The step after the results, at which one key says how hard the level was. */
#include "base/number.h"
#include "base/text.h"
#include "features/adaptive/screens.h"
#include "ui/screen.h"
#include "view/draw.h"
#include "view/theme.h"

enum { DO_LOWER = RATING_HIGHEST + 1, DO_HIGHER, DO_FUN, DO_DULL, DO_ACCEPT, DO_STOP };
enum { TEXT_ROWS = 5, CHOICE_COLUMNS = 12 };

static const char *const ANSWERS[RATING_HIGHEST] = {"too easy", "easy", "fair", "hard", "too hard"};

typedef struct {
    const Still *ending;
    Rating rating;
    int32_t cursor; /* RATING_SKIPPED until an arrow is pressed */
    Rect places[RATING_HIGHEST];
    bool goes_on;
} RatingForm;

static void draw_answer(Grid *grid, const RatingForm *form, int32_t answer) {
    const Rect place = form->places[answer - 1];
    const char *text = ANSWERS[answer - 1];
    const int32_t x = place.x + (place.width - text_width(text) - 2) / 2;
    draw_put(grid, x, place.y, (uint32_t)('0' + answer), THEME_ACCENT);
    draw_text(grid, x + 2, place.y, THEME_PLAIN, text);
    if (answer == form->cursor) {
        draw_put(grid, x - 1, place.y, '[', THEME_PLAIN);
        draw_put(grid, x + 2 + text_width(text), place.y, ']', THEME_PLAIN);
        draw_restyle(grid, (Rect){x - 1, place.y, text_width(text) + 4, 1}, THEME_SELECTED);
    }
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    RatingForm *form = screen->self;
    const Rect page = still_draw_above(screen->app, grid, body, TEXT_ROWS, form->ending);
    const int32_t left = page.x + (page.width - CHOICE_COLUMNS * RATING_HIGHEST) / 2;
    draw_text_centred(grid, page.x, page.y, page.width, THEME_TITLE, "How hard was it?");
    for (int32_t i = 0; i < RATING_HIGHEST; i++) {
        form->places[i] = (Rect){left + i * CHOICE_COLUMNS, page.y + 1, CHOICE_COLUMNS, 1};
        draw_answer(grid, form, i + 1);
    }
    const int32_t fun = form->rating.fun;
    draw_text_centred(grid, page.x, page.y + 3, page.width,
                      fun == RATING_SKIPPED ? THEME_QUIET : THEME_GOOD,
                      fun == RATING_SKIPPED   ? "If you like, add + for fun or - for dull first."
                      : fun == RATING_HIGHEST ? "It was fun."
                                              : "It was dull.");
}

static void act(Screen *screen, int32_t action) {
    RatingForm *form = screen->self;
    if (action == DO_LOWER || action == DO_HIGHER) {
        const int32_t moved = form->cursor + (action == DO_LOWER ? -1 : 1);
        form->cursor = form->cursor == RATING_SKIPPED
                           ? (RATING_LOWEST + RATING_HIGHEST) / 2
                           : clamp_i32(moved, RATING_LOWEST, RATING_HIGHEST);
    } else if (action == DO_FUN || action == DO_DULL) {
        form->rating.fun = action == DO_FUN ? RATING_HIGHEST : RATING_LOWEST;
    } else {
        form->goes_on = action != DO_STOP;
        if (form->goes_on) {
            form->rating.difficulty = action == DO_ACCEPT ? form->cursor : action;
        }
        screen->is_done = true;
    }
}

static bool use_event(Screen *screen, const Event *event) {
    const RatingForm *form = screen->self;
    if (event->kind != EVENT_MOUSE || event->mouse.action != MOUSE_CLICK) {
        /* An Enter that is still held from the results does not skip this step. */
        return event->kind == EVENT_KEY && event->key.phase == PHASE_REPEAT;
    }
    for (int32_t i = 0; i < RATING_HIGHEST; i++) {
        if (rect_holds(form->places[i], event->mouse.x, event->mouse.y)) {
            act(screen, i + 1);
        }
    }
    return true;
}

bool rating_ask(App *app, const Results *results, Rating *rating) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .event = use_event};
    static const KeyAction KEYS[] = {
        {1, "1", "to 5 answer", "Too easy"},
        {2, "2", NULL, "Easy"},
        {3, "3", NULL, "Fair"},
        {4, "4", NULL, "Hard"},
        {5, "5", NULL, "Too hard"},
        {DO_LOWER, "Left", NULL, "Point at a lower answer"},
        {DO_HIGHER, "Right", NULL, "Point at a higher answer"},
        {DO_FUN, "+ = Up", NULL, "Say that it was fun"},
        {DO_DULL, "- Down", NULL, "Say that it was dull"},
        {DO_ACCEPT, "Enter", "skip", "Take the answer pointed at; with none, skip"},
        {DO_STOP, "Escape q", "back", "Stop playing for now"},
    };
    RatingForm form = {.ending = &results->ending};
    Screen screen = {
        .ops = &OPS,
        .self = &form,
        .title = results->name,
        .about = "Your answer makes the next level harder or easier. If you skip it, "
                 "the game goes by how often you were hit.",
        .keys = KEY_TABLE(KEYS),
        .wants_mouse = true,
    };
    screen_run(app, &screen);
    *rating = form.rating;
    return form.goes_on && !app->is_leaving;
}
