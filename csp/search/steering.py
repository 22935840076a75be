"""Letting the user make the next assumption of a running constraint search."""

from __future__ import annotations

from astar import Node, Status
from astar.run import Run
from astar.steering import steer
from csp.filtering.state import State
from csp.model.constraint import is_broken
from csp.model.values import Name, Value
from csp.search.astar_gac import AStarGAC
from csp.search.base import ConstraintSearch
from csp.search.branch_and_bound import BranchAndBound
from csp.search.tuned import TunedGAC

_CONTRADICTION = "This node is a contradiction. Go Back to choose another value, or press Run."


def search_at_work(run: Run[State]) -> ConstraintSearch | None:
    """Return the constraint search that is now active in `run`, or None if the active search is another kind.

    If the run lets several searches take turns, this is the search whose turn it is.
    """
    search = run.at_work or run
    return search if isinstance(search, ConstraintSearch) else None


def why_no_choice(run: Run[State], node: Node[State]) -> str | None:
    """Return a message on why the user cannot make the next assumption at this node, or None if they can."""
    search = search_at_work(run)
    if run.status is not Status.RUNNING or (search and search.goal):
        return "The search is over. Press Reset to make assumptions of your own."
    if search and hasattr(search, "steer"):
        return _CONTRADICTION if node.state.contradictory else None
    if not search or not hasattr(search, "assume"):
        return "This strategy makes no assumptions."
    if node.state.contradictory:
        return _CONTRADICTION
    return None if search.is_in_tree(node) else "The search has dropped this tree. Step on to its present one."


def choose(run: Run[State], node: Node[State], name: Name, value: Value) -> None:
    """Make the search try a user's choice next: the assumption `name = value`, as a child of this node.

    The child's state is filtered, and its node is popped next.
    """
    search = search_at_work(run)
    assert search
    if hasattr(search, "steer"):  # a search without an agenda makes the assumption in its own way
        search.steer(node, name, value)
        return
    child = search.assume(node.state, name, value)  # type: ignore[attr-defined]
    if not isinstance(search, AStarGAC):  # backtracking checks a value before it assumes it, and not after
        _check_against_assumptions(child, name)
    if isinstance(search, TunedGAC):
        search.follow({name: value})  # so that a restart does not forget it
    if isinstance(search, BranchAndBound) or not search.network.has_cost:
        steer(search, node, child, node.g + (not search.network.has_cost))
    elif not search.is_goal(child):  # only in order of cost is the first solution the best, so none may jump the queue
        steer(search, node, child, search.penalties.incurred(child), detour=False)


def _check_against_assumptions(state: State, name: Name) -> None:
    """Mark the state as contradictory if the assumed values break a constraint on the named variable."""
    network = state.network
    for constraint, scope in zip(network.constraints, network.scopes):
        if state.failed is None and name in constraint.variables:
            known = {network.names[each]: state.left(each)[0] for each in scope if state.is_assumed(each)}
            if is_broken(constraint, known):
                state.fail(scope)
