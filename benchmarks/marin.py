#!/usr/bin/python3
"""MARIN's dam break against a box, plotted beside the measurements. Needs gmsh and python3-matplotlib.

usage: marin.py MEASUREMENTS.csv FOLDER [SIZE]

MEASUREMENTS has the columns time, P1 to P4 in Pa, and H1 to H4 in m (SPHERIC's test 2). Writes FOLDER/marin.png.
"""
import os
import subprocess
import sys
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import numpy as np

ROOT = Path(__file__).resolve().parent.parent
MENISCUS = os.environ.get("MENISCUS", str(ROOT / "meniscus"))
GAUGES = {"H3": 0.496, "H2": 0.992, "H1": 1.488, "H4": 2.638}
LEVELS = (np.arange(100) + 0.5) / 100

measured: Any = np.genfromtxt(sys.argv[1], delimiter=",", names=True)
folder = Path(sys.argv[2]).resolve()
folder.mkdir(parents=True, exist_ok=True)
probes = [(0.8245, 0.026, 0.021 + 0.04 * k) for k in range(4)] + [(x, 0.0, z) for x in GAUGES.values() for z in LEVELS]
np.savetxt(folder / "probes.csv", probes, delimiter=",", header="x,y,z", comments="")
example = ROOT / "examples" / "two-fluid" / "marin" / "marin"
if not (folder / "run" / "summary.json").exists():
    subprocess.run(["gmsh", "-3", f"{example}.geo", "-v", "1", "-setnumber", "size", (sys.argv[3:] or ["0.05"])[0], "-o", str(folder / "marin.msh")],
                   check=True)
    subprocess.run([MENISCUS, "run", f"{example}.toml", "-o", str(folder / "run"), "--overwrite", "--set", f"mesh.file={folder}/marin.msh",
                    "--set", f"output.probes={folder}/probes.csv", "--set", "output.probe_every=2"], check=True)

rows: Any = np.genfromtxt(folder / "run" / "probe_history.csv", delimiter=",", names=True).reshape(-1, len(probes))
times = rows["time"][:, 0]
computed = {f"P{k + 1}": rows["pressure"][:, k] for k in range(4)}
computed.update(zip(GAUGES, (rows["phi"][:, 4:] > 0).reshape(len(times), 4, -1).mean(2).T))
figure, axes = plt.subplots(2, 4, figsize=(12, 5), sharex=True, layout="constrained")
for axis, (name, values) in zip(axes.flat, computed.items()):
    unit = 1e3 if name[0] == "P" else 1
    axis.plot(measured["time"], measured[name] / unit, color="0.6", label="measured")
    axis.plot(times, values / unit, label="Meniscus")
    axis.set(xlim=(0, times[-1]), title=f"{name}, kPa" if name[0] == "P" else f"height at x = {GAUGES[name]}, m")
    there = np.interp(times, measured["time"], measured[name])
    print(f"{name}: peak {values.max():.4g}, measured {there.max():.4g}; mean error {np.trapz(abs(values - there), times) / np.trapz(abs(there), times):.0%}")
axes[0, 0].legend()
figure.supxlabel("time, s")
figure.savefig(folder / "marin.png", dpi=70)
