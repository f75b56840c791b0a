"""A case: the setting of an explorer's controls that a prediction or a phrase is about."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from pilelib import PileError

Settings = Mapping[str, float | str]  # from a control's name to its value
At = tuple[int, ...]  # a position for each control


class Control(NamedTuple):
    name: str
    label: str
    values: Sequence[float | str]
    texts: Sequence[str]
    start: int

    def position(self, value: float | str) -> int:
        """A number may be given as text, as it is in a phrase."""
        try:
            return self.values.index(
                value if value in self.values else float(f"{float(value):.12g}")
            )
        except ValueError:
            values = ", ".join(v if isinstance(v, str) else f"{v:.12g}" for v in self.values)
            raise PileError(
                f"The control {self.name!r} has no value {value!r}. It has {values}."
            ) from None


def locate(controls: Sequence[Control], case: Settings) -> At:
    """A control that the case does not name is at its start."""
    names = [control.name for control in controls]
    if unknown := [name for name in case if name not in names]:
        raise PileError(f"The explorer has no control {unknown[0]!r}. It has {', '.join(names)}.")
    return tuple(c.position(case[c.name]) if c.name in case else c.start for c in controls)


def parse(text: str) -> dict[str, str]:
    """The settings of a phrase.

    >>> parse("load=300; head=fixed")
    {'load': '300', 'head': 'fixed'}
    """
    pairs = (part.partition("=") for part in text.split(";") if part.strip())
    return {name.strip(): value.strip() for name, _, value in pairs}


def ghost_note(
    controls: Iterable[Control], at: At, before: At, now: Mapping[str, str], then: Mapping[str, str]
) -> str:
    """What the ghost stands for: its settings and its read-outs, where they differ from now."""
    moved = zip(controls, before, at, strict=True)
    settings = "; ".join(f"{c.label}: {c.texts[i]}" for c, i, j in moved if i != j)
    readouts = "; ".join(f"{name}: {text}" for name, text in then.items() if now.get(name) != text)
    return f"Drawn faintly ({settings}). {readouts}".strip()
