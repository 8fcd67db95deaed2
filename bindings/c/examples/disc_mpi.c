/* Turns a disc by a quarter, with a strip of the mesh on each rank. Prints the area, and the height of H's centroid at the nodes. */
#include <meniscus_mpi.h>
#include <stdio.h>

enum { N = 32, NODES = (N + 1) * (N + 1), STEPS = 50 };

static void check(int status) {
    if (status != MENISCUS_OK) {
        fprintf(stderr, "meniscus: %s\n", meniscus_last_error());
        MPI_Abort(MPI_COMM_WORLD, 1);
    }
}

int main(int argc, char **argv) {
    int rank, size, provided;
    MPI_Comm comm;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_dup(MPI_COMM_WORLD, &comm);
    MPI_Comm_rank(comm, &rank);
    MPI_Comm_size(comm, &size);

    static double x[NODES][2], velocity[NODES][2], phi[NODES], heaviside[NODES];
    static int32_t cells[N * N][4], numbers[NODES];
    int first_row = N * rank / size, rows = N * (rank + 1) / size - first_row, nodes = (rows + 1) * (N + 1);
    for (int node = 0; node < nodes; node++) {
        numbers[node] = node + first_row * (N + 1);
        double a = x[node][0] = (double)(node % (N + 1)) / N, b = x[node][1] = (double)(numbers[node] / (N + 1)) / N;
        phi[node] = 0.0625 - (a - 0.5) * (a - 0.5) - (b - 0.625) * (b - 0.625);
        velocity[node][0] = 0.5 - b;
        velocity[node][1] = a - 0.5;
    }
    for (int cell = 0; cell < rows * N; cell++) {
        int first = cell + cell / N, corners[] = {first, first + 1, first + N + 2, first + N + 1};
        for (int k = 0; k < 4; k++) {
            cells[cell][k] = corners[k];
        }
    }

    meniscus_handle setup, coupling, points, solution;
    check(meniscus_setup(2, 2, *x, 2 * nodes, *cells, 4 * rows * N, (int32_t[]){4}, 1, phi, nodes, &setup));
    check(meniscus_set(setup, "reinitialize.type", "closest-point"));
    check(meniscus_distribute_mpi(setup, &comm, numbers, nodes));
    check(meniscus_start(setup, &coupling));
    for (int step = 0; step < STEPS; step++) {
        check(meniscus_try_step(coupling, 1.0 / 32, *velocity, 2 * nodes, NULL, 0, &solution));
        check(meniscus_accept(coupling, solution));
        check(meniscus_release(solution));
    }

    double area, sums[2] = {0, 0};
    check(meniscus_accepted(coupling, &solution));
    check(meniscus_locate(coupling, *x, 2 * nodes, &points));
    check(meniscus_get(solution, "sharp_volume", &area, 1));
    check(meniscus_evaluate(solution, points, "heaviside", heaviside, nodes));
    for (int node = 0; node < rows * (N + 1); node++) {
        sums[0] += heaviside[node];
        sums[1] += heaviside[node] * x[node][1];
    }
    MPI_Allreduce(MPI_IN_PLACE, sums, 2, MPI_DOUBLE, MPI_SUM, comm);
    if (rank == 0) {
        printf("%.17g %.17g\n", area, sums[1] / sums[0]);
    }
    check(meniscus_release(coupling));
    check(meniscus_release(setup));
    MPI_Finalize();
}
