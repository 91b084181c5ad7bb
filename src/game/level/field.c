#include "game/level/field.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/text.h"
#include "game/level/composer.h"

/* Every member that the table points at is 32 bits wide, or a text of FIELD_TEXT_BYTES. */
_Static_assert(sizeof(Selection) == sizeof(uint32_t), "enums must be 32 bits wide");

const char *field_key(FieldId id) {
    const char *dot = strchr(FIELDS[id].path, '.');
    return dot != NULL ? dot + 1 : FIELDS[id].path;
}

int32_t field_default_amount(GoalKind kind) {
    static const int32_t AMOUNTS[GOAL_KIND_COUNT] = {
        [GOAL_DISTANCE] = DEFAULT_GOAL_BEATS,
        [GOAL_JUMPS] = 10,
        [GOAL_DUCKS] = 10,
        [GOAL_DODGES] = 10,
        [GOAL_COINS] = 20,
        [GOAL_CHUNKS] = 4,
        [GOAL_SECONDS] = 60,
    };
    return AMOUNTS[kind];
}

int64_t field_get(const Template *template, FieldId id) {
    if (FIELDS[id].kind == FIELD_KIND_TEXT ||
        (id == FIELD_GOAL_AMOUNT && template->goal.kind == GOAL_UNSET)) {
        return 0;
    }
    uint32_t value = 0;
    memcpy(&value, (const char *)template + FIELDS[id].offset, sizeof value);
    return FIELDS[id].range.low < 0 ? (int64_t)(int32_t)value : (int64_t)value;
}

const char *field_text(const Template *template, FieldId id) {
    return FIELDS[id].kind == FIELD_KIND_TEXT ? (const char *)template + FIELDS[id].offset : "";
}

void field_set(Template *template, FieldId id, int64_t value) {
    Goal *goal = &template->goal;
    const bool was_unset = goal->kind == GOAL_UNSET;
    if (id == FIELD_FORMAT || FIELDS[id].kind == FIELD_KIND_TEXT ||
        (id == FIELD_GOAL_AMOUNT && was_unset && value <= 0)) {
        return;
    }
    const Field *field = &FIELDS[id];
    const uint32_t stored = (uint32_t)clamp_i64(value, field->range.low, field->range.high);
    memcpy((char *)template + field->offset, &stored, sizeof stored);
    if (id == FIELD_GOAL_AMOUNT && was_unset) {
        goal->kind = GOAL_DISTANCE;
    } else if (id == FIELD_GOAL_KIND && (was_unset || goal->kind == GOAL_UNSET)) {
        goal->amount = field_default_amount(goal->kind);
    }
}

void field_step(Template *template, FieldId id, int32_t steps) {
    const FieldRange range = FIELDS[id].range;
    int64_t value = field_get(template, id) + steps * range.step;
    if (FIELDS[id].kind == FIELD_KIND_CHOICE) {
        const int64_t count = range.high + 1;
        value = (value % count + count) % count;
    } else if (id == FIELD_VERSE_SIZE || id == FIELD_CHORUS_SIZE) {
        const Part other = id == FIELD_VERSE_SIZE ? template->chorus : template->verse;
        value = min_i64(value, CHUNK_MAX_NOTES - other.size);
    } else if (id == FIELD_GOAL_AMOUNT && template->goal.kind == GOAL_UNSET && steps != 0) {
        value = max_i64(value + DEFAULT_GOAL_BEATS, range.low);
    }
    field_set(template, id, value);
}

bool field_exists(const Template *template, FieldId id) {
    return template->format >= FIELDS[id].first_format;
}

static bool has_generated_chunk(const Template *template) {
    for (int32_t i = 0; i < template->chunk_count; i++) {
        if (template->chunks[i].source == CHUNK_GENERATED) {
            return true;
        }
    }
    return false;
}

bool field_applies(const Template *template, FieldId id) {
    if (!field_exists(template, id)) {
        return false;
    }
    const bool unset = template->goal.kind == GOAL_UNSET;
    const bool generates = !unset || template->chunk_count == 0 || has_generated_chunk(template);
    const Section section = FIELDS[id].section;
    if (section == SECTION_WEIGHTS) {
        return generates && template->selection != SELECTION_RANDOM &&
               (int32_t)id - FIELD_WEIGHT < generator_of(template)->action_count;
    }
    if (id == FIELD_PAIR_TARGET) {
        return generates && template->selection == SELECTION_DIFFICULTY;
    }
    if (section == SECTION_VERSE || section == SECTION_CHORUS || id == FIELD_SELECTION ||
        id == FIELD_DENSITY || id == FIELD_SYNCOPATION || id == FIELD_SURPRISE) {
        return generates;
    }
    return id != FIELD_GOAL_AMOUNT || !unset;
}

static int32_t decimals_of(FieldId id) {
    return FIELDS[id].kind == FIELD_KIND_MILLI ? 3 : 0;
}

const char *field_format(const Template *template, FieldId id, char out[FIELD_TEXT_BYTES]) {
    const int64_t value = field_get(template, id);
    if (FIELDS[id].kind == FIELD_KIND_TEXT) {
        text_copy_safe(out, FIELD_TEXT_BYTES, field_text(template, id));
    } else if (FIELDS[id].kind == FIELD_KIND_CHOICE) {
        text_copy(out, FIELD_TEXT_BYTES, FIELDS[id].names[value]);
    } else if (id == FIELD_GOAL_AMOUNT && template->goal.kind == GOAL_UNSET) {
        text_copy(out, FIELD_TEXT_BYTES, "-");
    } else {
        text_format_fixed(out, value, decimals_of(id));
    }
    return out;
}

const char *field_allowed(FieldId id, char out[FIELD_TEXT_BYTES]) {
    const Field *field = &FIELDS[id];
    char low[TEXT_NUMBER_BYTES];
    char high[TEXT_NUMBER_BYTES];
    text_format_fixed(low, field->range.low, decimals_of(id));
    text_format_fixed(high, field->range.high, decimals_of(id));
    if (field->kind == FIELD_KIND_TEXT) {
        snprintf(out, FIELD_TEXT_BYTES, "text of at most %d bytes", TEMPLATE_NAME_BYTES - 1);
    } else if (field->kind == FIELD_KIND_CHOICE) {
        text_join_words(out, FIELD_TEXT_BYTES, field->names, (int32_t)field->range.high + 1);
    } else if (field->range.low == field->range.high) {
        text_copy(out, FIELD_TEXT_BYTES, low);
    } else {
        snprintf(out, FIELD_TEXT_BYTES, "a %snumber from %s to %s",
                 field->kind == FIELD_KIND_MILLI ? "" : "whole ", low, high);
    }
    return out;
}

static bool refuse(FieldId id, const char *text, Error *error) {
    const Field *field = &FIELDS[id];
    char allowed[FIELD_TEXT_BYTES];
    char found[TEXT_EXCERPT_BYTES];
    char hint[FIELD_TEXT_BYTES] = "";
    int64_t number = 0;
    const bool is_number = text_parse_fixed(text, 0, &number, NULL);
    if (field->kind == FIELD_KIND_VERSION && is_number && number > field->range.high) {
        return error_set(error,
                         "%s %s is newer than this release knows (at most %d); update Tempolane to "
                         "open this level",
                         field->path, text_excerpt(found, text), (int)field->range.high);
    }
    if (field->kind == FIELD_KIND_CHOICE) {
        text_suggest(hint, sizeof hint, text, field->names, (int32_t)field->range.high + 1);
    } else if (field->kind == FIELD_KIND_MILLI && strchr(text, ',') != NULL) {
        text_copy(hint, sizeof hint, " (write decimals with a point)");
    }
    const char *quote = is_number ? "" : "\"";
    return error_set(error, "%s must be %s, not %s%s%s%s", field->path, field_allowed(id, allowed),
                     quote, text_excerpt(found, text), quote, hint);
}

static bool parse_text(Template *template, FieldId id, const char *text, bool *exact) {
    char name[TEMPLATE_NAME_BYTES] = "";
    if (!text_copy_safe(name, sizeof name, text)) {
        return false;
    }
    *exact = strcmp(name, text) == 0;
    memcpy((char *)template + FIELDS[id].offset, name, sizeof name);
    return true;
}

static bool parse_value(FieldId id, const char *text, int64_t *value, bool *exact) {
    const Field *field = &FIELDS[id];
    if (field->kind == FIELD_KIND_CHOICE) {
        *value = text_find_word(text, field->names, (int32_t)field->range.high + 1);
        return *value >= 0;
    }
    return text_parse_fixed_trimmed(text, decimals_of(id), value, exact) &&
           (*exact || field->kind == FIELD_KIND_MILLI) && *value >= field->range.low &&
           *value <= field->range.high;
}

bool field_parse(Template *template, FieldId id, const char *text, bool *adjusted, Error *error) {
    int64_t value = 0;
    bool exact = true;
    if (FIELDS[id].kind == FIELD_KIND_TEXT ? !parse_text(template, id, text, &exact)
                                           : !parse_value(id, text, &value, &exact)) {
        return refuse(id, text, error);
    }
    field_set(template, id, value);
    if (adjusted != NULL) {
        *adjusted = !exact;
    }
    return true;
}

int32_t field_gene_count(FieldId id) {
    const FieldRange search = FIELDS[id].search;
    return search.step == 0 ? 0 : (int32_t)((search.high - search.low) / search.step) + 1;
}

static int32_t nearest_goal(Goal goal) {
    if (goal.kind >= GOAL_CHUNKS) {
        goal = (Goal){GOAL_DISTANCE, DEFAULT_GOAL_BEATS};
    }
    int32_t nearest = 0;
    int32_t least = INT32_MAX;
    for (int32_t i = 0; i < SEARCH_GOAL_COUNT; i++) {
        const int32_t gap = abs(SEARCH_GOALS[i].amount - goal.amount);
        if (SEARCH_GOALS[i].kind == goal.kind && gap < least) {
            nearest = i;
            least = gap;
        }
    }
    return nearest;
}

int32_t field_gene_get(const Template *template, FieldId id) {
    const FieldRange search = FIELDS[id].search;
    if (id == FIELD_GOAL_KIND) {
        return nearest_goal(template->goal);
    }
    const int64_t above = clamp_i64(field_get(template, id), search.low, search.high) - search.low;
    return search.step == 0 ? 0 : (int32_t)((above + search.step / 2) / search.step);
}

void field_gene_set(Template *template, FieldId id, int32_t gene) {
    const int32_t count = field_gene_count(id);
    gene = clamp_i32(gene, 0, count - 1);
    if (id == FIELD_GOAL_KIND) {
        template->goal = SEARCH_GOALS[gene];
    } else if (count > 0) {
        field_set(template, id, FIELDS[id].search.low + gene * FIELDS[id].search.step);
    }
}
