#!/usr/bin/python3
"""The vortex benchmarks in FEniCSx + PETSc: the speed baseline.

The method of Meniscus: SUPG with discontinuity capturing, Crank-Nicolson, a fixed number of
Picard passes, projected inverse scaling, smoothed-volume correction. Prints one line of JSON.
Set-up and form compilation are outside the timed loop.

    apt-get install --no-install-recommends python3-dolfinx
    OMP_NUM_THREADS=1 mpirun -n 2 ./fenicsx_vortex.py hexahedron 32 --steps 20
"""
from __future__ import annotations

import argparse
import json
import time

import numpy as np
import ufl
from dolfinx import fem, mesh
from dolfinx.fem import FormMetaClass as Form
from dolfinx.fem import petsc
from mpi4py import MPI
from numpy.typing import NDArray
from petsc4py import PETSc
from ufl.core.expr import Expr

cli = argparse.ArgumentParser()
cli.add_argument("cell", choices=["triangle", "quadrilateral", "tetrahedron", "hexahedron"])
cli.add_argument("n", type=int, help="elements along an edge; the time step is 1/(2n)")
cli.add_argument("--steps", type=int, help="stop early (default: the whole period)")
cli.add_argument("--capturing", type=float, default=1.0)
cli.add_argument("--passes", type=int, default=3)
cli.add_argument("--pc", default="jacobi", help="PETSc preconditioner of the convection solve")
args = cli.parse_args()

comm, cell = MPI.COMM_WORLD, getattr(mesh.CellType, args.cell)
flat, simplex = args.cell in ("triangle", "quadrilateral"), args.cell in ("triangle", "tetrahedron")
dim, period, centre = (2, 8, [0.5, 0.75]) if flat else (3, 3, [0.35] * 3)
make = mesh.create_unit_square if flat else mesh.create_unit_cube
domain = make(comm, *[args.n] * dim, cell, ghost_mode=mesh.GhostMode.none)
dt, alpha, smoothing = 0.5 / args.n, 1.0, 10.0 if simplex else 0.0
dx = ufl.dx(metadata={"quadrature_degree": 2})
jit = {"cffi_extra_compile_args": ["-Ofast", "-march=native"], "cffi_libraries": ["m", "mvec"]}


def velocity(x: NDArray[np.float64]) -> NDArray[np.float64]:
    s, s2 = np.sin(np.pi * x) ** 2, np.sin(2 * np.pi * x)
    if flat:
        return np.stack([s2[1] * s[0], -s2[0] * s[1]])
    return np.stack([2 * s[0] * s2[1] * s2[2], -s2[0] * s[1] * s2[2], -s2[0] * s2[1] * s[2]])


V = fem.FunctionSpace(domain, ("Lagrange", 1))
old, new, first, eps, eps_first = (fem.Function(V) for _ in range(5))
steady = fem.Function(fem.VectorFunctionSpace(domain, ("Lagrange", 1)))
steady.interpolate(velocity)
new.interpolate(lambda x: 0.15 - np.sqrt(sum((x[i] - centre[i]) ** 2 for i in range(dim))))
amplitude, shift = fem.Constant(domain, 1.0), fem.Constant(domain, 0.0)

J = ufl.Jacobian(domain)
if simplex:  # measure against the equilateral simplex of unit edge
    regular = np.array([[1, 0.5, 0.5], [0, 3**0.5 / 2, 3**0.5 / 6], [0, 0, (2 / 3) ** 0.5]])
    J = J * ufl.as_matrix(np.linalg.inv(regular[:dim, :dim]).tolist())
trial, w, u = ufl.TrialFunction(V), ufl.TestFunction(V), amplitude * steady


def grad_xi(f: Expr) -> Expr:
    return J.T * ufl.grad(f)


def along(f: Expr) -> Expr:
    return ufl.dot(u, ufl.grad(f))


def heaviside(phi: Expr, scale: Expr) -> Expr:
    s = ufl.max_value(-1, ufl.min_value(1, phi / ufl.max_value(scale, 1e-3 / args.n) / alpha))
    return 0.5 + 0.5 * ufl.sin(np.pi / 2 * s)


def form(integrand: Expr) -> Form:
    return fem.form(integrand * dx, jit_params=jit)


def system(kappa: Expr | None) -> tuple[Form, Form]:
    u_xi = ufl.inv(J) * u
    test = w + along(w) / ufl.sqrt(4 / dt**2 + 4 * ufl.dot(u_xi, u_xi))
    lhs, rhs = test * (trial / dt + along(trial) / 2), test * (old / dt - along(old) / 2)
    if kappa is not None:
        lhs += kappa / 2 * ufl.dot(grad_xi(w), grad_xi(trial))
        rhs -= kappa / 2 * ufl.dot(grad_xi(w), grad_xi(old))
    return form(lhs), form(rhs)


def krylov(matrix: PETSc.Mat, method: str, preconditioner: str) -> PETSc.KSP:
    solver = PETSc.KSP().create(comm)
    solver.setOperators(matrix)
    solver.setType(method)
    solver.getPC().setType(preconditioner)
    solver.setTolerances(rtol=1e-8)
    solver.setInitialGuessNonzero(True)
    return solver


def solve(solver: PETSc.KSP, rhs: Form, into: fem.Function) -> None:
    with b.localForm() as local:
        local.set(0)
    petsc.assemble_vector(b, rhs)
    b.ghostUpdate(PETSc.InsertMode.ADD, PETSc.ScatterMode.REVERSE)
    solver.solve(b, into.vector)
    assert solver.getConvergedReason() > 0
    into.x.scatter_forward()


def integrate(functional: Form) -> float:
    return float(comm.allreduce(fem.assemble_scalar(functional)))


plain = system(None)
captured = system(args.capturing * abs((new - old) / dt + along(new + old) / 2))
slope = form(w * ufl.sqrt(ufl.dot(grad_xi(new), grad_xi(new))))
volume = form(heaviside(new + shift, eps))
volume_rate = form(ufl.diff(heaviside(new + (c := ufl.variable(shift)), eps), c))
mismatch = form(abs(heaviside(new, eps) - heaviside(first, eps_first)))
M = petsc.assemble_matrix(form(w * trial + smoothing * ufl.dot(grad_xi(w), grad_xi(trial))))
M.assemble()
A, b = petsc.create_matrix(plain[0]), petsc.create_vector(plain[1])
convect, project = krylov(A, "bcgs", args.pc), krylov(M, "cg", "bjacobi")

solve(project, slope, eps)
first.x.array[:], eps_first.x.array[:] = new.x.array, eps.x.array
target, steps = integrate(volume), args.steps or round(period / dt)
start = time.perf_counter()
for step in range(steps):
    amplitude.value = np.cos(np.pi * (step + 0.5) * dt / period)
    old.x.array[:] = new.x.array
    for lhs, rhs in [plain] + [captured] * (args.passes - 1 if args.capturing else 0):
        A.zeroEntries()
        petsc.assemble_matrix(A, lhs)
        A.assemble()
        solve(convect, rhs, new)
    solve(project, slope, eps)
    for _ in range(20):
        error = integrate(volume) - target
        if abs(error) < 1e-12 * target:
            break
        shift.value -= error / integrate(volume_rate)
    new.x.array[:] += shift.value
    shift.value = 0.0
seconds = time.perf_counter() - start

result = {"cell": args.cell, "n": args.n, "ranks": comm.size, "steps": steps,
          "seconds_per_step": seconds / steps, "l1_heaviside": integrate(mismatch)}
if comm.rank == 0:
    print(json.dumps(result))
