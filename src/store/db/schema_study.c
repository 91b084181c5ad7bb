/* Format 1 of the tables for studies. */
#include "store/db/schema.h"

const char *const SCHEMA_1_STUDY[] = {
    NULL,
};
