#include "cli/report.h"

#include "adapt/rerun.h"
#include "game/grade.h"
#include "game/mode.h"
#include "game/rules/hit.h"
#include "store/json_writer.h"

static void write_hit(JsonWriter *writer, const Run *run, const Journal *journal) {
    if (run->status != RUN_HIT || journal->encounter_count == 0) {
        json_write_null(writer, "hit");
        return;
    }
    const Encounter *last = &journal->encounters[journal->encounter_count - 1];
    char why[160];
    hit_describe(&run->hit, why, sizeof why);
    json_begin_object(writer, "hit", JSON_INLINE);
    json_write_int(writer, "chunk", last->row.chunk + 1);
    json_write_int(writer, "note", last->row.note + 1);
    json_write_text(writer, "action", ACTIONS[last->action].name);
    json_write_text(writer, "cause", HIT_CAUSE_NAMES[run->hit.cause]);
    json_write_text(writer, "why", why);
    json_end(writer);
}

static void write_actions(JsonWriter *writer, const Journal *journal) {
    json_begin_array(writer, "actions", JSON_BLOCK);
    for (size_t i = 0; i < journal->press_count; i++) {
        const Press *press = &journal->presses[i];
        if (press->key != GAME_KEY_OTHER) {
            json_begin_object(writer, NULL, JSON_INLINE);
            json_write_text(writer, "key", GAME_KEY_NAMES[press->key]);
            json_write_int(writer, "press_ms", press->press_ms);
            json_write_int(writer, "hold_ms", press->hold_ms);
            json_write_bool(writer, "hold_known", press->hold_known);
            json_end(writer);
        }
    }
    json_end(writer);
}

static void write_all(JsonWriter *writer, const Replay *replay, const Run *run,
                      const Journal *journal) {
    char input[KEY_TIMING_TEXT_BYTES];
    key_timing_format(replay->timing, input);
    json_begin_object(writer, NULL, JSON_BLOCK);
    json_write_text(writer, "name", replay->level.name);
    json_write_text(writer, "mode", mode_name(replay->mode));
    json_write_bool(writer, "won", run->status == RUN_WON);
    json_write_int(writer, "obstacles_passed", run->tally.rows);
    json_write_int(writer, "score", run->score);
    json_write_int(writer, "coins", run_own_tally(run).coins);
    json_write_fixed(writer, "seconds", run->now_ms, 3);
    const Grade grade = grade_of_run(run, replay->first_chunk == 0);
    json_write_fixed(writer, "accuracy", grade.accuracy_milli, 3);
    const ModeStart start = mode_start_of(replay);
    if (mode_is_practice(&start)) {
        json_write_null(writer, "grade");
    } else {
        json_write_text(writer, "grade", LETTERS[grade_letter(grade)].name);
    }
    json_write_int(writer, "best_combo", run->best_streak);
    json_write_text(writer, "input", input);
    write_hit(writer, run, journal);
    write_actions(writer, journal);
    json_end(writer);
}

bool report_write(const Replay *replay, Buffer *out, Error *error) {
    Run run;
    Journal journal = {0};
    const bool ran = rerun_replay(replay, &run, &journal, error);
    if (ran) {
        JsonWriter writer = json_writer(out);
        write_all(&writer, replay, &run, &journal);
    }
    journal_free(&journal);
    return ran;
}
