#include "features/host/mosh.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/text.h"
#include "features/host/store/slots.h"

enum { LINE_BYTES = 4096, OWN_WORDS = 16 };

static const char *const SERVERS[] = {"/usr/bin/mosh-server", "/usr/local/bin/mosh-server",
                                      "/opt/homebrew/bin/mosh-server"};

/* The client puts each word in single quotes. No word that matters here has a space in it. */
static bool remove_quotes(const char *command, char line[LINE_BYTES]) {
    size_t length = 0;
    for (; *command != '\0' && length + 1 < LINE_BYTES; command++) {
        if (*command != '\'') {
            line[length++] = *command;
        }
    }
    line[length] = '\0';
    return *command == '\0';
}

bool mosh_parse(const char *command, MoshRequest *request) {
    static const char START[] = "mosh-server new";
    char line[LINE_BYTES];
    *request = (MoshRequest){0};
    if (command == NULL || !remove_quotes(command, line)) {
        return false;
    }
    const char *program = line;
    for (const char *at = line; *at != '\0' && *at != ' '; at++) {
        program = *at == '/' ? at + 1 : program;
    }
    if (strncmp(program, START, strlen(START)) != 0) {
        return false;
    }
    char *words = strstr(line, " -- ");
    if (words != NULL) {
        *words = '\0';
    }
    request->has_few_colours = strstr(line, " -c 8") != NULL || strstr(line, " -c 16 ") != NULL;
    return words == NULL ||
           text_copy(request->words, sizeof request->words, words + strlen(" -- "));
}

static const char *find_server(void) {
    for (size_t i = 0; i < COUNT_OF(SERVERS); i++) {
        if (access(SERVERS[i], X_OK) == 0) {
            return SERVERS[i];
        }
    }
    return NULL;
}

/* sshd deletes the file that names the player's key when its connection ends, which is before the
 * game starts. So the game inherits the file open. */
static bool pass_key_on(const char *auth_path, Error *error) {
    if (auth_path == NULL) {
        return true;
    }
    FILE *file = fopen(auth_path, "r");
    const int fd = file != NULL ? dup(fileno(file)) : -1;
    if (file != NULL) {
        (void)fclose(file);
    }
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", fd);
    return (fd >= 0 && setenv("SSH_USER_AUTH", path, 1) == 0) ||
           error_set(error, "your key cannot be passed on to mosh; connect with ssh");
}

/* The client's own environment is gone by now. mosh-server would wait for ever for a client that
 * has fallen silent, and takes its working folder from HOME. */
static void set_environment(const MoshStart *start) {
    char here[PATH_BYTES];
    setenv("HOME", getcwd(here, sizeof here) != NULL ? here : "/", 1);
    setenv("LC_ALL", "C.UTF-8", 1);
    setenv("MOSH_SERVER_NETWORK_TMOUT", "40", 1);
    setenv("SSH_ORIGINAL_COMMAND", start->request->words, 1);
    if (start->connection != NULL) {
        setenv("SSH_CONNECTION", start->connection, 1);
    }
}

/* The game gets the options that the operator gave this process. */
static void run_server(const char *server, const Invocation *call, const MoshRequest *request) {
    const char *const own[] = {server,
                               "new",
                               "-s",
                               "-c",
                               request->has_few_colours ? "8" : "256",
                               "--",
                               call->paths.program,
                               "host",
                               "--data",
                               call->paths.data};
    char **words = memory_new(OWN_WORDS + (size_t)call->given_count, sizeof *words);
    size_t count = 0;
    for (; count < COUNT_OF(own); count++) {
        words[count] = memory_copy_text(own[count]);
    }
    for (int32_t i = 0; i < call->given_count; i++) {
        const GivenOption *given = &call->given[i];
        if (strcmp(given->option->name, "data") != 0) {
            Buffer word = {0};
            buffer_printf(&word, "--%s", given->option->name);
            if (given->option->value != NULL) {
                buffer_printf(&word, "=%s", given->value);
            }
            words[count++] = word.data;
        }
    }
    execv(server, words);
    while (count > 0) {
        free(words[--count]);
    }
    free(words);
}

void mosh_become_server(const Invocation *call, const MoshStart *start, Error *error) {
    const char *server = find_server();
    if (start->most == 0 || server == NULL || call->paths.program[0] == '\0') {
        error_set(error, "%s; connect with ssh",
                  start->most == 0 ? "the operator of this server has switched mosh off"
                                   : "this server has no mosh-server installed");
    } else if (!slots_take_inherited(&call->paths, "mosh", start->most)) {
        error_set(error, "this server has no room for more than %d mosh sessions; connect with ssh",
                  (int)start->most);
    } else if (pass_key_on(start->auth_path, error)) {
        set_environment(start);
        run_server(server, call, start->request);
        error_set(error, "mosh-server would not start (%s); connect with ssh", strerror(errno));
    }
}
