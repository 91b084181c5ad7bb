/* Players and what is saved of them: names, results, timing records, progress, and the screens that
 * show these. */
#ifndef FEATURES_PROFILE_PROFILE_H
#define FEATURES_PROFILE_PROFILE_H

#include "cli/command.h"
#include "features/profile/account.h"
#include "features/profile/screen/profile.h"
#include "features/profile/store/profile.h"
#include "features/profile/store/state.h"
#include "features/profile/store/transfer.h"

extern const CliCommand PROFILE_COMMAND;

#endif
