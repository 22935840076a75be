"""The objective of a model: the quantity that is to be minimized or maximized."""

from __future__ import annotations

from typing import NamedTuple

from csp.model.constraint import Constraint
from csp.model.values import Value


class Objective(NamedTuple):
    """A quantity to minimize, if `sign` is 1, or to maximize, if `sign` is -1.

    The quantity is the number that `constraint.holds` returns.
    """

    constraint: Constraint
    sign: int

    def __str__(self) -> str:
        return f"{'minimize' if self.sign > 0 else 'maximize'} {self.constraint}"


class HasValue(Constraint):
    """The constraint that the objective can be computed, without dividing by zero or indexing outside a list."""

    def __init__(self, objective: Objective) -> None:
        super().__init__(objective.constraint.variables)
        self.objective = objective

    def holds(self, *values: Value) -> bool:
        self.objective.constraint.holds(*values)
        return True

    def __repr__(self) -> str:
        return str(self.objective)
