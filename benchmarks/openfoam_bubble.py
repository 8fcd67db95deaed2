#!/usr/bin/python3
"""Hysing's rising bubble in OpenFOAM (Debian's openfoam), as a peer. Prints one line of JSON.

usage: openfoam_bubble.py interFoam|interIsoFoam CASE N [RANKS]     CASE is 1 or 2; the mesh is N x 2N
The step is 0.8 of the capillary limit, and at most h/4. `seconds` is the solver's whole process.
"""
import json
import os
import pathlib
import subprocess
import sys
import tempfile
import time

import numpy as np
from numpy.typing import NDArray

from speed import MPI_ENVIRONMENT

solver, case, n = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
ranks = int(sys.argv[4]) if len(sys.argv) > 4 else 1
rho, mu, sigma = {1: (100, 1, 24.5), 2: (1, 0.1, 1.96)}[case]
h = 1 / n
steps = 50 * int(np.ceil(3 / min(0.8 * np.sqrt((1000 + rho) * h**3 / (4 * np.pi * sigma)), h / 4) / 50))
scratch = tempfile.TemporaryDirectory()
root = pathlib.Path(scratch.name)
os.environ.setdefault("WM_PROJECT_DIR", "/usr/share/openfoam")


def write(path: str, body: str, kind: str = "dictionary") -> None:
    (root / path).parent.mkdir(exist_ok=True)
    (root / path).write_text(f"FoamFile {{ version 2.0; format ascii; class {kind}; object {path.split('/')[1]}; }}\n{body}\n")


def field(name: str, kind: str, units: str, inside: str, ends: str, sides: str) -> None:
    write(f"0/{name}", f"dimensions [{units} 0 0 0 0]; internalField {inside};\n"
          f"boundaryField {{ ends {{ {ends} }} sides {{ {sides} }} flat {{ type empty; }} }}", kind)


def foam(*command: str) -> None:
    done = subprocess.run(command, cwd=root, env=os.environ | MPI_ENVIRONMENT, capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stdout[-1500:] + done.stderr[-1500:])


def read(path: pathlib.Path, width: int) -> NDArray[np.float64]:
    text = path.read_text().split("internalField")[1].split("(", 1)[1].split(";")[0]
    return np.array(text.replace("(", " ").replace(")", " ").split(), float).reshape(-1, width)


fine = (np.arange(20 * n) + 0.5) / (20 * n)
gas = np.r_[(np.hypot(fine - 0.5, fine[:, None] - 0.5) < 0.25).reshape(n, 20, n, 20).mean((1, 3)).ravel(), np.zeros(n * n)]
write("system/blockMeshDict", f"""vertices ((0 0 0) (1 0 0) (1 2 0) (0 2 0) (0 0 1) (1 0 1) (1 2 1) (0 2 1));
blocks (hex (0 1 2 3 4 5 6 7) ({n} {2 * n} 1) simpleGrading (1 1 1));
boundary (ends {{ type wall; faces ((0 1 5 4) (3 7 6 2)); }} sides {{ type wall; faces ((0 4 7 3) (1 2 6 5)); }}
          flat {{ type empty; faces ((0 3 2 1) (4 5 6 7)); }});""")
write("system/controlDict", f"""application {solver}; startFrom startTime; startTime 0; stopAt endTime; endTime 3; deltaT {3 / steps};
writeControl timeStep; writeInterval {steps // 50}; writePrecision 9; timePrecision 6; adjustTimeStep no; maxCo 1; maxAlphaCo 1;""")
write("system/fvSchemes", """ddtSchemes { default Euler; } gradSchemes { default Gauss linear; }
divSchemes { div(rhoPhi,U) Gauss linearUpwind grad(U); div(phi,alpha) Gauss vanLeer; div(phirb,alpha) Gauss linear;
             div(((rho*nuEff)*dev2(T(grad(U))))) Gauss linear; }
laplacianSchemes { default Gauss linear corrected; } interpolationSchemes { default linear; } snGradSchemes { default corrected; }""")
write("system/fvSolution", """solvers {
"alpha.water.*" { nAlphaCorr 1; nAlphaSubCycles 1; cAlpha 1; isoFaceTol 1e-8; surfCellTol 1e-6; nAlphaBounds 3; snapTol 1e-12; clip true; }
"pcorr.*" { solver PCG; preconditioner DIC; tolerance 1e-8; relTol 0; }
p_rgh { solver GAMG; smoother DIC; tolerance 1e-7; relTol 0.05; }
p_rghFinal { $p_rgh; relTol 0; }
"U.*" { solver smoothSolver; smoother symGaussSeidel; tolerance 1e-7; relTol 0; } }
PIMPLE { momentumPredictor no; nOuterCorrectors 1; nCorrectors 3; nNonOrthogonalCorrectors 0; pRefCell 0; pRefValue 0; }""")
write("system/decomposeParDict", f"numberOfSubdomains {ranks}; method simple; simpleCoeffs {{ n ({ranks} 1 1); delta 0.001; }}")
write("constant/g", "dimensions [0 1 -2 0 0 0 0]; value (0 -0.98 0);", "uniformDimensionedVectorField")
write("constant/turbulenceProperties", "simulationType laminar;")
write("constant/transportProperties", f"""phases (water air); sigma {sigma};
water {{ transportModel Newtonian; nu 0.01; rho 1000; }} air {{ transportModel Newtonian; nu {mu / rho}; rho {rho}; }}""")
field("U", "volVectorField", "0 1 -1", "uniform (0 0 0)", "type noSlip;", "type slip;")
field("p_rgh", "volScalarField", "1 -1 -2", "uniform 0", *["type fixedFluxPressure; value uniform 0;"] * 2)
field("alpha.water", "volScalarField", "0 0 0", f"nonuniform List<scalar> {len(gas)} ({' '.join(map(str, 1 - gas))})", *["type zeroGradient;"] * 2)
foam("blockMesh")
if ranks > 1:
    foam("decomposePar")
start = time.time()
foam(*(["mpirun", "-n", str(ranks), solver, "-parallel"] if ranks > 1 else [solver]))
seconds = time.time() - start
if ranks > 1:
    foam("reconstructPar")

height = np.repeat((np.arange(2 * n) + 0.5) * h, n)
rows = []
for folder in sorted((p for p in root.iterdir() if p.name[0].isdigit() and p.name != "0"), key=lambda p: float(p.name)):
    gas = 1 - read(folder / "alpha.water", 1)[:, 0]
    rows.append((float(folder.name), gas @ height / gas.sum(), gas @ read(folder / "U", 3)[:, 1] / gas.sum()))
t, centroid, rise = np.array(rows).T
print(json.dumps(dict(solver=solver, case=case, n=n, ranks=ranks, steps=steps, seconds=seconds, final_centroid=centroid[-1], rise=list(rise))))
