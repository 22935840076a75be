"""A weighted sum compared with a constant."""

from __future__ import annotations

import operator
from collections.abc import Mapping, Sequence

from csp.errors import ModelError
from csp.model.constraint import Constraint, MaskFilter
from csp.model.constraints.compared import Compared
from csp.model.terms.sums import Sum, multiples
from csp.model.terms.term import Single
from csp.model.values import Name, Value, Values

_RELATIONS = {
    **{"==": operator.eq, "!=": operator.ne},
    **{"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge},
}


class Linear(Constraint):
    """`Linear({"x": 2, "y": -1}, "<=", 7)` is 2x - y <= 7. The fast filter applies when all numbers are whole."""

    def __init__(self, coefficients: Mapping[Name, Value], relation: str, total: Value) -> None:
        if relation not in _RELATIONS:
            raise ModelError(f"the relation is {relation!r}, but must be one of {' '.join(_RELATIONS)}")
        super().__init__(coefficients)
        self.coefficients, self.relation, self.total = tuple(coefficients.values()), relation, total
        self.idempotent = relation != "=="

    def holds(self, *values: Value) -> bool:
        return bool(_RELATIONS[self.relation](sum(map(operator.mul, self.coefficients, values)), self.total))

    def compared(self, values: Sequence[Values]) -> Compared | None:
        numbers = [self.total, *self.coefficients, *(value for each in set(values) for value in each.items)]
        if not all(isinstance(number, int) for number in numbers):
            return None
        terms = map(Single, range(len(values)), map(multiples, values, self.coefficients))
        return Compared(self, Sum(terms, -self.total), self.relation)

    def mask_filter(self, values: Sequence[Values]) -> MaskFilter | None:
        compared = self.compared(values)
        return compared.mask_filter(values) if compared else None
