#include "features/host/account_screen.h"

#include <stdio.h>

#include "base/memory.h"
#include "base/name.h"
#include "features/host/dismissal.h"
#include "features/host/host.h"
#include "features/host/store/keys.h"
#include "features/host/store/personal_data.h"
#include "ui/hosting.h"
#include "ui/widget/dialog.h"

enum { DO_LINK, DO_RECOVERY, DO_UNLINK, DO_EXPORT, DO_DELETE, DO_COUNT };
enum { DIALOG_TEXT_BYTES = 640 };

static void tell_trouble(App *app, const Error *error) {
    dialog_tell(app, "That did not work", account_trouble(app, error));
}

static bool confirm(App *app, const char *title, const char *text, const char *deed) {
    const char *const choices[] = {"Cancel", deed};
    return dialog_choose(app, title, text, choices, COUNT_OF(choices), 0) == 1;
}

static void close_other_games(App *app, const char *reason) {
    dismissal_enforce(app->attendance.presence, (Audience){.player = app->profile->account.id},
                      reason, 0);
}

static void show_new_code(App *app, CodeKind kind) {
    char code[CODE_TEXT_BYTES];
    char text[DIALOG_TEXT_BYTES];
    Error error;
    if (!keys_make_code(app->profile->db, app->profile->account.id, kind, code, &error)) {
        tell_trouble(app, &error);
    } else if (kind == CODE_LINK) {
        snprintf(text, sizeof text,
                 "%s\n\nConnect with the other key within %d minutes. When it asks for a name, "
                 "press Tab and type this code. It works once.",
                 code, CODE_LINK_S / 60);
        dialog_tell(app, "Link code", text);
    } else {
        snprintf(text, sizeof text,
                 "%s\n\nWrite this down and keep it secret: it is not shown again. If you lose "
                 "your key, connect with a new one, press Tab when it asks for a name, and type "
                 "this code. It works once.",
                 code);
        dialog_tell(app, "Recovery code", text);
    }
}

bool account_screen_enter_code(App *app, const char *network) {
    char typed[2 * CODE_TEXT_BYTES] = "";
    CodeEntry entry = {.typed = typed, .key = app->options.hosting->key, .network = network};
    Error error;
    while (dialog_ask(app, "Played here before?",
                      "This key is new here. If you have the old one, ssh may have offered another "
                      "from your agent. Connect again with:\n\n"
                      "ssh -o IdentitiesOnly=yes -i KEYFILE ...\n\n"
                      "To use this key, type a link code from Account in the menu, or your "
                      "recovery code:",
                      typed, sizeof typed) &&
           typed[0] != '\0') {
        entry.now_s = db_now_s();
        if (!keys_enter_code(app->profile->db, &entry, &error)) {
            tell_trouble(app, &error);
            continue;
        }
        account_switch(app, entry.account);
        if (entry.kind == CODE_RECOVERY) {
            close_other_games(app, "this player has moved to a new key, with their recovery code");
            dialog_tell(app, "Welcome back",
                        "This is now your only key. That code is used up, so a new one follows.");
            show_new_code(app, CODE_RECOVERY);
        }
        app_notice(app, TONE_GOOD, "This key now plays as %s.", entry.account.name);
        return true;
    }
    return false;
}

static void unlink_others(App *app) {
    Error error;
    if (!confirm(app, "Remove my other keys",
                 "Only the key that you are using now will get in as you. Your other connections "
                 "close, and your codes stop working.",
                 "Remove them")) {
        return;
    }
    if (keys_replace(app->profile->db, app->profile->account.id, app->options.hosting->key,
                     &error)) {
        close_other_games(app, "this player has removed their other keys");
    } else {
        tell_trouble(app, &error);
    }
}

static void delete_self(App *app) {
    const Account account = app->profile->account;
    char typed[ACCOUNT_NAME_BYTES] = "";
    Error error;
    if (!dialog_ask(app, "Delete my data",
                    "This erases your name, keys, scores, progress, study answers and levels, "
                    "published ones too. It cannot be undone. The operator's backups keep them "
                    "until those are deleted.\n\nTo go ahead, type your name:",
                    typed, sizeof typed)) {
        return;
    }
    if (!name_is_same(typed, account.name)) {
        dialog_tell(app, "Nothing was deleted", "That is not your name.");
        return;
    }
    close_other_games(app, "this player has deleted their data");
    const DbErasure erasure = personal_data_erase(app->profile->db, account, false, &error);
    if (erasure == DB_NOT_ERASED) {
        tell_trouble(app, &error);
        return;
    }
    account_switch(app, players_guest());
    app_leave(app,
              erasure == DB_ERASED
                  ? "your data is deleted"
                  : "your data is deleted; the server wipes the space that it took "
                    "as soon as it can",
              false);
}

static void act(App *app, int32_t action, bool has_recovery_code) {
    if (action == DO_LINK) {
        show_new_code(app, CODE_LINK);
    } else if (action == DO_RECOVERY &&
               (!has_recovery_code ||
                confirm(app, "Make a recovery code", "The code that you have will stop working.",
                        "Make a new one"))) {
        show_new_code(app, CODE_RECOVERY);
    } else if (action == DO_UNLINK) {
        unlink_others(app);
    } else if (action == DO_EXPORT) {
        dialog_tell(app, "Export my data",
                    "On your own machine, run:\n\nssh USER@HOST export > me.json\n\nThe file has "
                    "all that this server keeps about you. To play on with it there, run "
                    "tempolane profile import me.json.");
    } else if (action == DO_DELETE) {
        delete_self(app);
    }
}

bool host_has_account(App *app) {
    return app->options.hosting != NULL && app->profile->account.id != PLAYER_GUEST;
}

void host_show_account(App *app) {
    static const char *const CHOICES[DO_COUNT] = {"Link another key", "Make a recovery code",
                                                  "Remove my other keys", "Export my data",
                                                  "Delete my data"};
    for (int32_t action = 0; action >= 0 && !app->is_leaving;) {
        const Account *account = &app->profile->account;
        const int32_t count = keys_count(app->profile->db, account->id);
        const bool has_code = keys_has_code(app->profile->db, account->id, CODE_RECOVERY);
        char text[DIALOG_TEXT_BYTES];
        snprintf(text, sizeof text, "You are %s, with %d key%s. This one is\n%s\n%s", account->name,
                 (int)count, count == 1 ? "" : "s", app->options.hosting->key,
                 has_code ? "You have a recovery code."
                          : "You have no recovery code, in case you lose it.");
        action = dialog_choose(app, "Account", text, CHOICES, DO_COUNT, action);
        act(app, action, has_code);
    }
}
