#include "base/workers.h"

#include <sched.h>
#include <stdatomic.h>
#include <unistd.h>

enum { LEAST_STACK_BYTES = 1 << 20 };

typedef struct {
    Task *task;
    void *context;
    size_t count;
    atomic_size_t next_task;
    atomic_uint next_worker;
    pthread_mutex_t lock; /* guards the two below */
    size_t first_failed;
    Error *error;
    const RunContext *run_context;
} TaskQueue;

unsigned workers_available(void) {
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        cores = CPU_COUNT(&allowed);
#endif
    return cores < 1 ? 1 : cores > MAX_WORKERS ? MAX_WORKERS : (unsigned)cores;
}

static void run_tasks(TaskQueue *queue, unsigned worker) {
    Error error;
    for (size_t index; (index = atomic_fetch_add(&queue->next_task, 1)) < queue->count;) {
        if (check_not_cancelled(&error) && queue->task(queue->context, index, worker, &error))
            continue;
        atomic_store(&queue->next_task, queue->count);
        pthread_mutex_lock(&queue->lock);
        if (index < queue->first_failed) {
            queue->first_failed = index;
            *queue->error = error;
        }
        pthread_mutex_unlock(&queue->lock);
    }
}

static void *start_worker(void *argument) {
    TaskQueue *queue = argument;
    run_context_swap(queue->run_context);
    run_tasks(queue, atomic_fetch_add(&queue->next_worker, 1));
    return NULL;
}

/* musl gives a thread 128 kB, and macOS 512 kB. */
static void init_attributes(pthread_attr_t *attributes) {
    size_t stack = 0;
    pthread_attr_init(attributes);
    pthread_attr_getstacksize(attributes, &stack);
    if (stack < LEAST_STACK_BYTES)
        pthread_attr_setstacksize(attributes, LEAST_STACK_BYTES);
}

bool workers_run(unsigned threads, size_t count, Task *task, void *context, Error *error) {
    TaskQueue queue = {task,  context, count,        0, 1, PTHREAD_MUTEX_INITIALIZER,
                       count, error,   run_context()};
    pthread_t extra_threads[MAX_WORKERS];
    size_t started = 0;
    pthread_attr_t attributes;
    init_attributes(&attributes);
    /* If a thread fails to start, the others run its share of the tasks. */
    while (started + 1 < threads && started + 1 < count && started < MAX_WORKERS &&
           pthread_create(&extra_threads[started], &attributes, start_worker, &queue) == 0)
        started++;
    pthread_attr_destroy(&attributes);
    run_tasks(&queue, 0);
    for (size_t i = 0; i < started; i++)
        pthread_join(extra_threads[i], NULL);
    return queue.first_failed == count;
}

static void *start_helper(void *argument) {
    const Helper *helper = argument;
    run_context_swap(helper->run_context);
    helper->run(helper->context);
    return NULL;
}

void helper_start(Helper *helper) {
    pthread_attr_t attributes;
    init_attributes(&attributes);
    helper->run_context = run_context();
    helper->is_running = pthread_create(&helper->thread, &attributes, start_helper, helper) == 0;
    pthread_attr_destroy(&attributes);
}

void helper_join(Helper *helper) {
    if (helper->is_running)
        pthread_join(helper->thread, NULL);
    helper->is_running = false;
}
