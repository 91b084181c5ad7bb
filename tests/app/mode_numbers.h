/* The places of the modes in the table, with all that the modes offer. */
#ifndef TESTS_APP_MODE_NUMBERS_H
#define TESTS_APP_MODE_NUMBERS_H

#include "features/endless/play.h"
#include "features/endless/rules/endless.h"
#include "features/rush/rush.h"
#include "features/training/play.h"

#define MODE_ENDLESS mode_of(&ENDLESS_MODE)
#define MODE_TRAINING mode_of(&TRAINING_MODE)
#define MODE_RUSH mode_of(&RUSH_MODE)

#endif
