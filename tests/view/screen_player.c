#include "view/screen_player.h"

#include <math.h>
#include <string.h>

#include "base/number.h"
#include "support/scratch.h"
#include "support/testing.h"
#include "ui/play/mode_screen.h"
#include "ui/play/offscreen.h"

enum { FORGET_MS = 120, MEMORY_MS = 350, LOOK_MS = 17, TAP_FINGER_MS = 60 };
/* A strip that has only just appeared may take its first step at once, which says nothing of its
 * speed. */
enum { WATCH_MS = 120 };

static const char STEPS[] = "'-._";
static const char SIGNS[] = "<>^vx";

ScreenPlayer screen_player(uint64_t seed) {
    return (ScreenPlayer){.delay_ms = SCREEN_PLAYER_DELAY_MS,
                          .jitter_ms = SCREEN_PLAYER_JITTER_MS,
                          .rng = rng_seeded(seed, 0)};
}

static uint32_t glyph_at(const Emulator *screen, int32_t x, int32_t y) {
    return x >= 0 && x < screen->width && y >= 0 ? emulator_cell(screen, x, y).glyph : ' ';
}

static bool is_one_of(uint32_t glyph, const char *set) {
    return glyph > ' ' && glyph <= '~' && strchr(set, (int)glyph) != NULL;
}

static bool is_strip_cell(GridCell cell) {
    if (!is_one_of(cell.glyph, STEPS)) {
        return false;
    }
    const int32_t rgb = cell.style.background < 0 ? 0 : colour_to_rgb(cell.style.background);
    return (cell.style.attributes & ATTR_REVERSE) != 0 ||
           min_i32(rgb >> 16, min_i32(rgb >> 8 & 0xFF, rgb & 0xFF)) > 200;
}

static int32_t find_line(const Emulator *screen) {
    for (int32_t y = screen->height - 2; y > screen->height / 2; y--) {
        int32_t count = 0;
        for (int32_t x = 0; x < screen->width; x++) {
            count += glyph_at(screen, x, y) == '=';
        }
        if (count > screen->width / 2) {
            return y;
        }
    }
    return 0;
}

/* Things speed up as they come near. This undoes that, by a rough sense of the perspective. */
static double distance_of(const ScreenPlayer *player, double up) {
    return up / (1.3 * player->line_y - up);
}

/* The mark that this strip was a moment ago, or a new one. NULL if there is no room. */
static Mark *mark_for(ScreenPlayer *player, char sign, double up, int64_t now_ms) {
    Mark *best = NULL;
    for (Mark *mark = player->marks; mark < player->marks + player->mark_count; mark++) {
        const double moved = mark->up - up;
        if (mark->sign == sign && mark->seen_ms < now_ms && moved > -0.3 && moved < 1.1 &&
            (best == NULL || fabs(moved) < fabs(best->up - up))) {
            best = mark;
        }
    }
    if (best == NULL && player->mark_count < SCREEN_PLAYER_MARKS) {
        best = &player->marks[player->mark_count++];
        *best = (Mark){.sign = sign,
                       .first_seen_ms = now_ms,
                       .error_ms = player->jitter_ms * rng_normal(&player->rng)};
    }
    return best;
}

static void follow(ScreenPlayer *player, char sign, double up, bool has_tail, int64_t now_ms) {
    Mark *mark = mark_for(player, sign, up, now_ms);
    if (mark == NULL) {
        return;
    }
    const double kept = exp((double)(mark->seen_ms - now_ms) / MEMORY_MS);
    const double distance = distance_of(player, up);
    const double terms[] = {1, distance, distance * distance, (double)now_ms,
                            (double)now_ms * distance};
    for (int32_t i = 0; i < 5; i++) {
        mark->sums[i] = mark->sums[i] * kept + terms[i];
    }
    mark->up = up;
    mark->seen_ms = now_ms;
    mark->tail_votes = clamp_i32(mark->tail_votes + (has_tail ? 1 : -1), -12, 12);
}

/* A tail is two upright lines just above the strip, inside its ends. */
static bool has_tail(const Emulator *screen, int32_t left, int32_t right, int32_t y) {
    int32_t sides = 0;
    for (int32_t x = left; x <= right; x++) {
        const GridCell cell = emulator_cell(screen, x, y - 1);
        const bool is_strong = (cell.style.attributes & (ATTR_BOLD | ATTR_REVERSE)) != 0;
        const int32_t rgb = cell.style.foreground < 0 ? 0 : colour_to_rgb(cell.style.foreground);
        if (cell.glyph == '|' && (rgb == 0xFFFFFF || (rgb == 0 && is_strong))) {
            sides |= 2 * x < left + right ? 1 : 2;
        }
    }
    return sides == 3;
}

/* Reads the strip that has a cell at `x`. The runner may hide its middle. Returns its last column.
 */
static int32_t read_strip(ScreenPlayer *player, const Emulator *screen, int32_t x, int32_t y,
                          int64_t now_ms) {
    const uint32_t step = glyph_at(screen, x, y);
    int32_t left = x;
    int32_t right = x;
    while (glyph_at(screen, left - 1, y) == step) {
        left--;
    }
    for (int32_t next = x + 1; next < screen->width && next - right <= 8; next++) {
        const GridCell cell = emulator_cell(screen, next, y);
        if (cell.glyph == step && is_strip_cell(cell)) {
            right = next;
        } else if (cell.glyph == glyph_at(screen, left - 1, y) && is_one_of(cell.glyph, SIGNS)) {
            break;
        }
    }
    uint32_t sign = glyph_at(screen, left - 1, y);
    sign = is_one_of(sign, SIGNS) ? sign : glyph_at(screen, right + 1, y);
    if (is_one_of(sign, SIGNS)) {
        const double up = player->line_y - y - (double)(strchr(STEPS, (int)step) - STEPS - 1) / 4;
        follow(player, (char)sign, up, has_tail(screen, left - 1, right + 1, y), now_ms);
    }
    return right;
}

/* Where the straight line of time against distance meets a distance of 0. */
static double arrival_ms(const Mark *mark) {
    const double *sums = mark->sums;
    const double spread = sums[0] * sums[2] - sums[1] * sums[1];
    if (spread < 1e-4 * sums[0] * sums[0]) {
        return INFINITY;
    }
    return (sums[2] * sums[3] - sums[1] * sums[4]) / spread;
}

static void add_move(ScreenPlayer *player, FingerMove move) {
    assert_true(player->move_count < SCREEN_PLAYER_MOVES);
    int32_t place = player->move_count++;
    for (; place > 0 && player->moves[place - 1].time_ms > move.time_ms; place--) {
        player->moves[place] = player->moves[place - 1];
    }
    player->moves[place] = move;
}

static void decide(ScreenPlayer *player, int64_t now_ms) {
    const int64_t soonest_ms = now_ms + player->delay_ms;
    int32_t kept = 0;
    for (int32_t i = 0; i < player->mark_count; i++) {
        Mark *mark = &player->marks[i];
        const double due_ms = arrival_ms(mark) + mark->error_ms;
        if (!mark->is_decided && now_ms - mark->first_seen_ms >= WATCH_MS && mark->up > 0.5 &&
            due_ms > (double)now_ms && due_ms <= (double)(soonest_ms + LOOK_MS)) {
            mark->is_decided = true;
            add_move(player, (FingerMove){max_i64(soonest_ms, (int64_t)due_ms), mark->sign,
                                          mark->tail_votes <= 0});
        }
        if (now_ms - mark->seen_ms <= FORGET_MS) {
            player->marks[kept++] = *mark;
        }
    }
    player->mark_count = kept;
}

void screen_player_look(ScreenPlayer *player, const Emulator *screen, int64_t now_ms) {
    if (player->line_y == 0) {
        player->line_y = find_line(screen);
    }
    for (int32_t y = player->line_y; y > player->line_y / 2; y--) {
        for (int32_t x = 0; x < screen->width; x += 3) {
            if (is_strip_cell(emulator_cell(screen, x, y))) {
                x = read_strip(player, screen, x, y, now_ms);
            }
        }
    }
    decide(player, now_ms);
}

bool screen_player_next_move(ScreenPlayer *player, int64_t until_ms, FingerMove *move) {
    if (player->move_count == 0 || player->moves[0].time_ms > until_ms) {
        return false;
    }
    *move = player->moves[0];
    player->move_count--;
    memmove(player->moves, player->moves + 1, (size_t)player->move_count * sizeof *move);
    return true;
}

/* The player, the terminal in front of it, and its one finger on the keyboard. */
typedef struct {
    const ScreenAttempt *attempt;
    ScreenPlayer player;
    Emulator screen;
    uint32_t key;      /* the one that is down, or 0 */
    int64_t up_ms;     /* when it comes up */
    int64_t repeat_ms; /* when it next repeats */
} Seat;

static bool see(void *self, const char *bytes, size_t length, int64_t time_ms) {
    Seat *seat = self;
    if (length > 0) {
        emulator_feed(&seat->screen, bytes, length);
    }
    screen_player_look(&seat->player, &seat->screen, time_ms);
    return seat->attempt->limit_ms == 0 || time_ms < seat->attempt->limit_ms;
}

static Event key_event(uint32_t key, KeyPhase phase, int64_t time_ms) {
    return (Event){.kind = EVENT_KEY,
                   .time_ms = time_ms,
                   .key = {.key = {.code = key}, .base = key, .phase = phase}};
}

static bool next_key(void *self, int64_t until_ms, Event *event) {
    static const uint32_t KEYS[] = {KEY_LEFT, KEY_RIGHT, KEY_UP, KEY_DOWN};
    Seat *seat = self;
    const KeyTiming keyboard = seat->attempt->keyboard;
    const bool is_exact = keyboard.mode == KEYS_EXACT;
    FingerMove move;
    for (;;) {
        const ScreenPlayer *player = &seat->player;
        const int64_t move_ms = player->move_count > 0 ? player->moves[0].time_ms : INT64_MAX;
        const int64_t up_ms = min_i64(seat->up_ms, move_ms);
        const uint32_t held = seat->key;
        if (held != 0 && !is_exact && seat->repeat_ms <= min_i64(up_ms, until_ms)) {
            *event = key_event(held, PHASE_TYPED, seat->repeat_ms);
            seat->repeat_ms += keyboard.interval_ms;
            return true;
        }
        if (held != 0 && up_ms <= until_ms) {
            seat->key = 0;
            *event = key_event(held, PHASE_RELEASE, up_ms);
            if (is_exact) {
                return true;
            }
        }
        if (!screen_player_next_move(&seat->player, until_ms, &move)) {
            return false;
        }
        if (move.sign != 'x') {
            seat->key = KEYS[strchr(SIGNS, move.sign) - SIGNS];
            seat->up_ms = move.is_tap ? move.time_ms + TAP_FINGER_MS : INT64_MAX;
            seat->repeat_ms = move.time_ms + keyboard.delay_ms;
            *event = key_event(seat->key, is_exact ? PHASE_PRESS : PHASE_TYPED, move.time_ms);
            return true;
        }
    }
}

PlayResult screen_player_attempt(const ScreenAttempt *attempt) {
    static ScratchPath data;
    if (data.text[0] == '\0') {
        data = scratch_folder();
    }
    Seat seat = {.attempt = attempt, .player = screen_player(attempt->seed)};
    const Viewer viewer = {{80, 24}, false, &seat, see, next_key};
    AppOptions options = {.has_input = true,
                          .input = attempt->keyboard,
                          .has_seed = true,
                          .seed = (uint32_t)attempt->seed,
                          .thrift = attempt->is_thrifty,
                          .no_colour = attempt->is_monochrome,
                          .is_spectator = true,
                          .viewer = &viewer};
    Error error;
    assert_true(paths_find(&options.paths, data.text, "tempolane", &error));
    emulator_start(&seat.screen, EMULATE_MUTE, viewer.size.width, viewer.size.height);
    App *app = app_open(&options, &error);
    app->preferences = preferences_default();
    app->preferences.hides_cues = attempt->hides_cues;
    const PlaySpec spec = {.start = attempt->start, .is_unsaved = true, .is_single_attempt = true};
    const PlayResult result = spec.start.mode == MODE_LEVEL
                                  ? play_run(app, &spec)
                                  : modes_play(app, spec.start.mode, spec);
    app_close(app);
    emulator_free(&seat.screen);
    return result;
}
