#include "features/social/rules/daily.h"

#include <stdio.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/rng.h"

/* 9999-12-31 */
enum { LAST_DAY = 2932896 };
/* 2026-12-24 */
enum { GENERATOR_2_FROM_DAY = 20811 };

typedef struct {
    const char *name;
    int32_t lowest_bpm;
    int32_t bpm_increase_milli;
    Part verse;
    Part chorus;
    int32_t beats;
} Grade;

static const Grade GRADES[DAILY_COUNT] = {
    {"Easy", 60, 200, {2, 0}, {1, 150}, 36},
    {"Medium", 82, 400, {2, 100}, {3, 300}, 60},
    {"Hard", 104, 500, {3, 250}, {4, 500}, 96},
};

/* The same three grades under generator 2. Each length ends with a drop. */
typedef struct {
    int32_t lowest_bpm;
    int32_t density_milli;
    int32_t syncopation_milli;
    int32_t surprise_milli;
    int32_t lives;
    int32_t phrases;
} PhraseGrade;

static const PhraseGrade PHRASE_GRADES[DAILY_COUNT] = {
    {92, 500, 200, 100, 3, 4},
    {108, 800, 350, 250, 3, 8},
    {120, 1100, 550, 400, 3, 8},
};

/* What a level is mostly about. The three of one day never share one. */
typedef struct {
    const char *name;
    Selection selection;
    GameKey favoured[2];
} Theme;

static const Theme THEMES[] = {
    {"Hurdles", SELECTION_PROBABILITY, {GAME_KEY_JUMP, GAME_KEY_JUMP}},
    {"Limbo", SELECTION_PROBABILITY, {GAME_KEY_DUCK, GAME_KEY_DUCK}},
    {"Slalom", SELECTION_PROBABILITY, {GAME_KEY_LEFT, GAME_KEY_RIGHT}},
    {"Seesaw", SELECTION_PROBABILITY, {GAME_KEY_JUMP, GAME_KEY_DUCK}},
    {"Groove", SELECTION_RHYTHM, {GAME_KEY_COUNT, GAME_KEY_COUNT}},
    {"Medley", SELECTION_RANDOM, {GAME_KEY_COUNT, GAME_KEY_COUNT}},
};

int32_t daily_day(int64_t unix_s) {
    return (int32_t)clamp_i64(unix_s / DAY_S, 0, LAST_DAY);
}

static int32_t days_in_month(int32_t year, int32_t month) {
    static const int32_t DAYS[12] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    const bool is_leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return DAYS[month] + (month == 1 && is_leap);
}

const char *daily_date(int32_t day, char out[DATE_TEXT_BYTES]) {
    int32_t left = clamp_i32(day, 0, LAST_DAY);
    int32_t months = 1970 * 12;
    for (; left >= days_in_month(months / 12, months % 12); months++) {
        left -= days_in_month(months / 12, months % 12);
    }
    snprintf(out, DATE_TEXT_BYTES, "%04u-%02u-%02u", (unsigned)months / 12 % 10000,
             (unsigned)months % 12 + 1, (unsigned)left % 31 + 1);
    return out;
}

static const Theme *theme_of(int32_t day, int32_t grade) {
    Rng rng = rng_seeded((uint64_t)day, DAILY_COUNT);
    const int32_t count = (int32_t)COUNT_OF(THEMES);
    const int32_t first = rng_below(&rng, count);
    const int32_t stride = rng_between(&rng, 1, 2);
    return &THEMES[(first + grade * stride) % count];
}

const char *daily_name(int32_t day, int32_t grade, char out[DAILY_NAME_BYTES]) {
    snprintf(out, DAILY_NAME_BYTES, "%s %s", GRADES[grade].name, theme_of(day, grade)->name);
    return out;
}

static Look draw_look(Rng *rng) {
    Look look;
    look.environment = (Environment)rng_below(rng, ENVIRONMENT_COUNT);
    look.palette = (Palette)rng_below(rng, PALETTE_COUNT);
    look.curve = (Curve)rng_below(rng, CURVE_COUNT);
    look.drums = (Drums)rng_below(rng, DRUMS_COUNT);
    return look;
}

static void set_notes_1(Template *level, const Grade *figures, Rng *rng) {
    level->bpm_milli = (figures->lowest_bpm + 2 * rng_below(rng, 6)) * 1000;
    level->bpm_increase_milli = figures->bpm_increase_milli;
    level->verse = figures->verse;
    level->chorus = figures->chorus;
    /* Everyone gets the same track only if the goal is not coins, which can be missed. */
    level->goal = (Goal){GOAL_DISTANCE, figures->beats + 4 * rng_below(rng, 4)};
}

static void set_notes_2(Template *level, const PhraseGrade *figures, Rng *rng) {
    level->bpm_milli = (figures->lowest_bpm + 2 * rng_below(rng, 6)) * 1000;
    level->density_milli = figures->density_milli;
    level->syncopation_milli = figures->syncopation_milli;
    level->surprise_milli = figures->surprise_milli;
    level->lives = figures->lives;
    level->verse = (Part){rng_between(rng, 2, 3), 100};
    level->chorus = (Part){rng_between(rng, 2, 4), 300};
    level->goal = (Goal){GOAL_CHUNKS, figures->phrases};
}

int32_t daily_generator(int32_t day) {
    return day >= GENERATOR_2_FROM_DAY ? 2 : 1;
}

Template daily_level(int32_t day, int32_t grade) {
    return daily_level_by(daily_generator(day), day, grade);
}

Template daily_level_by(int32_t generator, int32_t day, int32_t grade) {
    const Theme *theme = theme_of(day, grade);
    Rng rng = rng_seeded((uint64_t)day, (uint64_t)grade);
    Template level = template_of_format(generator == 1 ? 1 : 2);
    level.seed = (uint32_t)rng_next(&rng);
    if (generator == 1) {
        set_notes_1(&level, &GRADES[grade], &rng);
    } else {
        set_notes_2(&level, &PHRASE_GRADES[grade], &rng);
    }
    level.selection = theme->selection;
    for (int32_t action = ACTION_LEFT; action < RULES_1_ACTION_COUNT; action++) {
        const GameKey key = ACTIONS[action].key;
        const bool is_favoured = key == theme->favoured[0] || key == theme->favoured[1];
        const int32_t per_key = key == GAME_KEY_LEFT || key == GAME_KEY_RIGHT ? 2000 : 1000;
        level.weights_milli[action] = is_favoured ? 4 * per_key : per_key;
    }
    level.look = draw_look(&rng);
    char name[DAILY_NAME_BYTES];
    char date[DATE_TEXT_BYTES];
    snprintf(level.name, sizeof level.name, "%s %s", daily_name(day, grade, name),
             daily_date(day, date));
    return level;
}
