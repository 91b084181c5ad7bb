#include "features/songs/rhythm.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"

double rhythm_usual_bpm(const Rhythm *rhythm) {
    double *lengths = memory_new((size_t)rhythm->beat_count, sizeof(double));
    for (int32_t i = 0; i < rhythm->beat_count; i++) {
        lengths[i] = rhythm->beats[i + 1].seconds - rhythm->beats[i].seconds;
    }
    qsort(lengths, (size_t)rhythm->beat_count, sizeof(double), compare_doubles);
    const double usual = lengths[rhythm->beat_count / 2];
    free(lengths);
    return 60 / usual;
}

void rhythm_free(Rhythm *rhythm) {
    free(rhythm->beats);
    free(rhythm->accents);
    free(rhythm->sections);
    *rhythm = (Rhythm){0};
}
