#include "ui/play/offscreen.h"

#include "store/file.h"
#include "store/json_writer.h"
#include "term/painter.h"
#include "ui/play/mode_screen.h"
#include "ui/play/state.h"
#include "view/draw.h"
#include "view/theme.h"

enum {
    LAST_PICTURE_MS = 2500,
    CAST_WIDTH = 80,
    CAST_HEIGHT = 24,
    CAST_FPS = 30,
    CAST_MOST_BYTES = 256 << 20,
};

/* Returns whether the viewer wants more. */
static bool show_frame(Play *play, Painter *painter, Output *output, int64_t time_ms) {
    App *app = play->app;
    const Viewer *viewer = app->options.viewer;
    play_draw(&play->screen, &app->grid, rect_of_grid(&app->grid));
    if (app_is_monochrome(app)) {
        theme_to_monochrome(&app->grid);
    }
    output->length = 0;
    painter_paint(painter, &app->grid, app_is_monochrome(app) ? 0 : 256, output);
    return viewer->see(viewer->self, output->bytes, output->length, time_ms);
}

void play_offscreen(Play *play) {
    App *app = play->app;
    const Viewer *viewer = app->options.viewer;
    const Caps caps = {.colours = 256,
                       .true_colour = viewer->has_true_colour,
                       .attributes = ATTR_BOLD | ATTR_DIM | ATTR_REVERSE | ATTR_UNDERLINE,
                       .encoding.kind = ENCODING_UTF8,
                       .unicode_lines = true,
                       .blocks = BLOCKS_ALL,
                       .absolute_column = true,
                       .erase_characters = true,
                       .erases_in_colour = true};
    Painter *painter = painter_new(&caps);
    Output output = {0};
    painter_resize(painter, viewer->size.width, viewer->size.height);
    grid_resize(&app->grid, viewer->size.width, viewer->size.height);
    play_enter(play, PLAY_PHASE_GOING, play->opened_ms);
    bool is_wanted = true;
    for (int64_t frame = 0; is_wanted; frame++) {
        const int64_t time_ms = frame * 1000 / app_fps(app);
        Event event;
        while (viewer->next_key != NULL && viewer->next_key(viewer->self, time_ms, &event)) {
            event.time_ms += play->opened_ms;
            play_event(&play->screen, &event);
        }
        play->now_ms = play->opened_ms + time_ms;
        if (!attempt_advance(play, play->now_ms) && play->phase == PLAY_PHASE_GOING) {
            play_enter(play, PLAY_PHASE_OVER, play->now_ms);
        }
        is_wanted =
            show_frame(play, painter, &output, time_ms) &&
            (play->phase == PLAY_PHASE_GOING || play->now_ms - play->phase_ms < LAST_PICTURE_MS);
    }
    output_free(&output);
    painter_free(painter);
}

typedef struct {
    Buffer file;
    Buffer text; /* of one event */
    int64_t last_ms;
} Cast;

/* One line of the file. */
static void add_event(Cast *cast, const char *text) {
    JsonWriter writer = json_writer(&cast->file);
    json_begin_array(&writer, NULL, JSON_INLINE);
    json_write_fixed(&writer, NULL, cast->last_ms, 3);
    json_write_text(&writer, NULL, "o");
    json_write_text(&writer, NULL, text);
    json_end(&writer);
}

static bool add_frame(void *self, const char *bytes, size_t length, int64_t time_ms) {
    Cast *cast = self;
    cast->last_ms = time_ms;
    if (length > 0) {
        buffer_clear(&cast->text);
        buffer_append_bytes(&cast->text, bytes, length);
        add_event(cast, buffer_text(&cast->text));
    }
    return cast->file.length <= CAST_MOST_BYTES;
}

static void add_header(Cast *cast, const char *title) {
    JsonWriter writer = json_writer(&cast->file);
    json_begin_object(&writer, NULL, JSON_INLINE);
    json_write_int(&writer, "version", 2);
    json_write_int(&writer, "width", CAST_WIDTH);
    json_write_int(&writer, "height", CAST_HEIGHT);
    json_write_text(&writer, "title", title);
    json_begin_object(&writer, "env", JSON_INLINE);
    json_write_text(&writer, "TERM", "xterm-256color");
    json_end(&writer);
    json_end(&writer);
}

bool offscreen_write_cast(AppOptions options, const Replay *replay, const char *path,
                          Error *error) {
    if (!file_can_save(path, error)) {
        return false;
    }
    Cast cast = {0};
    const Viewer viewer = {{CAST_WIDTH, CAST_HEIGHT}, true, &cast, add_frame, NULL};
    options.viewer = &viewer;
    options.fps = options.fps > 0 ? options.fps : CAST_FPS;
    App *app = app_open(&options, error);
    const PlaySpec spec = {
        .start = mode_start_of(replay), .replay = replay, .caption = "Tempolane"};
    add_header(&cast, spec.start.level->name);
    add_event(&cast, "\033[?25l");
    if (replay->mode == MODE_LEVEL) {
        play_run(app, &spec);
    } else {
        modes_play(app, replay->mode, spec);
    }
    add_event(&cast, "\033[m\033[24;1H\r\n\033[?25h");
    const ExitMessage message = app_close(app);
    bool is_saved = false;
    if (message.is_failure) {
        error_set(error, "%s", message.text);
    } else if (cast.file.length > CAST_MOST_BYTES) {
        file_error(error, path, "the recording would be over %d MB; try a lower --fps, or --thrift",
                   CAST_MOST_BYTES >> 20);
    } else {
        is_saved = file_save(path, buffer_text(&cast.file), cast.file.length, error);
    }
    buffer_free(&cast.file);
    buffer_free(&cast.text);
    return is_saved;
}
