#include "game/input/key_timing.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"

enum {
    /* OpenSSH's 20 ms keystroke tick, and a little for scheduling. */
    BASE_SLACK_MS = 25,
    USUAL_JITTER_MS = 10,
    ANY_EARLIEST_MS = 200,
    ANY_UNSURE_MS = 720,
    ANY_DOWN_MS = 130,
    /* No finger taps this fast three times running, and no common keyboard repeats slower. */
    STREAM_GAP_MS = 110,
};

const CommonKeyboard COMMON_KEYBOARDS[COMMON_KEYBOARD_COUNT] = {
    {"GNOME, Windows", 500, 30}, {"X11", 660, 40},           {"KDE, sway", 600, 40},
    {"macOS", 500, 83},          {"Linux console", 250, 33},
};

KeyTiming key_timing_repeat(int32_t delay_ms, int32_t interval_ms) {
    return (KeyTiming){KEYS_REPEAT, delay_ms, interval_ms, USUAL_JITTER_MS, true};
}

KeyTiming key_timing_unknown(void) {
    return (KeyTiming){KEYS_REPEAT, 500, 30, USUAL_JITTER_MS, false};
}

KeyTiming key_timing_exact(void) {
    KeyTiming timing = key_timing_unknown();
    timing.mode = KEYS_EXACT;
    return timing;
}

static bool parse_repeat(const char *numbers, KeyTiming *timing) {
    char *rest = NULL;
    const long delay_ms = strtol(numbers, &rest, 10);
    if (*rest != ',') {
        return false;
    }
    const long interval_ms = strtol(rest + 1, &rest, 10);
    if (*rest != '\0' || delay_ms < KEY_DELAY_MIN_MS || delay_ms > KEY_DELAY_MAX_MS ||
        interval_ms < KEY_INTERVAL_MIN_MS || interval_ms > KEY_INTERVAL_MAX_MS) {
        return false;
    }
    *timing = key_timing_repeat((int32_t)delay_ms, (int32_t)interval_ms);
    return true;
}

bool key_timing_parse(const char *text, KeyTiming *timing, Error *error) {
    static const char PREFIX[] = "repeat:";
    if (strcmp(text, "exact") == 0 || strcmp(text, "toggle") == 0) {
        *timing = key_timing_unknown();
        timing->mode = text[0] == 'e' ? KEYS_EXACT : KEYS_TOGGLE;
        return true;
    }
    if (strncmp(text, PREFIX, strlen(PREFIX)) == 0 && parse_repeat(text + strlen(PREFIX), timing)) {
        return true;
    }
    return error_set(error,
                     "the input must be exact, toggle or repeat:DELAY,INTERVAL, with a delay of "
                     "%d to %d ms and an interval of %d to %d ms",
                     KEY_DELAY_MIN_MS, KEY_DELAY_MAX_MS, KEY_INTERVAL_MIN_MS, KEY_INTERVAL_MAX_MS);
}

void key_timing_format(KeyTiming timing, char text[KEY_TIMING_TEXT_BYTES]) {
    if (timing.mode == KEYS_REPEAT) {
        snprintf(text, KEY_TIMING_TEXT_BYTES, "repeat:%d,%d", (int)timing.delay_ms,
                 (int)timing.interval_ms);
    } else {
        snprintf(text, KEY_TIMING_TEXT_BYTES, "%s", timing.mode == KEYS_EXACT ? "exact" : "toggle");
    }
}

static int32_t slack_ms(KeyTiming timing) {
    return BASE_SLACK_MS + 2 * timing.jitter_ms;
}

int32_t key_timing_earliest_ms(KeyTiming timing) {
    return timing.known ? timing.delay_ms - slack_ms(timing) : ANY_EARLIEST_MS;
}

int32_t key_timing_unsure_ms(KeyTiming timing) {
    return timing.known ? timing.delay_ms + slack_ms(timing) : ANY_UNSURE_MS;
}

int32_t key_timing_down_ms(KeyTiming timing) {
    return timing.known ? timing.interval_ms + slack_ms(timing) : ANY_DOWN_MS;
}

int32_t key_timing_stream_ms(KeyTiming timing) {
    return max_i32(STREAM_GAP_MS, key_timing_down_ms(timing));
}
