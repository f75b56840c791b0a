"""Cautions, and how they travel.

A function that makes a result, or an input such as a `Pile`, is marked `@carries_cautions`. What it
makes then holds the cautions of its arguments, and every caution given while it ran, at any depth.
The new ones become Python warnings when the outermost such call ends, even if it ends in an error.
"""

import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import wraps
from types import FrameType
from typing import Any, Literal, ParamSpec, Self, TypeAlias, TypeVar, get_args

from pilelib._core.display import Result
from pilelib.errors import PileWarning

# The gravest first, in our judgement: wrong input, a pile that falls short, one that may, and then
# the methods' own limits.
Kind: TypeAlias = Literal[
    "unit", "file", "readings", "input", "overload", "tip", "unknown ground", "weak layer",
    "liquefaction", "downdrag", "embedment", "yield", "refusal", "no answer", "range", "mesh",
]  # fmt: skip
Spans: TypeAlias = Iterable[tuple[float, float]]
P = ParamSpec("P")
T = TypeVar("T")

_INSIDE = ("pilelib.", "dataclasses", "contextlib", "functools")
_gathering: ContextVar["list[Caution] | None"] = ContextVar("gathering", default=None)


class Caution(str):
    """One of a result's `notes`: a sentence, with its `kind` and the `depths` that it concerns.

    `depths` has (top, bottom) pairs in m, or none if it is about no one place. The kinds are:

    - "unit" and "input": a value's unit, or the value itself, looks like a slip;
    - "file" and "readings": a file may be misread, or a load test's readings are in doubt;
    - "range" and "mesh": the method is outside its range, or the solver's mesh is too coarse;
    - "yield" and "overload": the section yields, or the ground has too little in hand;
    - "no answer": one method, or one check, gave none;
    - "unknown ground": the answer draws on ground that nobody tested;
    - "weak layer", "embedment" and "tip": there is weaker ground under the tip, the tip is barely
      in its layer, or it is in ground that suits no rule;
    - "refusal": a strength comes from a refusal of the sampler;
    - "downdrag" and "liquefaction": soft ground may drag on the pile, or loose sand may liquefy.

    >>> note = Caution("downdrag", "The clay may settle.", [(2, 9)])
    >>> note, note.kind, note.depths
    ('The clay may settle.', 'downdrag', ((2.0, 9.0),))
    """

    kind: Kind
    depths: tuple[tuple[float, float], ...]
    _subject: object = None  # if it is true of one pile only, and so must not pass to another

    def __new__(cls, kind: Kind, sentence: str, depths: Spans = ()) -> Self:
        made = super().__new__(cls, sentence)
        made.kind, made.depths = kind, tuple((float(a), float(b)) for a, b in depths)
        return made

    def __reduce__(self) -> tuple[Any, ...]:  # for copy and pickle
        return Caution, (self.kind, str(self)), vars(self)

    def _about(self, subject: object) -> Self:
        self._subject = subject
        return self


def gravest_first(cautions: Iterable[Caution]) -> list[Caution]:
    kinds = get_args(Kind)
    return sorted(cautions, key=lambda c: kinds.index(c.kind) if c.kind in kinds else 0)


def adopted(notes: Iterable[str], label: str) -> list[str]:
    """A user's own notes. One that they have started with `label` becomes a caution."""
    return [Caution("file", n) if type(n) is str and n.startswith(label) else n for n in notes]


def warn(kind: Kind, sentence: str, depths: Spans = ()) -> None:
    warn_of([Caution(kind, sentence, depths)])


def warn_of(cautions: Iterable[Caution]) -> None:
    """Hand each to the call that is gathering them. If none is, warn at the user's own line."""
    for caution in cautions:
        if (found := _gathering.get()) is None:
            frame: FrameType | None = sys._getframe()
            level = 1
            while frame and frame.f_globals.get("__name__", "").startswith(_INSIDE):
                frame, level = frame.f_back, level + 1
            warnings.warn(PileWarning(caution), stacklevel=level)
        elif caution not in found:
            found.append(caution)


def held_by(*things: object) -> list[Caution]:
    """The cautions that these hold, or that their items hold."""
    found: list[Caution] = []
    for thing in things:
        for item in thing if isinstance(thing, list | tuple) else [thing]:
            if isinstance(held := getattr(item, "_cautions", None), tuple):
                found += held
    for thing in things:
        found = [c for c in found if type(c._subject) is not type(thing) or c._subject == thing]
    return list(dict.fromkeys(found))


@contextmanager
def withheld() -> Iterator[list[Caution]]:
    """For a trial: its cautions go into this list, and no further."""
    found: list[Caution] = []
    token = _gathering.set(found)
    try:
        yield found
    finally:
        _gathering.reset(token)


@contextmanager
def gathered(*inputs: object) -> Iterator[list[Caution]]:
    """The inputs' cautions, which have been told already, and then those given in the block."""
    old = held_by(*inputs)
    try:
        with withheld() as found:
            found += old
            yield found
    finally:
        warn_of(found[len(old) :])


def carries_cautions(function: Callable[P, T]) -> Callable[P, T]:
    is_constructor = function.__name__.endswith("init__")

    @wraps(function)
    def call(*args: P.args, **kwargs: P.kwargs) -> T:
        fields = vars(args[0]).values() if is_constructor else ()
        with gathered(*args, *kwargs.values(), *fields) as found:
            returned = function(*args, **kwargs)
        made: Any = args[0] if is_constructor else returned
        if kept := tuple(dict.fromkeys([*found, *held_by(made)])):
            vars(made)["notes" if isinstance(made, Result) else "_cautions"] = kept
        return returned

    return call


@contextmanager
def heard() -> Iterator[list[str]]:
    """For a page or a command that runs public calls: each `PileWarning`, once, in place of it."""
    found: list[str] = []
    show_another = warnings.showwarning

    def show(message: Any, category: type[Warning], *where: Any) -> None:
        if not issubclass(category, PileWarning):
            show_another(message, category, *where)
        elif str(message) not in found:
            found.append(str(message))

    with warnings.catch_warnings():
        warnings.simplefilter("always", PileWarning)
        warnings.showwarning = show  # type: ignore[assignment]
        yield found
