/* Takes a control sequence apart: ESC [ marker  a:b:c ; d:e:f ; ...  final. */
#ifndef TERM_CSI_H
#define TERM_CSI_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { CSI_FIELDS = 3, CSI_PARTS = 3 };

typedef struct {
    char marker; /* one of "<=>?", or 0 */
    char final;
    int32_t field_count; /* as sent, which may be more than are kept */
    bool has_parts;
    uint32_t values[CSI_FIELDS][CSI_PARTS]; /* 0 where left out; huge numbers saturate */
} Csi;

/* `bytes` is a TOKEN_CSI. False if it holds anything but the above. */
bool csi_parse(const uint8_t *bytes, size_t length, Csi *csi);

#endif
