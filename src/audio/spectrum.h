/* The power at each frequency in a short stretch of sound, through kissfft. */
#ifndef AUDIO_SPECTRUM_H
#define AUDIO_SPECTRUM_H

#include <stdint.h>

#include "base/error.h"

typedef struct Spectrum Spectrum;

/* For stretches of `size` samples, an even number. Returns NULL if kissfft is missing. */
Spectrum *spectrum_new(int32_t size, Error *error);
/* Returns size / 2 + 1 powers, valid until the next call. The samples go through a Hann window, and
 * a sine wave of full scale has a power of about 1. */
const float *spectrum_measure(Spectrum *spectrum, const float *samples);
/* `spectrum` may be NULL. */
void spectrum_free(Spectrum *spectrum);

#endif
