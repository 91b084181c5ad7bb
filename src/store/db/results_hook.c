/* What a new result means for the other players. */
#include "store/db/results.h"

void results_before_save(Db *db, Result *result, const char *replay) {
    (void)db;
    (void)replay;
    result->checked = false;
}

bool results_on_saved(Db *db, const Result *result, const char *replay) {
    (void)db;
    (void)result;
    (void)replay;
    return true;
}
