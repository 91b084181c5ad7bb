/* Chooses the level that a profile is to play, and loads the shipped levels that it starts from. */
#include "features/adaptive/next.h"

#include <stdio.h>
#include <string.h>

#include "base/rng.h"
#include "base/text.h"
#include "features/adaptive/adaptive.h"
#include "store/library.h"
#include "store/template_file.h"

enum { FALLBACK_BPM_MILLI = 60000 };
/* The obstacles of about three levels of the campaign. The lessons alone give far fewer. */
enum { RECORDS_TO_KNOW_A_PLAYER = 80 };

/* Returns the share of attempts that the player is predicted to lose. */
static double predict(const Profile *profile, KeyTiming timing, const Template *level) {
    const Player player = player_recorded(&profile->records);
    Evaluator *evaluator = evaluator_new(&player, timing);
    const double tries = evaluator_level(evaluator, level).tries;
    evaluator_free(evaluator);
    return tries_share_lost(tries);
}

/* The game is still playable where the shipped levels were not installed. */
Template next_first_level(const Paths *paths) {
    Paths shipped_only = *paths;
    shipped_only.data[0] = '\0';
    Library library = {0};
    library_list(&shipped_only, &library, NULL);
    Template level;
    if (library.count == 0 || !library_open(&library.entries[0], &level, NULL, NULL)) {
        level = template_default();
        level.bpm_milli = FALLBACK_BPM_MILLI;
        text_copy(level.name, sizeof level.name, "Warm-up");
    }
    library_free(&library);
    return level;
}

void next_begin(Profile *profile, const Paths *paths, KeyTiming timing) {
    Template level = next_first_level(paths);
    profile_add_adaptive_level(profile, &level, predict(profile, timing, &level), true);
    template_free(&level);
}

static uint64_t mix_text(uint64_t seed, const char *text) {
    for (; *text != '\0'; text++) {
        seed = rng_hash(seed + (unsigned char)*text);
    }
    return seed;
}

/* The seed is the profile's own, so that a level that could not be saved is found again. */
NextLevelWish next_wish(const Profile *profile, KeyTiming timing) {
    const AdaptiveLevel *last = &profile->adaptive_level;
    return (NextLevelWish){
        .player = player_recorded(&profile->records),
        .timing = timing,
        .number = last->number + 1,
        .last = &last->level,
        .last_target_milli = last->target_milli,
        .target_milli = adaptive_level_target_milli(last),
        .seed = mix_text(mix_text((uint64_t)last->number, last->level_key), profile->account.name),
    };
}

bool next_knows_player(const Profile *profile) {
    return record_book_count(&profile->records) >= RECORDS_TO_KNOW_A_PLAYER;
}

NextLevelWish next_first_wish(const Profile *profile, const Template *first, KeyTiming timing) {
    NextLevelWish wish = next_wish(profile, timing);
    wish.last = first;
    /* A target that has risen asks for a higher tempo. */
    wish.last_target_milli = 0;
    return wish;
}

const Template *next_settle(Profile *profile, const Paths *paths, KeyTiming timing) {
    if (profile->adaptive_level.number == 0) {
        next_begin(profile, paths, timing);
    }
    if (!adaptive_level_is_open(&profile->adaptive_level)) {
        const NextLevelWish wish = next_wish(profile, timing);
        NextLevelResult found = next_level_find(&wish);
        profile_add_adaptive_level(profile, &found.template, found.predicted, found.reached);
        template_free(&found.template);
    }
    return &profile->adaptive_level.level;
}

/* Level N is the file whose name starts with "N-". */
static bool load_one(const char *folder, const FileList *files, int32_t number, Template *level,
                     Error *error) {
    char start[16];
    snprintf(start, sizeof start, "%d-", number);
    for (int32_t i = 0; i < files->count; i++) {
        char path[PATH_BYTES];
        if (strncmp(files->names[i], start, strlen(start)) == 0 &&
            paths_join(path, folder, files->names[i])) {
            return template_file_load(path, level, NULL, error);
        }
    }
    return file_error(error, folder, "shipped level %d is missing", number);
}

bool fixed_levels_load(const Paths *paths, Template levels[CAREER_LEVELS], Error *error) {
    FileList files = {0};
    bool ok = file_list(paths->shipped, ".json", &files, error);
    for (int32_t i = 0; i < CAREER_LEVELS; i++) {
        levels[i] = template_default();
        ok = ok && load_one(paths->shipped, &files, i + 1, &levels[i], error);
    }
    file_list_free(&files);
    return ok;
}

void fixed_levels_free(Template levels[CAREER_LEVELS]) {
    for (int32_t i = 0; i < CAREER_LEVELS; i++) {
        template_free(&levels[i]);
    }
}
