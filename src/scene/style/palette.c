#include "scene/style/palette.h"

#include <glib.h>

#include "base/geometry.h"

#define EXAMPLES "navy,#1f77b4 or Up=red,Down=blue,NS=grey"

/* Up to the next comma that is not within double quotes. */
static size_t entry_length(const char *text) {
    size_t length = 0;
    for (bool quoted = false; text[length] && (quoted || text[length] != ','); length++)
        quoted ^= text[length] == '"';
    return length;
}

static bool add_name(ChosenPalette *chosen, char *name, Error *error) {
    size_t length = strlen(name);
    if (length > 1 && name[0] == '"' && name[length - 1] == '"') {
        name[length - 1] = '\0';
        name++;
    }
    if (!*name)
        return fail_argument(error, "--palette: a name is missing before \"=\"; write " EXAMPLES);
    for (unsigned i = 0; i < chosen->palette.count; i++)
        if (g_strcmp0(chosen->names[i], name) == 0)
            return fail_argument(error, "--palette names \"%s\" twice", name);
    chosen->names[chosen->palette.count] = g_strdup(name);
    chosen->named++;
    return true;
}

static bool add_entry(ChosenPalette *chosen, char *entry, Error *error) {
    Palette *palette = &chosen->palette;
    if (palette->count == MOST_PALETTE_COLOURS)
        return fail_argument(error, "--palette takes from 1 to %d colours", MOST_PALETTE_COLOURS);
    char *equals = strrchr(entry, '=');
    const char *colour = equals ? g_strstrip(equals + 1) : entry;
    if (!colour_parse(colour, &palette->colours[palette->count]))
        return fail_argument(error, "--palette: \"%s\" is not a colour; write " EXAMPLES, colour);
    if (equals) {
        *equals = '\0';
        if (!add_name(chosen, g_strstrip(entry), error))
            return false;
    }
    palette->count++;
    return true;
}

bool palette_parse(ChosenPalette *chosen, const char *text, Error *error) {
    *chosen = (ChosenPalette){0};
    for (bool last = false; !last; text++) {
        size_t length = entry_length(text);
        g_autofree char *entry = g_strndup(text, length);
        text += length;
        last = !*text;
        chosen->repeats = g_str_equal(g_strstrip(entry), "...") && last && chosen->palette.count;
        if (!chosen->repeats && !add_entry(chosen, entry, error))
            return false;
    }
    return !(chosen->repeats && chosen->named) ||
           fail_argument(error,
                         "--palette repeats only colours without names, as in navy,grey,...");
}

void palette_free(ChosenPalette *chosen) {
    for (unsigned i = 0; i < MOST_PALETTE_COLOURS; i++)
        g_free(chosen->names[i]);
}

/* After six of Okabe and Ito's, each is the colour furthest in Oklab from all before it, among
 * those that are neither grey, garish nor near the page's lightness. */
static Palette palette_for_many(bool dark) {
    static const Palette on_light = {
        MOST_BUILT_IN_COLOURS,
        {0x0072B2FF, 0xD55E00FF, 0x009E73FF, 0xE69F00FF, 0xCC79A7FF, 0x56B4E9FF, 0x690069FF,
         0x4B3C00FF, 0x874BD2FF, 0x87D23CFF, 0x2D1EA5FF, 0x96000FFF, 0x877800FF, 0xB41E78FF,
         0x006900FF, 0x785A87FF, 0xB496FFFF, 0x5AD2B4FF, 0x004B5AFF, 0xFF9687FF, 0xFF87F0FF,
         0x4B87FFFF, 0x96A578FF, 0xFF5A78FF, 0x965A4BFF, 0x5A2D3CFF, 0x5AA500FF, 0xC35AD2FF,
         0x7887B4FF, 0x007878FF, 0xC33C4BFF, 0xC38769FF, 0x4B5AD2FF, 0x4B3C78FF, 0x691EA5FF,
         0xD2A5D2FF, 0x0096B4FF, 0xA5A500FF, 0x872D5AFF, 0x004B96FF}};
    static const Palette on_dark = {
        MOST_BUILT_IN_COLOURS,
        {0x56B4E9FF, 0xE69F00FF, 0x009E73FF, 0xCC79A7FF, 0xF0E442FF, 0xD55E00FF, 0x5A4BD2FF,
         0x00FFD2FF, 0xFFD2FFFF, 0xB40F5AFF, 0x3C6987FF, 0x786900FF, 0x78C31EFF, 0xA53CB4FF,
         0xA587FFFF, 0xA5C396FF, 0xFF96FFFF, 0x2D87FFFF, 0x965A5AFF, 0xFFA596FF, 0xA5F0FFFF,
         0xFFE1B4FF, 0x96FF78FF, 0xFF5A78FF, 0x1E7800FF, 0x8787B4FF, 0x969600FF, 0xB48769FF,
         0xC3A5E1FF, 0x00D296FF, 0xD269E1FF, 0x785AA5FF, 0xC31E0FFF, 0xB4F0B4FF, 0x0069C3FF,
         0x5AD2D2FF, 0x0096B4FF, 0x4B785AFF, 0x00A52DFF, 0xD24BA5FF}};
    return dark ? on_dark : on_light;
}

Palette palette_for_categories(unsigned count, bool dark) {
    /* Masataka Okabe and Kei Ito's colours, those that stand out best from the page first. */
    static const Palette on_light = {
        6, {0x0072B2FF, 0xD55E00FF, 0x009E73FF, 0xE69F00FF, 0xCC79A7FF, 0x56B4E9FF}};
    static const Palette on_dark = {
        7, {0x56B4E9FF, 0xE69F00FF, 0x009E73FF, 0xCC79A7FF, 0xF0E442FF, 0xD55E00FF, 0x0072B2FF}};
    const Palette *few = dark ? &on_dark : &on_light;
    if (count <= few->count)
        return *few;

    /* Paul Tol's "muted" scheme, and near-black or white. */
    Palette many = {10,
                    {0xCC6677FF, 0x332288FF, 0xDDCC77FF, 0x117733FF, 0x88CCEEFF, 0x882255FF,
                     0x44AA99FF, 0x999933FF, 0xAA4499FF, dark ? 0xFFFFFFFF : 0x222222FF}};
    if (count > many.count)
        return palette_for_many(dark);
    for (unsigned i = 0; dark && i < many.count; i++)
        many.colours[i] = colour_mix(many.colours[i], 0xFFFFFFFF, 0.2);
    return many;
}

/* Viridis, by Stéfan van der Walt and Nathaniel Smith, without the end nearest the page's colour.
 */
Palette palette_sequential(bool dark) {
    static const Colour viridis[] = {0x440154FF, 0x472D7BFF, 0x3B528BFF, 0x2C728EFF, 0x21918CFF,
                                     0x28AE80FF, 0x5EC962FF, 0xADDC30FF, 0xFDE725FF};
    Palette palette = {.count = dark ? 7 : 8};
    memcpy(palette.colours, viridis + (dark ? 2 : 0), palette.count * sizeof *viridis);
    for (unsigned i = 0; dark && i < palette.count; i++)
        palette.colours[i] = colour_mix(palette.colours[i], 0xFFFFFFFF, 0.15);
    return palette;
}

Palette palette_for_areas(bool dark) {
    return dark ? (Palette){4, {0x232B3AFF, 0x26526BFF, 0x3F8583FF, 0x9CC59AFF}}
                : (Palette){5, {0xFAF7DCFF, 0xD3EAC0FF, 0x9BD2C0FF, 0x66ADC6FF, 0x4A7DB8FF}};
}

/* Okabe and Ito's blues and oranges, either side of a grey that still shows. */
Palette palette_diverging(bool dark) {
    return dark ? (Palette){3, {0x56B4E9FF, 0x62666DFF, 0xE69F00FF}}
                : (Palette){3, {0x0072B2FF, 0xD0D0D0FF, 0xD55E00FF}};
}

Colour palette_blend(const Palette *palette, double share) {
    double place = clamp(share, 0, 1) * (palette->count - 1);
    unsigned below = (unsigned)place;
    return colour_mix(palette->colours[below], palette->colours[MIN(below + 1, palette->count - 1)],
                      place - below);
}
