collect_ignore = ["tests/peers.py", "tests/peers_cap.py"]  # they need the benchmark's environment


def pytest_collectstart(collector):
    # Notebooks store only the text form of a figure, table or explorer, and nbval compares that.
    if hasattr(collector, "skip_compare"):
        collector.skip_compare += ("text/html",)
