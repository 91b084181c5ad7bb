/* Lets long work say how far it has got, without knowing who listens. */
#ifndef BASE_METER_H
#define BASE_METER_H

#include <stddef.h>

typedef struct {
    void (*step)(void *self);
    void *self;
} Meter;

/* One more unit of the work is done. A zeroed meter does nothing. */
static inline void meter_step(Meter meter) {
    if (meter.step != NULL) {
        meter.step(meter.self);
    }
}

#endif
