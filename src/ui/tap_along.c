#include "ui/tap_along.h"

#include <math.h>
#include <stdlib.h>

#include "base/number.h"
#include "ui/screen.h"
#include "view/draw.h"
#include "view/lines.h"
#include "view/theme.h"

enum { WARM_UP_TAPS = 3, TEXT_WIDTH = 56, MOST_SPREAD_MS = 130 };

static const KeyAction KEYS[] = {{0, "Escape q", "cancel", "Leave it as it was"}};

typedef struct {
    const TapAlong *spec;
    int64_t started_ms;
    int64_t taps[WARM_UP_TAPS + TAP_ALONG_TAPS];
    int32_t count;
    bool was_uneven;
    bool is_measured;
    int32_t late_ms;
} Tapping;

bool tap_along_measure(const int64_t *elapsed_ms, int32_t *late_ms) {
    double lateness[TAP_ALONG_TAPS];
    for (int32_t i = 0; i < TAP_ALONG_TAPS; i++) {
        const double quarter = TAP_ALONG_BEAT_MS / 4.0;
        lateness[i] = remainder((double)elapsed_ms[i] - quarter, TAP_ALONG_BEAT_MS) + quarter;
    }
    qsort(lateness, TAP_ALONG_TAPS, sizeof(double), compare_doubles);
    const int32_t first = TAP_ALONG_TAPS / 4;
    const int32_t last = TAP_ALONG_TAPS - 1 - first;
    double sum = 0;
    for (int32_t i = first; i <= last; i++) {
        sum += lateness[i];
    }
    *late_ms = (int32_t)lround(sum / (last - first + 1));
    return lateness[last] - lateness[first] <= MOST_SPREAD_MS;
}

static void draw(Screen *screen, Grid *grid, Rect body) {
    const Tapping *tapping = screen->self;
    const Rect rect = rect_centred(body, TEXT_WIDTH, 14);
    draw_text_wrapped(grid, (Rect){rect.x, rect.y, rect.width, 3}, ALIGN_CENTRE, THEME_PLAIN,
                      tapping->spec->instruction);
    tapping->spec->give_beat(screen->app, grid, (Rect){rect.x, rect.y + 3, rect.width, 7},
                             term_now_ms() - tapping->started_ms);
    draw_meter(grid, rect.x + 9, rect.y + 11, rect.width - 18,
               tapping->count * 1000 / (int32_t)COUNT_OF(tapping->taps), THEME_GOOD, THEME_QUIET);
    if (tapping->was_uneven) {
        draw_text_centred(grid, rect.x, rect.y + 13, rect.width, THEME_WARNING,
                          "Those were too uneven. Keep going: once on each beat.");
    }
}

static bool use_event(Screen *screen, const Event *event) {
    Tapping *tapping = screen->self;
    if (event->kind != EVENT_KEY || event->key.text == '?' ||
        keys_find(screen->keys, &event->key) >= 0) {
        return false;
    }
    const int64_t elapsed_ms = event->time_ms - tapping->started_ms;
    /* A key that repeats is no tap. */
    if (tapping->count > 0 &&
        elapsed_ms - tapping->taps[tapping->count - 1] < TAP_ALONG_BEAT_MS / 2) {
        return true;
    }
    tapping->taps[tapping->count++] = elapsed_ms;
    if (tapping->count == (int32_t)COUNT_OF(tapping->taps)) {
        tapping->is_measured = tap_along_measure(&tapping->taps[WARM_UP_TAPS], &tapping->late_ms);
        tapping->was_uneven = !tapping->is_measured;
        tapping->count = 0;
        screen->is_done = tapping->is_measured;
    }
    return true;
}

static void cancel(Screen *screen, int32_t action) {
    (void)action;
    screen->is_done = true;
}

bool tap_along_run(App *app, const TapAlong *spec, int32_t *late_ms) {
    static const ScreenOps OPS = {.draw = draw, .act = cancel, .event = use_event};
    Tapping tapping = {.spec = spec, .started_ms = term_now_ms()};
    Screen screen = {.ops = &OPS,
                     .self = &tapping,
                     .title = spec->title,
                     .about = spec->instruction,
                     .keys = KEY_TABLE(KEYS),
                     .is_animating = true};
    screen_run(app, &screen);
    *late_ms = tapping.late_ms;
    return tapping.is_measured;
}
