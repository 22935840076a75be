"""`python -m csp`: solve a model file."""

from __future__ import annotations

import json
import sys
from argparse import Namespace
from collections.abc import Sequence
from math import inf
from time import perf_counter
from typing import Any

from csp.startup import collector_paused, quiet_ctrl_c

with quiet_ctrl_c(), collector_paused():
    from astar import Status
    from csp.cli.comparing import add_compare_options, check_compare_options, run_contest
    from csp.cli.hint_file import read_hint
    from csp.cli.options import Parser
    from csp.cli.printing import guarded, note, say
    from csp.cli.tracing import add_trace_options, check_trace_options, run_traced
    from csp.cli.watch import Watch
    from csp.counts import counts_of, labelled, outcome_of
    from csp.errors import InputError, ModelError
    from csp.formats.choice import read_first_network
    from csp.learning.explanation import Explanation
    from csp.model.network import Network
    from csp.model.values import Name, Value
    from csp.reporting import WITHOUT, core_lines, core_rows, pairs, result_lines, worth
    from csp.search.base import ConstraintSearch
    from csp.solving import Filtering, Result, make_search, make_solver, result_of
    from csp.strategies import limits_left

_LEAST_READING = 0.5  # seconds; so a small file is always read, and its faults are reported under any limit


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command `python -m csp` with these arguments, and return its exit code."""
    return guarded(lambda: _answer(argv))


def _answer(argv: Sequence[str] | None) -> int:
    """Parse the arguments, read the model, print the answer to the question asked, and return the exit code."""
    parser = Parser("csp", "Solve a constraint model.")
    parser.add_argument("file", metavar="FILE", nargs="?", help="a model, a MiniZinc model, a course file or a Sudoku")
    parser.add_argument("data", metavar="DATA", nargs="*", help="the .dzn files of a MiniZinc model")
    parser.add_argument(
        "--register-minizinc", nargs="?", const="", metavar="DIR", help="make this a solver of MiniZinc's, and stop"
    )
    question = parser.add_argument_group("other questions than one best solution").add_mutually_exclusive_group()
    question.add_argument("--all", action="store_true", help="print every solution")
    question.add_argument("--count", action="store_true", help="print the number of solutions")
    question.add_argument("--filter", action="store_true", help="print the domains that GAC alone leaves")
    question.add_argument("--why", action="store_true", help="if there is no solution, print the constraints to blame")
    add_compare_options(question)
    answer = parser.add_argument_group("the answer")
    answer.add_argument("--json", action="store_true", help="print the result as JSON")
    answer.add_argument("--counts", action="store_true", help="also print the five counts, as the window does")
    parser.add_strategy_options()
    parser.add_limit_options()
    parser.add_hint_option()
    add_trace_options(parser)
    arguments = parser.parse_intermixed_args(argv)
    if arguments.register_minizinc is not None:
        from csp.cli.minizinc import register

        say(f"Wrote {register(arguments.register_minizinc)}. Try: minizinc --solver astar-gac model.mzn data.dzn")
        return 0
    if arguments.file is None:
        parser.error("the following arguments are required: FILE")
    check_compare_options(parser, arguments)
    listing = arguments.all or arguments.count
    options, watch = parser.search_options(arguments, bool(arguments.compare), listing), Watch()
    if arguments.counts and (listing or arguments.filter or arguments.compare):
        parser.error("--counts is for the search for one solution")
    if arguments.hint is not None and (listing or arguments.filter or arguments.compare):
        parser.error("--hint is for the search for one solution")
    if arguments.trace and (listing or arguments.filter or arguments.compare):
        parser.error("--trace is for the search for one solution")
    check_trace_options(parser, arguments, [*arguments.data, arguments.hint])
    warnings: list[str] = []  # held back, so that bad input gets its one line and no more
    network = _read_in_time(arguments, warnings)
    if network is None:
        if arguments.trace:
            note("the time was up before the search began, so there is no run to save")
        say(json.dumps({"status": Status.LIMIT.value, "solutions": []}) if arguments.json else WITHOUT[Status.LIMIT])
        return watch.exit_code(Status.LIMIT)
    if arguments.time_limit is not None:
        options["time_limit"] = arguments.time_limit
    if arguments.hint is not None:
        options["hint"] = read_hint(arguments.hint, network, warnings.append)
    for warning in warnings:
        note(warning)
    warnings.clear()
    try:
        if arguments.filter:
            status = _filter(watch, network, arguments.time_limit, arguments.json)
        elif arguments.compare:
            from csp.comparison import NetworkContest

            search, text = run_contest(watch, NetworkContest(network, options), arguments, _as_json)
            say(text)
            status = search.status
        elif arguments.count:
            status = _count(watch, make_search(network.without_preferences(), **options), arguments.json)
        elif arguments.all:
            status = _all(watch, make_search(network, **options), arguments.json)
        else:
            search = make_solver(network, on_improvement=_improved, **options)
            status = _one(watch, search, arguments)
    except ModelError as error:
        raise InputError(arguments.file, None, str(error)) from None
    except OverflowError:  # values that overflow may well be a solution, so they must not just count as illegal
        raise InputError(arguments.file, None, "a constraint computes a number too large for a float") from None
    for warning in dict.fromkeys(warnings):  # the warnings that the search has added
        note(warning)
    return watch.exit_code(status)


def _read_in_time(arguments: Namespace, warnings: list[str]) -> Network | None:
    """Read the model file and return its network, or return None if the time limit comes first.

    The time spent is taken off `arguments.time_limit`. In a comparison the limit is that of each strategy, so reading
    does not count.
    """
    limit = inf if arguments.time_limit is None or arguments.compare else arguments.time_limit
    began = perf_counter()
    reading = read_first_network(arguments.file, warnings.append, arguments.data)
    try:
        while perf_counter() - began <= max(limit, _LEAST_READING):
            next(reading)
    except StopIteration as end:
        if limit < inf:
            arguments.time_limit = max(limit - (perf_counter() - began), 0)
        network: Network = end.value
        return network
    reading.close()
    return None


def _report(status: Status, solutions: list[dict[Name, Value]], **more: Any) -> None:
    say(json.dumps({"status": status.value, "solutions": solutions, **more}))


def _improved(result: Result) -> None:
    note(f"found {worth(result)} after {result.statistics.seconds:.2f} s")


def _one(watch: Watch, search: ConstraintSearch, arguments: Namespace) -> Status:
    """Search for one solution, or the best solution, print the result, and return the search's status."""
    run_traced(watch, search, arguments)
    result, network = result_of(search), search.network
    answer = _as_json(search, arguments.counts)
    lines = result_lines(result, network)
    if arguments.why and result.status is Status.UNSOLVABLE:
        explanation = Explanation(network, proved=True, **limits_left(vars(arguments), result.statistics))
        watch.run(explanation)
        core = core_rows(explanation)
        answer["core"] = [text for _, text in core]
        answer["core_lines"] = [line for line, _ in core]
        answer["minimal"] = explanation.minimal
        lines += core_lines(core, explanation.minimal)
    if arguments.counts:
        lines += map(": ".join, labelled(answer["counts"], result.statistics.moves, result.statistics.learned).items())
    say(json.dumps(answer) if arguments.json else "\n".join(lines))
    return result.status


def _as_json(search: ConstraintSearch, with_counts: bool = True) -> dict[str, Any]:
    """Return the JSON object for a search for one solution that has ended."""
    result, network = result_of(search), search.network
    solutions = [network.as_shown(result.assignment)] if result.assignment else []
    answer: dict[str, Any] = {"status": result.status.value, "solutions": solutions}
    if result.statistics.moves:
        answer["moves"] = result.statistics.moves
    if result.statistics.learned:
        answer["clauses_learned"] = result.statistics.learned
    if network.preferences:
        broken = [str(each.constraint) for each in result.broken]
        answer.update(penalty=result.penalty if result.assignment else None, broken=broken, optimal=result.optimal)
    elif network.objective:
        answer.update(objective=result.objective, optimal=result.optimal)
    if network.has_cost and result.status is Status.LIMIT:
        answer["bound"] = result.bound
    if with_counts:
        answer["counts"] = counts_of(search, outcome_of(search))
    return answer


def _all(watch: Watch, search: ConstraintSearch, as_json: bool) -> Status:
    """Print every solution, and return the search's status. If solutions have a cost, the best comes first."""
    network, solutions, costs = search.network, [], []
    for goal in watch.goals(search):
        result = result_of(search) if network.has_cost else None
        if as_json:
            solutions.append(network.as_shown(goal.state.assignment()))
            costs.append(0 if result is None else result.objective if network.objective else result.penalty)
        else:  # a closed pipe ends the list
            cost = "" if result is None else f"  ({worth(result)})"
            print(", ".join(pairs(network.as_shown(goal.state.assignment()))) + cost, flush=True)
    if as_json:
        one, many = ("objective", "objectives") if network.objective else ("penalty", "penalties")
        price = {one: costs[0] if costs else None, many: costs, "optimal": bool(costs)}
        _report(search.status, solutions, **(price if network.has_cost else {}))
    elif not search.goal:
        say(WITHOUT[search.status])
    elif search.status is Status.LIMIT:
        note("stopped early, so there may be more solutions")
    return search.status


def _count(watch: Watch, search: ConstraintSearch, as_json: bool) -> Status:
    """Count the solutions, print their number, and return the search's status."""
    count = sum(1 for _ in watch.goals(search))
    if as_json:
        _report(search.status, [], count=count)
    elif search.status is Status.LIMIT:
        note(f"stopped early, after counting {count}")
    else:
        say(str(count))
    return search.status


def _filter(watch: Watch, network: Network, time_limit: float | None, as_json: bool) -> Status:
    """Print the domains that GAC alone leaves, without any search, and return the status."""
    search = Filtering(network, time_limit=time_limit)
    watch.run(search)
    root = search.goal.state if search.goal else None
    if not as_json:
        lines = [f"{name} in {{{', '.join(map(str, left))}}}" for name, left in root.domains().items()] if root else []
        say("\n".join(lines) or WITHOUT[search.status])
    elif root is None:
        empty = search.status is Status.UNSOLVABLE
        _report(search.status, [], domains={name: [] for name in network.names} if empty else None)
    elif root.undecided:  # whether a solution exists is still open
        say(json.dumps({"status": "filtered", "solutions": [], "domains": root.domains()}))
    else:
        _report(search.status, [root.assignment()], domains=root.domains())
    return search.status


if __name__ == "__main__":
    sys.exit(main())
