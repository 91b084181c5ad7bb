#include "audio/loader.h"

#include <dlfcn.h>
#include <stddef.h>
#include <string.h>

bool loader_open(const char *const *file_names, const LoadedFunction *functions) {
    void *handle = NULL;
    for (; handle == NULL && *file_names != NULL; file_names++) {
        handle = dlopen(*file_names, RTLD_LAZY | RTLD_LOCAL);
    }
    if (handle == NULL) {
        return false;
    }
    for (; functions->name != NULL; functions++) {
        void *address = dlsym(handle, functions->name);
        if (address == NULL) {
            return false;
        }
        /* ISO C has no cast from what dlsym returns to a function. */
        memcpy(functions->pointer, &address, sizeof address);
    }
    return true;
}
