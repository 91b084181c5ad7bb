#include "game/tip.h"

#include <ctype.h>
#include <stdio.h>

#include "base/memory.h"
#include "game/rules/hit.h"

static const struct {
    const char *label;
    const char *tip;
} WORDS[] = {
    [ACTION_NONE] = {"", ""},
    [ACTION_LEFT] = {"left", "Walls ahead! Slip through the gap on the left."},
    [ACTION_RIGHT] = {"right", "Now right. The arrows on the road show the moment."},
    [ACTION_SHORT_JUMP] = {"short jump", "A thin hurdle: tap as the arrows reach your feet."},
    [ACTION_MEDIUM_JUMP] = {"medium jump", "A deeper hurdle: hold the jump for about a beat."},
    [ACTION_LONG_JUMP] = {"long jump", "A long hurdle: hold the jump to float across."},
    [ACTION_HIGH_JUMP] = {"high jump", "A tall hurdle: jump early, and hold to get high."},
    [ACTION_SHORT_DUCK] = {"short duck", "A bar overhead: duck under it with a tap."},
    [ACTION_MEDIUM_DUCK] = {"medium duck", "A short tunnel: hold the duck for about a beat."},
    [ACTION_LONG_DUCK] = {"long duck", "A long tunnel: hold the duck all the way through."},
};

_Static_assert(COUNT_OF(WORDS) == ACTION_COUNT, "every action needs a label and a tip");

const char *action_label(Action action) {
    return WORDS[action].label;
}

const char *tip_for_action(Action action) {
    return WORDS[action].tip;
}

static const char *remedy(const Hit *hit, Action action, KeyMode keys) {
    const bool is_dodge = hit->key == GAME_KEY_LEFT || hit->key == GAME_KEY_RIGHT;
    switch (hit->cause) {
    case HIT_LATE:
        return action == ACTION_HIGH_JUMP ? "A tall hurdle needs most of a beat to rise."
               : is_dodge                 ? "Move as soon as you see the gap."
                                          : "Press as the arrows reach your feet.";
    case HIT_EARLY:
        return is_dodge ? "Wait until the last wall is behind you."
                        : "Wait for the arrows to reach your feet.";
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
        return is_dodge ? "Steer into the gap." : tip_for_action(action);
    }
}

void tip_for_hit(const Hit *hit, Action action, KeyMode keys, char text[TIP_BYTES]) {
    char mistake[TIP_BYTES / 2];
    hit_describe(hit, mistake, sizeof mistake);
    mistake[0] = (char)toupper((unsigned char)mistake[0]);
    snprintf(text, TIP_BYTES, "%s. %s", mistake, remedy(hit, action, keys));
}
