#include "game/level/line.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "game/level/spacing.h"

enum {
    /* A high jump needs about this much, in thousandths of a block. */
    HIGH_JUMP_HEIGHT_MILLI = 2200,
    /* Under the difficulty selection, the best of this many draws is taken. */
    PAIR_DRAWS = 4,
    LONG_NOTE_TICKS = 2 * TICKS_PER_BEAT,
};

static bool is_dodge(Action action) {
    return action == ACTION_LEFT || action == ACTION_RIGHT;
}

static Action mirror_of(Action action) {
    if (!is_dodge(action)) {
        return action;
    }
    return action == ACTION_LEFT ? ACTION_RIGHT : ACTION_LEFT;
}

static int32_t hold_ticks(Action action) {
    return spacing_hold_ticks(&(Note){.action = action});
}

static bool physics_allow(const LevelPhysics *physics, Action action) {
    const int64_t hold_milli = ticks_to_milli(hold_ticks(action));
    if (ACTIONS[action].key == GAME_KEY_DUCK) {
        return hold_milli <= physics->duck_limit_milli;
    }
    return hold_milli <= physics->jump_length_milli &&
           (action != ACTION_HIGH_JUMP || physics->jump_height_milli >= HIGH_JUMP_HEIGHT_MILLI);
}

MoveStyle line_style(const Template *template) {
    const Composer composer = composer_start(template);
    MoveStyle style = {.template = template, .motif_size = CHUNK_MAX_NOTES, .hold_favour = 100};
    for (int32_t action = ACTION_LEFT; action < composer.generator->action_count; action++) {
        /* The weight of a move that is ruled out goes to the tap of the same key. */
        const Action tap =
            ACTIONS[action].key == GAME_KEY_DUCK ? ACTION_SHORT_DUCK : ACTION_SHORT_JUMP;
        const bool is_allowed = physics_allow(&template->physics, (Action)action);
        style.weights[is_allowed ? (Action)action : tap] += composer.weights[action];
    }
    return style;
}

static void insert(Line *line, int32_t index, Note note) {
    if (line->count < CHUNK_MAX_NOTES && note.tick < line->ticks) {
        memmove(&line->notes[index + 1], &line->notes[index],
                (size_t)(line->count - index) * sizeof note);
        line->notes[index] = note;
        line->count++;
    }
}

static void remove_note(Line *line, int32_t index) {
    line->count--;
    memmove(&line->notes[index], &line->notes[index + 1],
            (size_t)(line->count - index) * sizeof(Note));
}

void line_add_bar(Line *line, int32_t bar, const BarRhythm *rhythm) {
    for (int32_t i = 0; i < rhythm->count; i++) {
        insert(line, line->count, (Note){.tick = bar * TICKS_PER_BAR + rhythm->ticks[i]});
    }
}

void line_copy_bar(Line *line, int32_t bar, const Line *from, int32_t from_bar, bool is_mirrored) {
    for (int32_t i = 0; i < from->count; i++) {
        Note note = from->notes[i];
        if (note.tick / TICKS_PER_BAR == from_bar) {
            note.tick += (bar - from_bar) * TICKS_PER_BAR;
            note.action = is_mirrored ? mirror_of(note.action) : note.action;
            insert(line, line->count, note);
        }
    }
}

static int32_t gap_after(const Line *line, int32_t index) {
    const int32_t next = index + 1 < line->count ? line->notes[index + 1].tick : line->ticks;
    return next - line->notes[index].tick;
}

void line_split_longest_gap(Line *line, int32_t least_ticks) {
    int32_t best = -1;
    int32_t best_room = 0;
    for (int32_t i = 0; i < line->count; i++) {
        const int32_t room = gap_after(line, i) - hold_ticks(line->notes[i].action);
        if (room >= 2 * least_ticks && room >= best_room) {
            best = i;
            best_room = room;
        }
    }
    if (best < 0) {
        return;
    }
    /* The new note leads into the next one, from a beat or half a beat before it. */
    const int32_t lead = best_room >= 2 * TICKS_PER_BEAT ? TICKS_PER_BEAT : least_ticks;
    insert(line, best + 1, (Note){.tick = line->notes[best].tick + gap_after(line, best) - lead});
}

void line_add_pickup(Line *line, int32_t index) {
    const int32_t room = gap_after(line, index - 1) - hold_ticks(line->notes[index - 1].action);
    const int32_t tick = line->notes[index].tick;
    if (room >= 2 * SPACING_LEAST_TICKS && tick % TICKS_PER_BEAT == 0) {
        insert(line, index, (Note){.tick = tick - SPACING_LEAST_TICKS});
    }
}

static bool fits_after_previous(const Line *line, int32_t index, Action action) {
    return index == 0 || spacing_least_ticks(&line->notes[index - 1], &(Note){.action = action}) <=
                             gap_after(line, index - 1);
}

/* An empty note that follows needs room for the quickest move, which is a dodge. */
static bool fits_before_next(const Line *line, int32_t index, Action action) {
    const Note note = {.action = action};
    if (index + 1 == line->count) {
        return spacing_safe_ticks(&note) <= gap_after(line, index);
    }
    const Action next = line->notes[index + 1].action;
    return spacing_least_ticks(&note,
                               &(Note){.action = next != ACTION_NONE ? next : ACTION_LEFT}) <=
           gap_after(line, index);
}

/* In percent: how well the move suits its place. Jumps suit the first beat of a bar, holds suit
 * long notes, and using one jump or duck key again and again suits nothing. */
static int32_t suitability(const Line *line, int32_t index, Action action, const MoveStyle *style) {
    const GameKey key = ACTIONS[action].key;
    const int32_t tick = line->notes[index].tick;
    int32_t percent = 100;
    const bool is_long = gap_after(line, index) >= LONG_NOTE_TICKS;
    if (key == GAME_KEY_JUMP && index == 0 && style->starts_with_jump) {
        percent *= 40;
    } else if (key == GAME_KEY_JUMP && tick % TICKS_PER_BAR == 0 && !is_long) {
        percent *= 2;
    }
    if (hold_ticks(action) > 0) {
        percent = percent * style->hold_favour / (is_long ? 100 : 300);
    }
    for (int32_t back = 1; back <= min_i32(index, 3); back++) {
        const Action before = line->notes[index - back].action;
        if (is_dodge(action) ? !is_dodge(before) : ACTIONS[before].key != key) {
            break;
        }
        /* Two dodges in a row are welcome, since they go out and back. */
        percent /= is_dodge(action) && back == 1 ? 1 : 3;
    }
    return max_i32(percent, 1);
}

/* Returns whether any move is left. */
static bool keep_only(int32_t weights[ACTION_COUNT], const bool is_kept[ACTION_COUNT]) {
    bool has_any = false;
    for (Action action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        has_any = has_any || (weights[action] > 0 && is_kept[action]);
    }
    for (Action action = ACTION_LEFT; has_any && action < ACTION_COUNT; action++) {
        weights[action] = is_kept[action] ? weights[action] : 0;
    }
    return has_any;
}

/* The first note serves the goal, so that every phrase brings it nearer. A move that crowds out the
 * next note is taken only if the weights leave no other. */
static void weigh_moves(const Line *line, int32_t index, const MoveStyle *style,
                        int32_t weights[ACTION_COUNT]) {
    bool serves_goal[ACTION_COUNT] = {false};
    bool leaves_room[ACTION_COUNT] = {false};
    weights[ACTION_NONE] = 0;
    for (Action action = ACTION_LEFT; action < ACTION_COUNT; action++) {
        const bool fits = style->weights[action] > 0 && fits_after_previous(line, index, action);
        weights[action] = fits ? (int32_t)divide_up((int64_t)style->weights[action] *
                                                        suitability(line, index, action, style),
                                                    100)
                               : 0;
        serves_goal[action] = index == 0 && goal_counts(style->template->goal.kind, action);
        leaves_room[action] = fits && fits_before_next(line, index, action);
    }
    keep_only(weights, serves_goal);
    keep_only(weights, leaves_room);
}

static Action draw_move(const Line *line, int32_t index, const MoveStyle *style, Rng *rng) {
    int32_t weights[ACTION_COUNT];
    weigh_moves(line, index, style, weights);
    if (index >= style->motif_size && weights[line->notes[index - style->motif_size].action] > 0) {
        return line->notes[index - style->motif_size].action;
    }
    const Template *template = style->template;
    const Action before = index > 0 ? line->notes[index - 1].action : ACTION_NONE;
    const int32_t draws = template->selection == SELECTION_DIFFICULTY ? PAIR_DRAWS : 1;
    Action best = ACTION_NONE;
    int32_t least_miss = INT32_MAX;
    for (int32_t i = 0; i < draws; i++) {
        const Action action = (Action)max_i32(0, rng_weighted(rng, weights, ACTION_COUNT));
        const int32_t miss =
            abs(generator_of(template)->pairs[before][action] - template->pair_target_milli);
        if (miss < least_miss) {
            best = action;
            least_miss = miss;
        }
    }
    return best;
}

void line_choose_moves(Line *line, const MoveStyle *style, Rng *rng) {
    for (int32_t i = 0; i < line->count;) {
        Note *note = &line->notes[i];
        if (note->action == ACTION_NONE || !fits_after_previous(line, i, note->action)) {
            note->action = draw_move(line, i, style, rng);
        }
        if (note->action == ACTION_NONE || note->tick + spacing_safe_ticks(note) > line->ticks) {
            remove_note(line, i);
        } else {
            i++;
        }
    }
}

/* Turns a dodge into a tap of another key, or such a tap into a dodge, if one fits. */
static bool swap_dodge_and_tap(Line *line, int32_t index, const MoveStyle *style) {
    static const Action TAPS[] = {ACTION_SHORT_DUCK, ACTION_SHORT_JUMP, ACTION_LEFT, ACTION_RIGHT};
    Note *note = &line->notes[index];
    for (size_t i = 0; i < COUNT_OF(TAPS) && hold_ticks(note->action) == 0; i++) {
        if (is_dodge(TAPS[i]) != is_dodge(note->action) && style->weights[TAPS[i]] > 0 &&
            fits_after_previous(line, index, TAPS[i]) && fits_before_next(line, index, TAPS[i])) {
            note->action = TAPS[i];
            return true;
        }
    }
    return false;
}

/* Only an even number of dodges can end in the lane where it starts. */
static void make_dodges_even(Line *line, const MoveStyle *style) {
    int32_t dodges = 0;
    int32_t last_dodge = 0;
    for (int32_t i = 0; i < line->count; i++) {
        if (is_dodge(line->notes[i].action)) {
            dodges++;
            last_dodge = i;
        }
    }
    if (dodges % 2 == 0) {
        return;
    }
    for (int32_t i = line->count - 1; i > 0; i--) {
        if (swap_dodge_and_tap(line, i, style)) {
            return;
        }
    }
    remove_note(line, last_dodge);
}

void line_settle_lanes(Line *line, const MoveStyle *style, int32_t first_tick, int32_t lane) {
    while (line->count > 0 && line->notes[0].tick < first_tick) {
        remove_note(line, 0);
    }
    make_dodges_even(line, style);
    int32_t now = lane;
    Note *last_dodge = NULL;
    for (int32_t i = 0; i < line->count; i++) {
        Note *note = &line->notes[i];
        if (!is_dodge(note->action)) {
            continue;
        }
        if (now != LANE_MIDDLE) {
            note->action = now < LANE_MIDDLE ? ACTION_RIGHT : ACTION_LEFT;
        }
        now += note->action == ACTION_RIGHT ? 1 : -1;
        last_dodge = note;
    }
    /* A line that starts at one side may have ended at the other, by a dodge from the middle. */
    if (last_dodge != NULL && now != lane) {
        last_dodge->action = mirror_of(last_dodge->action);
    }
}
