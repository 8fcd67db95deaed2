/* Each misuse gives its status, and the host keeps its signals. Prints the status of the first call, and each expectation that fails. */
#include <fenv.h>
#include <meniscus.h>
#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

static int failures;
static volatile sig_atomic_t received;
static sigjmp_buf after_fault;

#define EXPECT(holds) (void)((holds) || (failures++, printf("line %d: %s\n", __LINE__, meniscus_last_error())))

static void receive(int number) { received = number; }

static void escape(int number) { siglongjmp(after_fault, number); }

int main(void) {
    const double x[] = {0, 0, 1, 0, 1, 1, 0, 1}, phi[] = {-1, 1, 1, -1}, velocity[8] = {0};
    const int32_t cell[] = {0, 1, 2, 3}, size[] = {4};
    const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGUSR1, SIGUSR2};
    meniscus_handle setup, coupling, trial, stale, points;
    double value[2];
    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++) {
        signal(signals[i], receive);
    }
    feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);

    int first = meniscus_setup(2, 2, x, 8, cell, 4, size, 1, phi, 4, &setup);
    printf("%d\n", first);
    if (first != MENISCUS_OK) {
        return meniscus_release(1) != MENISCUS_NO_JAVA;
    }
    signal(SIGSEGV, escape);
    EXPECT(meniscus_setup(2, 2, x, 8, cell, 4, size, 1, phi, 3, &trial) == MENISCUS_BAD_INPUT && trial == 0);
    EXPECT(meniscus_setup(2, 2, x, 6, cell, 4, size, 1, phi, 3, &trial) == MENISCUS_BAD_INPUT);
    EXPECT(meniscus_setup(2, 2, NULL, 8, cell, 4, size, 1, phi, 4, &trial) == MENISCUS_BAD_INPUT);
    EXPECT(meniscus_set(setup, "convection.capturng", "1") == MENISCUS_BAD_INPUT && strstr(meniscus_last_error(), "\"capturing\""));
    EXPECT(meniscus_set(setup, NULL, "1") == MENISCUS_BAD_INPUT);
    EXPECT(meniscus_set(setup, "time.start", "2.5") == MENISCUS_OK);
    EXPECT(meniscus_name_boundary(setup, "floor", (int32_t[]){0, 2}, 2, (int32_t[]){2}, 1) == MENISCUS_BAD_INPUT);
    EXPECT(meniscus_start(setup, NULL) == MENISCUS_BAD_INPUT);
    EXPECT(meniscus_restore(setup, "junk", 4, &coupling) == MENISCUS_BAD_INPUT);
    EXPECT(meniscus_start(setup, &coupling) == MENISCUS_OK);
    EXPECT(meniscus_try_step(coupling, 1, velocity, 7, NULL, 0, &trial) == MENISCUS_BAD_INPUT);
    EXPECT(meniscus_try_step(coupling, 1, velocity, (size_t)-1, NULL, 0, &trial) == MENISCUS_BAD_INPUT);
    EXPECT(meniscus_try_step(setup, 1, velocity, 8, NULL, 0, &trial) == MENISCUS_BAD_HANDLE);
    EXPECT(meniscus_try_step(coupling, 1, velocity, 8, NULL, 0, &stale) == MENISCUS_OK);
    EXPECT(meniscus_try_step(coupling, 1, velocity, 8, phi, 4, &trial) == MENISCUS_OK);
    EXPECT(meniscus_accept(coupling, trial) == MENISCUS_OK && meniscus_accept(coupling, stale) == MENISCUS_BAD_STATE);
    EXPECT(meniscus_get(trial, "time", value, 1) == MENISCUS_OK && value[0] == 3.5);
    EXPECT(meniscus_locate(coupling, x, 2, &points) == MENISCUS_OK);
    EXPECT(meniscus_evaluate(trial, points, "normals", value, 1) == MENISCUS_BAD_INPUT);
    EXPECT(meniscus_evaluate(trial, points, "normals", NULL, 2) == MENISCUS_BAD_INPUT);
    EXPECT(meniscus_evaluate(trial, points, "normals", value, 2) == MENISCUS_OK && value[0] > 0.999);
    EXPECT(meniscus_save(coupling, value, &(size_t){sizeof value}) == MENISCUS_BAD_INPUT);
    for (int step = 0; step < 3000; step++) { /* long enough for compiled code to meet the collector, which takes a SIGSEGV */
        EXPECT(meniscus_try_step(coupling, 1, velocity, 8, NULL, 0, &stale) == MENISCUS_OK && meniscus_release(stale) == MENISCUS_OK);
    }
    EXPECT(meniscus_release(coupling) == MENISCUS_OK && meniscus_release(coupling) == MENISCUS_BAD_HANDLE);
    EXPECT(meniscus_get(trial, "time", value, 1) == MENISCUS_BAD_HANDLE);

    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++) {
        EXPECT(raise(signals[i]) == 0 && received == signals[i]);
    }
    if (!sigsetjmp(after_fault, 1)) {
        raise(SIGSEGV);
        EXPECT(!"the host's handler of SIGSEGV was called");
    }
    return failures > 0;
}
