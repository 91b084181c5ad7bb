#include "game/level/phrase.h"

#include "base/number.h"
#include "game/level/line.h"
#include "game/level/spacing.h"

enum {
    STREAM_VERSE = 1 << 20,
    STREAM_CHORUS = 2 << 20,
    STREAM_PHRASE = 3 << 20,
    PHRASES_IN_ROUND = 4,
    USUAL_BARS = 4,
    MOST_BARS = 16,
    /* A part with a larger size than this for each bar of its call has a longer phrase. */
    SIZE_PER_BAR = 4,
    /* Below this density, no two notes are less than a beat apart. */
    GENTLE_BELOW_MILLI = 650,
};

typedef enum { ROLE_INTRO, ROLE_VERSE, ROLE_BUILD, ROLE_DROP, ROLE_BREAK } RoleId;

/* The part that a phrase plays in the piece. The shares are percentages. */
typedef struct {
    const char *name;
    bool is_chorus;      /* it follows the chorus's fields, and not the verse's */
    int32_t density;     /* of the template's */
    int32_t syncopation; /* of the template's */
    int32_t hold_favour;
    BarKind ending;
} Role;

static const Role ROLES[] = {
    [ROLE_INTRO] = {"intro", false, 75, 40, 20, BAR_CLOSE},
    [ROLE_VERSE] = {"verse", false, 95, 100, 60, BAR_FILL},
    [ROLE_BUILD] = {"build", true, 105, 0, 15, BAR_CLOSE},
    [ROLE_DROP] = {"drop", true, 130, 150, 80, BAR_CLOSE},
    [ROLE_BREAK] = {"break", false, 60, 70, 250, BAR_CLOSE},
};

static RoleId role_of(int32_t phrase) {
    const RoleId role = (RoleId)(phrase % PHRASES_IN_ROUND);
    return role == ROLE_INTRO && phrase > 0 ? ROLE_BREAK : role;
}

const char *phrase_name(int32_t phrase) {
    return ROLES[role_of(phrase)].name;
}

/* One phrase while it is written. */
typedef struct {
    const Template *template;
    const Role *role;
    int32_t phrase;
    int32_t round; /* how many drops have gone before */
    Part part;
    int32_t bars;
    int32_t bar_notes_milli; /* the mean number of notes in a bar */
    int32_t most_in_bar;
    bool is_gentle;
    MoveStyle style;
    Rng rng; /* for what belongs to this phrase alone */
} Writer;

/* A weight for the empty beat above the usual one thins the notes out. */
static int32_t density_milli(const Template *template) {
    const Composer composer = composer_start(template);
    int64_t total = 0;
    int64_t usual_total = 0;
    for (int32_t action = 0; action < composer.generator->action_count; action++) {
        total += composer.weights[action];
        usual_total += composer.generator->usual_weights[action];
    }
    const int64_t moves = total - composer.weights[ACTION_NONE];
    const int64_t usual_moves = usual_total - composer.generator->usual_weights[ACTION_NONE];
    if (template->selection == SELECTION_RANDOM || moves * usual_total >= usual_moves * total) {
        return template->density_milli;
    }
    return (int32_t)(template->density_milli * moves * usual_total / (total * usual_moves));
}

static int32_t own_bars(Part part) {
    int32_t bars = USUAL_BARS;
    while (bars < MOST_BARS && part.size > bars / 2 * SIZE_PER_BAR) {
        bars *= 2;
    }
    return bars;
}

static Writer start_writer(const PhraseRequest *request) {
    const Template *template = request->template;
    const Role *role = &ROLES[role_of(request->phrase)];
    const int32_t density = density_milli(template);
    Writer writer = {
        .template = template,
        .role = role,
        .phrase = request->phrase,
        .round = request->phrase / PHRASES_IN_ROUND,
        .part = role->is_chorus ? template->chorus : template->verse,
        .bar_notes_milli = 4 * density * role->density / 100,
        .is_gentle = density < GENTLE_BELOW_MILLI,
        .style = line_style(template),
        .rng = rng_seeded(template->seed, STREAM_PHRASE + (uint64_t)request->phrase),
    };
    writer.bars = request->ticks > 0 ? (int32_t)divide_up(request->ticks, TICKS_PER_BAR)
                                     : own_bars(writer.part);
    writer.most_in_bar = clamp_i32(CHUNK_MAX_NOTES / writer.bars, 1, BAR_MOST_NOTES);
    writer.style.hold_favour = writer.is_gentle ? role->hold_favour / 2 : role->hold_favour;
    writer.style.starts_with_jump = role == &ROLES[ROLE_DROP];
    writer.style.motif_size = template->selection == SELECTION_RHYTHM ? 2 : 2 * writer.part.size;
    return writer;
}

static BarRhythm draw_bar(const Writer *writer, Rng *rng, BarKind kind, int32_t count) {
    return rhythm_draw(rng, kind, clamp_i32(count, 1, writer->most_in_bar), writer->is_gentle);
}

/* Cross-rhythms are the harder kind of syncopation, and come in only as it rises. */
static BarKind draw_kind(const Writer *writer, Rng *rng) {
    const int32_t chance = writer->template->syncopation_milli * writer->role->syncopation / 100;
    const bool is_syncopated = rng_chance_milli(rng, chance);
    const bool is_cross = rng_chance_milli(rng, writer->template->syncopation_milli - 400);
    if (!is_syncopated) {
        return BAR_STRAIGHT;
    }
    return is_cross ? BAR_CROSS : BAR_OFF_BEAT;
}

/* Shares the notes out over the bars, with any extra one in the earlier bar. */
static int32_t notes_in_bar(const Writer *writer, int32_t bar) {
    return (writer->bar_notes_milli * (bar + 1) + 700) / 1000 -
           (writer->bar_notes_milli * bar + 700) / 1000;
}

/* Every drop has the same theme, so that it is known when it returns. Each round has its own verse,
 * and the phrase before the verse is a thinner form of it. */
static Rng theme_rng(const Writer *writer, uint64_t purpose) {
    const uint64_t theme =
        writer->role->is_chorus ? STREAM_CHORUS : STREAM_VERSE + 2 * (uint64_t)writer->round;
    return rng_seeded(writer->template->seed, theme + purpose);
}

static Line write_call(Writer *writer, int32_t bars) {
    Rng rhythms = theme_rng(writer, 0);
    Rng moves = theme_rng(writer, 1);
    Line call = {.ticks = bars * TICKS_PER_BAR};
    for (int32_t bar = 0; bar < bars; bar++) {
        const BarKind kind = draw_kind(writer, &rhythms);
        const BarRhythm rhythm = draw_bar(writer, &rhythms, kind, notes_in_bar(writer, bar));
        line_add_bar(&call, bar, &rhythm);
    }
    line_choose_moves(&call, &writer->style, &moves);

    /* As the level goes on the theme gains notes, up to one for each bar. */
    const int32_t room = bars * writer->most_in_bar - call.count;
    const int32_t growth =
        min_i32(writer->phrase * writer->part.extend_milli / 2000, min_i32(bars, room));
    for (int32_t i = 0; i < growth; i++) {
        line_split_longest_gap(&call, writer->is_gentle ? TICKS_PER_BEAT : SPACING_LEAST_TICKS);
    }
    writer->style.motif_size = CHUNK_MAX_NOTES;
    line_choose_moves(&call, &writer->style, &moves);
    return call;
}

/* The answer is the call again, with left and right swapped unless surprise is very low, and a last
 * bar that ends the phrase. A surprise is a bar of it with another rhythm, a note with another
 * move, or an extra note. */
static void write_call_and_answer(Writer *writer, Line *line) {
    const int32_t surprise = writer->template->surprise_milli;
    const int32_t call_bars = clamp_i32(writer->bars / 2, 1, own_bars(writer->part) / 2);
    const Line call = write_call(writer, call_bars);
    const bool mirrors = rng_chance_milli(&writer->rng, 4 * surprise);
    for (int32_t bar = 0; bar < writer->bars; bar++) {
        const bool is_answer = bar / call_bars % 2 == 1;
        const int32_t count = notes_in_bar(writer, bar);
        if (bar > 1 && bar == writer->bars - 1) {
            const BarKind ending = writer->role->ending;
            const BarRhythm rhythm = draw_bar(writer, &writer->rng, ending,
                                              ending == BAR_FILL ? count + 1 : count - count / 4);
            line_add_bar(line, bar, &rhythm);
        } else if (is_answer && rng_chance_milli(&writer->rng, surprise / 2)) {
            const BarKind kind = draw_kind(writer, &writer->rng);
            const BarRhythm rhythm = draw_bar(writer, &writer->rng, kind, count);
            line_add_bar(line, bar, &rhythm);
        } else {
            line_copy_bar(line, bar, &call, bar % call_bars,
                          mirrors && is_answer != (writer->round % 2 == 1));
        }
    }
    for (int32_t i = line->count - 1; i > 0; i--) {
        const bool is_known = writer->round > 0 || line->notes[i].tick >= call.ticks;
        if (is_known &&
            rng_chance_milli(&writer->rng, (surprise + surprise * surprise / 1000) / 2)) {
            line->notes[i].action = ACTION_NONE;
        }
        if (is_known && !writer->is_gentle &&
            rng_chance_milli(&writer->rng, surprise * surprise / 2000)) {
            line_add_pickup(line, i);
        }
    }
}

/* A build repeats a few moves on a pulse that quickens, and then stops short before the drop. */
static void write_build(Writer *writer, Line *line) {
    const int32_t last = writer->bars - 1;
    for (int32_t bar = 0; bar <= last; bar++) {
        const int32_t percent = last < 2 ? 100 : 70 + 70 * min_i32(bar, last - 1) / (last - 1);
        const int32_t count = (writer->bar_notes_milli * percent / 100 + 500) / 1000;
        const BarRhythm rhythm =
            draw_bar(writer, &writer->rng, bar < last ? BAR_PULSE : BAR_CLOSE, count);
        line_add_bar(line, bar, &rhythm);
    }
    const bool is_irregular = rng_chance_milli(&writer->rng, writer->template->surprise_milli);
    writer->style.motif_size = is_irregular ? 7 : 4;
}

static int32_t lane_after(int32_t lane, Action action) {
    return lane + (action == ACTION_RIGHT) - (action == ACTION_LEFT);
}

/* A coin marks each dodge, runs along each hold, and keeps the beat through each rest. */
static void add_coins(const Line *line, int32_t first_tick, int32_t lane, WrittenChunk *chunk) {
    int32_t next = 0;
    int32_t free_from = first_tick;
    for (int32_t tick = 0; tick < line->ticks && chunk->coin_count < CHUNK_MAX_PLACED_COINS;
         tick++) {
        const int32_t next_tick = next < line->count ? line->notes[next].tick : line->ticks;
        bool has_coin =
            tick % TICKS_PER_BEAT == 0 && tick >= free_from && next_tick - tick >= TICKS_PER_BEAT;
        if (tick == next_tick) {
            const int32_t new_lane = lane_after(lane, line->notes[next++].action);
            has_coin = new_lane != lane || tick % TICKS_PER_BAR == 0;
            lane = new_lane;
            free_from = tick + TICKS_PER_BEAT;
        }
        if (has_coin) {
            chunk->coins[chunk->coin_count++] = (PlacedCoin){.tick = tick, .lane = lane};
        }
    }
}

/* Whether the runner keeps out of `lane` for as long as its floor would be gone. */
static bool stays_out_of(const Line *line, int32_t index, int32_t lane) {
    const int32_t until = line->notes[index].tick + SPACING_FLOOR_TICKS + TICKS_PER_BEAT;
    int32_t now = lane;
    for (int32_t i = index; i < line->count && line->notes[i].tick < until; i++) {
        now = lane_after(now, line->notes[i].action);
        if (now == lane) {
            return false;
        }
    }
    return until <= line->ticks;
}

/* Copies the notes. As a surprise, a dodge with time around it is forced by a moving wall or by a
 * falling floor, though not in an intro or a build. */
static void add_notes(Writer *writer, const Line *line, int32_t lane, WrittenChunk *chunk) {
    const bool is_plain = writer->role == &ROLES[ROLE_INTRO] || writer->role == &ROLES[ROLE_BUILD];
    int32_t free_from = is_plain ? line->ticks : TICKS_PER_BEAT;
    for (int32_t i = 0; i < line->count; i++) {
        Note note = line->notes[i];
        const int32_t new_lane = lane_after(lane, note.action);
        const int32_t next_tick = i + 1 < line->count ? line->notes[i + 1].tick : line->ticks;
        const bool has_room = note.tick >= free_from && next_tick - note.tick >= TICKS_PER_BEAT;
        free_from = max_i32(free_from, note.tick + spacing_hold_ticks(&note) + TICKS_PER_BEAT);
        if (new_lane != lane && has_room &&
            rng_chance_milli(&writer->rng, writer->template->surprise_milli)) {
            note = (Note){
                .is_row = true, .lanes = {CELL_WALL, CELL_WALL, CELL_WALL}, .tick = note.tick};
            note.lanes[new_lane] = CELL_OPEN;
            note.lanes[lane] = stays_out_of(line, i, lane) ? CELL_FALLING_FLOOR : CELL_MOVING_WALL;
            free_from = note.tick + SPACING_FLOOR_TICKS + TICKS_PER_BEAT;
        }
        chunk->notes[chunk->note_count++] = note;
        lane = new_lane;
    }
}

void phrase_write(const PhraseRequest *request, WrittenChunk *chunk) {
    Writer writer = start_writer(request);
    Line line = {.ticks = request->ticks > 0 ? request->ticks : writer.bars * TICKS_PER_BAR};
    if (writer.role == &ROLES[ROLE_BUILD]) {
        write_build(&writer, &line);
    } else {
        write_call_and_answer(&writer, &line);
    }
    line_choose_moves(&line, &writer.style, &writer.rng);
    line_settle_lanes(&line, &writer.style, request->first_tick, request->lane);
    chunk->ticks = line.ticks;
    add_notes(&writer, &line, request->lane, chunk);
    add_coins(&line, request->first_tick, request->lane, chunk);
}
