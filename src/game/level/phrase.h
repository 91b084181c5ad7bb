/* Generator 2, which writes the generated chunks of format 2. */
#ifndef GAME_LEVEL_PHRASE_H
#define GAME_LEVEL_PHRASE_H

#include "game/level/composer.h"

/* See Generator.write_phrase. */
void phrase_write(const PhraseRequest *request, WrittenChunk *chunk);

#endif
