/* The cues: where on the road each key should go down, and where a held one should come up. They
 * follow the planned route from the lane that the runner is in, and change if the player takes
 * another way. */
#ifndef VIEW_CUE_H
#define VIEW_CUE_H

#include "view/scene.h"

/* In beats. Further off, cues would crowd the obstacles that they belong to. */
#define CUE_SIGHT 3.6F
/* A cue stays until it is this far past the line at the feet. */
#define CUE_GONE (-0.2F)

enum { CUES_MOST = 32 };

typedef struct {
    Action action;
    int32_t lane;      /* where the runner is at the press */
    float press;       /* a depth; below CUE_GONE when only the tail is left */
    float release;     /* equal to `press` for a tap */
    bool is_held;      /* the runner is making the move now */
    bool is_other_way; /* for a lane of a fork that the route does not take */
} Cue;

/* Nearest first. Returns how many. */
int32_t cues_in_sight(const Scene *scene, Cue cues[CUES_MOST]);

static inline bool cue_has_tail(const Cue *cue) {
    return cue->release > cue->press;
}

#endif
