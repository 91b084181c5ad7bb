#include "ui/account.h"

void account_open(App *app) {
    (void)app;
}
void account_close(App *app) {
    (void)app;
}
int64_t account_tick(App *app, int64_t now_ms) {
    (void)app;
    (void)now_ms;
    return TERM_NO_DEADLINE;
}
const char *account_name(const App *app) {
    (void)app;
    return NULL;
}
bool account_is_new(const App *app) {
    (void)app;
    return false;
}
void account_set_taught(App *app) {
    (void)app;
}
void account_keep_keyboard(App *app) {
    (void)app;
}
void account_keep_attempt(App *app, const Attempt *attempt) {
    (void)app;
    (void)attempt;
}
int64_t account_best_score(App *app, const Template *level) {
    (void)app;
    (void)level;
    return 0;
}
