"""From meshio's cells to the flat lists, in Gmsh's order, that the engine takes."""
from dataclasses import dataclass
from typing import Any, Mapping, Optional

import numpy as np

from ._arrays import Floats, Integers, floats, node_numbers
from ._errors import InputError

_NODES = {
    2: {"triangle": 3, "quad": 4, "triangle6": 6, "quad9": 9},
    3: {"tetra": 4, "pyramid": 5, "wedge": 6, "hexahedron": 8, "tetra10": 10, "pyramid14": 14, "wedge18": 18, "hexahedron27": 27},
}
_GMSH_ORDER = {
    10: [*range(8), 9, 8],
    18: [*range(7), 8, 12, 7, 13, 14, 9, 11, 10, 15, 17, 16],
    27: [*range(9), 11, 16, 9, 17, 10, 18, 19, 12, 15, 13, 14, 24, 22, 20, 21, 23, 25, 26],
}


@dataclass(frozen=True)
class Lists:
    """The nodes of each cell or side in turn, and how many each has."""

    nodes: Integers
    sizes: Integers

    @staticmethod
    def of(blocks: list[Integers]) -> "Lists":
        none = [np.empty(0, np.int32)]
        return Lists(np.concatenate(none + [block.ravel() for block in blocks]),
                     np.concatenate(none + [np.full(len(block), block.shape[1], np.int32) for block in blocks]))


@dataclass(frozen=True)
class Mesh:
    dimension: int
    coordinates: Floats
    cells: Lists


def _dimension(kind: str) -> int:
    return 0 if kind == "vertex" else 1 if kind.startswith("line") else 2 if kind.startswith(("triangle", "quad", "polygon")) else 3


def blocks(cells: Any) -> list[tuple[Optional[str], Any]]:
    """Returns the type, if it is given, and the rows of each block."""
    if isinstance(cells, Mapping):
        return list(cells.items())
    if not isinstance(cells, (list, tuple)):
        return [(None, cells)]
    if all(isinstance(getattr(block, "type", None), str) for block in cells):
        return [(block.type, block.data) for block in cells]
    if all(isinstance(block, (list, tuple)) and block and isinstance(block[0], str) for block in cells):
        return [(kind, rows) for kind, rows in cells]
    if all(np.ndim(block) == 2 for block in cells):
        return [(None, block) for block in cells]
    if all(np.ndim(row) == 1 for row in cells) and len({len(row) for row in cells}) > 1:
        return [(None, [row]) for row in cells]
    return [(None, cells)]


def mesh_of(points: Any, cells: Any) -> Mesh:
    coordinates = floats("points", points, None, (2, 3))
    given = [(kind, node_numbers("cells", rows, len(coordinates))) for kind, rows in blocks(cells)]
    if not any(len(rows) for _, rows in given):
        raise InputError("cells is empty")
    is_flat = coordinates.shape[1] == 2 or np.ptp(coordinates[:, 2]) <= 1e-12 * np.ptp(coordinates, axis=0).max()
    dimensions = [_dimension(kind) if kind else 2 if is_flat or rows.shape[1] in (3, 9) else 3 for kind, rows in given]
    dimension = max(2, *dimensions)
    kept = []
    for (kind, rows), own in zip(given, dimensions):
        if own == dimension:
            if kind and _NODES[dimension].get(kind) != rows.shape[1]:
                raise InputError(f"cells of the type {kind} with {rows.shape[1]} nodes are not taken; the types are {', '.join(_NODES[dimension])}")
            kept.append(rows[:, _GMSH_ORDER.get(rows.shape[1], slice(None))])
    return Mesh(dimension, np.ascontiguousarray(coordinates[:, :2]) if is_flat else coordinates, Lists.of(kept))


def named_sides(mesh: Any, dimension: int) -> dict[str, list[Any]]:
    """Returns the blocks of sides in each cell set and Gmsh group of a meshio mesh."""
    chosen = {name: rows for name, rows in mesh.cell_sets.items() if not name.startswith("gmsh:")}
    groups = mesh.cell_data.get("gmsh:physical", [])
    names = {int(numbers[0]): name for name, numbers in mesh.field_data.items() if np.shape(numbers) == (2,) and numbers[1] == dimension - 1}
    for tag in np.unique(np.concatenate([[0], *groups])).astype(int):
        chosen.setdefault(names.get(tag, str(tag)), [np.flatnonzero(tags == tag) for tags in groups])
    named = {name: [block.data[own] for block, own in zip(mesh.cells, rows) if own is not None and len(own) and _dimension(block.type) == dimension - 1]
             for name, rows in chosen.items()}
    return {name: sides for name, sides in named.items() if sides}
