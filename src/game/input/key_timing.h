/* How a keyboard reports a held key, and the allowances that follow from it. */
#ifndef GAME_INPUT_KEY_TIMING_H
#define GAME_INPUT_KEY_TIMING_H

#include <stdbool.h>
#include <stdint.h>

#include "base/error.h"

typedef enum {
    KEYS_REPEAT, /* a byte on press, then repeats, and nothing on release */
    KEYS_EXACT,  /* the terminal reports releases */
    KEYS_TOGGLE, /* no repeats either: press to start, press to end */
} KeyMode;

typedef struct {
    KeyMode mode;
    int32_t delay_ms;
    int32_t interval_ms;
    int32_t jitter_ms;
    bool known; /* false while delay and interval are only a guess */
} KeyTiming;

enum {
    KEY_DELAY_MIN_MS = 100,
    KEY_DELAY_MAX_MS = 2000,
    KEY_INTERVAL_MIN_MS = 5,
    KEY_INTERVAL_MAX_MS = 500,
    KEY_JITTER_MAX_MS = 60,
    KEY_TIMING_TEXT_BYTES = 32,
};

typedef struct {
    const char *system;
    int32_t delay_ms;
    int32_t interval_ms;
} CommonKeyboard;

enum { COMMON_KEYBOARD_COUNT = 5 };
extern const CommonKeyboard COMMON_KEYBOARDS[COMMON_KEYBOARD_COUNT];

KeyTiming key_timing_exact(void);
KeyTiming key_timing_repeat(int32_t delay_ms, int32_t interval_ms);
/* Wide enough for every common keyboard; reads as repeat:500,30. */
KeyTiming key_timing_unknown(void);

/* `exact`, `toggle` or `repeat:DELAY,INTERVAL`. */
bool key_timing_parse(const char *text, KeyTiming *timing, Error *error);
void key_timing_format(KeyTiming timing, char text[KEY_TIMING_TEXT_BYTES]);

/* After a press: when a first repeat could come, and when it is overdue. */
int32_t key_timing_earliest_ms(KeyTiming timing);
int32_t key_timing_unsure_ms(KeyTiming timing);
/* After a repeat: when the next is overdue. */
int32_t key_timing_down_ms(KeyTiming timing);
/* Bytes no further apart than this may belong to one stream of repeats. */
int32_t key_timing_stream_ms(KeyTiming timing);

#endif
