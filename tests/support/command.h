/* Runs the program, or any other, away from the user's own files and settings. */
#ifndef SUPPORT_COMMAND_H
#define SUPPORT_COMMAND_H

/* A list that ends in NULL: ARGS("inspect", path, "--json"). */
#define ARGS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Every field may be left out. */
typedef struct {
    const char *const *args;
    const char *program;    /* looked up on PATH; else $TEMPOLANE_BIN */
    int (*function)(void);  /* called in the child in place of a program */
    const char *const *env; /* "NAME=value" sets and "NAME" unsets */
    const char *home;       /* HOME and the working folder; else a new scratch folder */
    const char *input;      /* for command_run's standard input; else it is empty */
} Command;

typedef struct {
    int status; /* the exit status, or 128 plus the signal that ended it */
    char *out;
    char *err;
} CommandResult;

/* Without a terminal. A command that runs for two minutes is ended by SIGALRM. */
CommandResult command_run(Command command);
void command_free(CommandResult *result);

/* Turns a forked child into the command, whose `home` is set. TEMPOLANE_DATA is home/data, TERM is
 * xterm-256color and the locale is C.UTF-8. */
_Noreturn void command_become(const Command *command);
/* What CommandResult calls `status`, from what waitpid gave. */
int command_status(int wait_status);

#endif
