"""A thousand hidden sites, in bulk and one at a time; and the chapter's plans on other seeds."""

import os

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import time
from contextlib import contextmanager

import numpy as np

from pilelib import capacity
from pilelib.teaching import Prices, Site
from pilelib.teaching._chapters.project import HOLES, Study, survey, total


@contextmanager
def timed(what):
    start = time.perf_counter()
    yield
    print(f"{what}: {time.perf_counter() - start:.1f} s")


if __name__ == "__main__":
    with timed("1,000 sites in bulk, with every length at every column"):
        study = Study(survey(range(1000)))
    with timed("The cheapest rule for each number of holes"):
        plans = [study.best(holes, Prices()) for holes in HOLES]
    with timed("1,000 of Site, each built once"):
        for seed in range(1000):
            Site(seed).build(26)
    with timed("1,000 of Site, each with three boreholes and their capacity.profile"):
        for site in map(Site, range(1000)):
            for x in (15, 45, 65):
                capacity.profile(site.pile(20), site.borehole(x), lengths=np.arange(3, 41))
            site.build(26)
    others = Study(survey(range(1000, 5000)))
    for name, each in (("seeds 0 to 999", study), ("seeds 1,000 to 4,999", others)):
        print(f"Mean total with 0 to 8 holes, {name}:", *(round(total(each, p)) for p in plans))
