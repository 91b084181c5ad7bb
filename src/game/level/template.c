#include "game/level/template.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"
#include "game/level/field.h"

Template template_of_format(int32_t format) {
    const Rules *rules = &RULES[RULES_2];
    Template template = {
        .format = format,
        .generator = format == 1 ? 1 : 2,
        .seed = 1,
        .bpm_milli = 60000,
        .bpm_increase_milli = format == 1 ? 400 : 0,
        .verse = {2, 100},
        .chorus = {2, 300},
        .pair_target_milli = 500,
        .density_milli = 750,
        .syncopation_milli = 300,
        .surprise_milli = 200,
        .goal = {GOAL_UNSET, 0},
        .bar_beats = TICKS_PER_BAR / TICKS_PER_BEAT,
        .lives = 1,
        .physics = {rules->jump_height, (int32_t)(rules->jump_most_hold / MILLIBEAT),
                    (int32_t)(rules->duck_most_hold / MILLIBEAT)},
    };
    for (int32_t action = 0; action < ACTION_COUNT; action++) {
        template.weights_milli[action] = 1000;
    }
    return template;
}

Template template_default(void) {
    return template_of_format(1);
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
    static const RulesId FORMAT_RULES[] = {[1] = RULES_1, [2] = RULES_2};
    ASSERT_ENTRIES(FORMAT_RULES, TEMPLATE_FORMAT + 1);
    Physics physics = {.rules = (uint8_t)FORMAT_RULES[template->format]};
    const LevelPhysics *own = &template->physics;
    const Rules *rules = rules_of(physics);
    if (field_exists(template, FIELD_JUMP_HEIGHT) &&
        (own->jump_height_milli != rules->jump_height ||
         own->jump_length_milli * MILLIBEAT != rules->jump_most_hold ||
         own->duck_limit_milli * MILLIBEAT != rules->duck_most_hold)) {
        physics.jump_height = (int16_t)own->jump_height_milli;
        physics.jump_most_milli = (int16_t)own->jump_length_milli;
        physics.duck_most_milli = (int16_t)own->duck_limit_milli;
    }
    return physics;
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
    return a->is_row == b->is_row && a->tick == b->tick &&
           (a->is_row ? memcmp(a->lanes, b->lanes, sizeof a->lanes) == 0 : a->action == b->action);
}

static bool same_look(const LookChange *a, const LookChange *b) {
    bool same = true;
    for (int32_t part = 0; same && part < LOOK_PART_COUNT; part++) {
        same = a->is_set[part] == b->is_set[part] &&
               (!a->is_set[part] || a->values[part] == b->values[part]);
    }
    return same;
}

static bool same_settings(const WrittenChunk *a, const WrittenChunk *b) {
    return a->source == b->source && strcmp(a->name, b->name) == 0 &&
           (a->source != CHUNK_SAME || strcmp(a->same, b->same) == 0) &&
           (a->source != CHUNK_GENERATED || a->phrase == b->phrase) && a->ticks == b->ticks &&
           max_i32(1, a->repeat) == max_i32(1, b->repeat) && a->has_rest == b->has_rest &&
           (!a->has_rest || a->rest_ticks == b->rest_ticks) && a->bpm_milli == b->bpm_milli &&
           a->is_checkpoint == b->is_checkpoint && same_look(&a->look, &b->look);
}

bool template_chunk_equal(const Template *a, const WrittenChunk *in_a, const Template *b,
                          const WrittenChunk *in_b) {
    bool same = in_a->note_count == in_b->note_count && in_a->coin_count == in_b->coin_count &&
                same_settings(in_a, in_b) && same_kept(a, in_a->kept, b, in_b->kept) &&
                same_kept(a, in_a->look.kept, b, in_b->look.kept);
    for (int32_t i = 0; same && i < in_a->coin_count; i++) {
        same = in_a->coins[i].tick == in_b->coins[i].tick &&
               in_a->coins[i].lane == in_b->coins[i].lane &&
               same_kept(a, in_a->coins[i].kept, b, in_b->coins[i].kept);
    }
    for (int32_t i = 0; same && i < in_a->note_count; i++) {
        same = same_note(&in_a->notes[i], &in_b->notes[i]) &&
               same_kept(a, in_a->notes[i].kept, b, in_b->notes[i].kept);
    }
    return same;
}

bool template_equal(const Template *a, const Template *b) {
    bool same = a->chunk_count == b->chunk_count;
    for (FieldId id = 0; same && id < FIELD_COUNT; id++) {
        same = field_get(a, id) == field_get(b, id) &&
               strcmp(field_text(a, id), field_text(b, id)) == 0;
    }
    for (Section section = 0; same && section < SECTION_COUNT; section++) {
        same = same_kept(a, a->kept[section], b, b->kept[section]);
    }
    for (int32_t i = 0; same && i < a->chunk_count; i++) {
        same = template_chunk_equal(a, &a->chunks[i], b, &b->chunks[i]);
    }
    return same;
}

int32_t template_find_chunk(const Template *template, const char *name) {
    for (int32_t i = 0; i < template->chunk_count && name[0] != '\0'; i++) {
        if (strcmp(template->chunks[i].name, name) == 0) {
            return i;
        }
    }
    return -1;
}

int32_t template_chunk_origin(const Template *template, int32_t index) {
    for (int32_t links = 0; index >= 0 && template->chunks[index].source == CHUNK_SAME; links++) {
        index = links < CHUNK_MAX_LINKS
                    ? template_find_chunk(template, template->chunks[index].same)
                    : -1;
    }
    return index;
}

int32_t template_played_count(const Template *template) {
    int32_t count = 0;
    for (int32_t i = 0; i < template->chunk_count; i++) {
        count += max_i32(1, template->chunks[i].repeat);
    }
    return count;
}

int32_t template_written_index(const Template *template, int32_t played) {
    for (int32_t i = 0; i < template->chunk_count; i++) {
        played -= max_i32(1, template->chunks[i].repeat);
        if (played < 0) {
            return i;
        }
    }
    return -1;
}

Look look_changed(Look look, const LookChange *change) {
    int32_t parts[LOOK_PART_COUNT] = {(int32_t)look.environment, (int32_t)look.palette,
                                      (int32_t)look.curve, (int32_t)look.drums};
    for (int32_t part = 0; part < LOOK_PART_COUNT; part++) {
        parts[part] = change->is_set[part] ? change->values[part] : parts[part];
    }
    return (Look){(Environment)parts[0], (Palette)parts[1], (Curve)parts[2], (Drums)parts[3]};
}
