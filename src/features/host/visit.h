/* Serves one remote player's connection, from its start to its end. */
#ifndef FEATURES_HOST_VISIT_H
#define FEATURES_HOST_VISIT_H

#include "features/host/limits.h"

Status visit_serve(const Invocation *call, const HostLimits *limits);

#endif
