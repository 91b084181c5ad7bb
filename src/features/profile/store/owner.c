#include "features/profile/store/owner.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/text.h"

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

PlayerId owner_claim(Db *db, const Owner *owner) {
    Account account = players_guest();
    if (owner_find(db, owner, &account) || owner->id != PLAYER_GUEST) {
        return account.id;
    }
    char name[ACCOUNT_NAME_BYTES];
    text_copy(name, sizeof name, owner->name);
    /* A hosted player may have the login name already. */
    for (int number = 1; owner->is_usual && players_name_is_taken(db, name); number++) {
        snprintf(name, sizeof name, "%s %d", PLAIN_NAME, number);
    }
    players_add(db, name, NULL, &account, NULL);
    return account.id;
}
