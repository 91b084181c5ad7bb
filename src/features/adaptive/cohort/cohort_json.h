/* The cohort's figures as JSON. */
#ifndef FEATURES_ADAPTIVE_COHORT_COHORT_JSON_H
#define FEATURES_ADAPTIVE_COHORT_COHORT_JSON_H

#include "features/adaptive/cohort/cohort.h"
#include "store/json_writer.h"

/* One object, under `key`. */
void cohort_write_json(JsonWriter *writer, const char *key, const Cohort *cohort);

#endif
