"""What a host gives."""
import warnings
from typing import Any, Mapping, Optional, Union

import jpype
import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Floats, floats, node_numbers
from ._errors import InputError, MeniscusWarning
from ._jvm import array, java
from ._mesh import Lists, blocks, mesh_of, named_sides
from ._peers import Peers
from ._solution import Points, Solution

Method = Union[str, Mapping[str, Any]]


def _text(value: Any) -> str:
    if isinstance(value, (list, tuple, np.ndarray)):
        return f"[{','.join(map(_text, value))}]"
    return str(value).lower() if isinstance(value, (bool, np.bool_)) else str(value)


def _keys(section: str, method: Method, default: Optional[str] = None) -> dict[str, Any]:
    given = dict(method) if isinstance(method, Mapping) else {"type": method}
    kind = given.pop("type", default)
    return {f"{section}.{key}": value for key, value in ({"type": kind, **given} if kind else given).items()}


class Coupling:
    """A level set that a host moves: try a step as often as needed, then accept one trial. Use it from one thread at a time.

    points: a row for each node; or a meshio mesh, and then `Coupling(mesh, phi)`.
    cells: a row for each cell, in meshio's order; or a list of such blocks, with or without meshio's types.
    phi: at each node, positive inside; with a meshio mesh also the name of its point data.
    space, convection, reinitialize, redistance, volume: a name, or a section of a case file as a dictionary.
    width: of half the smooth step, in elements.
    boundary: the type of all sides, "open" or "wall"; or a type by name, with "type" for the rest.
    sides: the corners of some sides, by name. A meshio mesh brings its groups.
    state: what `save` returned, to go on from there.
    comm, numbers: of a parallel host, its mpi4py communicator, and the number of each node in the whole mesh. Each rank gives its own cells.
    """

    def __init__(self, points: Any = None, cells: Any = None, phi: Union[ArrayLike, str, None] = None, *, mesh: Any = None,
                 space: Method = "lagrange", convection: Method = "supg", reinitialize: Method = "closest-point",
                 redistance: Method = "projected-inverse-scaling", volume: Method = "smoothed", width: float = 1.0, time: float = 0.0,
                 threads: int = 1, boundary: Union[str, Mapping[str, str]] = "open", sides: Optional[Mapping[str, Any]] = None,
                 state: Optional[bytes] = None, comm: Any = None, numbers: Optional[ArrayLike] = None) -> None:
        if (comm is None) != (numbers is None):
            raise TypeError("a parallel host must give both comm and numbers")
        whole = points if hasattr(points, "point_data") else mesh
        if whole is not None:
            points, cells, phi = whole.points, whole.cells, cells if phi is None else phi
            if isinstance(phi, str) and phi not in whole.point_data:
                raise InputError(f"the mesh has no point data {phi!r}, only {list(whole.point_data)}")
            phi = whole.point_data[phi] if isinstance(phi, str) else phi
        if cells is None or (phi is None and state is None):
            raise TypeError("Coupling needs points, cells and phi, or a meshio mesh and phi")
        mesh = mesh_of(points, cells)
        self._nodes, self._components = mesh.coordinates.shape
        self._dimension = mesh.dimension
        values = np.zeros(self._nodes) if phi is None else floats("phi", phi, self._nodes, ())
        types = dict(boundary) if isinstance(boundary, Mapping) else {"type": boundary}
        named = {**(named_sides(whole, mesh.dimension) if whole is not None else {}), **(sides or {})}
        keys = {**_keys("space", space), **_keys("convection", convection), **_keys("reinitialize", reinitialize or "none", "closest-point"),
                **_keys("redistance", redistance), **_keys("volume", volume or "none")}
        keys.update({"heaviside.width": width, "time.start": time, "threads": threads})
        keys.update({"boundary.type" if name == "type" else f"boundary.{name}.type": kind for name, kind in types.items()})
        with java():
            self._draft = jpype.JClass("org.meniscus.host.internal.flat.Draft")(
                mesh.dimension, self._components, array(mesh.coordinates), array(mesh.cells.nodes, "JInt"), array(mesh.cells.sizes, "JInt"),
                array(values))
            for name, given in named.items():
                lists = Lists.of([node_numbers(f"sides[{name!r}]", rows, self._nodes) for _, rows in blocks(given)])
                self._draft.nameBoundary(name, array(lists.nodes, "JInt"), array(lists.sizes, "JInt"))
            for key, value in keys.items():
                self._draft.set(key, _text(value))
            self._peers = None if comm is None else Peers(comm)
            if self._peers and numbers is not None:
                self._draft.distribute(self._peers.proxy(), array(node_numbers("numbers", np.reshape(numbers, (-1, 1)), 2**31 - 1), "JInt"))
            setup = self._draft.setup()
            self._java = setup.start() if state is None else setup.restore(array(np.frombuffer(state, np.int8), "JByte"))
            self._warn()

    @property
    def accepted(self) -> Solution:
        """The solution from which steps start: the first one, or the trial that was accepted last."""
        with java():
            return Solution(self._java.accepted(), self._dimension, self._components)

    def locate(self, points: ArrayLike) -> Points:
        """Finds points in the mesh or on its boundary, once for all steps. In 2D a third column is ignored."""
        coordinates = floats("points", points, None, (self._components, 3))
        with java():
            return Points(self._java.locate(array(np.ascontiguousarray(coordinates[:, :self._components]))), len(coordinates))

    def try_step(self, dt: float, velocity: ArrayLike, inflow: Optional[ArrayLike] = None) -> Solution:
        """Takes a step from the accepted solution. Whether it succeeds, fails or is interrupted, it changes no later result.

        velocity: at each node, halfway through the step.
        inflow: phi at each node, which counts where the flow enters; by default the initial phi.
        """
        arrays = [self._velocity(velocity)] + ([] if inflow is None else [floats("inflow", inflow, self._nodes, ())])
        with java():
            trial = Solution(self._java.tryStep(float(dt), *map(array, arrays)), self._dimension, self._components)
            self._warn()
            return trial

    def _velocity(self, given: ArrayLike) -> Floats:
        velocity = floats("velocity", given, self._nodes, (self._components, 3))
        if velocity[:, self._components:].any():
            raise InputError("the mesh is flat, so the velocity's third column must be 0")
        return np.ascontiguousarray(velocity[:, :self._components])

    def accept(self, trial: Solution) -> None:
        """Makes a trial of the next step the accepted solution. It need not be the latest."""
        if not isinstance(trial, Solution):
            raise InputError(f"the trial must be what try_step returned, not a {type(trial).__name__}")
        with java():
            self._java.accept(trial._java)

    def save(self) -> bytes:
        """Returns the accepted solution, with all that later steps depend on."""
        with java():
            return bytes(memoryview(self._java.save()))

    def close(self) -> None:
        """Ends the threads."""
        with java():
            self._java.close()
        if self._peers:
            self._peers.free()

    def __enter__(self) -> "Coupling":
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def _warn(self) -> None:
        while text := str(self._draft.takeWarning()):
            warnings.warn(text, MeniscusWarning, stacklevel=3)
