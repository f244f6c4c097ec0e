/* trellismap: label named points on charts, maps and tiles.
 *
 * The library never exits, and prints no messages. It uses standard output only for a job's
 * results, and not if tmap_job_on_stdout takes them. Separate handles may be used on separate
 * threads.
 *
 * Every type with state is opaque and enumerations only gain values, so a program built against
 * this header keeps working with later versions. */
#ifndef TRELLISMAP_H
#define TRELLISMAP_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#pragma GCC visibility push(default)
#endif

/* The library's version, such as "1.0.0". */
const char *tmap_version(void);

/* Errors */

typedef enum {
    TMAP_OK = 0,
    TMAP_ERROR_ARGUMENT = 1, /* a bad argument or option */
    TMAP_ERROR_INPUT = 2,    /* a file's content cannot be used */
    TMAP_ERROR_SYSTEM = 3,   /* a file cannot be read or written, or a library failed */
    TMAP_ERROR_MEMORY = 4,
    TMAP_ERROR_CANCELLED = 5 /* the program asked for the work to stop */
} tmap_status;

/* Borrowed from the handle that failed, until the next call on it. */
typedef struct tmap_error tmap_error;

tmap_status tmap_error_status(const tmap_error *error);
const char *tmap_error_message(const tmap_error *error);
const char *tmap_error_file(const tmap_error *error); /* NULL if no file is concerned */
long tmap_error_line(const tmap_error *error);        /* from 1; 0 if no line is concerned */

/* Where a label lies, seen from its point. */
typedef enum {
    TMAP_UNPLACED = 0,
    TMAP_NE = 1,
    TMAP_SE = 2,
    TMAP_NW = 3,
    TMAP_SW = 4,
    TMAP_N = 5,
    TMAP_S = 6,
    TMAP_E = 7,
    TMAP_W = 8,
    TMAP_LEADER = 9,  /* further out, on a line */
    TMAP_INSIDE = 10, /* centred in its own marker, or within its area */
    TMAP_ALONG = 11   /* along its line; only a job has lines */
} tmap_position;

/* What became of a point's label. */
typedef enum {
    TMAP_OUTCOME_PLACED = 0,
    TMAP_OUTCOME_BLOCKED = 1,   /* other labels, markers or obstacles are in the way */
    TMAP_OUTCOME_FRAME = 2,     /* the label fits in the frame at no position */
    TMAP_OUTCOME_OUTSIDE = 3,   /* the point is not in the frame */
    TMAP_OUTCOME_EMPTY = 4,     /* it has no name */
    TMAP_OUTCOME_LIMIT = 5,     /* enough more important labels are placed */
    TMAP_OUTCOME_DUPLICATE = 6, /* the same name is shown nearby */
    TMAP_OUTCOME_HIDDEN = 7,    /* the point is held back until a deeper level */
    TMAP_OUTCOME_UNCHOSEN = 8,  /* its name was not asked for */
    TMAP_OUTCOME_MISSING = 9,   /* the point has no coordinates */
    TMAP_OUTCOME_THINNED = 10   /* a more important point is too near, in a crowd */
} tmap_outcome;

typedef struct {
    double left, top, right, bottom;
} tmap_rect;

/* The whole job: what the command does, with the same options */

typedef struct tmap_job tmap_job;

typedef enum { TMAP_MESSAGE_NOTE = 0, TMAP_MESSAGE_WARNING = 1 } tmap_message_kind;

/* Callbacks may come from any of the job's threads, but only one at a time. They may cancel or
 * abandon their job, but not change, run or free it. */
typedef void tmap_message_fn(void *user, tmap_message_kind kind, const char *text);
typedef void tmap_progress_fn(void *user, const char *stage, uint64_t done, uint64_t total);

/* `command` is one that tmap_command_name lists. NULL if it is not, or if memory is short. */
tmap_job *tmap_job_new(const char *command);
void tmap_job_free(tmap_job *job);

/* Sets a long option, without its dashes, or "input". A switch takes "true" or "false". Options
 * that may be repeated, such as "output", accumulate. The strings are copied. */
tmap_status tmap_job_set(tmap_job *job, const char *option, const char *value);

/* Forgets every value that the option was given. */
tmap_status tmap_job_unset(tmap_job *job, const char *option);

/* Columns for "render", "place" or "tiles", in place of an "input". Each call copies one, and
 * replaces any of that name. NaN and NULL are missing values, text is UTF-8, and dates are days
 * since 1970. Options such as "x" give columns their roles; failing that, columns called exactly
 * "x", "y", "label" and "priority" have those. Nothing is guessed, not even that they are a map.
 * Messages call the columns' file "columns", and count its rows as lines, from 1. */
tmap_status tmap_job_set_numbers(tmap_job *job, const char *column, const double *values,
                                 size_t count);
tmap_status tmap_job_set_dates(tmap_job *job, const char *column, const double *days, size_t count);
tmap_status tmap_job_set_texts(tmap_job *job, const char *column, const char *const *values,
                               size_t count);
void tmap_job_clear_columns(tmap_job *job);

/* The folder that holds the bundled fonts/ and data/. It overrides TRELLISMAP_DATA. NULL restores
 * the default. */
tmap_status tmap_job_set_data_folder(tmap_job *job, const char *folder);

/* For all of the tmap_job_on functions, a NULL callback restores the default. */
void tmap_job_on_message(tmap_job *job, tmap_message_fn *callback, void *user);
void tmap_job_on_progress(tmap_job *job, tmap_progress_fn *callback, void *user);

/* Takes the next piece of the output that has this name. A last call, with a size of 0, says that
 * it is whole. Pieces of several outputs may alternate. A result other than 0 fails the run. */
typedef int tmap_write_fn(void *user, const char *name, const void *bytes, size_t size);

/* Takes every output, so that no file is written. The names are those that the files would have
 * had, and still choose the format. Tiles come as NAME/Z/X/Y.png, and never in a container. */
void tmap_job_on_write(tmap_job *job, tmap_write_fn *callback, void *user);

/* Takes what would go to standard output, under the name "-": the text of "place", "diff" and
 * "regress", and any output of that name. Without it, a write callback takes that too. */
void tmap_job_on_stdout(tmap_job *job, tmap_write_fn *callback, void *user);

/* One point at one level: a row of a placements file. It and its strings live until the callback
 * returns. */
typedef struct tmap_placement tmap_placement;
typedef void tmap_placement_fn(void *user, const tmap_placement *placement);

/* Takes the placements of "render", "place" or "tiles", in the file's order. "place" then writes
 * only the outputs that it is given. */
void tmap_job_on_placement(tmap_job *job, tmap_placement_fn *callback, void *user);

/* Lengths are in page units, with y down. What a placement lacks is "" or 0. */
size_t tmap_placement_row(const tmap_placement *placement); /* of its layer's data, from 0 */
int tmap_placement_zoom(const tmap_placement *placement);
tmap_outcome tmap_placement_outcome(const tmap_placement *placement);
tmap_position tmap_placement_position(const tmap_placement *placement);
const char *tmap_placement_id(const tmap_placement *placement);
const char *tmap_placement_label(const tmap_placement *placement);   /* the whole name */
const char *tmap_placement_text(const tmap_placement *placement);    /* as drawn */
const char *tmap_placement_blocker(const tmap_placement *placement); /* an id */
const char *tmap_placement_layer(const tmap_placement *placement);   /* "" for the input */
double tmap_placement_x(const tmap_placement *placement);
double tmap_placement_y(const tmap_placement *placement);
double tmap_placement_radius(const tmap_placement *placement); /* of the marker */
tmap_rect tmap_placement_box(const tmap_placement *placement);
tmap_rect tmap_placement_text_box(const tmap_placement *placement);
double tmap_placement_leader_x(const tmap_placement *placement); /* where it meets the box */
double tmap_placement_leader_y(const tmap_placement *placement);
size_t tmap_placement_sheet(const tmap_placement *placement);       /* of an atlas, from 1 */
const char *tmap_placement_square(const tmap_placement *placement); /* on it, such as "B3" */

/* A job may run again, whatever became of its last run. It reads its files afresh each time. */
tmap_status tmap_job_run(tmap_job *job);
const tmap_error *tmap_job_error(const tmap_job *job);

/* Not 0 after a run of "diff" or "regress" that succeeded and found more than was allowed. */
int tmap_job_found_differences(const tmap_job *job);

/* Makes the run in progress, or else the next, end soon with TMAP_ERROR_CANCELLED and replace no
 * more files. A run that has finished its work still succeeds. Any thread or signal handler may
 * call it. */
void tmap_job_cancel(tmap_job *job);

/* Between runs, withdraws a cancel that may have come too late for the last one. */
void tmap_job_clear_cancel(tmap_job *job);

/* For a program that is about to exit: cancels, and removes the job's unfinished files before it
 * returns. This run and all later ones end with TMAP_ERROR_CANCELLED. Any thread may call it, but
 * not a signal handler. */
void tmap_job_abandon(tmap_job *job);

/* The engine alone: points, boxes and priorities in, positions out.
 *
 * Load once; then, for each frame, change the view, place, and read the labels. Only
 * tmap_engine_new and tmap_engine_load allocate. A call that fails changes nothing but the error.
 * Boxes and the frame are in page units, such as pixels, and y points down. */

typedef struct tmap_engine tmap_engine;

typedef struct {
    double width, height;
} tmap_size;

typedef enum { TMAP_EFFORT_FAST = 0, TMAP_EFFORT_NORMAL = 1, TMAP_EFFORT_BEST = 2 } tmap_effort;

/* NULL if memory is short. */
tmap_engine *tmap_engine_new(void);
void tmap_engine_free(tmap_engine *engine);
const tmap_error *tmap_engine_error(const tmap_engine *engine);

/* Copies `count` points in place of any earlier ones. `z` may be NULL for 0, and `priorities` NULL
 * for all equal; high priorities are labelled first. `box_count` is `count`, or 1 for one box that
 * serves every point. Numbers must be finite, and the sides of a box from 0.001 to 100000. */
tmap_status tmap_engine_load(tmap_engine *engine, size_t count, const double *x, const double *y,
                             const double *z, const double *priorities, const tmap_size *boxes,
                             size_t box_count);

/* The part of the page that labels must stay within. There is no default. */
tmap_status tmap_engine_set_frame(tmap_engine *engine, tmap_rect frame);

/* Puts each point at (x * scale + dx, y * scale + dy), in place of any camera. At first 1, 0, 0. */
tmap_status tmap_engine_set_pan_zoom(tmap_engine *engine, double scale, double dx, double dy);

/* Looks through a column-major 4x4 matrix from (x, y, z, 1) to clip space, in place of pan and
 * zoom. Clip x/w and y/w from -1 to 1 span the frame, with y up. Points with w <= 0 are behind
 * the camera and stay unplaced. Clip z is not used. */
tmap_status tmap_engine_set_camera(tmap_engine *engine, const double matrix[16]);

/* At first TMAP_EFFORT_FAST, which suits animation. */
tmap_status tmap_engine_set_effort(tmap_engine *engine, tmap_effort effort);

/* If `keep` is not 0, labels hold their last positions wherever these still fit. At first 0. */
tmap_status tmap_engine_set_keep(tmap_engine *engine, int keep);

tmap_status tmap_engine_place(tmap_engine *engine);

/* These describe the latest tmap_engine_place since loading. A point is its index in the loaded
 * arrays. One that has no label, or does not exist, gives TMAP_UNPLACED and a box of zeros. */
size_t tmap_engine_label_count(const tmap_engine *engine);
tmap_position tmap_engine_position(const tmap_engine *engine, size_t point);
tmap_rect tmap_engine_box(const tmap_engine *engine, size_t point);

/* More of the command's rules, for an engine.
 *
 * An engine starts with the paper's: four corners, and boxes that may touch. Once any function
 * from here to tmap_engine_set_interrupt has succeeded, tmap_engine_place allocates, and so may
 * fail for memory. Lengths are in page units, from 0 to 100000. */

typedef struct {
    double x, y;
} tmap_point;

/* As tmap_engine_set_frame, but y points up, so that frame.top is greater than frame.bottom. That
 * holds for the points, pins, obstacles and results too. */
tmap_status tmap_engine_set_frame_y_up(tmap_engine *engine, tmap_rect frame);

/* If `skip` is not 0, later calls accept missing values: a point with a coordinate that is not
 * finite is left out, a NaN priority ranks last, a box with a side of 0 or NaN means no name, and
 * a NaN radius is 0. */
tmap_status tmap_engine_set_skip_missing(tmap_engine *engine, int skip);

/* Says that the boxes are the extents of text of about this size, which is the unit ("em") of the
 * rules of clarity. Each of the settings below that was not made then has the command's default
 * for measured text, given in brackets. The effort does not change. */
tmap_status tmap_engine_set_font_size(tmap_engine *engine, double size);

/* Room on each side of a loaded box. [0.32 by 0.125 ems; 0.2 by 0.08 among large markers] */
tmap_status tmap_engine_set_padding(tmap_engine *engine, tmap_size padding);

/* The least room between two padded boxes. [0] */
tmap_status tmap_engine_set_spacing(tmap_engine *engine, double spacing);

typedef enum {
    TMAP_POSITIONS_CORNERS = 0,
    TMAP_POSITIONS_SIDES = 1, /* also the middles of the sides */
    TMAP_POSITIONS_SLIDE = 2  /* also along the sides */
} tmap_positions;

/* [TMAP_POSITIONS_SLIDE] */
tmap_status tmap_engine_set_positions(tmap_engine *engine, tmap_positions positions);

/* Whether, with TMAP_POSITIONS_SLIDE, a text may lie in a marker that holds it. [1] */
tmap_status tmap_engine_set_inside(tmap_engine *engine, int inside);

/* What to do with a label that a reader could give to another point. */
typedef enum {
    TMAP_CLARITY_NONE = 0,  /* take no notice */
    TMAP_CLARITY_LOOSE = 1, /* place it last, with as few doubts as can be */
    TMAP_CLARITY_STRICT = 2 /* drop it, or the lesser label */
} tmap_clarity;

/* Without a font size, the em is the height of the tallest box. [TMAP_CLARITY_STRICT] */
tmap_status tmap_engine_set_clarity(tmap_engine *engine, tmap_clarity clarity);

/* The side of their points that names keep to. Those that crowd there form a column or a row. */
typedef enum {
    TMAP_SIDE_ANY = 0, /* but if all texts name the ends of lines, that side where it has room */
    TMAP_SIDE_RIGHT = 1,
    TMAP_SIDE_LEFT = 2,
    TMAP_SIDE_ABOVE = 3,
    TMAP_SIDE_BELOW = 4,
    TMAP_SIDE_CENTER = 5 /* on the point or within its area, or else on a leader */
} tmap_side;

/* [TMAP_SIDE_ANY] */
tmap_status tmap_engine_set_side(tmap_engine *engine, tmap_side side);

/* How far beyond each edge of the frame names may lie, if they keep to that side. [all 0] */
tmap_status tmap_engine_set_overhang(tmap_engine *engine, tmap_rect lengths);

/* Whether a label with no room beside its point may move out on a line. [1 if a longest leader is
 * set. Otherwise all of up to 400 names may, and of more only the most important.] */
tmap_status tmap_engine_set_leaders(tmap_engine *engine, int leaders);

/* From the marker's rim. [9 ems] */
tmap_status tmap_engine_set_longest_leader(tmap_engine *engine, double length);

/* How many names a crowd keeps. Below full, a point needs some distance from every more important
 * one, unless it is forced or pinned, and no two named markers touch. */
typedef enum {
    TMAP_DENSITY_FULL = 0,   /* every name is tried */
    TMAP_DENSITY_NORMAL = 1, /* as on the command's maps */
    TMAP_DENSITY_SPARSE = 2
} tmap_density;

/* [TMAP_DENSITY_FULL] */
tmap_status tmap_engine_set_density(tmap_engine *engine, tmap_density density);

/* Keeps the most important labels that fit, and any more that are forced. [0, for no limit] */
tmap_status tmap_engine_set_limit(tmap_engine *engine, size_t most_labels);

/* If `avoid` is not 0, no label covers the marker of a point without one. With clarity, that holds
 * anyway for up to 1000 points in the frame, unless the density thins them. Otherwise labels keep
 * off those where they can: all labels up to 2000 points or 800 names, and ever fewer
 * up to twice that. [0] */
tmap_status tmap_engine_set_avoid_points(tmap_engine *engine, int avoid);

/* The next three copy a value for each loaded point, or one for all, and last until the next load.
 * A count of 0 removes the values. */

/* Of the markers, taken as discs. A label starts at its own and covers no labelled point's. */
tmap_status tmap_engine_set_radii(tmap_engine *engine, const double *radii, size_t count);

typedef enum {
    TMAP_ROLE_NAMED = 0,
    TMAP_ROLE_FORCED = 1, /* ranks above all others, and may be doubtful */
    TMAP_ROLE_UNNAMED = 2 /* is only to be avoided */
} tmap_role;

tmap_status tmap_engine_set_roles(tmap_engine *engine, const tmap_role *roles, size_t count);

/* From each point to the middle of its label, or NaN to leave the label free. A pinned label comes
 * before all others, and gets a leader if it is not beside its point. If it would leave the frame
 * or cover its own marker, an obstacle or an earlier pin, it competes as if it were free. */
tmap_status tmap_engine_set_pins(tmap_engine *engine, const tmap_point *offsets, size_t count);

/* Obstacles lie on the page, whatever the view, and last until they are cleared. */

typedef enum {
    TMAP_AVOID_ALWAYS = 0,
    TMAP_AVOID_IF_POSSIBLE = 1, /* such a line is a series, and a rival to the names on others */
    TMAP_AVOID_LIGHTLY = 2      /* as a pale line of reference, which is not worth a long leader */
} tmap_avoid;

tmap_status tmap_engine_add_box(tmap_engine *engine, tmap_rect box, tmap_avoid avoid);
tmap_status tmap_engine_add_disc(tmap_engine *engine, tmap_point centre, double radius,
                                 tmap_avoid avoid);

/* The segments between `count` vertices. One that is not finite breaks the line. */
tmap_status tmap_engine_add_line(tmap_engine *engine, const tmap_point *vertices, size_t count,
                                 double width, tmap_avoid avoid);

/* For TMAP_SIDE_CENTER: a slice or polygon, over those before it. A vertex that is not finite parts
 * its rings, and a ring in another is a hole. */
tmap_status tmap_engine_add_area(tmap_engine *engine, const tmap_point *vertices, size_t count);

/* The areas too. */
void tmap_engine_clear_obstacles(tmap_engine *engine);

typedef enum { TMAP_FORM_WHOLE = 0, TMAP_FORM_WRAPPED = 1 /* on two lines */ } tmap_form;

/* Sets `size` to the extent of a point's text in that form, or leaves it at 0 if it has no such
 * form. It may be asked twice. A result other than 0 ends placing with TMAP_ERROR_CANCELLED. */
typedef int tmap_measure_fn(void *user, size_t point, tmap_form form, tmap_size *size);

/* With a callback, only a sample of the names and those that have a chance are measured, and long
 * ones may wrap. The loaded boxes are then sizes that the whole texts are not below: the closer,
 * the fewer are measured. NULL removes it. */
tmap_status tmap_engine_set_measure(tmap_engine *engine, tmap_measure_fn *callback, void *user);

/* Called often while placing. A result other than 0 ends it with TMAP_ERROR_CANCELLED. Neither
 * callback may call the engine. NULL removes it. */
typedef int tmap_interrupt_fn(void *user);
tmap_status tmap_engine_set_interrupt(tmap_engine *engine, tmap_interrupt_fn *callback, void *user);

#define TMAP_NO_POINT ((size_t)-1)

/* Later releases may add members at the end. Those that do not apply are 0. */
typedef struct { /* NOLINT(clang-analyzer-optin.performance.Padding): so the order is fixed */
    tmap_outcome outcome;
    tmap_position position;
    tmap_form form;
    int doubtful;        /* a reader could give it to another point; known only with clarity */
    int pin_refused;     /* it could not stay where it was pinned */
    size_t blocker;      /* the label in its way or the point that thins it, or TMAP_NO_POINT */
    tmap_rect box, text; /* with and without the padding */
    tmap_point leader_start, leader_end; /* on the marker's rim, and on the box */
    int covers; /* its text may lie on a marker or a line, and so wants a halo */
} tmap_label;

/* Describes the latest tmap_engine_place for all `count` loaded points. Give sizeof(tmap_label) as
 * `label_size`. */
tmap_status tmap_engine_labels(tmap_engine *engine, tmap_label *labels, size_t count,
                               size_t label_size);

/* The words of a placements file, such as "blocked" and "NE". NULL for any other value. */
const char *tmap_outcome_name(tmap_outcome outcome);
const char *tmap_position_name(tmap_position position);

/* Commands and options, for building a user interface. Indexes past the end give NULL. */

const char *tmap_command_name(size_t index);
const char *tmap_command_usage(size_t index);
const char *tmap_command_help(size_t index);

/* The words after the command's name in one example of its use, quoted for a shell. */
const char *tmap_command_example(size_t index, size_t example);

typedef struct tmap_option tmap_option;

const tmap_option *tmap_option_at(const char *command, size_t index);
const char *tmap_option_name(const tmap_option *option);
char tmap_option_letter(const tmap_option *option);       /* 0 if it has no short form */
const char *tmap_option_value(const tmap_option *option); /* "FILE", "high|low"; NULL: a switch */
const char *tmap_option_group(const tmap_option *option);
const char *tmap_option_help(const tmap_option *option);
int tmap_option_is_common(const tmap_option *option);  /* not 0 if a short list should show it */
int tmap_option_takes_path(const tmap_option *option); /* not 0 if its value may name a file */

/* The words to offer as its value, between bars, or NULL. Some options take other values too. */
const char *tmap_option_words(const tmap_option *option);

#if defined(__GNUC__)
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
