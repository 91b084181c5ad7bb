#include "sim/prediction.h"

#include <math.h>
#include <stddef.h>
#include <string.h>

#include "base/number.h"

/* A section that can be passed at all is given at least this chance, so that tries stay finite. */
static const double LEAST_CLEAR = 1e-9;
/* This is added to shares that could vanish, as much smaller numbers are slow to compute with. */
static const double LEAST_GOING = 1e-100;

static const double STEADY_FORMS[FORM_COUNT] = {[FORM_USUAL] = 1};

static const double *form_chances(const Evaluator *evaluator) {
    return evaluator_player(evaluator)->human != NULL ? FORM_CHANCES : STEADY_FORMS;
}

static double weigh(const double weights[FORM_COUNT], const double values[FORM_COUNT]) {
    return weights[0] * values[0] + weights[1] * values[1] + weights[2] * values[2];
}

/* The chances of passing a row. */
typedef struct {
    ByCondition calm;
    ByCondition after_hit;
    double steps[PLAN_MOST_STEPS][FORM_COUNT]; /* of each step, when calm on a first try */
    double accuracy;                           /* of its last press */
} RowChances;

static void fill(ByCondition *numbers, double value) {
    for (int32_t i = 0; i < CONDITION_COUNT; i++) {
        numbers->at[i] = value;
    }
}

/* The numbers of one stage of practice, by form. */
static const double *at_stage(const ByCondition *numbers, int32_t stage) {
    return &numbers->at[(size_t)stage * FORM_COUNT];
}

static void add_human_step(RowChances *restrict row, int32_t index, const Human *human,
                           const Demand *demand, const StepChances *step) {
    ByCondition timed = {{0}};
    ByCondition lapses = {{0}};
    for (Form form = 0; form < FORM_COUNT; form++) {
        const double unpractised = (1 - step->covered) * step->pass[form + 1];
        const double gain = (1 - step->covered) * step->pass[form] - unpractised;
        for (int32_t stage = 0; stage < PRACTICE_STAGES; stage++) {
            const int32_t i = stage * FORM_COUNT + (int32_t)form;
            timed.at[i] = unpractised + demand->practised[stage] * gain;
            lapses.at[i] = demand_lapse(demand, stage, form, step->lapse);
        }
        row->steps[index][form] = step->covered + timed.at[form] * (1 - lapses.at[form]);
    }
    const double covered = step->covered;
    const double least_shaken = human->lapse_after_hit;
    for (int32_t i = 0; i < CONDITION_COUNT; i++) {
        const double shaken = lapses.at[i] > least_shaken ? lapses.at[i] : least_shaken;
        row->calm.at[i] *= covered + timed.at[i] * (1 - lapses.at[i]);
        row->after_hit.at[i] *= covered + timed.at[i] * (1 - shaken);
    }
    const double practised = demand->practised[0];
    row->accuracy = practised * weigh(FORM_CHANCES, step->accuracy) +
                    (1 - practised) * weigh(FORM_CHANCES, step->accuracy + 1);
}

static void find_chances(Evaluator *evaluator, const Step *steps, int32_t count,
                         const Situation *situation, int32_t bpm_milli, RowChances *row) {
    const Human *human = evaluator_player(evaluator)->human;
    const Demand demand = human != NULL ? human_demand(human, situation) : (Demand){{0}, {0}, {0}};
    fill(&row->calm, 1);
    fill(&row->after_hit, 1);
    row->accuracy = 0;
    for (int32_t i = 0; i < count; i++) {
        const StepChances step = evaluator_step_chances(evaluator, &steps[i], bpm_milli);
        if (human != NULL) {
            add_human_step(row, i, human, &demand, &step);
            continue;
        }
        const double pass = step.pass[USUAL_SPREAD_SIZE];
        for (Form form = 0; form < FORM_COUNT; form++) {
            row->steps[i][form] = pass;
        }
        fill(&row->calm, row->calm.at[0] * pass);
        row->after_hit = row->calm;
        row->accuracy = step.accuracy[USUAL_SPREAD_SIZE];
    }
}

static double chance_of_way(Evaluator *evaluator, const Row *previous, int32_t from, const Row *way,
                            double known, const double forms[FORM_COUNT]) {
    if (cell_blocks(way->cells[way->lane])) {
        return 0;
    }
    Step steps[PLAN_MOST_STEPS];
    const int32_t count = plan_row(previous, from, way, way->lane, steps);
    const Situation situation = situation_of(previous, way, way->bpm_milli, known);
    RowChances chances;
    find_chances(evaluator, steps, count, &situation, way->bpm_milli, &chances);
    return count > 0 ? weigh(forms, chances.calm.at) : 1;
}

double evaluator_row(Evaluator *evaluator, const Row *previous, int32_t from, const Row *row,
                     int32_t to, int32_t bpm_milli) {
    Row way = *row;
    way.lane = to;
    way.bpm_milli = bpm_milli;
    return chance_of_way(evaluator, previous, from, &way, 0, form_chances(evaluator));
}

double prediction_of_way(Evaluator *evaluator, const RowPrediction *predicted, const Row *previous,
                         int32_t from, const Row *row, int32_t to) {
    Row way = *row;
    way.lane = to;
    return chance_of_way(evaluator, previous, from, &way, predicted->known, predicted->forms);
}

static void begin_section(Prediction *prediction, int32_t lives, double lead_in_ms) {
    fill(&prediction->section.going, 1);
    fill(&prediction->section.mean_ms, 0);
    prediction->section.lead_in_ms = lead_in_ms;
    lives_start(&prediction->lost, lives);
}

void prediction_start(Prediction *prediction, Evaluator *evaluator, int32_t lives) {
    /* The count of lives is large, and lives_start sets as much of it as is used. */
    memset(prediction, 0, offsetof(Prediction, lost));
    prediction->evaluator = evaluator;
    prediction->summary = (Summary){.clear = 1, .tries = 1};
    memcpy(prediction->forms, form_chances(evaluator), sizeof prediction->forms);
    memcpy(prediction->section.arriving[0], prediction->forms, sizeof prediction->forms);
    begin_section(prediction, clamp_i32(lives, 1, LEVEL_MAX_LIVES), 0);
}

static void spend(Prediction *prediction, double ms) {
    SectionPrediction *section = &prediction->section;
    prediction->summary.seconds += ms / 1000;
    for (int32_t i = 0; i < CONDITION_COUNT; i++) {
        section->mean_ms.at[i] += ms * section->going.at[i];
    }
}

/* Moves on to `at` at the present tempo, and returns how long that takes. */
static double advance_ms(Prediction *prediction, int64_t at) {
    const int64_t length = max_i64(0, at - prediction->at);
    prediction->at += length;
    return length > 0 ? (double)length / prediction->bpm_milli : 0;
}

/* Follows the chunk's changes of tempo that come by `at`, from change `*next` on. */
static double follow_tempo_ms(Prediction *prediction, const Chunk *chunk, int32_t *next,
                              int64_t at) {
    double ms = 0;
    for (; *next < chunk->tempo_count && chunk->tempos[*next].at <= at; ++*next) {
        ms += advance_ms(prediction, chunk->tempos[*next].at);
        prediction->bpm_milli = chunk->tempos[*next].bpm_milli;
    }
    return ms;
}

static void keep_going(Prediction *restrict prediction, const ByCondition *restrict goes_on,
                       ByCondition *restrict ends_here) {
    ByCondition *going = &prediction->section.going;
    for (int32_t i = 0; i < CONDITION_COUNT; i++) {
        const double after = going->at[i] * goes_on->at[i];
        ends_here->at[i] = going->at[i] - after;
        going->at[i] = after + LEAST_GOING;
    }
    /* Those who get further were more often in good form. */
    const double first_goes_on = weigh(prediction->forms, goes_on->at);
    prediction->summary.clear *= first_goes_on;
    for (Form form = 0; form < FORM_COUNT && first_goes_on > 0; form++) {
        const double share = prediction->forms[form] * goes_on->at[form] / first_goes_on;
        prediction->forms[form] = share > LEAST_GOING ? share : 0;
    }
}

static void note_fails(const Prediction *prediction, const RowChances *chances,
                       const double passes[FORM_COUNT], RowPrediction *row) {
    double first[FORM_COUNT];
    for (Form form = 0; form < FORM_COUNT; form++) {
        /* What an earlier hit changes in the row's risk is counted at its first step. */
        const double calm = chances->calm.at[form];
        first[form] = chances->steps[0][form] * (calm > 0 ? passes[form] / calm : 1);
    }
    for (int32_t i = 0; i < row->step_count; i++) {
        row->fail[i] = fmax(0, 1 - weigh(prediction->forms, i == 0 ? first : chances->steps[i]));
    }
}

/* `unhurt` is the share of first attempts in each form that have not been hit in the chunk. */
static void add_row(Prediction *prediction, const Chunk *chunk, int32_t index,
                    double unhurt[FORM_COUNT], RowPrediction *out) {
    const Row *row = &chunk->rows[index];
    const Row *previous = prediction->summary.tally.rows > 0 ? &prediction->previous : NULL;
    const Row *in_the_way = chunk_row_before(chunk, index);
    const int32_t from = index > 0 ? chunk->rows[index - 1].lane : chunk->start_lane;
    const bool is_blocked = cell_blocks(row->cells[row->lane]);
    out->step_count = is_blocked ? 0 : plan_row(in_the_way, from, row, row->lane, out->steps);
    out->known = 0;
    memcpy(out->forms, prediction->forms, sizeof out->forms);
    Situation situation = {0};
    if (evaluator_player(prediction->evaluator)->human != NULL) {
        out->known = pattern_memory_add(&prediction->memory, previous, row);
        situation = situation_of(previous, row, row->bpm_milli, out->known);
    }
    RowChances chances;
    find_chances(prediction->evaluator, out->steps, out->step_count, &situation, row->bpm_milli,
                 &chances);
    ByCondition passes = {{0}};
    ByCondition goes_on = {{0}};
    if (is_blocked) {
        /* No number of lives makes such a level playable. */
        prediction->is_blocked = true;
    } else {
        lives_meet_row(&prediction->lost, row, &chances.calm, &chances.after_hit, &passes,
                       &goes_on);
    }
    for (Form form = 0; form < FORM_COUNT; form++) {
        unhurt[form] *= index == 0 || is_blocked ? passes.at[form] : chances.calm.at[form];
    }
    if (out->step_count > 0) {
        note_fails(prediction, &chances, passes.at, out);
        prediction->accuracy_sum += chances.accuracy;
        prediction->timed_rows++;
    }
    keep_going(prediction, &goes_on, &out->ends_here);
    tally_add_row(&prediction->summary.tally, row, row->action);
    prediction->previous = *row;
}

/* Counts the attempts at the section in each condition. `leaving` gets the chance of getting
 * through it after each number of restarts, and in each form. */
static ByCondition count_attempts(const Prediction *prediction,
                                  double leaving[PRACTICE_RESTARTS + 1][FORM_COUNT]) {
    const SectionPrediction *section = &prediction->section;
    const double *chances = form_chances(prediction->evaluator);
    ByCondition attempts = {{0}};
    double restarting = 0;
    for (int32_t restarts = 0; restarts <= PRACTICE_RESTARTS; restarts++) {
        const int32_t stage = practice_stage(restarts);
        const double *going = at_stage(&section->going, stage);
        const double *arriving = section->arriving[restarts];
        if (restarts == PRACTICE_RESTARTS) {
            /* Nothing more is learnt, so all who fail from here on restart at one chance. */
            restarting += arriving[0] + arriving[1] + arriving[2] - weigh(arriving, going);
            restarting /= fmax(LEAST_CLEAR, weigh(chances, going));
        }
        double failing = 0;
        for (Form form = 0; form < FORM_COUNT; form++) {
            const double count = arriving[form] + restarting * chances[form];
            attempts.at[stage * FORM_COUNT + (int32_t)form] += count;
            leaving[restarts][form] = count * fmax(LEAST_CLEAR, going[form]);
            failing += count * (1 - going[form]);
        }
        restarting = failing;
    }
    return attempts;
}

ByCondition prediction_attempts(const Prediction *prediction) {
    double leaving[PRACTICE_RESTARTS + 1][FORM_COUNT];
    return count_attempts(prediction, leaving);
}

double prediction_restarts_at(const ByCondition *attempts, const ByCondition *ends_here) {
    double restarts = 0;
    for (int32_t i = 0; i < CONDITION_COUNT; i++) {
        restarts += attempts->at[i] * ends_here->at[i];
    }
    return restarts;
}

Summary prediction_summary(const Prediction *prediction) {
    const SectionPrediction *section = &prediction->section;
    const ByCondition attempts = prediction_attempts(prediction);
    Summary summary = prediction->summary;
    for (int32_t i = 0; i < CONDITION_COUNT; i++) {
        const double restarts = attempts.at[i] * (1 - section->going.at[i]);
        summary.tries += restarts;
        summary.minutes +=
            (attempts.at[i] * section->mean_ms.at[i] + restarts * section->lead_in_ms) / 60000;
    }
    if (prediction->is_blocked) {
        summary.tries = INFINITY;
        summary.minutes = INFINITY;
    }
    const int32_t rows = prediction->timed_rows;
    summary.accuracy = rows > 0 ? prediction->accuracy_sum / rows : 1;
    return summary;
}

/* Ends the section where the chunk starts, and begins the next with all lives. */
static void add_checkpoint(Prediction *prediction, const Chunk *chunk) {
    spend(prediction, advance_ms(prediction, chunk->start));
    prediction->summary = prediction_summary(prediction);
    double leaving[PRACTICE_RESTARTS + 1][FORM_COUNT];
    count_attempts(prediction, leaving);
    memcpy(prediction->section.arriving, leaving, sizeof leaving);
    begin_section(prediction, prediction->lost.lives,
                  (double)(OPENING_BEATS * BEAT) / chunk->bpm_milli);
}

double prediction_add_chunk(Prediction *prediction, const Chunk *chunk, RowPrediction *rows) {
    if (prediction->bpm_milli == 0) {
        prediction->bpm_milli = chunk->bpm_milli;
    }
    if (chunk->is_checkpoint && chunk->index > 0) {
        add_checkpoint(prediction, chunk);
    }
    double unhurt[FORM_COUNT];
    memcpy(unhurt, prediction->forms, sizeof unhurt);
    int32_t next_tempo = 0;
    for (int32_t i = 0; i < chunk->row_count; i++) {
        const double ms = follow_tempo_ms(prediction, chunk, &next_tempo, chunk->rows[i].at);
        spend(prediction, ms + advance_ms(prediction, chunk->rows[i].at));
        RowPrediction unused;
        add_row(prediction, chunk, i, unhurt, rows != NULL ? &rows[i] : &unused);
    }
    spend(prediction, follow_tempo_ms(prediction, chunk, &next_tempo, INT64_MAX));
    const double difficulty =
        chunk->row_count > 0 ? fmax(0, 1 - (unhurt[0] + unhurt[1] + unhurt[2])) : 0;
    Summary *summary = &prediction->summary;
    summary->difficulty = fmax(summary->difficulty, difficulty);
    summary->chunk_count++;
    summary->tally.coins += chunk->coin_count;
    return difficulty;
}

void prediction_finish(Prediction *prediction, int64_t finish_at) {
    spend(prediction, advance_ms(prediction, finish_at));
}

double evaluator_chunk(Evaluator *evaluator, const Chunk *chunk) {
    Prediction prediction;
    prediction_start(&prediction, evaluator, 1);
    return prediction_add_chunk(&prediction, chunk, NULL);
}

Summary evaluator_level_up_to(Evaluator *evaluator, const Template *template, double ceiling) {
    Prediction prediction;
    prediction_start(&prediction, evaluator, template->lives);
    Level level = level_start(template);
    Chunk chunk;
    while (level_next(&level, &chunk)) {
        if (prediction_add_chunk(&prediction, &chunk, NULL) > ceiling) {
            break;
        }
    }
    prediction_finish(&prediction, level.finish_at);
    return prediction_summary(&prediction);
}

Summary evaluator_level(Evaluator *evaluator, const Template *template) {
    return evaluator_level_up_to(evaluator, template, INFINITY);
}
