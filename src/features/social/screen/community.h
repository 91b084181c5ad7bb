/* The published levels. social.h has the ways in from other features. */
#ifndef FEATURES_SOCIAL_SCREEN_COMMUNITY_H
#define FEATURES_SOCIAL_SCREEN_COMMUNITY_H

#include "ui/app.h"

/* Asks what to look for, and lists the levels that are found. */
void community_search(App *app);

#endif
