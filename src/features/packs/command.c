#include <string.h>

#include "base/text.h"
#include "cli/options.h"
#include "cli/subject.h"
#include "features/packs/packs.h"
#include "store/document_kind.h"
#include "store/encoding.h"

static const Option OPTIONS[] = {
    {"name", "TEXT", "the pack's name (default: the name of OUT)"},
    {"author", "TEXT", "who made it"},
    {"description", "TEXT", "a line about it"},
    {NULL, NULL, NULL},
};

static bool read_text(const Invocation *call, const char *option, char *out, size_t size) {
    const char *text = option_text(call, option);
    if (text != NULL && !text_copy_safe(out, size, text)) {
        cli_usage(call, "--%s takes at most %zu bytes", option, size - 1);
        return false;
    }
    return true;
}

/* A pack that is written again keeps its name, author and description. */
static void start_pack(const char *path, Pack *pack) {
    *pack = (Pack){0};
    if (pack_file_count(path) > 0 && pack_file_load(path, pack, NULL, NULL)) {
        while (pack->level_count > 0) {
            pack_remove(pack, pack->level_count - 1);
        }
    } else if (file_descriptor_named(path) < 0) {
        library_name_of(path, pack->name);
    }
}

/* Goes on after a failure, so that every faulty level is named. */
static Status add_levels(const Invocation *call, Pack *pack) {
    Status status = STATUS_DONE;
    for (int32_t i = 1; i < call->argument_count; i++) {
        Template level = template_default();
        Error error;
        if (subject_playable_level(call, call->arguments[i], &level) != STATUS_DONE) {
            status = STATUS_FAILED;
        } else if (!pack_insert(pack, pack->level_count, &level, &error)) {
            template_free(&level);
            return cli_fail(&error);
        }
        template_free(&level);
    }
    return status;
}

/* Leaving out OUT must not destroy the first level, even one that has a mistake or sets nothing but
 * its name. So only a pack or an empty file is replaced. */
static bool check_output(const Invocation *call, const char *path, Error *error) {
    if (!file_can_save(path, error) ||
        !document_may_replace(&call->paths, path, DOCUMENT_PACK, error)) {
        return false;
    }
    Buffer old = {0};
    const bool is_free =
        !file_is_ordinary(path) || pack_file_count(path) > 0 || file_read(path, 0, &old, NULL);
    buffer_free(&old);
    return is_free || file_error(error, path,
                                 "this is not a pack that can be read, and would be replaced by a "
                                 "pack; choose another file");
}

static Status report(const Invocation *call, const char *path, const Pack *pack) {
    Buffer out = {0};
    if (call->json) {
        JsonWriter json = json_writer(&out);
        json_begin_object(&json, NULL, JSON_BLOCK);
        json_write_text(&json, "file", path);
        json_write_text(&json, "name", pack->name);
        json_write_int(&json, "levels", pack->level_count);
        json_end(&json);
    } else {
        encoding_append_path(&out, path);
        buffer_printf(&out, ": %d level%s\n", (int)pack->level_count,
                      pack->level_count == 1 ? "" : "s");
    }
    return cli_print(&out);
}

static Status write_pack(const Invocation *call, const char *path, Pack *pack) {
    Error error;
    if (!read_text(call, "name", pack->name, sizeof pack->name) ||
        !read_text(call, "author", pack->author, sizeof pack->author) ||
        !read_text(call, "description", pack->description, sizeof pack->description)) {
        return STATUS_USAGE;
    }
    if (!check_output(call, path, &error)) {
        return cli_fail(&error);
    }
    const Status status = add_levels(call, pack);
    if (status != STATUS_DONE) {
        return status;
    }
    if (!pack_file_save(path, pack, &error)) {
        return cli_fail(&error);
    }
    return file_descriptor_named(path) >= 0 ? STATUS_DONE : report(call, path, pack);
}

static Status run(const Invocation *call) {
    const char *path = strcmp(call->arguments[0], "-") == 0 ? "/dev/stdout" : call->arguments[0];
    Pack pack;
    start_pack(path, &pack);
    const Status status = write_pack(call, path, &pack);
    pack_free(&pack);
    return status;
}

const CliCommand PACK_COMMAND = {
    .name = "pack",
    .arguments = "OUT LEVEL...",
    .summary = "Put levels into one file that plays them in order",
    .details = "A LEVEL that is a pack adds all its levels, so `pack OUT OUT LEVEL` adds one to\n"
               "the end. Wherever a level is named, PACK#N is the Nth level of a pack.",
    .options = OPTIONS,
    .uses = USES_JSON | USES_DATA,
    .expands_packs = true,
    .kept_arguments = 1,
    .least_arguments = 2,
    .most_arguments = ANY_NUMBER,
    .run = run,
};
