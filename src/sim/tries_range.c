#include "sim/tries_range.h"

#include <math.h>
#include <stdio.h>

#include "base/number.h"
#include "sim/tries_text.h"

SkillPanel skill_panel_new(KeyTiming timing) {
    SkillPanel panel;
    for (Skill skill = 0; skill < SKILL_COUNT; skill++) {
        const Player player = player_built_in(skill);
        panel.by_skill[skill] = evaluator_new(&player, timing);
    }
    return panel;
}

void skill_panel_free(SkillPanel *panel) {
    for (Skill skill = 0; skill < SKILL_COUNT; skill++) {
        evaluator_free(panel->by_skill[skill]);
        panel->by_skill[skill] = NULL;
    }
}

TriesRange skill_panel_rate(const SkillPanel *panel, const Template *level) {
    TriesRange range;
    for (Skill skill = 0; skill < SKILL_COUNT; skill++) {
        range.by_skill[skill] = evaluator_level(panel->by_skill[skill], level);
    }
    return range;
}

const char *tries_range_text(const TriesRange *range, char out[TRIES_RANGE_BYTES]) {
    char novice[TRIES_TEXT_BYTES];
    char skilled[TRIES_TEXT_BYTES];
    snprintf(out, TRIES_RANGE_BYTES, "novice %s, skilled %s",
             tries_number(range->by_skill[SKILL_NOVICE].tries, novice),
             tries_number(range->by_skill[SKILL_SKILLED].tries, skilled));
    return out;
}

double tries_bar_share(double tries) {
    return clamp_double(log10(fmax(1, tries)) / 2, 0, 1);
}
