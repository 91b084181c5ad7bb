/* The tasks of the admin command. admin.c has their table. */
#ifndef FEATURES_HOST_ADMIN_JOB_H
#define FEATURES_HOST_ADMIN_JOB_H

#include "cli/command.h"
#include "features/host/dismissal.h"
#include "store/db/db.h"

/* What a task is given, and where it says what it did. */
typedef struct {
    const Invocation *call;
    const char *const *words;
    int32_t word_count;
    int32_t number; /* the value of the task's option, if that is a number */
    Paths paths;
    Db *db; /* NULL for a task that must work without one */
    Presence *presence;
    Buffer out; /* printed even if the task fails */
    Error error;
} AdminJob;

/* Prints a query as a table, or as JSON. */
bool admin_list(AdminJob *job, DbRows rows, const char *if_none);
/* Says how many games an order closed. Fails if it missed any. */
bool admin_tell_closed(AdminJob *job, Dismissal dismissal);

/* players.c */
bool admin_players(AdminJob *job);
bool admin_online(AdminJob *job);
bool admin_kick(AdminJob *job);
bool admin_ban(AdminJob *job);
bool admin_unban(AdminJob *job);
bool admin_bans(AdminJob *job);
bool admin_delete(AdminJob *job);
bool admin_move(AdminJob *job);

/* moderation.c */
bool admin_message(AdminJob *job);
bool admin_messages(AdminJob *job);
bool admin_remove_message(AdminJob *job);
bool admin_levels(AdminJob *job);
bool admin_reports(AdminJob *job);
bool admin_dismiss(AdminJob *job);
bool admin_remove_name(AdminJob *job);
bool admin_remove_level(AdminJob *job);
bool admin_remove_pack(AdminJob *job);
bool admin_remove_score(AdminJob *job);
bool admin_allow(AdminJob *job);

/* upkeep.c */
bool admin_check(AdminJob *job);
bool admin_backup(AdminJob *job);
bool admin_restore(AdminJob *job);
bool admin_prune(AdminJob *job);
bool admin_maintenance(AdminJob *job);

#endif
