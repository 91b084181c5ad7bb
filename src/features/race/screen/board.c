#include "features/race/screen/board.h"

#include <stdio.h>

#include "base/number.h"
#include "base/text.h"
#include "view/draw.h"
#include "view/theme.h"

enum {
    /* All run at one tempo, so ghosts are set apart by score: this many points make a beat. */
    POINTS_PER_BEAT = 100,
    SIDE_STEP_MILLI = 300,
    LABEL_COLUMNS = 10,
    LIVE_COLUMNS = 19,
    LIVE_ROWS = RACE_PLACES / 2,
    FULL_LEAST_WIDTH = 76,
    FULL_LEAST_HEIGHT = 20,
    RESULTS_COLUMNS = 76,
};

#define MOST_LEAD (3 * BEAT / 2)
#define MOST_TRAIL (BEAT / 4)

const char *board_rank_suffix(int32_t rank) {
    static const char *const SUFFIXES[] = {"th", "st", "nd", "rd"};
    return SUFFIXES[rank <= 3 ? rank : 0];
}

/* A simulated racer's name has a mark at its end, which no cut can take off. */
static void short_name(const Racer *racer, char out[RACER_NAME_BYTES]) {
    snprintf(out, RACER_NAME_BYTES, "%.*s%s", (int)text_fit(racer->name, LABEL_COLUMNS),
             racer->name, racer->is_simulated ? " sim" : "");
}

static int32_t index_of(const StandingsTable *table, int32_t place) {
    int32_t index = 0;
    while (index < table->count - 1 && table->rows[index].place != place) {
        index++;
    }
    return index;
}

void board_add_ghosts(PlayFrame *frame, const Standings *standings, const StandingsTable *table,
                      int32_t own, RaceGhosts *ghosts) {
    const int32_t own_index = index_of(table, own);
    int32_t count = 0;
    for (int32_t i = 0; i < table->count; i++) {
        const StandingsRow *row = &table->rows[i];
        const Racer *racer = standings->racers[row->place];
        const bool is_near = i >= own_index - 1 && i <= own_index + 1;
        if (i == own_index || racer->state != RACER_RUNNING ||
            frame->run->now_ms - racer->match.run.now_ms > RACER_STALLED_MS ||
            (!is_near && frame->scene.detail == DETAIL_THRIFT)) {
            continue;
        }
        const Run run = match_preview(&racer->match, frame->run->now_ms, true);
        const int64_t lead = (row->score - table->rows[own_index].score) * BEAT / POINTS_PER_BEAT;
        Ghost *ghost = &ghosts->ghosts[count];
        ghost->pose = run_pose(&run);
        ghost->pose.at = frame->scene.pose.at + clamp_i64(lead, -MOST_TRAIL, MOST_LEAD);
        ghost->pose.lane_milli += row->place % 2 == 0 ? -SIDE_STEP_MILLI : SIDE_STEP_MILLI;
        short_name(racer, ghosts->labels[count]);
        ghost->label = is_near ? ghosts->labels[count] : NULL;
        count++;
    }
    frame->scene.ghosts = ghosts->ghosts;
    frame->scene.ghost_count = count;
}

static const struct {
    const char *mark;
    const char *words;
} STATES[RACER_STATE_COUNT] = {
    [RACER_RUNNING] = {" ", "running"},   [RACER_STALLED] = {"?", "stalled"},
    [RACER_FINISHED] = {"*", "finished"}, [RACER_OUT] = {"x", "out"},
    [RACER_LEFT] = {"-", "left"},         [RACER_VOID] = {"!", "void"},
};

/* It stands in the two corners of the sky, clear of the road and under the line that a mode takes.
 */
void board_draw_live(Grid *grid, const PlayFrame *frame, const Standings *standings,
                     const StandingsTable *table, int32_t own) {
    const Rect sky = frame->rect;
    /* A small window has room only for the runner and their neighbours. */
    const bool is_small = sky.width < FULL_LEAST_WIDTH || sky.height < FULL_LEAST_HEIGHT;
    const int32_t count = is_small ? min_i32(3, table->count) : table->count;
    const int32_t first = clamp_i32(index_of(table, own) - 1, 0, table->count - count);
    for (int32_t i = 0; i < count; i++) {
        const StandingsRow *row = &table->rows[first + i];
        const bool is_in = row->state == RACER_RUNNING || row->state == RACER_FINISHED;
        const Tone tone = row->place == own ? TONE_TITLE : is_in ? TONE_PLAIN : TONE_QUIET;
        Style style = hud_style(tone, frame->scene.is_monochrome);
        style.attributes |= row->place == own ? ATTR_REVERSE : 0;
        const int32_t x = i < LIVE_ROWS ? sky.x : sky.x + sky.width - LIVE_COLUMNS;
        const int32_t y = sky.y + 1 + i % LIVE_ROWS;
        char text[RACER_NAME_BYTES];
        draw_fill(grid, (Rect){x, y, LIVE_COLUMNS, 1}, ' ', style);
        draw_textf(grid, x, y, style, "%d", (int)row->rank);
        short_name(standings->racers[row->place], text);
        draw_text(grid, x + 2, y, style, text);
        snprintf(text, sizeof text, "%lld%s", (long long)row->score, STATES[row->state].mark);
        draw_text_right(grid, x, y, LIVE_COLUMNS, style, text);
    }
    /* A long message reaches into the corners, and matters more. */
    if (frame->message != NULL) {
        hud_message(grid, sky, frame->message, frame->message_tone, frame->scene.is_monochrome);
    }
}

void board_draw_results(Grid *grid, Rect rect, const Standings *standings,
                        const StandingsTable *table, int32_t own) {
    enum { NAME_X = 7, NAME_COLUMNS = 20, STATE_X = 36, BAR_X = 46 };
    const int32_t spacing = rect.height >= 2 * table->count - 1 ? 2 : 1;
    rect = rect_centred(rect, RESULTS_COLUMNS, spacing * (table->count - 1) + 1);
    int64_t most = 1;
    for (int32_t i = 0; i < table->count; i++) {
        most = max_i64(most, table->rows[i].score);
    }
    for (int32_t i = 0; i < table->count; i++) {
        const StandingsRow *row = &table->rows[i];
        const Racer *racer = standings->racers[row->place];
        const Style style = row->place == own ? THEME_TITLE : THEME_PLAIN;
        const int32_t y = rect.y + spacing * i;
        draw_textf(grid, rect.x, y, row->rank == 1 ? THEME_WARNING : style, "%s %d%s",
                   row->place == own ? ">" : " ", (int)row->rank, board_rank_suffix(row->rank));
        const int32_t used =
            draw_text_cut(grid, rect.x + NAME_X, y, NAME_COLUMNS, style, racer->name);
        if (racer->is_simulated) {
            draw_text(grid, rect.x + NAME_X + used, y, THEME_QUIET, " (simulated)");
        }
        draw_textf(grid, rect.x + NAME_X + NAME_COLUMNS, y, style, "%7lld", (long long)row->score);
        draw_text(grid, rect.x + STATE_X, y,
                  row->state == RACER_FINISHED ? THEME_GOOD : THEME_QUIET,
                  STATES[row->state].words);
        draw_progress(grid, rect.x + BAR_X, y, rect.width - BAR_X,
                      (int32_t)(1000 * max_i64(0, row->score) / most),
                      row->rank == 1 ? THEME_WARNING : THEME_ACCENT, THEME_QUIET);
    }
}
