"""Capacity against 200 lengths by the API's method, beside groundhog; and a group of 400."""

import os
import subprocess
import sys
import time
import timeit
from pathlib import Path

ROOT = Path(__file__).parents[1]
PEERS = ROOT / ".peers-capacity"
PINS = ["groundhog==0.15.0", "pandas<3", "scipy", "plotly", "matplotlib", "jinja2", "pyproj"]


def theirs(pile):
    from groundhog.deepfoundations.axialcapacity.axcap import AxCapCalculation
    from groundhog.general.soilprofile import SoilProfile

    rules = ["API RP2 GEO Clay", "API RP2 GEO Sand"]
    profile = SoilProfile(
        {
            "Depth from [m]": [0, 12],
            "Depth to [m]": [12, 40],
            "Soil type": ["CLAY", "SAND"],
            "Total unit weight [kN/m3]": [17, 20],
            "Unit skin friction": rules,
            "Unit end bearing": rules,
            "Undrained shear strength [kPa]": [30, float("nan")],
            "API relative density description": [None, "Dense"],
            "API soil description": [None, "Sand"],
            "fs_limit": [True, True],
            "qb_limit": [True, True],
        }
    )
    profile.calculate_overburden(waterunitweight=9.81)
    calculation = AxCapCalculation(profile)
    calculation.check_methods(raise_errors=True)
    calculation.create_grid(dz=0.2)
    calculation.calculate_capacity_profile(pile.perimeter, pile.tip_area)
    table = calculation.capacity_profile
    names = "Pile penetration [m]", "Rs compression plugged [kN]", "Rb plugged [kN]"
    return [table[name].to_numpy() for name in names]


def compare():
    from pilelib import Borehole, Pile, Stratum, capacity

    def ours():
        clay = Stratum(0, 12, "clay", qu=60, unit_weight=17)
        log = Borehole([clay, Stratum(12, 40, "sand", N=40, unit_weight=20)], water_table=0)
        return capacity.profile(pile, log, "api", lengths=lengths)

    pile, start = Pile(0.6, 20), time.perf_counter()
    lengths, shaft, tip = theirs(pile)
    slow, fast = time.perf_counter() - start, min(timeit.repeat(ours, number=1, repeat=20))
    print(f"{lengths.size} lengths: groundhog {slow:.1f} s, pilelib {1000 * fast:.1f} ms")
    print(f"pilelib is {slow / fast:,.0f} times as fast")
    found = ours()
    for i in (49, 99, 149, 174):
        print(
            f"{lengths[i]:.0f} m: shaft {shaft[i]:.1f} and {found.shaft_load[i]:.1f} kN, "
            f"tip {tip[i]:.1f} and {found.tip_load[i]:.1f} kN"
        )


def large_group():
    from pilelib import Pile, group

    pile, positions = Pile.solid(0.6, 20, 3e7), group.grid(20, 20, 3.0)
    runs = timeit.repeat(
        lambda: group.rigid_cap(pile, 4e5, positions, 1e4, 0.3), number=1, repeat=5
    )
    print(f"400 piles under a rigid cap: {1000 * min(runs):.0f} ms")


if __name__ == "__main__" and sys.argv[1:] == ["inside"]:
    compare()
    large_group()
elif __name__ == "__main__":
    python = PEERS / ("Scripts" if os.name == "nt" else "bin") / "python"
    if not (PEERS / "installed").exists():
        subprocess.run([sys.executable, "-m", "venv", "--clear", PEERS], check=True)
        subprocess.run([python, "-m", "pip", "install", "--quiet", *PINS, "requests"], check=True)
        (PEERS / "installed").touch()
    env = {**os.environ, "PYTHONPATH": str(ROOT), "PYTHONWARNINGS": "ignore"}
    subprocess.run([python, __file__, "inside"], env=env, check=True)
