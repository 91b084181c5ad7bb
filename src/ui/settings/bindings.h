/* Changing the keys of play, so that no key does two things and no control is left without one. */
#ifndef UI_SETTINGS_BINDINGS_H
#define UI_SETTINGS_BINDINGS_H

#include "base/error.h"
#include "ui/preferences.h"

enum { BINDING_MOST_KEYS = 6 };

typedef struct {
    Key keys[BINDING_MOST_KEYS];
    int32_t count;
} Binding;

Binding binding_of(const Preferences *preferences, Control control);
void binding_store(Preferences *preferences, Control control, const Binding *binding);

/* Play ignores Shift, so a letter is kept in lower case. Refuses a key that the program needs, and
 * one too many. A key that is there already is no error. */
bool binding_add(Binding *binding, Key key, Error *error);

/* Gives the control these keys, taking them from any other. Refuses to take another's last. */
bool bindings_assign(Preferences *preferences, Control control, const Binding *binding,
                     Error *error);
/* The first other control that has one of the control's keys, or CONTROL_COUNT. */
Control bindings_rival(const Preferences *preferences, Control control, Key *shared);

#endif
