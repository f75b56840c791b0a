"""Ground whose stresses can be found in the head: under water, and 10 kPa more for each metre."""

import numpy as np

from pilelib import Borehole, Stratum
from pilelib.borehole import Sounding

WEIGHT = 19.81


def layered(*layers, water=0, weight=WEIGHT, **more):
    """Each layer is its base, its soil, and its N or a dict of what was measured."""
    strata, top = [], 0
    for bottom, soil, measured in layers:
        given = measured if isinstance(measured, dict) else {"N": measured}
        strata.append(Stratum(top, bottom, soil, **{"unit_weight": weight, **given}))
        top = bottom
    return Borehole(strata, water, **more)


def sounded(*layers, log_to=None):
    """Each layer is its base, its qc and its fs. The cone's readings jump at each boundary."""
    rows, top = [], 0
    for bottom, qc, fs in layers:
        count = int(bottom - top) + 2
        rows += [(z, qc, fs) for z in np.linspace(top + 1e-3, bottom - 1e-3, count)]
        top = bottom
    return layered((log_to or top, "sand", 20), cpt=Sounding(*np.transpose(rows)))


def friction_at(c, depth):
    method = c._method
    friction = np.ravel(method.friction(np.array([method.pile.length])))
    return np.interp(depth, method.ground.depth, friction)


def depths_of(result, kind):
    """What its cautions of one kind concern, to the centimetre."""
    spans = (span for note in result.notes if note.kind == kind for span in note.depths)
    return [(round(top, 2), round(bottom, 2)) for top, bottom in spans]


def said(result, kind):
    return " ".join(note for note in result.notes if note.kind == kind)
