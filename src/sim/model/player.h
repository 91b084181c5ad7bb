/* Player models: the three built-in ones, those of the thesis, the perfect one, and noise models.
 */
#ifndef SIM_MODEL_PLAYER_H
#define SIM_MODEL_PLAYER_H

#include <stdbool.h>

#include "base/error.h"
#include "sim/model/human.h"
#include "sim/model/timing_model.h"

typedef enum { SKILL_NOVICE, SKILL_AVERAGE, SKILL_SKILLED, SKILL_COUNT } Skill;

extern const char *const SKILL_NAMES[SKILL_COUNT];

#define THESIS_PREFIX "thesis:"

enum { PLAYER_NAME_BYTES = 64 };

typedef struct Player Player;

/* A plain value, unless `model` is set. */
struct Player {
    char name[PLAYER_NAME_BYTES];
    Habit (*habit)(const Player *player, const Aim *aim);
    double figures[ACTION_COUNT]; /* the model's own */
    Skill skill;
    const Human
        *human;        /* static; NULL if the habit holds on every attempt and in every situation */
    const void *model; /* for models defined elsewhere; not owned */
    TimingModel timing_model; /* of the recorded player */
    double guess;             /* the weight of the built-in novice in the recorded player */
};

/* These are made from measurements of people. */
Player player_built_in(Skill skill);
Habit player_built_in_habit(const Player *player, const Aim *aim);
/* These are the players of Kocur (2021). Stored tracks depend on them, so they never change. */
Player player_thesis(Skill skill);
Habit player_thesis_habit(const Player *player, const Aim *aim);
Player player_perfect(void);
/* Press and release are each off by an independent normal error. */
Player player_jitter(double spread_ms);

/* novice, average or skilled, with or without thesis: in front; perfect, jitter:MS, uniform:PS,
 * gaussian:PS,RT or resampled:PS,RT. */
bool player_parse(const char *text, Player *player, Error *error);

/* A thesis player's chance of passing the action by itself, at 75 BPM with exact input. */
double player_thesis_success(Skill skill, Action action);

#endif
