/* What one participant has played and answered. */
#ifndef FEATURES_STUDY_STORE_PARTICIPANTS_H
#define FEATURES_STUDY_STORE_PARTICIPANTS_H

#include "features/study/rules/study.h"
#include "store/db/db.h"

/* After a failure there is nothing to free. */
bool participants_load(Db *db, const Study *study, int64_t id, Participant *participant,
                       Error *error);

/* Saves whatever is new, as one transaction that never waits. It writes nothing for someone who has
 * been removed meanwhile, and never takes a round back to before what another connection saved. */
void participants_keep(Db *db, Participant *participant);
/* The writing of that, inside a DbWork. */
bool participants_write(Db *db, const Participant *participant);

#endif
