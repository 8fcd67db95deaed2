"""Prints as JSON what a reader finds in a VTU file: read_vtu.py meshio|vtk FILE."""

import json
import sys

FIELDS = ("phi", "phi_hat", "heaviside")


def with_meshio(path: str) -> dict[str, object]:
    import meshio

    mesh = meshio.read(path)
    return {
        "points": mesh.points.tolist(),
        "cells": sum(len(block.data) for block in mesh.cells),
        "types": [block.type for block in mesh.cells],
        **{name: mesh.point_data[name].ravel().tolist() for name in FIELDS},
    }


def with_vtk(path: str) -> dict[str, object]:
    from vtkmodules.util.numpy_support import vtk_to_numpy
    from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter
    from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(path)
    sizes = vtkCellSizeFilter()
    sizes.SetInputConnection(reader.GetOutputPort())
    sizes.Update()
    grid = sizes.GetOutput()
    measure = "Volume" if grid.GetCell(0).GetCellDimension() == 3 else "Area"
    return {
        "points": vtk_to_numpy(grid.GetPoints().GetData()).tolist(),
        "cells": grid.GetNumberOfCells(),
        "measure": float(vtk_to_numpy(grid.GetCellData().GetArray(measure)).sum()),
        **{name: vtk_to_numpy(grid.GetPointData().GetArray(name)).tolist() for name in FIELDS},
    }


if __name__ == "__main__":
    print(json.dumps({"meshio": with_meshio, "vtk": with_vtk}[sys.argv[1]](sys.argv[2])))
