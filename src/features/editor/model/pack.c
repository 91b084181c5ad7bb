#include "features/editor/model/pack.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/number.h"

/* Each version is a whole copy, so the oldest go once the history holds this many chunks. */
enum { MOST_HISTORY_CHUNKS = 3 * PACK_MOST_CHUNKS };

/* A smaller fall in the tries is within the error of the prediction. */
static const double DIP_SHARE = 0.9;

static void add_version(PackModel *model, Pack pack, int32_t line) {
    model->versions = memory_reserve(model->versions, &model->version_capacity,
                                     model->version_count + 1, sizeof(PackVersion));
    model->current = model->version_count++;
    model->versions[model->current] = (PackVersion){pack, line};
}

static void drop_versions_from(PackModel *model, size_t count) {
    while (model->version_count > count) {
        pack_free(&model->versions[--model->version_count].pack);
    }
}

static void show_current(PackModel *model, int32_t line) {
    const Pack *pack = pack_model_pack(model);
    model->line = min_i32(line, PACK_FIRST_LEVEL_LINE + pack->level_count - 1);
    model->is_dirty = !pack_equal(pack, &model->saved);
}

PackModel *pack_model_new(Pack pack, bool is_saved) {
    PackModel *model = memory_new(1, sizeof *model);
    model->open_level = -1;
    model->saved = is_saved ? pack_copy(&pack) : (Pack){0};
    add_version(model, pack, PACK_FIRST_LEVEL_LINE);
    show_current(model, PACK_FIRST_LEVEL_LINE);
    return model;
}

void pack_model_free(PackModel *model) {
    if (model != NULL) {
        drop_versions_from(model, 0);
        free(model->versions);
        pack_free(&model->saved);
        free(model);
    }
}

static int64_t history_chunks(const PackModel *model) {
    int64_t count = 0;
    for (size_t i = 0; i < model->version_count; i++) {
        const Pack *pack = &model->versions[i].pack;
        for (int32_t level = 0; level < pack->level_count; level++) {
            count += 1 + pack->levels[level].chunk_count;
        }
    }
    return count;
}

bool pack_model_change(PackModel *model, Pack next, int32_t line) {
    if (pack_equal(&next, pack_model_pack(model))) {
        pack_free(&next);
        return false;
    }
    drop_versions_from(model, model->current + 1);
    add_version(model, next, line);
    while (model->current > 1 && history_chunks(model) > MOST_HISTORY_CHUNKS) {
        pack_free(&model->versions[0].pack);
        memmove(model->versions, model->versions + 1, --model->version_count * sizeof(PackVersion));
        model->current--;
    }
    show_current(model, line);
    return true;
}

bool pack_model_step_history(PackModel *model, int32_t by) {
    if (by < 0 ? model->current == 0 : model->current + 1 == model->version_count) {
        return false;
    }
    const size_t later = by < 0 ? model->current-- : ++model->current;
    show_current(model, model->versions[later].line);
    return true;
}

void pack_model_set_saved(PackModel *model) {
    pack_free(&model->saved);
    model->saved = pack_copy(pack_model_pack(model));
    model->is_dirty = false;
}

void pack_model_evaluate(PackModel *model, const Inspector *inspector) {
    const Pack *pack = pack_model_pack(model);
    for (int32_t i = 0; i < pack->level_count; i++) {
        const Template *level = &pack->levels[i];
        LevelFigures *figures = &model->figures[i];
        *figures = (LevelFigures){{.tries = NAN, .minutes = NAN, .seconds = NAN}, NAN, NAN};
        if (template_check(level, NULL, NULL)) {
            figures->summary = evaluator_level(inspector->evaluator, level);
            figures->novice_tries = evaluator_level(inspector->panel[SKILL_NOVICE], level).tries;
            figures->skilled_tries = evaluator_level(inspector->panel[SKILL_SKILLED], level).tries;
        }
    }
}

Pack pack_model_sorted(const PackModel *model) {
    Pack sorted = pack_copy(pack_model_pack(model));
    for (int32_t i = 1; i < sorted.level_count; i++) {
        int32_t place = i;
        for (int32_t earlier = 0; earlier < i; earlier++) {
            place -=
                model->figures[earlier].summary.tries > model->figures[i].summary.tries ? 1 : 0;
        }
        pack_move(&sorted, i, place);
    }
    return sorted;
}

int32_t pack_model_first_dip(const PackModel *model) {
    for (int32_t i = 1; i < pack_model_pack(model)->level_count; i++) {
        const double before = model->figures[i - 1].summary.tries;
        const bool starts_world = pack_model_pack(model)->levels[i].world[0] != '\0';
        if (!starts_world && isfinite(before) &&
            model->figures[i].summary.tries < DIP_SHARE * before) {
            return i;
        }
    }
    return -1;
}
