/* Adaptive play makes each level for the player who is about to play it. Other features include
 * only this header. It also gives them the search for a level and the simulated cohort. */
#ifndef FEATURES_ADAPTIVE_ADAPTIVE_H
#define FEATURES_ADAPTIVE_ADAPTIVE_H

#include "features/adaptive/rules/cohort.h"
#include "features/adaptive/rules/next_level.h"
#include "features/adaptive/rules/person.h"
#include "store/json_writer.h"
#include "store/paths.h"
#include "ui/app.h"

/* Plays adaptive levels, one after another, until the player leaves. */
void adaptive_play(App *app);

/* Evolves a level without freezing the screen, and shows that it is at work if that takes long.
 * Returns false if the player would not wait, or the app is leaving. */
bool search_next_level(App *app, const NextLevelWish *wish, NextLevelResult *result);

/* Returns the level that the profile is to play next, and makes it first if there is none. The
 * profile owns the level. */
const Template *next_settle(Profile *profile, const Paths *paths, KeyTiming timing);

/* Loads the six shipped levels that adaptive play is compared with, and never a saved level of the
 * same name. Free them whether or not it succeeds. */
bool fixed_levels_load(const Paths *paths, Template levels[CAREER_LEVELS], Error *error);
void fixed_levels_free(Template levels[CAREER_LEVELS]);

/* Writes a cohort's tables and summary, within 80 columns. */
void cohort_describe(const Cohort *cohort, Buffer *out);
/* Writes one object, under `key`. */
void cohort_write_json(JsonWriter *writer, const char *key, const Cohort *cohort);

#endif
