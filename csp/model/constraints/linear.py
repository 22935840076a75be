"""The constraint that compares a weighted sum of variables with a constant."""

from __future__ import annotations

import operator
from collections.abc import Mapping, Sequence
from typing import Any

from csp.errors import ModelError
from csp.model.constraint import Constraint, ConstraintQuery
from csp.model.objects.arguments import Argument
from csp.model.objects.formulas import Formula, plain
from csp.model.values import Name, Value, Values

_RELATIONS = {
    **{"==": operator.eq, "!=": operator.ne},
    **{"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge},
}


class Linear(Constraint):
    """The constraint that a weighted sum of variables stands in a relation, such as <=, to a total.

    `Linear({"x": 2, "y": -1}, "<=", 7)` is 2x - y <= 7. It is filtered fast unless its numbers can round.
    """

    def __init__(self, coefficients: Mapping[Name, Value], relation: str, total: Value) -> None:
        if relation not in _RELATIONS:
            raise ModelError(f"the relation is {relation!r}, but must be one of {' '.join(_RELATIONS)}")
        if not hasattr(coefficients, "items"):
            raise ModelError("Linear takes a dict from variables to coefficients, such as dict(zip(xs, weights))")
        addends = list(coefficients.items())
        if any(isinstance(factor, Formula) for _, factor in addends):
            raise ModelError("a coefficient is a number; write a product of variables as the key, as in {x * y: 1}")
        if isinstance(total, Formula):
            addends.append((Argument(total), -1))
            total = 0
        super().__init__([variable for variable, _ in addends])
        if len(self.variables) != len(addends):
            raise ModelError("Linear takes one variable or expression for each coefficient; of an array, give its sum")
        self.coefficients = tuple(plain(factor) for _, factor in addends)
        self.relation = relation
        self.total = plain(total)
        self.idempotent = relation != "=="

    def holds(self, *values: Value) -> bool:
        return bool(_RELATIONS[self.relation](sum(map(operator.mul, self.coefficients, values)), self.total))

    def compared(self, values: Sequence[Values]) -> Any:
        """Return this linear constraint as input for the fast filter for sums.

        Return None if arithmetic on the constraint's numbers can round.
        """
        return comparison_of(self, values)


@ConstraintQuery
def comparison_of(rule: Constraint, values: Sequence[Values]) -> Any:
    """Prepare a `Linear` constraint for the fast filter of sums, or return None if that filter cannot take it.

    `csp.filtering` registers the implementation.
    """
    return None
