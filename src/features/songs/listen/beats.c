/* Beats are first tracked one by one, by dynamic programming (Ellis 2007). Most recorded music has
 * one exact tempo, so an even grid replaces them if it fits as well. Otherwise they are smoothed
 * into stretches of even tempo. */
#include "features/songs/listen/beats.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "features/songs/listen/tempo.h"

enum { LEAST_BEATS = 8, PHASE_BINS = 96, CHANGE_BLOCKS = 5, COMPARED_BEATS = 24 };

/* A song whose onsets repeat less clearly than this has no beat. One at SURE_CLARITY surely has. */
static const double LEAST_CLARITY = 0.1;
static const double SURE_CLARITY = 0.4;
/* What the tracker pays for a beat of the wrong length, per square of the logarithm. */
static const double TIGHTNESS = 1500;
/* What smoothing pays for one more change of tempo, in square seconds. */
static const double CHANGE_COST = 0.0012;

typedef struct {
    double *seconds;
    int32_t count;
} Times;

typedef struct {
    double first;  /* the time of one beat */
    double period; /* in seconds */
} EvenGrid;

/* The curve places a change of tempo only roughly, so near one either tempo is allowed. */
static double best_step_back(const TempoCurve *curve, const double *totals, const double *logs,
                             int32_t frame, int32_t *from) {
    double best = frame < curve->periods[0] ? 0 : -HUGE_VAL;
    double tried = 0;
    *from = -1;
    for (int32_t shift = -CHANGE_BLOCKS; shift <= CHANGE_BLOCKS; shift += CHANGE_BLOCKS) {
        const int32_t block = frame / TEMPO_BLOCK_FRAMES;
        const double here = curve->periods[block];
        const double other = curve->periods[clamp_i32(block + shift, 0, curve->count - 1)];
        const double period = fabs(other / here - 1) > 0.05 ? other : here;
        if (period == tried) {
            continue;
        }
        tried = period;
        const double wanted = log(period);
        for (int32_t step = (int32_t)(period * 0.7); step <= period * 1.4 && step <= frame;
             step++) {
            const double off = logs[step] - wanted;
            const double total = totals[frame - step] - TIGHTNESS * off * off;
            if (total > best) {
                best = total;
                *from = frame - step;
            }
        }
    }
    return *from < 0 ? 0 : best;
}

static Times track_beats(const Hearing *hearing, const TempoCurve *curve) {
    enum { LONGEST_STEP = 1024 };
    const int32_t count = hearing->last_frame + 1;
    double logs[LONGEST_STEP];
    for (int32_t step = 0; step < LONGEST_STEP; step++) {
        logs[step] = log(max_i32(step, 1));
    }
    double *totals = memory_new((size_t)count, sizeof(double));
    int32_t *before = memory_new((size_t)count, sizeof(int32_t));
    int32_t last = 0;
    for (int32_t frame = 0; frame < count; frame++) {
        totals[frame] =
            hearing->onsets[frame] + best_step_back(curve, totals, logs, frame, &before[frame]);
        last = totals[frame] >= totals[last] ? frame : last;
    }
    const int32_t first = hearing->first_frame - 10;
    Times times = {0};
    for (int32_t frame = last; frame >= 0 && frame >= first; frame = before[frame]) {
        times.count++;
    }
    times.seconds = memory_new((size_t)times.count, sizeof(double));
    for (int32_t i = times.count - 1; i >= 0; i--, last = before[last]) {
        times.seconds[i] = last * hearing->frame_seconds;
    }
    free(totals);
    free(before);
    return times;
}

/* Folds the onsets over one beat, and returns how sharply they pile up on it and halfway. */
static double fold(const Hearing *hearing, const Times *onsets, EvenGrid *grid) {
    double piles[PHASE_BINS] = {0};
    for (int32_t i = 0; i < onsets->count; i++) {
        const double turns = onsets->seconds[i] / grid->period;
        const double place = (turns - floor(turns)) * PHASE_BINS;
        const double weight = hearing->onsets[hearing_frame_at(hearing, onsets->seconds[i])];
        const int32_t bin = (int32_t)place;
        piles[bin % PHASE_BINS] += weight * (1 - (place - bin));
        piles[(bin + 1) % PHASE_BINS] += weight * (place - bin);
    }
    double best = 0;
    for (int32_t bin = 0; bin < PHASE_BINS; bin++) {
        double pile = 0;
        for (int32_t near = -2; near <= 2; near++) {
            const int32_t at = bin + near + PHASE_BINS;
            pile += (3 - abs(near)) *
                    (piles[at % PHASE_BINS] + piles[(at + PHASE_BINS / 2) % PHASE_BINS] / 2);
        }
        if (pile > best) {
            best = pile;
            grid->first = grid->period * bin / PHASE_BINS;
        }
    }
    return best;
}

/* The best even grid whose period is within `slack` of the one given, as a share of it. */
static EvenGrid fit_even_grid(const Hearing *hearing, double period, double slack) {
    Times onsets = {memory_new((size_t)hearing->frame_count, sizeof(double)), 0};
    for (int32_t frame = 0; frame < hearing->frame_count; frame++) {
        if (hearing->onsets[frame] > 1 && hearing_is_onset(hearing, frame)) {
            onsets.seconds[onsets.count++] = frame * hearing->frame_seconds;
        }
    }
    /* One step moves the last beat by one frame. */
    const double step = 1.0 / (hearing->last_frame - hearing->first_frame);
    const int32_t steps = min_i32((int32_t)(slack / step), 600);
    EvenGrid best = {0, period};
    double best_pile = 0;
    for (int32_t i = -steps; i <= steps; i++) {
        EvenGrid grid = {0, period * (1 + i * step)};
        const double pile = fold(hearing, &onsets, &grid);
        if (pile > best_pile) {
            best_pile = pile;
            best = grid;
        }
    }
    /* Musicians choose whole tempos. This takes one, or half of one, if it fits about as well. */
    EvenGrid whole = {0, 120 / round(120 / best.period)};
    const double share_to_beat = fabs(whole.period / best.period - 1) <= 2 * step ? 0.85 : 0.97;
    if (slack > 0 && fold(hearing, &onsets, &whole) > share_to_beat * best_pile) {
        best = whole;
    }
    free(onsets.seconds);
    return best;
}

static Times times_of_grid(const Hearing *hearing, EvenGrid grid) {
    const double start = hearing->first_frame * hearing->frame_seconds - grid.period / 8;
    const double first = grid.first + ceil((start - grid.first) / grid.period) * grid.period;
    const double end = hearing->last_frame * hearing->frame_seconds;
    Times times = {.count = max_i32(1, (int32_t)((end - first) / grid.period) + 1)};
    times.seconds = memory_new((size_t)times.count, sizeof(double));
    for (int32_t i = 0; i < times.count; i++) {
        times.seconds[i] = first + i * grid.period;
    }
    return times;
}

/* The tracker may stray onto the off-beats, so those count as support too. */
static double support(const Hearing *hearing, double seconds, double period) {
    return hearing_onset_near(hearing, seconds) + hearing_onset_near(hearing, seconds + period / 2);
}

/* Whether the grid meets onsets about as well as the tracked beats do, all through the song. */
static bool grid_fits(const Hearing *hearing, const Times *tracked, EvenGrid grid) {
    double tracked_total = 0;
    double grid_total = 0;
    double lost = 0;
    for (int32_t first = 0; first + 1 < tracked->count; first += COMPARED_BEATS) {
        double of_tracked = 0;
        double of_grid = 0;
        for (int32_t i = first; i < first + COMPARED_BEATS && i + 1 < tracked->count; i++) {
            const double seconds = tracked->seconds[i];
            const double nearest = round((seconds - grid.first) / grid.period);
            of_tracked += support(hearing, seconds, tracked->seconds[i + 1] - seconds);
            of_grid += support(hearing, grid.first + nearest * grid.period, grid.period);
        }
        tracked_total += of_tracked;
        grid_total += of_grid;
        lost += of_grid < 0.45 * of_tracked ? of_tracked : 0;
    }
    return grid_total >= 0.8 * tracked_total && lost <= 0.035 * tracked_total;
}

/* Weighted sums for a straight line through some beats: x is the number of the beat. */
typedef struct {
    double weight;
    double x;
    double y;
    double xx;
    double xy;
    double yy;
} LineSums;

static void add_point(LineSums *sums, double x, double y, double weight) {
    sums->weight += weight;
    sums->x += weight * x;
    sums->y += weight * y;
    sums->xx += weight * x * x;
    sums->xy += weight * x * y;
    sums->yy += weight * y * y;
}

/* Returns the weighted square error. There must be two points or more. */
static double fit_line(const LineSums *sums, EvenGrid *line) {
    const double xx = sums->xx - sums->x * sums->x / sums->weight;
    const double xy = sums->xy - sums->x * sums->y / sums->weight;
    const double yy = sums->yy - sums->y * sums->y / sums->weight;
    line->period = xy / xx;
    line->first = (sums->y - line->period * sums->x) / sums->weight;
    return yy - line->period * xy;
}

/* Cuts the beats into stretches, each on a straight line, for the least error and fewest cuts. */
static void smooth(const Hearing *hearing, Times *times) {
    typedef struct {
        double cost; /* of all the beats before this end */
        int32_t start;
        EvenGrid line; /* counted from the stretch's last beat */
    } Stretch;
    Stretch *ending = memory_new((size_t)times->count + 1, sizeof *ending);
    double *weights = memory_new((size_t)times->count, sizeof(double));
    for (int32_t i = 0; i < times->count; i++) {
        weights[i] = clamp_double(hearing_onset_near(hearing, times->seconds[i]) / 6, 0.05, 1);
    }
    for (int32_t end = 1; end <= times->count; end++) {
        LineSums sums = {0};
        ending[end].cost = HUGE_VAL;
        for (int32_t start = end - 1; start >= 0; start--) {
            add_point(&sums, start - (end - 1), times->seconds[start], weights[start]);
            if (end - start >= 3) {
                EvenGrid line;
                const double cost = ending[start].cost + fit_line(&sums, &line) + CHANGE_COST;
                if (cost < ending[end].cost) {
                    ending[end] = (Stretch){cost, start, line};
                }
            }
        }
    }
    for (int32_t end = times->count; end > 0; end = ending[end].start) {
        for (int32_t i = ending[end].start; i < end; i++) {
            times->seconds[i] = ending[end].line.first + (i - (end - 1)) * ending[end].line.period;
        }
    }
    free(weights);
    free(ending);
}

/* The middle length of 16 beats in a row, which is finer than the frames that beats fall on. */
static double usual_period(const Times *times) {
    const int32_t span = min_i32(16, times->count - 1);
    const int32_t count = times->count - span;
    double *periods = memory_new((size_t)count, sizeof(double));
    for (int32_t i = 0; i < count; i++) {
        periods[i] = (times->seconds[i + span] - times->seconds[i]) / span;
    }
    qsort(periods, (size_t)count, sizeof(double), compare_doubles);
    const double usual = periods[count / 2];
    free(periods);
    return usual;
}

/* Returns no beats if too few can be tracked. */
static Times find_by_ear(const Hearing *hearing, const TempoCurve *curve) {
    Times times = track_beats(hearing, curve);
    if (times.count < LEAST_BEATS) {
        times.count = 0;
        return times;
    }
    const EvenGrid grid = fit_even_grid(hearing, usual_period(&times), 0.008);
    if (grid_fits(hearing, &times, grid)) {
        free(times.seconds);
        return times_of_grid(hearing, grid);
    }
    smooth(hearing, &times);
    return times;
}

/* Moves all the beats by the least that puts one of them, or the beat before them all, there. */
static void move_onto(Times *times, double seconds) {
    int32_t nearest = 0;
    for (int32_t i = 1; i < times->count; i++) {
        if (fabs(times->seconds[i] - seconds) < fabs(times->seconds[nearest] - seconds)) {
            nearest = i;
        }
    }
    const int32_t pair = min_i32(nearest, times->count - 2);
    const double shift = remainder(seconds - times->seconds[nearest],
                                   times->seconds[pair + 1] - times->seconds[pair]);
    for (int32_t i = 0; i < times->count; i++) {
        times->seconds[i] += shift;
    }
}

bool beats_find(const Hearing *hearing, RhythmHints hints, Rhythm *rhythm) {
    Times times = {0};
    if (hints.bpm > 0) {
        times = times_of_grid(hearing, fit_even_grid(hearing, 60 / hints.bpm, 0));
        rhythm->confidence = 1;
        rhythm->has_given_tempo = true;
    } else {
        const TempoCurve curve = tempo_follow(hearing);
        rhythm->confidence = clamp_double(curve.clarity / SURE_CLARITY, 0, 1);
        if (curve.clarity >= LEAST_CLARITY) {
            times = find_by_ear(hearing, &curve);
        }
        free(curve.periods);
    }
    if (times.count < 2) {
        free(times.seconds);
        return false;
    }
    if (hints.has_offset) {
        move_onto(&times, hints.offset);
    }
    rhythm->beat_count = times.count;
    rhythm->beats = memory_new((size_t)times.count + 1, sizeof(Beat));
    for (int32_t i = 0; i < times.count; i++) {
        rhythm->beats[i].seconds = times.seconds[i];
    }
    rhythm->beats[times.count].seconds =
        2 * times.seconds[times.count - 1] - times.seconds[times.count - 2];
    free(times.seconds);
    return true;
}
