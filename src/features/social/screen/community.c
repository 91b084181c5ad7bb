/* Publishing a level, and playing those of others. */
#include <stdio.h>
#include <stdlib.h>

#include "base/text.h"
#include "features/packs/packs.h"
#include "features/profile/profile.h"
#include "features/social/screen/standings.h"
#include "features/social/social.h"
#include "features/social/store/published.h"
#include "ui/results.h"
#include "ui/widget/dialog.h"
#include "ui/widget/picker.h"

enum { DO_PLAY, DO_WATCH, DO_BOARD, DO_SORT, DO_WITHDRAW, DO_REPORT };
enum { MOST_LISTED = 200 };

static const KeyAction KEYS[] = {
    {DO_PLAY, "Enter Space p", "play", "Play the level, or open the pack"},
    {DO_WATCH, "w", "watch", "Watch the leader's replay"},
    {DO_BOARD, "b", "board", "Open its leaderboard"},
    {DO_SORT, "s", "sort", "Sort by date, by players or by difficulty"},
    {DO_WITHDRAW, "x Delete", "withdraw", "Withdraw a level that you published"},
    {DO_REPORT, "r", "report", "Tell the operator that a level should not be here"},
};

static const char *const TITLES[PUBLISHED_ORDER_COUNT] = {
    "Community: newest first", "Community: most played first", "Community: easiest first"};

typedef struct {
    Template level;
    Error problem;
    char detail[ACCOUNT_NAME_BYTES + 2 * PLACE_TEXT_BYTES];
} Opened;

typedef struct {
    int32_t count;
    Published published[MOST_LISTED];
    Opened *opened;
    PickerItem items[MOST_LISTED];
    const char *details[MOST_LISTED];
} Listing;

static const char *title_of(const Published *published) {
    return published->pack_levels > 0 ? published->pack : published->board.name;
}

static void describe(App *app, const Published *published, Opened *opened) {
    const Board *board = &published->board;
    Standing own;
    char place[PLACE_TEXT_BYTES];
    if (published->pack_levels > 0) {
        snprintf(opened->detail, sizeof opened->detail, "By %s. A pack of %d levels.",
                 published->author.name, (int)published->pack_levels);
    } else if (boards_standing(app->profile->db, board, app->profile->account.id, &own)) {
        snprintf(opened->detail, sizeof opened->detail, "By %s. You are %s.",
                 published->author.name, standings_place(own.rank, board->players, place));
    } else {
        snprintf(opened->detail, sizeof opened->detail, "By %s. Played by %d.",
                 published->author.name, board->players);
    }
}

static Listing *load(App *app, PublishedOrder order) {
    Db *db = app->profile->db;
    Listing *listing = memory_new(1, sizeof *listing);
    listing->count = published_list(db, order, listing->published, MOST_LISTED);
    listing->opened = memory_new((size_t)listing->count, sizeof(Opened));
    for (int32_t i = 0; i < listing->count; i++) {
        const Published *published = &listing->published[i];
        Opened *opened = &listing->opened[i];
        const bool ok = published_load(db, published->board.id, &opened->level, &opened->problem);
        describe(app, published, opened);
        listing->items[i] = (PickerItem){.name = title_of(published),
                                         .note = published->author.name,
                                         .level = ok ? &opened->level : NULL,
                                         .problem = opened->problem.message};
        listing->details[i] = opened->detail;
    }
    return listing;
}

static void unload(Listing *listing) {
    for (int32_t i = 0; i < listing->count; i++) {
        template_free(&listing->opened[i].level);
    }
    free(listing->opened);
    free(listing);
}

static void withdraw(App *app, const Published *published) {
    static const char *const CHOICES[] = {"Keep it", "Withdraw it"};
    const PlayerId player = app->profile->account.id;
    Error error;
    if (published->author.id != player) {
        app_notice(app, TONE_PLAIN, "Only its author can withdraw a level.");
    } else if (dialog_choose(app, title_of(published),
                             "Others will no longer find it here. Its scores are kept, in case you "
                             "publish it again.",
                             CHOICES, 2, 0) == 1 &&
               !published_withdraw(app->profile->db, player, published->board.id, &error)) {
        app_notice(app, TONE_BAD, "%s", account_trouble(app, &error));
    }
}

static void report(App *app, const Published *published) {
    char reason[REPORT_REASON_BYTES] = "";
    Error error;
    if (!dialog_ask(app, "Report this level",
                    "Only the operator sees a report, with your name. What is wrong?", reason,
                    sizeof reason)) {
        return;
    }
    if (reports_add(app->profile->db, app->profile->account.id, published->board.id, reason,
                    &error)) {
        app_notice(app, TONE_GOOD, "Reported to the operator.");
    } else {
        app_notice(app, TONE_BAD, "%s", account_trouble(app, &error));
    }
}

static void open_pack(App *app, const Published *published) {
    Pack pack;
    Error error;
    if (published_load_pack(app->profile->db, published->board.id, &pack, &error)) {
        packs_show(app, &pack);
    } else {
        app_notice(app, TONE_BAD, "%s", account_trouble(app, &error));
    }
    pack_free(&pack);
}

static void act(App *app, int32_t action, const Published *published, const Template *level) {
    Standing leader;
    if (action == DO_PLAY && published->pack_levels > 0) {
        open_pack(app, published);
    } else if (action == DO_PLAY && level != NULL) {
        results_play_and_show(app, level, false);
    } else if (action == DO_BOARD) {
        leaderboards_show_at(app, &published->board);
    } else if (action == DO_REPORT) {
        report(app, published);
    } else if (action == DO_WITHDRAW) {
        withdraw(app, published);
    } else if (action == DO_WATCH && boards_top(app->profile->db, &published->board, &leader, 1)) {
        standings_watch(app, &published->board, &leader);
    } else if (action == DO_WATCH) {
        app_notice(app, TONE_PLAIN, "Nobody has played this level yet.");
    }
}

void social_show_published(App *app) {
    Picker picker = {
        .if_empty = "Nobody has published a level here yet.\n\nMake one in the editor and press B "
                    "there. It then gets a leaderboard, and everyone here can play it.",
    };
    PublishedOrder order = PUBLISHED_BY_DATE;
    int64_t selected_id = 0;
    for (int32_t action = 0; action >= 0 && !app->is_leaving;) {
        Listing *listing = load(app, order);
        picker.title = listing->count > 0 ? TITLES[order] : "Community";
        picker.keys = listing->count > 0 ? KEY_TABLE(KEYS) : (KeyTable){KEYS, 0};
        picker.items = listing->items;
        picker.details = listing->details;
        picker.count = listing->count;
        picker.selected = 0;
        for (int32_t i = 0; i < listing->count; i++) {
            picker.selected = listing->published[i].board.id == selected_id ? i : picker.selected;
        }
        action = picker_run(app, &picker);
        if (action == DO_SORT) {
            order = (order + 1) % PUBLISHED_ORDER_COUNT;
            selected_id = 0;
        } else if (action >= 0) {
            selected_id = listing->published[picker.selected].board.id;
            act(app, action, &listing->published[picker.selected],
                listing->items[picker.selected].level);
        }
        unload(listing);
    }
}

/* `what` is "level" or "pack". Returns false if it cannot be published or the player declines. */
static bool ask_for_name(App *app, const char *what, char name[TEMPLATE_NAME_BYTES],
                         const char *fallback_name) {
    const Account *author = &app->profile->account;
    const char *trouble = db_notice(app->profile->db);
    if (trouble != NULL || author->id == PLAYER_GUEST) {
        dialog_tell(app, "Not published",
                    trouble != NULL ? trouble : "A guest cannot publish levels.");
        return false;
    }
    if (name[0] == '\0' && fallback_name != NULL) {
        text_copy_safe(name, TEMPLATE_NAME_BYTES, fallback_name);
    }
    char text[256];
    snprintf(text, sizeof text,
             "Everyone here will find this %s under Community, as by %s. It replaces any that "
             "you published under the same name. Publish it as:",
             what, author->name);
    return dialog_ask(app, "Publish", text, name, TEMPLATE_NAME_BYTES);
}

static void tell_outcome(App *app, bool is_published, const char *name, const Error *error) {
    if (is_published) {
        app_notice(app, TONE_GOOD, "Published \"%s\" under Community.", name);
    } else {
        dialog_tell(app, "Not published", account_trouble(app, error));
    }
}

void social_publish(App *app, const Template *level, const char *fallback_name) {
    Template named = *level;
    Error error;
    if (ask_for_name(app, "level", named.name, fallback_name)) {
        tell_outcome(app, published_add(app->profile->db, app->profile->account.id, &named, &error),
                     named.name, &error);
    }
}

void social_publish_pack(App *app, const Pack *pack, const char *fallback_name) {
    Pack named = pack_copy(pack);
    Error error;
    if (ask_for_name(app, "pack", named.name, fallback_name)) {
        pack_fill_names(&named, "");
        tell_outcome(app,
                     published_add_pack(app->profile->db, app->profile->account.id, &named, &error),
                     named.name, &error);
    }
    pack_free(&named);
}
