#include "features/adaptive/cohort/fixed_levels.h"

#include <stdio.h>
#include <string.h>

#include "store/template_file.h"

/* Level N is the file whose name starts with "N-". */
static bool load_one(const char *folder, const FileList *files, int32_t number, Template *level,
                     Error *error) {
    char start[16];
    snprintf(start, sizeof start, "%d-", number);
    for (int32_t i = 0; i < files->count; i++) {
        char path[PATH_BYTES];
        if (strncmp(files->names[i], start, strlen(start)) == 0 &&
            paths_join(path, folder, files->names[i])) {
            return template_file_load(path, level, NULL, error);
        }
    }
    return file_error(error, folder, "shipped level %d is missing", number);
}

bool fixed_levels_load(const Paths *paths, Template levels[CAREER_LEVELS], Error *error) {
    FileList files = {0};
    bool ok = file_list(paths->shipped, ".json", &files, error);
    for (int32_t i = 0; i < CAREER_LEVELS; i++) {
        levels[i] = template_default();
        ok = ok && load_one(paths->shipped, &files, i + 1, &levels[i], error);
    }
    file_list_free(&files);
    return ok;
}

void fixed_levels_free(Template levels[CAREER_LEVELS]) {
    for (int32_t i = 0; i < CAREER_LEVELS; i++) {
        template_free(&levels[i]);
    }
}
