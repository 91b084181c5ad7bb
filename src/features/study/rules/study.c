#include "features/study/rules/study.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/rng.h"

enum { BLOCK_SIZE = 6, CODE_LETTERS = 8 };

const char *const STUDY_NAMES[STUDY_KIND_COUNT] = {"levels", "training", "rush"};

const StudyDesign STUDY_DESIGNS[STUDY_KIND_COUNT] = {
    {{"adaptive", "fixed"}, 6, {"level 1", "level 2", "level 3", "level 4", "level 5", "level 6"}},
    {{"coach", "baseline"}, 2, {"first feel", "second feel"}},
    {{"timed first", "untimed first"}, 2, {"timed", "untimed"}},
};

Participant participant_copy(const Participant *participant) {
    Participant copy = *participant;
    for (int32_t i = 0; i < copy.round_count; i++) {
        copy.rounds[i].level = template_copy(&participant->rounds[i].level);
    }
    copy.trials = memory_copy(participant->trials, copy.trial_count, sizeof(Trial));
    copy.trial_capacity = copy.trial_count;
    copy.answers = NULL;
    copy.answer_count = copy.answer_capacity = 0;
    for (size_t i = 0; i < participant->answer_count; i++) {
        const Answer *answer = &participant->answers[i];
        participant_add_answer(&copy, answer->asking, answer->value, answer->text);
    }
    return copy;
}

Extent participant_extent(const Participant *participant) {
    return (Extent){participant_rounds_over(participant), participant->answer_count,
                    participant->trial_count};
}

void participant_free(Participant *participant) {
    for (int32_t i = 0; i < participant->round_count; i++) {
        template_free(&participant->rounds[i].level);
    }
    for (size_t i = 0; i < participant->answer_count; i++) {
        free(participant->answers[i].text);
    }
    free(participant->answers);
    free(participant->trials);
    *participant = (Participant){0};
}

void study_free(Study *study) {
    for (int32_t i = 0; i < study->participant_count; i++) {
        participant_free(&study->participants[i]);
    }
    free(study->participants);
    questionnaire_free(&study->questionnaire);
    *study = (Study){0};
}

/* Draws the block's places one by one from what is left of each arm's share. */
static int32_t draw_arm(uint64_t seed, int32_t ordinal) {
    Rng rng = rng_seeded(seed, 2 * (uint64_t)(ordinal / BLOCK_SIZE));
    int32_t left[ARM_COUNT] = {BLOCK_SIZE / ARM_COUNT, BLOCK_SIZE / ARM_COUNT};
    int32_t arm = 0;
    for (int32_t place = 0; place <= ordinal % BLOCK_SIZE; place++) {
        arm = rng_weighted(&rng, left, ARM_COUNT);
        left[arm]--;
    }
    return arm;
}

Participant study_enrol(const Study *study, int32_t ordinal) {
    /* No vowels, so no words; no digits, so no spreadsheet takes a code for a number. */
    static const char LETTERS[] = "BCDFGHJKLMNPQRSTVWXZ";
    Rng rng = rng_seeded(study->seed, 2 * (uint64_t)ordinal + 1);
    Participant participant = {.arm = draw_arm(study->seed, ordinal)};
    participant.seed = (uint32_t)rng_next(&rng);
    /* Two studies may share a seed, but a code must name one person. */
    rng = rng_seeded(rng_next(&rng), (uint64_t)study->id);
    char letters[CODE_LETTERS];
    for (int32_t i = 0; i < CODE_LETTERS; i++) {
        letters[i] = LETTERS[rng_below(&rng, (int32_t)sizeof LETTERS - 1)];
    }
    if (study->is_simulated) {
        snprintf(participant.code, sizeof participant.code, "sim-%05d", ordinal % 99999 + 1);
    } else {
        snprintf(participant.code, sizeof participant.code, "%.4s-%.4s", letters, letters + 4);
    }
    return participant;
}

int32_t study_treatment(const Study *study, const Participant *participant) {
    return study->has_identical_arms ? 1 : participant->arm;
}

int32_t study_condition(const Study *study, const Participant *participant, int32_t round) {
    return study->kind == STUDY_RUSH && participant->arm == 1 ? 1 - round : round;
}

const Question *study_question(const Study *study, Asking asking) {
    return &study->questionnaire.lists[asking.when].items[asking.index];
}

const Answer *participant_answer(const Participant *participant, Asking asking) {
    for (size_t i = 0; i < participant->answer_count; i++) {
        const Asking other = participant->answers[i].asking;
        if (other.when == asking.when && other.round == asking.round &&
            other.index == asking.index) {
            return &participant->answers[i];
        }
    }
    return NULL;
}

void participant_add_answer(Participant *participant, Asking asking, int32_t value,
                            const char *text) {
    const bool has_text = text != NULL && text[0] != '\0';
    participant->answers = memory_reserve(participant->answers, &participant->answer_capacity,
                                          participant->answer_count + 1, sizeof(Answer));
    participant->answers[participant->answer_count++] =
        (Answer){asking, value, has_text ? memory_copy_text(text) : NULL};
}

void participant_retract_answer(Participant *participant) {
    free(participant->answers[--participant->answer_count].text);
    if (participant->kept.answers > participant->answer_count) {
        participant->kept.answers = participant->answer_count;
    }
}

void participant_add_trial(Participant *participant, Trial trial) {
    participant->trials = memory_reserve(participant->trials, &participant->trial_capacity,
                                         participant->trial_count + 1, sizeof(Trial));
    participant->trials[participant->trial_count++] = trial;
}

int32_t participant_rounds_over(const Participant *participant) {
    const int32_t count = participant->round_count;
    return count > 0 && participant->rounds[count - 1].outcome == ROUND_GOING ? count - 1 : count;
}

int32_t study_rating(const Study *study, const Participant *participant, int32_t round,
                     const char *id) {
    const int32_t index = question_find(&study->questionnaire.lists[ASK_AFTER_EACH], id);
    const Answer *answer = participant_answer(participant, (Asking){ASK_AFTER_EACH, round, index});
    return answer != NULL ? answer->value : ANSWER_SKIPPED;
}

static bool find_unasked(const Study *study, const Participant *participant, AskWhen when,
                         int32_t round, StudyStage *stage) {
    for (int32_t i = 0; i < study->questionnaire.lists[when].count; i++) {
        const Asking asking = {when, round, i};
        if (participant_answer(participant, asking) == NULL) {
            *stage = (StudyStage){STAGE_ASK, asking};
            return true;
        }
    }
    return false;
}

StudyStage study_next_stage(const Study *study, const Participant *participant) {
    const int32_t over = participant_rounds_over(participant);
    StudyStage stage = {.kind = STAGE_DONE};
    if (find_unasked(study, participant, ASK_BACKGROUND, 0, &stage) ||
        (over > 0 && find_unasked(study, participant, ASK_AFTER_EACH, over - 1, &stage))) {
        return stage;
    }
    if (over < STUDY_DESIGNS[study->kind].round_count) {
        return (StudyStage){STAGE_PLAY, {.round = over}};
    }
    find_unasked(study, participant, ASK_CLOSING, 0, &stage);
    return stage;
}
