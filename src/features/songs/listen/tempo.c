#include "features/songs/listen/tempo.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"

enum {
    TEMPOS = 256, /* candidates, half a percent apart: 58 to 207 BPM */
    LAGS = 840,   /* frames; enough for four beats at the slowest */
    REACH = 4,    /* a block is judged together with this many on either side */
    MOST_DRIFT = 4,
};

static const double SLOWEST_BPM = 58;
static const double TEMPO_STEP = 1.005;
/* What the path of tempos pays, in seconds of having the wrong tempo. */
static const double DRIFT_COST = 0.012;
static const double JUMP_COST = 1.6;
/* Tempos that fit at least this well, compared with the best, are nearly equal. Otherwise a
 * passage that stresses another pulse, such as every third quaver, would change the tempo. */
static const double GOOD_ENOUGH = 0.62;

/* The sums for one block, which add up over a window of blocks. */
typedef struct {
    float products[LAGS];      /* the autocorrelation */
    float waves[TEMPOS][2][2]; /* the cosine and sine parts at the tempo and at twice the tempo */
    float total;
} BlockSums;

static double bpm_of(int32_t tempo) {
    return SLOWEST_BPM * pow(TEMPO_STEP, tempo);
}

static void sum_block(const Hearing *hearing, const float *centred, const double *periods,
                      int32_t block, BlockSums *sums) {
    const int32_t first = block * TEMPO_BLOCK_FRAMES;
    const int32_t end = min_i32(first + TEMPO_BLOCK_FRAMES, hearing->frame_count);
    for (int32_t frame = first; frame < end; frame++) {
        const float onset = hearing->onsets[frame];
        if (onset == 0) {
            continue;
        }
        sums->total += onset;
        for (int32_t lag = 0; lag < LAGS; lag++) {
            sums->products[lag] += onset * (centred[frame + lag] + centred[frame - lag]);
        }
    }
    for (int32_t tempo = 0; tempo < TEMPOS; tempo++) {
        const double step = 2 * M_PI / periods[tempo];
        const double step_cos = cos(step);
        const double step_sin = sin(step);
        double x = cos(step * first);
        double y = sin(step * first);
        float(*waves)[2] = sums->waves[tempo];
        for (int32_t frame = first; frame < end; frame++) {
            const double onset = hearing->onsets[frame];
            waves[0][0] += (float)(onset * x);
            waves[0][1] += (float)(onset * y);
            waves[1][0] += (float)(onset * (x * x - y * y));
            waves[1][1] += (float)(onset * 2 * x * y);
            const double next_x = x * step_cos - y * step_sin;
            y = x * step_sin + y * step_cos;
            x = next_x;
        }
    }
}

static BlockSums sum_window(const BlockSums *blocks, int32_t count, int32_t centre) {
    BlockSums window = {0};
    for (int32_t i = max_i32(0, centre - REACH); i <= min_i32(centre + REACH, count - 1); i++) {
        for (int32_t lag = 0; lag < LAGS; lag++) {
            window.products[lag] += blocks[i].products[lag];
        }
        for (int32_t tempo = 0; tempo < TEMPOS; tempo++) {
            for (int32_t part = 0; part < 4; part++) {
                window.waves[tempo][part / 2][part % 2] +=
                    blocks[i].waves[tempo][part / 2][part % 2];
            }
        }
        window.total += blocks[i].total;
    }
    return window;
}

static double correlation(const BlockSums *window, double lag) {
    const int32_t below = min_i32((int32_t)lag, LAGS - 2);
    const double share = lag - below;
    const double product =
        window->products[below] * (1 - share) + window->products[below + 1] * share;
    return product / (window->products[0] + 1e-6);
}

/* How well the onsets repeat after a beat and after a bar of four or three beats. */
static double repetition(const BlockSums *window, double period) {
    const double beat = correlation(window, period);
    const double in_four = correlation(window, 2 * period) + correlation(window, 4 * period);
    const double in_three = 1.7 * correlation(window, 3 * period);
    return (beat + fmax(in_four, in_three)) / 3;
}

/* Repetition alone cannot tell a beat from one and a half beats. A true beat also divides into
 * halves or thirds, and the onsets keep in step with a wave at its frequency. */
static double fit_of(const BlockSums *window, int32_t tempo, double period) {
    const double halves = correlation(window, period / 2);
    const double thirds = 0.8 * correlation(window, period / 3);
    const float(*waves)[2] = window->waves[tempo];
    const double in_step = (hypotf(waves[0][0], waves[0][1]) + hypotf(waves[1][0], waves[1][1])) /
                           (2 * window->total + 1e-6);
    return fmax(0, repetition(window, period) + fmax(0, fmax(halves, thirds)) / 4 + in_step / 2);
}

/* People tap near 120 BPM where half or twice that would fit as well. */
static double preference(int32_t tempo) {
    const double octaves = log2(bpm_of(tempo) / 122);
    return exp(-octaves * octaves / 1.3);
}

/* A window with no clear beat, such as a silent intro, has little say. */
static void score_window(const BlockSums *window, const double *periods, double *scores) {
    double best = 1e-9;
    for (int32_t tempo = 0; tempo < TEMPOS; tempo++) {
        scores[tempo] = fit_of(window, tempo, periods[tempo]);
        best = fmax(best, scores[tempo]);
    }
    const double say = fmin(1, best / 0.45) * fmin(1, window->total / TEMPO_BLOCK_FRAMES);
    for (int32_t tempo = 0; tempo < TEMPOS; tempo++) {
        const double share = scores[tempo] / best;
        scores[tempo] = say * say * (fmin(share, GOOD_ENOUGH) + 0.12 * share * preference(tempo));
    }
}

static int32_t best_of(const double *totals) {
    int32_t best = 0;
    for (int32_t tempo = 1; tempo < TEMPOS; tempo++) {
        best = totals[tempo] > totals[best] ? tempo : best;
    }
    return best;
}

/* One step of the Viterbi algorithm: the best way to have come to each tempo. */
static void extend_paths(double *totals, const double *scores, uint8_t *came_from) {
    const int32_t leader = best_of(totals);
    double next[TEMPOS];
    for (int32_t tempo = 0; tempo < TEMPOS; tempo++) {
        double best = totals[leader] - JUMP_COST;
        came_from[tempo] = (uint8_t)leader;
        const int32_t last = min_i32(tempo + MOST_DRIFT, TEMPOS - 1);
        for (int32_t from = max_i32(0, tempo - MOST_DRIFT); from <= last; from++) {
            const double total = totals[from] - DRIFT_COST * abs(tempo - from);
            if (total > best) {
                best = total;
                came_from[tempo] = (uint8_t)from;
            }
        }
        next[tempo] = best + scores[tempo];
    }
    for (int32_t tempo = 0; tempo < TEMPOS; tempo++) {
        totals[tempo] = next[tempo];
    }
}

/* The onsets less their mean, with LAGS zeros on either side. The caller frees it. */
static float *centre_onsets(const Hearing *hearing) {
    float *padded = memory_new((size_t)hearing->frame_count + 2 * (size_t)LAGS, sizeof(float));
    const int32_t end = hearing->frame_count;
    for (int32_t first = 0; first < end; first += 2 * TEMPO_BLOCK_FRAMES) {
        const int32_t count = min_i32(2 * TEMPO_BLOCK_FRAMES, end - first);
        float mean = 0;
        for (int32_t i = first; i < first + count; i++) {
            mean += hearing->onsets[i] / (float)count;
        }
        for (int32_t i = first; i < first + count; i++) {
            padded[LAGS + i] = hearing->onsets[i] - mean;
        }
    }
    return padded;
}

/* A song that goes into half or double time keeps its beat. */
static void keep_one_octave(TempoCurve *curve) {
    double *sorted = memory_copy(curve->periods, (size_t)curve->count, sizeof(double));
    qsort(sorted, (size_t)curve->count, sizeof(double), compare_doubles);
    const double usual = sorted[curve->count / 2];
    free(sorted);
    for (int32_t i = 0; i < curve->count; i++) {
        const double octaves = log2(curve->periods[i] / usual);
        if (fabs(fabs(octaves) - 1) < 0.08) {
            curve->periods[i] /= exp2(round(octaves));
        }
    }
}

TempoCurve tempo_follow(const Hearing *hearing) {
    const int32_t count = (int32_t)divide_up(hearing->frame_count, TEMPO_BLOCK_FRAMES);
    double periods[TEMPOS];
    for (int32_t tempo = 0; tempo < TEMPOS; tempo++) {
        periods[tempo] = 60 / bpm_of(tempo) / hearing->frame_seconds;
    }
    float *padded = centre_onsets(hearing);
    BlockSums *blocks = memory_new((size_t)count, sizeof *blocks);
    for (int32_t block = 0; block < count; block++) {
        sum_block(hearing, padded + LAGS, periods, block, &blocks[block]);
    }
    free(padded);

    uint8_t(*came_from)[TEMPOS] = memory_new((size_t)count, sizeof *came_from);
    double totals[TEMPOS] = {0};
    for (int32_t block = 0; block < count; block++) {
        const BlockSums window = sum_window(blocks, count, block);
        double scores[TEMPOS];
        score_window(&window, periods, scores);
        extend_paths(totals, scores, came_from[block]);
    }

    TempoCurve curve = {.periods = memory_new((size_t)count, sizeof(double)), .count = count};
    double onset_total = 1e-6;
    int32_t tempo = best_of(totals);
    for (int32_t block = count - 1; block >= 0; block--) {
        const BlockSums window = sum_window(blocks, count, block);
        curve.periods[block] = periods[tempo];
        curve.clarity += blocks[block].total * repetition(&window, periods[tempo]);
        onset_total += blocks[block].total;
        tempo = came_from[block][tempo];
    }
    curve.clarity /= onset_total;
    free(came_from);
    free(blocks);
    keep_one_octave(&curve);
    return curve;
}
