#!/usr/bin/python3
"""The front of examples/two-fluid/dam-break.toml against Martin and Moyce's measurements, and the volume through the splash.

usage: dam_front.py MEASURED.csv       with the columns T and Z; the measured times are taken 0.2 earlier, for the gate
"""
import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import meshio
import numpy as np

from speed import ROOT

WIDTH, GATE, FAR_WALL = 0.05715, 0.2, 5
with tempfile.TemporaryDirectory() as folder:
    subprocess.run([str(ROOT / "meniscus"), "run", str(ROOT / "examples" / "two-fluid" / "dam-break.toml"), "-o", folder], check=True)
    snapshots = map(meshio.read, sorted(Path(folder).glob("fields_*.vtu")))
    fronts = [snapshot.points[snapshot.point_data["phi"] > 0, 0].max() / WIDTH for snapshot in snapshots]
    measures: Any = np.genfromtxt(f"{folder}/measures.csv", delimiter=",", names=True)
    account = json.loads(Path(folder, "summary.json").read_text(encoding="utf-8"))
measured = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1)
times, lengths = measured[measured[:, 1] < FAR_WALL].T[:2]
errors = np.interp(times - GATE, measures["time"] * np.sqrt(2 * 9.81 / WIDTH), fronts) / lengths - 1
print(f"The front is off by {errors.min():+.1%} to {errors.max():+.1%}.", {key: value for key, value in account.items() if "volume" in key})
