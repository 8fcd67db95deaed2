#!/usr/bin/python3
"""Runs the dam break, and makes the README's moving picture from its snapshots. Needs python3-meshio and python3-matplotlib."""
import subprocess
import tempfile
from pathlib import Path

import matplotlib.pyplot as plt
import meshio
import numpy as np
from PIL import Image

from speed import ROOT

CELLS = 160, 96
frames = []
with tempfile.TemporaryDirectory() as folder:
    subprocess.run([str(ROOT / "meniscus"), "run", str(ROOT / "examples" / "two-fluid" / "dam-break.toml"), "-o", folder,
                    "--set", f"mesh.cells={list(CELLS)}", "--set", "output.every=0.0125"], check=True)
    for snapshot in map(meshio.read, sorted(Path(folder).glob("fields_*.vtu"))):
        order = np.lexsort(snapshot.points.T[:2].round(9))
        x, y, phi, speed = (values[order].reshape(CELLS[1] + 1, -1) for values in (
            *snapshot.points.T[:2], snapshot.point_data["phi"], np.linalg.norm(snapshot.point_data["velocity"], axis=1)))
        figure = plt.figure(figsize=(5, 3), dpi=100)
        axes = figure.add_axes((0, 0, 1, 1), xticks=[], yticks=[])
        axes.contourf(x, y, speed, np.linspace(0, 2, 11), cmap="winter", extend="max")
        axes.contourf(x, y, phi, [-1, 0], colors=["#f4f6f8"])
        figure.savefig(f"{folder}/frame.png")
        plt.close(figure)
        frames.append(Image.open(f"{folder}/frame.png").convert("RGB").quantize(16))
frames[0].save(ROOT / "docs" / "images" / "dam-break.gif", save_all=True, append_images=frames[1:], duration=70, loop=0, optimize=True)
