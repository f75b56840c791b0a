"""Six piles under a rigid cap, in OpenSeesPy and in pilelib. bench_design.py runs this.

They are the benchmark pipes in the benchmark clay. OpenSeesPy's springs come from the tables in
peers.py, which share no code with pilelib. What it prints is the reference in tests/group.
"""

import timeit

import cases
import numpy as np
import openseespy.opensees as ops
from peers import AREA, INERTIA, TIP, D, E, tables

from pilelib import group

ROWS, FACTORS, EACH = (3 * D, 0, -3 * D), (0.8, 0.4, 0.3), 2  # front first; two piles in a row
LENGTH, CAP = 30, 1


def spring(tag, node, direction, u, force):
    u, force = np.concatenate([-u[::-1], [0], u]), np.concatenate([-force[::-1], [0], force])
    ops.uniaxialMaterial("ElasticMultiLinear", tag, "-strain", *u, "-stress", *force)
    ops.element("zeroLength", tag, node + 5000, node, "-mat", tag, "-dir", direction)


def pile(first, x, factor, z, head):
    """One pile stands for its whole row. y is upward."""
    h = z[1]
    at, share = z.clip(h / 4, LENGTH - h / 4), EACH * h * np.r_[0.5, np.ones(len(z) - 2), 0.5]
    (y, p), (u, t) = tables("clay", at), tables("axial", at)
    for i, depth in enumerate(z.tolist()):
        ops.node(first + i, x, -depth)
        ops.node(first + i + 5000, x, -depth)
        ops.fix(first + i + 5000, 1, 1, 1)
        spring(first + i + 1000, first + i, 1, y[i], factor * share[i] * p[i])
        spring(first + i + 2000, first + i, 2, u[i], share[i] * t[i])
        if i:
            ends = first + i - 1, first + i
            ops.element("elasticBeamColumn", first + i, *ends, EACH * AREA, E, EACH * INERTIA, 1)
    # The tip resists only a push, which is a negative strain.
    u, force = TIP[0] * D, EACH * TIP[1] * 9 * 65 * np.pi * D**2 / 4
    strain, stress = np.r_[-u[::-1], 0, 9], np.r_[-force[::-1], 0, 0]
    ops.uniaxialMaterial("ElasticMultiLinear", first, "-strain", *strain, "-stress", *stress)
    ops.element("zeroLength", first, ends[1] + 5000, ends[1], "-mat", first, "-dir", 2)
    ops.node(first - 1, x, 0)
    ops.rigidLink("beam", CAP, first - 1)
    ops.uniaxialMaterial("Elastic", first - 1, 1e12)
    held = (1, 2, 3) if head == "fixed" else (1, 2)
    ops.element(
        "zeroLength", first - 1, first - 1, first, "-mat", *[first - 1] * len(held), "-dir", *held
    )


def analyse(constraints, system, steps):
    ops.constraints(constraints)
    ops.numberer("Plain")
    ops.system(system)
    ops.test("RelativeNormDispIncr", 1e-4, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1 / steps)
    ops.analysis("Static")
    assert ops.analyze(steps) == 0


def held_level(side, element):
    """The sway, by the quickest model that we know: tied heads, a narrow band, and one step."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    z = np.linspace(0, LENGTH, round(LENGTH / element) + 1)
    y, p = tables("clay", z.clip(z[1] / 4, LENGTH - z[1] / 4))
    share = EACH * z[1] * np.r_[0.5, np.ones(len(z) - 2), 0.5]
    for head, factor in zip((1, 2, 3), FACTORS, strict=True):
        for i, depth in enumerate(z.tolist()):
            node = head + 3 * i
            ops.node(node, 0, -depth)
            ops.node(node + 5000, 0, -depth)
            ops.fix(node + 5000, 1, 1, 1)
            spring(node + 10_000, node, 1, y[i], factor * share[i] * p[i])
            if i:
                ops.element("elasticBeamColumn", node, node - 3, node, AREA, E, EACH * INERTIA, 1)
        ops.fix(head, 0, 1, 1)
        if head > 1:
            ops.equalDOF(1, head, 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(1, side, 0, 0)
    analyse("Plain", "BandGeneral", steps=1)
    return ops.nodeDisp(1, 1)


def opensees(down, side, moment, head, thrust, element):
    """The sway, the tilt and the settlement; and each row's axial load, side load and moment."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("PDelta" if thrust else "Linear", 1)
    ops.node(CAP, 0, 0)
    firsts, z = (10_000, 20_000, 30_000), np.linspace(0, LENGTH, round(LENGTH / element) + 1)
    for first, x, factor in zip(firsts, ROWS, FACTORS, strict=True):
        pile(first, x, factor, z, head)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(CAP, side, -down, -moment)
    analyse("Transformation", "UmfPack", steps=5)
    sway, rise, turn = ops.nodeDisp(CAP)
    shear, up, twist = np.array([ops.eleForce(first - 1)[:3] for first in firsts]).T / EACH
    return np.array([sway, -turn, -rise]), np.array([-up, shear, -twist])


def tilting():
    for loads in cases.ON_THE_CAP:
        motion, forces = opensees(*loads, element=0.1)
        r = cases.cap(*loads)
        ours = np.array([r.axial_loads, r.side_loads, r.head_moments])[:, ::-2]
        moved = np.array([r.sway, r.tilt, r.head_displacement])
        off = abs(ours - forces).max(axis=1) / np.maximum(abs(forces).max(axis=1), 1)
        print(loads, (1000 * motion).round(4).tolist(), forces.round(1).tolist())
        print(
            f"  pilelib: motions within {abs(moved / motion - 1).max():.2%}, forces {off.max():.2%}"
        )


def level(side=900):
    def ours():
        pile, ground = cases.in_clay()
        return group.lateral(pile, side, group.grid(3, EACH, 3 * D), ground).head_displacement

    exact = held_level(side, 0.05)
    runs = {f"OpenSeesPy, {h} m": lambda h=h: held_level(side, h) for h in (2, 1, 0.5, 0.25)}
    for name, run in {"group.lateral": ours, **runs}.items():
        best = min(timeit.repeat(run, number=1, repeat=10))
        print(f"{name:20} {1000 * best:6.1f} ms, error {abs(run() / exact - 1):.2%}")


if __name__ == "__main__":
    tilting()
    level()
