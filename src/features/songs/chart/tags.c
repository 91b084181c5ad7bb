#include "features/songs/chart/tags.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"

typedef struct {
    const char *at;
    FilePlace place;
    bool is_line_blank; /* so far */
    char *out;
} Scanner;

static bool is_blank(char byte) {
    return byte == ' ' || byte == '\t' || byte == '\n';
}

static char take(Scanner *scanner) {
    const char byte = *scanner->at++;
    if (byte == '\n') {
        scanner->place = (FilePlace){scanner->place.line + 1, 1};
    } else if (((unsigned char)byte & 0xc0) != 0x80) {
        scanner->place.column++;
    }
    scanner->is_line_blank = byte == '\n' || (scanner->is_line_blank && is_blank(byte));
    return byte;
}

/* The next byte that is not in a comment. */
static char peek(Scanner *scanner) {
    if (scanner->at[0] == '/' && scanner->at[1] == '/') {
        scanner->at += strcspn(scanner->at, "\n");
    }
    return *scanner->at;
}

/* Reads up to a colon or the end of the tag. */
static const char *read_field(Scanner *scanner) {
    char *start = scanner->out;
    for (char next = peek(scanner); next != '\0' && next != ':' && next != ';';
         next = peek(scanner)) {
        if (next == '#' && scanner->is_line_blank) {
            break;
        }
        if (next == '\\' && scanner->at[1] != '\0') {
            take(scanner);
        }
        const char byte = take(scanner);
        if (scanner->out > start || !is_blank(byte)) {
            *scanner->out++ = byte;
        }
    }
    while (scanner->out > start && is_blank(scanner->out[-1])) {
        scanner->out--;
    }
    *scanner->out++ = '\0';
    return start;
}

static Tag read_tag(Scanner *scanner) {
    Tag tag = {.place = scanner->place};
    take(scanner);
    tag.name = read_field(scanner);
    while (peek(scanner) == ':') {
        take(scanner);
        const char *field = read_field(scanner);
        if (tag.field_count < TAG_FIELDS) {
            tag.fields[tag.field_count++] = field;
        }
    }
    for (int32_t i = tag.field_count; i < TAG_FIELDS; i++) {
        tag.fields[i] = "";
    }
    tag.is_unfinished = peek(scanner) == '\0';
    return tag;
}

TagList tags_parse(const char *text) {
    /* Each terminator that is written stands for a # or a colon that is not. */
    TagList list = {.texts = memory_new(strlen(text) + 1, 1)};
    Scanner scanner = {text, {1, 1}, true, list.texts};
    size_t capacity = 0;
    while (peek(&scanner) != '\0') {
        if (*scanner.at != '#') {
            take(&scanner);
            continue;
        }
        list.tags = memory_reserve(list.tags, &capacity, (size_t)list.count + 1, sizeof(Tag));
        list.tags[list.count++] = read_tag(&scanner);
    }
    return list;
}

void tags_free(TagList *list) {
    free(list->tags);
    free(list->texts);
    *list = (TagList){0};
}

bool tag_is(const Tag *tag, const char *name) {
    return text_matches(tag->name, name);
}
