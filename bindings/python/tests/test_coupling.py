import subprocess
import sys
import textwrap

import meshio
import numpy as np
import pytest

import meniscus

CUBE = np.array([(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0), (0, 0, 1), (1, 0, 1), (1, 1, 1), (0, 1, 1)], float)


def square(n):
    points = np.array([(i / n, j / n) for j in range(n + 1) for i in range(n + 1)])
    return points, np.array([i + j * (n + 1) + np.array([0, 1, n + 2, n + 1]) for j in range(n) for i in range(n)])


POINTS, QUADS = square(24)
DISC = 0.09 - ((POINTS - 0.5) ** 2).sum(1)
STILL = np.zeros_like(POINTS)


def test_a_plane_moves_exactly_on_mixed_cells():
    cells = [QUADS[:100], QUADS[100:, :3], QUADS[100:, [0, 2, 3]]]
    normal = np.array([0.6, -0.8])
    with meniscus.Coupling(np.c_[POINTS, np.ones(len(POINTS))], cells, POINTS @ normal, time=2, volume="none", reinitialize="none",
                           convection={"tolerance": 1e-13}) as coupling:
        trial = coupling.try_step(0.01, STILL + (1, 0), POINTS @ normal - 0.003)
        assert trial.time == 2.01
        np.testing.assert_allclose(trial.phi_at_nodes(), POINTS @ normal - 0.006, atol=1e-9)
        np.testing.assert_allclose(trial.normals(coupling.locate(POINTS[:3])), [normal] * 3, atol=1e-7)


def test_phi_becomes_a_distance_by_default():
    with meniscus.Coupling(POINTS, QUADS, DISC) as coupling:
        at, disc = coupling.locate([(0.5, 0.5), (0.9, 0.5)]), coupling.accepted
        np.testing.assert_allclose([disc.phi(at), disc.distance(at)], [(0.3, -0.1)] * 2, atol=1e-3)
        np.testing.assert_allclose(disc.curvature(at), 1 / 0.3, rtol=0.01)
        np.testing.assert_allclose(disc.blend(at, 3, 5), (3, 5))
        np.testing.assert_allclose(np.hypot(*(disc.interface().points - 0.5).T), 0.3, atol=2e-3)


@pytest.mark.parametrize("kind, corners, middles, volume", [
    ("tetra10", [0, 1, 3, 4], "01 12 02 03 13 23", 1 / 6),
    ("wedge18", [0, 1, 3, 4, 5, 7], "01 12 20 34 45 53 03 14 25 0143 1254 2035", 1 / 2),
    ("hexahedron27", range(8), "01 12 23 30 45 56 67 74 04 15 26 37 0374 1265 0154 2376 0123 4567 01234567", 1)])
def test_curved_cells_come_in_meshios_order(kind, corners, middles, volume):
    points = np.r_[CUBE[corners], [CUBE[corners][list(map(int, word))].mean(0) for word in middles.split()]]
    mesh = meshio.Mesh(points, [(kind, [range(len(points))])], point_data={"f": 3 - points[:, 0] ** 2 - points[:, 1] * points[:, 2]})
    with meniscus.Coupling(mesh, "f", space={"degree": 2}, reinitialize="none") as coupling:
        assert coupling.accepted.sharp_volume == pytest.approx(volume)
        assert coupling.accepted.phi(coupling.locate([(0.1, 0.2, 0.3)])) == pytest.approx(2.93)


@pytest.mark.parametrize("floor, left", [("wall", 0.5), ("open", 0.49)])
def test_a_gmsh_group_names_a_boundary(floor, left):
    mesh = meshio.Mesh(POINTS, [("line", QUADS[:24, :2]), ("quad", QUADS)], field_data={"floor": np.array([7, 1])},
                       cell_data={"gmsh:physical": [np.full(24, 7), np.full(len(QUADS), 1)]})
    with meniscus.Coupling(mesh, 0.5 - POINTS[:, 1], boundary={"type": "wall", "floor": floor}) as coupling:
        assert coupling.try_step(1, STILL + (0, -0.01)).volume == pytest.approx(left)


def test_a_restored_coupling_has_the_same_bits():
    turn = (POINTS[:, ::-1] - 0.5) * (-1, 1)
    with meniscus.Coupling(POINTS, QUADS, DISC, space={"degree": 2}) as first:
        first.accept(first.try_step(0.02, turn))
        with meniscus.Coupling(POINTS, QUADS, space={"degree": 2}, state=first.save()) as second:
            np.testing.assert_array_equal(*[coupling.try_step(0.02, turn).phi_at_nodes() for coupling in (first, second)])


def test_errors_and_warnings_are_pythons():
    with pytest.raises(ValueError, match='nearest is "capturing"'):
        meniscus.Coupling(POINTS, QUADS, DISC, convection={"capturng": 1})
    with pytest.raises(ValueError, match=r"cells\[575, 2\] is 625"):
        meniscus.Coupling(POINTS, QUADS + 1, DISC)
    with meniscus.Coupling(POINTS, QUADS, DISC) as coupling:
        with pytest.raises(meniscus.InputError, match=r"shape \(625, 2\), but has \(2, 625\)"):
            coupling.try_step(1, STILL.T)
        with pytest.raises(meniscus.InputError, match=r"velocity\[0, 1\] is nan"):
            coupling.try_step(1, STILL + (0, np.nan))
        with pytest.warns(meniscus.MeniscusWarning, match="cells in a step"):
            coupling.try_step(0.15, STILL + (1, 0))
        assert len(coupling.accepted.phi(coupling.locate(np.empty((0, 2))))) == 0
    with pytest.raises(meniscus.StateError, match="closed"):
        coupling.try_step(1, STILL)


def test_ctrl_c_interrupts_and_the_coupling_goes_on():
    script = """
        import faulthandler, os, signal, threading, jpype, meniscus
        signal.signal(signal.SIGINT, signal.default_int_handler)
        coupling = meniscus.Coupling([(0, 0), (1, 0), (0, 1)], [(0, 1, 2)], [-1, 1, 1], threads=2)
        faulthandler.enable()
        threading.Timer(2, os.kill, (os.getpid(), signal.SIGINT)).start()
        try:
            while True:
                coupling.try_step(1, [(0, 0)] * 3)
        except KeyboardInterrupt:
            print(coupling.try_step(1, [(0, 0)] * 3).time, jpype.JClass("org.meniscus.engine.Catalog").onClassPath().kernels().name())
    """
    done = subprocess.run([sys.executable, "-c", textwrap.dedent(script)], capture_output=True, text=True, timeout=60)
    assert (done.stdout, done.stderr, done.returncode) == ("1.0 simd\n", "", 0)
