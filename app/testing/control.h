/*
 * The control socket: a test sends a line and gets one back; docs/testing.md lists them.
 * Nothing here ever blocks, and a client has at most one reply in memory.
 */
#ifndef SL_APP_TESTING_CONTROL_H
#define SL_APP_TESTING_CONTROL_H

#include <scanlight/app.h>

#define SL_CONTROL_MAX_CLIENTS 8
#define SL_CONTROL_LINE_SIZE 1024

typedef enum sl_control_wait {
    SL_CONTROL_READY,
    SL_CONTROL_AWAITS_SETTLING,
    SL_CONTROL_AWAITS_STEPS,
} sl_control_wait;

typedef struct sl_control_client {
    int descriptor; /* -1 in a free place. */
    unsigned interest;
    uint64_t last_active;
    char request[SL_CONTROL_LINE_SIZE];
    size_t request_size;
    bool hung_up; /* It sends no more, but its last requests still count. */
    char *reply;
    size_t reply_size, reply_sent;
    sl_control_wait wait;
    uint64_t settled_before;
} sl_control_client;

sl_status sl_control_open(sl_app *app, const char *path, sl_error *error);
void sl_control_close(sl_app *app);
void sl_control_serve(sl_app *app);

/* Whether serving would do something that no descriptor announces. */
bool sl_control_has_work(const sl_app *app);

/* control_requests.c. Each leaves a reply or a wait, and is false when memory runs out. */
bool sl_control_run_request(sl_app *app, sl_control_client *client, const char *line);
bool sl_control_end_wait(sl_app *app, sl_control_client *client);
bool sl_control_wait_is_over(const sl_app *app, const sl_control_client *client);

#endif
