#include "features/training/coach_screen.h"

#include "features/training/training.h"
#include <stdio.h>

#include "base/number.h"
#include "ui/review.h"
#include "ui/screen.h"
#include "view/draw.h"
#include "view/lines.h"
#include "view/theme.h"

enum { MOST_WIDTH = 90, HEIGHT = 5 + TOPIC_COUNT, NAME_COLUMNS = 18, FIGURE_COLUMNS = 30 };

typedef struct {
    const CoachScreen *board;
    TrainingChoice choice;
    char standing[STANDING_BYTES];
} View;

static const char *standing(const MoveProgress *move) {
    static const char *const WORDS[] = {"learning", "learning", "steady", "good", "mastered"};
    return move->passes + move->deaths == 0 ? "not tried"
                                            : WORDS[min_i32(move->mastery_milli / 225, 4)];
}

static void draw_move(Grid *grid, Rect line, const CoachScreen *board, Topic topic) {
    const MoveProgress *move = &board->coach.moves[topic];
    const bool is_known = coach_knows(&board->coach, topic);
    draw_text(grid, line.x, line.y, is_known ? THEME_ACCENT : THEME_QUIET, topic_symbol(topic));
    draw_text(grid, line.x + 4, line.y, is_known ? THEME_PLAIN : THEME_QUIET, topic_label(topic));
    const int32_t width = line.width - NAME_COLUMNS - FIGURE_COLUMNS;
    const int32_t x = line.x + NAME_COLUMNS + width + 1;
    if (!is_known) {
        draw_text(grid, line.x + NAME_COLUMNS, line.y, THEME_QUIET, "still to come");
        return;
    }
    draw_meter(grid, line.x + NAME_COLUMNS, line.y, width, move->mastery_milli,
               topic == coach_most_drilled(&board->coach) ? THEME_WARNING : THEME_GOOD,
               THEME_QUIET);
    const int32_t change = (move->mastery_milli - board->before.moves[topic].mastery_milli) / 10;
    if (change != 0) {
        draw_textf(grid, x, line.y, change > 0 ? THEME_GOOD : THEME_WARNING, "%+3d", (int)change);
    }
    draw_text(grid, x + 5, line.y, THEME_PLAIN, standing(move));
    draw_textf(grid, x + 14, line.y, THEME_QUIET, "%8d %6d", (int)min_i32(move->passes, 999999),
               (int)min_i32(move->deaths, 999999));
}

static void draw_headline(Grid *grid, Rect rect, const CoachScreen *board) {
    const PlayResult *result = &board->result;
    char text[160];
    if (result->attempts == 0) {
        draw_text_wrapped(grid, (Rect){rect.x, rect.y, rect.width, 2}, ALIGN_CENTRE, THEME_TITLE,
                          mode_descriptor(mode_of(&TRAINING_MODE))->summary);
        return;
    }
    const bool is_praised = result->end == PLAY_WON && result->run.score > 0;
    const char *verdict = result->end == PLAY_WON ? "Finished." : "Stopped early.";
    snprintf(text, sizeof text, "%s Score %lld, with %d passed and %d missed",
             is_praised ? "Well run!" : verdict, (long long)result->run.score,
             (int)result->run.tally.rows, (int)result->deaths);
    draw_text_centred(grid, rect.x, rect.y, rect.width, is_praised ? THEME_GOOD : THEME_WARNING,
                      text);
}

static void draw_outlook(Grid *grid, Rect rect, const Coach *coach) {
    int32_t met = 0;
    int32_t all = 0;
    for (int32_t i = 0; i < DRILL_COUNT; i++) {
        all += DRILLS[i].second != ACTION_NONE;
        met += DRILLS[i].second != ACTION_NONE && i < coach->known;
    }
    draw_textf(grid, rect.x, rect.y, THEME_PLAIN, "Combinations %d of %d     Your style: %s",
               (int)met, (int)all, PLAY_STYLE_NAMES[coach_style(coach)]);
    const Topic weakest = coach_most_drilled(coach);
    const bool has_late_lesson =
        coach->known >= LESSON_COUNT && coach->late_lessons < LATE_LESSON_COUNT;
    char name[64];
    if (weakest != ACTION_NONE) {
        draw_textf(grid, rect.x, rect.y + 1, THEME_WARNING, "To work on: %s", topic_label(weakest));
    } else if (coach->known < DRILLS_IN_TURN || has_late_lesson) {
        drill_name(DRILLS[has_late_lesson ? LATE_LESSONS[coach->late_lessons] : coach->known], name,
                   sizeof name);
        draw_textf(grid, rect.x, rect.y + 1, THEME_ACCENT, "Coming up: %s", name);
    }
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    const View *view = screen->self;
    const CoachScreen *board = view->board;
    body = still_draw_above(screen->app, grid, body, HEIGHT, &board->still);
    const Rect rect =
        rect_centred(rect_inset(body, body.width > 70 ? 4 : 1, 0), MOST_WIDTH, HEIGHT);
    draw_headline(grid, rect, board);
    draw_text_centred(grid, rect.x, rect.y + 1, rect.width, THEME_ACCENT, view->standing);
    draw_text_right(grid, rect.x, rect.y + 2, rect.width, THEME_QUIET, "passed missed");
    for (Topic topic = ACTION_LEFT; topic < TOPIC_COUNT; topic++) {
        draw_move(grid, (Rect){rect.x, rect.y + 2 + topic, rect.width, 1}, board, topic);
    }
    draw_outlook(grid, (Rect){rect.x, rect.y + 3 + TOPIC_COUNT, rect.width, 2}, &board->coach);
}

static void act(Screen *screen, int32_t action) {
    View *view = screen->self;
    if (!review_act(screen->app, mode_of(&TRAINING_MODE), action)) {
        view->choice = (TrainingChoice)action;
        screen->is_done = true;
    }
}

TrainingChoice coach_screen_show(App *app, const CoachScreen *board) {
    static const ScreenOps OPS = {.draw = draw, .act = act};
    const bool follows_play = board->result.attempts > 0;
    const KeyAction keys[] = {
        {TRAINING_GO, "Enter Space", "train", "Run ten drills"},
        {TRAINING_LESSONS, "l", "lessons", "Go through the lessons again"},
        follows_play ? (KeyAction)REVIEW_WATCH_KEY : (KeyAction){.keys = ""},
        REVIEW_BOARD_KEY,
        {TRAINING_BACK, "Escape q", "back", "Go back"},
    };
    View view = {.board = board, .choice = TRAINING_BACK};
    if (follows_play) {
        review_standing(app, mode_of(&TRAINING_MODE), NULL, view.standing);
    }
    Screen screen = {
        .ops = &OPS,
        .self = &view,
        .title = "Training",
        .about = "A bar fills as you pass that move and slips back when you miss it; the figure "
                 "beside it is its change over the last visit. The next visit starts from here.",
        .keys = KEY_TABLE(keys),
        .ignore_moves_ms = follows_play ? REVIEW_IGNORE_MOVES_MS : 0,
    };
    screen_run(app, &screen);
    return view.choice;
}
