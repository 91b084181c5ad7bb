#include "sim/prediction.h"

#include <math.h>
#include <string.h>

#include "base/number.h"

/* A section that can be passed at all is given at least this chance, so that tries stay finite. */
static const double LEAST_CLEAR = 1e-9;
/* Smaller numbers than this are slow to compute with. */
static const double LEAST_GOING = 1e-100;

/* A row that lies this far behind, as after a rest, has no effect on the presses for the next. */
#define OUT_OF_THE_WAY ((REST_BEATS + 1) * BEAT)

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
    for (int32_t stage = 0; stage < PRACTICE_STAGES; stage++) {
        for (Form form = 0; form < FORM_COUNT; form++) {
            numbers->at[stage][form] = value;
        }
    }
}

static void add_human_step(RowChances *row, int32_t index, const Human *human, const Demand *demand,
                           const StepChances *step) {
    for (int32_t stage = 0; stage < PRACTICE_STAGES; stage++) {
        const double practised = demand->practised[stage];
        for (Form form = 0; form < FORM_COUNT; form++) {
            const double timed =
                step->pass[form + 1] + practised * (step->pass[form] - step->pass[form + 1]);
            const double lapse = demand_lapse(demand, stage, form, step->lapse);
            const double shaken = lapse > human->lapse_after_hit ? lapse : human->lapse_after_hit;
            row->calm.at[stage][form] *= timed * (1 - lapse);
            row->after_hit.at[stage][form] *= timed * (1 - shaken);
            if (stage == 0) {
                row->steps[index][form] = timed * (1 - lapse);
            }
        }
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
        fill(&row->calm, row->calm.at[0][0] * pass);
        row->after_hit = row->calm;
        row->accuracy = step.accuracy[USUAL_SPREAD_SIZE];
    }
}

double evaluator_row(Evaluator *evaluator, const Row *previous, int32_t from, const Row *row,
                     int32_t to, int32_t bpm_milli) {
    if (cell_blocks(row->cells[to])) {
        return 0;
    }
    Step steps[PLAN_MOST_STEPS];
    const int32_t count = plan_row(previous, from, row, to, steps);
    Row taken = *row;
    taken.lane = to;
    const Situation situation = situation_of(previous, &taken, bpm_milli, 0);
    RowChances chances;
    find_chances(evaluator, steps, count, &situation, bpm_milli, &chances);
    return count > 0 ? weigh(form_chances(evaluator), chances.calm.at[0]) : 1;
}

static void begin_section(SectionPrediction *section, double lead_in_ms) {
    fill(&section->going, 1);
    fill(&section->mean_ms, 0);
    section->lead_in_ms = lead_in_ms;
    for (int32_t stage = 0; stage < PRACTICE_STAGES; stage++) {
        for (Form form = 0; form < FORM_COUNT; form++) {
            section->lost[stage][form] = (LivesLost){.calm = {1}};
        }
    }
}

void prediction_start(Prediction *prediction, Evaluator *evaluator, int32_t lives) {
    *prediction = (Prediction){.evaluator = evaluator,
                               .lives = clamp_i32(lives, 1, PREDICTION_MOST_LIVES),
                               .summary = {.clear = 1, .tries = 1}};
    memcpy(prediction->forms, form_chances(evaluator), sizeof prediction->forms);
    memcpy(prediction->section.arriving[0], prediction->forms, sizeof prediction->forms);
    begin_section(&prediction->section, 0);
}

static void spend(Prediction *prediction, double ms) {
    SectionPrediction *section = &prediction->section;
    prediction->summary.seconds += ms / 1000;
    for (int32_t stage = 0; stage < PRACTICE_STAGES; stage++) {
        for (Form form = 0; form < FORM_COUNT; form++) {
            section->mean_ms.at[stage][form] += ms * section->going.at[stage][form];
        }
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

/* Takes the attempts through one row, and returns the share of them that have a life left. */
static double lose_lives(LivesLost *lost, int32_t lives, double calm, double after_hit) {
    double going = 0;
    double hit = 0;
    for (int32_t i = 0; i < lives; i++) {
        const double arrived = lost->calm[i] + lost->just_hit[i];
        lost->calm[i] = lost->calm[i] * calm + lost->just_hit[i] * after_hit;
        lost->just_hit[i] = hit;
        going += lost->calm[i] + hit;
        hit = arrived - lost->calm[i];
    }
    if (going <= 0) {
        *lost = (LivesLost){.calm = {1}};
        return 0;
    }
    for (int32_t i = 0; i < lives; i++) {
        lost->calm[i] = lost->calm[i] > LEAST_GOING ? lost->calm[i] / going : 0;
        lost->just_hit[i] = lost->just_hit[i] > LEAST_GOING ? lost->just_hit[i] / going : 0;
    }
    return going;
}

/* A blocked row ends every attempt, whatever lives are left. */
static void meet_row(Prediction *prediction, const RowChances *chances, bool is_blocked,
                     ByCondition *ends_here) {
    SectionPrediction *section = &prediction->section;
    ByCondition goes_on = chances->calm;
    for (int32_t stage = 0; stage < PRACTICE_STAGES; stage++) {
        for (Form form = 0; form < FORM_COUNT; form++) {
            double *share = &goes_on.at[stage][form];
            if (prediction->lives > 1 && !is_blocked) {
                *share = lose_lives(&section->lost[stage][form], prediction->lives, *share,
                                    chances->after_hit.at[stage][form]);
            }
            const double before = section->going.at[stage][form];
            const double after = before * *share;
            ends_here->at[stage][form] = before - after;
            section->going.at[stage][form] = after > 0 && after < LEAST_GOING ? LEAST_GOING : after;
        }
    }
    /* Those who get further were more often in good form. */
    const double first_goes_on = weigh(prediction->forms, goes_on.at[0]);
    prediction->summary.clear *= first_goes_on;
    for (Form form = 0; form < FORM_COUNT && first_goes_on > 0; form++) {
        const double share = prediction->forms[form] * goes_on.at[0][form] / first_goes_on;
        prediction->forms[form] = share > LEAST_GOING ? share : 0;
    }
}

/* The chance of passing the row on a first try, for those just hit and the others together. */
static double first_try_chance(const Prediction *prediction, const RowChances *chances, Form form) {
    double just_hit = 0;
    for (int32_t i = 1; i < prediction->lives; i++) {
        just_hit += prediction->section.lost[0][form].just_hit[i];
    }
    const double calm = chances->calm.at[0][form];
    return calm + just_hit * (chances->after_hit.at[0][form] - calm);
}

static void note_fails(const Prediction *prediction, const RowChances *chances,
                       const double passes[FORM_COUNT], RowPrediction *row) {
    double first[FORM_COUNT];
    for (Form form = 0; form < FORM_COUNT; form++) {
        /* What an earlier hit adds to the row's risk is counted at its first step. */
        const double calm = chances->calm.at[0][form];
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
    const bool is_near = previous != NULL && (index > 0 || row->at - previous->at < OUT_OF_THE_WAY);
    const int32_t from = index > 0 ? previous->lane : chunk->start_lane;
    const bool is_blocked = cell_blocks(row->cells[row->lane]);
    out->step_count =
        is_blocked ? 0 : plan_row(is_near ? previous : NULL, from, row, row->lane, out->steps);
    Situation situation = {0};
    if (evaluator_player(prediction->evaluator)->human != NULL) {
        const double known = pattern_memory_add(&prediction->memory, previous, row);
        situation = situation_of(previous, row, row->bpm_milli, known);
    }
    RowChances chances;
    find_chances(prediction->evaluator, out->steps, out->step_count, &situation, row->bpm_milli,
                 &chances);
    if (is_blocked) {
        fill(&chances.calm, 0);
        fill(&chances.after_hit, 0);
    }
    double passes[FORM_COUNT];
    for (Form form = 0; form < FORM_COUNT; form++) {
        passes[form] = first_try_chance(prediction, &chances, form);
        unhurt[form] *= index == 0 ? passes[form] : chances.calm.at[0][form];
    }
    if (out->step_count > 0) {
        note_fails(prediction, &chances, passes, out);
        prediction->accuracy_sum += chances.accuracy;
        prediction->timed_rows++;
    }
    meet_row(prediction, &chances, is_blocked, &out->ends_here);
    tally_add_row(&prediction->summary.tally, row, row->action);
    prediction->previous = *row;
}

double prediction_add_chunk(Prediction *prediction, const Chunk *chunk, RowPrediction *rows) {
    if (prediction->bpm_milli == 0) {
        prediction->bpm_milli = chunk->bpm_milli;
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

/* Counts the attempts at the section in each condition. `leaving` gets the chance of getting
 * through it after each number of restarts, and in each form. */
static ByCondition count_attempts(const Prediction *prediction,
                                  double leaving[PRACTICE_RESTARTS + 1][FORM_COUNT]) {
    const SectionPrediction *section = &prediction->section;
    const double *chances = form_chances(prediction->evaluator);
    ByCondition attempts = {{{0}}};
    double restarting = 0;
    for (int32_t restarts = 0; restarts <= PRACTICE_RESTARTS; restarts++) {
        const int32_t stage = practice_stage(restarts);
        const double *going = section->going.at[stage];
        const double *arriving = section->arriving[restarts];
        if (restarts == PRACTICE_RESTARTS) {
            /* Nothing more is learnt, so all who fail from here on restart at one chance. */
            restarting += arriving[0] + arriving[1] + arriving[2] - weigh(arriving, going);
            restarting /= fmax(LEAST_CLEAR, weigh(chances, going));
        }
        double failing = 0;
        for (Form form = 0; form < FORM_COUNT; form++) {
            const double count = arriving[form] + restarting * chances[form];
            attempts.at[stage][form] += count;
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
    for (int32_t stage = 0; stage < PRACTICE_STAGES; stage++) {
        restarts += weigh(attempts->at[stage], ends_here->at[stage]);
    }
    return restarts;
}

Summary prediction_summary(const Prediction *prediction) {
    const SectionPrediction *section = &prediction->section;
    const ByCondition attempts = prediction_attempts(prediction);
    Summary summary = prediction->summary;
    for (int32_t stage = 0; stage < PRACTICE_STAGES; stage++) {
        for (Form form = 0; form < FORM_COUNT; form++) {
            const double count = attempts.at[stage][form];
            const double restarts = count * (1 - section->going.at[stage][form]);
            summary.tries += restarts;
            summary.minutes +=
                (count * section->mean_ms.at[stage][form] + restarts * section->lead_in_ms) / 60000;
        }
    }
    if (weigh(form_chances(prediction->evaluator), section->going.at[PRACTICE_STAGES - 1]) == 0) {
        summary.tries = INFINITY;
        summary.minutes = INFINITY;
    }
    const int32_t rows = prediction->timed_rows;
    summary.accuracy = rows > 0 ? prediction->accuracy_sum / rows : 1;
    return summary;
}

void prediction_add_checkpoint(Prediction *prediction, int64_t at) {
    spend(prediction, advance_ms(prediction, at));
    prediction->summary = prediction_summary(prediction);
    double leaving[PRACTICE_RESTARTS + 1][FORM_COUNT];
    count_attempts(prediction, leaving);
    memcpy(prediction->section.arriving, leaving, sizeof leaving);
    begin_section(&prediction->section, (double)(OPENING_BEATS * BEAT) / prediction->bpm_milli);
}

void prediction_finish(Prediction *prediction, int64_t finish_at) {
    spend(prediction, advance_ms(prediction, finish_at));
}

double evaluator_chunk(Evaluator *evaluator, const Chunk *chunk) {
    Prediction prediction;
    prediction_start(&prediction, evaluator, 1);
    return prediction_add_chunk(&prediction, chunk, NULL);
}

static Summary predict_level(Evaluator *evaluator, const Template *template, double ceiling,
                             double most_tries) {
    Prediction prediction;
    prediction_start(&prediction, evaluator, 1);
    Level level = level_start(template);
    Chunk chunk;
    while (level_next(&level, &chunk)) {
        if (prediction_add_chunk(&prediction, &chunk, NULL) > ceiling ||
            (isfinite(most_tries) && prediction_summary(&prediction).tries > most_tries)) {
            break;
        }
    }
    prediction_finish(&prediction, level.finish_at);
    return prediction_summary(&prediction);
}

Summary evaluator_level(Evaluator *evaluator, const Template *template) {
    return predict_level(evaluator, template, INFINITY, INFINITY);
}

Summary evaluator_level_up_to(Evaluator *evaluator, const Template *template, double ceiling) {
    return predict_level(evaluator, template, ceiling, INFINITY);
}

Summary evaluator_level_within(Evaluator *evaluator, const Template *template, double most_tries) {
    return predict_level(evaluator, template, INFINITY, most_tries);
}
