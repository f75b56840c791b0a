"""The benchmark piles in OpenSeesPy and openpile, timed beside pilelib in one process.

bench_solvers.py runs this in an environment of its own. Each function builds its model and
returns the head displacement (m) at each of the 20 loads.
"""

import contextlib
import io
import time

import cases
import numpy as np
import openseespy.opensees as ops
from openpile import construct, soilmodels
from openpile.winkler import winkler

D, WALL, E = 0.6096, 0.0127, 210e6
AREA = np.pi * WALL * (D - WALL)
INERTIA = np.pi * (D**4 - (D - 2 * WALL) ** 4) / 64
CLAY = np.array([[0.1, 0.3, 1, 3, 8, 1e3], [0.23, 0.33, 0.5, 0.72, 1, 1]])
SHAFT = np.array(
    [[0.0016, 0.0031, 0.0057, 0.008, 0.01, 0.02, 9], [0.3, 0.5, 0.75, 0.9, 1, 0.9, 0.9]]
)
TIP = np.array([[0.002, 0.013, 0.042, 0.073, 0.1, 9], [0.25, 0.5, 0.75, 0.9, 1, 1]])
TANH = np.append(3 * np.linspace(0.05, 1, 28) ** 1.5, [4, 1e4])


def tables(case, z):
    """Displacements, and resistance per metre of pile, with a row for each depth."""
    z = z[:, None]
    su = 20 + 1.5 * z
    if case == "clay":
        pu = np.minimum((3 * su + 8 * z) * D + 0.5 * su * z, 9 * su * D)
        return CLAY[0] * 0.025 * D + 0 * z, CLAY[1] * pu
    if case == "sand":
        pu = np.minimum(2.97 * z + 3.42 * D, 53.8 * D) * 10 * z
        limit = np.maximum(3 - 0.8 * z / D, 0.9) * pu
        return TANH * limit / (22_000 * z), np.tanh(TANH) * limit
    psi = su / (8 * z)
    alpha = np.minimum(0.5 * psi ** np.where(psi <= 1, -0.5, -0.25), 1)
    return SHAFT[0] * D + 0 * z, SHAFT[1] * alpha * su * np.pi * D


def opensees(case, element):
    axial = case == "axial"
    length = 30 if axial else 28.7
    n = round(length / element)
    z, h = np.linspace(0, length, n + 1), length / n
    ops.wipe()
    ops.model("basic", "-ndm", 1 if axial else 2, "-ndf", 1 if axial else 3)

    def spring(tag, node, u, force):
        u, force = (np.concatenate([-v[::-1], [0], v]).tolist() for v in (u, force))
        ops.uniaxialMaterial("ElasticMultiLinear", tag, "-strain", *u, "-stress", *force)
        ops.element("zeroLength", tag, 1000 + node, node, "-mat", tag, "-dir", 1)

    # The two end springs stand for half an element, and are sampled at its middle.
    moves, forces = tables(case, z.clip(h / 4, length - h / 4))
    for i, depth in enumerate(z.tolist(), 1):
        place = (depth,) if axial else (0.0, -depth)
        ops.node(i, *place)
        ops.node(1000 + i, *place)
        ops.fix(1000 + i, *[1] * (1 if axial else 3))
        spring(1000 + i, i, moves[i - 1], forces[i - 1] * (h if 1 < i <= n else h / 2))
    if axial:
        spring(3000, n + 1, TIP[0] * D, TIP[1] * 9 * 65 * np.pi * D**2 / 4)
        ops.uniaxialMaterial("Elastic", 1, E)
    else:
        ops.fix(n + 1, 0, 1, 0)
        ops.geomTransf("Linear", 1)
    for i in range(1, n + 1):
        if axial:
            ops.element("Truss", i, i, i + 1, AREA, 1)
        else:
            ops.element("elasticBeamColumn", i, i, i + 1, AREA, E, INERTIA, 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(1, cases.LOADS[case][0], *[0.0] * (0 if axial else 2))
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("RelativeNormDispIncr", 1e-3, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    head = []
    for _ in range(20):
        assert ops.analyze(1) == 0
        head.append(ops.nodeDisp(1, 1))
    return np.array(head)


def openpile(case, element):
    axial = case == "axial"
    length = 30 if axial else 28.7
    if axial:
        laws = {"axial_model": soilmodels.API_clay_axial(Su=[20, 65], plugging="both")}
    elif case == "clay":
        laws = {"lateral_model": soilmodels.API_clay(Su=[20, 65], eps50=0.01)}
    else:
        laws = {"lateral_model": soilmodels.API_sand(phi=35, initial_subgrade_modulus=22_000)}
    weight = 20 if case == "sand" else 18  # its water weighs 10 kN/m³
    layer = construct.Layer(name="", top=0, bottom=-30, weight=weight, **laws)
    model = construct.Model(
        name="",
        pile=construct.Pile.create_tubular("", 0, -length, D, WALL),
        soil=construct.SoilProfile(name="", top_elevation=0, water_line=0, layers=[layer]),
        element_type="EulerBernoulli",
        coarseness=element,
    )
    model.set_support(elevation=-length, **({"Ty": True, "Rx": True} if axial else {"Tz": True}))
    head = []
    for load in cases.LOADS[case]:
        model.set_pointload(elevation=0, **({"Pz": -load} if axial else {"Py": load}))
        with contextlib.redirect_stdout(io.StringIO()):
            result = winkler(model)
        head.append(abs((result.settlement if axial else result.deflection).iloc[0, 1]))
    return np.array(head)


def ours(case, element):
    return cases.solve(case, element).head_displacement


def error(case, head):
    return np.abs(head[cases.STEPS] * 1000 / cases.HEAD_MM[case] - 1).max()


def seconds(solver, case, element):
    start = time.perf_counter()
    solver(case, element)
    return time.perf_counter() - start


def compare(case):
    sizes = [2, 1.5, 1, 0.75, 0.5, 0.4, 0.3, 0.25, 0.2, 0.15, 0.1, 0.05]
    errors = {size: error(case, opensees(case, size)) for size in sizes}

    def coarsest(tolerance):
        """The coarsest mesh from which every finer one is within the tolerance."""
        return next(
            (a for a in sizes if all(errors[b] <= tolerance for b in sizes if b <= a)), 0.05
        )

    runs = [
        ("pilelib, default", ours, None),
        ("OpenSeesPy, to 0.1%", opensees, coarsest(1e-3)),
        ("OpenSeesPy, to 0.5%", opensees, coarsest(5e-3)),
        ("OpenSeesPy", opensees, 0.25),
    ]
    best = list(np.min([[seconds(f, case, h) for _, f, h in runs] for _ in range(50)], axis=0))
    runs.append(("openpile", openpile, 0.5))
    wrong = [error(case, f(case, h)) for _, f, h in runs]  # also lets openpile compile
    best.append(seconds(openpile, case, 0.5))
    for (name, _, size), taken, off in zip(runs, best, wrong, strict=True):
        mesh = f"{size} m" if size else ""
        print(
            f"{case:6} {name:22} {mesh:7} error {off:6.2%} {1000 * taken:9.1f} ms "
            f"{taken / best[0]:8.1f} times"
        )


if __name__ == "__main__":
    for name in ("clay", "sand", "axial"):
        compare(name)
