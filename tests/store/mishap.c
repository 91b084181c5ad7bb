/* For unshare. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

#include "store/mishap.h"

#include "support/testing.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/memory.h"

#ifdef __linux__
#include <sched.h>
#include <sys/mount.h>
#include <sys/ptrace.h>
#include <sys/syscall.h>

enum { CANNOT_TRACE = 77, MOST_FILES = 64 };

static bool changes_a_file(const struct __ptrace_syscall_info *call) {
    static const long CHANGING[] = {
        SYS_write,     SYS_pwrite64,  SYS_fsync,        SYS_fdatasync, SYS_ftruncate,
        SYS_fallocate, SYS_fsetxattr, SYS_fremovexattr, SYS_fchmod,    SYS_fchown,
        SYS_unlinkat,  SYS_linkat,    SYS_renameat2,    SYS_renameat,
#ifdef SYS_rename
        SYS_rename,    SYS_link,      SYS_unlink,
#endif
    };
    for (size_t i = 0; i < COUNT_OF(CHANGING); i++) {
        if (call->entry.nr == (uint64_t)CHANGING[i]) {
            return true;
        }
    }
    return call->entry.nr == SYS_openat && (call->entry.args[2] & O_CREAT) != 0;
}

static pid_t start_traced(Command command) {
    /* The leak checker needs ptrace for itself. */
    command.env = ARGS("ASAN_OPTIONS=detect_leaks=0");
    (void)fflush(NULL);
    const pid_t child = fork();
    if (child == 0) {
        for (int fd = 0; fd < 3; fd++) {
            dup2(open("/dev/null", O_RDWR | O_CLOEXEC), fd);
        }
        if (ptrace(PTRACE_TRACEME, 0, NULL, NULL) != 0) {
            _exit(CANNOT_TRACE);
        }
        (void)raise(SIGSTOP);
        command_become(&command);
    }
    int status = 0;
    waitpid(child, &status, 0);
    if (!WIFSTOPPED(status)) {
        skip();
    }
    ptrace(PTRACE_SETOPTIONS, child, NULL, PTRACE_O_TRACESYSGOOD | PTRACE_O_TRACEEXEC);
    return child;
}

bool mishap_kill_at(Command command, int step, int signal) {
    const pid_t child = start_traced(command);
    int status = 0;
    while (ptrace(PTRACE_SYSCALL, child, NULL, NULL) == 0 && waitpid(child, &status, 0) == child &&
           WIFSTOPPED(status)) {
        struct __ptrace_syscall_info call = {0};
        ptrace(PTRACE_GET_SYSCALL_INFO, child, sizeof call, &call);
        if (call.op == PTRACE_SYSCALL_INFO_ENTRY && changes_a_file(&call) && step-- == 0) {
            kill(child, signal);
            ptrace(PTRACE_DETACH, child, NULL, NULL);
            waitpid(child, &status, 0);
            return true;
        }
    }
    assert_int_equal(command_status(status), 0);
    return false;
}

static bool write_setting(const char *path, const char *format, unsigned id) {
    const int file = open(path, O_WRONLY | O_CLOEXEC);
    const bool is_written = dprintf(file, format, id, id) > 0;
    close(file);
    return is_written;
}

/* Anyone may mount a disk in memory, once they have a namespace of their own. */
static bool own_the_mounts(void) {
    const unsigned user = geteuid();
    const unsigned group = getegid();
    return (unshare(CLONE_NEWNS) == 0 || (unshare(CLONE_NEWUSER | CLONE_NEWNS) == 0 &&
                                          write_setting("/proc/self/setgroups", "deny", 0) &&
                                          write_setting("/proc/self/uid_map", "%u %u 1", user) &&
                                          write_setting("/proc/self/gid_map", "%u %u 1", group))) &&
           mount("none", "/", "none", MS_REC | MS_PRIVATE, NULL) == 0;
}

ScratchPath mishap_small_disk(void) {
    const ScratchPath disk = scratch_folder();
    if (!own_the_mounts() || mount("none", disk.text, "tmpfs", 0, "size=4m,nr_inodes=64") != 0) {
        skip();
    }
    return disk;
}

void mishap_remove_disk(const ScratchPath *disk) {
    assert_int_equal(umount(disk->text), 0);
}
#else
enum { MOST_FILES = 0 };

bool mishap_kill_at(Command command, int step, int signal) {
    skip();
    return false;
}

ScratchPath mishap_small_disk(void) {
    skip();
    return scratch_folder();
}

void mishap_remove_disk(const ScratchPath *disk) {
}
#endif

static ScratchPath filler(const ScratchPath *disk, int number) {
    char name[32];
    snprintf(name, sizeof name, "filler-%d", number);
    return scratch_join(disk, name);
}

ScratchPath mishap_fill(const ScratchPath *disk, bool of_files_too) {
    static const char BLOCK[4096];
    for (int i = 0; i < (of_files_too ? MOST_FILES : 1); i++) {
        const int file =
            open(filler(disk, i).text, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0600);
        while (write(file, BLOCK, sizeof BLOCK) > 0) {
        }
        close(file);
    }
    return filler(disk, 0);
}

void mishap_make_room(const ScratchPath *disk) {
    for (int i = 0; i < MOST_FILES; i++) {
        unlink(filler(disk, i).text);
    }
}
