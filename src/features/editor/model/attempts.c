#include "features/editor/model/attempts.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "features/editor/model/inspector.h"

static uint64_t mix(uint64_t hash, int64_t value) {
    return rng_hash(hash ^ (uint64_t)value);
}

static uint64_t identify(const Forecast *forecast, const Obstacle *obstacle) {
    const Row *row = &obstacle->row;
    uint64_t hash = mix(mix(mix(mix(1, row->chunk), row->note), row->lane), obstacle->bpm_milli);
    for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
        hash = mix(hash, row->cells[lane]);
    }
    const Obstacle *first = &forecast->obstacles[forecast->chunks[row->chunk].first_obstacle];
    while (obstacle > first && obstacle->row.note == row->note) {
        obstacle--;
    }
    return mix(mix(hash, obstacle->row.action), row->at - obstacle->row.at);
}

/* The first try of an obstacle from this one on. */
static size_t find(const Attempts *attempts, uint64_t obstacle) {
    size_t low = 0;
    for (size_t high = attempts->count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (attempts->tries[middle].obstacle < obstacle) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static void add(Attempts *attempts, const Try *try) {
    attempts->tries =
        memory_reserve(attempts->tries, &attempts->capacity, attempts->count + 1, sizeof *try);
    const size_t at = find(attempts, try->obstacle);
    memmove(&attempts->tries[at + 1], &attempts->tries[at], (attempts->count++ - at) * sizeof *try);
    attempts->tries[at] = *try;
}

void attempts_add(Attempts *attempts, const Forecast *forecast, const Journal *journal) {
    for (size_t i = 0; i < journal->encounter_count; i++) {
        const Encounter *met = &journal->encounters[i];
        const Obstacle *obstacle = inspector_riskiest(forecast, met->row.chunk, met->row.note);
        if (obstacle == NULL) {
            continue;
        }
        Try try = {identify(forecast, obstacle), met->passed, .action = met->action};
        const Press *press = journal_press_for(journal, met);
        if (press != NULL) {
            try.has_press = true;
            try.press = to_beats(press->at - met->row.at);
            try.hold = to_beats((int64_t)press->hold_ms * met->bpm_milli);
        }
        add(attempts, &try);
    }
}

void attempts_free(Attempts *attempts) {
    free(attempts->tries);
    *attempts = (Attempts){0};
}

Tries attempts_at(const Attempts *attempts, const Forecast *forecast, const Obstacle *obstacle) {
    Tries found = {0};
    if (obstacle == NULL || attempts->count == 0) {
        return found;
    }
    const uint64_t wanted = identify(forecast, obstacle);
    const size_t first = find(attempts, wanted);
    found.tries = &attempts->tries[first];
    for (size_t i = first; i < attempts->count && attempts->tries[i].obstacle == wanted; i++) {
        found.count++;
        found.deaths += attempts->tries[i].passed ? 0 : 1;
    }
    return found;
}

typedef struct {
    double predicted;
    double observed;
} Risks;

/* A pair that the prediction cannot tell apart counts as half wrong. */
static double share_of_wrong_pairs(const Risks *risks, int32_t count) {
    double wrong = 0;
    double pairs = 0;
    for (int32_t i = 0; i < count; i++) {
        for (int32_t j = 0; j < i; j++) {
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

Agreement attempts_agreement(const Attempts *attempts, const Forecast *forecast) {
    Agreement agreement = {.mean_error = NAN, .wrong_pairs = NAN};
    if (attempts->count == 0) {
        return agreement;
    }
    Risks *risks = memory_new(forecast->obstacle_count, sizeof *risks);
    double error = 0;
    for (size_t i = 0; i < forecast->obstacle_count; i++) {
        const Obstacle *obstacle = &forecast->obstacles[i];
        const Tries tries = attempts_at(attempts, forecast, obstacle);
        if (tries.count == 0 || (i > 0 && obstacle[-1].row_index == obstacle->row_index)) {
            continue;
        }
        const Risks risk = {inspector_note_risk(forecast, obstacle->row.chunk, obstacle->row.note),
                            (double)tries.deaths / tries.count};
        risks[agreement.obstacles++] = risk;
        agreement.tries += tries.count;
        agreement.deaths += tries.deaths;
        agreement.expected_deaths += risk.predicted * tries.count;
        error += fabs(risk.predicted - risk.observed);
    }
    agreement.mean_error = agreement.obstacles > 0 ? error / agreement.obstacles : NAN;
    agreement.wrong_pairs = share_of_wrong_pairs(risks, agreement.obstacles);
    free(risks);
    return agreement;
}
