#include "features/host/store/personal_data.h"

#include "base/memory.h"
#include "features/host/store/keys.h"
#include "features/host/store/listing.h"
#include "features/social/social.h"

#define OF_PARTICIPANT " WHERE participant_id IN (SELECT id FROM participants WHERE player_id = ?)"

static const struct {
    const char *member;
    const char *sql;
} SECTIONS[] = {
    {"player", "SELECT name, created_s FROM players WHERE id = ?"},
    {"keys", "SELECT key FROM " ALL_KEYS " WHERE player_id = ?"},
    {"levels", "SELECT name, template FROM own_levels WHERE player_id = ?"},
    {"drafts", "SELECT text FROM drafts WHERE player_id = ?"},
    {"published", "SELECT name, pack, published_s, level FROM published"
                  " JOIN boards ON id = board_id WHERE author_id = ?"},
    {"bests", "SELECT name, won, score, points, played_s FROM bests"
              " JOIN boards ON id = board_id WHERE player_id = ?"},
    {"counters", "SELECT counter, value FROM counters WHERE player_id = ?"},
    {"pruned_results", "SELECT attempts, wins, obstacles, coins, duration_ms FROM pruned_totals"
                       " WHERE player_id = ?"},
    {"messages", "SELECT sent_s, text FROM messages WHERE player_id = ?"},
    {"reports", "SELECT name, reported_s, reason FROM reports"
                " JOIN boards ON id = board_id WHERE player_id = ?"},
    {"study_rounds", "SELECT * FROM study_rounds" OF_PARTICIPANT},
    {"study_answers", "SELECT * FROM study_answers" OF_PARTICIPANT},
    {"study_trials", "SELECT * FROM study_trials" OF_PARTICIPANT},
};

bool personal_data_export(Db *db, Account account, Buffer *out, Error *error) {
    Profile *profile = profile_load(db, account);
    JsonWriter writer = json_writer(out);
    json_begin_object(&writer, NULL, JSON_BLOCK);
    profile_write_members(profile, &writer);
    json_begin_object(&writer, "server", JSON_BLOCK);
    for (size_t i = 0; i < COUNT_OF(SECTIONS); i++) {
        listing_write_json(&writer, SECTIONS[i].member,
                           db_query(db, SECTIONS[i].sql, DB_ARGS(db_int(account.id))));
    }
    json_end(&writer);
    json_end(&writer);
    profile_free(profile);
    return db_check_readable(db, error);
}

typedef struct {
    Account account;
    bool bars_name;
} Erasure;

/* The board of a level that nobody else has played would keep its title and its track. */
static bool erase(Db *db, void *context) {
    const Erasure *erasure = context;
    const DbValue player = db_int(erasure->account.id);
    return db_run(db,
                  "DELETE FROM boards WHERE kind = ?2 AND id IN"
                  " (SELECT board_id FROM bests WHERE player_id = ?1"
                  "  UNION SELECT board_id FROM published WHERE author_id = ?1)"
                  " AND NOT EXISTS (SELECT 1 FROM bests WHERE board_id = id AND player_id != ?1)"
                  " AND id NOT IN (SELECT board_id FROM published WHERE author_id != ?1)",
                  DB_ARGS(player, db_int(BOARD_OTHER))) &&
           players_remove(db, erasure->account.id, NULL) &&
           (!erasure->bars_name || barred_names_add(db, erasure->account.name));
}

DbErasure personal_data_erase(Db *db, Account account, bool bars_name, Error *error) {
    return db_erase(db, erase, &(Erasure){account, bars_name}, error);
}
