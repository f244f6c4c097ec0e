/* Jansson parses every value. This file only finds where the values of the outer levels end. */
#include "input/geo/features.h"

#include <glib.h>
#include <string.h>

#include "base/run_context.h"
#include "input/cells.h"
#include "input/file_kinds.h"
#include "input/limits.h"

/* Starts each text of a GeoJSON text sequence. */
enum { RECORD_SEPARATOR = 0x1E };

/* In degrees. */
#define NEGLIGIBLE_SHIFT 2e-5

typedef struct {
    const char *at, *end;
    uint32_t line;
    FeatureWalk *walk;
    Error *error;
    bool has_crs;
} JsonCursor;

#define fail_at(cursor, line, ...)                                                                 \
    fail_input((cursor)->error, (cursor)->walk->file, line, __VA_ARGS__)

static void advance(JsonCursor *cursor) {
    char passed = *cursor->at++;
    if (passed == '\n' || (passed == '\r' && (cursor->at == cursor->end || *cursor->at != '\n')))
        cursor->line++;
}

static bool is_space(char byte) {
    return byte == ' ' || byte == '\t' || byte == '\n' || byte == '\r';
}

/* The next byte that is not white space, or EOF. */
static int peek(JsonCursor *cursor) {
    while (cursor->at < cursor->end && is_space(*cursor->at))
        advance(cursor);
    return cursor->at < cursor->end ? (unsigned char)*cursor->at : EOF;
}

static bool take(JsonCursor *cursor, char wanted) {
    if (peek(cursor) != wanted)
        return false;
    advance(cursor);
    return true;
}

static bool fail_expecting(JsonCursor *cursor, const char *wanted) {
    if (peek(cursor) == EOF)
        return fail_at(cursor, cursor->line, "the JSON ends early; the file may have been cut off");
    return fail_at(cursor, cursor->line, "invalid JSON: %s expected", wanted);
}

/* A string cannot hold a line break, so an unclosed one ends there. */
static void skip_string(JsonCursor *cursor) {
    const char *at = cursor->at + 1;
    for (bool escaped = false; at < cursor->end && *at != '\n' && *at != '\r'; at++) {
        if (*at == '"' && !escaped) {
            at++;
            break;
        }
        escaped = *at == '\\' && !escaped;
    }
    cursor->at = at;
}

/* Moves past a value that has `outer` levels around it, without checking its syntax. False if it
 * nests too deeply. */
static bool skip_value(JsonCursor *cursor, int outer) {
    for (int depth = outer; cursor->at < cursor->end;) {
        char byte = *cursor->at;
        bool closes = byte == '}' || byte == ']';
        if (depth == outer && (closes || byte == ',' || is_space(byte)))
            break;
        if (byte == '"')
            skip_string(cursor);
        else
            advance(cursor);
        depth += (byte == '{' || byte == '[') - closes;
        if (depth > DEEPEST_JSON)
            return false;
        if (depth == outer && (closes || byte == '"'))
            break;
    }
    return true;
}

/* `start` is at the value that Jansson refused. */
static bool fail_syntax(JsonCursor start, const json_error_t *fault) {
    for (int i = 1; i < fault->position && start.at < start.end; i++)
        advance(&start);
    if (json_error_code(fault) == json_error_out_of_memory || !fault->text[0])
        return fail_memory(start.error);
    if (json_error_code(fault) == json_error_null_character)
        return fail_at(&start, start.line, "a JSON string holds \\u0000, which is not text");
    char *reason = g_utf8_make_valid(fault->text, -1);
    Excerpt excerpt = excerpt_of(reason);
    g_free(reason);
    return fail_at(&start, start.line, "invalid JSON: %s", excerpt.text);
}

/* The caller releases the value. */
static bool load_value(JsonCursor *cursor, int outer, json_t **value) {
    int first = peek(cursor);
    if (first == EOF || first == ',' || first == ']' || first == '}')
        return fail_expecting(cursor, "a value");
    JsonCursor start = *cursor;
    if (!skip_value(cursor, outer))
        return fail_at(cursor, cursor->line,
                       "the JSON is nested deeper than the limit of %d levels", DEEPEST_JSON);
    size_t size = (size_t)(cursor->at - start.at);
    if (size > (size_t)MAX_ROW_MEGABYTES << 20)
        return fail_at(cursor, start.line, "a feature or value is longer than the limit of %d MB",
                       MAX_ROW_MEGABYTES);
    size_t flags = JSON_DECODE_ANY | JSON_REJECT_DUPLICATES;
    json_error_t fault = {0};
    *value = json_loadb(start.at, size, flags, &fault);
    if (!*value && json_error_code(&fault) == json_error_numeric_overflow)
        *value = json_loadb(start.at, size, flags | JSON_DECODE_INT_AS_REAL, &fault);
    return *value || fail_syntax(start, &fault);
}

bool geojson_has_type(const json_t *object, const char *type) {
    return g_strcmp0(json_string_value(json_object_get(object, "type")), type) == 0;
}

static bool is_geometry(const json_t *object) {
    static const char *const TYPES[] = {
        "Point",   "MultiPoint",   "LineString",        "MultiLineString",
        "Polygon", "MultiPolygon", "GeometryCollection"};
    for (size_t i = 0; i < G_N_ELEMENTS(TYPES); i++)
        if (geojson_has_type(object, TYPES[i]))
            return true;
    return false;
}

/* Some writers cannot tell an empty object from an empty array. */
static json_t *member_of(const json_t *object, const char *key) {
    json_t *value = json_object_get(object, key);
    return json_is_null(value) || (json_is_array(value) && !json_array_size(value)) ? NULL : value;
}

static bool fail_not_geojson(JsonCursor *cursor, const json_t *value, uint32_t line) {
    if (geojson_has_type(value, "Topology"))
        return fail_at(cursor, line, "this is TopoJSON; convert it with: ogr2ogr out.geojson FILE");
    return fail_at(cursor, line,
                   "this is JSON but not GeoJSON: an object with \"type\": \"Feature\" was "
                   "expected; save the points as GeoJSON or CSV");
}

static bool visit(JsonCursor *cursor, json_t *object, uint32_t line) {
    GeoJsonFeature feature = {.geometry = object, .line = line};
    if (geojson_has_type(object, "Feature"))
        feature = (GeoJsonFeature){member_of(object, "geometry"), member_of(object, "properties"),
                                   member_of(object, "id"), line};
    else if (!is_geometry(object))
        return fail_not_geojson(cursor, object, line);
    if (feature.geometry && !json_is_object(feature.geometry))
        return fail_at(cursor, line, "the feature's \"geometry\" is not an object");
    if (feature.properties && !json_is_object(feature.properties))
        return fail_at(cursor, line, "the feature's \"properties\" is not an object");
    return check_not_cancelled(cursor->error) &&
           cursor->walk->on_feature(&feature, cursor->walk->context, cursor->error);
}

/* Starts after the opening bracket. */
static bool walk_array(JsonCursor *cursor, int depth) {
    if (take(cursor, ']'))
        return true;
    do {
        peek(cursor);
        uint32_t line = cursor->line;
        json_t *feature = NULL;
        bool ok = load_value(cursor, depth, &feature) && visit(cursor, feature, line);
        json_decref(feature);
        if (!ok)
            return false;
    } while (take(cursor, ','));
    return take(cursor, ']') || fail_expecting(cursor, "',' or ']'");
}

static bool is_wgs84(const char *name) {
    static const char *const ENDINGS[] = {"CRS84", "CRS84h", "CRS:84", "WGS84", "WGS 84",
                                          ":4326", "/4326",  "#4326",  ":4979"};
    for (size_t i = 0; i < G_N_ELEMENTS(ENDINGS); i++)
        if (has_ending(name, ENDINGS[i]) && !strchr(name, '='))
            return true;
    return strcmp(name, "4326") == 0;
}

/* A link is taken as a name, and never followed. */
static CrsName name_of_crs(const json_t *crs) {
    const json_t *properties = json_object_get(crs, "properties"),
                 *given = json_object_get(properties, "code");
    given = given ? given : json_object_get(properties, "name");
    given = given ? given : json_object_get(properties, "href");
    CrsName name = {0};
    if (json_is_integer(given))
        g_snprintf(name.text, sizeof name.text, "EPSG:%" JSON_INTEGER_FORMAT,
                   json_integer_value(given));
    else if (json_is_string(given) || json_is_string(crs))
        g_strlcpy(name.text, json_string_value(given ? given : crs), sizeof name.text);
    g_strcanon(name.text, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS " #+,-./:=[_{", '?');
    return is_wgs84(name.text) ? (CrsName){0} : name;
}

/* Only codes reach PROJ, since its other definitions can name files. */
Crs *geojson_crs_open(const CrsName *name, const char *what, Error *error) {
    if (!strpbrk(name->text, "=[{"))
        return crs_open(name->text, what, error);
    error_set(error, TMAP_ERROR_INPUT, NULL, 0, "%s is not a code such as EPSG:27700", what);
    return NULL;
}

CrsKind geojson_crs_kind(const CrsName *name, Point sample, Error *error) {
    if (!*name->text)
        return CRS_DEGREES;
    Crs *crs = geojson_crs_open(name, "its \"crs\"", error);
    if (!crs)
        return CRS_UNKNOWN;
    Point moved = crs_to_degrees(crs, sample);
    bool geographic = crs_is_geographic(crs),
         shifts = fabs(moved.x - sample.x) + fabs(moved.y - sample.y) > NEGLIGIBLE_SHIFT;
    crs_free(crs);
    return !geographic ? CRS_PROJECTED : shifts ? CRS_OTHER_DEGREES : CRS_DEGREES;
}

/* Features are visited as they come, and leave an empty array in the object. */
static bool read_member_value(JsonCursor *cursor, json_t *object, const char *key) {
    if (json_object_get(object, key))
        return fail_at(cursor, cursor->line, "invalid JSON: \"%s\" is given twice",
                       excerpt_of(key).text);
    json_t *value = NULL;
    if (strcmp(key, "features") == 0 && take(cursor, '[')) {
        if (!walk_array(cursor, 2))
            return false;
        value = json_array();
    } else if (!load_value(cursor, 1, &value)) {
        return false;
    }
    return json_object_set_new(object, key, value) == 0 || fail_memory(cursor->error);
}

/* Starts after the opening brace. */
static bool read_members(JsonCursor *cursor, json_t *object) {
    if (take(cursor, '}'))
        return true;
    do {
        if (peek(cursor) != '"')
            return fail_expecting(cursor, "a name in double quotes");
        json_t *key = NULL;
        bool ok = load_value(cursor, 1, &key) &&
                  (take(cursor, ':') || fail_expecting(cursor, "':'")) &&
                  read_member_value(cursor, object, json_string_value(key));
        json_decref(key);
        if (!ok)
            return false;
    } while (take(cursor, ','));
    return take(cursor, '}') || fail_expecting(cursor, "',' or '}'");
}

static bool finish_object(JsonCursor *cursor, json_t *object, uint32_t line) {
    const json_t *member = member_of(object, "crs");
    if (member) {
        CrsName crs = name_of_crs(member);
        if (cursor->has_crs && strcmp(crs.text, cursor->walk->crs.text) != 0)
            return fail_at(cursor, line,
                           "this \"crs\" differs from the one before; a file can have only one");
        cursor->walk->crs = crs;
        cursor->has_crs = true;
    }
    if (json_is_array(json_object_get(object, "features")))
        return true;
    if (geojson_has_type(object, "FeatureCollection"))
        return fail_at(cursor, line, "the FeatureCollection has no \"features\" array");
    return visit(cursor, object, line);
}

static bool walk_object(JsonCursor *cursor) {
    uint32_t line = cursor->line;
    json_t *object = json_object();
    if (!object)
        return fail_memory(cursor->error);
    bool ok = read_members(cursor, object) && finish_object(cursor, object, line);
    json_decref(object);
    return ok;
}

bool features_walk(FeatureWalk *walk, const char *text, size_t size, Error *error) {
    if (size > (size_t)MAX_WHOLE_MEGABYTES << 20)
        return fail_input(error, walk->file, 0, "the GeoJSON is larger than the limit of %d MB",
                          MAX_WHOLE_MEGABYTES);
    JsonCursor cursor = {text, text + size, 1, walk, error, false};
    bool ok = true;
    while (ok && peek(&cursor) != EOF) {
        if (take(&cursor, '{'))
            ok = walk_object(&cursor);
        else if (take(&cursor, '['))
            ok = walk_array(&cursor, 1);
        else
            ok = take(&cursor, RECORD_SEPARATOR) || fail_expecting(&cursor, "'{'");
    }
    return ok;
}
