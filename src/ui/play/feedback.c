#include "ui/play/feedback.h"

#include <ctype.h>
#include <string.h>

#include "base/number.h"
#include "game/rules/hit.h"

enum { HIT_TEXT_MS = 3000 };

void feedback_begin(FeedbackTracker *tracker, const Run *run) {
    tracker->told = run->tally;
    tracker->revivals = run->revivals;
    tracker->status = run->status;
    tracker->rows_at_hit = run->tally.rows;
    tracker->intensity = 0;
    memset(tracker->since_ms, 0, sizeof tracker->since_ms);
}

static void show(FeedbackTracker *tracker, Feedback feedback, int64_t now_ms) {
    tracker->newest[feedback.kind] = feedback;
    tracker->since_ms[feedback.kind] = now_ms;
}

static Feedback row_feedback(const Run *run) {
    Feedback feedback = {.kind = FEEDBACK_POINTS, .points = run->last_points};
    if (run->last_points >= ROW_POINTS + PERFECT_POINTS) {
        feedback.word = "perfect";
        feedback.is_praise = true;
    } else if (run->last_error_ms != 0) {
        feedback.word = run->last_error_ms < 0 ? "early" : "late";
    }
    return feedback;
}

/* Every row since the last hit counts once, and each in the present combo twice more. */
static int32_t intensity_earned(const FeedbackTracker *tracker, const Run *run) {
    static const int32_t NEEDED[INTENSITY_MOST] = {9, 24, 48};
    const int32_t count = run->tally.rows - tracker->rows_at_hit + 2 * run->streak;
    int32_t intensity = 0;
    while (intensity < INTENSITY_MOST && count >= NEEDED[intensity]) {
        intensity++;
    }
    return intensity;
}

/* The run as shown can be rewound a little, so only counts above the highest seen are new. */
void feedback_watch(FeedbackTracker *tracker, const Run *run, int64_t now_ms) {
    if (run->tally.rows > tracker->told.rows) {
        tracker->told.rows = run->tally.rows;
        show(tracker, row_feedback(run), now_ms);
        tracker->intensity = max_i32(tracker->intensity, intensity_earned(tracker, run));
    }
    if (run->tally.coins > tracker->told.coins) {
        tracker->told.coins = run->tally.coins;
        show(tracker, (Feedback){.kind = FEEDBACK_COIN, .points = COIN_POINTS}, now_ms);
    }
    const bool is_new_hit =
        run->revivals > tracker->revivals || (run->status == RUN_HIT && tracker->status != RUN_HIT);
    if (is_new_hit) {
        show(tracker, (Feedback){.kind = FEEDBACK_HIT}, now_ms);
        tracker->hit_ms = now_ms;
        tracker->rows_at_hit = run->tally.rows;
        tracker->intensity = 0;
    }
    /* A press just after the hit makes its cause more exact. */
    if (is_new_hit || run->status == RUN_HIT) {
        hit_describe(&run->hit, tracker->hit_text, sizeof tracker->hit_text);
        tracker->hit_text[0] = (char)toupper((unsigned char)tracker->hit_text[0]);
    }
    if (run->status == RUN_WON && tracker->status != RUN_WON) {
        show(tracker, (Feedback){.kind = FEEDBACK_WIN}, now_ms);
    }
    tracker->revivals = run->revivals;
    tracker->status = run->status;
}

void feedback_add_to_scene(FeedbackTracker *tracker, Scene *scene, int64_t now_ms) {
    scene->intensity = tracker->intensity;
    scene->feedback = tracker->live;
    scene->feedback_count = 0;
    for (int32_t kind = 0; kind < FEEDBACK_KINDS; kind++) {
        const int64_t age_ms = now_ms - tracker->since_ms[kind];
        if (tracker->since_ms[kind] != 0 && age_ms < FEEDBACK_WIN_MS) {
            Feedback *live = &tracker->live[scene->feedback_count++];
            *live = tracker->newest[kind];
            live->age_ms = (int32_t)age_ms;
        }
    }
}

const char *feedback_hit_text(const FeedbackTracker *tracker, int64_t now_ms) {
    return tracker->hit_ms != 0 && now_ms - tracker->hit_ms < HIT_TEXT_MS ? tracker->hit_text
                                                                          : NULL;
}
