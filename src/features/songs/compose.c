#include "features/songs/compose.h"

#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "features/songs/chart/chart.h"
#include "features/songs/listen/listen.h"
#include "store/file.h"
#include "store/library.h"

static void give_title(const Rhythm *rhythm, const char *path, Template *level) {
    if (rhythm->title[0] != '\0') {
        text_copy(level->name, sizeof level->name, rhythm->title);
        return;
    }
    library_name_of(path, level->name);
    char *extension = strrchr(level->name, '.');
    if (extension != NULL && extension > level->name) {
        *extension = '\0';
    }
}

static void give_credit(const Rhythm *rhythm, Template *level) {
    Buffer credit = {0};
    if (rhythm->credit[0] != '\0') {
        buffer_printf(&credit, "steps by %s", rhythm->credit);
    }
    if (rhythm->artist[0] != '\0') {
        buffer_printf(&credit, "%smusic by %s", credit.length > 0 ? ", " : "", rhythm->artist);
    }
    text_copy(level->author, sizeof level->author, buffer_text(&credit));
    buffer_free(&credit);
}

/* A chart names its song relative to itself, or from a pipe to the working folder. Returns whether
 * the song is there. */
static bool link_song(const ComposeRequest *request, const Rhythm *rhythm, Template *level) {
    const bool is_stream = file_descriptor_named(request->path) >= 0;
    if (rhythm->is_exact ? rhythm->audio_name[0] == '\0' : is_stream) {
        return false;
    }
    Buffer song = {0};
    Buffer relative = {0};
    buffer_append(&song, request->path);
    if (rhythm->is_exact) {
        buffer_truncate(&song,
                        is_stream ? 0 : (size_t)(file_base_name(request->path) - request->path));
        buffer_append(&song, rhythm->audio_name);
    }
    file_path_from(request->level_path != NULL ? request->level_path : "level.json", song.data,
                   &relative);
    const bool fits = text_copy_safe(level->music.file, sizeof level->music.file, relative.data) &&
                      strcmp(level->music.file, relative.data) == 0;
    if (!fits) {
        level->music.file[0] = '\0';
    }
    const bool is_there = fits && file_kind(song.data) == FILE_REGULAR;
    buffer_free(&song);
    buffer_free(&relative);
    return is_there;
}

static bool keeps_one_tempo(const Template *level) {
    for (int32_t i = 0; i < level->chunk_count; i++) {
        if (level->chunks[i].bpm_milli != 0) {
            return false;
        }
    }
    return true;
}

bool compose_takes(const char *path) {
    static const char *const SUFFIXES[] = {".ogg", ".oga", ".opus", ".mp3", ".flac", ".wav"};
    for (size_t i = 0; i < COUNT_OF(SUFFIXES); i++) {
        if (file_has_suffix(path, SUFFIXES[i])) {
            return true;
        }
    }
    return chart_is_named(path);
}

bool compose_level(const ComposeRequest *request, Composition *composition, Error *error) {
    *composition = (Composition){.is_chart = chart_is_named(request->path)};
    Rhythm rhythm;
    const bool is_read =
        composition->is_chart
            ? chart_read(request->path, request->hints, &rhythm, error)
            : listen_to_song(request->path, request->listener, request->hints, &rhythm, error);
    if (!is_read) {
        return false;
    }
    Error cause;
    const bool is_arranged = arrange_level(&rhythm, request->evaluator, request->target,
                                           &composition->arrangement, &cause);
    if (is_arranged) {
        Template *level = &composition->arrangement.level;
        give_title(&rhythm, request->path, level);
        give_credit(&rhythm, level);
        composition->lacks_song = !link_song(request, &rhythm, level);
        composition->bpm = rhythm_usual_bpm(&rhythm);
        composition->confidence = rhythm.confidence;
        composition->is_steady = keeps_one_tempo(level);
        composition->section_count = rhythm.section_count;
    }
    rhythm_free(&rhythm);
    return is_arranged || file_error(error, request->path, "%s", cause.message);
}
