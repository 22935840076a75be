"""The solver that MiniZinc runs, and registering it. The protocol is that of the handbook's FlatZinc chapter."""

from __future__ import annotations

import argparse
import os
import shlex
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

_START_UP = 0.25  # seconds that pass before this module runs, and after its last line


def register(folder: str) -> str:
    """Write a configuration and a launcher into the folder, or by default the user's. Returns the first's path."""
    target = Path(folder or _user_folder()).resolve()
    root = str(Path(__file__).resolve().parents[2])
    # The root takes the place of the current folder, whose files must not shadow any module.
    program = "import sys; sys.path[0] = sys.argv.pop(1); from csp.cli.minizinc import main; sys.exit(main())"
    command = [sys.executable, "-c", program, root]
    if os.name == "nt":
        launcher, script = target / "astar-gac.bat", "@" + " ".join(f'"{word}"' for word in command) + " %*\n"
    else:
        launcher, script = target / "astar-gac.sh", f'#!/bin/sh\nexec {shlex.join(command)} "$@"\n'
    try:
        target.mkdir(parents=True, exist_ok=True)
        launcher.write_text(script, encoding="utf-8")
        launcher.chmod(0o755)
        (target / "astar-gac.msc").write_text(configuration(str(launcher)), encoding="utf-8")
    except OSError as error:
        raise InputError(str(target), None, f"cannot write: {(error.strerror or str(error)).lower()}") from None
    return str(target / "astar-gac.msc")


def _user_folder() -> Path:
    return Path(os.environ["APPDATA"], "MiniZinc", "solvers") if os.name == "nt" else Path.home() / ".minizinc/solvers"


def main(argv: Sequence[str] | None = None) -> int:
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
    """Whether it has searched everything."""
    most = arguments.most or (inf if arguments.all else 1)
    for count, goal in enumerate(Watch().goals(search), 1):
        _print_solution(goal.state, outputs)
        if count >= most:
            return False
    return search.status is not Status.LIMIT


def _optimize(search: Learning, outputs: list[FlatZincOutput], arguments: argparse.Namespace) -> bool:
    prints_each = arguments.all or arguments.intermediate
    if prints_each:
        search.on_improvement = lambda: _print_solution(cast(State, search.cheapest), outputs)
    Watch().run(search)
    if search.cheapest and not prints_each:
        _print_solution(search.cheapest, outputs)
    return search.status is not Status.LIMIT


def _print_solution(state: State, outputs: list[FlatZincOutput]) -> None:
    lines = []
    for name, index_sets, operands, is_truth in outputs:
        values = [state.domain(operand)[0] if isinstance(operand, str) else operand for operand in operands]
        text = ", ".join(str(bool(value)).lower() if is_truth else str(value) for value in values)
        if index_sets == [range(1, len(values) + 1)]:
            text = f"[{text}]"
        elif index_sets is not None:  # as compilers before MiniZinc 2.7.8 ask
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
