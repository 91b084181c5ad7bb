/* What is written around and over the scene: the top and bottom lines, and banners. In colour they
 * bring their own dark background, as the scene does. */
#ifndef VIEW_HUD_H
#define VIEW_HUD_H

#include <stdbool.h>
#include <stdint.h>

#include "view/scene.h"

typedef enum { TONE_PLAIN, TONE_QUIET, TONE_TITLE, TONE_GOOD, TONE_WARNING, TONE_BAD } Tone;

/* For a mode's own text on a line or panel of the display. */
Style hud_style(Tone tone, bool is_monochrome);

/* Any text may be NULL. As the line narrows, the least needed parts go first. */
typedef struct {
    int64_t score;
    int32_t coins;
    const char *goal_label; /* "Jumps" */
    int32_t goal_done;
    int32_t goal_amount; /* 0 for a count without a bar */
    const char *level_name;
    int32_t bpm;        /* 0 to leave out */
    int32_t try_number; /* 0 to leave out */
    int32_t lives;
    int32_t full_lives; /* lives show only if this is above 1 */
    int32_t combo;      /* perfect presses in a row */
    bool is_monochrome;
} HudTop;

typedef struct {
    const char *meter_label; /* "jump" or "duck"; NULL for no meter */
    int32_t meter_milli;
    const char *title; /* shown if there is room; may be NULL */
    const char *link;  /* the state of the connection */
    const char *hint;
    bool is_monochrome;
} HudBottom;

/* Each fills the first row of `rect`. The first returns false if the level's name did not fit. */
bool hud_top(Grid *grid, Rect rect, const HudTop *top);
void hud_bottom(Grid *grid, Rect rect, const HudBottom *bottom);

/* The figures that stand in the scene, once it is drawn in `rect`: the combo, and on a large screen
 * the score too. */
void hud_figures(Grid *grid, Rect rect, const HudTop *top, const Scene *scene);

/* "label [####....]" with a bar of `bar_width`. Returns the columns taken. */
int32_t hud_meter(Grid *grid, int32_t x, int32_t y, const char *label, int32_t bar_width,
                  int32_t share_milli, Tone tone, bool is_monochrome);

/* The banners take the scene's rectangle. A message stands in the sky, clear of the track, and
 * wraps if it must. */
void hud_message(Grid *grid, Rect scene, const char *text, Tone tone, bool is_monochrome);
/* A big digit from 1 to 9, or "GO" for 0. */
void hud_count_in(Grid *grid, Rect scene, int32_t count, bool is_monochrome);
/* "CLEAR" in large letters, if there is room. */
void hud_victory(Grid *grid, Rect scene, bool is_monochrome);
/* A centred box with room for `width` by `height` of text, as far as it fits. Returns that room,
 * blank, to be written on in hud_style. `title` may be NULL. */
Rect hud_panel(Grid *grid, Rect scene, int32_t width, int32_t height, const char *title,
               bool is_monochrome);

#endif
