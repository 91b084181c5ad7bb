/* The player's messages, with the selected one in full below the list. */
#include <stdio.h>
#include <stdlib.h>

#include "base/number.h"
#include "features/profile/profile.h"
#include "features/social/rules/daily.h"
#include "features/social/screen/standings.h"
#include "features/social/social.h"
#include "features/social/store/inbox.h"
#include "features/social/store/official.h"
#include "ui/screen.h"
#include "ui/widget/list.h"
#include "ui/widget/pager.h"
#include "view/draw.h"
#include "view/theme.h"

enum { DO_OPEN, DO_READ_ALL, DO_BACK };
enum { KIND_COLUMNS = 13, AGE_COLUMNS = 8, READING_ROWS = 7 };

static const KeyAction KEYS[] = {
    {DO_OPEN, "Enter Space", "open", "Go to what the message is about"},
    {DO_READ_ALL, "r", "mark all read", "Mark every message as read"},
    {DO_BACK, "Escape", "back", "Go back"},
};

typedef struct {
    List list;
    Message messages[INBOX_MOST_MESSAGES];
} View;

int32_t social_unread_count(App *app) {
    const Profile *profile = app->profile;
    official_adopt_shipped(profile->db, &app->options.paths);
    inbox_announce_challenges(profile->db, db_now_s());
    return profile->account.id == PLAYER_GUEST
               ? 0
               : inbox_unread_count(profile->db, profile->account.id);
}

static void mark_read(App *app, Message *message) {
    if (!message->is_read) {
        message->is_read = true;
        inbox_mark_read(app->profile->db, app->profile->account.id, message->id);
    }
}

static void write_age(int64_t age_s, char *out, size_t size) {
    if (age_s < 60) {
        snprintf(out, size, "now");
    } else if (age_s < 3600) {
        snprintf(out, size, "%d min", (int)(age_s / 60));
    } else if (age_s < 2 * DAY_S) {
        snprintf(out, size, "%d h", (int)(age_s / 3600));
    } else {
        snprintf(out, size, "%d days", (int)(age_s / DAY_S));
    }
}

static void draw_row(Grid *grid, const View *view, int32_t index) {
    const Message *message = &view->messages[index];
    const Rect rect = view->list.rect;
    const int32_t y = rect.y + index - view->list.top;
    const Style style = index == view->list.selected ? THEME_SELECTED
                        : message->is_read           ? THEME_QUIET
                                                     : THEME_TITLE;
    list_draw_item(grid, &view->list, index, style, message->is_read ? "" : "*");
    draw_text(grid, rect.x + 4, y, style, MESSAGE_SENDERS[message->kind]);
    const int32_t width = rect.width - KIND_COLUMNS - AGE_COLUMNS - 6;
    const int32_t x = rect.x + 4 + KIND_COLUMNS;
    draw_text_cut(grid, x, y, width, style, message->text);
    char age[24];
    write_age(db_now_s() - message->sent_s, age, sizeof age);
    draw_text_right(grid, x + width, y, AGE_COLUMNS, style, age);
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    View *view = screen->self;
    if (view->list.count == 0) {
        draw_text_centred(grid, body.x, body.y + body.height / 2, body.width, THEME_PLAIN,
                          "No messages.");
        return;
    }
    const int32_t rows = max_i32(READING_ROWS, body.height / 3);
    const int32_t shown =
        list_place(&view->list, (Rect){body.x, body.y + 1, body.width, body.height - rows - 1});
    for (int32_t i = 0; i < shown; i++) {
        draw_row(grid, view, view->list.top + i);
    }
    list_draw_more(grid, &view->list);
    const Message *message = &view->messages[view->list.selected];
    char date[DATE_TEXT_BYTES];
    char title[64];
    snprintf(title, sizeof title, "%s, %s", MESSAGE_SENDERS[message->kind],
             daily_date(daily_day(message->sent_s), date));
    const Rect box = {body.x, body.y + body.height - rows, body.width, rows};
    const Rect inside = rect_inset(draw_box(grid, box, THEME_QUIET, THEME_TITLE, title), 1, 0);
    if (draw_text_wrapped(grid, inside, ALIGN_LEFT, THEME_PLAIN, message->text) > inside.height) {
        draw_text_right(grid, inside.x, box.y + rows - 1, inside.width, THEME_ACCENT,
                        " Enter shows the rest ");
    }
}

static void open_message(App *app, const Message *message) {
    Board board;
    if (message->kind == MESSAGE_CHALLENGE) {
        social_show_challenges(app);
    } else if (message->kind == MESSAGE_ACHIEVEMENT) {
        social_show_achievements(app);
    } else if (boards_find(app->profile->db, message->board_id, &board)) {
        leaderboards_show_at(app, &board);
    } else {
        pager_show(app, MESSAGE_SENDERS[message->kind], message->text);
    }
}

static void act(Screen *screen, int32_t action) {
    View *view = screen->self;
    screen->is_done = action == DO_BACK;
    if (action == DO_OPEN && view->list.count > 0) {
        open_message(screen->app, &view->messages[view->list.selected]);
    }
    for (int32_t i = 0; action == DO_READ_ALL && i < view->list.count; i++) {
        mark_read(screen->app, &view->messages[i]);
    }
}

static bool use_event(Screen *screen, const Event *event) {
    View *view = screen->self;
    if (list_clicked(&view->list, event)) {
        act(screen, DO_OPEN);
    }
    const bool is_taken = list_event(&view->list, event);
    if (is_taken && view->list.count > 0) {
        mark_read(screen->app, &view->messages[view->list.selected]);
    }
    return is_taken;
}

void social_show_inbox(App *app) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .event = use_event};
    View *view = memory_new(1, sizeof *view);
    view->list.count = inbox_list(app->profile->db, app->profile->account.id, view->messages);
    if (view->list.count > 0) {
        mark_read(app, &view->messages[0]);
    }
    Screen screen = {.ops = &OPS,
                     .self = view,
                     .title = "Inbox",
                     .about = "A * marks a message that you have not read.",
                     .keys = KEY_TABLE(KEYS),
                     .wants_mouse = true};
    screen_run(app, &screen);
    free(view);
}
