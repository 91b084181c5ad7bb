#include "pty/job.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "support/testing.h"

static void take_terminal(const char *device) {
    setsid();
    const int fd = open(device, O_RDWR);
    ioctl(fd, TIOCSCTTY, 0);
    for (int stream = 0; stream <= STDERR_FILENO; stream++) {
        dup2(fd, stream);
    }
    close(fd);
}

static _Noreturn void act_as_shell(pid_t program) {
    int status = 0;
    while (waitpid(program, &status, WUNTRACED) == program && WIFSTOPPED(status)) {
        tcsetpgrp(STDIN_FILENO, getpgrp());
        (void)raise(SIGSTOP);
        tcsetpgrp(STDIN_FILENO, program);
        kill(-program, SIGCONT);
    }
    _exit(command_status(status));
}

Job job_start(const Command *command, const char *device, bool job_control) {
    int report[2];
    assert_int_equal(pipe(report), 0);
    (void)fflush(NULL);
    Job job = {fork(), 0};
    assert_true(job.leader >= 0);
    if (job.leader == 0) {
        take_terminal(device);
        (void)signal(SIGTTOU, SIG_IGN);
        (void)signal(SIGHUP, SIG_IGN);
        const pid_t program = job_control ? fork() : 0;
        if (program == 0) {
            job.program = getpid();
            setpgid(0, 0);
            tcsetpgrp(STDIN_FILENO, job.program);
            if (write(report[1], &job.program, sizeof job.program) < 0) {
                _exit(1);
            }
        }
        /* A master that stayed open in here would keep the terminal from hanging up. */
        for (int fd = STDERR_FILENO + 1; fd < 1024; fd++) {
            close(fd);
        }
        if (program == 0) {
            command_become(command);
        }
        act_as_shell(program);
    }
    close(report[1]);
    assert_int_equal(read(report[0], &job.program, sizeof job.program), sizeof job.program);
    close(report[0]);
    return job;
}
