/* A modelled keyboard: what a terminal sends for a finger that presses and holds, and what the hold
 * tracker then makes of it. A KEYS_TOGGLE keyboard is taken to be as good as an exact one. */
#ifndef SIM_KEYBOARD_H
#define SIM_KEYBOARD_H

#include <stdbool.h>
#include <stdint.h>

#include "game/input/hold.h"

typedef struct {
    GameKey key;
    Stroke stroke;
    int64_t at_ms;
} KeyStroke;

/* One finger: a new press lifts it from the last key. */
typedef struct {
    KeyTiming timing;
    bool down;
    GameKey key;
    int64_t release_ms;
    int64_t repeat_ms;
    int32_t tick_ms; /* if not 0, strokes wait for a multiple of this, as OpenSSH makes them */
} Keyboard;

/* Writes the one or two strokes that the press sends at once, and returns how many. */
int32_t keyboard_press(Keyboard *keyboard, GameKey key, int64_t at_ms, int32_t hold_ms,
                       KeyStroke strokes[2]);
/* When the held key next sends something; INT64_MAX if it will not. */
int64_t keyboard_next_ms(const Keyboard *keyboard);
/* Takes that stroke if it is due by `now_ms`. */
bool keyboard_poll(Keyboard *keyboard, int64_t now_ms, KeyStroke *stroke);

/* The rest relate a finger's hold to the move's. `unsure_ms` is how long the move lasts by itself
 * while the key is unsure, which is as long as the obstacle needs. */

/* The shortest finger hold that keeps the move going for `needed_ms`; 0 if a tap does. */
double keyboard_least_hold_ms(KeyTiming timing, double needed_ms);
/* The longest finger hold that ends the move within `limit_ms`: infinite if any does, and negative
 * if none does. */
double keyboard_most_hold_ms(KeyTiming timing, double unsure_ms, double limit_ms);
double keyboard_felt_hold_ms(KeyTiming timing, double unsure_ms, double hold_ms);

#endif
