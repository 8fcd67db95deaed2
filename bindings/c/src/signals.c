/* The JVM raises faults as part of its normal work, and must see them first. All other signals, and the host's own faults, stay the host's. */
#include <dlfcn.h>
#include <signal.h>

#include "internal.h"

static const int FAULTS[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL};
static const int TAKEN[] = {SIGPIPE, SIGXFSZ, SIGUSR2};

static struct sigaction of_host[NSIG];
static int (*jvm_handles)(int number, siginfo_t *info, void *context, int aborts_if_unknown);

static void dispatch(int number, siginfo_t *info, void *context) {
    if (jvm_handles(number, info, context, 0)) {
        return;
    }
    const struct sigaction *action = &of_host[number];
    if (action->sa_handler == SIG_DFL) {
        sigaction(number, action, NULL);
        raise(number);
    } else if (action->sa_flags & SA_SIGINFO) {
        action->sa_sigaction(number, info, context);
    } else if (action->sa_handler != SIG_IGN) {
        action->sa_handler(number);
    }
}

static void install(int number) {
    struct sigaction action = {.sa_sigaction = dispatch, .sa_flags = SA_SIGINFO | SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

/* The JVM would call the handlers that it finds, and then those would run twice. */
void remember_host_signals(void) {
    for (int number = 1; number < NSIG; number++) {
        sigaction(number, NULL, &of_host[number]);
    }
    for (size_t i = 0; i < sizeof FAULTS / sizeof *FAULTS; i++) {
        signal(FAULTS[i], SIG_DFL);
    }
}

void share_signals(void *jvm_library) {
    *(void **)&jvm_handles = jvm_library ? dlsym(jvm_library, "JVM_handle_linux_signal") : NULL;
    for (size_t i = 0; i < sizeof TAKEN / sizeof *TAKEN; i++) {
        sigaction(TAKEN[i], &of_host[TAKEN[i]], NULL);
    }
    for (size_t i = 0; i < sizeof FAULTS / sizeof *FAULTS; i++) {
        if (jvm_handles) {
            install(FAULTS[i]);
        } else if (!jvm_library) {
            sigaction(FAULTS[i], &of_host[FAULTS[i]], NULL);
        }
    }
}

/* PETSc, MPI or the host may have set a handler since the last call. */
void reclaim_signals(void) {
    for (size_t i = 0; jvm_handles && i < sizeof FAULTS / sizeof *FAULTS; i++) {
        struct sigaction now;
        sigaction(FAULTS[i], NULL, &now);
        if (now.sa_sigaction != dispatch) {
            of_host[FAULTS[i]] = now;
            install(FAULTS[i]);
        }
    }
}
