#include "audio/speaker.h"

#include <stddef.h>

#ifdef HAVE_SDL2

#define SDL_MAIN_HANDLED
#include <SDL.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "audio/loader.h"
#include "base/memory.h"

enum { FRAME_BYTES = 2 * sizeof(int16_t), MOST_CARDS = 8, LEAVE_WAIT_NS = 400000000 };

typedef struct {
    SDL_bool (*hint)(const char *name, const char *value);
    int (*init)(Uint32 parts);
    void (*quit)(void);
    SDL_AudioDeviceID (*open)(const char *name, int is_capture, const SDL_AudioSpec *wanted,
                              SDL_AudioSpec *got, int allowed_changes);
    void (*pause)(SDL_AudioDeviceID device, int is_paused);
    void (*close)(SDL_AudioDeviceID device);
} Library;

struct Speaker {
    int32_t rate;
    SpeakerFill *fill;
    void *context;
    pthread_t thread;
    pthread_mutex_t mutex;
    pthread_cond_t changed;
    bool is_wanted;
    bool is_leaving;
    bool has_left;
};

static bool is_set(const char *variable) {
    const char *value = getenv(variable);
    return value != NULL && value[0] != '\0';
}

static bool has_sign_of_device(void) {
#ifdef __linux__
    static const char *const SERVERS[] = {"pulse/native", "pipewire-0"};
    char path[512];
    bool found = is_set("SDL_AUDIODRIVER") || is_set("PULSE_SERVER") || is_set("PIPEWIRE_REMOTE");
    for (size_t i = 0; !found && is_set("XDG_RUNTIME_DIR") && i < COUNT_OF(SERVERS); i++) {
        snprintf(path, sizeof path, "%s/%s", getenv("XDG_RUNTIME_DIR"), SERVERS[i]);
        found = access(path, F_OK) == 0;
    }
    for (int card = 0; !found && card < MOST_CARDS; card++) {
        snprintf(path, sizeof path, "/dev/snd/controlC%d", card);
        found = access(path, R_OK | W_OK) == 0;
    }
    return found;
#else
    return true;
#endif
}

bool speaker_is_possible(void) {
    return !is_set("SSH_CONNECTION") && !is_set("SSH_CLIENT") && !is_set("SSH_TTY") &&
           has_sign_of_device();
}

static bool load(Library *library) {
    static const char *const NAMES[] = {"libSDL2-2.0.so.0", "libSDL2.so", "libSDL2-2.0.0.dylib",
                                        "/opt/homebrew/lib/libSDL2-2.0.0.dylib", NULL};
    const LoadedFunction functions[] = {
        {"SDL_SetHint", &library->hint},
        {"SDL_Init", &library->init},
        {"SDL_Quit", &library->quit},
        {"SDL_OpenAudioDevice", &library->open},
        {"SDL_PauseAudioDevice", &library->pause},
        {"SDL_CloseAudioDevice", &library->close},
        {0},
    };
    return loader_open(NAMES, functions);
}

static void SDLCALL feed(void *self, Uint8 *bytes, int length) {
    Speaker *speaker = self;
    memset(bytes, 0, (size_t)length);
    pthread_mutex_lock(&speaker->mutex);
    if (!speaker->is_leaving &&
        !speaker->fill(speaker->context, (void *)bytes, length / FRAME_BYTES)) {
        speaker->is_wanted = false;
        pthread_cond_broadcast(&speaker->changed);
    }
    pthread_mutex_unlock(&speaker->mutex);
}

/* Returns false if it is time to leave instead. */
static bool wait_until_wanted_is(Speaker *speaker, bool is_wanted) {
    pthread_mutex_lock(&speaker->mutex);
    while (speaker->is_wanted != is_wanted && !speaker->is_leaving) {
        pthread_cond_wait(&speaker->changed, &speaker->mutex);
    }
    const bool stays = !speaker->is_leaving;
    pthread_mutex_unlock(&speaker->mutex);
    return stays;
}

static bool play_until_silent(Speaker *speaker, const Library *library) {
    const SDL_AudioSpec spec = {.freq = speaker->rate,
                                .format = AUDIO_S16SYS,
                                .channels = 2,
                                .samples = SPEAKER_BUFFER_FRAMES,
                                .callback = feed,
                                .userdata = speaker};
    library->hint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    const SDL_AudioDeviceID device =
        library->init(SDL_INIT_AUDIO) == 0 ? library->open(NULL, 0, &spec, NULL, 0) : 0;
    if (device != 0) {
        library->pause(device, 0);
        wait_until_wanted_is(speaker, false);
        library->close(device);
    }
    library->quit();
    return device != 0;
}

/* Sound drivers complain on standard error at any time, which would land in the picture. */
static bool play_quietly(Speaker *speaker, const Library *library) {
    const int saved = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    const int sink = saved >= 0 ? open("/dev/null", O_WRONLY | O_CLOEXEC) : -1;
    if (sink >= 0) {
        dup2(sink, STDERR_FILENO);
        close(sink);
    }
    const bool played = play_until_silent(speaker, library);
    if (saved >= 0) {
        dup2(saved, STDERR_FILENO);
        close(saved);
    }
    return played;
}

static void *serve(void *self) {
    Speaker *speaker = self;
    Library library;
    bool works = wait_until_wanted_is(speaker, true) && load(&library);
    while (works) {
        works = play_quietly(speaker, &library) && wait_until_wanted_is(speaker, true);
    }
    pthread_mutex_lock(&speaker->mutex);
    speaker->has_left = true;
    pthread_cond_broadcast(&speaker->changed);
    pthread_mutex_unlock(&speaker->mutex);
    return NULL;
}

static void destroy(Speaker *speaker) {
    pthread_cond_destroy(&speaker->changed);
    pthread_mutex_destroy(&speaker->mutex);
    free(speaker);
}

Speaker *speaker_new(int32_t rate, SpeakerFill *fill, void *context) {
    Speaker *speaker = memory_new(1, sizeof *speaker);
    *speaker = (Speaker){.rate = rate, .fill = fill, .context = context};
    pthread_mutex_init(&speaker->mutex, NULL);
    pthread_cond_init(&speaker->changed, NULL);
    /* Signals are for the thread that has the terminal, but a crash must still reach its handler.
     */
    static const int CRASHES[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
    sigset_t blocked;
    sigset_t before;
    sigfillset(&blocked);
    for (size_t i = 0; i < COUNT_OF(CRASHES); i++) {
        sigdelset(&blocked, CRASHES[i]);
    }
    pthread_sigmask(SIG_SETMASK, &blocked, &before);
    const bool started = pthread_create(&speaker->thread, NULL, serve, speaker) == 0;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    if (!started) {
        destroy(speaker);
        return NULL;
    }
    return speaker;
}

void speaker_free(Speaker *speaker) {
    if (speaker == NULL) {
        return;
    }
    struct timespec deadline;
    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_sec += (deadline.tv_nsec + LEAVE_WAIT_NS) / 1000000000;
    deadline.tv_nsec = (deadline.tv_nsec + LEAVE_WAIT_NS) % 1000000000;
    pthread_mutex_lock(&speaker->mutex);
    speaker->is_leaving = true;
    pthread_cond_broadcast(&speaker->changed);
    while (!speaker->has_left &&
           pthread_cond_timedwait(&speaker->changed, &speaker->mutex, &deadline) == 0) {
    }
    const bool has_left = speaker->has_left;
    pthread_mutex_unlock(&speaker->mutex);
    if (has_left) {
        pthread_join(speaker->thread, NULL);
        destroy(speaker);
    } else {
        /* A driver that hangs must not keep the player from leaving. It keeps the memory. */
        pthread_detach(speaker->thread);
    }
}

void speaker_lock(Speaker *speaker) {
    pthread_mutex_lock(&speaker->mutex);
}

void speaker_unlock(Speaker *speaker, bool wake) {
    if (wake && !speaker->is_wanted) {
        speaker->is_wanted = true;
        pthread_cond_broadcast(&speaker->changed);
    }
    pthread_mutex_unlock(&speaker->mutex);
}

#else

bool speaker_is_possible(void) {
    return false;
}

Speaker *speaker_new(int32_t rate, SpeakerFill *fill, void *context) {
    (void)rate, (void)fill, (void)context;
    return NULL;
}

void speaker_free(Speaker *speaker) {
    (void)speaker;
}

void speaker_lock(Speaker *speaker) {
    (void)speaker;
}

void speaker_unlock(Speaker *speaker, bool wake) {
    (void)speaker, (void)wake;
}

#endif
