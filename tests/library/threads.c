/* Handles give the same results on parallel threads as alone. CI adds ThreadSanitizer. */
#include <pthread.h>

#include "library/scatter.h"

enum { THREADS = 3, FRAMES = 12 };

typedef struct {
    const Scatter *scatter;
    const char *outputs[3];
    int failures;
    uint64_t digest;
} Task;

static void run_engine(Task *task) {
    tmap_engine *engine = tmap_engine_new();
    task->failures += scatter_load(task->scatter, engine) || tmap_engine_set_frame(engine, FRAME) ||
                      tmap_engine_set_keep(engine, 1);
    for (int frame = 0; frame < FRAMES; frame++) {
        task->failures += (frame % 2 ? tmap_engine_set_camera(engine, SCATTER_CAMERA)
                                     : tmap_engine_set_pan_zoom(engine, 2, -frame, 0)) ||
                          tmap_engine_place(engine);
        for (size_t i = 0; i < POINTS; i++)
            task->digest = task->digest * 31 + tmap_engine_position(engine, i);
    }
    tmap_engine_free(engine);
}

static void run_job(Task *task) {
    tmap_job *job = tmap_job_new("render");
    for (size_t i = 0; i < G_N_ELEMENTS(task->outputs); i++)
        task->failures += tmap_job_set(job, "output", task->outputs[i]) != TMAP_OK;
    task->failures += tmap_job_set(job, "input", "points.csv") ||
                      tmap_job_set(job, "threads", "2") || tmap_job_run(job);
    tmap_job_free(job);
}

static void *run_task(void *task) {
    run_engine(task);
    run_job(task);
    return NULL;
}

static void write_points(const Scatter *scatter) {
    g_autoptr(GString) csv = g_string_new("x,y,name\n");
    for (int i = 0; i < POINTS; i++)
        g_string_append_printf(csv, "%g,%g,Point %d\n", scatter->x[i], scatter->y[i], i);
    write_file("points.csv", csv->str);
}

static void assert_same_bytes(const char *path, const char *other_path) {
    size_t size, other_size;
    const char *bytes = read_file(path, &size), *other = read_file(other_path, &other_size);
    ck_assert_msg(size == other_size && !memcmp(bytes, other, size), "%s differs", path);
}

TEST(separate_handles_work_on_separate_threads) {
    const Scatter *scatter = scatter_new(1);
    write_points(scatter);
    Task tasks[THREADS + 1];
    for (int i = 0; i <= THREADS; i++)
        tasks[i] =
            (Task){.scatter = scatter,
                   .outputs = {text_of("%d.svg", i), text_of("%d.png", i), text_of("%d.pdf", i)}};
    /* The threads go first, so that any initialization on first use happens concurrently. */
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++)
        ck_assert_int_eq(pthread_create(&threads[i], NULL, run_task, &tasks[i]), 0);
    for (int i = 0; i < THREADS; i++)
        ck_assert_int_eq(pthread_join(threads[i], NULL), 0);
    Task *alone = &tasks[THREADS];
    run_task(alone);
    for (int i = 0; i < THREADS; i++) {
        ck_assert_int_eq(tasks[i].failures, 0);
        ck_assert_uint_eq(tasks[i].digest, alone->digest);
        for (size_t j = 0; j < G_N_ELEMENTS(alone->outputs); j++)
            assert_same_bytes(tasks[i].outputs[j], alone->outputs[j]);
    }
}

/* The file is long enough to be read in parts, and the base map is drawn ahead. */
TEST(a_map_is_the_same_on_several_threads) {
    g_autoptr(GString) csv = g_string_new("lon,lat,name,note\n");
    for (int i = 0; i < 30; i++)
        g_string_append_printf(csv, "%g,%g,Town %d,%020000d\n", 9 + i % 6 * 0.2, 46 + i * 0.03, i,
                               0);
    write_file("towns.csv", csv->str);
    const char *const threads[] = {"3", "1"};
    for (int i = 0; i < 2; i++) {
        tmap_job *job = tmap_job_new("render");
        ck_assert(!tmap_job_set(job, "input", "towns.csv") &&
                  !tmap_job_set(job, "basemap", "world") && !tmap_job_set(job, "size", "400x300") &&
                  !tmap_job_set(job, "output", text_of("%d.png", i)) &&
                  !tmap_job_set(job, "threads", threads[i]) && !tmap_job_run(job));
        tmap_job_free(job);
    }
    assert_same_bytes("0.png", "1.png");
}
