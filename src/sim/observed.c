#include "sim/observed.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"

/* No model is exact, so a predicted risk is given the weight of this many attempts, and is never
 * taken to be nearer to 0 or 1 than LEAST_RISK. Both figures are assumed. */
#define PREDICTION_WEIGHT 30.0
#define LEAST_RISK 0.005
/* Counts that are less likely than this, on their side of the prediction, do not fit. */
#define SURPRISE_CHANCE 0.01

/* Larger counts are scaled down to this for the test, whose answer hardly changes beyond it. */
enum { MOST_TESTED = 300 };
/* On a long level each obstacle is paired with about this many others, spread evenly. */
enum { MOST_PARTNERS = 200 };

/* The index of the first count at or after this place. */
static size_t find(const Observed *observed, int32_t chunk, int32_t note) {
    size_t low = 0;
    for (size_t high = observed->count; low < high;) {
        const size_t middle = (low + high) / 2;
        const NoteCount *count = &observed->notes[middle];
        if (count->chunk < chunk || (count->chunk == chunk && count->note < note)) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static bool is_at(const Observed *observed, size_t index, int32_t chunk, int32_t note) {
    return index < observed->count && observed->notes[index].chunk == chunk &&
           observed->notes[index].note == note;
}

static int32_t sum_within_range(int32_t a, int32_t b) {
    return (int32_t)min_i64((int64_t)a + b, INT32_MAX);
}

void observed_add(Observed *observed, NoteCount count) {
    const size_t at = find(observed, count.chunk, count.note);
    if (is_at(observed, at, count.chunk, count.note)) {
        observed->notes[at].reached = sum_within_range(observed->notes[at].reached, count.reached);
        observed->notes[at].died = sum_within_range(observed->notes[at].died, count.died);
        return;
    }
    observed->notes =
        memory_reserve(observed->notes, &observed->capacity, observed->count + 1, sizeof count);
    memmove(&observed->notes[at + 1], &observed->notes[at], (observed->count - at) * sizeof count);
    observed->notes[at] = count;
    observed->count++;
}

void observed_add_journal(Observed *observed, const Journal *journal) {
    for (size_t i = 0; i < journal->encounter_count; i++) {
        const Encounter *met = &journal->encounters[i];
        observed_add(observed, (NoteCount){met->row.chunk, met->row.note, 1, met->passed ? 0 : 1});
    }
}

void observed_free(Observed *observed) {
    free(observed->notes);
    *observed = (Observed){0};
}

NoteCount observed_at(const Observed *observed, int32_t chunk, int32_t note) {
    const size_t at = find(observed, chunk, note);
    return is_at(observed, at, chunk, note) ? observed->notes[at] : (NoteCount){chunk, note, 0, 0};
}

static size_t first_of_row(const Forecast *forecast, size_t obstacle) {
    const int32_t row = forecast->obstacles[obstacle].row_index;
    while (obstacle > 0 && forecast->obstacles[obstacle - 1].row_index == row) {
        obstacle--;
    }
    return obstacle;
}

static bool is_in_row(const Forecast *forecast, size_t index, size_t obstacle) {
    return index < forecast->obstacle_count &&
           forecast->obstacles[index].row_index == forecast->obstacles[obstacle].row_index;
}

double observed_row_risk(const Forecast *forecast, size_t obstacle) {
    double passes = 1;
    for (size_t i = first_of_row(forecast, obstacle); is_in_row(forecast, i, obstacle); i++) {
        passes *= 1 - forecast->obstacles[i].fail;
    }
    return 1 - passes;
}

bool observed_leads_row(const Forecast *forecast, size_t obstacle) {
    size_t riskiest = first_of_row(forecast, obstacle);
    for (size_t i = riskiest; is_in_row(forecast, i, obstacle); i++) {
        if (forecast->obstacles[i].fail >= forecast->obstacles[riskiest].fail) {
            riskiest = i;
        }
    }
    return riskiest == obstacle;
}

ShareInterval share_interval(int32_t count, int32_t out_of) {
    if (out_of == 0) {
        return (ShareInterval){0, 1};
    }
    const double z_squared = 1.96 * 1.96;
    const double variance = (double)count * (out_of - count) / out_of + z_squared / 4;
    const double centre = (count + z_squared / 2) / (out_of + z_squared);
    const double margin = sqrt(z_squared * variance) / (out_of + z_squared);
    return (ShareInterval){fmax(0, centre - margin), fmin(1, centre + margin)};
}

static double allowed_risk(double risk) {
    return clamp_double(risk, LEAST_RISK, 1 - LEAST_RISK);
}

/* The deaths follow a beta-binomial distribution about the predicted risk. */
bool observed_is_surprising(NoteCount count, double risk) {
    if (count.reached == 0) {
        return false;
    }
    const int32_t reached = min_i32(count.reached, MOST_TESTED);
    const int32_t died = (int32_t)lround((double)count.died * reached / count.reached);
    const double deaths = PREDICTION_WEIGHT * allowed_risk(risk);
    const double passes = PREDICTION_WEIGHT - deaths;
    double chance = 1;
    for (int32_t i = 0; i < reached; i++) {
        chance *= (passes + i) / (PREDICTION_WEIGHT + i);
    }
    double fewer = 0;
    for (int32_t i = 0; i < died; i++) {
        fewer += chance;
        chance *= (reached - i) * (deaths + i) / ((i + 1) * (passes + reached - i - 1));
    }
    return 1 - fewer < SURPRISE_CHANCE || fewer + chance < SURPRISE_CHANCE;
}

typedef struct {
    double predicted;
    double observed;
} Risks;

/* A pair that the prediction cannot tell apart counts as half wrong. */
static double share_of_wrong_pairs(const Risks *risks, int32_t count) {
    const int32_t stride = 1 + count / MOST_PARTNERS;
    double wrong = 0;
    double pairs = 0;
    for (int32_t i = 0; i < count; i++) {
        for (int32_t j = i - 1; j >= 0; j -= stride) {
            const double observed = risks[i].observed - risks[j].observed;
            const double agreement = observed * (risks[i].predicted - risks[j].predicted);
            pairs += observed != 0 ? 1 : 0;
            if (observed != 0 && agreement <= 0) {
                wrong += agreement < 0 ? 1 : 0.5;
            }
        }
    }
    return pairs > 0 ? wrong / pairs : NAN;
}

Agreement observed_agreement(const Observed *observed, const Forecast *forecast) {
    Agreement agreement = {.mean_error = NAN, .wrong_pairs = NAN};
    if (observed->count == 0) {
        return agreement;
    }
    Risks *risks = memory_new(forecast->obstacle_count, sizeof *risks);
    double error = 0;
    for (size_t i = 0; i < forecast->obstacle_count; i++) {
        const Row *row = &forecast->obstacles[i].row;
        const NoteCount count = observed_at(observed, row->chunk, row->note);
        if (count.reached == 0 || !observed_leads_row(forecast, i)) {
            continue;
        }
        const Risks risk = {observed_row_risk(forecast, i), (double)count.died / count.reached};
        risks[agreement.obstacles++] = risk;
        agreement.tries = sum_within_range(agreement.tries, count.reached);
        agreement.deaths = sum_within_range(agreement.deaths, count.died);
        agreement.surprises += observed_is_surprising(count, risk.predicted) ? 1 : 0;
        agreement.expected_deaths += risk.predicted * count.reached;
        const double allowed = clamp_double(risk.predicted, 1e-4, 1 - 1e-4);
        agreement.log_likelihood +=
            count.died * log(allowed) + (count.reached - count.died) * log(1 - allowed);
        error += fabs(risk.predicted - risk.observed);
    }
    agreement.mean_error = agreement.obstacles > 0 ? error / agreement.obstacles : NAN;
    agreement.wrong_pairs = share_of_wrong_pairs(risks, agreement.obstacles);
    free(risks);
    return agreement;
}
