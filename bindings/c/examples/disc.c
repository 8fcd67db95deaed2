/* Turns a disc by a quarter, with a break halfway. Prints the area, the curvature at a point, and the number of the interface's segments. */
#include <meniscus.h>
#include <stdio.h>
#include <stdlib.h>

enum { N = 32, NODES = (N + 1) * (N + 1), STEPS = 50 };

static void check(int status) {
    if (status != MENISCUS_OK) {
        fprintf(stderr, "meniscus: %s\n", meniscus_last_error());
        exit(1);
    }
}

static void advance(meniscus_handle coupling, const double *velocity, int steps) {
    for (int step = 0; step < steps; step++) {
        meniscus_handle trial;
        check(meniscus_try_step(coupling, 1.0 / 32, velocity, 2 * NODES, NULL, 0, &trial));
        check(meniscus_accept(coupling, trial));
        check(meniscus_release(trial));
    }
}

int main(void) {
    static double x[NODES][2], velocity[NODES][2], phi[NODES];
    static int32_t cells[N * N][4], floor_sides[N][2];
    for (int node = 0; node < NODES; node++) {
        double a = x[node][0] = (double)(node % (N + 1)) / N, b = x[node][1] = (double)(node / (N + 1)) / N;
        phi[node] = 0.0625 - (a - 0.5) * (a - 0.5) - (b - 0.625) * (b - 0.625);
        velocity[node][0] = 0.5 - b;
        velocity[node][1] = a - 0.5;
    }
    for (int cell = 0; cell < N * N; cell++) {
        int first = cell + cell / N, corners[] = {first, first + 1, first + N + 2, first + N + 1};
        for (int k = 0; k < 4; k++) {
            cells[cell][k] = corners[k];
        }
        floor_sides[cell % N][0] = cell % N;
        floor_sides[cell % N][1] = cell % N + 1;
    }

    meniscus_handle setup, coupling, points, solution;
    check(meniscus_setup(2, 2, *x, 2 * NODES, *cells, 4 * N * N, (int32_t[]){4}, 1, phi, NODES, &setup));
    check(meniscus_set(setup, "reinitialize.type", "closest-point"));
    check(meniscus_name_boundary(setup, "floor", *floor_sides, 2 * N, (int32_t[]){2}, 1));
    check(meniscus_set(setup, "boundary.floor.type", "open"));
    check(meniscus_start(setup, &coupling));
    advance(coupling, *velocity, STEPS / 2);

    size_t length = 0;
    check(meniscus_save(coupling, NULL, &length));
    void *state = malloc(length);
    check(meniscus_save(coupling, state, &length));
    check(meniscus_release(coupling));
    check(meniscus_restore(setup, state, length, &coupling));
    free(state);
    advance(coupling, *velocity, STEPS / 2);

    double area, curvature;
    size_t coordinates = 0, ends = 0;
    check(meniscus_accepted(coupling, &solution));
    check(meniscus_locate(coupling, (double[]){0.375, 0.75}, 2, &points));
    check(meniscus_get(solution, "sharp_volume", &area, 1));
    check(meniscus_evaluate(solution, points, "curvature", &curvature, 1));
    check(meniscus_interface(solution, NULL, &coordinates, NULL, &ends));
    printf("%.17g %.17g %zu\n", area, curvature, ends / 2);
    check(meniscus_release(coupling));
    check(meniscus_release(setup));
}
