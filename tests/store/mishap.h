/* Kills and full disks, for tests of saving. Where the system does not allow one, as off Linux, the
 * test is skipped. */
#ifndef STORE_MISHAP_H
#define STORE_MISHAP_H

#include "support/command.h"
#include "support/scratch.h"

/* Runs the command, whose `home` is set, and kills it just before its system call number `step`,
 * counting from 0 those that can change a file. False if it ended first, which must be with 0. */
bool mishap_kill_at(Command command, int step, int signal);

/* An empty folder on a small disk of its own, which only this test and its children see. */
ScratchPath mishap_small_disk(void);
/* Leaves no free block, and with `of_files_too` no room for even an empty file. Returns the
 * file that took the blocks. */
ScratchPath mishap_fill(const ScratchPath *disk, bool of_files_too);
void mishap_make_room(const ScratchPath *disk);
void mishap_remove_disk(const ScratchPath *disk);

#endif
