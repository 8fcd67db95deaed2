#!/usr/bin/python3
"""Hysing's rising bubble in Meniscus and in OpenFOAM's interFoam, on two cores: the error of the rise velocity, and the whole process's time.

usage: bubble.py REFERENCE.csv [--case 1|2] [--cells 40 80] [--repeats 3] [--alone]

REFERENCE has the columns time and rise_velocity of the FeatFlow benchmark's finest run. Case 2 is compared up to t = 2.
"""
import argparse
import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
cli = argparse.ArgumentParser()
cli.add_argument("reference")
cli.add_argument("--case", type=int, choices=[1, 2], default=1)
cli.add_argument("--cells", type=int, nargs="+", default=[40, 80], help="across the tank")
cli.add_argument("--repeats", type=int, default=3)
cli.add_argument("--alone", action="store_true", help="without interFoam")
args = cli.parse_args()
reference: Any = np.genfromtxt(args.reference, delimiter=",", names=True)


def error(rise: list[float]) -> float:
    """Takes the velocity at t = 0.06, 0.12, ... 3."""
    times = 0.06 * np.arange(1, 51 if args.case == 1 else 34)
    exact = np.interp(times, reference["time"], reference["rise_velocity"])
    return float(abs(np.array(rise[:len(times)]) - exact).sum() / abs(exact).sum())


def meniscus(cells: int) -> tuple[float, list[float]]:
    case = ROOT / "examples" / "two-fluid" / ("bubble.toml" if args.case == 1 else "bubble-skirted.toml")
    with tempfile.TemporaryDirectory() as folder:
        started = time.perf_counter()
        subprocess.run([str(ROOT / "meniscus"), "run", str(case), "-o", folder, "--threads", "2", "--set", f"mesh.cells=[{cells},{2 * cells}]"],
                       check=True, capture_output=True)
        seconds = time.perf_counter() - started
        measures: Any = np.genfromtxt(f"{folder}/measures.csv", delimiter=",", names=True)
        return seconds, list(measures["velocity_y"][1:])


def inter_foam(cells: int) -> tuple[float, list[float]]:
    command = [sys.executable, str(ROOT / "benchmarks" / "openfoam_bubble.py"), "interFoam", str(args.case), str(cells), "2"]
    result = json.loads(subprocess.run(command, check=True, capture_output=True).stdout)
    return result["seconds"], result["rise"]


subprocess.run([str(ROOT / "meniscus"), "--version"], check=True, capture_output=True)
print("| Mesh | Solver | Error | Seconds |\n|---|---|--:|--:|")
for cells in args.cells:
    solvers = {"Meniscus": meniscus} if args.alone else {"Meniscus": meniscus, "interFoam": inter_foam}
    runs = [[solve(cells) for solve in solvers.values()] for _ in range(args.repeats)]
    for name, own in zip(solvers, zip(*runs)):
        print(f"| {cells} x {2 * cells} | {name} | {error(own[0][1]):.2%} | {statistics.median(run[0] for run in own):.1f} |", flush=True)
