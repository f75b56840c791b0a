"""A group pushed sideways and a tilting cap, beside OpenSeesPy; and the capstone's whole check."""

import os

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import timeit
import warnings

import cases
from bench_solvers import against_peers

from pilelib import Pile, capacity, design, group, samples, winkler

LOG, PILE = samples.OBAMA_PORT, Pile.pipe(0.8, 0.016, 30.5, 205e6, 235e3)
CASES = [
    design.Case("service", 12_000),
    design.Case("earthquake", 12_000, 1500, term="short", shaking=True),
    design.Case("storm", -2400, term="short"),
]


def best(run, repeat=10):
    return min(timeit.repeat(run, number=1, repeat=repeat))


def sideways(name, pile, ground, each):
    positions = group.grid(3, 2, 3 * pile.diameter)
    six = best(lambda: group.lateral(pile, 6 * each, positions, ground))
    one = best(lambda: winkler.lateral(pile, each, ground, head="fixed"))
    print(f"group.lateral, {name}: {1000 * six:.1f} ms, or {six / one:.1f} single piles")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    sideways("one clay", *cases.in_clay(), 150)
    sideways("Obama", PILE, capacity.axial(PILE, LOG, "api").ground, 250)
    given = design.Foundation(PILE, group.grid(2, 3, 2.4)), LOG, CASES, 0.04, 10
    print(f"The capstone's check: {best(lambda: design.check(*given), 5):.2f} s")
    print(f"Its influence: {best(lambda: design.influence(*given, progress=False), 2):.1f} s")
    against_peers("peers_cap.py")
