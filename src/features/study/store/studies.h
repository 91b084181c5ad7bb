/* The studies of a data folder, and who takes part. At most one is open to players. */
#ifndef FEATURES_STUDY_STORE_STUDIES_H
#define FEATURES_STUDY_STORE_STUDIES_H

#include "features/profile/profile.h"
#include "features/study/rules/study.h"

/* Stores its kind, seed, marks and questions, and sets its id. A simulated study is never open. */
bool studies_start(Db *db, Study *study, Error *error);
/* The same, with all its participants, in one transaction: a study is never there in part. */
bool studies_add_simulated(Db *db, Study *study, Error *error);
bool studies_set_open(Db *db, int64_t id, bool is_open, Error *error);
DbErasure studies_delete(Db *db, int64_t id, Error *error);

/* These three return 0 for none. */
int64_t studies_open_id(Db *db);
/* The open study, else the newest real one, else the newest simulated one. A `kind` of
 * STUDY_KIND_COUNT stands for any. */
int64_t studies_usual_id(Db *db, StudyKind kind);
int64_t studies_next_id(Db *db, int64_t after);

int32_t studies_participant_count(Db *db, int64_t id);
bool studies_has_code(Db *db, const char *code);

/* Without its participants. After a failure there is nothing to free. */
bool studies_load(Db *db, int64_t id, Study *study, Error *error);
/* In the order of their codes, which says nothing about who came when. */
bool studies_load_participants(Db *db, Study *study, Error *error);

typedef enum { CONSENT_UNASKED, CONSENT_GIVEN, CONSENT_DECLINED, CONSENT_WITHDRAWN } Consent;

Consent studies_consent(Db *db, int64_t study_id, PlayerId player);
bool studies_decline(Db *db, int64_t study_id, PlayerId player, Error *error);
/* Enrols the player unless they have been, and loads what they have done. PLAYER_GUEST enrols a new
 * simulated participant. */
bool studies_join(Db *db, const Study *study, PlayerId player, Participant *participant,
                  Error *error);

/* Erases all that was recorded of a participant, from the file's free space and its log too. They
 * are named by their code or, with a NULL code, as a player. A `study_id` of 0 stands for all. */
DbErasure studies_remove_participant(Db *db, int64_t study_id, const char *code, PlayerId player,
                                     Error *error);

#endif
