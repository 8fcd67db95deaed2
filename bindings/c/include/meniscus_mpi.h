/* Meniscus on a host's MPI communicator. This is compiled with the host, so any MPI will do. */
#ifndef MENISCUS_MPI_H
#define MENISCUS_MPI_H

#include <mpi.h>
#include <stdlib.h>

#include "meniscus.h"

static inline int meniscus_mpi_reduce(void *context, double *values, int length, int reduction) {
    MPI_Op operation = reduction == MENISCUS_SUM ? MPI_SUM : reduction == MENISCUS_MIN ? MPI_MIN : MPI_MAX;
    return MPI_Allreduce(MPI_IN_PLACE, values, length, MPI_DOUBLE, operation, *(MPI_Comm *)context);
}

static inline int meniscus_mpi_exchange(void *context, int count, const int32_t *ranks, const double *outgoing,
                                        const int32_t *outgoing_lengths, double *incoming, const int32_t *incoming_lengths) {
    MPI_Comm comm = *(MPI_Comm *)context;
    MPI_Request *requests = (MPI_Request *)malloc((2 * (size_t)count + 1) * sizeof(MPI_Request));
    int code = requests ? MPI_SUCCESS : MPI_ERR_NO_MEM;
    for (int i = 0; i < count && code == MPI_SUCCESS; incoming += incoming_lengths[i], outgoing += outgoing_lengths[i], i++) {
        code = MPI_Irecv(incoming, incoming_lengths[i], MPI_DOUBLE, ranks[i], 0, comm, &requests[2 * i]);
        code = code == MPI_SUCCESS ? MPI_Isend(outgoing, outgoing_lengths[i], MPI_DOUBLE, ranks[i], 0, comm, &requests[2 * i + 1]) : code;
    }
    code = code == MPI_SUCCESS ? MPI_Waitall(2 * count, requests, MPI_STATUSES_IGNORE) : code;
    free(requests);
    return code;
}

/* As meniscus_distribute. Give it a communicator of its own, from MPI_Comm_dup, in a variable that outlasts the couplings. */
static inline int meniscus_distribute_mpi(meniscus_handle setup, MPI_Comm *comm, const int32_t *numbers, size_t numbers_length) {
    struct meniscus_peers peers = {0, 0, comm, meniscus_mpi_reduce, meniscus_mpi_exchange};
    MPI_Comm_rank(*comm, &peers.rank);
    MPI_Comm_size(*comm, &peers.size);
    return meniscus_distribute(setup, &peers, numbers, numbers_length);
}

#endif
