#include "scene/chart/line_spec.h"

#include <glib.h>
#include <math.h>

/* Adds a term such as -2.5x, +x or 1e-3 to the spec. Returns what follows, or NULL. */
static const char *read_term(LineSpec *spec, const char *at, bool first) {
    double factor = *at == '-' ? -1 : 1;
    bool has_sign = *at == '-' || *at == '+';
    if (!has_sign && !first)
        return NULL;
    at += has_sign;
    /* Only the decimal part is read, or the 0x of a flat line would start a hexadecimal number. */
    g_autofree char *digits = g_strndup(at, strcspn(at, "x"));
    char *end = digits;
    if (g_ascii_isdigit(*at) || *at == '.')
        factor *= g_ascii_strtod(digits, &end);
    bool has_number = end > digits;
    at += end - digits;
    at += has_number && at[0] == '*' && at[1] == 'x';
    if (*at == 'x') {
        spec->slope += factor;
        return at + 1;
    }
    spec->offset += factor;
    return has_number ? at : NULL;
}

bool line_spec_read(LineSpec *spec, const char *text) {
    size_t length = strcspn(text, "|");
    const char *caption = text[length] ? text + length + 1 : "";
    caption += strspn(caption, " ");
    *spec = (LineSpec){.kind = LINE_FIT, .text = text, .caption = *caption ? caption : NULL};
    g_autoptr(GString) formula = g_string_new_len(text, (gssize)length);
    const char *equals = strchr(g_strstrip(formula->str), '=');
    g_autofree char *value = g_strstrip(g_strdup(equals ? equals + 1 : ""));
    g_string_truncate(formula, strlen(formula->str));
    g_string_replace(formula, " ", "", 0);
    g_string_replace(formula, "\u2212", "-", 0);
    const char *at = g_string_ascii_down(formula)->str;
    if (g_str_equal(at, "fit"))
        return true;
    if ((*at != 'x' && *at != 'y') || at[1] != '=')
        return false;
    spec->kind = *at == 'x' ? LINE_AT_X : LINE_OF_Y;
    spec->time_kind = time_read(value, &spec->offset);
    if (spec->time_kind)
        return true;
    spec->offset = 0;
    at = read_term(spec, at + 2, true);
    while (at && *at)
        at = read_term(spec, at, false);
    return at && isfinite(spec->slope) && isfinite(spec->offset) &&
           (spec->kind == LINE_OF_Y || spec->slope == 0);
}
