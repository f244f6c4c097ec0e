/* GIS files to GeoJSON, through GDAL. */
#ifndef TMAP_INPUT_GEO_GIS_FILE_H
#define TMAP_INPUT_GEO_GIS_FILE_H

#include "base/report.h"
#include "input/file_kinds.h"

/* Each has other options, for messages to name. A base map prefers lines and polygons to points. */
typedef enum { GIS_FOR_POINTS, GIS_FOR_LAYER, GIS_FOR_BASEMAP, GIS_FOR_OUR_FILE } GisPurpose;

typedef struct {
    GisPurpose purpose;
    const char *layer;      /* NULL for the likeliest */
    const char *encoding;   /* NULL for what the file says, or else UTF-8 */
    bool keeps_coordinates; /* as they are in the file, whatever its coordinate system */
} GisOptions;

typedef enum {
    TEXT_AS_SAVED,
    TEXT_IN_DEGREES, /* GDAL's GeoJSON in WGS 84 */
    TEXT_IN_PLANE,   /* GDAL's GeoJSON in the file's own coordinates */
} TextOrigin;

/* Leaves the source, which is no workbook, as UTF-8 text: a GIS file is converted, and anything
 * else only decoded. Layers that are left out are reported. */
bool source_to_text(Source *source, const FileIdentity *identity, GisOptions options,
                    TextOrigin *origin, Reporter *reporter, Error *error);

#endif
