/* The built-in players, made from recordings of people. docs/difficulty.md has the measurements. */
#include <math.h>
#include <stdio.h>

#include "sim/model/player.h"

/* Times are in milliseconds, and hold for a spaced note on a first try in usual form. */
typedef struct {
    double bias_ms;
    double spread_ms; /* of the presses that do not stray */
    double stray;
    double reach_ms; /* the recordings count a press that is further off as a miss, here a lapse */
    double lapse;
    double release_spread_ms;
    double tap_ms;
    double tap_log_spread;
    Human human;
} Measurements;

static const Measurements PEOPLE[SKILL_COUNT] = {
    [SKILL_NOVICE] = {.bias_ms = -16,
                      .spread_ms = 65,
                      .stray = 0.04,
                      .reach_ms = 200,
                      .lapse = 0.044,
                      .release_spread_ms = 154,
                      .tap_ms = 122,
                      .tap_log_spread = 0.275,
                      .human = {0.16, 135, 1.15, 0, {1, 0.92, 0.85, 0.78, 0.7}}},
    [SKILL_AVERAGE] = {.bias_ms = -3,
                       .spread_ms = 46.5,
                       .stray = 0.06,
                       .reach_ms = 200,
                       .lapse = 0.012,
                       .release_spread_ms = 122,
                       .tap_ms = 107,
                       .tap_log_spread = 0.32,
                       .human = {0.25, 135, 1, 1, {1, 0.6, 0.3, 0.22, 0.22}}},
    [SKILL_SKILLED] = {.bias_ms = 0,
                       .spread_ms = 17.7,
                       .stray = 0.04,
                       .reach_ms = 150,
                       .lapse = 0.0055,
                       .release_spread_ms = 48,
                       .tap_ms = 75,
                       .tap_log_spread = 0.286,
                       .human = {0.25, 70, 0.75, 1, {1, 0.6, 0.3, 0.22, 0.22}}},
};

/* Letting go too soon is worse than too late, so people aim to let go one deviation after the best
 * release, but no more than this many beats after it. */
static const double MOST_RELEASE_MARGIN = 0.25;

Habit player_built_in_habit(const Player *player, const Aim *aim) {
    const Measurements *person = &PEOPLE[player->skill];
    Habit habit = {.lapse = person->lapse,
                   .press = aim->press + person->bias_ms / aim->beat_ms,
                   .press_spread = person->spread_ms / aim->beat_ms,
                   .press_reach = person->reach_ms / aim->beat_ms,
                   .stray = person->stray};
    if (aim_takes_tap(aim)) {
        habit.hold = person->tap_ms / aim->beat_ms;
        habit.tap_log_spread = person->tap_log_spread;
    } else {
        habit.hold_spread = person->release_spread_ms / aim->beat_ms;
        habit.hold = aim->hold + fmin(habit.hold_spread, MOST_RELEASE_MARGIN);
        habit.coupling = 1;
    }
    return habit;
}

Player player_built_in(Skill skill) {
    Player player = {.habit = player_built_in_habit, .skill = skill, .human = &PEOPLE[skill].human};
    snprintf(player.name, sizeof player.name, "%s", SKILL_NAMES[skill]);
    return player;
}
