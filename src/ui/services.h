/* What the shared screens need from the features above them. app/services.c fills the table in, so
 * that the engine names no feature. None of these fails: trouble is told through app_notice. */
#ifndef UI_SERVICES_H
#define UI_SERVICES_H

#include "base/buffer.h"
#include "game/grade.h"
#include "ui/play/play.h"

typedef struct {
    /* Sets the app's `profile`, `preferences` and `keyboard`, before the first frame. */
    void (*open_saved_data)(App *app);
    /* Called after the terminal is given back. */
    void (*close_saved_data)(App *app);
    /* Called before each wait. Returns when it wants to be called again, or TERM_NO_DEADLINE. */
    int64_t (*tick)(App *app, int64_t now_ms);
    /* Sets the `player` and the `name`. */
    void (*identify)(const App *app, Attendee *who);

    void (*save_keyboard)(App *app);
    void (*save_attempt)(App *app, const Attempt *attempt);
    /* Of a win; 0 if there is none. */
    int64_t (*best_score)(App *app, const Template *level);
    /* The player's best run of the level, or the leader's, and what to call its ghost. False if
     * there is none. */
    bool (*load_ghost)(App *app, const Template *level, bool is_leader, Replay *replay, char *name,
                       size_t size);
    /* The most obstacles that the player has ever passed in the level; -1 once they have won. */
    int32_t (*furthest_row)(App *app, const Template *level);
    /* A hosted player has no settings file. The first returns false if nothing is stored. */
    bool (*load_hosted_settings)(const App *app, Buffer *text);
    void (*save_hosted_settings)(App *app, int32_t format, const char *text);

    /* Whether everyone here can play the level, or it was made by adaptive play. */
    bool (*is_public)(App *app, const Template *level);
    void (*show_leaderboard)(App *app, Mode mode);
    /* A line on where the player stands on a leaderboard; false if there is nothing to say. */
    bool (*describe_standing)(App *app, Mode mode, const Template *level, char *out, size_t size);
    Grade (*best_grade)(App *app, const Template *level);
    /* Fills in the names of the achievements that the player has. Returns how many. */
    int32_t (*earned_achievements)(App *app, const char **names, int32_t capacity);
    /* Names the dearest thing in the shop that the last `coins` picked up have brought within
     * reach. False if there is none. */
    bool (*name_newly_affordable)(App *app, int32_t coins, char *out, size_t size);
    void (*show_shop)(App *app);
    /* Opens a copy of the level for editing. */
    void (*edit_copy)(App *app, const Template *level);

    /* Calibrates a keyboard that is not known yet. With `in_full` it also does all else that comes
     * before the main menu. */
    void (*welcome)(App *app, bool in_full);
    void (*show_menu)(App *app);
} AppServices;

extern const AppServices APP_SERVICES;

#endif
