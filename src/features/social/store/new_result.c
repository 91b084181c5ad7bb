/* What a new result means for the leaderboards, the achievements and the other players. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "adapt/rerun.h"
#include "features/profile/profile.h"
#include "features/social/rules/daily.h"
#include "features/social/social.h"
#include "features/social/store/counters.h"
#include "features/social/store/inbox.h"
#include "features/social/store/official.h"
#include "game/mode.h"
#include "store/replay_file.h"

/* A challenge that was begun just before midnight may still be finished. */
enum { DAILY_GRACE_S = 600 };

/* A checked result on its way onto a board. */
typedef struct {
    const Result *result;
    const Replay *replay;
    Board board;
    bool won;
    Counters gain;
} BoardEntry;

static bool parse(const char *text, Replay *replay) {
    return text != NULL && replay_file_parse(text, strlen(text), "replay", replay, NULL);
}

void social_check_result(Db *db, Result *result, const char *replay) {
    Replay parsed = {0};
    result->checked = parse(replay, &parsed) && parsed.mode == result->mode &&
                      rerun_replay(&parsed, &result->rerun, NULL, NULL) &&
                      result->rerun.score == result->score &&
                      (!result->won || result->rerun.status == RUN_WON);
    if (result->checked) {
        /* What a run skipped was credited when it was played, and must not earn again. */
        result->rerun.tally = run_own_tally(&result->rerun);
        result->rerun.skipped = (Tally){0};
    }
    if (result->checked && parsed.mode == MODE_LEVEL && result->ranked &&
        (result->score > 0 || result->rerun.status == RUN_WON)) {
        official_shipped_name(db, &parsed.level, result->shipped_name);
    }
    replay_free(&parsed);
}

static bool tell(Db *db, const BoardEntry *entry, PlayerId player, MessageKind kind,
                 int64_t old_score) {
    Account rival = players_guest();
    players_find(db, entry->result->player, &rival);
    Message message = {.player = player,
                       .kind = kind,
                       .board_id = entry->board.id,
                       .other = rival.id,
                       .sent_s = db_now_s()};
    if (kind == MESSAGE_BEATEN) {
        snprintf(message.text, sizeof message.text,
                 "%s beat your record on %s, with %" PRId64 " to your %" PRId64 ".", rival.name,
                 entry->board.name, entry->result->score, old_score);
    } else {
        snprintf(message.text, sizeof message.text, "%s won your level %s, with %" PRId64 ".",
                 rival.name, entry->board.name, entry->result->score);
    }
    return inbox_send(db, &message);
}

static int64_t dailies_won(Db *db, PlayerId player, int32_t day) {
    return db_query_int(db,
                        "SELECT count(*) FROM boards CROSS JOIN bests ON board_id = boards.id"
                        " WHERE kind = ? AND day = ? AND player_id = ? AND won",
                        DB_ARGS(db_int(BOARD_DAILY), db_int(day), db_int(player)), 0);
}

static bool credit_first_win(Db *db, BoardEntry *entry) {
    const PlayerId player = entry->result->player;
    int64_t *gain = entry->gain.values;
    gain[COUNTER_LEVELS_WON] = 1;
    if (entry->board.kind == BOARD_DAILY) {
        gain[COUNTER_DAILIES_WON] = 1;
        gain[COUNTER_DAILIES_IN_A_DAY] = dailies_won(db, player, entry->board.day);
        for (int32_t day = entry->board.day; dailies_won(db, player, day) > 0; day--) {
            gain[COUNTER_DAYS_IN_A_ROW]++;
        }
    }
    const PlayerId author = db_query_int(db, "SELECT author_id FROM published WHERE board_id = ?",
                                         DB_ARGS(db_int(entry->board.id)), player);
    gain[COUNTER_OTHERS_WON] = author != player;
    return author == player || tell(db, entry, author, MESSAGE_PLAYED, 0);
}

static bool beats(const BoardEntry *entry, const Standing *standing) {
    return entry->won != standing->won ? entry->won : entry->result->score > standing->score;
}

/* A mode adds the best of its versions to Overall, so that those who played an earlier one keep
 * their points and gain no lead by it. The best that this replaces has been dropped. */
static int64_t points_to_add(Db *db, const BoardEntry *entry) {
    int64_t points = board_points(&entry->board, entry->result->score);
    const Mode mode = entry->replay->mode;
    for (int32_t version = 1; mode != MODE_LEVEL && version <= MODES[mode]->version_count;
         version++) {
        const Board other = boards_of_version(db, mode, version);
        points -= db_query_int(db, "SELECT points FROM bests WHERE board_id = ? AND player_id = ?",
                               DB_ARGS(db_int(other.id), db_int(entry->result->player)), 0);
    }
    return points > 0 ? points : 0;
}

static bool insert_best(Db *db, const BoardEntry *entry) {
    const Result *result = entry->result;
    char input[KEY_TIMING_TEXT_BYTES];
    key_timing_format(entry->replay->timing, input);
    return db_run(db, "INSERT INTO bests VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                  DB_ARGS(db_int(result->id), db_int(entry->board.id), db_int(result->player),
                          db_int(entry->won), db_int(result->score),
                          db_int(points_to_add(db, entry)), db_text(input),
                          db_int(result->played_s))) &&
           results_pin_replay(db, result->id, true);
}

/* Whoever worked a challenge out ahead of its day gets no head start, and no say in its name. */
static bool open_challenge(Db *db, const Board *board) {
    const DbValue id = db_int(board->id);
    return db_run(db,
                  "UPDATE boards SET kind = ?1, name = ?2, day = ?3 WHERE id = ?4 AND kind != ?1",
                  DB_ARGS(db_int(BOARD_DAILY), db_text(board->name), db_int(board->day), id)) &&
           (db_changed_rows(db) == 0 ||
            (db_run(db, "DELETE FROM bests WHERE board_id = ?", DB_ARGS(id)) &&
             db_run(db, "DELETE FROM published WHERE board_id = ?", DB_ARGS(id))));
}

static bool enter_board(Db *db, BoardEntry *entry) {
    const PlayerId player = entry->result->player;
    if (!boards_make(db, entry->replay->mode, &entry->replay->level, &entry->board) ||
        (entry->board.kind == BOARD_DAILY && !open_challenge(db, &entry->board))) {
        return false;
    }
    Standing own = {0};
    if (boards_standing(db, &entry->board, player, &own) && !beats(entry, &own)) {
        return true;
    }
    Standing leader;
    if (boards_top(db, &entry->board, &leader, 1) == 1 && leader.player != player &&
        beats(entry, &leader)) {
        entry->gain.values[COUNTER_RECORDS_TAKEN] = 1;
        if (!tell(db, entry, leader.player, MESSAGE_BEATEN, leader.score)) {
            return false;
        }
    }
    return boards_drop_best(db, own.result_id) && insert_best(db, entry) &&
           (!entry->won || own.won || credit_first_win(db, entry));
}

static bool takes_scores(const Board *board, int64_t played_s) {
    return board->kind == BOARD_DAILY ? daily_day(played_s - DAILY_GRACE_S) <= board->day
                                      : board->kind != BOARD_REMOVED;
}

bool social_credit_result(Db *db, const Result *result, const char *replay) {
    Replay parsed;
    if (!result->checked || !parse(replay, &parsed)) {
        return true;
    }
    const ModeStart start = mode_start_of(&parsed);
    const bool is_ranked =
        result->ranked && (result->imported ? mode_was_ranked(&start) : mode_is_ranked(&start));
    BoardEntry entry = {
        .result = result,
        .replay = &parsed,
        .won = parsed.mode == MODE_LEVEL && result->rerun.status == RUN_WON,
        .gain = counters_of_run(parsed.mode, &result->rerun, is_ranked),
    };
    bool ok = true;
    if (is_ranked && (result->score > 0 || entry.won)) {
        entry.board = parsed.mode != MODE_LEVEL
                          ? boards_of_version(db, parsed.mode, parsed.setup[0])
                          : official_board(db, parsed.mode, &parsed.level,
                                           daily_day(result->played_s), result->shipped_name);
        ok = !takes_scores(&entry.board, result->played_s) || enter_board(db, &entry);
    }
    replay_free(&parsed);
    return ok && counters_credit(db, result->player, &entry.gain);
}
