#include "features/profile/screen/roster.h"

#include <stdio.h>

#include "base/text.h"
#include "features/profile/profile.h"
#include "ui/screen.h"
#include "ui/widget/dialog.h"
#include "ui/widget/list.h"
#include "view/draw.h"
#include "view/theme.h"

enum { DO_SWITCH, DO_ADD, DO_RENAME, DO_DELETE, DO_BACK };
enum { MOST_PROFILES = 200, LIST_COLUMNS = 40 };

static const KeyAction KEYS[] = {
    {DO_SWITCH, "Enter Space", "switch", "Play as this profile, now and next time"},
    {DO_ADD, "a n", "add", "Add a profile and switch to it"},
    {DO_RENAME, "r", "rename", "Rename the profile"},
    {DO_DELETE, "d Delete", "delete", "Delete the profile, with its scores and replays"},
    {DO_BACK, "Escape q", "back", "Go back"},
};

typedef struct {
    Account accounts[MOST_PROFILES];
    List list;
} Roster;

static void load(App *app, Roster *roster, PlayerId selected) {
    roster->list = (List){0};
    roster->list.count = players_list_local(app->profile->db, roster->accounts, MOST_PROFILES);
    for (int32_t i = 0; i < roster->list.count; i++) {
        roster->list.selected = roster->accounts[i].id == selected ? i : roster->list.selected;
    }
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    Roster *roster = screen->self;
    List *list = &roster->list;
    const int32_t shown = list_place(list, (Rect){1, body.y + 1, LIST_COLUMNS, body.height - 2});
    Buffer text = {0};
    for (int32_t i = list->top; i < list->top + shown; i++) {
        const Account *account = &roster->accounts[i];
        buffer_clear(&text);
        buffer_append_column(&text, account->name, ACCOUNT_NAME_COLUMNS + 2);
        buffer_append(&text, account->id == screen->app->profile->account.id ? "playing" : "");
        list_draw_item(grid, list, i, THEME_PLAIN, buffer_text(&text));
    }
    buffer_free(&text);
    list_draw_more(grid, list);
}

/* Renames `account`, or for PLAYER_GUEST makes it. Asks until it has a name that will do. */
static bool ask_name(App *app, const char *title, Account *account) {
    Db *db = app->profile->db;
    char name[ACCOUNT_NAME_BYTES];
    text_copy(name, sizeof name, account->name);
    Error error;
    for (const char *trouble = NULL; dialog_ask(app, title, trouble, name, sizeof name);) {
        if (account->id != PLAYER_GUEST ? players_rename(db, account, name, &error)
                                        : players_add(db, name, NULL, account, &error)) {
            return true;
        }
        trouble = account_trouble(app, &error);
    }
    return false;
}

static void rename_account(App *app, Account account) {
    if (ask_name(app, "New name", &account) && account.id == app->profile->account.id) {
        app->profile->account = account;
    }
}

void roster_rename_self(App *app) {
    if (app->profile->account.id == PLAYER_GUEST) {
        app_notice(app, TONE_WARNING, "Nothing is saved for you here, not even a name.");
    } else {
        rename_account(app, app->profile->account);
    }
}

static void switch_to(App *app, Account account) {
    players_choose(app->profile->db, account.id, NULL);
    account_switch(app, account);
    app_notice(app, TONE_GOOD, "Playing as %s.", account.name);
}

static void delete_account(App *app, const Account *account) {
    static const char *const CHOICES[] = {"Keep it", "Yes, delete it"};
    if (account->id == app->profile->account.id) {
        app_notice(app, TONE_WARNING, "Switch to another profile before deleting this one.");
        return;
    }
    char text[ACCOUNT_NAME_BYTES + 80];
    snprintf(text, sizeof text, "The timing, scores and replays of %s will be gone for good.",
             account->name);
    Error error;
    if (dialog_choose(app, "Delete this profile?", text, CHOICES, 2, 0) == 1 &&
        !players_remove(app->profile->db, account->id, &error)) {
        app_notice(app, TONE_WARNING, "%s", account_trouble(app, &error));
    }
}

static void act(Screen *screen, int32_t action) {
    Roster *roster = screen->self;
    App *app = screen->app;
    Account account = action == DO_ADD ? (Account){0} : roster->accounts[roster->list.selected];
    const bool exists = account.id != PLAYER_GUEST;
    const bool is_added = action == DO_ADD && ask_name(app, "New profile", &account);
    if (action == DO_BACK) {
        screen->is_done = true;
    } else if (is_added || (action == DO_SWITCH && exists)) {
        switch_to(app, account);
        screen->is_done = true;
    } else if (action == DO_RENAME && exists) {
        rename_account(app, account);
    } else if (action == DO_DELETE && exists) {
        delete_account(app, &account);
    }
    load(app, roster, account.id);
}

static bool use_event(Screen *screen, const Event *event) {
    Roster *roster = screen->self;
    if (list_clicked(&roster->list, event)) {
        act(screen, DO_SWITCH);
        return true;
    }
    return list_event(&roster->list, event);
}

void roster_show(App *app) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .event = use_event};
    Roster roster = {0};
    load(app, &roster, app->profile->account.id);
    Screen screen = {.ops = &OPS,
                     .self = &roster,
                     .title = "Profiles",
                     .about = "Each profile has its own timing, levels, scores and replays.",
                     .keys = KEY_TABLE(KEYS),
                     .wants_mouse = true};
    screen_run(app, &screen);
}
