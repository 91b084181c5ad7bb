#include "ui/play/cues.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "game/rules/hit.h"

enum { HIT_TEXT_MS = 3000 };

void cues_begin(Cues *cues, const Run *run) {
    cues->told = run->tally;
    cues->revivals = run->revivals;
    cues->status = run->status;
    memset(cues->since_ms, 0, sizeof cues->since_ms);
}

static void show(Cues *cues, Feedback feedback, int64_t now_ms) {
    cues->newest[feedback.kind] = feedback;
    cues->since_ms[feedback.kind] = now_ms;
}

static Feedback verdict(Cues *cues, const Run *run) {
    Feedback feedback = {.kind = FEEDBACK_POINTS, .points = run->last_points};
    if (run->last_points >= ROW_POINTS + PERFECT_POINTS) {
        snprintf(cues->praise, sizeof cues->praise, run->streak > 1 ? "perfect x%d" : "perfect",
                 (int)run->streak);
        feedback.word = cues->praise;
        feedback.is_praise = true;
    } else if (run->last_error_ms != 0) {
        feedback.word = run->last_error_ms < 0 ? "early" : "late";
    }
    return feedback;
}

/* A preview can be taken back, so nothing is told twice. */
void cues_watch(Cues *cues, const Run *run, int64_t now_ms) {
    if (run->tally.rows > cues->told.rows) {
        cues->told.rows = run->tally.rows;
        show(cues, verdict(cues, run), now_ms);
    }
    if (run->tally.coins > cues->told.coins) {
        cues->told.coins = run->tally.coins;
        show(cues, (Feedback){.kind = FEEDBACK_COIN, .points = COIN_POINTS}, now_ms);
    }
    const bool is_new_hit =
        run->revivals > cues->revivals || (run->status == RUN_HIT && cues->status != RUN_HIT);
    if (is_new_hit) {
        show(cues, (Feedback){.kind = FEEDBACK_HIT}, now_ms);
        cues->hit_ms = now_ms;
    }
    /* A press just after the hit makes its cause more exact. */
    if (is_new_hit || run->status == RUN_HIT) {
        hit_describe(&run->hit, cues->hit_text, sizeof cues->hit_text);
        cues->hit_text[0] = (char)toupper((unsigned char)cues->hit_text[0]);
    }
    if (run->status == RUN_WON && cues->status != RUN_WON) {
        show(cues, (Feedback){.kind = FEEDBACK_WIN}, now_ms);
    }
    cues->revivals = run->revivals;
    cues->status = run->status;
}

void cues_dress(Cues *cues, Scene *scene, int64_t now_ms) {
    scene->feedback = cues->live;
    scene->feedback_count = 0;
    for (int32_t kind = 0; kind < CUE_KINDS; kind++) {
        const int64_t age_ms = now_ms - cues->since_ms[kind];
        if (cues->since_ms[kind] != 0 && age_ms < FEEDBACK_WIN_MS) {
            Feedback *live = &cues->live[scene->feedback_count++];
            *live = cues->newest[kind];
            live->age_ms = (int32_t)age_ms;
        }
    }
}

const char *cues_hit_text(const Cues *cues, int64_t now_ms) {
    return cues->hit_ms != 0 && now_ms - cues->hit_ms < HIT_TEXT_MS ? cues->hit_text : NULL;
}
