/* The cohort's figures as JSON. */
#ifndef STORE_COHORT_JSON_H
#define STORE_COHORT_JSON_H

#include "store/json_writer.h"
#include "study/cohort.h"

/* One object, under `key`. */
void cohort_write_json(JsonWriter *writer, const char *key, const Cohort *cohort);

#endif
