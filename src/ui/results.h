/* What happened in a level, and what to do next. */
#ifndef UI_RESULTS_H
#define UI_RESULTS_H

#include "game/grade.h"
#include "ui/play/play.h"
#include "ui/review.h"
#include "ui/widget/still.h"

typedef struct {
    const char *name;
    const Template *level;
    PlayResult result;
    int64_t best_before;           /* the player's best score until now, or 0 */
    char standing[STANDING_BYTES]; /* on the leaderboard; may be empty */
    Grade grade;
    int32_t unlit_stars;           /* of its stars, while they light up one by one */
    char news[2 * STANDING_BYTES]; /* what the play has earned, a line each; may be empty */
    Still ending;
} Results;

/* Has the person play the level, which must outlive the results. */
void results_play(App *app, const Template *level, Results *results);
/* The same, with a title and more. The title must outlive the results too. */
void results_play_spec(App *app, const PlaySpec *spec, Results *results);
/* Adds the line "START NAME!" to what the results announce. */
void results_add_news(Results *results, const char *start, const char *name);

typedef enum { RESULTS_BACK, RESULTS_AGAIN, RESULTS_NEXT } ResultsChoice;

ResultsChoice results_show(App *app, const Results *results, bool has_next);

/* Plays the level and shows the results, as often as the player likes. Returns whether they asked
 * for the next level, which is offered only with `has_next`. */
bool results_play_and_show(App *app, const Template *level, bool has_next);

#endif
