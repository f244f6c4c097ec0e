#include "input/geo/ogr.h"

enum { MOST_WARNINGS = 3 };

/* These override the user's own settings of GDAL. */
static const char *const SETTINGS[][2] = {
    {"PROJ_NETWORK", "OFF"},
    {"LIBKML_EXTERNAL_STYLE", "NO"},
    {"LIBKML_RESOLVE_STYLE", "NO"},
    {"LIBKML_READ_GROUND_OVERLAY", "NO"},
    {"SPATIALITE_LOAD", "NO"}, /* its virtual tables read other files */
    {"OGR_SQLITE_LOAD_EXTENSIONS", ""},
    {"OGR_SKIP", ""},
    {"CPL_DEBUG", "OFF"},
    {"CPL_ZIP_ENCODING", "CP437"},
};

static char *advice_on_installing(const Ogr *ogr) {
    return g_strdup_printf("reading %s needs GDAL's ogrinfo and ogr2ogr, with the %s driver; "
                           "install gdal-bin on Debian and Ubuntu or gdal elsewhere, or save the "
                           "data as CSV or GeoJSON",
                           ogr->format, ogr->driver);
}

/* GDAL 3.6 cannot be told which drivers to use, only which to skip. */
static bool run(const Ogr *ogr, const char *const *arguments, ProgramResult *result, Error *error) {
    g_auto(GStrv) environment = g_environ_unsetenv(g_get_environ(), "CPL_LOG");
    for (size_t i = 0; i < G_N_ELEMENTS(SETTINGS); i++)
        environment = g_environ_setenv(environment, SETTINGS[i][0], SETTINGS[i][1], TRUE);
    if (ogr->encoding)
        environment = g_environ_setenv(environment, "SHAPE_ENCODING", ogr->encoding, TRUE);
    environment = g_environ_setenv(environment, "GDAL_SKIP",
                                   ogr->other_drivers ? ogr->other_drivers : "", TRUE);
    g_autofree char *advice = advice_on_installing(ogr);
    Program program = {.source = ogr->source,
                       .arguments = arguments,
                       .environment = (const char *const *)environment,
                       .if_missing = advice};
    return program_run(&program, result, error) &&
           (result->succeeded || ogr_fail(ogr, result, error));
}

/* Each line is like "  ESRI Shapefile -vector- (rw+v): ESRI Shapefile". The two for GeoJSON are
 * our writers. */
static bool list_other_drivers(Ogr *ogr, Error *error) {
    ProgramResult result;
    bool listed = run(ogr, (const char *[]){"ogrinfo", "--formats", NULL}, &result, error);
    g_auto(GStrv) lines = g_strsplit(listed ? result.output.bytes : "", "\n", -1);
    program_result_free(&result);
    GString *others = g_string_new(NULL);
    bool found = false;
    for (char **line = lines; *line; line++) {
        char *end = strstr(*line, " -");
        if (!end || **line != ' ')
            continue;
        *end = '\0';
        if (g_str_equal(g_strchug(*line), ogr->driver))
            found = true;
        else if (!g_str_equal(*line, "GeoJSON") && !g_str_equal(*line, "GeoJSONSeq"))
            g_string_append_printf(others, "%s,", *line);
    }
    ogr->other_drivers = g_string_free(others, FALSE);
    g_autofree char *advice = advice_on_installing(ogr);
    return found || (listed && fail_system(error, ogr->source->name, "%s", advice));
}

bool ogr_run(Ogr *ogr, const char *const *arguments, ProgramResult *result, Error *error) {
    *result = (ProgramResult){0};
    return (ogr->other_drivers || list_other_drivers(ogr, error)) &&
           run(ogr, arguments, result, error);
}

/* The text of the next message with a heading such as "ERROR 1: ", to g_free. NULL at the end. */
static char *next_message(const char **rest, bool errors_only) {
    for (const char *line = *rest; *line; line = *rest) {
        size_t length = strcspn(line, "\n"), heading = strcspn(line, ":\n");
        *rest = line + length + (line[length] != '\0');
        if (heading + 2 < length && (g_str_has_prefix(line, "ERROR ") ||
                                     (!errors_only && g_str_has_prefix(line, "Warning "))))
            return g_utf8_make_valid(line + heading + 2, (gssize)(length - heading - 2));
    }
    return NULL;
}

void ogr_report(const Ogr *ogr, const ProgramResult *result) {
    const char *rest = result->messages.bytes;
    int count = 0;
    for (char *text; count < MOST_WARNINGS && (text = next_message(&rest, false)); g_free(text)) {
        if (strstr(text, "file extension"))
            continue;
        report_warning(ogr->reporter, "%s: GDAL says: %s", ogr->source->name, text);
        count++;
    }
}

bool ogr_fail(const Ogr *ogr, const ProgramResult *result, Error *error) {
    g_autofree char *reason = next_message(&(const char *){result->messages.bytes}, true);
    return fail_input(error, ogr->source->name, 0, "GDAL cannot read this as %s: %s", ogr->format,
                      reason ? reason : "the file may be damaged");
}

static void free_layer(void *layer) {
    g_free(((OgrLayer *)layer)->heading.name);
    g_free(layer);
}

GPtrArray *ogr_layers_new(void) {
    return g_ptr_array_new_with_free_func(free_layer);
}

static void read_detail(OgrLayer *layer, const char *line, const char *next) {
    static const char COUNT[] = "Feature Count: ";
    if (g_str_has_prefix(line, "Geometry")) {
        layer->has_geometry |= !g_str_has_suffix(line, ": None") && !strchr(line, '=');
        layer->has_points |= g_str_has_suffix(line, " Point");
    } else if (g_str_has_prefix(line, COUNT)) {
        layer->feature_count = (long)g_ascii_strtoll(line + strlen(COUNT), NULL, 10);
    } else if (next &&
               (g_str_equal(line, "Layer SRS WKT:") || g_str_has_prefix(line, "SRS WKT ("))) {
        layer->has_crs |= strchr(next, '[') && !g_str_has_prefix(next, "ENGCRS") &&
                          !strstr(next, "[\"Undefined ");
    }
}

static int merit_of(const OgrLayer *layer, bool prefers_points) {
    /* A track's own points have no names. */
    bool suits = prefers_points
                     ? layer->has_points && !g_str_equal(layer->heading.name, "track_points")
                     : layer->has_geometry && !layer->has_points;
    return layer->feature_count ? 1 + layer->has_geometry + suits : 0;
}

void ogr_read_listing(GPtrArray *layers, const char *listing, bool prefers_points) {
    static const char HEADING[] = "Layer name: ";
    g_auto(GStrv) lines = g_strsplit(listing, "\n", -1);
    OgrLayer *layer = NULL;
    for (char **line = lines; *line; line++) {
        if (g_str_has_prefix(*line, HEADING)) {
            layer = g_new(OgrLayer, 1);
            *layer =
                (OgrLayer){.heading.name = g_strdup(*line + strlen(HEADING)), .feature_count = -1};
            g_ptr_array_add(layers, layer);
        }
        if (layer) {
            read_detail(layer, line[0], line[1]);
            layer->heading.merit = merit_of(layer, prefers_points);
        }
    }
}
