#include "ui/sound.h"

void sound_follow(App *app, Drums drums, const Run *run, bool is_moving) {
    (void)app;
    (void)drums;
    (void)run;
    (void)is_moving;
}
void sound_stop(App *app) {
    (void)app;
}
void sound_close(App *app) {
    (void)app;
}
