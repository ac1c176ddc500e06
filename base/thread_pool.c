/*
 * The caller posts a job and starts on it at once; workers join as they wake, and all take indices
 * from one counter. The caller waits only for workers that joined, so a worker that is slow to
 * wake, or could not be started, delays nothing.
 */
#include "base/thread_pool.h"

#include <signal.h>

/* A frame posts jobs back to back, and waking a thread costs about this long. */
#define SPIN_TIME (SL_MILLISECOND / 20)

struct sl_job {
    sl_task *task;
    void *data;
    size_t count;
    atomic_size_t next;
};

static void work_on(struct sl_job *job, int worker) {
    size_t index;
    while ((index = atomic_fetch_add_explicit(&job->next, 1, memory_order_relaxed)) < job->count)
        job->task(job->data, index, worker);
}

static void spin_until_equal(atomic_uint *value, unsigned wanted) {
    sl_time deadline = sl_monotonic_now() + SPIN_TIME;
    while (atomic_load_explicit(value, memory_order_relaxed) != wanted &&
           sl_monotonic_now() < deadline)
        continue;
}

static void *worker_main(void *data) {
    sl_thread_pool *pool = data;
    int worker = ++pool->numbered;
    unsigned seen = 0;
    for (;;) {
        spin_until_equal(&pool->jobs_posted, seen + 1);
        pthread_mutex_lock(&pool->lock);
        while (pool->jobs_posted == seen && !pool->stopping)
            pthread_cond_wait(&pool->job_posted, &pool->lock);
        seen = pool->jobs_posted;
        struct sl_job *job = pool->job;
        bool stopping = pool->stopping;
        pool->helping += job != NULL;
        pthread_mutex_unlock(&pool->lock);
        if (stopping)
            return NULL;
        if (!job)
            continue;

        work_on(job, worker);
        pthread_mutex_lock(&pool->lock);
        if (--pool->helping == 0)
            pthread_cond_signal(&pool->job_left);
        pthread_mutex_unlock(&pool->lock);
    }
}

/* A thread inherits the signal mask, and the application's signals are not for ours. */
static void start_workers(sl_thread_pool *pool) {
    sigset_t blocked, before;
    sigfillset(&blocked);
    /* A blocked fault would end the process without running the handler that restores the console.
     */
    const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS};
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++)
        sigdelset(&blocked, faults[i]);
    pthread_sigmask(SIG_SETMASK, &blocked, &before);
    while (pool->started < pool->threads - 1 &&
           pthread_create(&pool->workers[pool->started], NULL, worker_main, pool) == 0)
        pool->started++;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

void sl_thread_pool_init(sl_thread_pool *pool, int threads) {
    *pool = (sl_thread_pool){
        .threads = threads,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .job_posted = PTHREAD_COND_INITIALIZER,
        .job_left = PTHREAD_COND_INITIALIZER,
    };
}

void sl_thread_pool_run(sl_thread_pool *pool, size_t count, sl_task *task, void *data) {
    if (count < 2 || pool->threads < 2 || atomic_exchange(&pool->busy, true)) {
        for (size_t index = 0; index < count; index++)
            task(data, index, 0);
        return;
    }
    if (pool->started < pool->threads - 1)
        start_workers(pool);

    struct sl_job job = {.task = task, .data = data, .count = count};
    pthread_mutex_lock(&pool->lock);
    pool->job = &job;
    pool->jobs_posted++;
    pthread_mutex_unlock(&pool->lock);
    pthread_cond_broadcast(&pool->job_posted);

    work_on(&job, 0);

    spin_until_equal(&pool->helping, 0);
    pthread_mutex_lock(&pool->lock);
    pool->job = NULL;
    while (pool->helping)
        pthread_cond_wait(&pool->job_left, &pool->lock);
    pthread_mutex_unlock(&pool->lock);
    pool->busy = false;
}

void sl_thread_pool_finish(sl_thread_pool *pool) {
    pthread_mutex_lock(&pool->lock);
    pool->stopping = true;
    pthread_mutex_unlock(&pool->lock);
    pthread_cond_broadcast(&pool->job_posted);
    for (int i = 0; i < pool->started; i++)
        pthread_join(pool->workers[i], NULL);
}
