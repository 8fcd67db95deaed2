#!/usr/bin/python3
"""Hysing's rising bubble, case 1. FEniCSx (0.5) solves the flow, and Meniscus gives H and the curvature.

usage: fenicsx_bubble.py [CELLS_ACROSS [END]]       prints time, centroid and rise velocity as CSV; it also runs under mpirun

Taylor-Hood elements and the midpoint rule. Each step iterates flow and interface until they agree, so surface tension is implicit.
H is interpolated in the pressure's space, where a constant curvature is balanced exactly.
"""
import sys
from typing import Any

import numpy as np
import ufl
from dolfinx import fem, mesh
from dolfinx.fem import petsc
from mpi4py import MPI
from petsc4py import PETSc

import meniscus

DENSITY, VISCOSITY, TENSION, GRAVITY = (100.0, 1000.0), (1.0, 10.0), 24.5, 0.98  # inside, outside
MOST_ITERATIONS, TOLERANCE = 30, 2e-5

n = int(sys.argv[1]) if len(sys.argv) > 1 else 40
end = float(sys.argv[2]) if len(sys.argv) > 2 else 3.0
steps = int(np.ceil(end / (2.5 * n ** -1.5)))
dt = end / steps

comm = MPI.COMM_WORLD
domain = mesh.create_rectangle(comm, [np.zeros(2), np.array([1.0, 2.0])], [n, 2 * n], mesh.CellType.quadrilateral,
                               ghost_mode=mesh.GhostMode.none)
linear = ufl.FiniteElement("Q", domain.ufl_cell(), 1)
mixed = fem.FunctionSpace(domain, ufl.VectorElement("Q", domain.ufl_cell(), 2) * linear)
scalars = fem.FunctionSpace(domain, linear)
vectors = fem.VectorFunctionSpace(domain, ("Q", 1))


def held_at_zero(space: Any, where: Any) -> Any:
    own = space.collapse()[0]
    return fem.dirichletbc(fem.Function(own), fem.locate_dofs_geometrical((space, own), where), space)


conditions = [held_at_zero(mixed.sub(0), lambda x: np.isclose(abs(x[1] - 1), 1)),
              held_at_zero(mixed.sub(0).sub(0), lambda x: np.isclose(abs(x[0] - 0.5), 0.5)),
              held_at_zero(mixed.sub(1), lambda x: np.isclose(x[0] + x[1], 0))]

# The weak form, with H and the curvature of the step's midpoint.
state, before = fem.Function(mixed), fem.Function(mixed)
heaviside, curvature, phi = fem.Function(scalars), fem.Function(scalars), fem.Function(scalars)
(new, pressure), (old, _), (w, q) = ufl.split(state), ufl.split(before), ufl.TestFunctions(mixed)
u = (new + old) / 2
rho = heaviside * DENSITY[0] + (1 - heaviside) * DENSITY[1]
mu = 1 / (heaviside / VISCOSITY[0] + (1 - heaviside) / VISCOSITY[1])
dx = ufl.dx(metadata={"quadrature_degree": 4})
weak = (rho * ufl.dot((new - old) / dt + ufl.grad(u) * u + ufl.as_vector([0, GRAVITY]), w)
        + 2 * mu * ufl.inner(ufl.sym(ufl.grad(u)), ufl.grad(w)) - pressure * ufl.div(w) - q * ufl.div(new)
        - TENSION * curvature * ufl.dot(ufl.grad(heaviside), w)) * dx
residual, jacobian = fem.form(weak), fem.form(ufl.derivative(weak, state))
matrix, load = petsc.create_matrix(jacobian), petsc.create_vector(residual)
change = load.duplicate()
solver = PETSc.KSP().create(comm)
solver.setOperators(matrix)
solver.setType("preonly")
solver.getPC().setType("lu")
solver.getPC().setFactorSolverType("mumps")

midway = fem.Function(vectors)
midway_values = fem.Expression(u, vectors.element.interpolation_points())
inside = ufl.conditional(phi > 0, 1.0, 0.0)
moments = [fem.form(inside * f * ufl.dx(metadata={"quadrature_degree": 12})) for f in (1, ufl.SpatialCoordinate(domain)[1], new[1])]


def improve_flow(renews_matrix: bool) -> float:
    """One step of Newton's method. Returns the largest change of the midpoint's velocity."""
    if renews_matrix:
        matrix.zeroEntries()
        petsc.assemble_matrix(matrix, jacobian, bcs=conditions)
        matrix.assemble()
    with load.localForm() as local:
        local.set(0)
    petsc.assemble_vector(load, residual)
    load.ghostUpdate(PETSc.InsertMode.ADD, PETSc.ScatterMode.REVERSE)
    petsc.set_bc(load, conditions)
    solver.solve(load, change)
    state.vector.axpy(-1, change)
    state.x.scatter_forward()
    last = midway.x.array.copy()
    midway.interpolate(midway_values)
    return float(comm.allreduce(abs(midway.x.array - last).max(), MPI.MAX))


def main() -> None:
    nodes = scalars.tabulate_dof_coordinates()[:, :2]
    cells = scalars.dofmap.list.array.reshape(-1, 4)[:, [0, 1, 3, 2]]  # FEniCSx lists a quadrilateral row by row
    numbers = scalars.dofmap.index_map.local_to_global(np.arange(len(nodes), dtype=np.int32))
    with meniscus.Coupling(nodes, cells, 0.25 - np.hypot(*(nodes - 0.5).T), volume="sharp", boundary="wall",
                           comm=comm, numbers=numbers) as coupling:
        at = coupling.locate(nodes)
        earlier = state.x.array.copy()
        if comm.rank == 0:
            print("time,centroid,rise_velocity,iterations\n0,0.5,0,0")
        for _ in range(steps):
            first = coupling.accepted.heaviside(at), coupling.accepted.curvature(at)
            before.x.array[:], state.x.array[:], earlier = state.x.array, 2 * state.x.array - earlier, state.x.array.copy()
            midway.interpolate(midway_values)
            for iteration in range(1, MOST_ITERATIONS + 1):
                trial = coupling.try_step(dt, midway.x.array.reshape(-1, 2))
                heaviside.x.array[:] = (first[0] + trial.heaviside(at)) / 2
                if iteration <= 4:  # later, it could only flip between the fits on two sets of nodes
                    curvature.x.array[:] = (first[1] + trial.curvature(at)) / 2
                if improve_flow(iteration == 1) < TOLERANCE:
                    break
            else:
                sys.exit(f"flow and interface do not agree at t = {trial.time}; shorten the step")
            coupling.accept(trial)
            phi.x.array[:] = trial.phi_at_nodes()
            area, height, rise = (comm.allreduce(fem.assemble_scalar(moment)) for moment in moments)
            if comm.rank == 0:
                print(f"{trial.time:.6f},{height / area:.6f},{rise / area:.6f},{iteration}", flush=True)


if __name__ == "__main__":
    main()
