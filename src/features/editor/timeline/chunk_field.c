#include "features/editor/timeline/chunk_field.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"

/* The choices of where the notes come from. The other chunks that have a name follow. */
enum { SOURCE_OWN, SOURCE_GENERATED, SOURCE_FIRST_LINK };
enum { MOST_PHRASE = TEMPLATE_MAX_CHUNKS };

typedef struct {
    const char *label;
    const char *help;
    FieldRange range; /* of a number, in thousandths */
} ChunkFieldInfo;

static const ChunkFieldInfo INFO[CHUNK_FIELD_COUNT] = {
    [CHUNK_FIELD_NAME] = {"Name",
                          "Shown in play. Intro, build, drop and break also shape the music.",
                          {0}},
    [CHUNK_FIELD_REPEAT] =
        {"Repeat",
         "How many times in a row it is played. Shift-D on the timeline adds one.",
         {1000, CHUNK_MAX_REPEAT * 1000, 1000}},
    [CHUNK_FIELD_CHECKPOINT] = {"Checkpoint",
                                "Whoever dies after here starts again from here.",
                                {0}},
    [CHUNK_FIELD_BPM] = {"Tempo", "Beats per minute from here on. X keeps the tempo before.", {0}},
    [CHUNK_FIELD_BEATS] = {"Beats",
                           "Its length. Changing it moves all the later chunks.",
                           {250, CHUNK_MAX_BEATS * 1000, 1000}},
    [CHUNK_FIELD_REST] = {"Rest",
                          "Empty beats after it. X takes the level's rest.",
                          {0, CHUNK_MAX_BEATS * 1000, 1000}},
    [CHUNK_FIELD_SOURCE] = {"Notes", "Its own, generated, or the same as another chunk's.", {0}},
    [CHUNK_FIELD_PHRASE] = {"Phrase",
                            "Which of the seed's phrases a generated chunk plays.",
                            {1000, MOST_PHRASE * 1000, 1000}},
};

static bool is_look(ChunkField field) {
    return field >= CHUNK_FIELD_LOOK && field < CHUNK_FIELD_LOOK + LOOK_PART_COUNT;
}

/* The level's field for the same part of the look. */
static FieldId look_field(ChunkField field) {
    return (FieldId)(FIELD_ENVIRONMENT + (field - CHUNK_FIELD_LOOK));
}

const char *chunk_field_label(ChunkField field) {
    return is_look(field) ? FIELDS[look_field(field)].label : INFO[field].label;
}

const char *chunk_field_help(ChunkField field) {
    return is_look(field) ? "It holds from here on. X keeps what the chunk before has."
                          : INFO[field].help;
}

static const OutlineChunk *played_chunk(const EditorModel *model) {
    return &model->outline.chunks[model->cursor.chunk];
}

static const WrittenChunk *written_chunk(const EditorModel *model) {
    return model_written_chunk(model, model->cursor.chunk);
}

/* The chunk behind a choice of source, or with a choice of -1 how many such chunks there are. */
static int32_t find_link(const EditorModel *model, int32_t choice) {
    const Template *template = model_template(model);
    int32_t count = 0;
    for (int32_t i = 0; i < template->chunk_count; i++) {
        if (i != played_chunk(model)->written && template->chunks[i].name[0] != '\0' &&
            SOURCE_FIRST_LINK + count++ == choice) {
            return i;
        }
    }
    return count;
}

int32_t chunk_field_choice_count(const EditorModel *model, ChunkField field) {
    if (field == CHUNK_FIELD_SOURCE) {
        return SOURCE_FIRST_LINK + find_link(model, -1);
    }
    if (field == CHUNK_FIELD_CHECKPOINT) {
        return 2;
    }
    return is_look(field) ? (int32_t)FIELDS[look_field(field)].range.high + 1 : 0;
}

ChunkValue chunk_field_choice(const EditorModel *model, ChunkField field, int32_t choice) {
    ChunkValue value = {.is_own = true};
    if (is_look(field)) {
        text_copy(value.text, sizeof value.text, FIELDS[look_field(field)].names[choice]);
    } else if (field == CHUNK_FIELD_CHECKPOINT) {
        text_copy(value.text, sizeof value.text, choice == 1 ? "yes" : "no");
    } else if (choice < SOURCE_FIRST_LINK) {
        text_copy(value.text, sizeof value.text, choice == SOURCE_OWN ? "its own" : "generated");
    } else {
        snprintf(value.text, sizeof value.text, "same as %s",
                 model_template(model)->chunks[find_link(model, choice)].name);
    }
    return value;
}

int32_t chunk_field_chosen(const EditorModel *model, ChunkField field) {
    const WrittenChunk *entry = written_chunk(model);
    if (is_look(field)) {
        return (int32_t)field_get(&(Template){.look = played_chunk(model)->look},
                                  look_field(field));
    }
    if (field == CHUNK_FIELD_CHECKPOINT) {
        return entry->is_checkpoint ? 1 : 0;
    }
    if (entry->source != CHUNK_SAME) {
        return entry->source == CHUNK_OWN ? SOURCE_OWN : SOURCE_GENERATED;
    }
    const int32_t linked = template_find_chunk(model_template(model), entry->same);
    int32_t choice = chunk_field_choice_count(model, field) - 1;
    while (choice > SOURCE_FIRST_LINK && find_link(model, choice) != linked) {
        choice--;
    }
    return choice;
}

/* In thousandths. */
static int64_t number_of(const EditorModel *model, ChunkField field) {
    const OutlineChunk *played = played_chunk(model);
    const WrittenChunk *entry = written_chunk(model);
    switch (field) {
    case CHUNK_FIELD_REPEAT:
        return 1000 * (int64_t)max_i32(1, entry->repeat);
    case CHUNK_FIELD_BPM:
        return entry->bpm_milli > 0 ? entry->bpm_milli : played->bpm_milli;
    case CHUNK_FIELD_BEATS:
        return ticks_to_milli(played->ticks);
    case CHUNK_FIELD_REST:
        return entry->has_rest ? ticks_to_milli(entry->rest_ticks)
                               : model_template(model)->rest_milli;
    default:
        return 1000 * (int64_t)(entry->phrase > 0      ? entry->phrase
                                : played->written >= 0 ? played->written + 1
                                                       : model->cursor.chunk + 1);
    }
}

static bool is_own(const WrittenChunk *entry, ChunkField field) {
    switch (field) {
    case CHUNK_FIELD_BPM:
        return entry->bpm_milli > 0;
    case CHUNK_FIELD_BEATS:
        return entry->ticks > 0;
    case CHUNK_FIELD_REST:
        return entry->has_rest;
    case CHUNK_FIELD_PHRASE:
        return entry->phrase > 0;
    default:
        return !is_look(field) || entry->look.is_set[field - CHUNK_FIELD_LOOK];
    }
}

ChunkValue chunk_field_value(const EditorModel *model, ChunkField field) {
    const WrittenChunk *entry = written_chunk(model);
    ChunkValue value = {"-", false};
    if (field == CHUNK_FIELD_NAME) {
        text_copy(value.text, sizeof value.text, entry->name);
    } else if (chunk_field_choice_count(model, field) > 0) {
        value = chunk_field_choice(model, field, chunk_field_chosen(model, field));
    } else if (field != CHUNK_FIELD_PHRASE || entry->source == CHUNK_GENERATED) {
        text_format_fixed(value.text, number_of(model, field), 3);
    }
    value.is_own = is_own(entry, field);
    return value;
}

/* A change in the making: a copy of the template, and the cursor's chunk in it. */
typedef struct {
    Template template;
    WrittenChunk *entry; /* NULL once the change is refused */
    Error error;
} ChunkChange;

static void begin(const EditorModel *model, ChunkChange *change) {
    Template *template = &change->template;
    *template = template_copy(model_template(model));
    change->entry = freeze_through(template, &model->outline, model->cursor.chunk, &change->error)
                        ? &template->chunks[template_written_index(template, model->cursor.chunk)]
                        : NULL;
}

static bool finish(EditorModel *model, ChunkChange *change, bool is_made, ChunkField field) {
    if (!is_made) {
        template_free(&change->template);
        model_say(model, TONE_WARNING, "%s", change->error.message);
        return false;
    }
    char label[48];
    const OutlineChunk *played = played_chunk(model);
    ModelEdit edit = {.label = label, .after = model->cursor};
    edit.after.chunk -= played->repetition;
    snprintf(label, sizeof label, "%s of chunk %d", chunk_field_label(field),
             (int)edit.after.chunk + 1);
    if (field == CHUNK_FIELD_REPEAT || field >= CHUNK_FIELD_BEATS) {
        edit.after.tick = TICK_OF_CHUNK;
    }
    edit.is_to_tempo = field == CHUNK_FIELD_BPM;
    const bool is_repeated_empty =
        field == CHUNK_FIELD_REPEAT && change->entry->repeat > 1 && played->note_count == 0;
    const double beats = (double)played->ticks / TICKS_PER_BEAT;
    const bool is_taken = model_commit(model, change->template, &edit);
    if (is_taken && is_repeated_empty) {
        model_say(model, TONE_WARNING,
                  "A repeated chunk does not grow as you type. Set its Beats, now %.4g.", beats);
    }
    return is_taken;
}

static void set_source(const EditorModel *model, WrittenChunk *entry, int32_t choice) {
    if (choice == SOURCE_OWN) {
        outline_write_out(&model->outline, model->cursor.chunk, entry);
        return;
    }
    const bool is_link = choice >= SOURCE_FIRST_LINK;
    entry->source = is_link ? CHUNK_SAME : CHUNK_GENERATED;
    entry->note_count = entry->coin_count = entry->step_ticks = entry->phrase = 0;
    entry->ticks = is_link ? 0 : played_chunk(model)->ticks;
    text_copy(entry->same, sizeof entry->same,
              is_link ? model_template(model)->chunks[find_link(model, choice)].name : "");
}

bool chunk_field_choose(EditorModel *model, ChunkField field, int32_t choice) {
    if (choice == chunk_field_chosen(model, field) && is_own(written_chunk(model), field)) {
        return true;
    }
    ChunkChange change;
    begin(model, &change);
    WrittenChunk *entry = change.entry;
    if (entry != NULL && is_look(field)) {
        entry->look.is_set[field - CHUNK_FIELD_LOOK] = true;
        entry->look.values[field - CHUNK_FIELD_LOOK] = choice;
    } else if (entry != NULL && field == CHUNK_FIELD_CHECKPOINT) {
        entry->is_checkpoint = choice == 1;
    } else if (entry != NULL) {
        set_source(model, entry, choice);
    }
    return finish(model, &change, entry != NULL, field);
}

static FieldRange range_of(ChunkField field) {
    return field == CHUNK_FIELD_BPM ? FIELDS[FIELD_BPM].range : INFO[field].range;
}

static bool set_length(WrittenChunk *entry, int32_t ticks, Error *error) {
    if ((entry->note_count > 0 && entry->notes[entry->note_count - 1].tick >= ticks) ||
        (entry->coin_count > 0 && entry->coins[entry->coin_count - 1].tick >= ticks)) {
        return error_set(error, "That would cut off notes or coins. Erase them first.");
    }
    entry->ticks = ticks;
    return true;
}

static bool set_number(WrittenChunk *entry, ChunkField field, int64_t milli, Error *error) {
    const FieldRange range = range_of(field);
    const bool is_whole = field == CHUNK_FIELD_REPEAT || field == CHUNK_FIELD_PHRASE;
    if (milli < range.low || milli > range.high || (is_whole && milli % 1000 != 0)) {
        return error_set(error, "%s must be a %snumber from %g to %g", INFO[field].label,
                         is_whole ? "whole " : "", (double)range.low / 1000,
                         (double)range.high / 1000);
    }
    const int32_t ticks = ticks_from_milli(milli);
    if ((field == CHUNK_FIELD_BEATS || field == CHUNK_FIELD_REST) && !tick_is_on_grid(ticks)) {
        return error_set(error, "%s must be in quarters or thirds of a beat", INFO[field].label);
    }
    switch (field) {
    case CHUNK_FIELD_REPEAT:
        entry->repeat = milli > 1000 ? (int32_t)(milli / 1000) : 0;
        return true;
    case CHUNK_FIELD_BPM:
        entry->bpm_milli = (int32_t)milli;
        return true;
    case CHUNK_FIELD_BEATS:
        return set_length(entry, ticks, error);
    case CHUNK_FIELD_REST:
        entry->has_rest = true;
        entry->rest_ticks = ticks;
        return true;
    default:
        if (entry->source != CHUNK_GENERATED) {
            return error_set(error, "Only a generated chunk has a phrase");
        }
        entry->phrase = (int32_t)(milli / 1000);
        return true;
    }
}

bool chunk_field_step(EditorModel *model, ChunkField field, int32_t by) {
    const int32_t count = chunk_field_choice_count(model, field);
    if (count > 0) {
        return chunk_field_choose(model, field,
                                  (chunk_field_chosen(model, field) + by % count + count) % count);
    }
    if (field == CHUNK_FIELD_NAME) {
        return false;
    }
    FieldRange range = range_of(field);
    range.step *= field == CHUNK_FIELD_BEATS ? model_template(model)->bar_beats : 1;
    const int64_t now = number_of(model, field);
    const int64_t milli = clamp_i64(
        now + by * range.step,
        min_i64(now, max_i64(range.low, field == CHUNK_FIELD_BEATS ? range.step : 0)), range.high);
    ChunkChange change;
    begin(model, &change);
    return finish(model, &change,
                  change.entry != NULL && set_number(change.entry, field, milli, &change.error),
                  field);
}

/* The chunks that play this one follow it to its new name. */
static bool set_name(Template *template, WrittenChunk *entry, const char *text, Error *error) {
    char name[CHUNK_NAME_BYTES];
    text_copy_safe(name, sizeof name, text);
    if (name[0] != '\0' && strcmp(name, entry->name) != 0 &&
        template_find_chunk(template, name) >= 0) {
        return error_set(error, "Another chunk is called %s", name);
    }
    const bool is_named_by_links =
        entry->name[0] != '\0' &&
        template_find_chunk(template, entry->name) == entry - template->chunks;
    for (int32_t i = 0; is_named_by_links && i < template->chunk_count; i++) {
        WrittenChunk *other = &template->chunks[i];
        if (other->source == CHUNK_SAME && strcmp(other->same, entry->name) == 0) {
            if (name[0] == '\0') {
                return error_set(error, "It needs a name, since another chunk plays its notes");
            }
            text_copy(other->same, sizeof other->same, name);
        }
    }
    text_copy(entry->name, sizeof entry->name, name);
    return true;
}

static void unset(WrittenChunk *entry, ChunkField field) {
    if (is_look(field)) {
        entry->look.is_set[field - CHUNK_FIELD_LOOK] = false;
        entry->look.values[field - CHUNK_FIELD_LOOK] = 0;
    } else if (field == CHUNK_FIELD_REPEAT) {
        entry->repeat = 0;
    } else if (field == CHUNK_FIELD_CHECKPOINT) {
        entry->is_checkpoint = false;
    } else if (field == CHUNK_FIELD_BPM) {
        entry->bpm_milli = 0;
    } else if (field == CHUNK_FIELD_BEATS && entry->source != CHUNK_OWN) {
        entry->ticks = 0;
    } else if (field == CHUNK_FIELD_REST) {
        entry->has_rest = false;
        entry->rest_ticks = 0;
    } else if (field == CHUNK_FIELD_PHRASE) {
        entry->phrase = 0;
    }
}

static bool set_text(ChunkChange *change, ChunkField field, const char *text) {
    if (field == CHUNK_FIELD_NAME) {
        return set_name(&change->template, change->entry, text, &change->error);
    }
    if (text[0] == '\0') {
        unset(change->entry, field);
        return true;
    }
    int64_t milli = 0;
    bool is_exact = false;
    /* A text that is no number is refused like a number out of range. */
    const bool is_number = text_parse_fixed(text, 3, &milli, &is_exact);
    return set_number(change->entry, field, is_number ? milli : -1, &change->error);
}

bool chunk_field_type(EditorModel *model, ChunkField field, const char *text) {
    char *trimmed = text_copy_trimmed(text);
    ChunkChange change;
    begin(model, &change);
    const bool is_made = change.entry != NULL && set_text(&change, field, trimmed);
    free(trimmed);
    return finish(model, &change, is_made, field);
}
