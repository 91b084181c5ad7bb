/* A designer's own curve for Endless. docs/mode-design.md describes the file. */
#ifndef FEATURES_ENDLESS_CURVE_FILE_H
#define FEATURES_ENDLESS_CURVE_FILE_H

#include "features/endless/rules/plan.h"
#include "store/json.h"

/* Sets the plan's own stages, and leaves the rest of it alone. */
bool curve_file_read(const JsonValue *root, EndlessPlan *plan, Error *error);
bool curve_file_load(const char *path, EndlessPlan *plan, Error *error);

#endif
