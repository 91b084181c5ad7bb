/* One remote player's visit, from the door to the farewell. */
#ifndef CLI_HOST_VISIT_H
#define CLI_HOST_VISIT_H

#include "cli/host/limits.h"

Status visit_serve(const Invocation *call, const HostLimits *limits);

#endif
