/* One player's saved data, held in memory while the game runs. Every change takes effect here at
 * once and reaches the database through db_submit, so a profile works the same for a guest or when
 * nothing can be saved, until the program ends. */
#ifndef FEATURES_PROFILE_STORE_PROFILE_H
#define FEATURES_PROFILE_STORE_PROFILE_H

#include "features/profile/store/adaptive_levels.h"
#include "features/profile/store/records.h"

/* Whose data a queued change is. A local player who could not be looked up or made yet, because
 * the database was locked, is still known by name. */
typedef struct {
    PlayerId id;
    char name[ACCOUNT_NAME_BYTES]; /* empty for a guest */
    bool is_usual;                 /* any local player will do; the name is for making one */
} Owner;

typedef struct Profile Profile;
struct Profile {
    Db *db; /* not owned */
    Account account;
    Owner owner;
    SavedKeyboard keyboard;
    RecordBook records;
    AdaptiveLevel adaptive_level; /* the newest */
    bool is_taught;               /* has been shown the moves */
};

/* Of a player who exists, or of players_guest(). */
Profile *profile_load(Db *db, Account account);
/* The local profile of that name, or the usual one for NULL. It is made if it is missing. Returns
 * NULL for a name that cannot be had. */
Profile *profile_claim(Db *db, const char *name, Error *error);
/* The same, making nothing: a missing name is an error, and no usual profile gives an empty one. */
Profile *profile_find(Db *db, const char *name, Error *error);
/* Takes NULL. What it has queued is still saved. */
void profile_free(Profile *profile);

/* Reads what other copies of the game have saved since, unless changes of ours are not in yet. */
void profile_refresh(Profile *profile);
/* Whether profile_claim is still waiting for the database. */
bool profile_is_unclaimed(const Profile *profile);

/* The keyboard for analysis: as last played on, else repeat:500,30. */
KeyTiming profile_timing(const Profile *profile);

typedef struct {
    Result result;          /* its id, player and date are filled in */
    const char *replay;     /* the text of a replay file, or NULL */
    const Journal *journal; /* NULL if it says nothing about the player's timing */
    KeyTiming timing;
    bool is_decided; /* a whole attempt at a level that ended in a win or a hit */
} ProfileAttempt;

/* The result, its replay, its records and its effect on the next level: one transaction. */
void profile_save_attempt(Profile *profile, const ProfileAttempt *attempt);
void profile_save_keyboard(Profile *profile, SavedKeyboard keyboard);
void profile_set_taught(Profile *profile);
/* Notes that the profile is a designer's own, so that an import does not take its place. */
void profile_set_edited(const Profile *profile);

/* Puts an adaptive level above the newest, at the present target. Copies the level. */
void profile_add_adaptive_level(Profile *profile, const Template *level, double predicted,
                                bool reached);
/* Gives the newest adaptive level up unless it is won, and rates it. */
void profile_end_adaptive_level(Profile *profile, Rating rating);

#endif
