/* A study and all that its participants did. What comes next for a participant follows from this
 * alone, which is what lets one resume. */
#ifndef FEATURES_STUDY_RULES_STUDY_H
#define FEATURES_STUDY_RULES_STUDY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "features/study/rules/question.h"
#include "features/training/training.h"
#include "game/level/template.h"
#include "sim/model/record.h"

/* The first arm is the one under test; the second is what it is compared with. */
enum { ARM_COUNT = 2, STUDY_MOST_ROUNDS = 6, PARTICIPANT_CODE_BYTES = 12, ANSWER_SKIPPED = 0 };

typedef struct {
    const char *arms[ARM_COUNT];
    int32_t round_count;
    /* What rounds are compared as; see study_condition. */
    const char *conditions[STUDY_MOST_ROUNDS];
} StudyDesign;

extern const char *const STUDY_NAMES[STUDY_KIND_COUNT];
extern const StudyDesign STUDY_DESIGNS[STUDY_KIND_COUNT];

/* Stored by number. */
typedef enum { ROUND_GOING, ROUND_FINISHED, ROUND_GIVEN_UP, ROUND_OUTCOME_COUNT } RoundOutcome;

/* One level, or one stretch of a mode. */
typedef struct {
    Template level; /* owned; for a mode, its seed and look */
    RoundOutcome outcome;
    int32_t attempts;
    int32_t deaths;
    int64_t best_score;
    int64_t played_ms;
    char input[KEY_TIMING_TEXT_BYTES];
    Coach coach; /* of Training, as it was left */

    /* The rest is for levels. The prediction is made before the first attempt. */
    int32_t target_milli;
    int32_t predicted_milli;
    int32_t hardest_chunk;
    int32_t hardest_reached;
    int32_t hardest_died;
} Round;

/* Where a question is asked. The round is 0 unless it is asked after each. */
typedef struct {
    AskWhen when;
    int32_t round;
    int32_t index;
} Asking;

typedef struct {
    Asking asking;
    int32_t value; /* from 1; ANSWER_SKIPPED for free text too */
    char *text;    /* owned; NULL unless something was written */
} Answer;

/* One meeting with an obstacle. */
typedef struct {
    int32_t round;
    int32_t attempt;
    Record record;
} Trial;

/* How far a participant has got. */
typedef struct {
    int32_t rounds_over;
    size_t answers;
    size_t trials;
} Extent;

typedef struct {
    int64_t id;
    char code[PARTICIPANT_CODE_BYTES]; /* the pseudonym */
    int32_t arm;
    uint32_t seed;
    int32_t round_count; /* of those begun */
    Round rounds[STUDY_MOST_ROUNDS];
    Answer *answers; /* owned */
    size_t answer_count;
    size_t answer_capacity;
    Trial *trials; /* owned; oldest first */
    size_t trial_count;
    size_t trial_capacity;
    Extent kept; /* what has been handed to the database */
} Participant;

/* A study keeps the edition that it was started with; the database stores one more than this. The
 * first plays version 1 of Training and Rush. The second plays version 2, and judges Training by
 * the highest difficulty reached. */
typedef enum { EDITION_1, EDITION_2, EDITION_COUNT } StudyEdition;
#define EDITION_NEWEST EDITION_2

typedef struct {
    int64_t id;
    StudyKind kind;
    StudyEdition edition;
    bool is_open;
    bool is_simulated;
    bool has_identical_arms; /* both get the second arm's play, to check the analysis itself */
    uint64_t seed;           /* decides arms and codes; never shown */
    int64_t started_s;
    int32_t declined;
    int32_t removed;
    Questionnaire questionnaire;
    Participant *participants; /* owned; may be left unloaded */
    int32_t participant_count;
} Study;

Participant participant_copy(const Participant *participant);
Extent participant_extent(const Participant *participant);
void participant_free(Participant *participant);
void study_free(Study *study);

/* The participant who joins as number `ordinal`, from 0. Each six in a row are split evenly between
 * the arms, in random order. */
Participant study_enrol(const Study *study, int32_t ordinal);
static inline bool study_seeks_top_difficulty(const Study *study) {
    return study->kind == STUDY_TRAINING && study->edition != EDITION_1;
}

/* The arm whose play the participant gets. */
int32_t study_treatment(const Study *study, const Participant *participant);
/* Maps a round to its condition, and back. They differ in Rush, whose arms are the two orders. */
int32_t study_condition(const Study *study, const Participant *participant, int32_t round);

typedef enum { STAGE_ASK, STAGE_PLAY, STAGE_DONE } StageKind;

typedef struct {
    StageKind kind;
    Asking asking; /* for STAGE_PLAY, only its round */
} StudyStage;

StudyStage study_next_stage(const Study *study, const Participant *participant);
const Question *study_question(const Study *study, Asking asking);
int32_t participant_rounds_over(const Participant *participant);

/* NULL if it has not been asked yet. */
const Answer *participant_answer(const Participant *participant, Asking asking);
/* For an asking that has no answer yet. `text` may be NULL. */
void participant_add_answer(Participant *participant, Asking asking, int32_t value,
                            const char *text);
/* Takes back the newest answer, so that it is asked again. */
void participant_retract_answer(Participant *participant);
void participant_add_trial(Participant *participant, Trial trial);
/* The answer to the question with this id after a round, or ANSWER_SKIPPED. */
int32_t study_rating(const Study *study, const Participant *participant, int32_t round,
                     const char *id);

#endif
