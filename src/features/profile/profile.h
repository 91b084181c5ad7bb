/* Players and what is saved of them: names, results, timing records, progress, and the screens that
 * show these. */
#ifndef FEATURES_PROFILE_PROFILE_H
#define FEATURES_PROFILE_PROFILE_H

#include "cli/command.h"
#include "features/profile/store/attempt_files.h"
#include "features/profile/store/barred_names.h"
#include "features/profile/store/mode_progress.h"
#include "features/profile/store/profile.h"
#include "features/profile/store/state.h"
#include "features/profile/store/transfer.h"
#include "ui/play/play.h"

extern const CliCommand PROFILE_COMMAND;

/* Reads every --results of a command. On failure it has printed why. Free the files either way. */
Status profile_read_results(const Invocation *call, AttemptFiles *files);

void profile_show(App *app);

/* The rest is the player's saved data as the screens see it. Nothing here fails or waits: trouble
 * is told through app_notice, and play goes on. */

/* Carries on as another player of the same database. */
void account_switch(App *app, Account account);
/* Reads what --player takes: see profile_read_player. A hosted player cannot name a file. */
bool account_player(App *app, const char *text, Player *player, KeyTiming *timing, Error *error);

/* Why a change to saved data failed. A fault of the file is told without its path, which is not for
 * a hosted player to see. */
const char *account_trouble(const App *app, const Error *error);

/* NULL for a guest. */
const char *account_name(const App *app);
/* Whether the player has yet to be taught the moves. */
bool account_is_new(const App *app);
void account_set_taught(App *app);

/* For APP_SERVICES, which describes each. */
void account_open(App *app);
void account_close(App *app);
int64_t account_tick(App *app, int64_t now_ms);
void account_identify(const App *app, Attendee *who);
void account_save_keyboard(App *app);
void account_save_attempt(App *app, const Attempt *attempt);
int64_t account_best_score(App *app, const Template *level);
bool account_load_settings(const App *app, Buffer *text);
void account_save_settings(App *app, int32_t format, const char *text);

#endif
