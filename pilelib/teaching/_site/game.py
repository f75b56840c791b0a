"""The site as a game. All that a player could buy is found here, and the script only looks it up.

The page carries its own script and style, so it plays from a file, and in a notebook with any seed.
"""

import json
from collections.abc import Iterable
from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np

from pilelib import Borehole, PileError, capacity
from pilelib._core import check, svg
from pilelib._core.colours import PILE
from pilelib.capacity._method import BELOW
from pilelib.teaching._site import ground, section
from pilelib.teaching._site.ground import COLUMNS, DEEPEST, LENGTHS, LOAD, SHALLOWEST
from pilelib.teaching._site.site import Prices, Site

BLIND = 26  # m: the one length that costs least over the chapter's thousand sites, with no tests

_PAGE = """<div class="pl-game" role="group" aria-label="Build on a site that you cannot see">
<style>{style}</style>
<div class="pl-head"><b class="pl-round">A synthetic site</b> <span class="pl-spent"></span></div>
<p class="pl-ask" role="status">This game needs JavaScript. In a notebook, run its cell.</p>
<div class="pl-view"><div class="pl-section">{picture}<div class="pl-lanes"></div></div>
<div class="pl-key">{key}</div><div class="pl-key" hidden>{built_key}</div></div>
<div class="pl-desk"></div>
<script type="application/json" class="pl-sites">{data}</script><script>{script}</script></div>"""


class Game:
    """One round for each of these seeds."""

    def __init__(self, seeds: Iterable[int | str]) -> None:
        check.instance("seeds", seeds, list, tuple, range)
        self._sites = [_states(Site(seed)) for seed in seeds]
        if not self._sites:
            raise PileError("seeds is empty; give one seed or more.")

    def __repr__(self) -> str:
        return f"Run this cell to play: {', '.join(site['name'] for site in self._sites)}"

    def _repr_html_(self) -> str:
        data = {
            "sites": self._sites,
            "prices": asdict(Prices()),
            "load": LOAD,
            "jack": ground.JACK,
            "blind": BLIND,
            "factor": 3,  # of Japanese practice, in the long term
            "lengths": [LENGTHS[0], LENGTHS[-1]],
            "names": section.NAMES,
            "x": section.across(COLUMNS).tolist(),
            "scale": [section.SURFACE, section.PER_METRE, section.HEIGHT],
            "colours": {"pile": PILE, "short": section.SHORT, "spare": section.SPARE},
            "halo": section.HALO,
            "unknown": _unknown(),
        }
        layers = f'<g class="pl-ground">{_unknown()}</g><g class="pl-drawn"></g>'
        return _PAGE.format(
            style=Path(__file__).with_suffix(".css").read_text(encoding="utf-8"),
            script=Path(__file__).with_suffix(".js").read_text(encoding="utf-8"),
            picture=section.picture("The section under the eight columns", layers),
            key=section.key(),
            built_key=section.key(built=True),
            data=json.dumps(data, separators=(",", ":")).replace("<", "\\u003c"),
        )


def _unknown() -> str:
    parts = [section.unknown()]
    for y in section.down([SHALLOWEST, DEEPEST]):
        parts.append(svg.line(section.LEFT, y, section.WIDTH, y, "#888", "5 4"))
    return "".join(parts)


def _states(site: Site) -> dict[str, Any]:
    """Each list has an entry for each column, and within that, one for each length."""
    hidden = site._ground
    _, exact = ground.resistance(*hidden.truth(COLUMNS), LENGTHS)
    true = exact * hidden.ratio(COLUMNS)
    return {
        "name": site._name,
        "borehole": [_log(site, x, site.borehole(x)) for x in COLUMNS],
        "sounding": [_log(site, x, site.sounding(x)) for x in COLUMNS],
        "tested": ground.on_the_jack(hidden.tested(COLUMNS, exact)).astype(int).tolist(),
        "true": section.times_the_load(true).tolist(),
        "needed": ground.needed(true).tolist(),
        "ground": section.truth(hidden),
        "feature": hidden.feature,
    }


def _log(site: Site, x: float, log: Borehole) -> dict[str, Any]:
    pile = site.pile(20)
    found = capacity.profile(pile, log, "japan", lengths=LENGTHS[log.bottom >= LENGTHS])
    _, sand, *deeper = log.strata
    words, near_lens = f"sand starts at {sand.top:g} m", []
    if deeper:
        above, below = deeper[0].top - BELOW * pile.diameter, deeper[0].bottom + pile.diameter
        near_lens = [length for length in LENGTHS.tolist() if above < length < below]
        words += f", with a lens of clay from {deeper[0].top:g} to {deeper[0].bottom:g} m"
    if log.cpt is not None:
        words += f". The cone stopped at {log.bottom:g} m"
    return {
        "drawn": section.log(x, log),
        "words": words,
        "top": sand.top,
        "nearLens": near_lens,
        "factor": section.times_the_load(found.ultimate_load).tolist(),
        "covers": float(np.floor(log.bottom - BELOW * pile.diameter)),  # the longest pile
    }
