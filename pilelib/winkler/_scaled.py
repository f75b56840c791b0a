"""A multiplier on any spring."""

from dataclasses import dataclass
from typing import Any

from pilelib.winkler._ground import Ground, check_law
from pilelib.winkler._laws import Law, Parameter, Role, Site


@dataclass(frozen=True)
class Scaled(Law):
    """`factor` times the resistance of a law, a function or a `Ground`, at the same displacement.

    This is the p-multiplier of a pile in a group. Given a `Ground`, it returns another, with every
    law scaled.

    >>> from pilelib import Pile
    >>> from pilelib.winkler import Linear, p_y
    >>> p_y(Scaled(Linear(5000), 0.8), Pile(0.6, 20), depth=5, y=0.01)
    40.0
    """

    spring: Any
    factor: Parameter

    def __new__(cls, spring: Any = None, factor: Any = None) -> Any:
        if isinstance(spring, Ground):
            return spring._with_laws(lambda law: Scaled(law, factor))
        return super().__new__(cls)

    def __post_init__(self) -> None:
        self._check(factor="")
        if isinstance(self.spring, Law):
            vars(self).update(_roles=self.spring._roles, _for_sand=self.spring._for_sand)
        else:
            check_law("reaction", self.spring)

    def _doubts(self, role: Role, site: Site) -> list[str]:
        return self.spring._doubts(role, site) if isinstance(self.spring, Law) else []
