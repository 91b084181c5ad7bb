/* The three challenge levels of each UTC day. They follow from the date by integer draws alone, so
 * every machine has the same ones. */
#ifndef FEATURES_SOCIAL_RULES_DAILY_H
#define FEATURES_SOCIAL_RULES_DAILY_H

#include <stdint.h>

#include "game/level/template.h"

enum { DAILY_COUNT = 3, DAY_S = 86400, DATE_TEXT_BYTES = 16, DAILY_NAME_BYTES = 32 };

/* Days since 1970-01-01 UTC. */
int32_t daily_day(int64_t unix_s);
/* "2026-12-21". Returns `out`. */
const char *daily_date(int32_t day, char out[DATE_TEXT_BYTES]);

/* "Easy Hurdles": a level's name without its date. Returns `out`. */
const char *daily_name(int32_t day, int32_t grade, char out[DAILY_NAME_BYTES]);
/* The generator that makes the challenges of a day. A past day's never changes. */
int32_t daily_generator(int32_t day);
/* `grade` is below DAILY_COUNT. The template owns nothing. */
Template daily_level(int32_t day, int32_t grade);
/* The same, by another generator than the day's own. */
Template daily_level_by(int32_t generator, int32_t day, int32_t grade);

#endif
