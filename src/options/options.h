/* A job's settings. Each is declared once, in option_table.c. */
#ifndef TMAP_OPTIONS_OPTIONS_H
#define TMAP_OPTIONS_OPTIONS_H

#include <glib.h>

#include "base/error.h"
#include "base/geometry.h"
#include "input/points/points.h"
#include "place/rules.h"
#include "scene/captions/captions.h"
#include "view/paper.h"

typedef enum {
    COMMAND_RENDER,
    COMMAND_PLACE,
    COMMAND_TILES,
    COMMAND_PACK,
    COMMAND_DIFF,
    COMMAND_REGRESS,
    COMMANDS
} Command;

/* COMMANDS if there is none of this name, which may be NULL. */
Command command_named(const char *name);
const char *command_name(Command command);

typedef enum { DECIMAL_MARK_AUTO, DECIMAL_MARK_POINT, DECIMAL_MARK_COMMA } DecimalMarkChoice;

enum { DEEPEST_ZOOM = 24, MOST_OPTIONS = 192, MOST_ADDED_LAYERS = 12, MOST_INSETS = 6 };

typedef struct {
    int first, last;
} ZoomRange;

typedef struct {
    int index, count;
} Shard;

typedef struct {
    bool given;
    double values[4];
} Numbers;

typedef struct {
    GPtrArray *inputs, *outputs; /* of strings */
    const Arrays *arrays;        /* a program's columns, borrowed, in place of any input */
    const char *job, *placements, *stats, *geojson;
    int format, live_svg_text;

    const char *columns[COLUMN_ROLES];
    const char *label_groups, *encoding, *layer;
    int low_priority_first, header, decimal;
    char delimiter;
    bool strict, skip_bad_rows;
    GPtrArray *where, *label_where; /* of strings */

    MapOptions map;
    GPtrArray *added; /* of strings, as layer_options_read takes them; NULL for none */
    GArray *insets;   /* of Rect, whose `top` is its least y */
    int world_names;  /* a set of NAMES_OF_COUNTRIES and the like, or NOT_CHOSEN */
    const char *underlay;
    ChartOptions chart;
    GPtrArray *lines; /* of strings */
    CaptionOptions captions;
    PageSize page;
    double margin; /* may be NOT_CHOSEN */
    double dpi;
    Numbers extent, centre, camera;
    ZoomRange zoom;
    bool sheets, index, world_file;

    const char *font, *language;
    StyleOptions style;
    int fit, effort;
    Size label_size; /* zero to choose one */
    double overlap, wrap, max_width, repeat_distance;
    int positions, clarity, leaders, density; /* each may be NOT_CHOSEN */
    int side;                                 /* a LabelSide */
    double max_leader;                        /* likewise */
    double spacing;                           /* likewise */
    int max_labels, top;
    bool avoid_points, no_lock;
    int leader_corners; /* a LeaderCornerChoice */
    int dots;           /* a DotChoice */

    int tile_size, scale;
    const char *attribution, *base_url;
    Shard shard;
    bool resume, all_tiles;

    const char *from, *junit, *report;
    double tolerance;
    int pixel_tolerance, allowed_changes, allowed_pixels, as_json;
    bool update;

    bool debug, quiet;
    int threads;

    const char *given[MOST_OPTIONS]; /* the latest text of each, by index in the table */
    GStringChunk *strings;           /* owns every string above */
} Options;

void options_init(Options *options);
void options_free(Options *options);

/* A command's option of this name. NULL, with the nearest match in the error, if it has none. */
const tmap_option *option_named(Command command, const char *name, Error *error);

bool options_set(Options *options, const tmap_option *option, const char *value, Error *error);

/* Takes from the job file whatever is not set yet. Its paths are relative to it. */
bool options_load_job_file(Options *options, Command command, Error *error);

#endif
