"""Multipliers into the library's units: kN, m, kPa and kN/m³.

Multiply on the way in and divide on the way out. Since lengths are already metres,
`TF` also converts tf·m, tf·m², tf/m² and tf/m³.

>>> round(20 * TF, 3)        # 20 tf, in kN
196.133
>>> round(0.142 / CM, 1)     # 0.142 m, in cm
14.2

US customary units are here too. A bare "ton" is not, because it has three sizes.

>>> round(100 * SHORT_TON), round(2000 * PSF, 1), round(120 * PCF, 1)    # kN, kPa and kN/m³
(890, 95.8, 18.9)
"""

M = 1.0
CM = 0.01
MM = 0.001
INCH = 0.0254
FOOT = 0.3048

KN = 1.0
MN = 1000.0
TF = 9.80665  # tonne-force, which the papers write as t, ton or tf
KGF = TF / 1000
KIP = 4.4482216152605
LBF = KIP / 1000
SHORT_TON = 2000 * LBF  # the US ton
LONG_TON = 2240 * LBF  # the British ton

KPA = 1.0
MPA = 1e3
GPA = 1e6
TF_M2 = TF
KGF_CM2 = KGF / CM**2
PSI = LBF / INCH**2
KSI = KIP / INCH**2
PSF = LBF / FOOT**2
KSF = KIP / FOOT**2
TSF = SHORT_TON / FOOT**2

TF_M3 = TF
KGF_CM3 = KGF / CM**3
PCF = LBF / FOOT**3
KCF = KIP / FOOT**3
PCI = LBF / INCH**3


# Each unit as people write it, in lower case. Every reader and every doubt takes its sizes here.
_SIZES = {
    "m": M, "cm": CM, "mm": MM, "μm": 1e-6, "in": INCH, "inches": INCH, "ft": FOOT, "feet": FOOT,
    "kn": KN, "mn": MN, "n": 1e-3, "tf": TF, "kgf": KGF, "kips": KIP, "lbf": LBF,
    "short ton": SHORT_TON, "long ton": LONG_TON, "mn·m": MN, "n·m": 1e-3, "mn·m2": MN,
    "n·m2": 1e-3, "kpa": KPA, "mpa": MPA, "gpa": GPA, "pa": 1e-3, "kn/m2": KPA, "mn/m2": MPA,
    "n/mm2": MPA, "kgf/cm2": KGF_CM2, "kg/cm2": KGF_CM2, "tf/m2": TF, "t/m2": TF, "bar": 100.0,
    "psf": PSF, "ksf": KSF, "tsf": TSF, "psi": PSI, "kn/m3": KN, "mn/m3": MN, "n/m3": 1e-3,
    "kgf/cm3": KGF_CM3, "tf/m3": TF, "t/m3": TF, "g/cm3": TF, "kg/m3": KGF, "pcf": PCF,
    "lb/ft3": PCF, "mg/m3": TF, "g/cc": TF, "gm/cc": TF,
}  # fmt: skip


def _sizes(*names: str) -> dict[str, float]:
    return {name: _SIZES[name.lower().replace("²", "2").replace("³", "3")] for name in names}
