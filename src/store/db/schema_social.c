/* Format 1 of the tables for playing with others. */
#include "store/db/schema.h"

const char *const SCHEMA_1_SOCIAL[] = {
    NULL,
};
