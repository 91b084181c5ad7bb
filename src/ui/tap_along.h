/* Has the player tap along to an even beat, and measures how late their taps come. */
#ifndef UI_TAP_ALONG_H
#define UI_TAP_ALONG_H

#include "ui/app.h"

enum { TAP_ALONG_BEAT_MS = 750, TAP_ALONG_TAPS = 12 };

typedef struct {
    const char *title;
    const char *instruction;
    /* Gives the beat, once a frame. Beats fall where `elapsed_ms` is a multiple of
     * TAP_ALONG_BEAT_MS. `room` is free to draw in. */
    void (*give_beat)(App *app, Grid *grid, Rect room, int64_t elapsed_ms);
} TapAlong;

/* Returns false if the player gave up. */
bool tap_along_run(App *app, const TapAlong *spec, int32_t *late_ms);

/* The middle lateness of TAP_ALONG_TAPS taps, from a quarter of a beat early to three quarters
 * late. Returns false if they are too uneven to tell. */
bool tap_along_measure(const int64_t *elapsed_ms, int32_t *late_ms);

#endif
