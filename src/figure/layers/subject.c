#include "figure/layers/subject.h"

#include <stdlib.h>

#include "base/run_context.h"
#include "input/points/validation.h"
#include "scene/basemap/highlights.h"
#include "view/projection/mercator.h"

/* In degrees: how far out to sea a port or a small island still belongs to the nearest land. */
#define OFFSHORE_REACH 0.2

/* In degrees: how far a bundled border may be from the true one. */
#define BORDER_ERROR 0.04

/* In degrees: a part of a country is not distant if it is this near to one that is not. One with
 * that share of the largest part's size may be further. */
#define NEAR_GAP 2.5
#define LARGE_PART_GAP 10.0
#define LARGE_PART_SHARE 0.35

/* Some countries, with outlines in degrees. Starts as {0}. */
typedef struct {
    WorldFile file;
    CountrySet named;
    Outlines outlines;
} Subject;

static void subject_free(Subject *subject) {
    outlines_free(&subject->outlines);
    world_close(&subject->file);
}

/* With an `option` to blame, every name must be that of a country. */
static bool read_named(Subject *subject, const GPtrArray *names, const char *option, Error *error) {
    if (!world_open(&subject->file, error))
        return false;
    Highlights wanted;
    highlights_init(&wanted, names);
    highlights_find_countries(&wanted, &subject->file, &subject->named);
    bool known = !option || highlights_check(&wanted, option, error);
    highlights_free(&wanted);
    return known;
}

static bool read_outlines(const Subject *subject, const CountrySet *countries, Rect region,
                          Outlines *outlines, Error *error) {
    OutlineBuilder builder = {.clip = region, .outlines = outlines};
    bool read = world_read(&subject->file,
                           (WorldSelection){WORLD_COUNTRIES, WORLD_DETAILS - 1, countries, 0},
                           &builder, error);
    bool complete = outline_builder_finish(&builder);
    return read && (complete || fail_memory(error));
}

static bool is_near_any(const Outlines *outlines, Point place) {
    const MapOutline *rings = buffer_items(&outlines->items, MapOutline);
    for (size_t i = 0; i < buffer_count(&outlines->items, MapOutline); i++)
        if (rect_holds(rect_grown(rings[i].bounds, OFFSHORE_REACH), place))
            return true;
    return false;
}

/* At sea, it looks for land in widening circles. */
static bool lies_within(const Subject *subject, const Outlines *all, Point place) {
    enum { CIRCLES = 5, DIRECTIONS = 12 };
    uint32_t country = 0;
    place.x = longitude_near(place.x, 0);
    if (!is_near_any(&subject->outlines, place))
        return false;
    if (outlines_find_area(&subject->outlines, place, &country))
        return true;
    bool on_land = outlines_find_area(all, place, &country);
    for (int circle = CIRCLES - 1; circle >= 0 && !on_land; circle--) {
        int ours = 0, theirs = 0;
        for (int i = 0; i < DIRECTIONS; i++) {
            double radius = ldexp(OFFSHORE_REACH, -circle), angle = 2 * M_PI * i / DIRECTIONS;
            if (outlines_find_area(
                    all, (Point){place.x + radius * cos(angle), place.y + radius * sin(angle)},
                    &country))
                ++*(subject->named.holds[country] ? &ours : &theirs);
        }
        if (ours + theirs)
            return ours >= theirs;
    }
    return false;
}

static bool is_near_border(const Subject *subject, const Outlines *all, Point place) {
    uint32_t country = 0;
    for (int i = 0; i < 4; i++) {
        Point probe = {longitude_near(place.x, 0) + BORDER_ERROR * cos(i * M_PI_2),
                       place.y + BORDER_ERROR * sin(i * M_PI_2)};
        if (outlines_find_area(all, probe, &country) && !subject->named.holds[country])
            return true;
    }
    return false;
}

static Rect region_around(const Outlines *outlines) {
    return rect_clipped(rect_grown(outlines_bounds(outlines), 2 * OFFSHORE_REACH), WHOLE_GLOBE);
}

static bool keep_within(Points *points, const Subject *subject, const Crs *crs, Reporter *reporter,
                        Error *error) {
    Outlines all = {0};
    uint32_t uncertain = 0;
    double *marks = malloc(points->count * sizeof *marks);
    bool read = (marks || fail_memory(error)) &&
                read_outlines(subject, NULL, region_around(&subject->outlines), &all, error);
    for (uint32_t i = 0; read && i < points->count && !is_cancelled_at(i); i++) {
        Point place = {points->numbers[COLUMN_X][i], points->numbers[COLUMN_Y][i]};
        place = crs ? crs_to_degrees(crs, place) : place;
        marks[i] = lies_within(subject, &all, place) ? 0 : NAN;
        uncertain += marks[i] == 0 && is_near_border(subject, &all, place);
    }
    read = read && check_not_cancelled(error);
    if (read)
        points_leave_out(points, marks);
    if (read && uncertain)
        report_warning(
            reporter,
            "--within keeps %u row%s within 4 km of a border, which may belong on its other side",
            uncertain, plural(uncertain));
    outlines_free(&all);
    free(marks);
    return read;
}

bool subject_keep_points(Points *points, const MapOptions *options, Reporter *reporter,
                         Error *error) {
    if (!options->within)
        return true;
    Subject subject = {0};
    uint32_t before = points->count;
    Crs *crs = options->input_crs ? crs_open(options->input_crs, "--input-crs", error) : NULL;
    bool kept = (crs || !options->input_crs) &&
                read_named(&subject, options->within, "within", error) &&
                read_outlines(&subject, &subject.named, WHOLE_GLOBE, &subject.outlines, error) &&
                keep_within(points, &subject, crs, reporter, error);
    crs_free(crs);
    subject_free(&subject);
    if (kept && !points->count)
        return fail_input(error, points->source, 0, "--within leaves out every row");
    if (kept && points->count < before)
        report_note(reporter, "--within keeps %u of %u rows and leaves out %u", points->count,
                    before, before - points->count);
    return kept;
}

static double size_of(Rect region) {
    return rect_width(region) * rect_height(region) *
           cos(rect_middle(region).y * RADIANS_PER_DEGREE);
}

/* From the country's largest part, by steps to the parts that are near. */
static void list_heartland(const Outlines *outlines, uint32_t country, Buffer *outline) {
    MapOutline *rings = buffer_items(&outlines->items, MapOutline);
    g_autoptr(GPtrArray) far = g_ptr_array_new(), near = g_ptr_array_new();
    MapOutline *largest = NULL;
    for (size_t i = 0; i < buffer_count(&outlines->items, MapOutline); i++) {
        if (rings[i].tag != country)
            continue;
        g_ptr_array_add(far, &rings[i]);
        largest =
            !largest || size_of(rings[i].bounds) > size_of(largest->bounds) ? &rings[i] : largest;
    }
    if (!largest)
        return;
    g_ptr_array_remove_fast(far, largest);
    g_ptr_array_add(near, largest);
    for (guint next = 0; next < near->len; next++) {
        const MapOutline *from = near->pdata[next];
        for (guint i = far->len; i-- > 0;) {
            const MapOutline *ring = far->pdata[i];
            bool is_large = size_of(ring->bounds) >= LARGE_PART_SHARE * size_of(largest->bounds);
            if (regions_meet(rect_grown(from->bounds, is_large ? LARGE_PART_GAP : NEAR_GAP),
                             ring->bounds))
                g_ptr_array_add(near, g_ptr_array_steal_index_fast(far, i));
        }
        for (size_t i = 0; i < from->count; i++)
            buffer_push(outline, buffer_items(&outlines->vertices, Vertex)[from->first + i].at);
    }
}

bool subject_outline(const MapOptions *options, bool has_world, bool is_usa, Buffer *outline,
                     Error *error) {
    g_autoptr(GPtrArray) usa = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(usa, g_strdup("USA"));
    const GPtrArray *names = is_usa                             ? usa
                             : options->highlights && has_world ? options->highlights
                                                                : options->within;
    if (!names)
        return true;
    Subject subject = {0};
    bool read = read_named(&subject, names, NULL, error) &&
                read_outlines(&subject, &subject.named, WHOLE_GLOBE, &subject.outlines, error);
    for (uint32_t country = 1; read && country <= MOST_COUNTRIES; country++)
        if (subject.named.holds[country])
            list_heartland(&subject.outlines, country, outline);
    subject_free(&subject);
    return read && (!outline->failed || fail_memory(error));
}
