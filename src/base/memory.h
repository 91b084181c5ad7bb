/* Allocation that cannot fail: out of memory ends the program with a message. */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Prints the message and ends the program, for a library that has run out of memory. */
_Noreturn void memory_fail(void);
/* `prepare` is called before the message is printed, to make it visible. It must not allocate. */
void memory_before_failing(void (*prepare)(void));

/* Zeroed. Never NULL, even for a count of 0. */
void *memory_new(size_t count, size_t size);
void *memory_copy(const void *items, size_t count, size_t size);
char *memory_copy_text(const char *text);

/* Hands freed memory back to the system, where the C library would keep it. */
void memory_give_back(void);
/* From now on a large block takes memory only where it is written, and gives all of it back when it
 * is freed. That is a little slower, and suits a program of which many copies run at once. */
void memory_prefer_small(void);

/* Returns `items` with room for at least `needed`, doubling `*capacity` as it must. */
void *memory_reserve(void *items, size_t *capacity, size_t needed, size_t size);

#endif
