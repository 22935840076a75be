"""`python -m csp`: solve a model file."""

from __future__ import annotations

import json
import sys
from collections.abc import Sequence
from typing import Any

from astar import Status
from csp.console import WITHOUT, Parser, Watch, guarded, note, say
from csp.errors import InputError, ModelError
from csp.formats import read_model
from csp.model.network import Network
from csp.model.values import Name, Value
from csp.search.base import ConstraintSearch
from csp.solving import Filtering, make_search, result_of


def main(argv: Sequence[str] | None = None) -> int:
    return guarded(lambda: _answer(argv))


def _answer(argv: Sequence[str] | None) -> int:
    parser = Parser("csp", "Solve a constraint model.")
    parser.add_argument("file", metavar="FILE", help="a model, in the readable or the course format")
    question = parser.add_mutually_exclusive_group()
    question.add_argument("--all", action="store_true", help="print every solution")
    question.add_argument("--count", action="store_true", help="print the number of solutions")
    question.add_argument("--filter", action="store_true", help="print the domains that GAC alone leaves")
    parser.add_argument("--json", action="store_true", help="print the result as JSON")
    parser.add_strategy_options()
    parser.add_limit_options()
    arguments = parser.parse_args(argv)
    options, watch = parser.search_options(arguments, listing=arguments.all or arguments.count), Watch()
    warnings: list[str] = []  # held back, so that bad input gets its one line and no more
    network = read_model(arguments.file, warnings.append)
    for warning in warnings:
        note(warning)
    try:
        if arguments.filter:
            status = _filter(watch, network, arguments.time_limit, arguments.json)
        elif arguments.count:
            status = _count(watch, make_search(network.without_preferences(), **options), arguments.json)
        else:
            status = (_all if arguments.all else _one)(watch, make_search(network, **options), arguments.json)
    except ModelError as error:
        raise InputError(arguments.file, None, str(error)) from None
    except OverflowError:  # such a tuple may well be a solution, so it must not just fail
        raise InputError(arguments.file, None, "a constraint computes a number too large for a float") from None
    return watch.exit_code(status)


def _report(status: Status, solutions: list[dict[Name, Value]], **more: Any) -> None:
    say(json.dumps({"status": status.value, "solutions": solutions, **more}))


def _pairs(assignment: dict[Name, Value]) -> list[str]:
    return [f"{name} = {value}" for name, value in assignment.items()]


def _one(watch: Watch, search: ConstraintSearch, as_json: bool) -> Status:
    watch.run(search)
    result, priced = result_of(search), bool(search.network.preferences)
    moves = {"moves": result.statistics.moves} if result.statistics.moves else {}
    if as_json:
        price = {
            "penalty": result.penalty if result else None,
            "broken": [str(each.constraint) for each in result.broken],
        }
        _report(result.status, [result.assignment] if result.assignment else [], **(price if priced else {}), **moves)
    elif result.assignment:
        broken = [f"Broken: prefer {each.penalty}: {each.constraint}" for each in result.broken]
        say("\n".join(_pairs(result.assignment) + ([f"Penalty: {result.penalty}", *broken] if priced else [])))
    else:
        say(WITHOUT[result.status])
    return result.status


def _all(watch: Watch, search: ConstraintSearch, as_json: bool) -> Status:
    """With preferences, the solutions come in order of their penalty."""
    priced, solutions, penalties = bool(search.network.preferences), [], []
    for goal in watch.goals(search):
        assignment, penalty = goal.state.assignment(), result_of(search).penalty if priced else 0
        if as_json:
            solutions.append(assignment)
            penalties.append(penalty)
        else:  # a closed pipe ends the list
            print(", ".join(_pairs(assignment)) + (f"  (penalty {penalty})" if priced else ""), flush=True)
    if as_json:
        price = {"penalty": min(penalties, default=None), "penalties": penalties}
        _report(search.status, solutions, **(price if priced else {}))
    elif not search.goal:
        say(WITHOUT[search.status])
    elif search.status is Status.LIMIT:
        note("stopped early, so there may be more solutions")
    return search.status


def _count(watch: Watch, search: ConstraintSearch, as_json: bool) -> Status:
    count = sum(1 for _ in watch.goals(search))
    if as_json:
        _report(search.status, [], count=count)
    elif search.status is Status.LIMIT:
        note(f"stopped early, after counting {count}")
    else:
        say(str(count))
    return search.status


def _filter(watch: Watch, network: Network, time_limit: float | None, as_json: bool) -> Status:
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
