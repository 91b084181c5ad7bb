#include "ui/hidden_lag.h"

#include <stdio.h>

#include "base/number.h"
#include "ui/settings/settings.h"
#include "ui/tap_along.h"
#include "ui/widget/dialog.h"
#include "view/draw.h"
#include "view/theme.h"

enum {
    FLASH_MS = 130,
    TARGET_COLUMNS = 7,
    /* Too little to change anything. It is saved in place of 0, so that the offer stops. */
    LEAST_MEASURED_MS = 1,
};

/* Two posts close in on a box at an even speed, so the beat is seen coming, as an obstacle is.
 * A flash alone would add the player's reaction time. There is no sound, which takes another way.
 */
static void give_seen_beat(App *app, Grid *grid, Rect room, int64_t elapsed_ms) {
    (void)app;
    const int32_t since_ms = (int32_t)(elapsed_ms % TAP_ALONG_BEAT_MS);
    const Rect box = rect_centred(room, TARGET_COLUMNS, 3);
    const int32_t way = box.x - room.x;
    const int32_t gap = way - way * since_ms / TAP_ALONG_BEAT_MS;
    const bool is_beat = since_ms < FLASH_MS && elapsed_ms >= TAP_ALONG_BEAT_MS;
    draw_box(grid, box, is_beat ? THEME_GOOD : THEME_QUIET, THEME_TITLE, NULL);
    if (is_beat) {
        draw_text(grid, box.x + 1, box.y + 1, THEME_SELECTED, " NOW ");
    }
    draw_fill(grid, (Rect){box.x - gap, box.y, 1, box.height}, '>', THEME_ACCENT);
    draw_fill(grid, (Rect){box.x + box.width - 1 + gap, box.y, 1, box.height}, '<', THEME_ACCENT);
}

static void tell_result(App *app, int32_t late_ms) {
    const LinkStatus link = app_link(app);
    char text[256];
    if (!lag_may_be_hidden(link)) {
        snprintf(text, sizeof text,
                 "The game measures this connection by itself, at %d ms, so nothing was changed.",
                 (int)link.round_trip_ms);
    } else if (late_ms < LAG_LOCAL_MS) {
        snprintf(text, sizeof text, "Your taps came on time, so there is no lag to allow for.");
    } else {
        snprintf(text, sizeof text,
                 "Your taps came %d ms late. The game now allows for %s; Settings has it as Lag.",
                 (int)late_ms, late_ms > LAG_MOST_MS ? "as much of that as it can" : "that");
    }
    dialog_tell(app, "Lag measured", text);
}

void hidden_lag_measure(App *app) {
    static const TapAlong TAP_ALONG = {
        "Measure the lag",
        "Tap Space just as the arrows reach the box, each time, until the bar is full.",
        give_seen_beat};
    int32_t late_ms;
    if (app->is_measuring_lag) {
        return;
    }
    app->is_measuring_lag = true;
    app->notice = (Notice){0};
    if (tap_along_run(app, &TAP_ALONG, &late_ms)) {
        const Preferences old = app->preferences;
        if (lag_may_be_hidden(app_link(app))) {
            app->preferences.lag_ms = clamp_i32(late_ms, LEAST_MEASURED_MS, LAG_MOST_MS);
            app->options.has_lag = false;
            settings_save(app, &old);
        }
        app->lateness = (Lateness){0};
        tell_result(app, late_ms);
    }
    app->is_measuring_lag = false;
}

void hidden_lag_offer(App *app) {
    const LinkStatus link = app_link(app);
    if (link.is_lag_unknown && app->notice.text[0] == '\0') {
        app_notice(app, TONE_TITLE,
                   "Behind %s the game cannot see your lag. Press " HIDDEN_LAG_KEY
                   " to measure it.",
                   link.go_between);
    }
}

void hidden_lag_note_press(App *app, int64_t late_ms) {
    const LinkStatus link = app_link(app);
    const int32_t steady_ms = lateness_add(&app->lateness, late_ms);
    const bool is_lag_too_large = steady_ms < 0 && link.assumed_ms >= LAG_LOCAL_MS;
    if (lag_may_be_hidden(link) && (steady_ms > 0 || is_lag_too_large) &&
        app->notice.text[0] == '\0') {
        app_notice(app, TONE_TITLE,
                   "You keep pressing about %d ms %s. If that is lag, " HIDDEN_LAG_KEY
                   " measures it.",
                   (int)(steady_ms < 0 ? -steady_ms : steady_ms), steady_ms < 0 ? "early" : "late");
    }
}
