"""How long a whole process takes on a small problem, beside a bare interpreter and the import of NetworkX."""

import os
import subprocess
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path
from statistics import median
from time import perf_counter

ROOT = Path(__file__).parents[2]
RUNS = 21
COLORING = ["-m", "vc", "graphs/petersen.txt", "-k", "3"]


def milliseconds(arguments, folder, environment):
    began = perf_counter()
    subprocess.run([sys.executable, *arguments], cwd=folder, env=environment, capture_output=True, check=True)
    return 1000 * (perf_counter() - began)


def main(other=None):
    commands = {"A bare interpreter": (["-c", "pass"], ROOT), f"`python {' '.join(COLORING)}`": (COLORING, ROOT)}
    if other:
        commands[f"The same in {other}"] = (COLORING, other)
    commands["`import csp`"] = (["-c", "import csp"], ROOT)
    if find_spec("networkx"):
        commands["`import networkx`"] = (["-c", "import networkx"], ROOT)
    with tempfile.TemporaryDirectory() as bytecode:
        environment = {**os.environ, "PYTHONPYCACHEPREFIX": bytecode, "PYTHONDONTWRITEBYTECODE": ""}
        rounds = [[milliseconds(*command, environment) for command in commands.values()] for _ in range(RUNS + 1)]
    print(f"| Process | Median of {RUNS} runs |\n|---|---|")
    for name, times in zip(commands, zip(*rounds[1:])):  # the first round has compiled the bytecode
        print(f"| {name} | {median(times):.0f} ms |")
