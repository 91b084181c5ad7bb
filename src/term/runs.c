#include "term/runs.h"

#include <stdlib.h>

#include "base/memory.h"

/* The queue keeps the runs of each pen together, so the search can stop after this many. */
enum { RUNS_COMPARED = 32 };

void run_queue_free(RunQueue *queue) {
    free(queue->runs);
    *queue = (RunQueue){0};
}

static int32_t *last_of_group(RunQueue *queue, Pen pen) {
    return &queue->last_of[pen * UINT64_C(0x9E3779B97F4A7C15) >> (64 - RUN_GROUP_BITS)];
}

void run_queue_add(RunQueue *queue, CellRun run) {
    const CellRun *newest = run_queue_newest(queue);
    /* Blanks go with whatever was added just before them, since the cursor will be near. */
    if (run.blank && newest != NULL && pen_on_blank(newest->pen) == run.pen) {
        run.pen = newest->pen;
    }
    const int32_t place = ++queue->count;
    if (queue->runs == NULL || (size_t)place >= queue->capacity) {
        queue->runs =
            memory_reserve(queue->runs, &queue->capacity, (size_t)place + 1, sizeof(CellRun));
    }
    int32_t *last_of_pen = last_of_group(queue, run.pen);
    const int32_t after = *last_of_pen != 0 ? *last_of_pen : queue->last;
    int32_t *link = after != 0 ? &queue->runs[after].next : &queue->first;
    run.next = *link;
    queue->runs[place] = run;
    *link = place;
    *last_of_pen = place;
    queue->last = run.next == 0 ? place : queue->last;
}

const CellRun *run_queue_take(RunQueue *queue, Cursor cursor, Pen pen) {
    if (queue->first == 0) {
        queue->count = 0;
        queue->last = 0;
        return NULL;
    }
    int32_t *best = &queue->first;
    int32_t least = INT32_MAX;
    Pen priced = pen;
    int32_t price = 0;
    int32_t *link = &queue->first;
    for (int32_t i = 0; i < RUNS_COMPARED && *link != 0 && least > 1; i++) {
        CellRun *run = &queue->runs[*link];
        const Pen wanted = run->blank ? pen_for_blanks(pen, run->pen) : run->pen;
        if (wanted != priced) {
            priced = wanted;
            price = pen_switch_cost(pen, wanted);
        }
        if (price < least) {
            const int32_t cost = price + cursor_move_cost(cursor, (Cursor){run->start, run->y});
            best = cost < least ? link : best;
            least = cost < least ? cost : least;
        }
        link = &run->next;
    }
    const CellRun *taken = &queue->runs[*best];
    *best = taken->next;
    *last_of_group(queue, taken->pen) = 0;
    return taken;
}
