/* The campaign's worlds, and which of its levels a player's stars have opened. */
#ifndef FEATURES_CAMPAIGN_WORLDS_H
#define FEATURES_CAMPAIGN_WORLDS_H

#include "game/grade.h"

#define CAMPAIGN_NAME "campaign"

enum { WORLD_COUNT = 6, WORLD_LEVELS = 4, CAMPAIGN_LEVELS = WORLD_COUNT * WORLD_LEVELS };

/* The worlds' names are in the pack, each on its first level. */
extern const int32_t STARS_TO_OPEN[WORLD_COUNT];

/* The best grade on each level, in the pack's order. */
typedef struct {
    Grade grades[CAMPAIGN_LEVELS];
} CampaignProgress;

int32_t campaign_stars(const CampaignProgress *progress);
/* A world's first level opens with enough stars, and each other when the one before is won. */
bool campaign_level_is_open(const CampaignProgress *progress, int32_t level);
/* The first open level that is not won; else the first with the fewest stars. */
int32_t campaign_level_to_play(const CampaignProgress *progress);

#endif
