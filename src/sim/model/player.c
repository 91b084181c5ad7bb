#include "sim/model/player.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "sim/odds.h"

enum { REFERENCE_BPM_MILLI = 75000 };

const char *const SKILL_NAMES[SKILL_COUNT] = {"novice", "average", "skilled"};

/* Successes out of ten (Kocur 2021), in the order of Action. */
static const int8_t SUCCESSES[SKILL_COUNT][ACTION_COUNT] = {
    {10, 8, 8, 7, 6, 5, 5, 8, 7, 6},
    {10, 9, 9, 9, 8, 7, 7, 9, 9, 8},
    {10, 10, 10, 10, 9, 9, 9, 10, 9, 9},
};

/* This share of a thesis player's failures are lapses, and the rest bad timing. Both grow with
 * tempo, but more slowly than a fixed error in milliseconds would: people tighten up. */
static const double LAPSE_SHARE = 0.5;
static const double LAPSE_GROWTH = 0.8;
static const double SPREAD_GROWTH = 0.4;

/* The noise models' e, in beats a second, and k. With this k the normal press has the deviation of
 * the uniform one at the same skill. */
static const double NOISE_FLOOR = 0.01;
static const double NOISE_K = 1.7320508;

double player_thesis_success(Skill skill, Action action) {
    /* Ten successes out of ten do not show that the player never fails. */
    return fmin(0.99, SUCCESSES[skill][action] / 10.0);
}

static Habit habit_about(const Aim *aim, double spread) {
    return (Habit){.press = aim->press,
                   .press_spread = spread,
                   .hold = aim->hold,
                   .hold_spread = spread,
                   .coupling = 1};
}

Habit player_thesis_habit(const Player *player, const Aim *aim) {
    const double pace = (double)aim->bpm_milli / REFERENCE_BPM_MILLI;
    Habit habit = habit_about(aim, player->figures[aim->action] * pow(pace, SPREAD_GROWTH));
    habit.lapse = LAPSE_SHARE * (1 - player_thesis_success(player->skill, aim->action)) *
                  pow(pace, LAPSE_GROWTH);
    return habit;
}

/* Finds the spread at which the rules give the published success rate. */
static void fit_spread(Player *player, Action action) {
    const Aim aim = window_aim(PHYSICS_1, action, REFERENCE_BPM_MILLI, key_timing_exact());
    double low = 0.04;
    double high = 0.44;
    for (int32_t round = 0; round < 10; round++) {
        player->figures[action] = (low + high) / 2;
        const Habit habit = player_thesis_habit(player, &aim);
        Odds odds;
        odds_fill(&odds, &aim, &habit, false);
        const int64_t latest = ACTIONS[action].cell == CELL_OPEN ? from_beats(aim.latest_press) : 0;
        const bool too_good = odds_between(&odds, (Span){INT64_MIN, latest}) >
                              player_thesis_success(player->skill, action);
        if (too_good) {
            low = player->figures[action];
        } else {
            high = player->figures[action];
        }
    }
}

Player player_thesis(Skill skill) {
    Player player = {.habit = player_thesis_habit, .skill = skill};
    snprintf(player.name, sizeof player.name, THESIS_PREFIX "%s", SKILL_NAMES[skill]);
    for (int32_t action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        fit_spread(&player, (Action)action);
    }
    return player;
}

static Habit jitter_habit(const Player *player, const Aim *aim) {
    return habit_about(aim, player->figures[0] / aim->beat_ms);
}

Player player_jitter(double spread_ms) {
    Player player = {.habit = jitter_habit, .figures = {spread_ms}};
    snprintf(player.name, sizeof player.name, "jitter:%g", spread_ms);
    return player;
}

Player player_perfect(void) {
    return (Player){.name = "perfect", .habit = jitter_habit};
}

/* The noise models only misplace the press: the release comes at its best. */
static Habit uniform_habit(const Player *player, const Aim *aim) {
    Habit habit = habit_about(aim, 0);
    habit.shape = PRESS_UNIFORM;
    habit.press_spread = (1000 / aim->beat_ms + NOISE_FLOOR) / player->figures[0];
    return habit;
}

static Habit gaussian_habit(const Player *player, const Aim *aim) {
    Habit habit = uniform_habit(player, aim);
    habit.shape = PRESS_NORMAL;
    habit.press_spread /= NOISE_K;
    habit.press = aim->latest_press - player->figures[1] * 1000 / aim->beat_ms;
    habit.hold += aim->press - habit.press;
    return habit;
}

static Habit resampled_habit(const Player *player, const Aim *aim) {
    Habit habit = gaussian_habit(player, aim);
    habit.shape = PRESS_RESAMPLED;
    habit.press_limit = aim->latest_press;
    return habit;
}

typedef struct {
    const char *prefix;
    Habit (*habit)(const Player *player, const Aim *aim);
    int32_t count;
    double low[2];
    double high[2];
    const char *usage;
} NoiseModel;

static const NoiseModel NOISE_MODELS[] = {
    {"jitter", jitter_habit, 1, {0}, {1000}, "jitter:MS takes 0 to 1000 ms"},
    {"uniform", uniform_habit, 1, {1}, {50}, "uniform:PS takes a skill of 1 to 50"},
    {"gaussian",
     gaussian_habit,
     2,
     {1, 0.01},
     {50, 1},
     "gaussian:PS,RT takes a skill of 1 to 50 and a reaction time of 0.01 to 1 s"},
    {"resampled",
     resampled_habit,
     2,
     {1, 0.01},
     {50, 1},
     "resampled:PS,RT takes a skill of 1 to 50 and a reaction time of 0.01 to 1 s"},
};

static bool parse_noise(const NoiseModel *model, const char *text, Player *player, Error *error) {
    *player = (Player){.habit = model->habit};
    snprintf(player->name, sizeof player->name, "%s", text);
    const char *rest = text + strlen(model->prefix);
    for (int32_t i = 0; i < model->count; i++) {
        char *end = NULL;
        const bool introduced = *rest == (i == 0 ? ':' : ',');
        player->figures[i] = introduced ? strtod(rest + 1, &end) : NAN;
        if (!(player->figures[i] >= model->low[i] && player->figures[i] <= model->high[i]) ||
            end == rest + 1) {
            return error_set(error, "the player %s", model->usage);
        }
        rest = end;
    }
    if (*rest != '\0') {
        return error_set(error, "the player %s", model->usage);
    }
    return true;
}

bool player_parse(const char *text, Player *player, Error *error) {
    for (int32_t skill = 0; skill < SKILL_COUNT; skill++) {
        if (strcmp(text, SKILL_NAMES[skill]) == 0) {
            *player = player_built_in((Skill)skill);
            return true;
        }
        const size_t prefix = strlen(THESIS_PREFIX);
        if (strncmp(text, THESIS_PREFIX, prefix) == 0 &&
            strcmp(text + prefix, SKILL_NAMES[skill]) == 0) {
            *player = player_thesis((Skill)skill);
            return true;
        }
    }
    if (strcmp(text, "perfect") == 0) {
        *player = player_perfect();
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(NOISE_MODELS); i++) {
        if (strncmp(text, NOISE_MODELS[i].prefix, strlen(NOISE_MODELS[i].prefix)) == 0) {
            return parse_noise(&NOISE_MODELS[i], text, player, error);
        }
    }
    return error_set(error,
                     "the player must be novice, average, skilled, perfect, me, crowd, jitter:MS, "
                     "uniform:PS, gaussian:PS,RT, resampled:PS,RT, or thesis: followed by novice, "
                     "average, skilled or me");
}
