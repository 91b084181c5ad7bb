/* A list of levels, with a picture of the selected one and how hard it is. */
#ifndef UI_WIDGET_PICKER_H
#define UI_WIDGET_PICKER_H

#include "ui/app.h"
#include "ui/keys.h"

typedef struct {
    const char *name;
    const char *note;      /* beside the name; may be NULL */
    const Template *level; /* NULL if it would not open */
    const char *problem;   /* then, why */
} PickerItem;

typedef struct {
    const char *title;
    const char *subtitle; /* may be NULL */
    const char *if_empty; /* may be NULL */
    const PickerItem *items;
    const char *const *details; /* for each item, one more line under the facts; may be NULL */
    int32_t count;
    KeyTable keys;       /* what can be done with a level; a click does the first */
    bool is_for_players; /* adds the keys of ui/prepare.h, and heeds the setting that hides
                            predictions */
    int32_t selected;
} Picker;

/* Returns the id of the key that was pressed, with `selected` set, or -1 for back. */
int32_t picker_run(App *app, Picker *picker);

#endif
