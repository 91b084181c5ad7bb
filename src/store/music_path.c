#include "store/music_path.h"

#include <stdio.h>
#include <string.h>

#include "base/buffer.h"
#include "base/memory.h"
#include "base/text.h"
#include "store/file.h"

/* Each folder is kept once and for good, so that templates can be copied without it. */
static const char *keep_folder(const char *path, size_t length) {
    static char **folders;
    static size_t count;
    static size_t capacity;
    for (size_t i = 0; i < count; i++) {
        if (strlen(folders[i]) == length && strncmp(folders[i], path, length) == 0) {
            return folders[i];
        }
    }
    folders = memory_reserve(folders, &capacity, count + 1, sizeof(char *));
    folders[count] = memory_new(length + 1, 1);
    memcpy(folders[count], path, length);
    return folders[count++];
}

/* A level from standard input names its song relative to the working folder. */
void music_set_origin(Music *music, const char *level_path) {
    const bool is_stream = file_descriptor_named(level_path) >= 0;
    music->folder =
        keep_folder(level_path, is_stream ? 0 : (size_t)(file_base_name(level_path) - level_path));
}

bool music_find_path(const Music *music, char out[PATH_BYTES]) {
    if (music->file[0] == '\0' || music->folder == NULL) {
        return false;
    }
    return snprintf(out, PATH_BYTES, "%s%s", music->file[0] == '/' ? "" : music->folder,
                    music->file) < PATH_BYTES;
}

Music music_saved_at(Music music, const char *path) {
    Music moved = music;
    char song[PATH_BYTES];
    char from_there[PATH_BYTES];
    music_set_origin(&moved, path);
    if (!music_find_path(&music, song) || file_kind(song) != FILE_REGULAR ||
        (music_find_path(&moved, from_there) && file_is_same(song, from_there))) {
        return music;
    }
    Buffer way = {0};
    file_path_from(path, song, &way);
    const bool fits = text_copy_safe(moved.file, sizeof moved.file, way.data);
    buffer_free(&way);
    return fits ? moved : music;
}
