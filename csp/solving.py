"""The four questions to ask of a network. The options are `strategy`, its orders, `seed` and the limits."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from astar import LimitReached, Statistics, Status
from csp.filtering.state import State
from csp.model.network import Network, Preference
from csp.model.values import Name, Value
from csp.search.astar_gac import AStarGAC
from csp.search.base import ConstraintSearch
from csp.strategies import DEFAULT, check_complete, resolve


@dataclass
class Result:
    """True if it is solved. Otherwise `status` tells whether no solution exists or a limit came first."""

    status: Status
    assignment: dict[Name, Value] | None
    penalty: float = 0
    broken: list[Preference] = field(default_factory=list)
    statistics: Statistics = field(default_factory=Statistics, repr=False, compare=False)

    def __bool__(self) -> bool:
        return self.status is Status.SOLVED


def make_search(network: Network, strategy: str = DEFAULT, **options: Any) -> ConstraintSearch:
    """The search itself, to iterate over node by node."""
    kind, options = resolve(strategy, options)
    return kind(network, **options)


def result_of(search: ConstraintSearch) -> Result:
    """The newest solution of a search that has been run, or why it has none."""
    if search.goal is None:
        return Result(search.status, None, statistics=search.statistics)
    broken = search.penalties.broken(search.goal.state)
    penalty = sum(each.penalty for each in broken)
    return Result(search.status, search.goal.state.assignment(), penalty, broken, search.statistics)


def solve(network: Network, strategy: str = DEFAULT, **options: Any) -> Result:
    """One solution, and with preferences one of least total penalty."""
    search = make_search(network, strategy, **options)
    search.run()
    return result_of(search)


def solutions(network: Network, strategy: str = DEFAULT, **options: Any) -> Iterator[dict[Name, Value]]:
    """Each solution once, found only when asked for. Raises `LimitReached` if a limit cuts the list short."""
    check_complete(strategy)
    search = make_search(network, strategy, **options)

    def assignments() -> Iterator[dict[Name, Value]]:
        yield from (goal.state.assignment() for goal in search.goals())
        _require_end(search)

    return assignments()


def count_solutions(network: Network, strategy: str = DEFAULT, **options: Any) -> int:
    """The number of solutions. Raises `LimitReached` rather than return too few."""
    check_complete(strategy)
    search = make_search(network.without_preferences(), strategy, **options)
    count = sum(1 for _ in search.goals())
    _require_end(search)
    return count


class Filtering(AStarGAC):
    """A search that ends at its root."""

    def is_goal(self, state: State) -> bool:
        return not state.contradictory


def filter_domains(network: Network, **limits: Any) -> dict[Name, list[Value]] | None:
    """The domains that GAC alone leaves, or None if it finds a contradiction. May raise `LimitReached`."""
    search = Filtering(network, **limits)
    root = search.run()
    _require_end(search)
    return root.state.domains() if root else None


def _require_end(search: ConstraintSearch) -> None:
    if search.status is Status.LIMIT:
        raise LimitReached("a limit came before the answer was complete")
