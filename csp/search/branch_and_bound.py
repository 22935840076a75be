"""Branch and bound: go depth first, keep the best solution, and drop what cannot beat it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from astar import DepthFirst, Node
from csp.filtering.state import State
from csp.model.network import Network
from csp.search.base import ConstraintSearch


class BranchAndBound(ConstraintSearch):
    """A mixin that makes a search optimize, by dropping each state that cannot beat the best solution so far.

    List it before a strategy among the base classes. The only goal is the best solution, which is reported when the
    agenda has run empty.
    """

    def __init__(self, network: Network, **options: Any) -> None:
        options.setdefault("agenda", DepthFirst())
        super().__init__(network, **options)

    def steps(self) -> Iterator[Node[State] | None]:
        for node in self.exploring():
            if node and self.is_solution(node.state) and self.offer(node.state):
                self.leader = node
            yield node
        self.goal = self.leader
        if self.goal and self.listener:
            self.listener.solved(self.goal)
        yield self.goal

    def exploring(self) -> Iterator[Node[State] | None]:
        """Return an iterator that runs the plain search on which branch and bound is built.

        `steps` looks for better solutions among that search's nodes.
        """
        return super().steps()

    def is_solution(self, state: State) -> bool:
        """Return whether the state is a solution, even if it is not the cheapest.

        In a solution, all the variables are decided and all the constraints hold.
        """
        return super().is_goal(state)

    def is_goal(self, state: State) -> bool:
        """Return False, because no solution is known to be the best until the whole tree has been searched."""
        return False

    def is_dead_end(self, state: State) -> bool:
        return state.contradictory or self.is_solution(state) or self.cost.bound(state) >= self.cost.least

    def successors(self, state: State) -> Iterator[tuple[State, float]]:
        return ((child, 0) for child in self.children(state))

    def heuristic(self, state: State) -> float:
        return self.cost.bound(state)  # type: ignore[no-any-return]

    def has_admissible_heuristic(self) -> bool:
        return type(self).heuristic is BranchAndBound.heuristic

    def progress(self) -> str:
        sign = self.network.objective.sign if self.network.objective else 1
        return super().progress() + (f", best so far {sign * self.cost.least}" if self.leader else "")
