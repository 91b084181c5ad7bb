#include "features/race/screen/heat.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "features/race/screen/board.h"
#include "features/race/screen/spectate.h"
#include "ui/play/broadcast.h"
#include "ui/play/mode_screen.h"
#include "ui/screen.h"
#include "view/draw.h"
#include "view/theme.h"

enum {
    LOOK_AGAIN_MS = 100,
    COUNT_IN_MS = 1500,
    /* Scores are compared this far back, where even a distant racer's is known. */
    COMPARED_BACK_MS = 400,
    /* A racer who has lost this much time to pauses and stalls has left the race. */
    MOST_BEHIND_MS = 20000,
    NEWS_MS = 1500,
    IGNORE_MOVES_MS = 600,
};

enum { DO_START, DO_FILL, DO_WATCH, DO_AGAIN, DO_BACK };

typedef struct {
    App *app;
    Room room;
    bool has_failed;
    int32_t chosen;   /* on the results */
    int32_t followed; /* the place of the runner in the picture */
    StandingsTable table;
    RaceGhosts ghosts;
    int64_t clock_ms;
    int32_t leader; /* the place that last led alone, or -1 */
    int64_t news_until_ms;
    char news[2 * RACER_NAME_BYTES];
    char caption[64];
} Heat;

static const char ABOUT[] =
    "Everyone runs the same track once, and the highest score wins. On a level you have at least "
    "three lives, and reaching the goal beats any score without it. Endless lasts two minutes. "
    "Each "
    "racer is judged on their own clock, so distance is no handicap. Ghosts with more points than "
    "you run ahead. Every score comes from replaying that racer's keys.";

static bool is_endless(const Heat *heat) {
    return heat->room.standings.start.mode != MODE_LEVEL;
}

static int64_t wait_for_start(Screen *screen, int64_t now_ms) {
    Heat *heat = screen->self;
    Room *room = &heat->room;
    Error error;
    if (!room_wait(room, now_ms, &error)) {
        app_notice(screen->app, TONE_WARNING, "%s", error.message);
        heat->has_failed = true;
    }
    screen->is_done =
        heat->has_failed || (room->has_started && now_ms >= room->lineup.start_ms - COUNT_IN_MS);
    return now_ms + LOOK_AGAIN_MS;
}

static void draw_place(Grid *grid, Rect line, const Room *room, int32_t place) {
    const Racer *racer = room->standings.racers[place];
    const FeedReader *reader = room->readers[place];
    const bool is_own = place == room->place;
    const int32_t x =
        line.x + draw_textf(grid, line.x, line.y, THEME_QUIET, "%d  ", (int)place + 1);
    if (reader != NULL) {
        const int32_t used = draw_text_cut(grid, x, line.y, line.width - 10,
                                           is_own ? THEME_TITLE : THEME_PLAIN, reader->card.player);
        draw_text(grid, x + used, line.y, THEME_QUIET, is_own ? " (you)" : "");
    } else if (racer != NULL && racer->is_simulated) {
        draw_textf(grid, x, line.y, THEME_PLAIN, "%s (simulated, %s)", racer->name,
                   racer->player.name);
    } else {
        draw_text(grid, x, line.y, THEME_QUIET, "-");
    }
}

static void draw_gathering(Screen *screen, Grid *grid, Rect body) {
    const Heat *heat = screen->self;
    const Room *room = &heat->room;
    const Rect all = rect_centred(body, body.width, RACE_PLACES + 7);
    draw_text_centred(grid, all.x, all.y, all.width, THEME_ACCENT, room->track->card.title);
    draw_text_centred(grid, all.x, all.y + 1, all.width, THEME_QUIET,
                      is_endless(heat) ? "Two minutes. The highest score wins."
                                       : "Reach the goal with the highest score.");
    const Rect box = {all.x + (all.width - 40) / 2, all.y + 3, 40, RACE_PLACES + 2};
    const Rect inside = draw_box(grid, box, THEME_QUIET, THEME_TITLE, "Racers");
    for (int32_t place = 0; place < RACE_PLACES; place++) {
        draw_place(grid, (Rect){inside.x + 1, inside.y + place, inside.width - 2, 1}, room, place);
    }
    const char *advice = room_count_people(room) > 1 ? "Any racer can start the race, with Enter."
                                                     : "Wait for others to join, or press F.";
    draw_text_centred(grid, all.x, box.y + box.height + 1, all.width,
                      room->has_started ? THEME_GOOD : THEME_PLAIN,
                      room->has_started ? "Get ready!" : advice);
}

static void start(Screen *screen, int32_t action) {
    Heat *heat = screen->self;
    if (action == DO_BACK) {
        heat->has_failed = screen->is_done = true;
        return;
    }
    if (heat->room.has_started) {
        return;
    }
    room_see_who_is_here(&heat->room, term_now_ms());
    if (action == DO_START && room_count_people(&heat->room) < 2) {
        app_notice(screen->app, TONE_WARNING,
                   "A race needs two. F fills the empty places with simulated players.");
    } else {
        room_start(&heat->room, action == DO_FILL, term_now_ms());
    }
}

static bool gather(Heat *heat) {
    static const ScreenOps OPS = {.draw = draw_gathering, .act = start, .tick = wait_for_start};
    static const KeyAction KEYS[] = {
        {DO_START, "Enter", "start", "Start the race for everyone who is here"},
        {DO_FILL, "f", "fill and start", "Start it with simulated players in the empty places"},
        {DO_BACK, "Escape q", "leave", "Give up your place"},
    };
    Screen screen = {
        .ops = &OPS, .self = heat, .title = "Race", .about = ABOUT, .keys = KEY_TABLE(KEYS)};
    screen_run(heat->app, &screen);
    return !heat->has_failed && !heat->app->is_leaving;
}

static void note_leader(Heat *heat) {
    const StandingsRow *rows = heat->table.rows;
    if (heat->table.count < 2 || rows[1].rank == 1 || rows[0].place == heat->leader) {
        return;
    }
    const bool is_own = rows[0].place == heat->room.place;
    if (is_own || heat->leader == heat->room.place) {
        snprintf(heat->news, sizeof heat->news, "%s the lead%s", is_own ? "You take" : "You lose",
                 is_own ? "!" : "");
        heat->news_until_ms = heat->clock_ms + NEWS_MS;
    }
    heat->leader = rows[0].place;
}

static bool tick_running(void *self, const Match *match, int64_t now_ms) {
    Heat *heat = self;
    Room *room = &heat->room;
    const int64_t race_ms = now_ms - room->lineup.start_ms;
    heat->clock_ms = max_i64(match->heard_ms, match->run.now_ms);
    room_follow(room, min_i64(race_ms, heat->clock_ms + COMPARED_BACK_MS), now_ms);
    heat->table = standings_table(&room->standings, heat->clock_ms - COMPARED_BACK_MS);
    note_leader(heat);
    return match->run.now_ms < race_limit_ms(room->standings.start.mode) &&
           race_ms - heat->clock_ms < MOST_BEHIND_MS;
}

static void annotate(void *self, PlayFrame *frame) {
    Heat *heat = self;
    board_add_ghosts(frame, &heat->room.standings, &heat->table, heat->followed, &heat->ghosts);
    if (heat->followed != heat->room.place) {
        return;
    }
    if (frame->message == NULL && heat->clock_ms < heat->news_until_ms) {
        frame->message = heat->news;
        frame->message_tone = heat->leader == heat->room.place ? TONE_GOOD : TONE_WARNING;
    }
    if (is_endless(heat)) {
        const int64_t left_s = divide_up(max_i64(0, RACE_ENDLESS_MS - frame->run->now_ms), 1000);
        snprintf(heat->caption, sizeof heat->caption, "%d:%02d left", (int)(left_s / 60),
                 (int)(left_s % 60));
        frame->bottom.hint = heat->caption;
    }
}

static void overlay(void *self, Grid *grid, const PlayFrame *frame) {
    const Heat *heat = self;
    board_draw_live(grid, frame, &heat->room.standings, &heat->table, heat->followed);
}

static PlaySpec spec_of(Heat *heat) {
    static const PlayCompany COMPANY = {.tick = tick_running, .overlay = overlay};
    return (PlaySpec){.company = &COMPANY, .annotate = annotate, .annotator = heat};
}

/* The lives that a race adds to a level would not compare with other attempts at it. */
static bool run(Heat *heat) {
    PlaySpec spec = spec_of(heat);
    spec.start = heat->room.standings.start;
    spec.feed = heat->room.feed;
    spec.starts_at_ms = heat->room.lineup.start_ms;
    spec.is_single_attempt = true;
    spec.is_unsaved = !is_endless(heat);
    spec.about = ABOUT;
    heat->followed = heat->room.place;
    heat->leader = -1;
    const PlayResult result = is_endless(heat) ? modes_play(heat->app, spec.start.mode, spec)
                                               : play_run(heat->app, &spec);
    return result.end != PLAY_LEFT && !heat->app->is_leaving;
}

/* The best placed person who is still running and may be watched, or -1. */
static int32_t place_to_watch(const Heat *heat) {
    for (int32_t i = 0; i < heat->table.count; i++) {
        const StandingsRow *row = &heat->table.rows[i];
        const FeedReader *reader = heat->room.readers[row->place];
        if (row->state == RACER_RUNNING && row->place != heat->room.place && reader != NULL &&
            !reader->card.is_private) {
            return row->place;
        }
    }
    return -1;
}

static bool watch_leader(Heat *heat) {
    heat->followed = place_to_watch(heat);
    if (heat->followed < 0) {
        app_notice(heat->app, TONE_PLAIN, "Nobody is running who can be watched.");
        return true;
    }
    const PlaySpec extra = spec_of(heat);
    return spectate_attempt(heat->app, heat->room.readers[heat->followed],
                            &heat->room.standings.start, &extra);
}

/* Nobody waits for simulated racers: once the people are done, they finish at once. */
static void update_results(Heat *heat, int64_t now_ms) {
    Standings *standings = &heat->room.standings;
    room_follow(&heat->room, now_ms - heat->room.lineup.start_ms, now_ms);
    if (!standings_has_running(standings, false)) {
        standings_simulate(standings, INT64_MAX);
    }
    heat->table = standings_table(standings, INT64_MAX);
}

static int64_t tick_results(Screen *screen, int64_t now_ms) {
    Heat *heat = screen->self;
    update_results(heat, now_ms);
    for (int32_t i = 0; i < heat->table.count; i++) {
        if (heat->table.rows[i].state <= RACER_STALLED) {
            return now_ms + LOOK_AGAIN_MS;
        }
    }
    return TERM_NO_DEADLINE;
}

static void draw_results(Screen *screen, Grid *grid, Rect body) {
    const Heat *heat = screen->self;
    const StandingsTable *table = &heat->table;
    const bool is_over = !standings_has_running(&heat->room.standings, true);
    char text[64] = "Final standings";
    for (int32_t i = 0; i < table->count; i++) {
        const int32_t rank = table->rows[i].rank;
        if (table->rows[i].place == heat->room.place) {
            snprintf(text, sizeof text, "Final standings: you are %d%s of %d%s", (int)rank,
                     board_rank_suffix(rank), (int)table->count, rank == 1 ? "!" : "");
        }
    }
    draw_text_centred(grid, body.x, body.y + 1, body.width, is_over ? THEME_GOOD : THEME_WARNING,
                      is_over ? text : "The race goes on. W watches the leader.");
    board_draw_results(grid, (Rect){body.x + 1, body.y + 3, body.width - 2, body.height - 4},
                       &heat->room.standings, table, heat->room.place);
}

static void choose(Screen *screen, int32_t action) {
    Heat *heat = screen->self;
    heat->chosen = action;
    if (action == DO_WATCH) {
        watch_leader(heat);
    } else {
        screen->is_done = true;
    }
}

/* Returns whether the player wants another race. */
static bool show_results(Heat *heat) {
    static const ScreenOps OPS = {.draw = draw_results, .act = choose, .tick = tick_results};
    static const KeyAction KEYS[] = {
        {DO_AGAIN, "r", "race again", "Join the next race, with everyone else who presses this"},
        {DO_WATCH, "w", "watch", "Watch the best placed person who is still running"},
        {DO_BACK, "Escape q", "back", "Go back to the lobby"},
    };
    Screen screen = {.ops = &OPS,
                     .self = heat,
                     .title = "Race",
                     .subtitle = heat->room.track->card.title,
                     .about = ABOUT,
                     .keys = KEY_TABLE(KEYS),
                     .ignore_moves_ms = IGNORE_MOVES_MS};
    heat->chosen = DO_BACK;
    screen_run(heat->app, &screen);
    return heat->chosen == DO_AGAIN && !heat->app->is_leaving;
}

/* `start` may be NULL, to take the track of those who are there. */
static Heat *enter(App *app, RaceId id, const ModeStart *start, bool takes_place) {
    const FeedCard card = broadcast_card(app, start);
    Heat *heat = memory_new(1, sizeof *heat);
    heat->app = app;
    Error error;
    if (!room_enter(&heat->room, &app->options.paths, id, takes_place ? &card : NULL, start,
                    &error)) {
        app_notice(app, TONE_WARNING, "%s", error.message);
        free(heat);
        return NULL;
    }
    return heat;
}

/* The next race's id follows from this one's, so those who want another meet there. */
static Heat *leave(Heat *heat, bool wants_another) {
    Heat *next = NULL;
    if (wants_another) {
        ModeStart start = heat->room.standings.start;
        Template level = *start.level;
        level.seed = is_endless(heat) ? modes_fresh_seed(heat->app) : level.seed;
        start.level = &level;
        next = enter(heat->app, (RaceId)rng_hash(heat->room.id), &start, true);
    }
    room_leave(&heat->room);
    free(heat);
    return next;
}

static void race_on(Heat *heat) {
    while (heat != NULL) {
        heat = leave(heat, gather(heat) && run(heat) && show_results(heat));
    }
}

void heat_open(App *app, const ModeStart *start) {
    race_on(enter(app, (RaceId)broadcast_card(app, NULL).id, start, true));
}

void heat_join(App *app, RaceId id) {
    race_on(enter(app, id, NULL, true));
}

void heat_watch(App *app, RaceId id) {
    Heat *heat = enter(app, id, NULL, false);
    if (heat == NULL) {
        return;
    }
    bool stays = room_wait(&heat->room, term_now_ms(), NULL) && heat->room.has_started;
    if (stays) {
        update_results(heat, term_now_ms());
        stays = place_to_watch(heat) < 0 || watch_leader(heat);
    }
    race_on(leave(heat, stays && show_results(heat)));
}
