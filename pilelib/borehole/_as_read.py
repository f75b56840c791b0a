"""What a sheet's first page says of how the log was read."""

from pilelib._files.logs.found import Assumed
from pilelib.borehole._log import Borehole
from pilelib.pile import Pile


class Changed(Assumed):
    """A remark on a value that the user has put in place of the file's, or of an estimate."""


def changed(log: Borehole) -> list[str]:
    return [remark for remark in log.remarks if isinstance(remark, Changed)]


def as_read(log: Borehole, pile: Pile) -> str:
    """The hole, the classes that matter most to this pile, the water, and what was assumed."""
    slices = log._slices
    *_, (stratum, _, _) = slices.down_to(pile.length)
    kind = str(stratum._kind)
    logged = f", logged as {stratum.name!r:.90}" * (stratum.name.lower() not in ("", kind))
    said = [f"The hole is {log.name!r:.90}."] if log.name else []
    said.append(f"The tip is in {kind.replace('unknown', 'unknown ground')}{logged}.")
    shaft = slices.within(0, pile.length)
    classes = {"made ground": slices.made, "peat": (slices.soil == "peat") & ~slices.made}
    if idle := [
        f"{name} at {at}" for name, c in classes.items() if (at := slices.where(shaft & c))
    ]:
        said.append(f"No vertical support is counted from {' or '.join(idle)}.")
    bridged = shaft & slices.on_a_bridge & (slices.soil != "rock")
    if (where := slices.where(bridged)).total >= 0.1:
        counts = dict.fromkeys(
            f"{N:.0f}" for N in (slices.N[bridged].min(), slices.N[bridged].max())
        )
        said.append(f"There is no test at {where}, where N is taken as {' to '.join(counts)}.")
    if unknown := slices.where(shaft & slices.unknown):
        said.append(f"The ground at {unknown} is unknown, and is not counted.")
    water = log.water_table
    said.append("The ground is dry." if water is None else f"The water is at {water:.3g} m.")
    return " ".join([*said, *(remark for remark in log.remarks if type(remark) is Assumed)])
