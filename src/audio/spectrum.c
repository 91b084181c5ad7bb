#include "audio/spectrum.h"

#include <stddef.h>

#ifdef HAVE_SONGS

#include <kiss_fftr.h>
#include <math.h>
#include <stdlib.h>

#include "audio/loader.h"
#include "base/memory.h"

struct Spectrum {
    void (*transform)(kiss_fftr_cfg plan, const float *samples, kiss_fft_cpx *bins);
    kiss_fftr_cfg plan;
    int32_t size;
    float *window;
    float *windowed;
    kiss_fft_cpx *bins;
    float *power;
};

Spectrum *spectrum_new(int32_t size, Error *error) {
    static const char *const NAMES[] = {"libkissfft-float.so.131", "libkissfft-float.so",
                                        "libkissfft-float.dylib",
                                        "/opt/homebrew/lib/libkissfft-float.dylib", NULL};
    kiss_fftr_cfg (*make_plan)(int size, int is_inverse, void *memory, size_t *bytes) = NULL;
    Spectrum *spectrum = memory_new(1, sizeof *spectrum);
    const LoadedFunction functions[] = {
        {"kiss_fftr_alloc", &make_plan}, {"kiss_fftr", &spectrum->transform}, {0}};
    if (!loader_open(NAMES, functions)) {
        free(spectrum);
        error_set(error, "listening to songs needs kissfft (Debian: libkissfft-float131)");
        return NULL;
    }
    size_t bytes = 0;
    make_plan(size, 0, NULL, &bytes);
    spectrum->plan = make_plan(size, 0, memory_new(bytes, 1), &bytes);
    spectrum->size = size;
    spectrum->window = memory_new((size_t)size, sizeof(float));
    spectrum->windowed = memory_new((size_t)size, sizeof(float));
    spectrum->bins = memory_new((size_t)size / 2 + 1, sizeof(kiss_fft_cpx));
    spectrum->power = memory_new((size_t)size / 2 + 1, sizeof(float));
    for (int32_t i = 0; i < size; i++) {
        spectrum->window[i] = (float)((1 - cos(2 * M_PI * (i + 0.5) / size)) * 2 / size);
    }
    return spectrum;
}

const float *spectrum_measure(Spectrum *spectrum, const float *samples) {
    for (int32_t i = 0; i < spectrum->size; i++) {
        spectrum->windowed[i] = samples[i] * spectrum->window[i];
    }
    spectrum->transform(spectrum->plan, spectrum->windowed, spectrum->bins);
    for (int32_t i = 0; i <= spectrum->size / 2; i++) {
        const kiss_fft_cpx bin = spectrum->bins[i];
        spectrum->power[i] = bin.r * bin.r + bin.i * bin.i;
    }
    return spectrum->power;
}

void spectrum_free(Spectrum *spectrum) {
    if (spectrum == NULL) {
        return;
    }
    free(spectrum->plan);
    free(spectrum->window);
    free(spectrum->windowed);
    free(spectrum->bins);
    free(spectrum->power);
    free(spectrum);
}

#else

Spectrum *spectrum_new(int32_t size, Error *error) {
    (void)size;
    error_set(error, "this build has no kissfft");
    return NULL;
}

/* No Spectrum is ever made in this build. */
const float *spectrum_measure(Spectrum *spectrum, const float *samples) {
    (void)spectrum;
    (void)samples;
    return NULL;
}

void spectrum_free(Spectrum *spectrum) {
    (void)spectrum;
}

#endif
