#include "features/race/screen/spectate.h"

#include <stdio.h>

#include "base/number.h"
#include "base/text.h"
#include "ui/play/mode_screen.h"
#include "ui/screen.h"
#include "view/draw.h"
#include "view/theme.h"

enum {
    /* The watcher's clock runs smoothly, this far behind the player's. */
    USUAL_DELAY_MS = 60,
    MOST_DELAY_MS = 140,
    STALLED_MS = 2000,
    LOOK_AGAIN_MS = 200,
};

typedef struct {
    FeedReader *reader;
    const PlaySpec *extra;
    int64_t attempt;
    int64_t clock_ms;
    int64_t now_ms;
    int64_t player_ms;
    int64_t heard_ms; /* when that last moved */
    char caption[2 * FEED_TEXT_BYTES];
} Spectator;

static bool tick(void *self, const Match *match, int64_t now_ms) {
    Spectator *spectator = self;
    FeedReader *reader = spectator->reader;
    feed_follow(reader, now_ms);
    const int64_t player_ms = reader->status.clock_ms;
    const int64_t next_ms = spectator->clock_ms + now_ms - spectator->now_ms;
    spectator->clock_ms = next_ms < player_ms - MOST_DELAY_MS ? player_ms - USUAL_DELAY_MS
                                                              : min_i64(next_ms, player_ms);
    spectator->now_ms = now_ms;
    spectator->heard_ms = player_ms != spectator->player_ms ? now_ms : spectator->heard_ms;
    spectator->player_ms = player_ms;
    const PlaySpec *extra = spectator->extra;
    if (extra != NULL) {
        extra->company->tick(extra->annotator, match, now_ms);
    }
    const bool is_broken_off = reader->is_gone && match->run.status == RUN_GOING;
    return reader->status.attempt == spectator->attempt && !is_broken_off;
}

static int64_t replay_clock_ms(void *self) {
    const Spectator *spectator = self;
    return spectator->clock_ms;
}

static void annotate(void *self, PlayFrame *frame) {
    const Spectator *spectator = self;
    const FeedStatus *status = &spectator->reader->status;
    frame->top.try_number = status->attempt > 1 ? (int32_t)min_i64(status->attempt, INT32_MAX) : 0;
    if (frame->run->status == RUN_GOING &&
        (status->phase != FEED_RUNNING || spectator->now_ms - spectator->heard_ms > STALLED_MS)) {
        frame->message = status->phase == FEED_PAUSED ? "Paused" : "Waiting for the player";
        frame->message_tone = TONE_WARNING;
    }
    if (spectator->extra != NULL) {
        spectator->extra->annotate(spectator->extra->annotator, frame);
    }
}

static void overlay(void *self, Grid *grid, const PlayFrame *frame) {
    const PlaySpec *extra = ((const Spectator *)self)->extra;
    if (extra != NULL) {
        extra->company->overlay(extra->annotator, grid, frame);
    }
}

bool spectate_attempt(App *app, FeedReader *reader, const ModeStart *start, const PlaySpec *extra) {
    static const PlayCompany COMPANY = {tick, overlay, replay_clock_ms};
    const int64_t now_ms = term_now_ms();
    Spectator spectator = {.reader = reader,
                           .extra = extra,
                           .attempt = reader->status.attempt,
                           .now_ms = now_ms,
                           .heard_ms = now_ms};
    snprintf(spectator.caption, sizeof spectator.caption, "LIVE: %s   Esc back",
             reader->card.player);
    const PlaySpec spec = {.start = *start,
                           .replay = &reader->replay,
                           .company = &COMPANY,
                           .annotate = annotate,
                           .annotator = &spectator,
                           .caption = spectator.caption};
    const Mode mode = spec.start.mode;
    const PlayResult result =
        mode == MODE_LEVEL ? play_run(app, &spec) : modes_play(app, mode, spec);
    return result.end != PLAY_LEFT && !app->is_leaving;
}

/* The wait for a player's next attempt. */
typedef struct {
    const char *name;
    FeedReader *reader;
    int64_t shown_attempt; /* of this reader */
    bool has_next;
} Interval;

static int64_t look_for_next(Screen *screen, int64_t now_ms) {
    Interval *interval = screen->self;
    feed_follow(interval->reader, now_ms);
    if (interval->reader->is_gone) {
        FeedReader *next = feed_open(&screen->app->options.paths, interval->name);
        if (next != NULL && next->card.game == interval->reader->card.game &&
            feed_read_start(next, NULL)) {
            feed_reader_close(interval->reader);
            interval->reader = next;
            interval->shown_attempt = 0;
        } else {
            feed_reader_close(next);
        }
    }
    interval->has_next =
        !interval->reader->is_gone && interval->reader->status.attempt != interval->shown_attempt;
    screen->is_done = interval->has_next;
    return now_ms + LOOK_AGAIN_MS;
}

static void draw_interval(Screen *screen, Grid *grid, Rect body) {
    const FeedReader *reader = ((const Interval *)screen->self)->reader;
    char text[3 * FEED_TEXT_BYTES];
    const int32_t y = body.y + body.height / 2 - 1;
    snprintf(text, sizeof text, "%s ended on %lld points in %s.", reader->card.player,
             (long long)reader->status.score, reader->card.title);
    draw_text_centred(grid, body.x, y, body.width, THEME_ACCENT, text);
    draw_text_centred(grid, body.x, y + 2, body.width, THEME_QUIET,
                      "Stay here, and their next run will be shown.");
}

void spectate_player(App *app, const char *name) {
    static const ScreenOps OPS = {.draw = draw_interval, .tick = look_for_next};
    static const KeyAction KEYS[] = {{0, "Escape q", "back", "Go back to the lobby"}};
    Interval interval = {.name = name, .reader = feed_open(&app->options.paths, name)};
    Error error = {"That run has ended."};
    if (interval.reader == NULL || !feed_read_start(interval.reader, &error)) {
        app_notice(app, TONE_WARNING, "%s", error.message);
        feed_reader_close(interval.reader);
        return;
    }
    do {
        feed_follow(interval.reader, term_now_ms());
        interval.shown_attempt = interval.reader->status.attempt;
        const ModeStart start = mode_start_of(&interval.reader->replay);
        if (!spectate_attempt(app, interval.reader, &start, NULL)) {
            break;
        }
        Screen screen = {.ops = &OPS, .self = &interval, .title = "Live", .keys = KEY_TABLE(KEYS)};
        screen_run(app, &screen);
    } while (interval.has_next && !app->is_leaving);
    feed_reader_close(interval.reader);
}
