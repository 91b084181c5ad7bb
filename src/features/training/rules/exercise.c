#include "features/training/rules/exercise.h"

#include "adapt/hazard.h"
#include "base/number.h"

enum {
    LESSON_BPM_MILLI = 72000,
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

bool exercise_has(const Exercise *exercise, Topic topic) {
    for (int32_t i = 0; i < exercise->count; i++) {
        if (drill_has(DRILLS[exercise->drills[i]], topic)) {
            return true;
        }
    }
    return false;
}

/* A move by its weight, then a known drill with that move in it. Only a single move may take the
 * chunk beyond the score, or the costly moves would vanish at a low one. */
static int32_t draw_drill(const Coach *coach, bool is_baseline, int32_t room, Rng *rng) {
    int32_t move_weights[TOPIC_COUNT] = {0};
    for (Topic topic = ACTION_LEFT; topic < TOPIC_COUNT; topic++) {
        if (coach_knows(coach, topic)) {
            move_weights[topic] = is_baseline ? 1 : coach_weight(coach, topic);
        }
    }
    const Topic topic = rng_weighted(rng, move_weights, TOPIC_COUNT);
    const bool is_failed = !is_baseline && move_weights[topic] > coach_weight(coach, ACTION_NONE);
    const int32_t single_weight = is_failed ? FAILED_SINGLE_WEIGHT : SINGLE_WEIGHT;
    int32_t weights[DRILL_COUNT] = {0};
    for (int32_t i = 0; i < DRILL_COUNT; i++) {
        const bool is_single = DRILLS[i].second == ACTION_NONE;
        if (coach_knows_drill(coach, i) && drill_has(DRILLS[i], topic) &&
            (is_single || drill_cost(DRILLS[i]) <= room)) {
            weights[i] = is_single ? single_weight : 1;
        }
    }
    return rng_weighted(rng, weights, DRILL_COUNT);
}

/* A moving wall and a falling floor each take one dodge. */
static Action action_for(Topic topic) {
    return cell_blocks(topic_cell(topic)) ? ACTION_LEFT : (Action)topic;
}

static int32_t hazard_of_exercise(RulesId rules, const Exercise *exercise) {
    const Hazards hazards = hazard_at(&HAZARD_REFERENCES[rules], exercise->bpm_milli);
    int32_t sum = 0;
    for (int32_t i = 0; i < exercise->count; i++) {
        const Drill drill = DRILLS[exercise->drills[i]];
        const Action first = action_for(drill.first);
        sum += hazard_of(&hazards, rules, ACTION_NONE, first) +
               hazard_of(&hazards, rules, first, action_for(drill.second));
    }
    return sum;
}

int32_t exercise_hazard_limit(const TrainingVersion *version, int32_t score) {
    return version->least_hazard_limit + version->hazard_limit_per_point * score;
}

static bool is_ready_for_more(const Coach *coach, bool is_baseline) {
    if (coach->known == DRILLS_IN_TURN) {
        return false;
    }
    const Drill next = DRILLS[coach->known];
    const bool can_afford = next.second == ACTION_NONE || coach->score >= 2 * drill_cost(next);
    return can_afford && (is_baseline || coach->chunks_since_met % PATIENCE_CHUNKS == 0);
}

Exercise exercise_draw(const TrainingVersion *version, const Coach *coach, bool is_baseline,
                       Rng *rng) {
    const bool is_early = coach->known < LESSON_COUNT;
    const bool is_late = !is_early && coach->late_lessons < version->late_lessons;
    Exercise exercise = {.new_drill = NO_NEW_DRILL,
                         .is_lesson = is_early || is_late,
                         .is_late_lesson = is_late,
                         .bpm_milli =
                             version->least_bpm_milli + coach->score * version->bpm_milli_per_point,
                         .seed = (uint32_t)rng_next(rng)};
    if (exercise.is_lesson || is_ready_for_more(coach, is_baseline)) {
        exercise.new_drill = is_late ? LATE_LESSONS[coach->late_lessons] : coach->known;
        while (exercise.count < (is_early ? LESSON_REPEATS[coach->known] : 2)) {
            exercise.drills[exercise.count++] = exercise.new_drill;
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
    while (hazard_of_exercise(version->rules, &exercise) >
           exercise_hazard_limit(version, coach->score)) {
        exercise.count--;
    }
    return exercise;
}

void exercise_ease(Exercise *exercise, Topic failed) {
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

static int32_t shift_of(Topic topic) {
    return (topic == ACTION_RIGHT) - (topic == ACTION_LEFT);
}

static Topic mirrored(Topic topic) {
    return shift_of(topic) == 0 ? topic : topic == ACTION_LEFT ? ACTION_RIGHT : ACTION_LEFT;
}

/* Moves `lane` on to where the note leaves the runner. A moving wall or a falling floor takes the
 * runner's lane and leaves only one of its neighbours open, since the next note is built for that.
 */
static Note note_for(Topic topic, uint64_t variety, int32_t *lane) {
    const Cell cell = topic_cell(topic);
    if (!cell_blocks(cell)) {
        *lane += shift_of(topic);
        return (Note){.action = (Action)topic};
    }
    const Cell other = cell == CELL_MOVING_WALL ? cell : CELL_WALL;
    Note note = {.is_row = true, .lanes = {other, other, other}};
    note.lanes[*lane] = cell;
    *lane = *lane == LANE_MIDDLE ? (int32_t)(variety % 2 * 2) : LANE_MIDDLE;
    note.lanes[*lane] = CELL_OPEN;
    return note;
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
        const uint64_t variety = rng_hash(exercise->seed + (uint64_t)i);
        for (int32_t beat = 0; i > 0 && beat < gap; beat++) {
            chunk->notes[chunk->note_count++] = (Note){.action = ACTION_NONE};
        }
        chunk->notes[chunk->note_count++] = note_for(drill.first, variety, &lane);
        if (drill.second != ACTION_NONE) {
            chunk->notes[chunk->note_count++] = note_for(drill.second, variety, &lane);
        }
    }
}

void exercise_lay(const Exercise *exercise, Layout *layout, Chunk *chunk) {
    write_notes(exercise, layout->lane, chunk);
    layout->seed = exercise->seed;
    sequence_lay(layout, chunk);
    /* In a lesson on jumping or ducking, every lane gets the same obstacle. */
    for (int32_t i = 0; exercise->is_lesson && i < chunk->row_count; i++) {
        Row *row = &chunk->rows[i];
        for (int32_t lane = 0; row->cells[row->lane] != CELL_OPEN && lane < LANE_COUNT; lane++) {
            row->cells[lane] = row->cells[row->lane];
        }
    }
}
