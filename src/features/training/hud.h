/* The coach on the play screen: what it says in the sky, and the prompt for the next key. */
#ifndef FEATURES_TRAINING_HUD_H
#define FEATURES_TRAINING_HUD_H

#include "features/training/rules/advice.h"
#include "ui/play/play.h"

/* Holds the texts that a frame points at. */
typedef struct {
    char message[2 * ADVICE_BYTES];
    char hint[96];
} TrainingHud;

/* The frame's match is one of Training. */
void training_hud_adjust(TrainingHud *hud, PlayFrame *frame, bool is_person);
void training_hud_overlay(Grid *grid, const PlayFrame *frame);

#endif
