#include "adapt/hazard.h"

#include <math.h>
#include <stddef.h>

#include "base/number.h"
#include "game/level/sequence.h"

const HazardTable HAZARD_REFERENCES[RULES_COUNT] = {
    [RULES_1] = {{
        {{0, 82, 82, 71, 144, 250, 248, 77, 66, 149}, 41},       /* 60 BPM */
        {{0, 98, 98, 79, 163, 291, 277, 95, 80, 176}, 51},       /* 70 BPM */
        {{0, 113, 113, 91, 179, 329, 298, 114, 93, 202}, 63},    /* 80 BPM */
        {{0, 128, 128, 104, 196, 367, 321, 133, 106, 226}, 73},  /* 90 BPM */
        {{0, 142, 142, 117, 215, 408, 343, 130, 121, 254}, 84},  /* 100 BPM */
        {{0, 156, 156, 129, 232, 438, 365, 126, 132, 275}, 94},  /* 110 BPM */
        {{0, 170, 170, 141, 294, 470, 528, 132, 143, 299}, 104}, /* 120 BPM */
        {{0, 183, 183, 153, 292, 503, 487, 143, 153, 321}, 113}, /* 130 BPM */
        {{0, 195, 195, 165, 295, 532, 476, 153, 161, 344}, 123}, /* 140 BPM */
        {{0, 208, 208, 176, 307, 551, 487, 164, 169, 362}, 131}, /* 150 BPM */
        {{0, 219, 219, 187, 323, 578, 501, 175, 179, 386}, 141}, /* 160 BPM */
        {{0, 231, 231, 198, 340, 598, 522, 185, 188, 407}, 149}, /* 170 BPM */
        {{0, 242, 242, 209, 357, 617, 544, 196, 247, 427}, 157}, /* 180 BPM */
        {{0, 253, 253, 219, 374, 640, 568, 206, 226, 448}, 165}, /* 190 BPM */
        {{0, 263, 263, 229, 391, 846, 593, 216, 224, 462}, 173}, /* 200 BPM */
    }},
    [RULES_2] = {{
        {{0, 14, 14, 14, 14, 14, 14, 14, 14, 14}, 0},    /* 60 BPM */
        {{0, 14, 14, 14, 14, 15, 16, 14, 14, 15}, 0},    /* 70 BPM */
        {{0, 14, 14, 14, 14, 16, 18, 14, 15, 16}, 0},    /* 80 BPM */
        {{0, 15, 15, 14, 14, 16, 21, 16, 17, 19}, 0},    /* 90 BPM */
        {{0, 17, 17, 14, 14, 18, 25, 19, 19, 23}, 0},    /* 100 BPM */
        {{0, 19, 19, 15, 15, 21, 29, 22, 22, 27}, 1},    /* 110 BPM */
        {{0, 21, 21, 17, 17, 24, 35, 25, 25, 32}, 4},    /* 120 BPM */
        {{0, 25, 25, 19, 19, 29, 42, 30, 30, 39}, 6},    /* 130 BPM */
        {{0, 29, 29, 21, 21, 35, 50, 35, 35, 48}, 10},   /* 140 BPM */
        {{0, 33, 33, 24, 24, 40, 59, 41, 41, 56}, 17},   /* 150 BPM */
        {{0, 38, 38, 27, 27, 47, 68, 47, 47, 68}, 26},   /* 160 BPM */
        {{0, 43, 43, 31, 31, 53, 77, 54, 54, 77}, 40},   /* 170 BPM */
        {{0, 50, 50, 35, 35, 57, 87, 62, 62, 84}, 55},   /* 180 BPM */
        {{0, 56, 56, 39, 39, 56, 97, 69, 69, 87}, 76},   /* 190 BPM */
        {{0, 63, 63, 44, 44, 55, 107, 78, 78, 89}, 101}, /* 200 BPM */
    }},
};

int32_t hazard_from_chance(double chance) {
    return chance > 0 ? (int32_t)lround(fmin(HAZARD_MOST, -1000 * log(chance))) : HAZARD_MOST;
}

static int32_t measure(Evaluator *evaluator, RulesId rules, Action previous, Action action,
                       int32_t bpm_milli) {
    Chunk chunk = {.note_count = 2, .notes = {{.action = previous}, {.action = action}}};
    Layout layout = sequence_start(rules, 0);
    sequence_lay(&layout, &chunk);
    const Row *before = previous != ACTION_NONE ? &chunk.rows[0] : NULL;
    const Row *row = &chunk.rows[before != NULL];
    const int32_t from = before != NULL ? before->lane : chunk.start_lane;
    return hazard_from_chance(evaluator_row(evaluator, before, from, row, row->lane, bpm_milli));
}

HazardTable hazard_measure(Evaluator *evaluator, RulesId rules) {
    HazardTable table = {0};
    for (int32_t tempo = 0; tempo < HAZARD_TEMPOS; tempo++) {
        const int32_t bpm_milli = (HAZARD_LOWEST_BPM + tempo * HAZARD_BPM_STEP) * 1000;
        Hazards *hazards = &table.at[tempo];
        for (int32_t action = ACTION_LEFT; action < ACTION_COUNT; action++) {
            hazards->alone[action] =
                measure(evaluator, rules, ACTION_NONE, (Action)action, bpm_milli);
        }
        hazards->crowded =
            max_i32(0, measure(evaluator, rules, ACTION_LEFT, ACTION_RIGHT, bpm_milli) -
                           hazards->alone[ACTION_RIGHT]);
    }
    return table;
}

void hazard_match_reference(HazardTable *table, RulesId rules) {
    for (int32_t tempo = 0; tempo < HAZARD_TEMPOS; tempo++) {
        Hazards *own = &table->at[tempo];
        const Hazards *reference = &HAZARD_REFERENCES[rules].at[tempo];
        int32_t own_sum = 0;
        int32_t reference_sum = 0;
        for (int32_t action = ACTION_LEFT; action < RULES_1_ACTION_COUNT; action++) {
            /* A move that costs nothing could never raise the track to the curve. */
            own->alone[action] += reference->alone[action] / 10;
            own_sum += own->alone[action];
            reference_sum += reference->alone[action];
        }
        own_sum = max_i32(1, own_sum);
        for (int32_t action = ACTION_LEFT; action < RULES_1_ACTION_COUNT; action++) {
            own->alone[action] = own->alone[action] * reference_sum / own_sum;
        }
        own->crowded = min_i32(HAZARD_MOST, own->crowded * reference_sum / own_sum);
    }
}

Hazards hazard_at(const HazardTable *table, int32_t bpm_milli) {
    const int32_t step = HAZARD_BPM_STEP * 1000;
    const int32_t above =
        clamp_i32(bpm_milli - HAZARD_LOWEST_BPM * 1000, 0, (HAZARD_TEMPOS - 1) * step);
    const Hazards *low = &table->at[above / step];
    const Hazards *high = &table->at[min_i32(above / step + 1, HAZARD_TEMPOS - 1)];
    const int32_t beyond = above % step;
    Hazards hazards = {.crowded = low->crowded + (high->crowded - low->crowded) * beyond / step};
    for (int32_t action = 0; action < ACTION_COUNT; action++) {
        hazards.alone[action] =
            low->alone[action] + (high->alone[action] - low->alone[action]) * beyond / step;
    }
    return hazards;
}

int32_t hazard_of(const Hazards *hazards, RulesId rules, Action previous, Action action) {
    const bool is_crowded = (action == ACTION_LEFT || action == ACTION_RIGHT) &&
                            previous != ACTION_NONE && ACTIONS[previous].recovery_beats == 0;
    if (rules != RULES_1 && previous == ACTION_SHORT_JUMP && ACTIONS[action].key == GAME_KEY_JUMP) {
        /* A fit to the evaluator's figures from 100 to 200 BPM. */
        return hazards->alone[action] + (hazards->alone[previous] + hazards->crowded) / 2;
    }
    return hazards->alone[action] + (is_crowded ? hazards->crowded : 0);
}
