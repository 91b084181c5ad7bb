#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "game/level/composer.h"
#include "game/level/field.h"
#include "game/level/spacing.h"
#include "game/level/template.h"

/* An upper bound: what a row counts as depends on the way taken through it. */
static int32_t written_progress(const Template *template) {
    int32_t count = 0;
    for (int32_t chunk = 0; chunk < template->chunk_count; chunk++) {
        const int32_t origin = template_chunk_origin(template, chunk);
        for (int32_t i = 0; i < template->chunks[origin].note_count; i++) {
            const Note *note = &template->chunks[origin].notes[i];
            if (note->is_row || goal_counts(template->goal.kind, note->action)) {
                count += max_i32(1, template->chunks[chunk].repeat);
            }
        }
    }
    return count;
}

static bool check_goal(const Template *template, Error *error) {
    const Goal goal = template->goal;
    const bool needs_notes =
        goal.kind == GOAL_JUMPS || goal.kind == GOAL_DUCKS || goal.kind == GOAL_DODGES;
    if (!needs_notes || template->selection == SELECTION_RANDOM) {
        return true;
    }
    for (Action action = 0; (int32_t)action < generator_of(template)->action_count; action++) {
        if (goal_counts(goal.kind, action) && template->weights_milli[action] > 0) {
            return true;
        }
    }
    if (written_progress(template) >= goal.amount) {
        return true;
    }
    return error_set(error,
                     "goal: %d %s can never be reached with these weights; give %s a weight "
                     "above 0, or choose another goal",
                     (int)goal.amount, FIELDS[FIELD_GOAL_KIND].names[goal.kind],
                     goal.kind == GOAL_DODGES  ? "left or right"
                     : goal.kind == GOAL_JUMPS ? "a jump"
                                               : "a duck");
}

static bool check_weights(const Template *template, Error *error) {
    for (Action action = 0; (int32_t)action < generator_of(template)->action_count; action++) {
        if (template->weights_milli[action] > 0) {
            return true;
        }
    }
    return error_set(error, "weights: every weight is 0; at least one must be above 0");
}

static bool check_sizes(const Template *template, Error *error) {
    const int32_t notes = template->verse.size + template->chorus.size;
    return notes <= CHUNK_MAX_NOTES ||
           error_set(error,
                     "verse.size and chorus.size add up to %d; a chunk holds at most %d notes",
                     (int)notes, CHUNK_MAX_NOTES);
}

/* Both return false. */
static bool fault_in_section(TemplateFault *fault, Section section, const char *key) {
    if (fault != NULL) {
        *fault = (TemplateFault){section, -1, key, -1};
    }
    return false;
}

static bool fault_in_chunk(TemplateFault *fault, int32_t chunk, const char *key, int32_t item) {
    if (fault != NULL) {
        *fault = (TemplateFault){SECTION_TOP, chunk, key, item};
    }
    return false;
}

static const char *beats_text(int64_t ticks, char out[TEXT_NUMBER_BYTES]) {
    return text_format_fixed(out, ticks_to_milli(ticks), 3);
}

static bool check_link(const Template *template, int32_t index, Error *error) {
    const WrittenChunk *chunk = &template->chunks[index];
    const int32_t named = template_find_chunk(template, chunk->same);
    if (named == index) {
        return error_set(error, "chunk %d: \"same\" names this chunk itself; name another",
                         (int)index + 1);
    }
    if (named >= 0) {
        return template_chunk_origin(template, index) >= 0 ||
               error_set(error,
                         "chunk %d: following \"same\" from \"%s\" leads to no notes within %d "
                         "steps; name a chunk that has notes of its own",
                         (int)index + 1, chunk->same, CHUNK_MAX_LINKS);
    }
    const char **names = memory_new((size_t) template->chunk_count, sizeof *names);
    int32_t count = 0;
    for (int32_t i = 0; i < template->chunk_count; i++) {
        names[count] = template->chunks[i].name;
        count += i != index && names[count][0] != '\0';
    }
    char hint[FIELD_TEXT_BYTES];
    error_set(error, "chunk %d: \"same\" names \"%s\", but no chunk has that name%s",
              (int)index + 1, chunk->same,
              text_suggest(hint, sizeof hint, chunk->same, names, count));
    free(names);
    return false;
}

static bool check_inside(int32_t index, const WrittenChunk *chunk, const char *what, int32_t tick,
                         Error *error) {
    char at[TEXT_NUMBER_BYTES];
    char beats[TEXT_NUMBER_BYTES];
    return tick < chunk->ticks ||
           error_set(error,
                     "chunk %d: the %s at %s is beyond the chunk's %s beat%s, counted from 0; "
                     "move it, or raise \"beats\"",
                     (int)index + 1, what, beats_text(tick, at), beats_text(chunk->ticks, beats),
                     chunk->ticks == TICKS_PER_BEAT ? "" : "s");
}

static bool is_linked_to(const Template *template, const char *name) {
    for (int32_t i = 0; i < template->chunk_count; i++) {
        if (template->chunks[i].source == CHUNK_SAME &&
            strcmp(template->chunks[i].same, name) == 0) {
            return true;
        }
    }
    return false;
}

static bool check_timed_chunk(const Template *template, int32_t index, TemplateFault *fault,
                              Error *error) {
    const WrittenChunk *chunk = &template->chunks[index];
    const int32_t namesake = template_find_chunk(template, chunk->name);
    if (namesake >= 0 && namesake != index && chunk->source != CHUNK_SAME &&
        is_linked_to(template, chunk->name)) {
        error_set(
            error,
            "chunks %d and %d are both named \"%s\", so \"same\" could mean either; rename one",
            (int)namesake + 1, (int)index + 1, chunk->name);
        return fault_in_chunk(fault, index, "name", -1);
    }
    if (chunk->source == CHUNK_SAME && !check_link(template, index, error)) {
        return fault_in_chunk(fault, index, "same", -1);
    }
    for (int32_t i = 0; i < chunk->note_count; i++) {
        if (!check_inside(index, chunk, "note", chunk->notes[i].tick, error)) {
            return fault_in_chunk(fault, index, "notes", i);
        }
    }
    for (int32_t i = 0; i < chunk->coin_count; i++) {
        if (!check_inside(index, chunk, "coin", chunk->coins[i].tick, error)) {
            return fault_in_chunk(fault, index, "coins", i);
        }
    }
    return true;
}

/* One playing of the chunk and the rest after it. The generator's own lengths count as 0. */
static int64_t ticks_with_rest(const Template *template, const WrittenChunk *chunk,
                               const WrittenChunk *origin) {
    return (int64_t)(chunk->ticks > 0 ? chunk->ticks : origin->ticks) +
           (chunk->has_rest ? chunk->rest_ticks : ticks_from_milli(template->rest_milli));
}

static bool check_totals(const Template *template, TemplateFault *fault, Error *error) {
    int64_t chunks = 0;
    int64_t notes = 0;
    int64_t ticks = 0;
    for (int32_t i = 0; i < template->chunk_count; i++) {
        const WrittenChunk *chunk = &template->chunks[i];
        const WrittenChunk *origin = &template->chunks[template_chunk_origin(template, i)];
        const int64_t times = max_i32(1, chunk->repeat);
        chunks += times;
        notes += times * origin->note_count;
        ticks += times * ticks_with_rest(template, chunk, origin);
        if (chunks > LEVEL_MAX_ROWS || notes > LEVEL_MAX_ROWS ||
            ticks / TICKS_PER_BEAT > LEVEL_MAX_BEATS) {
            error_set(error,
                      "the level is too long: with its repeats, chunk %d brings it to %lld chunks, "
                      "%lld notes and %lld beats; the limits are %d, %d and %d",
                      (int)i + 1, (long long)chunks, (long long)notes,
                      (long long)(ticks / TICKS_PER_BEAT), LEVEL_MAX_ROWS, LEVEL_MAX_ROWS,
                      LEVEL_MAX_BEATS);
            return fault_in_chunk(fault, i, "repeat", -1);
        }
    }
    return true;
}

static bool check_chunks(const Template *template, TemplateFault *fault, Error *error) {
    const bool is_timed = is_on_the_beat(template_physics(template));
    for (int32_t i = 0; i < template->chunk_count; i++) {
        if (is_timed && !check_timed_chunk(template, i, fault, error)) {
            return false;
        }
        if (!is_timed && template->chunks[i].note_count == 0) {
            error_set(error, "chunk %d has no notes; a chunk holds from 1 to %d", (int)i + 1,
                      CHUNK_MAX_NOTES);
            return fault_in_chunk(fault, i, NULL, -1);
        }
    }
    return !is_timed || check_totals(template, fault, error);
}

bool template_check(const Template *template, TemplateFault *fault, Error *error) {
    if (generator_of(template)->format != template->format) {
        error_set(error,
                  "generator %d writes levels of format %d, and this one is format %d; remove "
                  "\"generator\", or change \"format\"",
                  (int)template->generator, (int)generator_of(template)->format,
                  (int)template->format);
        return fault_in_section(fault, SECTION_TOP, "generator");
    }
    int32_t rest_ticks = 0;
    if (!ticks_on_grid(template->rest_milli, &rest_ticks)) {
        error_set(error, "rest must be a whole number of quarters or thirds of a beat");
        return fault_in_section(fault, SECTION_TOP, "rest");
    }
    if (!check_chunks(template, fault, error)) {
        return false;
    }
    if (!check_sizes(template, error)) {
        const bool verse_is_larger = template->verse.size > template->chorus.size;
        return fault_in_section(fault, verse_is_larger ? SECTION_VERSE : SECTION_CHORUS, NULL);
    }
    if (!check_weights(template, error)) {
        return fault_in_section(fault, SECTION_WEIGHTS, NULL);
    }
    return check_goal(template, error) || fault_in_section(fault, SECTION_GOAL, NULL);
}

/* The last note so far, and how many ticks lie between it and the start of the next chunk. */
typedef struct {
    const Note *note;
    int64_t ticks_back;
} LastNote;

static const char *note_name(const Note *note) {
    return note->is_row ? "row" : ACTIONS[note->action].name;
}

/* Returns the index of the first note that is too close, or -1. */
static int32_t find_crowded_note(const WrittenChunk *origin, int32_t ticks, LastNote *last,
                                 Error *error) {
    for (int32_t i = 0; i < origin->note_count && origin->notes[i].tick < ticks; i++) {
        const Note *note = &origin->notes[i];
        const int64_t gap = last->ticks_back + note->tick;
        const int32_t least = last->note != NULL ? spacing_least_ticks(last->note, note) : 0;
        if (gap < least && last->note != NULL) {
            char texts[3][TEXT_NUMBER_BYTES];
            error_set(
                error,
                "the %s at %s is too close to the %s before it: they are %s beat%s apart, and "
                "need %s",
                note_name(note), beats_text(note->tick, texts[0]), note_name(last->note),
                beats_text(gap, texts[1]), gap == TICKS_PER_BEAT ? "" : "s",
                beats_text(least, texts[2]));
            return i;
        }
        if (note->is_row || note->action != ACTION_NONE) {
            *last = (LastNote){note, -note->tick};
        }
    }
    return -1;
}

bool template_check_spacing(const Template *template, TemplateFault *fault, Error *error) {
    LastNote last = {NULL, 0};
    for (int32_t i = 0; i < template->chunk_count && is_on_the_beat(template_physics(template));
         i++) {
        const WrittenChunk *chunk = &template->chunks[i];
        const WrittenChunk *origin = &template->chunks[template_chunk_origin(template, i)];
        if (origin->source == CHUNK_GENERATED) {
            /* The generator leaves room on both sides. */
            last.note = NULL;
        }
        for (int32_t played = 0; played < max_i32(1, chunk->repeat); played++) {
            Error problem;
            const int32_t note = find_crowded_note(
                origin, chunk->ticks > 0 ? chunk->ticks : origin->ticks, &last, &problem);
            if (note >= 0) {
                error_set(error, "chunk %d%s, note %d: %s", (int)i + 1,
                          played > 0 ? " (when it repeats)" : "", (int)note + 1, problem.message);
                return chunk == origin ? fault_in_chunk(fault, i, "notes", note)
                                       : fault_in_chunk(fault, i, "same", -1);
            }
            last.ticks_back += ticks_with_rest(template, chunk, origin);
        }
    }
    return true;
}
