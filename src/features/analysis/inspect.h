/* The forms in which inspect writes one level. */
#ifndef FEATURES_ANALYSIS_INSPECT_H
#define FEATURES_ANALYSIS_INSPECT_H

#include "features/analysis/analysis.h"
#include "features/profile/profile.h"
#include "sim/route.h"

/* inspect_results.c */

typedef struct {
    char name[PLAYER_NAME_BYTES];
    Agreement agreement;
} ModelFit;

/* Real attempts at a level, and how well each player model fits them. It owns nothing. */
typedef struct {
    const LevelAttempts *attempts;
    ModelFit models[2 * SKILL_COUNT + 2]; /* the chosen player first; none without attempts */
    int32_t model_count;
    int32_t best_model;
} Comparison;

/* A row's deaths count against its riskiest press. */
typedef struct {
    NoteCount count;
    ShareInterval interval;
    bool is_surprising;
} ObservedPress;

/* `attempts` and `crowd` may be NULL. */
Comparison comparison_of(const Analysis *analysis, const LevelAttempts *attempts,
                         const Player *crowd);
ObservedPress comparison_at(const Comparison *comparison, const Forecast *forecast,
                            size_t obstacle);
/* Lists the obstacles with a death or a flag, or with `lists_all` every one that was reached. */
void comparison_text(Buffer *out, const Comparison *comparison, const Forecast *forecast,
                     bool lists_all);
void comparison_json(JsonWriter *json, const Comparison *comparison);
void comparison_json_press(JsonWriter *json, const ObservedPress *press);

/* inspect_seeds.c */

typedef struct {
    uint32_t seed;
    double tries; /* this and the next are infinite if the level cannot be beaten */
    double minutes;
    double difficulty;
    double seconds;
} SeedFigures;

typedef struct {
    SeedFigures *seeds; /* owned */
    size_t count;
} SeedSurvey;

SeedSurvey seed_survey(const Analysis *analysis, uint32_t first, uint32_t last);
void seed_survey_text(Buffer *out, const SeedSurvey *survey);
void seed_survey_json(JsonWriter *json, const SeedSurvey *survey);
void seed_survey_csv(Buffer *out, const Analysis *analysis, const SeedSurvey *survey);

/* One level and all that was asked about it. The last three are NULL unless they were asked for. */
typedef struct {
    const Analysis *analysis;
    const SkillPanel *panel;
    const RouteGraph *routes;
    const Comparison *results;
    const SeedSurvey *seeds;
} Inspection;

/* With `obstacles`, each chunk is followed by a line for every press in it. */
void inspect_text(Buffer *out, const Inspection *inspection, bool obstacles);
void inspect_text_key(Buffer *out, bool routes);
void inspect_text_routes(Buffer *out, const RouteGraph *graph);

void inspect_json(JsonWriter *json, const Inspection *inspection);

extern const char *const INSPECT_LANE_NAMES[LANE_COUNT];

#endif
