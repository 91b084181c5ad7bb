/* Format 1 of the tables for hosting. */
#include "store/db/schema.h"

const char *const SCHEMA_1_HOST[] = {
    NULL,
};
