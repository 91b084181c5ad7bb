#include "features/rush/screen/hud.h"

#include "base/number.h"
#include "base/text.h"
#include "view/draw.h"
#include <stdarg.h>
#include <stdio.h>

enum {
    NEWS_MS = 1600,
    HIT_NEWS_MS = 2600,
    OPENING_MS = 3200,
    USES_TO_LEARN = 2,
    WORTH_BANKING = 4,
    ROOMY_WIDTH = 78,
};

static KeyName key_of(const PlayFrame *frame, Control control) {
    return preferences_key_name(&frame->app->preferences, control);
}

enum { TENTHS_BELOW_MS = 3000 };

const char *rush_words_gain(char out[RUSH_GAIN_BYTES], const Rush *rush, int64_t points,
                            int32_t time_ms) {
    const int length = snprintf(out, RUSH_GAIN_BYTES, "+%lld score", (long long)points);
    char *rest = out + length;
    const size_t room = RUSH_GAIN_BYTES - (size_t)length;
    if (rush->setup.is_untimed || time_ms <= 0) {
        return out;
    }
    /* A large gain is often limited by the clock, and its tenths would never stand still. */
    if (time_ms >= TENTHS_BELOW_MS) {
        snprintf(rest, room, ", +%d s", (int)(time_ms / 1000));
    } else {
        snprintf(rest, room, ", +%d.%d s", (int)(time_ms / 1000), (int)(time_ms % 1000 / 100));
    }
    return out;
}

static bool say(PlayFrame *frame, RushMessages *words, Tone tone, const char *format, ...)
    PRINTF_LIKE(4, 5);

static bool say(PlayFrame *frame, RushMessages *words, Tone tone, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(words->message, sizeof words->message, format, arguments);
    va_end(arguments);
    frame->message = words->message;
    frame->message_tone = tone;
    return true;
}

/* The newest event that has something to say and is still fresh, or RUSH_EVENT_KINDS. */
static RushEventKind newest_event(const Rush *rush, int64_t now_ms) {
    RushEventKind newest = RUSH_EVENT_KINDS;
    for (RushEventKind kind = RUSH_DOWNED; kind < RUSH_EVENT_KINDS; kind++) {
        const RushEvent *event = &rush->events[kind];
        const bool is_fresh = now_ms - event->at_ms < (kind == RUSH_HIT ? HIT_NEWS_MS : NEWS_MS);
        if (event->count > 0 && kind != RUSH_FIRED && is_fresh &&
            (newest == RUSH_EVENT_KINDS || event->at_ms >= rush->events[newest].at_ms)) {
            newest = kind;
        }
    }
    return newest;
}

static bool tell_robbery(PlayFrame *frame, RushMessages *words, const Rush *rush) {
    const char *loot = rush->last_taken.energy > 0 ? "your energy" : "a coin";
    if (rush->energy < RUSH_SHOT_ENERGY) {
        return say(frame, words, TONE_WARNING, "A drone took %s", loot);
    }
    return say(frame, words, TONE_WARNING, "A drone took %s: shoot it with %s to get it back", loot,
               key_of(frame, CONTROL_FIRE).text);
}

static bool tell_news(PlayFrame *frame, RushMessages *words, const Rush *rush, const char *cause) {
    const RushEventKind kind = newest_event(rush, frame->run->now_ms);
    if (kind == RUSH_EVENT_KINDS) {
        return false;
    }
    const long long points = rush->events[kind].points;
    char gain[RUSH_GAIN_BYTES];
    cause = rush->was_shot ? "Shot: leave the marked lane" : cause != NULL ? cause : "Hit";
    switch (kind) {
    case RUSH_HIT:
        return points > 0 ? say(frame, words, TONE_BAD, "Pot of %lld lost! %s", points, cause)
                          : say(frame, words, TONE_BAD, "%s", cause);
    case RUSH_BANKED:
        return say(frame, words, TONE_GOOD, "Banked: %s",
                   rush_words_gain(gain, rush, points, rush->events[kind].time_ms));
    case RUSH_DOWNED:
        return say(frame, words, TONE_GOOD, "Drone down: %lld into the pot%s", points,
                   rush->last_dropped.energy > 0  ? ", and your energy back"
                   : rush->last_dropped.coins > 0 ? ", and your coins back"
                                                  : "");
    case RUSH_ROBBED:
        return tell_robbery(frame, words, rush);
    case RUSH_BOOSTED:
        return say(frame, words, TONE_GOOD, "Boost: double points!");
    case RUSH_NO_ENERGY:
        return say(frame, words, TONE_PLAIN, "That takes %lld energy: collect [+]", points);
    case RUSH_NO_TARGET:
        return say(frame, words, TONE_PLAIN, "No drone in range");
    default:
        return say(frame, words, TONE_PLAIN, "The pot is empty: pass obstacles to fill it");
    }
}

static bool tell_danger(PlayFrame *frame, RushMessages *words, const Rush *rush) {
    const Run *run = frame->run;
    if (run->status != RUN_GOING) {
        return rush->scoring.pot > 0
                   ? say(frame, words, TONE_WARNING, "Time is up, with %lld left in the pot",
                         (long long)rush->scoring.pot)
                   : say(frame, words, TONE_WARNING, "Time is up");
    }
    if (raid_is_firing_on(&rush->raid, run->lane, run->at)) {
        return say(frame, words, TONE_BAD, "Drone aiming: change lane!");
    }
    return rush_time_left_ms(rush, run) < RUSH_LOW_CLOCK_MS && rush->scoring.pot > 0 &&
           newest_event(rush, run->now_ms) != RUSH_BANKED &&
           say(frame, words, TONE_WARNING, "Time is short: bank now with %s!",
               key_of(frame, CONTROL_BANK).text);
}

static bool teach(PlayFrame *frame, RushMessages *words, const Rush *rush,
                  const RushProgress *progress) {
    const int64_t *uses = progress->figures;
    const RushEvent *events = rush->events;
    if (uses[PROGRESS_DRONES] + events[RUSH_FIRED].count < USES_TO_LEARN &&
        raid_locked_on(&rush->raid, frame->run->at) >= 0 && rush->energy >= RUSH_SHOT_ENERGY) {
        return say(frame, words, TONE_TITLE, "Press %s to shoot the drone before it fires",
                   key_of(frame, CONTROL_FIRE).text);
    }
    const bool has_banked = uses[PROGRESS_BANKS] + events[RUSH_BANKED].count >= USES_TO_LEARN;
    if (!has_banked && rush->scoring.pot_count >= WORTH_BANKING) {
        return say(frame, words, TONE_TITLE, "Press %s to bank the pot, before a hit empties it",
                   key_of(frame, CONTROL_BANK).text);
    }
    if (!has_banked && frame->run->now_ms < OPENING_MS) {
        return say(frame, words, TONE_TITLE, "Pass obstacles to fill the pot");
    }
    return uses[PROGRESS_BOOSTS] + events[RUSH_BOOSTED].count < USES_TO_LEARN &&
           events[RUSH_BANKED].count > 0 && rush->difficulty >= RUSH_STEP &&
           rush->energy >= RUSH_BOOST_ENERGY &&
           say(frame, words, TONE_TITLE, "Press %s to boost: faster, for double points",
               key_of(frame, CONTROL_BOOST).text);
}

void rush_hud_set_messages(PlayFrame *frame, RushMessages *words, const Rush *rush,
                           const RushProgress *progress) {
    const char *cause = frame->message;
    frame->message = NULL;
    const bool has_spoken = tell_danger(frame, words, rush) || tell_news(frame, words, rush, cause);
    if (progress == NULL) {
        return;
    }
    if (!has_spoken && frame->run->now_ms > 0) {
        teach(frame, words, rush, progress);
    }
    snprintf(words->hint, sizeof words->hint, "%s bank  %s boost  %s fire  %s pause%s",
             key_of(frame, CONTROL_BANK).text, key_of(frame, CONTROL_BOOST).text,
             key_of(frame, CONTROL_FIRE).text, key_of(frame, CONTROL_PAUSE).text,
             frame->rect.width >= ROOMY_WIDTH && frame->bottom.link == NULL ? "  ? help" : "");
    frame->bottom.hint = words->hint;
}

typedef struct {
    Grid *grid;
    int32_t x;
    int32_t y;
    bool is_monochrome;
} Pen;

static void put(Pen *pen, Tone tone, const char *text) {
    pen->x += draw_text(pen->grid, pen->x, pen->y, hud_style(tone, pen->is_monochrome), text);
}

static void write_clock(Pen *pen, const Rush *rush, const Run *run, int32_t bar_width) {
    char text[32];
    put(pen, TONE_QUIET, "Time ");
    if (rush->setup.is_untimed) {
        snprintf(text, sizeof text, "%d:%02d  ", (int)(run->now_ms / 60000),
                 (int)(run->now_ms / 1000 % 60));
        put(pen, TONE_TITLE, text);
        return;
    }
    const int left_ms = (int)rush_time_left_ms(rush, run);
    const Tone tone = left_ms < RUSH_LOW_CLOCK_MS       ? TONE_BAD
                      : left_ms < 2 * RUSH_LOW_CLOCK_MS ? TONE_WARNING
                                                        : TONE_GOOD;
    if (left_ms < RUSH_LOW_CLOCK_MS) {
        snprintf(text, sizeof text, "%d.%d", left_ms / 1000, left_ms % 1000 / 100);
    } else {
        snprintf(text, sizeof text, "%-3d", left_ms / 1000);
    }
    put(pen, tone, text);
    if (bar_width > 0) {
        pen->x +=
            hud_meter(pen->grid, pen->x, pen->y, "", bar_width,
                      min_i32(1000, left_ms * 1000 / SCORING_MOST_MS), tone, pen->is_monochrome);
    }
    pen->x += 2;
}

static void write_energy(Pen *pen, const Rush *rush) {
    put(pen, TONE_QUIET, "Energy [");
    for (int32_t i = 0; i < RUSH_MOST_ENERGY; i++) {
        const Tone tone = rush->energy >= RUSH_BOOST_ENERGY ? TONE_GOOD : TONE_TITLE;
        put(pen, i < rush->energy ? tone : TONE_QUIET, i < rush->energy ? "+" : ".");
    }
    put(pen, TONE_QUIET, "]");
}

static void draw_top(Pen pen, int32_t width, const Rush *rush, const Run *run) {
    static const char ENERGY_AT_ITS_WIDEST[] = "Energy [++++++] ";
    const bool is_boosting = rush_is_boosting(rush, run);
    const int32_t end = pen.x + width;
    char text[32];
    draw_fill(pen.grid, (Rect){pen.x++, pen.y, width, 1}, ' ',
              hud_style(TONE_PLAIN, pen.is_monochrome));
    write_clock(&pen, rush, run, width >= ROOMY_WIDTH ? min_i32(width - 66, 32) : 0);
    put(&pen, TONE_QUIET, "Score ");
    snprintf(text, sizeof text, "%-6lld ", (long long)rush->scoring.score);
    put(&pen, TONE_TITLE, text);
    put(&pen, TONE_QUIET, "Points ");
    snprintf(text, sizeof text, "x%-2d ", (int)rush_multiplier(rush, run));
    put(&pen, is_boosting ? TONE_GOOD : TONE_TITLE, text);
    snprintf(text, sizeof text, "%3d BPM", (int)(run->bpm_milli + 500) / 1000);
    put(&pen, is_boosting ? TONE_GOOD : TONE_QUIET, text);
    pen.x = max_i32(pen.x + 1, end - text_width(ENERGY_AT_ITS_WIDEST));
    write_energy(&pen, rush);
}

/* The pot is drawn over the track, where the player looks, with what banking would give now. */
static void draw_pot(Pen pen, const PlayFrame *frame, const Rush *rush) {
    enum { PLATE_WIDTH = 48 };
    const Scoring *scoring = &rush->scoring;
    char text[128];
    char gain[RUSH_GAIN_BYTES];
    pen.x += (frame->rect.width - PLATE_WIDTH) / 2;
    draw_fill(pen.grid, (Rect){pen.x, pen.y, PLATE_WIDTH, 1}, ' ',
              hud_style(TONE_PLAIN, pen.is_monochrome));
    put(&pen, TONE_QUIET, "  Pot ");
    snprintf(text, sizeof text, "%-6lld", (long long)scoring->pot);
    put(&pen, scoring->pot > 0 ? TONE_WARNING : TONE_QUIET, text);
    if (scoring->pot > 0) {
        snprintf(text, sizeof text, "%s banks it: %s",
                 preferences_key_name(&frame->app->preferences, CONTROL_BANK).text,
                 rush_words_gain(gain, rush, scoring->pot,
                                 scoring_bank_ms(scoring, frame->run->now_ms)));
        put(&pen, TONE_PLAIN, text);
    } else {
        put(&pen, TONE_QUIET, "obstacles and coins fill it");
    }
}

void rush_hud_draw(Grid *grid, const PlayFrame *frame, const Rush *rush) {
    const Rect rect = frame->rect;
    const bool mono = frame->scene.is_monochrome;
    draw_top((Pen){grid, rect.x, rect.y - 1, mono}, rect.width, rush, frame->run);
    draw_pot((Pen){grid, rect.x, rect.y, mono}, frame, rush);
}
