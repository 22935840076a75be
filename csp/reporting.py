"""Putting the result of a search into words, for the command line and the window alike."""

from __future__ import annotations

from collections.abc import Sequence

from astar.run import Status
from csp.learning.explanation import Explanation
from csp.model.network import Network
from csp.model.values import Name, Value
from csp.solving import Result

WITHOUT = {Status.UNSOLVABLE: "No solution exists.", Status.LIMIT: "Stopped before finding an answer."}
NOT_MINIMAL = ". The search was stopped, so this set may not be minimal:"


def pairs(assignment: dict[Name, Value]) -> list[str]:
    """Return a text such as "X = 3" for each variable of the assignment."""
    return [f"{name} = {value}" for name, value in assignment.items()]


def worth(result: Result) -> str:
    """Return the cost of a result in words, such as "objective 12" or "penalty 3"."""
    return f"penalty {result.penalty}" if result.objective is None else f"objective {result.objective}"


def bound_lines(result: Result, network: Network) -> list[str]:
    """Return a line such as "No solution has a penalty below 3." for a search that stopped early.

    The list is empty if there is no such bound to report.
    """
    if result.bound is None or result.optimal:
        return []
    if network.objective is None:
        return [f"No solution has a penalty below {result.bound}."] if result.bound else []
    return [f"No solution has an objective {'below' if network.objective.sign > 0 else 'above'} {result.bound}."]


def result_lines(result: Result, network: Network) -> list[str]:
    """Return the lines that report a result: the values and their cost, or else why there is no solution."""
    if result.assignment is None:
        return [WITHOUT[result.status], *bound_lines(result, network)]
    lines = pairs(network.as_shown(result.assignment))
    if network.has_cost:
        lines += [worth(result).capitalize().replace(" ", ": ")]
        lines += [f"Broken: prefer {each.penalty}: {each.constraint}" for each in result.broken]
        lines += [] if result.optimal else ["Stopped early: this is the best so far, and may not be optimal."]
        lines += bound_lines(result, network)
    return lines


def core_rows(explanation: Explanation) -> list[tuple[int | None, str]]:
    """Return the line number and the text of each constraint that is to blame for there being no solution.

    The line number is None for a constraint that does not come from a file.
    """
    network = explanation.network
    places = [(number, network.lines.get(number, (None, ""))) for number in explanation.core or ()]
    return [(line, text or str(network.constraints[number])) for number, (line, text) in places]


def core_lines(rows: Sequence[tuple[int | None, str]], minimal: bool) -> list[str]:
    """Return the lines that list, under a heading, the constraints that cannot hold together."""
    heading = "These cannot hold together" + (", and none can be spared:" if minimal else NOT_MINIMAL)
    return [heading, *(f"  line {line}: {text}" if line else f"  {text}" for line, text in rows)]
