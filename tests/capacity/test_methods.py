import math
import warnings
from dataclasses import replace

import numpy as np
import pytest
from commands import run_command
from grounds import friction_at

from pilelib import (
    Borehole,
    Pile,
    PileError,
    PileWarning,
    Stratum,
    capacity,
    lateral,
    pipe,
    report,
    samples,
    settlement,
    uplift,
    winkler,
)
from pilelib.borehole import Sounding
from pilelib.capacity import _fhwa
from pilelib.teaching import plot_curves, plot_result
from pilelib.units import KGF_CM2, TF

pytestmark = pytest.mark.filterwarnings("ignore::pilelib.PileWarning")
approx = pytest.approx
WAYS = [("japan", "driven"), ("api", "driven"), ("cpt", "driven")]
WAYS += [("japan", "bored"), ("fhwa", "bored"), ("cpt", "bored")]
STEEL = Pile.pipe(0.6, 0.02, 20, 205e6, 355e3)


def site(*layers, water=0):
    """Each layer is its base, its soil and its N. The cone agrees with them."""
    tops = [0, *(layer[0] for layer in layers)]
    strata = [Stratum(t, b, soil, N=N) for t, (b, soil, N) in zip(tops, layers, strict=False)]
    depth = np.arange(0.025, tops[-1], 0.05)
    at = [strata[i] for i in np.searchsorted(tops[1:], depth)]
    qc = np.array([s.N * (450 if s.soil == "sand" else 150) for s in at])
    fs = qc * [0.006 if s.soil == "sand" else 0.04 for s in at]
    return Borehole(strata, water, cpt=Sounding(depth, qc, fs))


def uniform(qc, fs, total, effective, at):
    """A log with these stresses at the depth `at`."""
    sand = Stratum(0, 40, "sand", unit_weight=total / at)
    cone = Sounding(np.arange(41.0), [qc] * 41, [fs] * 41)
    return Borehole([sand], at - (total - effective) / 9.81, cpt=cone)


def test_the_japanese_check_value():
    strata = [Stratum(0, 8, "sand", N=10), Stratum(8, 13, "clay", qu=100)]
    log = Borehole([*strata, Stratum(13, 30, "sand", N=50)], 0)
    c = capacity.axial(Pile(1, 14), log, "japan", "bored")
    assert c.ultimate_load - 100 * math.pi == approx(7514, abs=0.5)  # less the metre in N = 50
    assert c.uplift_load == approx(math.pi * (2 / 3 * (800 / 3 + 100) + 0.8 * 250))


def test_the_japanese_ceilings():
    log = Borehole([Stratum(0, 10, "clay", qu=400), Stratum(10, 30, "sand", N=90)], 0)
    c = capacity.axial(Pile(1, 20, shape="square"), log)
    assert (c.shaft_load, c.tip_load) == approx((4 * 20 * 100, 300 * 60))


def test_the_api_method_against_groundhog():
    clay = Stratum(0, 12, "clay", qu=60, unit_weight=17)
    log = Borehole([clay, Stratum(12, 40, "sand", N=40, unit_weight=20)], 0)
    found = capacity.profile(Pile(0.6, 20), log, "api", lengths=[10, 20, 30])
    assert found.shaft_load == approx([307.7, 1280.7, 3019.1], rel=1e-3)
    # groundhog takes the stress half an element, 0.1 m, above the tip.
    assert found.tip_load == approx([76.3, 1886.2 + 40 * 1.019 * 0.09 * math.pi, 2827.4], rel=1e-3)


def test_an_open_pipe_takes_the_lesser_of_coring_and_plugged():
    log = Borehole([Stratum(0, 20, "clay", qu=100), Stratum(20, 40, "sand", N=50 / 3)], 0)
    method = capacity.axial(Pile(1, 20, wall=0.02), log, tip="open")._method
    shaft, plugged = np.array([1000 * math.pi]), np.array([1250 * math.pi])
    assert shaft + method.coring_tip(plugged, shaft) == approx(6465, abs=0.5)
    wide, narrow = (capacity.axial(Pile(D, 25, wall=D / 50), log, tip="open") for D in (2, 0.4))
    assert (wide.tip_state, narrow.tip_state) == ("coring", "plugged")
    assert narrow.tip_load == approx(5000 * 0.04 * math.pi)


def test_the_fhwa_check_values():
    assert _fhwa.beta(np.array(30), np.array(21), np.array(222)) == approx(0.41, abs=0.005)
    assert _fhwa.clay_friction(np.array(98.5)) / 98.5 == approx(0.47, abs=0.005)
    c = capacity.axial(Pile(1, 20), Borehole([Stratum(0, 40, "sand", N=41)], 0), "fhwa", "bored")
    assert c.constants["tip pressure"] == approx(2358, abs=0.51)


def test_the_unified_check_values():
    pile = Pile(0.6, 16, wall=0.02)
    sand = capacity.axial(pile, uniform(20_000, 100, 190, 100, at=10), "cpt", tip="open")
    assert friction_at(sand, 10) == approx(79.7, abs=0.1)
    assert sand.constants["tip pressure"] == approx(4505, rel=5e-4)
    assert sand.uplift_load == approx(0.75 * sand.shaft_load)
    assert winkler.q_z(sand.ground, pile, 0.00545) == approx(sand.tip_load / 2, rel=2e-3)
    slips = winkler.t_z(sand.ground, pile, 10, [0.0034, 0.02])
    assert slips[0] / slips[1] == approx(0.75, abs=0.01)  # halfway to wf = 6.8 mm
    clay = capacity.axial(pile, uniform(1000, 40, 190, 100, at=10), "cpt", tip="open")
    assert friction_at(clay, 10) == approx(30.5, abs=0.1)
    assert clay.constants["tip pressure"] == approx(366, abs=0.5)


def test_the_bored_cone_method_at_a_known_index():
    pile = Pile(0.2, 10)
    c = capacity.axial(pile, uniform(10_000, 60, 180, 100, at=10), "cpt", "bored")
    assert friction_at(c, 10) == approx(0.8 * 1.788**1.6 * 100**0.8, rel=2e-3)
    assert c.constants["tip pressure"] == approx(1100 * 1.788, rel=2e-3)


def test_amaliahaven_against_an_independent_calculation():
    pile = Pile.square(0.4, 31.7, 40e6)
    c = capacity.axial(pile, samples.AMALIAHAVEN_LOG, "cpt")
    assert (c.shaft_load, c.tip_load) == approx((5000, 3000), rel=0.02)
    moved = winkler.axial(pile, [1823, 3663, 5482], c.ground).head_displacement
    assert moved == approx([0.0045, 0.0118, 0.0218], rel=0.03)


@pytest.mark.parametrize(("method", "installation"), WAYS)
class TestEveryMethod:
    log = site((10, "clay", 5), (18, "sand", 45), (20, "clay", 5), (35, "sand", 30), water=2)

    def test_is_continuous_in_length(self, method, installation):
        def largest_step(count):
            lengths = np.linspace(6, 24, count)
            R = capacity.profile(STEEL, self.log, method, installation, lengths=lengths)
            return np.abs(np.diff(R.ultimate_load)).max()

        assert largest_step(3601) < 0.15 * largest_step(361)  # a jump would not shrink

    def test_feels_the_ground_under_the_tip(self, method, installation):
        def tip(*layers):
            return capacity.axial(STEEL, site(*layers), method, installation).tip_load

        firm = tip((10, "clay", 5), (35, "sand", 45))
        assert tip((10, "clay", 5), (35, "sand", 5)) < 0.3 * firm
        assert tip((10, "clay", 5), (20.1, "sand", 45), (35, "clay", 2)) < 0.6 * firm

    def test_has_springs_that_rise_to_its_limits(self, method, installation):
        pile = replace(STEEL, length=25)
        c = capacity.axial(pile, self.log, method, installation)
        assert winkler.axial_path(pile, c.ground, until=0.1).load.max() == approx(c.ultimate_load)
        assert winkler.axial_path(pile, c.ground, until=-0.1).load.min() == approx(-c.uplift_load)
        assert c.ground.effective_stress(22) == approx(self.log.effective_stress(22))

    @pytest.mark.parametrize(
        ("length", "caution"),
        [(10.2, "bearing layer"), (9.9, "not entered"), (17, "Weaker"), (34, "log ends"), (25, "")],
    )
    def test_cautions(self, method, installation, length, caution):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            c = capacity.axial(replace(STEEL, length=length), self.log, method, installation)
        assert [str(w.message) for w in caught] == list(c.notes)
        assert any(caution in note for note in c.notes) if caution else not c.notes


def test_the_p_y_curves_follow_the_log():
    log = Borehole([Stratum(0, 5, "clay", N=4), Stratum(5, 30, "sand", N=16.5)], 0)
    ground = capacity.axial(STEEL, log).ground
    assert ground._layer_at(2).reaction.su == approx(25)
    sand = ground._layer_at(9).reaction
    assert (sand.phi, sand.k) == approx((35, 23_100))


@pytest.mark.parametrize(
    ("pile", "layers", "caution"),
    [
        (Pile.pipe(0.8, 0.009, 26, 205e6, 235e3), [(35, "sand", 45)], "yield first, at 5,256 kN"),
        (Pile.pipe(0.8, 0.009, 26, 205e6), [(35, "sand", 45)], "may yield first"),
        (STEEL, [(15, "clay", 2), (35, "sand", 45)], "drag the pile down"),
        (STEEL, [(15, "sand", 5), (35, "sand", 45)], "liquefy"),
        (STEEL, [(15, "sand", 25), (35, "rock", 45)], "for rock"),
        (STEEL, [(35, "peat", 2)], "made ground or peat"),
        (Pile.solid(1.5, 20, 25e6), [(35, "sand", 20)], "seldom driven"),
    ],
)
def test_other_cautions(pile, layers, caution):
    with pytest.warns(PileWarning, match=caution):
        capacity.axial(pile, site(*layers))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"method": "api", "installation": "bored"}, "for driven piles"),
        ({"method": "fhwa"}, "installation='bored'"),
        ({"method": "cpt"}, "no sounding"),
        ({"tip": "open", "installation": "bored"}, "solid"),
        ({"tip": "open"}, "no wall"),
        ({"pile": Pile(0.6, 45)}, "log ends at 40.3 m"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(PileError, match=message):
        capacity.axial(**{"pile": Pile(0.6, 30), "log": samples.OBAMA_PORT, **arguments})


def test_each_paper_from_a_uniform_log_is_its_own_method_with_the_constants_by_hand():
    log, loads = Borehole([Stratum(0, 40, "sand", N=15, unit_weight=19.81)], 0), [100, 300]
    Es = 16 * 15 * KGF_CM2
    settled = settlement.from_borehole(STEEL, loads, log)
    assert settled.head_displacement == approx(settlement.head_settlement(STEEL, loads, 60 * TF))
    piped = pipe.from_borehole(STEEL, loads, log, tip="open")
    by_hand = pipe.head_settlement(STEEL, loads, Es, 0.35, "open", 25 / 0.00186, 50)
    assert piped.head_displacement == approx(by_hand)
    pulled = uplift.from_borehole(STEEL, loads, log, gamma_u=0.02, n=0.5, band_width=0.2)
    curve = uplift.pull(STEEL, uplift.Soil(Es / 2.7, 100 / 3, 0.02, 0.5, 0.2))
    assert pulled.head_displacement == approx(-curve.displacement_at(loads), rel=1e-3)
    pushed = lateral.from_borehole(STEEL, loads, log, height=1)
    by_hand = lateral.analyse(STEEL, lateral.Sand(15, 10), 1).deflection(loads)
    assert pushed.head_displacement == approx(by_hand, rel=1e-3) and not pushed.notes
    results = {"a": settled, "b": piped, "c": pulled, "d": pushed, "e": curve}
    assert "<svg" in plot_curves(results)._repr_html_()
    for result in (settled, pulled, lateral.elastic(STEEL, 100, 1e4), curve.at_load(100)):
        assert " kN<" in plot_result(result)._repr_html_()


def test_what_a_log_cannot_give_is_asked_for():
    with pytest.raises(PileError, match="gamma_u=, n= and band_width="):
        uplift.from_borehole(STEEL, 100, samples.OBAMA_PORT)
    with pytest.raises(PileError, match="above the ultimate load"):
        settlement.from_borehole(STEEL, 5000, samples.OBAMA_PORT)
    with pytest.raises(PileError, match=r"capacity\.axial"):
        winkler.axial(STEEL, 100, samples.OBAMA_PORT)
    assert "one soil" in lateral.from_borehole(STEEL, 100, samples.OBAMA_PORT).notes[0]


def test_every_caution_and_estimate_reaches_the_sheet():
    pile, log = Pile.pipe(0.8, 0.009, 33, 205e6, 235e3), samples.OBAMA_PORT
    html = report.capacity(pile, log, load=2000).html.replace("&#x27;", "'")
    notes = capacity.compare(pile, log).notes
    assert {"yield", "weak layer", "downdrag", "liquefaction", "range"} <= {n.kind for n in notes}
    assert all(f'<p class="caution">{note}</p>' in html for note in notes)
    assert {estimate.name for estimate in log.estimates} == {"N", "qu", "unit_weight"}
    assert all(estimate.rule in html for estimate in log.estimates)
    assert "squash load, the long-term load is 1,751 kN" in html and "is 2.63" in html


def test_the_command_lines_advice_leads_to_a_sheet(tmp_path):
    (tmp_path / "log.csv").write_text("top,bottom,soil,N\n0,10,?,\n10,30,sand,45\n")
    words = "capacity log.csv --diameter 1 --length 15 --installation bored -o s.html"
    for advice, answer in (
        ("--water-table 0", "--water-table 0"),
        ("--soils 5.0=unknown", "--soils 5=clay"),
        ("--change 5 N=", "--change 5 qu=80"),
        ("", ""),
    ):
        run = run_command(*words.split(), folder=tmp_path)
        assert advice in run.stderr and run.returncode == bool(advice)
        words += f" {answer}"
    assert "8,129" in run.stdout and "8,129" in (tmp_path / "s.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("method", "installation", "depths"),
    [
        ("japan", "driven", (17.4, 20.4)),
        ("api", "driven", (17.1, 18.9)),
        ("fhwa", "bored", (18, 19.2)),
    ],
)
def test_the_tips_row_gives_the_depths_of_its_own_rule(method, installation, depths):
    log = Borehole([Stratum(0, 30, "sand", N=25)], 2)
    rows = capacity.axial(Pile(0.6, 18), log, method, installation).constants
    assert [(r.top, r.bottom) for r in rows if r.name == "tip pressure"] == [approx(depths)]
