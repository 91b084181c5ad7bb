/* A pack in the editor, without a terminal: its history, and the figures of its levels. */
#ifndef FEATURES_EDITOR_MODEL_PACK_H
#define FEATURES_EDITOR_MODEL_PACK_H

#include "features/editor/model/inspector.h"
#include "store/pack_file.h"

/* The lines of the pack's list: its three texts, and then its levels. */
enum { PACK_LINE_NAME, PACK_LINE_AUTHOR, PACK_LINE_DESCRIPTION, PACK_FIRST_LEVEL_LINE };

typedef struct {
    Summary summary; /* its figures are NAN for a level that contradicts itself */
    double novice_tries;
    double skilled_tries;
} LevelFigures;

typedef struct {
    Pack pack;
    int32_t line; /* that was selected after the change which led to it */
} PackVersion;

typedef struct {
    PackVersion *versions; /* the oldest first */
    size_t version_count;
    size_t version_capacity;
    size_t current; /* the versions after it were undone */
    Pack saved;     /* empty if it never was */
    bool is_dirty;
    int32_t line;
    int32_t open_level; /* the one that the level editor has, or -1 */
    LevelFigures figures[PACK_MOST_LEVELS];
} PackModel;

/* Takes over `pack`, which has at least one level. */
PackModel *pack_model_new(Pack pack, bool is_saved);
void pack_model_free(PackModel *model);

static inline const Pack *pack_model_pack(const PackModel *model) {
    return &model->versions[model->current].pack;
}

/* Takes over `next` as one step to undo, and selects the line. False if it is no different. */
bool pack_model_change(PackModel *model, Pack next, int32_t line);
/* Undoes for -1 and redoes for 1. False if there is nothing to undo or redo. */
bool pack_model_step_history(PackModel *model, int32_t by);
void pack_model_set_saved(PackModel *model);

/* Call after every change to the pack, the player or the keyboard. */
void pack_model_evaluate(PackModel *model, const Inspector *inspector);
/* A copy of the pack with its levels in rising order of tries. */
Pack pack_model_sorted(const PackModel *model);
/* The first level that takes clearly fewer tries than the one before it, or -1. A world may
 * start easier than the last one ended. */
int32_t pack_model_first_dip(const PackModel *model);

#endif
