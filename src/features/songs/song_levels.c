#include "features/songs/song_levels.h"

#include <stdio.h>
#include <string.h>

#include "base/rng.h"
#include "base/text.h"
#include "features/profile/profile.h"
#include "features/songs/chart/chart.h"
#include "features/songs/compose.h"
#include "store/library.h"
#include "store/music_path.h"
#include "store/template_file.h"
#include "ui/screen.h"
#include "ui/widget/dialog.h"
#include "view/draw.h"
#include "view/lines.h"
#include "view/theme.h"

enum { BOX_WIDTH = 50, BOX_HEIGHT = 7, WORK_MS = 25, NAME_BYTES = 40 };

const PaceInfo PACES[PACE_COUNT] = {
    [PACE_GENTLE] = {"Gentle", "Fitted to you: a hit every two minutes or so.", 0.5},
    [PACE_STEADY] = {"Steady", "Fitted to you: about a hit a minute.", 1.2},
    [PACE_HARD] = {"Hard", "Fitted to you: a few hits a minute.", 3},
    [PACE_WILD] = {"Wild", "Nearly every note that the music has, and few checkpoints.", 9},
};

typedef struct {
    const char *name;
    Listener *listener;
    bool is_finished;
} Listening;

static void draw_listening(Screen *screen, Grid *grid, Rect body) {
    const Listening *listening = screen->self;
    const Rect inside = draw_box(grid, rect_centred(body, BOX_WIDTH, BOX_HEIGHT), THEME_ACCENT,
                                 THEME_TITLE, "Listening");
    draw_text_centred(grid, inside.x + 1, inside.y + 1, inside.width - 2, THEME_PLAIN,
                      listening->name);
    draw_meter(grid, inside.x + 2, inside.y + 3, inside.width - 4,
               (int32_t)(1000 * listener_share(listening->listener)), THEME_GOOD, THEME_QUIET);
}

static int64_t listen_a_while(Screen *screen, int64_t now_ms) {
    Listening *listening = screen->self;
    while (!listening->is_finished && term_now_ms() < now_ms + WORK_MS) {
        listening->is_finished = !listener_step(listening->listener);
    }
    screen->is_done |= listening->is_finished;
    return now_ms;
}

/* Returns false if the player cancels. */
static bool listen_with_progress(App *app, const char *path, Listener *listener) {
    static const ScreenOps OPS = {.draw = draw_listening, .tick = listen_a_while};
    Listening listening = {file_base_name(path), listener, false};
    Screen screen = {.ops = &OPS,
                     .self = &listening,
                     .is_overlay = true,
                     .is_animating = true,
                     .has_no_help = true};
    screen_run(app, &screen);
    return listening.is_finished;
}

/* Many songs are called song.ogg, so the name has a digest of the whole path. */
static bool find_kept_path(const App *app, const char *song_path, Pace pace, char out[PATH_BYTES],
                           Error *error) {
    uint64_t digest = 0;
    for (const char *at = song_path; *at != '\0'; at++) {
        digest = rng_hash(digest + (uint8_t)*at);
    }
    char start[NAME_BYTES];
    text_copy_safe(start, sizeof start, file_base_name(song_path));
    start[strcspn(start, ".")] = '\0';
    char name[2 * NAME_BYTES];
    snprintf(name, sizeof name, "%s-%s-%06x", start, PACES[pace].name,
             (unsigned)(digest & 0xffffff));
    return library_save_path(&app->options.paths, name, out, error);
}

/* An error with no message means that the player cancelled. */
static bool compose_for_player(App *app, ComposeRequest request, Composition *composition,
                               Error *error) {
    Player player;
    KeyTiming timing;
    if (!account_player(app, "me", &player, &timing, error)) {
        return false;
    }
    bool is_composed = true;
    if (!chart_is_named(request.path)) {
        request.listener = listener_start(request.path, error);
        is_composed =
            request.listener != NULL && listen_with_progress(app, request.path, request.listener);
    }
    if (is_composed) {
        request.evaluator = evaluator_new(&player, app_timing(app));
        is_composed = compose_level(&request, composition, error);
        evaluator_free(request.evaluator);
    } else {
        listener_cancel(request.listener);
    }
    return is_composed;
}

static bool may_replace(App *app) {
    static const char *const CHOICES[] = {"Keep it", "Replace it"};
    return dialog_choose(
               app, "Compose it again?",
               "The new level replaces the one that is kept for this song, and any changes made "
               "to that. If its notes differ, it has a new leaderboard.",
               CHOICES, 2, 0) == 1;
}

bool song_level_get(App *app, const char *song_path, Pace pace, bool composes_again,
                    Template *level) {
    char path[PATH_BYTES];
    Error trouble = {""};
    Error error = {""};
    const bool can_keep = find_kept_path(app, song_path, pace, path, &trouble);
    if (can_keep && file_kind(path) != FILE_MISSING) {
        if (!composes_again) {
            if (!template_file_load(path, level, NULL, &error)) {
                dialog_tell(app, "Its level does not open; C composes it again", error.message);
            }
            return error.message[0] == '\0';
        }
        if (!may_replace(app)) {
            return false;
        }
    }
    const ComposeRequest request = {.path = song_path,
                                    .level_path = can_keep ? path : song_path,
                                    .target.restarts_per_minute = PACES[pace].restarts_per_minute};
    Composition composition;
    if (!compose_for_player(app, request, &composition, &error)) {
        if (error.message[0] != '\0') {
            dialog_tell(app, "No level can be made", error.message);
        }
        return false;
    }
    *level = composition.arrangement.level;
    music_set_origin(&level->music, request.level_path);
    char title[TEMPLATE_NAME_BYTES - NAME_BYTES];
    text_copy(title, sizeof title, level->name);
    snprintf(level->name, sizeof level->name, "%s (%s)", title, PACES[pace].name);
    if (!can_keep || !template_file_save(path, level, &trouble)) {
        app_notice(app, TONE_WARNING, "The level is not kept: %s", trouble.message);
    } else if (composition.confidence < COMPOSE_UNSURE_BELOW) {
        app_notice(app, TONE_WARNING,
                   "The beat of this song is hard to hear, so the notes may be off it.");
    }
    return true;
}
