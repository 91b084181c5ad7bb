/* What players of one database share: leaderboards, daily challenges, published levels,
 * achievements and the inbox. */
#ifndef FEATURES_SOCIAL_SOCIAL_H
#define FEATURES_SOCIAL_SOCIAL_H

#include "cli/command.h"
#include "features/social/rules/daily.h"
#include "features/social/screen/social.h"
#include "features/social/store/catalogue.h"
#include "features/social/store/operator.h"

extern const CliCommand SCORES_COMMAND;

#endif
