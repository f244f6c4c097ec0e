#include "scene/basemap/highlights.h"

#include "base/nearest.h"

enum { MOST_OFFERED = 20000 };

static char *folded(const char *name) {
    g_autofree char *lower = g_utf8_casefold(name, -1);
    g_autofree char *parts = g_utf8_normalize(lower, -1, G_NORMALIZE_NFKD);
    GString *plain = g_string_new(NULL);
    for (const char *at = parts; *at; at = g_utf8_next_char(at))
        if (g_unichar_get_script(g_utf8_get_char(at)) != G_UNICODE_SCRIPT_INHERITED)
            g_string_append_unichar(plain, g_utf8_get_char(at));
    return g_strstrip(g_string_free(plain, FALSE));
}

void highlights_init(Highlights *highlights, const GPtrArray *wanted) {
    guint count = wanted ? wanted->len : 0;
    *highlights = (Highlights){wanted, g_ptr_array_new_with_free_func(g_free), g_new0(bool, count),
                               g_ptr_array_new_with_free_func(g_free)};
    for (guint i = 0; i < count; i++)
        g_ptr_array_add(highlights->folded, folded(wanted->pdata[i]));
}

void highlights_free(Highlights *highlights) {
    g_ptr_array_unref(highlights->folded);
    g_ptr_array_unref(highlights->offered);
    g_free(highlights->found);
}

bool highlights_match(Highlights *highlights, const char *name) {
    if (!highlights->wanted)
        return false;
    if (highlights->offered->len < MOST_OFFERED)
        g_ptr_array_add(highlights->offered, g_strdup(name));
    g_autofree char *plain = folded(name);
    bool matches = false;
    for (guint i = 0; i < highlights->folded->len; i++)
        if (g_str_equal(plain, highlights->folded->pdata[i]))
            matches = highlights->found[i] = true;
    return matches;
}

bool highlights_find_countries(Highlights *highlights, const WorldFile *file,
                               CountrySet *countries) {
    bool any = false;
    char **names = NULL;
    for (unsigned i = 1; highlights->wanted && (names = world_country_aliases(file, i)); i++) {
        for (char **name = names; *name; name++)
            if (highlights_match(highlights, *name))
                any = countries->holds[i] = true;
        g_strfreev(names);
    }
    return any;
}

bool highlights_check(const Highlights *highlights, const char *option, Error *error) {
    for (guint i = 0; i < highlights->folded->len; i++) {
        if (highlights->found[i])
            continue;
        const char *name = highlights->wanted->pdata[i];
        const char *nearest = nearest_name(name, (const char *const *)highlights->offered->pdata,
                                           highlights->offered->len);
        if (nearest)
            return fail_argument(error, "--%s: the base map has no '%s'; did you mean '%s'?",
                                 option, name, nearest);
        return fail_argument(
            error, "--%s: the base map has no '%s'; give a country's English name or ISO code%s",
            option, name,
            g_str_equal(option, "highlight") ? ", or the text of a feature's property" : "");
    }
    return true;
}
