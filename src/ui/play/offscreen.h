/* The play screen without a terminal: frames are drawn as fast as they can be, on a clock of their
 * own, and handed to a viewer. A recording is made this way.
 *
 * Open the app with AppOptions.viewer set. Then play_run, and so any mode's `play`, makes one
 * attempt and returns. No other screen can be shown. */
#ifndef UI_PLAY_OFFSCREEN_H
#define UI_PLAY_OFFSCREEN_H

#include "ui/app.h"

struct Viewer {
    TermSize size;
    bool has_true_colour;
    void *self;
    /* Is given the bytes that turn the last frame into the one at `time_ms`, as for an xterm with
     * UTF-8. Returns false to stop. */
    bool (*see)(void *self, const char *bytes, size_t length, int64_t time_ms);
    /* Gives the next key that moves by `until_ms`, or returns false. May be NULL. */
    bool (*next_key)(void *self, int64_t until_ms, Event *event);
};

/* Writes the replay to `path` as an asciinema recording, in version 2 of that format. */
bool offscreen_write_cast(AppOptions options, const Replay *replay, const char *path, Error *error);

#endif
