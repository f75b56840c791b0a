"""A caution is data, travels in every result built on another, and is a warning once."""

import copy
import dataclasses
import inspect
import pickle
import warnings
from contextlib import contextmanager

import numpy as np
import pytest
from grounds import layered, said

import pilelib
from pilelib import (
    Caution,
    Pile,
    PileError,
    PileWarning,
    capacity,
    downdrag,
    group,
    lateral,
    loadtest,
    pipe,
    report,
    settlement,
    uplift,
    winkler,
)
from pilelib._app.reply import Reply
from pilelib._core import Result
from pilelib._core.cautions import heard

PILE = Pile.pipe(0.6, 0.02, 20, 205e6, 355e3)
LOG = layered((6, "sand", 5), (19.5, "clay", 3), (40, "sand", 40))
FOUR = group.grid(2, 2, 2.4)
ON_A_LOG = {
    "settlement": lambda pile, log: settlement.from_borehole(pile, 50, log),
    "pipe": lambda pile, log: pipe.from_borehole(pile, 50, log),
    "uplift": lambda pile, log: uplift.from_borehole(pile, 20, log, n=0),
    "group": lambda pile, log: group.from_borehole(pile, 200, log, FOUR),
    "downdrag": lambda pile, log: downdrag.from_borehole(pile, 50, log),
    "compare": capacity.compare,
}
ON_ITS_SPRINGS = {
    "axial": lambda ground: winkler.axial(PILE, 100, ground),
    "pull": lambda ground: winkler.axial(PILE, -100, ground),
    "path": lambda ground: winkler.axial_path(PILE, ground, until=0.01, points=5),
    "lateral": lambda ground: winkler.lateral(PILE, 10, reaction=ground),
    "scaled": lambda ground: winkler.lateral(PILE, 10, winkler.Scaled(ground, 0.5)),
    "rebuilt": lambda ground: winkler.lateral(
        PILE, 10, winkler.Ground([dataclasses.replace(k, name="") for k in ground.layers], 0)
    ),
    "rows": lambda ground: group.lateral(PILE, 40, FOUR, ground),
}


@contextmanager
def recorded():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        yield caught


def test_a_caution_is_a_string_with_a_kind_and_depths():
    with recorded() as caught:
        notes = capacity.axial(PILE, LOG).notes
    assert [(note.kind, note.depths) for note in notes] == [
        ("embedment", ((18.8, 19.5),)),
        ("downdrag", ((6, 19.5),)),
        ("liquefaction", ((0, 6),)),
    ]
    assert [w.message.args[0].kind for w in caught] == [note.kind for note in notes]
    assert notes[2].startswith("The wet sand at 0.0 to 6.0 m may liquefy")
    for twin in (copy.deepcopy(notes[1]), pickle.loads(pickle.dumps(notes[1]))):
        assert (twin, twin.kind, twin.depths) == (notes[1], "downdrag", ((6, 19.5),))


@pytest.mark.parametrize("name", ON_A_LOG)
def test_a_result_from_a_log_has_its_capacitys_cautions_and_warns_of_each_once(name):
    with heard():
        under = capacity.axial(PILE, LOG).notes
    with recorded() as caught:
        notes = ON_A_LOG[name](PILE, LOG).notes
    assert len(under) == 3 and set(under) <= set(notes)
    assert [str(w.message) for w in caught] == list(notes)
    assert {w.filename for w in caught} == {__file__}


@pytest.mark.parametrize("name", ON_ITS_SPRINGS)
def test_a_result_on_its_springs_has_them_too_and_does_not_warn_again(name):
    with heard():
        c = capacity.axial(PILE, LOG)
    assert ON_ITS_SPRINGS[name](c.ground).notes == c.notes != ()


@pytest.mark.filterwarnings("ignore::pilelib.PileWarning")
def test_no_caution_is_lost_on_random_sites():
    rng, cautioned = np.random.default_rng(20), 0
    for _ in range(25):
        bases = np.cumsum(rng.uniform(3, 12, 8)).round(1)
        log = layered(*((z, rng.choice(["clay", "sand"]), rng.integers(2, 50)) for z in bases))
        pile = Pile.pipe(0.6, 0.009, rng.uniform(10, 22), 205e6, 235e3)
        under = capacity.axial(pile, log).notes
        cautioned += bool(under)
        for name in ("settlement", "pipe", "group", "downdrag"):
            assert set(under) <= set(ON_A_LOG[name](pile, log).notes)
    assert cautioned > 15


@pytest.mark.parametrize(
    "make",
    [
        *ON_A_LOG.values(),
        capacity.axial,
        capacity.profile,
        lambda pile, log: lateral.from_borehole(pile, 1, log),
    ],
)
def test_a_doubt_about_the_pile_or_the_log_reaches_the_result(make):
    with heard() as told:
        pile = Pile.pipe(0.6, 0.02, 20, 205e6, 355)
        log = layered((10, "very soft clay", 20), (60, "sand", {"N": 20, "k": 20}))
    with heard() as again:
        notes = make(pile, log).notes
    assert len(told) == 3 and set(told) <= set(notes) and not set(told) & set(again)


SOIL = uplift.Soil(40_000, 100, 0.02, 0.5, 0.2)


@pytest.mark.parametrize(
    "make",
    [
        lambda p: settlement.semi_infinite(p, 100, 400),
        lambda p: settlement.solve(p, 100, 400),
        lambda p: settlement.fit(p, 100, 0.001, n=0.5),
        lambda p: pipe.profile(p, 100, 1e5, 0.3),
        lambda p: uplift.pull(p, SOIL),
        lambda p: uplift.pull(p, SOIL).at(3),
        lambda p: uplift.pull(p, SOIL).at_load(10),
        lambda p: lateral.analyse(p, lateral.Clay(40)),
        lambda p: lateral.elastic(p, 10, 1e4),
        lambda p: loadtest.davisson(loadtest.LoadTest([500], [0.002]), p),
        lambda p: loadtest.criteria(loadtest.LoadTest([500], [0.002]), p)["10 % of the diameter"],
        lambda p: winkler.axial(Pile.stepped([p, p]), 10, winkler.Linear(1e4)),
        lambda p: group.rigid_cap(p, 10, FOUR, 1e4, 0.3),
        lambda p: downdrag.neutral_plane(p, 10, 30),
    ],
)
def test_every_result_carries_the_cautions_of_its_pile(make):
    with heard() as told:
        result = make(Pile.pipe(0.6, 0.02, 20, 205e6, 355))
    assert told[0].startswith("yield_stress is") and told[0] in result.notes
    assert all(isinstance(note, Caution) for note in result.notes)


def test_a_soil_and_a_load_test_hand_theirs_on():
    with heard() as told:
        sand, soil = lateral.Sand(10, 1.8), uplift.Soil(40_000, 100, 2, 0.5, 0.2)
        test = loadtest.LoadTest([4, 8, 12, 16, 20], np.array([1, 24, 4.5, 8, 15]) / 1000)
        results = [lateral.analyse(PILE, sand), uplift.pull(PILE, soil), loadtest.fit(test)]
    assert all(note in result.notes for note, result in zip(told, results, strict=False))
    assert test.notes == (f"Caution: {told[2]}",) and test.notes[0].kind == "readings"
    for found in (*loadtest.criteria(test).values(), loadtest.chin(test.envelope)):
        assert told[2] in found.notes


def test_a_new_kind_of_result_cannot_be_added_without_its_cautions():
    """A public function that returns a `Result` is marked. A load test hands its own on."""
    marked = pilelib.capacity.axial.__code__
    for module in (getattr(pilelib, name) for name in pilelib._METHODS):
        for function in filter(inspect.isfunction, (getattr(module, n) for n in module.__all__)):
            kind = inspect.signature(function).return_annotation
            if inspect.isclass(kind) and issubclass(kind, Result):
                assert "notes" in kind.__dataclass_fields__
                assert function.__code__ is marked or module is loadtest, function


def test_a_call_that_warns_and_then_fails_tells_both():
    with (
        pytest.warns(PileWarning, match="liquefy|soft|bearing") as caught,
        pytest.raises(PileError),
    ):
        settlement.from_borehole(PILE, 1e5, LOG)
    assert len(caught) == 3
    with pytest.warns(PileWarning, match="qu is"):  # and later calls are not swallowed
        lateral.Clay(0.04)


SAND = b"Water table (m),0\ntop,bottom,soil,N\n0,30,sand,25\n"


def test_the_form_shows_a_caution_beside_the_error_that_it_explains():
    texts = {"diameter": "0.6", "length": "20000", "installation": "bored"}
    alerts = Reply(SAND, "log.csv", texts).alerts
    assert "the log ends at 30 m" in alerts[0] and "in mm, that is 20 m" in alerts[1]


def test_a_sheet_shows_the_doubts_about_its_inputs():
    with heard() as told:
        pile = Pile.pipe(0.6, 0.02, 20, 205e9, 355e3)
        log = layered((40, "sand", {"N": 20, "unit_weight": 10}))
        html = report.capacity(pile, log).html
    assert all(f'<p class="caution">{note}</p>' in html for note in told[:2])


def test_a_trials_cautions_are_not_the_answers():
    with heard() as told:  # on the way it tries movements at which the pile would yield
        g = group.lateral(
            Pile(0.5, 30, EI=1e5, yield_moment=101), 100, [(0, 0)], winkler.Linear(25_000)
        )
    assert not told and not said(g, "yield")


def test_one_idea_has_one_name():
    curve, test = (
        uplift.pull(PILE, SOIL),
        loadtest.LoadTest([1, 2, 3, 4], [0.001, 0.003, 0.007, 0.02]),
    )
    assert curve.ultimate_load == curve.capacity
    assert (
        list(loadtest.fit(test).head_displacement)
        == list(test.head_displacement)
        == [0.001, 0.003, 0.007, 0.02]
    )
    pile = Pile(1.0, 30, EI=4e4)  # β = 0.5: Q/2β at a fixed head, and 0.3224·Q/β under a free one
    moments = [lateral.elastic(pile, 100, 1e4, head=head).max_moment for head in ("fixed", "free")]
    assert moments == pytest.approx([100, 64.48], abs=0.01)


def test_a_users_own_labelled_note_is_a_caution():
    with heard() as told:
        test = loadtest.LoadTest([500, 900], [0.001, 0.002], notes=("Wet.", "Caution: it leaked."))
        log = layered((40, "sand", 20), remarks=("Dry.", "Take care: it moved."))
    assert told == ["it leaked.", "Take care: it moved."]
    assert loadtest.ten_percent(test, PILE).notes[0] == told[0]
    assert log.notes[1].kind == "file"
    assert test.envelope.notes == test.notes[1:] and capacity.axial(PILE, log).notes == (told[1],)


def test_a_doubt_about_the_material_stays_until_its_value_is_replaced():
    with heard() as told:
        pile = Pile.solid(0.6, 20, 2.5e5)  # in kgf/cm², and yet its EA alone could be a plastic's
        longer = dataclasses.replace(pile, length=25)
        mended = dataclasses.replace(pile, EA=7e6, EI=1.6e5)
    notes = [settlement.semi_infinite(p, 10, 400).notes for p in (longer, mended)]
    assert notes == [tuple(told), ()] and told[0].startswith("E is")
    for change, words in (
        ({"EA": 7e6}, "E is"),
        ({"wall": 0.1}, "changed"),
        ({"length": 2e4}, "mm"),
    ):
        with heard() as again:
            dataclasses.replace(pile, **change)
        assert again[0] == told[0] and words in again[-1]
    sheet = report.load_test(loadtest.LoadTest([2000], [0.002]), pile=pile, load=500)
    assert told[0] in sheet._said and sheet._checks[0].verdict == "IN DOUBT"


def test_a_group_that_fails_tells_of_a_wrong_unit():
    clay = winkler.Ground([winkler.Layer(0, 30, 18, reaction=winkler.APIClay(0.05, 0.01))], 0)
    with pytest.warns(PileWarning, match="su is 0.05"), pytest.raises(PileError, match="carry"):
        group.lateral(PILE, 500, FOUR, clay)


def test_a_log_and_an_analysis_of_it_show_its_doubts():
    with heard() as told:
        log = layered((40, "clay", {"N": 2, "qu": 900}))
        analysis = lateral.from_borehole(PILE, 10, log).analysis
    assert told[0] in log.notes and told[0] in analysis.notes


def test_an_unreliable_criterion_says_so_in_its_notes():
    found = loadtest.chin(loadtest.LoadTest([5e2, 1e3, 1.5e3, 2e3], [1e-3, 2.1e-3, 3.3e-3, 4.6e-3]))
    assert found.status == "unreliable" and "times the largest test load" in said(found, "range")


def test_a_yielding_moment_has_its_depths():
    with heard():  # Chang: M = 200·exp(−z/2)·sin(z/2) kN·m, which is over 55 from 0.88 to 2.47 m
        r = winkler.lateral(Pile(0.5, 30, EI=1e5, yield_moment=55), 100, winkler.Linear(25_000))
    (top, bottom), step = r.notes[0].depths[0], np.diff(r.depth[r.depth < 3]).max()
    assert 0.88 < top < 0.88 + step and 2.47 - step < bottom < 2.47  # its points inside that range


def test_a_sound_input_gains_no_attribute():
    for made in (PILE, lateral.Clay(40), SOIL, LOG.strata[0], winkler.Layer(0, 5, 18)):
        assert type(made)(**vars(made)) == made


def test_the_form_speaks_of_what_was_typed():
    texts = {"diameter": "0.5", "length": "20", "installation": "bored"}
    reply = Reply(SAND, "log.csv", texts | {"EA": "5000"})
    assert "“EA” is 5,000 kN" in reply.shown.cautions
    assert reply.sheet._said[0].startswith("“EA” is 5,000 kN")
    reply = Reply(SAND, "log.csv", texts | {"EA": "5000", "yield_stress": "30"})
    assert [note.split(" is")[0] for note in reply.sheet._said[:2]] == ["“Yield stress”", "“EA”"]
    assert Reply(b"Load (kN),Settlement (mm)\n500,1\n", "test.csv", {"square": "yes"}).sheet
