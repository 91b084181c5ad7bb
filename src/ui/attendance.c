#include "ui/attendance.h"

#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "store/db/db.h"
#include "ui/hosting.h"
#include "ui/services.h"

/* A warning is shown when it comes, and again with this many seconds left. */
static const int64_t REMINDERS_S[] = {600, 300, 60, 15, 0};

static void announce(App *app) {
    AttendanceState *attendance = &app->attendance;
    if (attendance->presence != NULL) {
        APP_SERVICES.identify(app, &attendance->self);
        presence_announce(attendance->presence, &attendance->self);
    }
}

void attendance_open(App *app) {
    const Hosting *hosting = app->options.hosting;
    if (app->terminal == NULL || app->profile == NULL || app->options.is_spectator) {
        return;
    }
    const int64_t now_s = db_now_s();
    AttendanceState *attendance = &app->attendance;
    attendance->presence = presence_open(app->options.paths.data, true, NULL);
    attendance->self =
        (Attendee){.arrived_s = now_s, .activity.since_s = now_s, .is_hosted = hosting != NULL};
    if (hosting != NULL && hosting->shown_key != NULL) {
        text_copy(attendance->self.key, sizeof attendance->self.key, hosting->shown_key);
    }
    announce(app);
}

/* A screen may have had its own last word since the order, such as the editor on keeping a draft.
 */
static void restate_order(App *app) {
    const Order *order = &app->attendance.order;
    const ExitMessage later = app->exit_message;
    if (order->leave_at_s != 0 && order->leave_at_s <= db_now_s() && later.text[0] != '\0' &&
        strcmp(later.text, order->text) != 0) {
        snprintf(app->exit_message.text, sizeof later.text, "%s (%.400s)", order->text, later.text);
    }
}

void attendance_close(App *app) {
    restate_order(app);
    presence_close(app->attendance.presence);
    app->attendance.presence = NULL;
}

Activity attendance_begin(App *app, Doing doing, const char *title) {
    Activity *activity = &app->attendance.self.activity;
    const Activity before = *activity;
    if (before.doing != DOING_EDITING && before.doing != DOING_STUDY) {
        *activity = (Activity){.doing = doing, .since_s = db_now_s()};
        text_copy_safe(activity->title, sizeof activity->title, title != NULL ? title : "");
    }
    return before;
}

void attendance_end(App *app, const Activity *before) {
    Activity *activity = &app->attendance.self.activity;
    if (activity->doing != before->doing || activity->since_s != before->since_s) {
        *activity = *before;
        activity->since_s = db_now_s();
    }
}

/* Returns the seconds until the next reminder. */
static int64_t warn(App *app, int64_t left_s) {
    const bool in_minutes = left_s > 90;
    app_notice(app, TONE_WARNING, "This game closes in %d %s. %s",
               (int)(in_minutes ? (left_s + 30) / 60 : left_s), in_minutes ? "minutes" : "s",
               app->attendance.order.text);
    size_t next = 0;
    while (next + 1 < COUNT_OF(REMINDERS_S) && REMINDERS_S[next] >= left_s) {
        next++;
    }
    return left_s - REMINDERS_S[next];
}

int64_t attendance_tick(App *app, int64_t now_ms) {
    AttendanceState *attendance = &app->attendance;
    Order *order = &attendance->order;
    announce(app);
    if (term_take_wake() && presence_take_order(attendance->presence, order)) {
        attendance->reminder_ms = now_ms;
        if (order->leave_at_s == 0) {
            app_notice(app, TONE_GOOD, "%s", order->text);
        }
    }
    if (order->leave_at_s == 0) {
        return TERM_NO_DEADLINE;
    }
    if (now_ms >= attendance->reminder_ms) {
        const int64_t left_s = min_i64(order->leave_at_s - db_now_s(), INT32_MAX);
        if (left_s <= 0) {
            app_leave(app, order->text, true);
            return TERM_NO_DEADLINE;
        }
        attendance->reminder_ms = now_ms + 1000 * warn(app, left_s);
    }
    return attendance->reminder_ms;
}
