"""Prints as JSON what VTK finds in a VTP or STL file: read_interface.py FILE."""

import json
import sys

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersCore import vtkFeatureEdges
from vtkmodules.vtkIOGeometry import vtkSTLReader
from vtkmodules.vtkIOXML import vtkXMLPolyDataReader


def describe(path: str) -> dict[str, float]:
    """Returns the signed area or volume inside, and the number of loose ends or of edges without exactly two triangles."""
    reader = vtkSTLReader() if path.endswith(".stl") else vtkXMLPolyDataReader()
    reader.SetFileName(path)
    reader.Update()
    data = reader.GetOutput()
    points = vtk_to_numpy(data.GetPoints().GetData())
    if data.GetNumberOfLines():
        line = vtk_to_numpy(data.GetLines().GetConnectivityArray())
        return {
            "enclosed": float(np.cross(points[line[:-1]], points[line[1:]])[:, 2].sum() / 2),
            "open": 2 * (data.GetNumberOfLines() - int(line[0] == line[-1])),
        }
    edges = vtkFeatureEdges()
    edges.SetInputData(data)
    edges.FeatureEdgesOff()
    edges.Update()
    triangles = vtk_to_numpy(data.GetPolys().GetConnectivityArray()).reshape(-1, 3)
    return {
        "enclosed": float(np.linalg.det(points[triangles]).sum() / 6),
        "open": edges.GetOutput().GetNumberOfCells(),
    }


if __name__ == "__main__":
    print(json.dumps(describe(sys.argv[1])))
