#include "term/releases.h"

#include <string.h>

enum {
    LONGEST_DELAY_MS = 1200,  /* before a held key first repeats, on any usual keyboard */
    LONGEST_INTERVAL_MS = 220 /* between repeats */
};

bool releases_are_evident(const Releases *releases) {
    return releases->is_proven || releases->uses_win32;
}

void releases_forget_keys(Releases *releases) {
    releases->held_count = 0;
}

static int32_t find(const Releases *releases, uint32_t identity) {
    for (int32_t i = 0; i < releases->held_count; i++) {
        if (releases->held[i].press.identity == identity) {
            return i;
        }
    }
    return -1;
}

bool releases_contradicted_by(const Releases *releases, const KeyReport *report, int64_t now_ms) {
    const int32_t index = find(releases, report->identity);
    if (index < 0 || report->event.phase != PHASE_PRESS) {
        return false;
    }
    if (!releases_are_evident(releases) || releases->marks_repeats) {
        return true;
    }
    /* This terminal sends repeats as presses, so only their pace can give a second tap away. */
    const HeldKey *held = &releases->held[index];
    return now_ms - held->heard_ms > (held->has_repeated ? LONGEST_INTERVAL_MS : LONGEST_DELAY_MS);
}

int64_t releases_deadline_ms(const Releases *releases) {
    if (!releases->is_believed || releases_are_evident(releases) || releases->held_count == 0) {
        return INT64_MAX;
    }
    return releases->held[releases->held_count - 1].heard_ms + LONGEST_DELAY_MS;
}

static void forget(Releases *releases, int32_t index) {
    releases->held_count--;
    memmove(&releases->held[index], &releases->held[index + 1],
            (size_t)(releases->held_count - index) * sizeof(HeldKey));
}

bool releases_track(Releases *releases, KeyReport *report, int64_t now_ms) {
    KeyEvent *event = &report->event;
    releases->marks_repeats = releases->marks_repeats || event->phase == PHASE_REPEAT;
    const int32_t index = find(releases, report->identity);
    if (index >= 0) {
        HeldKey *held = &releases->held[index];
        event->key = held->press.event.key;
        if (event->phase == PHASE_RELEASE) {
            forget(releases, index);
        } else {
            event->phase = PHASE_REPEAT;
            held->heard_ms = now_ms;
            held->has_repeated = true;
        }
        return true;
    }
    if (event->phase == PHASE_RELEASE) {
        return false;
    }
    if (releases->held_count == RELEASES_MOST_HELD) {
        forget(releases, 0);
    }
    releases->held[releases->held_count++] = (HeldKey){*report, now_ms, false};
    return true;
}
