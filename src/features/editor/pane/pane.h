/* The editor's panes. Each draws from an EditorModel into the inside of a frame, writes its own
 * title on the line above, and marks what a click would select. */
#ifndef FEATURES_EDITOR_PANE_PANE_H
#define FEATURES_EDITOR_PANE_PANE_H

#include "base/buffer.h"
#include "base/grid.h"
#include "features/editor/model/model.h"
#include "features/editor/model/pack.h"

typedef enum {
    CLICK_PANE,  /* `index` is a Pane */
    CLICK_FIELD, /* a place in the form */
    CLICK_STEP,  /* -1 or 1, for the selected field */
    CLICK_CHUNK,
    CLICK_NOTE,  /* with a lane */
    CLICK_POINT, /* of the sweep */
    CLICK_VIEW,  /* a DetailView */
    CLICK_TIMELINE,
    CLICK_PACK_LINE,
    CLICK_PLAYER,
    CLICK_KEYBOARD,
} ClickTargetKind;

typedef struct {
    ClickTargetKind kind;
    int32_t index;
    int32_t lane;
    Rect rect;
} ClickTarget;

enum { MOST_CLICK_TARGETS = 640 };

/* The part of the timeline that is in sight. */
typedef struct {
    Rect rect;
    int32_t left;  /* the tick at its left edge */
    int32_t scale; /* columns to a beat */
} TimelineWindow;

/* What the panes keep from one frame to the next. A zeroed PaneState is ready. */
typedef struct {
    const char *name;      /* of the level's file; NULL if it has none */
    bool is_stale;         /* the file has changed under the work */
    bool is_search_result; /* the model's saved version stands for the level before a change */
    bool is_monochrome;
    bool is_dirty;
    int32_t level_number; /* within the pack that is open; 0 for none */
    int32_t form_top;
    int32_t chunk_top;
    int32_t lanes_left;
    TimelineWindow timeline;
    /* What the targets were drawn for. */
    int64_t change_count;
    int32_t chunk;
    FieldId field;
    ClickTarget targets[MOST_CLICK_TARGETS]; /* later ones lie over earlier ones */
    int32_t target_count;
} PaneState;

typedef struct {
    Grid *grid;
    Rect rect;
    const EditorModel *model;
    PaneState *panes;
    bool has_focus;
} Canvas;

/* The whole editor but its hint line. */
void panes_draw(Grid *grid, Rect body, const EditorModel *model, PaneState *panes);
/* The same for a pack. `model` gives the player, the keyboard and the status. */
void panes_draw_pack(Grid *grid, Rect body, const PackModel *pack, const EditorModel *model,
                     PaneState *panes);
void panes_shown(Rect body, const EditorModel *model, bool shown[VIEW_COUNT]);
/* The topmost target at a cell, or with `panes_only` the pane there. NULL if there is none. */
const ClickTarget *panes_target_at(const PaneState *panes, int32_t x, int32_t y, bool panes_only);

void pane_form(const Canvas *canvas);
void pane_guide(const Canvas *canvas);
void pane_chunks(const Canvas *canvas);
void pane_lanes(const Canvas *canvas);
void pane_timeline(const Canvas *canvas);
void pane_pack(const Canvas *whole, const PackModel *model);
void pane_timing(const Canvas *canvas);
void pane_side(const Canvas *canvas);
void pane_sweep(const Canvas *canvas);
void pane_preview(const Canvas *canvas);
void pane_routes(const Canvas *canvas);
void pane_attempts(const Canvas *canvas);

typedef struct {
    double tick;
    double ticks_per_column;
    int32_t lane; /* or LANE_WHOLE_NOTE */
    bool is_on_chunk;
    bool is_on_notes;
} TimelinePlace;

/* What a cell of the screen stands for on the timeline, as it was last drawn. */
TimelinePlace pane_timeline_place(const PaneState *panes, int32_t x, int32_t y);
int32_t pane_timeline_height(const EditorModel *model);

/* For the panes themselves. */

/* Returns the columns that it took. */
int32_t pane_title(const Canvas *canvas, const char *format, ...) PRINTF_LIKE(2, 3);
/* Writes at the right of a title `used` columns wide, if it fits. */
void pane_subtitle(const Canvas *canvas, int32_t used, const char *format, ...) PRINTF_LIKE(3, 4);
/* Writes a few words in place of a picture. */
void pane_message(const Canvas *canvas, const char *text);
/* The press at the cursor, for a pane about one. If there is none, it says why and returns NULL. */
const Obstacle *pane_obstacle(const Canvas *canvas, const char *title);
/* Draws a label at the left of a line and a figure at its right. Nothing outside `rect` is drawn.
 */
void pane_fact(Grid *grid, Rect rect, int32_t line, Style style, const char *label,
               const char *format, ...) PRINTF_LIKE(6, 7);
void pane_add_target(const Canvas *canvas, ClickTarget target);
/* The first of `shown` items, moved as little as will keep the selected one and its neighbours in.
 */
int32_t pane_scroll(int32_t first, int32_t selected, int32_t count, int32_t shown);
/* Draws a scroll bar on the right border, if lines are out of sight. */
void pane_scroll_bar(const Canvas *canvas, int32_t first, int32_t count, int32_t shown);
/* The colour for one obstacle's risk. It turns red at a lower figure than a chunk's does. */
Style pane_risk_style(double risk);
Style pane_tries_style(double tries);
/* A cell is coloured by the risk of going through it, whether or not the route does. */
Style pane_cell_style(const EditorModel *model, const Chunk *laid, const Row *row, int32_t lane);
Style pane_deaths_style(Tries tries);
/* Appends the name and the settings of a format 2 chunk: in full, or short enough for a list. */
void pane_describe_chunk(const EditorModel *model, int32_t chunk, bool is_full, Buffer *text);
const char *pane_note_symbol(const Note *note);
char pane_cell_glyph(Cell cell);

#endif
