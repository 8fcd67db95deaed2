#!/usr/bin/python3
"""The time of a step on 256^2 cells from Python, over that from Java in the same process. Needs the package meniscus."""
import statistics
import time

import jpype
import numpy as np

import meniscus

N, STEPS, ROUNDS = 256, 20, 8

points = np.array([(i / N, j / N) for j in range(N + 1) for i in range(N + 1)])
cells = np.array([i + j * (N + 1) + np.array([0, 1, N + 2, N + 1]) for j in range(N) for i in range(N)])
velocity = (points[:, ::-1] - 0.5) * (-1, 1)
with meniscus.Coupling(points, cells, 0.15 - np.hypot(*(points - (0.5, 0.7)).T)) as coupling:
    # Java's own call, with an array that is there already.
    in_java, java_velocity = coupling._java, jpype.JArray(jpype.JDouble)(velocity.ravel())
    ratios = []
    for _ in range(ROUNDS):
        seconds = np.zeros(2)
        for _ in range(STEPS):
            times = [time.perf_counter()]
            in_java.tryStep(0.5 / N, java_velocity)
            times.append(time.perf_counter())
            coupling.accept(coupling.try_step(0.5 / N, velocity))
            seconds += np.diff(times + [time.perf_counter()])
        ratios.append(seconds[1] / seconds[0])
    print(f"{1e3 * seconds[0] / STEPS:.1f} ms a step from Java; from Python {statistics.median(ratios[2:]):.3f} times that")
