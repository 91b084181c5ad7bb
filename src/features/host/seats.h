/* Counts the players of a server. A seat is a lock on one byte of a file in the data folder, so
 * the system frees it however its process ends, and no count can go stale. */
#ifndef FEATURES_HOST_SEATS_H
#define FEATURES_HOST_SEATS_H

#include <stdint.h>
#include <sys/types.h>

#include "store/paths.h"

enum { SEATS_MOST = 4096 };

typedef struct {
    int fd;
} Seats;

typedef enum { SEAT_TAKEN, SEAT_NONE_FREE, SEAT_FAILED } SeatResult;

/* Makes the data folder if need be. Once a process: closing any copy frees all its seats. */
bool seats_open(Seats *seats, const Paths *paths, Error *error);
void seats_close(Seats *seats);

/* Takes the first free one of the `count` seats in the row of this name. Sets the error for
 * SEAT_FAILED only. `number` may be NULL. */
SeatResult seats_take(const Seats *seats, const char *row, int32_t count, int32_t *number,
                      Error *error);
/* The other process that has this seat: 0 if there is none, and -1 if it cannot be told which. */
pid_t seats_holder(const Seats *seats, const char *row, int32_t number);

#endif
