/* Where saved data and the shipped levels live. */
#ifndef STORE_PATHS_H
#define STORE_PATHS_H

#include <stdbool.h>

#include "base/error.h"

enum { PATH_BYTES = 4096 };

typedef struct {
    char data[PATH_BYTES];    /* need not exist yet; empty if the user has no home folder */
    char shipped[PATH_BYTES]; /* the folder of shipped levels */
    char program[PATH_BYTES]; /* the executable, as an absolute path; empty if unknown */
} Paths;

/* `data_option` is the value of --data, or NULL: then TEMPOLANE_DATA, then the XDG data folder.
 * `program` is argv[0] or NULL, for systems that cannot say where the executable is. Makes nothing.
 */
bool paths_find(Paths *paths, const char *data_option, const char *program, Error *error);

/* The folder of shipped levels for an executable at this absolute path: that of its installation,
 * wherever that was moved; else that of the source tree above it; else the configured one. */
void paths_shipped_for(const char *executable, char out[PATH_BYTES]);

/* The path of `relative` ("levels/mine.json") in the data folder. paths_for_saving also makes the
 * folders that lead to it. */
bool paths_in_data(const Paths *paths, const char *relative, char out[PATH_BYTES], Error *error);
bool paths_for_saving(const Paths *paths, const char *relative, char out[PATH_BYTES], Error *error);

/* Writes FOLDER/NAME; false if that is too long. `out` is neither of them. */
bool paths_join(char out[PATH_BYTES], const char *folder, const char *name);

#endif
