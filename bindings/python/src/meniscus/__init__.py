"""A level set that a flow solver moves. Arrays are NumPy's, with a row for each point.

    with meniscus.Coupling(points, cells, phi) as coupling:
        at = coupling.locate(quadrature_points)
        trial = coupling.try_step(dt, velocity)
        trial.heaviside(at), trial.curvature(at)
        coupling.accept(trial)
"""
from ._coupling import Coupling
from ._errors import InputError, MeniscusWarning, RunError, StateError
from ._solution import Interface, Points, Solution

__all__ = ["Coupling", "InputError", "Interface", "MeniscusWarning", "Points", "RunError", "Solution", "StateError"]
