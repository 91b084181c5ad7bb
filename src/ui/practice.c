#include "ui/practice.h"

#include <stdio.h>

#include "base/number.h"
#include "base/text.h"
#include "ui/play/play.h"
#include "ui/review.h"
#include "ui/screen.h"
#include "ui/widget/list.h"
#include "ui/widget/still.h"
#include "view/draw.h"
#include "view/theme.h"

enum { ROW_PART, ROW_SPEED, ROW_LOOP, ROW_COUNT };
enum { DO_START, DO_LESS, DO_MORE, DO_BACK };
enum {
    SPEED_STEP = 10,
    FORM_COLUMNS = 50,
    FORM_ROWS = ROW_COUNT + 4,
    LINE_BYTES = 64 + TEMPLATE_NAME_BYTES
};

static const KeyAction KEYS[] = {
    {DO_START, "Enter Space", "start", "Start practising"},
    {DO_LESS, "Left h -", NULL, "The value before"},
    {DO_MORE, "Right l + =", "or Left change", "The value after"},
    {DO_BACK, "Escape q", "back", "Leave practice"},
};

typedef struct {
    const Template *level;
    int32_t part_count;
    int32_t part;
    int32_t setup[PRACTICE_SETUP_COUNT];
    const char *news; /* of the last run; may be NULL */
    int32_t clears;   /* of a loop, in a row */
    char status[LINE_BYTES];

    List list;
    bool is_started;
    char part_name[TEMPLATE_NAME_BYTES];
    Still still;
} Practice;

static void pick_part(Practice *practice, int32_t part) {
    practice->part = clamp_i32(part, 0, practice->part_count - 1);
    Level level = level_start(practice->level);
    Chunk chunk = {.name = ""};
    for (int32_t index = 0; index <= practice->part; index++) {
        level_next(&level, &chunk);
    }
    text_copy_safe(practice->part_name, sizeof practice->part_name, chunk.name);
    still_take_start(&practice->still,
                     &(ModeStart){.level = practice->level, .first_chunk = practice->part});
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    Practice *practice = screen->self;
    const Rect page = still_draw_above(screen->app, grid, body, FORM_ROWS, &practice->still);
    char rows[ROW_COUNT][LINE_BYTES];
    snprintf(rows[ROW_PART], LINE_BYTES, "Start at   < part %d of %d >  %s",
             (int)practice->part + 1, (int)practice->part_count, practice->part_name);
    snprintf(rows[ROW_SPEED], LINE_BYTES, "Speed      < %d%% >",
             (int)practice->setup[PRACTICE_SPEED]);
    snprintf(rows[ROW_LOOP], LINE_BYTES, "Then       < %s >",
             practice->setup[PRACTICE_LOOPS] ? "loop this part" : "run on to the end");
    if (practice->news != NULL) {
        draw_text_centred(grid, page.x, page.y, page.width, THEME_GOOD, practice->news);
    }
    list_place(&practice->list, (Rect){page.x + (page.width - FORM_COLUMNS) / 2, page.y + 1,
                                       FORM_COLUMNS, ROW_COUNT});
    for (int32_t row = 0; row < ROW_COUNT; row++) {
        list_draw_item(grid, &practice->list, row, THEME_PLAIN, rows[row]);
    }
    draw_text_centred(grid, page.x, page.y + ROW_COUNT + 2, page.width, THEME_QUIET,
                      "Every part is a checkpoint. Practice wins no stars or coins.");
}

static void change(Practice *practice, int32_t direction) {
    int32_t *setup = practice->setup;
    if (practice->list.selected == ROW_PART) {
        pick_part(practice,
                  (practice->part + direction + practice->part_count) % practice->part_count);
    } else if (practice->list.selected == ROW_SPEED) {
        setup[PRACTICE_SPEED] =
            clamp_i32(setup[PRACTICE_SPEED] + direction * SPEED_STEP, PRACTICE_LEAST_SPEED, 100);
    } else {
        setup[PRACTICE_LOOPS] = !setup[PRACTICE_LOOPS];
    }
}

static void act(Screen *screen, int32_t action) {
    Practice *practice = screen->self;
    if (action == DO_LESS || action == DO_MORE) {
        change(practice, action == DO_LESS ? -1 : 1);
    } else {
        practice->is_started = action == DO_START;
        screen->is_done = true;
    }
}

static bool use_event(Screen *screen, const Event *event) {
    Practice *practice = screen->self;
    if (list_clicked(&practice->list, event)) {
        change(practice, 1);
    }
    return list_event(&practice->list, event);
}

/* Returns false if the person leaves. */
static bool ask(App *app, Practice *practice) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .event = use_event};
    practice->is_started = false;
    Screen screen = {.ops = &OPS,
                     .self = practice,
                     .title = "Practice",
                     .subtitle = practice->level->name,
                     .about = "A hit goes back only to the start of its part. The music slows down "
                              "with the run. Nothing here reaches a leaderboard or your profile.",
                     .keys = KEY_TABLE(KEYS),
                     .wants_mouse = true,
                     .ignore_moves_ms = practice->news != NULL ? REVIEW_IGNORE_MOVES_MS : 0};
    screen_run(app, &screen);
    return practice->is_started && !app->is_leaving;
}

static int32_t part_of(const Practice *practice, const Run *run) {
    return clamp_i32(run->checkpoint, 0, practice->part_count - 1);
}

/* Practice counts parts, whatever the level's own goal is. */
static void adjust(void *self, PlayFrame *frame) {
    Practice *practice = self;
    const Stretch *stretch = track_stretch_at(&frame->match->track, frame->run->at);
    frame->top.goal_label = "Part";
    frame->top.goal_amount = practice->part_count;
    frame->top.goal_done = min_i32(stretch != NULL ? stretch->chunk + 1 : 1, practice->part_count);
    if (frame->message_tone == TONE_TITLE && practice->clears > 0) {
        snprintf(practice->status, LINE_BYTES, "Cleared, %d in a row", (int)practice->clears);
        frame->message = practice->status;
        frame->message_tone = TONE_GOOD;
    } else if (frame->message_tone == TONE_TITLE) {
        frame->message = NULL;
    }
}

static bool count_clear(void *self, const Attempt *attempt) {
    Practice *practice = self;
    const bool is_clean = attempt->run->status == RUN_WON && attempt->run->revivals == 0;
    practice->clears = is_clean ? practice->clears + 1 : 0;
    return true;
}

/* Returns false if the person leaves practice. */
static bool run(App *app, Practice *practice, bool is_single_attempt) {
    static const PlayOps OPS = {.adjust = adjust, .attempt_over = count_clear};
    char title[32];
    snprintf(title, sizeof title, "Practice %d%%", (int)practice->setup[PRACTICE_SPEED]);
    const PlaySpec spec = {
        .start = {MODE_LEVEL, practice->level, practice->part, practice->setup,
                  PRACTICE_SETUP_COUNT},
        .ops = &OPS,
        .self = practice,
        .title = title,
        .is_single_attempt = is_single_attempt,
        .loops = practice->setup[PRACTICE_LOOPS] != 0 && !is_single_attempt,
        .is_unsaved = true,
    };
    practice->clears = 0;
    const PlayResult result = play_run(app, &spec);
    practice->news = result.end == PLAY_WON ? "You reached the end. Esc leaves practice." : NULL;
    if (result.end == PLAY_GAVE_UP) {
        pick_part(practice, max_i32(practice->part, part_of(practice, &result.run)));
    }
    return result.end != PLAY_LEFT && !is_single_attempt;
}

static void practise(App *app, const Template *level, int32_t part, bool is_single_attempt) {
    Practice practice = {.level = level,
                         .part_count = max_i32(1, level_chunk_count(level)),
                         .setup[PRACTICE_SPEED] = 100,
                         .list.count = ROW_COUNT};
    pick_part(&practice, part);
    while (ask(app, &practice) && run(app, &practice, is_single_attempt)) {
    }
}

void practice_show(App *app, const Template *level, int32_t part) {
    const Replay real = app->last_replay;
    app->last_replay = (Replay){0};
    practise(app, level, part, false);
    replay_free(&app->last_replay);
    app->last_replay = real;
}

void practice_play(App *app, const Template *level, bool is_single_attempt) {
    practise(app, level, 0, is_single_attempt);
}
