/* What players of one database share: leaderboards, daily challenges, published levels,
 * achievements and the inbox. */
#ifndef FEATURES_SOCIAL_SOCIAL_H
#define FEATURES_SOCIAL_SOCIAL_H

#include "cli/command.h"
#include "features/social/rules/daily.h"
#include "features/social/store/catalogue.h"
#include "features/social/store/inbox.h"
#include "features/social/store/operator.h"
#include "features/social/store/reports.h"
#include "store/pack_file.h"
#include "ui/app.h"

extern const CliCommand SCORES_COMMAND;

void social_show_challenges(App *app);
void social_show_leaderboards(App *app);
/* The same, opened at a mode's own board. */
void social_show_mode_board(App *app, Mode mode);
void social_show_published(App *app);
void social_show_achievements(App *app);
void social_show_inbox(App *app);
/* For the menu. It first brings the shared data up to date, with the day's challenges and with the
 * shipped levels. */
int32_t social_unread_count(App *app);

/* Asks, publishes the level for everyone on this database, and tells how that went. A level without
 * a name is offered `fallback_name`, which may be NULL. */
void social_publish(App *app, const Template *level, const char *fallback_name);
void social_publish_pack(App *app, const Pack *pack, const char *fallback_name);

/* A line on where the player stands on that leaderboard. False if they are not on it, or are there
 * alone. `level` is read only for MODE_LEVEL. */
bool social_standing_text(App *app, Mode mode, const Template *level, char *out, size_t size);

/* Over all their attempts. */
int64_t social_coins_collected(Db *db, PlayerId player);
/* For APP_SERVICES, which describes these three. */
bool social_load_ghost(App *app, const Template *level, bool is_leader, Replay *replay, char *name,
                       size_t size);
int32_t social_furthest_row(App *app, const Template *level);
int32_t social_earned_achievements(App *app, const char **names, int32_t capacity);

/* For PROFILE_HOOKS, which describes both. */
void social_check_result(Db *db, Result *result, const char *replay);
bool social_credit_result(Db *db, const Result *result, const char *replay);

#endif
