/* Plays hand-written levels through a real match on a virtual clock, with a scripted finger. */
#ifndef GAME_RIG_H
#define GAME_RIG_H

#include "game/match.h"
#include "sim/keyboard.h"

typedef struct {
    Template template;
    WrittenChunk written;
    LevelCourse course;
    Journal journal;
    Keyboard keyboard;
    Match match;
} Rig;

/* `notes` are action symbols, as in "< ^^ vvv", or three cell letters in brackets for a row, as in
 * "[#^.]" (in the order of Cell: .#^jJAvdD). The tempo stays as it is. Each call ends the last rig;
 * the result is never freed. */
Rig *rig_start(const char *notes, int32_t bpm, KeyTiming timing);
/* The same for a template that owns nothing. */
Rig *rig_start_template(const Template *template, KeyTiming timing);

int64_t rig_beats_ms(const Rig *rig, double beats);
/* When the runner reaches a row that is laid already, and when to press for it. */
int64_t rig_front_ms(const Rig *rig, int32_t row);
int64_t rig_ideal_ms(const Rig *rig, int32_t row);

/* Times must not go back. A press lifts the finger from the last key. */
void rig_press(Rig *rig, GameKey key, int64_t at_ms, int64_t hold_ms);
void rig_wait(Rig *rig, int64_t until_ms);
/* What the player sees at that time. */
Pose rig_pose(Rig *rig, int64_t at_ms);
RunStatus rig_finish(Rig *rig);

/* Plays the planned key of the first row, `off_ms` from its ideal, to the end of the level. */
RunStatus rig_try(Rig *rig, int64_t off_ms, int64_t hold_ms);

#endif
