/* The operator's tasks that are about people. */
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/table.h"
#include "base/text.h"
#include "features/host/admin/job.h"
#include "features/host/fingerprint.h"
#include "features/host/store/bans.h"
#include "features/host/store/keys.h"
#include "features/host/store/personal_data.h"
#include "features/social/social.h"
#include "store/file.h"

/* What is left of 80 columns. */
enum { KEY_COLUMNS = 32, PUBLIC_KEY_MOST_BYTES = 64 * 1024 };

static void list_player(AdminJob *job, const PlayerListing *player, JsonWriter *writer) {
    char dates[2][DATE_TEXT_BYTES];
    const char *joined = daily_date(daily_day(player->joined_s), dates[0]);
    const char *played =
        player->played_s != 0 ? daily_date(daily_day(player->played_s), dates[1]) : NULL;
    const char *key = player->key[0] != '\0' ? player->key : NULL;
    if (job->call->json) {
        json_begin_object(writer, NULL, JSON_INLINE);
        json_write_text(writer, "name", player->name);
        json_write_text(writer, "joined", joined);
        json_write_text(writer, "last_played", played);
        json_write_text(writer, "key", key);
        json_end(writer);
        return;
    }
    static const TableColumn COLUMNS[] = {
        {"Player", 0, ACCOUNT_NAME_COLUMNS, TABLE_CUT},
        {"Joined", 2, 10, TABLE_LEFT},
        {"Last played", 2, 11, TABLE_LEFT},
        {"Key begins", 2, KEY_COLUMNS, TABLE_CUT},
    };
    Table table = table_start(&job->out, COLUMNS, COUNT_OF(COLUMNS));
    if (job->out.length == 0) {
        table_headings(&table);
    }
    table_text(&table, player->name);
    table_text(&table, joined);
    table_text(&table, played != NULL ? played : "never");
    table_text(&table, key != NULL ? key : "(local)");
    table_end_row(&table);
}

bool admin_players(AdminJob *job) {
    JsonWriter writer = json_writer(&job->out);
    if (job->call->json) {
        json_begin_array(&writer, NULL, JSON_BLOCK);
    }
    DbRows rows = operator_list_players(job->db);
    for (PlayerListing player; operator_next_player(&rows, &player);) {
        list_player(job, &player, &writer);
    }
    if (job->call->json) {
        json_end(&writer);
    } else if (job->out.length == 0) {
        buffer_append(&job->out, "There are no players on this data folder.\n");
    }
    return db_check_readable(job->db, &job->error);
}

static void write_game(JsonWriter *writer, const OnlineGame *game, int64_t now_s) {
    const Attendee *who = &game->who;
    json_begin_object(writer, NULL, JSON_INLINE);
    json_write_text(writer, "name", who->name);
    json_write_bool(writer, "guest", who->player == PLAYER_GUEST);
    json_write_bool(writer, "hosted", who->is_hosted);
    json_write_text(writer, "key", who->key[0] != '\0' ? who->key : NULL);
    json_write_int(writer, "pid", game->pid);
    json_write_int(writer, "seconds", max_i64(0, now_s - who->arrived_s));
    json_write_text(writer, "doing", DOING_NAMES[who->activity.doing]);
    json_write_text(writer, "level", who->activity.title[0] != '\0' ? who->activity.title : NULL);
    json_end(writer);
}

static void list_game(Buffer *out, const OnlineGame *game, int64_t now_s) {
    static const TableColumn COLUMNS[] = {
        {"Player", 0, ACCOUNT_NAME_COLUMNS, TABLE_CUT},
        {"Minutes", 2, 7, TABLE_RIGHT},
        {"Doing", 2, 28, TABLE_CUT},
        {"Key begins", 2, 19, TABLE_CUT},
    };
    const Attendee *who = &game->who;
    Table table = table_start(out, COLUMNS, COUNT_OF(COLUMNS));
    if (out->length == 0) {
        table_headings(&table);
    }
    table_text(&table, who->name);
    table_cell(&table, "%lld", (long long)max_i64(0, now_s - who->arrived_s) / 60);
    table_cell(&table, "%s %s", DOING_NAMES[who->activity.doing], who->activity.title);
    table_text(&table, !who->is_hosted ? "(local)" : who->key[0] != '\0' ? who->key : "(none)");
    table_end_row(&table);
}

bool admin_online(AdminJob *job) {
    const OnlineGames list = presence_list(job->presence);
    const int64_t now_s = db_now_s();
    JsonWriter writer = json_writer(&job->out);
    if (job->call->json) {
        json_begin_array(&writer, NULL, JSON_BLOCK);
        for (int32_t i = 0; i < list.count; i++) {
            write_game(&writer, &list.games[i], now_s);
        }
        json_end(&writer);
    } else {
        for (int32_t i = 0; i < list.count; i++) {
            list_game(&job->out, &list.games[i], now_s);
        }
        buffer_printf(&job->out, "%d online.\n", (int)list.count);
    }
    free(list.games);
    return true;
}

/* Whom a task is for: a player, or a key that has none. */
typedef struct {
    Account account;
    char key[PRESENCE_TEXT_BYTES]; /* empty if they were named by name */
} Culprit;

/* The start of a key, as `admin online` shows it, is enough for someone who is connected. */
static bool complete_key(AdminJob *job, const char *typed, char key[PRESENCE_TEXT_BYTES]) {
    if (fingerprint_is_whole(typed)) {
        return text_copy(key, PRESENCE_TEXT_BYTES, typed);
    }
    const OnlineGames list = presence_list(job->presence);
    int32_t count = 0;
    for (int32_t i = 0; i < list.count; i++) {
        const char *shown = list.games[i].who.key;
        if (strncmp(shown, typed, strlen(typed)) == 0 && strcmp(shown, key) != 0) {
            count += text_copy(key, PRESENCE_TEXT_BYTES, shown);
        }
    }
    free(list.games);
    return count == 1 ||
           error_set(&job->error, "%s connected key begins so; give the whole fingerprint",
                     count == 0 ? "no" : "more than one");
}

/* A name comes first, or a player could take one that begins like a key and be out of reach. */
static bool find_culprit(AdminJob *job, Culprit *culprit) {
    const char *typed = job->words[0];
    *culprit = (Culprit){.account = players_guest()};
    if (operator_find_player(job->db, typed, &culprit->account, &job->error)) {
        return true;
    }
    if (strncmp(typed, FINGERPRINT_PREFIX, strlen(FINGERPRINT_PREFIX)) != 0 ||
        !complete_key(job, typed, culprit->key)) {
        return false;
    }
    players_find_by_key(job->db, culprit->key, &culprit->account);
    return true;
}

static const char *name_of(const Culprit *culprit) {
    return culprit->account.id != PLAYER_GUEST ? culprit->account.name : culprit->key;
}

/* Their keys are tried too, for the connections that they have made as a guest. */
static Dismissal close_games_of(AdminJob *job, const Culprit *culprit, const char *text) {
    const Audience audience = {.player = culprit->account.id,
                               .key = culprit->key[0] != '\0' ? culprit->key : NULL,
                               .db = job->db};
    return dismissal_enforce(job->presence, audience, text, 0);
}

static bool read_reason(AdminJob *job, char reason[BAN_REASON_BYTES]) {
    return text_copy_safe(reason, BAN_REASON_BYTES, job->word_count > 1 ? job->words[1] : "") ||
           error_set(&job->error, "a reason can have %d bytes", BAN_REASON_BYTES - 1);
}

bool admin_kick(AdminJob *job) {
    Culprit culprit;
    char reason[BAN_REASON_BYTES];
    if (!find_culprit(job, &culprit) || !read_reason(job, reason)) {
        return false;
    }
    Error text;
    error_set(&text, "the operator has closed this game%s%s", reason[0] != '\0' ? ": " : "",
              reason);
    const Dismissal dismissal = close_games_of(job, &culprit, text.message);
    return dismissal.chosen > 0 ? admin_tell_closed(job, dismissal)
                                : error_set(&job->error, "%s is not online", name_of(&culprit));
}

bool admin_ban(AdminJob *job) {
    Culprit culprit;
    char reason[BAN_REASON_BYTES];
    if (!find_culprit(job, &culprit) || !read_reason(job, reason) ||
        !bans_add(job->db, (Ban){culprit.account.id, culprit.key, reason}, &job->error)) {
        return false;
    }
    buffer_printf(&job->out, "Banned %s.\n", name_of(&culprit));
    Error text;
    bans_describe(reason, &text);
    return admin_tell_closed(job, close_games_of(job, &culprit, text.message));
}

bool admin_unban(AdminJob *job) {
    if (!bans_lift(job->db, job->words[0], &job->error)) {
        return false;
    }
    buffer_append(&job->out, "The ban is lifted.\n");
    return true;
}

bool admin_bans(AdminJob *job) {
    return admin_list(job,
                      db_query(job->db,
                               "SELECT coalesce(players.name, bans.name) AS name,"
                               " date(banned_s, 'unixepoch') AS since, bans.key AS key, reason"
                               " FROM bans LEFT JOIN players ON id = player_id ORDER BY banned_s",
                               NULL),
                      "Nobody is banned.");
}

bool admin_delete(AdminJob *job) {
    Culprit culprit = {0};
    if (!operator_find_player(job->db, job->words[0], &culprit.account, &job->error) ||
        !admin_tell_closed(job,
                           close_games_of(job, &culprit, "the operator has deleted this player"))) {
        return false;
    }
    const DbErasure erasure = personal_data_erase(job->db, culprit.account, true, &job->error);
    if (erasure != DB_NOT_ERASED) {
        buffer_printf(&job->out, "Deleted %s. The name is barred until `admin allow` frees it.\n",
                      culprit.account.name);
    }
    return erasure == DB_ERASED;
}

static bool read_key(AdminJob *job, const char *typed, char key[FINGERPRINT_BYTES]) {
    if (fingerprint_is_whole(typed)) {
        return text_copy(key, FINGERPRINT_BYTES, typed);
    }
    Buffer file = {0};
    const bool is_file = file_read(typed, PUBLIC_KEY_MOST_BYTES, &file, NULL);
    const bool found = fingerprint_of_public_key(is_file ? buffer_text(&file) : typed, key);
    buffer_free(&file);
    return found || error_set(&job->error, "give the key as its whole SHA256: fingerprint, as a "
                                           ".pub file, or as that file's text in quotes");
}

bool admin_move(AdminJob *job) {
    Culprit culprit = {0};
    char key[FINGERPRINT_BYTES];
    if (!operator_find_player(job->db, job->words[0], &culprit.account, &job->error) ||
        !read_key(job, job->words[1], key) ||
        !keys_replace(job->db, culprit.account.id, key, &job->error)) {
        return false;
    }
    buffer_printf(&job->out, "The only key of %s is now %s.\n", culprit.account.name, key);
    return admin_tell_closed(
        job, close_games_of(job, &culprit, "the operator has moved this player to a new key"));
}
