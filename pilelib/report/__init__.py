"""Calculation sheets: one printable HTML file that needs nothing else."""

from pilelib.report._capacity import capacity
from pilelib.report._design import design
from pilelib.report._load_test import criteria_table, load_test
from pilelib.report._sheet import Sheet
from pilelib.report._title_block import TitleBlock

__all__ = ["Sheet", "TitleBlock", "capacity", "criteria_table", "design", "load_test"]
