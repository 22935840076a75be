"""Published MiniZinc models beside Gecode and CP-SAT. Each solver's time includes compiling the model."""

import csv
import os
import re
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import geometric_mean
from time import perf_counter

from csp.cli.minizinc import register
from tests.bench import flatzinc_peer


def unpacked(clone, name, folder):
    """The file, with those beside it that it includes."""
    shown = subprocess.run(["git", "-C", clone, "show", f"HEAD:{name}"], capture_output=True, check=False)
    path = folder / Path(name).name
    if not shown.returncode:
        path.write_bytes(shown.stdout)
        for included in re.findall(r'include "(.*?)"', shown.stdout.decode(errors="replace")):
            unpacked(clone, Path(name).with_name(included), folder)
    return path


def through_minizinc(solver, files, limit):
    """Whether it has finished, and its objective."""
    command = [
        "minizinc",
        "--solver",
        *solver.split(),
        "-t",
        str(int(1000 * limit)),
        "--output-mode",
        "dzn",
        "--output-objective",
    ]
    output = subprocess.run([*command, *files], capture_output=True, text=True, check=False).stdout
    objectives = re.findall(r"_objective = (-?\d+)", output)
    is_solved = "==========" in output if objectives else "----------" in output
    return is_solved or "UNSATISFIABLE" in output, int(objectives[-1]) if objectives else None


def main(list, clone, limit, jobs, only):
    solvers = {
        "A*-GAC": lambda files: through_minizinc("astar-gac", files, limit),
        "Gecode": lambda files: through_minizinc("gecode -G std", files, limit),
        "CP-SAT": lambda files: flatzinc_peer.in_a_process(files, limit),
    }

    solvers = {name: solver for name, solver in solvers.items() if name in (only or solvers)}

    def row_of(model):
        folder = Path(tempfile.mkdtemp(dir=scratch))
        files = [unpacked(clone, model[column], folder) for column in ("model", "data") if model[column]]
        seconds, optima = {}, set()
        for name, solver in solvers.items():
            began = perf_counter()
            is_finished, objective = solver(files)
            if is_finished:
                seconds[name] = perf_counter() - began
                optima.add(objective)
        assert len(optima) < 2, model
        cells = [f"{seconds[name]:.1f}" if name in seconds else "–" for name in solvers]
        print(f"| {model['model'].split('/')[0]} | {' | '.join(cells)} |", flush=True)
        return seconds

    print(f"| Model | {' | '.join(solvers)} |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch, list.open() as lines, ThreadPoolExecutor(jobs) as pool:
        register(scratch)
        os.environ["MZN_SOLVER_PATH"] = scratch
        rows = [*pool.map(row_of, csv.DictReader(lines, delimiter="\t"))]
    for name in solvers:
        ratios = [row[name] / row["A*-GAC"] for row in rows if name in row and "A*-GAC" in row]
        print(f"{name}: {sum(name in row for row in rows)} finished, {geometric_mean(ratios or [1]):.2f} of our time")
