/* The environment that sshd hands over is partly the client's work. */
#ifndef FEATURES_HOST_ENVIRONMENT_H
#define FEATURES_HOST_ENVIRONMENT_H

/* Replaces it with the little that the game needs, all of it checked: no variable is left that
 * could steer ncurses or the C library to a file. A TERM that is unknown here, as those of new
 * terminals often are, becomes xterm-256color. Texts from getenv stay valid. */
void environment_distrust(void);

#endif
