"""Turns a disc by a quarter, with a break halfway: python3 -m meniscus.example

Prints the area, the curvature at a point, and the number of the interface's segments.
"""
import numpy as np

import meniscus


def main(n: int = 32) -> None:
    points = np.array([(i / n, j / n) for j in range(n + 1) for i in range(n + 1)])
    cells = np.array([i + j * (n + 1) + np.array([0, 1, n + 2, n + 1]) for j in range(n) for i in range(n)])
    x, y = points.T
    phi = 0.0625 - (x - 0.5) ** 2 - (y - 0.625) ** 2
    velocity = np.c_[0.5 - y, x - 0.5]

    state = None
    for _ in range(2):
        with meniscus.Coupling(points, cells, phi, sides={"floor": cells[:n, :2]}, boundary={"floor": "open"}, state=state) as coupling:
            for _ in range(25):
                coupling.accept(coupling.try_step(1 / 32, velocity))
            state = coupling.save()
            end = coupling.accepted
            figures = end.sharp_volume, end.curvature(coupling.locate([(0.375, 0.75)]))[0], len(end.interface().cells)
    print(*figures)


if __name__ == "__main__":
    main()
