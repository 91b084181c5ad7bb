#include "features/editor/model/attempts.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"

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

static int by_obstacle(const void *first, const void *second) {
    const uint64_t a = ((const EarlierCount *)first)->obstacle;
    const uint64_t b = ((const EarlierCount *)second)->obstacle;
    if (a == b) {
        return 0;
    }
    return a < b ? -1 : 1;
}

void attempts_set_earlier(Attempts *attempts, const Forecast *forecast, const Observed *observed) {
    free(attempts->earlier);
    attempts->earlier = memory_new(observed->count + 1, sizeof *attempts->earlier);
    attempts->earlier_count = 0;
    for (size_t i = 0; i < observed->count; i++) {
        const NoteCount *count = &observed->notes[i];
        const Obstacle *obstacle = inspector_riskiest(forecast, count->chunk, count->note);
        if (obstacle != NULL && count->note >= 0) {
            attempts->earlier[attempts->earlier_count++] =
                (EarlierCount){identify(forecast, obstacle), count->reached, count->died};
        }
    }
    qsort(attempts->earlier, attempts->earlier_count, sizeof *attempts->earlier, by_obstacle);
}

void attempts_free(Attempts *attempts) {
    free(attempts->earlier);
    free(attempts->tries);
    *attempts = (Attempts){0};
}

static bool is_empty(const Attempts *attempts) {
    return attempts->count == 0 && attempts->earlier_count == 0;
}

static Tries count_at(const Attempts *attempts, const Forecast *forecast,
                      const Obstacle *obstacle) {
    Tries found = {0};
    const EarlierCount wanted = {.obstacle = identify(forecast, obstacle)};
    for (size_t i = find(attempts, wanted.obstacle);
         i < attempts->count && attempts->tries[i].obstacle == wanted.obstacle; i++) {
        found.tries = found.tries != NULL ? found.tries : &attempts->tries[i];
        found.own_count++;
        found.deaths += attempts->tries[i].passed ? 0 : 1;
    }
    found.count = found.own_count;
    const EarlierCount *earlier = attempts->earlier_count == 0
                                      ? NULL
                                      : bsearch(&wanted, attempts->earlier, attempts->earlier_count,
                                                sizeof wanted, by_obstacle);
    if (earlier != NULL) {
        found.count += min_i32(earlier->reached, INT32_MAX / 2);
        found.deaths += min_i32(earlier->died, INT32_MAX / 2);
    }
    return found;
}

Tries attempts_at(const Attempts *attempts, const Forecast *forecast, const Obstacle *obstacle) {
    if (obstacle == NULL || is_empty(attempts)) {
        return (Tries){0};
    }
    Tries found = count_at(attempts, forecast, obstacle);
    found.is_surprising = observed_is_surprising(
        (NoteCount){.reached = found.count, .died = found.deaths},
        observed_row_risk(forecast, (size_t)(obstacle - forecast->obstacles)));
    return found;
}

static Agreement agreement_with(const Attempts *attempts, const Forecast *forecast) {
    Observed observed = {0};
    for (size_t i = 0; !is_empty(attempts) && i < forecast->obstacle_count; i++) {
        const Obstacle *obstacle = &forecast->obstacles[i];
        const Tries tries = count_at(attempts, forecast, obstacle);
        if (tries.count > 0 && observed_leads_row(forecast, i)) {
            observed_add(&observed, (NoteCount){obstacle->row.chunk, obstacle->row.note,
                                                tries.count, tries.deaths});
        }
    }
    const Agreement agreement = observed_agreement(&observed, forecast);
    observed_free(&observed);
    return agreement;
}

Agreement attempts_agreement(Attempts *attempts, const Forecast *forecast) {
    attempts->fit_count = 0;
    attempts->next_in_panel = 0;
    return agreement_with(attempts, forecast);
}

static void add_fit(Attempts *attempts, const Evaluator *evaluator, const Forecast *forecast) {
    PlayerFit *fit = &attempts->fits[attempts->fit_count++];
    text_copy(fit->name, sizeof fit->name, evaluator_player(evaluator)->name);
    fit->agreement = agreement_with(attempts, forecast);
}

bool attempts_fit_next(Attempts *attempts, const Inspector *inspector, const Template *level) {
    if (is_empty(attempts) || inspector->now.chunk_count == 0) {
        return false;
    }
    if (attempts->fit_count == 0) {
        add_fit(attempts, inspector->evaluator, &inspector->now);
        return true;
    }
    while (attempts->next_in_panel < PANEL_COUNT) {
        Evaluator *evaluator = inspector->panel[attempts->next_in_panel++];
        if (evaluator != NULL && evaluator != inspector->evaluator) {
            Forecast forecast = forecast_level(evaluator, level);
            add_fit(attempts, evaluator, &forecast);
            forecast_free(&forecast);
            return true;
        }
    }
    return false;
}
