#!/usr/bin/env python3
"""Times Meniscus on two threads against FEniCSx + PETSc on two MPI ranks, and prints a Markdown table.

Both solve the same equations for the reversed vortex: C = 1, three Picard passes, linear tolerance 1e-8, the
consistent mass matrix, volume correction and dt = 1/(2n). Run it on a machine that is otherwise idle.

The timed runs end with the body clear of its start, where L1(H) is twice its volume whatever its shape.
So L1(H) is also compared after a whole period, on a coarser mesh, where it is the method's error.

    apt-get install --no-install-recommends python3-dolfinx
    benchmarks/speed.py
    benchmarks/speed.py quads hexahedra --repeats 3
"""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CORES = 2
PASSES = 3
CAPTURING = 1.0

# Open MPI refuses root by default, and would listen on every interface.
MPI_ENVIRONMENT = {
    "OMP_NUM_THREADS": "1",
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_hwloc_base_use_hwthreads_as_cpus": "1",
    "OMPI_MCA_oob_tcp_if_include": "lo",
    "OMPI_MCA_btl": "self,vader",
}


@dataclass(frozen=True)
class Case:
    name: str
    cell: str  # as FEniCSx calls it
    dimension: int
    cells_per_box: int
    n: int
    steps: int

    @property
    def simplex(self) -> bool:
        return self.cells_per_box > 1

    def whole_period(self) -> "Case":
        n, period = (64, 8) if self.dimension == 2 else (24, 3)
        return replace(self, n=n, steps=2 * n * period)

    def title(self) -> str:
        split = f" x {self.cells_per_box}" if self.simplex else ""
        return f"{self.n}^{self.dimension}{split} {self.name}"


@dataclass(frozen=True)
class Result:
    seconds_per_step: float
    l1_heaviside: float


CASES = {
    case.name: case
    for case in (
        Case("quads", "quadrilateral", dimension=2, cells_per_box=1, n=256, steps=300),
        Case("triangles", "triangle", dimension=2, cells_per_box=2, n=256, steps=300),
        Case("hexahedra", "hexahedron", dimension=3, cells_per_box=1, n=48, steps=60),
        Case("tetrahedra", "tetrahedron", dimension=3, cells_per_box=6, n=32, steps=60),
    )
}


def execute(command: list[str], environment: dict[str, str]) -> str:
    """Returns what a command prints, or exits with its messages if it fails."""
    try:
        done = subprocess.run(command, env=os.environ | environment, capture_output=True, text=True, check=False)
    except OSError as error:
        sys.exit(f"cannot run {command[0]}: {error.strerror}")
    if done.returncode != 0:
        sys.exit(f"{done.stdout}{done.stderr}exit code {done.returncode} from: {' '.join(command)}")
    return done.stdout


def read_result(text: str, case: Case) -> Result:
    figures = json.loads(text)
    if figures["steps"] != case.steps:
        sys.exit(f"{case.title()}: {figures['steps']} steps were taken instead of {case.steps}")
    if figures.get("kernels") == "scalar":
        print("  Meniscus ran its scalar kernels", file=sys.stderr)
    return Result(figures["seconds_per_step"], figures["l1_heaviside"])


def run_meniscus(case: Case) -> Result:
    step = 0.5 / case.n
    settings = {
        "mesh.cells": [case.n] * case.dimension,
        "mesh.simplex": case.simplex,
        "time.step": step,
        "time.end": case.steps * step,
        "convection.type": "supg",
        "convection.capturing": CAPTURING,
        "convection.passes": PASSES,
        "convection.tolerance": 1e-8,
        "redistance.type": "projected-inverse-scaling",
        "redistance.smoothing": 10.0 if case.simplex else 0.0,
        "redistance.lumped": False,
        "heaviside.width": 1.0,
        "volume.type": "smoothed",
        "output.every": 0,
    }
    example = ROOT / "examples" / ("vortex.toml" if case.dimension == 2 else "vortex-3d.toml")
    with tempfile.TemporaryDirectory() as folder:
        command = [str(ROOT / "meniscus"), "run", str(example), "-o", folder, "--threads", str(CORES)]
        for key, value in settings.items():
            command += ["--set", f"{key}={json.dumps(value)}"]
        execute(command, {})
        return read_result(Path(folder, "summary.json").read_text(encoding="utf-8"), case)


def run_fenicsx(case: Case) -> Result:
    command = ["mpirun", "-n", str(CORES), str(ROOT / "benchmarks" / "fenicsx_vortex.py"), case.cell, str(case.n)]
    command += ["--steps", str(case.steps), "--capturing", str(CAPTURING), "--passes", str(PASSES)]
    return read_result(execute(command, MPI_ENVIRONMENT).splitlines()[-1], case)


def median(results: list[Result]) -> Result:
    return Result(
        statistics.median(result.seconds_per_step for result in results),
        statistics.median(result.l1_heaviside for result in results),
    )


def compare(case: Case, repeats: int) -> str:
    """Returns a row of the table. The two programs take turns, so that a slow spell affects both."""
    our_runs, their_runs = [], []
    for repeat in range(repeats):
        print(f"{case.title()}: run {repeat + 1} of {repeats}", file=sys.stderr)
        our_runs.append(run_meniscus(case))
        their_runs.append(run_fenicsx(case))
    ours, theirs = median(our_runs), median(their_runs)
    ratio_of_errors = run_meniscus(case.whole_period()).l1_heaviside / run_fenicsx(case.whole_period()).l1_heaviside
    return (
        f"| {case.title()} | {case.steps} "
        f"| {1000 * ours.seconds_per_step:.1f} | {1000 * theirs.seconds_per_step:.1f} "
        f"| {theirs.seconds_per_step / ours.seconds_per_step:.2f} "
        f"| {ours.l1_heaviside:.5f} | {theirs.l1_heaviside:.5f} "
        f"| {ours.l1_heaviside / theirs.l1_heaviside - 1:+.1%} | {ratio_of_errors - 1:+.1%} |"
    )


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("cases", nargs="*", metavar="CASE", help=f"any of {', '.join(CASES)} (default: all)")
    parser.add_argument("--repeats", type=positive, default=1, help="runs of each program; the median counts")
    parser.add_argument("--size", type=positive, help="elements along an edge, instead of each case's own")
    parser.add_argument("--steps", type=positive, help="time steps, instead of each case's own")
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.cases if name not in CASES]:
        parser.error(f"unknown case {unknown[0]}; choose from {', '.join(CASES)}")

    rows = []
    for name in arguments.cases or CASES:
        case = CASES[name]
        sized = replace(case, n=arguments.size or case.n, steps=arguments.steps or case.steps)
        rows.append(compare(sized, arguments.repeats))
    print("| Case | Steps | Meniscus, ms a step | FEniCSx, ms a step | Ratio | L1, Meniscus | L1, FEniCSx | Difference | After a period |")
    print("|---|" + "--:|" * 8)
    print("\n".join(rows))


if __name__ == "__main__":
    main()
