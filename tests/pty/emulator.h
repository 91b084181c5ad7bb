/* A terminal in memory: libvterm's screen, the modes that a program switched on, and the answers
 * that a real terminal would give. */
#ifndef PTY_EMULATOR_H
#define PTY_EMULATOR_H

#include "base/buffer.h"
#include "base/grid.h"

typedef enum {
    EMULATE_PLAIN,         /* like xterm */
    EMULATE_KITTY,         /* also offers the kitty keyboard protocol */
    EMULATE_KITTY_PARTIAL, /* offers it, but takes only its first flag, so reports no release */
    EMULATE_KITTY_OFF,     /* answers for it, but takes no flag */
    EMULATE_WIN32,         /* offers win32-input-mode */
    EMULATE_MUTE,          /* answers nothing */
} Emulation;

/* All zero in a terminal that was left as it was found. */
typedef struct {
    bool alternate_screen;
    bool cursor_hidden;
    bool mouse;
    bool mouse_sgr;
    bool paste;
    bool focus;
    bool win32_input;
    bool styled;
    int32_t kitty_depth[2]; /* the main screen and the alternate one each have a stack */
} EmulatorModes;

typedef struct {
    struct VTerm *vterm;
    Emulation emulation;
    int32_t width;
    int32_t height;
    EmulatorModes modes;
    int32_t kitty_flags;
    Buffer answers; /* for the owner to take and clear */
    Buffer sequence;
    Buffer unfed;
    Buffer text;
} Emulator;

void emulator_start(Emulator *emulator, Emulation emulation, int32_t width, int32_t height);
void emulator_free(Emulator *emulator);
void emulator_resize(Emulator *emulator, int32_t width, int32_t height);
void emulator_feed(Emulator *emulator, const char *bytes, size_t length);

/* Each row without trailing blanks, and a newline. It lasts until the next call. */
const char *emulator_text(Emulator *emulator);
/* libvterm does not keep ATTR_DIM. */
GridCell emulator_cell(const Emulator *emulator, int32_t x, int32_t y);
bool emulator_reports_releases(const Emulator *emulator);

#endif
