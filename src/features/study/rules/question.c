#include "features/study/rules/question.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"

const char *const ASK_NAMES[ASK_COUNT] = {"background", "after_each", "closing"};

#define CHOICE(name, words, count, ...)                                                            \
    {                                                                                              \
        .id = {name}, .text = {words}, .kind = QUESTION_CHOICE, .points = (count), .labels = {     \
            __VA_ARGS__                                                                            \
        }                                                                                          \
    }
#define RATING(name, words, low, high)                                                             \
    {                                                                                              \
        .id = {name}, .text = {words}, .points = 5, .labels = { [0] = {low}, [4] = {high} }        \
    }
#define STATEMENT(name, score, words)                                                              \
    {                                                                                              \
        .id = {name}, .text = {words}, .points = 7, .group = {score}, .labels = {                  \
            [0] = "Not at all",                                                                    \
            [6] = "Very much"                                                                      \
        }                                                                                          \
    }
#define LIST_OF(array)                                                                             \
    { memory_copy(array, COUNT_OF(array), sizeof(Question)), (int32_t)COUNT_OF(array) }

static const Question BACKGROUND[] = {
    CHOICE("age", "How old are you?", 4, "Under 25", "25 to 34", "35 to 49", "50 or over"),
    CHOICE("gaming", "How often do you play video games?", 3, "Hardly ever", "Some weeks",
           "Most days"),
    CHOICE("runners", "Have you played a runner or a rhythm game before?", 3, "Never", "A little",
           "A lot"),
};

static const Question AFTER_A_LEVEL[] = {
    RATING("difficulty", "How hard was that level?", "Too easy", "Too hard"),
    RATING("fun", "How much fun was it?", "No fun", "Great fun"),
};

static const Question AFTER_A_RUSH[] = {
    RATING("fit", "How well did that run fit your skill?", "Badly", "Very well"),
    RATING("fun", "How much fun was it?", "No fun", "Great fun"),
    RATING("fairness", "How fair did it feel?", "Unfair", "Entirely fair"),
};

static const Question AFTER_ALL_LEVELS[] = {
    STATEMENT("flow_1", "flow", "The levels stretched me without breaking me."),
    STATEMENT("flow_2", "flow", "One move led into the next."),
    STATEMENT("flow_3", "flow", "I forgot to keep an eye on the clock."),
    STATEMENT("flow_4", "flow", "Keeping my attention on the track took no effort."),
    STATEMENT("flow_5", "flow", "Nothing else was on my mind while I ran."),
    STATEMENT("flow_6", "flow", "The room around me faded away."),
    STATEMENT("flow_7", "flow", "My fingers found the keys before I thought about them."),
    STATEMENT("flow_8", "flow", "When an obstacle came up, I could tell which move it wanted."),
    STATEMENT("flow_9", "flow", "The runner did what I meant it to do."),
    STATEMENT("flow_10", "flow", "Stopping between levels felt like being woken up."),
    STATEMENT("worry_1", "worry", "It mattered to me how my results would look."),
    STATEMENT("worry_2", "worry", "I tensed up at the thought of a slip."),
    STATEMENT("worry_3", "worry", "I doubted that I would reach the finish."),
    {.id = "demand",
     .text = "Taken together, how much did the levels ask of you?",
     .points = 7,
     .labels = {[0] = "Far too little", [6] = "Far too much"}},
};

#define LAST_WORD                                                                                  \
    {                                                                                              \
        .id = "comment", .text = "Is there anything you would like to add?",                       \
        .kind = QUESTION_FREE_TEXT                                                                 \
    }

static const Question AFTER_ALL_TRAINING[] = {
    RATING("fun", "How much fun was the training?", "No fun", "Great fun"),
    RATING("demand", "How hard was it, on the whole?", "Too easy", "Too hard"),
    RATING("learning", "How much better did you get?", "No better", "Much better"),
    RATING("clarity", "After a hit, did you know what to do differently?", "Never", "Always"),
    RATING("frustration", "How often did you feel stuck?", "Never", "All the time"),
    LAST_WORD,
};

static const Question COMMENT[] = {LAST_WORD};

Questionnaire questionnaire_shipped(StudyKind kind) {
    Questionnaire shipped = {.lists[ASK_BACKGROUND] = LIST_OF(BACKGROUND)};
    text_copy(shipped.about, sizeof shipped.about,
              "The questions are Tempolane's own. They are not a validated scale.");
    if (kind == STUDY_LEVELS) {
        shipped.lists[ASK_AFTER_EACH] = (QuestionList)LIST_OF(AFTER_A_LEVEL);
        shipped.lists[ASK_CLOSING] = (QuestionList)LIST_OF(AFTER_ALL_LEVELS);
        return shipped;
    }
    if (kind == STUDY_TRAINING) {
        shipped.lists[ASK_CLOSING] = (QuestionList)LIST_OF(AFTER_ALL_TRAINING);
        return shipped;
    }
    shipped.lists[ASK_AFTER_EACH] = (QuestionList)LIST_OF(AFTER_A_RUSH);
    shipped.lists[ASK_CLOSING] = (QuestionList)LIST_OF(COMMENT);
    return shipped;
}

void questionnaire_free(Questionnaire *questionnaire) {
    for (int32_t when = 0; when < ASK_COUNT; when++) {
        free(questionnaire->lists[when].items);
    }
    *questionnaire = (Questionnaire){0};
}

int32_t question_find(const QuestionList *list, const char *id) {
    for (int32_t i = 0; i < list->count; i++) {
        if (strcmp(list->items[i].id, id) == 0) {
            return i;
        }
    }
    return -1;
}

const char *question_score_name(const Question *question) {
    return question->group[0] != '\0' ? question->group : question->id;
}
