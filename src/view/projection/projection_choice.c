#include "view/projection/projection_choice.h"

#include <glib.h>

#include "base/nearest.h"
#include "view/projection/mercator.h"

typedef enum { ON_MERIDIAN, ON_MIDDLE, ON_PARALLELS, ON_USA } Centring;

typedef struct {
    const char *name;
    const char *method; /* PROJ's name, for PROJECTION_CRS */
    ProjectionKind kind;
    Centring centring;
} NamedProjection;

static const NamedProjection NAMED[] = {
    {"mercator", NULL, PROJECTION_MERCATOR, ON_MERIDIAN},
    {"equirectangular", NULL, PROJECTION_EQUIRECTANGULAR, ON_MERIDIAN},
    {"equal-earth", NULL, PROJECTION_EQUAL_EARTH, ON_MERIDIAN},
    {"albers", NULL, PROJECTION_ALBERS, ON_PARALLELS},
    {ALBERS_USA, NULL, PROJECTION_ALBERS, ON_USA},
    {"azimuthal", NULL, PROJECTION_AZIMUTHAL, ON_MIDDLE},
    {"robinson", "robin", PROJECTION_CRS, ON_MERIDIAN},
    {"mollweide", "moll", PROJECTION_CRS, ON_MERIDIAN},
    {"natural-earth", "natearth", PROJECTION_CRS, ON_MERIDIAN},
    {"winkel-tripel", "wintri", PROJECTION_CRS, ON_MERIDIAN},
    {"lambert-conformal", "lcc", PROJECTION_CRS, ON_PARALLELS},
    {"transverse-mercator", "tmerc", PROJECTION_CRS, ON_MIDDLE},
    {"stereographic", "stere", PROJECTION_CRS, ON_MIDDLE},
    {"orthographic", "ortho", PROJECTION_CRS, ON_MIDDLE},
};

static bool is_polar(Rect region) {
    double middle = rect_middle(region).y;
    double lowest = middle > 0 ? region.top : -region.bottom,
           highest = middle > 0 ? region.bottom : -region.top, width = rect_width(region);
    return (lowest >= 45 && (width > 180 || highest > MERCATOR_LIMIT)) ||
           (lowest >= 60 && width > 90);
}

bool region_is_worldwide(Rect region) {
    double width = rect_width(region), height = rect_height(region);
    return !is_polar(region) && (width > 180 || height > 120 || (width > 130 && height > 75));
}

static ProjectionKind suitable_kind(Rect region) {
    double latitude = rect_middle(region).y, height = rect_height(region);
    if (is_polar(region))
        return PROJECTION_AZIMUTHAL;
    if (region_is_worldwide(region))
        return PROJECTION_EQUAL_EARTH;
    /* Over a city Mercator's scale hardly varies, and north is up as on a street map. */
    if (height < 1 && rect_width(region) * cos(latitude * RADIANS_PER_DEGREE) < 1)
        return PROJECTION_MERCATOR;
    return fabs(latitude) < 20 || height > 75 ? PROJECTION_AZIMUTHAL : PROJECTION_ALBERS;
}

/* To a tenth of a degree, so that a caption can state it and a few more points rotate nothing. */
static double rounded(double degrees) {
    return round(degrees * 10) / 10 + 0.0;
}

static Point centre_for(Rect region, Centring centring) {
    Point middle = rect_middle(region);
    bool crosses = region.left < -180 || region.right > 180;
    if (!crosses && rect_width(region) > (centring == ON_MERIDIAN ? 0 : 180) &&
        (region_is_worldwide(region) || is_polar(region)))
        middle.x = 0;
    if (centring == ON_MIDDLE && is_polar(region))
        middle.y = copysign(90, middle.y);
    /* Rounding must not move the seam into a region that goes all the way round. */
    return (Point){rect_width(region) > 359 ? middle.x : rounded(middle.x), rounded(middle.y)};
}

/* A sixth of the way in from each edge spreads a cone's error evenly. */
static double standard_parallel(Rect region, int which) {
    return rounded(region.top + rect_height(region) * (which ? 5 : 1) / 6);
}

static Projection fit_built_in(ProjectionKind kind, Rect region) {
    if (kind == PROJECTION_ALBERS)
        return projection_albers(centre_for(region, ON_PARALLELS), standard_parallel(region, 0),
                                 standard_parallel(region, 1));
    return projection_built_in(
        kind, centre_for(region, kind == PROJECTION_AZIMUTHAL ? ON_MIDDLE : ON_MERIDIAN));
}

typedef struct {
    char text[G_ASCII_DTOSTR_BUF_SIZE];
} NumberText;

static NumberText format_number(double number) {
    NumberText result;
    g_ascii_formatd(result.text, sizeof result.text, "%g", number);
    return result;
}

static NumberText format_degrees(double degrees, const char *sides) {
    NumberText result;
    g_snprintf(result.text, sizeof result.text, "%.12s°%.*s", format_number(fabs(degrees)).text,
               degrees != 0, &sides[degrees < 0]);
    return result;
}

static void report_choice(const Projection *projection, Reporter *reporter) {
    NumberText meridian = format_degrees(longitude_near(projection->centre.x, 0), "EW");
    if (projection->kind == PROJECTION_ALBERS)
        report_note(reporter, "projection: Albers equal-area conic on %s, parallels %s and %s",
                    meridian.text, format_degrees(projection->cone.parallels[0], "NS").text,
                    format_degrees(projection->cone.parallels[1], "NS").text);
    else if (projection->kind == PROJECTION_AZIMUTHAL)
        report_note(reporter, "projection: Lambert azimuthal equal-area on %s %s",
                    format_degrees(projection->centre.y, "NS").text, meridian.text);
    else if (projection->kind == PROJECTION_EQUAL_EARTH)
        report_note(reporter, "projection: Equal Earth on %s", meridian.text);
    else
        report_note(reporter, "projection: Mercator");
}

static bool open_with_proj(Projection *projection, const char *definition, Error *error) {
    Crs *crs = crs_open(definition, "--projection", error);
    if (crs)
        *projection = projection_of_crs(crs);
    return crs != NULL;
}

/* PROJ refuses a cone that has become a plane at a pole, or a cylinder about the equator. */
static void append_parallels(GString *definition, Rect region) {
    double south = clamp(standard_parallel(region, 0), -89.9, 89.9),
           north = clamp(standard_parallel(region, 1), -89.9, 89.9);
    g_string_append_printf(definition, " +lat_1=%s +lat_2=%s", format_number(south).text,
                           format_number(south == -north ? north + 0.1 : north).text);
}

static bool fit_named(Projection *projection, const NamedProjection *named, Rect region,
                      Error *error) {
    if (named->kind != PROJECTION_CRS) {
        *projection = named->centring == ON_USA ? projection_albers((Point){-96, 37.5}, 29.5, 45.5)
                                                : fit_built_in(named->kind, region);
        return true;
    }
    Point centre = centre_for(region, named->centring);
    g_autoptr(GString) definition = g_string_new(NULL);
    g_string_printf(definition, "+proj=%s +datum=WGS84 +lon_0=%s", named->method,
                    format_number(longitude_near(centre.x, 0)).text);
    if (named->centring != ON_MERIDIAN)
        g_string_append_printf(definition, " +lat_0=%s", format_number(centre.y).text);
    if (named->centring == ON_PARALLELS)
        append_parallels(definition, region);
    return open_with_proj(projection, definition->str, error);
}

static bool fail_unknown(const char *name, Error *error) {
    const char *names[G_N_ELEMENTS(NAMED) + 3] = {"auto", "none", "page"};
    size_t count = 3;
    for (size_t i = 0; i < G_N_ELEMENTS(NAMED); i++)
        names[count++] = NAMED[i].name;
    const char *nearest = nearest_name(name, names, count);
    if (nearest)
        return fail_argument(error, "--projection: '%s' is unknown; did you mean '%s'?", name,
                             nearest);
    g_autoptr(GString) list = g_string_new(NULL);
    for (size_t i = 0; i < count; i++)
        g_string_append_printf(list, "%s, ", names[i]);
    return fail_argument(
        error, "--projection: '%s' is unknown; choose from %san EPSG code or a PROJ string", name,
        list->str);
}

Rect region_facing(const char *name, Rect region, Point centre) {
    for (size_t i = 0; i < G_N_ELEMENTS(NAMED); i++)
        if (g_ascii_strcasecmp(name, NAMED[i].name) == 0 && NAMED[i].centring == ON_MIDDLE)
            return rect_at(centre);
    return region;
}

bool projection_choose(Projection *projection, const char *name, Rect region, Reporter *reporter,
                       Error *error) {
    if (g_ascii_strcasecmp(name, "auto") == 0) {
        *projection = fit_built_in(suitable_kind(region), region);
        report_choice(projection, reporter);
        return true;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(NAMED); i++)
        if (g_ascii_strcasecmp(name, NAMED[i].name) == 0)
            return fit_named(projection, &NAMED[i], region, error);
    return crs_is_definition(name) ? open_with_proj(projection, name, error)
                                   : fail_unknown(name, error);
}
