#!/usr/bin/python3
"""A column of water collapses from the corner of a tank, in Meniscus and in OpenFOAM's interFoam, on two cores.

usage: dam.py [--cells 60] [--repeats 3]

Prints the whole process's time, and where the water's centroid is at the end. Both choose their own steps. interFoam has the schemes of its
damBreak tutorial, with the multigrid solver that is usual in 3D. Its Courant number is 1, so Meniscus runs with that as well as with its default.
"""
import argparse
import os
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from speed import MPI_ENVIRONMENT, ROOT

cli = argparse.ArgumentParser()
cli.add_argument("--cells", type=int, default=60, help="along the tank; a multiple of 12")
cli.add_argument("--repeats", type=int, default=3)
args = cli.parse_args()
TANK, COLUMN, END = (0.6, 0.4, 0.3), (0.15, 0.3, 0.15), 0.4
CELLS = [round(args.cells * length / TANK[0]) for length in TANK]


def timed(folder: str, *command: str) -> float:
    started = time.perf_counter()
    subprocess.run(command, cwd=folder, check=True, capture_output=True, env={"WM_PROJECT_DIR": "/usr/share/openfoam"} | os.environ | MPI_ENVIRONMENT)
    return time.perf_counter() - started


def meniscus(folder: str, *more: str) -> tuple[float, list[float]]:
    keys = [f"mesh.cells={CELLS}", f"mesh.upper={list(TANK)}", "initial.phi=min(min({} - x, {} - y), {} - z)".format(*COLUMN),
            "velocity.gravity=[0,-9.81,0]", f"time.end={END}", f"output.every={END / 4}", *more]
    seconds = timed(folder, str(ROOT / "meniscus"), "run", str(ROOT / "examples" / "two-fluid" / "dam-break.toml"), "-o", "out", "--threads", "2",
                    *(word for key in keys for word in ("--set", key)))
    measures: Any = np.genfromtxt(f"{folder}/out/measures.csv", delimiter=",", names=True)
    return seconds, [measures[f"centroid_{axis}"][-1] for axis in "xyz"]


def inter_foam(folder: str) -> tuple[float, list[float]]:
    def write(path: str, body: str, kind: str = "dictionary") -> None:
        Path(folder, path).parent.mkdir(exist_ok=True)
        Path(folder, path).write_text(f"FoamFile {{ version 2.0; format ascii; class {kind}; object {path.split('/')[1]}; }}\n{body}\n")

    def field(name: str, kind: str, units: str, inside: str, walls: str, top: str) -> None:
        write(f"0/{name}", f"dimensions [{units} 0 0 0 0]; internalField {inside}; boundaryField {{ walls {{ {walls} }} top {{ {top} }} }}", kind)

    centres = np.stack(np.meshgrid(*((np.arange(n) + 0.5) * length / n for n, length in zip(CELLS, TANK)), indexing="ij")).T.reshape(-1, 3)
    water = (centres < COLUMN).all(1).astype(int)
    corners = " ".join(f"({x * TANK[0]} {y * TANK[1]} {z * TANK[2]})" for z in (0, 1) for x, y in ((0, 0), (1, 0), (1, 1), (0, 1)))
    write("system/blockMeshDict", f"""vertices ({corners}); blocks (hex (0 1 2 3 4 5 6 7) ({" ".join(map(str, CELLS))}) simpleGrading (1 1 1));
boundary (walls {{ type wall; faces ((0 1 5 4) (0 4 7 3) (1 2 6 5) (0 3 2 1) (4 5 6 7)); }} top {{ type patch; faces ((3 7 6 2)); }});""")
    write("system/controlDict", f"""application interFoam; startFrom startTime; startTime 0; stopAt endTime; endTime {END}; deltaT 0.001;
writeControl adjustableRunTime; writeInterval {END / 4}; adjustTimeStep yes; maxCo 1; maxAlphaCo 1; maxDeltaT 1;""")
    write("system/fvSchemes", """ddtSchemes { default Euler; } gradSchemes { default Gauss linear; }
divSchemes { div(rhoPhi,U) Gauss linearUpwind grad(U); div(phi,alpha) Gauss vanLeer; div(phirb,alpha) Gauss linear;
             div(((rho*nuEff)*dev2(T(grad(U))))) Gauss linear; }
laplacianSchemes { default Gauss linear corrected; } interpolationSchemes { default linear; } snGradSchemes { default corrected; }""")
    write("system/fvSolution", """solvers {
"alpha.water.*" { nAlphaCorr 2; nAlphaSubCycles 1; cAlpha 1; MULESCorr yes; nLimiterIter 5;
                  solver smoothSolver; smoother symGaussSeidel; tolerance 1e-8; relTol 0; }
"pcorr.*" { solver PCG; preconditioner DIC; tolerance 1e-5; relTol 0; }
p_rgh { solver GAMG; smoother DIC; tolerance 1e-7; relTol 0.05; }
p_rghFinal { $p_rgh; relTol 0; }
"U.*" { solver smoothSolver; smoother symGaussSeidel; tolerance 1e-6; relTol 0; } }
PIMPLE { momentumPredictor no; nOuterCorrectors 1; nCorrectors 3; nNonOrthogonalCorrectors 0; }""")
    write("system/decomposeParDict", "numberOfSubdomains 2; method simple; simpleCoeffs { n (2 1 1); delta 0.001; }")
    write("constant/g", "dimensions [0 1 -2 0 0 0 0]; value (0 -9.81 0);", "uniformDimensionedVectorField")
    write("constant/turbulenceProperties", "simulationType laminar;")
    write("constant/transportProperties", """phases (water air); sigma 0;
water { transportModel Newtonian; nu 1e-6; rho 998; } air { transportModel Newtonian; nu 1.5e-5; rho 1.2; }""")
    field("U", "volVectorField", "0 1 -1", "uniform (0 0 0)", "type noSlip;", "type pressureInletOutletVelocity; value uniform (0 0 0);")
    field("p_rgh", "volScalarField", "1 -1 -2", "uniform 0", "type fixedFluxPressure; value uniform 0;", "type totalPressure; p0 uniform 0;")
    field("alpha.water", "volScalarField", "0 0 0", f"nonuniform List<scalar> {len(water)} ({' '.join(map(str, water))})", "type zeroGradient;",
          "type inletOutlet; inletValue uniform 0; value uniform 0;")
    timed(folder, "blockMesh")
    timed(folder, "decomposePar")
    seconds = timed(folder, "mpirun", "-n", "2", "interFoam", "-parallel")
    timed(folder, "reconstructPar", "-latestTime")
    text = Path(folder, str(END), "alpha.water").read_text().split("internalField")[1].split("(", 1)[1].split(")")[0]
    alpha = np.array(text.split(), float)
    return seconds, list(alpha @ centres / alpha.sum())


timed(".", str(ROOT / "meniscus"), "--version")
solvers: dict[str, Callable[[str], tuple[float, list[float]]]] = {
    "Meniscus": meniscus, "Meniscus, time.cfl = 1": lambda folder: meniscus(folder, "time.cfl=1"), "interFoam": inter_foam}
results: dict[str, list[tuple[float, list[float]]]] = {name: [] for name in solvers}
for _ in range(args.repeats):
    for name, solve in solvers.items():
        with tempfile.TemporaryDirectory() as scratch:
            results[name].append(solve(scratch))
print(f"| {' x '.join(map(str, CELLS))} | Seconds | Centroid at t = {END} |\n|---|--:|---|")
for name, runs in results.items():
    print(f"| {name} | {statistics.median(run[0] for run in runs):.1f} | {', '.join(f'{x:.4f}' for x in runs[0][1])} |")
