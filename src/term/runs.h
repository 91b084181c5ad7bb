/* The runs of cells that a frame changes, and the order in which to paint them. Most bytes of a
 * frame move the cursor or change the pen, so each next run is the one that is cheapest to reach.
 */
#ifndef TERM_RUNS_H
#define TERM_RUNS_H

#include "term/cursor.h"
#include "term/pen.h"

/* Neighbouring cells to be written with one pen. */
typedef struct {
    int32_t y;
    int32_t start;
    int32_t end;
    Pen pen;
    bool blank;   /* any pen with the same background will do */
    int32_t next; /* in the queue */
} CellRun;

enum { RUN_GROUP_BITS = 8, RUN_GROUPS = 1 << RUN_GROUP_BITS };

/* A zeroed one is empty and ready. Places in the queue count from 1, and 0 is none. */
typedef struct {
    CellRun *runs;
    size_t capacity;
    int32_t count;
    int32_t first;
    /* The last run of each pen. Pens that share a hash share a group, at a cost in bytes. */
    int32_t last_of[RUN_GROUPS];
    int32_t last;
} RunQueue;

void run_queue_free(RunQueue *queue);

/* Add all of a frame's runs from top to bottom, and then take them until NULL comes back. */
void run_queue_add(RunQueue *queue, CellRun run);
const CellRun *run_queue_take(RunQueue *queue, Cursor cursor, Pen pen);

/* The one that was added last, which may still be lengthened, or NULL. */
static inline CellRun *run_queue_newest(const RunQueue *queue) {
    return queue->count > 0 ? &queue->runs[queue->count] : NULL;
}

#endif
