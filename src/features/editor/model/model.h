/* The editor without a terminal: the document, what is known about it and where the designer is.
 * Every change goes through here, so that the figures are never behind the template. */
#ifndef FEATURES_EDITOR_MODEL_MODEL_H
#define FEATURES_EDITOR_MODEL_MODEL_H

#include <stdbool.h>

#include "features/editor/model/attempts.h"
#include "features/editor/model/document.h"
#include "features/editor/model/freeze.h"
#include "features/editor/model/hand_edit.h"
#include "features/editor/model/inspector.h"
#include "features/editor/model/sweep.h"
#include "features/editor/timeline/clip.h"
#include "features/songs/songs.h"
#include "sim/route.h"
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

/* The routes through the whole level, worked out a piece at a time between keys. */
typedef struct {
    bool has_graph;
    RouteGraph graph;
    RouteCount count;
    bool has_easiest[ROUTE_METRIC_COUNT];
    uint8_t *easiest[ROUTE_METRIC_COUNT]; /* a lane for each row; NULL if there is no route */
    RouteFigures figures[ROUTE_METRIC_COUNT];
    bool has_spread;
    /* NULL at first. After a restart it is the old one, to show until the new one is there. */
    RouteSpread *spread;
} RouteStudy;

/* The riskiest press on the way through a lane that the route does not take. */
typedef struct {
    int64_t change_count;
    EditCursor at;
    bool exists;
    Obstacle obstacle;
} Detour;

enum { STATUS_BYTES = sizeof(Error) };

/* A zeroed EditorModel is ready for model_set_player, and then model_open. */
typedef struct {
    Document document;
    bool has_saved;
    Template saved;
    bool is_dirty;
    int64_t change_count; /* rises whenever the template, the player or the keyboard changes */
    int64_t shown_change_count; /* the count when the slower views were last worked on */

    Outline outline;
    Inspector inspector;
    Attempts attempts;
    Agreement agreement;
    /* These three are filled by model_work. */
    Sweep sweep;
    RouteStudy routes;
    Detour detour;
    SongGuide *song; /* NULL if the level has none; model_work listens to it */
    char song_path[PATH_BYTES];

    EditCursor cursor;
    DetailView view;
    bool is_zoomed;
    Pane unzoomed_pane;
    DetailView unzoomed_view;
    RouteMetric metric;
    int32_t snap;   /* the step of the timeline, in ticks */
    Clip clipboard; /* it stays when another level is opened */

    bool locked[FIELD_COUNT];  /* evolving and tweaking leave these alone */
    char status[STATUS_BYTES]; /* what the last key did; may be empty */
    Tone status_tone;
} EditorModel;

/* Whether the lanes stay on show above the view when it is zoomed. */
static inline bool view_keeps_lanes(DetailView view) {
    return view == VIEW_TIMING || view == VIEW_SIDE;
}

/* The form has every field but the two versions. A level shows only those that its format has. */
enum { FORM_FIELD_COUNT = FIELD_COUNT - 2 };

/* What a new level starts as. Owns nothing. */
Template model_new_level(void);

/* Sets whom the figures are for. `me` is the designer's own model, and may be NULL. */
void model_set_player(EditorModel *model, const Player *player, const Player *me, KeyTiming timing);
/* Starts on another level and takes it over. With `is_saved` it is also the saved version. */
void model_open(EditorModel *model, Template template, bool is_saved);
/* Takes over `saved` as what is stored. */
void model_set_saved(EditorModel *model, Template saved);
void model_forget_saved(EditorModel *model);
void model_free(EditorModel *model);

static inline const Template *model_template(const EditorModel *model) {
    return &model->document.template;
}

/* For changes.c: these bring the figures, and `is_dirty`, up to date with the template. */
void model_refresh(EditorModel *model);
void model_update_dirty(EditorModel *model);

/* Whether the field differs from the saved version. */
bool model_field_is_changed(const EditorModel *model, FieldId id);
void model_say(EditorModel *model, Tone tone, const char *format, ...) PRINTF_LIKE(3, 4);

/* The template's entry for a played chunk. Beyond the entries it is a generated one with no
 * settings. */
const WrittenChunk *model_written_chunk(const EditorModel *model, int32_t chunk);
bool model_has_attempts(const EditorModel *model);

typedef struct {
    const char *label;
    EditCursor after;
    bool is_to_notes;
    ChunkRange chunks; /* whose notes it changes */
    bool joins_last;   /* the two become one step to undo */
    bool is_to_tempo;
} ModelEdit;

/* Each of these is one step to undo, and says what it did to the tries and to other chunks. */

/* Takes over `next`. It refuses, with the reason, to make a format 2 template contradict itself. */
bool model_commit(EditorModel *model, Template next, const ModelEdit *edit);
void model_replace(EditorModel *model, Template next, const char *label);
void model_step_field(EditorModel *model, int32_t steps);
void model_set_field(EditorModel *model, int64_t value);
bool model_type_field(EditorModel *model, const char *text, Error *error);
void model_hand_edit(EditorModel *model, HandEdit edit);
/* For format 2, where typing a note also moves the cursor on. */
void model_hand_edit_and_go(EditorModel *model, HandEdit edit, EditCursor after);

void model_undo(EditorModel *model);
void model_redo(EditorModel *model);

/* The chances of dying at the cursor; NAN if they cannot be said. */
typedef struct {
    double note;
    double chunk;
} CursorRisks;

/* What the risks would be after the edit, which is not made. */
CursorRisks model_risks_after(const EditorModel *model, HandEdit edit);
void model_add_attempt(EditorModel *model, const Journal *journal);

/* Does one piece of the slower work that the views on show need. False if none was left. */
bool model_work(EditorModel *model, const bool shown[VIEW_COUNT]);
/* The same, for work that is too slow to do between a key and its frame. */
bool model_work_later(EditorModel *model, const bool shown[VIEW_COUNT]);

/* Drops the routes, for when the template or the evaluator has changed. */
void route_study_restart(RouteStudy *study);
void route_study_free(RouteStudy *study);

/* The rest move the cursor, and stop at the ends. */

/* Gives the pane the keys, and shows the view that suits it. */
void model_focus(EditorModel *model, Pane pane);
void model_show(EditorModel *model, DetailView view);
/* Gives the view the whole screen and the keys, or gives them back. */
void model_zoom(EditorModel *model, DetailView view, bool is_zoomed);
void model_go_to_field(EditorModel *model, int32_t place);
/* The place that is `by` lines of the form away from the selected field. */
int32_t model_form_place_after(const EditorModel *model, int32_t by);
/* The field at a place in the form, and the reverse. */
FieldId model_form_field(const EditorModel *model, int32_t place);
int32_t model_form_place(const EditorModel *model, FieldId id);
/* Goes to the chunk's flaw if it has one, and otherwise to its riskiest note. */
void model_go_to_chunk(EditorModel *model, int32_t chunk);
/* Moves through the list of chunks, in which a chunk and its repeats are one line. */
void model_step_chunk(EditorModel *model, int32_t by);
/* Steps past the end of a chunk into its neighbour. */
void model_step_note(EditorModel *model, int32_t by);
/* Goes to the first flaw, or to the riskiest note of the hardest chunk. */
void model_go_to_hardest(EditorModel *model);

/* The riskiest press at the cursor, through its lane if the row offers that. NULL at an empty beat
 * or beyond the goal. */
const Obstacle *model_obstacle(const EditorModel *model);

#endif
