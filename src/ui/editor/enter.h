/* The ways into the editor. Each returns when the designer leaves it. */
#ifndef UI_EDITOR_ENTER_H
#define UI_EDITOR_ENTER_H

#include "store/library.h"
#include "ui/app.h"

/* All may be left zero, and then the designer chooses a level. */
typedef struct {
    const char *player;        /* as --player names it; NULL for the average one */
    const LibraryEntry *entry; /* where the level is saved */
    /* The level, already read, and what was wrong with it. With an entry and no template, the level
     * is yet to be made there. */
    const Template *template;
    const TemplateWarnings *warnings;
} EditorStart;

void editor_start(App *app, const EditorStart *start);

/* `entry_path` names a level of the library, or is NULL to let the designer choose. */
void editor_enter(App *app, const char *entry_path);
/* Opens a copy, as a level that has not been saved yet. */
void editor_enter_copy(App *app, const Template *template);

#endif
