/* The formats of the database. A format that has been released never changes: a change is a new
 * step at the end of SCHEMA_STEPS, which takes a file of the format before it forward. */
#ifndef STORE_DB_SCHEMA_H
#define STORE_DB_SCHEMA_H

#include "store/db/db.h"

enum { SCHEMA_FORMAT = 1, SCHEMA_MOST_PARTS = 8 };

/* Each part is a list of SQL scripts that ends in NULL. */
typedef struct {
    const char *const *parts[SCHEMA_MOST_PARTS];
} SchemaStep;

extern const SchemaStep SCHEMA_STEPS[SCHEMA_FORMAT];

/* The parts of format 1, each in its own file. */
extern const char *const SCHEMA_1_PROFILE[];
extern const char *const SCHEMA_1_SOCIAL[];
extern const char *const SCHEMA_1_STUDY[];
extern const char *const SCHEMA_1_HOST[];

typedef enum { SCHEMA_UNREAD, SCHEMA_FOREIGN, SCHEMA_OURS } SchemaKind;

/* An empty file is ours, and of format 0. */
SchemaKind schema_inspect(Db *db, int32_t *format);

/* Takes the database to format `count` in one transaction, unless another copy just has. */
bool schema_upgrade(Db *db, const SchemaStep *steps, int32_t count);

/* Makes a write that changes nothing. Failing does no harm. */
void schema_touch(Db *db);

#endif
