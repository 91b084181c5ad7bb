/* While a server is closed for maintenance, a file in its data folder holds what players are told.
 * It is not in the database, which may be the thing that needs the work. */
#ifndef FEATURES_HOST_STORE_MAINTENANCE_H
#define FEATURES_HOST_STORE_MAINTENANCE_H

#include "store/paths.h"
#include "store/presence.h"

/* With `text` NULL it opens the server again. */
bool maintenance_set(const Paths *paths, const char *text, Error *error);
bool maintenance_is_on(const Paths *paths, char text[ORDER_TEXT_BYTES]);

#endif
