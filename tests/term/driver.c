#include "term/driver.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

enum { LOG_LINES = 16, LINE_BYTES = 96, TICK_MS = 16 };

typedef struct {
    Terminal *terminal;
    Grid grid;
    char log[LOG_LINES][LINE_BYTES];
    int event_count;
    int tick_count;
    bool mouse;
    bool animating;
    bool blasting;
} Driver;

static TermOptions options;

const char *driver_describe(const Event *event) {
    static const char *const kinds[] = {"timeout",    "key",        "mouse",  "paste",
                                        "focus lost", "not escape", "resize", "resumed",
                                        "keyboard",   "quit",       "hangup"};
    static const char *const phases[] = {"typed", "press", "repeat", "release"};
    static const char *const actions[] = {"click",      "right-click", "wheel-up",
                                          "wheel-down", "drag",        "release"};
    static Buffer text;
    const KeyEvent *key = &event->key;
    buffer_clear(&text);
    if (event->kind == EVENT_KEY) {
        buffer_printf(&text, "%s %s", phases[key->phase], key_name(key->key).text);
        if (key->text != 0) {
            buffer_printf(&text, " text=%s", key_name((Key){key->text, 0}).text);
        }
        if (key->base != key->key.code) {
            buffer_printf(&text, " base=%s", key_name((Key){key->base, 0}).text);
        }
    } else if (event->kind == EVENT_MOUSE) {
        buffer_printf(&text, "%s %d,%d", actions[event->mouse.action], (int)event->mouse.x,
                      (int)event->mouse.y);
    } else if (event->kind == EVENT_PASTE) {
        buffer_printf(&text, "paste %d%s %.20s", (int)strlen(event->paste.text),
                      event->paste.truncated ? " cut" : "", event->paste.text);
    } else {
        buffer_append(&text, kinds[event->kind]);
    }
    return buffer_text(&text);
}

static void put_line(Grid *grid, int32_t y, const char *text) {
    for (int32_t x = 0; *text != '\0' && x < grid->width && y < grid->height; x++) {
        grid->cells[y * grid->width + x] =
            (GridCell){text_decode(&text), 0, {208, COLOUR_DEFAULT, 0}};
    }
}

static void draw(Driver *driver) {
    const Terminal *terminal = driver->terminal;
    const TermSize size = term_size(terminal);
    const LinkStatus link = term_link(terminal);
    Grid *grid = &driver->grid;
    grid_resize(grid, size.width, size.height);
    for (int32_t i = 0; driver->blasting && i < size.width * size.height; i++) {
        const int32_t value = i + driver->tick_count;
        grid->cells[i] = (GridCell){'#', 0, {(int16_t)(value % 256), COLOUR_DEFAULT, 0}};
    }
    char line[LINE_BYTES];
    (void)snprintf(line, sizeof line, "size %dx%d colours %d releases %d \xC3\xA9", (int)size.width,
                   (int)size.height, (int)term_colours(terminal), term_reports_releases(terminal));
    put_line(grid, 0, line);
    (void)snprintf(line, sizeof line, "tick %d %s %s %s", driver->tick_count,
                   driver->tick_count >= 30 ? "warm" : "cold",
                   link.distance_ms >= 100 ? "far" : "near", link.stalled ? "stalled" : "flowing");
    put_line(grid, 1, driver->animating ? line : "");
    for (int32_t i = 0; i < LOG_LINES; i++) {
        put_line(grid, 2 + i, driver->log[i]);
    }
    term_show(driver->terminal, grid);
}

static void obey(Driver *driver, uint32_t typed) {
    if (typed == 'e') {
        exit(DRIVER_EXITED);
    }
    if (typed == 'x') {
        abort();
    }
    driver->mouse ^= typed == 'm';
    driver->animating ^= typed == 'a';
    driver->blasting ^= typed == 'b';
    term_set_mouse(driver->terminal, driver->mouse ? MOUSE_USE_CLICKS : MOUSE_USE_NONE);
    term_set_animating(driver->terminal, driver->animating, &driver->grid);
}

static int run_loop(Driver *driver) {
    for (;;) {
        if (term_ready_for_frame(driver->terminal)) {
            draw(driver);
        }
        const bool ticking = driver->animating || driver->blasting;
        const Event event =
            term_wait(driver->terminal, ticking ? term_now_ms() + TICK_MS : TERM_NO_DEADLINE);
        if (event.kind == EVENT_QUIT || event.kind == EVENT_HANGUP) {
            return event.kind == EVENT_QUIT ? DRIVER_QUIT : DRIVER_HUNG_UP;
        }
        if (event.key.text == 'q') {
            return 0;
        }
        if (event.kind == EVENT_TIMEOUT) {
            driver->tick_count++;
            continue;
        }
        obey(driver, event.key.text);
        char *line = driver->log[driver->event_count++ % LOG_LINES];
        (void)snprintf(line, LINE_BYTES, "%d: %s", driver->event_count, driver_describe(&event));
    }
}

static int run(void) {
    static Driver driver;
    Error error;
    driver.terminal = term_open(&options, &error);
    if (driver.terminal == NULL) {
        (void)fprintf(stderr, "%s\n", error.message);
        return DRIVER_FAILED;
    }
    const int status = run_loop(&driver);
    term_close(driver.terminal);
    return status;
}

Pty *driver_start(PtyOptions pty_options, TermOptions term_options) {
    options = term_options;
    pty_options.command.function = run;
    return pty_start(pty_options);
}

Pty *driver_ready(PtyOptions pty_options) {
    Pty *pty = driver_start(pty_options, (TermOptions){0});
    pty_expect(pty, pty_options.emulation == EMULATE_MUTE ? "size" : "1: keyboard");
    if (pty_options.emulation == EMULATE_KITTY) {
        pty_expect_releases(pty);
    }
    return pty;
}
