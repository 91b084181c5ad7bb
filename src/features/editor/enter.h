/* The ways into the editor. Each returns when the designer leaves it. */
#ifndef FEATURES_EDITOR_ENTER_H
#define FEATURES_EDITOR_ENTER_H

#include "features/editor/store/level_store.h"
#include "ui/app.h"

/* With none of the last three set, the designer chooses a level. */
typedef struct {
    const char *player; /* as --player names it; NULL for the average one */
    const ShelvedLevel *loaded;
    const Template *unsaved;     /* a level that has no file */
    const LibraryEntry *planned; /* a file that has no level yet */
} EditorStart;

void editor_start(App *app, const EditorStart *start);

/* `entry_path` names a level of the library, or is NULL to let the designer choose. */
void editor_enter(App *app, const char *entry_path);
/* Opens a copy, as a level that has not been saved yet. */
void editor_enter_copy(App *app, const Template *template);

#endif
