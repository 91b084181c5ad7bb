/* The demo's title card: the logo, and the ledger so far. */
#ifndef FEATURES_DEMO_SCOREBOARD_H
#define FEATURES_DEMO_SCOREBOARD_H

#include "features/demo/ledger.h"
#include "ui/app.h"

/* Until `until_ms` on the clock of term_now_ms. Returns false if a key ended it. */
bool scoreboard_show(App *app, const Ledger *ledger, int64_t until_ms);

#endif
