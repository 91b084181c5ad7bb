/* Prints the rows of any query, under the names of its columns. Both use the rows up. */
#ifndef FEATURES_HOST_STORE_LISTING_H
#define FEATURES_HOST_STORE_LISTING_H

#include "store/db/db.h"
#include "store/json_writer.h"

/* An array of objects. */
void listing_write_json(JsonWriter *writer, const char *key, DbRows rows);
/* Writes nothing if there are no rows. */
void listing_write_table(Buffer *out, DbRows rows);

#endif
