#include "features/endless/rules/endless.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"

enum {
    TICK_MS = 100,
    /* Finishes a patch in half the time that the fastest takes to run. */
    GENERATIONS_PER_TICK = 6,
    /* Empty track after a hit, so that the player can recover. */
    GRACE_BEATS = 4,
};

static const Patch *patch_at(Endless *endless, int64_t at) {
    const int32_t index = patch_index_at(at);
    if (index == endless->fit.patch.index) {
        fit_advance(&endless->fit, FIT_GENERATIONS);
        endless->patches[index % 2] = endless->fit.patch;
        fit_start(&endless->fit, &endless->plan, index + 1);
    }
    return &endless->patches[index % 2];
}

/* Fills the empty beats at the end of a chunk with coins, so that a break has something to do. */
static void add_trail(Chunk *chunk, int32_t lane) {
    const int64_t from = chunk->row_count > 0
                             ? row_passed_at(&chunk->rows[chunk->row_count - 1]) + BEAT
                             : chunk->start;
    for (int64_t at = divide_up(from, BEAT) * BEAT; at < chunk->end; at += BEAT) {
        chunk->coins[chunk->coin_count++] = (Coin){at, lane, 0, COIN_GOLD, false};
    }
}

static void lay_ahead(Endless *endless, Track *track, const Run *run) {
    while (endless->layout.at < run->at + TRACK_AHEAD) {
        Chunk chunk;
        const Patch *patch = patch_at(endless, endless->layout.at);
        /* Once for each patch, so that whoever reads the track sees its tempo coming. */
        if (patch->version->has_choices &&
            track->tempo_count < patch->index - endless->plan.first) {
            track_add_tempo(track, (TempoChange){patch_start(patch->index), patch->bpm_milli});
        }
        patch_lay(patch, &endless->layout, &chunk);
        add_trail(&chunk, endless->layout.lane);
        chunk_add_to_track(&chunk, track);
    }
}

static void begin(void *self, Track *track, Run *run) {
    Endless *endless = self;
    const EndlessPlan *plan = &endless->plan;
    endless->patches[plan->first % 2] = endless->first;
    fit_start(&endless->fit, plan, plan->first + 1);
    endless->layout = sequence_start(plan_version(plan)->rules, plan->seed);
    endless->layout.at = patch_start(plan->first);
    endless->reached = plan->first;
    endless->shields = ENDLESS_FIRST_SHIELDS;
    endless->hit_count = 0;
    *run = run_start(endless->layout.physics, endless->first.bpm_milli);
    run->at = endless->layout.at - OPENING_BEATS * BEAT;
    lay_ahead(endless, track, run);
}

static void tick(void *self, Track *track, Run *run) {
    Endless *endless = self;
    if (patch_index_at(run->at) > endless->reached) {
        endless->reached++;
        const bool brings_shield =
            endless->reached <= plan_version(&endless->plan)->last_shield_patch;
        endless->shields = min_i32(endless->shields + brings_shield, ENDLESS_MOST_SHIELDS);
        run->score += ENDLESS_PATCH_POINTS;
        run->bpm_milli = patch_at(endless, run->at)->bpm_milli;
    }
    fit_advance(&endless->fit, GENERATIONS_PER_TICK);
    lay_ahead(endless, track, run);
}

/* Removes the track ahead and resumes the patch further on, from the lane the runner is in. */
static void use_shield(Endless *endless, Track *track, Run *run) {
    endless->shields--;
    run_revive(run);
    track_cut(track, run->at + 1);
    const int64_t clear_to = run->at + GRACE_BEATS * BEAT;
    const Patch *patch = patch_at(endless, clear_to);
    const RulesId rules = patch->version->rules;
    int32_t beat = 0;
    while (patch_start(patch->index) + beat * BEAT < clear_to) {
        beat +=
            sequence_note_beats(rules, &(Note){.action = patch_note(rules, &patch->genome, beat)});
    }
    sequence_resume(&endless->layout, patch_start(patch->index) + beat * BEAT,
                    clamp_i32(run->lane + run->queued_slide, 0, LANE_COUNT - 1));
    lay_ahead(endless, track, run);
}

static void pay_for_row(Endless *endless, const Row *row, Run *run) {
    const Patch *patch = patch_at(endless, row->at);
    const int32_t beat = (int32_t)((row->at - patch_start(patch->index)) / BEAT);
    const int32_t points = max_i32(0, patch_curve_milli(patch, beat) / 1000);
    run->score += points;
    run->last_points += points;
}

static void happen(void *self, Track *track, Run *run, uint32_t happened) {
    Endless *endless = self;
    if (happened == HAPPENED_PASS) {
        pay_for_row(endless, track_row(track, run->next_row - 1), run);
    } else if (happened == HAPPENED_HIT) {
        endless->hits_at[endless->hit_count++ % ENDLESS_KEPT_HITS] = run->at;
        if (endless->shields > 0) {
            use_shield(endless, track, run);
        }
    }
}

Course endless_course(const EndlessPlan *plan) {
    static const CourseOps OPS = {begin, tick, happen, NULL, TICK_MS};
    Endless *endless = memory_new(1, sizeof *endless);
    endless->plan = *plan;
    fit_start(&endless->fit, plan, plan->first);
    fit_advance(&endless->fit, FIT_GENERATIONS);
    endless->first = endless->fit.patch;
    return (Course){&OPS, endless};
}

bool endless_open(const ModeStart *start, Course *course, Error *error) {
    EndlessPlan plan;
    if (!plan_read(start, &plan, error)) {
        return false;
    }
    *course = endless_course(&plan);
    return true;
}

bool endless_is_ranked(const ModeStart *start) {
    EndlessPlan plan;
    return plan_read(start, &plan, NULL) && plan_is_standard(&plan);
}
