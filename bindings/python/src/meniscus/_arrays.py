"""Checks of the caller's arrays, in NumPy's terms."""
from typing import Optional

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InputError

Floats = NDArray[np.float64]
Integers = NDArray[np.int32]


def floats(name: str, given: ArrayLike, rows: Optional[int], columns: tuple[int, ...]) -> Floats:
    """Returns finite numbers in so many rows, and in one of some numbers of columns, or in none."""
    try:
        if np.iscomplexobj(given) or np.ma.is_masked(given):
            raise TypeError("it is complex, or has masked values")
        values = np.asarray(given, dtype=np.float64)
    except (TypeError, ValueError) as failure:
        raise InputError(f"{name} must be an array of real numbers: {failure}") from None
    if values.ndim != 1 + bool(columns) or rows not in (None, len(values)) or (columns and values.shape[1] not in columns):
        wanted = f"({'n' if rows is None else rows},{f' {columns[0]}' if columns else ''})"
        raise InputError(f"{name} must have the shape {wanted}, but has {values.shape}")
    if not np.isfinite(values).all():
        place = np.argwhere(~np.isfinite(values))[0]
        raise InputError(f"{name}{place.tolist()} is {values[tuple(place)]}, but must be finite")
    return np.ascontiguousarray(values)


def node_numbers(name: str, given: ArrayLike, nodes: int) -> Integers:
    """Returns a row of nodes for each cell or side."""
    numbers = np.asarray(given)
    if numbers.ndim != 2 or numbers.dtype.kind not in "iu":
        raise InputError(f"{name} must be a two-dimensional array of integers, but has the shape {numbers.shape} and the type {numbers.dtype}")
    wrong = np.argwhere((numbers < 0) | (numbers >= nodes))
    if len(wrong):
        raise InputError(f"{name}{wrong[0].tolist()} is {numbers[tuple(wrong[0])]}, but the points count from 0 to {nodes - 1}")
    return np.ascontiguousarray(numbers, dtype=np.int32)
