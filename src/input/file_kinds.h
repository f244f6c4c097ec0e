/* Tells other kinds of file from a table by how they start. */
#ifndef TMAP_INPUT_FILE_KINDS_H
#define TMAP_INPUT_FILE_KINDS_H

#include "input/archive.h"

typedef enum {
    KIND_TEXT, /* a table or GeoJSON, if it is anything */
    KIND_XLSX,
    KIND_XLS,
    KIND_XML_WORKBOOK,
    KIND_ODS,
    KIND_SHAPEFILE,
    KIND_ZIPPED_SHAPEFILES,
    KIND_GEOPACKAGE,
    KIND_KML,
    KIND_KMZ,
    KIND_GPX,
} FileKind;

static inline bool is_workbook(FileKind kind) {
    return kind >= KIND_XLSX && kind <= KIND_ODS;
}

typedef struct {
    FileKind kind;
    GArray *members; /* of a zip archive, or else NULL; the caller releases it either way */
} FileIdentity;

/* Fails for a kind that we know but do not read, and says how to convert it. */
bool identify_file(const Source *source, FileIdentity *identity, Error *error);

/* Likewise for text that is a web page or XML. */
bool check_not_markup(const Source *source, Error *error);

/* An XML text from its first element's name on, without a prefix "kml:". Empty if it has none. */
Span root_element(Span text);

/* The other files that are read with this one, whether or not they exist. Free with g_strfreev. */
char **side_files_of(const char *path);

/* In any ASCII case. */
bool has_ending(const char *name, const char *ending);

/* The length of a path without its ending, such as ".png". */
size_t stem_length(const char *path);

bool starts_as_json(Span text);

#endif
