/* Recording: the timeline runs against a click, and the keys of play write notes into it. */
#include <math.h>
#include <stdlib.h>

#include "features/editor/screen/screen.h"
#include "features/editor/timeline/recorder.h"
#include "ui/lag.h"
#include "ui/play/play.h"
#include "ui/sound.h"
#include "view/draw.h"
#include "view/theme.h"

enum { BOX_HEIGHT = 7, BEAT_WIDTH = 7, BEATS_IN_BAR = TICKS_PER_BAR / TICKS_PER_BEAT };

static const KeyAction KEYS[] = {{0, "Escape Enter R", "stop", NULL}};

typedef struct {
    Editor *editor;
    Recorder recorder;
    int64_t origin_ms;
    double tick; /* of the click, as last shown */
    Lag lag;
    Track track; /* empty: the music needs one to follow */
} Recording;

/* The beat flashes, so that it can be followed where there is no sound. */
static void draw_beats(const Recording *recording, Grid *grid, Rect line) {
    const double beats = recording->tick / TICKS_PER_BEAT + BEATS_IN_BAR;
    const int32_t beat = (int32_t)beats % BEATS_IN_BAR;
    const int32_t left = line.x + (line.width - BEATS_IN_BAR * (BEAT_WIDTH + 1)) / 2;
    for (int32_t i = 0; i < BEATS_IN_BAR; i++) {
        const Rect box = {left + i * (BEAT_WIDTH + 1), line.y, BEAT_WIDTH, 1};
        draw_textf(grid, box.x, box.y, i == beat ? THEME_TITLE : THEME_QUIET,
                   i == beat ? "[  %d  ]" : "   %d", (int)i + 1);
        if (i == beat && beats - floor(beats) < 0.5) {
            draw_restyle(grid, box, THEME_SELECTED);
        }
    }
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    const Recording *recording = screen->self;
    const bool is_counting = recording->tick < recording->recorder.range.from;
    const Rect box = {body.x, body.y + body.height - BOX_HEIGHT, body.width, BOX_HEIGHT};
    const Rect inside = draw_box(grid, box, is_counting ? THEME_ACCENT : THEME_WARNING, THEME_TITLE,
                                 is_counting ? "Counting in" : "Recording");
    draw_beats(recording, grid, (Rect){inside.x, inside.y + 1, inside.width, 1});
    draw_text_wrapped(
        grid, (Rect){inside.x + 1, inside.y + 3, inside.width - 2, 2}, ALIGN_CENTRE, THEME_PLAIN,
        "Tap the keys of play, or type digits.\nHold a jump or a duck for one beat, or two.");
}

static void sound_click(Recording *recording) {
    const Outline *outline = &recording->editor->model.outline;
    const OutlineChunk *chunk = &outline->chunks[recording->editor->model.cursor.chunk];
    Run run = run_start(PHYSICS_2, chunk->bpm_milli);
    run.at = OPENING_BEATS * BEAT + llround(recording->tick * (double)TICK);
    sound_follow(recording->editor->app, DRUMS_PULSE, 0, &run, &recording->track, true);
}

static int64_t tick(Screen *screen, int64_t now_ms) {
    Recording *recording = screen->self;
    Recorder *recorder = &recording->recorder;
    const int64_t clock_ms = now_ms - recording->origin_ms;
    lag_update(&recording->lag, app_link(screen->app), clock_ms);
    recorder_wait(recorder, lag_heard_ms(&recording->lag, clock_ms));
    recorder_show(recorder, clock_ms);
    recording->tick = recorder_tick(recorder, clock_ms);
    screen->is_done = screen->is_done || recorder_is_over(recorder, clock_ms);
    sound_click(recording);
    return editor_tick_draft(recording->editor, now_ms);
}

static void act(Screen *screen, int32_t action) {
    (void)action;
    screen->is_done = true;
}

static bool use_event(Screen *screen, const Event *event) {
    Recording *recording = screen->self;
    const KeyEvent *key = &event->key;
    if (event->kind != EVENT_KEY) {
        screen->is_done = screen->is_done || event->kind == EVENT_RESUMED;
        return false;
    }
    const int64_t at_ms = lag_stroke_ms(&recording->lag, event->time_ms - recording->origin_ms);
    const Control control = preferences_control(&screen->app->preferences, key);
    const bool is_press = key->phase == PHASE_TYPED || key->phase == PHASE_PRESS;
    if (control <= CONTROL_DUCK) {
        recorder_stroke(&recording->recorder, (GameKey)control, play_stroke_of(key->phase), at_ms);
    } else if (is_press && key->text > '0' && key->text <= '9') {
        recorder_note(&recording->recorder, (Action)(key->text - '0'), at_ms);
    } else {
        return !is_press;
    }
    screen_draw_now(screen);
    return true;
}

void editor_record(Editor *editor) {
    static const ScreenOps OPS = {.draw = draw, .act = act, .event = use_event, .tick = tick};
    EditorModel *model = &editor->model;
    model->is_zoomed = false;
    model->cursor.lane = LANE_WHOLE_NOTE;
    model_focus(model, PANE_LANES);
    Recording *recording = memory_new(1, sizeof *recording);
    recording->editor = editor;
    recording->recorder = recorder_start(model, app_timing(editor->app));
    recording->origin_ms = term_now_ms();
    screen_run(editor->app, &(Screen){.ops = &OPS,
                                      .self = recording,
                                      .keys = KEY_TABLE(KEYS),
                                      .is_overlay = true,
                                      .is_animating = true,
                                      .wants_releases = true,
                                      .has_no_help = true});
    sound_stop(editor->app);
    recorder_finish(&recording->recorder, term_now_ms() - recording->origin_ms);
    free(recording);
}
