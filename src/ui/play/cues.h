/* Watches a run for what the player should be told: points, coins, and why they were hit. */
#ifndef UI_PLAY_CUES_H
#define UI_PLAY_CUES_H

#include "game/rules/run.h"
#include "view/scene.h"

enum { CUE_KINDS = FEEDBACK_WIN + 1, CUE_TEXT_BYTES = 160 };

/* Zeroed is ready. Times are on any one clock. */
typedef struct {
    Tally told;
    int32_t revivals;
    RunStatus status;
    Feedback newest[CUE_KINDS];
    int64_t since_ms[CUE_KINDS]; /* 0 for never */
    char praise[24];
    char hit_text[CUE_TEXT_BYTES];
    int64_t hit_ms;
    Feedback live[CUE_KINDS];
} Cues;

/* At the start of an attempt. The cause of the last hit stays. */
void cues_begin(Cues *cues, const Run *run);
void cues_watch(Cues *cues, const Run *run, int64_t now_ms);

/* Points the scene at what is still on show. */
void cues_dress(Cues *cues, Scene *scene, int64_t now_ms);
/* The cause of a recent hit, or NULL. */
const char *cues_hit_text(const Cues *cues, int64_t now_ms);

#endif
