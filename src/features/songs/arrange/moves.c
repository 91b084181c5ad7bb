#include "features/songs/arrange/moves.h"

#include <stdlib.h>

#include "base/memory.h"
#include "base/number.h"
#include "game/level/spacing.h"

enum { MOST_IN_A_ROW = 2, MOST_DODGES_IN_A_ROW = 4, LONGEST_NOTE_TICKS = TICKS_PER_BAR };

/* A chosen candidate. Until lanes are given out, ACTION_LEFT stands for either dodge. */
typedef struct {
    const NoteCandidate *candidate;
    Direction direction;
    Action action;
    int32_t section;
} ChosenNote;

static int32_t hold_of(Action action) {
    return spacing_hold_ticks(&(Note){.action = action});
}

static int32_t room_between(Action first, Action second) {
    return spacing_least_ticks(&(Note){.action = first}, &(Note){.action = second});
}

static bool is_dodge(Action action) {
    return action == ACTION_LEFT || action == ACTION_RIGHT;
}

/* The moves that suit a direction, the longest first. Each list ends in one that always has room.
 */
static const Action *moves_for(Direction direction, bool is_held, bool is_strong) {
    static const Action JUMPS[] = {ACTION_LONG_JUMP, ACTION_MEDIUM_JUMP, ACTION_SHORT_JUMP,
                                   ACTION_LEFT};
    static const Action HIGH_JUMPS[] = {ACTION_HIGH_JUMP, ACTION_SHORT_JUMP, ACTION_LEFT};
    static const Action DUCKS[] = {ACTION_LONG_DUCK, ACTION_MEDIUM_DUCK, ACTION_SHORT_DUCK,
                                   ACTION_LEFT};
    static const Action DODGES[] = {ACTION_LEFT};
    if (direction == DIRECTION_UP || (direction == DIRECTION_RIGHT && is_held)) {
        return is_strong ? HIGH_JUMPS : JUMPS;
    }
    return direction == DIRECTION_DOWN || is_held ? DUCKS : DODGES;
}

/* The longest move that the sound lasts for, and that ends in time for `next`, which may be NULL.
 */
static Action fitting_move(const NoteCandidate *candidate, Direction direction,
                           const ChosenNote *next) {
    const int32_t lasts = candidate->held_ticks + TICKS_PER_BEAT / 6;
    const bool is_held = lasts >= hold_of(ACTION_MEDIUM_DUCK);
    const bool is_strong = candidate->strength > 1.1 && lasts < hold_of(ACTION_LONG_JUMP);
    const Action *move = moves_for(direction, is_held, is_strong);
    while (
        *move != ACTION_LEFT &&
        (hold_of(*move) > lasts || (next != NULL && room_between(*move, next->action) >
                                                        next->candidate->tick - candidate->tick))) {
        move++;
    }
    return *move;
}

static int compare_densities(const void *a, const void *b) {
    const NoteCandidate *first = *(const NoteCandidate *const *)a;
    const NoteCandidate *second = *(const NoteCandidate *const *)b;
    const int order = compare_doubles(&first->density, &second->density);
    return order != 0 ? order : first->tick - second->tick;
}

/* `taken` has, for each candidate, how many ticks it keeps free after it; 0 if it is not chosen. */
static bool has_room(const CandidateList *list, const int32_t *taken, int32_t index) {
    const NoteCandidate *all = list->candidates;
    for (int32_t i = index - 1; i >= 0 && all[index].tick - all[i].tick < LONGEST_NOTE_TICKS; i--) {
        if (all[index].tick - all[i].tick < taken[i]) {
            return false;
        }
    }
    for (int32_t i = index + 1;
         i < list->count && all[i].tick - all[index].tick < SPACING_LEAST_TICKS; i++) {
        if (taken[i] > 0) {
            return false;
        }
    }
    return true;
}

/* A long sound keeps its length free of the weaker notes that come after it in rank. Returns how
 * many moves it filled in. */
static int32_t take_candidates(const MoveRequest *request, ChosenNote *moves) {
    const CandidateList *list = request->candidates;
    const NoteCandidate **ranked = memory_new((size_t)list->count, sizeof(NoteCandidate *));
    size_t wanted = 0;
    for (int32_t i = 0; i < list->count; i++) {
        if (list->candidates[i].density <= request->density) {
            ranked[wanted++] = &list->candidates[i];
        }
    }
    qsort(ranked, wanted, sizeof(NoteCandidate *), compare_densities);
    int32_t *taken = memory_new((size_t)list->count, sizeof(int32_t));
    int32_t *in_span = memory_new((size_t)request->spans->count, sizeof(int32_t));
    for (size_t i = 0; i < wanted; i++) {
        const int32_t index = (int32_t)(ranked[i] - list->candidates);
        if (in_span[ranked[i]->span] < CHUNK_MAX_NOTES && has_room(list, taken, index)) {
            taken[index] = room_between(fitting_move(ranked[i], DIRECTION_LEFT, NULL), ACTION_LEFT);
            in_span[ranked[i]->span]++;
        }
    }
    int32_t count = 0;
    for (int32_t i = 0; i < list->count; i++) {
        const NoteCandidate *candidate = &list->candidates[i];
        if (taken[i] > 0) {
            moves[count++] = (ChosenNote){candidate, candidate->direction, ACTION_NONE,
                                          request->spans->spans[candidate->span].section};
        }
    }
    free(ranked);
    free(taken);
    free(in_span);
    return count;
}

static bool is_sideways(Direction direction) {
    return direction == DIRECTION_LEFT || direction == DIRECTION_RIGHT;
}

/* After two jumps or two ducks come two dodges, and after four dodges a jump and then a duck. */
static void vary_directions(ChosenNote *moves, int32_t count) {
    int32_t in_a_row = 0;
    int32_t breaks = 0;
    for (int32_t i = 1; i < count; i++) {
        const Direction last = moves[i - 1].direction;
        if (moves[i].section != moves[i - 1].section) {
            in_a_row = 0;
            breaks = 0;
            continue;
        }
        const bool both_sideways = is_sideways(last) && is_sideways(moves[i].direction);
        in_a_row = both_sideways || last == moves[i].direction ? in_a_row + 1 : 0;
        if (both_sideways && in_a_row >= MOST_DODGES_IN_A_ROW) {
            moves[i].direction = breaks++ % 2 == 0 ? DIRECTION_UP : DIRECTION_DOWN;
            in_a_row = 0;
        } else if (!both_sideways && in_a_row >= MOST_IN_A_ROW) {
            const Direction side = breaks++ % 2 == 0 ? DIRECTION_LEFT : DIRECTION_RIGHT;
            moves[i].direction = side;
            if (i + 1 < count && moves[i + 1].section == moves[i].section) {
                moves[i + 1].direction = side;
            }
            in_a_row = 0;
        }
    }
}

static bool can_duck(const ChosenNote *moves, int32_t count, int32_t i) {
    const int32_t tick = moves[i].candidate->tick;
    int32_t before = i - 1;
    while (before >= 0 && moves[before].action == ACTION_NONE) {
        before--;
    }
    return (before < 0 || room_between(moves[before].action, ACTION_SHORT_DUCK) <=
                              tick - moves[before].candidate->tick) &&
           (i + 1 == count || room_between(ACTION_SHORT_DUCK, moves[i + 1].action) <=
                                  moves[i + 1].candidate->tick - tick);
}

/* Dodges come in pairs: out of the middle lane, and back. If a section has one too many, one of
 * them becomes a duck, or else the last is left out. Returns the last that remains, or -1. */
static int32_t even_out_dodges(ChosenNote *moves, int32_t count, int32_t first, int32_t end,
                               bool needs_odd) {
    int32_t dodges = 0;
    int32_t last_dodge = -1;
    int32_t last_that_can_duck = -1;
    for (int32_t i = first; i < end; i++) {
        if (is_dodge(moves[i].action)) {
            dodges++;
            last_dodge = i;
            last_that_can_duck = can_duck(moves, count, i) ? i : last_that_can_duck;
        }
    }
    if ((dodges % 2 == 1) == needs_odd) {
        return last_dodge;
    }
    if (dodges == 0) {
        moves[end - 1].action = ACTION_LEFT;
    } else if (last_that_can_duck >= 0) {
        moves[last_that_can_duck].action = ACTION_SHORT_DUCK;
    } else {
        moves[last_dodge].action = ACTION_NONE;
    }
    return even_out_dodges(moves, count, first, end, needs_odd);
}

static void give_out_lanes(const MoveRequest *request, ChosenNote *moves, int32_t count,
                           int32_t first, int32_t end) {
    const bool needs_odd = (request->start_side == 0) != (request->end_side == 0);
    const int32_t last_dodge = even_out_dodges(moves, count, first, end, needs_odd);
    int32_t side = request->start_side;
    for (int32_t i = first; i < end; i++) {
        if (!is_dodge(moves[i].action)) {
            continue;
        }
        int32_t step =
            moves[i].direction == DIRECTION_LEFT || moves[i].direction == DIRECTION_DOWN ? -1 : 1;
        if (side != 0) {
            step = -side;
        } else if (i == last_dodge) {
            step = request->end_side;
        }
        moves[i].action = step < 0 ? ACTION_LEFT : ACTION_RIGHT;
        side += step;
    }
}

void moves_choose(const MoveRequest *request, Action *actions) {
    const CandidateList *list = request->candidates;
    ChosenNote *moves = memory_new((size_t)list->count, sizeof(ChosenNote));
    const int32_t count = take_candidates(request, moves);
    if (request->is_varied) {
        vary_directions(moves, count);
    }
    for (int32_t i = count - 1; i >= 0; i--) {
        moves[i].action = fitting_move(moves[i].candidate, moves[i].direction,
                                       i + 1 < count ? &moves[i + 1] : NULL);
    }
    for (int32_t first = 0, end = 1; end <= count; end++) {
        if (end == count || moves[end].section != moves[first].section) {
            give_out_lanes(request, moves, count, first, end);
            first = end;
        }
    }
    for (int32_t i = 0; i < list->count; i++) {
        actions[i] = ACTION_NONE;
    }
    for (int32_t i = 0; i < count; i++) {
        actions[moves[i].candidate - list->candidates] = moves[i].action;
    }
    free(moves);
}
