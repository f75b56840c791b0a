"""The commands of python -m pilelib. Each has `add_arguments` and `run`."""
