/* Where a level's song is. A template names it relative to its own file, so only a level that was
 * read from a file has a song. One from the database, such as a published one, never opens a path.
 */
#ifndef STORE_MUSIC_PATH_H
#define STORE_MUSIC_PATH_H

#include <stdbool.h>

#include "game/level/template.h"
#include "store/paths.h"

/* Notes that the level was read from this file. */
void music_set_origin(Music *music, const char *level_path);
/* False if the level names no song, or came from no file. */
bool music_find_path(const Music *music, char out[PATH_BYTES]);
/* The same song, named as a level or replay that is saved at `path` must name it. */
Music music_saved_at(Music music, const char *path);

#endif
