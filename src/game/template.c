#include "game/template.h"

#include <stdlib.h>

#include "base/memory.h"

Template template_default(void) {
    Template template = {
        .generator = GENERATOR_VERSION,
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
    return copy;
}

void template_free(Template *template) {
    free(template->chunks);
    template->chunks = NULL;
    template->chunk_count = 0;
}
