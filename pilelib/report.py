"""Calculation sheets: one printable HTML file that needs nothing else."""

import os
import tempfile
import warnings
from html import escape
from pathlib import Path

import numpy as np

import pilelib
from pilelib import loadtest, settlement
from pilelib._display import Tabular
from pilelib.errors import PileError, PileWarning
from pilelib.loadtest._fit import quiet_fit
from pilelib.loadtest._test import cautions, failure, loading_points, plain_notes
from pilelib.pile import Pile
from pilelib.teaching import Figure, Table, panel, points, style
from pilelib.units import MM

_MOST_LISTED = 2000
_STYLE = """
body { font: 10.5pt/1.45 system-ui, sans-serif; max-width: 52em; margin: 2em auto; padding: 0 1em;
  color: #000; background: #fff; overflow-wrap: break-word }
h2 { border-bottom: 1px solid #888; margin-top: 1.6em; font-size: 1.2em; break-after: avoid }
table { border-collapse: collapse; margin: 0.6em 0; font-size: 0.92em }
th, td { border-bottom: 1px solid #ccc; padding: 0.15em 0.7em 0.15em 0; vertical-align: top }
caption { text-align: left; font-weight: bold }
tr, figure { break-inside: avoid }
.caution { border-left: 4px solid #d55e00; padding-left: 0.7em; font-weight: bold }
footer { margin-top: 2em; border-top: 1px solid #888; font-size: 0.9em }
@page { margin: 18mm }
@media print { body { margin: 0; max-width: none } .pl-table { overflow: visible !important } }
"""


class Sheet:
    """A calculation sheet. Add to it in order, and then `save` it. Text is never taken as HTML.

    >>> sheet = Sheet("Pile <P1>")
    >>> sheet.add("Loads", Table(["Load (kN)"], [[100]]), "From the frame analysis.")
    >>> "Pile &lt;P1&gt;" in sheet.html
    True
    """

    def __init__(self, title: str) -> None:
        self.title = str(title)
        self._parts: list[str] = []

    def add(self, heading: str, *items: str | Figure | Table | Tabular) -> None:
        """A section of paragraphs, figures, tables and results. An empty heading adds none."""
        self._parts += [f"<h2>{escape(heading)}</h2>"] * bool(heading)
        self._parts += [
            f"<p>{escape(i)}</p>" if isinstance(i, str) else i._repr_html_() for i in items
        ]

    def caution(self, text: str) -> None:
        """A paragraph that stands out."""
        self._parts.append(f'<p class="caution">{escape(text)}</p>')

    @property
    def html(self) -> str:
        """The whole document."""
        return (
            '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
            '<meta name="viewport" content="width=device-width,initial-scale=1">'
            f"<title>{escape(self.title)}</title><style>{_STYLE}</style></head><body>"
            f"<h1>{escape(self.title)}</h1>{''.join(self._parts)}<footer>Calculated with pilelib "
            f"{pilelib.__version__}. No value contains a factor of safety. This sheet is not a "
            "design, and must be checked by an engineer.</footer></body></html>\n"
        )

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the file. If that fails, any file already there is left as it was."""
        target, content = Path(path).resolve(), self.html.encode("utf-8", "replace")
        try:
            with tempfile.TemporaryDirectory(dir=target.parent) as folder:
                draft = Path(folder, "draft")
                draft.write_bytes(content)
                if target.is_file():
                    draft.chmod(target.stat().st_mode)
                elif target.exists():
                    raise PileError(
                        f"Cannot write {os.fspath(path)!r}: it is not an ordinary file."
                    )
                draft.replace(target)
        except OSError as error:
            raise PileError(f"Cannot write {os.fspath(path)!r}: {error.strerror}.") from None

    def __repr__(self) -> str:
        return f"Calculation sheet: {self.title}"


def load_test(
    test: loadtest.LoadTest,
    path: str | os.PathLike[str] | None = None,
    *,
    pile: Pile | None = None,
    title: str = "Static load test",
) -> Sheet:
    """The calculation sheet for a test from `loadtest.read`, written to `path` if one is given.

    It has the readings as understood, plots, and every criterion with its formula and caveats.
    With a `pile` it adds the 10 % criterion, and with its `EA`, Davisson's and Yokoyama's.

    >>> from pilelib import samples
    >>> load_test(loadtest.read(samples.AMALIAHAVEN), title="DP1")
    Calculation sheet: DP1
    """
    found = loadtest.criteria(test, pile)
    fits = [
        quiet_fit(test, model)
        for model in ("weibull", "exponential")
        if found[f"{model.capitalize()} fit"].status != "not available"
    ]
    sheet = Sheet(title)
    sheet.add(
        "Result",
        f"The pile carried {test.load.max():,.0f} kN, and settled {test.settlement.max() / MM:.1f} "
        "mm. Any load above that is an extrapolation, which the test does not prove.",
    )
    for caution in (*cautions(test), failure(test), *(f.note for f in fits if not f.reliable)):
        if caution:
            sheet.caution(caution)
    sheet.add("", criteria_table(test, pile), _plots(test, fits, pile))
    sheet.add("The pile", pile or "No data was given.")
    if fits:
        sheet.add("The regression of Uto, Fuyuki and Sakurai", *_regression(fits))
    if pile and pile.EA:
        sheet.add("Settlement under working load, after Yokoyama", _yokoyama(test, pile, found))
    sheet.add(
        "How each criterion is found",
        "P is the load and S the settlement; D, L and EA are the pile's. All use the virgin "
        "envelope. The lines of Chin, Decourt and Brinch Hansen start at half the largest load, "
        "and those of the two breaks at a tenth.",
        Table(
            ["Criterion", "Formula", "Beware"],
            [[c.name, c.formula, c.caveat] for c in found.values()],
        ),
    )
    sheet.add("The readings, as understood", *plain_notes(test), _readings(test))
    if path is not None:
        sheet.save(path)
    return sheet


def criteria_table(test: loadtest.LoadTest, pile: Pile | None = None) -> Table:
    """`loadtest.criteria` as a table.

    >>> "not reached" in repr(criteria_table(loadtest.LoadTest([500], [0.002]), Pile(0.6, 20)))
    True
    """
    found = loadtest.criteria(test, pile).values()
    rows = [[c.name, "–" if c.load is None else c.load, c.status, c.note or ""] for c in found]
    return Table(["Criterion", "Load (kN)", "Status", "Note"], rows)


def _plots(test: loadtest.LoadTest, fits: list[loadtest.Fit], pile: Pile | None) -> Figure:
    P, S = loading_points(test)
    top, deepest = test.load.max(), test.settlement.max()
    plain = panel(
        "Load (kN)", "Settlement (mm)", (0, 1.1 * top), (0, 1.1 * deepest / MM), down=True
    )
    across, down = (0.7 * P.min(), 1.4 * top), (0.7 * S.min() / MM, 1.4 * deepest / MM)
    log = panel("Load (kN)", "Settlement (mm)", across, down, down=True, log="xy")
    semi = panel(
        "Load (kN)", "Settlement (mm)", across, (0, 1.1 * deepest / MM), down=True, log="x"
    )
    misfit = panel("Settlement (mm)", "Measured less fitted load (kN)")
    misfit.axhline(0, color="black", linewidth=0.6)
    plain.plot(test.load, test.settlement / MM, **style(4), linewidth=0.7, label="All readings")
    smooth = np.geomspace(S.min() / 10, deepest, 120)
    for ax in (plain, log, semi):
        points(ax, P, S / MM, "measured", "Envelope", markersize=4)
    for i, fit in enumerate(fits):
        for ax in (plain, log, semi):
            ax.plot(fit.load_at(smooth), smooth / MM, **style(i), label=fit.model.capitalize())
        misfit.plot(S / MM, fit.residuals, **style(i), label=fit.model.capitalize())
    if pile and pile.EA:
        line = 3.81 + (pile.diameter / 120 + np.array([0, 1.1 * top]) * pile.length / pile.EA) / MM
        plain.plot([0, 1.1 * top], line, **style(2), label="Davisson's line")
    caption = "The test on plain, log-log and semi-log axes, and the residuals of the fits."
    return Figure(caption, plain, log, semi, *[misfit] * bool(fits))


def _regression(fits: list[loadtest.Fit]) -> tuple[Table, str]:
    def column(fit: loadtest.Fit) -> list[object]:
        low, high = fit.interval()
        interval = f"{low:,.0f} to {high:,.0f}" if high < np.inf else f"above {low:,.0f}"
        return [
            fit.ultimate_load or "none",
            interval if fit.reliable else "not given",
            fit.yield_load or "none",
            fit.reference_settlement / MM if fit.reference_settlement else "none",
            fit.shape, fit.ssr, fit.cv, len(fit.load), "yes" if fit.reliable else "NO",
        ]  # fmt: skip

    names = [
        "Ultimate load Pmax (kN)", "Its 95 % interval (kN)", "Yield load, 0.632·Pmax (kN)",
        "δs (mm)", "m", "SSR (kN²)", "Coefficient of variation", "Readings fitted",
        "Within 1.5 times the test",
    ]  # fmt: skip
    table = Table(
        ["", *(f.model.capitalize() for f in fits)], zip(names, *map(column, fits), strict=True)
    )
    return table, (
        "The coefficient of variation is √(SSR/(readings − parameters)) over the mean load. The "
        "interval is by profile likelihood. It measures scatter, not the error of the model, so "
        "it is not given for an estimate that is unreliable."
    )


def _yokoyama(test: loadtest.LoadTest, pile: Pile, found: dict[str, loadtest.Criterion]) -> str:
    ultimate = found["Weibull fit"].load if found["Weibull fit"].status != "unreliable" else None
    limit = 2 / 3 * (ultimate or test.load.max())
    basis = "the Weibull ultimate load" if ultimate else "the largest test load"
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", PileWarning)
        try:
            free, half = (
                settlement.fit(pile, *loading_points(test), n, yield_load=limit)
                for n in (None, 0.5)
            )
        except PileError as error:
            return f"Not available. {error}"
    return (
        f"From {free.count} readings up to {limit:,.0f} kN, two thirds of {basis}: "
        f"n = {free.n:.2f} and ks = {free.ks:.4g} kN/m^{2 + free.n:.2f}. "
        f"With n fixed at 0.5, ks = {half.ks:.4g} kN/m^2.5. "
        "These belong to the formula S = (P/Kv)^(2/(1+n)), with Kv = √(2·EA·U·ks/(1+n)) "
        "and U the perimeter. They must not be put into a model of the real length. "
    ) + " ".join(str(w.message) for w in caught)


def _readings(test: loadtest.LoadTest) -> Table:
    virgin, count = set(test.envelope.rows), len(test.rows)
    rows = [
        [row, f"{P:.6g}", f"{S / MM:.6g}", "yes" if row in virgin else ""]
        for row, P, S in zip(test.rows, test.load, test.settlement, strict=True)
        if count <= _MOST_LISTED or row in virgin
    ]
    caption = (
        f"All {count} readings"
        if len(rows) == count
        else f"The envelope only, of {count:,} readings"
    )
    return Table(["Row", "Load (kN)", "Settlement (mm)", "On the envelope"], rows, caption)
