"""The spring solvers: against their peers, against the size of the mesh, and at import."""

import os

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import subprocess
import sys
import timeit
import tracemalloc
from functools import partial
from pathlib import Path

import cases

ROOT = Path(__file__).parents[1]
PEERS = ROOT / ".peers"  # they need older packages than ours, so they live apart
PINS = ["openseespy==3.7.1.2", "openpile==1.0.3", "pandas<3"]


def against_peers(script="peers.py"):
    python = PEERS / ("Scripts" if os.name == "nt" else "bin") / "python"
    if not (PEERS / "installed").exists():
        subprocess.run([sys.executable, "-m", "venv", "--clear", PEERS], check=True)
        subprocess.run([python, "-m", "pip", "install", "--quiet", *PINS], check=True)
        (PEERS / "installed").touch()
    libraries = os.pathsep.join(map(str, PEERS.glob("lib/*/site-packages/openseespylinux/lib")))
    env = {**os.environ, "PYTHONPATH": str(ROOT), "LD_LIBRARY_PATH": libraries}
    subprocess.run([python, ROOT / "tests" / script], env=env, check=True)


def against_size():
    for case in cases.LOADS:
        seconds, memory = [], []
        for element in (None, 0.25, 0.025):
            run = partial(cases.solve, case, element)
            seconds.append(min(timeit.repeat(run, number=1, repeat=7)))
            tracemalloc.start()
            run()
            memory.append(tracemalloc.get_traced_memory()[1])
            tracemalloc.stop()
        print(
            f"{case:8} default {1000 * seconds[0]:5.1f} ms. Ten times the elements: "
            f"{seconds[2] / seconds[1]:.1f} times the time, {memory[2] / memory[1]:.1f} the memory"
        )


def at_import():
    for statement in ("import pilelib", "from pilelib import winkler"):
        program = (
            "import time, numpy, scipy.linalg; start = time.perf_counter(); "
            f"{statement}; print(time.perf_counter() - start)"
        )
        runs = [float(subprocess.check_output([sys.executable, "-c", program])) for _ in range(5)]
        print(f"{statement}: {min(runs):.3f} s after NumPy and SciPy")


if __name__ == "__main__":
    at_import()
    against_size()
    against_peers()
