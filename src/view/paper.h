/* Lengths and the page as the user gave them, and what follows from their being on paper. */
#ifndef TMAP_VIEW_PAPER_H
#define TMAP_VIEW_PAPER_H

#include "base/geometry.h"
#include "view/scale.h"

#define UNITS_PER_MM (96 / 25.4)

typedef struct {
    Size size;
    bool paper; /* given in physical units */
} PageSize;

typedef struct {
    const char *name;
    Size mm; /* upright */
} Paper;

/* The last has no name. */
extern const Paper PAPERS[];

/* Reads `count` finite decimals between separators. Returns what follows them, or NULL. */
const char *numbers_read(const char *text, char separator, double *values, int count);

/* Reads lengths such as 3mm or 297x210mm, which must lie within `allowed`, as page units. Returns
 * the size of their unit, or 0 if they are wrong. */
double lengths_read(const char *text, Range allowed, double *values, int count);

/* 0 for pixels, and for a size that is taken for a figure within a document. */
double paper_usual_margin(PageSize page);

/* How many times as long as A4 it is, by area. 1 for pixels and for smaller paper. */
double paper_enlargement(PageSize page);

/* Likewise, against A3: a larger page is a poster. */
double poster_enlargement(PageSize page);

#endif
