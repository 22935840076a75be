"""What a model asks to have as small or as large as can be."""

from __future__ import annotations

from typing import NamedTuple

from csp.model.constraint import Constraint
from csp.model.values import Value


class Objective(NamedTuple):
    """The number that `constraint.holds` returns is minimized if `sign` is 1, and maximized if it is -1."""

    constraint: Constraint
    sign: int

    def __str__(self) -> str:
        return f"{'minimize' if self.sign > 0 else 'maximize'} {self.constraint}"


class HasValue(Constraint):
    """Where the objective divides by zero or looks outside a list, there is no solution."""

    def __init__(self, objective: Objective) -> None:
        super().__init__(objective.constraint.variables)
        self.objective = objective

    def holds(self, *values: Value) -> bool:
        self.objective.constraint.holds(*values)
        return True

    def __repr__(self) -> str:
        return str(self.objective)
