#include "features/campaign/worlds.h"

const World WORLDS[WORLD_COUNT] = {
    {"Foothills",
     0,
     {"Dodge left or right as the strip reaches your feet.", "Tap jump for each hurdle.",
      "Tap duck for each bar.", "All three moves, and the tempo rises with the sun."}},
    {"Forest",
     5,
     {"Hold the jump for a beat, to the end of its tail.",
      "Hold the duck for one beat, or for two.",
      "High fences and long leaps: hold until you are over.",
      "Every hold, one after another, to the clearing."}},
    {"Coast",
     11,
     {"Some notes fall between the beats.", "Notes come in quick pairs.",
      "The beat swings: long, short, long, short.",
      "Three, three, two: the rhythm of the parade."}},
    {"Desert",
     18,
     {"Two ways through: pick a side, then come back.", "Walls that move. Watch where they stop.",
      "The floor falls away, and stays gone for a bar.",
      "In through the traps, and out again at a run."}},
    {"City",
     26,
     {"The tempo changes from street to street.", "Every phrase comes back mirrored.",
      "Bursts and silences: count through the gaps.", "A chase that does not slow down."}},
    {"Space",
     34,
     {"Holds that lead straight into holds.", "Three beats to the bar.", "Five beats to the bar.",
      "Every world again, faster and faster."}},
};

int32_t campaign_stars(const CampaignProgress *progress) {
    int32_t stars = 0;
    for (int32_t level = 0; level < CAMPAIGN_LEVELS; level++) {
        stars += progress->grades[level].stars;
    }
    return stars;
}

bool campaign_level_is_open(const CampaignProgress *progress, int32_t level) {
    if (progress->grades[level].stars > 0) {
        return true;
    }
    return campaign_stars(progress) >= WORLDS[level / WORLD_LEVELS].stars_to_open &&
           (level % WORLD_LEVELS == 0 || progress->grades[level - 1].stars > 0);
}

int32_t campaign_level_to_play(const CampaignProgress *progress) {
    int32_t best = 0;
    for (int32_t level = 1; level < CAMPAIGN_LEVELS; level++) {
        if (campaign_level_is_open(progress, level) &&
            progress->grades[level].stars < progress->grades[best].stars) {
            best = level;
        }
    }
    return best;
}
