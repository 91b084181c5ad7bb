#include "features/study/rules/rehearsal.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "features/rush/rush.h"
#include "features/study/rules/round.h"
#include "features/training/training.h"

enum { LEAVES_AFTER_GIVING_UP = 2, LEAVING_MILLI = 150, PRACTICE_STEP_MS = 10000 };

typedef struct {
    const Study *study;
    Participant *participant;
    Person *person;
    Match *match;
    Rating verdict; /* on the newest round */
    double fun_sum;
    double difficulty_sum;
} Rehearsal;

static void play_level(Rehearsal *rehearsal) {
    Round *round = round_newest(rehearsal->participant);
    LevelCourse course = {.template = &round->level};
    Match *match = rehearsal->match;
    Journal journal = {0};
    while (round->outcome == ROUND_GOING) {
        person_attempt(rehearsal->person, match, level_course(&course), &journal, INT64_MAX);
        round_note_level(rehearsal->participant, &match->run, &journal, match->tracker.timing);
        if (round->outcome == ROUND_GOING && round->deaths >= rehearsal->person->traits.patience) {
            round->outcome = ROUND_GIVEN_UP;
        }
    }
    journal_free(&journal);
}

/* A mode is one long attempt, so the person learns as it goes. */
static void play_mode(Rehearsal *rehearsal, Course course, int64_t limit_ms) {
    Person *person = rehearsal->person;
    Match *match = rehearsal->match;
    const double practice = person->practice;
    const PlayStyle style = person->traits.skill > 0.6 ? STYLE_COLLECTOR : STYLE_CASUAL;
    Agent agent =
        agent_new(person_finger(person), person->keyboard, rng_seeded(rng_next(&person->rng), 0));
    match_begin(match, course, hold_tracker(person->keyboard, false), NULL);
    agent_begin(&agent, match);
    for (int64_t until_ms = 0; until_ms < limit_ms && match->run.status == RUN_GOING;) {
        until_ms = min_i64(until_ms + PRACTICE_STEP_MS, limit_ms);
        if (rehearsal->study->kind == STUDY_TRAINING) {
            pupil_play(&agent, match, style, until_ms);
        } else {
            rush_pilot_play(&agent, match, until_ms);
        }
        person->practice = practice + match->run.tally.rows + match->run.revivals;
    }
}

static void play_training(Rehearsal *rehearsal) {
    const TrainingPlan plan = round_training_plan(rehearsal->study, rehearsal->participant);
    Course course = training_course(round_newest(rehearsal->participant)->level.seed, &plan);
    play_mode(rehearsal, course, ROUND_TRAINING_MS);
    round_note_training(rehearsal->participant, &rehearsal->match->run, course.self);
    mode_close(mode_of(&TRAINING_MODE), &course);
}

static void play_rush(Rehearsal *rehearsal) {
    Rush *rush = memory_new(1, sizeof *rush);
    rush->setup = round_rush_setup(rehearsal->study, rehearsal->participant);
    play_mode(rehearsal, rush_course(rush), INT64_MAX);
    round_note_rush(rehearsal->participant, &rehearsal->match->run);
    free(rush);
}

static void play(Rehearsal *rehearsal, const Template *fixed) {
    static void (*const PLAY[STUDY_KIND_COUNT])(Rehearsal *) = {play_level, play_training,
                                                                play_rush};
    const RoundMeans means = {.fixed = fixed, .timing = rehearsal->person->keyboard};
    round_begin(rehearsal->study, rehearsal->participant, &means);
    PLAY[rehearsal->study->kind](rehearsal);
    const Round *round = round_newest(rehearsal->participant);
    /* A minute of a mode weighs as much as a level. */
    const double minutes =
        rehearsal->study->kind == STUDY_LEVELS ? 1 : (double)round->played_ms / 60000;
    const LevelPlay played = {.won = round->outcome == ROUND_FINISHED,
                              .deaths = (int32_t)lround(round->deaths / minutes)};
    rehearsal->verdict = person_rate(rehearsal->person, &played);
    rehearsal->fun_sum += rehearsal->verdict.fun;
    rehearsal->difficulty_sum += rehearsal->verdict.difficulty;
}

/* From 1 to 5, before noise. A score that is not known here gets the middle. */
static double opinion(const Rehearsal *rehearsal, AskWhen when, const char *score) {
    const int32_t rounds = rehearsal->participant->round_count;
    const bool is_closing = when == ASK_CLOSING;
    const double fun = is_closing ? rehearsal->fun_sum / rounds : rehearsal->verdict.fun;
    const double difficulty =
        is_closing ? rehearsal->difficulty_sum / rounds : rehearsal->verdict.difficulty;
    const struct {
        const char *score;
        double value;
    } opinions[] = {
        {"fun", fun},
        {"flow", fun},
        {"difficulty", difficulty},
        {"demand", difficulty},
        {"worry", difficulty - 0.5},
        {"fit", 4.5 - 1.5 * fabs(difficulty - 3)},
        {"fairness", 4 - fmax(0, difficulty - 3)},
    };
    for (size_t i = 0; i < COUNT_OF(opinions); i++) {
        if (strcmp(opinions[i].score, score) == 0) {
            return opinions[i].value;
        }
    }
    return 3;
}

static int32_t answer(Rehearsal *rehearsal, Asking asking) {
    const Question *question = study_question(rehearsal->study, asking);
    Rng *rng = &rehearsal->person->rng;
    if (question->kind == QUESTION_FREE_TEXT) {
        return ANSWER_SKIPPED;
    }
    if (question->kind == QUESTION_CHOICE || asking.when == ASK_BACKGROUND) {
        return rng_between(rng, 1, question->points);
    }
    const char *score = question_score_name(question);
    /* The verdict has its own noise already. */
    const bool is_verdict = asking.when == ASK_AFTER_EACH &&
                            (strcmp(score, "fun") == 0 || strcmp(score, "difficulty") == 0);
    const double noise = is_verdict ? 0 : 0.6 * rng_normal(rng);
    const double share = (opinion(rehearsal, asking.when, score) + noise - 1) / 4;
    const int32_t steps = (int32_t)lround(clamp_double(share, 0, 1) * (question->points - 1));
    return question->is_reversed ? question->points - steps : 1 + steps;
}

static bool leaves(Rehearsal *rehearsal) {
    int32_t given_up = 0;
    for (int32_t i = 0; i < rehearsal->participant->round_count; i++) {
        given_up += rehearsal->participant->rounds[i].outcome == ROUND_GIVEN_UP;
    }
    return given_up >= LEAVES_AFTER_GIVING_UP &&
           rng_chance_milli(&rehearsal->person->rng, LEAVING_MILLI);
}

void rehearsal_run(const Study *study, Participant *participant, Person *person,
                   const Template *fixed) {
    Rehearsal rehearsal = {.study = study,
                           .participant = participant,
                           .person = person,
                           .match = memory_new(1, sizeof(Match))};
    for (;;) {
        const StudyStage stage = study_next_stage(study, participant);
        if (stage.kind == STAGE_ASK) {
            participant_add_answer(participant, stage.asking, answer(&rehearsal, stage.asking),
                                   NULL);
        } else if (stage.kind == STAGE_PLAY && !leaves(&rehearsal)) {
            play(&rehearsal, fixed);
        } else {
            break;
        }
    }
    free(rehearsal.match);
}
