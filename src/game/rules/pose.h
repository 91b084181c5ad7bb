/* Where the runner is and what it is doing: all that a picture needs of a run. */
#ifndef GAME_RULES_POSE_H
#define GAME_RULES_POSE_H

#include <stdint.h>

typedef enum {
    STANCE_RUNNING,
    STANCE_RISING,
    STANCE_FALLING,
    STANCE_DUCKING,
    STANCE_HIT,
    STANCE_WON,
} Stance;

typedef struct {
    int64_t at;
    int32_t lane_milli; /* 0 to 2000, between whole lanes during a slide */
    int32_t height;     /* of the feet, up to 2600 */
    int32_t lean;       /* -1 sliding left, 1 sliding right */
    Stance stance;
    int32_t hold_left_milli; /* the share of the jump's or duck's limit that is left */
    int32_t next_row;        /* the first row not yet passed */
    int32_t next_coin;       /* the first coin not yet taken or missed */
} Pose;

#endif
