/* Starts a command as the only session of a pseudo-terminal. */
#ifndef PTY_JOB_H
#define PTY_JOB_H

#include <stdbool.h>
#include <sys/types.h>

#include "support/command.h"

typedef struct {
    pid_t leader;  /* our child: it stops, continues and exits as the program does */
    pid_t program; /* the same process, unless under job control */
} Job;

/* Ctrl-Z stops only a job whose parent is in its session, so `job_control` puts a stand-in for the
 * shell between us and the program. SIGCONT to that leader is `fg`. It does not pass on
 * SIGHUP, so there a hang-up shows only as the end of input. */
Job job_start(const Command *command, const char *device, bool job_control);

#endif
