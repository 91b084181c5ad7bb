#include "features/rewards/outfit.h"

#include <string.h>

#include "features/social/social.h"
#include "store/json.h"
#include "store/json_writer.h"

enum { OUTFIT_VERSION = 1 };

static const char OUTFIT_STATE[] = "outfit";

/* A level of the campaign has about 20 coins. A released price never rises, as the coins that a
 * player has left are worked out from what they own. */
static const int32_t RUNNER_PRICES[RUNNER_STYLE_COUNT] = {[RUNNER_NINJA] = 60,
                                                          [RUNNER_ROBOT] = 150,
                                                          [RUNNER_CAT] = 300,
                                                          [RUNNER_ASTRONAUT] = 600,
                                                          [RUNNER_WIZARD] = 1200};
static const int32_t TRAIL_PRICES[TRAIL_STYLE_COUNT] = {
    [TRAIL_DUST] = 25,   [TRAIL_SPARKS] = 100, [TRAIL_BUBBLES] = 200,
    [TRAIL_FLAME] = 400, [TRAIL_STARS] = 800,  [TRAIL_RAINBOW] = 2000};

const char *item_name(int32_t item) {
    return item_is_runner(item) ? RUNNER_STYLE_NAMES[item]
                                : TRAIL_STYLE_NAMES[item - RUNNER_STYLE_COUNT];
}

int32_t item_price(int32_t item) {
    return item_is_runner(item) ? RUNNER_PRICES[item] : TRAIL_PRICES[item - RUNNER_STYLE_COUNT];
}

int32_t outfit_dearest_affordable(const Outfit *outfit) {
    int32_t dearest = -1;
    for (int32_t item = 0; item < ITEM_COUNT; item++) {
        if (!outfit->is_owned[item] && item_price(item) <= outfit->coins &&
            (dearest < 0 || item_price(item) > item_price(dearest))) {
            dearest = item;
        }
    }
    return dearest;
}

void outfit_wear(Outfit *outfit, int32_t item) {
    if (item_is_runner(item)) {
        outfit->runner = (RunnerStyle)item;
    } else {
        outfit->trail = (TrailStyle)(item - RUNNER_STYLE_COUNT);
    }
}

static bool wears(const Outfit *outfit, int32_t item) {
    return item == (int32_t)outfit->runner || item == RUNNER_STYLE_COUNT + (int32_t)outfit->trail;
}

/* It is stored as an object with a member for each item bought, which is "worn" or "owned". */
Outfit outfit_load(Db *db, PlayerId player) {
    Outfit outfit = {.coins = social_coins_collected(db, player)};
    Buffer text = {0};
    state_load(db, player, OUTFIT_STATE, &text);
    JsonDocument *document = json_parse(buffer_text(&text), text.length, OUTFIT_STATE, NULL);
    for (int32_t item = 0; item < ITEM_COUNT; item++) {
        const JsonValue *value =
            document != NULL ? json_get(json_root(document), item_name(item)) : NULL;
        outfit.is_owned[item] = value != NULL || item_price(item) == 0;
        outfit.coins -= outfit.is_owned[item] ? item_price(item) : 0;
        if (strcmp(json_literal(value), "worn") == 0) {
            outfit_wear(&outfit, item);
        }
    }
    outfit.coins = outfit.coins > 0 ? outfit.coins : 0;
    json_free(document);
    buffer_free(&text);
    return outfit;
}

typedef struct {
    PlayerId player;
    int32_t item;
} Purchase;

static bool choose(Db *db, void *context) {
    const Purchase *purchase = context;
    Outfit outfit = outfit_load(db, purchase->player);
    const int64_t lacking = item_price(purchase->item) - outfit.coins;
    if (!outfit.is_owned[purchase->item] && lacking > 0) {
        return db_refuse(db, "That takes %d more coin%s.", (int)lacking, lacking == 1 ? "" : "s");
    }
    outfit.is_owned[purchase->item] = true;
    outfit_wear(&outfit, purchase->item);
    Buffer text = {0};
    JsonWriter writer = json_writer(&text);
    json_begin_object(&writer, NULL, JSON_INLINE);
    for (int32_t item = 0; item < ITEM_COUNT; item++) {
        if (outfit.is_owned[item] && item_price(item) > 0) {
            json_write_text(&writer, item_name(item), wears(&outfit, item) ? "worn" : "owned");
        }
    }
    json_end(&writer);
    const bool is_saved =
        state_write(db, purchase->player, OUTFIT_STATE, OUTFIT_VERSION, buffer_text(&text));
    buffer_free(&text);
    return is_saved;
}

bool outfit_choose(Db *db, PlayerId player, int32_t item, Error *error) {
    return db_transact(db, choose, &(Purchase){player, item}, error);
}
