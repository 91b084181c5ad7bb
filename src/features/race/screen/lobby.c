/* The lobby: a line for each race and each run on this data folder. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "features/race/race.h"
#include "features/race/screen/heat.h"
#include "features/race/screen/spectate.h"
#include "features/race/screen/tracks.h"
#include "ui/screen.h"
#include "ui/settings/settings.h"
#include "ui/widget/list.h"
#include "view/draw.h"
#include "view/theme.h"

enum { REFRESH_MS = 1000, WHO_COLUMNS = 22, STATE_COLUMNS = 22 };
enum { DO_OPEN, DO_NEW, DO_HIDE, DO_BACK };

/* In the order of the list. */
typedef enum { LINE_NEW_RACE, LINE_OPEN_RACE, LINE_RACE, LINE_RUN } LineKind;

typedef struct {
    LineKind kind;
    char name[FEED_NAME_BYTES]; /* of the run's feed, or of the race's first */
    RaceId race;
    int32_t people;
    bool is_running; /* any of them */
    FeedCard card;
    FeedStatus status;
} Line;

typedef struct {
    Line *lines;
    size_t capacity;
    List list;
    int64_t refresh_ms;
    char subtitle[32];
} Lobby;

static void add_line(Lobby *lobby, const Line *line) {
    lobby->lines =
        memory_reserve(lobby->lines, &lobby->capacity, (size_t)lobby->list.count + 1, sizeof *line);
    lobby->lines[lobby->list.count++] = *line;
}

static void add_feed(Lobby *lobby, const Paths *paths, const char *name, const FeedReader *reader) {
    Line line = {.kind = LINE_RUN,
                 .people = 1,
                 .is_running = reader->status.phase != FEED_ENDED,
                 .card = reader->card,
                 .status = reader->status};
    text_copy(line.name, sizeof line.name, name);
    int32_t place;
    if (room_parse_name(name, &line.race, &place)) {
        for (int32_t i = 0; i < lobby->list.count; i++) {
            Line *other = &lobby->lines[i];
            if (other->race == line.race && other->kind != LINE_RUN && other->people > 0) {
                other->people++;
                other->is_running = other->is_running || line.is_running;
                return;
            }
        }
        line.kind = room_has_started(paths, line.race) ? LINE_RACE : LINE_OPEN_RACE;
    }
    add_line(lobby, &line);
}

static int compare_lines(const void *first, const void *second) {
    const Line *a = first;
    const Line *b = second;
    const int by_name = text_compare_natural(a->card.player, b->card.player);
    if (a->kind != b->kind) {
        return (int)a->kind - (int)b->kind;
    }
    return by_name != 0 ? by_name : strcmp(a->name, b->name);
}

static void refresh(App *app, Lobby *lobby) {
    const Paths *paths = &app->options.paths;
    List *list = &lobby->list;
    const Line selected = list->count > 0 ? lobby->lines[list->selected] : (Line){0};
    list->count = 0;
    add_line(lobby, &(Line){.kind = LINE_NEW_RACE});
    FileList feeds = feed_list(paths);
    room_sweep(paths);
    for (int32_t i = 0; i < feeds.count; i++) {
        FeedReader *reader = feed_open(paths, feeds.names[i]);
        if (reader != NULL) {
            add_feed(lobby, paths, feeds.names[i], reader);
        }
        feed_reader_close(reader);
    }
    file_list_free(&feeds);
    qsort(lobby->lines, (size_t)list->count, sizeof(Line), compare_lines);
    list->selected = min_i32(list->selected, list->count - 1);
    for (int32_t i = 0; i < list->count; i++) {
        list->selected = strcmp(lobby->lines[i].name, selected.name) == 0 ? i : list->selected;
    }
    const OnlineGames online = presence_list(app->attendance.presence);
    snprintf(lobby->subtitle, sizeof lobby->subtitle, "%d here", (int)max_i32(1, online.count));
    free(online.games);
}

int32_t race_count_open(App *app) {
    Lobby lobby = {0};
    refresh(app, &lobby);
    int32_t count = 0;
    for (int32_t i = 0; i < lobby.list.count; i++) {
        count += lobby.lines[i].kind == LINE_OPEN_RACE && lobby.lines[i].people < RACE_PLACES;
    }
    free(lobby.lines);
    return count;
}

static int64_t tick(Screen *screen, int64_t now_ms) {
    Lobby *lobby = screen->self;
    if (now_ms >= lobby->refresh_ms) {
        refresh(screen->app, lobby);
        lobby->refresh_ms = now_ms + REFRESH_MS;
    }
    return lobby->refresh_ms;
}

static void describe(const Line *line, int32_t width, Buffer *out) {
    if (line->kind == LINE_NEW_RACE) {
        buffer_append(out, "Open a new race...");
        return;
    }
    char who[FEED_TEXT_BYTES + 8];
    snprintf(who, sizeof who, "%s%s", line->kind == LINE_RUN ? "" : "Race: ", line->card.player);
    buffer_append_column(out, who, WHO_COLUMNS - 1);
    buffer_append(out, " ");
    buffer_append_column(out, line->card.title, width - WHO_COLUMNS - STATE_COLUMNS - 4);
    if (line->kind == LINE_OPEN_RACE) {
        buffer_printf(out, " %d of %d, %s", (int)line->people, RACE_PLACES,
                      line->people < RACE_PLACES ? "open to join" : "full");
    } else if (line->kind == LINE_RACE) {
        buffer_printf(out, " %d %s", (int)line->people, line->is_running ? "racing" : "finished");
    } else {
        buffer_printf(out, " %lld points%s", (long long)line->status.score,
                      line->status.phase == FEED_PAUSED ? ", paused" : "");
    }
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    const Style styles[] = {THEME_ACCENT, THEME_GOOD, THEME_PLAIN, THEME_PLAIN};
    Lobby *lobby = screen->self;
    const Rect rect = {body.x + 1, body.y + 1, body.width - 2, body.height - 4};
    const int32_t shown = list_place(&lobby->list, rect);
    Buffer text = {0};
    for (int32_t i = lobby->list.top; i < lobby->list.top + shown; i++) {
        buffer_clear(&text);
        describe(&lobby->lines[i], rect.width, &text);
        list_draw_item(grid, &lobby->list, i, styles[lobby->lines[i].kind], buffer_text(&text));
    }
    buffer_free(&text);
    list_draw_more(grid, &lobby->list);
    if (lobby->list.count == 1) {
        draw_text_wrapped(
            grid, (Rect){rect.x, rect.y + rect.height / 2, rect.width, 2}, ALIGN_CENTRE,
            THEME_QUIET,
            "Nobody is running just now.\nSimulated players are always ready to race.");
    }
    draw_text(grid, rect.x, body.y + body.height - 2, THEME_QUIET,
              screen->app->preferences.hides_runs ? "Your runs are hidden."
                                                  : "Others can watch your runs.");
}

static void act(Screen *screen, int32_t action) {
    Lobby *lobby = screen->self;
    App *app = screen->app;
    const Line line = lobby->lines[lobby->list.selected];
    if (action == DO_BACK) {
        screen->is_done = true;
    } else if (action == DO_HIDE) {
        const Preferences old = app->preferences;
        app->preferences.hides_runs = !old.hides_runs;
        settings_save(app, &old);
    } else if (action == DO_NEW || line.kind == LINE_NEW_RACE) {
        tracks_open_race(app);
    } else if (line.kind == LINE_OPEN_RACE) {
        heat_join(app, line.race);
    } else if (line.kind == LINE_RACE) {
        heat_watch(app, line.race);
    } else {
        spectate_player(app, line.name);
    }
    lobby->refresh_ms = 0;
}

static bool use_event(Screen *screen, const Event *event) {
    Lobby *lobby = screen->self;
    if (list_clicked(&lobby->list, event)) {
        act(screen, DO_OPEN);
        return true;
    }
    return list_event(&lobby->list, event);
}

void race_show_lobby(App *app) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .event = use_event, .tick = tick};
    static const KeyAction KEYS[] = {
        {DO_OPEN, "Enter Space", "join or watch", "Join an open race, or watch a race or a run"},
        {DO_NEW, "n", "new race", "Open a race for up to eight players"},
        {DO_HIDE, "h", "hide my runs", "Stop others from watching you, or let them again"},
        {DO_BACK, "Escape q", "back", "Go back"},
    };
    Lobby lobby = {0};
    Screen screen = {.ops = &OPS,
                     .self = &lobby,
                     .title = "Live",
                     .subtitle = lobby.subtitle,
                     .about = "The runs and races that are going on here. Studies, try-outs in the "
                              "editor and levels that are not published are never shown.",
                     .keys = KEY_TABLE(KEYS),
                     .wants_mouse = true};
    screen_run(app, &screen);
    free(lobby.lines);
}
