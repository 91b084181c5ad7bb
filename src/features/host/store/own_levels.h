/* The levels and unsaved drafts of hosted players, who have no folder to keep them in. */
#ifndef FEATURES_HOST_STORE_OWN_LEVELS_H
#define FEATURES_HOST_STORE_OWN_LEVELS_H

#include "base/buffer.h"
#include "features/host/store/slots.h"
#include "features/profile/profile.h"

enum { OWN_LEVEL_MOST_BYTES = 64 * 1024, DRAFTS_KEPT = 5 };

/* Rows of name and text, by name. */
DbRows own_levels_list(Db *db, PlayerId player);
/* Replaces what `text` held; false if there is no such level. Case does not matter in a name. */
bool own_levels_load(Db *db, PlayerId player, const char *name, Buffer *text);

typedef struct {
    PlayerId player;
    const char *name;
    const char *text;
    int32_t quota; /* of levels; one that is there can always be saved again */
} OwnLevel;

bool own_levels_save(Db *db, OwnLevel level, Error *error);
bool own_levels_remove(Db *db, PlayerId player, const char *name, Error *error);

/* One connection's hold on a draft. */
typedef struct {
    PlayerId player;
    const Slots *slots;
    const char *slot_group;
    int32_t slot;
    int64_t id; /* 0 while it has none */
} DraftHolder;

/* As keep_draft, claim_draft and leave_draft of the editor's level store. */
bool drafts_keep(Db *db, DraftHolder *holder, const char *text, Error *error);
bool drafts_claim(Db *db, DraftHolder *holder, Buffer *text);
void drafts_leave(Db *db, DraftHolder *holder);

#endif
