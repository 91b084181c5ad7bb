#include "features/editor/timeline/clip.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "features/editor/model/freeze.h"
#include "game/level/spacing.h"

/* The last chunk grows up to this length, at which it cannot yet be full. Then a new one begins. */
enum { MOST_GROWN_TICKS = CHUNK_MAX_NOTES * SPACING_LEAST_TICKS };

void clip_add_note(Clip *clip, Note note) {
    clip->notes =
        memory_reserve(clip->notes, &clip->note_capacity, clip->note_count + 1, sizeof note);
    clip->notes[clip->note_count++] = note;
}

void clip_add_coin(Clip *clip, PlacedCoin coin) {
    clip->coins =
        memory_reserve(clip->coins, &clip->coin_capacity, clip->coin_count + 1, sizeof coin);
    clip->coins[clip->coin_count++] = coin;
}

Clip clip_copy(const Outline *outline, TickRange range) {
    Clip clip = {.ticks = range.to - range.from};
    const TickRange whole = {0, clip.ticks};
    const int32_t last = outline_chunk_at(outline, range.to - 1);
    for (int32_t chunk = outline_chunk_at(outline, range.from); chunk <= last; chunk++) {
        const OutlineChunk *entry = &outline->chunks[chunk];
        for (int32_t i = 0; i < entry->note_count; i++) {
            Note note = outline_notes(outline, chunk)[i];
            note.tick += entry->tick - range.from;
            if (tick_range_holds(whole, note.tick)) {
                clip_add_note(&clip, note);
            }
        }
        for (int32_t i = 0; i < entry->coin_count; i++) {
            PlacedCoin coin = outline_coins(outline, chunk)[i];
            coin.tick += entry->tick - range.from;
            if (tick_range_holds(whole, coin.tick)) {
                clip_add_coin(&clip, coin);
            }
        }
    }
    return clip;
}

void clip_free(Clip *clip) {
    free(clip->notes);
    free(clip->coins);
    *clip = (Clip){0};
}

bool clip_is_empty(const Clip *clip) {
    return clip->note_count == 0 && clip->coin_count == 0;
}

void clip_mirror(Clip *clip) {
    for (size_t i = 0; i < clip->note_count; i++) {
        Note *note = &clip->notes[i];
        const Cell left = note->lanes[0];
        note->lanes[0] = note->lanes[LANE_COUNT - 1];
        note->lanes[LANE_COUNT - 1] = left;
        if (note->action == ACTION_LEFT) {
            note->action = ACTION_RIGHT;
        } else if (note->action == ACTION_RIGHT) {
            note->action = ACTION_LEFT;
        }
    }
    for (size_t i = 0; i < clip->coin_count; i++) {
        clip->coins[i].lane = LANE_COUNT - 1 - clip->coins[i].lane;
    }
}

/* Lengthening a chunk that is played twice would move what follows its first playing. */
static bool grow_once(Template *template, const Outline *outline, int32_t tick, Error *error) {
    const int32_t last = outline->chunk_count - 1;
    const OutlineChunk *played = &outline->chunks[last];
    WrittenChunk *entry = &template->chunks[template->chunk_count - 1];
    const int32_t most = outline_bar_start(outline, MOST_GROWN_TICKS);
    if (entry->source == CHUNK_OWN && outline_play_count(outline, last) == 1 &&
        entry->ticks < most) {
        entry->ticks =
            min_i32(outline_bar_start(outline, tick - played->tick + outline->bar_ticks - 1), most);
        return true;
    }
    return chunks_insert(template, template->chunk_count,
                         &(WrittenChunk){.ticks = outline->bar_ticks}, error);
}

bool timeline_lengthen(Template *template, const Outline *outline, int32_t tick, Error *error) {
    if (!freeze_through(template, outline, outline->chunk_count - 1, error)) {
        return false;
    }
    template->goal = (Goal){GOAL_UNSET, 0};
    Outline longer = {0};
    outline_make(&longer, template);
    bool is_grown = true;
    while (is_grown && outline_end(&longer) < tick) {
        is_grown =
            grow_once(template, &longer, tick, error) && template_check(template, NULL, error);
        outline_make(&longer, template);
    }
    outline_free(&longer);
    return is_grown;
}

static void erase(WrittenChunk *chunk, TickRange range, ClipReplaces replaces) {
    int32_t kept = 0;
    for (int32_t i = 0; i < chunk->note_count; i++) {
        if (replaces == CLIP_REPLACES_NOTHING || !tick_range_holds(range, chunk->notes[i].tick)) {
            chunk->notes[kept++] = chunk->notes[i];
        }
    }
    chunk->note_count = kept;
    kept = 0;
    for (int32_t i = 0; i < chunk->coin_count; i++) {
        if (replaces != CLIP_REPLACES_ALL || !tick_range_holds(range, chunk->coins[i].tick)) {
            chunk->coins[kept++] = chunk->coins[i];
        }
    }
    chunk->coin_count = kept;
}

static bool check_place(int32_t tick, int32_t chunk_ticks, Error *error) {
    if (tick >= chunk_ticks) {
        return error_set(error, "That is the rest after a chunk. Shift-C sets the rest.");
    }
    return tick_is_on_grid(tick) ||
           error_set(error, "That would fall between the quarter beats and the triplets");
}

static bool put_note(WrittenChunk *chunk, Note note, Error *error) {
    int32_t at = 0;
    while (at < chunk->note_count && chunk->notes[at].tick < note.tick) {
        at++;
    }
    if (at == chunk->note_count || chunk->notes[at].tick != note.tick) {
        if (chunk->note_count == CHUNK_MAX_NOTES) {
            return error_set(error, "A chunk holds at most %d notes. I starts a new one.",
                             CHUNK_MAX_NOTES);
        }
        memmove(&chunk->notes[at + 1], &chunk->notes[at],
                (size_t)(chunk->note_count++ - at) * sizeof note);
    }
    chunk->notes[at] = note;
    return true;
}

static bool put_coin(WrittenChunk *chunk, PlacedCoin coin, Error *error) {
    int32_t at = 0;
    for (; at < chunk->coin_count && chunk->coins[at].tick <= coin.tick; at++) {
        if (chunk->coins[at].tick == coin.tick && chunk->coins[at].lane == coin.lane) {
            return true;
        }
    }
    if (chunk->coin_count == CHUNK_MAX_PLACED_COINS) {
        return error_set(error, "A chunk holds at most %d coins. I starts a new one.",
                         CHUNK_MAX_PLACED_COINS);
    }
    memmove(&chunk->coins[at + 1], &chunk->coins[at],
            (size_t)(chunk->coin_count++ - at) * sizeof coin);
    chunk->coins[at] = coin;
    return true;
}

/* `shift` is the clip's start, counted from the start of the played chunk. */
static bool write_part(const Clip *clip, int32_t shift, const OutlineChunk *played,
                       WrittenChunk *entry, Error *error) {
    const TickRange with_rest = {0, played->end_tick - played->tick};
    const int32_t ticks = min_i32(played->ticks, entry->ticks);
    bool is_written = true;
    for (size_t i = 0; is_written && i < clip->note_count; i++) {
        Note note = clip->notes[i];
        note.tick += shift;
        is_written = !tick_range_holds(with_rest, note.tick) ||
                     (check_place(note.tick, ticks, error) && put_note(entry, note, error));
    }
    for (size_t i = 0; is_written && i < clip->coin_count; i++) {
        PlacedCoin coin = clip->coins[i];
        coin.tick += shift;
        is_written = !tick_range_holds(with_rest, coin.tick) ||
                     (check_place(coin.tick, ticks, error) && put_coin(entry, coin, error));
    }
    return is_written;
}

static bool write_parts(const Clip *clip, int32_t tick, ClipReplaces replaces, Template *template,
                        const Outline *outline, Error *error) {
    const int32_t last = outline_chunk_at(outline, tick + clip->ticks - 1);
    for (int32_t chunk = outline_chunk_at(outline, tick); chunk <= last; chunk++) {
        const OutlineChunk *played = &outline->chunks[chunk];
        const int32_t shift = tick - played->tick;
        WrittenChunk *entry = freeze_notes(template, outline, chunk, error);
        if (entry == NULL) {
            return false;
        }
        erase(entry, (TickRange){shift, min_i32(shift + clip->ticks, played->ticks)}, replaces);
        if (!write_part(clip, shift, played, entry, error)) {
            return false;
        }
    }
    return true;
}

bool clip_write(const Clip *clip, int32_t tick, ClipReplaces replaces, Template *template,
                const Outline *outline, Error *error) {
    if (!template_check(template, NULL, error)) {
        return false;
    }
    if (clip_is_empty(clip) && tick >= outline_end(outline)) {
        return true;
    }
    if (clip_is_empty(clip) || tick + clip->ticks <= outline_end(outline)) {
        return write_parts(clip, tick, replaces, template, outline, error);
    }
    if (!timeline_lengthen(template, outline, tick + clip->ticks, error)) {
        return false;
    }
    Outline longer = {0};
    outline_make(&longer, template);
    const bool is_written = write_parts(clip, tick, replaces, template, &longer, error);
    outline_free(&longer);
    return is_written;
}
