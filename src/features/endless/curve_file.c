#include "features/endless/curve_file.h"

#include <stdio.h>

#include "base/number.h"
#include "features/endless/rules/patch.h"
#include "store/known_keys.h"

enum { CURVE_FORMAT = 1 };

/* Nothing is ever written back to this file, so a misspelt key would only be lost. */
static bool check_keys(const JsonValue *object, const KnownKeys *known, const char *allowed,
                       Error *error) {
    if (!json_expect(object, JSON_OBJECT, error)) {
        return false;
    }
    for (int32_t i = 0; i < json_count(object); i++) {
        const JsonValue *member = json_at(object, i);
        if (key_is_unknown(member, known) && key_deserves_warning(member)) {
            return json_fail(member, error, "unknown field; here a curve has %s", allowed);
        }
    }
    return true;
}

static bool read_milli(const JsonValue *value, int32_t least, int32_t most, int32_t *out,
                       Error *error) {
    if (value == NULL) {
        return true;
    }
    int64_t milli = 0;
    if (!text_parse_fixed_trimmed(json_literal(value), 3, &milli, NULL) || milli < least ||
        milli > most) {
        char allowed[64];
        snprintf(allowed, sizeof allowed, "a number from %d to %d", (int)(least / 1000),
                 (int)(most / 1000));
        return json_refuse(value, allowed, error);
    }
    *out = (int32_t)milli;
    return json_unique(value, error);
}

/* The given points are spread evenly over the stage, and joined by straight lines. */
static bool read_points(const JsonValue *list, OwnStage *stage, Error *error) {
    int32_t given[CURVE_POINTS] = {0};
    if (!json_array(list, 1, CURVE_POINTS, error)) {
        return false;
    }
    const int32_t last = json_count(list) - 1;
    for (int32_t i = 0; i <= last; i++) {
        if (!read_milli(json_at(list, i), 0, OWN_MOST_MILLI, &given[i], error)) {
            return false;
        }
    }
    for (int32_t i = 0; i < CURVE_POINTS; i++) {
        const int32_t from = i * last / (CURVE_POINTS - 1);
        const int32_t rise = given[min_i32(from + 1, last)] - given[from];
        stage->points_milli[i] =
            given[from] + rise * (i * last % (CURVE_POINTS - 1)) / (CURVE_POINTS - 1);
    }
    return true;
}

static bool read_stage(const JsonValue *object, OwnStage *stage, Error *error) {
    static const KnownKeys KEYS = {{"points", "bpm", "theme"}, 3};
    const char *themes[PATCH_THEME_COUNT];
    for (int32_t i = 0; i < PATCH_THEME_COUNT; i++) {
        themes[i] = PATCH_THEMES[i].name;
    }
    int32_t theme = -1;
    *stage = (OwnStage){0};
    const bool ok =
        check_keys(object, &KEYS, "points, bpm and theme", error) &&
        json_require(object, "points", error) &&
        read_points(json_get(object, "points"), stage, error) &&
        read_milli(json_get(object, "bpm"), OWN_LEAST_BPM_MILLI, BPM_MAX_MILLI, &stage->bpm_milli,
                   error) &&
        json_choice(json_get(object, "theme"), themes, PATCH_THEME_COUNT, &theme, error);
    stage->theme = theme + 1;
    return ok;
}

bool curve_file_read(const JsonValue *root, EndlessPlan *plan, Error *error) {
    static const KnownKeys KEYS = {{"format", "name", "stages"}, 3};
    const JsonValue *stages = json_get(root, "stages");
    int32_t format = CURVE_FORMAT;
    bool ok = json_version(json_get(root, "format"), CURVE_FORMAT, &format, error) &&
              check_keys(root, &KEYS, "format, name and stages", error) &&
              json_require(root, "stages", error) && json_array(stages, 1, OWN_MOST_STAGES, error);
    for (int32_t i = 0; ok && i < json_count(stages); i++) {
        ok = read_stage(json_at(stages, i), &plan->own[i], error);
    }
    plan->own_count = ok ? json_count(stages) : 0;
    return ok;
}

bool curve_file_load(const char *path, EndlessPlan *plan, Error *error) {
    JsonDocument *document = json_read_file(path, error);
    const bool ok = document != NULL && curve_file_read(json_root(document), plan, error);
    json_free(document);
    return ok;
}
