/* What the library's files share. None of it is exported. */
#ifndef MENISCUS_INTERNAL_H
#define MENISCUS_INTERNAL_H

#include <jni.h>
#include <stdbool.h>

#pragma GCC visibility push(default)
#include "meniscus.h"
#pragma GCC visibility pop

enum { MESSAGE_ROOM = 2048 };

/* Work for the JVM's thread. It returns a status, and if that is a failure, writes a message. */
typedef int (*task_function)(JNIEnv *env, jclass bridge, void *data, char *message);

/* thread.c: runs a task on the JVM's thread, which it starts if need be, and waits. */
int run_task(task_function task, void *data, char *message);

/* thread.c: from within a task, runs a function on the thread that waits for the task, and returns its result. */
int run_errand(int (*errand)(void *), void *data);

/* peers.c: binds the methods through which Java reaches a parallel host. */
bool register_peers(JNIEnv *env);

/* jvm.c: starts the JVM on this thread. If the JVM tries to end the process, `dies` is called instead, and must not return. */
int start_jvm(JNIEnv **env, jclass *bridge, void (*dies)(void), char *message);

/* signals.c: around the start of the JVM, and before each task. */
void remember_host_signals(void);
void share_signals(void *jvm_library);
void reclaim_signals(void);

#endif
