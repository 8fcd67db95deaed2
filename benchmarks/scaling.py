#!/usr/bin/env python3
"""Measures how the cost of a step changes with the mesh, the space, the threads, the ranks and the method.

Prints a Markdown table for each part that is named. Run it on a machine that is otherwise idle.
`general` and `files` need gmsh, and `ranks` and `files` Open MPI.
"""
import argparse
import csv
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import astuple, dataclass
from functools import partial
from pathlib import Path

from speed import MPI_ENVIRONMENT, ROOT

Keys = dict[str, object]
BUBBLE = "two-fluid/bubble-3d"


@dataclass(frozen=True)
class Run:
    cells: float
    dofs: float
    seconds_per_step: float
    l1: float
    wall_seconds: float
    peak_bytes: float  # of the largest process
    pressure_iterations: float

    def nanoseconds_per_cell(self) -> float:
        return 1e9 * self.seconds_per_step / self.cells


def run(example: str, keys: Keys, threads: int = 2, ranks: int = 0, java: str = "") -> Run:
    with tempfile.TemporaryDirectory() as folder:
        command = ["mpirun", "--oversubscribe", "-n", str(ranks)] if ranks else []
        command += [str(ROOT / "meniscus"), "run", str(ROOT / "examples" / f"{example}.toml"), "-o", folder, "--threads", str(threads)]
        for key, value in keys.items():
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
        with open(Path(folder, "history.csv"), encoding="utf-8") as history:
            iterations = statistics.mean(float(step.get("pressure_iterations") or 0) for step in list(csv.DictReader(history))[1:])
    return Run(summary["cells"], summary["dofs"], summary["seconds_per_step"], summary["l1_heaviside"], seconds, usage.ru_maxrss * 1024, iterations)


def medians(*variants: Callable[[], Run]) -> list[Run]:
    """The variants take turns, so that a slow spell affects all."""
    rounds = [[variant() for variant in variants] for _ in range(arguments.repeats)]
    return [Run(*(statistics.median(figures) for figures in zip(*map(astuple, runs)))) for runs in zip(*rounds)]


def work(n: int, steps: int) -> Keys:
    """The settings of speed.py."""
    return {"time.step": 0.5 / n, "time.end": steps * 0.5 / n, "convection.capturing": 1, "convection.passes": 3, "output.every": 0}


def box(dimension: int, n: int, steps: int, simplex: bool = False) -> Keys:
    return {"mesh.cells": [n] * dimension, "mesh.simplex": simplex} | work(n, steps)


def bubble(n: int, steps: int) -> Keys:
    step = 0.7 * n ** -1.5
    return {"mesh.cells": [n, 4 * n, n], "time.step": step, "time.end": steps * step, "output.every": 0, "output.observers": []}


def vortex(dimension: int) -> str:
    return "vortex" if dimension == 2 else "vortex-3d"


def row(*cells: object) -> None:
    print("| " + " | ".join(f"{cell:.3g}" if isinstance(cell, float) and cell < 1000 else f"{cell:.0f}" if isinstance(cell, float) else str(cell)
                            for cell in cells) + " |", flush=True)


def head(*titles: str) -> None:
    print()
    row(*titles)
    print("|---" * len(titles) + "|")


def gmsh(folder: str, dimension: int, size: int, more: str = "") -> str:
    script = Path(folder, "unit.geo")
    shape = "Rectangle(1) = {0, 0, 0, 1, 1};" if dimension == 2 else "Box(1) = {0, 0, 0, 1, 1, 1};"
    script.write_text(f'SetFactory("OpenCASCADE"); {shape} {more} Mesh.MeshSizeMin = 1/{size}; Mesh.MeshSizeMax = 1/{size};\n')
    subprocess.run(["gmsh", f"-{dimension}", "-v", "0", str(script)], check=True)
    return str(script.with_suffix(".msh"))


def general() -> None:
    head("Cells", "Box, ns a cell", "Gmsh, ns a cell", "Ratio")
    for name, dimension, n, steps, size, more in [
        ("triangles", 2, 256, 150, 238, ""), ("quadrilaterals", 2, 256, 150, 238, "Recombine Surface{1};"), ("tetrahedra", 3, 32, 60, 35, "")
    ]:
        with tempfile.TemporaryDirectory() as folder:
            free = run(vortex(dimension), work(n, steps) | {"mesh.file": gmsh(folder, dimension, size, more)}).nanoseconds_per_cell()
        even = run(vortex(dimension), box(dimension, n, steps, not more)).nanoseconds_per_cell()
        row(name, even, free, free / even)


def threads() -> None:
    def compare(name: str, example: str, keys: Keys) -> None:
        one, two = (1e3 * result.seconds_per_step for result in medians(lambda: run(example, keys, 1), lambda: run(example, keys, 2)))
        row(name, one, two, one / two)

    head("Case", "One thread, ms", "Two threads, ms", "Gain")
    compare("examples/vortex.toml", "vortex", {})
    compare("the same, in five times the steps", "vortex", {"time.step": 0.00125})
    with subprocess.Popen([sys.executable, "-c", "while True: pass"]) as busy:
        try:
            compare("examples/vortex.toml, beside a busy process", "vortex", {})
        finally:
            busy.kill()
    compare("48^3 hexahedra, 60 steps", "vortex-3d", box(3, 48, 60))


def band() -> None:
    """A ball of radius 0.15 goes once round a circle of that radius, so the exact shape at the end is the first."""
    keys: Keys = {"mesh.cells": [96] * 3, "initial.phi": "0.15 - hypot(x - 0.5, y - 0.35, z - 0.5)", "reinitialize.type": "closest-point",
                  "velocity.u": ["0.3*pi*cos(2*pi*t)", "0.3*pi*sin(2*pi*t)", "0"], "time.step": 0.01, "time.end": 1, "output.every": 0,
                  "output.observers": []}
    head("Ball on 96^3", "ms a step", "Mismatch, % of the volume")
    for name, result in zip(("whole", "band"), medians(lambda: run("vortex-3d", keys), lambda: run("vortex-3d", keys | {"convection.band": True}))):
        row(name, 1e3 * result.seconds_per_step, 100 * result.l1 / 0.014137)


def size() -> None:
    """The heap is held, since with room to spare the collector lets garbage lie."""
    head("Case", "Cells", "ms a step", "Peak memory, GB")
    for name, example, small, large in [("vortex", "vortex-3d", box(3, 48, 60), box(3, 104, 16)), ("bubble", BUBBLE, bubble(22, 150), bubble(48, 30))]:
        for result in medians(lambda: run(example, small, java="-Xmx300m"), lambda: run(example, large, java="-Xmx3000m")):
            row(name, round(result.cells), 1e3 * result.seconds_per_step, result.peak_bytes / 1e9)


def ranks() -> None:
    """The tank's surface crosses both ranks' cells. The bubble lies in those of one."""
    head("Case", "Ranks", "ms a step", "Pressure iterations")
    tank: Keys = {"mesh.cells": [96, 72, 48], "mesh.upper": [1, 0.75, 0.5], "velocity.gravity": ["0.5*sin(5*t)", -9.81, "0.5*cos(5*t)"],
                  "time.step": 0.005, "time.end": 1, "output.every": 0, "output.observers": []}
    for case, example, keys in ("tank", "two-fluid/sloshing", tank), ("bubble", BUBBLE, bubble(32, 100)):
        if case not in arguments.cases:
            continue
        for count, result in zip((1, 2), medians(lambda: run(example, keys, 1, 1), lambda: run(example, keys, 1, 2))):
            row(case, count, 1e3 * result.seconds_per_step, result.pressure_iterations)


def files() -> None:
    head("Gmsh tetrahedra with a velocity file, ranks", "Cells", "Heap allowed, MB", "Peak memory of a rank, GB")
    with tempfile.TemporaryDirectory() as folder:
        keys = work(60, 2) | {"mesh.file": gmsh(folder, 3, 60), "output.observers": []}
        flow = str(Path(folder, "flow.vtu"))
        subprocess.run([str(ROOT / "meniscus"), "run", str(ROOT / "examples" / "vortex-3d.toml"), "-o", f"{folder}/first", "--set", "time.end=0",
                        "--set", f"mesh.file={keys['mesh.file']}", "--set", "output.fields=velocity"], check=True, capture_output=True)
        Path(folder, "first", "fields_0000.vtu").rename(flow)
        for count, heap in (1, 1100), (2, 600), (4, 400):
            result = run("vortex-3d", keys | {"velocity.field": "velocity", "velocity.file": flow}, 1, count, f"-Xmx{heap}m")
            row(count, round(result.cells), heap, result.peak_bytes / 1e9)


def start() -> None:
    print(f"\nTwo steps on 8^2 cells, as a whole process: {medians(lambda: run('vortex', box(2, 8, 2)))[0].wall_seconds:.2f} s")


def methods() -> None:
    head("Case", "Method", "ms a step", "Time loop, s", "L1(H)")
    flow_map: Keys = {"convection.type": "flow-map"}
    cases: list[tuple[float, str, Keys]] = [
        (0.00625, "default", {}), (0.00625, "eikonal", {"redistance.type": "eikonal"}), (0.00625, "flow-map", flow_map), (0.05, "flow-map", flow_map)]
    variants = (partial(run, "vortex", keys | {"time.step": step, "output.every": 0}) for step, _, keys in cases)
    for (step, name, _), result in zip(cases, medians(*variants)):
        row(f"80^2, step {step:g}", name, 1e3 * result.seconds_per_step, result.seconds_per_step * 8 / step, result.l1)


PARTS: dict[str, Callable[[], None]] = {part.__name__: part for part in (general, threads, band, size, ranks, files, start, methods)}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="+", choices=list(PARTS))
    parser.add_argument("--repeats", type=int, default=3, help="runs whose median counts, where a part compares times")
    parser.add_argument("--cases", nargs="+", choices=["tank", "bubble"], default=["tank", "bubble"], help="of the part ranks")
    arguments = parser.parse_args()
    subprocess.run([str(ROOT / "meniscus"), "--version"], check=True, capture_output=True)
    for chosen in arguments.parts:
        PARTS[chosen]()
