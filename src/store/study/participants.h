/* What one participant has played and answered. */
#ifndef STORE_STUDY_PARTICIPANTS_H
#define STORE_STUDY_PARTICIPANTS_H

#include "store/db/db.h"
#include "study/study.h"

/* After a failure there is nothing to free. */
bool participants_load(Db *db, const Study *study, int64_t id, Participant *participant,
                       Error *error);

/* Saves whatever is new, as one transaction that never waits. It writes nothing for someone who has
 * been removed meanwhile, and never takes a round back to before what another connection saved. */
void participants_keep(Db *db, Participant *participant);

#endif
