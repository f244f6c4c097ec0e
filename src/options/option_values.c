/* A parser for each kind of option value. The options own `text`, so a parser may keep it. */
#include <math.h>

#include "input/filter/row_test.h"
#include "options/layer_options.h"
#include "options/option_table.h"
#include "scene/basemap/world_names.h"
#include "scene/chart/line_spec.h"
#include "view/axis_options.h"
#include "view/map_scale.h"

static bool expect(GString *expected, const char *description) {
    g_string_assign(expected, description);
    return false;
}

static bool expect_range(GString *expected, const char *kind, const tmap_option *option) {
    g_string_printf(expected, "%s from %.10g to %.10g", kind, option->low, option->high);
    return false;
}

static bool in_range(const tmap_option *option, double value) {
    return value >= option->low && value <= option->high;
}

static bool read_list(const char *text, double *values, int count) {
    const char *rest = numbers_read(text, ',', values, count);
    return rest && !*rest;
}

/* As lengths_read. */
static double read_lengths(const tmap_option *option, const char *text, double *values, int count) {
    return lengths_read(text, (Range){option->low, option->high}, values, count);
}

bool parse_switch(const tmap_option *option G_GNUC_UNUSED, const char *text, void *field,
                  GString *expected) {
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on", "0", "1"};
    for (size_t i = 0; i < G_N_ELEMENTS(words); i++) {
        if (g_ascii_strcasecmp(text, words[i]) == 0) {
            *(bool *)field = i % 2;
            return true;
        }
    }
    return expect(expected, "true or false");
}

bool parse_on(const tmap_option *option, const char *text, void *field, GString *expected) {
    bool value;
    if (!parse_switch(option, text, &value, expected))
        return false;
    *(int *)field = value;
    return true;
}

bool parse_off(const tmap_option *option, const char *text, void *field, GString *expected) {
    bool value;
    if (!parse_switch(option, text, &value, expected))
        return false;
    if (value)
        *(int *)field = false;
    return true;
}

bool parse_text(const tmap_option *option G_GNUC_UNUSED, const char *text, void *field,
                GString *expected) {
    if (!g_utf8_validate(text, -1, NULL))
        return expect(expected, "text in UTF-8");
    *(const char **)field = text;
    return true;
}

bool parse_line(const tmap_option *option, const char *text, void *field, GString *expected) {
    gpointer valid = NULL;
    LineSpec spec;
    if (!parse_text(option, text, &valid, expected))
        return false;
    if (!line_spec_read(&spec, text))
        return expect(expected,
                      "a line such as y=0.05, x=-1, x=2020-03-01, y=2x+1, fit or 'y=x|No change'");
    g_ptr_array_add(*(GPtrArray **)field, valid);
    return true;
}

bool parse_test(const tmap_option *option, const char *text, void *field, GString *expected) {
    gpointer valid = NULL;
    RowTest test;
    if (!parse_text(option, text, &valid, expected))
        return false;
    bool read = row_test_read(&test, text);
    row_test_free(&test);
    if (!read)
        return expect(expected, "one test in quotes, such as 'group=a,b', 'group!=a', 'p<0.05' or "
                                "'day>=2024-03-09' (repeat the option for more)");
    g_ptr_array_add(*(GPtrArray **)field, valid);
    return true;
}

bool parse_axis_range(const tmap_option *option, const char *text, void *field, GString *expected) {
    AxisValue ends[2];
    return parse_text(option, text, field, expected) &&
           (axis_range_read(ends, text) ||
            expect(expected, "MIN,MAX with MIN below MAX, such as 0,100 or 2020-01-01,2021-01-01; "
                             "one may be blank, as in '0,'"));
}

bool parse_ticks(const tmap_option *option, const char *text, void *field, GString *expected) {
    g_autoptr(GPtrArray) list = tick_list_read(text);
    return parse_text(option, text, field, expected) &&
           (list || expect(expected, "values with optional texts, such as 0,50=Half,100, or none"));
}

bool parse_tick_format(const tmap_option *option, const char *text, void *field,
                       GString *expected) {
    TickFormat format;
    return parse_text(option, text, field, expected) &&
           (tick_format_read(&format, text) || is_date_pattern(text) ||
            expect(expected, "auto, plain, comma, short, scientific, percent, text, or a pattern "
                             "such as '$%,.2f', '%g kg' or '%b %Y'"));
}

bool parse_path(const tmap_option *option G_GNUC_UNUSED, const char *text, void *field,
                GString *expected) {
    if (!*text)
        return expect(expected, "a name");
    *(const char **)field = text;
    return true;
}

bool parse_paths(const tmap_option *option, const char *text, void *field, GString *expected) {
    gpointer path = NULL;
    if (!parse_path(option, text, &path, expected))
        return false;
    g_ptr_array_add(*(GPtrArray **)field, path);
    return true;
}

bool parse_name_or_path(const tmap_option *option, const char *text, void *field,
                        GString *expected) {
    return parse_path(option, text, field, expected);
}

static void add_to_list(void *field, gpointer text) {
    GPtrArray **list = field;
    if (!*list)
        *list = g_ptr_array_new();
    g_ptr_array_add(*list, text);
}

bool parse_layer(const tmap_option *option, const char *text, void *field, GString *expected) {
    gpointer valid = NULL;
    if (!parse_path(option, text, &valid, expected))
        return false;
    Options layer;
    Error cause;
    bool read = layer_options_read(&layer, NULL, text, &cause);
    options_free(&layer);
    if (read)
        add_to_list(field, valid);
    else
        g_string_printf(expected, ": %s", cause.message);
    return read;
}

bool parse_world_names(const tmap_option *option G_GNUC_UNUSED, const char *text, void *field,
                       GString *expected) {
    static const OptionChoice KINDS[] = {{"none", 0},
                                         {"all", ALL_WORLD_NAMES},
                                         {"countries", NAMES_OF_COUNTRIES},
                                         {"divisions", NAMES_OF_DIVISIONS},
                                         {"water", NAMES_OF_WATER},
                                         {"seas", NAMES_OF_SEAS},
                                         {"lakes", NAMES_OF_LAKES},
                                         {"rivers", NAMES_OF_RIVERS},
                                         {0}};
    g_auto(GStrv) words = g_strsplit(*text ? text : ",", ",", 0);
    int kinds = 0, kind = 0;
    for (char **word = words; *word; word++, kinds |= kind) {
        if (!parse_choice(&(tmap_option){.choices = KINDS}, g_strstrip(*word), &kind, expected)) {
            g_string_append(expected, ", or several with commas");
            return false;
        }
    }
    *(int *)field = kinds;
    return true;
}

bool parse_names(const tmap_option *option, const char *text, void *field, GString *expected) {
    gpointer valid = NULL;
    if (!parse_text(option, text, &valid, expected) || !parse_path(option, text, &valid, expected))
        return false;
    add_to_list(field, valid);
    return true;
}

bool parse_column_pair(const tmap_option *option G_GNUC_UNUSED, const char *text, void *field,
                       GString *expected) {
    char *comma = strchr(text, ',');
    if (!comma || comma == text || !comma[1])
        return expect(expected, "two columns, such as width,height");
    *comma = '\0';
    ((const char **)field)[0] = text;
    ((const char **)field)[1] = comma + 1;
    return true;
}

bool parse_choice(const tmap_option *option, const char *text, void *field, GString *expected) {
    g_string_assign(expected, "one of ");
    for (const OptionChoice *choice = option->choices; choice->word; choice++) {
        if (g_ascii_strcasecmp(text, choice->word) == 0) {
            *(int *)field = choice->value;
            return true;
        }
        g_string_append_printf(expected, "%s%s", choice > option->choices ? ", " : "",
                               choice->word);
    }
    return false;
}

bool parse_integer(const tmap_option *option, const char *text, void *field, GString *expected) {
    double value;
    if (!read_list(text, &value, 1) || !in_range(option, value) || value != floor(value))
        return expect_range(expected, "a whole number", option);
    *(int *)field = (int)value;
    return true;
}

bool parse_number(const tmap_option *option, const char *text, void *field, GString *expected) {
    double value;
    if (!read_list(text, &value, 1) || !in_range(option, value))
        return expect_range(expected, "a number", option);
    *(double *)field = value;
    return true;
}

bool parse_length(const tmap_option *option, const char *text, void *field, GString *expected) {
    double value;
    if (read_lengths(option, text, &value, 1) == 0)
        return expect_range(expected, "a length such as 12, 8pt or 3mm, in page units", option);
    *(double *)field = value;
    return true;
}

bool parse_size(const tmap_option *option, const char *text, void *field, GString *expected) {
    double sides[2];
    if (read_lengths(option, text, sides, 2) == 0)
        return expect_range(expected, "a size such as 72x12, with sides", option);
    *(Size *)field = (Size){sides[0], sides[1]};
    return true;
}

bool parse_page(const tmap_option *option, const char *text, void *field, GString *expected) {
    for (const Paper *paper = PAPERS; paper->name; paper++) {
        size_t length = strlen(paper->name);
        if (g_ascii_strncasecmp(text, paper->name, length) != 0)
            continue;
        bool landscape = g_ascii_strcasecmp(text + length, "-landscape") == 0;
        if (!landscape && text[length] && g_ascii_strcasecmp(text + length, "-portrait") != 0)
            break;
        double sides[] = {paper->mm.width * UNITS_PER_MM, paper->mm.height * UNITS_PER_MM};
        /* The papers that are whole inches are whole page units. */
        for (int i = 0; i < 2; i++)
            sides[i] = fabs(sides[i] - round(sides[i])) < 1e-9 ? round(sides[i]) : sides[i];
        *(PageSize *)field = (PageSize){{sides[landscape], sides[!landscape]}, true};
        return true;
    }
    double sides[2];
    double unit = read_lengths(option, text, sides, 2);
    if (unit == 0)
        return expect_range(
            expected, "a size such as 1500x1000, 297x210mm, A4 or letter-landscape, with sides",
            option);
    *(PageSize *)field = (PageSize){{sides[0], sides[1]}, unit != 1};
    return true;
}

bool parse_map_scale(const tmap_option *option, const char *text, void *field, GString *expected) {
    double denominator;
    if (!map_scale_read(text, &denominator) || !in_range(option, denominator))
        return expect_range(expected, "a scale such as 1:250000, with a whole number", option);
    *(double *)field = denominator;
    return true;
}

bool parse_zoom(const tmap_option *option G_GNUC_UNUSED, const char *text, void *field,
                GString *expected) {
    g_auto(GStrv) ends = g_strsplit(text, "-", 2);
    guint64 first = 0, last = 0;
    if (!ends[0] || !g_ascii_string_to_unsigned(ends[0], 10, 0, DEEPEST_ZOOM, &first, NULL) ||
        !g_ascii_string_to_unsigned(ends[ends[1] != NULL], 10, first, DEEPEST_ZOOM, &last, NULL)) {
        g_string_printf(expected, "a level or a rising range, such as 0-3, from 0 to %d",
                        DEEPEST_ZOOM);
        return false;
    }
    *(ZoomRange *)field = (ZoomRange){(int)first, (int)last};
    return true;
}

bool parse_pair(const tmap_option *option, const char *text, void *field, GString *expected) {
    Numbers pair = {.given = true};
    if (!read_list(text, pair.values, 2)) {
        g_string_printf(expected, "two numbers, %s", option->value);
        return false;
    }
    *(Numbers *)field = pair;
    return true;
}

bool parse_extent(const tmap_option *option G_GNUC_UNUSED, const char *text, void *field,
                  GString *expected) {
    Numbers extent = {.given = true};
    if (!read_list(text, extent.values, 4) || extent.values[0] >= extent.values[2] ||
        extent.values[1] >= extent.values[3])
        return expect(expected, "XMIN,YMIN,XMAX,YMAX, each minimum below its maximum");
    *(Numbers *)field = extent;
    return true;
}

bool parse_extents(const tmap_option *option, const char *text, void *field, GString *expected) {
    Numbers read;
    if (!parse_extent(option, text, &read, expected))
        return false;
    Rect extent = {read.values[0], read.values[1], read.values[2], read.values[3]};
    g_array_append_val(*(GArray **)field, extent);
    return true;
}

bool parse_breaks(const tmap_option *option G_GNUC_UNUSED, const char *text, void *field,
                  GString *expected) {
    g_auto(GStrv) parts = g_strsplit(text, ",", 0);
    ClassBreaks breaks = {.count = g_strv_length(parts)};
    bool valid = breaks.count > 0 && breaks.count < TIERS;
    for (unsigned i = 0; valid && i < breaks.count; i++) {
        AxisValue read;
        valid = axis_value_read(&read, parts[i]) && !read.kind &&
                read.value > (i ? breaks.values[i - 1] : -INFINITY);
        breaks.values[i] = read.value;
    }
    if (!valid)
        return expect(expected, "up to three rising numbers, such as 50k,250k,1M");
    *(ClassBreaks *)field = breaks;
    return true;
}

bool parse_colour(const tmap_option *option G_GNUC_UNUSED, const char *text, void *field,
                  GString *expected) {
    Colour colour = NO_COLOUR;
    if (!colour_parse(text, &colour))
        return expect(expected, "a colour such as navy, #1f77b4, #1f77b480 or none");
    *(ColourChoice *)field = (ColourChoice){.given = true, .value = colour};
    return true;
}

bool parse_text_colour(const tmap_option *option, const char *text, void *field,
                       GString *expected) {
    if (g_ascii_strcasecmp(text, "match") == 0) {
        *(ColourChoice *)field = (ColourChoice){.matches = true};
        return true;
    }
    if (parse_colour(option, text, field, expected))
        return true;
    g_string_append(expected, ", or match");
    return false;
}

bool parse_delimiter(const tmap_option *option G_GNUC_UNUSED, const char *text, void *field,
                     GString *expected) {
    static const char *const names[][2] = {{"comma", ","}, {"semicolon", ";"}, {"tab", "\t"},
                                           {"\\t", "\t"},  {"bar", "|"},       {"pipe", "|"},
                                           {"space", " "}};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        if (g_ascii_strcasecmp(text, names[i][0]) == 0)
            text = names[i][1];
    if (strlen(text) != 1 || *text == '"' ||
        !(g_ascii_ispunct(*text) || *text == '\t' || *text == ' '))
        return expect(expected, "comma, semicolon, tab, bar or one punctuation mark");
    *(char *)field = *text;
    return true;
}

bool parse_shard(const tmap_option *option, const char *text, void *field, GString *expected) {
    double parts[2];
    const char *rest = numbers_read(text, '/', parts, 2);
    if (!rest || *rest || parts[0] < 1 || parts[0] > parts[1] || !in_range(option, parts[1]) ||
        parts[0] != floor(parts[0]) || parts[1] != floor(parts[1]))
        return expect_range(expected, "I/N with I from 1 to N, and N", option);
    *(Shard *)field = (Shard){(int)parts[0], (int)parts[1]};
    return true;
}
