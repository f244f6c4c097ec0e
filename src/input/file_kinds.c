#include "input/file_kinds.h"

#define WITH_OGR "; convert it with: ogr2ogr -f GeoJSON -t_srs EPSG:4326 points.geojson FILE"
#define SQLITE_MAGIC "SQLite format 3\0"

enum { DBASE_HEADER_BYTES = 32, GUID_FIRST_DIGITS = 8, SQLITE_APPLICATION_AT = 68 };

static const struct {
    Span magic;
    const char *advice;
} SIGNATURES[] = {
    {SPAN(SQLITE_MAGIC), "this is an SQLite database, but no GeoPackage" WITH_OGR},
    {SPAN("fgb\x03"), "this is a FlatGeobuf file" WITH_OGR},
    {SPAN("PAR1\x15"), "this is a Parquet file; export it as CSV, as with to_csv in pandas"},
    {SPAN("ARROW1\0"), "this is an Arrow file; export it as CSV, as with to_csv in pandas"},
    {SPAN("%PDF-"), "this is a PDF document; export its data as CSV"},
    {SPAN("\x89PNG"), "this is a PNG image; the input must be CSV or GeoJSON"},
    {SPAN("\xFF\xD8\xFF"), "this is a JPEG image; the input must be CSV or GeoJSON"},
    {SPAN("\x1F\x8B"), "the file is packed twice; unpack it with gunzip first"},
    {SPAN("BZh91AY&SY"), "the file is packed with bzip2; unpack it with bunzip2 first"},
    {SPAN("\xFD\x37zXZ"), "the file is packed with xz; unpack it with unxz first"},
    {SPAN("\x28\xB5\x2F\xFD"), "the file is packed with zstd; unpack it with unzstd first"},
    {SPAN("7z\xBC\xAF"), "this is a 7-Zip archive; unpack it first"},
};

bool has_ending(const char *name, const char *ending) {
    return strlen(name) >= strlen(ending) &&
           g_ascii_strcasecmp(name + strlen(name) - strlen(ending), ending) == 0;
}

size_t stem_length(const char *path) {
    const char *dot = strrchr(path, '.');
    return dot && !strchr(dot, '/') ? (size_t)(dot - path) : strlen(path);
}

char **side_files_of(const char *path) {
    static const char *const SHAPEFILE[] = {".shx", ".dbf", ".prj", ".cpg", ".qix", ".sbn", ".sbx"};
    static const char *const DATABASE[] = {"-wal", "-shm", "-journal"};
    GPtrArray *paths = g_ptr_array_new();
    for (size_t i = 0; has_ending(path, ".shp") && i < G_N_ELEMENTS(SHAPEFILE); i++) {
        g_autofree char *stem = g_strndup(path, stem_length(path)),
                        *capitals = g_ascii_strup(SHAPEFILE[i], -1);
        g_ptr_array_add(paths, g_strconcat(stem, SHAPEFILE[i], NULL));
        g_ptr_array_add(paths, g_strconcat(stem, capitals, NULL));
    }
    for (size_t i = 0; has_ending(path, ".gpkg") && i < G_N_ELEMENTS(DATABASE); i++)
        g_ptr_array_add(paths, g_strconcat(path, DATABASE[i], NULL));
    g_ptr_array_add(paths, NULL);
    return (char **)g_ptr_array_free(paths, FALSE);
}

static bool identify_archive(const Source *source, FileIdentity *identity, Error *error) {
    static const struct {
        const char *ending;
        FileKind kind;
    } MEMBERS[] = {{"xl/workbook.xml", KIND_XLSX},
                   {"META-INF/manifest.xml", KIND_ODS},
                   {".shp", KIND_ZIPPED_SHAPEFILES},
                   {".kml", KIND_KMZ}};
    const GArray *members = identity->members = archive_list(source, error);
    for (size_t i = 0; members && i < G_N_ELEMENTS(MEMBERS); i++) {
        identity->kind = MEMBERS[i].kind;
        for (guint k = 0; k < members->len; k++)
            if (has_ending(g_array_index(members, Member, k).name, MEMBERS[i].ending))
                return true;
    }
    return members && fail_input(error, source->name, 0,
                                 "this zip archive is no xlsx or ods workbook and holds no "
                                 "shapefile or KML; unzip it, or save the sheet as CSV UTF-8");
}

/* A dBASE file starts with a version, then the year, month and day of the last change. */
static bool is_dbase(Span bytes) {
    const uint8_t *at = (const uint8_t *)bytes.bytes;
    return bytes.size > DBASE_HEADER_BYTES && at[0] == 3 && at[2] <= 12 && at[3] <= 31;
}

static const char *describe_binary(Span bytes) {
    if (is_dbase(bytes))
        return "this is the dBASE table of a shapefile; give the .shp file beside it";
    for (size_t i = 0; i < G_N_ELEMENTS(SIGNATURES); i++)
        if (span_has_prefix(bytes, SIGNATURES[i].magic))
            return SIGNATURES[i].advice;
    return NULL;
}

static Span after_white_space(Span text) {
    while (text.size && g_ascii_isspace(text.bytes[0]))
        text = span_after(text, 1);
    return text;
}

static bool opens_with(Span text, const char *tag) {
    return text.size >= strlen(tag) && g_ascii_strncasecmp(text.bytes, tag, strlen(tag)) == 0;
}

Span root_element(Span text) {
    text = after_white_space(span_without_bom(text));
    while (span_starts_with(text, "<?") || span_starts_with(text, "<!")) {
        const char *closing = span_starts_with(text, "<!--") ? "-->" : ">",
                   *end = span_find(text, closing);
        if (!end)
            return span_of("");
        text = after_white_space(span_after(text, (size_t)(end - text.bytes) + strlen(closing)));
    }
    if (!span_starts_with(text, "<"))
        return span_of("");
    return span_after(text, span_starts_with(text, "<kml:") ? strlen("<kml:") : 1);
}

static FileKind kind_of_start(Span bytes) {
    if (span_starts_with(bytes, "\xD0\xCF\x11\xE0"))
        return KIND_XLS;
    if (span_has_prefix(bytes, (Span)SPAN("\0\0\x27\x0A")))
        return KIND_SHAPEFILE;
    if (span_has_prefix(bytes, (Span)SPAN(SQLITE_MAGIC)) && bytes.size > SQLITE_APPLICATION_AT &&
        span_starts_with(span_after(bytes, SQLITE_APPLICATION_AT), "GP"))
        return KIND_GEOPACKAGE;
    Span root = root_element(bytes);
    return span_starts_with(root, "kml")        ? KIND_KML
           : span_starts_with(root, "gpx")      ? KIND_GPX
           : span_starts_with(root, "Workbook") ? KIND_XML_WORKBOOK
                                                : KIND_TEXT;
}

bool identify_file(const Source *source, FileIdentity *identity, Error *error) {
    Span bytes = source->bytes;
    *identity = (FileIdentity){.kind = kind_of_start(bytes)};
    if (span_starts_with(bytes, "PK\x03\x04") || span_starts_with(bytes, "PK\x05\x06"))
        return identify_archive(source, identity, error);
    const char *advice = identity->kind == KIND_TEXT ? describe_binary(bytes) : NULL;
    return !advice || fail_input(error, source->name, 0, "%s", advice);
}

bool check_not_markup(const Source *source, Error *error) {
    Span text = after_white_space(source->bytes);
    if (opens_with(text, "<!doctype html") || opens_with(text, "<html") ||
        opens_with(text, "<table"))
        return fail_input(
            error, source->name, 0,
            "this is a web page; download the data itself, or save its table as CSV UTF-8");
    return (!opens_with(text, "<?xml") && !opens_with(text, "<kml") && !opens_with(text, "<gpx")) ||
           fail_input(error, source->name, 0, "this is XML, but not KML or GPX in UTF-8" WITH_OGR);
}

static bool starts_with_guid(Span text) {
    size_t digits = 0;
    while (digits < text.size && g_ascii_isxdigit(text.bytes[digits]))
        digits++;
    return digits == GUID_FIRST_DIGITS;
}

/* A table may start with a name in brackets, or with a GUID in braces. */
bool starts_as_json(Span text) {
    text = after_white_space(text);
    if (span_starts_with(text, "\x1E")) /* starts each record of a GeoJSON text sequence */
        text = after_white_space(span_after(text, 1));
    if (!text.size)
        return false;
    Span rest = after_white_space(span_after(text, 1));
    if (text.bytes[0] == '[')
        return !rest.size || strchr("{[]\"-0123456789", rest.bytes[0]);
    return text.bytes[0] == '{' && !starts_with_guid(rest);
}
