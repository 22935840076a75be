"""The five numbers that are reported for a search on any network, such as the nodes in its tree."""

from __future__ import annotations

from collections.abc import Mapping

from csp.filtering.state import State
from csp.model.network import Network
from csp.search.base import ConstraintSearch

MOVES = "Local search moves"
LEARNED = "Clauses learned"
LABELS = {
    "unsatisfied_constraints": "Unsatisfied constraints",
    "undecided_variables": "Undecided variables",
    "tree_nodes": "Nodes in search tree",
    "expanded_nodes": "Nodes expanded",
    "path_length": "Solution path length",
}


def outcome_of(search: ConstraintSearch) -> State | None:
    """Return the search's solution state, or the state nearest to a solution if no solution was found."""
    return search.solution() or search.best


def counts_of(search: ConstraintSearch, state: State | None) -> dict[str, int | None]:
    """Return the counts that are reported for a search, such as the nodes generated and expanded.

    There are five counts, under the keys of `LABELS`. The unsatisfied constraints and the undecided variables are those
    of `state`, recounted from the network.
    """
    known, totals = state.assignment() if state else {}, search.statistics
    solution = search.goal or search.leader
    counts = (_broken(search.network, known), len(search.network.names) - len(known), totals.generated, totals.expanded)
    return dict(zip(LABELS, (*counts, solution.depth if solution else None)))


def _broken(network: Network, known: Mapping[object, object]) -> int:
    decided = (each for each in network.constraints if all(map(known.__contains__, each.variables)))
    return sum(not each.allows(map(known.__getitem__, each.variables)) for each in decided)


def labelled(
    counts: Mapping[str, int | None], moves: int, learned: int = 0, labels: Mapping[str, str] = LABELS
) -> dict[str, str]:
    """Return a search's counts for display, as a dict from each label to its number as text.

    The numbers of moves and of learned clauses are added unless they are 0.
    """
    five = {labels[key]: "none" if count is None else str(count) for key, count in counts.items()}
    return {**five, **{label: str(count) for label, count in ((MOVES, moves), (LEARNED, learned)) if count}}
