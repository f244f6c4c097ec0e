/* Ending a run early. Interrupts go to a thread of their own, which unlike a handler
 * may take locks. */
#include <errno.h>
#include <glib.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

#include "cli/cli.h"

#define OUT_OF_MEMORY "out of memory"

enum { WATCHER_STACK = 1 << 18 };

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static tmap_job *watched;
static sigset_t interrupts;
static atomic_bool pipe_broke;

/* The failing thread may hold stdio's lock. */
static void print_without_stdio(const char *prefix, const char *text) {
    char line[512];
    int length = snprintf(line, sizeof line, "%strellismap: %s%.400s\n",
                          isatty(STDERR_FILENO) ? "\r\033[K" : "", prefix, text);
    (void)!write(STDERR_FILENO, line, (size_t)length);
}

static void *await_interrupt(void *unused) {
    int received = 0;
    if (sigwait(&interrupts, &received) != 0)
        return unused;
    pthread_mutex_lock(&lock);
    tmap_job_abandon(watched);
    print_without_stdio("", "interrupted");
    /* Die of the signal itself, so that a calling shell stops too. */
    pthread_sigmask(SIG_UNBLOCK, &interrupts, NULL);
    raise(received);
    _exit(EXIT_ERROR);
}

/* For a thread that cannot go on. This allocates nothing, and the alarm ends a wait for a lock that
 * the thread holds itself. */
static void abandon_after_failure(const char *cause) {
    alarm(5);
    pthread_mutex_lock(&lock);
    tmap_job_abandon(watched);
    if (!cause)
        return;
    print_without_stdio("error: ", cause);
    _exit(EXIT_ERROR);
}

static void on_fatal_message(const char *domain G_GNUC_UNUSED, GLogLevelFlags level G_GNUC_UNUSED,
                             const char *message, void *user G_GNUC_UNUSED) {
    abandon_after_failure(errno == ENOMEM ? OUT_OF_MEMORY : message);
}

/* Fontconfig, Pango and Cairo may crash when an allocation of theirs fails. */
static void on_crash(int number) {
    abandon_after_failure(errno == ENOMEM ? OUT_OF_MEMORY : NULL);
    signal(number, SIG_DFL);
    raise(number);
}

static void watch_failures(void) {
    static const int crashes[] = {SIGABRT, SIGSEGV, SIGBUS};
    g_log_set_handler("GLib", G_LOG_LEVEL_ERROR | G_LOG_FLAG_FATAL, on_fatal_message, NULL);
    struct sigaction action = {.sa_handler = on_crash}, inherited;
    sigemptyset(&action.sa_mask);
    for (size_t i = 0; i < G_N_ELEMENTS(crashes); i++)
        if (sigaction(crashes[i], NULL, &inherited) == 0 && inherited.sa_handler == SIG_DFL)
            sigaction(crashes[i], &action, NULL);
}

static void note_broken_pipe(int number) {
    pipe_broke = number == SIGPIPE;
}

void catch_broken_pipes(void) {
    struct sigaction action = {.sa_handler = note_broken_pipe, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(SIGPIPE, &action, NULL);
}

void exit_if_pipe_broke(void) {
    if (!pipe_broke)
        return;
    signal(SIGPIPE, SIG_DFL);
    raise(SIGPIPE);
}

void watch_signals(tmap_job *job) {
    static const int wanted[] = {SIGINT, SIGTERM, SIGHUP};
    sigemptyset(&interrupts);
    for (size_t i = 0; i < sizeof wanted / sizeof *wanted; i++) {
        struct sigaction inherited;
        if (sigaction(wanted[i], NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN)
            sigaddset(&interrupts, wanted[i]);
    }
    watched = job;
    watch_failures();
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    pthread_attr_setstacksize(&attributes, WATCHER_STACK);
    pthread_sigmask(SIG_BLOCK, &interrupts, NULL);
    pthread_t watcher;
    if (pthread_create(&watcher, &attributes, await_interrupt, NULL) != 0)
        pthread_sigmask(SIG_UNBLOCK, &interrupts, NULL);
    pthread_attr_destroy(&attributes);
}

void unwatch_signals(void) {
    pthread_mutex_lock(&lock);
    watched = NULL;
    pthread_mutex_unlock(&lock);
}
