"""Every way to read a capacity from a test, side by side."""

from collections.abc import Callable

from pilelib import Pile, PileError
from pilelib._core import check
from pilelib.loadtest import _lines
from pilelib.loadtest._criterion import ABOUT, Criterion, doubted, not_available, result
from pilelib.loadtest._crossings import davisson, misfits, ten_percent
from pilelib.loadtest._fit import quiet_fit
from pilelib.loadtest._test import LoadTest


def criteria(
    test: LoadTest,
    pile: Pile | None = None,
    *,
    from_load: float | None = None,
    to_load: float | None = None,
) -> dict[str, Criterion]:
    """Every reading of the test, by name. One that cannot be made says why, and raises nothing.

    `from_load` and `to_load` (kN) choose the readings for the six criteria that fit lines.

    >>> criteria(LoadTest([0, 1000, 1100], [0, 0.01, 0.03]))["Davisson"].status
    'not available'
    """
    check.instance("test", test, LoadTest)
    if pile is not None:
        check.instance("pile", pile, Pile)
    for name, load in (("from_load", from_load), ("to_load", to_load)):
        if load is not None:
            check.non_negative(name, load, "kN")

    def fitted(model: str) -> Criterion:
        found = quiet_fit(test, model)
        return result(f"{model.capitalize()} fit", test, found.ultimate_load, found.note)

    def with_pile(method: Callable[[LoadTest, Pile], Criterion]) -> Criterion:
        if pile is None:
            raise PileError("It needs the pile's data.")
        return method(test, pile)

    def in_window(method: Callable[..., Criterion]) -> Criterion:
        return method(test, from_load=from_load, to_load=to_load)

    ways: list[tuple[Callable[..., Criterion], object]] = [  # in the order of ABOUT
        (fitted, "weibull"), (fitted, "exponential"), (in_window, _lines.van_der_veen),
        (in_window, _lines.chin), (in_window, _lines.decourt), (in_window, _lines.brinch_hansen),
        (with_pile, davisson), (with_pile, ten_percent), (in_window, _lines.log_log_break),
        (in_window, _lines.semi_log_break),
    ]  # fmt: skip
    found, doubts = {}, misfits(test, pile) if pile else []
    for name, (way, method) in zip(ABOUT, ways, strict=True):
        try:
            found[name] = doubted(way(method), doubts)
        except PileError as error:
            found[name] = not_available(name, test, str(error))
    return found
