/* Finds, makes and loads a profile. save.c writes it. */
#include "features/profile/store/profile.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/text.h"
#include "features/profile/store/owner.h"
#include "features/profile/store/state.h"

static const char PLAIN_NAME[] = "Player";

void owner_usual_name(char name[ACCOUNT_NAME_BYTES]) {
    const char *login = getenv("USER");
    if (login == NULL || !players_check_name(login, name, NULL)) {
        text_copy(name, ACCOUNT_NAME_BYTES, PLAIN_NAME);
    }
}

bool owner_is_guest(const Owner *owner) {
    return owner->id == PLAYER_GUEST && owner->name[0] == '\0';
}

bool owner_find(Db *db, const Owner *owner, Account *account) {
    if (owner->id != PLAYER_GUEST) {
        return players_find(db, owner->id, account);
    }
    return owner->is_usual ? players_find_usual(db, account)
                           : players_find_local(db, owner->name, account);
}

static bool is_free(Db *db, const char *name, Error *error) {
    Account account = {.id = PLAYER_GUEST};
    text_copy(account.name, sizeof account.name, name);
    return players_check_free(db, &account, error);
}

PlayerId owner_claim(Db *db, const Owner *owner) {
    Account account = players_guest();
    if (owner_find(db, owner, &account) || owner->id != PLAYER_GUEST) {
        return account.id;
    }
    char name[ACCOUNT_NAME_BYTES];
    text_copy(name, sizeof name, owner->name);
    /* A hosted player may have the login name already. */
    for (int number = 1; owner->is_usual && !is_free(db, name, NULL); number++) {
        snprintf(name, sizeof name, "%s %d", PLAIN_NAME, number);
    }
    players_add(db, name, NULL, &account, NULL);
    return account.id;
}

static void read_all(Profile *profile) {
    PlayerId player = profile->account.id;
    profile->keyboard = records_load_keyboard(profile->db, player);
    records_load(profile->db, player, &profile->records);
    adaptive_level_free(&profile->adaptive_level);
    adaptive_levels_load(profile->db, player, &profile->adaptive_level, 1);
    Buffer value = {0};
    profile->is_taught |= state_load(profile->db, player, TAUGHT_STATE, &value) > 0;
    buffer_free(&value);
}

Profile *profile_load(Db *db, Account account) {
    Profile *profile = memory_new(1, sizeof *profile);
    profile->db = db;
    profile->account = account;
    profile->owner.id = account.id;
    read_all(profile);
    return profile;
}

static bool name_owner(const char *name, Owner *owner, Error *error) {
    *owner = (Owner){.is_usual = name == NULL};
    if (name == NULL) {
        owner_usual_name(owner->name);
        return true;
    }
    return players_check_name(name, owner->name, error);
}

static Profile *unsaved_profile(Db *db, const Owner *owner) {
    Profile *profile = profile_load(db, players_guest());
    text_copy(profile->account.name, sizeof profile->account.name, owner->name);
    return profile;
}

static bool claim(Db *db, void *context) {
    return owner_claim(db, context) != PLAYER_GUEST;
}

Profile *profile_claim(Db *db, const char *name, Error *error) {
    Owner owner;
    Account account;
    if (!name_owner(name, &owner, error)) {
        return NULL;
    }
    if (owner_find(db, &owner, &account)) {
        return profile_load(db, account);
    }
    if (!owner.is_usual && !is_free(db, owner.name, error)) {
        return NULL;
    }
    Profile *profile = unsaved_profile(db, &owner);
    profile->owner = owner;
    db_submit(db, claim, memory_copy(&owner, 1, sizeof owner), free);
    profile_refresh(profile);
    return profile;
}

Profile *profile_find(Db *db, const char *name, Error *error) {
    Owner owner;
    Account account;
    if (!name_owner(name, &owner, error)) {
        return NULL;
    }
    if (owner_find(db, &owner, &account)) {
        return profile_load(db, account);
    }
    if (owner.is_usual) {
        return unsaved_profile(db, &owner);
    }
    if (db_check_readable(db, error)) {
        error_set(error, "there is no profile \"%s\"; `tempolane profile list` shows them",
                  owner.name);
    }
    return NULL;
}

void profile_free(Profile *profile) {
    if (profile != NULL) {
        adaptive_level_free(&profile->adaptive_level);
        free(profile);
    }
}

void profile_refresh(Profile *profile) {
    if (owner_is_guest(&profile->owner) || !db_is_up_to_date(profile->db) ||
        !owner_find(profile->db, &profile->owner, &profile->account)) {
        return;
    }
    profile->owner = (Owner){.id = profile->account.id};
    read_all(profile);
}

bool profile_is_unclaimed(const Profile *profile) {
    return profile->owner.id == PLAYER_GUEST && !owner_is_guest(&profile->owner);
}

KeyTiming profile_timing(const Profile *profile) {
    if (profile->keyboard.reports_releases) {
        return key_timing_exact();
    }
    KeyTiming timing = profile->keyboard.repeat;
    return timing.known ? timing : key_timing_repeat(timing.delay_ms, timing.interval_ms);
}
