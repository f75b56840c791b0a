"""What load the ground can bear, from a `Borehole`, by four methods.

Start with `axial`. `compare` shows how far the methods disagree, and `profile` helps to choose a
length. No result contains a factor of safety. We have not seen the Japanese or API codes
themselves; the bibliography says through what we know them.
"""

from pilelib.capacity._axial import Capacity, Profile, axial, profile
from pilelib.capacity._compare import Comparison, compare

__all__ = ["Capacity", "Comparison", "Profile", "axial", "compare", "profile"]
