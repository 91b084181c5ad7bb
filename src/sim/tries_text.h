/* The wording of tries and minutes, rounded to what a prediction can support. Each returns `out`.
 */
#ifndef SIM_TRIES_TEXT_H
#define SIM_TRIES_TEXT_H

enum { TRIES_TEXT_BYTES = 24 };

/* "1 try", "1.5 tries", "12 tries", "over 100 tries", or "no way through" if they are infinite. */
const char *tries_text(double tries, char out[TRIES_TEXT_BYTES]);
/* For tables: "1.0", "1.5", "12", ">100", or "-" if they are infinite. */
const char *tries_number(double tries, char out[TRIES_TEXT_BYTES]);
/* "40 s", "1.5 min", "12 min", "over 2 hours", or "never" if they are infinite. */
const char *minutes_text(double minutes, char out[TRIES_TEXT_BYTES]);

#endif
