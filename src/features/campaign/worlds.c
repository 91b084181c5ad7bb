#include "features/campaign/worlds.h"

const int32_t STARS_TO_OPEN[WORLD_COUNT] = {0, 5, 11, 18, 26, 34};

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
    return campaign_stars(progress) >= STARS_TO_OPEN[level / WORLD_LEVELS] &&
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
