#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "features/profile/store/hands_json.h"
#include "features/profile/store/transfer.h"

bool profile_is_player_path(const char *text) {
    Player player;
    return !text_matches(text, "me") && !player_parse(text, &player, NULL) &&
           (strchr(text, '/') != NULL || file_has_suffix(text, ".json") ||
            file_kind(text) == FILE_REGULAR);
}

static bool read_file(const char *path, Player *player, KeyTiming *timing, Error *error) {
    JsonDocument *document = hands_open_file(path, error);
    Profile *profile = memory_new(1, sizeof *profile);
    const bool ok = document != NULL && hands_read(json_root(document), profile, error);
    if (ok) {
        *player = player_recorded(&profile->records);
        text_copy(player->name, sizeof player->name, profile->account.name);
        *timing = profile_timing(profile);
    }
    free(profile);
    json_free(document);
    return ok;
}

bool profile_read_player(const Profile *me, const char *text, bool takes_paths, Player *player,
                         KeyTiming *timing, Error *error) {
    if (takes_paths && profile_is_player_path(text)) {
        return read_file(text, player, timing, error);
    }
    *timing = profile_timing(me);
    if (text_matches(text, "me")) {
        *player = player_recorded(&me->records);
        return true;
    }
    return player_parse(text, player, error);
}
