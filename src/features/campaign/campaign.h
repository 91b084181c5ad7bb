/* The campaign: the shipped pack of that name, as six worlds that stars open. */
#ifndef FEATURES_CAMPAIGN_CAMPAIGN_H
#define FEATURES_CAMPAIGN_CAMPAIGN_H

#include "store/library.h"
#include "ui/app.h"

void campaign_show(App *app);
/* Whether the entry is that pack, or one of its levels. */
bool campaign_owns(const LibraryEntry *entry);

#endif
