/* The editor's panes. Each draws from a EditorModel into the inside of a frame, writes its own
 * title on the line above, and marks what a click would select. */
#ifndef FEATURES_EDITOR_PANE_PANE_H
#define FEATURES_EDITOR_PANE_PANE_H

#include "base/grid.h"
#include "features/editor/model/model.h"

typedef enum {
    SPOT_PANE,  /* `index` is a Pane */
    SPOT_FIELD, /* a place in the form */
    SPOT_STEP,  /* -1 or 1, for the selected field */
    SPOT_CHUNK,
    SPOT_NOTE,  /* with a lane */
    SPOT_POINT, /* of the sweep */
    SPOT_VIEW,  /* a DetailView */
    SPOT_PLAYER,
    SPOT_KEYBOARD,
} SpotKind;

typedef struct {
    SpotKind kind;
    int32_t index;
    int32_t lane;
    Rect rect;
} Spot;

enum { MOST_SPOTS = 640 };

/* What lasts from one picture to the next. A zeroed Board is ready. */
typedef struct {
    const char *name; /* of the level's file; NULL if it has none */
    bool is_stale;    /* the file has changed under the work */
    bool is_trial;    /* the model's saved version stands for the level before a change */
    bool is_monochrome;
    int32_t form_top;
    int32_t chunk_top;
    int32_t lanes_left;
    /* What the spots were drawn for. */
    int64_t edition;
    int32_t chunk;
    FieldId field;
    Spot spots[MOST_SPOTS]; /* later ones lie over earlier ones */
    int32_t spot_count;
} Board;

typedef struct {
    Grid *grid;
    Rect rect;
    const EditorModel *model;
    Board *board;
    bool has_focus;
} Canvas;

/* The whole editor but its hint line. */
void panes_draw(Grid *grid, Rect body, const EditorModel *model, Board *board);
void panes_shown(Rect body, const EditorModel *model, bool shown[VIEW_COUNT]);
/* The topmost spot at a cell, or with `panes_only` the pane there. NULL if there is none. */
const Spot *panes_spot_at(const Board *board, int32_t x, int32_t y, bool panes_only);

void pane_header(const Canvas *line);
void pane_status(const Canvas *canvas);
void pane_form(const Canvas *canvas);
void pane_guide(const Canvas *canvas);
void pane_chunks(const Canvas *canvas);
void pane_lanes(const Canvas *canvas);
void pane_timing(const Canvas *canvas);
void pane_side(const Canvas *canvas);
void pane_sweep(const Canvas *canvas);
void pane_preview(const Canvas *canvas);
void pane_routes(const Canvas *canvas);
void pane_attempts(const Canvas *canvas);

/* For the panes themselves. */

/* Returns the columns that it took. */
int32_t pane_title(const Canvas *canvas, const char *format, ...) PRINTF_LIKE(2, 3);
/* At the right of a title `used` columns wide, if it fits. */
void pane_aside(const Canvas *canvas, int32_t used, const char *format, ...) PRINTF_LIKE(3, 4);
/* A few words in place of a picture. */
void pane_excuse(const Canvas *canvas, const char *text);
/* The press at the cursor, for a pane about one. If there is none, it says why and returns NULL. */
const Obstacle *pane_obstacle(const Canvas *canvas, const char *title);
/* A label at the left of a line and a figure at its right. Nothing outside `rect` is drawn. */
void pane_fact(Grid *grid, Rect rect, int32_t line, Style style, const char *label,
               const char *format, ...) PRINTF_LIKE(6, 7);
void pane_mark(const Canvas *canvas, Spot spot);
/* The first of `shown` items, moved as little as will keep the selected one and its neighbours in.
 */
int32_t pane_scroll(int32_t first, int32_t selected, int32_t count, int32_t shown);
/* A scroll bar on the right border, if lines are out of sight. */
void pane_more(const Canvas *canvas, int32_t first, int32_t count, int32_t shown);
/* The heat of one obstacle, which is hot well before a chunk would be. */
Style pane_risk_style(double risk);
const char *pane_note_symbol(const Note *note);
char pane_cell_glyph(Cell cell);

#endif
