/* What the play screen is told of earlier runs: a ghost's replay, and the furthest obstacle. */
#include "base/text.h"
#include "features/social/social.h"
#include "features/social/store/boards.h"
#include "game/mode.h"

bool social_load_ghost(App *app, const Template *level, bool is_leader, Replay *replay, char *name,
                       size_t size) {
    Db *db = app->profile->db;
    const PlayerId player = app->profile->account.id;
    const Board board = boards_of(db, MODE_LEVEL, level);
    Standing standing;
    if (is_leader ? boards_top(db, &board, &standing, 1) == 0
                  : !boards_standing(db, &board, player, &standing)) {
        return false;
    }
    text_copy(name, size, standing.player == player ? "your best" : standing.name);
    return boards_load_replay(db, &standing, replay, NULL);
}

int32_t social_furthest_row(App *app, const Template *level) {
    if (app->profile == NULL) {
        return 0;
    }
    char key[LEVEL_KEY_BYTES];
    results_level_key(level, key);
    return (int32_t)db_query_int(
        app->profile->db,
        "SELECT CASE WHEN max(won) THEN -1 ELSE coalesce(max(obstacles), 0) END FROM results"
        " WHERE player_id = ? AND mode = ? AND level_key = ? AND ranked",
        DB_ARGS(db_int(app->profile->account.id), db_text(mode_name(MODE_LEVEL)), db_text(key)), 0);
}
