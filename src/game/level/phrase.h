/* Generator 2, which writes a level as a piece of music, one phrase to a chunk. docs/generator.md
 * describes it. Stored seeds depend on every draw made here. */
#ifndef GAME_LEVEL_PHRASE_H
#define GAME_LEVEL_PHRASE_H

#include "game/level/composer.h"

/* As Generator.write_phrase. */
void phrase_write(const PhraseRequest *request, WrittenChunk *chunk);
/* The part that a phrase plays in the piece, such as "drop". Phrases count from 0. */
const char *phrase_name(int32_t phrase);

#endif
