#include "base/workers.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <unistd.h>

typedef struct {
    Task *task;
    void *context;
    size_t count;
    atomic_size_t next_task;
    atomic_uint next_worker;
    pthread_mutex_t lock; /* guards the two below */
    size_t first_failed;
    Error *error;
} Crew;

unsigned workers_available(void) {
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        cores = CPU_COUNT(&allowed);
#endif
    return cores < 1 ? 1 : cores > MAX_WORKERS ? MAX_WORKERS : (unsigned)cores;
}

static void work(Crew *crew, unsigned worker) {
    Error error;
    for (size_t index; (index = atomic_fetch_add(&crew->next_task, 1)) < crew->count;) {
        if (crew->task(crew->context, index, worker, &error))
            continue;
        atomic_store(&crew->next_task, crew->count);
        pthread_mutex_lock(&crew->lock);
        if (index < crew->first_failed) {
            crew->first_failed = index;
            *crew->error = error;
        }
        pthread_mutex_unlock(&crew->lock);
    }
}

static void *start_worker(void *argument) {
    Crew *crew = argument;
    work(crew, atomic_fetch_add(&crew->next_worker, 1));
    return NULL;
}

bool workers_run(unsigned threads, size_t count, Task *task, void *context, Error *error) {
    Crew crew = {task, context, count, 0, 1, PTHREAD_MUTEX_INITIALIZER, count, error};
    pthread_t helpers[MAX_WORKERS];
    size_t started = 0;
    /* A thread that will not start only leaves more for the others. */
    while (started + 1 < threads && started + 1 < count && started < MAX_WORKERS &&
           pthread_create(&helpers[started], NULL, start_worker, &crew) == 0)
        started++;
    work(&crew, 0);
    for (size_t i = 0; i < started; i++)
        pthread_join(helpers[i], NULL);
    return crew.first_failed == count;
}
