#include "features/host/sign_up.h"

#include "features/host/account_screen.h"
#include "features/profile/profile.h"
#include "ui/hosting.h"
#include "ui/screen.h"
#include "ui/widget/entry.h"
#include "view/draw.h"
#include "view/logo.h"
#include "view/theme.h"

enum { DO_ACCEPT, DO_RETURN, DO_SKIP };
enum { FORM_WIDTH = 54, FORM_HEIGHT = 12, FIELD_WIDTH = ACCOUNT_NAME_COLUMNS + 6 };

static const KeyAction KEYS[] = {{DO_ACCEPT, "Enter", "go on", NULL},
                                 {DO_RETURN, "Tab", "I have played here before", NULL},
                                 {DO_SKIP, "Escape", "look around as a guest", NULL}};

typedef struct {
    const Visitor *visitor;
    char name[ACCOUNT_NAME_BYTES];
    Entry entry;
    Error problem;
} SignUp;

static void draw(Screen *screen, Grid *grid, Rect body) {
    const SignUp *form = screen->self;
    const int32_t logo = logo_height(body.width, body.height - FORM_HEIGHT - 1);
    Rect room = rect_centred(body, FORM_WIDTH, logo + 1 + FORM_HEIGHT);
    logo_draw(grid, (Rect){body.x, room.y, body.width, logo}, app_is_monochrome(screen->app));
    room.y += logo + 1;
    draw_text_centred(grid, room.x, room.y, room.width, THEME_TITLE, "Welcome! What is your name?");
    const Rect box = rect_centred((Rect){room.x, room.y + 1, room.width, 3}, FIELD_WIDTH, 3);
    entry_draw(grid, rect_inset(draw_box(grid, box, THEME_ACCENT, THEME_PLAIN, NULL), 1, 0),
               &form->entry);
    draw_text_wrapped(grid, (Rect){room.x, room.y + 4, room.width, 2}, ALIGN_CENTRE, THEME_BAD,
                      form->problem.message);
    draw_text_wrapped(grid, (Rect){room.x, room.y + 6, room.width, 4}, ALIGN_CENTRE, THEME_QUIET,
                      "Other players see it beside your scores. There is no password: this server "
                      "will know you by your SSH key, and keeps your progress under it.");
    draw_text_wrapped(grid, (Rect){room.x, room.y + 10, room.width, 2}, ALIGN_CENTRE, THEME_QUIET,
                      "If the line drops and your keys type codes, reset your terminal from its "
                      "menu, or paste the command reset.");
}

static void act(Screen *screen, int32_t action) {
    SignUp *form = screen->self;
    App *app = screen->app;
    Account account;
    if (action == DO_SKIP) {
        screen->is_done = admission_take_guest_slot(form->visitor, &form->problem);
    } else if (action == DO_RETURN) {
        screen->is_done = account_screen_enter_code(app, form->visitor->network);
    } else if (players_add(app->profile->db, form->name, app->options.hosting->key, &account,
                           &form->problem)) {
        account_switch(app, account);
        screen->is_done = true;
    }
}

static bool use_event(Screen *screen, const Event *event) {
    SignUp *form = screen->self;
    const bool is_taken = entry_event(&form->entry, event);
    if (is_taken) {
        form->problem.message[0] = '\0';
    }
    return is_taken;
}

void sign_up_if_new(App *app, const Visitor *visitor) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .event = use_event};
    if (app->options.hosting->key == NULL || app->profile->account.id != PLAYER_GUEST) {
        return;
    }
    /* With no list of players to look in, an old one would be asked for a name again. */
    if (db_health(app->profile->db) > DB_FULL) {
        return;
    }
    SignUp form = {.visitor = visitor};
    form.entry = entry_start(form.name, sizeof form.name);
    Screen screen = {.ops = &OPS,
                     .self = &form,
                     .holds_work = true,
                     .keys = KEY_TABLE(KEYS),
                     .has_no_help = true};
    screen_run(app, &screen);
}
