#include "features/social/screen/easiest.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "sim/evaluator.h"

typedef struct {
    Published published;
    double tries;
} Rated;

/* A level that does not open comes last. */
static double tries_of(Db *db, Evaluator *evaluator, const TriesMemo *memo, int64_t board_id) {
    for (int32_t i = 0; i < memo->count; i++) {
        if (memo->known[i].board_id == board_id) {
            return memo->known[i].tries;
        }
    }
    Template level = {0};
    Error error;
    const double tries = published_load(db, board_id, &level, &error)
                             ? evaluator_level(evaluator, &level).tries
                             : HUGE_VAL;
    template_free(&level);
    return tries;
}

static int by_tries(const void *first, const void *second) {
    const Rated *a = first;
    const Rated *b = second;
    if (a->tries < b->tries || a->tries > b->tries) {
        return a->tries < b->tries ? -1 : 1;
    }
    return a->published.board.id > b->published.board.id ? -1 : 1;
}

int32_t easiest_page(Db *db, KeyTiming timing, TriesMemo *memo, const PublishedQuery *query,
                     Published page[PUBLISHED_PAGE]) {
    const int32_t total = published_count(db, query);
    const Player average = player_built_in(SKILL_AVERAGE);
    Evaluator *evaluator = evaluator_new(&average, timing);
    Rated *all = memory_new((size_t)total + 1, sizeof *all);
    KnownTries *known = memory_new((size_t)total + 1, sizeof *known);
    int32_t count = 0;
    for (PublishedQuery each = *query; count < total && count % PUBLISHED_PAGE == 0;) {
        each.page = count / PUBLISHED_PAGE;
        const int32_t listed = published_list(db, &each, page, total - count);
        if (listed == 0) {
            break;
        }
        for (int32_t i = 0; i < listed; i++, count++) {
            all[count] = (Rated){page[i], tries_of(db, evaluator, memo, page[i].board.id)};
            known[count] = (KnownTries){page[i].board.id, all[count].tries};
        }
    }
    evaluator_free(evaluator);
    free(memo->known);
    *memo = (TriesMemo){known, count};

    qsort(all, (size_t)count, sizeof *all, by_tries);
    const int32_t first = query->page * PUBLISHED_PAGE;
    const int32_t shown = clamp_i32(count - first, 0, PUBLISHED_PAGE);
    for (int32_t i = 0; i < shown; i++) {
        page[i] = all[first + i].published;
    }
    free(all);
    return shown;
}
