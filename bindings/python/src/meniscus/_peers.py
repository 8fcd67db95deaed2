"""The processes of a parallel host, as Java's Peers."""
import importlib
from typing import Any

import jpype
import numpy as np


class Peers:
    """Passes Meniscus's messages on a copy of an mpi4py communicator, where they cannot meet the host's."""

    def __init__(self, comm: Any) -> None:
        self._mpi = importlib.import_module("mpi4py.MPI")
        self._comm = comm.Dup()

    def proxy(self) -> Any:
        return jpype.JProxy("org.meniscus.host.Peers", inst=self)

    def rank(self) -> int:
        return int(self._comm.rank)

    def size(self) -> int:
        return int(self._comm.size)

    def reduce(self, values: Any, reduction: Any) -> None:
        if len(values):
            own = np.array(values)
            self._comm.Allreduce(self._mpi.IN_PLACE, own, getattr(self._mpi, str(reduction)))
            values[:] = own

    def exchange(self, ranks: Any, outgoing: Any, incoming: Any) -> None:
        sent = [np.array(values, np.float64) for values in outgoing]
        received = [np.empty(len(values)) for values in incoming]
        self._mpi.Request.Waitall([self._comm.Irecv(values, int(rank)) for rank, values in zip(ranks, received)]
                                  + [self._comm.Isend(values, int(rank)) for rank, values in zip(ranks, sent)])
        for target, values in zip(incoming, received):
            if len(values):
                target[:] = values

    def free(self) -> None:
        if self._comm and not self._mpi.Is_finalized():
            self._comm.Free()
