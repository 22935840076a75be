"""Published MiniZinc models beside Gecode, Chuffed and CP-SAT. Each solver's time includes compiling the model."""

import csv
import os
import re
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import geometric_mean
from time import perf_counter
from typing import NamedTuple, Optional

from csp.cli.minizinc import register
from tests.bench import flatzinc_peer


class Answer(NamedTuple):
    is_finished: bool
    objective: Optional[int]  # of the best solution found
    seconds: float = 0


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
    """The `Answer` of a solver that MiniZinc knows."""
    command = [
        "minizinc",
        "--solver",
        *solver.split(),
        "-t",
        str(int(1000 * limit)),
        "--output-mode",
        "dzn",
        "--output-objective",
        "-i",
    ]
    output = subprocess.run([*command, *files], capture_output=True, text=True, check=False).stdout
    objectives = re.findall(r"_objective = (-?\d+)", output)
    is_solved = "==========" in output if objectives else "----------" in output
    return Answer(is_solved or "UNSATISFIABLE" in output, int(objectives[-1]) if objectives else None)


def installed_solvers(limit):
    """By name, functions from a model's files to an `Answer`."""
    listed = subprocess.run(["minizinc", "--solvers"], capture_output=True, text=True, check=False).stdout
    solvers = {
        "A*-GAC": lambda files: through_minizinc("astar-gac", files, limit),
        "Gecode": lambda files: through_minizinc("gecode -G std", files, limit),
        "Chuffed": lambda files: through_minizinc("chuffed", files, limit),
        "CP-SAT": lambda files: Answer(*flatzinc_peer.in_a_process(files, limit)),
    }
    if "chuffed" not in listed.lower():
        del solvers["Chuffed"]
    return solvers


def is_at_the_best(answer, model):
    """Whether the answer is as good as the best that the list knows, or better."""
    if answer.objective is None or not model.get("best"):
        return answer.is_finished
    sign = -1 if model["status"] == "maximize" else 1
    return sign * answer.objective <= sign * int(model["best"])


def cell(answer):
    """The seconds of a solver that has finished, or else its best value in brackets."""
    if answer.is_finished:
        return f"{answer.seconds:.1f}"
    return "–" if answer.objective is None else f"({answer.objective})"


def main(list, clone, limit, jobs, only, models):
    solvers = {name: solver for name, solver in installed_solvers(limit).items() if name in (only or [name])}

    def row_of(model):
        folder = Path(tempfile.mkdtemp(dir=scratch))
        files = [unpacked(clone, model[column], folder) for column in ("model", "data") if model[column]]
        answers = {}
        for name, solver in solvers.items():
            began = perf_counter()
            answers[name] = solver(files)._replace(seconds=perf_counter() - began)
        if len({answer.objective for answer in answers.values() if answer.is_finished}) > 1:
            print(f"The solvers DISAGREE on {model['model']}: {answers}")
        print(f"| {Path(model['model']).parent} | {' | '.join(map(cell, answers.values()))} |", flush=True)
        return answers

    print(f"| Model | {' | '.join(solvers)} |\n|---|{'---|' * len(solvers)}")
    with tempfile.TemporaryDirectory() as scratch, list.open() as lines, ThreadPoolExecutor(jobs) as pool:
        register(scratch)
        os.environ["MZN_SOLVER_PATH"] = os.pathsep.join(filter(None, [scratch, os.environ.get("MZN_SOLVER_PATH")]))
        listed = csv.DictReader(lines, delimiter="\t")
        chosen = [model for model in listed if any(word in model["model"] for word in models or [""])]
        rows = [*pool.map(row_of, chosen)]
    for name in solvers:
        answers = [row[name] for row in rows]
        pairs = [(row[name], row["A*-GAC"]) for row in rows if "A*-GAC" in row]
        ratios = [theirs.seconds / ours.seconds for theirs, ours in pairs if theirs.is_finished and ours.is_finished]
        print(
            f"{name}: of {len(rows)}, {sum(map(is_at_the_best, answers, chosen))} at the best or better,",
            f"{sum(each.is_finished or each.objective is not None for each in answers)} with an answer,",
            f"{sum(each.is_finished for each in answers)} finished, {geometric_mean(ratios or [1]):.2f} of our time",
        )
