/* The JVM lives on a thread of its own. On the host's it would limit the stack, change the signal mask, and meet floating-point traps. */
#include <fenv.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "internal.h"

enum { STACK_BYTES = 16 << 20, LOCAL_REFERENCES = 32 };

static pthread_mutex_t one_caller = PTHREAD_MUTEX_INITIALIZER;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t changed = PTHREAD_COND_INITIALIZER;

static struct {
    task_function function; /* NULL once it is done */
    void *data;
    char *message;
    int status;
} task;

static struct {
    int (*function)(void *); /* NULL once it is done */
    void *data;
    int result;
} errand;

static pid_t owner;
static char breakdown[MESSAGE_ROOM]; /* why the JVM is gone for good */

static void finish(int status) {
    pthread_mutex_lock(&lock);
    task.status = status;
    task.function = NULL;
    pthread_cond_broadcast(&changed);
    pthread_mutex_unlock(&lock);
}

static void break_down(void) {
    if (!breakdown[0]) {
        strcpy(breakdown, "the JVM has stopped, for the reason that it printed; check MENISCUS_JAVA_OPTS");
    }
    finish(MENISCUS_NO_JAVA);
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, NULL);
    for (;;) {
        pause();
    }
}

static void *serve(void *unused) {
    JNIEnv *env;
    jclass bridge;
    fesetenv(FE_DFL_ENV);
    if (start_jvm(&env, &bridge, break_down, breakdown) != MENISCUS_OK) {
        break_down();
    }
    for (;;) {
        pthread_mutex_lock(&lock);
        while (!task.function) {
            pthread_cond_wait(&changed, &lock);
        }
        pthread_mutex_unlock(&lock);
        reclaim_signals();
        (*env)->PushLocalFrame(env, LOCAL_REFERENCES);
        int status = task.function(env, bridge, task.data, task.message);
        (*env)->PopLocalFrame(env, NULL);
        finish(status);
    }
    return unused;
}

/* It starts with all signals blocked, as then do the JVM's threads, so the host's go to the host's threads. The JVM unblocks those it needs. */
static void start_thread(void) {
    sigset_t all, before;
    pthread_attr_t attributes;
    pthread_t thread;
    sigfillset(&all);
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    if (pthread_create(&thread, &attributes, serve, NULL) != 0) {
        strcpy(breakdown, "no thread can be started for the JVM");
        task.function = NULL;
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
}

int run_errand(int (*function)(void *), void *data) {
    pthread_mutex_lock(&lock);
    errand.function = function;
    errand.data = data;
    pthread_cond_broadcast(&changed);
    while (errand.function) {
        pthread_cond_wait(&changed, &lock);
    }
    int result = errand.result;
    pthread_mutex_unlock(&lock);
    return result;
}

int run_task(task_function function, void *data, char *message) {
    if (owner && owner != getpid()) {
        strcpy(message, "the JVM does not survive a fork");
        return MENISCUS_NO_JAVA;
    }
    pthread_mutex_lock(&one_caller);
    pthread_mutex_lock(&lock);
    if (!breakdown[0]) {
        task.function = function;
        task.data = data;
        task.message = message;
    }
    if (!owner) {
        owner = getpid();
        start_thread();
    }
    pthread_cond_broadcast(&changed);
    while (task.function) {
        if (errand.function) {
            errand.result = errand.function(errand.data);
            errand.function = NULL;
            pthread_cond_broadcast(&changed);
        }
        pthread_cond_wait(&changed, &lock);
    }
    int status = task.status;
    if (breakdown[0]) {
        strcpy(message, breakdown);
        status = MENISCUS_NO_JAVA;
    }
    pthread_mutex_unlock(&lock);
    pthread_mutex_unlock(&one_caller);
    return status;
}
