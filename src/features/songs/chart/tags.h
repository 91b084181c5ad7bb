/* Cuts a StepMania file into its tags, each of the form #NAME:FIELD:FIELD; */
#ifndef FEATURES_SONGS_CHART_TAGS_H
#define FEATURES_SONGS_CHART_TAGS_H

#include <stdbool.h>
#include <stdint.h>

#include "store/file.h"

/* The notes of an .sm file have the most: five about the chart, and then the steps. */
enum { TAG_FIELDS = 6 };

typedef struct {
    const char *name;
    const char *fields[TAG_FIELDS]; /* without blanks at either end; empty if missing */
    int32_t field_count;
    FilePlace place;
    bool is_unfinished; /* the file ends before the tag does */
} Tag;

typedef struct {
    Tag *tags;
    int32_t count;
    char *texts; /* what the tags point into */
} TagList;

/* `text` is UTF-8 with '\n' line ends. As in StepMania, // starts a comment, a backslash protects
 * the next character, and a # at the start of a line ends a tag whose semicolon was forgotten. */
TagList tags_parse(const char *text);
void tags_free(TagList *list);
/* Ignores case. */
bool tag_is(const Tag *tag, const char *name);

#endif
