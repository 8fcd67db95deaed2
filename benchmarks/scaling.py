#!/usr/bin/env python3
"""Measures how the cost of a step changes with the mesh, the space, the threads, the ranks and the method.

Prints a Markdown table for each part that is named. Run it on a machine that is otherwise idle.
`general` needs gmsh, and `ranks` Open MPI.
"""
import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from speed import MPI_ENVIRONMENT, ROOT


@dataclass(frozen=True)
class Run:
    cells: int
    dofs: int
    seconds_per_step: float
    l1: float
    wall_seconds: float
    peak_bytes: int  # of the largest process

    def nanoseconds_per_cell(self) -> float:
        return 1e9 * self.seconds_per_step / self.cells


def run(dimension: int, keys: dict[str, object], threads: int = 2, ranks: int = 0, java: str = "") -> Run:
    example = ROOT / "examples" / ("vortex.toml" if dimension == 2 else "vortex-3d.toml")
    with tempfile.TemporaryDirectory() as folder:
        command = ["mpirun", "--oversubscribe", "-n", str(ranks)] if ranks else []
        command += [str(ROOT / "meniscus"), "run", str(example), "-o", folder, "--threads", str(threads)]
        for key, value in ({"output.every": 0} | keys).items():
            command += ["--set", f"{key}={json.dumps(value)}"]
        environment = os.environ | MPI_ENVIRONMENT | {"MENISCUS_JAVA_OPTS": java}
        with tempfile.TemporaryFile("w+") as log:
            start = time.perf_counter()
            _, status, usage = os.wait4(subprocess.Popen(command, env=environment, stderr=log).pid, 0)
            seconds = time.perf_counter() - start
            if status:
                log.seek(0)
                sys.exit(f"{' '.join(command)}\n{log.read()}")
        summary = json.loads(Path(folder, "summary.json").read_text(encoding="utf-8"))
    return Run(summary["cells"], summary["dofs"], summary["seconds_per_step"], summary["l1_heaviside"], seconds, usage.ru_maxrss * 1024)


def work(n: int, steps: int) -> dict[str, object]:
    """The settings of speed.py."""
    return {"time.step": 0.5 / n, "time.end": steps * 0.5 / n, "convection.capturing": 1, "convection.passes": 3}


def box(dimension: int, n: int, steps: int, simplex: bool = False) -> dict[str, object]:
    return {"mesh.cells": [n] * dimension, "mesh.simplex": simplex} | work(n, steps)


def row(*cells: object) -> None:
    print("| " + " | ".join(f"{cell:.3g}" if isinstance(cell, float) else str(cell) for cell in cells) + " |", flush=True)


def head(*titles: str) -> None:
    print()
    row(*titles)
    print("|---" * len(titles) + "|")


def general() -> None:
    head("Cells", "Box, ns a cell", "Gmsh, ns a cell", "Ratio")
    square, cube = "Rectangle(1) = {0, 0, 0, 1, 1};", "Box(1) = {0, 0, 0, 1, 1, 1};"
    for name, dimension, n, steps, size, shape in [
        ("triangles", 2, 256, 150, 238, square),
        ("quadrilaterals", 2, 256, 150, 238, square + " Recombine Surface{1};"),
        ("tetrahedra", 3, 32, 60, 35, cube),
    ]:
        with tempfile.TemporaryDirectory() as folder:
            script = Path(folder, "unit.geo")
            script.write_text(f'SetFactory("OpenCASCADE"); {shape} Mesh.MeshSizeMin = 1/{size}; Mesh.MeshSizeMax = 1/{size};\n')
            subprocess.run(["gmsh", f"-{dimension}", "-v", "0", str(script)], check=True)
            free = run(dimension, {"mesh.file": str(script.with_suffix(".msh"))} | work(n, steps)).nanoseconds_per_cell()
        even = run(dimension, box(dimension, n, steps, "Recombine" not in shape)).nanoseconds_per_cell()
        row(name, even, free, free / even)
    splines = run(2, box(2, 256, 150) | {"space.type": "nurbs", "space.degree": 2})
    print(f"\nC1-Q2 on 256^2: {1e9 * splines.seconds_per_step / splines.dofs:.0f} ns an unknown")


def threads() -> None:
    head("Case", "One thread, ms", "Two threads, ms", "Gain")
    for name, keys in [
        ("48^3 hexahedra, 60 steps", box(3, 48, 60)),
        ("32^3 x 6 tetrahedra, 60 steps", box(3, 32, 60, True)),
        ("32^3 x 6 tetrahedra, 192 steps", box(3, 32, 192, True)),
    ]:
        one, two = (1e3 * run(3, keys, count).seconds_per_step for count in (1, 2))
        row(name, one, two, one / two)


def size() -> None:
    head("Hexahedra", "Steps", "Heap allowed", "ns a cell", "Peak memory, GB", "Bytes a cell")
    for n, steps, heap in [(48, 20, "3400m"), (104, 20, "3400m"), (128, 6, "3400m")]:
        result = run(3, box(3, n, steps), java=f"-Xmx{heap}")
        row(f"{n}^3", steps, heap, round(result.nanoseconds_per_cell()), result.peak_bytes / 1e9, result.peak_bytes // result.cells)


def ranks() -> None:
    head("48^3 hexahedra, steps", "One rank, ms", "Two ranks, ms", "Gain")
    for steps in (60, 180):
        one, two = (1e3 * run(3, box(3, 48, steps), 1, count).seconds_per_step for count in (1, 2))
        row(steps, one, two, one / two)
    # With room to spare the collector lets garbage lie, and the peak would not show what a rank needs.
    head("96^3 hexahedra, ranks", "Heap allowed, MB", "Peak memory of a rank, GB")
    for count in (1, 2, 4):
        row(count, 2000 // count, run(3, box(3, 96, 2), 1, count, f"-Xmx{2000 // count}m").peak_bytes / 1e9)


def start() -> None:
    seconds = sorted(run(2, box(2, 8, 2)).wall_seconds for _ in range(5))
    print(f"\nTwo steps on 8^2 cells, as a whole process: {seconds[2]:.2f} s (median of 5)")


def methods() -> None:
    head("Case", "Method", "ms a step", "Time loop, s", "L1(H)")
    flow_map: dict[str, object] = {"convection.type": "flow-map"}
    eikonal: dict[str, object] = {"redistance.type": "eikonal"}
    cases: list[tuple[int, int, int, float, str, dict[str, object]]] = [
        (2, 80, 8, 0.00625, "default", {}),
        (2, 80, 8, 0.00625, "eikonal", eikonal),
        (2, 80, 8, 0.00625, "flow-map", flow_map),
        (2, 80, 8, 0.05, "flow-map", flow_map),
        (3, 32, 3, 1 / 64, "default", {}),
        (3, 32, 3, 1 / 64, "eikonal", eikonal),
        (3, 64, 3, 0.05, "flow-map", flow_map),
    ]
    for dimension, n, end, step, name, keys in cases:
        result = run(dimension, {"mesh.cells": [n] * dimension, "time.step": step} | keys)
        row(f"{n}^{dimension}, step {step:g}", name, 1e3 * result.seconds_per_step, result.seconds_per_step * end / step, result.l1)


PARTS: dict[str, Callable[[], None]] = {part.__name__: part for part in (general, threads, size, ranks, start, methods)}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="+", choices=list(PARTS))
    for chosen in parser.parse_args().parts:
        PARTS[chosen]()
