#!/usr/bin/python3
"""Reads a mesh of a million tetrahedra and one ten times smaller in each format, and prints a Markdown table.

It times `meniscus mesh`, which starts Java, reads the file and checks each cell. Run it on a machine that is otherwise idle.

    apt-get install --no-install-recommends python3-meshio
    benchmarks/reading.py
"""

import itertools
import json
import os
import subprocess
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import meshio
import numpy as np

ROOT = Path(__file__).resolve().parent.parent

# Cubes along an edge, of 6 tetrahedra each. The first shows what starting costs.
SIZES = [1, 26, 56]
FORMATS: dict[str, tuple[str, Callable[[Path, meshio.Mesh], None]]] = {
    "MSH 4.1, ASCII": (".msh", partial(meshio.gmsh.write, fmt_version="4.1", binary=False)),
    "MSH 4.1, binary": (".msh", partial(meshio.gmsh.write, fmt_version="4.1", binary=True)),
    "VTU, zlib": (".vtu", partial(meshio.vtu.write, compression="zlib")),
}


def cube(n: int) -> meshio.Mesh:
    """The unit cube, where each tetrahedron follows the edges of a small cube in one order of the axes."""
    points = np.indices((n + 1,) * 3).reshape(3, -1).T / n
    strides = np.array([(n + 1) ** 2, n + 1, 1])
    origins = strides @ np.indices((n,) * 3).reshape(3, -1)
    paths = np.array([np.cumsum([0, *order]) for order in itertools.permutations(strides)])
    return meshio.Mesh(points, [("tetra", (origins[:, None, None] + paths).reshape(-1, 4))])


def survey(file: Path, cells: int) -> tuple[float, float]:
    """Returns the seconds and the peak resident megabytes of one command."""
    started = time.perf_counter()
    command = [str(ROOT / "meniscus"), "mesh", str(file), "--json", "--threads", "1"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout is not None
        facts = json.load(process.stdout)
        usage = os.wait4(process.pid, 0)[2]
    if facts["cells"] != cells or abs(facts["measure"] - 1) > 1e-9:
        raise SystemExit(f"{file} was misread: {facts}")
    return time.perf_counter() - started, usage.ru_maxrss * 1024 / 1e6


def write(name: str, n: int, file: Path) -> None:
    FORMATS[name][1](file, cube(n))


def main() -> None:
    subprocess.run([ROOT / "meniscus", "--version"], check=True, stdout=subprocess.DEVNULL)
    print("| Format | Cells | File, MB | Seconds | Peak memory, MB |\n|---|--:|--:|--:|--:|")
    # Files are written by another process, since a child's peak memory starts at that of its parent.
    with tempfile.TemporaryDirectory() as folder, ProcessPoolExecutor(1) as writer:
        for (name, (ending, _)), n in itertools.product(FORMATS.items(), SIZES):
            file = Path(folder) / f"cube{ending}"
            writer.submit(write, name, n, file).result()
            seconds, megabytes = survey(file, 6 * n**3)
            print(f"| {name} | {6 * n**3:,} | {file.stat().st_size / 1e6:.1f} | {seconds:.2f} | {megabytes:.0f} |", flush=True)


if __name__ == "__main__":
    main()
