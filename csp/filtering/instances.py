"""REVISE*, and the variable instances and constraint instances on which it works.

Every faster filter is tested against this plain version.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import product

from csp.filtering.state import State
from csp.model.constraint import Constraint
from csp.model.values import Name, Value


class VariableInstance:
    """A variable of the network, with the domain that it has in one state."""

    __slots__ = ("name", "state")

    def __init__(self, state: State, name: Name) -> None:
        self.state, self.name = state, name

    @property
    def domain(self) -> list[Value]:
        return self.state.domain(self.name)


class ConstraintInstance:
    """A constraint of the network, together with the domains that its variables have in one state."""

    __slots__ = ("constraint", "variables")

    def __init__(self, state: State, constraint: Constraint) -> None:
        self.constraint = constraint
        self.variables = [VariableInstance(state, name) for name in constraint.variables]


def no_limit() -> None:
    """Do nothing. This is the default check of the clock, for filtering that has no time limit."""


def supported_values(
    focal: VariableInstance, constraint: ConstraintInstance, checkpoint: Callable[[], None] = no_limit
) -> list[Value]:
    """Return the values of the variable `focal` that have support in the constraint.

    A value has support if it satisfies the constraint with some values of the other variables.
    """
    domains = [variable.domain for variable in constraint.variables]
    place = constraint.constraint.variables.index(focal.name)

    def tuples(value: Value) -> Iterator[tuple[Value, ...]]:
        """Yield each tuple of current values of the constraint's variables in which `focal` has this value."""
        for count, values in enumerate(product(*domains[:place], [value], *domains[place + 1 :])):
            if not count % 1024:  # there can be more tuples than any time limit allows
                checkpoint()
            yield values

    return [value for value in domains[place] if any(map(constraint.constraint.allows, tuples(value)))]


def revise(
    focal: VariableInstance, constraint: ConstraintInstance, checkpoint: Callable[[], None] = no_limit
) -> list[Value]:
    """Run REVISE*: remove the unsupported values of the variable `focal`, and return the values removed.

    A value is unsupported if no values of the other variables satisfy the constraint with it.
    """
    state, network = focal.state, focal.state.network
    variable = network.number[focal.name]
    kept = network.values[variable].encode(supported_values(focal, constraint, checkpoint))
    lost = state.masks()[variable] ^ kept
    if lost:
        state.narrow(variable, kept, network.scope(constraint.constraint))
    return network.values[variable].decode(lost)
