/* What a participant plays next, and what is noted of it. People and simulated players both go
 * through these. All but round_begin are about the participant's newest round. */
#ifndef FEATURES_STUDY_RULES_ROUND_H
#define FEATURES_STUDY_RULES_ROUND_H

#include "features/adaptive/adaptive.h"
#include "features/rush/rush.h"
#include "features/study/rules/study.h"
#include "features/training/training.h"

enum { ROUND_TRAINING_MS = 5 * 60 * 1000, ROUND_RUSH_S = 3 * 60 };

typedef struct {
    const Template *fixed; /* the six fixed levels; only the levels study needs them */
    KeyTiming timing;
    /* Finds an adaptive level, or returns false to put it off. NULL for next_level_find. */
    bool (*search)(void *self, const NextLevelWish *wish, NextLevelResult *result);
    void *self;
} RoundMeans;

/* Adds the next round, unless one is going. The game knows a participant only by what they did in
 * the study, so that old hands and newcomers start alike. */
bool round_begin(const Study *study, Participant *participant, const RoundMeans *means);
Round *round_newest(Participant *participant);

/* A win finishes the round. */
void round_note_level(Participant *participant, const Run *run, const Journal *journal,
                      KeyTiming timing);

/* Training goes on from where it was broken off, for what is left of its time. */
TrainingPlan round_training_plan(const Study *study, Participant *participant);
void round_note_training(Participant *participant, const Run *run, const Training *training);

/* A Rush that was broken off is run again. */
RushSetup round_rush_setup(const Study *study, Participant *participant);
void round_note_rush(Participant *participant, const Run *run);

#endif
