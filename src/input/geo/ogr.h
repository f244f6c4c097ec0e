/* Runs GDAL's programs on one file, with no network and no driver but the file's own. */
#ifndef TMAP_INPUT_GEO_OGR_H
#define TMAP_INPUT_GEO_OGR_H

#include "input/layers.h"
#include "input/program.h"

typedef struct {
    const Source *source;
    const char *format;   /* for messages, as in "a GeoPackage" */
    const char *driver;   /* GDAL's name for it */
    const char *encoding; /* of a shapefile's text; NULL for what the file says */
    Reporter *reporter;
    char *other_drivers; /* NULL until the first run; the caller frees it */
} Ogr;

typedef struct {
    LayerHeading heading;
    long feature_count; /* negative if it is unknown */
    bool has_geometry, has_points, has_crs;
} OgrLayer;

/* An array of OgrLayer that owns them. */
GPtrArray *ogr_layers_new(void);

/* Appends the layers in what ogrinfo printed. Those with points have the most merit, or else
 * those with other shapes. */
void ogr_read_listing(GPtrArray *layers, const char *listing, bool prefers_points);

/* Runs `arguments`, which start with "ogrinfo" or "ogr2ogr" and end with NULL, and fails if the
 * program does. Free the result either way. */
bool ogr_run(Ogr *ogr, const char *const *arguments, ProgramResult *result, Error *error);

/* Passes on the first few of GDAL's messages as warnings. */
void ogr_report(const Ogr *ogr, const ProgramResult *result);

/* Fails with GDAL's own reason. */
bool ogr_fail(const Ogr *ogr, const ProgramResult *result, Error *error);

#endif
