#include <math.h>

#include "base/memory.h"
#include "base/number.h"
#include "features/editor/timeline/timeline.h"

/* The cursor can go this far beyond the end, so that a level can grow with a gap in it. */
enum { BEYOND_THE_END = 4 * TICKS_PER_BAR };

static const struct {
    int32_t ticks;
    const char *name;
} SNAPS[] = {{2 * TICKS_PER_BEAT, "2"},
             {TICKS_PER_BEAT, "1"},
             {TICKS_PER_BEAT / 2, "1/2"},
             {TICKS_PER_BEAT / 3, "1/3"},
             {TICKS_PER_BEAT / 4, "1/4"}};

static int32_t snap_index(int32_t snap) {
    int32_t index = 0;
    while (index + 1 < (int32_t)COUNT_OF(SNAPS) && SNAPS[index].ticks != snap) {
        index++;
    }
    return index;
}

const char *timeline_snap_name(int32_t snap) {
    return SNAPS[snap_index(snap)].name;
}

void timeline_change_snap(EditorModel *model, int32_t by) {
    model->snap =
        SNAPS[clamp_i32(snap_index(model->snap) + by, 0, (int32_t)COUNT_OF(SNAPS) - 1)].ticks;
    Clip here = clip_copy(&model->outline, (TickRange){model->cursor.tick, model->cursor.tick + 1});
    if (clip_is_empty(&here)) {
        timeline_go(model, timeline_snap(&model->outline, model->snap, model->cursor.tick));
    }
    clip_free(&here);
    model_say(model, TONE_PLAIN, "Each step is now %s beat%s%s", timeline_snap_name(model->snap),
              model->snap > TICKS_PER_BEAT ? "s" : "",
              model->snap == TICKS_PER_BEAT / 3 ? ", for triplets" : "");
}

void timeline_go(EditorModel *model, int32_t tick) {
    model->cursor.tick = clamp_i32(tick, 0, outline_end(&model->outline) + BEYOND_THE_END);
    outline_follow_tick(&model->outline, &model->cursor);
}

/* The steps count from the start of the chunk, as the grid of its notes does. */
int32_t timeline_snap(const Outline *outline, int32_t snap, double tick) {
    const int32_t chunk = outline_chunk_at(outline, (int32_t)fmax(0, tick));
    const OutlineChunk *entry = &outline->chunks[chunk];
    const int32_t nearest = entry->tick + (int32_t)lround((tick - entry->tick) / snap) * snap;
    return chunk + 1 < outline->chunk_count ? min_i32(nearest, entry->end_tick) : nearest;
}

/* The first note from `from` towards `to`, or the first coin too. It may be at `to` but not at
 * `from`. If there is none, the result is `to`. */
static int32_t first_met(const Outline *outline, int32_t from, int32_t to, bool with_coins) {
    const TickRange range = to > from ? (TickRange){from + 1, to + 1} : (TickRange){to, from};
    Clip clip = clip_copy(outline, range);
    int32_t nearest = to;
    for (size_t i = 0; i < clip.note_count + (with_coins ? clip.coin_count : 0); i++) {
        const int32_t tick =
            range.from +
            (i < clip.note_count ? clip.notes[i].tick : clip.coins[i - clip.note_count].tick);
        nearest = to > from ? min_i32(nearest, tick) : max_i32(nearest, tick);
    }
    clip_free(&clip);
    return nearest;
}

int32_t timeline_step(const EditorModel *model, int32_t by) {
    const Outline *outline = &model->outline;
    const int32_t tick = model->cursor.tick;
    if (by < 0 && tick == 0) {
        return 0;
    }
    const int32_t inside = by < 0 ? tick - 1 : tick;
    const int32_t chunk = outline_chunk_at(outline, inside);
    const int32_t start = outline->chunks[chunk].tick;
    const int32_t before = start + (inside - start) / model->snap * model->snap;
    int32_t next = by < 0 ? before : before + model->snap;
    if (chunk + 1 < outline->chunk_count) {
        next = min_i32(next, outline->chunks[chunk].end_tick);
    }
    return first_met(outline, tick, next, true);
}

int32_t timeline_next_bar(const EditorModel *model, int32_t by) {
    const int32_t tick = model->cursor.tick;
    return outline_bar_start(&model->outline,
                             by < 0 ? max_i32(0, tick - 1) : tick + model->outline.bar_ticks);
}

int32_t timeline_next_note(const EditorModel *model, int32_t by) {
    const int32_t tick = model->cursor.tick;
    const int32_t end = by < 0 ? 0 : max_i32(tick, outline_end(&model->outline));
    return end == tick ? tick : first_met(&model->outline, tick, end, false);
}

TickRange timeline_selection(const EditCursor *cursor) {
    if (cursor->selecting == SELECTING_NOT) {
        return (TickRange){cursor->tick, cursor->tick};
    }
    return (TickRange){min_i32(cursor->anchor, cursor->tick),
                       max_i32(cursor->anchor, cursor->tick)};
}

void timeline_select(EditorModel *model, TickRange range) {
    model->cursor.selecting = SELECTING_WITH_SHIFT;
    model->cursor.anchor = range.from;
    timeline_go(model, range.to);
}
