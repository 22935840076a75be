"""The functions that solve a network, list or count its solutions, or explain why it has none.

Their options are `strategy`, its orders, `seed`, `hint` and the limits.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from math import inf
from pkgutil import resolve_name
from typing import Any, Optional, cast

from astar import LimitReached, Statistics, Status
from astar.run import Run
from csp.backtracking import Backtracking
from csp.filtering.state import State
from csp.hints import search_with_hint
from csp.interrupts import run_for_the_best
from csp.learning.explanation import Explanation
from csp.learning.handover import BoundedGAC, TunedWithLearning, is_wide
from csp.learning.search import Learning
from csp.learning.with_tree import LearningWithTree
from csp.model.constraint import Constraint
from csp.model.expression import Expression
from csp.model.network import Network, Preference
from csp.model.values import MOST_LISTED, Name, Value
from csp.reading import Solution, value_in
from csp.search.astar_gac import AStarGAC
from csp.search.base import ConstraintSearch
from csp.search.branch_and_bound import BranchAndBound
from csp.search.shrinking import Core
from csp.strategies import DEFAULT, check_complete, resolve


class StopSearch(Exception):
    """The exception that an `on_improvement` callback raises to end the search as a limit would.

    `solve` then returns the best solution so far.
    """


@dataclass
class Result:
    """The outcome of `solve`: a status, the solution if one was found, its cost, and the search's statistics.

    A result is true if the problem was solved. Otherwise `status` tells whether no solution exists or a limit came
    first. After a limit, `assignment` is the best solution so far, if there was one.
    """

    status: Status
    assignment: dict[Name, Value] | None
    penalty: float = 0
    broken: list[Preference] = field(default_factory=list)
    statistics: Statistics = field(default_factory=Statistics, repr=False, compare=False)
    objective: float | None = None
    optimal: bool = False  # whether it is proved that no solution has a better objective, or less penalty
    bound: float | None = field(default=None, compare=False)  # proved: no objective or penalty is better than this
    _network = cast(Optional[Network], None)  # for the picture; it is no field, so `asdict` does not copy it

    def __bool__(self) -> bool:
        return self.status is Status.SOLVED

    def __getitem__(self, wanted: Any) -> Any:
        """Return the solution's value for a name, a variable or an expression, or nested lists for an array or list."""
        if self.assignment is None:
            raise LookupError(f"there is no solution to read: the status is {self.status.value}")
        return value_in(self.assignment, wanted)

    def __getstate__(self) -> dict[str, Any]:
        """Return the attributes to pickle: all but the network, whose constraints may be functions."""
        return {name: value for name, value in vars(self).items() if name != "_network"}

    def _repr_svg_(self) -> str | None:
        """Return the picture that a notebook shows, or None if there is no solution or the network is too large."""
        if self._network is None or self.assignment is None:
            return None
        draw = resolve_name("csp.drawing.views.notebook:solution_svg")  # by name, as drawing is a higher layer
        svg: str | None = draw(self._network, self.assignment)
        return svg


def make_search(network: Network, strategy: str = DEFAULT, **options: Any) -> ConstraintSearch:
    """Return a search of the network that has not started, for a caller to iterate over node by node."""
    kind, options = resolve(strategy, options)
    is_listed = all(values.count <= MOST_LISTED for values in network.values)
    if kind is TunedWithLearning and (not is_listed or any(each.needs_learning for each in network.constraints)):
        kind = Learning
    return _build(kind, network, options)


def _build(kind: type[ConstraintSearch], network: Network, options: dict[str, Any]) -> ConstraintSearch:
    hint = options.pop("hint", None)
    if isinstance(hint, Result):
        hint = Solution(hint.assignment or {})
    return search_with_hint(kind, network, hint, options)


class BoundedBacktracking(BranchAndBound, Backtracking):
    """Backtracking that finds the cheapest solution by branch and bound.

    The inference and the orders are given as options.
    """


def make_solver(
    network: Network, strategy: str = DEFAULT, on_improvement: Callable[[Result], object] | None = None, **options: Any
) -> ConstraintSearch:
    """Return the search that `solve` would run to find one solution, or the best solution, of the network.

    Unlike the search from `make_search`, it need not be able to go on to a second solution.
    """
    kind, options = resolve(strategy, options)
    if kind is TunedWithLearning:
        kind = _tuned_for(network)
    if issubclass(kind, Learning):
        options["only_best"] = True
    elif kind is Backtracking and network.has_cost:
        kind = BoundedBacktracking
    search = _build(kind, network, options)
    if on_improvement:
        search.on_improvement = lambda: _report_improvement(search, on_improvement)
    return search


def _report_improvement(search: ConstraintSearch, on_improvement: Callable[[Result], object]) -> None:
    try:
        on_improvement(result_of(search))
    except StopSearch:
        search.stop()


def _tuned_for(network: Network) -> type[ConstraintSearch]:
    """Return the search class that the `tuned` strategy uses to solve this network."""
    if is_wide(network) or any(constraint.needs_learning for constraint in network.constraints):
        return Learning
    if network.objective and not isinstance(network.objective.constraint, Expression):
        return BoundedGAC  # nothing can be learned of a function, except by trying it
    return LearningWithTree if network.has_cost else TunedWithLearning


def result_of(search: ConstraintSearch) -> Result:
    """Return a `Result` that describes what the search has found so far.

    It holds the newest solution, or the best so far. If there is no solution, its status says why.
    """
    state, network = search.solution(), search.network
    if state is None:
        return Result(search.status, None, statistics=search.statistics, bound=_bound_of(search))
    assignment = state.assignment()
    broken = [
        each
        for each in network.preferences
        if not each.constraint.allows(map(assignment.get, each.constraint.variables))
    ]
    result = Result(search.status, assignment, sum(each.penalty for each in broken), broken, search.statistics)
    result._network = network
    result.objective = network.objective.sign * search.cost.of(state) if network.objective else None
    result.optimal = network.has_cost and search.status is Status.SOLVED
    if result.optimal:
        result.bound = result.objective if network.objective else result.penalty
    else:
        result.bound = _bound_of(search)
    return result


def _bound_of(search: ConstraintSearch) -> float | None:
    """Return the bound that an unfinished search has proved on the best objective or penalty, or None."""
    network = search.network
    if not network.has_cost or search.status is Status.UNSOLVABLE:
        return None
    least = search.proved_bound()
    if network.stand_in and least > -inf and not network.stand_in.is_harmless(network, least, []):
        least = -inf
    if network.objective is None:
        return max(0, least)
    return None if abs(least) == inf else network.objective.sign * least


def solve(network: Network, strategy: str = DEFAULT, **options: Any) -> Result:
    """Solve the network, and return a `Result` with one solution: the best, if solutions have a cost.

    Solutions have a cost if the network has an objective or preferences. `hint` has values to try first: an earlier
    `Result`, or a dict by name, variable or array. `on_improvement` gets each better `Result`, and may raise
    `StopSearch`.
    """
    search = make_solver(network, strategy, **options)
    if network.has_cost:
        run_for_the_best(search, search.solution)
    else:
        search.run()
    return result_of(search)


def explain(network: Network, **options: Any) -> Core[Constraint] | None:
    """Return a minimal set of constraints that cannot hold together, or None if the network has a solution.

    The set is minimal in that no constraint can be left out of it. At a limit, return the smallest conflicting set so
    far, with `minimal` false, or raise `LimitReached` if no such set is known.
    """
    if network.stand_in and not network.stand_in.is_harmless(network, inf, []):
        attempt = make_solver(network.without_preferences(), **options)
        attempt.run()
        _require_end(attempt)
    search = Explanation(network, **options)
    search.run()
    if search.core is None:
        _require_end(search)
        return None
    core = Core(network.constraints[number] for number in search.core)
    core.minimal = search.minimal
    return core


def solutions(network: Network, strategy: str = DEFAULT, **options: Any) -> Iterator[Solution]:
    """Return an iterator over all the solutions of the network, each found only when it is asked for.

    No solution comes twice. The iterator raises `LimitReached` if a limit cuts the list short.
    """
    check_complete(strategy)
    search = make_search(network, strategy, **options)

    def assignments() -> Iterator[Solution]:
        yield from (Solution(goal.state.assignment()) for goal in search.goals())
        _require_end(search)

    return assignments()


def count_solutions(network: Network, strategy: str = DEFAULT, **options: Any) -> int:
    """Return the number of solutions of the network, or raise `LimitReached` if a limit cuts the count short."""
    check_complete(strategy)
    search = make_search(network.without_preferences(), strategy, **options)
    count = sum(1 for _ in search.goals())
    _require_end(search)
    return count


class Filtering(AStarGAC):
    """A search that only filters the initial domains by GAC, and makes no assumption."""

    def is_goal(self, state: State) -> bool:
        return not state.contradictory


def filter_domains(network: Network, **limits: Any) -> dict[Name, list[Value]] | None:
    """Return each variable's domain after GAC alone, without search, or None if GAC finds a contradiction.

    Raise `LimitReached` if a limit comes first.
    """
    search = Filtering(network, **limits)
    root = search.run()
    _require_end(search)
    return root.state.domains() if root else None


def _require_end(search: Run[State]) -> None:
    if search.status is Status.LIMIT:
        raise LimitReached("a limit came before the answer was complete")
