/* The largest input that is read. Each limit lies well above real use. */
#ifndef TMAP_INPUT_LIMITS_H
#define TMAP_INPUT_LIMITS_H

#include <stdbool.h>
#include <stdint.h>

enum {
    LONGEST_LABEL = 4096, /* bytes */
    MAX_CELL_MEGABYTES = 16,
    MAX_ROW_MEGABYTES = 32,
    MAX_COLUMNS = 100000,
    MAX_SHEET_MEGACELLS = 50, /* from A1 to the last row and column in use */
    DEEPEST_JSON = 64,
    MAX_WHOLE_MEGABYTES = 1024, /* of JSON, and of what another program gives us */
    MAX_UNPACKED_GIGABYTES = 8,
    MAX_WORKBOOK_MEGABYTES = 512, /* unpacked, as is the next */
    MAX_KMZ_MEGABYTES = 256,
    MAX_GZIP_RATIO = 200, /* tables pack about 5 to 1, and gzip reaches 1000 to 1 */
    MAX_ZIP_RATIO = 100,  /* lower, since XML takes far more time and memory than CSV */
    MEGABYTES_AT_ANY_RATIO = 16,
    MAX_DEFLATE_RATIO = 1032, /* no data deflates by more */
};

static inline bool is_packed_beyond(unsigned ratio, uint64_t packed, uint64_t unpacked) {
    return unpacked > (uint64_t)MEGABYTES_AT_ANY_RATIO << 20 && unpacked / ratio > packed;
}

#endif
