/* What a study asks its participants. */
#ifndef FEATURES_STUDY_RULES_QUESTION_H
#define FEATURES_STUDY_RULES_QUESTION_H

#include <stdbool.h>
#include <stdint.h>

typedef enum { STUDY_LEVELS, STUDY_TRAINING, STUDY_RUSH, STUDY_KIND_COUNT } StudyKind;

enum {
    QUESTION_ID_BYTES = 32,
    QUESTION_TEXT_BYTES = 320,
    QUESTION_LABEL_BYTES = 64,
    /* Every answer has a digit key of its own. */
    QUESTION_MOST_POINTS = 9,
    QUESTIONS_MOST = 60,
    QUESTIONNAIRE_NOTE_BYTES = 400,
    ANSWER_TEXT_BYTES = 512,
};

typedef enum { QUESTION_SCALE, QUESTION_CHOICE, QUESTION_FREE_TEXT } QuestionKind;

typedef struct {
    char id[QUESTION_ID_BYTES];
    char text[QUESTION_TEXT_BYTES];
    QuestionKind kind;
    int32_t points; /* answers run from 1 to this */
    /* Of every choice; of a scale, the first and last at most. */
    char labels[QUESTION_MOST_POINTS][QUESTION_LABEL_BYTES];
    char group[QUESTION_ID_BYTES]; /* scales with one group are averaged into one score */
    bool is_reversed;
} Question;

/* Stored by number. */
typedef enum { ASK_BACKGROUND, ASK_AFTER_EACH, ASK_CLOSING, ASK_COUNT } AskWhen;

extern const char *const ASK_NAMES[ASK_COUNT];

typedef struct {
    Question *items; /* owned */
    int32_t count;
} QuestionList;

typedef struct {
    char about[QUESTIONNAIRE_NOTE_BYTES];   /* where the questions come from, for the report */
    char contact[QUESTIONNAIRE_NOTE_BYTES]; /* who runs the study, for participants */
    QuestionList lists[ASK_COUNT];
} Questionnaire;

Questionnaire questionnaire_shipped(StudyKind kind);
void questionnaire_free(Questionnaire *questionnaire);

/* -1 if the list has no such question. */
int32_t question_find(const QuestionList *list, const char *id);
/* The name of the score that a scale counts towards: its group, or else its own id. */
const char *question_score_name(const Question *question);

#endif
