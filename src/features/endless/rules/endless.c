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
        fit_start(&endless->fit, endless->seed, index + 1, &endless->table);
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
        patch_lay(patch_at(endless, endless->layout.at), &endless->layout, &chunk);
        add_trail(&chunk, endless->layout.lane);
        chunk_add_to_track(&chunk, track);
    }
}

static void begin(void *self, Track *track, Run *run) {
    Endless *endless = self;
    endless->patches[0] = endless->first;
    fit_start(&endless->fit, endless->seed, 1, &endless->table);
    endless->layout = layout_start(endless->seed);
    endless->reached = 0;
    endless->shields = ENDLESS_FIRST_SHIELDS;
    endless->hit_count = 0;
    *run = run_start(PHYSICS_1, patch_bpm_milli(0));
    lay_ahead(endless, track, run);
}

static void tick(void *self, Track *track, Run *run) {
    Endless *endless = self;
    if (patch_index_at(run->at) > endless->reached) {
        endless->reached++;
        endless->shields = min_i32(endless->shields + 1, ENDLESS_MOST_SHIELDS);
        run->score += ENDLESS_PATCH_POINTS;
        run->bpm_milli = patch_bpm_milli(endless->reached);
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
    int32_t beat = 0;
    while (patch_start(patch->index) + beat * BEAT < clear_to) {
        beat += layout_note_beats(&(Note){.action = patch_note(&patch->genome, beat)});
    }
    endless->layout.at = patch_start(patch->index) + beat * BEAT;
    endless->layout.lane = clamp_i32(run->lane + run->queued_slide, 0, LANE_COUNT - 1);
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

/* In a setup, `crowded` takes the place of ACTION_NONE, which has no hazard. */
static int32_t *table_entry(HazardTable *table, int32_t index) {
    Hazards *hazards = &table->at[index / RULES_1_ACTION_COUNT];
    return index % RULES_1_ACTION_COUNT == ACTION_NONE
               ? &hazards->crowded
               : &hazards->alone[index % RULES_1_ACTION_COUNT];
}

size_t endless_setup(const HazardTable *personal, int32_t setup[ENDLESS_MOST_SETUP]) {
    setup[0] = ENDLESS_VERSION;
    if (personal == NULL) {
        return 1;
    }
    HazardTable table = *personal;
    for (int32_t i = 1; i < ENDLESS_MOST_SETUP; i++) {
        setup[i] = *table_entry(&table, i - 1);
    }
    return ENDLESS_MOST_SETUP;
}

static bool read_setup(const ModeStart *start, HazardTable *table, Error *error) {
    if (start->setup_count != 1 && start->setup_count != ENDLESS_MOST_SETUP) {
        return error_set(error, "the setup of Endless must have 1 or %d numbers",
                         ENDLESS_MOST_SETUP);
    }
    *table = HAZARD_REFERENCES[RULES_1];
    for (int32_t i = 1; i < (int32_t)start->setup_count; i++) {
        if (start->setup[i] < 0 || start->setup[i] > HAZARD_MOST) {
            return error_set(error, "number %d in the setup of Endless must be from 0 to %d",
                             (int)i + 1, HAZARD_MOST);
        }
        *table_entry(table, i - 1) = start->setup[i];
    }
    return true;
}

Course endless_course(uint32_t seed, const HazardTable *table) {
    static const CourseOps OPS = {begin, tick, happen, NULL, TICK_MS};
    Endless *endless = memory_new(1, sizeof *endless);
    endless->seed = seed;
    endless->table = *table;
    fit_start(&endless->fit, seed, 0, table);
    fit_advance(&endless->fit, FIT_GENERATIONS);
    endless->first = endless->fit.patch;
    return (Course){&OPS, endless};
}

bool endless_open(const ModeStart *start, Course *course, Error *error) {
    HazardTable table;
    if (!read_setup(start, &table, error)) {
        return false;
    }
    *course = endless_course(start->level->seed, &table);
    return true;
}

bool endless_is_ranked(const ModeStart *start) {
    return start->setup_count == 1;
}
