#include "scene/style/colouring.h"

#include <glib.h>
#include <math.h>
#include <stdlib.h>

#include "base/geometry.h"
#include "scene/style/category_colours.h"

G_STATIC_ASSERT(CLASS_FIRST + RAMP_STEPS <= CLASSES);

/* So few whole numbers are categories whatever they are. */
enum { FEW_NUMBERS = 10, LARGEST_ID = 99 };

#define AREA_PALENESS 0.55

typedef struct {
    unsigned distinct; /* UINT_MAX if they are too many, or not all whole */
    bool are_ids;      /* small, and with few gaps, as those of clusters are */
} WholeNumbers;

static WholeNumbers count_whole_numbers(const double *numbers, uint32_t count) {
    double seen[MOST_PALETTE_COLOURS], low = INFINITY, high = -INFINITY;
    unsigned distinct = 0;
    for (const double *number = numbers; number < numbers + count; number++) {
        if (!isfinite(*number))
            continue;
        unsigned place = 0;
        while (place < distinct && seen[place] != *number)
            place++;
        if (place == MOST_PALETTE_COLOURS || *number != floor(*number))
            return (WholeNumbers){UINT_MAX, false};
        if (place == distinct)
            seen[distinct++] = *number;
        low = lesser(low, *number);
        high = greater(high, *number);
    }
    return (WholeNumbers){distinct, low >= -1 && high <= LARGEST_ID && high - low < 1.5 * distinct};
}

double colouring_share(const Colouring *colouring, double value) {
    double low = colouring->low, high = colouring->high;
    if (colouring->logarithmic)
        return (log(value) - log(low)) / (log(high) - log(low));
    /* Halved, since the span of two finite numbers may not be finite. */
    double span = high / 2 - low / 2;
    return span > 0 ? (value / 2 - low / 2) / span : 0.5;
}

/* Values over three decades, of which a linear ramp would give nearly all one colour. */
static bool wants_logarithm(const Colouring *colouring, const double *numbers, uint32_t count) {
    if (colouring->low <= 0 || colouring->high < 1000 * colouring->low)
        return false;
    uint32_t small = 0;
    for (uint32_t point = 0; point < count; point++)
        small += numbers[point] < colouring->high / 10;
    return small > 0.8 * (count - colouring->missing);
}

static void colour_numbers(Colouring *colouring, const double *numbers, uint32_t count,
                           Palette palette, ColourUse use) {
    double low = INFINITY, high = -INFINITY;
    for (uint32_t point = 0; point < count; point++) {
        if (isfinite(numbers[point])) {
            low = lesser(low, numbers[point]);
            high = greater(high, numbers[point]);
        } else {
            colouring->missing++;
        }
    }
    double reach = greater(-low, high);
    bool diverges = !palette.count && lesser(-low, high) > reach / 3;
    if (!palette.count)
        palette = diverges
                      ? palette_diverging(use.is_dark)
                      : (use.fills_areas ? palette_for_areas : palette_sequential)(use.is_dark);
    colouring->ramp = true;
    colouring->low = diverges ? -reach : low;
    colouring->high = diverges ? reach : high;
    colouring->logarithmic = wants_logarithm(colouring, numbers, count);
    for (int step = 0; step < RAMP_STEPS; step++)
        colouring->colours[CLASS_FIRST + step] = palette_blend(&palette, step / (RAMP_STEPS - 1.0));
    for (uint32_t point = 0; point < count; point++)
        if (isfinite(numbers[point]))
            colouring->classes[point] =
                (uint8_t)(CLASS_FIRST +
                          lrint(colouring_share(colouring, numbers[point]) * (RAMP_STEPS - 1)));
}

/* Colours that differ by less than this look alike on small markers. */
#define LEAST_DIFFERENCE 0.1

static bool is_in_use(const Colouring *colouring, Colour colour) {
    for (int class = CLASS_FIRST; class < CLASSES; class ++)
        if (colour_alpha(colouring->colours[class]) &&
            colour_difference(colour, colouring->colours[class]) < LEAST_DIFFERENCE)
            return true;
    return false;
}

/* Takes the first of these that no value has, and returns its name. */
static const char *colour_missing(Colouring *colouring, bool dark) {
    static const struct {
        Colour on_light, on_dark;
        const char *name;
    } CHOICES[] = {{0xC4C4C4FF, 0x55585EFF, "grey"},
                   {0x505050FF, 0xD8D8D8FF, "grey"},
                   {0xC8A05AFF, 0xC8A05AFF, "tan"}};
    size_t i = 0;
    do
        colouring->colours[CLASS_MISSING] = dark ? CHOICES[i].on_dark : CHOICES[i].on_light;
    while (colouring->missing && is_in_use(colouring, colouring->colours[CLASS_MISSING]) &&
           ++i < G_N_ELEMENTS(CHOICES));
    return CHOICES[MIN(i, G_N_ELEMENTS(CHOICES) - 1)].name;
}

static void report_colouring(const Colouring *colouring, const char *missing_colour,
                             Reporter *reporter) {
    if (colouring->logarithmic)
        report_note(reporter, "colours follow the logarithm of \"%s\"", colouring->title);
    if (colouring->repeats)
        report_note(reporter, "the colours of --palette repeat over \"%s\", so they have no legend",
                    colouring->title);
    if (colouring->missing)
        report_warning(reporter, "%u point%s with no \"%s\" drawn in %s", colouring->missing,
                       plural(colouring->missing), colouring->title, missing_colour);
}

static bool are_categories(WholeNumbers whole, const ChosenPalette *chosen) {
    if (chosen->palette.count)
        return chosen->named || chosen->repeats || whole.distinct <= chosen->palette.count;
    return whole.distinct <= (whole.are_ids ? MOST_BUILT_IN_COLOURS : FEW_NUMBERS);
}

/* False if memory is short. */
static bool colour_points(Colouring *colouring, const Points *points, const bool *in_frame,
                          const ChosenPalette *chosen, ColourUse use, Reporter *reporter) {
    const double *numbers = points->numbers[COLUMN_COLOUR];
    WholeNumbers whole = numbers ? count_whole_numbers(numbers, points->count) : (WholeNumbers){0};
    bool categorical = !numbers || are_categories(whole, chosen), done = true;
    if (categorical || whole.are_ids) {
        Categories categories;
        done =
            categories_init(&categories, &points->categories, numbers, in_frame, points->count) &&
            colour_categories_in_turn(colouring, &categories, chosen, points);
        if (done && categorical && !colouring->repeats)
            done = colour_each_category(colouring, &categories, chosen, points->count, use.is_dark,
                                        reporter);
        for (int class = CLASS_FIRST; use.fills_areas && !chosen->palette.count && class < CLASSES;
             class ++) {
            Colour *colour = &colouring->colours[class];
            *colour = colour_mix(*colour, (use.is_dark ? 0 : 0xFFFFFF00) | colour_alpha(*colour),
                                 AREA_PALENESS);
        }
        categories_free(&categories);
    }
    if (!done || categorical || colouring->repeats)
        return done;
    colour_numbers(colouring, numbers, points->count, chosen->palette, use);
    for (uint32_t point = 0; colouring->missing && point < points->count; point++)
        colouring->missing_in_frame |= in_frame[point] && !isfinite(numbers[point]);
    return true;
}

bool colouring_init(Colouring *colouring, const Points *points, const bool *in_frame,
                    const char *palette, ColourUse use, Reporter *reporter, Error *error) {
    bool dark = use.is_dark;
    *colouring = (Colouring){.title = points->headers[COLUMN_COLOUR],
                             .colours = {[CLASS_OTHER] = dark ? 0x7C8087FF : 0x9A9A9AFF}};
    if (!colouring->title)
        return !palette || fail_argument(error, "--palette needs --color-by");
    colouring->classes = calloc(points->count, sizeof *colouring->classes);
    if (!colouring->classes)
        return fail_memory(error);
    ChosenPalette chosen = {0};
    bool done =
        (!palette || palette_parse(&chosen, palette, error)) &&
        (colour_points(colouring, points, in_frame, &chosen, use, reporter) || fail_memory(error));
    palette_free(&chosen);
    if (done)
        report_colouring(colouring, colour_missing(colouring, dark), reporter);
    return done;
}

void colouring_free(Colouring *colouring) {
    free(colouring->classes);
}
