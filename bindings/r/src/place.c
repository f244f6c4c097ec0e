/* The engine for R: one call from a list of vectors to a list of vectors.
 *
 * R leaves a function by longjmp, so while an engine exists nothing here may raise an R error.
 * The arguments are read before it is made, and the result is built after it is freed. */
#include <setjmp.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

#define R_NO_REMAP
#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>
#include <Rinternals.h>

#include "trellismap.h"

/* The arrays belong to R, and last until the call ends. */
typedef struct {
    size_t count;
    const double *x, *y, *priorities, *radii;
    const tmap_size *boxes, *wrapped_boxes;
    const tmap_point *pins;
    tmap_role *roles;
} Points;

/* An NA for the padding or the leaders leaves the engine's default. */
typedef struct {
    tmap_size page, padding;
    tmap_rect overhang;
    double font_size, spacing, longest_leader;
    int effort, positions, clarity, leaders, inside, avoid_points, density, limit, side;
} Settings;

/* Vertices come as matrices of two rows. */
typedef struct {
    SEXP boxes; /* a column for each: left, bottom, right and top */
    SEXP lines; /* each a list of its vertices, its width and a tmap_avoid */
    SEXP areas; /* the vertices of each */
} Obstacles;

enum { ANY_LENGTH = -1 };

typedef struct {
    SEXP continuation; /* of the jump that R wanted to make */
    bool happened;
    jmp_buf target;
} Interrupt;

static SEXP member(SEXP list, const char *name, int type, R_xlen_t length) {
    SEXP names = Rf_getAttrib(list, R_NamesSymbol);
    for (R_xlen_t i = 0; TYPEOF(list) == VECSXP && i < Rf_xlength(names); i++) {
        SEXP value = VECTOR_ELT(list, i);
        if (strcmp(CHAR(STRING_ELT(names, i)), name) == 0 && TYPEOF(value) == type &&
            (length == ANY_LENGTH || XLENGTH(value) == length))
            return value;
    }
    Rf_error("`%s` must be of type %s and length %.0f", name, Rf_type2char((SEXPTYPE)type),
             (double)length);
}

static const double *numbers(SEXP list, const char *name, R_xlen_t length) {
    return REAL(member(list, name, REALSXP, length));
}

static int integer(SEXP list, const char *name) {
    return INTEGER(member(list, name, INTSXP, 1))[0];
}

/* Sizes and offsets come as matrices of two rows. */
static Points read_points(SEXP list, R_xlen_t count) {
    Points points = {
        .count = (size_t)count,
        .x = numbers(list, "x", count),
        .y = numbers(list, "y", count),
        .priorities = numbers(list, "priority", count),
        .radii = numbers(list, "radius", count),
        .boxes = (const tmap_size *)numbers(list, "box", 2 * count),
        .wrapped_boxes = (const tmap_size *)numbers(list, "wrapped_box", 2 * count),
        .pins = (const tmap_point *)numbers(list, "pin", 2 * count),
        .roles = (tmap_role *)R_alloc((size_t)count, sizeof(tmap_role)),
    };
    const double *forced = numbers(list, "forced", count);
    for (R_xlen_t i = 0; i < count; i++)
        points.roles[i] = !(points.boxes[i].width > 0) ? TMAP_ROLE_UNNAMED
                          : forced[i] == 1             ? TMAP_ROLE_FORCED
                                                       : TMAP_ROLE_NAMED;
    return points;
}

static Settings read_settings(SEXP list) {
    return (Settings){
        .page = *(const tmap_size *)numbers(list, "page", 2),
        .padding = *(const tmap_size *)numbers(list, "padding", 2),
        .overhang = *(const tmap_rect *)numbers(list, "overhang", 4),
        .side = integer(list, "side"),
        .font_size = *numbers(list, "font_size", 1),
        .spacing = *numbers(list, "spacing", 1),
        .longest_leader = *numbers(list, "longest_leader", 1),
        .effort = integer(list, "effort"),
        .positions = integer(list, "positions"),
        .clarity = integer(list, "clarity"),
        .density = integer(list, "density"),
        .leaders = integer(list, "leaders"),
        .inside = integer(list, "inside"),
        .avoid_points = integer(list, "avoid_points"),
        .limit = integer(list, "limit"),
    };
}

/* Reading each vector once means that R has nothing left to allocate for it. */
static Obstacles read_obstacles(SEXP list) {
    Obstacles obstacles = {member(list, "boxes", REALSXP, ANY_LENGTH),
                           member(list, "lines", VECSXP, ANY_LENGTH),
                           member(list, "areas", VECSXP, ANY_LENGTH)};
    (void)REAL(obstacles.boxes);
    for (R_xlen_t i = 0; i < XLENGTH(obstacles.lines); i++) {
        SEXP line = VECTOR_ELT(obstacles.lines, i);
        (void)REAL(VECTOR_ELT(line, 0));
        (void)REAL(VECTOR_ELT(line, 1));
        (void)INTEGER(VECTOR_ELT(line, 2));
    }
    for (R_xlen_t i = 0; i < XLENGTH(obstacles.areas); i++)
        (void)REAL(VECTOR_ELT(obstacles.areas, i));
    return obstacles;
}

#define VERTICES(matrix) (const tmap_point *)REAL(matrix), (size_t)XLENGTH(matrix) / 2

static bool add_obstacles(tmap_engine *engine, Obstacles obstacles) {
    const tmap_rect *boxes = (const tmap_rect *)REAL(obstacles.boxes);
    bool added = true;
    for (R_xlen_t i = 0; added && i < XLENGTH(obstacles.boxes) / 4; i++)
        added = !tmap_engine_add_box(engine, boxes[i], TMAP_AVOID_ALWAYS);
    for (R_xlen_t i = 0; added && i < XLENGTH(obstacles.lines); i++) {
        SEXP line = VECTOR_ELT(obstacles.lines, i);
        added =
            !tmap_engine_add_line(engine, VERTICES(VECTOR_ELT(line, 0)), *REAL(VECTOR_ELT(line, 1)),
                                  (tmap_avoid)*INTEGER(VECTOR_ELT(line, 2)));
    }
    for (R_xlen_t i = 0; added && i < XLENGTH(obstacles.areas); i++)
        added = !tmap_engine_add_area(engine, VERTICES(VECTOR_ELT(obstacles.areas, i)));
    return added;
}

static SEXP check_interrupt(void *unused) {
    (void)unused;
    R_CheckUserInterrupt();
    return R_NilValue;
}

static void stop_jump(void *user, Rboolean jumping) {
    Interrupt *interrupt = user;
    if (jumping)
        longjmp(interrupt->target, 1);
}

/* Holds back the jump of a Ctrl-C or a time limit until the engine has returned. */
static int is_interrupted(void *user) {
    Interrupt *interrupt = user;
    if (interrupt->happened)
        return 1;
    if (setjmp(interrupt->target))
        interrupt->happened = true;
    else
        R_UnwindProtect(check_interrupt, NULL, stop_jump, interrupt, interrupt->continuation);
    return interrupt->happened;
}

static int look_up_size(void *user, size_t point, tmap_form form, tmap_size *size) {
    const Points *points = user;
    *size = form == TMAP_FORM_WRAPPED ? points->wrapped_boxes[point] : points->boxes[point];
    return 0;
}

static bool apply_settings(tmap_engine *engine, const Settings *settings) {
    tmap_rect frame = {.right = settings->page.width, .top = settings->page.height};
    return !(
        tmap_engine_set_skip_missing(engine, 1) || tmap_engine_set_frame_y_up(engine, frame) ||
        tmap_engine_set_font_size(engine, settings->font_size) ||
        tmap_engine_set_spacing(engine, settings->spacing) ||
        tmap_engine_set_effort(engine, (tmap_effort)settings->effort) ||
        tmap_engine_set_positions(engine, (tmap_positions)settings->positions) ||
        tmap_engine_set_density(engine, (tmap_density)settings->density) ||
        tmap_engine_set_clarity(engine, (tmap_clarity)settings->clarity) ||
        tmap_engine_set_side(engine, (tmap_side)settings->side) ||
        tmap_engine_set_overhang(engine, settings->overhang) ||
        tmap_engine_set_inside(engine, settings->inside) ||
        tmap_engine_set_avoid_points(engine, settings->avoid_points) ||
        tmap_engine_set_limit(engine, (size_t)settings->limit) ||
        (!R_IsNA(settings->padding.width) && tmap_engine_set_padding(engine, settings->padding)) ||
        (!R_IsNA(settings->longest_leader) &&
         tmap_engine_set_longest_leader(engine, settings->longest_leader)) ||
        (settings->leaders != NA_INTEGER && tmap_engine_set_leaders(engine, settings->leaders)));
}

static bool load_points(tmap_engine *engine, Points *points) {
    size_t count = points->count;
    return !(tmap_engine_load(engine, count, points->x, points->y, NULL, points->priorities,
                              points->boxes, count) ||
             tmap_engine_set_radii(engine, points->radii, count) ||
             tmap_engine_set_roles(engine, points->roles, count) ||
             tmap_engine_set_pins(engine, points->pins, count) ||
             tmap_engine_set_measure(engine, look_up_size, points));
}

static void place_labels(Points *points, Obstacles obstacles, const Settings *settings,
                         tmap_label *labels) {
    Interrupt interrupt = {.continuation = PROTECT(R_MakeUnwindCont())};
    tmap_engine *engine = tmap_engine_new();
    if (!engine)
        Rf_error("out of memory");
    bool placed = apply_settings(engine, settings) && load_points(engine, points) &&
                  add_obstacles(engine, obstacles) &&
                  !tmap_engine_set_interrupt(engine, is_interrupted, &interrupt) &&
                  !tmap_engine_place(engine) &&
                  !tmap_engine_labels(engine, labels, points->count, sizeof *labels);
    char message[512];
    snprintf(message, sizeof message, "%s", tmap_error_message(tmap_engine_error(engine)));
    tmap_engine_free(engine);
    if (interrupt.happened)
        R_ContinueUnwind(interrupt.continuation);
    if (!placed)
        Rf_error("%s", message);
    UNPROTECT(1);
}

enum {
    OUTCOME,
    POSITION,
    WRAPPED,
    DOUBTFUL,
    PIN_REFUSED,
    COVERS,
    BLOCKER,
    FIRST_LENGTH,
    LENGTHS = 8
};

static void write_row(SEXP columns, R_xlen_t row, const tmap_label *label) {
    bool placed = label->outcome == TMAP_OUTCOME_PLACED, led = label->position == TMAP_LEADER;
    SET_STRING_ELT(VECTOR_ELT(columns, OUTCOME), row, Rf_mkChar(tmap_outcome_name(label->outcome)));
    SET_STRING_ELT(VECTOR_ELT(columns, POSITION), row,
                   placed ? Rf_mkChar(tmap_position_name(label->position)) : NA_STRING);
    LOGICAL(VECTOR_ELT(columns, WRAPPED))[row] = label->form == TMAP_FORM_WRAPPED;
    LOGICAL(VECTOR_ELT(columns, DOUBTFUL))[row] = label->doubtful != 0;
    LOGICAL(VECTOR_ELT(columns, PIN_REFUSED))[row] = label->pin_refused != 0;
    LOGICAL(VECTOR_ELT(columns, COVERS))[row] = label->covers != 0;
    bool blocked = label->blocker != TMAP_NO_POINT;
    INTEGER(VECTOR_ELT(columns, BLOCKER))[row] = blocked ? (int)label->blocker + 1 : NA_INTEGER;

    const double lengths[LENGTHS] = {
        label->text.left,      label->text.bottom,    label->text.right,   label->text.top,
        label->leader_start.x, label->leader_start.y, label->leader_end.x, label->leader_end.y};
    for (int i = 0; i < LENGTHS; i++) {
        bool applies = i < LENGTHS / 2 ? placed : led;
        REAL(VECTOR_ELT(columns, FIRST_LENGTH + i))[row] = applies ? lengths[i] : NA_REAL;
    }
}

static SEXP as_columns(const tmap_label *labels, R_xlen_t count) {
    const char *names[] = {"outcome",     "position",    "wrapped",     "doubtful",
                           "pin_refused", "covers",      "blocker",     "left",
                           "bottom",      "right",       "top",         "leader_x",
                           "leader_y",    "leader_xend", "leader_yend", ""};
    const SEXPTYPE types[FIRST_LENGTH] = {STRSXP, STRSXP, LGLSXP, LGLSXP, LGLSXP, LGLSXP, INTSXP};
    SEXP columns = PROTECT(Rf_mkNamed(VECSXP, names));
    for (int i = 0; i < FIRST_LENGTH + LENGTHS; i++)
        SET_VECTOR_ELT(columns, i, Rf_allocVector(i < FIRST_LENGTH ? types[i] : REALSXP, count));
    for (R_xlen_t row = 0; row < count; row++)
        write_row(columns, row, &labels[row]);
    UNPROTECT(1);
    return columns;
}

static SEXP place(SEXP point_count, SEXP point_list, SEXP obstacle_list, SEXP setting_list) {
    R_xlen_t count = Rf_asInteger(point_count);
    Points points = read_points(point_list, count);
    Settings settings = read_settings(setting_list);
    tmap_label *labels = (tmap_label *)R_alloc(points.count, sizeof *labels);
    if (count)
        place_labels(&points, read_obstacles(obstacle_list), &settings, labels);
    return as_columns(labels, count);
}

attribute_visible void R_init_trellismap(DllInfo *library);

void R_init_trellismap(DllInfo *library) {
    /* The cast through void (*)(void) says that the change of type is meant. */
    static const R_CallMethodDef calls[] = {{"place", (DL_FUNC)(void (*)(void))place, 4}, {0}};
    R_registerRoutines(library, NULL, calls, NULL, NULL);
    R_useDynamicSymbols(library, FALSE);
}
