#include "features/editor/model/model.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/number.h"

/* A novice clears this in about five tries. */
enum { NEW_BPM = 120, NEW_CHUNKS = 4, NEW_DENSITY_MILLI = 400 };

Template model_new_level(void) {
    Template level = template_of_format(TEMPLATE_FORMAT);
    level.bpm_milli = NEW_BPM * 1000;
    level.density_milli = NEW_DENSITY_MILLI;
    level.goal = (Goal){GOAL_CHUNKS, NEW_CHUNKS};
    return level;
}

void model_refresh(EditorModel *model) {
    const Template *template = model_template(model);
    outline_make(&model->outline, template);
    inspector_update(&model->inspector, template);
    model->agreement = attempts_agreement(&model->attempts, &model->inspector.now);
    route_study_restart(&model->routes);
    model->change_count++;
    EditCursor *cursor = &model->cursor;
    cursor->field = field_exists(template, cursor->field) ? cursor->field : FIELD_BPM;
    cursor->selecting = model->outline.is_timed ? cursor->selecting : SELECTING_NOT;
    outline_follow_tick(&model->outline, cursor);
    cursor->chunk = min_i32(cursor->chunk, model->outline.chunk_count - 1);
    cursor->note = clamp_i32(cursor->note, 0, model->outline.chunks[cursor->chunk].note_count - 1);
}

/* A level that was never saved is worth keeping once it differs from a new one. */
void model_update_dirty(EditorModel *model) {
    const Template fresh = model_new_level();
    model->is_dirty =
        !template_equal(model_template(model), model->has_saved ? &model->saved : &fresh);
}

void model_set_player(EditorModel *model, const Player *player, const Player *me,
                      KeyTiming timing) {
    inspector_set_player(&model->inspector, player, me, timing);
    sweep_free(&model->sweep);
    if (model->outline.chunk_count > 0) {
        inspector_update_saved(&model->inspector, model->has_saved ? &model->saved : NULL);
        model_refresh(model);
    }
}

void model_set_saved(EditorModel *model, Template saved) {
    template_free(&model->saved);
    model->saved = saved;
    model->has_saved = true;
    inspector_update_saved(&model->inspector, &model->saved);
    model_update_dirty(model);
}

void model_forget_saved(EditorModel *model) {
    model->has_saved = false;
    inspector_update_saved(&model->inspector, NULL);
    model_update_dirty(model);
}

void model_open(EditorModel *model, Template template, bool is_saved) {
    const size_t most_bytes = model->document.most_bytes;
    document_free(&model->document);
    attempts_free(&model->attempts);
    model->document = document_new(template);
    model->document.most_bytes = most_bytes;
    if (is_saved) {
        model_set_saved(model, template_copy(&template));
    } else {
        model_forget_saved(model);
    }
    model->cursor = (EditCursor){.field = FIELD_BPM, .lane = LANE_WHOLE_NOTE};
    model->is_zoomed = false;
    model->snap = TICKS_PER_BEAT;
    model->status[0] = '\0';
    model_refresh(model);
    model_go_to_chunk(model, model->inspector.now.beatable ? 0 : model->inspector.now.flawed_chunk);
    model_focus(model, PANE_FORM);
    if (model->outline.is_timed && model->inspector.now.beatable) {
        model->cursor.tick = 0;
        outline_follow_tick(&model->outline, &model->cursor);
    }
    if (model->outline.is_timed && template.chunk_count > 0) {
        model_focus(model, PANE_LANES);
    }
}

void model_free(EditorModel *model) {
    document_free(&model->document);
    template_free(&model->saved);
    outline_free(&model->outline);
    inspector_free(&model->inspector);
    clip_free(&model->clipboard);
    sweep_free(&model->sweep);
    route_study_free(&model->routes);
    attempts_free(&model->attempts);
    song_guide_close(model->song);
}

bool model_field_is_changed(const EditorModel *model, FieldId id) {
    char now[FIELD_TEXT_BYTES];
    char saved[FIELD_TEXT_BYTES];
    return model->has_saved && strcmp(field_format(model_template(model), id, now),
                                      field_format(&model->saved, id, saved)) != 0;
}

const WrittenChunk *model_written_chunk(const EditorModel *model, int32_t chunk) {
    static const WrittenChunk GENERATED = {.source = CHUNK_GENERATED};
    const int32_t index = model->outline.chunks[chunk].written;
    return index >= 0 ? &model_template(model)->chunks[index] : &GENERATED;
}

bool model_has_attempts(const EditorModel *model) {
    return model->agreement.tries > 0;
}

void model_say(EditorModel *model, Tone tone, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(model->status, sizeof model->status, format, arguments);
    va_end(arguments);
    model->status_tone = tone;
}

void model_add_attempt(EditorModel *model, const Journal *journal) {
    attempts_add(&model->attempts, &model->inspector.now, journal);
    model->agreement = attempts_agreement(&model->attempts, &model->inspector.now);
}
