#include "game/level/template.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "game/level/field.h"

Template template_default(void) {
    Template template = {
        .format = 1,
        .generator = 1,
        .seed = 1,
        .bpm_milli = 60000,
        .bpm_increase_milli = 400,
        .verse = {2, 100},
        .chorus = {2, 300},
        .pair_target_milli = 500,
        .goal = {GOAL_UNSET, 0},
    };
    for (int32_t action = 0; action < ACTION_COUNT; action++) {
        template.weights_milli[action] = 1000;
    }
    return template;
}

Template template_copy(const Template *template) {
    Template copy = *template;
    copy.chunks =
        template->chunk_count == 0
            ? NULL
            : memory_copy(template->chunks, (size_t)copy.chunk_count, sizeof *copy.chunks);
    copy.kept_count = 0;
    copy.kept_texts = NULL;
    for (int32_t i = 0; i < template->kept_count; i++) {
        template_keep(&copy, memory_copy_text(template->kept_texts[i]));
    }
    return copy;
}

void template_free(Template *template) {
    free(template->chunks);
    template->chunks = NULL;
    template->chunk_count = 0;
    for (int32_t i = 0; i < template->kept_count; i++) {
        free(template->kept_texts[i]);
    }
    free(template->kept_texts);
    template->kept_texts = NULL;
    template->kept_count = 0;
    memset(template->kept, 0, sizeof template->kept);
}

Physics template_physics(const Template *template) {
    static const RulesId FORMAT_RULES[] = {[1] = RULES_1};
    ASSERT_ENTRIES(FORMAT_RULES, TEMPLATE_FORMAT + 1);
    return (Physics){.rules = (uint8_t)FORMAT_RULES[template->format]};
}

bool goal_counts(GoalKind goal, Action action) {
    const GameKey key = ACTIONS[action].key;
    return (goal == GOAL_JUMPS && key == GAME_KEY_JUMP) ||
           (goal == GOAL_DUCKS && key == GAME_KEY_DUCK) ||
           (goal == GOAL_DODGES && (key == GAME_KEY_LEFT || key == GAME_KEY_RIGHT));
}

KeptId template_keep(Template *template, char *text) {
    /* The list is full whenever its length is a power of two. */
    size_t count = (size_t) template->kept_count;
    if ((count & (count - 1)) == 0) {
        template->kept_texts =
            memory_reserve(template->kept_texts, &count, count + 1, sizeof(char *));
    }
    template->kept_texts[template->kept_count] = text;
    return ++template->kept_count;
}

const char *template_kept_text(const Template *template, KeptId id) {
    return id > 0 && id <= template->kept_count ? template->kept_texts[id - 1] : "";
}

static bool same_kept(const Template *a, KeptId in_a, const Template *b, KeptId in_b) {
    return strcmp(template_kept_text(a, in_a), template_kept_text(b, in_b)) == 0;
}

static bool same_note(const Note *a, const Note *b) {
    return a->is_row == b->is_row &&
           (a->is_row ? memcmp(a->lanes, b->lanes, sizeof a->lanes) == 0 : a->action == b->action);
}

static bool same_chunk(const Template *a, const Template *b, int32_t index) {
    const WrittenChunk *in_a = &a->chunks[index];
    const WrittenChunk *in_b = &b->chunks[index];
    bool same = in_a->note_count == in_b->note_count && same_kept(a, in_a->kept, b, in_b->kept);
    for (int32_t i = 0; same && i < in_a->note_count; i++) {
        same = same_note(&in_a->notes[i], &in_b->notes[i]) &&
               same_kept(a, in_a->notes[i].kept, b, in_b->notes[i].kept);
    }
    return same;
}

bool template_equal(const Template *a, const Template *b) {
    bool same = strcmp(a->name, b->name) == 0 && a->chunk_count == b->chunk_count;
    for (FieldId id = 0; same && id < FIELD_COUNT; id++) {
        same = field_get(a, id) == field_get(b, id);
    }
    for (Section section = 0; same && section < SECTION_COUNT; section++) {
        same = same_kept(a, a->kept[section], b, b->kept[section]);
    }
    for (int32_t i = 0; same && i < a->chunk_count; i++) {
        same = same_chunk(a, b, i);
    }
    return same;
}
