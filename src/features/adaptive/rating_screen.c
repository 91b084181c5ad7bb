/* The screen that asks how hard and how much fun a level was. */
#include "base/number.h"
#include "base/text.h"
#include "features/adaptive/screens.h"
#include "ui/screen.h"
#include "view/draw.h"
#include "view/theme.h"

enum { DO_LOWER = RATING_HIGHEST + 1, DO_HIGHER, DO_ACCEPT, DO_UNDO, DO_STOP };
enum { QUESTION_COUNT = 2, QUESTION_ROWS = 3 };
enum { NARROW_CHOICE = 12, WIDE_CHOICE = 14 };

typedef struct {
    const char *text;
    const char *answers[RATING_HIGHEST];
} Question;

static const Question QUESTIONS[QUESTION_COUNT] = {
    {"How hard was it?", {"too easy", "easy", "fair", "hard", "too hard"}},
    {"How much fun was it?", {"none", "a little", "some", "a lot", "loads"}},
};

typedef struct {
    const Results *results;
    int32_t answers[QUESTION_COUNT];
    int32_t question;
    int32_t cursor; /* RATING_SKIPPED until an arrow is pressed */
    Rect places[QUESTION_COUNT][RATING_HIGHEST];
    bool goes_on;
} RatingForm;

static void draw_answer(Grid *grid, const RatingForm *form, int32_t question, int32_t answer) {
    const Rect place = form->places[question][answer - 1];
    const char *text = QUESTIONS[question].answers[answer - 1];
    const bool is_asked = question == form->question;
    const int32_t x = place.x + (place.width - text_width(text) - 2) / 2;
    draw_put(grid, x, place.y, (uint32_t)('0' + answer), is_asked ? THEME_ACCENT : THEME_QUIET);
    draw_text(grid, x + 2, place.y, is_asked ? THEME_PLAIN : THEME_QUIET, text);
    if (answer == (is_asked ? form->cursor : form->answers[question])) {
        draw_put(grid, x - 1, place.y, '[', THEME_PLAIN);
        draw_put(grid, x + 2 + text_width(text), place.y, ']', THEME_PLAIN);
        draw_restyle(grid, (Rect){x - 1, place.y, text_width(text) + 4, 1}, THEME_SELECTED);
    }
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    RatingForm *form = screen->self;
    int32_t y =
        results_draw(screen->app, grid, body, form->results, QUESTION_COUNT * QUESTION_ROWS).y + 1;
    const int32_t width = body.width >= WIDE_CHOICE * RATING_HIGHEST ? WIDE_CHOICE : NARROW_CHOICE;
    const int32_t left = body.x + (body.width - width * RATING_HIGHEST) / 2;
    for (int32_t question = 0; question < QUESTION_COUNT; question++, y += QUESTION_ROWS) {
        draw_text_centred(grid, body.x, y, body.width,
                          question == form->question ? THEME_TITLE : THEME_QUIET,
                          QUESTIONS[question].text);
        for (int32_t i = 0; i < RATING_HIGHEST; i++) {
            form->places[question][i] = (Rect){left + i * width, y + 1, width, 1};
            draw_answer(grid, form, question, i + 1);
        }
    }
}

static void answer(Screen *screen, int32_t value) {
    RatingForm *form = screen->self;
    form->answers[form->question] = value;
    form->cursor = RATING_SKIPPED;
    form->goes_on = value == RATING_SKIPPED || form->question == QUESTION_COUNT - 1;
    form->question += form->goes_on ? 0 : 1;
    screen->is_done = form->goes_on;
}

static void act(Screen *screen, int32_t action) {
    RatingForm *form = screen->self;
    if (action <= RATING_HIGHEST) {
        answer(screen, action);
    } else if (action == DO_LOWER || action == DO_HIGHER) {
        const int32_t moved = form->cursor + (action == DO_LOWER ? -1 : 1);
        form->cursor = form->cursor == RATING_SKIPPED
                           ? (RATING_LOWEST + RATING_HIGHEST) / 2
                           : clamp_i32(moved, RATING_LOWEST, RATING_HIGHEST);
    } else if (action == DO_ACCEPT) {
        answer(screen, form->cursor);
    } else if (action == DO_UNDO) {
        form->question = 0;
        form->answers[0] = RATING_SKIPPED;
    } else if (action == DO_STOP) {
        screen->is_done = true;
    } else {
        review_act(screen->app, MODE_LEVEL, action);
    }
}

static bool use_event(Screen *screen, const Event *event) {
    const RatingForm *form = screen->self;
    if (event->kind != EVENT_MOUSE || event->mouse.action != MOUSE_CLICK) {
        /* A held digit answers one question, not both. */
        return event->kind == EVENT_KEY && event->key.phase == PHASE_REPEAT;
    }
    for (int32_t i = 0; i < RATING_HIGHEST; i++) {
        if (rect_holds(form->places[form->question][i], event->mouse.x, event->mouse.y)) {
            answer(screen, i + 1);
            break;
        }
    }
    return true;
}

bool rating_ask(App *app, const Results *results, Rating *rating) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .event = use_event};
    static const KeyAction KEYS[] = {
        {1, "1", "to 5 answer", "Too easy; no fun"},
        {2, "2", NULL, "Easy; a little fun"},
        {3, "3", NULL, "Fair; some fun"},
        {4, "4", NULL, "Hard; a lot of fun"},
        {5, "5", NULL, "Too hard; loads of fun"},
        {DO_LOWER, "Left", NULL, "Point at a lower answer"},
        {DO_HIGHER, "Right", NULL, "Point at a higher answer"},
        {DO_ACCEPT, "Enter", "skip", "Take the answer pointed at; with none, skip"},
        {DO_UNDO, "Backspace", NULL, "Change the first answer"},
        REVIEW_WATCH_KEY,
        {DO_STOP, "Escape q", "back", "Stop playing for now"},
    };
    RatingForm form = {.results = results};
    Screen screen = {
        .ops = &OPS,
        .self = &form,
        .title = results->name,
        .about = "Your answers make the next level harder or easier. If you skip them, "
                 "the game goes by how often you were hit.",
        .keys = KEY_TABLE(KEYS),
        .wants_mouse = true,
        .ignore_moves_ms = REVIEW_IGNORE_MOVES_MS,
    };
    screen_run(app, &screen);
    *rating = (Rating){.difficulty = form.answers[0], .fun = form.answers[1]};
    return form.goes_on && !app->is_leaving;
}
