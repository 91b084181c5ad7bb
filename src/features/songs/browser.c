/* The Music screen: it browses folders for songs and charts, composes the one chosen, and plays it.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "features/songs/compose.h"
#include "features/songs/song_levels.h"
#include "features/songs/songs.h"
#include "store/file.h"
#include "ui/results.h"
#include "ui/screen.h"
#include "ui/services.h"
#include "ui/widget/dialog.h"
#include "ui/widget/list.h"
#include "view/draw.h"
#include "view/lines.h"
#include "view/theme.h"

enum { DO_OPEN, DO_EASIER, DO_HARDER, DO_UP, DO_GO, DO_EDIT, DO_AGAIN };
enum { FOOT_ROWS = 4, MOST_FOLDER_BYTES = PATH_BYTES - 1 };

static const char LAST_FOLDER_FILE[] = "music-folder";

static const KeyAction KEYS[] = {
    {DO_OPEN, "Enter Space", "play", "Play the song, or open the folder"},
    {DO_EASIER, "Left -", NULL, "An easier level"},
    {DO_HARDER, "Right + =", NULL, "A harder level"},
    {DO_UP, "Backspace u", "up", "Go to the folder above"},
    {DO_GO, "g /", "go to", "Type the path of a folder"},
    {DO_EDIT, "e", "edit", "Open a copy of the song's level in the editor"},
    {DO_AGAIN, "c", "compose again", "Make the level afresh, for how you play now"},
};

typedef struct {
    char folder[PATH_BYTES]; /* from the root */
    FileList folders;
    FileList songs;
    List list; /* the folder above, then the folders, then the songs */
    Pace pace;
} Browser;

static void keep_songs(FileList *files) {
    int32_t kept = 0;
    for (int32_t i = 0; i < files->count; i++) {
        if (compose_takes(files->names[i])) {
            files->names[kept++] = files->names[i];
        } else {
            free(files->names[i]);
        }
    }
    files->count = kept;
}

/* On failure the browser stays where it was. */
static bool enter_folder(Browser *browser, const char *path, Error *error) {
    char *real = file_kind(path) == FILE_FOLDER ? realpath(path, NULL) : NULL;
    FileList folders = {0};
    FileList songs = {0};
    const bool is_listed = real != NULL ? file_list_folders(real, &folders, error) &&
                                              file_list(real, "", &songs, error)
                                        : file_error(error, path, "is no folder");
    if (is_listed) {
        keep_songs(&songs);
        file_list_free(&browser->folders);
        file_list_free(&browser->songs);
        browser->folders = folders;
        browser->songs = songs;
        const int32_t count = 1 + folders.count + songs.count;
        browser->list =
            (List){.count = count,
                   .selected = songs.count > 0 ? 1 + folders.count : min_i32(1, count - 1)};
        text_copy(browser->folder, sizeof browser->folder, real);
    } else {
        file_list_free(&folders);
    }
    free(real);
    return is_listed;
}

/* Where a song was last played, else the music folder, else the working one. */
static void enter_first_folder(const App *app, Browser *browser) {
    const char *home = getenv("HOME");
    char path[PATH_BYTES];
    Buffer last = {0};
    const bool is_in_last = paths_in_data(&app->options.paths, LAST_FOLDER_FILE, path, NULL) &&
                            file_read(path, MOST_FOLDER_BYTES, &last, NULL) &&
                            enter_folder(browser, buffer_text(&last), NULL);
    buffer_free(&last);
    if (!is_in_last &&
        !(home != NULL && paths_join(path, home, "Music") && enter_folder(browser, path, NULL)) &&
        !enter_folder(browser, ".", NULL)) {
        enter_folder(browser, "/", NULL);
    }
}

/* It only saves a few keys next time, so a failure is not worth a message. */
static void remember_folder(const App *app, const Browser *browser) {
    char path[PATH_BYTES];
    if (paths_for_saving(&app->options.paths, LAST_FOLDER_FILE, path, NULL)) {
        file_save(path, browser->folder, strlen(browser->folder), NULL);
    }
}

static bool is_song(const Browser *browser, int32_t item) {
    return item > browser->folders.count;
}

static const char *name_of(const Browser *browser, int32_t item) {
    if (is_song(browser, item)) {
        return browser->songs.names[item - 1 - browser->folders.count];
    }
    return item == 0 ? ".." : browser->folders.names[item - 1];
}

static void draw_paces(Grid *grid, int32_t y, Pace chosen) {
    int32_t x = 2 + draw_text(grid, 2, y, THEME_QUIET, "Left and Right:  ");
    for (Pace pace = 0; pace < PACE_COUNT; pace++) {
        x += 1 + draw_textf(grid, x, y, pace == chosen ? THEME_SELECTED : THEME_PLAIN, " %s ",
                            PACES[pace].name);
    }
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    Browser *browser = screen->self;
    const Rect rows = {1, body.y + 1, body.width - 2, body.height - 1 - FOOT_ROWS};
    const int32_t shown = list_place(&browser->list, rows);
    Buffer text = {0};
    for (int32_t item = browser->list.top; item < browser->list.top + shown; item++) {
        buffer_clear(&text);
        buffer_printf(&text, "%s%s", name_of(browser, item), is_song(browser, item) ? "" : "/");
        list_draw_item(grid, &browser->list, item,
                       is_song(browser, item) ? THEME_PLAIN : THEME_ACCENT, text.data);
    }
    buffer_free(&text);
    list_draw_more(grid, &browser->list);
    const int32_t foot = rows.y + rows.height;
    draw_line(grid, (Rect){1, foot, body.width - 2, 1}, THEME_QUIET);
    draw_paces(grid, foot + 1, browser->pace);
    draw_text_cut(grid, 2, foot + 2, body.width - 4, THEME_QUIET,
                  browser->songs.count > 0
                      ? PACES[browser->pace].promise
                      : "No Ogg, MP3, FLAC, Opus, WAV, .sm or .ssc file here.");
}

static void go_to(App *app, Browser *browser, const char *path) {
    char left[PATH_BYTES];
    Error error;
    text_copy(left, sizeof left, browser->folder);
    if (!enter_folder(browser, path, &error)) {
        app_notice(app, TONE_WARNING, "%s", error.message);
        return;
    }
    for (int32_t i = 0; i < browser->folders.count; i++) {
        char each[PATH_BYTES];
        if (paths_join(each, browser->folder, browser->folders.names[i]) &&
            file_is_same(each, left)) {
            browser->list.selected = 1 + i;
        }
    }
}

static void ask_for_folder(App *app, Browser *browser) {
    char typed[PATH_BYTES] = "";
    if (!dialog_ask(app, "Go to a folder", NULL, typed, sizeof typed) || typed[0] == '\0') {
        return;
    }
    const char *home = getenv("HOME");
    const bool is_from_home =
        home != NULL && typed[0] == '~' && (typed[1] == '/' || typed[1] == '\0');
    char path[PATH_BYTES];
    if (typed[0] == '/') {
        go_to(app, browser, typed);
    } else if (paths_join(path, is_from_home ? home : browser->folder, typed + is_from_home)) {
        go_to(app, browser, path);
    }
}

static void use_song(App *app, const Browser *browser, const char *path, int32_t action) {
    Template level;
    if (!song_level_get(app, path, browser->pace, action == DO_AGAIN, &level)) {
        return;
    }
    remember_folder(app, browser);
    if (action == DO_EDIT) {
        APP_SERVICES.edit_copy(app, &level);
    } else {
        results_play_and_show(app, &level, false);
    }
    template_free(&level);
}

static void act(Screen *screen, int32_t action) {
    Browser *browser = screen->self;
    const int32_t item = action == DO_UP ? 0 : browser->list.selected;
    char path[PATH_BYTES];
    if (action == DO_EASIER || action == DO_HARDER) {
        browser->pace = (Pace)clamp_i32((int32_t)browser->pace + (action == DO_HARDER ? 1 : -1), 0,
                                        PACE_COUNT - 1);
    } else if (action == DO_GO) {
        ask_for_folder(screen->app, browser);
    } else if (!paths_join(path, browser->folder, name_of(browser, item))) {
        app_notice(screen->app, TONE_WARNING, "That path is too long.");
    } else if (is_song(browser, item)) {
        use_song(screen->app, browser, path, action);
    } else if (action == DO_OPEN || action == DO_UP) {
        go_to(screen->app, browser, path);
    }
}

static bool use_event(Screen *screen, const Event *event) {
    Browser *browser = screen->self;
    if (list_clicked(&browser->list, event)) {
        act(screen, DO_OPEN);
        return true;
    }
    return list_event(&browser->list, event);
}

bool songs_are_offered(App *app) {
    return app->options.hosting == NULL;
}

void songs_show(App *app) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .event = use_event};
    Browser browser = {.pace = PACE_STEADY};
    enter_first_folder(app, &browser);
    Screen screen = {
        .ops = &OPS,
        .self = &browser,
        .title = "Music",
        .subtitle = browser.folder,
        .about = "Pick a song or a StepMania chart, and the game makes a level from it that fits "
                 "how you play. The level is kept among your levels, with its own best scores.",
        .keys = KEY_TABLE(KEYS),
        .wants_mouse = true};
    screen_run(app, &screen);
    file_list_free(&browser.folders);
    file_list_free(&browser.songs);
}
