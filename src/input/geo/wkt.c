#include "input/geo/wkt.h"

#include <glib.h>
#include <string.h>

#include "input/limits.h"

/* A single point is read only in a collection, and comes last. */
static const char *const TYPES[] = {"LineString", "MultiLineString",    "Polygon", "MultiPolygon",
                                    "MultiPoint", "GeometryCollection", "Point"};
enum { COLLECTION = 5, SINGLE_POINT, NO_TYPE };

static bool take(const char **at, const char *word) {
    *at += strspn(*at, " \t\r\n");
    bool found = g_ascii_strncasecmp(*at, word, strlen(word)) == 0;
    *at += found ? strlen(word) : 0;
    return found;
}

/* Moves to the opening bracket, or to EMPTY. */
static int take_type(const char **at) {
    if (take(at, "SRID=") && strchr(*at, ';'))
        *at = strchr(*at, ';') + 1;
    int type = 0;
    while (type < NO_TYPE && !take(at, TYPES[type]))
        type++;
    take(at, "Z");
    take(at, "M");
    const char *rest = *at;
    return take(&rest, "(") || take(&rest, "EMPTY") ? type : NO_TYPE;
}

bool is_wkt_shape(const char *cell) {
    return take_type(&cell) < SINGLE_POINT;
}

static json_t *read_position(const char **at) {
    json_t *position = json_array();
    for (char *end = NULL;; *at = end) {
        double number = g_ascii_strtod(*at, &end);
        if (end == *at)
            return position;
        json_array_append_new(position, json_real(number));
    }
}

static json_t *read_geometry(const char **at, int depth);

/* Of geometries, or else of positions and further lists. */
// NOLINTNEXTLINE(misc-no-recursion): the depth is limited
static json_t *read_list(const char **at, bool of_geometries, int depth) {
    if (take(at, "EMPTY"))
        return json_array();
    if (!take(at, "("))
        return of_geometries ? NULL : read_position(at);
    json_t *list = json_array();
    bool read = true;
    do
        read = depth < DEEPEST_JSON &&
               json_array_append_new(list, of_geometries ? read_geometry(at, depth + 1)
                                                         : read_list(at, false, depth + 1)) == 0;
    while (read && take(at, ","));
    if (read && take(at, ")"))
        return list;
    json_decref(list);
    return NULL;
}

/* Points have brackets that GeoJSON lacks, and those of a MULTIPOINT may. */
static json_t *bare_position(json_t *list) {
    return json_is_array(json_array_get(list, 0)) ? json_array_get(list, 0) : list;
}

// NOLINTNEXTLINE(misc-no-recursion): as read_list
static json_t *read_geometry(const char **at, int depth) {
    int type = take_type(at);
    json_auto_t *list = type == NO_TYPE ? NULL : read_list(at, type == COLLECTION, depth);
    if (!list)
        return NULL;
    for (size_t i = 0; g_str_equal(TYPES[type], "MultiPoint") && i < json_array_size(list); i++)
        json_array_set(list, i, bare_position(json_array_get(list, i)));
    return json_pack("{sssO}", "type", TYPES[type],
                     type == COLLECTION ? "geometries" : "coordinates",
                     type == SINGLE_POINT ? bare_position(list) : list);
}

json_t *wkt_read(const char *cell) {
    json_t *geometry = read_geometry(&cell, 0);
    if (cell[strspn(cell, " \t\r\n")])
        g_clear_pointer(&geometry, json_decref);
    return geometry;
}
