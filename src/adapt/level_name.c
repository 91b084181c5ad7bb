#include "adapt/level_name.h"

#include <stdio.h>

enum { WORDS = 6, GENTLE_BPM_MILLI = 72000, RAPID_BPM_MILLI = 120000 };

typedef enum {
    MOOD_JUMPS,
    MOOD_DUCKS,
    MOOD_DODGES,
    MOOD_COINS,
    MOOD_GENTLE,
    MOOD_RAPID,
    MOOD_MIXED,
    MOOD_COUNT
} Mood;

static const char *const MOODS[MOOD_COUNT][WORDS] = {
    [MOOD_JUMPS] = {"Leaping", "Soaring", "Airborne", "Bounding", "Skyward", "Vaulting"},
    [MOOD_DUCKS] = {"Low", "Sunken", "Crouching", "Hollow", "Hidden", "Stooping"},
    [MOOD_DODGES] = {"Zigzag", "Crooked", "Swerving", "Tangled", "Weaving", "Twisted"},
    [MOOD_COINS] = {"Golden", "Gilded", "Glittering", "Lucky", "Copper", "Silver"},
    [MOOD_GENTLE] = {"Quiet", "Drowsy", "Mellow", "Misty", "Moonlit", "Ambling"},
    [MOOD_RAPID] = {"Headlong", "Blazing", "Breakneck", "Roaring", "Runaway", "Thunder"},
    [MOOD_MIXED] = {"Restless", "Wild", "Offbeat", "Echoing", "Rambling", "Fickle"},
};

static const char *const PLACES[ENVIRONMENT_COUNT][WORDS] = {
    [ENVIRONMENT_MOUNTAINS] = {"Ridge", "Summit", "Pass", "Crags", "Glacier", "Peaks"},
    [ENVIRONMENT_FOREST] = {"Grove", "Pines", "Thicket", "Glade", "Woods", "Canopy"},
    [ENVIRONMENT_DESERT] = {"Dunes", "Mesa", "Canyon", "Mirage", "Oasis", "Badlands"},
    [ENVIRONMENT_CITY] = {"Avenue", "Rooftops", "Skyline", "Overpass", "Alley", "Boulevard"},
    [ENVIRONMENT_COAST] = {"Cove", "Shore", "Lagoon", "Breakers", "Harbour", "Boardwalk"},
    [ENVIRONMENT_SPACE] = {"Orbit", "Nebula", "Comet", "Eclipse", "Starway", "Galaxy"},
};

static Mood mood_of(const Template *template, const Tally *tally) {
    const int32_t counts[] = {
        [MOOD_JUMPS] = tally->jumps, [MOOD_DUCKS] = tally->ducks, [MOOD_DODGES] = tally->dodges};
    for (Mood mood = MOOD_JUMPS; mood <= MOOD_DODGES; mood++) {
        if (2 * counts[mood] > tally->rows) {
            return mood;
        }
    }
    if (template->goal.kind == GOAL_COINS) {
        return MOOD_COINS;
    }
    if (template->bpm_milli <= GENTLE_BPM_MILLI) {
        return MOOD_GENTLE;
    }
    return template->bpm_milli >= RAPID_BPM_MILLI ? MOOD_RAPID : MOOD_MIXED;
}

static int32_t another(Rng *rng, uint32_t last, int32_t count) {
    return ((int32_t)last + rng_between(rng, 1, count - 1)) % count;
}

void level_draw_name_and_look(Template *template, const Tally *tally, Look last, Rng *rng) {
    Look *look = &template->look;
    look->environment = (Environment)another(rng, last.environment, ENVIRONMENT_COUNT);
    look->palette = (Palette)another(rng, last.palette, PALETTE_COUNT);
    look->curve = (Curve)another(rng, last.curve, CURVE_COUNT);
    look->drums = (Drums)another(rng, last.drums, DRUMS_COUNT);
    const char *mood = MOODS[mood_of(template, tally)][rng_below(rng, WORDS)];
    const char *place = PLACES[look->environment][rng_below(rng, WORDS)];
    snprintf(template->name, sizeof template->name, "%s %s", mood, place);
}
