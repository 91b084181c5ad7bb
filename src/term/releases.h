/* Which keys are down, and whether the terminal really reports their releases. Some terminals say
 * that they do and then send none, and some stop when a multiplexer is attached elsewhere. So a
 * claim is believed only until the keys contradict it, and again once a release comes. */
#ifndef TERM_RELEASES_H
#define TERM_RELEASES_H

#include "term/key.h"

enum { RELEASES_MOST_HELD = 16 };

/* A key as the kitty protocol or win32-input-mode reports it. */
typedef struct {
    uint32_t identity; /* the same whatever the modifiers are */
    KeyEvent event;
} KeyReport;

typedef struct {
    KeyReport press;
    int64_t heard_ms;
    bool has_repeated;
} HeldKey;

/* Zeroed, releases are not wanted and every key is up. */
typedef struct {
    bool is_wanted;
    bool is_believed;
    bool is_confirmed; /* the terminal has said that it now sends every key in the kitty protocol */
    bool uses_win32;
    bool has_sent_win32;
    bool is_proven;     /* a release has come since the claim was last doubted */
    bool marks_repeats; /* the terminal tells a repeat from a press */
    HeldKey held[RELEASES_MOST_HELD];
    int32_t held_count;
} Releases;

/* Whether there is a better reason to expect releases than the kitty protocol's answers. */
bool releases_are_evident(const Releases *releases);
void releases_forget_keys(Releases *releases);

/* Whether this report shows that an earlier release never came. */
bool releases_contradicted_by(const Releases *releases, const KeyReport *report, int64_t now_ms);
/* When silence would show the same, or INT64_MAX. */
int64_t releases_deadline_ms(const Releases *releases);

/* Notes the key as down or up. A second press becomes a repeat, as some terminals mean it, and a
 * repeat or a release gets the `key` of its press. False for the release of a key that is up. */
bool releases_track(Releases *releases, KeyReport *report, int64_t now_ms);

#endif
