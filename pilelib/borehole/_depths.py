"""Stretches of ground, as a caution names them."""

from collections.abc import Iterable
from typing import Self


class Depths(tuple[tuple[float, float], ...]):
    """Pairs of top and bottom, with those that touch run together. It prints itself in words."""

    def __new__(cls, spans: Iterable[tuple[float, float]]) -> Self:
        joined: list[tuple[float, float]] = []
        for top, bottom in spans:
            touches = joined and top - joined[-1][1] < 1e-6
            joined.append((joined.pop()[0] if touches else top, bottom))
        return super().__new__(cls, joined)

    @property
    def total(self) -> float:
        return round(sum(bottom - top for top, bottom in self), 9)

    def __str__(self) -> str:
        more = ", and elsewhere" * (len(self) > 4)
        return ", ".join(f"{top:.1f} to {bottom:.1f} m" for top, bottom in self[:4]) + more
