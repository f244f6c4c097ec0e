/* Reading the polygons and lines of a GeoJSON or GIS file. */
#ifndef TMAP_VIEW_OUTLINES_VECTOR_FILE_H
#define TMAP_VIEW_OUTLINES_VECTOR_FILE_H

#include "input/geo/features.h"
#include "view/outlines/outlines.h"

typedef struct {
    const char *path;
    const char *layer;     /* NULL for the likeliest */
    const char *encoding;  /* NULL for what the file says */
    const char *input_crs; /* for a GIS file that names no system; NULL for degrees */
    /* May be NULL. It is given each feature in turn, and the outlines of the nth have the tag n. */
    FeatureHandler *on_feature;
    void *context;
} VectorFile;

bool vector_file_read(const VectorFile *file, OutlineBuilder *builder, Reporter *reporter,
                      Error *error);

#endif
