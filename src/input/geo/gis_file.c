#include "input/geo/gis_file.h"

#include "input/geo/ogr.h"
#include "input/limits.h"

static const char OPEN_FILE[] = "/dev/fd/" PROGRAM_INPUT;

static const struct {
    const char *name, *driver;
    const char *ending; /* if GDAL needs the file's own path, which must then end so */
} FORMATS[] = {
    [KIND_SHAPEFILE] = {"a shapefile", "ESRI Shapefile", ".shp"},
    [KIND_ZIPPED_SHAPEFILES] = {"a zipped shapefile", "ESRI Shapefile", NULL},
    [KIND_GEOPACKAGE] = {"a GeoPackage", "GPKG", ""},
    [KIND_KML] = {"KML", "LIBKML", NULL},
    [KIND_KMZ] = {"KMZ", "LIBKML", NULL},
    [KIND_GPX] = {"GPX", "GPX", NULL},
};

static const struct {
    const char *layer, *encoding;
} OPTION_NAMES[] = {[GIS_FOR_POINTS] = {"--layer", "--encoding "},
                    [GIS_FOR_LAYER] = {"'FILE|layer=NAME'", "FILE|encoding="},
                    [GIS_FOR_BASEMAP] = {"'FILE|layer=NAME'", "FILE|encoding="},
                    [GIS_FOR_OUR_FILE] = {"nothing", NULL}};

typedef struct {
    Source *source;
    const FileIdentity *identity;
    GisOptions options;
    Ogr ogr;
    TextOrigin origin;
} Converter;

static size_t count_of(Span text, const char *part) {
    size_t count = 0;
    for (const char *at; (at = span_find(text, part)); count++)
        text = span_after(text, (size_t)(at - text.bytes) + 1);
    return count;
}

/* What lies between <kml> and </kml>. */
static Span content_of_kml(Span kml) {
    Span root = root_element(kml);
    const char *start = span_find(root, ">"), *end = root.bytes + root.size;
    while (start && end > start && !span_starts_with((Span){end - 1, 1}, "<"))
        end--;
    return start && end > start ? (Span){start + 1, (size_t)(end - start - 2)} : span_of("");
}

/* Appends the member as it is, or as one part of a larger KML. */
static bool append_kml(const Source *source, const Member *member, bool is_part, Buffer *kml,
                       Error *error) {
    size_t start = kml->size;
    if (!archive_unpack(source, member, kml, error))
        return false;
    Span content = {kml->bytes + start, kml->size - start};
    content = is_part ? content_of_kml(content) : content;
    memmove(kml->bytes + start, content.bytes, content.size);
    kml->size = start + content.size;
    return true;
}

/* Makes one KML of all in the archive. Given the archive, GDAL drops the placemarks that stand
 * beside links, and given each KML in turn it takes a tenth of a second for each. */
static bool join_kmz(Source *source, const GArray *members, size_t *count, Error *error) {
    uint64_t unpacked = 0;
    bool joined = archive_check_size(source, members, ".kml", MAX_KMZ_MEGABYTES, &unpacked, error);
    *count = 0;
    for (guint i = 0; i < members->len; i++)
        *count += has_ending(g_array_index(members, Member, i).name, ".kml");
    Buffer kml = {0};
    buffer_append_text(&kml,
                       *count > 1 ? "<kml xmlns=\"http://www.opengis.net/kml/2.2\"><Folder>" : "");
    for (guint i = 0; joined && i < members->len; i++) {
        const Member *member = &g_array_index(members, Member, i);
        joined = !has_ending(member->name, ".kml") ||
                 append_kml(source, member, *count > 1, &kml, error);
    }
    buffer_append_text(&kml, *count > 1 ? "</Folder></kml>" : "");
    joined = joined && (!kml.failed || fail_memory(error));
    source_replace(source, &kml);
    return joined;
}

static bool prepare_kml(const Converter *converter, Error *error) {
    Source *source = converter->source;
    size_t files = 1;
    if (converter->identity->kind == KIND_KMZ &&
        !join_kmz(source, converter->identity->members, &files, error))
        return false;
    /* A KMZ's first KML usually links to its others, which are read in any case. */
    if (count_of(source->bytes, "</NetworkLink>") >= files)
        report_warning(converter->ogr.reporter, "%s: its links to other files are not followed",
                       source->name);
    return true;
}

static OgrLayer *choose_layer(const Converter *converter, const GPtrArray *layers,
                              const char *wanted, Error *error) {
    LayerChoice choice = {converter->source->name, "layer",
                          OPTION_NAMES[converter->options.purpose].layer, wanted,
                          converter->ogr.reporter};
    return layers_choose(layers, choice, error);
}

/* Each shapefile is a layer, named by its path without the ending. */
static char *choose_zipped_shapefile(const Converter *converter, Error *error) {
    const GArray *members = converter->identity->members;
    g_autoptr(GPtrArray) layers = ogr_layers_new();
    g_autoptr(GPtrArray) paths = g_ptr_array_new();
    for (guint i = 0; i < members->len; i++) {
        char *path = g_array_index(members, Member, i).name;
        if (!has_ending(path, ".shp"))
            continue;
        OgrLayer layer = {.heading = {g_strndup(path, stem_length(path)), 1}};
        g_ptr_array_add(layers, g_memdup2(&layer, sizeof layer));
        g_ptr_array_add(paths, path);
    }
    guint index = 0;
    const OgrLayer *chosen = choose_layer(converter, layers, converter->options.layer, error);
    return chosen && g_ptr_array_find(layers, chosen, &index)
               ? g_strconcat("/vsizip/{", OPEN_FILE, "}/", paths->pdata[index], NULL)
               : NULL;
}

/* What GDAL is to open, for the caller to free. NULL on failure. An absolute path cannot be taken
 * for an option, an address or a driver's prefix, nor with "/." for a virtual file system. */
static char *find_dataset(const Converter *converter, Error *error) {
    FileKind kind = converter->identity->kind;
    const Source *source = converter->source;
    const char *ending = FORMATS[kind].ending;
    if (kind == KIND_ZIPPED_SHAPEFILES)
        return choose_zipped_shapefile(converter, error);
    if (!ending)
        return g_strdup(OPEN_FILE);
    if (!source->is_named_file || !has_ending(source->name, ending)) {
        fail_input(error, source->name, 0,
                   "this is %s, which must be given as a file%s%s, not piped or packed with gzip",
                   FORMATS[kind].name, *ending ? " whose name ends in " : "", ending);
        return NULL;
    }
    g_autofree char *folder = g_get_current_dir();
    return g_build_filename("/.", g_path_is_absolute(source->name) ? "" : folder, source->name,
                            NULL);
}

/* GDAL may leave features out and still succeed, or report an error and leave out nothing. So the
 * features are counted, where their number is known. One whose shape cannot be read or converted
 * arrives without it, and is reported as a row with no coordinates. */
static bool export_features(Converter *converter, const char *const *arguments, long expected,
                            Error *error) {
    ProgramResult result;
    bool exported = ogr_run(&converter->ogr, arguments, &result, error);
    Span text = {result.output.bytes, result.output.size};
    if (exported && (long)count_of(text, "\n{") < expected)
        exported = ogr_fail(&converter->ogr, &result, error);
    if (exported) {
        ogr_report(&converter->ogr, &result);
        source_replace(converter->source, &result.output);
    }
    program_result_free(&result);
    return exported;
}

#define EXPORT "ogr2ogr", "-skipfailures", "-nlt", "CONVERT_TO_LINEAR", "-dim", "XY", "/vsistdout/"

/* A KML's folders are parts of one map. Only this writer takes several layers at once. */
static bool export_folders(Converter *converter, Error *error) {
    const char *arguments[] = {EXPORT,
                               OPEN_FILE,
                               "-f",
                               "GeoJSONSeq",
                               "-mapFieldType",
                               "DateTime=String",
                               "-lco",
                               "COORDINATE_PRECISION=15",
                               NULL};
    converter->origin = TEXT_IN_DEGREES;
    return export_features(converter, arguments, 0, error) &&
           (converter->source->bytes.size ||
            fail_input(error, converter->source->name, 0, "the file has no placemarks"));
}

static bool export_layer(Converter *converter, const char *dataset, const OgrLayer *layer,
                         bool is_alone, Error *error) {
    GisOptions options = converter->options;
    const char *name = is_alone ? NULL : layer->heading.name;
    bool in_degrees = layer->has_crs && !options.keeps_coordinates,
         is_dashed = name && *name == '-';
    converter->origin = in_degrees ? TEXT_IN_DEGREES : TEXT_IN_PLANE;
    if (!layer->has_crs && !options.keeps_coordinates && options.purpose == GIS_FOR_POINTS)
        report_note(converter->ogr.reporter,
                    "%s has no coordinate system; for a map, give --input-crs",
                    converter->source->name);
    /* A name that starts with a dash would be an option, so it goes inside a query. */
    if (is_dashed && strpbrk(name, "\"\\"))
        return fail_input(error, converter->source->name, 0,
                          "GDAL cannot be asked for %s; rename it", name);
    g_autofree char *query = is_dashed ? g_strdup_printf("SELECT * FROM \"%s\"", name) : NULL;
    const char *arguments[] = {EXPORT,
                               dataset,
                               "-f",
                               "GeoJSON",
                               in_degrees ? "-t_srs" : "-a_srs",
                               in_degrees ? "EPSG:4326" : "None",
                               is_dashed ? "-sql" : name,
                               query,
                               NULL};
    return export_features(converter, arguments, layer->feature_count, error);
}

static bool export_chosen_layer(Converter *converter, const char *dataset, Error *error) {
    const char *arguments[] = {"ogrinfo", "-ro", "-so", "-al", "-nomd", "-noextent", dataset, NULL};
    g_autoptr(GPtrArray) layers = ogr_layers_new();
    ProgramResult listing;
    bool listed = ogr_run(&converter->ogr, arguments, &listing, error);
    if (listed)
        ogr_read_listing(layers, listing.output.bytes,
                         converter->options.purpose != GIS_FOR_BASEMAP);
    program_result_free(&listing);
    bool is_chosen = converter->identity->kind == KIND_ZIPPED_SHAPEFILES;
    const OgrLayer *layer =
        listed ? choose_layer(converter, layers, is_chosen ? NULL : converter->options.layer, error)
               : NULL;
    return layer && export_layer(converter, dataset, layer, layers->len == 1, error);
}

static bool convert(Converter *converter, Error *error) {
    FileKind kind = converter->identity->kind;
    bool is_kml = kind == KIND_KML || kind == KIND_KMZ;
    if (is_kml && !prepare_kml(converter, error))
        return false;
    if (is_kml && !converter->options.layer)
        return export_folders(converter, error);
    g_autofree char *dataset = find_dataset(converter, error);
    return dataset && export_chosen_layer(converter, dataset, error);
}

bool source_to_text(Source *source, const FileIdentity *identity, GisOptions options,
                    TextOrigin *origin, Reporter *reporter, Error *error) {
    FileKind kind = identity->kind;
    const char *encoding_option = OPTION_NAMES[options.purpose].encoding;
    *origin = TEXT_AS_SAVED;
    if (kind == KIND_TEXT && options.layer)
        return fail_input(
            error, source->name, 0,
            "%s is for workbooks and GIS files, and this file has no sheets or layers",
            OPTION_NAMES[options.purpose].layer);
    if (kind == KIND_TEXT)
        return source_decode(source, options.encoding, encoding_option, error) &&
               check_not_markup(source, error);
    Converter converter = {.source = source,
                           .identity = identity,
                           .options = options,
                           .ogr = {source, FORMATS[kind].name, FORMATS[kind].driver,
                                   options.encoding, reporter, NULL}};
    bool converted = convert(&converter, error);
    g_free(converter.ogr.other_drivers);
    *origin = converter.origin;
    if (!converted || source_decode(source, NULL, encoding_option, error))
        return converted;
    /* A shapefile need not say what its encoding is. The line is none of the user's. */
    error->line = 0;
    return false;
}
