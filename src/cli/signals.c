/* Interrupts go to a thread of their own, which unlike a handler may take locks. */
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "cli/cli.h"

enum { WATCHER_STACK = 1 << 18 };

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static tmap_job *watched;
static sigset_t interrupts;

static void *await_interrupt(void *unused) {
    int received = 0;
    if (sigwait(&interrupts, &received) != 0)
        return unused;
    pthread_mutex_lock(&lock);
    tmap_job_abandon(watched);
    fprintf(stderr, "%strellismap: interrupted\n", isatty(STDERR_FILENO) ? "\r\033[K" : "");
    /* Die of the signal itself, so that a calling shell stops too. */
    pthread_sigmask(SIG_UNBLOCK, &interrupts, NULL);
    raise(received);
    _exit(EXIT_ERROR);
}

void watch_signals(tmap_job *job) {
    /* These become failed writes, which get a message and a clean-up like any other. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);

    static const int wanted[] = {SIGINT, SIGTERM, SIGHUP};
    sigemptyset(&interrupts);
    for (size_t i = 0; i < sizeof wanted / sizeof *wanted; i++) {
        struct sigaction inherited;
        if (sigaction(wanted[i], NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN)
            sigaddset(&interrupts, wanted[i]);
    }
    watched = job;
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
