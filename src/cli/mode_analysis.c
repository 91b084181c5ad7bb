#include "cli/mode_analysis.h"

Status mode_analysis_inspect(const Invocation *call, Mode mode, const Subject *subject) {
    (void)subject;
    return cli_usage(call, "%s cannot be inspected yet", mode_ops(mode)->title);
}

Status mode_analysis_simulate(const Invocation *call, Mode mode, const Subject *subject,
                              int32_t runs) {
    (void)subject;
    (void)runs;
    return cli_usage(call, "%s cannot be simulated yet", mode_ops(mode)->title);
}
