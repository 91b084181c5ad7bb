/* What inspect and simulate do with --mode. Both print, and return the status to exit with. */
#ifndef FEATURES_ANALYSIS_MODE_ANALYSIS_H
#define FEATURES_ANALYSIS_MODE_ANALYSIS_H

#include "adapt/mode.h"
#include "cli/subject.h"

Status mode_analysis_inspect(const Invocation *call, Mode mode, const Subject *subject);
/* `runs` is 0 unless --runs was given. */
Status mode_analysis_simulate(const Invocation *call, Mode mode, const Subject *subject,
                              int32_t runs);

#endif
