"""What a model asks to have as small or as large as can be."""

from __future__ import annotations

from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from csp.model.constraint import Constraint
from csp.model.constraints.compared import Compared
from csp.model.terms.operators import AtMost
from csp.model.terms.term import Term
from csp.model.values import Value


class Objective(NamedTuple):
    """The number that `constraint.holds` returns is minimized if `sign` is 1, and maximized if it is -1."""

    constraint: Constraint
    sign: int

    def __str__(self) -> str:
        return f"{'minimize' if self.sign > 0 else 'maximize'} {self.constraint}"


class HasValue(Constraint):
    """Where the objective divides by zero or looks outside a list, there is no solution."""

    def __init__(self, objective: Objective, term: Term | None) -> None:
        super().__init__(objective.constraint.variables)
        self._objective, self._term = objective, term

    def parts(self) -> Sequence[Constraint]:
        return [Compared(self, AtMost(self._term, inf, inf), ">", exact=False) if self._term else self]

    def holds(self, *values: Value) -> bool:
        self._objective.constraint.holds(*values)
        return True

    def __repr__(self) -> str:
        return str(self._objective)
