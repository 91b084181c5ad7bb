#include "game/tip.h"

#include <ctype.h>
#include <stdio.h>

#include "base/memory.h"
#include "base/text.h"
#include "game/rules/hit.h"

static const struct {
    const char *label;
    const char *tip; /* of a held move, it is followed by the length of the hold */
} WORDS[] = {
    [ACTION_NONE] = {"", ""},
    [ACTION_LEFT] = {"left", "Walls ahead! Slip through the gap on the left."},
    [ACTION_RIGHT] = {"right", "Now right. The strip on the road shows the moment."},
    [ACTION_SHORT_JUMP] = {"short jump", "A thin hurdle: tap as the strip reaches your feet."},
    [ACTION_MEDIUM_JUMP] = {"medium jump", "A deeper hurdle: hold the jump"},
    [ACTION_LONG_JUMP] = {"long jump", "A long hurdle: hold the jump"},
    [ACTION_HIGH_JUMP] = {"high jump", "A high fence: a tap is too low. Hold the jump"},
    [ACTION_SHORT_DUCK] = {"short duck", "A bar overhead: duck under it with a tap."},
    [ACTION_MEDIUM_DUCK] = {"medium duck", "A short tunnel: hold the duck"},
    [ACTION_LONG_DUCK] = {"long duck", "A long tunnel: hold the duck"},
};

_Static_assert(COUNT_OF(WORDS) == ACTION_COUNT, "every action needs a label and a tip");

const char *action_label(Action action) {
    return WORDS[action].label;
}

void tip_for_action(Physics physics, Action action, char text[TIP_BYTES]) {
    const int64_t hold = move_ideal_hold(physics, ACTIONS[action].cell);
    const int64_t tenths = (hold + BEAT / 20) / (BEAT / 10);
    char beats[TEXT_NUMBER_BYTES];
    /* Rules 1 has a short ideal hold even for the moves that a tap gets through. */
    if (move_ideal_hold(PHYSICS_2, ACTIONS[action].cell) == 0) {
        text_copy(text, TIP_BYTES, WORDS[action].tip);
    } else {
        snprintf(text, TIP_BYTES, "%s for %s beat%s.", WORDS[action].tip,
                 text_format_fixed(beats, tenths, 1), tenths == 10 ? "" : "s");
    }
}

const char *tip_for_cell(Cell cell) {
    return cell == CELL_MOVING_WALL ? "These walls step on the beat. Take the gap that they leave."
           : cell == CELL_FALLING_FLOOR ? "A cracked floor falls. Leave it until it is back."
                                        : NULL;
}

/* NULL if the tip for the action says it best. */
static const char *remedy(const Hit *hit, Physics physics, Action action, KeyMode keys) {
    if (tip_for_cell(hit->cell) != NULL) {
        return tip_for_cell(hit->cell);
    }
    const bool is_dodge = hit->key == GAME_KEY_LEFT || hit->key == GAME_KEY_RIGHT;
    switch (hit->cause) {
    case HIT_LATE:
        return action == ACTION_HIGH_JUMP && !is_on_the_beat(physics)
                   ? "A high fence needs most of a beat to rise."
               : is_dodge ? "Move as soon as you see the gap."
                          : "Press as the strip reaches your feet.";
    case HIT_EARLY:
        return is_dodge ? "Wait until the last wall is behind you."
                        : "Wait for the strip to reach your feet.";
    case HIT_LET_GO:
        return keys == KEYS_TOGGLE ? "Press again only when it is behind you."
                                   : "Keep the key down until it is behind you.";
    case HIT_HELD_ON:
        return keys == KEYS_TOGGLE ? "Press again at once to come down."
                                   : "A thin hurdle takes only a tap.";
    case HIT_IN_THE_AIR:
        return "You can only jump from the ground.";
    case HIT_CUT_SHORT:
        return "Finish one move, then start the next.";
    case HIT_WRONG_MOVE:
        return "Jump what stands on the ground; duck what hangs.";
    case HIT_WRONG_LANE:
        return "Steer for the lane without one.";
    default:
        return is_dodge ? "Steer into the gap." : NULL;
    }
}

void tip_for_hit(const Hit *hit, Physics physics, Action action, KeyMode keys,
                 char text[TIP_BYTES]) {
    char mistake[TIP_BYTES / 2];
    hit_describe(hit, mistake, sizeof mistake);
    mistake[0] = (char)toupper((unsigned char)mistake[0]);
    char general[TIP_BYTES];
    tip_for_action(physics, action, general);
    const char *own = remedy(hit, physics, action, keys);
    snprintf(text, TIP_BYTES, "%s. %.*s", mistake, TIP_BYTES / 2 - 2, own != NULL ? own : general);
}
