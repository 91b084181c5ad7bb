/* Watches a run for what the player should be told: points, coins, and why they were hit. */
#ifndef UI_PLAY_FEEDBACK_H
#define UI_PLAY_FEEDBACK_H

#include "game/rules/run.h"
#include "view/scene.h"

enum { FEEDBACK_KINDS = FEEDBACK_WIN + 1, FEEDBACK_TEXT_BYTES = 160 };

/* Zeroed is ready. Times are on any one clock. */
typedef struct {
    Tally told;
    int32_t revivals;
    RunStatus status;
    Feedback newest[FEEDBACK_KINDS];
    int64_t since_ms[FEEDBACK_KINDS]; /* 0 for never */
    int32_t rows_at_hit;              /* the rows passed by the time of the last hit */
    int32_t intensity;                /* as in Scene */
    char hit_text[FEEDBACK_TEXT_BYTES];
    int64_t hit_ms;
    Feedback live[FEEDBACK_KINDS];
} FeedbackTracker;

/* At the start of an attempt. The cause of the last hit stays. */
void feedback_begin(FeedbackTracker *tracker, const Run *run);
void feedback_watch(FeedbackTracker *tracker, const Run *run, int64_t now_ms);

/* Points the scene at what is still on show. */
void feedback_add_to_scene(FeedbackTracker *tracker, Scene *scene, int64_t now_ms);
/* The cause of a recent hit, or NULL. */
const char *feedback_hit_text(const FeedbackTracker *tracker, int64_t now_ms);

#endif
