"""What a host reads."""
from typing import Any, NamedTuple

import numpy as np

from ._arrays import Floats, Integers
from ._errors import InputError
from ._jvm import java


class Points:
    """Points that `Coupling.locate` has found. They serve every solution of that coupling."""

    def __init__(self, located: Any, count: int) -> None:
        self._java = located
        self._count = count

    def __len__(self) -> int:
        return self._count


class Interface(NamedTuple):
    """Segments with the inside on their left, or triangles whose normals point outwards."""

    points: Floats
    cells: Integers


class Solution:
    """The level set at one time, accepted or on trial. It never changes, and can be read until its coupling is closed."""

    def __init__(self, solution: Any, dimension: int, components: int) -> None:
        self._java = solution
        self._dimension = dimension
        self._components = components

    @property
    def time(self) -> float:
        with java():
            return float(self._java.time())

    @property
    def volume(self) -> float:
        """The integral of H."""
        with java():
            return float(self._java.volume())

    @property
    def sharp_volume(self) -> float:
        """The measure of phi > 0."""
        with java():
            return float(self._java.sharpVolume())

    def phi_at_nodes(self) -> Floats:
        with java():
            return np.array(self._java.phiAtNodes(), dtype=np.float64)

    def phi(self, at: Points) -> Floats:
        """Positive inside."""
        return self._scalars("phi", at)

    def phi_hat(self, at: Points) -> Floats:
        """The distance to the interface, in elements."""
        return self._scalars("phiHat", at)

    def heaviside(self, at: Points) -> Floats:
        """H, which is 1 inside and 0 outside."""
        return self._scalars("heaviside", at)

    def heaviside_derivative(self, at: Points) -> Floats:
        """The derivative of H by phi_hat."""
        return self._scalars("heavisideDerivative", at)

    def heaviside_gradient(self, at: Points) -> Floats:
        return self._vectors("heavisideGradient", at)

    def surface_delta(self, at: Points) -> Floats:
        """A weight with which an integral over the domain approximates one over the interface."""
        return self._scalars("surfaceDelta", at)

    def blend(self, at: Points, inside: float, outside: float) -> Floats:
        """H * inside + (1 - H) * outside."""
        return self._scalars("blend", at, float(inside), float(outside))

    def normals(self, at: Points) -> Floats:
        """The direction of phi's gradient, which points inwards."""
        return self._vectors("normals", at)

    def distance(self, at: Points) -> Floats:
        """To the interface, in units of length, positive inside."""
        return self._scalars("distance", at)

    def curvature(self, at: Points) -> Floats:
        """The sum of the principal curvatures at the closest point of the interface, positive for a ball."""
        return self._scalars("curvature", at)

    def closest_points(self, at: Points) -> Floats:
        return self._vectors("closestPoints", at)

    def interface(self) -> Interface:
        """The zero set of phi, as a mesh."""
        with java():
            mesh = self._java.interfaceMesh()
            return Interface(np.array(mesh.coordinates(), dtype=np.float64).reshape(-1, self._components),
                             np.array(mesh.cells(), dtype=np.int32).reshape(-1, self._dimension))

    def _scalars(self, method: str, at: Points, *more: float) -> Floats:
        if not isinstance(at, Points):
            raise InputError(f"the points must be what Coupling.locate returned, not a {type(at).__name__}")
        with java():
            return np.array(getattr(self._java, method)(at._java, *more), dtype=np.float64)

    def _vectors(self, method: str, at: Points) -> Floats:
        return self._scalars(method, at).reshape(-1, self._components)
