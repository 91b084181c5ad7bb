#include "features/study/rules/round.h"

#include <math.h>

#include "adapt/rating.h"
#include "base/number.h"

/* With less than this left, Training counts as played out. */
enum { TRAINING_SCRAP_MS = 2000 };

static Player known_player(const Participant *participant) {
    RecordBook book = {0};
    for (size_t i = 0; i < participant->trial_count; i++) {
        record_book_add(&book, &participant->trials[i].record);
    }
    return player_thesis_recorded(&book);
}

static int32_t target_after(const Study *study, const Participant *participant, int32_t index) {
    const Round *round = &participant->rounds[index];
    const Rating given = {study_rating(study, participant, index, "difficulty"),
                          study_rating(study, participant, index, "fun")};
    return rating_next_target_milli(
        round->target_milli,
        rating_complete(given, round->deaths, round->outcome == ROUND_FINISHED));
}

static void predict(Round *round, const Player *player, KeyTiming timing) {
    Evaluator *evaluator = evaluator_new(player, timing);
    Level level = level_start(&round->level);
    double hardest = 0;
    Chunk chunk;
    while (level_next(&level, &chunk)) {
        const double difficulty = evaluator_chunk(evaluator, &chunk);
        if (difficulty > hardest) {
            hardest = difficulty;
            round->hardest_chunk = chunk.index;
        }
    }
    round->predicted_milli = (int32_t)lround(hardest * 1000);
    evaluator_free(evaluator);
}

static bool choose_level(const Study *study, const Participant *participant,
                         const RoundMeans *means, Round *round) {
    const int32_t index = participant->round_count;
    NextLevelWish wish = {
        .player = known_player(participant),
        .timing = means->timing,
        .target_milli =
            index > 0 ? target_after(study, participant, index - 1) : FIRST_TARGET_MILLI,
        .seed = round->level.seed,
        .is_thesis = true,
    };
    if (index == 0 || study_treatment(study, participant) == 1) {
        round->level = template_copy(&means->fixed[index]);
    } else {
        wish.last = &participant->rounds[index - 1].level;
        wish.last_target_milli = participant->rounds[index - 1].target_milli;
        NextLevelResult found;
        if (means->search == NULL) {
            found = next_level_find(&wish);
        } else if (!means->search(means->self, &wish, &found)) {
            return false;
        }
        round->level = found.template;
    }
    round->target_milli = wish.target_milli;
    predict(round, &wish.player, means->timing);
    return true;
}

bool round_begin(const Study *study, Participant *participant, const RoundMeans *means) {
    if (participant_rounds_over(participant) < participant->round_count) {
        return true;
    }
    Rng rng = rng_seeded(participant->seed, (uint64_t)participant->round_count);
    Round round = {.level = template_default(), .coach = coach_new()};
    round.level.seed = (uint32_t)rng_next(&rng);
    coach_skip_lessons(&round.coach);
    key_timing_format(means->timing, round.input);
    if (study->kind == STUDY_LEVELS && !choose_level(study, participant, means, &round)) {
        return false;
    }
    participant->rounds[participant->round_count++] = round;
    return true;
}

Round *round_newest(Participant *participant) {
    return &participant->rounds[participant->round_count - 1];
}

static Round *count_attempt(Participant *participant, const Run *run) {
    Round *round = round_newest(participant);
    round->attempts++;
    round->deaths += run->revivals + (run->status == RUN_HIT);
    round->played_ms += run->now_ms;
    round->outcome = run->status == RUN_WON ? ROUND_FINISHED : round->outcome;
    return round;
}

void round_note_level(Participant *participant, const Run *run, const Journal *journal,
                      KeyTiming timing) {
    if (run->status == RUN_GOING && journal->encounter_count == 0) {
        return;
    }
    Round *round = count_attempt(participant, run);
    round->best_score = max_i64(round->best_score, run->score);
    key_timing_format(timing, round->input);
    const bool died_there = run->status == RUN_HIT && run->tally.chunks == round->hardest_chunk;
    const bool got_past = run->status == RUN_WON || run->tally.chunks > round->hardest_chunk;
    round->hardest_reached += died_there || got_past;
    round->hardest_died += died_there;
    for (size_t i = 0; i < journal->encounter_count; i++) {
        Trial trial = {.round = participant->round_count - 1, .attempt = round->attempts};
        if (record_of(journal, i, timing, &trial.record)) {
            participant_add_trial(participant, trial);
        }
    }
}

TrainingPlan round_training_plan(const Study *study, Participant *participant) {
    return (TrainingPlan){
        .coach = round_newest(participant)->coach,
        .chunks = TRAINING_MOST_CHUNKS,
        .is_baseline = study_treatment(study, participant) == 1,
        .feel = participant->round_count == 1 ? FEEL_STANDARD : FEEL_HEAVY,
        .version = study->edition == EDITION_1 ? TRAINING_1 : TRAINING_2,
    };
}

void round_note_training(Participant *participant, const Run *run, const Training *training) {
    Round *round = count_attempt(participant, run);
    round->best_score += run->score;
    round->coach = training->coach;
    if (round->played_ms >= ROUND_TRAINING_MS - TRAINING_SCRAP_MS) {
        round->outcome = ROUND_FINISHED;
    }
}

RushSetup round_rush_setup(const Study *study, Participant *participant) {
    const int32_t condition = study_condition(study, participant, participant->round_count - 1);
    return (RushSetup){.seed = round_newest(participant)->level.seed,
                       .is_untimed = study->has_identical_arms || condition == 1,
                       .limit_s = ROUND_RUSH_S,
                       .version = study->edition == EDITION_1 ? RUSH_1 : RUSH_2};
}

void round_note_rush(Participant *participant, const Run *run) {
    Round *round = count_attempt(participant, run);
    round->best_score = max_i64(round->best_score, run->score);
}
