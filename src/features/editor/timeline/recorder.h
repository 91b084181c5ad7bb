/* Turns keys that are tapped against a click into notes on the grid. It reads no clock: times are
 * milliseconds from the start of the count-in. */
#ifndef FEATURES_EDITOR_TIMELINE_RECORDER_H
#define FEATURES_EDITOR_TIMELINE_RECORDER_H

#include "features/editor/model/model.h"
#include "game/input/hold.h"

enum { RECORDER_COUNT_IN_TICKS = TICKS_PER_BAR };

typedef struct {
    EditorModel *model;
    TickRange range;
    double zero_ms; /* the level's time at the start of the count-in */
    HoldTracker tracker;
    Clip take;
    GameKey held; /* the key of the newest note, while it may still be down */
    int64_t held_from_ms;
    int64_t first_change; /* the model's change count before the take was written */
} Recorder;

/* Records over the selection, or else from the cursor on. The whole take is one step to undo. */
Recorder recorder_start(EditorModel *model, KeyTiming timing);
/* Selects what was recorded, says how much that is, and frees the recorder. */
void recorder_finish(Recorder *recorder, int64_t now_ms);

/* Where the click is, in ticks of the level. It is before the range during the count-in. */
double recorder_tick(const Recorder *recorder, int64_t now_ms);
bool recorder_is_over(const Recorder *recorder, int64_t now_ms);
/* A key of play. A jump or a duck is as long as its key is held. */
void recorder_stroke(Recorder *recorder, GameKey key, Stroke stroke, int64_t at_ms);
/* A note that was typed outright. */
void recorder_note(Recorder *recorder, Action action, int64_t at_ms);
/* Says that no key has come up to `now_ms`. */
void recorder_wait(Recorder *recorder, int64_t now_ms);
/* Moves the cursor along with the click. */
void recorder_show(Recorder *recorder, int64_t now_ms);

#endif
