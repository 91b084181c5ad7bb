/* The editor without a terminal: the document, what is known about it and where the designer is.
 * Every change goes through here, so that the figures are never behind the template. */
#ifndef UI_EDITOR_DESK_H
#define UI_EDITOR_DESK_H

#include <stdbool.h>

#include "ui/editor/attempts.h"
#include "ui/editor/document.h"
#include "ui/editor/hand_edit.h"
#include "ui/editor/inspector.h"
#include "ui/editor/route_study.h"
#include "ui/editor/sweep.h"
#include "view/hud.h"

/* What the detail pane can show. Where there is room for several, they come in this order. */
typedef enum {
    VIEW_TIMING,
    VIEW_SWEEP,
    VIEW_SIDE,
    VIEW_PREVIEW,
    VIEW_ROUTES,
    VIEW_ATTEMPTS,

    VIEW_COUNT
} DetailView;

/* The riskiest press on the way through a lane that the route does not take. */
typedef struct {
    int64_t edition;
    EditCursor at;
    bool exists;
    Obstacle obstacle;
} Detour;

/* A zeroed Desk is ready for desk_judge_by, and then desk_open. */
typedef struct {
    Document document;
    bool has_saved;
    Template saved;
    bool is_dirty;
    int64_t edition; /* rises whenever the template or the way of judging it changes */

    Outline outline;
    Inspector inspector;
    Attempts attempts;
    Agreement agreement;
    /* These three are filled by desk_work. */
    Sweep sweep;
    RouteStudy routes;
    Detour detour;

    EditCursor cursor;
    DetailView view;
    bool is_zoomed;
    Pane unzoomed_pane;
    DetailView unzoomed_view;
    RouteMetric metric;

    bool locked[FIELD_COUNT]; /* against evolution */
    Error status;             /* what the last key did; may be empty */
    Tone status_tone;
} Desk;

/* Whether the lanes stay on show above the view when it is zoomed. */
static inline bool view_keeps_lanes(DetailView view) {
    return view == VIEW_TIMING || view == VIEW_SIDE;
}

/* The form's fields from top to bottom. */
enum { FORM_FIELD_COUNT = FIELD_COUNT - 2 };
FieldId desk_form_field(int32_t place);
int32_t desk_form_place(FieldId id);

/* As inspector_judge_by. */
void desk_judge_by(Desk *desk, const Player *player, const Player *me, KeyTiming timing);
/* Starts on another level and takes it over. With `is_saved` it is also the saved version. */
void desk_open(Desk *desk, Template template, bool is_saved);
/* Takes over `saved` as what is stored. */
void desk_set_saved(Desk *desk, Template saved);
void desk_forget_saved(Desk *desk);
void desk_free(Desk *desk);

static inline const Template *desk_template(const Desk *desk) {
    return &desk->document.template;
}

/* From the saved version. */
bool desk_field_is_changed(const Desk *desk, FieldId id);
void desk_say(Desk *desk, Tone tone, const char *format, ...) PRINTF_LIKE(3, 4);

/* Each of these is one step to undo, and says what it did to the difficulty. */
void desk_replace(Desk *desk, Template next, const char *label);
void desk_step_field(Desk *desk, int32_t steps);
void desk_set_field(Desk *desk, int64_t value);
bool desk_type_field(Desk *desk, const char *text, Error *error);
void desk_hand_edit(Desk *desk, HandEdit edit);

void desk_undo(Desk *desk);
void desk_redo(Desk *desk);

/* The chances of dying at the cursor; NAN if they cannot be said. */
typedef struct {
    double note;
    double chunk;
} CursorRisks;

/* As they would be after the edit. */
CursorRisks desk_risks_after(const Desk *desk, HandEdit edit);
void desk_add_attempt(Desk *desk, const Journal *journal);

/* Does one piece of the slower work that the views on show need. False if none was left. */
bool desk_work(Desk *desk, const bool shown[VIEW_COUNT]);
/* The same for what is too slow to come between a key and its frame. */
bool desk_work_later(Desk *desk, const bool shown[VIEW_COUNT]);

/* The rest move the cursor, and stop at the ends. */

/* Also picks the view that suits the pane. */
void desk_focus(Desk *desk, Pane pane);
void desk_show(Desk *desk, DetailView view);
/* Gives the view the whole screen and the keys, or gives them back. */
void desk_zoom(Desk *desk, DetailView view, bool is_zoomed);
void desk_go_to_field(Desk *desk, int32_t place);
/* To the chunk's flaw if it has one, and else to its riskiest note. */
void desk_go_to_chunk(Desk *desk, int32_t chunk);
/* Runs on into the neighbouring chunks. */
void desk_step_note(Desk *desk, int32_t by);
/* To the first flaw, or to the riskiest note of the hardest chunk. */
void desk_go_to_worst(Desk *desk);

/* The riskiest press at the cursor, through its lane if the row offers that. NULL at an empty beat
 * or beyond the goal. */
const Obstacle *desk_obstacle(const Desk *desk);

#endif
