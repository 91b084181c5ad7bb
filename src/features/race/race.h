/* Playing at the same time as others on one data folder: watching their runs, and racing them. */
#ifndef FEATURES_RACE_RACE_H
#define FEATURES_RACE_RACE_H

#include "ui/app.h"

/* Lists the runs to watch and the races to join. */
void race_show_lobby(App *app);
/* For the menu: how many races there are to join. It also clears what killed games have left. */
int32_t race_count_open(App *app);

/* For APP_SERVICES. */
bool race_is_public(App *app, const Template *level);

#endif
