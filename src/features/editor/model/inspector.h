/* Every figure that the editor shows about a level, for one player on one keyboard. They come from
 * sim/forecast.h, as those of `inspect` do. */
#ifndef FEATURES_EDITOR_MODEL_INSPECTOR_H
#define FEATURES_EDITOR_MODEL_INSPECTOR_H

#include <stdbool.h>

#include "sim/forecast.h"

/* The players shown side by side: the built-in ones by Skill, then the designer's own model. */
enum { PANEL_ME = SKILL_COUNT, PANEL_COUNT };

/* A zeroed Inspector is ready for inspector_set_player. */
typedef struct {
    Evaluator *evaluator;
    Evaluator *panel[PANEL_COUNT]; /* NULL for nobody; one of them may be `evaluator` */
    double panel_tries[PANEL_COUNT];
    Evaluator *exact;        /* the same player with exact keys; NULL if `evaluator` has them */
    double exact_difficulty; /* of the level now; NAN until a change of tempo needs it */
    /* Without chunks, and with figures of NAN, if there is nothing to evaluate. */
    Forecast now;
    Forecast saved;
} Inspector;

/* `me` may be NULL. Update both forecasts afterwards. */
void inspector_set_player(Inspector *inspector, const Player *player, const Player *me,
                          KeyTiming timing);
void inspector_update(Inspector *inspector, const Template *template);
/* NULL for a level that was never saved. */
void inspector_update_saved(Inspector *inspector, const Template *saved);
void inspector_free(Inspector *inspector);

/* The level's difficulty with exact keys. NAN if the keys are exact already, or there is no level.
 */
double inspector_exact_difficulty(const Inspector *inspector, const Template *template);
/* Whether the difficulty goes from `before` to `after` mainly because of the keyboard. Each pair is
 * the figure on this keyboard, then the one with exact keys. */
bool keyboard_causes_step(const double before[2], const double after[2]);

/* NAN for a chunk that is not played. */
double inspector_chunk_difficulty(const Forecast *forecast, int32_t chunk);
/* The chance of dying at a note, having got there: 0 for an empty beat, NAN if it is not played. */
double inspector_note_risk(const Forecast *forecast, int32_t chunk, int32_t note);
/* The riskiest press at a note, or with a note of -1 in the chunk. NULL if there is none. */
const Obstacle *inspector_riskiest(const Forecast *forecast, int32_t chunk, int32_t note);

#endif
