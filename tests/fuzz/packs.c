#include <string.h>

#include "fuzz/target.h"
#include "store/json_edit.h"
#include "store/pack_file.h"

static void sample_pack(int32_t index, Buffer *out) {
    buffer_append(out,
                  index == 0
                      ? "{\"pack_format\": 1,\n\"name\": \"Steps\", // a\n\"author\": \"me\",\n"
                        "\"description\": \"two\",\n\"x-own\": [1],\n\"levels\": [\n/* b */\n"
                        "{\"bpm\": 90,\n\"weights\": {\"left\": 2}}, # c\n"
                        "{\"chunks\": [\n{\"notes\": [\n\"left\",\n\"right\"]},\n]}\n]}"
                      : "{\"levels\": [\n{\"format\": 2,\n\"lives\": 2,\n\"chunks\": [\n"
                        "{\"name\": \"a\", \"pattern\": \"< . > .\"},\n{\"same\": \"a\"}]},\n{}]}");
}

static bool rewrite(const JsonValue *root, Buffer *out) {
    Buffer text = {0};
    JsonWriter writer = json_writer(&text);
    json_write_value(&writer, NULL, root);
    Pack pack;
    const bool is_read = pack_file_parse(text.data, text.length, "in", &pack, NULL, NULL);
    if (is_read) {
        pack_file_write(&pack, out);
    }
    pack_free(&pack);
    buffer_free(&text);
    return is_read;
}

/* Whatever the layout, a change must be saved by editing the text, with no need to start afresh. */
static void require_edit_in_place(const char *bytes, size_t length, Pack *pack) {
    Buffer old = {0};
    Buffer wanted = {0};
    Buffer edited = {0};
    buffer_append_bytes(&old, bytes, length);
    pack_move(pack, 0, pack->level_count - 1);
    pack->levels[0].seed ^= 1;
    pack->levels[pack->level_count - 1].look.drums = DRUMS_SAMBA;
    pack_insert(pack, 1, &pack->levels[0], NULL);
    pack_file_write(pack, &wanted);
    Pack reread;
    FUZZ_REQUIRE(json_edit(&old, &wanted, rewrite, &edited));
    FUZZ_REQUIRE(pack_file_parse(edited.data, edited.length, "saved", &reread, NULL, NULL));
    FUZZ_REQUIRE(pack_equal(pack, &reread));
    pack_free(&reread);
    buffer_free(&old);
    buffer_free(&wanted);
    buffer_free(&edited);
}

static bool parse_pack(const char *bytes, size_t length) {
    Pack pack;
    TemplateWarnings warnings;
    Error error = {""};
    if (!pack_file_parse(bytes, length, "in", &pack, &warnings, &error)) {
        return fuzz_refused(&error);
    }
    FUZZ_REQUIRE(fuzz_is_safe(pack.name) && fuzz_is_safe(pack.author) &&
                 fuzz_is_safe(pack.description));
    for (int32_t i = 0; i < warnings.count; i++) {
        FUZZ_REQUIRE(fuzz_is_safe(warnings.items[i].message));
    }
    require_edit_in_place(bytes, length, &pack);
    pack_free(&pack);
    return true;
}

const FuzzTarget FUZZ_PACK = {"pack", 2, sample_pack, parse_pack};
