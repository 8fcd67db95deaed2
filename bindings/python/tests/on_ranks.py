"""Run by mpirun: each rank couples a scattered part of a mesh, and compares it with the whole mesh in a coupling of its own."""
import numpy as np
import pytest
from mpi4py import MPI

import meniscus

comm, N = MPI.COMM_WORLD, 24
random = np.random.default_rng(1)
x = np.array([(i / N, j / N) for j in range(N + 1) for i in range(N + 1)])
corners = np.array([i + j * (N + 1) for j in range(N) for i in range(N)])[:, None]
cells = np.vstack([corners + [0, 1, N + 2], corners + [0, N + 2, N + 1]])
phi = 0.06 - ((x - (0.5, 0.62)) ** 2).sum(1)
velocity = np.stack([0.5 - x[:, 1], x[:, 0] - 0.5], 1)
owners = (7 * x[cells].mean(1) @ (1, 0.6)).astype(int) % comm.size


def part(own_cells):
    numbers = random.permutation(np.unique(own_cells))
    places = np.empty(len(x), int)
    places[numbers] = np.arange(len(numbers))
    return numbers, places[own_cells]


def advance(coupling, nodes, steps):
    for _ in range(steps):
        coupling.accept(coupling.try_step(0.04, velocity[nodes]))


numbers, own = part(cells[owners == comm.rank])
methods = {"volume": "sharp", "reinitialize": {"every": 4}, "boundary": "open"}
with meniscus.Coupling(x, cells, phi, **methods) as whole, \
        meniscus.Coupling(x[numbers], own, phi[numbers], comm=comm, numbers=numbers, **methods) as first:
    advance(whole, slice(None), 12)
    advance(first, numbers, 6)
    with meniscus.Coupling(x[numbers], own, comm=comm, numbers=numbers, state=first.save(), **methods) as second:
        advance(second, numbers, 6)
        middles = x[numbers][own].mean(1)
        near = abs(whole.accepted.distance(whole.locate(middles))) < 2 / N
        for name, tolerance in ("heaviside", 1e-4), ("distance", 1e-5), ("curvature", 1e-2):
            expected, actual = (getattr(c.accepted, name)(c.locate(middles)) for c in (whole, second))
            assert actual[near] == pytest.approx(expected[near], abs=tolerance), name
        assert second.accepted.sharp_volume == pytest.approx(whole.accepted.sharp_volume, 1e-7)
        assert second.accepted.phi_at_nodes() == pytest.approx(whole.accepted.phi_at_nodes()[numbers], abs=1e-4)
        with pytest.raises(meniscus.InputError):
            second.locate([(2, 2)] if comm.rank == 0 else middles)

with pytest.raises(meniscus.InputError, match="different places"):
    meniscus.Coupling(x[numbers], own, phi[numbers], comm=comm, numbers=np.arange(len(numbers)))
numbers, own = part(np.vstack([cells[owners == comm.rank], cells[owners == (comm.rank + 1) % comm.size][:1]]))
with pytest.raises(meniscus.InputError, match="ghost"):
    meniscus.Coupling(x[numbers], own, phi[numbers], comm=comm, numbers=numbers)
