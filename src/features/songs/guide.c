#include "features/songs/guide.h"

#include <math.h>
#include <stdlib.h>

#include "audio/song_clock.h"
#include "base/memory.h"
#include "base/number.h"
#include "base/rng.h"
#include "features/songs/arrange/moves.h"
#include "features/songs/listen/listen.h"
#include "game/level/level.h"
#include "sim/forecast.h"

enum { ATTEMPTS = 12, MIDDLE_LANE = LANE_COUNT / 2 };

/* The onset that counts as 1, and the range of loudness in powers of ten. */
static const double STRONG_ONSET = 14;
static const double LOUDNESS_RANGE = 2.5;

struct SongGuide {
    Listener *listener; /* until it has finished */
    Error problem;
    Hearing hearing;
    Rhythm heard; /* only its accents */
    double peak;
};

SongGuide *song_guide_open(const char *path) {
    SongGuide *guide = memory_new(1, sizeof *guide);
    guide->listener = listener_start(path, &guide->problem);
    return guide;
}

void song_guide_close(SongGuide *guide) {
    if (guide != NULL) {
        listener_cancel(guide->listener);
        hearing_free(&guide->hearing);
        rhythm_free(&guide->heard);
        free(guide);
    }
}

bool song_guide_work(SongGuide *guide) {
    if (guide->listener == NULL || listener_step(guide->listener)) {
        return guide->listener != NULL;
    }
    if (listener_finish(guide->listener, &guide->hearing, &guide->problem)) {
        listen_for_accents(&guide->hearing, &guide->heard);
    }
    guide->listener = NULL;
    for (int32_t i = 0; i < guide->hearing.frame_count; i++) {
        guide->peak = fmax(guide->peak, guide->hearing.frames[i].power);
    }
    return false;
}

const char *song_guide_problem(const SongGuide *guide) {
    if (guide->listener != NULL) {
        return "still listening to the song";
    }
    return guide->hearing.frame_count > 0 ? NULL : guide->problem.message;
}

SongSample song_guide_sample(const SongGuide *guide, double from_ms, double to_ms) {
    const Hearing *hearing = &guide->hearing;
    if (to_ms <= 0 || from_ms / 1000 >= hearing->frame_count * hearing->frame_seconds) {
        return (SongSample){0};
    }
    const int32_t first = hearing_frame_at(hearing, from_ms / 1000);
    const int32_t end = max_i32(first + 1, hearing_frame_at(hearing, to_ms / 1000));
    double power = 0;
    double onset = 0;
    for (int32_t i = first; i < end; i++) {
        power += (double)hearing->frames[i].power / (end - first);
        onset = hearing_is_onset(hearing, i) ? fmax(onset, hearing->onsets[i]) : onset;
    }
    return (SongSample){clamp_double(1 + log10(power / guide->peak + 1e-9) / LOUDNESS_RANGE, 0, 1),
                        fmin(1, onset / STRONG_ONSET)};
}

/* Where a chunk lies in the song, and what its neighbours need of it. */
typedef struct {
    TempoSpan span;
    int32_t written;
    int32_t first_free_tick;
    int32_t start_lane;
    int32_t end_lane;
    int32_t note_count;
} ChunkFrame;

static bool frame_chunk(const Template *template, int32_t played, ChunkFrame *frame) {
    Level level = level_start(template);
    Chunk chunk = {0};
    for (int32_t i = 0; i <= played; i++) {
        frame->first_free_tick = layout_first_free_tick(&level.layout);
        frame->start_lane = level.layout.lane;
        if (!level_next(&level, &chunk)) {
            return false;
        }
    }
    SongClock clock = song_clock_of(template);
    const double start_ms = tempo_map_ms(&clock.map, chunk.start);
    const double length_ms = tempo_map_ms(&clock.map, chunk.end) - start_ms;
    const int32_t ticks = (int32_t)((chunk.end - chunk.start) / TICK);
    frame->span =
        (TempoSpan){.seconds = (start_ms + clock.offset_ms) / 1000,
                    .ticks = ticks,
                    .bpm_milli = (int32_t)llround((double)(chunk.end - chunk.start) / length_ms),
                    .beat_count = (int32_t)divide_up(ticks, TICKS_PER_BEAT)};
    song_clock_free(&clock);
    frame->written = chunk.written;
    frame->end_lane = level.layout.lane;
    frame->note_count = chunk.row_count;
    return chunk.written >= 0;
}

/* The chunk as a rhythm of one section. Its accents are stronger or weaker by chance, and stay
 * clear of the notes on either side. */
static Rhythm rhythm_of_chunk(const SongGuide *guide, const ChunkFrame *frame, Rng *rng) {
    const TempoSpan *span = &frame->span;
    Rhythm rhythm = {.beats = memory_new((size_t)span->beat_count + 1, sizeof(Beat)),
                     .beat_count = span->beat_count,
                     .accents = memory_new((size_t)guide->heard.accent_count, sizeof(Accent)),
                     .sections = memory_new(1, sizeof(SongSection)),
                     .section_count = 1};
    rhythm.sections[0] = (SongSection){0, span->beat_count, SECTION_IS_NEW, 1};
    for (int32_t i = 0; i < span->beat_count; i++) {
        rhythm.beats[i].place_in_bar = i % 4;
    }
    const double tick = span_tick_seconds(span);
    const double first = span->seconds + (frame->first_free_tick - 1) * tick;
    const double last = span->seconds + (span->ticks - TICKS_PER_BEAT + 1) * tick;
    for (int32_t i = 0; i < guide->heard.accent_count; i++) {
        Accent accent = guide->heard.accents[i];
        if (accent.seconds >= first && accent.seconds <= last) {
            accent.strength *= 0.5 + rng_unit(rng);
            accent.length = fmin(accent.length, last - accent.seconds);
            accent.direction = rng_below(rng, 3) == 0 ? (Direction)rng_below(rng, DIRECTION_COUNT)
                                                      : accent.direction;
            rhythm.accents[rhythm.accent_count++] = accent;
        }
    }
    return rhythm;
}

/* Takes more candidates until the chunk has as many notes as before; one a second if it had none.
 */
static void fill_chunk(const ChunkFrame *frame, const SpanList *spans, const CandidateList *list,
                       WrittenChunk *chunk) {
    const double seconds = frame->span.ticks * span_tick_seconds(&frame->span);
    const int32_t wanted = frame->note_count > 0 ? frame->note_count : max_i32(1, (int32_t)seconds);
    Action *actions = memory_new((size_t)list->count, sizeof(Action));
    MoveRequest request = {
        spans, list, 0, true, frame->start_lane - MIDDLE_LANE, frame->end_lane - MIDDLE_LANE};
    chunk->note_count = 0;
    for (int32_t step = wanted; step < 4 * wanted + 8 && chunk->note_count < wanted; step++) {
        request.density = step / (2 * seconds);
        moves_choose(&request, actions);
        chunk->note_count = 0;
        for (int32_t i = 0; i < list->count; i++) {
            if (actions[i] != ACTION_NONE) {
                chunk->notes[chunk->note_count++] =
                    (Note){.action = actions[i], .tick = list->candidates[i].tick};
            }
        }
    }
    free(actions);
    chunk->source = CHUNK_OWN;
    chunk->same[0] = '\0';
    chunk->phrase = 0;
    chunk->ticks = frame->span.ticks;
    chunk->coin_count = 0;
}

bool song_guide_compose(const SongGuide *guide, Template *level, int32_t played, uint32_t variation,
                        Error *error) {
    ChunkFrame frame = {0};
    if (song_guide_problem(guide) != NULL) {
        return error_set(error, "%s", song_guide_problem(guide));
    }
    if (level->format < 2 || !frame_chunk(level, played, &frame)) {
        return error_set(error, "only a written chunk of format 2 can be composed");
    }
    WrittenChunk *chunk = &level->chunks[frame.written];
    const WrittenChunk before = *chunk;
    const SpanList spans = {&frame.span, 1};
    Rng rng = rng_seeded(variation, (uint64_t)played);
    for (int32_t attempt = 0; attempt < ATTEMPTS; attempt++) {
        Rhythm rhythm = rhythm_of_chunk(guide, &frame, &rng);
        const CandidateList list = candidates_find(&rhythm, &spans);
        fill_chunk(&frame, &spans, &list, chunk);
        free(list.candidates);
        rhythm_free(&rhythm);
        ChunkFrame after = {0};
        if (chunk->note_count > 0 && !template_chunk_equal(level, chunk, level, &before) &&
            frame_chunk(level, played, &after) && after.end_lane == frame.end_lane &&
            forecast_is_playable(level, NULL)) {
            return true;
        }
    }
    const bool found_notes = chunk->note_count > 0;
    *chunk = before;
    return error_set(error, "%s",
                     found_notes ? "no other notes were found that fit between its neighbours"
                                 : "the song has no accents on this chunk's beats");
}
