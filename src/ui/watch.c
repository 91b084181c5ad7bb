#include "ui/watch.h"

#include "ui/play/mode_screen.h"

PlayResult watch_replay(App *app, const Replay *replay, const char *title) {
    const PlaySpec spec = {.start = mode_start_of(replay), .replay = replay, .title = title};
    return replay->mode == MODE_LEVEL ? play_run(app, &spec) : modes_play(app, replay->mode, spec);
}
