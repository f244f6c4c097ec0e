#include "options/option_table.h"
#include "place/isolation.h"

#include "base/workers.h"
#include "compare/pixels.h"
#include "draw/picture.h"
#include "input/table.h"
#include "place/problem.h"
#include "scene/points/labels.h"
#include "scene/points/thinning.h"

enum {
    RENDER = 1 << COMMAND_RENDER,
    PLACE = 1 << COMMAND_PLACE,
    TILES = 1 << COMMAND_TILES,
    PACK = 1 << COMMAND_PACK,
    DIFF = 1 << COMMAND_DIFF,
    REGRESS = 1 << COMMAND_REGRESS,
    COMPARING = DIFF | REGRESS,
    PAGED = RENDER | PLACE,
    PLACING = PAGED | TILES,
    ALL = (1 << COMMANDS) - 1,
};

#define OPTION(long_name, shown_value, parser, member, taken_by, ...)                              \
    {                                                                                              \
        .name = (long_name), .value = (shown_value), .parse = (parser),                            \
        .field = offsetof(Options, member), .commands = (taken_by), .group = GROUP,                \
        .help = __VA_ARGS__                                                                        \
    }

// clang-format off
/* An option that takes one of a few words. `one_of` is a ONE_OF_n list. */
#define CHOICE(long_name, member, taken_by, one_of, ...)                                           \
    {                                                                                              \
        .name = (long_name), one_of, .parse = parse_choice, .field = offsetof(Options, member),    \
        .commands = (taken_by), .group = GROUP, .help = __VA_ARGS__                                \
    }

/* Each takes pairs of a word and its value. It makes both the table that parse_choice reads and
 * the "a|b" that help, the manual and completion show, so that the two cannot disagree. */
#define ONE_OF_2(a, A, b, B)                                                                       \
    .value = a "|" b, .choices = (const OptionChoice[]){{a, A}, {b, B}, {0}}
#define ONE_OF_3(a, A, b, B, c, C)                                                                 \
    .value = a "|" b "|" c, .choices = (const OptionChoice[]){{a, A}, {b, B}, {c, C}, {0}}
#define ONE_OF_4(a, A, b, B, c, C, d, D)                                                           \
    .value = a "|" b "|" c "|" d,                                                                  \
    .choices = (const OptionChoice[]){{a, A}, {b, B}, {c, C}, {d, D}, {0}}

#define ONE_OF_5(a, A, b, B, c, C, d, D, e, E)                                                     \
    .value = a "|" b "|" c "|" d "|" e,                                                            \
    .choices = (const OptionChoice[]){{a, A}, {b, B}, {c, C}, {d, D}, {e, E}, {0}}

#define ONE_OF_6(a, A, b, B, c, C, d, D, e, E, f, F)                                               \
    .value = a "|" b "|" c "|" d "|" e "|" f,                                                      \
    .choices = (const OptionChoice[]){{a, A}, {b, B}, {c, C}, {d, D}, {e, E}, {f, F}, {0}}

#define AXIS_SCALES                                                                                \
    ONE_OF_4("linear", SCALE_LINEAR, "log", SCALE_LOG, "reverse", SCALE_REVERSE,                   \
             "neglog", SCALE_NEGLOG)

#define TICK_FORMATS "auto|plain|comma|short|scientific|percent|text"

const tmap_option OPTION_TABLE[] = {
#define GROUP NULL
    OPTION("input", "FILE", parse_paths, inputs, ALL, "The command's arguments"),
#undef GROUP

#define GROUP "Output"
    OPTION("output", "FILE", parse_paths, outputs, RENDER,
           "A .svg, .pdf or .png; repeatable; {z} is the level", .letter = 'o',
           .common = true),
    OPTION("output", "FILE", parse_paths, outputs, PLACE,
           "The placements (default: standard output)", .letter = 'o', .common = true),
    OPTION("output", "TARGET", parse_paths, outputs, TILES, "A folder, a .mbtiles or a .pmtiles",
           .letter = 'o', .common = true),
    OPTION("output", "TARGET", parse_paths, outputs, PACK, "A .mbtiles or a .pmtiles", .letter = 'o'),
    OPTION("output", "PICTURE", parse_paths, outputs, DIFF,
           "The changes as .svg, .pdf or .png; {z} is the level", .letter = 'o'),
    CHOICE("format", as_json, DIFF,
           ONE_OF_2("text", false, "json", true),
           "The format of the list of changes (default: text)"),
    OPTION("report", "FILE", parse_path, report, REGRESS, "An HTML page of old, new and difference",
           .letter = 'o'),
    OPTION("junit", "FILE", parse_path, junit, REGRESS, "The results as JUnit XML"),
    OPTION("update", NULL, parse_switch, update, REGRESS, "Write the baselines"),
    CHOICE("format", format, RENDER,
           ONE_OF_3("svg", FORMAT_SVG, "pdf", FORMAT_PDF, "png", FORMAT_PNG),
           "The format of - and of names without an ending"),
    CHOICE("svg-text", live_svg_text, RENDER,
           ONE_OF_2("outlines", false, "live", true),
           "Text as shapes (default), or editable"),
    OPTION("placements", "FILE", parse_path, placements, PLACING,
           "Also write what became of every point, as CSV", .common = true),
    OPTION("geojson", "FILE", parse_path, geojson, PLACING,
           "Also write a map's labels, for MapLibre or tippecanoe"),
    OPTION("world-file", NULL, parse_switch, world_file, RENDER,
           "Also write where each PNG lies, for GDAL and QGIS"),
    OPTION("stats", "FILE", parse_path, stats, PLACING, "Also write counts and times, as JSON"),
#undef GROUP

#define GROUP "Comparing"
    OPTION("tolerance", "LENGTH", parse_length, tolerance, COMPARING,
           "How far a label may move (default: 0.01)", .high = 1e9),
    OPTION("allow", "N", parse_integer, allowed_changes, COMPARING, "How many labels may change",
           .high = 1e9),
    OPTION("pixel-tolerance", "N", parse_integer, pixel_tolerance, COMPARING,
           "Excuse changes up to N of 255, not just anti-aliasing", .high = 255),
    OPTION("allow-pixels", "N", parse_integer, allowed_pixels, COMPARING,
           "How many pixels may differ", .high = 1e9),
#undef GROUP

#define GROUP "Tiles"
    OPTION("tile-size", "N", parse_integer, tile_size, TILES, "A tile's side in page units (default: 256)",
           .low = 16, .high = 16384),
    OPTION("scale", "N", parse_integer, scale, TILES, "Pixels to the unit; 2 for fine screens",
           .low = 1, .high = 8, .common = true),
    OPTION("attribution", "TEXT", parse_text, attribution, TILES, "Credit, for the metadata"),
    OPTION("base-url", "URL", parse_text, base_url, TILES, "Where the folder will be served, for tiles.json"),
    OPTION("all-tiles", NULL, parse_switch, all_tiles, TILES, "Write every tile in the bounds, even if blank"),
    OPTION("shard", "I/N", parse_shard, shard, TILES, "Draw one share of N, from 1",
           .low = 1, .high = 1e6, .common = true),
    OPTION("resume", NULL, parse_switch, resume, TILES, "Finish an interrupted run", .common = true),
#undef GROUP

#define GROUP "Columns"
    OPTION("x", "COL", parse_text, columns[COLUMN_X], PLACING,
           "X or longitude, by name or as #N (default: guessed)", .common = true, .scope = OF_FILE),
    OPTION("y", "COL", parse_text, columns[COLUMN_Y], PLACING, "Y or latitude (default: guessed)",
           .common = true, .scope = OF_FILE),
    OPTION("label", "COL", parse_text, columns[COLUMN_LABEL], PLACING,
           "The names, or as '{name} {ele} m' (default: guessed)", .common = true,
           .scope = OF_FILE),
    OPTION("short-label", "COL", parse_text, columns[COLUMN_SHORT_LABEL], PLACING,
           "Used where the name is missing or does not fit", .scope = OF_FILE),
    OPTION("label-groups", "COL", parse_text, label_groups, PLACING,
           "Name each group once, at its centre or its line's end"),
    OPTION("priority", "COL", parse_text, columns[COLUMN_PRIORITY], PLACING,
           "Importance (default: guessed, or row order)", .common = true, .scope = OF_FILE),
    CHOICE("priority-order", low_priority_first, PLACING,
           ONE_OF_2("high", false, "low", true),
           "Which end matters most (default: high)", .scope = OF_FILE),
    OPTION("id", "COL", parse_text, columns[COLUMN_ID], PLACING,
           "A unique key that identifies a point across runs", .scope = OF_FILE),
    OPTION("z", "COL", parse_text, columns[COLUMN_Z], PLACING, "A third dimension, for a chart"),
    OPTION("color-by", "COL", parse_text, columns[COLUMN_COLOUR], PLACING,
           "Colour points or areas by category or number", .common = true, .scope = OF_LAYER),
    OPTION("shape-by", "COL", parse_text, columns[COLUMN_SHAPE], PLACING,
           "Shape markers by category", .scope = OF_LAYER),
    OPTION("size-by", "COL", parse_text, columns[COLUMN_SIZE], PLACING, "Size markers, by area",
           .scope = OF_LAYER),
    OPTION("font-size-by", "COL", parse_text, columns[COLUMN_TEXT_SIZE], PLACING,
           "Size labels by a number", .scope = OF_LAYER),
    OPTION("force", "COL", parse_text, columns[COLUMN_FORCE], PLACING,
           "Labels that must appear: all but empty, 0, false, no", .scope = OF_LAYER),
    OPTION("min-zoom-by", "COL", parse_text, columns[COLUMN_MIN_ZOOM], PLACING,
           "Hold each point back until this level", .scope = OF_LAYER),
    OPTION("box-columns", "W,H", parse_column_pair, columns[COLUMN_BOX_WIDTH], PLACING,
           "Take each box from two columns, exactly as given"),
#undef GROUP

#define GROUP "Reading"
    OPTION("layer", "NAME", parse_text, layer, PLACING,
           "A workbook's sheet, or a GIS file's layer", .scope = OF_FILE),
    OPTION("encoding", "NAME", parse_text, encoding, PLACING,
           "A code page, as windows-1252 (default: UTF-8)", .scope = OF_FILE),
    OPTION("delimiter", "CHAR", parse_delimiter, delimiter, PLACING,
           "Such as comma, semicolon or tab (default: detected)",
           .words = "comma|semicolon|tab|bar|space", .scope = OF_FILE),
    CHOICE("header", header, PLACING,
           ONE_OF_3("auto", HEADER_AUTO, "yes", HEADER_PRESENT, "no", HEADER_ABSENT),
           "Whether the file names its columns", .scope = OF_FILE),
    CHOICE("decimal", decimal, PLACING,
           ONE_OF_3("auto", DECIMAL_MARK_AUTO, "point", DECIMAL_MARK_POINT,
                    "comma", DECIMAL_MARK_COMMA),
           "The decimal mark", .scope = OF_FILE),
    OPTION("skip-bad-rows", NULL, parse_switch, skip_bad_rows, PLACING,
"Skip and report rows that cannot be read", .scope = INHERITED),
    OPTION("strict", NULL, parse_switch, strict, PLACING, "Fail rather than skip a row",
           .scope = INHERITED),
#undef GROUP

#define GROUP "Choosing"
    OPTION("where", "TEST", parse_test, where, PLACING,
           "Keep rows: COL=a,b, COL!=a or COL<5; repeatable", .scope = OF_LAYER),
    OPTION("label-where", "TEST", parse_test, label_where, PLACING,
           "Name only the rows that pass; repeatable", .scope = OF_LAYER),
    OPTION("within", "COUNTRY", parse_names, map.within, PLACING,
           "Keep only the rows that lie in it; repeatable"),
    OPTION("top", "N", parse_integer, top, PLACING, "Try exactly the N most important names",
           .low = 1, .high = 1e9, .scope = OF_LAYER),
    OPTION("top-by", "COL", parse_text, columns[COLUMN_TOP_GROUP], PLACING,
           "Take those N from each group", .scope = OF_LAYER),
#undef GROUP

#define GROUP "View"
    OPTION("projection", "NAME", parse_text, map.projection, PLACING,
           "auto, none, page, mercator, equal-earth, EPSG:3035...", .common = true,
           .words = "auto|none|page|mercator|equirectangular|equal-earth|albers|albers-usa|azimuthal|"
                    "robinson|mollweide|natural-earth|winkel-tripel|lambert-conformal|"
                    "transverse-mercator|stereographic|orthographic"),
    OPTION("size", "SIZE", parse_page, page, PAGED,
           "1500x1000 (default), 297x210mm, 11x17in, A3-landscape", .low = 1, .high = 1e9,
           .common = true, .words = "A3|A3-landscape|A4|A4-landscape|letter|letter-landscape"),
    OPTION("margin", "LENGTH", parse_length, margin, PAGED,
           "Blank on each side (default: 10mm on A4, 0 in pixels)", .high = 1e6),
    OPTION("dpi", "N", parse_number, dpi, PAGED, "PNG resolution (default: 96)",
           .low = 1, .high = 4800),
    OPTION("extent", "XMIN,YMIN,XMAX,YMAX", parse_extent, extent, PLACING,
           "The part of the data to show"),
    OPTION("zoom", "A-B", parse_zoom, zoom, PLACING, "Levels; each doubles the scale (default: 0)",
           .common = true),
    OPTION("center", "X,Y", parse_pair, centre, PAGED,
           "Zoom in on this place and keep the page's size"),
    OPTION("sheets", NULL, parse_switch, sheets, PAGED,
           "Cut the level into an atlas, with pages of --size"),
    OPTION("index", NULL, parse_switch, index, PAGED, "Add lettered squares and an index of names"),
#undef GROUP

#define GROUP "Charts"
    CHOICE("x-scale", chart.scales[0], PLACING,
           AXIS_SCALES,
           "The x axis (default: linear); neglog is for p-values"),
    CHOICE("y-scale", chart.scales[1], PLACING,
           AXIS_SCALES,
           "The y axis, likewise"),
    OPTION("x-title", "TEXT", parse_text, chart.titles[0], PAGED,
           "The x axis's title (default: the column's name)"),
    OPTION("y-title", "TEXT", parse_text, chart.titles[1], PAGED, "The y axis's title, likewise"),
    OPTION("x-range", "MIN,MAX", parse_axis_range, chart.ranges[0], PAGED,
           "The x axis's limits; either may be blank"),
    OPTION("y-range", "MIN,MAX", parse_axis_range, chart.ranges[1], PAGED,
           "The y axis's limits, likewise"),
    OPTION("x-ticks", "V[=TEXT],...", parse_ticks, chart.ticks[0], PAGED,
           "The x axis's ticks, or none (default: round values)"),
    OPTION("y-ticks", "V[=TEXT],...", parse_ticks, chart.ticks[1], PAGED,
           "The y axis's ticks, likewise"),
    OPTION("x-format", "FORMAT", parse_tick_format, chart.formats[0], PAGED,
           "plain, short, percent, text, $%,.2f, %b %Y...", .words = TICK_FORMATS),
    OPTION("y-format", "FORMAT", parse_tick_format, chart.formats[1], PAGED,
           "How the y axis writes its values, likewise", .words = TICK_FORMATS),
    CHOICE("aspect", chart.aspect, PLACING,
           ONE_OF_3("auto", ASPECT_AUTO, "equal", ASPECT_EQUAL, "free", ASPECT_FREE),
           "Whether x and y share one scale"),
    OPTION("camera", "AZIMUTH,ELEVATION", parse_pair, camera, PLACING,
           "With --z, the view in degrees (default: 30,20)"),
    OPTION("line", "SPEC", parse_line, lines, PAGED,
           "y=0.05, x=-1, y=2x+1 or fit, then |caption; repeatable"),
    OPTION("connect-by", "COL", parse_text, columns[COLUMN_SERIES], PAGED,
           "Join each group's points, in the order of their rows"),
    OPTION("no-axes", NULL, parse_switch, chart.no_axes, PAGED, "Leave out the axes and grid"),
    OPTION("no-grid", NULL, parse_switch, chart.no_grid, PAGED, "Leave out the grid"),
#undef GROUP

#define GROUP "Maps"
    OPTION("input-crs", "CRS", parse_text, map.input_crs, PLACING,
           "The input's EPSG code or PROJ string", .scope = OF_FILE),
    OPTION("basemap", "FILE", parse_layer, map.basemap, PLACING,
           "world, or a GIS file; repeat for more layers", .common = true, .words = "world"),
    OPTION("add", "FILE", parse_layer, added, PLACING,
           "A layer of names, with options as 'FILE|marker=star'", .common = true),
    OPTION("names", "KIND,...", parse_world_names, world_names, PLACING,
           "The world's: countries, divisions, water, all or none", .scope = INHERITED,
           .words = "all|none|countries|divisions|water|seas|lakes|rivers"),
    OPTION("inset", "XMIN,YMIN,XMAX,YMAX", parse_extents, insets, PAGED,
           "Draw this part in a box of its own; repeatable"),
    OPTION("highlight", "NAME", parse_names, map.highlights, PLACING,
           "A country to frame and set off from its neighbours"),
    OPTION("underlay", "FILE", parse_path, underlay, PLACING,
           "A PNG to lay under the points"),
    OPTION("graticule", NULL, parse_switch, map.graticule, PLACING,
           "Draw meridians and parallels, or a national grid"),
    CHOICE("graticule-units", map.graticule_units, PAGED,
           ONE_OF_2("degrees", GRATICULE_DEGREES, "grid", GRATICULE_GRID),
           "Draw it in these (default: by the projection)"),
    OPTION("scale-bar", NULL, parse_switch, map.scale_bar, PAGED, "Draw a scale bar"),
    CHOICE("scale-bar-units", map.scale_bar_units, PAGED,
           ONE_OF_3("km", BAR_KILOMETRES, "miles", BAR_MILES, "nautical", BAR_NAUTICAL_MILES),
           "Draw it in these (default: km)"),
    OPTION("map-scale", "1:N", parse_map_scale, map.scale, PAGED,
           "A fixed scale, such as 1:250000", .low = 1, .high = 1e9),
#undef GROUP

#define GROUP "Labels"
    OPTION("font", "NAME", parse_name_or_path, font, PLACING,
           "A family, a face or a file (default: Noto Sans)", .scope = INHERITED),
    OPTION("font-size", "SIZE", parse_length, style.font_size, PLACING,
           "Page units or pt (default: 11; more for few points)", .low = 0.1, .high = 1000,
           .common = true, .scope = INHERITED),
    CHOICE("label-style", style.label_style, PLACING,
           ONE_OF_4("italic", FONT_ITALIC, "bold", FONT_BOLD, "bold-italic", FONT_BOLD_ITALIC,
                    "regular", FONT_REGULAR),
           "The labels' face; regular is the same at every rank", .scope = OF_LAYER),
    CHOICE("label-case", style.upper_case, PLACING,
           ONE_OF_2("given", false, "upper", true),
           "As in the file (default), or in spaced capitals", .scope = OF_LAYER),
    OPTION("classes", "N,...", parse_breaks, style.breaks, PLACING,
           "Priorities at which type grows, as in 50k,250k,1M", .scope = OF_LAYER),
    CHOICE("side", side, PLACING,
           ONE_OF_6("any", SIDE_ANY, "right", SIDE_RIGHT, "left", SIDE_LEFT, "above", SIDE_ABOVE,
                    "below", SIDE_BELOW, "center", SIDE_CENTER),
           "Keep names there, in a column or row if they crowd"),
    CHOICE("density", density, PLACING,
           ONE_OF_3("sparse", DENSITY_SPARSE, "normal", DENSITY_NORMAL, "full", DENSITY_FULL),
           "How many names a crowd keeps (default on maps: normal)"),
    CHOICE("fit", fit, PLACING,
           ONE_OF_3("uniform", FIT_UNIFORM, "snug", FIT_SNUG, "exact", FIT_EXACT),
           "How boxes fit their text (default: snug)"),
    CHOICE("effort", effort, PLACING,
           ONE_OF_3("fast", EFFORT_FAST, "normal", EFFORT_NORMAL, "best", EFFORT_BEST),
           "How hard to try for more labels (default: normal)"),
    OPTION("label-size", "WxH", parse_size, label_size, PLACING,
           "The uniform box (default: fits nine names in ten)", .low = 0.001, .high = LARGEST_BOX),
    OPTION("overlap", "PERCENT", parse_number, overlap, PLACING,
           "How far text may run out of a uniform box", .high = 1000),
    CHOICE("clarity", clarity, PLACING,
           ONE_OF_3("strict", CLARITY_STRICT, "loose", CLARITY_LOOSE, "none", CLARITY_NONE),
           "Drop a label that could mislead (default), or keep it"),
    CHOICE("positions", positions, PLACING,
           ONE_OF_5("corners", POSITIONS_CORNERS, "sides", POSITIONS_SIDES, "slide", POSITIONS_SLIDE,
                    "4", POSITIONS_CORNERS, "8", POSITIONS_SIDES),
           "Corners (4), sides too (8), or along them (default)"),
    OPTION("leaders", NULL, parse_on, leaders, PLACING,
           "Let labels move out on lines (default with few names)", .common = true),
    OPTION("no-leaders", NULL, parse_off, leaders, PLACING, "Keep every label beside its point"),
    OPTION("max-leader", "LENGTH", parse_length, max_leader, PLACING,
           "The longest leader (default: usually 9 ems)", .high = LARGEST_BOX),
    OPTION("spacing", "LENGTH", parse_length, spacing, PLACING,
           "Between labels' boxes (default: 0, and more on tiles)", .high = 1000),
    OPTION("avoid-points", NULL, parse_switch, avoid_points, PLACING, "Cover no marker"),
    OPTION("wrap", "WIDTH", parse_length, wrap, PLACING, "Break longer names into lines",
           .low = 1, .high = LARGEST_BOX, .scope = OF_LAYER),
    OPTION("max-width", "WIDTH", parse_length, max_width, PLACING, "Cut longer names",
           .low = 1, .high = LARGEST_BOX, .scope = OF_LAYER),
    OPTION("max-labels", "N", parse_integer, max_labels, PLACING, "Keep the most important N that fit",
           .low = 1, .high = 1e9),
    OPTION("repeat-distance", "LENGTH", parse_length, repeat_distance, PLACING,
           "Drop a name that is shown this near already", .high = LARGEST_BOX),
    OPTION("language", "TAG", parse_text, language, PLACING, "For glyph forms: ja, zh-Hant, sr..."),
    OPTION("from", "PLACEMENTS", parse_path, from, PLACING,
           "Keep these labels where they are, while they fit"),
    OPTION("no-lock", NULL, parse_switch, no_lock, PLACING, "Place each level afresh"),
    OPTION("debug", NULL, parse_switch, debug, RENDER,
           "Draw the trellis, the boxes and the dropped points"),
#undef GROUP

#define GROUP "Look"
    OPTION("title", "TEXT", parse_text, captions.title, PAGED, "Above the figure", .common = true),
    OPTION("title-size", "SIZE", parse_length, captions.title_size, PAGED,
           "Page units or pt (default: grows with the paper)", .low = 0.1, .high = 2000),
    OPTION("subtitle", "TEXT", parse_text, captions.subtitle, PAGED, "Under the title"),
    OPTION("caption", "TEXT", parse_text, captions.caption, PAGED, "Below the figure"),
    CHOICE("legend", captions.legend, PAGED,
           ONE_OF_4("right", LEGEND_RIGHT, "top", LEGEND_TOP,
                    "bottom", LEGEND_BOTTOM, "inside", LEGEND_INSIDE),
           "Its place (default: right, or top on a narrow page)"),
    OPTION("legend-title", "TEXT", parse_text, captions.legend_title, PAGED,
           "In place of the column's name", .scope = OF_LAYER),
    OPTION("no-legend", NULL, parse_switch, captions.no_legend, PAGED, "Leave out the legend",
           .scope = OF_LAYER),
    CHOICE("theme", style.theme, PLACING,
           ONE_OF_2("light", THEME_LIGHT, "dark", THEME_DARK),
           "The default colours"),
    OPTION("background", "COLOR", parse_colour, style.background, PLACING,
           "A name, #rrggbb, #rrggbbaa or transparent"),
    OPTION("text-color", "COLOR", parse_text_colour, style.text_colour, PLACING,
           "Of labels; match follows each marker", .scope = INHERITED),
    OPTION("halo-color", "COLOR", parse_colour, style.halo_colour, PLACING,
           "Of the halo around labels"),
    OPTION("point-color", "COLOR", parse_colour, style.point_colour, PLACING,
           "Of points without a label", .scope = OF_LAYER),
    OPTION("marker-color", "COLOR", parse_colour, style.marker_colour, PLACING,
           "Of points with a label", .scope = OF_LAYER),
    OPTION("leader-color", "COLOR", parse_colour, style.leader_colour, PLACING,
           "Of leader corners and lines"),
    OPTION("axis-color", "COLOR", parse_colour, style.axis_colour, PAGED,
           "Of axes, ticks and captions"),
    OPTION("grid-color", "COLOR", parse_colour, style.grid_colour, PLACING,
           "Of the grid or graticule"),
    OPTION("land-color", "COLOR", parse_colour, style.land_colour, PLACING,
           "Of the base map's areas"),
    OPTION("sea-color", "COLOR", parse_colour, style.sea_colour, PLACING,
           "Of the base map's sea and lakes"),
    OPTION("border-color", "COLOR", parse_colour, style.border_colour, PLACING,
           "Of the base map's lines"),
    OPTION("fill", "COLOR", parse_colour, style.fill, PLACING, "Of the input's areas",
           .scope = OF_LAYER),
    OPTION("stroke", "COLOR", parse_colour, style.stroke, PLACING, "Of its lines and borders",
           .scope = OF_LAYER),
    OPTION("width", "LENGTH", parse_length, style.line_width, PLACING, "Of those lines and borders",
           .high = WIDEST_STROKE, .scope = OF_LAYER),
    OPTION("palette", "COLOR,...", parse_text, style.palette, PLACING,
           "For --color-by: red,blue or Up=red,Down=blue", .scope = OF_LAYER),
    OPTION("opacity", "NUMBER", parse_number, style.opacity, PLACING,
           "Of markers, up to 1 (the default)", .low = 0.01, .high = 1, .scope = OF_LAYER),
    CHOICE("marker", style.marker, PLACING,
           ONE_OF_6("circle", SHAPE_CIRCLE, "square", SHAPE_SQUARE, "diamond", SHAPE_DIAMOND,
                    "triangle", SHAPE_TRIANGLE, "star", SHAPE_STAR, "ring", SHAPE_RING),
           "The shape of points", .scope = OF_LAYER),
    CHOICE("corners", leader_corners, PLACING,
           ONE_OF_3("auto", LEADER_CORNERS_AUTO, "always", LEADER_CORNERS_ALWAYS, "never", LEADER_CORNERS_NEVER),
           "Leader corners (default: where in doubt)"),
    CHOICE("dots", dots, PLACING,
           ONE_OF_3("all", DOTS_ALL, "thin", DOTS_THIN, "none", DOTS_NONE),
           "Unlabelled points (default: thin in tiles, or all)"),
    OPTION("point-size", "LENGTH", parse_length, style.point_size, PLACING,
           "The radius of points without a label", .high = 200, .scope = OF_LAYER),
    OPTION("marker-size", "LENGTH", parse_length, style.marker_size, PLACING,
           "The radius of points with a label", .high = 200, .scope = OF_LAYER),
    OPTION("max-marker-size", "LENGTH", parse_length, style.max_marker_size, PLACING,
           "The largest radius under --size-by", .high = 200, .scope = OF_LAYER),
    OPTION("halo", "LENGTH", parse_length, style.halo_width, PLACING,
           "How far the halo reaches", .high = 200),
    OPTION("padding", "LENGTH", parse_length, style.padding, PLACING,
           "Between a text and its box", .high = 200),
#undef GROUP

#define GROUP "Running"
    OPTION("job", "FILE", parse_path, job, ALL, "Read options from an INI file"),
    OPTION("threads", "N", parse_integer, threads, ALL,
           "How many (default: all cores); never changes a result", .low = 1, .high = MAX_WORKERS),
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
        .lines = g_ptr_array_new(),
        .where = g_ptr_array_new(),
        .label_where = g_ptr_array_new(),
        .insets = g_array_new(FALSE, FALSE, sizeof(Rect)),
        .world_names = NOT_CHOSEN,
        .format = NOT_CHOSEN,
        .page = {.size = {1500, 1000}},
        .margin = NOT_CHOSEN,
        .dpi = 96,
        .tolerance = 0.01,
        .pixel_tolerance = EXCUSE_ANTIALIASING,
        .tile_size = 256,
        .scale = 1,
        .shard = {1, 1},
        .map = {.projection = "auto"},
        .style = {.font_size = NOT_CHOSEN,
                  .label_style = NOT_CHOSEN,
                  .marker = NOT_CHOSEN,
                  .line_width = NOT_CHOSEN,
                  .halo_width = NOT_CHOSEN,
                  .padding = NOT_CHOSEN,
                  .point_size = NOT_CHOSEN,
                  .marker_size = NOT_CHOSEN,
                  .max_marker_size = NOT_CHOSEN},
        .fit = NOT_CHOSEN,
        .positions = NOT_CHOSEN,
        .clarity = NOT_CHOSEN,
        .density = NOT_CHOSEN,
        .leaders = NOT_CHOSEN,
        .max_leader = NOT_CHOSEN,
        .spacing = NOT_CHOSEN,
        .effort = EFFORT_NORMAL,
        .threads = (int)workers_available(),
        .strings = g_string_chunk_new(1024),
    };
}

void options_free(Options *options) {
    g_ptr_array_unref(options->inputs);
    g_ptr_array_unref(options->outputs);
    g_ptr_array_unref(options->lines);
    g_ptr_array_unref(options->where);
    g_ptr_array_unref(options->label_where);
    g_array_unref(options->insets);
    g_clear_pointer(&options->added, g_ptr_array_unref);
    g_clear_pointer(&options->map.basemap, g_ptr_array_unref);
    g_clear_pointer(&options->map.highlights, g_ptr_array_unref);
    g_clear_pointer(&options->map.within, g_ptr_array_unref);
    g_string_chunk_free(options->strings);
}
