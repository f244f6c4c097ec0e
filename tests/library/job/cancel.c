/* Cancelling from threads, callbacks and signal handlers. CI adds ThreadSanitizer. */
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#include "library/job/support.h"

typedef struct {
    tmap_job *job;
    tmap_status status;
    pthread_t thread;
} Runner;

static void *run_job(void *context) {
    Runner *runner = context;
    runner->status = tmap_job_run(runner->job);
    return NULL;
}

static void start(Runner *runner) {
    ck_assert_int_eq(pthread_create(&runner->thread, NULL, run_job, runner), 0);
}

static tmap_status finish(const Runner *runner) {
    ck_assert_int_eq(pthread_join(runner->thread, NULL), 0);
    return runner->status;
}

TEST(a_job_that_waits_for_its_input_stops) {
    ck_assert_int_eq(mkfifo("pipe", 0600), 0);
    Runner runner = {.job = job_of("place", "input=pipe output=out.csv")};
    start(&runner);
    int pipe = open("pipe", O_WRONLY);
    ck_assert_int_ge(pipe, 0);
    tmap_job_cancel(runner.job);
    ck_assert_int_eq(finish(&runner), TMAP_ERROR_CANCELLED);
    close(pipe);
}

TEST(a_job_that_waits_for_gdal_stops) {
    write_file("towns.kml", "<?xml version=\"1.0\"?>\n<kml></kml>\n");
    write_file("ogrinfo", "#!/bin/sh\n: >started\nexec sleep 300\n");
    ck_assert(!chmod("ogrinfo", 0700) && !mkfifo("started", 0600));
    g_setenv("PATH", text_of(".:%s", g_getenv("PATH")), TRUE);
    Runner runner = {.job = job_of("place", "input=towns.kml output=out.csv")};
    start(&runner);
    int started = open("started", O_RDONLY);
    ck_assert_int_ge(started, 0);
    tmap_job_cancel(runner.job);
    ck_assert_int_eq(finish(&runner), TMAP_ERROR_CANCELLED);
    close(started);
}

static int announce_output(void *queue, const char *name G_GNUC_UNUSED,
                           const void *bytes G_GNUC_UNUSED, size_t size G_GNUC_UNUSED) {
    return write(*(int *)queue, "", 1) != 1;
}

/* Left alone, these tiles would be thousands. */
SEEDED_TEST(another_thread_stops_only_the_job_that_it_names, 2) {
    write_towns("towns.csv", 30);
    int queue[2];
    ck_assert_int_eq(pipe(queue), 0);
    Runner tiles = {
        .job = job_of("tiles", "input=towns.csv zoom=0-7 all-tiles=true threads=2 output=set")};
    Runner other = {.job = job_of("render", "input=towns.csv size=200x150 output=a.png")};
    tmap_job_on_write(tiles.job, announce_output, &queue[1]);
    start(&tiles);
    start(&other);
    ck_assert_int_eq(read(queue[0], &(char){0}, 1), 1);
    (_i ? tmap_job_abandon : tmap_job_cancel)(tiles.job);
    ck_assert_int_eq(finish(&tiles), TMAP_ERROR_CANCELLED);
    ck_assert_int_eq(finish(&other), TMAP_OK);
    close(queue[0]);
    close(queue[1]);
}

TEST(a_cancel_between_runs_stops_the_next_unless_it_is_cleared) {
    write_towns("towns.csv", 5);
    tmap_job *job = job_of("place", "input=towns.csv output=out.csv");
    tmap_job_cancel(job);
    assert_fails(job, tmap_job_run(job), TMAP_ERROR_CANCELLED, "cancelled");
    ck_assert_str_eq(listing_of("."), "towns.csv ");
    assert_runs(job);
    tmap_job_cancel(job);
    tmap_job_clear_cancel(job);
    assert_runs(job);
}

static int abandon(void *job, const char *name G_GNUC_UNUSED, const void *bytes G_GNUC_UNUSED,
                   size_t size G_GNUC_UNUSED) {
    tmap_job_abandon(job);
    return 0;
}

TEST(an_abandoned_job_stays_cancelled) {
    write_towns("towns.csv", 5);
    tmap_job *job = job_of("place", "input=towns.csv output=out.csv output=-");
    tmap_job_on_stdout(job, abandon, job);
    for (int run = 0; run < 3; run++) {
        assert_fails(job, tmap_job_run(job), TMAP_ERROR_CANCELLED, "cancelled");
        tmap_job_clear_cancel(job);
    }
    ck_assert_str_eq(listing_of("."), "towns.csv ");
}

static tmap_job *_Atomic signalled;

static void cancel_on_signal(int number G_GNUC_UNUSED) {
    tmap_job_cancel(signalled);
}

static void raise_signal(void *count, const tmap_placement *placement G_GNUC_UNUSED) {
    ++*(int *)count;
    raise(SIGUSR1);
}

TEST(a_signal_handler_may_cancel) {
    write_towns("towns.csv", 5);
    signalled = job_of("place", "input=towns.csv");
    sigaction(SIGUSR1, &(struct sigaction){.sa_handler = cancel_on_signal}, NULL);
    int count = 0;
    tmap_job_on_placement(signalled, raise_signal, &count);
    ck_assert_int_eq(tmap_job_run(signalled), TMAP_ERROR_CANCELLED);
    ck_assert_int_eq(count, 1);
}
