/* The editor's figures as short text. One that could not be computed reads "-", never zero. */
#ifndef FEATURES_EDITOR_MODEL_FIGURE_H
#define FEATURES_EDITOR_MODEL_FIGURE_H

typedef struct {
    char text[32];
} Figure;

/* ".63" or "1.0": three columns. */
Figure figure_chance(double chance);
/* "14%", and "<1%" or ">99%" for what is not quite none or all. */
Figure figure_percent(double share);
/* "7.2 tries", and "7.2" alone. */
Figure figure_tries(double tries);
Figure figure_tries_number(double tries);
/* "40 s" or "3.5 min". */
Figure figure_minutes(double minutes);
/* "41 s" or "3:05". */
Figure figure_length(double seconds);
/* "long-jump" as "Long jump". */
Figure figure_words(const char *name);

#endif
