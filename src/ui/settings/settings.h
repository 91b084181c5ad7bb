/* The settings screen, and where settings are kept: in the data folder's file, which its local
 * profiles share, or for a hosted player in the database. Trouble is told through app_notice. */
#ifndef UI_SETTINGS_SETTINGS_H
#define UI_SETTINGS_SETTINGS_H

#include "store/json.h"
#include "ui/app.h"

/* Leaves `*document` NULL for a file that is missing or blank. */
bool settings_open_file(const char *path, JsonDocument **document, Error *error);

void settings_show(App *app);

void settings_load(App *app);
/* Saves how the app's preferences differ from `old`. A file that cannot be read is left alone. */
void settings_save(App *app, const Preferences *old);

#endif
