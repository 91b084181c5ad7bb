/* Publishing a level, and playing those of others. */
#include <stdio.h>
#include <stdlib.h>

#include "base/number.h"
#include "base/text.h"
#include "features/packs/packs.h"
#include "features/profile/profile.h"
#include "features/social/screen/community.h"
#include "features/social/screen/death_map.h"
#include "features/social/screen/easiest.h"
#include "features/social/screen/standings.h"
#include "features/social/social.h"
#include "features/social/store/published.h"
#include "ui/results.h"
#include "ui/widget/dialog.h"
#include "ui/widget/picker.h"

enum {
    DO_PLAY,
    DO_WATCH,
    DO_BOARD,
    DO_DEATHS,
    DO_WITHDRAW,
    DO_REPORT,
    /* The rest change what is listed. */
    DO_SEARCH,
    DO_MINE,
    DO_SORT,
    DO_NEXT_PAGE,
    DO_PAGE_BEFORE,
};

static const KeyAction KEYS[] = {
    {DO_PLAY, "Enter Space p", "play", "Play the level, or open the pack"},
    {DO_SEARCH, "/ f", "search", "Search the titles and the authors"},
    {DO_MINE, "m", "mine", "List only your own levels, or all again"},
    {DO_WATCH, "w", "watch", "Watch the leader's replay"},
    {DO_BOARD, "b", "board", "Open its leaderboard"},
    {DO_SORT, "s", "sort", "Sort by date, by players or by the tries that a level takes"},
    {DO_NEXT_PAGE, "Right n ]", NULL, "The next page"},
    {DO_PAGE_BEFORE, "Left [", NULL, "The page before"},
    {DO_DEATHS, "d", NULL, "See where players die on a level of yours"},
    {DO_WITHDRAW, "x Delete", "withdraw", "Withdraw a level that you published"},
    {DO_REPORT, "r", "report", "Tell the operator that a level should not be here"},
};

static const char *const ORDERS[PUBLISHED_ORDER_COUNT] = {"newest first", "most played first",
                                                          "easiest first"};

typedef struct {
    Template level;
    Error problem;
    char detail[ACCOUNT_NAME_BYTES + 2 * PLACE_TEXT_BYTES];
} Opened;

typedef struct {
    int32_t total; /* on all pages */
    int32_t count;
    Published published[PUBLISHED_PAGE];
    Opened *opened;
    PickerItem items[PUBLISHED_PAGE];
    const char *details[PUBLISHED_PAGE];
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
    } else if (published->author.id == app->profile->account.id) {
        snprintf(opened->detail, sizeof opened->detail, "Yours. Played by %d; D shows deaths.",
                 board->players);
    } else if (board->players > 1 &&
               boards_standing(app->profile->db, board, app->profile->account.id, &own)) {
        snprintf(opened->detail, sizeof opened->detail, "By %s. You are %s.",
                 published->author.name, standings_place(own.rank, board->players, place));
    } else {
        snprintf(opened->detail, sizeof opened->detail, "By %s. Played by %d.",
                 published->author.name, board->players);
    }
}

static int32_t page_count(int32_t total) {
    return max_i32(1, (int32_t)divide_up(total, PUBLISHED_PAGE));
}

/* The query is widened if what it found has since been withdrawn. */
static Listing *load(App *app, PublishedQuery *query, TriesMemo *memo) {
    Db *db = app->profile->db;
    Listing *listing = memory_new(1, sizeof *listing);
    listing->total = published_count(db, query);
    if (listing->total == 0) {
        *query = (PublishedQuery){.order = query->order};
        listing->total = published_count(db, query);
    }
    query->page = min_i32(query->page, page_count(listing->total) - 1);
    listing->count = query->order == PUBLISHED_BY_EASE
                         ? easiest_page(db, app_timing(app), memo, query, listing->published)
                         : published_list(db, query, listing->published, PUBLISHED_PAGE);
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

static void open_pack(App *app, const Published *published, int32_t action) {
    Pack pack;
    Error error;
    if (!published_load_pack(app->profile->db, published->board.id, &pack, &error)) {
        app_notice(app, TONE_BAD, "%s", account_trouble(app, &error));
    } else if (action == DO_DEATHS) {
        death_map_show(app, pack.levels, pack.level_count);
    } else {
        packs_show(app, &pack);
    }
    pack_free(&pack);
}

static void act(App *app, int32_t action, const Published *published, const Template *level) {
    Standing leader;
    if (action == DO_DEATHS && published->author.id != app->profile->account.id) {
        app_notice(app, TONE_PLAIN, "Only its author sees where players die on a level.");
    } else if ((action == DO_PLAY || action == DO_DEATHS) && published->pack_levels > 0) {
        open_pack(app, published, action);
    } else if (action == DO_DEATHS && level != NULL) {
        death_map_show(app, level, 1);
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

/* A query that finds nothing is not taken, so there is always a list to go on from. */
static void try_query(App *app, PublishedQuery *query, PublishedQuery wanted) {
    wanted.page = 0;
    if (published_count(app->profile->db, &wanted) > 0) {
        *query = wanted;
    } else if (wanted.search[0] == '\0') {
        app_notice(app, TONE_PLAIN, "You have published nothing yet. Press B in the editor.");
    } else {
        app_notice(app, TONE_PLAIN, "Nothing%s matches \"%s\".",
                   wanted.author != 0 ? " of yours" : "", wanted.search);
    }
}

static void change_query(App *app, PublishedQuery *query, int32_t action, int32_t total) {
    const PlayerId player = app->profile->account.id;
    const int32_t pages = page_count(total);
    PublishedQuery wanted = *query;
    if (action == DO_NEXT_PAGE || action == DO_PAGE_BEFORE) {
        query->page = (query->page + (action == DO_NEXT_PAGE ? 1 : pages - 1)) % pages;
    } else if (action == DO_SORT) {
        query->order = (query->order + 1) % PUBLISHED_ORDER_COUNT;
        query->page = 0;
    } else if (action == DO_MINE && player == PLAYER_GUEST) {
        app_notice(app, TONE_PLAIN, "A guest has no levels here.");
    } else if (action == DO_MINE) {
        wanted.author = query->author == 0 ? player : 0;
        try_query(app, query, wanted);
    } else if (dialog_ask(app, "Search", "Words from a title or from an author's name:",
                          wanted.search, sizeof wanted.search)) {
        try_query(app, query, wanted);
    }
}

static bool is_narrowed(const PublishedQuery *query) {
    return query->author != 0 || query->search[0] != '\0';
}

static void write_titles(const PublishedQuery *query, const Listing *listing, Buffer *title,
                         Buffer *subtitle) {
    buffer_clear(title);
    buffer_clear(subtitle);
    buffer_append(title, "Community");
    if (listing->count > 0) {
        buffer_printf(title, ": %s%s", query->author != 0 ? "mine, " : "", ORDERS[query->order]);
    }
    if (query->search[0] != '\0') {
        buffer_printf(title, ", with \"%s\"", query->search);
    }
    if (listing->total > PUBLISHED_PAGE) {
        const int first = (int)query->page * PUBLISHED_PAGE;
        buffer_printf(subtitle, "%d-%d of %d; Right for more", first + 1,
                      first + (int)listing->count, (int)listing->total);
    }
}

static void browse(App *app, bool starts_with_search) {
    Picker picker = {
        .is_for_players = true,
        .if_empty = "Nobody has published a level here yet.\n\nMake one in the editor and press B "
                    "there. It then gets a leaderboard, and everyone here can play it.",
        .keys = KEY_TABLE(KEYS),
    };
    PublishedQuery query = {0};
    TriesMemo memo = {0};
    Buffer title = {0};
    Buffer subtitle = {0};
    int64_t selected_id = 0;
    if (starts_with_search) {
        change_query(app, &query, DO_SEARCH, 0);
    }
    for (bool is_open = !starts_with_search || is_narrowed(&query); is_open && !app->is_leaving;) {
        Listing *listing = load(app, &query, &memo);
        write_titles(&query, listing, &title, &subtitle);
        picker.title = buffer_text(&title);
        picker.subtitle = buffer_text(&subtitle);
        picker.items = listing->items;
        picker.details = listing->details;
        picker.count = listing->count;
        picker.selected = 0;
        for (int32_t i = 0; i < listing->count; i++) {
            picker.selected = listing->published[i].board.id == selected_id ? i : picker.selected;
        }
        const int32_t action = picker_run(app, &picker);
        if (action < 0) {
            is_open = is_narrowed(&query) && !starts_with_search;
            query = (PublishedQuery){.order = query.order};
        } else if (action >= DO_SEARCH) {
            change_query(app, &query, action, listing->total);
            selected_id = 0;
        } else {
            selected_id = listing->published[picker.selected].board.id;
            act(app, action, &listing->published[picker.selected],
                listing->items[picker.selected].level);
        }
        unload(listing);
    }
    free(memo.known);
    buffer_free(&title);
    buffer_free(&subtitle);
}

void social_show_published(App *app) {
    browse(app, false);
}

void community_search(App *app) {
    browse(app, true);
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
