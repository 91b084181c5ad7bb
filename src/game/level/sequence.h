/* Lays notes one after another, each taking a whole number of beats, under any version of the
 * rules. The modes write their track this way. Stored replays depend on every figure here. */
#ifndef GAME_LEVEL_SEQUENCE_H
#define GAME_LEVEL_SEQUENCE_H

#include "game/level/layout.h"

/* As layout_start, under these rules. */
Layout sequence_start(RulesId rules, uint32_t seed);
/* Goes on from another place and lane, after the track ahead has been cut away. */
void sequence_resume(Layout *layout, int64_t at, int32_t lane);

/* From the note's start to the beat that its row stands in. */
int32_t sequence_lead_beats(RulesId rules, const Note *note);
/* From the note's start to that of the next, which then has room whatever it is. */
int32_t sequence_note_beats(RulesId rules, const Note *note);

/* Lays the notes that `chunk` holds, with a coin in about one row of three. Where presses are on
 * the beat, each note's press falls on a whole beat. */
void sequence_lay(Layout *layout, Chunk *chunk);

#endif
