"""The filter for a linear constraint, which works on the bounds of the sum unless floats could round it."""

from __future__ import annotations

from collections.abc import Sequence

from csp.filtering.constraints.compared import Compared
from csp.filtering.terms.building import as_sum, variable
from csp.model.arithmetic import Combination, NotArithmetic, total
from csp.model.constraint import MaskFilter, filter_for
from csp.model.constraints.linear import Linear, comparison_of
from csp.model.values import Values


@comparison_of.register(Linear)
def _compared(rule: Linear, values: Sequence[Values]) -> Compared | None:
    try:
        addends = [variable(place, values[place]).times(factor) for place, factor in enumerate(rule.coefficients)]
        difference = total(addends).compared_with(Combination.of_number(rule.total))
    except NotArithmetic:
        return None
    return None if difference.error else Compared(rule, as_sum(difference), rule.relation)


@filter_for.register(Linear)
def _filter(rule: Linear, values: Sequence[Values]) -> MaskFilter | None:
    compared = rule.compared(values)
    return compared.mask_filter(values) if compared else None
