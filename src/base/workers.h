/* Independent tasks spread over threads. */
#ifndef TMAP_BASE_WORKERS_H
#define TMAP_BASE_WORKERS_H

#include <pthread.h>

#include "base/error.h"
#include "base/run_context.h"

enum { MAX_WORKERS = 256 };

/* `worker` is below the thread count, and no two running tasks share one. */
typedef bool Task(void *context, size_t index, unsigned worker, Error *error);

/* The cores that this process may use. */
unsigned workers_available(void);

/* Runs tasks 0 to count - 1, started in order, with the calling thread as worker 0. After a
 * failure no more are started, and `error` is that of the lowest task that failed. A cancel
 * counts as a failure, even of tasks that cannot fail. */
bool workers_run(unsigned threads, size_t count, Task *task, void *context, Error *error);

typedef struct {
    void (*run)(void *context);
    void *context;
    const RunContext *run_context;
    pthread_t thread;
    bool is_running;
} Helper;

/* Starts optional work on a thread of its own, if one can be had. Joining twice does no harm. */
void helper_start(Helper *helper);
void helper_join(Helper *helper);

#endif
