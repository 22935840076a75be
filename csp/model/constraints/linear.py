"""A weighted sum compared with a constant."""

from __future__ import annotations

import operator
from collections.abc import Mapping, Sequence

from csp.errors import ModelError
from csp.model.arithmetic import Combination, NotArithmetic, total
from csp.model.constraint import Constraint, MaskFilter
from csp.model.constraints.compared import Compared
from csp.model.terms.building import as_sum, variable
from csp.model.values import Name, Value, Values

_RELATIONS = {
    **{"==": operator.eq, "!=": operator.ne},
    **{"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge},
}


class Linear(Constraint):
    """`Linear({"x": 2, "y": -1}, "<=", 7)` is 2x - y <= 7. It is filtered fast unless its numbers can round."""

    def __init__(self, coefficients: Mapping[Name, Value], relation: str, total: Value) -> None:
        if relation not in _RELATIONS:
            raise ModelError(f"the relation is {relation!r}, but must be one of {' '.join(_RELATIONS)}")
        super().__init__(coefficients)
        self.coefficients, self.relation, self.total = tuple(coefficients.values()), relation, total
        self.idempotent = relation != "=="

    def holds(self, *values: Value) -> bool:
        return bool(_RELATIONS[self.relation](sum(map(operator.mul, self.coefficients, values)), self.total))

    def compared(self, values: Sequence[Values]) -> Compared | None:
        try:
            addends = [variable(place, values[place]).times(factor) for place, factor in enumerate(self.coefficients)]
            difference = total(addends).compared_with(Combination.of_number(self.total))
        except NotArithmetic:
            return None
        return None if difference.error else Compared(self, as_sum(difference), self.relation)

    def mask_filter(self, values: Sequence[Values]) -> MaskFilter | None:
        compared = self.compared(values)
        return compared.mask_filter(values) if compared else None
