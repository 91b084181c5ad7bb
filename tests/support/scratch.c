#include "support/scratch.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/buffer.h"
#include "support/testing.h"

static ScratchPath root;
static pid_t owner;

static ScratchPath join(const char *folder, const char *name) {
    ScratchPath path;
    assert_in_range(snprintf(path.text, sizeof path.text, "%s/%s", folder, name), 1,
                    sizeof path.text - 1);
    return path;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status;
    (void)kind;
    (void)walk;
    (void)remove(path);
    return 0;
}

static void remove_root(void) {
    if (getpid() == owner) {
        nftw(root.text, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    }
}

ScratchPath scratch_folder(void) {
    if (owner == 0) {
        const char *temporary = getenv("TMPDIR");
        root =
            join(temporary != NULL && temporary[0] == '/' ? temporary : "/tmp", "tempolane-XXXXXX");
        assert_non_null(mkdtemp(root.text));
        owner = getpid();
        assert_int_equal(atexit(remove_root), 0);
    }
    ScratchPath folder = join(root.text, "XXXXXX");
    assert_non_null(mkdtemp(folder.text));
    return folder;
}

ScratchPath scratch_reachable_folder(void) {
    const ScratchPath folder = scratch_folder();
    assert_int_equal(chmod(root.text, 0711), 0);
    return folder;
}

ScratchPath scratch_join(const ScratchPath *folder, const char *name) {
    return join(folder->text, name);
}

ScratchPath scratch_write(const ScratchPath *folder, const char *name, const char *text) {
    ScratchPath path = scratch_join(folder, name);
    for (char *slash = strchr(path.text + strlen(folder->text) + 1, '/'); slash != NULL;
         slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path.text, 0700);
        *slash = '/';
    }
    FILE *file = fopen(path.text, "wb");
    assert_non_null(file);
    assert_true(fputs(text, file) >= 0);
    assert_int_equal(fclose(file), 0);
    return path;
}

char *scratch_read(const char *path) {
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        fail_msg("cannot read %s", path);
        return NULL;
    }
    Buffer text = {0};
    char block[4096];
    for (size_t count = sizeof block; count == sizeof block;) {
        count = fread(block, 1, sizeof block, file);
        buffer_append_bytes(&text, block, count);
    }
    (void)fclose(file);
    return buffer_take(&text);
}

bool scratch_exists(const char *path) {
    return access(path, F_OK) == 0;
}

ScratchPath scratch_source(const char *name) {
    const char *source = getenv("TEMPOLANE_SRCDIR");
    return join(source != NULL ? source : ".", name);
}
