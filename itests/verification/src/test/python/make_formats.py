"""Writes ../resources/formats with VTK, Gmsh, meshio, netCDF4 and FEniCSx, as Debian has them.

Each mesh fills the unit square or cube, unless its name starts with "cell". The field phi is x + 2y + 3z, plus t in a series.
"""
import os
import pathlib
import subprocess

import dolfinx
import meshio
import netCDF4
import numpy as np
from mpi4py import MPI
from vtkmodules import vtkCommonDataModel as model
from vtkmodules import vtkIOLegacy as legacy
from vtkmodules import vtkIOParallelXML as parallel
from vtkmodules import vtkIOXML as xml
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkIdList, vtkPoints, vtkStringArray
from vtkmodules.vtkFiltersCore import vtkStripper, vtkTriangleFilter
from vtkmodules.vtkFiltersGeneral import vtkImageDataToPointSet
from vtkmodules.vtkFiltersGeometry import vtkGeometryFilter
from vtkmodules.vtkFiltersSources import vtkCellTypeSource

os.chdir(pathlib.Path(__file__).parent / "../resources/formats")
SLOPE = np.array([1.0, 2.0, 3.0])


def filtered(algorithm, data):
    algorithm.SetInputData(data)
    algorithm.Update()
    return algorithm.GetOutput()


def save(writer, name, data, binary=True, **settings):
    points = np.array([data.GetPoint(i) for i in range(data.GetNumberOfPoints())])
    for label, values in (("phi", points @ SLOPE), ("the place", points)):
        array = numpy_to_vtk(values, deep=True)
        array.SetName(label)
        data.GetPointData().AddArray(array)
    data.GetPointData().SetActiveVectors("the place")
    data.GetPointData().GetArray("the place").GetRange(-1)
    note = vtkStringArray()
    note.SetName("note")
    note.InsertNextValue("two words")
    if name.endswith(".vtk"):
        data.GetFieldData().AddArray(note)
        writer.SetFileType(2 if binary else 1)
    for key, value in settings.items():
        getattr(writer, "Set" + key)(value)
    writer.SetFileName(name)
    writer.SetInputData(data)
    writer.Write()


def image():
    data = model.vtkImageData()
    data.SetExtent(2, 6, -1, 1, 0, 2)
    data.SetSpacing(0.25, 0.5, 0.5)
    data.SetOrigin(-0.5, 0.5, 0)
    return data


def rectilinear():
    data = model.vtkRectilinearGrid()
    data.SetDimensions(4, 3, 1)
    for axis, values in zip("XYZ", ([0, 0.125, 0.5, 1], [0, 0.75, 1], [0.0])):
        getattr(data, f"Set{axis}Coordinates")(numpy_to_vtk(np.array(values), deep=True))
    return data


def cells(kind, order=1, blocks=(2, 2, 2)):
    source = vtkCellTypeSource()
    source.SetCellType(kind)
    source.SetCellOrder(order)
    source.SetOutputPrecision(1)
    source.SetBlocksDimensions(*blocks)
    source.Update()
    grid = source.GetOutput()
    for i in range(grid.GetNumberOfPoints()):
        grid.GetPoints().SetPoint(i, np.array(grid.GetPoint(i)) / blocks)
    return grid


def grid_of(points):
    grid = model.vtkUnstructuredGrid()
    grid.SetPoints(vtkPoints())
    grid.GetPoints().SetData(numpy_to_vtk(np.array(points, dtype=float), deep=True))
    return grid


def polyhedra():
    """Two prisms on a concave and a convex pentagon, with faces that turn either way."""
    plan = [(0, 0), (0.5, 0), (0.25, 0.5), (0.5, 1), (0, 1), (1, 0), (1, 1)]
    grid = grid_of([(x, y, z) for z in (0, 1) for x, y in plan])
    for ring in ([0, 1, 2, 3, 4], [1, 5, 6, 3, 2]):
        faces = [ring, [i + 7 for i in ring]] + [[a, b, b + 7, a + 7] for a, b in zip(ring, ring[1:] + ring[:1])]
        stream = vtkIdList()
        for number in [len(faces)] + [n for face in faces for n in [len(face)] + face]:
            stream.InsertNextId(number)
        grid.InsertNextCell(42, stream)
    return grid


def polygons():
    grid = grid_of([(0, 0, 0), (1, 0, 0), (1, 0.125, 0), (0.125, 0.125, 0), (0.125, 1, 0), (0, 1, 0), (1, 1, 0)])
    grid.InsertNextCell(3, 2, [0, 1])
    grid.InsertNextCell(7, 6, [0, 1, 2, 3, 4, 5])
    grid.InsertNextCell(7, 4, [3, 2, 6, 4])
    return grid


def write_vtk():
    structured = filtered(vtkImageDataToPointSet(), image())
    surface = filtered(vtkGeometryFilter(), polygons())
    strips = filtered(vtkStripper(), filtered(vtkTriangleFilter(), filtered(vtkGeometryFilter(), cells(9))))
    for name, kind, data in (
        ("image.vti", "ImageData", image()),
        ("rectilinear.vtr", "RectilinearGrid", rectilinear()),
        ("structured.vts", "StructuredGrid", structured),
        ("polygons.vtp", "PolyData", surface),
        ("strips.vtp", "PolyData", strips),
        ("polyhedra.vtu", "UnstructuredGrid", polyhedra()),
    ):
        save(getattr(xml, f"vtkXML{kind}Writer")(), name, data)
        stem, ending = name.split(".")
        if kind != "UnstructuredGrid" and stem != "strips":
            save(getattr(parallel, f"vtkXMLP{kind}Writer")(), f"{stem}.p{ending}", data, NumberOfPieces=1)
        save(legacy.vtkDataSetWriter(), f"{stem}_51.vtk", data, binary=stem < "q")
        save(legacy.vtkDataSetWriter(), f"{stem}_42.vtk", data, binary=stem > "q", FileVersion=42)
    for kind, shape in ((69, "Triangle"), (70, "Quadrilateral"), (71, "Tetra"), (72, "Hexahedron"), (73, "Wedge")):
        save(xml.vtkXMLUnstructuredGridWriter(), f"order3_{shape}.vtu", cells(kind, 3, (2, 1, 1)))
        order = 5
        count = {69: 21, 70: 36, 71: 56, 72: 216, 73: 126}[kind]
        cell = getattr(model, "vtkLagrange" + shape)()
        cell.GetPointIds().SetNumberOfIds(count)
        cell.GetPoints().SetNumberOfPoints(count)
        if kind in (70, 72, 73):
            cell.SetOrder(*[order] * (2 if kind == 70 else 3), *([count] if kind == 73 else []))
        cell.Initialize()
        grid = grid_of(lattice_of(cell, kind, count, order))
        grid.InsertNextCell(kind, count, list(range(count)))
        save(xml.vtkXMLUnstructuredGridWriter(), f"cell5_{shape}.vtu", grid)


def lattice_of(cell, kind, count, order):
    points = np.zeros((count, 3))
    if kind in (69, 71):
        for index in range(count):
            steps = [0] * (3 if kind == 69 else 4)
            cell.ToBarycentricIndex(index, steps)
            points[index, :len(steps) - 1] = steps[:-1]
    else:
        for i, j, k in np.ndindex(order + 1, order + 1, 1 if kind == 70 else order + 1):
            if kind != 73 or i + j <= order:
                points[cell.PointIndexFromIJK(i, j, k)] = i, j, k
    return points / order


def write_gmsh():
    square = "Point(1) = {0, 0, 0, 9}; Extrude {1, 0, 0} {Point{1}; Layers{1};} Extrude {0, 1, 0} {Line{1}; Layers{1}; %s}"
    cube = square + ' Extrude {0, 0, 1} {Surface{5}; Layers{1}; %s} Physical Volume(1) = {1}; Physical Surface("low") = {5};'
    flat = square + ' Physical Surface(1) = {5}; Physical Line("low") = {1};'
    pyramids = ('SetFactory("OpenCASCADE"); Box(1) = {0, 0, 0, 1, 1, 1}; Transfinite Curve{:} = 2; Transfinite Surface{5};'
                ' Recombine Surface{5}; Physical Volume(1) = {1}; Physical Surface("low") = {5};')
    join = "Recombine;"
    for name, script in (("triangles", flat % ""), ("quads", flat % join), ("tets", cube % ("", "")),
                         ("prisms", cube % ("", join)), ("hexes", cube % (join, join)), ("pyramids", pyramids)):
        pathlib.Path("mesh.geo").write_text(script + "\n")
        for order in (3, 5):
            subprocess.run(["gmsh", "-v", "0", "-3", "-bin", "-order", str(order), "mesh.geo", "-o", f"order{order}_{name}.msh"], check=True)
    os.remove("mesh.geo")


def write_xdmf():
    mesh = dolfinx.mesh.create_unit_cube(MPI.COMM_SELF, 2, 2, 2, dolfinx.mesh.CellType.hexahedron)
    low = dolfinx.mesh.locate_entities_boundary(mesh, 2, lambda x: x[2] == 0)
    phi = dolfinx.fem.Function(dolfinx.fem.FunctionSpace(mesh, ("Lagrange", 1)), name="phi")
    with dolfinx.io.XDMFFile(MPI.COMM_SELF, "series_fenicsx.xdmf", "w") as file:
        file.write_mesh(mesh)
        mesh.topology.create_connectivity(2, 3)
        file.write_meshtags(dolfinx.mesh.meshtags(mesh, 2, np.sort(low), np.full(len(low), 7, dtype=np.int32)))
        for time in (0.5, 1.5):
            phi.interpolate(lambda x: SLOPE @ x + time)
            file.write_function(phi, time)
    points = np.array([(0, 0, 0), (0.5, 0, 0), (1, 0, 0), (0, 1, 0), (0.5, 1, 0), (1, 1, 0)], dtype=float)
    blocks = [("line", [[0, 1]]), ("quad", [[0, 1, 4, 3]]), ("triangle", [[1, 2, 5], [1, 5, 4]])]
    for form in ("XML", "HDF", "Binary"):
        meshio.xdmf.write(f"meshio_{form}.xdmf", meshio.Mesh(points, blocks, {"phi": points @ SLOPE}), data_format=form)
    with meshio.xdmf.TimeSeriesWriter("series_meshio.xdmf") as series:
        series.write_points_cells(points, blocks[1:])
        for time in (0.5, 1.5):
            series.write_data(time, {"phi": points @ SLOPE + time})


def write_exodus(name, form):
    """A HEX27, whose centre comes before its faces."""
    corners = np.array([(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)], dtype=float)
    words = "0 1 2 3 4 5 6 7 01 12 23 30 04 15 26 37 45 56 67 74 06 02 46 07 16 05 27".split()
    points = np.array([corners[[int(digit) for digit in word]].mean(axis=0) for word in words])
    with netCDF4.Dataset(name, "w", format=form) as file:
        for dimension, length in dict(num_nodes=27, time_step=None, one=1, len_name=33, num_nod_var=4).items():
            file.createDimension(dimension, length)

        def put(variable, kind, dimensions, values):
            array = file.createVariable(variable, kind, dimensions)
            array[:] = netCDF4.stringtochar(np.array(values, "S33")) if kind == "S1" else values
            return array

        for axis in range(3):
            put("coord" + "xyz"[axis], "f8", ["num_nodes"], points[:, axis])
        put("connect1", "i4", ["one", "num_nodes"], [np.arange(1, 28)]).elem_type = "HEX27"
        for variable, value in dict(eb_prop1=1, ss_prop1=7, elem_ss1=1, side_ss1=5).items():
            put(variable, "i4", ["one"], [value])
        put("ss_names", "S1", ["one", "len_name"], ["low"])
        put("time_whole", "f8", ["time_step"], [0.5, 1.5])
        put("name_nod_var", "S1", ["num_nod_var", "len_name"], ["phi", "vel_x", "vel_y", "vel_z"])
        for number, values in enumerate([points @ SLOPE, *points.T], 1):
            put(f"vals_nod_var{number}", "f8", ["time_step", "num_nodes"], [values + 0.5, values + 1.5])


write_vtk()
write_gmsh()
write_xdmf()
for form in ("NETCDF3_CLASSIC", "NETCDF3_64BIT_OFFSET", "NETCDF3_64BIT_DATA", "NETCDF4"):
    write_exodus(f"series_{form.lower()}.e", form)
