/* Shows each key as the terminal sends it, and the hold that the game makes of it. */
#ifndef UI_KEY_TEST_H
#define UI_KEY_TEST_H

#include "ui/app.h"

void key_test_show(App *app);

#endif
