"""Every way to read a capacity from a test, side by side."""

from collections.abc import Callable
from functools import partial

from pilelib._core import check
from pilelib.errors import PileError
from pilelib.loadtest._criterion import ABOUT, Criterion, doubted, not_available, result
from pilelib.loadtest._crossings import davisson, misfits, ten_percent
from pilelib.loadtest._fit import quiet_fit
from pilelib.loadtest._lines import (
    brinch_hansen,
    chin,
    decourt,
    log_log_break,
    semi_log_break,
    van_der_veen,
)
from pilelib.loadtest._test import LoadTest
from pilelib.pile import Pile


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

    def in_window(method: Callable[..., Criterion]) -> Callable[[LoadTest], Criterion]:
        return partial(method, from_load=from_load, to_load=to_load)

    def fitted(model: str, test: LoadTest) -> Criterion:
        found = quiet_fit(test, model)
        return result(f"{model.capitalize()} fit", test, found.ultimate_load, found.note)

    def with_pile(method: Callable[[LoadTest, Pile], Criterion], test: LoadTest) -> Criterion:
        if pile is None:
            raise PileError("It needs the pile's data.")
        return method(test, pile)

    methods: list[Callable[[LoadTest], Criterion]] = [
        partial(fitted, "weibull"), partial(fitted, "exponential"),
        *map(in_window, (van_der_veen, chin, decourt, brinch_hansen)),
        partial(with_pile, davisson), partial(with_pile, ten_percent),
        *map(in_window, (log_log_break, semi_log_break)),
    ]  # fmt: skip
    found, doubts = {}, misfits(test, pile) if pile else []
    for name, method in zip(ABOUT, methods, strict=True):
        try:
            found[name] = doubted(method(test), doubts)
        except PileError as error:
            found[name] = not_available(name, test, str(error))
    return found
