/* One remote player's visit, from the door to the farewell. */
#ifndef FEATURES_HOST_VISIT_H
#define FEATURES_HOST_VISIT_H

#include "features/host/limits.h"

Status visit_serve(const Invocation *call, const HostLimits *limits);

#endif
