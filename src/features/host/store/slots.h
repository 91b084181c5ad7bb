/* Counts the players of a server. A slot is a lock on one byte of a file in the data folder, so
 * the system frees it however its process ends, and no count can go stale. */
#ifndef FEATURES_HOST_STORE_SLOTS_H
#define FEATURES_HOST_STORE_SLOTS_H

#include <stdint.h>
#include <sys/types.h>

#include "store/paths.h"

enum { SLOTS_MOST = 4096 };

#define SLOTS_FILE_NAME "seats.lock"
/* The group whose one slot is held while a backup is restored. */
#define SLOTS_RESTORING "restoring"

typedef struct {
    int fd;
} Slots;

typedef enum { SLOT_TAKEN, SLOT_NONE_FREE, SLOT_FAILED } SlotResult;

/* Makes the data folder if need be. Once a process: closing any copy frees all its slots. */
bool slots_open(Slots *slots, const Paths *paths, Error *error);
/* False if the folder has never been a server's. */
bool slots_open_existing(Slots *slots, const Paths *paths);
void slots_close(Slots *slots);

/* Takes the first free one of the `count` slots in the group of this name. Sets the error for
 * SLOT_FAILED only. `number` may be NULL. */
SlotResult slots_take(const Slots *slots, const char *group, int32_t count, int32_t *number,
                      Error *error);
/* For a slot that has to pass through exec and fork, as those above do not. Each is a file of its
 * own, which is held until the last process that inherits it ends. False if none could be taken. */
bool slots_take_inherited(const Paths *paths, const char *group, int32_t count);
/* The other process that has this slot: 0 if there is none, and -1 if it cannot be told which. */
pid_t slots_holder(const Slots *slots, const char *group, int32_t number);

#endif
