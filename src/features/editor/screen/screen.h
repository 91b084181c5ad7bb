/* What the files of the editor's screen share. Other features use features/editor/editor.h. */
#ifndef FEATURES_EDITOR_SCREEN_SCREEN_H
#define FEATURES_EDITOR_SCREEN_SCREEN_H

#include "features/editor/pane/pane.h"
#include "features/profile/profile.h"
#include "store/level_store.h"
#include "ui/screen.h"

/* What a key can ask of the editor. */
typedef enum {
    DO_NEXT_PANE,
    DO_PREVIOUS_PANE,
    DO_UP,
    DO_DOWN,
    DO_LEFT,
    DO_RIGHT,
    DO_PAGE_UP,
    DO_PAGE_DOWN,
    DO_HOME,
    DO_END,
    DO_ENTER,
    DO_LESS,
    DO_MORE,
    DO_MUCH_LESS,
    DO_MUCH_MORE,
    DO_LOCK,
    DO_RESET,
    DO_MAKE_ROW,
    DO_FREEZE,
    DO_INSERT,
    DO_INSERT_BEFORE,
    DO_DELETE,
    DO_MOVE_EARLIER,
    DO_MOVE_LATER,
    DO_PREVIOUS_CHUNK,
    DO_NEXT_CHUNK,
    DO_HARDEST,
    DO_NEXT_VIEW,
    DO_PREVIOUS_VIEW,
    DO_ZOOM,
    DO_ROUTES,
    DO_UNDO,
    DO_REDO,
    DO_NEW_SEED,
    DO_SELECT,
    DO_SELECT_LEFT,
    DO_SELECT_RIGHT,
    DO_SELECT_MORE,
    DO_PREVIOUS_NOTE,
    DO_NEXT_NOTE,
    DO_COIN,
    DO_ERASE_BACK,
    DO_COPY,
    DO_CUT,
    DO_PASTE,
    DO_MIRROR,
    DO_REPEAT,
    DO_REPEAT_CHUNK,
    DO_LINK,
    DO_CLEAR,
    DO_BACK,
    /* From here on each opens another screen. */
    DO_PLAY,
    DO_PLAY_ALL,
    DO_WATCH,
    DO_LOOP,
    DO_WATCH_LOOP,
    DO_RECORD,
    DO_COMPOSE,
    DO_CHUNK_SETTINGS,
    DO_CONVERT,
    DO_EVOLVE,
    DO_TWEAK,
    DO_PLAYER,
    DO_KEYBOARD,
    DO_CURVE,
    DO_SAVE,
    DO_SAVE_AS,
    DO_OPEN,
    DO_NEW,
    DO_NEW_PACK,
    DO_PUBLISH,
    DO_HELP,
    DO_QUIT,
} EditCommand;

/* Where a level came from, and how it stood there when it was last read or written. */
typedef struct {
    bool is_set;
    LibraryEntry entry;
    FileStamp stamp;
    bool was_legacy; /* its encoding is a guess, which a save would make final */
} Source;

/* Zeroed before the first search. */
typedef struct {
    bool is_set;
    double tries; /* 0 for an aim in difficulty */
    double difficulty;
    int64_t seconds[2]; /* 0 for any length */
} SearchAim;

enum { EDITOR_MOST_KEYS = 96 };

typedef enum { DRAG_NONE, DRAG_SELECTS, DRAG_MOVES } DragKind;

/* What the mouse is doing on the timeline while its button is down. */
typedef struct {
    DragKind kind;
    double from_tick;
    int32_t moved; /* in ticks, so far */
    bool opens_on_release;
} MouseDrag;

typedef struct {
    App *app;
    Screen screen;
    KeyAction keys[EDITOR_MOST_KEYS]; /* those of the pane that has them, then the common ones */
    EditorModel model;
    PaneState panes;
    MouseDrag drag;
    PackModel *pack; /* owned; NULL unless the work is a pack */

    char player[PATH_BYTES]; /* as --player would name it */
    KeyTiming timing;
    SearchAim aim; /* of the last search */

    const AttemptFiles *results; /* from --results; NULL for the attempts on the data folder */

    LevelStore store;
    Source source;
    FileStamp seen_stamp; /* differs from the source's once the level has changed there */
    int64_t check_due_ms; /* when to ask for the stamp again */

    bool has_draft;
    bool has_draft_failed;
    int64_t drafted_change_count;
    int64_t draft_due_ms; /* 0 unless one is waiting to be written */
    int64_t drafted_ms;
} Editor;

/* screen.c */

void editor_run(Editor *editor);
/* For EVENT_QUIT: asks about unsaved changes, and returns whether the editor should stay. */
bool editor_holds_off_quit(Editor *editor, const Event *event);
/* Tells the panes what the top line should say of the work. */
void editor_label_panes(const Editor *editor, PaneState *panes);
bool editor_is_dirty(const Editor *editor);
/* Draws a model as the editor would, for a screen that shows one in its place. */
void editor_draw_model(const Editor *editor, Grid *grid, Rect body, EditorModel *model,
                       PaneState *panes);
/* Does one slice of work on the slower views that are on show. Returns whether more may be left. */
bool editor_work(EditorModel *model, Rect body);
int64_t editor_cpu_us(void);

/* bindings.c */

/* Sets the screen's keys for the pane that has them. */
void editor_bind_keys(Editor *editor);
void editor_show_help(Editor *editor);

/* commands.c */

void editor_act(Editor *editor, EditCommand command);
void editor_move(EditorModel *model, EditCommand command);
uint32_t editor_new_seed(Editor *editor);

/* timeline_keys.c */

/* Returns false for a command that is not the timeline's own. */
bool editor_act_on_timeline(Editor *editor, EditCommand command);
void editor_use_timeline_mouse(Editor *editor, const MouseEvent *mouse);

/* chunk_settings.c and record.c */

void editor_ask_chunk(Editor *editor, bool types_name);
void editor_record(Editor *editor);

/* In song.c. Call the first before each frame. */
void editor_follow_song(Editor *editor);
void editor_compose_chunk(Editor *editor);

/* pack.c */

/* Returns when the designer quits, or opens a level that is not in a pack. */
void editor_run_pack(Editor *editor);
/* Takes over `next`, as one step to undo. */
void editor_change_pack(Editor *editor, Pack next, int32_t line);
/* A copy of the pack, with the level that is being edited as it stands now. */
Pack editor_pack_with_level(const Editor *editor);
void editor_put_level_in_pack(Editor *editor);

/* typing.c */

/* Whether the event starts a value, or is a note; if so it has been dealt with. */
bool editor_take_typing(Editor *editor, const Event *event);
/* Asks for the selected field's value, or for the selected note. */
void editor_ask_field(Editor *editor);
void editor_ask_note(Editor *editor);
/* Changes the selected note or cell to the next kind, or the one before. */
void editor_cycle_note(Editor *editor, int32_t by);
/* Writes the note out lane by lane, and goes into its lanes. */
void editor_make_row(EditorModel *model);

/* mouse.c */

void editor_use_mouse(Editor *editor, const MouseEvent *mouse);

/* players.c */

/* `timing` is NULL for the player's own keyboard. On failure nothing changes. */
bool editor_set_player(Editor *editor, const char *player, const KeyTiming *timing, Error *error);
void editor_ask_player(Editor *editor);
void editor_ask_keyboard(Editor *editor);

/* playtest.c */

/* Looks up the real attempts at the level that has just been opened. */
void editor_load_attempts(Editor *editor);
void editor_play(Editor *editor, int32_t first_chunk);
void editor_watch(Editor *editor);
/* Plays the selection, or else the chunk, over and over. */
void editor_loop(Editor *editor, bool is_watched);
void editor_publish(Editor *editor);

/* evolve.c and tweak.c */

void editor_evolve(Editor *editor);
void editor_tweak(Editor *editor);

/* ramp.c */

/* Lets the designer draw a difficulty for each chunk, and fits the notes to it. */
void editor_draw_ramp(Editor *editor);

/* open.c */

/* Each replaces the open level without asking. */
void editor_start_new(Editor *editor, Template template);
void editor_start_loaded(Editor *editor, const StoredLevel *loaded);
/* Offers the level store's levels. False if none was opened. */
bool editor_pick(Editor *editor);
/* Offers them to be copied, and overwrites `level` with the one that is chosen. */
bool editor_pick_copy(Editor *editor, Template *level);
/* Takes over `pack`. It counts as saved if `source` is set. */
void editor_start_pack(Editor *editor, Pack pack, Source source);
/* Makes the open level the first of a new pack. */
void editor_start_new_pack(Editor *editor);
/* Asks about unsaved changes, once the pack is known to open. */
bool editor_open_pack(Editor *editor, const LibraryEntry *entry, Error *error);

/* save.c */

bool editor_save(Editor *editor);
bool editor_save_as(Editor *editor);
/* Asks what to do with unsaved changes. True if the level may now be dropped. */
bool editor_may_close(Editor *editor);
/* Notices a level that has changed on the level store. It asks the level store once a second at
 * most. */
void editor_check_store(Editor *editor, int64_t now_ms);

/* drafts.c */

/* Unsaved work, and where it would be saved. */
typedef struct {
    Template level;
    Pack pack; /* if it has levels, the work is this and not `level` */
    Source source;
} Draft;

/* Appends it as text. The draft need not own its level or its pack. */
void draft_write(const Draft *draft, Buffer *out);
/* On failure the draft owns nothing. */
bool draft_read(const Buffer *text, Draft *draft, Error *error);
void draft_free(Draft *draft);
/* Writes the draft soon after each change. Returns when to be called again. */
int64_t editor_tick_draft(Editor *editor, int64_t now_ms);
/* Brings it up to date now. False if there is unsaved work that could not be kept. */
bool editor_flush_draft(Editor *editor);
void editor_drop_draft(Editor *editor);
/* Offers the work that earlier editors left. True if some was recovered. */
bool editor_offer_drafts(Editor *editor);
/* Gives up the unsaved work, in such a way that editor_recover_discarded brings it back. */
void editor_discard_work(Editor *editor);
/* Asks first about any unsaved work. True if the discarded work is now open. */
bool editor_recover_discarded(Editor *editor);
/* Says how to do that, if the discarded work was on the open level. */
void editor_mention_discarded(Editor *editor);

#endif
