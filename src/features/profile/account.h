/* The player's saved data, as the screens see it. Nothing here fails or waits: trouble is told
 * through app_notice, and play goes on. */
#ifndef FEATURES_PROFILE_ACCOUNT_H
#define FEATURES_PROFILE_ACCOUNT_H

#include "features/profile/store/profile.h"
#include "ui/play/play.h"

/* Sets the app's `profile`, `preferences` and `keyboard`. Called before the first frame. */
void account_open(App *app);
/* Called after the terminal is given back. */
void account_close(App *app);
/* Called before each wait. Returns when it wants to be called again, or TERM_NO_DEADLINE. */
int64_t account_tick(App *app, int64_t now_ms);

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

void account_keep_keyboard(App *app);
void account_keep_attempt(App *app, const Attempt *attempt);
/* Of a win; 0 if there is none. */
int64_t account_best_score(App *app, const Template *level);

#endif
