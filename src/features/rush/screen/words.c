#include "features/rush/screen/words.h"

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

const char *rush_words_gain(char out[RUSH_GAIN_BYTES], const Rush *rush, int64_t points,
                            int32_t time_ms) {
    const int length = snprintf(out, RUSH_GAIN_BYTES, "+%lld score", (long long)points);
    if (!rush->setup.is_untimed && time_ms > 0) {
        snprintf(out + length, RUSH_GAIN_BYTES - (size_t)length, ", +%d.%d s",
                 (int)(time_ms / 1000), (int)(time_ms % 1000 / 100));
    }
    return out;
}

static bool say(PlayFrame *frame, RushWords *words, Tone tone, const char *format, ...)
    PRINTF_LIKE(4, 5);

static bool say(PlayFrame *frame, RushWords *words, Tone tone, const char *format, ...) {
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

static bool tell_news(PlayFrame *frame, RushWords *words, const Rush *rush, const char *cause) {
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
        return say(frame, words, TONE_GOOD, "Drone down: %lld into the pot", points);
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

static bool tell_danger(PlayFrame *frame, RushWords *words, const Rush *rush) {
    const Run *run = frame->run;
    if (run->status != RUN_GOING) {
        return rush->purse.pot > 0
                   ? say(frame, words, TONE_WARNING, "Time is up, with %lld left in the pot",
                         (long long)rush->purse.pot)
                   : say(frame, words, TONE_WARNING, "Time is up");
    }
    if (raid_is_firing_on(&rush->raid, run->lane, run->at)) {
        return say(frame, words, TONE_BAD, "Drone aiming: change lane!");
    }
    return rush_time_left_ms(rush, run) < RUSH_LOW_CLOCK_MS && rush->purse.pot > 0 &&
           newest_event(rush, run->now_ms) != RUSH_BANKED &&
           say(frame, words, TONE_WARNING, "Time is short: bank now with %s!",
               key_of(frame, CONTROL_BANK).text);
}

static bool teach(PlayFrame *frame, RushWords *words, const Rush *rush, const RushProgress *pupil) {
    const int64_t *uses = pupil->figures;
    const RushEvent *events = rush->events;
    if (uses[PROGRESS_DRONES] + events[RUSH_FIRED].count < USES_TO_LEARN &&
        raid_locked_on(&rush->raid, frame->run->at) >= 0 && rush->energy >= RUSH_SHOT_ENERGY) {
        return say(frame, words, TONE_TITLE, "Press %s to shoot the drone before it fires",
                   key_of(frame, CONTROL_FIRE).text);
    }
    const bool has_banked = uses[PROGRESS_BANKS] + events[RUSH_BANKED].count >= USES_TO_LEARN;
    if (!has_banked && rush->purse.pot_count >= WORTH_BANKING) {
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

void rush_words_set(PlayFrame *frame, RushWords *words, const Rush *rush,
                    const RushProgress *pupil) {
    const char *cause = frame->message;
    frame->message = NULL;
    const bool has_spoken = tell_danger(frame, words, rush) || tell_news(frame, words, rush, cause);
    if (pupil == NULL) {
        return;
    }
    if (!has_spoken && frame->run->now_ms > 0) {
        teach(frame, words, rush, pupil);
    }
    snprintf(words->hint, sizeof words->hint, "%s bank  %s boost  %s fire  %s pause%s",
             key_of(frame, CONTROL_BANK).text, key_of(frame, CONTROL_BOOST).text,
             key_of(frame, CONTROL_FIRE).text, key_of(frame, CONTROL_PAUSE).text,
             frame->rect.width >= ROOMY_WIDTH && frame->bottom.link == NULL ? "  ? help" : "");
    frame->bottom.hint = words->hint;
}
