/* What `tempolane profile` prints. */
#ifndef CLI_PROFILE_SUMMARY_H
#define CLI_PROFILE_SUMMARY_H

#include "store/profile.h"

void profile_summary_text(const Profile *profile, Buffer *out);
void profile_summary_json(const Profile *profile, Buffer *out);

#endif
