#include "term/link.h"

#include <math.h>
#include <string.h>

#include "base/number.h"

enum {
    NEAR_MS = 8,         /* a shorter round trip means that the terminal is on this machine */
    NEAR_PROBE_MS = 100, /* between probes to such a terminal; each answer wakes the program */
    CLEAR_PROBE_MS = 45, /* between probes on a line with spare capacity */
    LEADING_PROBE_GAP_MS = 500,
    STARTING_ANSWERS = 3,
    PERIOD_MS = 2000,         /* the distance is the least round trip in the last two periods */
    CONGESTED_MS = 50,        /* a line that queues for longer than this is congested */
    SLACK_MS = 25,            /* the backlog allowed on a line that is not congested */
    OVERDUE_MS = 150,         /* frames stop while an answer is this much later than the distance */
    STALLED_MS = 600,         /* the line is stalled once an answer is this much later */
    SPIKE_MS = 25,            /* a delay above the usual round trip that is more than jitter */
    BURST_MS = 5,             /* input that comes within this left the terminal together */
    FENCE_MS = 1000,          /* between fences on a stalled line */
    MODEM_BYTES_PER_MS = 7,   /* the speed assumed until it is measured */
    UNMEASURED_FRAME_MS = 30, /* a terminal that never answers gets a frame this often */
    UNMEASURED_BYTES_PER_S = 16000, /* and more often while under this rate */
    UNMEASURED_CREDIT_MS = 20,
    BUDGET_CREDIT_MS = 200,
    MEASURABLE_BYTES = 250, /* a smaller frame's time on the line is lost in the jitter */
    NARROW_BYTES_PER_MS = 10,
    NARROW_PROOF_BYTES = 1500,
    NARROW_MEMORY_MS = 60000,
    WINDOW_MS = 500,
    TOO_FEW_FPS = 19,
    SLOW_WINDOWS = 2,
    EASY_WINDOWS = 4,
    MOST_EASY_WINDOWS = 128,
    RAISE_TRIAL_MS = 5000,
    /* A budget never widens, so there it is the picture that has a lull, and that will not last. */
    BUDGETED_TRIAL_MS = 60000,
};

static const double smoothing = 0.125;

static LinkQuality best_quality(const Link *link) {
    return link->budget_bytes_per_s > 0 ? QUALITY_NO_SCENERY : QUALITY_FULL;
}

void link_start(Link *link, int32_t budget_bytes_per_s, int64_t now_ms) {
    *link = (Link){
        .probed_ms = now_ms - NEAR_PROBE_MS,
        .answer_read_ms = now_ms - BURST_MS - 1,
        .frame_ms = now_ms - UNMEASURED_FRAME_MS,
        .budget_bytes_per_s = budget_bytes_per_s,
        .window = {.start_ms = now_ms,
                   .easy_windows_needed = EASY_WINDOWS,
                   .raised_ms = now_ms - BUDGETED_TRIAL_MS},
    };
    link->quality = best_quality(link);
}

static int32_t distance_ms(const Link *link) {
    return min_i32(link->least_trip_ms[0], link->least_trip_ms[1]);
}

static bool congested(const Link *link) {
    return link->trip_ms - distance_ms(link) > CONGESTED_MS;
}

static bool stalled(const Link *link, int64_t now_ms) {
    return link->measured && link->probe_count > 0 &&
           now_ms - max_i64(link->probes[0].sent_ms + distance_ms(link), link->answered_ms) >
               STALLED_MS;
}

/* When the line should have carried all that is unanswered. Jitter makes a line look slower than
 * it is, so one that is not congested is taken to be a tenth faster than measured. A congested one
 * is taken to be a tenth slower, which lets its queue empty. */
static double line_free_ms(const Link *link) {
    const double measured_ms_per_byte = link->carried_bytes > 0
                                            ? link->carrying_ms / link->carried_bytes
                                            : 1.0 / MODEM_BYTES_PER_MS;
    const double ms_per_byte = measured_ms_per_byte * (congested(link) ? 1.1 : 0.9);
    double free_ms = (double)(link->answered_ms - distance_ms(link));
    for (int32_t i = 0; i < link->probe_count; i++) {
        const Probe *probe = &link->probes[i];
        free_ms = fmax(free_ms, (double)probe->sent_ms) + probe->bytes * ms_per_byte;
    }
    return free_ms;
}

static bool may_send(const Link *link, int64_t now_ms) {
    const bool is_within_budget = link->budget_spent_ms <= (double)now_ms;
    if (link->budget_bytes_per_s > 0 && !is_within_budget) {
        return false;
    }
    if (!link->measured) {
        return is_within_budget || now_ms - link->frame_ms >= UNMEASURED_FRAME_MS;
    }
    if (link->probe_count == 0) {
        return true;
    }
    return link->probe_count < LINK_PROBES / 2 &&
           now_ms - link->probes[0].sent_ms <= distance_ms(link) + OVERDUE_MS &&
           line_free_ms(link) <= (double)(now_ms + (congested(link) ? 0 : SLACK_MS));
}

/* An obstacle that passes close by costs several times the usual frame. On a line this slow only
 * the leanest picture gets those through in time, however easy the stretches between them are. */
static bool is_narrow(const Link *link, int64_t now_ms) {
    return link->slow_frames >= 2 && link->slow_bytes >= NARROW_PROOF_BYTES &&
           now_ms - link->slow_ms < NARROW_MEMORY_MS;
}

/* A step up is a trial: each one that fails doubles the wait for the next. */
static void step_quality(Link *link, int64_t now_ms) {
    QualityWindow *window = &link->window;
    if (window->slow_windows >= SLOW_WINDOWS && link->quality < QUALITY_NO_COLOUR) {
        const int32_t trial_ms = link->budget_bytes_per_s > 0 ? BUDGETED_TRIAL_MS : RAISE_TRIAL_MS;
        const bool trial_failed = now_ms - window->raised_ms < trial_ms;
        window->easy_windows_needed =
            trial_failed ? min_i32(2 * window->easy_windows_needed, MOST_EASY_WINDOWS)
                         : EASY_WINDOWS;
        window->slow_windows = 0;
        link->quality++;
    } else if (window->easy_windows >= window->easy_windows_needed &&
               link->quality > best_quality(link) && !is_narrow(link, now_ms)) {
        window->easy_windows = 0;
        window->raised_ms = now_ms;
        link->quality--;
    }
}

static void judge_window(Link *link, int64_t now_ms) {
    QualityWindow *window = &link->window;
    const int64_t length_ms = now_ms - window->start_ms;
    if (length_ms < WINDOW_MS) {
        return;
    }
    /* A window that spans a pause or a stall says nothing of the line's speed. */
    if (length_ms < 2 * (int64_t)WINDOW_MS && window->granted > 0) {
        const bool easy = window->refused * 4 <= window->granted;
        const bool is_slow = !easy && (int64_t)window->granted * 1000 < TOO_FEW_FPS * length_ms;
        window->slow_windows = is_slow ? window->slow_windows + 1 : 0;
        window->easy_windows = easy ? window->easy_windows + 1 : 0;
        step_quality(link, now_ms);
    }
    window->start_ms = now_ms;
    window->granted = 0;
    window->refused = 0;
}

bool link_grant_frame(Link *link, int64_t now_ms) {
    judge_window(link, now_ms);
    if (is_narrow(link, now_ms)) {
        link->quality = QUALITY_NO_COLOUR;
    }
    const bool granted = may_send(link, now_ms);
    link->window.granted += granted;
    link->window.refused += !granted;
    return granted;
}

static bool add_probe(Link *link, Probe probe) {
    if (link->probe_count == LINK_PROBES) {
        return false;
    }
    link->probes[link->probe_count++] = probe;
    return true;
}

void link_send_probe(Link *link, bool fence, int64_t now_ms) {
    add_probe(link, (Probe){now_ms, 0, fence});
}

bool link_take_leading_probe(Link *link, int64_t now_ms) {
    if (!link->measured || link->trip_ms < NEAR_MS ||
        now_ms - link->leading_probe_ms < LEADING_PROBE_GAP_MS) {
        return false;
    }
    link->leading_probe_ms = now_ms;
    return add_probe(link, (Probe){now_ms, 0, false});
}

/* Frames get three quarters of a budget. The rest covers probes and bursts. */
static void spend(Link *link, size_t bytes, int64_t now_ms) {
    const bool budgeted = link->budget_bytes_per_s > 0;
    const double bytes_per_ms =
        (budgeted ? 0.75 * link->budget_bytes_per_s : UNMEASURED_BYTES_PER_S) / 1000;
    const double from_ms =
        clamp_double(link->budget_spent_ms,
                     (double)(now_ms - (budgeted ? BUDGET_CREDIT_MS : UNMEASURED_CREDIT_MS)),
                     budgeted ? INFINITY : (double)now_ms);
    link->budget_spent_ms = from_ms + (double)bytes / bytes_per_ms;
}

static int32_t probe_gap_ms(const Link *link, size_t bytes) {
    if (link->trip_ms < NEAR_MS && link->probe_count == 0) {
        return NEAR_PROBE_MS;
    }
    const bool is_clear = link->quality == QUALITY_FULL && link->slow_frames == 0 &&
                          link->trip_ms - distance_ms(link) < SLACK_MS;
    return is_clear && bytes < 2 * (size_t)MEASURABLE_BYTES ? CLEAR_PROBE_MS : 0;
}

bool link_send_frame(Link *link, size_t bytes, int64_t now_ms) {
    spend(link, bytes, now_ms);
    link->frame_ms = now_ms;
    if (!link->measured || now_ms - link->probed_ms < probe_gap_ms(link, bytes)) {
        return false;
    }
    link->probed_ms = now_ms;
    return add_probe(link, (Probe){now_ms, (int32_t)bytes, false});
}

bool link_take_fence(Link *link, int64_t now_ms) {
    if (!stalled(link, now_ms) || now_ms - link->fenced_ms < FENCE_MS) {
        return false;
    }
    link->fenced_ms = now_ms;
    add_probe(link, (Probe){now_ms, 0, true});
    return true;
}

static void drop_probes(Link *link, int32_t count) {
    link->probe_count -= count;
    memmove(link->probes, link->probes + count, (size_t)link->probe_count * sizeof(Probe));
}

static void time_trip(Link *link, int32_t trip_ms, int64_t now_ms) {
    /* An answer that waited while the program was starting says little of the line, so a quicker
     * one among the first few replaces it. */
    const bool is_starting = link->first_answers < STARTING_ANSWERS;
    link->first_answers += is_starting;
    if (!link->measured || (is_starting && trip_ms < link->usual_trip_ms)) {
        link->measured = true;
        link->usual_trip_ms = link->trip_ms = link->last_trip_ms = trip_ms;
        link->least_trip_ms[0] = link->least_trip_ms[1] = trip_ms;
        link->period_ms = now_ms;
    }
    if (now_ms - link->period_ms >= PERIOD_MS) {
        link->least_trip_ms[1] = link->least_trip_ms[0];
        link->least_trip_ms[0] = trip_ms;
        link->period_ms = now_ms;
    }
    link->least_trip_ms[0] = min_i32(link->least_trip_ms[0], trip_ms);
    link->newest_trip_ms = trip_ms;
    /* The answers that end a stall would otherwise distort the averages for seconds. */
    trip_ms = min_i32(trip_ms, distance_ms(link) + 2 * OVERDUE_MS);
    link->trip_ms += smoothing * (trip_ms - link->trip_ms);
    link->usual_trip_ms += smoothing * fmin(trip_ms - link->usual_trip_ms, SPIKE_MS);
    link->jitter_ms += smoothing * (fabs((double)trip_ms - link->last_trip_ms) - link->jitter_ms);
    link->last_trip_ms = trip_ms;
}

static void note_speed(Link *link, int32_t bytes, double taken_ms, int64_t now_ms) {
    if (bytes > 2 * NARROW_BYTES_PER_MS * taken_ms) {
        link->slow_frames = link->slow_bytes = 0;
    } else if (bytes < NARROW_BYTES_PER_MS * taken_ms) {
        link->slow_frames = min_i32(link->slow_frames + 1, 2);
        link->slow_bytes = min_i32(link->slow_bytes + bytes, NARROW_PROOF_BYTES);
        link->slow_ms = now_ms;
    }
}

/* A frame's time on the line starts when it reached the line or when the frame before it was
 * answered, whichever is later. It ends with the frame's own answer. */
static void time_line(Link *link, const Probe *probe, int64_t now_ms) {
    const int64_t from_ms = max_i64(probe->sent_ms + distance_ms(link), link->answered_ms);
    const int64_t taken_ms = clamp_i64(now_ms - from_ms, 0, STALLED_MS);
    if (probe->bytes >= MEASURABLE_BYTES) {
        note_speed(link, probe->bytes, (double)taken_ms, now_ms);
    }
    link->carried_bytes += smoothing * (probe->bytes - link->carried_bytes);
    link->carrying_ms += smoothing * ((double)taken_ms - link->carrying_ms);
}

void link_probe_answered(Link *link, int64_t now_ms) {
    int32_t index = 0;
    while (index < link->probe_count && link->probes[index].fence) {
        index++;
    }
    if (index == link->probe_count) {
        return;
    }
    const Probe probe = link->probes[index];
    drop_probes(link, index + 1);
    time_trip(link, (int32_t)clamp_i64(now_ms - probe.sent_ms, 0, INT16_MAX), now_ms);
    if (probe.bytes > 0) {
        time_line(link, &probe, now_ms);
    }
    link->answered_ms = now_ms;
}

/* Fences in a row are one question, asked again in case it was lost as well. */
void link_fence_answered(Link *link, int64_t now_ms) {
    for (int32_t i = 0; i < link->probe_count; i++) {
        if (link->probes[i].fence && (i + 1 == link->probe_count || !link->probes[i + 1].fence)) {
            drop_probes(link, i + 1);
            link->answered_ms = now_ms;
            return;
        }
    }
}

static int32_t overdue_ms(const Link *link, int64_t now_ms) {
    if (!link->measured || link->probe_count == 0) {
        return 0;
    }
    return (int32_t)clamp_i64(now_ms - link->probes[0].sent_ms - lround(link->usual_trip_ms), 0,
                              INT32_MAX);
}

void link_note_answer_read(Link *link, int64_t now_ms) {
    link->answer_read_ms = now_ms;
}

/* Keys and answers share the line and keep their order. So a key that comes together with a late
 * answer was held up with it, and was made between that answer and its neighbour. */
static int32_t late_ms(const Link *link, int64_t now_ms) {
    const double newest_late_ms = link->newest_trip_ms - link->usual_trip_ms;
    if (now_ms - link->answered_ms <= BURST_MS && newest_late_ms > SPIKE_MS) {
        return (int32_t)(newest_late_ms + overdue_ms(link, now_ms)) / 2;
    }
    const int32_t next_late_ms =
        now_ms - link->answer_read_ms <= BURST_MS ? overdue_ms(link, now_ms) : 0;
    return next_late_ms > SPIKE_MS ? next_late_ms : 0;
}

LinkStatus link_status(const Link *link, int64_t now_ms) {
    return (LinkStatus){
        .measured = link->measured,
        .stalled = stalled(link, now_ms),
        .round_trip_ms = (int32_t)lround(link->usual_trip_ms),
        .distance_ms = min_i32(distance_ms(link), (int32_t)lround(link->usual_trip_ms)),
        .jitter_ms = (int32_t)lround(link->jitter_ms),
        .late_ms = late_ms(link, now_ms),
        .overdue_ms = overdue_ms(link, now_ms),
        .quality = link->quality,
    };
}
