"""The figures of one real borehole. The package's docstring has its credit."""

from pilelib.borehole import SPT, Borehole, Stratum

# The base of each stratum in m, and its soil, translated by a model from the Japanese.
_STRATA = {
    0.05: "fill: sand", 0.15: "fill: gravel", 1.40: "fill: gravelly silty sand",
    2.70: "fill: sandy clay", 4.60: "fill: sand", 7.90: "silty sand", 9.60: "gravelly silty sand",
    16.80: "sandy silt", 17.60: "silt with sand", 23.80: "clay", 26.65: "gravelly silty sand",
    27.55: "sand with silt", 28.50: "sand with gravel", 34.10: "sandy gravel", 34.80: "clay",
    40.30: "sandy gravel with cobbles",
}  # fmt: skip
# Each test starts 0.15 m below these depths. The last two are 60 blows for 25 cm and for 15 cm.
_BLOWS = {
    1: 39, 2: 2, 4: 5, 6: 2, 7: 3, 9: 4, 11: 3, 12: 4, 13: 4, 14: 3, 15: 2, 16: 3, 17: 3, 19: 3,
    20: 3, 21: 3, 22: 3, 23: 4, 24: 10, 25: 10, 26: 9, 28: 11, 29: 48, 30: 50, 32: 47, 33: 53,
    35: 50, 36: 58, 37: 52, 39: 72, 40: 100,
}  # fmt: skip

OBAMA_PORT = Borehole(
    [Stratum(top, base, _STRATA[base]) for top, base in zip([0, *_STRATA], _STRATA, strict=False)],
    water_table=0.9,
    spt=SPT([z + 0.15 for z in _BLOWS], list(_BLOWS.values()), [z >= 39 for z in _BLOWS]),
    energy_ratio=78,
    name="Obama port, hole 1",
    remarks=(
        "From Fukui Prefecture's open data (2013), by way of GeoFUKUI/opendata.",
        "The hammer falls freely, and is taken as 78 % efficient.",
        "The last two tests were stopped short. Their N is scaled up to 300 mm, to 100 at most.",
    ),
)
