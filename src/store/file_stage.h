/* A hidden temporary file that is filled, and then takes a file's name in one step. It is what
 * makes a save all or nothing. The functions that return int return 0 or an errno value. */
#ifndef STORE_FILE_STAGE_H
#define STORE_FILE_STAGE_H

#include <signal.h>
#include <stdbool.h>
#include <sys/types.h>

#include "base/buffer.h"

typedef struct {
    Buffer path; /* empty once the file has been renamed */
    Buffer folder;
    int descriptor;
    sigset_t old_signals;
} FileStage;

/* Makes the file beside `target`, and first removes those that killed saves have left there. Ctrl-C
 * and the like wait until file_stage_close, which is due whatever this returns. */
int file_stage_open(FileStage *stage, const char *target, mode_t mode);
/* Removes the file unless it was renamed. */
void file_stage_close(FileStage *stage);
/* Whether a request to end the program is waiting, so that long work should stop. */
bool file_stage_is_interrupted(void);

/* Gives the file the owner, group, mode, ACL and extended attributes of the one at `model`. Returns
 * false if it could not give all; the file's group then has no more access than the model's. */
bool file_stage_copy_access(const FileStage *stage, const char *model);

/* Both wait until the content is on the disk. The second fails with EEXIST if the name is taken. */
int file_stage_rename(FileStage *stage, const char *target);
int file_stage_rename_to_new(FileStage *stage, const char *target);

#endif
