/* Scenes as SVG, PDF and PNG files. */
#ifndef TMAP_DRAW_PICTURE_H
#define TMAP_DRAW_PICTURE_H

#include <stdatomic.h>

#include "base/output.h"
#include "scene/scene.h"

typedef enum { FORMAT_SVG, FORMAT_PDF, FORMAT_PNG } Format;

/* The lowest layers of a PNG, drawn from the top band down while the labels are being placed. It
 * starts as {dpi}. */
typedef struct {
    double dpi;
    atomic_bool stop;
    unsigned layer_count;
    size_t band_count; /* that are drawn */
    uint32_t *pixels;  /* to free */
} Underpainting;

/* Goes on until it is told to stop, or has taken its share of memory. */
void png_underpaint(Underpainting *under, const Scene *lowest);

typedef struct {
    double dpi;
    bool live_text; /* SVG: <text> rather than outlines */
    bool paper;     /* the page size is a physical one */
    unsigned threads;
    Reporter *reporter;
    const char *title;          /* of the document; may be NULL */
    const Underpainting *under; /* of this scene; may be NULL */
} PictureOptions;

/* By the name's ending, in any letter case. */
bool format_of_path(const char *path, Format *format);

/* Fails if the format cannot hold such a page. */
bool format_check_size(Format format, Size page, double dpi, Error *error);

/* A length in page units as whole pixels. */
double picture_pixels(double length, double dpi);

bool png_write(Output *output, const Scene *scene, const PictureOptions *options, Error *error);
bool svg_write(Output *output, const Scene *scene, const PictureOptions *options, Error *error);

typedef struct Pdf Pdf;

Pdf *pdf_new(Output *output, const PictureOptions *options);

/* How a reader gets to a page and on from it. The texts may be NULL. */
typedef struct {
    const char *bookmark;
    const char *label; /* shown in place of its number */
    bool linked;       /* the scene's links are written, and those of other pages may lead here */
} PdfNavigation;

/* The scene's faces must live until the end. */
bool pdf_add_page(Pdf *pdf, const Scene *scene, PdfNavigation navigation, Error *error);
bool pdf_end(Pdf *pdf, Error *error);
void pdf_free(Pdf *pdf);

#endif
