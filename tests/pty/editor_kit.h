/* Drives `tempolane edit` in a pseudo-terminal. */
#ifndef PTY_EDITOR_KIT_H
#define PTY_EDITOR_KIT_H

#include "pty/pty.h"

/* In monochrome, in `home`. `level` may be NULL. It does not wait for the screen. */
Pty *editing_start(const ScratchPath *home, const char *level);
/* Writes home/level.json and waits until the editor shows it. */
Pty *editing_open(const ScratchPath *home, const char *json);
/* Key names between spaces. */
void editing_keys(Pty *pty, const char *names);
/* Saves, and waits until that is done. */
void editing_save(Pty *pty);
/* With nothing unsaved: checks the exit and the terminal, and frees the Pty. */
void editing_quit(Pty *pty);

void editing_assert_file_has(const ScratchPath *home, const char *name, const char *part);

#endif
