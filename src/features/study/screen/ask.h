/* Puts one of a study's questions. Nothing is selected to begin with, so as not to suggest an
 * answer. */
#ifndef FEATURES_STUDY_SCREEN_ASK_H
#define FEATURES_STUDY_SCREEN_ASK_H

#include "features/study/rules/question.h"
#include "ui/app.h"

typedef enum { REPLY_LATER, REPLY_GIVEN, REPLY_GO_BACK } ReplyKind;

typedef struct {
    ReplyKind kind;
    int32_t value; /* from 1; 0 if it was skipped, or is text */
    char text[ANSWER_TEXT_BYTES];
} Reply;

/* `index` counts from 0 to `count` - 1. Any but the first question offers to go back. */
Reply ask_question(App *app, const char *title, const Question *question, int32_t index,
                   int32_t count);

#endif
