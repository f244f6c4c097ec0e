#include <math.h>

#include "library/scatter.h"

static void assert_refused(const tmap_engine *engine, tmap_status status, const char *reason) {
    ck_assert_int_eq(status, TMAP_ERROR_ARGUMENT);
    assert_contains(tmap_error_message(tmap_engine_error(engine)), reason);
}

SEEDED_TEST(a_number_that_is_not_finite_is_named, 12) {
    Scatter *scatter = scatter_new(0);
    double *numbers[] = {&scatter->x[7],           &scatter->y[7],
                         &scatter->z[7],           &scatter->priorities[7],
                         &scatter->boxes[7].width, &scatter->boxes[7].height};
    const char *names[] = {"x[7]", "y[7]", "z[7]", "priorities[7]", "boxes[7]", "boxes[7]"};
    *numbers[_i / 2] = _i % 2 ? NAN : INFINITY;
    tmap_engine *engine = empty_engine();
    assert_refused(engine, scatter_load(scatter, engine), names[_i / 2]);
}

TEST(bad_arrays_are_refused) {
    tmap_engine *engine = empty_engine();
    const double at[3] = {0};
    const tmap_size boxes[] = {{5, 5}, {0, 5}, {5, 1e6}};
    assert_refused(engine, tmap_engine_load(engine, 3, NULL, at, NULL, NULL, boxes, 1), "NULL");
    assert_refused(engine, tmap_engine_load(engine, 3, at, NULL, NULL, NULL, boxes, 1), "NULL");
    assert_refused(engine, tmap_engine_load(engine, 3, at, at, NULL, NULL, NULL, 1), "NULL");
    assert_refused(engine, tmap_engine_load(engine, 3, at, at, NULL, NULL, boxes, 2), "2 boxes");
    assert_refused(engine, tmap_engine_load(engine, 3, at, at, NULL, NULL, boxes, 3), "0 by 5");
    assert_refused(engine, tmap_engine_load(engine, 3, at, at, NULL, NULL, boxes + 2, 1), "1e+06");
    assert_refused(engine, tmap_engine_load(engine, SIZE_MAX, at, at, NULL, NULL, boxes, 1),
                   "many");
}

TEST(bad_views_are_refused) {
    tmap_engine *engine = empty_engine();
    const tmap_rect frames[] = {
        {0, 0, 0, 9}, {0, 9, 9, 0}, {NAN, 0, 9, 9}, {0, 0, 9, 1e13}, {0, 0, 1e-5, 9}};
    for (size_t i = 0; i < G_N_ELEMENTS(frames); i++)
        assert_refused(engine, tmap_engine_set_frame(engine, frames[i]), "frame");
    assert_refused(engine, tmap_engine_set_pan_zoom(engine, 0, 0, 0), "scale is 0");
    assert_refused(engine, tmap_engine_set_pan_zoom(engine, NAN, 0, 0), "scale");
    assert_refused(engine, tmap_engine_set_pan_zoom(engine, 1, 0, NAN), "pan");
    assert_refused(engine, tmap_engine_set_camera(engine, NULL), "NULL");
    assert_refused(engine, tmap_engine_set_camera(engine, (double[16]){[9] = NAN}), "matrix[9]");
    assert_refused(engine, tmap_engine_set_effort(engine, TMAP_EFFORT_BEST + 1), "effort 3");
}

TEST(placing_needs_points_and_a_frame) {
    tmap_engine *engine = tmap_engine_new();
    assert_refused(engine, tmap_engine_place(engine), "tmap_engine_load");
    assert_ok(tmap_engine_load(engine, 0, NULL, NULL, NULL, NULL, NULL, 0));
    assert_refused(engine, tmap_engine_place(engine), "tmap_engine_set_frame");
    assert_ok(tmap_engine_set_frame(engine, FRAME));
    assert_ok(tmap_engine_place(engine));
    ck_assert_uint_eq(tmap_engine_label_count(engine), 0);
    ck_assert_int_eq(tmap_engine_position(engine, SIZE_MAX), TMAP_UNPLACED);
    tmap_engine_free(engine);
}

TEST(a_null_engine_is_an_error) {
    ck_assert_int_eq(scatter_load(scatter_new(0), NULL), TMAP_ERROR_ARGUMENT);
    ck_assert_int_eq(tmap_engine_set_frame(NULL, FRAME), TMAP_ERROR_ARGUMENT);
    ck_assert_int_eq(tmap_engine_set_pan_zoom(NULL, 1, 0, 0), TMAP_ERROR_ARGUMENT);
    ck_assert_int_eq(tmap_engine_set_camera(NULL, SCATTER_CAMERA), TMAP_ERROR_ARGUMENT);
    ck_assert_int_eq(tmap_engine_set_effort(NULL, TMAP_EFFORT_FAST), TMAP_ERROR_ARGUMENT);
    ck_assert_int_eq(tmap_engine_set_keep(NULL, 1), TMAP_ERROR_ARGUMENT);
    ck_assert_int_eq(tmap_engine_place(NULL), TMAP_ERROR_ARGUMENT);
    ck_assert_uint_eq(tmap_engine_label_count(NULL), 0);
    ck_assert_double_eq(tmap_engine_box(NULL, 0).right, 0);
    ck_assert_ptr_null(tmap_engine_error(NULL));
    tmap_engine_free(NULL);
}
