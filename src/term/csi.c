#include "term/csi.h"

enum { SATURATION = 10000000 };

static void add_digit(uint32_t *value, uint8_t digit) {
    if (*value < SATURATION) {
        *value = *value * 10 + (uint32_t)(digit - '0');
    }
}

bool csi_parse(const uint8_t *bytes, size_t length, Csi *csi) {
    *csi = (Csi){.final = (char)bytes[length - 1]};
    size_t at = 2;
    if (bytes[at] >= '<' && bytes[at] <= '?') {
        csi->marker = (char)bytes[at++];
    }
    int32_t field = 0;
    int32_t part = 0;
    for (; at + 1 < length; at++) {
        if (bytes[at] == ';') {
            field++;
            part = 0;
        } else if (bytes[at] == ':') {
            part++;
            csi->has_parts = true;
        } else if (bytes[at] < '0' || bytes[at] > '9') {
            return false;
        } else if (field < CSI_FIELDS && part < CSI_PARTS) {
            add_digit(&csi->values[field][part], bytes[at]);
        }
        csi->field_count = field + 1;
    }
    return true;
}
