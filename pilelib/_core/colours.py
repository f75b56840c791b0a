"""The book's colours. They are here because the workbench draws without matplotlib."""

# Okabe and Ito's colour-blind-safe hues that keep 3:1 contrast on both white and near-black.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#888888")
PILE = "#a8b0b8"
SHEER = "66"  # the opacity of a soil, through which the page shows in either theme

# Each soil's colour, and its hatching.
PATTERNS = {
    "clay": ("#8fa9c4", "---"),
    "silt": ("#a9c4a0", "|||"),
    "sand": ("#e6cf7a", "..."),
    "gravel": ("#d9a066", "oo"),
    "peat": ("#7a5c44", "++"),
    "rock": ("#b08fb0", "///"),
    "fill": ("#aaaaaa", "xx"),
    "water": ("#cfe6f5", ""),
    "unknown": ("#ffffff", ""),
}
