/* What helps a person with a level: a ghost to race, a marker at the furthest that they have ever
 * got, and an offer of practice where they keep being hit. */
#ifndef UI_PLAY_AIDS_H
#define UI_PLAY_AIDS_H

#include "game/ghost.h"
#include "ui/play/play.h"

enum { AIDS_HITS_KEPT = 8, AIDS_NAME_BYTES = 96 };

/* All zero, it shows nothing. */
typedef struct {
    GhostTrace chosen; /* a person's run */
    char name[AIDS_NAME_BYTES];
    GhostTrace par; /* runs wherever the chosen ghost has not started yet */
    GhostRace chosen_race;
    GhostRace par_race;
    Ghost ghost;
    char label[AIDS_NAME_BYTES + 32];

    int32_t furthest_row; /* counted from the level's start; -1 once the level has been won */
    int64_t hits_at[AIDS_HITS_KEPT];
    int32_t hit_count;
    bool offers_practice;
} Aids;

void aids_open(Aids *aids, App *app, const Template *level);
/* Loads the ghost that the settings now name. Call aids_begin afterwards. */
void aids_load_ghost(Aids *aids, App *app, const Template *level);
void aids_close(Aids *aids);

/* Starts the race from where `run` is. `is_whole` says that this is the level's start. */
void aids_begin(Aids *aids, const Run *run, bool is_whole);
void aids_note_attempt(Aids *aids, const Attempt *attempt);
/* The scene points into `aids` afterwards. */
void aids_add_to_scene(Aids *aids, const Run *run, Scene *scene);

#endif
