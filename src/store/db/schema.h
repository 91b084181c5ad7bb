/* The formats of the database. A format that has been released never changes. To change the tables,
 * add one step at the end of SCHEMA_STEPS in schema.c: the format is the number of steps. */
#ifndef STORE_DB_SCHEMA_H
#define STORE_DB_SCHEMA_H

#include "store/db/db.h"

/* SQL scripts that take a file from the format before to the next. The list ends in NULL. */
typedef const char *const *SchemaStep;

extern const SchemaStep SCHEMA_STEPS[];
extern const int32_t SCHEMA_FORMAT;

extern const char *const SCHEMA_1[];

typedef enum { SCHEMA_UNREAD, SCHEMA_FOREIGN, SCHEMA_OURS } SchemaKind;

/* An empty file is ours, and of format 0. */
SchemaKind schema_inspect(Db *db, int32_t *format);

/* Takes the database to format `count` in one transaction, unless another copy just has. */
bool schema_upgrade(Db *db, const SchemaStep *steps, int32_t count);

/* Makes a write that changes nothing. Failing does no harm. */
void schema_touch(Db *db);

#endif
