#include "view/axis_options.h"

#include <math.h>

#include "input/values/numeral.h"

bool axis_value_read(AxisValue *value, const char *text) {
    static const char SUFFIXES[] = "kMBT";
    g_autofree char *copy = g_strstrip(g_strdup(text));
    *value = (AxisValue){NAN, TIME_NONE};
    if (!*copy)
        return true;
    char *last = strchr(copy, '\0') - 1;
    value->kind = time_read(copy, &value->value);
    if (value->kind)
        return true;
    const char *suffix = strchr(SUFFIXES, *last);
    if (suffix)
        *last = '\0';
    value->value =
        numeral_read(copy).with_point * (suffix ? POWERS_OF_TEN[3 * (suffix - SUFFIXES + 1)] : 1);
    return isfinite(value->value);
}

bool axis_range_read(AxisValue ends[2], const char *text) {
    g_auto(GStrv) parts = g_strsplit(text, ",", 0);
    return g_strv_length(parts) == 2 && axis_value_read(&ends[0], parts[0]) &&
           axis_value_read(&ends[1], parts[1]) && !(isnan(ends[0].value) && isnan(ends[1].value)) &&
           (ends[0].kind != ends[1].kind || !(ends[0].value >= ends[1].value));
}

/* Up to one of `stops`, where it leaves `*at`. */
static char *read_field(const char **at, const char *stops) {
    GString *field = g_string_new(NULL);
    for (; **at && !strchr(stops, **at); (*at)++) {
        *at += **at == '\\' && ((*at)[1] == ',' || (*at)[1] == '=');
        g_string_append_c(field, **at);
    }
    return g_strstrip(g_string_free(field, FALSE));
}

GPtrArray *tick_list_read(const char *text) {
    g_autoptr(GPtrArray) list = g_ptr_array_new_with_free_func(g_free);
    bool more = *text && g_ascii_strcasecmp(text, "none") != 0;
    for (const char *at = text; more; more = *at++ == ',') {
        char *value = read_field(&at, ",=");
        bool has_text = *at == '=';
        at += has_text;
        g_ptr_array_add(list, value);
        g_ptr_array_add(list, has_text ? read_field(&at, ",") : NULL);
        if (!*value)
            return NULL;
    }
    return g_steal_pointer(&list);
}
