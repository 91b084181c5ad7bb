#include "game/level/field.h"

/* Files store these names, so none may ever change. */
static const char *const SELECTIONS[SELECTION_COUNT] = {"probability", "difficulty", "rhythm",
                                                        "random"};
static const char *const GOAL_KINDS[GOAL_KIND_COUNT] = {"distance", "jumps",  "ducks", "dodges",
                                                        "coins",    "chunks", "auto",  "seconds"};
static const char *const ENVIRONMENTS[ENVIRONMENT_COUNT] = {"mountains", "forest", "desert",
                                                            "city",      "coast",  "space"};
static const char *const PALETTES[PALETTE_COUNT] = {"dusk",  "dawn", "neon", "moss",
                                                    "ember", "ice",  "candy"};
static const char *const CURVES[CURVE_COUNT] = {
    "straight", "left", "right", "winding", "rolling", "uphill", "downhill", "slalom", "coaster"};
static const char *const DRUMS[DRUMS_COUNT] = {"pulse",   "rock",   "disco",
                                               "shuffle", "breaks", "samba"};

const char *const SECTION_KEYS[SECTION_COUNT] = {"",     "verse", "chorus",  "weights",
                                                 "goal", "look",  "physics", "music"};

/* Five lengths of each kind, from about 6 obstacles to about 36. */
const Goal SEARCH_GOALS[SEARCH_GOAL_COUNT] = {
    {GOAL_DISTANCE, 25},  {GOAL_DISTANCE, 40}, {GOAL_DISTANCE, 60}, {GOAL_DISTANCE, 80},
    {GOAL_DISTANCE, 105}, {GOAL_JUMPS, 3},     {GOAL_JUMPS, 5},     {GOAL_JUMPS, 8},
    {GOAL_JUMPS, 11},     {GOAL_JUMPS, 15},    {GOAL_DUCKS, 3},     {GOAL_DUCKS, 5},
    {GOAL_DUCKS, 7},      {GOAL_DUCKS, 9},     {GOAL_DUCKS, 12},    {GOAL_DODGES, 2},
    {GOAL_DODGES, 4},     {GOAL_DODGES, 6},    {GOAL_DODGES, 8},    {GOAL_DODGES, 10},
    {GOAL_COINS, 6},      {GOAL_COINS, 10},    {GOAL_COINS, 15},    {GOAL_COINS, 20},
    {GOAL_COINS, 25},
};

#define AT(member) .offset = offsetof(Template, member)
#define CHOICE(list, count, searched)                                                              \
    .kind = FIELD_KIND_CHOICE, .names = (list), .range = {0, (count)-1, 1},                        \
    .search = {0, (searched)-1, 1}
#define WEIGHT(action, key, title, what)                                                           \
    [FIELD_WEIGHT + (action)] = {"weights." key,                                                   \
                                 title,                                                            \
                                 "How often " what " is drawn, against the other weights.",        \
                                 SECTION_WEIGHTS,                                                  \
                                 FIELD_KIND_MILLI,                                                 \
                                 .range = {0, 100000, 250},                                        \
                                 AT(weights_milli[action])}

const Field FIELDS[FIELD_COUNT] = {
    [FIELD_FORMAT] = {"format", "Format", "The version of the file format.", SECTION_TOP,
                      FIELD_KIND_VERSION, .range = {1, TEMPLATE_FORMAT, 1}, AT(format)},
    [FIELD_GENERATOR] = {"generator", "Generator",
                         "The version of the generator that turns the seed into a level.",
                         SECTION_TOP, FIELD_KIND_VERSION, .range = {1, GENERATOR_VERSION, 1},
                         AT(generator)},
    [FIELD_NAME] = {"name", "Name",
                    "The title that players see. Without one, the file name is shown.", SECTION_TOP,
                    FIELD_KIND_TEXT, .is_decoration = true, AT(name)},
    [FIELD_AUTHOR] = {"author", "Author", "Who made the level.", SECTION_TOP, FIELD_KIND_TEXT,
                      .first_format = 2, .is_decoration = true, AT(author)},
    [FIELD_DESCRIPTION] = {"description", "Description",
                           "One line for players, shown in the list of a pack's levels.",
                           SECTION_TOP, FIELD_KIND_TEXT, .first_format = 2, .is_decoration = true,
                           AT(description)},
    [FIELD_WORLD] = {"world", "World",
                     "In a pack, the name of a group of levels that starts with this one.",
                     SECTION_TOP, FIELD_KIND_TEXT, .first_format = 2, .is_decoration = true,
                     AT(world)},
    [FIELD_SEED] = {"seed", "Seed", "Picks one of the levels that the other fields describe.",
                    SECTION_TOP, FIELD_KIND_WHOLE, .range = {0, UINT32_MAX, 1},
                    .search = {0, 10000, 1}, AT(seed)},
    [FIELD_BPM] = {"bpm", "Tempo", "Beats per minute at the start.", SECTION_TOP, FIELD_KIND_MILLI,
                   .range = {40000, BPM_MAX_MILLI, 2000}, .search = {60000, 140000, 2000},
                   AT(bpm_milli)},
    [FIELD_BPM_INCREASE] = {"bpm_increase", "Speed-up",
                            "Beats per minute added by each obstacle passed, up to 200 BPM.",
                            SECTION_TOP, FIELD_KIND_MILLI, .range = {0, 10000, 50},
                            .search = {400, 1000, 5}, AT(bpm_increase_milli)},
    [FIELD_BAR_BEATS] = {"beats_per_bar", "Beats per bar",
                         "The bar of the drums and of the editor's ruler. It moves no note.",
                         SECTION_TOP, FIELD_KIND_WHOLE, .range = {2, LEVEL_MAX_BAR_BEATS, 1},
                         .first_format = 2, .is_decoration = true, AT(bar_beats)},
    [FIELD_REST] = {"rest", "Rest", "Empty beats after each chunk that gives no rest of its own.",
                    SECTION_TOP, FIELD_KIND_MILLI, .range = {0, 64000, 1000}, .first_format = 2,
                    AT(rest_milli)},
    [FIELD_LIVES] = {"lives", "Lives",
                     "How many hits end an attempt. Each checkpoint gives them back.", SECTION_TOP,
                     FIELD_KIND_WHOLE, .range = {1, LEVEL_MAX_LIVES, 1}, .first_format = 2,
                     AT(lives)},
    [FIELD_DENSITY] = {"density", "Density", "Generated notes in each beat, on average.",
                       SECTION_TOP, FIELD_KIND_MILLI, .range = {250, 2000, 50},
                       .search = {250, 1750, 50}, .first_format = 2, AT(density_milli)},
    [FIELD_SYNCOPATION] =
        {"syncopation", "Syncopation",
         "How often a generated bar stresses the off-beats. Above 0.4 it adds triplets.",
         SECTION_TOP, FIELD_KIND_MILLI, .range = {0, 1000, 50}, .search = {0, 800, 50},
         .first_format = 2, AT(syncopation_milli)},
    [FIELD_SURPRISE] = {"surprise", "Surprise",
                        "How often a generated phrase departs from the one that it repeats.",
                        SECTION_TOP, FIELD_KIND_MILLI, .range = {0, 1000, 50},
                        .search = {0, 800, 50}, .first_format = 2, AT(surprise_milli)},
    [FIELD_VERSE_SIZE] =
        {"verse.size", "Verse size",
         "Half the moves in a verse's theme; in format 1, notes that open a chunk.", SECTION_VERSE,
         FIELD_KIND_WHOLE, .range = {1, CHUNK_MAX_NOTES - 1, 1}, .search = {2, 3, 1},
         AT(verse.size)},
    [FIELD_VERSE_EXTEND] = {"verse.extend", "Verse growth",
                            "The chance that the verse gains a note in each new chunk.",
                            SECTION_VERSE, FIELD_KIND_MILLI, .range = {0, 1000, 20},
                            .search = {100, 300, 5}, AT(verse.extend_milli)},
    [FIELD_CHORUS_SIZE] = {"chorus.size", "Chorus size",
                           "Half the moves in a drop's theme; in format 1, notes after the verse.",
                           SECTION_CHORUS, FIELD_KIND_WHOLE, .range = {1, CHUNK_MAX_NOTES - 1, 1},
                           .search = {2, 6, 1}, AT(chorus.size)},
    [FIELD_CHORUS_EXTEND] = {"chorus.extend", "Chorus growth",
                             "The chance that the chorus gains a note in each new chunk.",
                             SECTION_CHORUS, FIELD_KIND_MILLI, .range = {0, 1000, 20},
                             .search = {300, 600, 5}, AT(chorus.extend_milli)},
    [FIELD_SELECTION] = {"selection", "Selection",
                         "How notes are picked: by weight, to a pair target, in motifs or evenly.",
                         SECTION_TOP, CHOICE(SELECTIONS, SELECTION_COUNT, SELECTION_RANDOM),
                         AT(selection)},
    [FIELD_PAIR_TARGET] = {"pair_target", "Pair target",
                           "How hard neighbouring notes are under the difficulty selection.",
                           SECTION_TOP, FIELD_KIND_MILLI, .range = {0, 1000, 50},
                           AT(pair_target_milli)},
    WEIGHT(ACTION_NONE, "none", "Empty beat", "an empty beat"),
    WEIGHT(ACTION_LEFT, "left", "Left", "a dodge to the left"),
    WEIGHT(ACTION_RIGHT, "right", "Right", "a dodge to the right"),
    WEIGHT(ACTION_SHORT_JUMP, "short-jump", "Short jump", "a short jump"),
    WEIGHT(ACTION_MEDIUM_JUMP, "medium-jump", "Medium jump", "a medium jump"),
    WEIGHT(ACTION_LONG_JUMP, "long-jump", "Long jump", "a long jump"),
    WEIGHT(ACTION_HIGH_JUMP, "high-jump", "High jump", "a high jump"),
    WEIGHT(ACTION_SHORT_DUCK, "short-duck", "Short duck", "a short duck"),
    WEIGHT(ACTION_MEDIUM_DUCK, "medium-duck", "Medium duck", "a medium duck"),
    WEIGHT(ACTION_LONG_DUCK, "long-duck", "Long duck", "a long duck"),
    [FIELD_GOAL_KIND] = {"goal.kind", "Goal",
                         "What ends the level. Auto ends it after the hand-written chunks, if any.",
                         SECTION_GOAL, CHOICE(GOAL_KINDS, GOAL_KIND_COUNT, SEARCH_GOAL_COUNT),
                         AT(goal.kind)},
    [FIELD_GOAL_AMOUNT] =
        {"goal.amount", "Goal amount",
         "How many beats, jumps, ducks, dodges, coins, chunks or seconds the goal takes.",
         SECTION_GOAL, FIELD_KIND_WHOLE, .range = {1, 100000, 1}, AT(goal.amount)},
    [FIELD_ENVIRONMENT] = {"look.environment", "Scenery", "What stands beside the track.",
                           SECTION_LOOK, CHOICE(ENVIRONMENTS, ENVIRONMENT_COUNT, ENVIRONMENT_COUNT),
                           .is_decoration = true, AT(look.environment)},
    [FIELD_PALETTE] = {"look.palette", "Palette",
                       "The colours of the sky, the ground and the obstacles.", SECTION_LOOK,
                       CHOICE(PALETTES, PALETTE_COUNT, PALETTE_COUNT), .is_decoration = true,
                       AT(look.palette)},
    [FIELD_CURVE] = {"look.curve", "Curve", "How the track seems to bend. It changes no timing.",
                     SECTION_LOOK, CHOICE(CURVES, CURVE_COUNT, CURVE_COUNT), .is_decoration = true,
                     AT(look.curve)},
    [FIELD_DRUMS] = {"look.drums", "Drums", "The beat pattern.", SECTION_LOOK,
                     CHOICE(DRUMS, DRUMS_COUNT, DRUMS_COUNT), .is_decoration = true,
                     AT(look.drums)},
    [FIELD_JUMP_HEIGHT] = {"physics.jump_height", "Jump height",
                           "How high a held jump goes, in blocks. A high jump needs about 2.1.",
                           SECTION_PHYSICS, FIELD_KIND_MILLI, .range = {1500, 3000, 100},
                           .first_format = 2, AT(physics.jump_height_milli)},
    [FIELD_JUMP_LENGTH] = {"physics.jump_length", "Jump length",
                           "The most beats for which a jump can be held.", SECTION_PHYSICS,
                           FIELD_KIND_MILLI, .range = {500, 3000, 250}, .first_format = 2,
                           AT(physics.jump_length_milli)},
    [FIELD_DUCK_LIMIT] = {"physics.duck_limit", "Duck limit",
                          "The most beats for which a duck can be held.", SECTION_PHYSICS,
                          FIELD_KIND_MILLI, .range = {500, 8000, 250}, .first_format = 2,
                          AT(physics.duck_limit_milli)},
    [FIELD_MUSIC_FILE] = {"music.file", "Music file",
                          "The song to play, by its path from the template's folder.",
                          SECTION_MUSIC, FIELD_KIND_TEXT, .first_format = 2, .is_decoration = true,
                          AT(music.file)},
    [FIELD_MUSIC_OFFSET] = {"music.offset_ms", "Music offset",
                            "The time in the song at which the first chunk starts, in ms.",
                            SECTION_MUSIC, FIELD_KIND_WHOLE, .range = {-3600000, 3600000, 10},
                            .first_format = 2, .is_decoration = true, AT(music.offset_ms)},
};
