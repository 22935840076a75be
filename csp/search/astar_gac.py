"""A*-GAC: best-first search in which every node is a set of domains kept arc consistent."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from csp.filtering.state import State
from csp.model.values import Name, Value, size
from csp.search.base import ConstraintSearch


class AStarGAC(ConstraintSearch):
    """A* search that assumes one value at a time, and runs GAC after each: the `textbook` strategy.

    Override `choose_variable`, `order_values` or `heuristic` to make another strategy.
    """

    def root(self) -> State:
        """Return the first state: the full domains, filtered by GAC."""
        root = State(self.network)
        self.gac.filter(root)
        return root

    def children(self, state: State) -> Iterator[State]:
        """Choose an undecided variable, and yield a filtered child state for each of its values."""
        name = self.choose_variable(state)
        for value in self.order_values(state, name):
            yield self.assume(state, name, value)

    def choose_variable(self, state: State) -> Name:
        """Return the variable to branch on: the first undecided variable among those with the smallest domain."""
        sizes = list(map(size, state.masks()))
        return self.network.names[sizes.index(min(set(sizes) - {1}))]

    def order_values(self, state: State, name: Name) -> Iterable[Value]:
        """Return all the values that the variable has left, in the order in which the search makes their children."""
        return state.domain(name)

    def assume(self, state: State, name: Name, value: Value) -> State:
        """Return the child state in which the variable has this value, after filtering by GAC."""
        variable = self.network.number[name]
        child = state.assume(variable, 1 << self.network.values[variable].position[value])
        self.gac.rerun(child, variable)
        return child
