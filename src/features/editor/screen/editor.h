/* The editor's screen, as the files that make it up see it. Others use features/editor/enter.h. */
#ifndef FEATURES_EDITOR_SCREEN_EDITOR_H
#define FEATURES_EDITOR_SCREEN_EDITOR_H

#include "features/editor/model/draft.h"
#include "features/editor/pane/pane.h"
#include "features/editor/screen/edit_command.h"
#include "features/editor/store/level_store.h"
#include "ui/screen.h"

enum { EDITOR_MOST_KEYS = 64 };

typedef struct {
    App *app;
    Screen screen;
    KeyAction keys[EDITOR_MOST_KEYS]; /* those of the pane that has them, then the common ones */
    EditorModel model;
    Board board;

    char player[PATH_BYTES]; /* as --player would name it */
    KeyTiming timing;
    double target; /* of the last search; 0 before the first */

    LevelStore store;
    Source source;
    FileStamp seen_stamp; /* differs from the source's once the level has changed there */
    int64_t look_due_ms;  /* when to ask for the stamp again */

    bool has_draft;
    bool has_draft_failed;
    int64_t drafted_edition;
    int64_t draft_due_ms; /* 0 unless one is waiting to be written */
    int64_t drafted_ms;
} Editor;

/* editor.c */

void editor_run(Editor *editor);
/* Draws a model as the editor would, for a screen that shows one in its place. */
void editor_draw_model(const Editor *editor, Grid *grid, Rect body, EditorModel *model,
                       Board *board);
/* One slice of the slower views that are on show. Returns whether more may be left. */
bool editor_work(EditorModel *model, Rect body);
int64_t editor_cpu_us(void);

/* bindings.c */

/* Sets the screen's keys for the pane that has them. */
void editor_bind_keys(Editor *editor);
void editor_show_help(Editor *editor);

/* commands.c and moving.c */

void editor_act(Editor *editor, EditCommand command);
void editor_move(EditorModel *model, EditCommand command);

/* typing.c */

/* Whether the event starts a value, or is a note; if so it has been dealt with. */
bool editor_take_typing(Editor *editor, const Event *event);
/* Asks for the selected field's value, or for the selected note. */
void editor_ask_field(Editor *editor);
void editor_ask_note(Editor *editor);
/* To the next kind of note or cell. */
void editor_cycle_note(Editor *editor, int32_t by);
/* Writes the note out lane by lane, and goes into its lanes. */
void editor_make_row(EditorModel *model);

/* mouse.c */

void editor_use_mouse(Editor *editor, const MouseEvent *mouse);

/* judges.c */

/* `timing` is NULL for the player's own keyboard. On failure nothing changes. */
bool editor_judge_by(Editor *editor, const char *player, const KeyTiming *timing, Error *error);
void editor_ask_player(Editor *editor);
void editor_ask_keyboard(Editor *editor);

/* trial.c */

void editor_play(Editor *editor, int32_t first_chunk);
void editor_watch(Editor *editor);
void editor_publish(Editor *editor);

/* evolving.c and tweaking.c */

void editor_evolve(Editor *editor);
void editor_tweak(Editor *editor);

/* opening.c */

/* Each replaces the level on the model without asking. */
void editor_start_new(Editor *editor, Template template);
void editor_start_loaded(Editor *editor, const ShelvedLevel *loaded);
/* Offers the level store's levels. False if none was opened. */
bool editor_pick(Editor *editor);

/* saving.c */

bool editor_save(Editor *editor);
bool editor_save_as(Editor *editor);
/* Asks what to do with unsaved changes. True if the level may now be dropped. */
bool editor_may_close(Editor *editor);
/* Notices a level that has changed on the level store. It asks the level store once a second at
 * most. */
void editor_look_at_store(Editor *editor, int64_t now_ms);

/* recovery.c */

/* Keeps the draft close behind the model. Returns when to be called again. */
int64_t editor_tick_draft(Editor *editor, int64_t now_ms);
/* Brings it up to date now. False if there is unsaved work that could not be kept. */
bool editor_flush_draft(Editor *editor);
void editor_drop_draft(Editor *editor);
/* Offers the work that earlier editors left. True if some is now on the model. */
bool editor_offer_drafts(Editor *editor);

#endif
