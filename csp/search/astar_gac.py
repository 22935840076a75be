"""A*-GAC: best-first search in which every node is a set of domains kept arc consistent."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from csp.filtering.state import State
from csp.model.values import Name, Value, size
from csp.search.base import ConstraintSearch


class AStarGAC(ConstraintSearch):
    """The `textbook` strategy. Override `choose_variable`, `order_values` or `heuristic` to make another."""

    def root(self) -> State:
        root = State(self.network)
        self.gac.filter(root)
        return root

    def children(self, state: State) -> Iterator[State]:
        name = self.choose_variable(state)
        for value in self.order_values(state, name):
            yield self.assume(state, name, value)

    def choose_variable(self, state: State) -> Name:
        """An undecided variable: the first of those with the smallest domain."""
        sizes = list(map(size, state.masks()))
        return self.network.names[sizes.index(min(set(sizes) - {1}))]

    def order_values(self, state: State, name: Name) -> Iterable[Value]:
        """All the values that the variable has left, in the order in which they get their children."""
        return state.domain(name)

    def assume(self, state: State, name: Name, value: Value) -> State:
        """The child in which the variable has this value, filtered."""
        variable = self.network.number[name]
        child = state.assume(variable, 1 << self.network.values[variable].position[value])
        self.gac.rerun(child, variable)
        return child
