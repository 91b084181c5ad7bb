#include <stdio.h>
#include <string.h>

#include "base/number.h"
#include "features/editor/timeline/timeline.h"
#include "game/level/spacing.h"

static TickRange one_tick(int32_t tick) {
    return (TickRange){tick, tick + 1};
}

static bool has_selection(const EditorModel *model) {
    const TickRange selection = timeline_selection(&model->cursor);
    return selection.to > selection.from;
}

static TickRange selection_or_cursor(const EditorModel *model) {
    return has_selection(model) ? timeline_selection(&model->cursor) : one_tick(model->cursor.tick);
}

static ChunkRange chunks_in(const Outline *outline, TickRange range) {
    return (ChunkRange){outline_chunk_at(outline, range.from),
                        outline_chunk_at(outline, range.to - 1)};
}

static EditCursor cursor_at(const EditorModel *model, int32_t tick) {
    EditCursor cursor = model->cursor;
    cursor.selecting = SELECTING_NOT;
    cursor.tick = tick;
    return cursor;
}

static EditCursor cursor_selecting(const EditorModel *model, TickRange range) {
    EditCursor cursor = cursor_at(model, range.to);
    cursor.selecting = SELECTING_WITH_SHIFT;
    cursor.anchor = range.from;
    return cursor;
}

/* Writes the clip as the edit, or says why it cannot be. `next` is taken over. */
static bool write_into(EditorModel *model, Template next, const Clip *clip, int32_t tick,
                       ClipReplaces replaces, const ModelEdit *edit) {
    Error error;
    if (!clip_write(clip, tick, replaces, &next, &model->outline, &error)) {
        template_free(&next);
        model_say(model, TONE_WARNING, "%s", error.message);
        return false;
    }
    freeze_other_chunks(&next, &model->outline, edit->chunks);
    return model_commit(model, next, edit);
}

static bool replace(EditorModel *model, const Clip *clip, int32_t tick, EditCursor after,
                    const char *label) {
    const ModelEdit edit = {.label = label,
                            .after = after,
                            .is_to_notes = true,
                            .chunks =
                                chunks_in(&model->outline, (TickRange){tick, tick + clip->ticks})};
    return write_into(model, template_copy(model_template(model)), clip, tick, CLIP_REPLACES_ALL,
                      &edit);
}

/* The note that the edit makes of the one at the cursor. An empty one stands for no note. */
static Note edited_note(const Outline *outline, const EditCursor *cursor, HandEdit edit) {
    const int32_t chunk = outline_chunk_at(outline, cursor->tick);
    const int32_t index = outline_note_at(outline, cursor->tick);
    Note note = {.kept = index >= 0 ? outline_notes(outline, chunk)[index].kept : 0};
    if (edit.verb == HAND_SET_ACTION) {
        note.action = (Action)edit.value;
        return note;
    }
    outline_cells(outline, chunk, index, note.lanes);
    const bool is_lane = cursor->lane != LANE_WHOLE_NOTE;
    note.lanes[is_lane ? cursor->lane : outline_lane_at(outline, cursor->tick)] = (Cell)edit.value;
    for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
        note.is_row = note.is_row || note.lanes[lane] != CELL_OPEN;
    }
    return note;
}

bool timeline_apply_to_note(Template *template, const Outline *outline, const EditCursor *cursor,
                            HandEdit edit, Error *error) {
    const Note note = edited_note(outline, cursor, edit);
    Clip clip = {.ticks = 1};
    if (note.is_row || note.action != ACTION_NONE) {
        clip_add_note(&clip, note);
    } else if (outline_note_at(outline, cursor->tick) < 0) {
        /* Empty beats that are typed belong to the chunk too. */
        return cursor->tick < outline_end(outline) || cursor->lane != LANE_WHOLE_NOTE ||
               timeline_lengthen(template, outline, cursor->tick + 1, error);
    }
    const bool is_written =
        clip_write(&clip, cursor->tick, CLIP_REPLACES_NOTES, template, outline, error);
    clip_free(&clip);
    return is_written;
}

/* A fallen floor closes only its own lane, so the notes beside it follow as they would a wall. */
static int32_t ticks_taken(Note note) {
    for (int32_t lane = 0; lane < LANE_COUNT; lane++) {
        note.lanes[lane] = note.lanes[lane] == CELL_FALLING_FLOOR ? CELL_WALL : note.lanes[lane];
    }
    return spacing_safe_ticks(&note);
}

/* The first step at which any note can follow this one. A note that is there already stops the
 * cursor sooner, so that typing over a passage keeps its rhythm. */
static int32_t place_after(const EditorModel *model, const Note *note) {
    const Outline *outline = &model->outline;
    const int32_t tick = model->cursor.tick;
    const bool is_empty = !note->is_row && note->action == ACTION_NONE;
    const int32_t earliest = tick + (is_empty ? 1 : ticks_taken(*note));
    int32_t place = timeline_snap(outline, model->snap, earliest);
    place += place < earliest ? model->snap : 0;
    const int32_t next = timeline_next_note(model, 1);
    return next > tick && outline_note_at(outline, next) >= 0 ? min_i32(place, next) : place;
}

void timeline_type(EditorModel *model, HandEdit edit) {
    const Note note = edited_note(&model->outline, &model->cursor, edit);
    const int32_t lane = model->cursor.lane;
    const bool moves_on = lane == LANE_WHOLE_NOTE || lane == LANE_COUNT - 1;
    EditCursor after = cursor_at(model, moves_on ? place_after(model, &note) : model->cursor.tick);
    after.lane = moves_on ? LANE_WHOLE_NOTE : lane + 1;
    model_hand_edit_and_go(model, edit, after);
}

void timeline_toggle_coin(EditorModel *model) {
    const EditCursor *cursor = &model->cursor;
    const int32_t lane = cursor->lane != LANE_WHOLE_NOTE
                             ? cursor->lane
                             : outline_lane_at(&model->outline, cursor->tick + 1);
    Clip clip = clip_copy(&model->outline, one_tick(cursor->tick));
    size_t index = 0;
    while (index < clip.coin_count && clip.coins[index].lane != lane) {
        index++;
    }
    const bool is_there = index < clip.coin_count;
    if (is_there) {
        clip.coins[index] = clip.coins[--clip.coin_count];
    } else {
        clip_add_coin(&clip, (PlacedCoin){.lane = lane});
    }
    replace(model, &clip, cursor->tick, cursor_at(model, timeline_step(model, 1)),
            is_there ? "Coin removed" : "Coin placed");
    clip_free(&clip);
}

static void erase(EditorModel *model, TickRange range, const char *label) {
    Clip there = clip_copy(&model->outline, range);
    if (clip_is_empty(&there)) {
        model->cursor.selecting = SELECTING_NOT;
        timeline_go(model, range.from);
    } else {
        replace(model, &(Clip){.ticks = there.ticks}, range.from, cursor_at(model, range.from),
                label);
    }
    clip_free(&there);
}

void timeline_erase(EditorModel *model) {
    erase(model, selection_or_cursor(model), "Erased");
}

void timeline_erase_back(EditorModel *model) {
    if (has_selection(model)) {
        timeline_erase(model);
        return;
    }
    /* Typing a hold moves on by several steps, and one key takes all of that back. */
    const int32_t last = timeline_next_note(model, -1);
    const int32_t index = outline_note_at(&model->outline, last);
    const Note *notes = outline_notes(&model->outline, outline_chunk_at(&model->outline, last));
    const int32_t step = timeline_step(model, -1);
    const bool is_held = index >= 0 && step < last + ticks_taken(notes[index]);
    erase(model, one_tick(is_held ? last : step), "Erased");
}

/* Sets `range` to the selection or a bar. If there is nothing in it, it says so. */
static Clip take_passage(EditorModel *model, TickRange *range) {
    const int32_t bar = outline_bar_start(&model->outline, model->cursor.tick);
    *range = has_selection(model) ? timeline_selection(&model->cursor)
                                  : (TickRange){bar, bar + model->outline.bar_ticks};
    Clip clip = clip_copy(&model->outline, *range);
    if (clip_is_empty(&clip) && !has_selection(model) && bar > 0) {
        *range = (TickRange){bar - model->outline.bar_ticks, bar};
        clip = clip_copy(&model->outline, *range);
    }
    if (clip_is_empty(&clip)) {
        model_say(model, TONE_QUIET, "There are no notes or coins here");
    }
    return clip;
}

/* A copy may go to another level, where the unknown fields of this one mean nothing. */
static void drop_kept_fields(Clip *clip) {
    for (size_t i = 0; i < clip->note_count; i++) {
        clip->notes[i].kept = 0;
    }
    for (size_t i = 0; i < clip->coin_count; i++) {
        clip->coins[i].kept = 0;
    }
}

void timeline_copy(EditorModel *model) {
    TickRange range;
    Clip clip = take_passage(model, &range);
    if (clip_is_empty(&clip)) {
        return;
    }
    drop_kept_fields(&clip);
    clip_free(&model->clipboard);
    model->clipboard = clip;
    if (has_selection(model)) {
        model->cursor.selecting = SELECTING_WITH_SHIFT;
    }
    model_say(model, TONE_PLAIN, "Copied %zu note%s in %.4g beats. V pastes at the cursor.",
              clip.note_count, clip.note_count == 1 ? "" : "s",
              (double)clip.ticks / TICKS_PER_BEAT);
}

void timeline_cut(EditorModel *model) {
    if (has_selection(model)) {
        timeline_copy(model);
    }
    erase(model, selection_or_cursor(model), has_selection(model) ? "Cut" : "Erased");
}

void timeline_paste(EditorModel *model) {
    const Clip *clip = &model->clipboard;
    const int32_t tick = model->cursor.tick;
    if (clip_is_empty(clip)) {
        model_say(model, TONE_QUIET, "Nothing to paste: C copies the selection or the bar");
    } else {
        replace(model, clip, tick, cursor_selecting(model, (TickRange){tick, tick + clip->ticks}),
                "Pasted");
    }
}

void timeline_mirror(EditorModel *model) {
    TickRange range;
    Clip clip = take_passage(model, &range);
    if (!clip_is_empty(&clip)) {
        clip_mirror(&clip);
        replace(model, &clip, range.from, cursor_selecting(model, range), "Mirrored");
    }
    clip_free(&clip);
}

void timeline_repeat(EditorModel *model) {
    TickRange range;
    Clip clip = take_passage(model, &range);
    if (!clip_is_empty(&clip)) {
        drop_kept_fields(&clip);
        replace(model, &clip, range.to,
                cursor_selecting(model, (TickRange){range.to, range.to + clip.ticks}), "Repeated");
    }
    clip_free(&clip);
}

static bool check_drag(const EditorModel *model, const Clip *clip, TickRange from, int32_t ticks,
                       Error *error) {
    if (clip_is_empty(clip)) {
        return error_set(error, "There is nothing here to move");
    }
    if (from.from + ticks < 0) {
        return error_set(error, "That would be before the start of the level");
    }
    for (size_t i = 0; i < clip->note_count; i++) {
        const int32_t to = from.from + ticks + clip->notes[i].tick;
        if (!tick_range_holds(from, to) && outline_note_at(&model->outline, to) >= 0) {
            return error_set(error, "Another note is in the way");
        }
    }
    return true;
}

bool timeline_drag(EditorModel *model, int32_t ticks, bool joins_last) {
    const Outline *outline = &model->outline;
    const TickRange from = selection_or_cursor(model);
    const TickRange both = {min_i32(from.from, from.from + ticks),
                            max_i32(from.to, from.to + ticks)};
    Clip clip = clip_copy(outline, from);
    Template next = template_copy(model_template(model));
    Error error;
    bool is_moved = check_drag(model, &clip, from, ticks, &error) &&
                    clip_write(&(Clip){.ticks = clip.ticks}, from.from, CLIP_REPLACES_ALL, &next,
                               outline, &error);
    if (is_moved) {
        ModelEdit edit = {"Moved", model->cursor, true, chunks_in(outline, both),
                          .joins_last = joins_last};
        edit.after.tick += ticks;
        edit.after.anchor += ticks;
        is_moved = write_into(model, next, &clip, from.from + ticks, CLIP_REPLACES_NOTHING, &edit);
    } else {
        template_free(&next);
        model_say(model, TONE_WARNING, "%s", error.message);
    }
    clip_free(&clip);
    return is_moved;
}

bool timeline_write_take(EditorModel *model, const Clip *take, int32_t tick, bool joins_last) {
    char label[32];
    snprintf(label, sizeof label, "Recorded %zu note%s", take->note_count,
             take->note_count == 1 ? "" : "s");
    const ModelEdit edit = {label, model->cursor, true,
                            chunks_in(&model->outline, (TickRange){tick, tick + take->ticks}),
                            .joins_last = joins_last};
    return write_into(model, template_copy(model_template(model)), take, tick, CLIP_REPLACES_NOTES,
                      &edit);
}
