"""Withholding "optimal" and "no solution" where they may be due only to limits put on unbounded variables.

A variable that a model leaves without bounds is searched in a wide but finite range, the *stand-in*. If values outside
that range might change the verdict, the search warns and ends as if it had reached a limit.
"""

from __future__ import annotations

from math import inf
from typing import Any

from astar.run import LimitReached
from astar.turns import Steps
from csp.filtering.state import State
from csp.model.stand_in import StandIn
from csp.search.base import ConstraintSearch


def without_false_proofs(
    search: ConstraintSearch, steps: Steps[State], stand_in: StandIn, is_single: bool
) -> Steps[State]:
    """Yield a search's steps, but stop before a verdict that is unproved for unbounded variables.

    The verdicts are "optimal" and "no solution is left", and `LimitReached` is raised in their place. `stand_in` judges
    whether they also hold beyond the finite domains that were given to unbounded variables. `is_single` says that the
    search ends with its first optimum.
    """
    found: list[dict[Any, Any]] = []

    def require_proof(cost: Any) -> None:
        if not stand_in.is_harmless(search.network, cost, found):
            stand_in.warn()
            raise LimitReached

    for node in steps:
        if node is not None and node is search.goal:
            if search.network.has_cost:
                search.goal = None
                require_proof(search.cost.least)
                search.goal = node
            found.append(node.state.assignment())
        yield node
    if not (is_single and found and search.network.has_cost):
        require_proof(inf)
