/* Meniscus for C: a level set that a flow solver moves. docs/c-and-fortran.md is the manual.
 *
 * Each function but meniscus_last_error returns a status. Each array comes with its length, counted in elements, and is copied.
 * Vectors are stored one after the other. Nodes count from 0. Calls may come from any thread, and run one at a time. */
#ifndef MENISCUS_H
#define MENISCUS_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A setup, a coupling, located points or a solution. 0 is none. No value is given twice. */
typedef int64_t meniscus_handle;

enum meniscus_status {
    MENISCUS_OK = 0,
    MENISCUS_BAD_INPUT = 1,     /* a wrong length, name or value, or a null pointer */
    MENISCUS_FAILED = 2,        /* a solver failed; a shorter step can be tried */
    MENISCUS_BAD_HANDLE = 3,    /* released, never given, or of another kind */
    MENISCUS_BAD_STATE = 4,     /* such as a trial that does not start from the accepted solution */
    MENISCUS_OUT_OF_MEMORY = 5, /* give -Xmx in MENISCUS_JAVA_OPTS */
    MENISCUS_INTERNAL = 6,      /* a fault in Meniscus */
    MENISCUS_NO_JAVA = 7        /* the JVM or the jars cannot be used */
};

/* The message of this thread's last failure. */
const char *meniscus_last_error(void);

/* Describes a mesh, and phi at its nodes, positive inside.
 *   dimension   of the cells, 2 or 3
 *   components  of a coordinate and of a velocity: the dimension, or 3 for a surface
 *   cells       the nodes of each cell in turn, in Gmsh's order
 *   sizes       the number of nodes of each cell, or one number for all */
int meniscus_setup(int dimension, int components, const double *coordinates, size_t coordinates_length, const int32_t *cells,
                   size_t cells_length, const int32_t *sizes, size_t sizes_length, const double *phi, size_t phi_length,
                   meniscus_handle *setup);

/* Sets a key as a case file names it, such as "convection.capturing" to "0.1". A section's type comes before its other keys. */
int meniscus_set(meniscus_handle setup, const char *key, const char *value);

/* Names some sides, given by their corners, for the key "boundary.NAME.type". */
int meniscus_name_boundary(meniscus_handle setup, const char *name, const int32_t *sides, size_t sides_length, const int32_t *sizes,
                           size_t sizes_length);

enum meniscus_reduction { MENISCUS_SUM, MENISCUS_MIN, MENISCUS_MAX };

/* The processes of a parallel host. meniscus_mpi.h fills this in for MPI. Both functions return 0 if they succeed. They are called on
 * the thread that has called Meniscus, and must not call it again. */
struct meniscus_peers {
    int rank, size;
    void *context;
    /* Replaces each value by its reduction over all processes. */
    int (*reduce)(void *context, double *values, int length, int reduction);
    /* Sends to each of `count` processes, and receives from each. Their values follow each other in the two arrays. */
    int (*exchange)(void *context, int count, const int32_t *ranks, const double *outgoing, const int32_t *outgoing_lengths,
                    double *incoming, const int32_t *incoming_lengths);
};

/* Makes the setup's mesh this process's part of a larger one, in which its nodes have the given numbers. No cell may be on two
 * processes. From meniscus_start on, all processes make the same calls, each with its own nodes and points. */
int meniscus_distribute(meniscus_handle setup, const struct meniscus_peers *peers, const int32_t *numbers, size_t numbers_length);

int meniscus_start(meniscus_handle setup, meniscus_handle *coupling);

/* As meniscus_start, from what meniscus_save wrote. */
int meniscus_restore(meniscus_handle setup, const void *state, size_t length, meniscus_handle *coupling);

/* Finds points in the mesh, once for all steps. */
int meniscus_locate(meniscus_handle coupling, const double *coordinates, size_t length, meniscus_handle *points);

/* Gives a new handle of the solution from which steps start. */
int meniscus_accepted(meniscus_handle coupling, meniscus_handle *solution);

/* Takes a step from the accepted solution, with the velocity at the nodes halfway through it. The inflow may be NULL. */
int meniscus_try_step(meniscus_handle coupling, double size, const double *velocity, size_t velocity_length, const double *inflow,
                      size_t inflow_length, meniscus_handle *trial);

int meniscus_accept(meniscus_handle coupling, meniscus_handle trial);

/* A value at each point: "phi", "phi_hat", "heaviside", "heaviside_derivative", "surface_delta", "distance", "curvature".
 * A vector at each point: "normals", "heaviside_gradient", "closest_points". */
int meniscus_evaluate(meniscus_handle solution, meniscus_handle points, const char *quantity, double *values, size_t length);

/* One value: "time", "volume", "sharp_volume". One for each node: "phi_at_nodes". */
int meniscus_get(meniscus_handle solution, const char *quantity, double *values, size_t length);

/* In the next two, a length is the room on entry and what is needed on return. With a NULL array, only that is given. */

/* The interface as segments or triangles. */
int meniscus_interface(meniscus_handle solution, double *coordinates, size_t *coordinates_length, int32_t *cells, size_t *cells_length);

/* The accepted solution, with all that later steps depend on. */
int meniscus_save(meniscus_handle coupling, void *state, size_t *length);

/* Copies the oldest warning that has not been taken, cut to the room; "" if there is none. */
int meniscus_take_warning(meniscus_handle coupling, char *text, size_t room);

/* Frees a handle. With a coupling go its points and solutions. */
int meniscus_release(meniscus_handle handle);

#ifdef __cplusplus
}
#endif

#endif
