#include "features/training/rules/coach.h"

#include <stdio.h>
#include <string.h>

#include "base/number.h"

enum {
    STEP_DOWN = 5,
    SLOW_MS = 30000,
    MANY_DEATHS = 5,
    FLOOR_WEIGHT = 10,
    WEIGHT_PER_DEATH = 15,
    CEILING_WEIGHT = 70,
    STYLE_FROM_MILLI = 400,
    MOST_COUNT = 1000000000,
};

const char *const PLAY_STYLE_NAMES[STYLE_COUNT] = {"casual", "collector", "speed runner"};

Coach coach_new(void) {
    return (Coach){.score = COACH_LEAST_SCORE};
}

bool outcome_is_met(const Outcome *outcome) {
    return outcome->finished && outcome->deaths <= (outcome->is_fast ? 2 : 1);
}

int32_t outcome_score_change(const Pace *pace, const Outcome *outcome) {
    const bool is_clean = outcome->deaths == 0;
    if (outcome->is_lesson) {
        return !is_clean ? 0 : outcome->is_precise ? pace->precise_lesson_step : pace->lesson_step;
    }
    if (outcome_is_met(outcome)) {
        return pace->step *
               (1 + is_clean + outcome->all_coins + (outcome->time_ms <= outcome->par_ms) +
                2 * (is_clean && outcome->is_fast));
    }
    return -STEP_DOWN * (!outcome->finished + (outcome->time_ms > SLOW_MS) +
                         2 * (outcome->deaths > MANY_DEATHS));
}

static void count_up(int32_t *count) {
    *count = min_i32(*count + 1, MOST_COUNT);
}

/* Moves a share one part in `parts` of the way to all or nothing. */
static void follow(int32_t *share_milli, bool happened, int32_t parts) {
    *share_milli += happened ? (int32_t)divide_up(1000 - *share_milli, parts)
                             : -(int32_t)divide_up(*share_milli, parts);
}

void coach_note_move(Coach *coach, Topic topic, bool passed) {
    MoveProgress *move = &coach->moves[topic];
    follow(&move->mastery_milli, passed, passed ? 8 : 5);
    if (passed) {
        count_up(&move->passes);
    } else {
        count_up(&move->deaths);
        count_up(&move->recent_deaths[0]);
    }
}

static int32_t score_change(const Pace *pace, const Outcome *outcome, Steps steps) {
    switch (steps) {
    case STEPS_UP:
        return outcome->is_lesson ? pace->lesson_step : pace->step;
    case STEPS_UP_OR_DOWN:
        return outcome->finished ? pace->step : -pace->step;
    default:
        return outcome_score_change(pace, outcome);
    }
}

void coach_note_chunk(Coach *coach, const Pace *pace, const Outcome *outcome, Steps steps) {
    const int32_t change = score_change(pace, outcome, steps);
    coach->score = clamp_i32(coach->score + change, COACH_LEAST_SCORE, COACH_MOST_SCORE);
    count_up(&coach->chunks);
    count_up(&coach->chunks_since_met);
    if (outcome_is_met(outcome) || outcome->is_lesson) {
        coach->chunks_since_met = 0;
    }
    if (!outcome->is_lesson) {
        follow(&coach->collecting_milli, outcome->all_coins, 5);
        follow(&coach->hurrying_milli, outcome->is_fast, 5);
    }
}

void coach_note_taught(Coach *coach, bool is_late_lesson) {
    coach->late_lessons += is_late_lesson;
    coach->known += !is_late_lesson;
    while (coach->known < DRILLS_IN_TURN && coach_knows_drill(coach, coach->known)) {
        coach->known++;
    }
}

void coach_skip_lessons(Coach *coach) {
    coach->known = max_i32(coach->known, LESSON_COUNT);
}

void coach_begin_chunk(Coach *coach) {
    coach->top_score = max_i32(coach->top_score, coach->score);
    for (Topic topic = ACTION_LEFT; topic < TOPIC_COUNT; topic++) {
        int32_t *recent = coach->moves[topic].recent_deaths;
        memmove(recent + 1, recent, (COACH_RECENT_CHUNKS - 1) * sizeof *recent);
        recent[0] = 0;
    }
}

int32_t coach_weight(const Coach *coach, Topic topic) {
    int64_t deaths = 0;
    for (int32_t i = 0; i < COACH_RECENT_CHUNKS; i++) {
        deaths += coach->moves[topic].recent_deaths[i];
    }
    return (int32_t)min_i64(FLOOR_WEIGHT + WEIGHT_PER_DEATH * deaths, CEILING_WEIGHT);
}

bool coach_knows_drill(const Coach *coach, int32_t drill) {
    for (int32_t i = 0; i < coach->late_lessons; i++) {
        if (LATE_LESSONS[i] == drill) {
            return true;
        }
    }
    return drill < coach->known;
}

bool coach_knows(const Coach *coach, Topic topic) {
    for (int32_t i = 0; i < DRILL_COUNT; i++) {
        if (DRILLS[i].first == topic && coach_knows_drill(coach, i)) {
            return true;
        }
    }
    return false;
}

Topic coach_most_drilled(const Coach *coach) {
    Topic most = ACTION_NONE;
    for (Topic topic = ACTION_LEFT; topic < TOPIC_COUNT; topic++) {
        if (coach_weight(coach, topic) > coach_weight(coach, most)) {
            most = topic;
        }
    }
    return most;
}

PlayStyle coach_style(const Coach *coach) {
    if (coach->hurrying_milli >= max_i32(STYLE_FROM_MILLI, coach->collecting_milli)) {
        return STYLE_SPEED_RUNNER;
    }
    return coach->collecting_milli >= STYLE_FROM_MILLI ? STYLE_COLLECTOR : STYLE_CASUAL;
}

typedef struct {
    const char *name;
    Topic topic; /* ACTION_NONE unless the number is about one move */
    int32_t *value;
    int32_t least;
    int32_t most;
} Slot;

/* The numbers in the order of a replay's setup, with their saved names and their limits. */
static void list_slots(Coach *coach, Slot slots[COACH_NUMBERS]) {
    static const char *const RECENT_NAMES[COACH_RECENT_CHUNKS] = {
        "deaths_0", "deaths_1", "deaths_2", "deaths_3", "deaths_4"};
    *slots++ = (Slot){"score", ACTION_NONE, &coach->score, COACH_LEAST_SCORE, COACH_MOST_SCORE};
    *slots++ = (Slot){"known", ACTION_NONE, &coach->known, 0, DRILLS_IN_TURN};
    *slots++ = (Slot){"chunks", ACTION_NONE, &coach->chunks, 0, MOST_COUNT};
    *slots++ = (Slot){"chunks_since_met", ACTION_NONE, &coach->chunks_since_met, 0, MOST_COUNT};
    *slots++ = (Slot){"collecting_milli", ACTION_NONE, &coach->collecting_milli, 0, 1000};
    *slots++ = (Slot){"hurrying_milli", ACTION_NONE, &coach->hurrying_milli, 0, 1000};
    for (Topic topic = ACTION_LEFT; topic < TOPIC_COUNT; topic++) {
        MoveProgress *move = &coach->moves[topic];
        *slots++ = (Slot){"passes", topic, &move->passes, 0, MOST_COUNT};
        *slots++ = (Slot){"deaths", topic, &move->deaths, 0, MOST_COUNT};
        *slots++ = (Slot){"mastery_milli", topic, &move->mastery_milli, 0, 1000};
        for (int32_t i = 0; i < COACH_RECENT_CHUNKS; i++) {
            *slots++ = (Slot){RECENT_NAMES[i], topic, &move->recent_deaths[i], 0, MOST_COUNT};
        }
    }
    *slots++ = (Slot){"late_lessons", ACTION_NONE, &coach->late_lessons, 0, LATE_LESSON_COUNT};
    *slots = (Slot){"top_score", ACTION_NONE, &coach->top_score, 0, COACH_MOST_SCORE};
}

ProgressField coach_field(int32_t index) {
    Coach coach;
    Slot slots[COACH_NUMBERS];
    list_slots(&coach, slots);
    const Slot *slot = &slots[index];
    ProgressField field = {.least = slot->least, .most = slot->most};
    if (slot->topic == ACTION_NONE) {
        snprintf(field.name, sizeof field.name, "%s", slot->name);
    } else {
        snprintf(field.name, sizeof field.name, "%s.%s", topic_name(slot->topic), slot->name);
    }
    return field;
}

void coach_to_numbers(const Coach *coach, int32_t numbers[COACH_NUMBERS]) {
    Coach copy = *coach;
    Slot slots[COACH_NUMBERS];
    list_slots(&copy, slots);
    for (int32_t i = 0; i < COACH_NUMBERS; i++) {
        numbers[i] = *slots[i].value;
    }
}

bool coach_from_numbers(const int32_t numbers[COACH_NUMBERS], Coach *coach, Error *error) {
    Coach read = {0};
    Slot slots[COACH_NUMBERS];
    list_slots(&read, slots);
    for (int32_t i = 0; i < COACH_NUMBERS; i++) {
        if (numbers[i] < slots[i].least || numbers[i] > slots[i].most) {
            return error_set(error, "number %d of the coach's notes must be from %d to %d",
                             (int)i + 1, (int)slots[i].least, (int)slots[i].most);
        }
        *slots[i].value = numbers[i];
    }
    *coach = read;
    return true;
}
