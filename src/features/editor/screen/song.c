/* The level's song in the editor: keeping up with which one it is, and composing a chunk from it.
 */
#include <string.h>

#include "base/text.h"
#include "features/editor/screen/screen.h"
#include "store/music_path.h"

void editor_follow_song(Editor *editor) {
    EditorModel *model = &editor->model;
    Music *music = &model->document.template.music;
    const bool is_local = editor->app->options.hosting == NULL;
    /* A song that is typed in, or that comes with a recovered draft, is beside the level's file. */
    if (is_local && music->folder == NULL && editor->source.is_set) {
        music_set_origin(music, editor->source.entry.path);
    }
    char path[PATH_BYTES];
    if (!is_local || !music_find_path(music, path)) {
        path[0] = '\0';
    }
    if (strcmp(path, model->song_path) != 0) {
        song_guide_close(model->song);
        model->song = path[0] != '\0' ? song_guide_open(path) : NULL;
        text_copy(model->song_path, sizeof model->song_path, path);
    }
}

void editor_compose_chunk(Editor *editor) {
    EditorModel *model = &editor->model;
    if (model->song == NULL) {
        model_say(model, TONE_WARNING,
                  "Composing needs a saved level that names its song in the form");
        return;
    }
    const int32_t chunk = model->cursor.chunk;
    Template next = template_copy(model_template(model));
    Error error;
    if (!song_guide_compose(model->song, &next, chunk, (uint32_t)rng_next(&editor->app->rng),
                            &error)) {
        template_free(&next);
        model_say(model, TONE_WARNING, "Not composed: %s", error.message);
        return;
    }
    model_commit(model, next,
                 &(ModelEdit){.label = "Composed the chunk again",
                              .after = model->cursor,
                              .is_to_notes = true,
                              .chunks = {chunk, chunk}});
}
