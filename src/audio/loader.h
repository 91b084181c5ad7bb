/* Loads an optional library when it is first needed, so that a game that never uses it pays for
 * it neither at start-up nor in memory. */
#ifndef AUDIO_LOADER_H
#define AUDIO_LOADER_H

#include <stdbool.h>

/* A function to look up, and the function pointer to fill. A list ends with a zeroed one. */
typedef struct {
    const char *name;
    void *pointer;
} LoadedFunction;

/* Opens the first of `file_names`, which end with NULL, and finds every function in it. The
 * library stays loaded, because some of those that it brings in cannot be unloaded safely. */
bool loader_open(const char *const *file_names, const LoadedFunction *functions);

#endif
