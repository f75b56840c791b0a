"""Tables for the chapters, and the ledger that sets each printed number beside ours."""

import math
from collections.abc import Iterable, Sequence
from decimal import Decimal, InvalidOperation
from html import escape

from pilelib import PileError
from pilelib._core.display import digits, html_table, text_table

_VERDICTS = {
    "reproduced": "reproduced",
    "reproduced with an assumed input": "reproduced with an assumed input",
    "differs": "not matched",
    "not reproducible from the text": "beyond the text that we have",
}


class Table:
    """A small table: HTML on the page, and text for nbval to compare.

    >>> Table(["Load (kN)", "Deflection (mm)"], [[100, 1 / 3]])
    Load (kN)  Deflection (mm)
    100        0.3333
    """

    def __init__(
        self, header: Sequence[str], rows: Iterable[Iterable[object]], caption: str = ""
    ) -> None:
        self._header, self._caption = header, caption
        self._rows = [[digits(cell) for cell in row] for row in rows]

    def __repr__(self) -> str:
        return f"{self._caption}\n{text_table([self._header, *self._rows])}".lstrip()

    def _repr_html_(self) -> str:
        return html_table(self._header, self._rows, self._caption)


class Ledger(Table):
    """Each number that a paper prints, the number that we compute, and how they compare.

    `printed` is text, so that it keeps its digits. A row agrees if ours rounds to it, or lies
    `within` a stated fraction of it for a stated reason. A row whose status is untrue raises
    `PileError`, which fails the book's build and its tests. On the page, the rows are folded behind
    the `verdict`.

    >>> ledger = Ledger("An example")
    >>> ledger.reproduced("π", "p. 1", "3.14", math.pi)
    >>> ledger
    An example
    Quantity  Place  Printed  Computed  Difference  Status
    π         p. 1   3.14     3.142     +0.05 %     reproduced
    """

    def __init__(self, caption: str) -> None:
        header = ("Quantity", "Place", "Printed", "Computed", "Difference", "Status")
        super().__init__(header, [], caption)
        self._notes: list[str] = []
        self._statuses: list[str] = []

    @property
    def verdict(self) -> str:
        """One line that counts the rows of each status."""
        counts = ((self._statuses.count(status), words) for status, words in _VERDICTS.items())
        parts = ", ".join(f"{count} {words}" for count, words in counts if count)
        return f"Of {len(self._statuses)} printed numbers: {parts}."

    def reproduced(
        self, quantity: str, place: str, printed: str, computed: float,
        why: str = "", within: float = 0.0,
    ) -> None:  # fmt: skip
        """The paper's inputs give the paper's number."""
        if within and not why:
            raise PileError(f"{quantity} is allowed {within:.1%} with no reason; give `why`.")
        self._require(True, quantity, printed, computed, within)
        self._add(quantity, place, printed, computed, "reproduced", why)

    def assumed(
        self, quantity: str, place: str, printed: str, computed: float,
        why: str, within: float = 0.0,
    ) -> None:  # fmt: skip
        """The number comes out, given an input that we had to assume and `why` names."""
        self._require(True, quantity, printed, computed, within)
        self._add(quantity, place, printed, computed, "reproduced with an assumed input", why)

    def differs(self, quantity: str, place: str, printed: str, computed: float, why: str) -> None:
        """We get another number."""
        self._require(False, quantity, printed, computed, 0.0)
        self._add(quantity, place, printed, computed, "differs", why)

    def not_reproducible(self, quantity: str, place: str, printed: str, why: str) -> None:
        """The text does not hold what is needed to compute the number."""
        self._add(quantity, place, printed, None, "not reproducible from the text", why)

    @staticmethod
    def _require(agree: bool, quantity: str, printed: str, computed: float, within: float) -> None:
        tolerance = max(0.5 * 10.0 ** _last_place(printed), within * abs(float(printed)))
        if not math.isfinite(computed) or (abs(computed - float(printed)) <= tolerance) != agree:
            claim = "agree within" if agree else "differ by more than"
            raise PileError(
                f"{quantity}: the ledger says that the printed {printed} and the computed "
                f"{computed:.6g} {claim} {tolerance:.2g}, and they do not."
            )

    def _add(
        self, quantity: str, place: str, printed: str, computed: float | None, status: str, why: str
    ) -> None:
        self._statuses.append(status)
        if why:
            if why not in self._notes:
                self._notes.append(why)
            status += f" [{self._notes.index(why) + 1}]"
        ours = difference = "–"
        if computed is not None:  # shown with one digit more than the paper gives
            ours = f"{computed:.{max(1 - _last_place(printed), 0)}f}"
            if "e" in printed:
                ours = f"{Decimal(computed):.{len(Decimal(printed).as_tuple().digits)}e}"
            if float(printed):
                difference = f"{round(100 * (computed / float(printed) - 1), 2) + 0.0:+.2f} %"
        self._rows.append([quantity, place, printed, ours, difference, status])

    def __repr__(self) -> str:
        notes = (f"[{number}] {note}" for number, note in enumerate(self._notes, 1))
        return "\n".join([super().__repr__(), *notes])

    def _repr_html_(self) -> str:
        notes = "".join(f"<li>{escape(note)}</li>" for note in self._notes)
        return (
            f'<details class="note"><summary><b>Ledger.</b> {self.verdict}</summary>'
            f'{super()._repr_html_()}<ol class="pl-notes">{notes}</ol></details>'
        )


def _last_place(printed: str) -> int:
    """The power of ten of the last printed digit."""
    try:
        exponent = Decimal(printed).as_tuple().exponent if isinstance(printed, str) else None
    except InvalidOperation:
        exponent = None
    if not isinstance(exponent, int):
        raise PileError(f"printed is {printed!r}; it must be a number as text, such as '28.22'.")
    return exponent
