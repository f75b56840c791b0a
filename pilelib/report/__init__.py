"""Calculation sheets: one printable HTML file that needs nothing else."""

from pilelib.report._load_test import criteria_table, load_test
from pilelib.report._sheet import Sheet

__all__ = ["Sheet", "criteria_table", "load_test"]
