#!/usr/bin/python3
"""Writes the samples in ../resources/grids with VTK and meshio (python3-vtk9 and python3-meshio).

cell_*: one cell of each type, with its nodes where VTK's parametric coordinates put them.
plate_*: the rectangle 2 x 1 as 8 quadrilaterals, 16 triangles and a line, in each encoding.
"""

from pathlib import Path

import meshio
import numpy as np
import vtk
from vtk.util.numpy_support import numpy_to_vtk

FOLDER = Path(__file__).resolve().parent.parent / "resources" / "grids"
INTEGERS = ["int8", "uint8", "int16", "uint16", "int32", "uint32", "int64", "uint64"]

# For each linear cell, the cells of its shape and their numbers of points.
CELLS = {
    "Triangle": {"Triangle": [3], "Polygon": [3], "QuadraticTriangle": [6], "LagrangeTriangle": [3, 6]},
    "Quad": {"Quad": [4], "Polygon": [4], "QuadraticQuad": [8], "BiQuadraticQuad": [9], "LagrangeQuadrilateral": [4, 9]},
    "Pixel": {"Pixel": [4]},
    "Tetra": {"Tetra": [4], "QuadraticTetra": [10], "LagrangeTetra": [4, 10]},
    "Hexahedron": {
        "Hexahedron": [8],
        "QuadraticHexahedron": [20],
        "TriQuadraticHexahedron": [27],
        "LagrangeHexahedron": [8, 27],
    },
    "Voxel": {"Voxel": [8]},
    "Wedge": {"Wedge": [6], "QuadraticWedge": [15], "BiQuadraticQuadraticWedge": [18], "LagrangeWedge": [6, 18]},
    "Pyramid": {"Pyramid": [5], "QuadraticPyramid": [13]},
}


def make_cell(name: str, count: int) -> vtk.vtkCell:
    cell = getattr(vtk, f"vtk{name}")()
    cell.GetPointIds().SetNumberOfIds(count)
    cell.GetPoints().SetNumberOfPoints(count)
    if name in ("LagrangeQuadrilateral", "LagrangeHexahedron", "LagrangeWedge"):
        cell.SetUniformOrderFromNumPoints(count)
    cell.Initialize()
    return cell


def parametric(cell: vtk.vtkCell) -> np.ndarray:
    return np.array(cell.GetParametricCoords()).reshape(-1, 3)


def grid_of(points: np.ndarray, cells: list[tuple[int, list[int]]]) -> vtk.vtkUnstructuredGrid:
    grid = vtk.vtkUnstructuredGrid()
    grid.SetPoints(vtk.vtkPoints())
    grid.GetPoints().SetData(numpy_to_vtk(points, deep=True))
    for kind, nodes in cells:
        grid.InsertNextCell(kind, len(nodes), nodes)
    return grid


def attach(data: vtk.vtkFieldData, fields: dict[str, np.ndarray]) -> None:
    for name, values in fields.items():
        array = numpy_to_vtk(values, deep=True)
        array.SetName(name)
        data.AddArray(array)


def write(writer: vtk.vtkXMLWriter, name: str, **settings: int) -> None:
    writer.SetFileName(str(FOLDER / name))
    for key, value in settings.items():
        getattr(writer, f"Set{key}")(value)
    writer.Write()


def write_grid(grid: vtk.vtkUnstructuredGrid, name: str, **settings: int) -> None:
    writer = vtk.vtkXMLUnstructuredGridWriter()
    writer.SetInputData(grid)
    write(writer, name, **settings)


def write_cells() -> None:
    for shape, kinds in CELLS.items():
        linear = getattr(vtk, f"vtk{shape}")()
        corners = parametric(linear)
        for name, counts in kinds.items():
            for count in counts:
                cell = make_cell(name, count)
                points = np.zeros((count, 3))
                for index, place in enumerate(corners if name == "Polygon" else parametric(cell)):
                    weights = [0.0] * len(corners)
                    linear.InterpolateFunctions(place, weights)
                    points[index] = np.array(weights) @ corners
                grid = grid_of(points, [(cell.GetCellType(), list(range(count)))])
                attach(grid.GetPointData(), {"phi": points @ [1.0, 2.0, 3.0]})
                write_grid(grid, f"cell_{name}_{count}.vtu", DataMode=vtk.vtkXMLWriter.Ascii)


def write_plates() -> None:
    points = np.array([[i / 2, j / 4, 0] for j in range(5) for i in range(5)])
    squares = [[n, n + 1, n + 6, n + 5] for n in range(20) if n % 5 < 4]
    triangles = [half for a, b, c, d in squares[8:] for half in ([a, b, c], [a, c, d])]
    blocks = {"line": [[0, 1]], "quad": squares[:8], "triangle": triangles}
    kinds = {"line": vtk.VTK_LINE, "quad": vtk.VTK_QUAD, "triangle": vtk.VTK_TRIANGLE}
    at_points = {"phi": points @ [1.0, 2.0, 3.0], "position": points.astype("float32")}
    centres = [points[block].mean(axis=1) for block in blocks.values()]

    grid = grid_of(points, [(kinds[kind], nodes) for kind, block in blocks.items() for nodes in block])
    attach(grid.GetPointData(), at_points)
    attach(grid.GetCellData(), {"centre": np.concatenate(centres)})
    write_grid(grid, "plate_ascii.vtu", DataMode=vtk.vtkXMLWriter.Ascii)
    modes = {"inline": (vtk.vtkXMLWriter.Binary, 0), "raw": (vtk.vtkXMLWriter.Appended, 0), "base64": (vtk.vtkXMLWriter.Appended, 1)}
    for i, (mode, (data_mode, encoded)) in enumerate(modes.items()):
        for j, compressor in enumerate(["none", "zlib", "lz4", "lzma"]):
            header, order = (32, 64)[(i + j) % 2], (i + j // 2) % 2
            write_grid(
                grid,
                f"plate_{mode}_{compressor}_{header}_{('big', 'little')[order]}.vtu",
                DataMode=data_mode,
                EncodeAppendedData=encoded,
                CompressorType=j,
                HeaderType=header,
                ByteOrder=order,
                BlockSize=200,
            )

    pieces = vtk.vtkExtractUnstructuredGridPiece()
    pieces.SetInputData(grid)
    whole, split = vtk.vtkXMLUnstructuredGridWriter(), vtk.vtkXMLPUnstructuredGridWriter()
    for writer in whole, split:
        writer.SetInputConnection(pieces.GetOutputPort())
    write(whole, "plate_pieces.vtu", NumberOfPieces=3)
    write(split, "ghosts.pvtu", NumberOfPieces=2, StartPiece=0, EndPiece=1, GhostLevel=1)

    mesh = meshio.Mesh(points, list(blocks.items()), point_data=at_points, cell_data={"centre": centres})
    meshio.vtu.write(FOLDER / "plate_meshio_ascii.vtu", mesh, binary=False)
    for compression in None, "zlib", "lzma":
        meshio.vtu.write(FOLDER / f"plate_meshio_{str(compression).lower()}.vtu", mesh, compression=compression)
    extremes = {kind: np.array([np.iinfo(kind).min, 1, np.iinfo(kind).max], kind) for kind in INTEGERS}
    triangle = meshio.Mesh(points[[0, 1, 5]], [("triangle", [[0, 1, 2]])], point_data=extremes)
    meshio.vtu.write(FOLDER / "integers.vtu", triangle)


if __name__ == "__main__":
    write_cells()
    write_plates()
