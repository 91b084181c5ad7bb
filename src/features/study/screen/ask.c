#include "features/study/screen/ask.h"

#include <stdio.h>

#include "base/number.h"
#include "base/text.h"
#include "ui/screen.h"
#include "ui/widget/entry.h"
#include "view/draw.h"
#include "view/theme.h"

enum { DO_ACCEPT, DO_SKIP, DO_LATER, DO_LOWER, DO_HIGHER, DO_GO_BACK };
enum {
    WIDEST = 70,
    POINT_COLUMNS = 6,
    LEAST_LABEL_COLUMNS = 20,
    SCALE_ROWS = 5,
    IGNORE_MOVES_MS = 450
};

/* Going back comes last, so that the first question can leave it off. */
static const KeyAction KEYS[] = {
    {DO_ACCEPT, "Enter", NULL, "Give the answer that the arrows have picked"},
    {DO_SKIP, "Tab", "skip", "Leave this question unanswered"},
    {DO_LATER, "Escape", "stop for now", "Stop; the study goes on from here next time"},
    {DO_LOWER, "Left Up", NULL, NULL},
    {DO_HIGHER, "Right Down", NULL, NULL},
    {DO_GO_BACK, "Backspace", "previous", "Answer the previous question again"},
};

static const KeyAction TEXT_KEYS[] = {
    {DO_ACCEPT, "Enter", "go on", NULL},
    {DO_SKIP, "Tab", "skip", NULL},
    {DO_LATER, "Escape", "stop for now", NULL},
};

typedef struct {
    const Question *question;
    Reply reply;
    Entry entry;
    Rect places[QUESTION_MOST_POINTS];
} View;

static void draw_scale(Grid *grid, Rect rect, View *view) {
    const Question *question = view->question;
    const Rect row = rect_centred((Rect){rect.x, rect.y, rect.width, 3},
                                  question->points * POINT_COLUMNS - 1, 3);
    for (int32_t i = 0; i < question->points; i++) {
        const bool is_picked = view->reply.value == i + 1;
        view->places[i] = (Rect){row.x + i * POINT_COLUMNS, row.y, POINT_COLUMNS - 1, 3};
        const Rect inside = draw_box(grid, view->places[i], is_picked ? THEME_ACCENT : THEME_QUIET,
                                     THEME_PLAIN, NULL);
        draw_textf(grid, inside.x, inside.y, is_picked ? THEME_SELECTED : THEME_TITLE, " %d ",
                   i + 1);
    }
    const Rect ends = rect_centred((Rect){rect.x, rect.y + 3, rect.width, 2}, row.width + 8, 2);
    const int32_t half = max_i32(ends.width / 2 - 1, LEAST_LABEL_COLUMNS);
    const int32_t middle = ends.x + ends.width / 2;
    draw_text_wrapped(grid, (Rect){middle - 1 - half, ends.y, half, 4}, ALIGN_LEFT, THEME_PLAIN,
                      question->labels[0]);
    draw_text_wrapped(grid, (Rect){middle + 2, ends.y, half, 4}, ALIGN_RIGHT, THEME_PLAIN,
                      question->labels[question->points - 1]);
}

static void draw_choices(Grid *grid, Rect rect, View *view) {
    int32_t widest = 0;
    for (int32_t i = 0; i < view->question->points; i++) {
        widest = max_i32(widest, text_width(view->question->labels[i]));
    }
    rect = rect_centred(rect, widest + 5, rect.height);
    for (int32_t i = 0; i < view->question->points; i++) {
        const bool is_picked = view->reply.value == i + 1;
        const Style style = is_picked ? THEME_SELECTED : THEME_PLAIN;
        view->places[i] = (Rect){rect.x, rect.y + i, rect.width, 1};
        draw_fill(grid, view->places[i], ' ', style);
        draw_textf(grid, rect.x + 1, rect.y + i, is_picked ? style : THEME_TITLE, "%d", i + 1);
        draw_text_cut(grid, rect.x + 4, rect.y + i, rect.width - 4, style,
                      view->question->labels[i]);
    }
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    View *view = screen->self;
    const Question *question = view->question;
    const int32_t width = min_i32(body.width - 2, WIDEST);
    const int32_t lines =
        draw_text_wrapped(NULL, (Rect){0, 0, width, 0}, ALIGN_CENTRE, THEME_TITLE, question->text);
    const int32_t rows = question->kind == QUESTION_CHOICE ? question->points : SCALE_ROWS;
    const Rect rect = rect_centred(body, width, lines + rows + 3);
    const Rect below = {rect.x, rect.y + lines + 1, width, rows};
    draw_text_wrapped(grid, rect, ALIGN_CENTRE, THEME_TITLE, question->text);
    char hint[64] = "Please leave out your name and anyone else's.";
    if (question->kind == QUESTION_FREE_TEXT) {
        const Rect box = {below.x, below.y, width, 3};
        entry_draw(grid, draw_box(grid, box, THEME_QUIET, THEME_PLAIN, NULL), &view->entry);
    } else {
        if (question->kind == QUESTION_SCALE) {
            draw_scale(grid, below, view);
        } else {
            draw_choices(grid, below, view);
        }
        snprintf(hint, sizeof hint, "Press 1 to %d", question->points);
    }
    if (rect.height > lines + rows + 2) {
        draw_text_centred(grid, rect.x, below.y + rows + 1, width, THEME_QUIET, hint);
    }
}

static void finish(Screen *screen, ReplyKind kind) {
    ((View *)screen->self)->reply.kind = kind;
    screen->is_done = true;
}

static void act(Screen *screen, int32_t action) {
    View *view = screen->self;
    Reply *reply = &view->reply;
    const int32_t points = view->question->points;
    if (action == DO_LOWER || action == DO_HIGHER) {
        const int32_t first = view->question->kind == QUESTION_SCALE ? (points + 1) / 2 : 1;
        reply->value = reply->value == 0
                           ? first
                           : clamp_i32(reply->value + (action == DO_LOWER ? -1 : 1), 1, points);
    } else if (action == DO_SKIP) {
        *reply = (Reply){0};
        finish(screen, REPLY_GIVEN);
    } else if (action != DO_ACCEPT) {
        finish(screen, action == DO_GO_BACK ? REPLY_GO_BACK : REPLY_LATER);
    } else if (reply->value > 0 || view->question->kind == QUESTION_FREE_TEXT) {
        finish(screen, REPLY_GIVEN);
    }
}

/* 0 if the event picks no answer. */
static int32_t picked_by(const View *view, const Event *event) {
    for (int32_t i = 0; i < view->question->points; i++) {
        const Rect hit =
            rect_overlap(view->places[i], (Rect){event->mouse.x, event->mouse.y, 1, 1});
        if (event->kind == EVENT_KEY
                ? event->key.text == (uint32_t)('1' + i) && event->key.phase != PHASE_REPEAT
                : event->kind == EVENT_MOUSE && event->mouse.action == MOUSE_CLICK &&
                      hit.width > 0 && hit.height > 0) {
            return i + 1;
        }
    }
    return 0;
}

static bool use_event(Screen *screen, const Event *event) {
    View *view = screen->self;
    if (view->question->kind == QUESTION_FREE_TEXT) {
        return entry_event(&view->entry, event);
    }
    const int32_t value = picked_by(view, event);
    if (value > 0) {
        view->reply.value = value;
        finish(screen, REPLY_GIVEN);
    }
    return value > 0;
}

Reply ask_question(App *app, const char *title, const Question *question, int32_t index,
                   int32_t count) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .event = use_event};
    const bool is_text = question->kind == QUESTION_FREE_TEXT;
    View view = {.question = question};
    view.entry = entry_start(view.reply.text, sizeof view.reply.text);
    char subtitle[48];
    snprintf(subtitle, sizeof subtitle, "Question %d of %d", index + 1, count);
    Screen screen = {.ops = &OPS,
                     .self = &view,
                     .title = title,
                     .subtitle = subtitle,
                     .about = "Press the number of your answer. There are no wrong ones.",
                     .keys = is_text ? KEY_TABLE(TEXT_KEYS) : KEY_TABLE(KEYS),
                     .has_no_help = is_text,
                     .wants_mouse = true,
                     .ignore_moves_ms = index == 0 && !is_text ? IGNORE_MOVES_MS : 0};
    screen.keys.count -= !is_text && index == 0;
    screen_run(app, &screen);
    return view.reply;
}
