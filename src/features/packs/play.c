#include <stdio.h>
#include <stdlib.h>

#include "features/packs/packs.h"
#include "features/packs/place.h"
#include "sim/forecast.h"
#include "ui/results.h"
#include "ui/services.h"
#include "ui/widget/picker.h"
#include "view/badge.h"

int32_t packs_place(const App *app, const Pack *pack) {
    return place_load(app->profile->db, app->profile->account.id, pack);
}

const char *packs_note(const App *app, const Pack *pack, char out[PACKS_NOTE_BYTES]) {
    const int32_t place = packs_place(app, pack);
    if (place == pack->level_count) {
        snprintf(out, PACKS_NOTE_BYTES, "done");
    } else {
        snprintf(out, PACKS_NOTE_BYTES, "%d/%d", (int)place, (int)pack->level_count);
    }
    return out;
}

int32_t packs_level_to_play(const App *app, const Pack *pack) {
    return packs_place(app, pack) % pack->level_count;
}

void packs_note_win(const App *app, const Pack *pack, int32_t index) {
    place_note_win(app->profile->db, app->profile->account.id, pack, index);
}

static ResultsChoice play_level(App *app, const Pack *pack, int32_t index) {
    Error problem;
    if (!forecast_is_playable(&pack->levels[index], &problem)) {
        app_notice(app, TONE_BAD, "Level %d cannot be played: %s", (int)index + 1, problem.message);
        return RESULTS_BACK;
    }
    char title[TEMPLATE_NAME_BYTES + 32];
    snprintf(title, sizeof title, "%d/%d %s", (int)index + 1, (int)pack->level_count,
             pack->levels[index].name);
    Results results;
    results_play_spec(app, &(PlaySpec){.start.level = &pack->levels[index], .title = title},
                      &results);
    const bool is_won = results.result.end == PLAY_WON;
    const bool is_last = index == pack->level_count - 1;
    if (is_won) {
        packs_note_win(app, pack, index);
    }
    if (is_won && is_last) {
        app_notice(app, TONE_GOOD, "That was the last level of %s.", pack->name);
    }
    return results.result.end == PLAY_LEFT ? RESULTS_BACK : results_show(app, &results, !is_last);
}

/* Returns the index of the level at which the player stopped. */
static int32_t play_from(App *app, const Pack *pack, int32_t index) {
    ResultsChoice choice = RESULTS_AGAIN;
    while (choice != RESULTS_BACK && !app->is_leaving) {
        choice = play_level(app, pack, index);
        index += choice == RESULTS_NEXT;
    }
    return index;
}

void packs_play(App *app, const Pack *pack) {
    play_from(app, pack, packs_level_to_play(app, pack));
}

typedef struct {
    char name[2 * TEMPLATE_NAME_BYTES + 16];
    char note[PACKS_NOTE_BYTES];
    Error problem;
} Line;

static PickerItem describe(App *app, const Pack *pack, int32_t index, Line *line) {
    const Template *level = &pack->levels[index];
    const bool is_playable = forecast_is_playable(level, &line->problem);
    const Grade best = is_playable ? APP_SERVICES.best_grade(app, level) : (Grade){0};
    snprintf(line->name, sizeof line->name, "#%d %s%s%s", (int)index + 1, level->world,
             level->world[0] != '\0' ? ": " : "", level->name);
    if (!is_playable) {
        snprintf(line->note, sizeof line->note, "broken");
    } else if (index == packs_place(app, pack)) {
        snprintf(line->note, sizeof line->note, "next");
    } else {
        badge_text(best, line->note);
    }
    return (PickerItem){.name = line->name,
                        .note = line->note,
                        .level = is_playable ? level : NULL,
                        .problem = line->problem.message};
}

void packs_show(App *app, const Pack *pack) {
    static const KeyAction KEYS[] = {{0, "Enter Space p", "play", "Play on from this level"}};
    const size_t count = (size_t)pack->level_count;
    Line *lines = memory_new(count, sizeof *lines);
    PickerItem *items = memory_new(count, sizeof *items);
    const char **details = memory_new(count, sizeof *details);
    Buffer title = {0};
    buffer_printf(&title, "%s%s%s", pack->name, pack->author[0] != '\0' ? ", by " : "",
                  pack->author);
    Picker picker = {.title = buffer_text(&title),
                     .items = items,
                     .details = details,
                     .count = pack->level_count,
                     .keys = KEY_TABLE(KEYS),
                     .is_for_players = true,
                     .selected = packs_level_to_play(app, pack)};
    while (!app->is_leaving) {
        for (int32_t i = 0; i < pack->level_count; i++) {
            items[i] = describe(app, pack, i, &lines[i]);
            const char *own = pack->levels[i].description;
            details[i] = own[0] != '\0' ? own : pack->description;
        }
        if (picker_run(app, &picker) < 0) {
            break;
        }
        const int32_t stopped_at = play_from(app, pack, picker.selected);
        const int32_t next = packs_level_to_play(app, pack);
        picker.selected = next == stopped_at + 1 ? next : stopped_at;
    }
    buffer_free(&title);
    free(details);
    free(items);
    free(lines);
}
