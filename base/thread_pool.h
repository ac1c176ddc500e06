/* The workers behind sl_parallel_for(). */
#ifndef SL_BASE_THREAD_POOL_H
#define SL_BASE_THREAD_POOL_H

#include <pthread.h>
#include <stdatomic.h>

#include "base/context.h"

typedef struct sl_thread_pool {
    int threads; /* Wanted, with the caller's. */
    int started; /* Workers running. */
    pthread_t workers[SL_MAX_THREADS];
    atomic_int numbered; /* Gives each worker its number. */
    atomic_bool busy;    /* One job at a time. */

    pthread_mutex_t lock; /* Guards the rest; the atomics are also read without it. */
    pthread_cond_t job_posted, job_left;
    struct sl_job *job;
    atomic_uint jobs_posted;
    atomic_uint helping; /* Workers inside the job. */
    bool stopping;
} sl_thread_pool;

void sl_thread_pool_init(sl_thread_pool *pool, int threads);
void sl_thread_pool_run(sl_thread_pool *pool, size_t count, sl_task *task, void *data);
void sl_thread_pool_finish(sl_thread_pool *pool);

#endif
