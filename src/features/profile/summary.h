/* What `tempolane profile` prints. */
#ifndef FEATURES_PROFILE_SUMMARY_H
#define FEATURES_PROFILE_SUMMARY_H

#include "features/profile/store/profile.h"

void profile_summary_text(const Profile *profile, Buffer *out);
void profile_summary_json(const Profile *profile, Buffer *out);

#endif
