/* Temporary folders for tests. Whatever goes wrong here fails the test. */
#ifndef SUPPORT_SCRATCH_H
#define SUPPORT_SCRATCH_H

#include <stdbool.h>

typedef struct {
    char text[1024];
} ScratchPath;

/* A new empty folder. It is removed when the test program exits, even after a failure. */
ScratchPath scratch_folder(void);
/* The same, where other users can reach it too if its own permissions let them. */
ScratchPath scratch_reachable_folder(void);

ScratchPath scratch_join(const ScratchPath *folder, const char *name);
/* Writes a file, and any folders that `name` passes through. */
ScratchPath scratch_write(const ScratchPath *folder, const char *name, const char *text);
/* The caller frees the text. */
char *scratch_read(const char *path);
bool scratch_exists(const char *path);

/* A file of the source tree, such as "levels/first-steps.json". */
ScratchPath scratch_source(const char *name);

#endif
