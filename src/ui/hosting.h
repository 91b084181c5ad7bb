/* What the screens know of a player who has come in through `tempolane host`. Nothing that such a
 * player types may become a path, and nothing that they do may write a file or start a program. */
#ifndef UI_HOSTING_H
#define UI_HOSTING_H

#include "store/level_store.h"
#include "term/term.h"
#include "ui/cpu_budget.h"

struct Hosting {
    const char *key;       /* for players_find_by_key; NULL for a guest */
    const char *shown_key; /* the one that they connected with, even as a guest; may be NULL */
    TermSize most;         /* both as in TermOptions */
    int32_t idle_limit_ms;
    int32_t most_fps;
    CpuBudget cpu;
    LevelStore store; /* the server's levels and the player's own */
};

#endif
