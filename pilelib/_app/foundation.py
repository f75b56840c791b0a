"""From what was typed to the arguments of `design.check`."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pilelib import PileError, design, group
from pilelib._app.given import Given, designed_pile, only
from pilelib._core import check
from pilelib.design._inputs import own_factors
from pilelib.units import MM

_OF_A_CASE = ("down", "side", "moment", "term", "towards")
_FACTORS = ("push", "pull", "steel", "concrete", "buckling", "downdrag")


def placed(given: Given) -> ArrayLike:
    """By the flags."""
    if ("grid" in given) == ("at" in given):
        raise PileError("Where are the piles? Give either --grid 2 3 2.4, or --at X Y for each.")
    return np.array(given["at"]) if "at" in given else group.grid(*given["grid"])


def laid_out(given: Given) -> ArrayLike:
    """By the form's fields. With none, there is one pile."""
    if "positions" in given:
        if only(("rows", "columns", "spacing"), given):
            raise PileError("Where are the piles? Give either their grid or positions=, not both.")
        pairs = [pair.strip() for pair in given["positions"].split(";")]
        return [_numbers(pair, pair, ",", 2) for pair in pairs if pair]
    rows, columns = given.get("rows", 1), given.get("columns", 1)
    if "spacing" not in given and (rows, columns) != (1, 1):
        raise PileError("How far apart are the piles? Give spacing=, from centre to centre.")
    return group.grid(rows, columns, given.get("spacing", 1))


def cases(given: Given) -> list[design.Case]:
    """By the flags."""
    return [_case(words) for words in given["case"]]


def arguments(given: Given, positions: ArrayLike, cases: list[design.Case]) -> dict[str, Any]:
    """All but the log."""
    names = "installation", "tip", "head", "height", "moment_resistance", "pull_resistance"
    found: dict[str, Any] = only(("fill", "method"), given)
    found["cap"] = design.Foundation(designed_pile(given), positions, **only(names, given))
    found["cases"] = cases
    for name, value in only(("allowed_settlement", "allowed_sway"), given).items():
        found[name] = check.positive(name, value, "mm") * MM
    if "factors" in given:
        found["factors"] = _factors(given["factors"], given.get("method"))
    if (spans := given.get("liquefiable")) is not None:
        found["liquefiable"] = [_numbers(s, s, "-", 2) for s in spans if spans != ["none"]]
    return found


def _case(words: list[str]) -> design.Case:
    name, *rest = words
    if "=" in name or not rest:
        raise PileError("--case needs a name and then its loads, as in --case service down=9000.")
    values: dict[str, Any] = {}
    for word in rest:
        key, _, text = word.partition("=")
        if key in values or (key not in _OF_A_CASE and word != "shaking"):
            allowed = ", ".join(f"{each}=…" for each in _OF_A_CASE)
            raise PileError(
                f"--case {name} has {word!r}. It takes {allowed} and shaking, once each."
            )
        if key in ("term", "shaking"):
            values[key] = text if key == "term" else True
        else:
            values[key] = _numbers(word, text, ",", 1)[0]
    return design.Case(name, **values)


def _factors(words: list[str], method: str | None) -> design.Factors:
    values: dict[str, Any] = {}
    for word in words:
        name, _, text = word.partition("=")
        check.choice("The name of a factor", name, _FACTORS)
        numbers = _numbers(word, text, ",", 1 if name == "downdrag" else 2)
        values[name] = numbers[0] if name == "downdrag" else numbers
    return replace(own_factors(method), **values)


def _numbers(word: str, text: str, separator: str, count: int) -> list[float]:
    try:
        numbers = [float(part) for part in text.split(separator)]
    except ValueError:
        numbers = []
    if len(numbers) != count:
        wanted = (
            "one number, with no comma or unit"
            if count == 1
            else f"two numbers, as in 2{separator}3"
        )
        raise PileError(f"{word!r} needs {wanted}.")
    return numbers
