"""The solver program that MiniZinc runs on a FlatZinc file, and the code that registers it with MiniZinc.

The flags and the output follow the FlatZinc chapter of the MiniZinc handbook.
"""

from __future__ import annotations

import argparse
import os
import signal
import sys
from collections.abc import Sequence
from math import inf
from pathlib import Path
from time import perf_counter
from typing import cast

from astar.run import Status
from csp.cli.printing import guarded, say
from csp.cli.watch import Watch
from csp.errors import InputError
from csp.filtering.state import State
from csp.formats.flatzinc.compiling import configuration
from csp.formats.flatzinc.reader import FlatZinc, FlatZincOutput
from csp.formats.source import Source
from csp.learning.search import Learning

_START_UP = 0.25  # seconds taken off the time limit, for Python to start and to exit


def register(folder: str) -> str:
    """Write the configuration file by which MiniZinc finds this solver, and return the file's path.

    If `folder` is empty, the file goes into the user's own solver folder. The file gives the command as a list of
    words, so no shell has to read the paths in it.
    """
    target = Path(folder or _user_folder()).resolve()
    root = str(Path(__file__).resolve().parents[2])
    # The folder of our packages replaces the current folder in `sys.path`, so a user's file cannot shadow a module.
    program = "import sys; sys.path[0] = sys.argv.pop(1); from csp.cli.minizinc import main; sys.exit(main())"
    command = [sys.executable, "-c", program, root]
    try:
        target.mkdir(parents=True, exist_ok=True)
        (target / "astar-gac.msc").write_text(configuration(command), encoding="utf-8")
    except OSError as error:
        raise InputError(str(target), None, f"cannot write: {(error.strerror or str(error)).lower()}") from None
    return str(target / "astar-gac.msc")


def _user_folder() -> Path:
    """Return the folder in which MiniZinc looks for the current user's solver configurations."""
    return Path(os.environ["APPDATA"], "MiniZinc", "solvers") if os.name == "nt" else Path.home() / ".minizinc/solvers"


def main(argv: Sequence[str] | None = None) -> int:
    """Solve the FlatZinc file that the arguments name, print the answer for MiniZinc, and return the exit code.

    Users' registrations import this function by its name, so it must stay in this module.
    """
    return guarded(lambda: _solve(_parse(argv)))


def _parse(argv: Sequence[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="astar-gac", description="Solve a FlatZinc file.")
    add = parser.add_argument
    add("file")
    add("-a", dest="all", action="store_true", help="print all solutions, or each better one")
    add("-i", dest="intermediate", action="store_true", help="print each better solution")
    add("-n", dest="most", type=int, default=0, help="stop after this many solutions")
    add("-f", dest="free", action="store_true", help="ignore the search annotations")
    add("-r", dest="seed", type=int, default=0, help="the random seed")
    add("-s", dest="statistics", action="store_true", help="print statistics")
    add("-t", dest="milliseconds", type=int, default=0, help="the time limit")
    return parser.parse_args(argv)


def _solve(arguments: argparse.Namespace) -> int:
    deadline = perf_counter() + arguments.milliseconds / 1000 - _START_UP if arguments.milliseconds else inf
    source = Source(arguments.file, "FlatZinc", lambda warning: print(warning, file=sys.stderr))
    model = FlatZinc(source)
    for _ in model.read(source.decode(source.content())):
        if perf_counter() > deadline:
            say("=====UNKNOWN=====")
            return 0
    network = model.network
    if arguments.free:
        network.search_phases.clear()
    search = Learning(network, only_best=True, seed=arguments.seed, time_limit=deadline - perf_counter())
    signal.signal(signal.SIGTERM, lambda *_: search.stop())
    is_complete = (_optimize if network.objective else _satisfy)(search, model.outputs, arguments)
    if arguments.statistics:
        _print_statistics(search)
    if search.solution() is None:
        say("=====UNSATISFIABLE=====" if is_complete else "=====UNKNOWN=====")
    elif is_complete:
        say("==========")
    elif search.cheapest and model.unbounded.improves_for_ever(network, search.cheapest.assignment(), deadline):
        say("=====UNBOUNDED=====")
    return 0


def _satisfy(search: Learning, outputs: list[FlatZincOutput], arguments: argparse.Namespace) -> bool:
    """Print as many solutions as the flags ask for, and return whether the search has found all that exist."""
    most = arguments.most or (inf if arguments.all else 1)
    for count, goal in enumerate(Watch().goals(search), 1):
        _print_solution(goal.state, outputs)
        if count >= most:
            return False
    return search.status is not Status.LIMIT


def _optimize(search: Learning, outputs: list[FlatZincOutput], arguments: argparse.Namespace) -> bool:
    """Search for the best solution and print it, and return whether the search finished.

    If the flags ask for it, each improved solution is printed as it is found.
    """
    prints_each = arguments.all or arguments.intermediate
    if prints_each:
        search.on_improvement = lambda: _print_solution(cast(State, search.cheapest), outputs)
    Watch().run(search)
    if search.cheapest and not prints_each:
        _print_solution(search.cheapest, outputs)
    return search.status is not Status.LIMIT


def _print_solution(state: State, outputs: list[FlatZincOutput]) -> None:
    """Print the values of the model's output variables in FlatZinc's format, followed by a line of dashes."""
    lines = []
    for name, index_sets, operands, is_truth in outputs:
        values = [state.domain(operand)[0] if isinstance(operand, str) else operand for operand in operands]
        text = ", ".join(str(bool(value)).lower() if is_truth else str(value) for value in values)
        if index_sets == [range(1, len(values) + 1)]:
            text = f"[{text}]"
        elif index_sets is not None:  # MiniZinc before 2.7.8 needs the index sets spelled out
            ranges = "".join(f"{each.start}..{each.stop - 1}, " for each in index_sets)
            text = f"array{len(index_sets)}d({ranges}[{text}])"
        lines.append(f"{name} = {text};")
    print("\n".join([*lines, "----------"]), flush=True)  # a closed pipe ends the search


def _print_statistics(search: Learning) -> None:
    totals = search.statistics
    figures = {
        "nodes": totals.generated,
        "failures": search.conflicts,
        "restarts": totals.restarts,
        "nogoods": totals.learned,
        "variables": len(search.network.names),
        "solveTime": round(totals.seconds, 3),
    }
    say("\n".join([*(f"%%%mzn-stat: {name}={value}" for name, value in figures.items()), "%%%mzn-stat-end"]))
