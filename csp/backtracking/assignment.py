"""The partial assignment that backtracking extends and undoes, and the test of a value against it."""

from __future__ import annotations

from csp.errors import ModelError, excerpt
from csp.filtering.fast_gac import FastGAC
from csp.filtering.gac import GAC
from csp.filtering.state import State
from csp.model.constraint import Constraint, is_broken
from csp.model.network import Network
from csp.model.values import Name, Value

Removed = list[tuple[Name, Value]]


class Assignment:
    """A partial assignment: the values given to some variables, and the remaining domain of every variable.

    >>> net = Network()
    >>> net.add_variables("AB", [1, 2])
    >>> assignment = Assignment(net)
    >>> assignment.assign("A", 2)
    >>> assignment.values(), assignment.unassigned()
    ({'A': 2}, ['B'])
    """

    def __init__(self, network: Network, gac: GAC | None = None) -> None:
        self.network = network if gac else network.copy()
        self.gac = gac or FastGAC(self.network)
        self.state = State(self.network)
        self.refuted: State | None = None  # the contradictory state in which the last failed inference ended

    def is_assigned(self, name: Name) -> bool:
        return self.state.is_assumed(self.network.number[name])

    def values(self) -> dict[Name, Value]:
        """Return the value of each variable that has been assigned, by name."""
        return {name: self.domain(name)[0] for name in self.network.names if self.is_assigned(name)}

    def unassigned(self) -> list[Name]:
        """Return the names of the variables that have not been assigned yet."""
        return self.state.unassumed()

    def domain(self, name: Name) -> list[Value]:
        """Return the values that the named variable has left."""
        return self.state.domain(name)

    def constraints_on(self, name: Name) -> list[Constraint]:
        """Return the constraints that involve the named variable."""
        return [self.network.constraints[each] for each in self.gac.constraints_on(self.network.number[name])]

    def assign(self, name: Name, value: Value) -> None:
        """Give a variable one of the values in its domain. Nothing is checked or inferred."""
        variable = self.network.number[name]
        if value not in self.domain(name) or self.is_assigned(name):
            raise ModelError(f"{excerpt(name)} is already assigned or does not have the value {excerpt(value)}")
        self.state = self.state.assume(variable, self.network.values[variable].bit(value))

    def unassign(self, name: Name) -> None:
        """Take back the value of a variable, along with all that has been assigned and inferred since."""
        while self.is_assigned(name) and self.state.parent:
            self.state = self.state.parent

    def accept(self, trial: State) -> Removed | None:
        """Make `trial` the current state, and return the (name, value) pairs that it has removed from the domains.

        `trial` is a narrowed child of the current state. If `trial` is contradictory, keep the current state and return
        None.
        """
        if trial.contradictory:
            self.refuted = trial
            return None
        self.state = trial
        return trial.removed()


def is_consistent(assignment: Assignment, name: Name, value: Value) -> bool:
    """Return whether giving the variable this value breaks no constraint, given the values already assigned."""
    for constraint in assignment.constraints_on(name):
        known = {other: assignment.domain(other)[0] for other in constraint.variables if assignment.is_assigned(other)}
        if is_broken(constraint, {**known, name: value}):
            return False
    return True
