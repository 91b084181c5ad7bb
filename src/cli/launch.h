/* Takes a command onto the screen, and back. */
#ifndef CLI_LAUNCH_H
#define CLI_LAUNCH_H

#include "cli/command.h"
#include "ui/app.h"

AppOptions launch_options(const Invocation *call);
/* NULL, having printed why, if there is no terminal to use. */
App *launch_open(const AppOptions *options);
/* Gives the terminal back, prints what the user has not been told yet, and frees the app. */
Status launch_close(App *app);

#endif
