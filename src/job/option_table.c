#include "job/option_table.h"

#include "base/workers.h"
#include "place/problem.h"

enum {
    RENDER = 1 << COMMAND_RENDER,
    PLACE = 1 << COMMAND_PLACE,
    PLACING = RENDER | PLACE,
    ALL = (1 << COMMANDS) - 1,
};

#define OPTION(long_name, shown_value, parser, member, taken_by, ...)                              \
    {                                                                                              \
        .name = (long_name), .value = (shown_value), .parse = (parser),                            \
        .field = offsetof(Options, member), .commands = (taken_by), .group = GROUP,                \
        .help = __VA_ARGS__                                                                        \
    }

// clang-format off
const tmap_option OPTION_TABLE[] = {
#define GROUP NULL
    OPTION("input", "FILE", parse_paths, inputs, ALL, "The command's arguments"),
#undef GROUP

#define GROUP "Output"
    OPTION("output", "FILE", parse_paths, outputs, RENDER,
           "A .svg, .pdf or .png; may be repeated; {z} is the level", .letter = 'o'),
    OPTION("output", "FILE", parse_paths, outputs, PLACE,
           "The placements (default: standard output)", .letter = 'o'),
    OPTION("format", "svg|pdf|png", parse_choice, format, RENDER,
           "The format of - and of names without an ending"),
    OPTION("placements", "FILE", parse_path, placements, PLACING,
           "Also write what became of every point, as CSV"),
    OPTION("stats", "FILE", parse_path, stats, PLACING, "Also write counts and times, as JSON"),
#undef GROUP

#define GROUP "Columns"
    OPTION("x", "COL", parse_text, columns[COLUMN_X], PLACING,
           "X or longitude, by name or as #N (default: guessed)"),
    OPTION("y", "COL", parse_text, columns[COLUMN_Y], PLACING, "Y or latitude (default: guessed)"),
    OPTION("label", "COL", parse_text, columns[COLUMN_LABEL], PLACING,
           "The names (default: guessed)"),
    OPTION("priority", "COL", parse_text, columns[COLUMN_PRIORITY], PLACING,
           "Importance (default: guessed, or row order)"),
    OPTION("priority-order", "high|low", parse_choice, low_priority_first, PLACING,
           "Which end matters most (default: high)"),
    OPTION("id", "COL", parse_text, columns[COLUMN_ID], PLACING,
           "A unique key that identifies a point across runs"),
    OPTION("box-columns", "W,H", parse_column_pair, columns[COLUMN_BOX_WIDTH], PLACING,
           "Take each box from two columns, exactly as given"),
#undef GROUP

#define GROUP "Reading"
    OPTION("encoding", "NAME", parse_text, encoding, PLACING,
           "Such as windows-1250 (default: detected)"),
    OPTION("delimiter", "CHAR", parse_delimiter, delimiter, PLACING,
           "comma, semicolon, tab, bar or another (default: detected)"),
    OPTION("header", "auto|yes|no", parse_choice, header, PLACING,
           "Whether the file names its columns"),
    OPTION("decimal", "auto|point|comma", parse_choice, decimal, PLACING, "The decimal mark"),
    OPTION("strict", NULL, parse_switch, strict, PLACING, "Fail rather than skip a row"),
#undef GROUP

#define GROUP "View"
    OPTION("projection", "auto|none|mercator|page", parse_choice, projection, PLACING,
           "A map, a chart, or page units as they are"),
    OPTION("size", "SIZE", parse_page, page, PLACING,
           "1500x1000 (default), 297x210mm, 11x17in, A3-landscape", .low = 1, .high = 1e9),
    OPTION("dpi", "N", parse_number, dpi, PLACING, "PNG resolution (default: 96)",
           .low = 1, .high = 4800),
    OPTION("extent", "XMIN,YMIN,XMAX,YMAX", parse_extent, extent, PLACING,
           "The part of the data to show"),
    OPTION("zoom", "A-B", parse_zoom, zoom, PLACING, "Levels; each doubles the scale (default: 0)"),
    OPTION("center", "X,Y", parse_pair, centre, PLACING,
           "Zoom in on this place and keep the page's size"),
#undef GROUP

#define GROUP "Labels"
    OPTION("font", "NAME", parse_font, font, PLACING, "A family or a file (default: Noto Sans)"),
    OPTION("font-size", "SIZE", parse_length, style.font_size, PLACING,
           "In page units, or with pt (default: 11)", .low = 0.1, .high = 1000),
    OPTION("fit", "uniform|snug|exact", parse_choice, fit, PLACING,
           "How boxes fit their text (default: snug)"),
    OPTION("effort", "fast|normal|best", parse_choice, effort, PLACING,
           "How hard to try for more labels (default: normal)"),
    OPTION("label-size", "WxH", parse_size, label_size, PLACING,
           "The uniform box (default: fits nine names in ten)", .low = 0.001, .high = LARGEST_BOX),
    OPTION("overlap", "PERCENT", parse_number, overlap, PLACING,
           "How far text may run out of a uniform box", .high = 1000),
    OPTION("no-lock", NULL, parse_switch, no_lock, PLACING, "Place each level afresh"),
    OPTION("debug", NULL, parse_switch, debug, RENDER,
           "Draw the trellis, the boxes and the dropped points"),
#undef GROUP

#define GROUP "Look"
    OPTION("point-color", "COLOR", parse_colour, style.point_colour, PLACING,
           "Of points without a label: a name, #rrggbb[aa] or none"),
#undef GROUP

#define GROUP "Running"
    OPTION("job", "FILE", parse_path, job, ALL, "Read options from an INI file"),
    OPTION("threads", "N", parse_integer, threads, ALL, "Default: all cores; never changes a result",
           .low = 1, .high = MAX_WORKERS),
    OPTION("quiet", NULL, parse_switch, quiet, ALL, "Report only errors", .letter = 'q'),
#undef GROUP
};
// clang-format on

const size_t OPTION_COUNT = G_N_ELEMENTS(OPTION_TABLE);
G_STATIC_ASSERT(G_N_ELEMENTS(OPTION_TABLE) <= MOST_OPTIONS);

void options_init(Options *options) {
    *options = (Options){
        .inputs = g_ptr_array_new(),
        .outputs = g_ptr_array_new(),
        .format = NOT_CHOSEN,
        .page = {{1500, 1000}},
        .dpi = 96,
        .style = {.font_size = 11},
        .fit = NOT_CHOSEN,
        .effort = EFFORT_NORMAL,
        .threads = (int)workers_available(),
        .strings = g_string_chunk_new(1024),
    };
}

void options_free(Options *options) {
    g_ptr_array_unref(options->inputs);
    g_ptr_array_unref(options->outputs);
    g_string_chunk_free(options->strings);
}
