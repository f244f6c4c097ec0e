/* The members of a zip archive, through libzip, which is loaded only when one is opened. */
#ifndef TMAP_INPUT_ARCHIVE_H
#define TMAP_INPUT_ARCHIVE_H

#include "input/source.h"

typedef struct {
    char *name; /* in UTF-8, as GDAL spells it */
    uint64_t index, packed, unpacked;
} Member;

/* An array of Member that owns their names, less what macOS adds. NULL on failure. */
GArray *archive_list(const Source *source, Error *error);

/* Adds up what the members with this ending unpack to. Fails if that is above `megabytes`, or is
 * far more than real files' packing gives. */
bool archive_check_size(const Source *source, const GArray *members, const char *ending,
                        int megabytes, uint64_t *unpacked, Error *error);

/* Appends the member's bytes. */
bool archive_unpack(const Source *source, const Member *member, Buffer *bytes, Error *error);

#endif
