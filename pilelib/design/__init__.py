"""One check of a whole foundation: every load case, on the worst pile, with a verdict.

Describe the `Foundation` and its `Case`s, and call `check`. Then `influence` says what would change
the verdict, and `report.design` writes the sheet. The mechanics is all in `capacity`, `group` and
`downdrag`. This only joins them, and it is a textbook's check and no code's.
"""

from pilelib.design._check import check
from pilelib.design._influence import Influence, Influences, influence
from pilelib.design._inputs import Case, Factors, Foundation
from pilelib.design._verdict import Check, Verdict

__all__ = [
    "Case", "Check", "Factors", "Foundation", "Influence", "Influences", "Verdict", "check",
    "influence",
]  # fmt: skip
