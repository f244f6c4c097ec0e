/* Reading a PNG that may be damaged. */
#ifndef TMAP_COMPARE_PNG_FILE_H
#define TMAP_COMPARE_PNG_FILE_H

#include <cairo.h>

#include "base/error.h"
#include "input/cells.h"

/* A pixel takes four bytes, however well it packs. A0 at 300 dpi has 139 million, and the whole
 * globe at a minute of arc 233 million. */
enum { MOST_MEGAPIXELS = 250 };

/* By its first bytes. False for a pipe, since reading them would consume them. */
bool is_png_file(const char *path);

/* Whether these bytes start as a PNG that we wrote does. The rest may be damaged. */
bool is_our_png(Span png);

/* Whether two PNGs declare the same width and height. */
bool pngs_match_in_size(Span png, Span other);

/* Any picture that we can draw can be compared, however many pixels it has. */
typedef enum { PNG_TO_DRAW, PNG_TO_COMPARE } PngPurpose;

/* With pixels as in ARGB32, whatever the file's depth, for the caller to destroy. NULL on failure.
 */
cairo_surface_t *png_file_read(const char *path, PngPurpose purpose, Error *error);

#endif
