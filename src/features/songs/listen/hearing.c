#include "features/songs/listen/hearing.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "audio/spectrum.h"
#include "base/memory.h"
#include "base/number.h"
#include "features/songs/rhythm.h"
#include "store/file.h"

enum {
    WORKING_RATE = 22050, /* samples are averaged down to about this many a second */
    FRAME_RATE = 200,
    LONG_WINDOW = 4096,
    SHORT_WINDOW = 512,
    RISE_BANDS = 28,
    RISE_MEMORY = 5, /* a band's level is compared with those of up to this many frames ago */
    READ_FRAMES = 16384,
    NEAR_FRAMES = 3,
    LEAST_SECONDS = 5,
};

static const double C2_HZ = 65.406;
/* Powers, where full scale is 1. */
static const float SILENCE = 1e-8F;
/* Sounds this far below the song's recent peak count as none. */
static const float FLOOR_SHARE = 2e-4F;

struct Listener {
    Hearing hearing;
    char *path;
    SongFile *song;
    int64_t decoded; /* frames of the file */
    bool is_at_end;
    size_t frame_capacity;
    size_t slice_capacity;
    Spectrum *short_spectrum;
    Spectrum *long_spectrum;
    int32_t short_size;
    int32_t long_size;
    int32_t averaged; /* how many of the file's frames make one sample */
    double rate;
    int32_t hop;
    int32_t band_edges[RISE_BANDS + 1];
    float levels[RISE_MEMORY][RISE_BANDS];
    float peak;
    /* The samples from half a long window before the next frame on. */
    float samples[LONG_WINDOW + READ_FRAMES];
    int32_t sample_count;
    float stereo[2 * READ_FRAMES];
};

static float sum_of(const float *values, int32_t from, int32_t to) {
    float sum = 0;
    for (int32_t i = from; i < to; i++) {
        sum += values[i];
    }
    return sum;
}

/* Bands are spaced evenly in pitch, but each has at least one bin. */
static void place_bands(Listener *listener) {
    const int32_t top = listener->short_size / 2;
    listener->band_edges[0] = 1;
    for (int32_t band = 1; band <= RISE_BANDS; band++) {
        const int32_t even = (int32_t)lround(pow(top, (double)band / RISE_BANDS));
        listener->band_edges[band] = max_i32(even, listener->band_edges[band - 1] + 1);
    }
}

static HeardFrame measure_frame(Listener *listener, const float *centre) {
    /* A sound registers most as it enters the window, so the window lies mostly behind the frame.
     */
    const float *window = centre - listener->short_size * 3 / 5;
    const float *power = spectrum_measure(listener->short_spectrum, window);
    HeardFrame frame = {.power = sum_of(power, 1, listener->short_size / 2)};
    listener->peak = fmaxf(frame.power, listener->peak * 0.9995F);
    const float floor = listener->peak * FLOOR_SHARE + SILENCE / 100;
    memmove(listener->levels[1], listener->levels[0],
            (RISE_MEMORY - 1) * sizeof listener->levels[0]);
    for (int32_t band = 0; band < RISE_BANDS; band++) {
        const int32_t first = listener->band_edges[band];
        const float level = sum_of(power, first, listener->band_edges[band + 1]);
        listener->levels[0][band] = level;
        float before = 0;
        for (int32_t ago = 2; ago < RISE_MEMORY; ago++) {
            before = listener->levels[ago][band] > before ? listener->levels[ago][band] : before;
        }
        if (level > before) {
            const double hertz = first * listener->rate / listener->short_size;
            const Register where = hertz < 160    ? REGISTER_LOW
                                   : hertz < 2500 ? REGISTER_MIDDLE
                                                  : REGISTER_HIGH;
            frame.rise[where] += logf((level + floor) / (before + floor));
        }
    }
    return frame;
}

static HeardSlice measure_slice(Listener *listener, const float *window) {
    const float *power = spectrum_measure(listener->long_spectrum, window);
    const double bin_hertz = listener->rate / listener->long_size;
    const int32_t top = listener->long_size / 2;
    HeardSlice slice = {0};
    for (int32_t band = 0; band < SLICE_BANDS; band++) {
        const int32_t first = (int32_t)((40 << band) / bin_hertz);
        slice.bands[band] = sum_of(power, first, min_i32(2 * first, top));
    }
    /* A tone is a bin that stands well above those a little to either side; noise has none. */
    for (int32_t bin = (int32_t)(C2_HZ / bin_hertz); bin < top - 3; bin++) {
        if (power[bin] > power[bin - 1] && power[bin] >= power[bin + 1] &&
            power[bin] > 5 * (power[bin - 3] + power[bin + 3])) {
            const long pitch = lround(12 * log2(bin * bin_hertz / C2_HZ));
            if (pitch >= SLICE_PITCHES) {
                break;
            }
            slice.pitches[pitch > 0 ? pitch : 0] += sqrtf(power[bin]);
        }
    }
    return slice;
}

/* Measures every frame whose long window has arrived, and drops the samples that are done with. */
static void measure_waiting_samples(Listener *listener) {
    Hearing *hearing = &listener->hearing;
    int32_t start = 0;
    for (; start + listener->long_size <= listener->sample_count; start += listener->hop) {
        const float *window = &listener->samples[start];
        if (hearing->frame_count % FRAMES_PER_SLICE == 0) {
            hearing->slices = memory_reserve(hearing->slices, &listener->slice_capacity,
                                             (size_t)hearing->slice_count + 1, sizeof(HeardSlice));
            hearing->slices[hearing->slice_count++] = measure_slice(listener, window);
        }
        hearing->frames = memory_reserve(hearing->frames, &listener->frame_capacity,
                                         (size_t)hearing->frame_count + 1, sizeof(HeardFrame));
        hearing->frames[hearing->frame_count++] =
            measure_frame(listener, window + listener->long_size / 2);
    }
    listener->sample_count -= start;
    memmove(listener->samples, &listener->samples[start],
            (size_t)listener->sample_count * sizeof(float));
}

static bool start_listening(Listener *listener, Error *error) {
    const int32_t file_rate = listener->hearing.info.rate;
    listener->averaged = max_i32(1, (file_rate + WORKING_RATE / 2) / WORKING_RATE);
    listener->rate = (double)file_rate / listener->averaged;
    listener->hop = (int32_t)lround(listener->rate / FRAME_RATE);
    listener->hearing.frame_seconds = listener->hop / listener->rate;
    const int32_t shrink = listener->rate < WORKING_RATE * 2.0 / 3 ? 2 : 1;
    listener->short_size = SHORT_WINDOW / shrink;
    listener->long_size = LONG_WINDOW / shrink;
    listener->sample_count = listener->long_size / 2;
    place_bands(listener);
    listener->short_spectrum = spectrum_new(listener->short_size, error);
    listener->long_spectrum = spectrum_new(listener->long_size, error);
    return listener->short_spectrum != NULL && listener->long_spectrum != NULL;
}

static bool refuse_length(const char *path, Error *error) {
    return file_error(error, path, "is over %d minutes long, which is the most for a song",
                      SONG_MOST_MINUTES);
}

static int64_t most_frames(const Listener *listener) {
    return (int64_t)listener->hearing.info.rate * 60 * SONG_MOST_MINUTES;
}

bool listener_step(Listener *listener) {
    if (listener->is_at_end) {
        return false;
    }
    const int32_t wanted = READ_FRAMES - READ_FRAMES % listener->averaged;
    const int32_t got = song_file_read(listener->song, listener->stereo, wanted);
    const int32_t step = 2 * listener->averaged;
    for (int32_t at = 0; at + step <= 2 * got; at += step) {
        listener->samples[listener->sample_count++] =
            sum_of(listener->stereo, at, at + step) / (float)step;
    }
    measure_waiting_samples(listener);
    listener->decoded += got;
    listener->is_at_end = got < wanted || listener->decoded > most_frames(listener);
    return !listener->is_at_end;
}

double listener_share(const Listener *listener) {
    const int64_t claimed = listener->hearing.info.frames;
    return fmin(1, (double)listener->decoded /
                       (double)(claimed > 0 ? claimed : most_frames(listener)));
}

static bool check_length(const Listener *listener, Error *error) {
    const SongInfo *info = &listener->hearing.info;
    if (listener->decoded > most_frames(listener)) {
        return refuse_length(listener->path, error);
    }
    /* An MP3 file may only estimate its length, so a small shortfall means nothing. */
    if (info->is_cut || listener->decoded < info->frames - info->frames / 20) {
        const int seconds = (int)(listener->decoded / info->rate);
        return file_error(error, listener->path,
                          "is cut short or damaged: it breaks off at %d:%02d", seconds / 60,
                          seconds % 60);
    }
    return true;
}

static bool find_audible_part(Hearing *hearing, const char *path, Error *error) {
    float peak = 0;
    for (int32_t i = 0; i < hearing->frame_count; i++) {
        peak = fmaxf(peak, hearing->frames[i].power);
    }
    if (peak < SILENCE) {
        return file_error(error, path, "is silent");
    }
    const float audible = peak * 1e-4F;
    hearing->last_frame = hearing->frame_count - 1;
    while (hearing->frames[hearing->first_frame].power < audible) {
        hearing->first_frame++;
    }
    while (hearing->frames[hearing->last_frame].power < audible) {
        hearing->last_frame--;
    }
    const double seconds = (hearing->last_frame - hearing->first_frame) * hearing->frame_seconds;
    if (seconds < LEAST_SECONDS) {
        return file_error(error, path, "is too short: it has %.1f s of sound, and a song needs %d",
                          seconds, LEAST_SECONDS);
    }
    return true;
}

/* Replaces each value by the mean of those within `reach` of it. The caller frees the result. */
static float *moving_mean(const float *values, int32_t count, int32_t reach) {
    float *means = memory_new((size_t)count, sizeof(float));
    double sum = 0;
    for (int32_t i = -reach; i < count; i++) {
        sum += i + reach < count ? values[i + reach] : 0;
        sum -= i - reach > 0 ? values[i - reach - 1] : 0;
        if (i >= 0) {
            means[i] = (float)(sum / (min_i32(i + reach + 1, count) - max_i32(i - reach, 0)));
        }
    }
    return means;
}

/* Keeps what rises above the last moments, and scales it so that quiet and loud parts count alike.
 * Bass counts most and cymbals least, as cymbals often fall between the beats. */
static void find_onsets(Hearing *hearing) {
    static const float WEIGHTS[REGISTER_COUNT] = {2, 1, 0.7F};
    const int32_t count = hearing->frame_count;
    float *onsets = memory_new((size_t)count, sizeof(float));
    for (int32_t i = max_i32(0, hearing->first_frame - NEAR_FRAMES); i <= hearing->last_frame;
         i++) {
        for (int32_t each = 0; each < REGISTER_COUNT; each++) {
            onsets[i] += WEIGHTS[each] * hearing->frames[i].rise[each];
        }
    }
    float *smooth = moving_mean(onsets, count, 1);
    float *usual = moving_mean(onsets, count, FRAME_RATE / 5);
    for (int32_t i = 0; i < count; i++) {
        /* The constant leaves out the flutter of a steady tone. */
        onsets[i] = fmaxf(0, (smooth[i] + onsets[i]) / 2 - usual[i] - 0.3F);
    }
    float *around = moving_mean(onsets, count, 3 * FRAME_RATE);
    const float overall = sum_of(onsets, 0, count) / (float)count;
    for (int32_t i = 0; i < count; i++) {
        onsets[i] /= around[i] + overall / 2 + 1e-6F;
    }
    free(smooth);
    free(usual);
    free(around);
    hearing->onsets = onsets;
}

Listener *listener_start(const char *path, Error *error) {
    Listener *listener = memory_new(1, sizeof *listener);
    listener->path = memory_copy_text(path);
    listener->song = song_file_open(path, &listener->hearing.info, error);
    if (listener->song != NULL && listener->hearing.info.frames > most_frames(listener)) {
        refuse_length(path, error);
    } else if (listener->song != NULL && start_listening(listener, error)) {
        return listener;
    }
    listener_cancel(listener);
    return NULL;
}

bool listener_finish(Listener *listener, Hearing *hearing, Error *error) {
    while (listener_step(listener)) {
    }
    *hearing = (Hearing){0};
    const bool is_heard = check_length(listener, error) &&
                          find_audible_part(&listener->hearing, listener->path, error);
    if (is_heard) {
        find_onsets(&listener->hearing);
        *hearing = listener->hearing;
        listener->hearing = (Hearing){0};
    }
    listener_cancel(listener);
    return is_heard;
}

void listener_cancel(Listener *listener) {
    if (listener == NULL) {
        return;
    }
    spectrum_free(listener->short_spectrum);
    spectrum_free(listener->long_spectrum);
    song_file_close(listener->song);
    hearing_free(&listener->hearing);
    free(listener->path);
    free(listener);
}

void hearing_free(Hearing *hearing) {
    free(hearing->frames);
    free(hearing->slices);
    free(hearing->onsets);
    *hearing = (Hearing){0};
}

int32_t hearing_frame_at(const Hearing *hearing, double seconds) {
    return (int32_t)lround(
        clamp_double(seconds / hearing->frame_seconds, 0, hearing->frame_count - 1));
}

int32_t hearing_slice_at(const Hearing *hearing, double seconds) {
    const int32_t frame = hearing_frame_at(hearing, seconds);
    return min_i32((frame + FRAMES_PER_SLICE / 2) / FRAMES_PER_SLICE, hearing->slice_count - 1);
}

static float strongest_near(const Hearing *hearing, int32_t frame) {
    const int32_t last = min_i32(frame + NEAR_FRAMES, hearing->frame_count - 1);
    float strongest = 0;
    for (int32_t i = max_i32(0, frame - NEAR_FRAMES); i <= last; i++) {
        strongest = fmaxf(strongest, hearing->onsets[i]);
    }
    return strongest;
}

double hearing_onset_near(const Hearing *hearing, double seconds) {
    return strongest_near(hearing, hearing_frame_at(hearing, seconds));
}

bool hearing_is_onset(const Hearing *hearing, int32_t frame) {
    return hearing->onsets[frame] > 0 && hearing->onsets[frame] >= strongest_near(hearing, frame);
}
