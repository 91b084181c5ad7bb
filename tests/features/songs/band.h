/* Makes songs whose beats are known, as WAV files. Each has a quiet verse and a loud chorus of
 * eight bars, in turn. The chorus holds a long note through the first half of every bar. */
#ifndef FEATURES_SONGS_BAND_H
#define FEATURES_SONGS_BAND_H

#include <stdbool.h>
#include <stdint.h>

enum { BAND_SECTION_BEATS = 32 };

typedef struct {
    int32_t beats;
    double bpm;
    double last_bpm;     /* 0 for a steady tempo */
    int32_t change_beat; /* where it jumps to `last_bpm`; 0 to drift there instead */
    double silence;      /* seconds before the first beat */
    bool is_swung;
} BandPlan;

/* A beat may have a fraction. */
double band_seconds_at(const BandPlan *plan, double beat);
/* How far a time is from the nearest beat, or half or quarter of one; with swing, from a third. */
double band_distance_to_grid(const BandPlan *plan, double seconds);
void band_record(const BandPlan *plan, const char *path);
/* Writes mono samples from -1 to 1 at SOUND_RATE. */
void band_write_wav(const float *samples, int32_t count, const char *path);

#endif
