/* One run of the engine. _engine.py checks the arguments and packs them into arrays. */
#define PY_SSIZE_T_CLEAN
#define Py_LIMITED_API 0x030A0000
#include <Python.h>

#include <math.h>
#include <stdbool.h>
#include <time.h>

#include "trellismap.h"

/* In seconds. Looking takes the interpreter's lock, which another thread may be holding. */
#define SIGNAL_INTERVAL 0.02

/* A length that is NaN, or a choice that is negative, keeps the engine's default. */
typedef struct {
    double font_size, spacing, longest_leader;
    tmap_size padding;
    int effort, positions, clarity, inside, leaders, avoid_points, density, side;
    Py_ssize_t limit;
} Rules;

/* Rows of the arrays of obstacles. */
typedef struct {
    tmap_rect rect;
    double avoid;
} Box;

typedef struct {
    tmap_point centre;
    double radius, avoid;
} Disc;

/* The content of a bytes object. */
typedef struct {
    const void *buf;
    Py_ssize_t len;
} Bytes;

typedef struct {
    Bytes x, y, priorities, sizes, radii, roles, pins, boxes, discs;
    Py_ssize_t label_size;
    tmap_rect frame, overhang;
    Rules rules;
    PyObject *lines, *areas, *measure;
    clock_t last_look;
} Request;

#define ITEM_COUNT(bytes, type) ((size_t)(bytes).len / sizeof(type))

static int measure(void *user, size_t point, tmap_form form, tmap_size *size) {
    const Request *request = user;
    PyGILState_STATE lock = PyGILState_Ensure();
    PyObject *result = PyObject_CallFunction(request->measure, "nO", (Py_ssize_t)point,
                                             form == TMAP_FORM_WRAPPED ? Py_True : Py_False);
    bool measured = result && PyArg_ParseTuple(result, "dd", &size->width, &size->height);
    Py_XDECREF(result);
    PyGILState_Release(lock);
    return !measured;
}

static int check_signals(void *user) {
    clock_t now = clock(), *last = &((Request *)user)->last_look;
    if (fabs((double)now - (double)*last) < SIGNAL_INTERVAL * CLOCKS_PER_SEC)
        return 0;
    *last = now;
    PyGILState_STATE lock = PyGILState_Ensure();
    int raised = PyErr_CheckSignals();
    PyGILState_Release(lock);
    return raised;
}

/* Each of these returns true if it failed. */

static bool set_rules(tmap_engine *engine, const Rules *rules) {
    return tmap_engine_set_effort(engine, (tmap_effort)rules->effort) ||
           tmap_engine_set_avoid_points(engine, rules->avoid_points) ||
           tmap_engine_set_side(engine, (tmap_side)rules->side) ||
           tmap_engine_set_inside(engine, rules->inside) ||
           tmap_engine_set_limit(engine, (size_t)rules->limit) ||
           tmap_engine_set_spacing(engine, rules->spacing) ||
           (!isnan(rules->font_size) && tmap_engine_set_font_size(engine, rules->font_size)) ||
           (!isnan(rules->padding.width) && tmap_engine_set_padding(engine, rules->padding)) ||
           (!isnan(rules->longest_leader) &&
            tmap_engine_set_longest_leader(engine, rules->longest_leader)) ||
           (rules->positions >= 0 &&
            tmap_engine_set_positions(engine, (tmap_positions)rules->positions)) ||
           (rules->density > 0 && tmap_engine_set_density(engine, (tmap_density)rules->density)) ||
           (rules->clarity >= 0 && tmap_engine_set_clarity(engine, (tmap_clarity)rules->clarity)) ||
           (rules->leaders >= 0 && tmap_engine_set_leaders(engine, rules->leaders));
}

static bool load_points(tmap_engine *engine, const Request *request) {
    size_t count = ITEM_COUNT(request->x, double);
    return tmap_engine_set_skip_missing(engine, 1) ||
           tmap_engine_load(engine, count, request->x.buf, request->y.buf, NULL,
                            request->priorities.buf, request->sizes.buf,
                            ITEM_COUNT(request->sizes, tmap_size)) ||
           tmap_engine_set_radii(engine, request->radii.buf, ITEM_COUNT(request->radii, double)) ||
           tmap_engine_set_roles(engine, request->roles.buf,
                                 ITEM_COUNT(request->roles, tmap_role)) ||
           tmap_engine_set_pins(engine, request->pins.buf, ITEM_COUNT(request->pins, tmap_point));
}

static bool add_line(tmap_engine *engine, PyObject *line) {
    Bytes vertices;
    double width;
    int avoid;
    return !PyArg_ParseTuple(line, "y#di", &vertices.buf, &vertices.len, &width, &avoid) ||
           tmap_engine_add_line(engine, vertices.buf, ITEM_COUNT(vertices, tmap_point), width,
                                (tmap_avoid)avoid);
}

static bool add_area(tmap_engine *engine, PyObject *area) {
    Bytes vertices;
    return !PyArg_Parse(area, "y#", &vertices.buf, &vertices.len) ||
           tmap_engine_add_area(engine, vertices.buf, ITEM_COUNT(vertices, tmap_point));
}

static bool add_obstacles(tmap_engine *engine, const Request *request) {
    const Box *boxes = request->boxes.buf;
    for (size_t i = 0; i < ITEM_COUNT(request->boxes, Box); i++)
        if (tmap_engine_add_box(engine, boxes[i].rect, (tmap_avoid)boxes[i].avoid))
            return true;
    const Disc *discs = request->discs.buf;
    for (size_t i = 0; i < ITEM_COUNT(request->discs, Disc); i++)
        if (tmap_engine_add_disc(engine, discs[i].centre, discs[i].radius,
                                 (tmap_avoid)discs[i].avoid))
            return true;
    for (Py_ssize_t i = 0; i < PyList_Size(request->lines); i++)
        if (add_line(engine, PyList_GetItem(request->lines, i)))
            return true;
    for (Py_ssize_t i = 0; i < PyList_Size(request->areas); i++)
        if (add_area(engine, PyList_GetItem(request->areas, i)))
            return true;
    return false;
}

static bool set_up(tmap_engine *engine, Request *request) {
    tmap_rect frame = request->frame;
    return (frame.top > frame.bottom ? tmap_engine_set_frame_y_up(engine, frame)
                                     : tmap_engine_set_frame(engine, frame)) ||
           tmap_engine_set_overhang(engine, request->overhang) ||
           set_rules(engine, &request->rules) || load_points(engine, request) ||
           add_obstacles(engine, request) ||
           tmap_engine_set_measure(engine, request->measure == Py_None ? NULL : measure, request) ||
           tmap_engine_set_interrupt(engine, check_signals, request);
}

static bool run(tmap_engine *engine, const Request *request, void *labels) {
    PyThreadState *thread = PyEval_SaveThread();
    bool failed = tmap_engine_place(engine) ||
                  tmap_engine_labels(engine, labels, ITEM_COUNT(request->x, double),
                                     (size_t)request->label_size);
    PyEval_RestoreThread(thread);
    return failed;
}

/* An exception that a callback raised is kept. */
static void place_or_raise(Request *request, void *labels) {
    tmap_engine *engine = tmap_engine_new();
    if (!engine) {
        PyErr_NoMemory();
    } else if ((set_up(engine, request) || run(engine, request, labels)) && !PyErr_Occurred()) {
        const tmap_error *error = tmap_engine_error(engine);
        bool is_memory = tmap_error_status(error) == TMAP_ERROR_MEMORY;
        PyErr_SetString(is_memory ? PyExc_MemoryError : PyExc_ValueError,
                        tmap_error_message(error));
    }
    tmap_engine_free(engine);
}

#define BYTES(bytes) &(bytes).buf, &(bytes).len
#define SIDES(rect) &(rect).left, &(rect).top, &(rect).right, &(rect).bottom

/* Returns the bytes of a tmap_label for each point. */
static PyObject *place(PyObject *module, PyObject *arguments) {
    (void)module;
    Request r = {0};
    Rules *rules = &r.rules;
    if (!PyArg_ParseTuple(arguments, "y#y#y#y#y#y#y#(dddd)(dddd)y#y#O!O!(ddd(dd)iiiiiiiin)On",
                          BYTES(r.x), BYTES(r.y), BYTES(r.priorities), BYTES(r.sizes),
                          BYTES(r.radii), BYTES(r.roles), BYTES(r.pins), SIDES(r.frame),
                          SIDES(r.overhang), BYTES(r.boxes), BYTES(r.discs), &PyList_Type, &r.lines,
                          &PyList_Type, &r.areas, &rules->font_size, &rules->spacing,
                          &rules->longest_leader, &rules->padding.width, &rules->padding.height,
                          &rules->effort, &rules->positions, &rules->clarity, &rules->inside,
                          &rules->leaders, &rules->avoid_points, &rules->density, &rules->side,
                          &rules->limit, &r.measure, &r.label_size))
        return NULL;
    if (r.y.len != r.x.len || r.priorities.len != r.x.len)
        return PyErr_Format(PyExc_ValueError, "the arrays differ in length");
    PyObject *labels =
        PyBytes_FromStringAndSize(NULL, (Py_ssize_t)ITEM_COUNT(r.x, double) * r.label_size);
    if (labels)
        place_or_raise(&r, PyBytes_AsString(labels));
    if (PyErr_Occurred())
        Py_CLEAR(labels);
    return labels;
}

static PyObject *outcome_name(PyObject *module, PyObject *arguments) {
    (void)module;
    int value;
    return PyArg_ParseTuple(arguments, "i", &value)
               ? Py_BuildValue("z", tmap_outcome_name((tmap_outcome)value))
               : NULL;
}

static PyObject *position_name(PyObject *module, PyObject *arguments) {
    (void)module;
    int value;
    return PyArg_ParseTuple(arguments, "i", &value)
               ? Py_BuildValue("z", tmap_position_name((tmap_position)value))
               : NULL;
}

static PyMethodDef functions[] = {{"place", place, METH_VARARGS, NULL},
                                  {"outcome_name", outcome_name, METH_VARARGS, NULL},
                                  {"position_name", position_name, METH_VARARGS, NULL},
                                  {NULL, NULL, 0, NULL}};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "trellismap._native",
                                 .m_methods = functions};

PyMODINIT_FUNC PyInit__native(void);

PyMODINIT_FUNC PyInit__native(void) {
    return PyModuleDef_Init(&definition);
}
