/* Messages for players: a beaten record, an achievement, new challenges, a word from the operator.
 */
#ifndef FEATURES_SOCIAL_STORE_INBOX_H
#define FEATURES_SOCIAL_STORE_INBOX_H

#include "features/profile/profile.h"

enum { MESSAGE_TEXT_BYTES = 1024, INBOX_MOST_MESSAGES = 100 };

/* Stored by number. */
typedef enum {
    MESSAGE_OPERATOR,
    MESSAGE_CHALLENGE,
    MESSAGE_BEATEN,
    MESSAGE_ACHIEVEMENT,
    MESSAGE_PLAYED, /* someone has won a level that the player published */
    MESSAGE_KIND_COUNT
} MessageKind;

/* Whom the inbox shows each kind as coming from. No player can take these names. */
extern const char *const MESSAGE_SENDERS[MESSAGE_KIND_COUNT];

typedef struct {
    int64_t id;
    PlayerId player;  /* PLAYER_GUEST for everybody */
    int64_t board_id; /* that it is about, or 0 */
    PlayerId other;   /* whom the text names, or PLAYER_GUEST */
    int64_t sent_s;
    MessageKind kind;
    bool is_read;
    char text[MESSAGE_TEXT_BYTES]; /* safe to show */
} Message;

/* Inside a DbWork. It replaces a message of the same kind about the same board. */
bool inbox_send(Db *db, const Message *message);
/* Tells everybody of the day's challenges, unless that has been done. Never waits. */
void inbox_announce_challenges(Db *db, int64_t now_s);

/* Newest first, with those for everybody. Returns how many it wrote. */
int32_t inbox_list(Db *db, PlayerId player, Message messages[INBOX_MOST_MESSAGES]);
int32_t inbox_unread_count(Db *db, PlayerId player);
/* Never waits. */
void inbox_mark_read(Db *db, PlayerId player, int64_t message_id);

#endif
