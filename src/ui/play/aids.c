#include "ui/play/aids.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/number.h"
#include "base/text.h"
#include "sim/par.h"
#include "ui/services.h"

enum { HITS_BEFORE_OFFER = 3 };
#define SAME_PLACE (2 * BEAT)

static GhostTrace take_trace(Replay *replay) {
    const GhostTrace trace = replay->rules != 0 ? ghost_trace_of(replay) : (GhostTrace){0};
    replay_free(replay);
    return trace;
}

void aids_load_ghost(Aids *aids, App *app, const Template *level) {
    const GhostChoice choice = app->preferences.ghost;
    Replay replay = {0};
    aids_close(aids);
    if ((choice == GHOST_BEST || choice == GHOST_LEADER) &&
        APP_SERVICES.load_ghost(app, level, choice == GHOST_LEADER, &replay, aids->name,
                                sizeof aids->name)) {
        aids->chosen = take_trace(&replay);
    }
    const bool needs_par = aids->chosen.count > 0 ? !aids->chosen.is_whole
                                                  : choice == GHOST_PAR || choice == GHOST_LEADER;
    if (needs_par) {
        par_run(level, &replay);
        aids->par = take_trace(&replay);
    }
}

void aids_open(Aids *aids, App *app, const Template *level) {
    aids->furthest_row = APP_SERVICES.furthest_row(app, level);
    aids_load_ghost(aids, app, level);
}

void aids_close(Aids *aids) {
    ghost_trace_free(&aids->chosen);
    ghost_trace_free(&aids->par);
}

void aids_begin(Aids *aids, const Run *run, bool is_whole) {
    aids->chosen_race = ghost_race_begin(&aids->chosen, run, is_whole);
    aids->par_race = ghost_race_begin(&aids->par, run, is_whole);
}

static void note_hit(Aids *aids, int64_t at) {
    aids->hits_at[aids->hit_count++ % AIDS_HITS_KEPT] = at;
    int32_t near = 0;
    for (int32_t i = 0; i < min_i32(aids->hit_count, AIDS_HITS_KEPT); i++) {
        near += llabs(aids->hits_at[i] - at) <= SAME_PLACE;
    }
    aids->offers_practice = near >= HITS_BEFORE_OFFER;
}

void aids_note_attempt(Aids *aids, const Attempt *attempt) {
    if (aids->furthest_row >= 0) {
        aids->furthest_row = max_i32(aids->furthest_row, attempt->run->tally.rows);
    }
    for (size_t i = 0; i < attempt->journal->encounter_count; i++) {
        if (!attempt->journal->encounters[i].passed) {
            note_hit(aids, attempt->journal->encounters[i].row.at);
        }
    }
}

static void add_ghost(Aids *aids, const Run *run, Scene *scene) {
    const bool is_par = aids->chosen.count == 0 || run->at < aids->chosen.from;
    GhostRace *race = is_par ? &aids->par_race : &aids->chosen_race;
    if (!ghost_race_follow(race, run, &aids->ghost.pose)) {
        return;
    }
    const char *name = is_par ? "simulated par" : aids->name;
    if (race->gap == 0) {
        text_copy(aids->label, sizeof aids->label, name);
    } else {
        snprintf(aids->label, sizeof aids->label, "%s, %jd %s", name, imaxabs(race->gap),
                 race->gap > 0 ? "ahead" : "behind");
    }
    aids->ghost.label = aids->label;
    scene->ghosts = &aids->ghost;
    scene->ghost_count = 1;
}

void aids_add_to_scene(Aids *aids, const Run *run, Scene *scene) {
    /* After a checkpoint the track numbers its rows from there. */
    const int32_t index = run->next_row + aids->furthest_row - run->tally.rows;
    const Row *furthest = aids->furthest_row > 0 ? track_row(scene->track, index) : NULL;
    if (furthest != NULL) {
        scene->furthest_at = furthest->at;
    }
    add_ghost(aids, run, scene);
}
