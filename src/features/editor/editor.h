/* The level editor. Each function returns when the designer leaves it. */
#ifndef FEATURES_EDITOR_EDITOR_H
#define FEATURES_EDITOR_EDITOR_H

#include "cli/command.h"
#include "game/level/template.h"
#include "ui/app.h"

/* `entry_path` names a level of the library, or is NULL to let the designer choose. */
void editor_enter(App *app, const char *entry_path);
/* Opens a copy, as a level that has not been saved yet. */
void editor_enter_copy(App *app, const Template *template);

extern const CliCommand EDIT_COMMAND;

#endif
