#include "features/training/rules/coach.h"

#include <stdio.h>
#include <string.h>

#include "base/number.h"

enum {
    STEP = 5,
    /* A lesson is played with the key on the screen, so passing says little about skill. Perfect
     * timing says more. */
    LESSON_STEP = 4,
    PRECISE_LESSON_STEP = 7,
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

int32_t outcome_score_change(const Outcome *outcome) {
    const bool is_clean = outcome->deaths == 0;
    if (outcome->is_lesson) {
        return !is_clean ? 0 : outcome->is_precise ? PRECISE_LESSON_STEP : LESSON_STEP;
    }
    if (outcome_is_met(outcome)) {
        return STEP * (1 + is_clean + outcome->all_coins + (outcome->time_ms <= outcome->par_ms) +
                       2 * (is_clean && outcome->is_fast));
    }
    return -STEP * (!outcome->finished + (outcome->time_ms > SLOW_MS) +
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

void coach_note_move(Coach *coach, Action action, bool passed) {
    MoveProgress *move = &coach->moves[action];
    follow(&move->mastery_milli, passed, passed ? 8 : 5);
    if (passed) {
        count_up(&move->passes);
    } else {
        count_up(&move->deaths);
        count_up(&move->recent_deaths[0]);
    }
}

void coach_note_chunk(Coach *coach, const Outcome *outcome, bool is_baseline) {
    const int32_t change =
        is_baseline ? (outcome->is_lesson ? LESSON_STEP : STEP) : outcome_score_change(outcome);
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

void coach_skip_lessons(Coach *coach) {
    coach->known = max_i32(coach->known, LESSON_COUNT);
}

void coach_begin_chunk(Coach *coach) {
    for (int32_t action = ACTION_LEFT; action < RULES_1_ACTION_COUNT; action++) {
        int32_t *recent = coach->moves[action].recent_deaths;
        memmove(recent + 1, recent, (COACH_RECENT_CHUNKS - 1) * sizeof *recent);
        recent[0] = 0;
    }
}

int32_t coach_weight(const Coach *coach, Action action) {
    int64_t deaths = 0;
    for (int32_t i = 0; i < COACH_RECENT_CHUNKS; i++) {
        deaths += coach->moves[action].recent_deaths[i];
    }
    return (int32_t)min_i64(FLOOR_WEIGHT + WEIGHT_PER_DEATH * deaths, CEILING_WEIGHT);
}

bool coach_knows(const Coach *coach, Action action) {
    for (int32_t i = 0; i < coach->known; i++) {
        if (DRILLS[i].first == action) {
            return true;
        }
    }
    return false;
}

Action coach_most_drilled(const Coach *coach) {
    Action most = ACTION_NONE;
    for (int32_t action = ACTION_LEFT; action < RULES_1_ACTION_COUNT; action++) {
        if (coach_weight(coach, (Action)action) > coach_weight(coach, most)) {
            most = (Action)action;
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
    Action action; /* ACTION_NONE unless the number is about one move */
    int32_t *value;
    int32_t least;
    int32_t most;
} Slot;

/* The numbers in the order of a replay's setup, with their saved names and their limits. */
static void list_slots(Coach *coach, Slot slots[COACH_NUMBERS]) {
    static const char *const RECENT_NAMES[COACH_RECENT_CHUNKS] = {
        "deaths_0", "deaths_1", "deaths_2", "deaths_3", "deaths_4"};
    *slots++ = (Slot){"score", ACTION_NONE, &coach->score, COACH_LEAST_SCORE, COACH_MOST_SCORE};
    *slots++ = (Slot){"known", ACTION_NONE, &coach->known, 0, DRILL_COUNT};
    *slots++ = (Slot){"chunks", ACTION_NONE, &coach->chunks, 0, MOST_COUNT};
    *slots++ = (Slot){"chunks_since_met", ACTION_NONE, &coach->chunks_since_met, 0, MOST_COUNT};
    *slots++ = (Slot){"collecting_milli", ACTION_NONE, &coach->collecting_milli, 0, 1000};
    *slots++ = (Slot){"hurrying_milli", ACTION_NONE, &coach->hurrying_milli, 0, 1000};
    for (int32_t action = ACTION_LEFT; action < RULES_1_ACTION_COUNT; action++) {
        MoveProgress *move = &coach->moves[action];
        *slots++ = (Slot){"passes", (Action)action, &move->passes, 0, MOST_COUNT};
        *slots++ = (Slot){"deaths", (Action)action, &move->deaths, 0, MOST_COUNT};
        *slots++ = (Slot){"mastery_milli", (Action)action, &move->mastery_milli, 0, 1000};
        for (int32_t i = 0; i < COACH_RECENT_CHUNKS; i++) {
            *slots++ =
                (Slot){RECENT_NAMES[i], (Action)action, &move->recent_deaths[i], 0, MOST_COUNT};
        }
    }
}

ProgressField coach_field(int32_t index) {
    Coach coach;
    Slot slots[COACH_NUMBERS];
    list_slots(&coach, slots);
    const Slot *slot = &slots[index];
    ProgressField field = {.least = slot->least, .most = slot->most};
    if (slot->action == ACTION_NONE) {
        snprintf(field.name, sizeof field.name, "%s", slot->name);
    } else {
        snprintf(field.name, sizeof field.name, "%s.%s", ACTIONS[slot->action].name, slot->name);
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
