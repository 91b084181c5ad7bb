#include "ui/study/participant.h"

void participant_greet(App *app) {
    (void)app;
}
bool participant_is_offered(App *app) {
    (void)app;
    return false;
}
void participant_enter(App *app) {
    (void)app;
}
