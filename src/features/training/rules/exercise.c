#include "features/training/rules/exercise.h"

#include "adapt/hazard.h"
#include "base/number.h"

enum {
    LESSON_BPM_MILLI = 72000,
    LEAST_BPM_MILLI = 76000,
    BPM_MILLI_PER_POINT = 480,
    EASIEST_BPM_MILLI = 60000,
    /* With fewer, a chunk would be shorter than the rest before it. */
    LEAST_DRILLS = 3,
    /* A player who meets no goal still gets something new after this many chunks. */
    PATIENCE_CHUNKS = 4,
    /* The weight of a single move, where each combination has 1. A move that is being failed comes
       mostly by itself. */
    SINGLE_WEIGHT = 1,
    FAILED_SINGLE_WEIGHT = 8,
};

/* How often each lesson's move comes. From the middle lane there is room for one left. */
static const int32_t LESSON_REPEATS[LESSON_COUNT] = {1, 1, 2, 2, 1, 1};

int32_t exercise_cost(const Exercise *exercise) {
    int32_t cost = 0;
    for (int32_t i = 0; i < exercise->count; i++) {
        cost += drill_cost(DRILLS[exercise->drills[i]]);
    }
    return cost;
}

bool exercise_has(const Exercise *exercise, Action action) {
    for (int32_t i = 0; i < exercise->count; i++) {
        if (drill_has(DRILLS[exercise->drills[i]], action)) {
            return true;
        }
    }
    return false;
}

/* A move by its weight, then a known drill with that move in it. Only a single move may take the
 * chunk beyond the score, or the costly moves would vanish at a low one. */
static int32_t draw_drill(const Coach *coach, bool is_baseline, int32_t room, Rng *rng) {
    int32_t move_weights[RULES_1_ACTION_COUNT] = {0};
    for (int32_t action = ACTION_LEFT; action < RULES_1_ACTION_COUNT; action++) {
        if (coach_knows(coach, (Action)action)) {
            move_weights[action] = is_baseline ? 1 : coach_weight(coach, (Action)action);
        }
    }
    const Action action = (Action)rng_weighted(rng, move_weights, RULES_1_ACTION_COUNT);
    const bool is_failed = !is_baseline && move_weights[action] > coach_weight(coach, ACTION_NONE);
    const int32_t single_weight = is_failed ? FAILED_SINGLE_WEIGHT : SINGLE_WEIGHT;
    int32_t weights[DRILL_COUNT] = {0};
    for (int32_t i = 0; i < coach->known; i++) {
        const bool is_single = DRILLS[i].second == ACTION_NONE;
        if (drill_has(DRILLS[i], action) && (is_single || drill_cost(DRILLS[i]) <= room)) {
            weights[i] = is_single ? single_weight : 1;
        }
    }
    return rng_weighted(rng, weights, DRILL_COUNT);
}

static int32_t hazard_of_exercise(const Exercise *exercise) {
    const Hazards hazards = hazard_at(&HAZARD_REFERENCE, exercise->bpm_milli);
    int32_t sum = 0;
    for (int32_t i = 0; i < exercise->count; i++) {
        const Drill drill = DRILLS[exercise->drills[i]];
        sum += hazard_of(&hazards, ACTION_NONE, drill.first) +
               hazard_of(&hazards, drill.first, drill.second);
    }
    return sum;
}

int32_t exercise_hazard_limit(int32_t score) {
    return 1050 + 34 * score;
}

static bool is_ready_for_more(const Coach *coach, bool is_baseline) {
    if (coach->known == DRILL_COUNT) {
        return false;
    }
    const Drill next = DRILLS[coach->known];
    const bool can_afford = next.second == ACTION_NONE || coach->score >= 2 * drill_cost(next);
    return can_afford && (is_baseline || coach->chunks_since_met % PATIENCE_CHUNKS == 0);
}

Exercise exercise_draw(const Coach *coach, bool is_baseline, Rng *rng) {
    Exercise exercise = {.new_drill = NO_NEW_DRILL,
                         .is_lesson = coach->known < LESSON_COUNT,
                         .bpm_milli = LEAST_BPM_MILLI + coach->score * BPM_MILLI_PER_POINT,
                         .seed = (uint32_t)rng_next(rng)};
    if (exercise.is_lesson || is_ready_for_more(coach, is_baseline)) {
        exercise.new_drill = coach->known;
        while (exercise.count < (exercise.is_lesson ? LESSON_REPEATS[coach->known] : 2)) {
            exercise.drills[exercise.count++] = coach->known;
        }
    }
    if (exercise.is_lesson) {
        exercise.bpm_milli = LESSON_BPM_MILLI;
        return exercise;
    }
    while (exercise.count < EXERCISE_MOST_DRILLS &&
           (exercise.count < LEAST_DRILLS || exercise_cost(&exercise) < coach->score)) {
        const int32_t room = coach->score - exercise_cost(&exercise);
        exercise.drills[exercise.count++] = draw_drill(coach, is_baseline, room, rng);
    }
    /* A drill's cost does not take account of the tempo or of its neighbours. */
    while (hazard_of_exercise(&exercise) > exercise_hazard_limit(coach->score)) {
        exercise.count--;
    }
    return exercise;
}

void exercise_ease(Exercise *exercise, Action failed) {
    exercise->easings++;
    exercise->bpm_milli = max_i32(EASIEST_BPM_MILLI, exercise->bpm_milli * 85 / 100);
    if (exercise->is_lesson) {
        return;
    }
    exercise->count = (exercise->count + 1) / 2;
    for (int32_t i = 0; i < DRILL_COUNT; i++) {
        if (DRILLS[i].first == failed && DRILLS[i].second == ACTION_NONE) {
            exercise->drills[exercise->count - 1] = i;
        }
    }
}

static int32_t shift_of(Action action) {
    return (action == ACTION_RIGHT) - (action == ACTION_LEFT);
}

static Action mirrored(Action action) {
    return shift_of(action) == 0 ? action : action == ACTION_LEFT ? ACTION_RIGHT : ACTION_LEFT;
}

static void write_notes(const Exercise *exercise, int32_t lane, Chunk *chunk) {
    /* Without an empty beat between them, two drills would be a combination nobody has taught. */
    const int32_t gap = exercise->is_lesson || exercise->easings > 0 ? 2 : 1;
    chunk->note_count = 0;
    for (int32_t i = 0; i < exercise->count; i++) {
        Drill drill = DRILLS[exercise->drills[i]];
        const int32_t first_shift =
            shift_of(drill.first) != 0 ? shift_of(drill.first) : shift_of(drill.second);
        if (lane + first_shift < 0 || lane + first_shift >= LANE_COUNT) {
            drill = (Drill){mirrored(drill.first), mirrored(drill.second)};
        }
        lane += shift_of(drill.first) + shift_of(drill.second);
        for (int32_t beat = 0; i > 0 && beat < gap; beat++) {
            chunk->notes[chunk->note_count++] = (Note){.action = ACTION_NONE};
        }
        chunk->notes[chunk->note_count++] = (Note){.action = drill.first};
        if (drill.second != ACTION_NONE) {
            chunk->notes[chunk->note_count++] = (Note){.action = drill.second};
        }
    }
}

void exercise_lay(const Exercise *exercise, Layout *layout, Chunk *chunk) {
    write_notes(exercise, layout->lane, chunk);
    layout->seed = exercise->seed;
    layout_notes(layout, chunk);
    /* In a lesson on jumping or ducking, every lane gets the same obstacle. */
    for (int32_t i = 0; exercise->is_lesson && i < chunk->row_count; i++) {
        Row *row = &chunk->rows[i];
        for (int32_t lane = 0; row->cells[row->lane] != CELL_OPEN && lane < LANE_COUNT; lane++) {
            row->cells[lane] = row->cells[row->lane];
        }
    }
}
