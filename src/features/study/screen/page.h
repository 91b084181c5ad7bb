/* A page of text that ends in a decision. */
#ifndef FEATURES_STUDY_SCREEN_PAGE_H
#define FEATURES_STUDY_SCREEN_PAGE_H

#include "ui/app.h"
#include "ui/keys.h"

/* Returns the id of the key that was pressed, or -1. */
int32_t page_ask(App *app, const char *title, const char *text, KeyTable keys);

#endif
