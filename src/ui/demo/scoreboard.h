/* The demo's title card: the logo, and the ledger so far. */
#ifndef UI_DEMO_SCOREBOARD_H
#define UI_DEMO_SCOREBOARD_H

#include "ui/app.h"
#include "ui/demo/ledger.h"

/* Until `until_ms` on the clock of term_now_ms. Returns false if a key ended it. */
bool scoreboard_show(App *app, const Ledger *ledger, int64_t until_ms);

#endif
